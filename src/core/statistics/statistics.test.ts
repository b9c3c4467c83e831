import { describe, expect, test } from 'vitest';
import { expectNear } from '../testing.ts';
import { chiSquaredTail, studentFactor } from './distributions.ts';
import { Random } from './random.ts';
import { describeReadings, histogramOf } from './readings.ts';
import { addDraws, fromNormal } from './sampling.ts';
import { centralFactor } from './shapes.ts';
import { Tally } from './tally.ts';

// The reference values are SciPy's.
test.each([
  [0.95, 1, 12.706204736432095],
  [0.95, 2.5, 3.5746548420118773],
  [20 / 21, 9, 2.291994283891572],
  [0.99, 16, 2.9207816223499967],
  [0.95, Infinity, 1.959963984540054],
])('t at %d with %d degrees of freedom', (probability, dof, factor) =>
  expectNear(studentFactor(probability, dof), factor),
);

test.each([
  [3.84, 1, 0.05004352124870519],
  [120, 100, 0.08440668109369177],
])('χ² of %d with %d', (x, dof, tail) => expectNear(chiSquaredTail(x, dof), tail));

test.each([
  ['sinusoidal', 0.9, 1.6488560782751578],
  ['triangular', 0.95, 1.9017671852780116],
  ['arcsine', 0.95, 1.4098540139302156],
])('the %s interval at %d', (shape, probability, factor) =>
  expectNear(centralFactor(probability, shape, Infinity), factor),
);

const SAMPLERS = [
  ['normal', Infinity],
  ['normal', 1],
  ['normal', 4],
  ['normal', 30],
  ['rectangular', Infinity],
  ['triangular', Infinity],
  ['sinusoidal', Infinity],
  ['arcsine', Infinity],
];

describe.each(SAMPLERS)('%s with %d degrees of freedom', (shape, dof) => {
  const count = shape === 'normal' && dof === Infinity ? 4e6 : 1e6;

  /** Each tail on its own, to within 4.5 standard errors, out to one draw in 100,000. */
  function expectDistributed(draws) {
    for (const probability of [0.1, 0.5, 0.9, 0.99, 0.999, 0.9997, 0.99998]) {
      const limit = centralFactor(probability, shape, dof);
      const expected = (count * (1 - probability)) / 2;
      for (const sign of [1, -1]) {
        const beyond = draws.reduce((sum, draw) => sum + (sign * draw > limit), 0);
        expect(Math.abs(beyond - expected), `beyond ${sign * limit}`).toBeLessThan(4.5 * Math.sqrt(expected));
      }
    }
  }

  test('its sampler follows it, tails included', () => {
    const draws = new Float64Array(count);
    addDraws(draws, new Random(7), shape, dof, 1);
    expectDistributed(draws);
  });

  test('so does a normal mapped through the copula', () => {
    const [random, shaped] = [new Random(8), fromNormal(shape, dof)];
    expectDistributed(new Float64Array(count).map(() => shaped(random.normal())));
  });
});

test('the fast normal loop is the plain one, and seeds differ', () => {
  const [fast, plain] = [new Float64Array(5000), new Random(3)];
  new Random(3).addNormal(fast, 1);
  expect(fast).toEqual(fast.map(() => plain.normal()));
  expect(new Random(4).normal()).not.toBe(fast[0]);
});

test('a tally gives what sorting would, even for a skewed spread', () => {
  const random = new Random(1);
  const draws = new Float64Array(200_000).map(() => 1e6 + Math.exp(random.normal()));
  const tally = new Tally();
  tally.add(draws);
  tally.add(Float64Array.of(NaN, Infinity));
  const found = tally.distribution();
  const sorted = draws.toSorted();
  for (const probability of [1e-4, 0.025, 0.5, 0.975, 0.9999]) {
    expectNear(found.quantile(probability) - 1e6, sorted[Math.floor(probability * 200_000)] - 1e6, 2e-3);
    expectNear(found.below(found.quantile(probability)), probability, 0.06);
  }
  expectNear(found.sd, describeReadings([...draws]).sd, 1e-8);
  expect([found.count, tally.undefinedCount]).toEqual([200_000, 2]);
});

test('readings with a large common part keep their digits', () => {
  const { sd, modes } = describeReadings([1e9 + 1, 1e9 + 2, 1e9 + 3, 1e9 + 2]);
  expectNear(sd, Math.sqrt(2 / 3), 1e-14);
  expect(modes).toEqual([1e9 + 2]);
});

test('a histogram’s bins follow the steps of the readings', () => {
  expect(histogramOf([1, 2, 2, 3, 5])).toEqual({ start: 0.5, width: 1, counts: [1, 2, 1, 0, 1] });
});

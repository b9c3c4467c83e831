/** No number comes from a coincidence: weak evidence may raise or order a question, but never picks a reading. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyze } from '../index.ts';
import { sheet } from '../testing.ts';
import { readUnit } from '../units/read-unit.ts';
import { toSi } from '../units/unit.ts';

/** A formula, the units that its result may be asked in, and those that #1, #2 and so on may have. */
const SHAPES = [
  ['#1 #2', 'J|', 'J/K|J/°C', '°C|K'],
  ['#1 #2 #3', 'J|', 'kg|g', 'J/(kg K)|J/(g °C)', '°C|°F'],
  ['#1 #2 #3', 'J', 'mol', 'J/(mol K)', '°C'],
  ['#1/(#2 #3)', 'kg/m^3|', 'kPa', 'J/(kg K)', '°C'],
  ['#1 #2/#3', '', 'kPa|N', 'L', '°C'],
  ['#1 #2/#3', '', 'mL', '°C|K', '°C'],
  ['#1/#2', 'J/K|J/°C', 'J', '°C'],
  ['#1/#2', '°C|K', 'J', 'J/K'],
  ['#1/(#2 #3)', '°C', 'J', 'kg', 'J/(kg K)'],
  ['#1 #2/#3', '°C', 'K', 'J/K', 'J/K'],
  ['#1 + #2', '°C|K|', '°C', 'K'],
  ['#1 - #2', '°C|K', '°C|K', 'K'],
  ['#1 (1 + #2 #3)', '', 'Ω', '1/K|1/°C', '°C'],
  ['#1 #2', '', 'rpm|rev|turns|Hz', 'm|N m|J|kg'],
  ['#1/#2', '|rad/s|Hz', 'turns|rev', 's'],
  ['2π #1 #2', '', 'rpm|Hz', 'm|kg'],
  ['#1 #2', 'N|', 'kg', 'g|G|'],
  ['#1 #2/#3', 'g/L', '', 'g', 'mL'],
  ['#1 sin(#2)', '', 'm', '|°'],
  ['#1 - #2', '°', '°', '°|'],
  ['#1 #2', '%|°', '', '|%'],
  ['log10(#1)', '', 'mM|%|°C'],
];

/** π, e, ω, Δ and δ are notation. */
const LETTERS = [...'TtθSRCcNnwφαagAVDkpxy'];
/** Values at which some clue begins or ends. */
const EDGES = [
  1,
  2,
  2 * Math.PI,
  4.18,
  8.314,
  9.81,
  11.5,
  60,
  100,
  173.15,
  190,
  273.15,
  287,
  360,
  1000,
  8314,
];

const oneOf = (choices: string) => fc.constantFrom(...choices.split('|'));
const value = fc
  .tuple(fc.constantFrom(...EDGES), fc.integer({ min: -3, max: 3 }))
  .map(([edge, steps]) => edge * (1 + steps / 200));

const samples = fc.constantFrom(...SHAPES).chain(([formula, asked, ...units]) =>
  fc.record({
    formula: fc.constant(formula),
    asked: oneOf(asked),
    units: fc.tuple(...units.map(oneOf)),
    values: fc.tuple(...units.map(() => value)),
    // The result's name, then the operands', and one to spare.
    names: fc.shuffledSubarray(LETTERS, { minLength: units.length + 2, maxLength: units.length + 2 }),
    place: fc.nat(units.length - 1),
    version: fc.constantFrom(1, 2),
  }),
);

/** The result in SI, with the ± that 1 % of one operand gives it. Undefined if there is a question or an error. */
function quietResult({ formula, asked, units, values, names, place, version }) {
  const text = `${names[0]} = ${formula.replace(/#(\d)/g, (_, at) => names[at])}`;
  const variables = units.map((unit, at) => ({
    name: names[at + 1],
    value: String(values[at]),
    unit,
    sources: at === place ? [{ kind: 'interval', interval: '1%' }] : [],
  }));
  const { problems, results } = analyze(sheet({ text, unit: asked }, variables, { version }));
  if (problems.some(({ severity, question }) => severity === 'error' || (question && severity === 'warning')))
    return undefined;
  const unit = readUnit(results[0].unit);
  return { value: toSi(results[0].value, unit), interval: results[0].interval * unit.factor };
}

function expectSteady(change, allowance) {
  let compared = 0;
  const numRuns = 3 * fc.readConfigureGlobal().numRuns;
  fc.assert(
    fc.property(samples, fc.boolean(), (sample, choice) => {
      const before = quietResult(sample);
      const after = before && quietResult({ ...sample, ...change(sample, choice) });
      if (!after) return;
      compared++;
      expect(Math.abs(after.value - before.value)).toBeLessThanOrEqual(allowance(before, after));
    }),
    { numRuns },
  );
  expect(compared).toBeGreaterThan(numRuns / 4);
}

test('nudging a value by 1 % never changes a reading without a question', () =>
  expectSteady(
    ({ values, place }, isUp) => ({ values: values.with(place, values[place] * (isUp ? 1.01 : 0.99)) }),
    (before, after) => 1.1 * Math.max(before.interval, after.interval) + 1e-3 * Math.abs(before.value),
  ));

test('another one-letter name never changes a reading without a question', () =>
  expectSteady(
    ({ names, place }, isResult) => ({ names: names.with(isResult ? 0 : place + 1, names.at(-1)) }),
    ({ value: size }) => 1e-12 * Math.abs(size),
  ));

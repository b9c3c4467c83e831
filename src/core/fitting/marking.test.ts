/** What a marker checks. The figures are from NumPy and SciPy. */
import { expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { Random } from '../statistics/random.ts';
import { column, expectNear, sheet } from '../testing.ts';
import { applyFix } from '../worksheet/fixes.ts';

const LINE = { model: 'y = a + b x', parameters: [{ name: 'a' }, { name: 'b' }], weights: 'none' };
const fitOf = (columns, fit = {}) =>
  sheet([], [], { odds: '1σ', tables: [{ columns }], fits: [{ ...LINE, ...fit }] });
const counting = (values) => values.map((_, at) => at + 1);
const lineThrough = (ys, interval?, fit?) =>
  fitOf([column('x', counting(ys)), column('y', ys, interval)], fit);
const outliersIn = (worksheet) => analyze(worksheet).problems.filter(({ code }) => code === 'outlier');
const STRAY = [1.02, 2.11, 2.93, 4.01, 5.92, 6.04, 7.08, 7.91];

test('the covariance is in the parameters’ units, and holds the errors that the rows share', () => {
  const sources = [
    { kind: 'interval', interval: '0.1' },
    { kind: 'interval', interval: '10%', shared: true },
  ];
  const columns = [
    column('x', [1, 2, 3], '', { unit: 'cm' }),
    column('y', [3, 5, 7], '', { unit: 'mV', sources }),
  ];
  const [{ covariance, correlation, ownBars, response }] = analyze(
    fitOf(columns, { weights: 'stated' }),
  ).fits;
  // 0.1² (XᵀX)⁻¹, and a gain of 10 % on a = 1 and b = 2.
  const wanted = [0.07 / 3 + 0.01, -0.01 + 0.02, -0.01 + 0.02, 0.005 + 0.04];
  covariance.flat().forEach((each, at) => expectNear(each, wanted[at], 1e-6));
  expectNear(correlation[0][1], 0.01 / Math.sqrt(wanted[0] * wanted[3]), 1e-6);
  expectNear(ownBars.y[2], 0.1);
  expectNear(response.intervals[2], Math.hypot(0.1, 0.7));
});

test('a far point is named with its figures, is still counted, and can be struck out', () => {
  const worksheet = lineThrough(STRAY);
  const [problem] = outliersIn(worksheet);
  expect(problem.message).toMatch(
    /^Row 5 lies 0.791 above .* residual 10.9 against a critical 4.53 for 8 points/,
  );
  expect(analyze(worksheet).fits[0].n).toBe(8);
  expect(outliersIn(applyFix(worksheet, problem, problem.fixes[0]))).toEqual([]);
});

test('a point within its own ± or its last digit is no outlier', () => {
  for (const weights of ['none', 'stated'])
    expect(outliersIn(lineThrough(STRAY, '1', { weights }))).toEqual([]);
  expect(outliersIn(lineThrough([2, 4, 6.1, 8, 10]))).toEqual([]);
  expect(outliersIn(lineThrough([2, 4, 9, 8, 10]))).toHaveLength(1);
});

test('about one honest fit in twenty has an outlier', () => {
  const random = new Random(3);
  const honest = () => lineThrough(STRAY.map((_, at) => (at + random.normal() / 10).toFixed(5)));
  const alarms = Array.from({ length: 200 }, honest).filter((each) => outliersIn(each).length).length;
  expect(alarms).toBeGreaterThan(3);
  expect(alarms).toBeLessThan(19);
});

test('each group’s fit has its own p, covariance and outlier', () => {
  const clean = STRAY.with(4, 5.03);
  const columns = [
    column('run', [...clean.map(() => 'cold'), ...STRAY.map(() => 'warm')], '', { labels: true }),
    column('x', [...counting(clean), ...counting(STRAY)]),
    column('y', [...clean, ...STRAY], '0.1'),
  ];
  const worksheet = { ...fitOf(columns, { each: 'run', weights: 'stated' }), version: 3 };
  const [cold] = analyze(worksheet).fits[0].groups;
  expectNear(cold.plainPValue, 0.8031329, 1e-5);
  expectNear(cold.covariance[1][1], 0.01 / 42);
  const [problem] = outliersIn(worksheet);
  expect(problem.message).toMatch(/warm.*row 13 lies/i);
  expect(applyFix(worksheet, problem, problem.fixes[0]).tables[0].excluded).toEqual([12]);
});

/** What students type from a handout, and what each gets back. */
import { expect, test } from 'vitest';
import { analyze, applyFix } from '../index.ts';
import { codesOf, column, expectNear, problemsOf, resultOf, sheet, tableOf } from '../testing.ts';

const labelsOf = (...args) =>
  problemsOf(...args).flatMap(({ fixes = [] }) => fixes.map(({ label }) => label));

test.each(['r = 2r/2', 'r = r a/a', 'sin(r)^2 + cos(r)^2 = a/a'])(
  '%s holds for any r, and gives none',
  (text) => {
    const { results, problems } = analyze(sheet(text, ['a = 3.3 ± 0.1']));
    expect(results).toEqual([]);
    expect(problems[0].message).toContain('Every value of r');
  },
);

test('the row at the origin gives no spring constant, but a double root is still a root', () => {
  const { results, problems } = analyze(
    sheet('F = k x', [], tableOf(column('x', [0, 1]), column('F', [0, 2]))),
  );
  expect(results[0].rows.map(({ value }) => value)).toEqual([null, 2]);
  expect(problems[0].message).toMatch(/Every value of k .* in row 1/);
  expectNear(resultOf('(x - 1)^2 = 0').value, 1);
});

test.each([
  ['4π×10⁻⁷', 4e-7],
  ['4*pi*1e-7', 4e-7],
  ['4π x 10^-7 T m/A', 4e-7],
  ['π/6', 1 / 6],
  ['-2.5pi', -2.5],
])('the value %s is a multiple of π', (value, multiple) => {
  expectNear(resultOf('y = x', [{ name: 'x', value }]).value, multiple * Math.PI);
});

test('a formula typed as a value becomes an equation in one click', () => {
  const worksheet = sheet('A = pi r^2', ['d = 4 ± 0.1 cm', { name: 'r', value: 'd/2' }]);
  const [problem] = analyze(worksheet).problems;
  const { results, problems } = analyze(applyFix(worksheet, problem, problem.fixes[0]));
  expect(problems).toEqual([]);
  expectNear(results[0].value, 4 * Math.PI);
  expect(labelsOf('y = r', [{ name: 'r', value: 'about 2' }])).toEqual([]);
});

test.each([
  ['B = 8μ0NI/(√125 R)', [], ['I meant μ0 × N × I']],
  ['E = lG/A', ['l = 1', 'A = 2'], ['I meant l × G']],
  ['F = m g', ['Mass_m = 1', 'g = 9.8'], ['I meant Mass_m']],
])('%s is offered what was meant', (text, variables, labels) => {
  expect(labelsOf(text, variables)).toEqual(labels);
});

test('temperatures are near each other by their readings, not in kelvin', () => {
  const rise = (hot) => codesOf('D = a - b', [`a = ${hot} ± 1 °C`, 'b = 24 ± 1 °C']);
  expect(rise(35)).toEqual([]);
  expect(rise(25)).toEqual(['near-cancellation']);
});

test('a coil’s turns bring no 2π into the working, and stay in a unit that asks for them', () => {
  const coil = ['μ0 = 4π×10⁻⁷ T m/A', 'N = 130 turns', 'I = 1.8 ± 0.1 A', 'L = 15 cm'];
  const field = resultOf('B = μ0 N I/L -> T', coil);
  expectNear(field.value, (4e-7 * Math.PI * 130 * 1.8) / 0.15);
  expect(field.working.flatMap(({ lines }) => lines).join()).not.toContain('\\pi');
  expect(resultOf('n = N/L -> turns/cm', coil)).toMatchObject({
    unit: 'turns/cm',
    value: expect.closeTo(130 / 15),
  });
});

/** The report after the fix at `place` of the first problem that has any. */
function fixed(worksheet, place = 0) {
  const problem = analyze(worksheet).problems.find(({ fixes }) => fixes);
  return analyze(applyFix(worksheet, problem, problem.fixes[place]));
}

const beside = (name, equation = 'y = 2 x') =>
  sheet(equation, [], { version: 2, ...tableOf(column('x', [1, 2]), column(name, [0.1, 0.3])) });

test.each(['δx', 'Δx', 'σ_x', 'u_x', 'dx', 'x_err', 'Uncertainty_in_x', 'uncertainty'])(
  'a column %s is asked about before x is taken as exact',
  (name) => {
    expect(analyze(beside(name)).results[0].provisional).toBe(true);
    const [yes, no] = [0, 1].map((place) => fixed(beside(name), place));
    expectNear(yes.results[0].rows[1].interval, 0.6);
    expect(no.results[0].rows[1].interval).toBe(0);
    expect([...yes.problems, ...no.problems]).toEqual([]);
  },
);

test('a column that is used, or named otherwise, is a quantity of its own', () => {
  expect(analyze(beside('Δx', 'y = Δx/x')).problems).toEqual([]);
  expect(analyze(beside('d')).problems).toEqual([]);
});

test('with two lines, “slope” is offered each, and b2 is offered b_2', () => {
  const lines = {
    ...tableOf(column('t', [1, 2, 3]), column('U', [1, 2.1, 3]), column('V', [2, 4.1, 6])),
    fits: [
      { model: 'U = b t', parameters: [{ name: 'b' }] },
      { model: 'V = b_2 t', parameters: [{ name: 'b_2' }] },
    ],
  };
  expect(labelsOf('τ = 1/slope', [], lines)).toEqual([
    'I meant b, from the fit of U',
    'I meant b_2, from the fit of V',
  ]);
  expect(labelsOf('τ = 1/b2', [], lines)).toEqual(['I meant b_2']);
});

test('a percentage error can be taken of −273.15 °C', () => {
  const { value } = resultOf('p = |a - b|/|b| -> %', ['a = -286.6 °C', 'b = -273.15 °C'], { version: 2 });
  expectNear(value, (100 * 13.45) / 273.15);
});

test.each([
  ['2.66 × 10-4', 2.66e-4],
  ['x', 3],
])('%s, typed to compare with, is a click from %s', (value, meant) => {
  const worksheet = sheet([{ text: 'y = 2 x', compare: [{ value }] }], ['x = 3 ± 0.1']);
  expectNear(fixed(worksheet).results[0].comparisons[0].other.value, meant);
});

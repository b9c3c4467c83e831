import { expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { checked, codesOf, expectNear, problemsOf, resultOf, sheet } from '../testing.ts';

test.each([
  ['T = 2π√(l/g)', ['T = 2 ± 0.01 s', 'l = 1 ± 0.002 m'], 'g = 4π²l/T²', 'm/s²'],
  ['1/o + 1/i = 1/f', ['o = 15 ± 0.2 cm', 'f = 20 ± 0.2 cm'], 'i = 1/(1/f - 1/o)', 'cm'],
  ['E = h*f', ['E = 3e-19 ± 1% J', 'f = 5e14 ± 1% Hz'], 'h = E/f', undefined],
  ['sin(a) = n sin(b)', ['a = 40 ± 0.5 °', 'n = 1.5 ± 0.01'], 'b = asin(sin(a)/n)', '°'],
  ['N = M*exp(-t/τ)', ['N = 20 ± 1', 'M = 100 ± 2', 't = 30 s'], 'τ = t/ln(M/N)', 's'],
])('%s matches its closed form', (text, variables, closed, unit) => {
  const [solved, direct] = [text, closed].map((each) => resultOf(each, variables));
  expect(solved.unit).toBe(unit ?? direct.unit);
  for (const key of ['value', 'interval']) expectNear(solved[key], direct[key]);
  expectNear(solved.contributions[0].up, direct.contributions[0].up, 1e-7);
});

test('two close roots are both found, and a guess chooses', () => {
  expect(problemsOf('(x - 5)*(x - k) = 0', ['k = 5.1'])).toMatchObject([
    { code: 'second-root', severity: 'warning', fixes: [{ text: '5.1' }] },
  ]);
  expectNear(resultOf({ text: '(x - 5)*(x - k) = 0', guess: '5.2' }, ['k = 5.1']).value, 5.1);
});

test.each(['1/(x - k) = 0', 'exp(-k x) = 0', 'sqrt(x) = -k'])('%s has no root', (text) =>
  expect(codesOf(text, ['k = 3'])).toEqual(['no-solution']),
);

test('Monte Carlo follows the root', () => {
  const variables = ['T = 2 ± 0.3', 'l = 1 ± 0.1'];
  const [solved, direct] = ['T = 2π√(l/g)', 'g = 4π²l/T²'].map((text) => checked(text, variables).monteCarlo);
  expect(solved.undefinedShare).toBe(0);
  expectNear(solved.high, direct.high, 1e-6);
});

test.each([
  ['2y - y^2 = a', undefined, 1],
  ['sin(y) = a', undefined, Math.PI / 2],
  ['sin(y) = a', '1.5', Math.PI / 2],
  ['(y - 2)^3 + 1 = a', undefined, 2],
])('where roots merge, as in %s, there is a value but no slope', (text, guess, root) => {
  const { results, problems } = analyze(sheet({ text, guess }, ['a = 1 ± 0.01']));
  expectNear(results[0].value, root, text.includes('^3') ? 1e-4 : 1e-12);
  expect(results[0].interval).toBeNull();
  expect(problems.map(({ code }) => code)).toContain('not-differentiable');
});

test('Monte Carlo leaves a double root on one side, and counts the trials that have none', () => {
  const { monteCarlo } = checked('2y - y^2 = a', ['a = 1 ± 0.01'], { odds: '1σ' });
  expectNear(monteCarlo.undefinedShare, 0.5, 0.01);
  // The median of |z| is 0.6745.
  expectNear(monteCarlo.median, 1 - Math.sqrt(0.006745), 1e-3);
});

test('roots that are close only beside their size keep their slope, and are told apart', () => {
  const args = ['(y - 1000000)^2 = a', ['a = 1 ± 0.1']];
  expectNear(resultOf(...args).interval, 0.05);
  expect(problemsOf(...args)[0].message).toMatch(/1000001 also .* 999999 is used/);
});

test('a root on a vertical edge does not pass as exact', () =>
  expect(codesOf('sqrt(y) = a', ['a = 0 ± 0.1'])).toEqual(['zero-slope']));

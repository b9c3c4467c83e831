import { expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { column, problemsOf, sheet, tableOf } from '../testing.ts';

/** The equation once the first fix on offer is applied. */
function fixed(text, variables = [], rest = {}) {
  const fix = problemsOf(text, variables, rest).find(({ fixes }) => fixes)?.fixes[0];
  return fix && text.slice(0, fix.span[0]) + fix.text + text.slice(fix.span[1]);
}

test.each([
  ['F = kx', ['x = 2'], 'F = k x'],
  ['y = sinθ', [], 'y = sin(θ)'],
  ['y = mass', ['Mass = 2'], 'y = Mass'],
  ['Q = C delta T', ['C = 2'], 'Q = C ΔT'],
  ['n = C1V1', [], 'n = C1 V1'],
  ['F = mg', ['m = 2'], 'F = m g'],
  ['G = TΔS', ['T = 2', 'ΔS = 3'], 'G = T ΔS'],
  ['y = 2 Final Mass', ['Final_Mass = 2'], 'y = 2 Final_Mass'],
  ['v = sqrt(2 g h)', ['h = 2'], undefined],
  ['v = dx/t', ['x = 1', 't = 1'], undefined],
])('%s is offered its likely meaning', (text, variables, meant) =>
  expect(fixed(text, variables)).toBe(meant),
);

test('slope and intercept lead to the parameters of a line, and of nothing else', () => {
  const fit = (model) => ({
    ...tableOf(column('x', [1, 2, 3]), column('y', [2, 4.1, 6])),
    fits: [{ model, parameters: [{ name: 'a' }, { name: 'b' }] }],
  });
  expect(fixed('k = 1/slope', [], fit('y = a + b*x'))).toBe('k = 1/b');
  expect(fixed('k = intercept', [], fit('y = a*x + b'))).toBe('k = b');
  expect(fixed('k = slope', [], fit('y = a*x^b'))).toBeUndefined();
});

test('a value given to pi stops the results that would not have used it', () => {
  const { results } = analyze(sheet(['y = 2 pi r', 'z = 2 r'], ['pi = 3.14 ± 0.01', 'r = 1']));
  expect(results.map(({ name }) => name)).toEqual(['z']);
});

test('a row that still waits for its readings is an error only once it is used', () => {
  const variables = ['x = 1', { name: 'w', sources: [{ kind: 'readings', readings: [] }] }];
  const severities = (text) => problemsOf(text, variables).map(({ severity }) => severity);
  expect([severities('y = x'), severities('y = x w')]).toEqual([['note'], ['error']]);
});

/** What a reader needs, beyond arithmetic that holds. */
import { expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { column, sheet, tableOf } from '../testing.ts';

const linesOf = (worksheet) =>
  analyze(worksheet)
    .results.at(-1)
    .working.flatMap(({ lines }) => lines);

test.each(
  ['school', 'physics', 'engineering'].flatMap((course) =>
    ['y = L sin(θ)', 'y = sin(θ + φ)', 'y = sin(θ)/θ', 'y = cos(θ + pi/4)', 'y = asin(0.7 sin(θ))'].map(
      (text) => [course, text],
    ),
  ),
)('%s: no line of %s has degrees in a function beside radians', (course, text) => {
  const lines = linesOf(
    sheet(text, ['L = 2 ± 0.1 m', 'θ = 30 ± 1 °', 'φ = 0.2 ± 0.01 rad'], { version: 2, course }),
  );
  const inDegrees = lines.filter((line) => /(?:sin|cos)\\left\([^)]*circ/.test(line));
  expect(inDegrees.filter((line) => /rad|\\pi|0\.0175|0\.52|0\.20/.test(line))).toEqual([]);
  expect(lines.some((line) => /circ/.test(line))).toBe(true);
});

test('a slope takes the number that was last given, and a change of unit shows its factor', () => {
  const lines = linesOf(
    sheet('k = g/b -> N/m', ['g = 9.81 ± 0.01 m/s^2'], {
      version: 2,
      ...tableOf(
        column('m', [100, 200, 300], '', { unit: 'g' }),
        column('x', [3.9, 7.9, 11.8], '', { unit: 'cm' }),
      ),
      fits: [{ model: 'x = b m', parameters: [{ name: 'b' }] }],
    }),
  );
  // Σ m x / Σ m² = 0.03936 cm/g.
  expect(lines.findLast((line) => line.startsWith('b = '))).toMatch(/= 0\.3935\d*\\;\\mathrm\{m\/kg\}$/);
  expect(linesOf(sheet('y = L sin(θ)', ['L = 2 ± 0.1 m', 'θ = 30 ± 1 °'])).join()).toContain(
    '1.732 \\times 0.01745',
  );
});

test('a long constant has the digits that the result can feel', () => {
  const [plain, cancelling] = ['y = R x', 'y = (R - 8.3144) x'].map((text) =>
    linesOf(sheet(text, ['R = 8.31446261815324', 'x = 2 ± 0.1'])).join(),
  );
  expect(plain).toMatch(/8\.31446(?!\d)/);
  expect(cancelling).toContain('8.3144626');
});

test('the sample is a typical row, unless one is asked for', () => {
  const rowOf = (equation) =>
    analyze(sheet([equation], ['x_0 = 50 ± 1'], tableOf(column('x', [50, 52, 55, 60], '1')))).results[0]
      .sample.row;
  expect(['y = 1 + (x - x_0)/x_0', 'y = x/x_0', { text: 'y = x - x_0', row: '1' }].map(rowOf)).toEqual([
    2, 0, 0,
  ]);
});

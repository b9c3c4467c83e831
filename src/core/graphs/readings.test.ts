import { expect, test } from 'vitest';
import { prepare } from '../analyze.ts';
import { column, sheet } from '../testing.ts';

/** y = 9 − (x − 3)², in units that are not SI. */
const COLUMNS = [
  column('x', [0, 1, 2, 3, 4, 5, 6], undefined, { unit: 'cm' }),
  column('y', [0, 5, 8, 9, 8, 5, 0], '0.01', { unit: 'mV' }),
];

function readingsOf(equations, rest = {}) {
  const tables = [{ columns: COLUMNS }];
  const { report } = prepare(
    sheet(equations, ['x_0 = 15 mm', 'k = 2.6 mV/cm'], { tables, graphs: [{ x: 'x', y: 'y' }], ...rest }),
  );
  expect(report.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return JSON.parse(
    JSON.stringify(report.graphs[0].readings, (_, value) =>
      typeof value === 'number' ? Number(value.toFixed(9)) : value,
    ),
  );
}

test.each([
  ['r = max(y)', { kind: 'point', x: 3, y: 9, isResult: true }],
  ['r = 2 min(y[1 <= x <= 3])', { kind: 'point', x: 1, y: 5, isResult: false }],
  ['r = argmax(y, x)', { kind: 'point', x: 3, y: 9, isDown: true }],
  ['r = argmax(x y, x)', { kind: 'point', x: 4, y: 8 }],
  ['r = crossing(y, 6.5, x, 2)', { kind: 'point', x: 4.5, y: 6.5, isDown: true, isAcross: true }],
  [
    'r = crossing(y[x > 2], k x, y)',
    { kind: 'point', x: 3.333333333, y: 8.666666667, isDown: false, isAcross: true },
  ],
  ['r = interp(x_0, x, y)', { kind: 'point', x: 1.5, y: 6.5 }],
  ['r = interp(x_0, x, deriv(y, x))', { kind: 'tangent', x: 1.5, y: 6.5, slope: 3 }],
  ['r = deriv(y, x)[5]', { kind: 'tangent', x: 4, y: 8, slope: -2 }],
  ['r = mean(y[2:4])', { kind: 'level', from: 1, to: 3, y: 7.333333333 }],
  ['r = trapz(y[x >= 4], x)', { kind: 'area', rows: [4, 5, 6] }],
  ['r = x[peak(y)]', { kind: 'peak', rows: [3] }],
])('%s is marked where it is read', (equation, reading) =>
  expect(readingsOf(equation)).toMatchObject([reading]),
);

test.each(['r = mean(y)', 'r = max(x)', 'r = y[2]', 'r = trapz(y^2, x)', 'r = max(2 y)'])(
  '%s marks nothing',
  (equation) => expect(readingsOf(equation)).toEqual([]),
);

test('a reading is found through the names of selections and slopes', () =>
  expect(readingsOf(['D = deriv(y, x)', 'tail = D[1 < x < 6]', 'r = min(tail)'])).toMatchObject([
    { kind: 'tangent', x: 5, y: 5, slope: -4, result: 'r' },
  ]));

test('the slope of a line through some rows is a tangent', () => {
  const fits = [
    { model: 'y = a + b*x', parameters: [{ name: 'a' }, { name: 'b' }], within: { column: 'x', to: '2' } },
  ];
  expect(readingsOf('s = b', { fits })).toMatchObject([
    { kind: 'tangent', x: 1, slope: 4, reach: 1, result: 's' },
  ]);
});

test('each group’s reading lies among its own rows', () => {
  const run = { name: 'run', labels: true, values: [...'aaaabbb'] };
  const rest = { version: 3, tables: [{ columns: [...COLUMNS, run] }] };
  expect(readingsOf({ text: 'r = max(y)', each: 'run' }, rest)).toMatchObject([
    { x: 3, y: 9 },
    { x: 4, y: 8 },
  ]);
});

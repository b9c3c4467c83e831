import { expect, test } from 'vitest';
import { prepare } from '../core/analyze.ts';
import { column, sheet, tableOf } from '../core/testing.ts';
import { withValueAt } from '../core/worksheet/paths.ts';
import { withModel } from './fits.ts';
import { presetModel } from './presets.ts';
import { asColumn, rowsOf } from './rows.ts';
import { withBlock } from './table-cells.ts';
import { withImport } from './tables.ts';
import { inOldUnit, withResultUnit } from './units.ts';

const rows = (worksheet) =>
  rowsOf(worksheet, prepare(worksheet).report).map(({ name, role }) => `${name} ${role}`);

test('a field is set or removed without touching the original', () => {
  const before = { list: [{ a: 1 }, { a: 2 }] };
  expect(withValueAt(before, 'list.1.b.0', 'x')).toEqual({ list: [{ a: 1 }, { a: 2, b: ['x'] }] });
  expect(withValueAt(before, 'list.0', undefined)).toEqual({ list: [{ a: 2 }] });
  expect(before).toEqual({ list: [{ a: 1 }, { a: 2 }] });
});

test('rows follow the equations, but a filled one stays', () => {
  expect(rows(sheet('y = a*sin(b) + (', ['old = 1', { name: 'blank' }]))).toEqual([
    'old unused',
    'a needed',
    'b needed',
  ]);
  expect(rows(sheet('1/o + 1/i = 1/f', ['o = 1', 'i = 2']))).toEqual(['o needed', 'i needed', 'f solved']);
});

test('a half-typed curve keeps the rows of its names', () => {
  const graphs = [{ x: 'c', y: 'A', curves: [{ text: 'A = eps*c*' }] }];
  const table = tableOf(column('c', [1, 2]), column('A', [2, 4]));
  expect(rows(sheet('', [], { version: 2, ...table, graphs }))).toEqual(['eps needed']);
});

test('an emptied row goes once an equation gives its name', () => {
  expect(rows(sheet('m = a - 2', ['a = 5', { name: 'm', value: '', unit: 'g' }]))).toEqual(['a needed']);
});

test('a variable’s readings become its column', () => {
  const { variables, tables } = asColumn(
    sheet(
      [],
      [{ name: 't', unit: 's', sources: [{ kind: 'readings', readings: ['1', '9', '2'], excluded: [1] }] }],
    ),
    0,
  );
  expect([variables, tables]).toEqual([
    [],
    [{ columns: [{ name: 't', unit: 's', values: ['1', '2'], sources: [] }] }],
  ]);
});

test('a pasted block grows the table', () => {
  const { columns } = withBlock({ columns: [column('x', [1])] }, 2, 0, [['3', '4']], new Set(['x']));
  expect(columns.map(({ name, values }) => [name, ...values])).toEqual([
    ['x', '1', '', '3'],
    ['x_2', '', '', '4'],
  ]);
});

test('an import keeps a column’s uncertainty in the unit it was typed for, and takes a used name only if it is given up', () => {
  const before = sheet(
    [],
    ['m = 1'],
    tableOf(column('l', [1], '0.1', { unit: 'cm' }), column('T', [1], '0.2', { unit: 's' })),
  );
  const imported = [
    ['l', 'm'],
    ['T', 's'],
    ['m', ''],
  ].map(([name, unit]) => ({ name, unit, values: ['5'] }));
  const { columns } = withImport(before, 0, imported, new Set(['l', 'T', 'm'])).tables[0];
  expect(columns.map(({ name, sources }) => [name, sources[0]?.interval])).toEqual([
    ['l', '0.1 cm'],
    ['T', '0.2'],
    ['m_2', undefined],
  ]);
  const after = withImport(before, 0, imported, new Set(['l', 'T', 'm']), before.variables);
  expect([after.variables, after.tables[0].columns[2].name]).toEqual([[], 'm']);
});

test('a preset’s parameters avoid the names in use', () => {
  const taken = new Set(['A', 't']);
  const model = presetModel('A*exp(k*x)', 't', 'A', taken);
  expect(withModel({ parameters: [] }, model, taken)).toEqual({
    model: 'A = A_2*exp(k_2*t)',
    parameters: [{ name: 'A_2' }, { name: 'k_2' }],
  });
});

test.each([
  ['0.02', '0.02 m'],
  ['2%', '2%'],
  ['3 mm', '3 mm'],
  ['± 0.5% + 2e+3', '0.5% + 2e+3 m'],
])('a ± of %s stays what it was when its row goes from m to cm', (interval, kept) =>
  expect(inOldUnit([{ kind: 'interval', interval }], 'm', 'cm')[0].interval).toBe(kept),
);

test.each([
  ['m/s²', 'ft/s²', 0.3048],
  ['kg m/s', 'g cm/s', 1e-5],
  ['°C', '°F', 5 / 9],
])('a result that goes from %s to %s is judged against the same values', (from, to, size) => {
  const equation = {
    text: 'y = x',
    target: '0.1',
    compare: [{ value: '10', interval: '0.4' }],
    repeats: ['9', '10', '11'],
  };
  const { results } = prepare(sheet(withResultUnit(equation, from, to), [`x = 9.5 ± 0.3 ${from}`])).report;
  const [{ target, comparisons, control }] = results;
  const found = [target.interval, comparisons[0].difference, comparisons[0].allowed, control.observed];
  expect(found.map((each) => each * size)).toEqual(
    [0.1, -0.5, 0.5, 1].map((each) => expect.closeTo(each, 9)),
  );
});

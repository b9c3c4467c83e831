import { expect, test } from 'vitest';
import { analyze } from '../core/analyze.ts';
import { offersOf, proposedKey, withArrivals } from './arrivals.ts';
import { keysOffered, withGroupRelabelled, withGroupsInStep } from './groups.ts';
import { keyFrom } from './run-labels.ts';
import { withFormula, withoutTable } from './table-headings.ts';
import { withRowsStruck } from './table-rows.ts';

const column = (name, cells, more = {}) => ({ name, values: cells.split(' '), ...more });
const EMPTY = { version: 2, variables: [], equations: [] };
const dataWith = (runs) => ({
  columns: [column('run', runs, { labels: true }), column('x', '1 3 10 30 100 300')],
});
const MEANS = withGroupsInStep({
  ...EMPTY,
  tables: [dataWith('p p q q r r')],
  equations: [{ text: 'm = mean(x)', each: 'run' }],
});
const TYPED = {
  ...MEANS,
  tables: [MEANS.tables[0], { ...MEANS.tables[1], columns: [column('L', '5 6 7')], excluded: [2] }],
};
const valuesOf = (worksheet) =>
  analyze(worksheet)
    .results.at(-1)
    .rows.map(({ value }) => value);

test('the table of groups comes and goes with what is for each', () => {
  expect(MEANS.tables[1]).toEqual({ each: 'run', keys: ['p', 'q', 'r'], columns: [] });
  expect(withGroupsInStep(MEANS)).toBe(MEANS);
  expect(withGroupsInStep({ ...MEANS, equations: [] }).tables).toHaveLength(1);
  expect(withoutTable(TYPED, 0)).toMatchObject({ tables: [], equations: [] });
});

test('what was typed for a group, and its striking out, stay with it', () => {
  const moved = withGroupsInStep({ ...TYPED, tables: [dataWith('r r s s p p'), TYPED.tables[1]] });
  expect(moved.tables[1]).toMatchObject({
    keys: ['r', 's', 'p', 'q'],
    columns: [{ values: ['7', '', '5', '6'] }],
    excluded: [0],
  });
  expect(withGroupsInStep({ ...moved, tables: [TYPED.tables[0], moved.tables[1]] })).toEqual(TYPED);
  const relabelled = withGroupsInStep(withGroupRelabelled(TYPED, 1, 1, 'warm'));
  expect(relabelled.tables).toEqual([
    dataWith('p p warm warm r r'),
    { ...TYPED.tables[1], keys: ['p', 'warm', 'r'] },
  ]);
});

test('a group is struck out though nothing is typed for it', () => {
  expect(valuesOf(withRowsStruck(MEANS, 1, [1], true))).toEqual([2, null, 200]);
});

test('a formula in the table of groups sees one group’s rows, or else all the groups', () => {
  expect(valuesOf(withFormula(MEANS, 1, 'top = max(x)'))).toEqual([3, 30, 300]);
  expect(valuesOf(withFormula(MEANS, 1, 'gap = max(m) - m'))).toEqual([198, 180, 0]);
});

test.each([
  ['kinetics_15C.csv kinetics_20C.csv', { name: 'T', unit: '°C', labels: ['15', '20'] }],
  ['day1_-5C.txt day2_2.5C.txt', { name: 'T', unit: '°C', labels: ['-5', '2.5'] }],
  ['s-0.5mM-25C.csv s-2mM-25C.csv', { name: 'c', unit: 'mM', labels: ['0.5', '2'] }],
  ['pH4.csv pH7.csv', { name: 'pH', unit: '', labels: ['4', '7'] }],
  ['gamma_Co60.csv gamma_Cs137.csv', { name: 'run', labels: ['Co60', 'Cs137'] }],
  ['x_5mm.csv x_1cm.csv', { name: 'run', labels: ['5mm', '1cm'] }],
])('the runs of %s', (names, key) => expect(keyFrom(names.split(' '))).toEqual(key));

const file = (fileName, ...columns) => ({ fileName, columns, problems: [] });
function joined(worksheet, files, way) {
  const offer = offersOf(worksheet, files).find((each) => each.way === way);
  return withArrivals(worksheet, files, offer, proposedKey(worksheet, files, offer), []);
}
const cellsOf = ({ tables }) =>
  Object.fromEntries(tables[0].columns.map(({ name, values }) => [name, values.join('|')]));

test('a later run keeps its own unit and ±, under the table’s names and key', () => {
  const run = (name, unit, cells, more) =>
    file(name, column('Time', '0 1', { unit }), column('V', cells, { unit: 'V', ...more }));
  const two = joined(EMPTY, [run('a_15C.csv', 's', '1 2'), run('a_20C.csv', 's', '3 4')], 'runs');
  const three = joined(
    two,
    [run('a_25C.csv', 'min', '5 6', { sources: [{ kind: 'interval', interval: '0.1' }] })],
    'runs',
  );
  expect(cellsOf(three)).toEqual({
    T: '15|15|20|20|25|25',
    Time: '0|1|0|1|0 min|1 min',
    V: '1|2|3|4|5 ± 0.1|6 ± 0.1',
  });
  expect(valuesOf({ ...three, equations: [{ text: 'y = Time', unit: 's' }] })).toEqual([0, 1, 0, 1, 0, 60]);
});

test('more columns are matched by value, and rows that the table lacks are added', () => {
  const files = [
    file('trial1.csv', column('L', '1 2 3'), column('t', '10 20 30')),
    file('trial2.csv', column('L', '3.0 2 4'), column('t', '31 21 41')),
  ];
  expect(cellsOf(joined(EMPTY, files, 'columns'))).toEqual({
    L: '1|2|3|4',
    t_1: '10|20|30',
    t_2: '|21|31|41',
  });
});

test('a file that becomes a part keeps its columns’ names, and the work so far becomes the first part', () => {
  const { parts, tables } = withArrivals(
    MEANS,
    [file('coil.csv', column('x', '1 2'))],
    { way: 'parts' },
    undefined,
    [],
  );
  expect(parts).toEqual([{ name: 'A' }, { name: 'B', title: 'coil' }]);
  expect(tables).toMatchObject([
    { part: 'A' },
    { part: 'A', each: 'run' },
    { part: 'B', columns: [{ name: 'x' }] },
  ]);
});

test('rows are grouped by labels and settings, and not by readings that happen to repeat', () => {
  const columns = [
    column('T', '1 1 1 1 2 2 2 3'),
    column('t', '1 2 1 2 1 2 1 2'),
    column('N', '4 5 4 6 4 5 5 4'),
  ];
  expect(keysOffered({ ...EMPTY, tables: [{ columns }] }, 0, undefined)).toEqual(['T', 't']);
});

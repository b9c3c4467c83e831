import { expect, test } from 'vitest';
import { analyze } from '../core/analyze.ts';
import { itemsOf, stepsOf } from '../core/class/items.ts';
import { filledIn, LAB, normals } from '../core/class/testing.ts';
import { withWaitingAsMissing } from '../core/problems.ts';
import { column, PITOT, sheet, tableOf } from '../core/testing.ts';
import { withValueAt } from '../core/worksheet/paths.ts';
import { EXAMPLES } from '../examples/examples.ts';
import { planOf, studentCopy } from './handout.ts';

const handedOut = (worksheet) => studentCopy(worksheet, planOf(worksheet.handout, itemsOf(worksheet)));
const toDo = (worksheet) =>
  stepsOf(worksheet).map(({ ask, lacks }) => `${ask.name} ${lacks?.what ?? 'done'}`);
const WORKED = filledIn(LAB, '', normals(1));

test('a worked example asks for its data, gives its constants, and takes none of the data along', () => {
  expect(toDo(handedOut(PITOT))).toEqual(['Δp value', 'T_a value', 'p_a value']);
  expect(JSON.stringify(handedOut(PITOT))).not.toMatch(/8\.0|67\.4|14\.7/);
  const struck = withValueAt(WORKED, 'tables.0.excluded', [1]);
  expect(handedOut(struck).tables).toEqual(LAB.tables);
});

test('a student is led through values, then their ±, then equations', () => {
  const asks = [
    { name: 'Δp', part: 'both' },
    { name: 'c', part: 'equation' },
  ];
  let worksheet = handedOut({ ...PITOT, handout: { asks } });
  expect(JSON.stringify(worksheet)).not.toContain('sqrt');
  for (const [wanted, typed] of [
    [['Δp value', 'c equation'], '7.9'],
    [['Δp interval', 'c equation'], '0.1'],
    [['Δp done', 'c equation'], 'c = 2 Δp'],
  ]) {
    expect(toDo(worksheet)).toEqual(wanted);
    worksheet = withValueAt(worksheet, stepsOf(worksheet).find(({ lacks }) => lacks).lacks.field, typed);
  }
  expect(toDo(worksheet)).toEqual(['Δp done', 'c done']);
});

test('trials are asked for as one, from the first empty cell', () => {
  const worksheet = {
    ...withValueAt(WORKED, 'tables.0.columns.2.values', ['21.9']),
    handout: handedOut(LAB).handout,
  };
  expect(stepsOf(worksheet).map(({ lacks }) => lacks)).toEqual([
    undefined,
    { what: 'rows', field: 'tables.0.columns.2.values.1' },
  ]);
});

test.each([
  ...EXAMPLES.map(({ worksheet }) => [worksheet.title, worksheet]),
  ['the pendulum lab', WORKED],
  [
    'correlated measurements',
    sheet('y = a b', ['a = 1 ± 0.1', 'b = 2 ± 0.1'], { correlations: [{ between: ['a', 'b'], r: '0.5' }] }),
  ],
  [
    'a column of ±',
    sheet(
      'y = 2 x',
      [],
      tableOf(
        column('x', [1, 2], '', { sources: [{ kind: 'interval', column: 'dx' }] }),
        column('dx', [0.1, 0.2]),
      ),
    ),
  ],
])('%s is never called wrong for lacking its data, or any one part of it', (_, worksheet) => {
  const complaints = (each) =>
    withWaitingAsMissing(analyze(each).problems).filter(
      ({ severity, code }) => severity === 'error' && code !== 'missing-value',
    );
  const { asks } = planOf(undefined, itemsOf(worksheet));
  expect(asks.length).toBeGreaterThan(0);
  for (const some of [asks, ...asks.map((ask) => [ask])])
    expect(complaints(studentCopy(worksheet, { asks: some }))).toEqual([]);
});

test('a student’s copy keeps the cells that hold results, and asks only for data', () => {
  const columns = [column('k', ['=m', '=2 m']), column('x', ['3', '=m', '4'])];
  const copy = handedOut(sheet([], ['m = 2'], { tables: [{ columns }] }));
  expect(copy.handout.asks).toEqual([{ name: 'x', part: 'value' }]);
  expect(copy.tables[0].columns.map(({ values }) => values)).toEqual([
    ['=m', '=2 m'],
    ['', '=m'],
  ]);
});

test('a student’s copy has the prompts, and none of the instructor’s own words', () => {
  const worksheet = {
    version: 3,
    variables: [],
    equations: [],
    parts: [{ name: 'A', opening: { text: 'Mine' }, closing: { text: 'The answer', prompt: 'Why?' } }],
    writeUp: { authors: 'The instructor', closing: { text: 'Mine too' } },
  };
  const { parts, writeUp } = studentCopy(worksheet, { asks: [] });
  expect([parts, writeUp]).toEqual([[{ name: 'A', closing: { prompt: 'Why?' } }], undefined]);
});

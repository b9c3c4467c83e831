import { beforeEach, expect, test } from 'vitest';
import { analyze, prepare } from '../core/analyze.ts';
import { renamed } from '../core/binding/rename.ts';
import { column, sheet, variable } from '../core/testing.ts';
import { applyFix } from '../core/worksheet/fixes.ts';
import { likelyChoice, resultsOfParts, withComparison, withWeightedMean } from './combining.ts';
import {
  withEquationApart,
  withNewPart,
  withoutPartNamed,
  withPartCopied,
  withVariableInLab,
  withWorkAsPart,
} from './parts.ts';
import { rowsOf } from './rows.ts';
import { append, currentWorksheet, edit, openSheet, undo } from './sheet.ts';
import { show, useView } from './view.ts';

const within = (part, text) => ({ ...variable(text), part });
const valuesOf = (worksheet) =>
  Object.fromEntries(analyze(worksheet).results.map(({ id, value }) => [id, value]));
const errorsOf = (worksheet) => analyze(worksheet).problems.filter(({ severity }) => severity === 'error');
const textsOf = ({ equations }) => equations.map(({ text }) => text);

const LAB = sheet(
  [{ text: 'v = s/t', part: 'A' }, { text: 'v = 2 s/t', part: 'B' }, { text: 'gap = B.v - A.v' }],
  ['s = 6 ± 0.1', within('A', 't = 2 ± 0.1'), within('B', 't = 3 ± 0.1')],
  { version: 3, parts: [{ name: 'A' }, { name: 'B', title: 'Twice' }] },
);

beforeEach(() => show({ part: undefined }));

test('what an edit adds joins the part on show, and what it changes stays where it was', () => {
  openSheet(LAB);
  show({ part: 'A' });
  append('variables', { name: 'm' });
  edit((worksheet) => renamed(worksheet, 'equations.0.text', 'u'));
  expect(currentWorksheet().variables.at(-1)).toEqual({ name: 'm', part: 'A' });
  expect(currentWorksheet().equations[2]).toEqual({ text: 'gap = B.v - A.u' });
  show({ part: 'B' });
  undo();
  expect(useView.getState().part).toBe('A');
});

test('a part has rows for its own names only', () => {
  const worksheet = { ...LAB, equations: [...LAB.equations, { text: 'p = m v s', part: 'B' }] };
  const { report } = prepare(worksheet);
  expect(rowsOf(worksheet, report, { part: 'B' }).map(({ name, index }) => [name, index])).toEqual([
    ['t', 2],
    ['m', 3],
  ]);
  expect(rowsOf(worksheet, report).map(({ name }) => name)).toEqual(['s']);
});

test('the present work becomes a part, and a handout follows it', () => {
  const handout = { asks: [{ name: 'x', part: 'both' }], result: 'y' };
  const worksheet = withWorkAsPart(sheet('y = 2 x', ['x = 3 ± 1'], { handout }));
  expect(valuesOf(worksheet)).toEqual({ 'A.y': 6 });
  expect(worksheet.handout).toEqual({ asks: [{ name: 'A.x', part: 'both' }], result: 'A.y' });
});

const LENS = ['g = 15 ± 1', 'b = 30 ± 1', 'L = 50 ± 1', 'd = 20 ± 1'];

test.each([
  ['f = g b/(g + b)', 'f = (L^2 - d^2)/(4 L)'],
  ['1/f = 1/g + 1/b', 'f = (L^2 - d^2)/(4 L)'],
  ['1/f = 1/g + 1/b', '4 L f = L^2 - d^2'],
])('after %s, %s leaves the first f alone, and can have a new name or a new part', (...texts) => {
  const worksheet = sheet(texts, LENS);
  expect(valuesOf(worksheet)).toEqual({ f: expect.closeTo(10) });
  const [problem, ...others] = errorsOf(worksheet);
  expect(others).toEqual([]);
  expect(problem).toMatchObject({
    field: 'equations.1.text',
    message: expect.stringContaining('equation 1'),
  });
  expect(valuesOf(applyFix(worksheet, problem, problem.fixes[0]))).toEqual({
    f: expect.closeTo(10),
    f_2: expect.closeTo(10.5),
  });
  const apart = withEquationApart(worksheet, 1, problem.clash);
  expect(textsOf(apart)).toEqual(texts);
  expect(valuesOf(apart)).toEqual({ 'A.f': expect.closeTo(10), 'B.f': expect.closeTo(10.5) });
});

test('the first f stands while the second equation still lacks its values', () => {
  const worksheet = sheet(['1/f = 1/g + 1/b', 'f = (L^2 - d^2)/(4 L)'], LENS.slice(0, 2));
  expect(valuesOf(worksheet)).toEqual({ f: expect.closeTo(10) });
  expect(errorsOf(worksheet)).toMatchObject([{ field: 'equations.1.text', clash: 'f' }]);
});

test('an equation that moves out still uses the measurements that it shared', () => {
  const apart = withEquationApart(sheet(['y = 2 x', 'y = x + z'], ['x = 3 ± 1', 'z = 1 ± 1']), 1, 'y');
  expect(textsOf(apart)).toEqual(['y = 2 x', 'y = A.x + z']);
  expect(valuesOf(apart)).toEqual({ 'A.y': 6, 'B.y': 4 });
});

test('two names that are run together are offered as a product', () => {
  const worksheet = sheet(['ω = 2 pi f', 'Z = sqrt(R^2 + (ωL)^2)'], ['f = 50 ± 1', 'R = 3']);
  expect(errorsOf(worksheet).flatMap(({ fixes = [] }) => fixes)).toMatchObject([{ label: 'I meant ω × L' }]);
});

test('a measurement moves to the whole lab, unless that would change what something means', () => {
  const worksheet = { ...LAB, equations: [...LAB.equations, { text: 'r = 2 A.t' }] };
  const moved = withVariableInLab(worksheet, 1);
  expect(moved.equations[3].text).toBe('r = 2 t');
  expect(valuesOf(moved)).toEqual(valuesOf(worksheet));
  for (const text of ['r = A.t/t', 'r = 2 A.t'])
    expect(withVariableInLab({ ...LAB, equations: [{ text, part: 'B' }] }, 1)).toMatch(
      /^Part B has its own t/,
    );
});

const TABLES = {
  ...LAB,
  tables: ['A', 'B'].map((part) => ({ part, columns: [column('x', [1, 2], '0.1')], excluded: [0] })),
  equations: [...LAB.equations, { text: 'y = B.t x', part: 'B', table: 1 }],
};

test('a copy of a part has its own names, and its columns at its own table', () => {
  const copy = withPartCopied(TABLES, 'B', true);
  expect(copy.parts.at(-1)).toEqual({ name: 'C', title: 'Twice' });
  expect(copy.equations.at(-1)).toEqual({ text: 'y = C.t x', part: 'C', table: 2 });
  expect(valuesOf(copy)).toMatchObject({ 'C.v': 4, gap: 1 });
  const blank = withPartCopied(TABLES, 'B', false);
  expect(blank.variables.at(-1)).toEqual({ ...within('C', 't = 3 ± 0.1'), value: undefined });
  expect(blank.tables.at(-1)).toEqual({ part: 'C', columns: [column('x', [], '0.1')] });
});

test('a part goes with all that is in it, and its letter is not used again while it is mentioned', () => {
  const worksheet = withoutPartNamed(TABLES, 'A');
  expect(worksheet.equations.at(-1).table).toBe(0);
  expect(errorsOf(worksheet)).toMatchObject([{ message: expect.stringContaining('no part called A') }]);
  expect(withNewPart(worksheet).parts.at(-1).name).toBe('C');
});

test('the results that the parts share are combined or compared', () => {
  const { report } = prepare(LAB);
  const results = resultsOfParts(report);
  expect(likelyChoice(results)).toEqual(['A.v', 'B.v']);
  const { worksheet, result } = withWeightedMean(LAB, results);
  expect([result, worksheet.equations.at(-1)]).toEqual(['v', { text: 'v = wmean(A.v, B.v)' }]);
  expect(withWeightedMean(worksheet, results).worksheet).toBe(worksheet);
  expect(withComparison(LAB, results, report).worksheet.equations[0].compare).toEqual([{ result: 'B.v' }]);
});

import { expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { column, expectNear, sheet, tableOf } from '../testing.ts';
import { applyFix } from '../worksheet/fixes.ts';

const fit = (model, ...names) => ({ model, parameters: names.map((name) => ({ name })) });
const DATA = tableOf(
  column('x', [1, 2, 3, 4]),
  column('y', [2.1, 3.9, 6.1, 7.9]),
  column('z', [4.1, 6.9, 9.9, 13.1]),
);
const questionsOf = ({ problems }) => problems.filter(({ question }) => question);

test('a parameter of another fit is held only while that is asked about, or once it is confirmed', () => {
  const worksheet = sheet([], [], { ...DATA, fits: [fit('y = k x', 'k'), fit('z = c + k x', 'c')] });
  const report = analyze(worksheet);
  const [question] = questionsOf(report);
  expect(question).toMatchObject({ severity: 'warning', field: 'fits.1.model', span: [8, 9] });
  expect(report.variables.map(({ provisional }) => provisional)).toEqual([undefined, true]);
  const [held, afresh] = question.fixes.map((fix) => analyze(applyFix(worksheet, question, fix)));
  expect([held, afresh].flatMap(questionsOf)).toEqual([]);
  // k = Σxy/Σx², and c = z̄ − k x̄.
  for (const each of [report, held]) expectNear(each.fits[1].estimates[0].value, 8.5 - (59.8 / 30) * 2.5);
  expect(afresh.fits[1].parameters).toEqual(['c', 'k_2']);
  expectNear(afresh.fits[1].estimates[1].value, 3);
});

test('a name that says its part is not asked about', () => {
  const fits = [{ ...fit('y = k x', 'k'), part: 'A' }, fit('z = c + A.k x', 'c')];
  const report = analyze(sheet([], [], { ...DATA, version: 3, parts: [{ name: 'A' }], fits }));
  expect(report.fits[1].parameters).toEqual(['c']);
  expect(questionsOf(report)).toEqual([]);
});

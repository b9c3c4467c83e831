import { beforeEach, expect, test, vi } from 'vitest';
import { analyze } from '../core/analyze.ts';
import { HANDOUT } from '../core/class/testing.ts';
import { withValueAt } from '../core/worksheet/paths.ts';
import { useAnalysis } from './analysis.ts';
import { fixesOf } from './fixes.ts';
import { lockAt } from './locks.ts';
import { useNotices } from './notices.ts';
import { append, currentWorksheet, edit, openSheet, setField, undo } from './sheet.ts';
import { withRowsSpliced, withRowsStruck } from './table-rows.ts';
import { withTrial } from './trials.ts';

vi.mock('../worker/client.ts', () => ({ WorkerClient: Object }));

const GIVEN_LENGTHS = {
  ...withValueAt(HANDOUT, 'tables.0.columns.0.values', ['30', '45', '60']),
  handout: { asks: [{ name: 't', part: 'value' }] },
};
const notice = () => useNotices.getState().notices.find(({ key }) => key === 'locked');
const isLocked = (path) => lockAt(currentWorksheet(), path) !== undefined;
beforeEach(() => openSheet(GIVEN_LENGTHS));

test.each([
  ['N is', () => setField('variables.0.value', '10')],
  ['N is', () => setField('variables.0', undefined)],
  ['L is', () => setField('tables.0.columns.0.values.1', '22.1')],
  ['L is', () => setField('tables.0.columns.0.unit', 'm')],
  ['L is', () => edit((sheet) => withValueAt(sheet, 'tables.0', withRowsSpliced(sheet.tables[0], 0, 1, 0)))],
  ['The ± of t is', () => setField('tables.0.columns.1.sources.0.interval', '1')],
  ['“T = t/N” is', () => setField('equations.1.text', 'T = t')],
  ['“T2 = a + k L” is', () => setField('fits.0.model', 'T2 = k L')],
])('%s given, and changes only when the student insists', (what, change) => {
  change();
  expect(currentWorksheet()).toBe(GIVEN_LENGTHS);
  expect(notice().message).toContain(`${what} given`);
  notice().action.run();
  expect({ ...currentWorksheet(), student: {} }).not.toEqual(GIVEN_LENGTHS);
  expect(currentWorksheet().student.locked).toHaveLength(6);
  undo();
  expect(currentWorksheet()).toBe(GIVEN_LENGTHS);
});

test('readings, trials, struck rows and the student’s own additions are free', () => {
  setField('tables.0.columns.1.values', ['22.1']);
  edit((sheet) => withTrial(sheet, 0, 1, new Set()));
  edit((sheet) => withRowsStruck(sheet, 0, [0], true));
  setField('equations.3.unit', 'cm/s^2');
  append('variables', { name: 'h', value: '1' });
  append('equations', { text: 'y = h' });
  setField('variables.1.value', '12');
  setField('equations.4.text', 'y = h g');
  expect(notice()).toBeUndefined();
  expect(['variables.0.value', 'variables.1.value', 'equations.4.text'].map(isLocked)).toEqual([
    true,
    false,
    false,
  ]);
});

test('a fix that would rewrite a given is offered to the instructor only', () => {
  const own = {
    version: 2,
    variables: [{ name: 'm', value: '2' }, { name: 'M' }],
    equations: [{ text: 'y = 2 M' }],
  };
  const copy = { ...own, handout: { asks: [{ name: 'M', part: 'value' }] }, student: {} };
  const labels = [own, copy].map((worksheet) => {
    useAnalysis.setState({ worksheet });
    return analyze(worksheet)
      .problems.flatMap(fixesOf)
      .map(({ label }) => label);
  });
  expect(labels).toEqual([['I meant m'], []]);
});

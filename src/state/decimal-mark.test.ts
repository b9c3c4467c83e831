import { expect, test, vi } from 'vitest';
import { newWorksheet } from './course.ts';
import { withPastedMark } from './decimal-mark.ts';

const holding = (values, text = '') => ({
  version: 2,
  variables: [],
  equations: [{ text }],
  tables: [{ columns: [{ name: 'x', values }] }],
});

test.each([
  [[], ['30,2', '1,234', '15'], '', 'comma'],
  [[], ['1,234', '5,678'], '', undefined],
  [[], ['30,2', '19.9'], '', undefined],
  [[], ['30,2', '19,9'], 'y = max(1,5) x', undefined],
  [['2,5'], ['2,5', '19,9'], '', undefined],
])('after %j, pasting %j beside “%s” sets the mark to %s', (before, after, text, mark) =>
  expect(withPastedMark(holding(before, text), holding(after, text)).decimal).toBe(mark),
);

test.each([
  ['de-DE', 'comma'],
  ['de-CH', undefined],
  ['en-GB', undefined],
])('a new worksheet in %s has the mark %s', (language, mark) => {
  vi.stubGlobal('navigator', { language });
  expect(newWorksheet().decimal).toBe(mark);
  vi.unstubAllGlobals();
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readWorksheet } from '../import/read-worksheet.ts';

test.each([
  ['ansi', 'Wärmekapazität', [{ message: expect.stringMatching(/not saved as UTF-8/) }]],
  ['utf16', 'Wire', []],
])('a worksheet saved again as %s opens whole', (encoding, title, problems) => {
  const bytes = readFileSync(
    new URL(`../import/samples/worksheet_${encoding}.plusminus.json`, import.meta.url),
  );
  expect(readWorksheet(bytes)).toMatchObject({
    worksheet: { title, variables: [{ name: 'd', value: '4.1' }] },
    problems,
  });
});

const FILE = '{\n "version": 2,\n "variables": [{ "name": "d", "sources": [] }, {}],\n "equations": []\n}';

test.each([
  [FILE.replace('2,', '2'), /line 3, character 2, where it has “"variables"/],
  [FILE.replace('{}]', '{},]'), /line 3, character 51, where it has “\],”/],
  [FILE.replace('"d"', '“d”'), /line 3, character 26/],
  [FILE.replace('[] }', '[} }'), /line 3, character 43/],
  [`${FILE}}`, /line 5, character 2/],
  [FILE.slice(0, 38), /cut off at line 3/],
  [FILE.slice(0, -1), /cut off at line 4/],
])('damage %# is placed', (text, message) =>
  expect(readWorksheet(Buffer.from(text)).problems[0].message).toMatch(message),
);

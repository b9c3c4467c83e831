import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { LIMITS } from '../worksheet/limits.ts';
import { encodeWorksheet } from '../worksheet/encode.ts';
import { gatherHandIns } from './gather.ts';
import { sizeOf } from './size.ts';

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const rowOf = (index) => `Student ${index}, 9.8, 0.1`;

test.each([
  ['a list', (n) => strToU8(many(n, rowOf).join('\n'))],
  [
    'a zip',
    (n) => zipSync(Object.fromEntries(many(n, (i) => [`${i}.txt`, strToU8(rowOf(i))])), { level: 0 }),
  ],
])('%s gives a full class, and one more is refused whole', async (_, make) => {
  const faults = async (n) => (await gatherHandIns(make(n))).map(({ fault }) => fault);
  const full = many(LIMITS.handIns, () => undefined);
  expect(await faults(LIMITS.handIns)).toEqual(full);
  for (const n of [LIMITS.handIns + 1, 3 * LIMITS.handIns])
    expect(await faults(n)).toEqual(['The limit is 1,000 students in a class.']);
});

test('a list may have a million words and cells', async () => {
  const gather = (n) => gatherHandIns(strToU8(`Ana;9.8;0.1${';'.repeat(n - 3)}`));
  expect(await gather(1e6)).toMatchObject([{ name: 'Ana', row: { value: '9.8', interval: '0.1' } }]);
  expect(await gather(1e6 + 1)).toMatchObject([{ fault: expect.stringMatching(/limit is 1,000,000 words/) }]);
});

test('cells are counted from the first rows, and a class with too many is refused whole', async () => {
  const wide = (at) => ({
    version: 2,
    variables: [],
    tables: [{ columns: [{ name: 'x', values: many(20_000, (row) => `${at + (row % 7)}`) }] }],
    equations: [...many(99, (step) => ({ text: `y_${step} = ${step} x` })), { text: 'm = mean(x)' }],
  });
  expect(sizeOf(encodeWorksheet(wide(0)))).toBe(LIMITS.classCells / 2);
  const gather = (n) => gatherHandIns(strToU8(many(n, (at) => `#${encodeWorksheet(wide(at))}`).join('\n')));
  expect(await gather(2)).toMatchObject([{ name: '' }, { name: '' }]);
  expect(await gather(3)).toMatchObject([{ isStray: true, fault: expect.stringMatching(/4,000,000 cells/) }]);
});

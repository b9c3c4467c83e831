import { describe, expect, test } from 'vitest';
import { readTable } from '../read-table.ts';

const lines = (count, make) => Array.from({ length: count }, (_, index) => `${make(index)}\n`).join('');
const read = (text, options?, onProgress?) =>
  readTable(typeof text === 'string' ? Buffer.from(text) : text, '', options, onProgress);
const numbers = ({ columns }, name) => columns.find((column) => column.name === name).values.map(Number);
const messages = ({ problems }) =>
  problems.flatMap(({ severity, message }) => (severity === 'note' ? [] : message));

/** Just too many lines to hold at once, so that the file is read in pieces. */
const RUNS = 210_000;
const clock = (seconds) =>
  [Math.floor(seconds / 3600) % 24, Math.floor(seconds / 60) % 60, seconds % 60]
    .map((part) => `${part}`.padStart(2, '0'))
    .join(':');
const lvmSegment = (start, from, count) =>
  `Channels\t1\nX_Dimension\tTime\nX0\t${start}\nDelta_X\t0.5\n***End_of_Header***\nX_Value\tU\tComment\n${lines(count, (i) => `\t${from + i}`)}`;
const LVM = 'LabVIEW Measurement\nX_Columns\tNo\n***End_of_Header***\n';

/** In each, run i has the time i/2 s and the reading i. */
const FILES = {
  'UTF-16 with decimal commas': () =>
    Buffer.from(`\uFEFFt (s);U\n${lines(RUNS, (i) => `${String(i / 2).replace('.', ',')};${i}`)}`, 'utf16le'),
  'Rigol with no column of times': () => `U,Start,Increment\nVolt,0,0.5\n${lines(RUNS, (i) => `${i},`)}`,
  'a clock that passes midnight': () =>
    `t,U\n${lines(RUNS, (i) => `${clock(72_000 + Math.floor(i / 2))}.${5 * (i % 2)},${i}`)}`,
  'LabVIEW in one segment': () => LVM + lvmSegment(0, 0, RUNS),
  'LabVIEW in many': () => LVM + lines(RUNS / 7000, (at) => lvmSegment(3500 * at, 7000 * at, 7000)),
};

test.each(Object.keys(FILES))(
  'the means of %s lose no run, and keep time across the pieces',
  async (kind) => {
    const table = await read(FILES[kind](), { meanOf: 1000 });
    const means = Array.from({ length: RUNS / 1000 }, (_, block) => 1000 * block + 499.5);
    expect([numbers(table, 'U'), numbers(table, 't'), messages(table)]).toEqual([
      means,
      means.map((i) => i / 2),
      [],
    ]);
    expect(table.reduction).toBe(
      'Each row is the mean of 1,000 successive readings, from the 210,000 in the file.',
    );
  },
);

describe('a file that is read in pieces', () => {
  const FILE = `Scope\nn,U\n${lines(RUNS, (i) => `${i + 1},${i % 7}`)}`;

  test('is offered a range or means', async () =>
    expect(await read(FILE)).toMatchObject({
      layout: { capture: { runs: RUNS, room: 100_000 }, range: 'A2:B210002' },
      problems: [{ code: 'too-large', message: expect.stringMatching(/shorter range, or the means of 3 /) }],
    }));

  test.each([{ firstRun: 60_001, lastRun: 60_003 }, { range: 'A60003:B60005' }])(
    'gives the runs %j',
    async (options) => {
      const table = await read(FILE, options);
      expect(numbers(table, 'n')).toEqual([60_001, 60_002, 60_003]);
      expect(table.reduction).toBe('These are readings 60,001 to 60,003 of the 210,000 in the file.');
    },
  );

  test('tells its progress, and stops when told to', async () => {
    const heard = [];
    const table = await read(FILE, { meanOf: 3 }, (done) => heard.push(done) < 3);
    expect([heard.length, heard[1] < heard[2], table.columns]).toEqual([3, true, []]);
  });

  test('names a bad cell by its row in the file, and ends at new headings', async () => {
    const spoilt = FILE.replace('\n55001,1\n', '\n55001,OL\n').replace('\n60001,', '\nf,I\n60001,');
    const table = await read(spoilt, { meanOf: 10_000 });
    expect(numbers(table, 'n')).toHaveLength(6);
    expect(messages(table).join()).toMatch(
      /row 55003 of the file, U is not.*headings end the table at row 60003 /,
    );
  });

  test.each([
    [{ meanOf: 0 }, /whole numbers/],
    [{ firstRun: RUNS + 1 }, /must not come after/],
    [{ transposed: true }, /To swap/],
  ])('refuses %j', async (options, message) =>
    expect(messages(await read(FILE, options))[0]).toMatch(message),
  );
});

test('140,000 rows are refused as they stand, and come in as means or as a range', async () => {
  const file = `n\n${lines(140_000, (i) => i)}`;
  expect((await read(file)).layout.capture).toEqual({ runs: 140_000, room: 100_000 });
  expect(numbers(await read(file, { meanOf: 2 }), 'n').at(-1)).toBe(139_998.5);
  expect((await read(file, { range: 'A5:A9' })).reduction).toMatch(/cells A5:A9 of a longer capture/);
});

test('a short last block, an empty cell and differing labels are each accounted for', async () => {
  const table = await read(
    't,U,gas\n1700000000.001,1,Ar\n1700000000.002,,Ar\n1700000000.003,2,Ar\n1700000000.004,5,He\n1700000000.005,7,He',
    { meanOf: 2 },
  );
  expect(table.columns.map(({ values }) => values.join())).toEqual([
    '1700000000.0015,1700000000.0035,1700000000.005',
    '1,3.5,7',
    'Ar,,He',
  ]);
  expect([table.reduction, ...messages(table)].join()).toMatch(/The last is the mean of 1\..*differ in gas/);
});

test('two million rows are offered, and one more is not', async () => {
  const [at, over] = await Promise.all(
    [2e6, 2e6 + 1].map((count) => read(`n\n${'1\n'.repeat(count)}`, { lastRun: 5 })),
  );
  expect([numbers(at, 'n'), messages(over)]).toEqual([[1, 1, 1, 1, 1], ['The limit is 2,000,000 rows.']]);
});

test.each([',', ' '])(
  'a table of 3,000 columns split by “%s” is offered a swap, which loses none',
  async (separator) => {
    const file = lines(2, (row) => Array.from({ length: 3000 }, (_, i) => `${i}.${row + 1}`).join(separator));
    expect(messages(await read(file))[0]).toMatch(/has 3,000, so swap rows and columns/);
    expect(numbers(await read(file, { transposed: true }), 'x_2').at(-1)).toBe(2999.2);
  },
);

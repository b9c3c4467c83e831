import { describe, expect, test } from 'vitest';
import { readLines } from './testing.ts';

const TABLE = 't (s),x (m)⏎1,2.1⏎2,3.9⏎3,6.2⏎4,7.8';
const RUNS = 't s: 1,2,3,4 | x m: 2.1,3.9,6.2,7.8';

test.each(
  Object.entries({
    'labelled results below': `${TABLE}⏎⏎slope,1.94⏎intercept,0.15`,
    'a mean below a gap': `${TABLE}⏎⏎Mean,5`,
    'constants above': `m (kg),2⏎g,9.81⏎R,0.2⏎⏎${TABLE}`,
    'a longer list of constants above': `Quantity,Value,Unit⏎m,2,kg⏎g,9.81,m/s^2⏎R,0.2,m⏎h,3,m⏎T,20,°C⏎⏎${TABLE}`,
    'LINEST beside': 't (s),x (m),,,⏎1,2.1,,1.94,0.15⏎2,3.9,,0.09,0.25⏎3,6.2,,0.995,0.2⏎4,7.8,,,',
    'working that touches its side': 't (s),x (m),,⏎1,2.1,,⏎2,3.9,Average,5⏎3,6.2,SD,2.5⏎4,7.8,,',
    'a row of results beside': 't (s),x (m),,slope,offset⏎1,2.1,,1.94,0.15⏎2,3.9⏎3,6.2⏎4,7.8',
    'constants on its left': 'm,2,,t (s),x (m)⏎g,9.81,,1,2.1⏎,,,2,3.9⏎,,,3,6.2⏎,,,4,7.8',
    'a gap under its headings': TABLE.replace('⏎', '⏎⏎'),
    'a gap among its runs': TABLE.replace('⏎4', '⏎⏎⏎⏎4'),
    'two empty lines after every row': TABLE.replaceAll('⏎', '⏎⏎⏎'),
    'a constant among its headings': TABLE.replace('⏎', ',g,9.81⏎'),
    'many settings right above': `Rate,9⏎Gain,2⏎Range,5⏎Mode,1⏎Probe,3⏎${TABLE}`,
    'a corner far from A1': `⏎⏎⏎,,${TABLE.replaceAll('⏎', '⏎,,')}`,
    'runs across the sheet': 'Lab 2⏎t (s),1,2,3,4⏎x (m),2.1,3.9,6.2,7.8',
    'headings that come again': TABLE.replace('⏎3', '⏎⏎t (s),x (m)⏎3'),
  }),
)('a table with %s is read quietly', async (_, lines) =>
  expect(await readLines(lines)).toMatchObject({ columns: RUNS, warnings: '' }),
);

test.each([
  ['LINEST below', `${TABLE}⏎⏎1.9400000001,0.1499999⏎0.0905538,0.247991`, /A7:B8 stand apart/],
  [
    'LINEST right under it',
    `${TABLE}⏎1.9400000001,0.1499999⏎0.0905538,0.247991`,
    /Rows 6 and 7 .* calculated/,
  ],
  ['results under a remark', `${TABLE}⏎Fit,⏎1.9,0.2⏎0.1,0.2`, /A7:B8 stand apart/],
  ['numbers out of its order', `${TABLE}⏎⏎1.9,0.2⏎0.1,0.2`, /A7:B8 stand apart/],
  ['a mean with no label', `${TABLE}⏎⏎,5.0`, /B7:B7 stand apart/],
  ['a constant right under it', `${TABLE}⏎Gear ratio,6.5`, /Row 6 .* a note/],
  ['a second run of it', `${TABLE}⏎⏎${TABLE}`, /another in A7:B11/],
  ['a second table right under it', `${TABLE}⏎U,I⏎1,5⏎2,6`, /another in A6:B8/],
])('a table with %s is read with a warning', async (_, lines, warning) =>
  expect(await readLines(lines)).toMatchObject({ columns: RUNS, warnings: expect.stringMatching(warning) }),
);

test('readings that go on after a gap are kept, with a warning', async () =>
  expect(await readLines('T⏎1.2⏎1.4⏎1.1⏎⏎1.3')).toMatchObject({
    columns: 'T: 1.2,1.4,1.1,1.3',
    warnings: expect.stringMatching(/past an empty row, at row 6/),
  }));

test('groups of runs between empty rows are read quietly', async () =>
  expect(await readLines('m,t⏎50,1.1⏎,1.2⏎⏎100,1.6⏎,1.5')).toMatchObject({
    columns: 'm: 50,,100, | t: 1.1,1.2,1.6,1.5',
    warnings: '',
  }));

test('results below labelled runs are not runs', async () =>
  expect((await readLines('Metal,m⏎Cu,1.1⏎Fe,1.2⏎Al,1.5⏎⏎slope,2.3⏎R2,0.99')).columns).toBe(
    'm: 1.1,1.2,1.5 | Metal labels: Cu,Fe,Al',
  ));

test('headings in two rows are joined', async () =>
  expect((await readLines('L (cm),Time (s),,n⏎,Trial 1,Trial 2,⏎10,2.1,2.2,5⏎20,3.1,3.2,5')).columns).toBe(
    'L cm: 10,20 | Trial_1 s: 2.1,3.1 | Trial_2 s: 2.2,3.2 | n: 5,5',
  ));

test('tables side by side are one, and each can be chosen', async () => {
  const { columns, excerpt } = await readLines('t,x,,t,y⏎1,2,,1,5⏎2,3,,2,6⏎3,4,,3,7⏎4,5');
  expect(columns).toBe('t: 1,2,3,4 | x: 2,3,4,5 | t_2: 1,2,3, | y: 5,6,7,');
  expect(excerpt.tables.map(({ range }) => range)).toEqual(['A1:E5', 'A1:B5', 'D1:E4']);
});

describe('the user’s choice', () => {
  const SHEET = `${TABLE}⏎⏎U (V),I (mA),R⏎1,5,200⏎2,9,222`;
  test.each([
    [{ range: 'A7:C9' }, 'U V: 1,2 | I mA: 5,9 | R: 200,222'],
    [{ range: 'b9:a7' }, 'U V: 1,2 | I mA: 5,9'],
    [{ range: 'B3:B4' }, 'x m: 3.9,6.2'],
    [{ range: 'B3:B4', headerRow: 0 }, 'x_1: 3.9,6.2'],
    [{ range: 'C7:Z999' }, 'R: 200,222'],
    [{ headerRow: 7 }, 'U V: 1,2 | I mA: 5,9 | R: 200,222'],
    [
      { range: 'A1:E2', transposed: true, headerRow: 0 },
      'x_1: 1,2.1 | x_2: 2,3.9 | x_3: 3,6.2 | x_4: 4,7.8 | label labels: t (s),x (m)',
    ],
  ])('%j', async (options, columns) => expect((await readLines(SHEET, options)).columns).toBe(columns));

  test('a range that is none, or is empty, is named', async () => {
    expect((await readLines(SHEET, { range: 'top' })).warnings).toMatch(/not a range/);
    expect((await readLines(SHEET, { range: 'H40:J50' })).warnings).toMatch(/No column of numbers/);
  });

  test('rows without units are only swapped on request', async () => {
    expect((await readLines('x,1,2,3⏎y,4,5,7')).notes).toMatch(/swap rows and columns/);
    expect((await readLines('x,1,2,3⏎y,4,5,7', { transposed: true })).columns).toBe('x: 1,2,3 | y: 4,5,7');
  });
});

test('labelled numbers outside the table are offered', async () => {
  const sheet = `Group,4⏎Mass (g),52.5⏎L,1.2,±,0.1,m⏎g = 9.81 m/s²⏎⏎${TABLE}⏎⏎Average,5⏎t,20,°C,,d:,2.5 mm⏎⏎R (Ω),C (µF)⏎100,47`;
  expect((await readLines(sheet)).constants).toEqual([
    { name: 'Mass', value: '52.5', unit: 'g' },
    { name: 'L', value: '1.2', interval: '0.1', unit: 'm' },
    { name: 'g', value: '9.81', unit: 'm/s²' },
    { name: 't_2', value: '20', unit: '°C' },
    { name: 'd', value: '2.5', unit: 'mm' },
    { name: 'R', value: '100', unit: 'Ω' },
    { name: 'C', value: '47', unit: 'µF' },
  ]);
});

test('the excerpt of a long sheet shows both ends of each table, and what is skipped', async () => {
  const runs = Array.from({ length: 900 }, (_, run) => `${run},1`).join('⏎');
  const { excerpt } = await readLines(`t,x⏎${runs}⏎Mean,1⏎⏎a,b⏎1,2⏎3,4`);
  expect(excerpt.tables).toEqual([
    { range: 'A1:B902', title: 't, x' },
    { range: 'A904:B906', title: 'a, b' },
  ]);
  expect(excerpt.rows.filter(({ role }) => role).map(({ index, role }) => [index, role])).toEqual([
    [0, 'heading'],
    [901, 'skipped'],
  ]);
  expect(excerpt.rows.length).toBeLessThan(60);
});

test.each([
  'Start Time,10:05:00⏎t (s),x (m)⏎1,2.1⏎2,3.9⏎3,6.2⏎4,7.8',
  't (s),x (m)⏎Start Time,10:05:00⏎1,2.1⏎2,3.9⏎3,6.2⏎4,7.8',
  's,m⏎t,x⏎1,2.1⏎2,3.9⏎3,6.2⏎4,7.8',
  't;x⏎с;м⏎1;2.1⏎2;3.9⏎3;6.2⏎4;7.8',
  't (s) x (m)⏎1\t2.1⏎2\t3.9⏎3\t6.2⏎4\t7.8',
  '# t  x⏎s m⏎1\t2.1⏎2\t3.9⏎3\t6.2⏎4\t7.8',
])('the headings of %s are found', async (lines) =>
  expect(await readLines(lines)).toMatchObject({ columns: RUNS, warnings: '' }),
);

test.each(['Start Time,10:05:00', 'Rate:,100', 'Rate,100,Gain,2', 'Rate=100,Gain=2'])(
  '%s names no columns',
  async (line) => expect((await readLines(`${line}⏎0,1⏎1,2⏎2,4`)).columns).toBe('x_1: 0,1,2 | x_2: 1,2,4'),
);

test.each([
  [
    'L,Time (s),,⏎,1,2,3⏎10,2.1,2.2,2.3⏎20,3.1,3.2,3.3',
    'L: 10,20 | Time_1 s: 2.1,3.1 | Time_2 s: 2.2,3.2 | Time_3 s: 2.3,3.3',
  ],
  [
    'Trial,1,2,3⏎Cu,2.1,2.2,2.3⏎Fe,3.1,3.2,3.3',
    'c_1: 2.1,3.1 | c_2: 2.2,3.2 | c_3: 2.3,3.3 | Trial labels: Cu,Fe',
  ],
  ['1,2,3,4⏎2.1,2.2,2.3,2.4⏎3.1,3.2,3.3,3.4', 'c_1: 2.1,3.1 | c_2: 2.2,3.2 | c_3: 2.3,3.3 | c_4: 2.4,3.4'],
])('run numbers head %s, with a note', async (lines, columns) =>
  expect(await readLines(lines)).toMatchObject({ columns, notes: expect.stringMatching(/taken for names/) }),
);

test('readings that happen to count are readings', async () =>
  expect((await readLines('n,a,b,c⏎A,1,2,3⏎B,2,4,6')).columns).toBe(
    'a: 1,2 | b: 2,4 | c: 3,6 | n labels: A,B',
  ));

test('units above the names stay with a chosen header', async () =>
  expect((await readLines('ms,mV⏎rise,peak⏎1,2⏎3,4', { headerRow: 2, range: 'A2:B4' })).columns).toBe(
    'rise ms: 1,3 | peak mV: 2,4',
  ));

test.each([
  [
    '<>,1.0,2.0,3.0⏎⏎A,0.1,0.2,0.3⏎B,0.4,0.5,0.6',
    'c_1_0: 0.1,0.4 | c_2_0: 0.2,0.5 | c_3_0: 0.3,0.6 | label labels: A,B',
  ],
  ['Run,1,2,3⏎d,4.5,4.0,4.4', 'Run: 1,2,3 | d: 4.5,4.0,4.4'],
  ['Cooling⏎10:05:10,1.5⏎10:05:11,2.5', 'x_1: 1.5,2.5 | time s: 0,1'],
])('%s is read quietly', async (lines, columns) =>
  expect(await readLines(lines)).toMatchObject({ columns, warnings: '' }),
);

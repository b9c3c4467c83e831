import { expect, test } from 'vitest';
import { readTable } from './read-table.ts';
import { readLines } from './testing.ts';

const LONG = { wells: 'long' };
const RUN = 'reading: 1.1,1.2,1.3,2.1,2.2,2.3 | well labels: A1,A1,A1,B1,B1,B1';
const DOWN = 'A1,1.1,1.2,1.3⏎B1,2.1,2.2,2.3';

test.each([
  'Time (s),A1,B1,C1⏎0,1.1,2.1,⏎30,1.2,2.2,⏎60,1.3,2.3,',
  'Time,A1,B1⏎0:00:00,1.1,2.1⏎0:00:30,1.2,2.2⏎0:01:00,1.3,2.3',
  `Start Time:,3/2/2024 1:05:10 PM⏎⏎Time [s],0,30,60⏎${DOWN}`,
  `Well,0:00:00,0:00:30,0:01:00⏎${DOWN}`,
  `Well,0s,30s,1 min 0 s⏎${DOWN}`,
  'Well Row,Well Col,Content,Raw,Raw,Raw⏎,,Time [s],0,30,60⏎A,1,,1.1,1.2,1.3⏎B,1,,2.1,2.2,2.3',
])('%s is one long table on request', async (lines) => {
  const { columns, warnings } = await readLines(lines, LONG);
  expect([columns.replace(/^\S+/, 't'), warnings]).toEqual([`t s: 0,30,60,0,30,60 | ${RUN}`, '']);
});

test('what a well holds, and what is measured at each time, go with its readings', async () =>
  expect(
    (
      await readLines(
        'Well,Content,Raw,Raw⏎,Time,0,15⏎,Temp (°C),25,26⏎A01,Blank,1.1,1.2⏎A02,X1,2.1,2.2',
        LONG,
      )
    ).columns,
  ).toBe(
    'Time: 0,15,0,15 | Temp °C: 25,26,25,26 | reading: 1.1,1.2,2.1,2.2 | well labels: A01,A01,A02,A02 | content labels: Blank,Blank,X1,X1',
  ));

const grid = (shift) => `<>,1,2,3⏎A,${shift}.1,${shift}.2,⏎B,${shift}.4,,${shift}.6`;

test('a grid has a row for each well that was read', async () =>
  expect((await readLines(grid(0), LONG)).columns).toBe(
    'column: 1,2,1,3 | reading: 0.1,0.2,0.4,0.6 | well labels: A1,A2,B1,B3 | row labels: A,A,B,B',
  ));

test.each([
  [`Cycle 1 (0 s)⏎${grid(0)}⏎⏎Cycle 2 (1 min 30 s)⏎${grid(1)}`, 'time s: 0,90', ''],
  [`Time [s],0⏎Temp,25⏎${grid(0)}⏎Time [s],90⏎Temp,25⏎${grid(1)}`, 'time s: 0,90', ''],
  [`${grid(0)}⏎⏎${grid(1)}`, 'grid: 1,2', expect.stringMatching(/numbered/)],
])('grids that come again are one run: %s', async (lines, times, warnings) => {
  const table = await readLines(lines, LONG);
  expect(table.columns).toContain(`${times},`);
  expect(table.columns).toContain(
    'reading: 0.1,1.1,0.2,1.2,0.4,1.4,0.6,1.6 | well labels: A1,A1,A2,A2,B1,B1,B3,B3',
  );
  expect(table.warnings).toEqual(warnings);
});

test('a column beside a grid is no column of wells', async () =>
  expect(await readLines(',1,2,3,⏎A,1.1,1.2,1.3,450⏎B,2.1,2.2,2.3,450', LONG)).toMatchObject({
    columns: expect.not.stringContaining('450'),
    warnings: expect.stringMatching(/Column E .* left out/),
  }));

test('wells in different units are not stacked', async () =>
  expect((await readLines('t,A1 (V),A2 (mV)⏎0,1,2⏎1,3,4', LONG)).warnings).toMatch(/differ in their units/));

const plate = (rows, columns) =>
  Array.from({ length: rows * columns }, (_, at) => {
    const row = Math.floor(at / columns);
    return `${row < 26 ? '' : 'A'}${String.fromCharCode(65 + (row % 26))}${(at % columns) + 1}`;
  });

test.each([
  [384, plate(16, 24), LONG],
  [1536, plate(32, 48), {}],
])('%i wells are stacked, down or across, and their overflows are one warning', async (_, wells, options) => {
  const times = [0, 30, 60, 90];
  const reading = (well, time) => (time === 90 ? 'OVER' : `${well}.${time + 1}`);
  const down = [
    ['Time [s]', ...times],
    ...wells.map((name, well) => [name, ...times.map((t) => reading(well, t))]),
  ];
  const across = down[0].map((_cell, place) => down.map((row) => row[place]));
  // A last row with no reading at all is still a run, by its time.
  for (const rows of [down, across]) {
    const { columns, problems } = await readTable(Buffer.from(rows.join('\n')), '', options);
    expect(columns.map(({ values }) => values)).toEqual([
      wells.flatMap(() => times.map(String)),
      wells.flatMap((_name, well) => times.map((time) => reading(well, time).replace('OVER', ''))),
      wells.flatMap((name) => times.map(() => name)),
    ]);
    expect(problems.filter(({ severity }) => severity !== 'note')).toMatchObject([
      { message: expect.stringMatching(/A1 is not a number .* Likewise for A2, .* \d+ more/) },
    ]);
  }
});

test('samples that are named like wells, with no times, stay as they are', async () =>
  expect(await readLines('Sample,a,b⏎A1,0,3⏎A2,1,2⏎B1,2,2')).toMatchObject({
    columns: 'a: 0,1,2 | b: 3,2,2 | Sample labels: A1,A2,B1',
    problems: [],
  }));

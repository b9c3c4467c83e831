import { expect, test } from 'vitest';
import { openDocument, readLines, workbook } from './testing.ts';

const times = async (heading, cells, options?) => {
  const table = await readLines(`${heading};y⏎${cells.map((cell) => `${cell};1`).join('⏎')}`, options);
  return [table.columns.split(': ').at(-1), table.warnings];
};

test.each([
  ['Time', ['23:59:30', '00:00:15.5'], '0,45.5'],
  ['Time', ['11:59 AM', '12:01 PM', '1:00 PM'], '0,120,3660'],
  ['Time', ['12:59:00', '1:01:00'], '0,120'],
  ['Time', ['0:00:05', '0:01:10'], '5,70'],
  ['Lap', ['1:23.4', '1:22.9'], '83.4,82.9'],
  ['Lap', ['1:02:03', '1:01:00', '1:05:00'], '3723,3660,3900'],
  ['t (mm:ss)', ['10:00', '10:30'], '600,630'],
  ['t (hh:mm)', ['10:00', '10:30'], '0,1800'],
  ['t', ['12:00', '45:30'], '720,2730'],
  ['Day', ['2024-02-28', '2024-03-01'], '0,172800'],
  ['Day', ['28/02/2023', '01/03/2023'], '0,86400'],
  ['Day', ['02/28/2023', '03/01/2023'], '0,86400'],
  ['Day', ['01.03.2023 10:00', '02.03.2023 10:01'], '0,86460'],
  ['Day', ['31-Jan-24', '1-Feb-24'], '0,86400'],
  ['Stamp', ['2025-03-30T01:59:00+01:00', '2025-03-30T03:01:00+02:00'], '0,120'],
])('%s: %s are seconds', async (heading, cells, seconds) =>
  expect(await times(heading, cells)).toEqual([seconds, '']),
);

test.each([
  [['10:00', '10:30'], '0,1800', /hours and minutes/, { clock: 'minutes' }, '600,630'],
  [['0:30', '1:00'], '30,60', /minutes and seconds/, { clock: 'hours' }, '1800,3600'],
  [['03/04/2025', '03/05/2025'], '0,86400', /month first/, { dates: 'day-first' }, '0,2592000'],
])(
  '%s are read one way with a warning, and the other on request',
  async (cells, seconds, warning, options, other) => {
    expect(await times('t', cells)).toEqual([seconds, expect.stringMatching(warning)]);
    expect(await times('t', cells, options)).toEqual([other, '']);
  },
);

test.each([
  ['Date,Time,T⏎2025-01-01,23:00:00,5⏎2025-01-02,23:00:10,6', 'T: 5,6 | Time s: 0,86410'],
  ['Date,T⏎2025-01-01,5⏎2025-01-01,6', 'T: 5,6 | Date labels: 2025-01-01,2025-01-01'],
  ['Mix,A⏎1:2,5⏎1:4,6', 'A: 5,6 | Mix labels: 1:2,1:4'],
  ['Acceleration (g),Accelerating mass (g)⏎1,2', 'Acceleration g₀: 1 | Accelerating_mass g: 2'],
  ['Lap⏎1:23.4⏎1:22.9', 'Lap s: 83.4,82.9'],
  ['Temp (F),T1 [C],Q (C),C (F)⏎1,2,3,4', 'Temp °F: 1 | T1 °C: 2 | Q C: 3 | C F: 4'],
  ['VOLTAGE (V),FORCE (N)⏎1,2', 'VOLTAGE V: 1 | FORCE N: 2'],
  ['n⏎950⏎999⏎1020', 'n: 950,999,1020'],
])('%s is read quietly', async (lines, columns) =>
  expect(await readLines(lines)).toMatchObject({ columns, warnings: '' }),
);

test('text becomes labels, after the numbers, and the file’s order is given', async () =>
  expect(await readLines('m,m (g),note⏎red,2,=1+1⏎blue,3,')).toMatchObject({
    columns: 'm g: 2,3 | m_2 labels: red,blue | note labels: =1+1,',
    order: [1, 0, 2],
  }));

test.each(['DECAY (S)', 'VOLUME (ML)', 'RATE (M/S)'])('%s in capitals is a warning', async (heading) =>
  expect((await readLines(`${heading}⏎1⏎2`)).warnings).toMatch(/in capitals/),
);

test('a mark for no reading is pointed out, and emptied on request', async () => {
  const lines = 'T⏎21.5⏎-9999⏎22';
  expect(await readLines(lines)).toMatchObject({
    columns: 'T: 21.5,-9999,22',
    warnings: expect.stringMatching(/“-9999” in 1 row/),
  });
  expect(await readLines(lines, { missingMarks: 'emptied' })).toMatchObject({
    columns: 'T: 21.5,,22',
    warnings: '',
  });
});

test('a zero byte between digits spoils its cell, and does not join them', async () =>
  expect((await readLines('a,b⏎1,2⏎2,3\x004⏎3,5')).columns).toBe('a: 1,2,3 | b: 2,,5'));

test.each([
  ['0.0%', [0.45, 0.01234], 'y %: 45,1.234'],
  ['0"%"', [45, 52], 'y %: 45,52'],
  ['0.0 "mm"', [1.26, 2], 'y mm: 1.26,2'],
  ['0.00E+00', [1.234, 2e-9], 'y: 1.234,2e-9'],
  ['[Red]0.0', [1, 2], 'y: 1,2'],
  ['mm:ss.0', [83.4 / 86400, 90 / 86400], 'y s: 83.4,90'],
  ['[h]:mm:ss', [1.5, 2], 'y s: 129600,172800'],
  ['d/m/yy h:mm', [45000, 45001.25], 'y s: 0,108000'],
])('a workbook’s format %s', async (format, values, columns) =>
  expect(await readLines(workbook([['y'], ...values.map((value) => [[value, format]])]))).toMatchObject({
    columns,
    warnings: '',
  }),
);

test('an .ods percentage', async () => {
  const row = (value, text) =>
    `<table:table-row><table:table-cell office:value-type="percentage" office:value="${value}"><text:p>${text}</text:p></table:table-cell></table:table-row>`;
  expect((await readLines(openDocument(row(0.451, '45%') + row(0.5, '50,0 %')))).columns).toBe(
    'x_1 %: 45.1,50',
  );
});

test.each([
  ['time', 'PT00H01M23.4S', 'PT00H01M24S', '83.4,84'],
  ['date', '2025-03-14T10:00:00.25', '2025-03-15T10:00:01', '0,86400.75'],
])('an .ods %s keeps its fraction of a second', async (type, first, second, seconds) => {
  const row = (value) =>
    `<table:table-row><table:table-cell office:value-type="${type}" office:${type}-value="${value}" calcext:value-type="${type}"><text:p>shown</text:p></table:table-cell></table:table-row>`;
  expect((await readLines(openDocument(row(first) + row(second)))).columns).toBe(`time s: ${seconds}`);
});

test.each([
  ['t,RH⏎1,(45 ± 2) %⏎2,(47 ± 2) %', 't: 1,2 | RH %: 45,47 | u_RH %: 2,2'],
  ['t,R⏎1,100 ± 5%⏎2,200 ± 5%', 't: 1,2 | R: 100,200 | u_R %: 5,5'],
])('in %s, brackets say what the % belongs to', async (lines, columns) =>
  expect(await readLines(lines)).toMatchObject({ columns, warnings: '' }),
);

test.each([
  [
    'run,start,end⏎1,10:05:00,10:07:30⏎2,10:10:00,10:12:40',
    /start and end each count from their own first row/,
  ],
  ['date,time,T⏎2025-01-01,23:59:00,2⏎,00:01:00,3', /goes back at “2025-01-01 00:01:00”/],
  ['time,T⏎2025-01-01 12:59,2⏎2025-01-01 1:01,3', /goes back at “2025-01-01 1:01”/],
  ['x,dT (K)⏎1,5 °C⏎2,6', /row 2.*If it is a rise/],
])('%s may mislead, and says so', async (lines, warning) =>
  expect((await readLines(lines)).warnings).toMatch(warning),
);

test.each([
  ['R = 100 ± 5%', [{ name: 'R', value: '100', unit: '', interval: '5%' }]],
  ['d = 1.5 x 10^-3 m', [{ name: 'd', value: '1.5e-3', unit: 'm' }]],
  ['c = (4.2 ± 0.1) J/(g K)', [{ name: 'c', value: '4.2', unit: 'J/(g K)', interval: '0.1' }]],
  ['M;1,234;kg', [{ name: 'M', value: '1.234', unit: 'kg' }]],
  ['g = 9.81 m/s^2 (accepted)', [{ name: 'g', value: '9.81', unit: 'm/s^2' }]],
  ['k = 1/2', []],
  ['t = 1:30', []],
])('%s above a table is offered whole, or not at all', async (line, constants) =>
  expect((await readLines(`${line}⏎⏎x;y⏎1;2⏎2;4⏎3;6⏎4;8`)).constants).toEqual(constants),
);

test('a constant whose mark could be either is not offered', async () => {
  expect((await readLines('M;1.234⏎⏎x;y⏎1,5;2⏎2;4⏎3;6')).constants).toEqual([]);
  expect((await readLines('M\t1,234⏎⏎x\ty⏎1\t2⏎2\t4⏎3\t6')).constants).toEqual([]);
});

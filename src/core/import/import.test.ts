import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../worksheet/limits.ts';
import { readTable } from './read-table.ts';
import { openDocument, workbook } from './testing.ts';

const read = (content, options?) =>
  readTable(typeof content === 'string' ? strToU8(content) : content, 'runs.csv', options);
const summary = ({ columns }) =>
  columns.map(({ name, unit, values }) => [name, unit, ...values.map((cell) => cell && Number(cell))]);
const messages = ({ problems }) => problems.map(({ message }) => message).join('\n');

const CLEAN = 'Länge (m),T (°C)\n0.2,21.5\n0.45,-3\n1.5,1200\n';
const WANTED = [
  ['Länge', 'm', 0.2, 0.45, 1.5],
  ['T', '°C', 21.5, -3, 1200],
];
const GERMAN = CLEAN.replaceAll(',', ';').replaceAll('.', ',');

test.each(
  Object.entries({
    clean: CLEAN,
    'a byte-order mark and CRLF': `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`,
    'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
    'UTF-16': Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
    'big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
    'Windows-1252 with an en dash': Buffer.from(GERMAN.replace('-', '\x96'), 'latin1'),
    'semicolons and decimal commas': GERMAN,
    'a sep= line': `sep=;\n${GERMAN}`,
    'grouped thousands': GERMAN.replace('1200', '1.200,0'),
    'quotes and spaces': '"Länge (m)", "T (°C)"\n"0.2", "21.5"\n"0.45", "-3"\n"1.5", "1,200"',
    'aligned with spaces': '# Länge (m)   T (°C)\n  0.2    21.5\n  0.45   -3\n  1.5    1200',
    'a title and a preamble': `Pendulum, group 4\nRate,100\nDate,2024-03-01\n\n${CLEAN}`,
    'empty rows and columns': ',,,\n,Länge (m),,T (°C)\n,0.2,,21.5\n,,,\n,0.45,,-3\n\n,1.5,,1200',
    'units in a row below': CLEAN.replace('Länge (m),T (°C)', 'Länge,T\nm,°C'),
    'other ways to write units': CLEAN.replace('Länge (m),T (°C)', 'Länge / m,T [°C]'),
    'units in the cells': 'Länge,T\n0.2 m,21.5 °C\n0.45 m,-3 °C\n1.5 m,1200 °C',
    'a terminal’s colours': CLEAN.replace('21.5', '\x1b[1;32m21.5\x1b[0m'),
    'a stray zero byte': CLEAN.replace('\n', '\n\0'),
    'a shared prefix': CLEAN.replace('Länge (m),T (°C)', 'Run 1:Länge(m),Run 1:T(°C)'),
    'a repeated header and a footer': `${CLEAN.replace('1.5,', 'Länge (m),T (°C)\n1.5,')}Mean,406`,
    'a workbook': workbook([['Lab 3'], ['Länge (m)', 'T (°C)'], [0.2, 21.5], [0.45, '-3'], [1.5, 1200]]),
  }),
)('%s', async (_, content) => {
  const table = await read(content);
  expect(summary(table)).toEqual(WANTED);
  expect(table.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
});

test('ragged rows and bad cells keep their places, and are named', async () => {
  const table = await read('a,b\n1,oops\n2\n3,4\n5,6');
  expect(summary(table)).toEqual([
    ['a', '', 1, 2, 3, 5],
    ['b', '', '', '', 4, 6],
  ]);
  expect(messages(table)).toContain('In row 2 of the file, b is not a number (“oops”)');
});

test('no row is dropped in silence', async () => {
  expect(messages(await read('Title\na,b\n1,2\n# paused\n3,4\n5,6\nTotal,12'))).toMatch(
    /Row 4 .*\nRow 7 .*\nRow 1 /,
  );
});

test('± cells become a column of intervals', async () => {
  expect((await read('l (cm);n\n20,0 ± 0,1;1\n40,0 +/- 0,2;2')).columns.slice(0, 2)).toEqual([
    { name: 'l', unit: 'cm', values: ['20.0', '40.0'], sources: [{ kind: 'interval', column: 'u_l' }] },
    { name: 'u_l', unit: 'cm', values: ['0.1', '0.2'] },
  ]);
});

test('headers become usable, unique names', async () => {
  const { columns } = await read('x,x,2nd try,ln(V),T² (s²),,sin,=1+1\n1,2,3,4,5,6,7,8');
  expect(columns.map(({ name }) => name)).toEqual([
    'x',
    'x_2',
    'c_2nd_try',
    'ln_V',
    'T2',
    'x_6',
    'sin_1',
    'c_1_1',
  ]);
});

test('one column of decimal commas is one column', async () =>
  expect(summary(await read('T\n1,5\n2,25'))).toEqual([['T', '', 1.5, 2.25]]));

describe('what cannot be read names its cause', () => {
  test.each([
    ['a\tb\n1,234\t5\n2,345\t6', 'ambiguous-number', /“1,234” could be a decimal or thousands/],
    ['1,5\n2,7', 'ambiguous-number', /one number or two columns/],
    ['a,b\n1,5,2,5\n3,5,4,5', 'ambiguous-number', /more cells than the header/],
    ['a,b\n1,"2\n3,4', 'bad-file', /never closed/],
    ['', 'bad-file', /empty/],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), 'bad-file', /damaged/],
    [workbook([['a'], [1]]).slice(0, 200), 'bad-file', /damaged/],
    [workbook([['a'], [1]], '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'), 'too-large', /rows/],
  ])('%#', async (content, code, message) =>
    expect((await read(content)).problems[0]).toMatchObject({
      code,
      message: expect.stringMatching(message),
    }),
  );

  test('and an option settles it', async () => {
    expect(summary(await read('a\tb\n1,234\t5', { decimal: 'point' }))[0]).toEqual(['a', '', 1234]);
    expect(summary(await read('1,5\n2,7', { separator: 'none', headerRow: 0 }))).toEqual([
      ['x_1', '', 1.5, 2.7],
    ]);
  });
});

describe('limits, from both sides', () => {
  const refusal = async (content) =>
    (await read(content)).problems.find(({ severity }) => severity === 'error')?.code;
  test.each([
    ['rows', (n) => `x\n${'1\n'.repeat(n)}`, LIMITS.rows],
    ['columns', (n) => '1;'.repeat(n), LIMITS.columns],
    ['bytes', (n) => 'x\n1\n'.padEnd(n), LIMITS.captureBytes],
  ])('%s', async (_, make, limit) =>
    expect([await refusal(make(limit)), await refusal(make(limit + 1))]).toEqual([undefined, 'too-large']),
  );

  test.each([
    ['one long line', () => '1,'.repeat(9_500_000)],
    ['a file in a zip', () => zipSync({ 'a.csv': new Uint8Array(LIMITS.captureBytes + 1) }, { level: 1 })],
    [
      'repeated cells in an .ods',
      () =>
        openDocument(
          '<table:table-row table:number-rows-repeated="90000"><table:table-cell table:number-columns-repeated="400" office:value-type="float" office:value="1"></table:table-cell></table:table-row>',
        ),
    ],
    ['a Logger Pro column', () => `<DataSet><DataColumn><ColumnCells>${'1\n'.repeat(LIMITS.rows + 1)}`],
    ['a spectrum', () => `$DATA:\n0 9\n${'1\n'.repeat(LIMITS.rows + 1)}`],
  ])('%s', async (_, make) => expect(await refusal(make())).toBe('too-large'));

  test('a workbook is stopped while it unpacks', async () => {
    expect(
      await refusal(zipSync({ 'xl/styles.xml': new Uint8Array(LIMITS.workbookBytes + 1) }, { level: 1 })),
    ).toBe('too-large');
  });
});

test('empty cells beside a comma are not decimals', async () =>
  expect(summary(await read('x,y\n1,\n,3\n'))).toEqual([
    ['x', '', 1, ''],
    ['y', '', '', 3],
  ]));

test('under a chosen header, a first row of ones is not taken for units', async () =>
  expect(summary(await read('a,b\n1,1\n2,4', { headerRow: 1 }))).toEqual([
    ['a', '', 1, 2],
    ['b', '', 1, 4],
  ]));

test('a chosen encoding is obeyed, even where the bytes could be UTF-8', async () => {
  const bytes = Uint8Array.of(0xd0, 0xb8, ...strToU8('\n1\n2'));
  expect((await read(bytes)).columns[0].name).toBe('и');
  expect((await read(bytes, { encoding: 'windows-1251' })).columns[0].name).toBe('Рё');
});

test('UTF-8 with a replacement character in it is still UTF-8', async () =>
  expect(await read('note \uFFFD\uFFFD\nl (µm)\n1\n2')).toMatchObject({
    columns: [{ unit: 'µm' }],
    layout: { encoding: undefined },
  }));

test.each([
  ['Channel,Counts\n0,4\n1,9', [{ kind: 'count' }]],
  ['$DATA:\n0 1\n4\n9', [{ kind: 'count' }]],
  ['Channel,Counts\n0,4.5\n1,9', undefined],
  ['Time,Counts\n0,4\n1,9', undefined],
])('only a spectrum’s whole counts get √N: %j', async (content, sources) =>
  expect((await read(content)).columns.find(({ name }) => /counts/i.test(name)).sources).toEqual(sources),
);

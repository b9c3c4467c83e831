/** Input at each limit. A case is its `limit`, what the refusal `names`, a maker of input of that size, and any options. */
import { CFB } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { CART, inParts, ladder, plateOf } from './worksheets.js';

const MEGABYTE = 2 ** 20;
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const lines = (count, make) => many(count, make).join('');

const zip = (files) =>
  zipSync(Object.fromEntries(files.map(([name, text]) => [name, Buffer.from(text)])), { level: 1 });

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet';

/** Each sheet has the same rows, with numbers in the `columns` that are named. */
function xlsxParts(rows, columns, sheets = 1) {
  const cells = (row) => columns.map((column) => `<c r="${column}${row}"><v>${row % 97}</v></c>`).join('');
  const xml = `<worksheet><sheetData>${lines(rows, (r) => `<row r="${r + 1}">${cells(r + 1)}</row>`)}</sheetData></worksheet>`;
  const listed = lines(sheets, (i) => `<sheet name="S${i}" sheetId="${i + 1}" r:id="r${i}"/>`);
  const related = lines(
    sheets,
    (i) => `<Relationship Id="r${i}" Type="${RELATION}" Target="worksheets/s${i}.xml"/>`,
  );
  return [
    [
      'xl/workbook.xml',
      `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheets>${listed}</sheets></workbook>`,
    ],
    ['xl/_rels/workbook.xml.rels', `<Relationships>${related}</Relationships>`],
    ...many(sheets, (i) => [`xl/worksheets/s${i}.xml`, xml]),
  ];
}

const odsCell = (value, more = '') =>
  `<table:table-cell ${more}office:value-type="float" office:value="${value}" calcext:value-type="float"><text:p>${value}</text:p></table:table-cell>`;
const odsXml = (rows) =>
  `<office:document-content><office:spreadsheet><table:table table:name="Runs">${rows}</table:table></office:spreadsheet></office:document-content>`;
const odsRows = (rows, columns) =>
  odsXml(
    lines(rows, (r) => `<table:table-row>${lines(columns, (c) => odsCell((r + c) % 97))}</table:table-row>`),
  );

const words = (...numbers) => Buffer.from(Uint16Array.from(numbers).buffer);
const record = (type, body) => Buffer.concat([words(type, body.length), body]);
const begin = (kind) => record(0x809, words(0x600, kind, 0, 0, 0, 0, 0, 0));

/** An .xls with a NUMBER record for each cell. SheetJS's own writer takes minutes over one so large. */
function xls(rows, columns) {
  const end = record(0xa, words());
  const named = (at) => record(0x85, Buffer.concat([words(at, 0, 0, 1), Buffer.from('S')]));
  const cells = Buffer.alloc(18 * rows * columns);
  for (let i = 0; i < rows * columns; i++) {
    words(0x203, 14, Math.floor(i / columns), i % columns, 0).copy(cells, 18 * i);
    cells.writeDoubleLE(i / 8, 18 * i + 10);
  }
  const start = begin(5).length + named(0).length + end.length;
  const file = CFB.utils.cfb_new();
  CFB.utils.cfb_add(file, 'Workbook', Buffer.concat([begin(5), named(start), end, begin(0x10), cells, end]));
  return CFB.write(file, { type: 'buffer' });
}

const tenColumns = [...'ABCDEFGHIJ'];
const fiftyColumns = many(50, (place) => (place < 26 ? '' : 'A') + String.fromCharCode(65 + (place % 26)));

/** Spaces after the last part bring them all to a size. */
function paddedTo(bytes, parts) {
  const [name, xml] = parts.pop();
  return [...parts, [name, xml.padEnd(parts.reduce((rest, [, other]) => rest - other.length, bytes))]];
}

/** Lines of 20 numbers, with spaces at the end that bring them to a size. */
function capture(bytes) {
  const line = (i) => `${lines(19, (c) => `${1000 + c + (i % 97)}.25,`)}1\n`;
  return lines(Math.floor(bytes / line(0).length), line).padEnd(bytes);
}

export const FILES = {
  'Rows of a CSV file': [1e5, 'rows', (n) => lines(n, (i) => `${i / 100},${(i % 977) / 8},${i % 13}\n`)],
  'Rows of a CSV file of 500 columns': [
    2e4,
    'cells',
    (n) => lines(n, (i) => `${lines(499, (c) => `${(i + c) % 10};`)}1\n`),
  ],
  'Rows of a capture, as means of 20': [
    2e6,
    '2,000,000 rows',
    (n) =>
      `t (s),CH1 (V),CH2 (V)\n${lines(n, (i) => `${(i / 1e6).toExponential(6)},${Math.sin(i).toExponential(5)},${(i % 97) / 8}\n`)}`,
    { meanOf: 20 },
  ],
  'Bytes of a capture of 20 columns, as means of 10': [
    100 * MEGABYTE,
    '100 MB',
    (n) => capture(n),
    { meanOf: 10 },
  ],
  'Rows kept of a capture of 40 columns': [
    5e4,
    '50,000 rows',
    (n) => lines(n, (i) => `${lines(39, (c) => `${1000 + c + (i % 97)}.2500001,`)}1\n`),
  ],
  'Columns of a CSV file': [
    500,
    'swap rows and columns',
    (n) => lines(400, (i) => `${many(n, (c) => i + c / 8)}\n`),
  ],
  'Columns of aligned text in 49 rows, swapped': [
    1e5,
    'rows',
    (n) => lines(49, () => `${'1 '.repeat(n)}\n`),
    { transposed: true },
  ],
  'Times of a plate of 384 wells, in one long table': [
    260,
    'rows',
    (n) =>
      `Time (s),${many(384, (w) => `${'ABCDEFGHIJKLMNOP'[Math.floor(w / 24)]}${(w % 24) + 1}`)}\n${lines(n, (i) => `${i},${many(384, (w) => (i + w) / 8)}\n`)}`,
    { wells: 'long' },
  ],
  'Rows of a serial log': [1e5, 'rows', (n) => lines(n, (i) => `T: ${20 + (i % 50) / 10} °C pH ${i % 14}\n`)],
  'Rows of a Logger Pro document': [
    1e5,
    'rows',
    (n) =>
      `<DataSet>${`<DataColumn><ColumnCells>${lines(n, (i) => `${i}\n`)}</ColumnCells></DataColumn>`.repeat(5)}`,
  ],
  'Sets of channels in an .lvm': [
    100,
    'sets of channels',
    (n) => `LabVIEW Measurement\n${lines(n, (i) => `X_Value\tv${i}\n${lines(1900, (r) => `${r}\t1.5\n`)}`)}`,
  ],
  'Files in a zip': [1e4, 'files in a zip', (n) => zip(many(n, (i) => [`${i}.csv`, 'a\n1']))],
  'Bytes of a file in a zip': [100 * MEGABYTE, '100 MB', (n) => zip([['a.csv', capture(n)]]), { meanOf: 10 }],
  'Rows of an .xlsx of 10 columns': [1e5, 'rows', (n) => zip(xlsxParts(n, tenColumns))],
  'Bytes of an .xlsx of 5 × 10⁶ numbers, unpacked': [
    200 * MEGABYTE,
    '200 MB',
    (n) => zip(paddedTo(n, xlsxParts(1e5, fiftyColumns))),
  ],
  'Rows of an .xlsx that reach column 1,000': [
    1e4,
    'cells in a workbook',
    (n) => zip(xlsxParts(n, ['A', 'ALL'])),
  ],
  'Sheets of an .xlsx': [1000, 'sheets', (n) => zip(xlsxParts(50, tenColumns, n))],
  'Rows of an .xls of 10 columns': [5e4, 'cells in an .xls', (n) => xls(n, 10)],
  'Bytes of an .ods, unpacked': [
    100 * MEGABYTE,
    '100 MB',
    (n) => zip([['content.xml', odsRows(1e5, 7).padEnd(n)]]),
  ],
  'Repeats of a row of 20 cells in an .ods': [
    5e4,
    'repeated cells',
    (n) =>
      zip([
        [
          'content.xml',
          odsXml(
            `<table:table-row table:number-rows-repeated="${n}">${odsCell(1, 'table:number-columns-repeated="20" ')}</table:table-row>`,
          ),
        ],
      ]),
  ],
};

const within = (interval) => [{ kind: 'interval', interval }];
const column = (name, rows, make) => ({
  name,
  values: many(rows, (row) => `${make(row)}`),
  sources: within('0.1'),
});
const runs = (rows) => [
  { columns: [column('x', rows, (row) => row), column('y', rows, (row) => 2 * row + (row % 7) / 10)] },
];
const sheet = (fields) => JSON.stringify({ version: 2, ...fields });

const graphs = (count, series, curves) =>
  sheet({
    tables: runs(1e4),
    graphs: many(count, () => ({
      x: 'x',
      y: 'y',
      series: many(series, () => ({ x: 'x', y: 'y' })),
      curves: many(curves, (i) => ({ text: `y = ${i + 1} x` })),
    })),
  });

export const WORKSHEETS = {
  'Unknowns of a linear system': [100, 'unknowns', (n) => JSON.stringify(ladder(n))],
  'Unknowns of a cubic system': [
    100,
    'unknowns',
    (n) =>
      sheet({
        variables: [{ name: 'b', value: '4', sources: within('0.1') }],
        equations: many(n, (i) => ({ text: `z${i}^3 + z${i} + z${(i + 1) % n}/2 = b` })),
      }),
  ],
  'Parts, each with a table and a fit': [30, 'parts', (n) => JSON.stringify(inParts(...many(n, () => CART)))],
  'Groups, each with a fit': [500, 'groups', (n) => JSON.stringify(plateOf(n))],
  'Cells that hold results': [
    500,
    'cells',
    (n) =>
      sheet({
        version: 3,
        variables: [{ name: 'b', value: '4', sources: within('0.1') }],
        tables: [{ columns: [{ name: 'y', values: many(n, (i) => `=${i + 1} b`) }] }],
        equations: [{ text: 's = sum(y)' }],
      }),
  ],
  'Full graphs of 10,000 rows': [60, 'graphs', (n) => graphs(n, 20, 20)],
  'Series on each of them': [20, 'series', (n) => graphs(20, n, 0)],
  'Curves on each of them': [20, 'curves', (n) => graphs(20, 0, n)],
  'Bins over 100,000 rows': [
    200,
    'bins',
    (n) =>
      sheet({
        tables: [{ columns: [column('y', 1e5, (row) => row % n)] }],
        graphs: [{ x: 'y', y: 'y', kind: 'histogram', binWidth: '1' }],
      }),
  ],
  'Characters in each of 200 chemical formulas': [
    120,
    '120 characters',
    (n) =>
      sheet({
        equations: many(200, (i) => ({ text: `M${i} = molarmass(${`C${i + 1}`.padEnd(n, 'H')})` })),
      }),
  ],
};

const student = (index, rows) =>
  sheet({
    student: { name: `Student ${index}` },
    tables: [{ columns: [column('x', rows, (row) => 10 + ((row * 31 + index) % 997) / 100)] }],
    equations: [{ text: 'y = 2 x' }, { text: 'm = mean(y)' }],
  });
const classOf = (students, rows) => many(students, (i) => [`${i}.json`, student(i, rows)]);

export const CLASSES = {
  'Students in a zip': [1000, 'students', (n) => zip(classOf(n, 10))],
  'Students with 200,000 cells each': [20, 'cells in all', (n) => zip(classOf(n, 1e5))],
  'Bytes of a zip of 20 worksheets, unpacked': [
    200 * MEGABYTE,
    '200 MB',
    (n) =>
      zip(
        classOf(20, 10).map(([name, text], i) => [name, text.padEnd(i ? 10 * MEGABYTE : n - 190 * MEGABYTE)]),
      ),
  ],
};

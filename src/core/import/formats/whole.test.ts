import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTable } from '../read-table.ts';
import { workbook } from '../testing.ts';

const table = (rows, separator = ',', before = (_row) => '') =>
  rows.map((row, at) => before(at) + row.join(separator)).join('\n');
const lvm = (xColumns, names, rows, before?) =>
  `LabVIEW Measurement\nX_Columns\t${xColumns}\nX0\t0\nDelta_X\t1\n***End_of_Header***\nX_Value\t${names.join('\t')}\tComment\n${table(rows, '\t', before)}`;
const elements = (rows) => rows[0].map((_, place) => rows.map((row) => row[place]).join('\n'));

/** Each reader's file, from names and rows. There may be fewer names than columns, as when someone has added one. */
const WRITERS = {
  CSV: (names, rows) => `${names}\n${table(rows)}`,
  'aligned text': (names, rows) => `${names.join('  ')}\n${table(rows, '  ')}`,
  workbook: (names, rows) => workbook([names, ...rows.map((row) => row.map(Number))]),
  'Rigol with no X': (names, rows) =>
    `${names},Start,Increment\n${names.map(() => 'Volt')},0,1\n${table(rows)}`,
  'Rigol with samples numbered': (names, rows) =>
    `X,${names},Start,Increment\nSequence,${names.map(() => 'Volt')},0,1\n${table(rows, ',', (at) => `${at},`)}`,
  'Rigol with other numbers under X': (names, rows) =>
    `${['X', ...names.slice(1)]},Start,Increment\n${names.map(() => 'Volt')},0,1\n${table(rows)}`,
  'Rigol with t0': (names, rows) => `${names},t0 = 0, tInc = 1\n${table(rows)}`,
  'Tektronix with settings beside': (_, rows) =>
    table(rows, ',', (at) => (at ? ',,,' : 'Record Length,9,Points,')),
  'Tektronix with settings above': (names, rows) =>
    `Horizontal Units,s\nVertical Units,V\n${['TIME', ...names.slice(1)]}\n${table(rows)}`,
  Campbell: (names, rows) =>
    `TOA5,Roof\n${names}\n${names.map(() => 'V')}\n${names.map(() => 'Avg')}\n${table(rows)}`,
  HOBO: (names, rows) => `${names.map((name) => `${name} (LGR S/N: 1)`)}\n${table(rows)}`,
  'repeated headings': (names, rows) =>
    [rows.slice(0, 2), rows.slice(2)].map((part) => `Data Acquisition\n${names}\n${table(part)}`).join('\n'),
  'LabVIEW with no X': (names, rows) => lvm('No', names, rows, () => '\t'),
  'LabVIEW with an X that it denies': (names, rows) => lvm('No', names.slice(1), rows),
  'LabVIEW with one X': (names, rows) => lvm('One', names.slice(1), rows),
  CASSY: (names, rows) => `MIN=0\nDEF=${names.join('\t')}\n${table(rows, '\t')}`,
  LaTeX: (names, rows) => [names, ...rows].map((row) => `${row.join(' & ')} \\\\`).join('\n'),
  'Logger Pro': (_, rows) =>
    `<DataSet>${elements(rows).map((cells) => `<DataColumn><ColumnCells>${cells}</ColumnCells></DataColumn>`)}`,
  'a named log': (_, rows) =>
    table(
      rows.map((row) => row.map((cell, place) => `v${place}: ${cell}`)),
      ' ',
    ),
  'a stamped log': (_, rows) => table(rows, ',', (at) => `10:00:1${at} -> `),
  'a plate reader': (names, rows) =>
    `Well Row,Well Col,${names}\n${table(rows, ',', (at) => `A,${at + 1},`)}`,
};

const tables = fc
  .record({
    width: fc.integer({ min: 2, max: 5 }),
    height: fc.integer({ min: 4, max: 8 }),
    unnamed: fc.nat(1),
  })
  .chain(({ width, height, unnamed }) =>
    fc.record({
      names: fc.constant(Array.from({ length: width - unnamed }, (_, place) => `CH${place + 1}`)),
      rows: fc.array(
        fc.array(
          fc.integer({ min: -900, max: 900 }).map((whole) => `${whole}.25`),
          { minLength: width, maxLength: width },
        ),
        { minLength: height, maxLength: height },
      ),
    }),
  );

test.each(Object.keys(WRITERS))(
  '%s: every column of numbers arrives whole, or the file is refused',
  (format) =>
    fc.assert(
      fc.asyncProperty(tables, async ({ names, rows }) => {
        const { columns, problems } = await readTable(Buffer.from(WRITERS[format](names, rows)));
        const isRefused = problems.some(({ severity }) => severity === 'error');
        expect(isRefused && names.length === rows[0].length).toBe(false);
        if (!isRefused)
          expect(columns.map(({ values }) => values.join('\n'))).toEqual(
            expect.arrayContaining(elements(rows)),
          );
      }),
      { numRuns: Math.ceil((fc.readConfigureGlobal().numRuns ?? 100) / 5) },
    ),
);

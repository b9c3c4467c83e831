import { Fault, note } from '../problems.ts';
import { LIMITS, tooBig } from '../worksheet/limits.ts';
import { columnsOf } from './columns.ts';
import { decode } from './decode.ts';
import { readDelimited } from './delimited.ts';
import { isLabView, readLabView } from './labview.ts';
import { isNamedLog, readNamedLog, withoutTimeStamps } from './serial-log.ts';
import { findStructure } from './structure.ts';
import type { Grid, ImportedTable, ImportOptions } from './types.ts';

const PREVIEW = { rows: 40, columns: 12, characters: 40 };

const startsWith = (bytes: Uint8Array, ...signature: number[]) =>
  signature.every((byte, index) => bytes[index] === byte);

function readText(whole: string, { separator }: ImportOptions): Grid | Fault {
  if (isLabView(whole)) return readLabView(whole);
  const text = withoutTimeStamps(whole);
  const grid = !separator && isNamedLog(text) ? readNamedLog(text) : readDelimited(text, separator);
  if (grid instanceof Fault || text.length === whole.length) return grid;
  return {
    ...grid,
    problems: [...grid.problems, note('read-as', 'The clock time before each line is left out.')],
  };
}

/** The kind of file is told from its contents. Its name only improves a message. */
async function readGrid(bytes: Uint8Array, fileName: string, options: ImportOptions): Promise<Grid | Fault> {
  if (bytes.length > LIMITS.fileBytes) return tooBig('This file', LIMITS.fileBytes);
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    const what = /\.xlsx$/i.test(fileName) ? 'a workbook with a password' : 'an old Excel (.xls) file';
    return new Fault('bad-file', `This is ${what}. Save it as a plain .xlsx or CSV and try again.`);
  }
  if (startsWith(bytes, 0x50, 0x4b, 0x03, 0x04))
    return (await import('./workbook.ts')).readWorkbook(bytes, options.sheet);
  const decoded = decode(bytes, options.encoding);
  if (decoded instanceof Fault) return decoded;
  if (decoded.text.trim() === '') return new Fault('bad-file', 'This file is empty.');
  const grid = readText(decoded.text, options);
  if (grid instanceof Fault) return grid;
  return {
    ...grid,
    layout: { ...grid.layout, encoding: decoded.encoding },
    problems: [...decoded.problems, ...grid.problems],
  };
}

/** Reads a CSV, TSV, text, LabVIEW or Excel file into columns for a worksheet's table. It never rejects. */
export async function readTable(
  bytes: Uint8Array | ArrayBuffer,
  fileName = '',
  options: ImportOptions = {},
): Promise<ImportedTable> {
  const grid = await readGrid(bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes), fileName, options);
  if (grid instanceof Fault) return { columns: [], problems: [grid.toProblem()], layout: {}, preview: [] };
  const structure = findStructure(grid.rows, options.headerRow ?? grid.layout.headerRow);
  const table = columnsOf(grid, structure, grid.layout.decimal ?? options.decimal);
  const preview = grid.rows
    .slice(0, PREVIEW.rows)
    .map((row) => row.slice(0, PREVIEW.columns).map((cell) => cell.slice(0, PREVIEW.characters)));
  const layout = { ...grid.layout, headerRow: structure.header + 1 };
  if (table instanceof Fault) return { columns: [], problems: [table.toProblem()], layout, preview };
  return {
    columns: table.columns,
    problems: [...grid.problems, ...table.problems],
    layout: { ...layout, decimal: table.decimal },
    preview,
  };
}

/** A file's bytes as one sheet of text. The kind of file is told from its contents; its name only improves a message. */
import { Fault, listOf, note, quote } from '../../problems.ts';
import { LIMITS, tooBig } from '../../worksheet/limits.ts';
import { decode } from '../decode.ts';
import { readText, recognized } from '../formats/formats.ts';
import { inPieces } from '../long/pieces.ts';
import type { Grid, ImportedTable, ImportOptions } from '../types.ts';
import { entriesOf, isZip, startsWith, unpack } from './archive.ts';
import { foreignFormat } from './foreign.ts';

const DATA_FILE = /\.(?:csv|tsv|txt|dat|log|lvm|spe|[cqx]mbl|xls[xm]?|ods)$/i;
const NOT_DATA = /(?:^|\/)(?:__MACOSX\/|\.)/;
const ABOUT_THE_DATA = /(?:^|\/)(?:meta\/|read_?me|licen[cs]e)/i;

const isCompoundFile = (bytes: Uint8Array) => startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0);
const isMarkup = (bytes: Uint8Array) =>
  /^\W*<[?!a-z]/i.test(String.fromCharCode(...bytes.subarray(0, 200).filter(Boolean)));
const isWorkbook = (entries: string[]) => entries.some((name) => /^xl\/|^content\.xml$/.test(name));

const unreadable = (fileName: string, clues: string, otherwise: string) =>
  foreignFormat(fileName, clues) ?? new Fault('bad-file', otherwise);

async function openSingle(
  bytes: Uint8Array,
  fileName: string,
  options: ImportOptions,
): Promise<Grid | Fault> {
  const isText = !isZip(bytes) && !isCompoundFile(bytes) && !isMarkup(bytes);
  if (!isText && bytes.length > LIMITS.fileBytes) return tooBig('This file', LIMITS.fileBytes);
  const entries = isZip(bytes) ? entriesOf(bytes) : undefined;
  if (entries instanceof Fault) return foreignFormat(fileName, '') ?? entries;
  if (entries && !isWorkbook(entries))
    return unreadable(
      fileName,
      entries.join('\n'),
      'This zip holds no file of data. Unpack it, and export the data as CSV.',
    );
  if (entries || isCompoundFile(bytes)) {
    const grid = (await import('./workbook.ts')).readWorkbook(bytes, fileName, options.sheet);
    return grid instanceof Fault ? (foreignFormat(fileName, '') ?? grid) : recognized(grid);
  }
  const pieces = isText ? inPieces(bytes, options) : undefined;
  const decoded = decode(pieces?.opening ?? bytes, options.encoding);
  if (decoded instanceof Fault) return decoded;
  const opening = decoded?.text.slice(0, 2000).trimStart() ?? String.fromCharCode(...bytes.subarray(0, 2000));
  const isDocument =
    /^(?:<[?!a-z]|%PDF|\{\s*["\\])/i.test(opening) && !decoded?.text.includes('<ColumnCells>');
  if (!decoded || isDocument || opening.startsWith('vstudm'))
    return unreadable(
      fileName,
      opening,
      'This is not a table of text or a workbook. Export the data as CSV from the program that made it.',
    );
  if (decoded.text.trim() === '' && !pieces) return new Fault('bad-file', 'This file is empty.');
  const grid = pieces ? pieces.read() : readText(decoded.text, options);
  if (grid instanceof Fault) return grid;
  return {
    ...grid,
    layout: { ...grid.layout, encoding: decoded.encoding },
    problems: [...decoded.problems, ...grid.problems],
  };
}

/** The files of data in a zip that is not itself a document, with any that describe the others last. */
function dataFilesIn(bytes: Uint8Array, fileName: string): string[] {
  const entries = isZip(bytes) && entriesOf(bytes);
  if (!Array.isArray(entries) || isWorkbook(entries) || foreignFormat(fileName, '')) return [];
  return entries
    .filter((name) => DATA_FILE.test(name) && !NOT_DATA.test(name))
    .toSorted((a, b) => Number(ABOUT_THE_DATA.test(a)) - Number(ABOUT_THE_DATA.test(b)));
}

/** `layout` lists a zip's files even if the chosen one cannot be read, so that another can be chosen. */
export async function openFile(
  bytes: Uint8Array,
  fileName: string,
  options: ImportOptions,
): Promise<{ grid: Grid | Fault; layout: ImportedTable['layout'] }> {
  if (bytes.length > LIMITS.captureBytes)
    return { grid: tooBig('This file', LIMITS.captureBytes), layout: {} };
  const files = dataFilesIn(bytes, fileName);
  if (files.length === 0) return { grid: await openSingle(bytes, fileName, options), layout: {} };
  const file = files.find((name) => name === options.file) ?? files[0];
  const parts = unpack(bytes, (name) => name === file, `Unpacked, ${quote(file)}`, LIMITS.captureBytes);
  const grid =
    parts instanceof Fault ? parts : await openSingle(parts.get(file) ?? new Uint8Array(), file, options);
  const others = files.filter((name) => name !== file && !ABOUT_THE_DATA.test(name)).map(quote);
  if (others.length && !(grid instanceof Fault))
    grid.problems.push(note('read-as', `${quote(file)} is read. The zip also has ${listOf(others)}.`));
  return { grid, layout: { file, files } };
}

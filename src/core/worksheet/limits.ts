import { Fault } from '../problems.ts';

const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  variables: 500,
  equations: 200,
  /** Unknowns in one system of equations. */
  unknowns: 100,
  equationLength: 2000,
  nesting: 100,
  /** Characters in a name, number, interval or unit. */
  fieldLength: 200,
  sources: 50,
  comparisons: 200,
  parts: 30,
  /** Of one table's rows, by one column. */
  groups: 500,
  formulaCells: 500,
  tables: 60,
  rows: 100_000,
  columns: 500,
  cells: 10_000_000,
  /** Also the most graphs. */
  fits: 60,
  /** Further series, or curves, on one graph. */
  series: 20,
  parameters: 30,
  lookupCellsInFit: 500,
  /** Table rows × arithmetic steps, which bounds the memory of a worksheet. */
  cellSteps: 30_000_000,
  fileBytes: 20 * MEGABYTE,
  /** A file of text that is read in pieces, for a range of its rows or their means. */
  captureBytes: 100 * MEGABYTE,
  captureRows: 2_000_000,
  linkBytes: 20 * MEGABYTE,
  workbookBytes: 200 * MEGABYTE,
  /** An .ods takes about eight times its unpacked size to read. */
  openDocumentBytes: 100 * MEGABYTE,
  /** Students in one class. */
  handIns: 1000,
  /** Cells, typed or calculated, in all the worksheets of a class, which are held at once. */
  classCells: 4_000_000,
  trials: 10_000_000,
  /** Longer links work in a browser, but mail and course pages tend to cut them. */
  shareableLink: 8000,
} as const;

export const tooMany = (what: string, limit: number): Fault =>
  new Fault('too-large', `The limit is ${limit.toLocaleString('en-US')} ${what}.`);

export const tooBig = (what: string, bytes: number): Fault =>
  new Fault('too-large', `${what} is over the limit of ${bytes / MEGABYTE} MB.`);

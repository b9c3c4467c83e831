import type { Fault, Problem } from '../problems.ts';
import type { Column, Decimal } from '../worksheet/types.ts';

/** A space stands for any run of spaces; `none` is a single column. */
export type Separator = '\t' | ';' | '|' | ',' | ' ' | 'none';

/** Whatever is left out is detected. */
export interface ImportOptions {
  separator?: Separator;
  decimal?: Decimal;
  /** The row that holds the names, from 1; 0 for none. */
  headerRow?: number;
  /** A code page such as `windows-1251`. */
  encoding?: string;
  /** One of the files in a zip. */
  file?: string;
  /** A workbook's sheet, or one of the data sets in an instrument's file. */
  sheet?: string;
  /** Swaps the sheet's rows and columns, before `range` and `headerRow` are counted. */
  transposed?: boolean;
  /** The cells to read, such as `B3:D12`. */
  range?: string;
  /** Whether `10:05` is hours and minutes, or minutes and seconds. */
  clock?: 'hours' | 'minutes';
  /** Whether `03/04/2025` is in April or in March. */
  dates?: 'day-first' | 'month-first';
  /** What becomes of a logger's mark for no reading, such as −9999. */
  missingMarks?: 'kept' | 'emptied';
  /** Whether `15° 04′` becomes a number of degrees, as it does by default. A worksheet reads either. */
  angles?: 'degrees' | 'as-written';
  /** A plate's wells keep their `columns`, or become one `long` table of well, time and reading. */
  wells?: 'columns' | 'long';
  /** The runs to take, counted from 1. */
  firstRun?: number;
  lastRun?: number;
  /** Each row is the mean of this many runs. */
  meanOf?: number;
}

/** A table that is read by range or by means: its `runs`, and the rows that there is `room` for. */
export interface Capture {
  runs: number;
  room: number;
}

/** Hears the share of a file that has been read, and is waited for. `false` stops the reading. */
export type Progress = (done: number) => unknown;

export interface ImportedColumn extends Column {
  unit: string;
}

/** A labelled number outside the table. */
export interface ImportedConstant {
  name: string;
  value: string;
  unit: string;
  interval?: string;
}

/** Enough of a sheet to show it and choose from it. Positions count from 0. */
export interface SheetExcerpt {
  height: number;
  width: number;
  /** A long sheet gives only the rows near the ends of its tables. `role` is a row's part in the range that was read. */
  rows: { index: number; cells: string[]; role?: 'heading' | 'skipped' }[];
  /** The tables on the sheet, each with its first headings. */
  tables: { range: string; title: string }[];
}

export interface ImportedTable {
  /** The columns of numbers, and after them those of elapsed time and of labels. */
  columns: ImportedColumn[];
  problems: Problem[];
  /** How the file was read, and its first rows as they stand in it. */
  layout: ImportOptions & { sheets?: string[]; files?: string[]; format?: string; capture?: Capture };
  preview: string[][];
  /** The positions in `columns`, in the order that the file has them. */
  order: number[];
  constants: ImportedConstant[];
  excerpt?: SheetExcerpt;
  /** A sentence on the range or the means that were taken, for the table's field of this name. */
  reduction?: string;
}

/** What follows the opening of a long file. */
export interface Rest {
  /** Those that have a digit, and so are nearly all runs. */
  lines: number;
  /** The last column that is wanted, if not all are. */
  right?: number;
  pieces(): Generator<{ rows: string[][]; problems: Problem[]; done: number } | Fault>;
}

/** A file as rows of text. With a `headerRow` in its layout it is one table; otherwise nothing is known of it yet. */
export interface Grid {
  rows: string[][];
  layout: ImportedTable['layout'];
  problems: Problem[];
  /** The places of columns that a reader worked out, which follow the file's own in `columns`. */
  added?: number[];
  /** Settings that a reader took out of the rows, each as a heading and its number. */
  settings?: string[][];
  rest?: Rest;
  /** In a piece of a long file, how much further down the file its runs stand. */
  skipped?: number;
}

import type { Problem } from '../problems.ts';
import type { Column, Decimal } from '../worksheet/types.ts';

/** A space stands for any run of spaces; `none` is a single column. */
export type Separator = '\t' | ';' | '|' | ',' | ' ' | 'none';

/** Whatever is left out is detected. */
export interface ImportOptions {
  separator?: Separator;
  decimal?: Decimal;
  /** The row that holds the names, from 1; 0 for none. */
  headerRow?: number;
  /** A code page such as `windows-1251`, for a file that is not Unicode. */
  encoding?: string;
  sheet?: string;
}

export interface ImportedColumn extends Column {
  unit: string;
}

export interface ImportedTable {
  columns: ImportedColumn[];
  problems: Problem[];
  /** How the file was read, and its first rows as they stand in it. */
  layout: ImportOptions & { sheets?: string[] };
  preview: string[][];
}

/** A file as rows of text, before anything is known of headers or numbers. */
export interface Grid {
  rows: string[][];
  layout: ImportedTable['layout'];
  problems: Problem[];
}

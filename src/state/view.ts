import { create } from 'zustand';
import type { ImportedColumn } from '../core/doors/files.ts';
import { partOf } from '../core/doors/notation.ts';
import type { Problem } from '../core/doors/report.ts';
import type { LinkOptions } from './link.ts';

export type DialogName = 'examples' | 'open' | 'export' | 'share' | 'lookUp' | 'settings' | 'merge';

export interface ReadFile {
  fileName: string;
  columns: ImportedColumn[];
  problems: Problem[];
}

/** What some files are added as. */
export type Way = 'runs' | 'columns' | 'parts' | 'tables';

/** What is on show. None of it is part of the worksheet. */
export interface ViewState extends LinkOptions {
  dialog?: DialogName;
  /** A table that has just been added, and takes the focus when it is drawn. */
  addedTable?: number;
  /** The same for a part. */
  isPartNew?: boolean;
  /** A file or a pasted block on its way into a table. */
  importing?: { bytes: Uint8Array; fileName: string; table?: number; wantsPreview?: boolean };
  /** Several files, or one that has been read, on their way to join each other or a table. */
  merging?: { files: (File | ReadFile)[]; table?: number; way?: Way };
  /** A graph that is to come on show. */
  wantedGraph?: number;
  /** The name that Look up was opened for. */
  lookingUp?: string;
}

export const useView = create<ViewState>(() => ({}));

/** A result of a part, such as `A.f`, brings its part on show. */
export function show(change: ViewState): void {
  const part = partOf(change.result ?? '');
  useView.setState(part ? { ...change, part } : change);
}

/** What stands for a file's name when a table was pasted. */
export const PASTED = 'the pasted table';

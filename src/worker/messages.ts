import type { ImportedTable, ImportOptions } from '../core/doors/files.ts';
import type { Check, ClassReview, ClassSettings, HandIn, PageReport } from '../core/doors/report.ts';
import type { Worksheet } from '../core/doors/worksheet.ts';

/** The worksheet on the page gets a Monte Carlo check. A `trial` one, for a slider or a sweep, does not. */
export type Channel = 'page' | 'trial';

/** A worksheet whose columns' cells travel apart, and only when the worker does not have them yet. */
export interface Packed {
  worksheet: Worksheet;
  columns: { id: number; values?: string[] }[][];
}

export interface Calls {
  analyze: { input: Packed & { channel: Channel }; output: PageReport };
  /** Fetches the rest of the core. Until then, the page's reports are brief. */
  loadDeferred: { input: null; output: true };
  encode: { input: Packed; output: string };
  readTable: {
    input: { bytes: Uint8Array; fileName: string; options: ImportOptions };
    output: ImportedTable;
  };
  /** Ends the reading of a long file, whose answer is no longer wanted. */
  stopReading: { input: null; output: null };
  gather: { input: { bytes: Uint8Array; fileName: string }; output: HandIn[] };
  /** The limit that a class would be past, in words; blank if none. */
  classLimit: { input: HandIn[]; output: string };
  /** Works out some of a class's worksheets ahead of its review, so that progress can be shown. */
  workOut: { input: string[]; output: null };
  reviewClass: { input: { handIns: HandIn[]; settings: ClassSettings }; output: ClassReview };
  /** Runs the page's check again, slowly enough to watch. */
  replay: { input: null; output: null };
}

export type Request = { [K in keyof Calls]: { id: number; call: K; input: Calls[K]['input'] } }[keyof Calls];

/** A `check` carries the id of the analysis that it belongs to. `progress` is the share of a file that has been read. */
export type Reply = { id: number } & (
  { output: unknown } | { failure: string } | { check: Check } | { progress: number }
);

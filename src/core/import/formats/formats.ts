/** The formats that need more than splitting into cells. A reader returns nothing for a file that is not its own. */
import { Fault } from '../../problems.ts';
import { oversize, readDelimited } from '../delimited.ts';
import type { Grid, ImportOptions } from '../types.ts';
import { readCassy } from './cassy.ts';
import { readLabView } from './labview.ts';
import { readLatex } from './latex.ts';
import { readLoggerPro } from './logger-pro.ts';
import { readCampbell, readHobo, readRepeatedHeadings, readSplitWells } from './loggers.ts';
import { readMaestro } from './maestro.ts';
import { readRigol, readTektronix } from './oscilloscopes.ts';
import { readNamedLog } from './serial-log.ts';
import { readStamped } from './stamps.ts';

/** `skipped` is how many samples of a long file are left out before these, for a reader that works out their times. */
interface Format {
  name: string;
  /** For a format with a syntax of its own. */
  fromText?(text: string, options: ImportOptions, skipped: number): Grid | Fault | undefined;
  /** For one that is a layout of cells, and so survives being saved again by a spreadsheet. */
  fromRows?(rows: string[][], skipped: number): Partial<Grid> | undefined;
}

const FORMATS: Format[] = [
  { name: 'LabVIEW', fromText: readLabView },
  { name: 'Maestro', fromText: readMaestro },
  { name: 'CASSY Lab', fromText: readCassy },
  { name: 'LaTeX', fromText: readLatex },
  { name: 'Serial log', fromText: readNamedLog },
  { name: 'Serial log', fromText: readStamped },
  { name: 'Rigol', fromRows: readRigol },
  { name: 'Tektronix', fromRows: readTektronix },
  { name: 'Campbell TOA5', fromRows: readCampbell },
  { name: 'HOBO', fromRows: readHobo },
  { name: 'Plate reader', fromRows: readSplitWells },
  { name: 'Repeated headings', fromRows: readRepeatedHeadings },
];

const named = (grid: Grid | Fault, format: string) =>
  grid instanceof Fault ? grid : { ...grid, layout: { ...grid.layout, format } };

/** A sheet as its instrument meant it, if it is laid out in one of the formats. */
export function recognized(grid: Grid, skipped = 0): Grid | Fault {
  for (const { name, fromRows } of FORMATS) {
    const read = fromRows?.(grid.rows, skipped);
    if (!read) continue;
    const problems = [...grid.problems, ...(read.problems ?? [])];
    return named({ ...grid, ...read, layout: { ...grid.layout, ...read.layout }, problems }, name);
  }
  return grid;
}

export function readText(text: string, options: ImportOptions, skipped = 0): Grid | Fault {
  // XML has a line for each cell, so the limits on lines do not suit it.
  const document = readLoggerPro(text, options);
  if (document) return named(document, 'Logger Pro');
  const fault = oversize(text.trimEnd());
  if (fault) return fault;
  for (const { name, fromText } of FORMATS) {
    const grid = fromText?.(text, options, skipped);
    if (grid) return named(grid, name);
  }
  const grid = readDelimited(text, options.separator);
  return grid instanceof Fault ? grid : recognized(grid, skipped);
}

/** Rows that are not what they seem: words that name no columns, and numbers that are no readings. */
import { isBare, splitCell } from './cells.ts';
import { ends } from './range.ts';
import { isTime } from './times.ts';

/** A line such as `Start Time, 10:05:00` or `Rate=100, Gain=2`, above the first `run`. */
export function isSettings(row: string[], run: string[]): boolean {
  const cells = row.filter(Boolean);
  const keys = cells.map((cell) => /^(\p{L}[^=]*)=\s*[-\d]/u.exec(cell)?.[1]);
  if (cells.length > 1 && keys.every(Boolean) && new Set(keys).size === keys.length) return true;
  const values = cells.filter((cell) => splitCell(cell) || isTime(cell));
  if (values.length === 0) return false;
  const isLabelled = cells.length === 2 && values[0] !== cells[0];
  return (
    /[:=]$/.test(cells[0]) ||
    (ends(row) > ends(run) + 1 && 2 * values.length >= cells.length) ||
    (isLabelled && (run.filter(Boolean).length > 2 || isTime(cells[1])))
  );
}

/** A whole number, which a spreadsheet may have saved as `1.00` or `1,0E+00`. */
export const wholeIn = (cell = ''): number => (isBare(cell) ? Number(cell.replace(',', '.')) : NaN);

const placeOfOne = (row: string[]) => row.findIndex((cell) => wholeIn(cell) === 1);

/** How far a row counts 1, 2, 3…, if that is all it does after a corner of words. */
function countOf(row: string[]): number {
  const first = placeOfOne(row);
  const numbers = first < 0 ? [] : row.slice(first, ends(row));
  const counts =
    numbers.every((cell, at) => wholeIn(cell) === at + 1) && !row.slice(0, first).some(splitCell);
  return counts ? numbers.length : 0;
}

export const numbersColumns = (row: string[]): boolean => countOf(row) >= 3;

/** The numbers of a plate's columns, with its row A below. */
export function headsGrid(row: string[], ...next: string[][]): boolean {
  const below = next.find((cells) => cells?.some(Boolean));
  return Boolean(below?.includes('A')) && below![placeOfOne(row) - 1] === 'A' && numbersColumns(row);
}

const COUNTER =
  /^(?:trial|run|no|nr|n°|nº|rep|cycle|reading|sample|well|versuch|messung|essai|опыт|номер)(?!\p{L}{4})/iu;

/** Whether the first of some runs only counts the trials below it. It can have no `names` of its own. */
export function numbersTrials([row = [], ...below]: string[][], names: string[] = []): boolean {
  if (below.length === 0 || !numbersColumns(row) || numbersColumns(below[0])) return false;
  const first = placeOfOne(row);
  if (new Set(names.slice(first, ends(row)).filter(Boolean)).size > countOf(row) / 2) return false;
  // With no corner, only readings that are not whole numbers set it apart.
  if (!below[0].slice(0, first).some(Boolean))
    return countOf(row) > 3 && below.length > 1 && !below.flat().some((cell) => /^-?\d+$/.test(cell));
  // In `x, 1, 2, 3` over `y, 4, 5, 7`, the numbers are readings of x.
  const corner = row.slice(0, first).join('');
  return !/\p{L}/u.test(corner) || COUNTER.test(corner);
}

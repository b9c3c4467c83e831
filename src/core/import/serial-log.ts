/** What a microcontroller prints: lines that may be stamped with the time, and may name each value. */
import { warning, type Fault } from '../problems.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import { isVoid, splitCell } from './cells.ts';
import { rowsOfFile } from './rows.ts';
import type { Grid } from './types.ts';

const TIME_STAMP = /^\d\d:\d\d:\d\d\.\d{3} -> /gm;
/** Splits before each `name:` or `name =` that follows a separator. */
const NEXT_PAIR = /\s*[,;|\t]\s*(?=\p{L}[^:=,;|\t]{0,40}[:=])| +(?=\p{L}[\p{L}\d_]{0,40} ?[:=])/u;
const LINES_EXAMINED = 200;

/** The Arduino IDE's clock times, which would run into the first cell. */
export const withoutTimeStamps = (text: string): string => text.replace(TIME_STAMP, '');

/** `T: 23.5 °C, H = 45` as names and cells; nothing unless the whole line is like that. */
function pairsOf(line: string): [name: string, cell: string][] {
  if (line.length > LIMITS.fieldLength) return [];
  const whole = /^(\p{L}[^:=]{0,40}[:=])(.*)$/u.exec(line.trim().replace(/[,;]$/, ''));
  if (!whole) return [];
  const pairs = whole[2]
    .trim()
    .split(NEXT_PAIR)
    .map((piece, index) => (index ? piece : whole[1] + piece).split(/[:=]/).map((part) => part.trim()));
  const isPair = (pair: string[]): pair is [string, string] =>
    pair.length === 2 && (splitCell(pair[1]) !== undefined || isVoid(pair[1]));
  return pairs.every(isPair) && new Set(pairs.map(([name]) => name)).size === pairs.length ? pairs : [];
}

/** Whether most lines name their values, with the same few names over and over. */
export function isNamedLog(text: string): boolean {
  const lines = text
    .slice(0, 50_000)
    .split('\n', LINES_EXAMINED)
    .filter((line) => /[\p{L}\d]/u.test(line));
  const named = lines.map(pairsOf).filter(({ length }) => length);
  const names = named.flat().map(([name]) => name);
  return named.length > lines.length / 2 && names.length >= 1.5 * new Set(names).size;
}

/** A column for each name. A row ends when a name comes round again. */
export function readNamedLog(text: string): Grid | Fault {
  const places = new Map<string, number>();
  const rows: string[][] = [];
  const skipped: number[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    const pairs = pairsOf(line);
    if (pairs.length === 0 && /[\p{L}\d]/u.test(line)) skipped.push(index);
    for (const [name] of pairs) if (!places.has(name)) places.set(name, places.size);
    const first = Math.min(...pairs.map(([name]) => places.get(name)!));
    if (rows.length === 0 || rows.at(-1)!.length > first) rows.push([]);
    for (const [name, cell] of pairs) rows.at(-1)![places.get(name)!] = cell;
    if (rows.length > LIMITS.rows) return tooMany('rows', LIMITS.rows);
    if (places.size > LIMITS.columns) return tooMany('columns', LIMITS.columns);
  }
  const message = `${rowsOfFile(skipped)} ${skipped.length === 1 ? 'is' : 'are'} left out: no name and value.`;
  return {
    rows: [[...places.keys()], ...rows.map((row) => Array.from(row, (cell = '') => cell))],
    layout: { headerRow: 1 },
    problems: skipped.length ? [warning('rows-left-out', message)] : [],
  };
}

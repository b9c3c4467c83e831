/** What a microcontroller prints: lines that name each value, and may be stamped with the time. */
import { warning, type Fault } from '../../problems.ts';
import { LIMITS, tooMany } from '../../worksheet/limits.ts';
import { isVoid, splitCell } from '../cells.ts';
import { isUnit } from '../headers.ts';
import { rowsOfFile } from '../rows.ts';
import type { Grid, ImportOptions } from '../types.ts';
import { headed } from './instrument.ts';
import { unstamped } from './stamps.ts';

type Pair = [name: string, cell: string];

/** Splits before each `name:` or `name =` that follows a separator. */
const NEXT_PAIR = /\s*[,;|\t]\s*(?=\p{L}[^:=,;|\t]{0,40}[:=])| +(?=\p{L}[\p{L}\d_]{0,40} ?[:=])/u;
const LINES_EXAMINED = 200;
const LONGEST_LINE = 500;

/** `T: 23.5 °C, H = 45` as names and cells; nothing unless the whole line is like that. */
function tidyPairs(line: string): Pair[] {
  const whole = /^(\p{L}[^:=]{0,40}[:=])(.*)$/u.exec(line.trim().replace(/[,;]$/, ''));
  if (!whole) return [];
  const pairs = whole[2]
    .trim()
    .split(NEXT_PAIR)
    .map((piece, index) => (index ? piece : whole[1] + piece).split(/[:=]/).map((part) => part.trim()));
  const isPair = (pair: string[]): pair is Pair =>
    pair.length === 2 && (splitCell(pair[1]) !== undefined || isVoid(pair[1]));
  return pairs.every(isPair) ? pairs : [];
}

/** A number, a clock time or a failed reading, but not the digit in a name or unit such as `CO2` or `m/s^2`. */
const VALUE =
  /(?<![\p{L}\d_^.]|\p{L}-)(\d+(?::\d+){1,2}(?:\.\d+)?|[-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?(?!\d* ?[:=])|nan\b|ovf\b)/iu;
const BETWEEN = /^[\s,;|]+|[\s,;|:=]+$/g;

/** The text between two values, as the unit of the first and the name of the second. */
function unitAndName(text: string, isLast: boolean): [unit: string, name: string] {
  const [, space, word, rest] = /^(\s*)([^\s,;|]*)(.*)$/.exec(text)!;
  const name = rest.replace(BETWEEN, '');
  const unit = word.replace(/^[\^*'º?�]+([CF])$/, '°$1');
  const endsValue =
    isLast ||
    (!name && /^[°%]/.test(unit)) ||
    (name && (isUnit(unit) || /^(?:[,;|\t]| {2})/.test(rest) || (!space && !/^\p{L}/u.test(word))));
  return endsValue ? [unit, name] : ['', text.replace(BETWEEN, '')];
}

/** `T: 21.4^C  Oxygen 8120Time: 0:0:4`, in which every value has words before it, if little else in common. */
function loosePairs(line: string): Pair[] {
  const pieces = line.split(VALUE);
  if (pieces.length < 3 || !pieces.some((piece, at) => at % 2 === 0 && /[:=]\s*$/.test(piece))) return [];
  const pairs: Pair[] = [];
  let name = pieces[0].replace(BETWEEN, '');
  for (let at = 1; at < pieces.length; at += 2) {
    const [unit, next] = unitAndName(pieces[at + 1], at + 2 === pieces.length);
    // The same reading again in another unit, as in `21.5 °C 70.7 °F`.
    if (!name && unit && pairs.length) name = `${pairs.at(-1)![0]} 2`;
    if (!/^\p{L}.{0,40}$/u.test(name)) return [];
    // A plain unit stays in its cell, where it may change from line to line.
    const isPlain = !unit || splitCell(`1 ${unit}`);
    const cell = isPlain && splitCell(pieces[at]) ? `${pieces[at]} ${unit}`.trim() : pieces[at];
    pairs.push([isPlain ? name : headed(name, unit), cell]);
    name = next;
  }
  return name ? [] : pairs;
}

function pairsOf(line: string): Pair[] {
  if (line.length > LONGEST_LINE) return [];
  const tidy = tidyPairs(line);
  const pairs = tidy.length ? tidy : loosePairs(line);
  return new Set(pairs.map(([name]) => name)).size === pairs.length ? pairs : [];
}

/** Whether most lines name their values, with the same few names over and over. */
function isNamedLog(text: string): boolean {
  const lines = text
    .slice(0, 50_000)
    .split('\n', LINES_EXAMINED)
    .map((line) => unstamped(line).rest)
    .filter((line) => /[\p{L}\d]/u.test(line));
  const named = lines.map(pairsOf).filter(({ length }) => length);
  const names = named.flat().map(([name]) => name);
  return named.length > lines.length / 2 && names.length >= 1.5 * new Set(names).size;
}

/** A column for each name, after one for the time. A row ends when a name comes round again. */
export function readNamedLog(
  text: string,
  { separator }: ImportOptions,
  before: number,
): Grid | Fault | undefined {
  if (separator || !isNamedLog(text)) return undefined;
  const places = new Map<string, number>();
  const stamps: string[] = [];
  const rows: string[][] = [];
  const skipped: number[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    const { stamp, rest } = unstamped(line);
    const cells = pairsOf(rest).map(([name, cell]) => {
      if (!places.has(name)) places.set(name, places.size);
      return { place: places.get(name)!, cell };
    });
    if (cells.length === 0) {
      if (/[\p{L}\d]/u.test(rest)) skipped.push(index);
      continue;
    }
    if (rows.length === 0 || cells.some(({ place }) => place < rows.at(-1)!.length)) {
      rows.push([]);
      stamps.push(stamp);
    }
    for (const { place, cell } of cells) rows.at(-1)![place] = cell;
    if (places.size > LIMITS.columns) return tooMany('columns', LIMITS.columns);
    if (rows.length * places.size > LIMITS.cells) return tooMany('cells in a table', LIMITS.cells);
  }
  const table = [[...places.keys()], ...rows.map((row) => Array.from(row, (cell = '') => cell))];
  const message = `${rowsOfFile(skipped, before)} ${skipped.length === 1 ? 'is' : 'are'} left out: no name and value.`;
  return {
    rows: stamps.some(Boolean) ? table.map((row, index) => [stamps[index - 1] ?? 'time', ...row]) : table,
    layout: { headerRow: 1 },
    problems: skipped.length ? [warning('rows-left-out', message)] : [],
  };
}

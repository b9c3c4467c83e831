/** Tables whose cells are set apart by spaces, which may also stand inside a heading or for an empty cell. */
import { LIMITS } from '../worksheet/limits.ts';
import { splitCell } from './cells.ts';
import { unitCell } from './headers.ts';
import { ends } from './range.ts';

interface Word {
  text: string;
  start: number;
  end: number;
}

/** A unit in brackets, the two sides of a ± and the time after a date stay with their neighbour. */
const WORD =
  /"[^"]*"|\d+[-/.]\d+[-/.]\d+ \d+:[\d:.,]+(?: [AP]M)?|[^ \t]+(?:[ \t]*±[ \t]*[^ \t]+|(?<![)\]]) [([][^)\]]*[)\]])?/g;
const ROWS_EXAMINED = 600;
/** Each word that is examined takes an object, and a line may have 200,000 of them. */
const CHARACTERS_EXAMINED = 1_000_000;

const wordsOf = (line: string): Word[] =>
  Array.from(line.replace(/^(\s*)#/, '$1 ').matchAll(WORD), ({ 0: text, index }) => ({
    text: text.replace(/^"(.*)"$/, '$1'),
    start: index,
    end: index + text.length,
  }));

const isData = (words: Word[]) => words.some(({ text }) => splitCell(text));

/** The stretch of the line that each column takes in the full rows; none if they run into each other. */
function columnsOf(full: Word[][]): Omit<Word, 'text'>[] {
  const columns = (full[0] ?? []).map((_, place) => ({
    start: Math.min(...full.map((words) => words[place].start)),
    end: Math.max(...full.map((words) => words[place].end)),
  }));
  return columns.every(({ start }, place) => place === 0 || start > columns[place - 1].end) ? columns : [];
}

/** A short row's words under the columns that they stand in, if that is clear. */
function placed(words: Word[], columns: Omit<Word, 'text'>[]): string[] | undefined {
  const cells = columns.map(() => '');
  let place = 0;
  for (const { text, start, end } of words) {
    while (columns[place]?.end <= start) place++;
    if (!(columns[place]?.start < end) || columns[place + 1]?.start < end) return undefined;
    cells[place++] = text;
  }
  return cells;
}

/** A line's words as one heading for each column, if they line up with the columns' right or left edges. */
function aligned(line: string, columns: Omit<Word, 'text'>[]): string[] | undefined {
  const words = wordsOf(line);
  // A sign makes a column stick out by one.
  const edges = (side: 'start' | 'end') =>
    columns.map((column) => words.findIndex((word) => Math.abs(word[side] - column[side]) <= 1));
  if (columns.length === 0 || words.length <= columns.length || columns.length > LIMITS.columns)
    return undefined;
  const [cuts, other = cuts] = [
    [0, ...edges('end').map((at) => at + 1)],
    [...edges('start'), words.length],
  ].filter(
    (list) => list[0] === 0 && list.at(-1) === words.length && list.every((at, i) => !(at <= list[i - 1])),
  );
  if (String(cuts) !== String(other)) return undefined;
  return cuts?.slice(1).map((end, place) => line.slice(words[cuts[place]].start, words[end - 1].end));
}

/** A line of names as `width` headings, if that can be done in one plain way, and otherwise as its words. */
function headings(line: string, words: string[], below: string[], width: number): string[] {
  const phrases = line
    .replace(/^\s*#/, '')
    .trim()
    .split(/\s{2,}|\t/);
  // "Date Time" heads a single cell here.
  if (words.length === width + 1 && /^\S+ \d+:/.test(below[0]) && /^(?:time|zeit|heure|hora)/i.test(words[1]))
    return words.toSpliced(1, 1);
  if (words.length === width + 1 && words[0].endsWith(':')) return words.slice(1);
  if (words.length > width && phrases.length === width) return phrases;
  // R writes no heading over its row numbers.
  return words.length === width - 1 && below[0] === '1' && line.startsWith('"') ? ['row', ...words] : words;
}

export function splitAtSpaces(text: string): string[][] {
  // A web page aligns with no-break spaces. Between digits, one parts the thousands.
  const lines = text.replace(/\u00A0(?:(?<!\d.)|(?!\d))/g, ' ').split('\n');
  let characters = 0;
  const sample = lines
    .slice(0, ROWS_EXAMINED)
    .filter(({ length }) => (characters += length) <= CHARACTERS_EXAMINED);
  const data = sample.map(wordsOf).filter(isData);
  const widths = data.map(({ length }) => length).toSorted((a, b) => a - b);
  const width = widths[Math.floor(0.75 * widths.length)] ?? 0;
  const columns =
    text.includes('  ') && width * lines.length <= LIMITS.cells
      ? columnsOf(data.filter(({ length }) => length === width))
      : [];
  const rows = lines.map((line) => {
    const words = wordsOf(line);
    const isShort = words.length < columns.length && isData(words);
    return (isShort && placed(words, columns)) || words.map((word) => word.text);
  });
  const first = rows.findIndex((row) => row.length === width && row.some(splitCell));
  /** The row of numbers that a line may head: the table's first, or a later one right below. */
  const runUnder = (index: number) =>
    index < first && index >= first - 3
      ? rows[first]
      : index < ROWS_EXAMINED &&
        rows[index + 1]?.length > 1 &&
        rows[index + 1].every(splitCell) &&
        rows[index + 1];
  return rows.map((row, index) => {
    const run = runUnder(index);
    if (!run || row.some(splitCell)) return row;
    const names = headings(lines[index], row, run, run.length);
    return (names.length > run.length && run.length === width && aligned(lines[index], columns)) || names;
  });
}

/** Rows split at tabs, with the names and units above them split at spaces, if that gives one for each column. */
export function withHeadingsSplit(rows: string[][]): string[][] {
  const first = rows.slice(0, ROWS_EXAMINED).findIndex((row) => row.filter(splitCell).length > 1);
  const width = ends(rows[first] ?? []);
  for (let index = first - 1; index >= Math.max(0, first - 3); index--) {
    const cells = rows[index].filter(Boolean);
    if (cells.length === 0) continue;
    const line = cells.join('\t');
    const words = wordsOf(line).map(({ text }) => text);
    const names = headings(line, words, rows[first], width);
    const isPlain = cells.length === 1 || (rows[index].length < width && line.includes('  '));
    if (!isPlain || names.length !== width || names.some(splitCell)) break;
    rows[index] = names;
    // Only a row of units has names above it.
    if (!names.every((name) => unitCell(name).unit || /^[([#-]/.test(name))) break;
  }
  return rows;
}

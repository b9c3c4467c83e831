/** Tells the runs from whatever else stands among them. */
import { capitalized, Fault, note, quote, rowList, warning, type Problem } from '../problems.ts';
import type { Block } from './blocks.ts';
import { isComment, isVoid, readingTest, splitCell, withoutMark } from './cells.ts';
import { RUNS_COMPARED, SCRATCH_ROWS, scratchAtEnd, sequel } from './continuation.ts';
import { ends } from './range.ts';
import { isRule } from './structure.ts';
import { isTime } from './times.ts';
import type { Grid } from './types.ts';

const STATISTIC =
  'mean|average|avg|total|sum|st\\.? ?d\\.? ?(?:ev|dev|err)\\w*|standard (?:dev|err)\\w*|mittelwert|summe|moyenne';
const SUMMARY = new RegExp(`^\\**(?:${STATISTIC}|std)\\.?\\**\\s*:?$`, 'i');
/** At the foot of a table, a label need only begin like a summary. */
const FOOTER = new RegExp(
  `^\\**(?:(?:${STATISTIC}|median|variance|uncertainty|slope|gradient|intercept)\\b|(?:s\\.?d|sem|std)\\W*$)`,
  'i',
);
/** These could label a run, so they count only below a summary. */
const AFTER_FOOTER = /^\**(?:n|s|σ|se|rsd|cv|count|min|max|minimum|maximum|range|error|r\^?[2²]|value)\W*$/i;

export const isSummaryLabel = (cell: string): boolean => SUMMARY.test(cell);

/** A label after a row's numbers is working at the side, unless the row's first cell is empty. */
function has(row: string[], label: RegExp): boolean {
  const place = row.findIndex((cell) => cell.length < 40 && label.test(cell));
  return place >= 0 && !(row[0] && row.slice(0, place).some(splitCell));
}

/** Where the closing rows of means and totals begin, among the positions `kept`. Plain `summaries` are already out of those. */
function footerStart(rows: string[][], kept: number[], summaries: number[]): number {
  const lastRun = kept.findLastIndex((index) => !has(rows[index], FOOTER) && !has(rows[index], AFTER_FOOTER));
  const summary = summaries.find((index) => index > kept[lastRun]) ?? Infinity;
  const first = kept.slice(lastRun + 1).findIndex((index) => index > summary || has(rows[index], FOOTER));
  return lastRun < 0 || first < 0 ? kept.length : lastRun + 1 + first;
}

/** A last row with no label, holding the sum of a column. */
function looksLikeTotal(rows: string[][], kept: number[]): boolean {
  const last = rows[kept.at(-1)!];
  if (kept.length < 3 || last[0] || !rows[kept.at(-2)!][0]) return false;
  return last.some((_, place) => {
    const values = kept.map((index) => Number(rows[index][place]?.replace(',', '.')));
    const total = values.pop()!;
    return Math.abs(values.reduce((sum, value) => sum + value) / total - 1) < 1e-9;
  });
}

/** Closing rows such as `Gear ratio, 6.5`, with words where every run has a number. */
function notesStart(rows: string[][], kept: number[]): number {
  const isWords = (index: number) => /^\p{L}/u.test(rows[index][0]) && !isVoid(rows[index][0]);
  const isClosing = (index: number) => isWords(index) || !rows[index][0];
  if (kept.length === 0 || !isClosing(kept.at(-1)!)) return kept.length;
  const first = kept.findIndex(isWords);
  return first > 1 && splitCell(rows[kept[0]][0]) && kept.slice(first).every(isClosing) ? first : kept.length;
}

/** The runs after one of a few empty rows, if nothing shows that they carry on from those before it. */
function afterGaps(rows: string[][], kept: number[]): number[] {
  const gaps = [...kept.keys()].filter((at) => at > 1 && !rows[kept[at] - 1].some(Boolean));
  function isDoubtful(at: number) {
    const runs = kept.slice(Math.max(0, at - RUNS_COMPARED), at).map((index) => rows[index]);
    const row = rows[kept[at]];
    // A first cell that is filled once for several rows starts a group.
    if (row[0] && !runs.at(-1)![0]) return false;
    const isNewLabel =
      row[0] && !splitCell(row[0]) && !isTime(row[0]) && runs.every(([label]) => label !== row[0]);
    const follows = sequel(runs, row);
    if (isNewLabel) return follows !== 'step' && kept.length - at <= SCRATCH_ROWS;
    return !isTime(row[0]) && (follows === 'break' || follows === 'unordered');
  }
  return gaps.length > 2 ? [] : gaps.filter(isDoubtful).map((at) => kept[at]);
}

export const rowsOfFile = (list: number[], skipped = 0): string =>
  `${capitalized(rowList(list.map((row) => row + skipped)))} of the file`;

/** Rows whose cells may stand under the wrong names. */
function misfits({ rows, layout, skipped }: Grid, header: number, kept: number[]): Problem[] {
  const problems: Problem[] = [];
  const names = rows[header]?.length ?? Infinity;
  const long = kept.filter((index) => ends(rows[index]) > names && rows[index].slice(names).some(splitCell));
  if (long.length && layout.separator === ',') {
    const message = `${rowsOfFile(long, skipped)} ${long.length === 1 ? 'has' : 'have'} more cells than the header has names. A comma inside a number would do that: save the file with semicolons or tabs, or choose the separator.`;
    problems.push(new Fault('ambiguous-number', message).toProblem());
  }
  if (layout.separator !== ' ') return problems;
  const widest = kept.reduce((most, index) => Math.max(most, rows[index].length), 0);
  const short = kept.filter((index) => rows[index].length < widest);
  if (short.length) {
    const message = `${rowsOfFile(short, skipped)} ${short.length === 1 ? 'is' : 'are'} short, and spaces do not show which cell is missing. The last is taken to be.`;
    problems.push(warning('read-as', message));
  }
  if (header >= 0 && names !== widest) {
    const message = `The header has ${names} words but the rows have ${widest} cells, so names may stand over the wrong columns. Check them.`;
    problems.push(warning('read-as', message));
  }
  return problems;
}

export function leftOut(
  { rows, skipped }: Pick<Grid, 'rows' | 'skipped'>,
  list: number[],
  kind: typeof note,
  why: string,
): Problem[] {
  if (list.length === 0) return [];
  const first = quote(rows[list[0]].filter(Boolean).map(withoutMark).join(' '));
  return [
    kind(
      'rows-left-out',
      `${rowsOfFile(list, skipped)} (${first}) ${list.length === 1 ? 'is' : 'are'} left out: ${why}.`,
    ),
  ];
}

/** The positions of a block's runs. Whatever else stands among them is named in a problem. */
export function dataRows(
  grid: Grid,
  { top, groups, header, units, start }: Block,
): { kept: number[]; problems: Problem[] } {
  const { rows, skipped = 0 } = grid;
  const isReading = readingTest(rows.slice(start));
  const [kept, above, text, summaries]: number[][] = [[], [], [], []];
  rows.forEach((row, index) => {
    if (index < top || [groups, header, units].includes(index) || !row.some(Boolean)) return;
    if (index < start) {
      if (!isRule(row)) above.push(index);
    } else if (kept.length && has(row, SUMMARY)) summaries.push(index);
    else if (!isComment(row) && (row.some(isReading) || row.every(isVoid))) kept.push(index);
    else text.push(index);
  });
  const footer = kept.splice(footerStart(rows, kept, summaries));
  const notes = kept.splice(notesStart(rows, kept));
  const scratch = kept.splice(
    kept.length - scratchAtEnd(kept.slice(-RUNS_COMPARED).map((index) => rows[index])),
  );
  const problems = [
    ...leftOut(
      grid,
      above,
      above.some((index) => rows[index].filter(Boolean).every(splitCell)) ? warning : note,
      'above the runs',
    ),
    ...leftOut(grid, text, warning, 'text among the data'),
    ...leftOut(grid, scratch, warning, 'calculated, not measured'),
    ...leftOut(grid, notes, warning, 'a note, not a run'),
    ...leftOut(
      grid,
      [...summaries, ...footer].toSorted((a, b) => a - b),
      warning,
      'a summary, not a run',
    ),
    ...misfits(grid, header, kept),
  ];
  const numbers = rows[header]?.filter(splitCell) ?? [];
  if (numbers.length && units < 0)
    problems.push(
      note(
        'read-as',
        `${rowsOfFile([header])} is taken for names, and so are its numbers, such as ${quote(withoutMark(numbers[0]))}.`,
      ),
    );
  if (units >= 0 && units < header)
    problems.push(note('read-as', `${rowsOfFile([units])} is taken for the units of the names below it.`));
  const doubt = (message: string) => problems.push(warning('read-as', message));
  if (looksLikeTotal(rows, kept))
    doubt(
      `${rowsOfFile(kept.slice(-1), skipped)} looks like a total. If it is, select only the rows above it.`,
    );
  const apart = afterGaps(rows, kept).map((row) => row + skipped);
  if (apart.length)
    doubt(
      `The table is read on past an empty row, at ${rowList(apart)} of the file. If the runs end there, select only those above.`,
    );
  return { kept, problems };
}

/** Tells the runs from whatever else stands among them. */
import { capitalized, Fault, note, quote, rowList, warning, type Problem } from '../problems.ts';
import { isComment, isVoid, splitCell } from './cells.ts';
import { isRule, type Structure } from './structure.ts';
import type { Grid } from './types.ts';

const STATISTIC =
  'mean|average|avg|total|sum|st\\.? ?d\\.? ?(?:ev|dev|err)\\w*|standard (?:dev|err)\\w*|mittelwert|summe|moyenne';
const SUMMARY = new RegExp(`^\\**(?:${STATISTIC}|std)\\.?\\**\\s*:?$`, 'i');
/** At the foot of a table, a label need only begin like a summary. */
const FOOTER = new RegExp(
  `^\\**(?:(?:${STATISTIC}|median|variance|uncertainty)\\b|(?:s\\.?d|sem|std)\\W*$)`,
  'i',
);
/** These could label a run, so they count only below a summary. */
const AFTER_FOOTER = /^\**(?:n|s|σ|se|rsd|cv|count|min|max|minimum|maximum|range|error)\W*$/i;

/** How far a row's cells reach. */
export const ends = (row: string[]): number => row.findLastIndex(Boolean) + 1;

const has = (row: string[], label: RegExp) => row.some((cell) => cell.length < 40 && label.test(cell));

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

/** A row of other names or units, over each column where the run above has a number. */
function headsAnotherTable(row: string[], run: string[], headings: (string[] | undefined)[]): boolean {
  const cells = run.flatMap((cell, place) => (splitCell(cell) ? (row[place] ?? '') : []));
  const isRepeat = headings.some((heading) => heading?.filter(Boolean).join() === row.filter(Boolean).join());
  return new Set(cells).size > 1 && !cells.some(isVoid) && !isComment(row) && !isRepeat;
}

export const rowsOfFile = (list: number[]): string => `${capitalized(rowList(list))} of the file`;

/** Rows whose cells may stand under the wrong names. */
function misfits({ rows, layout }: Grid, header: number, kept: number[]): Problem[] {
  const problems: Problem[] = [];
  const names = header < 0 ? Infinity : rows[header].length;
  const long = kept.filter((index) => ends(rows[index]) > names && rows[index].slice(names).some(splitCell));
  if (long.length && layout.separator === ',') {
    const message = `${rowsOfFile(long)} ${long.length === 1 ? 'has' : 'have'} more cells than the header has names. A comma inside a number would do that: save the file with semicolons or tabs, or choose the separator.`;
    problems.push(new Fault('ambiguous-number', message).toProblem());
  }
  if (layout.separator !== ' ') return problems;
  const widest = kept.reduce((most, index) => Math.max(most, rows[index].length), 0);
  const short = kept.filter((index) => rows[index].length < widest);
  if (short.length) {
    const message = `${rowsOfFile(short)} ${short.length === 1 ? 'is' : 'are'} short, and spaces do not show which cell is missing. The last is taken to be.`;
    problems.push(warning('read-as', message));
  }
  if (header >= 0 && names !== widest) {
    const message = `The header has ${names} words but the rows have ${widest} cells, so names may stand over the wrong columns. Check them.`;
    problems.push(warning('read-as', message));
  }
  return problems;
}

/** The positions of the rows of data. Whatever else stands among them is named in a problem. */
export function dataRows(grid: Grid, { header, units, start }: Structure, problems: Problem[]): number[] {
  const { rows } = grid;
  const [kept, above, text, summaries, another]: number[][] = [[], [], [], [], []];
  rows.forEach((row, index) => {
    if (index === header || index === units || !row.some(Boolean)) return;
    if (index < start) {
      if (!isRule(row)) above.push(index);
    } else if (another.length) another.push(index);
    else if (kept.length && has(row, SUMMARY)) summaries.push(index);
    else if (!isComment(row) && (row.some(splitCell) || row.every(isVoid))) kept.push(index);
    else if (
      header >= 0 &&
      kept.length &&
      headsAnotherTable(row, rows[kept.at(-1)!], [rows[header], rows[units]])
    )
      another.push(index);
    else text.push(index);
  });
  const footer = kept.splice(footerStart(rows, kept, summaries));
  const say = (list: number[], kind: typeof note, why: string) => {
    if (list.length === 0) return;
    const first = quote(rows[list[0]].filter(Boolean).join(' '));
    const message = `${rowsOfFile(list)} (${first}) ${list.length === 1 ? 'is' : 'are'} left out: ${why}.`;
    problems.push(kind('rows-left-out', message));
  };
  say(
    above,
    above.some((index) => rows[index].filter(Boolean).every(splitCell)) ? warning : note,
    'above the table',
  );
  say(text, warning, 'text among the data');
  say(
    [...summaries, ...footer].toSorted((a, b) => a - b),
    warning,
    'a summary, not a run',
  );
  say(another, warning, 'the headings change there. To import that part instead, make it the header row');
  if (looksLikeTotal(rows, kept))
    problems.push(
      warning(
        'read-as',
        `${rowsOfFile(kept.slice(-1))} looks like a total. If it is, delete it from the table.`,
      ),
    );
  problems.push(...misfits(grid, header, kept));
  return kept;
}

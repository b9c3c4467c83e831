/** A capture with more runs than a table holds, cut to a range of them or to the means of blocks. */
import { numberInput } from '../../notation/format.ts';
import { Fault, listOf, warning, type Problem } from '../../problems.ts';
import { LIMITS, tooMany } from '../../worksheet/limits.ts';
import { gistOf } from '../alike.ts';
import { headsAnotherTable, type Block } from '../blocks.ts';
import { isBare, splitCell } from '../cells.ts';
import { columnsOf, type Columns } from '../columns.ts';
import { cellsIn, readRange } from '../range.ts';
import { dataRows } from '../rows.ts';
import { isTime } from '../times.ts';
import type { Capture, Grid, ImportOptions, Progress } from '../types.ts';
import { Means } from './means.ts';

/** Every cell that is kept is text of its own, which takes some fifty bytes. */
const MOST_CELLS = 2_000_000;

const counted = (count: number) => count.toLocaleString('en-US');
const isReading = (cell: string) => splitCell(cell) !== undefined;

export const isReduced = ({ firstRun, lastRun, meanOf }: ImportOptions): boolean =>
  [firstRun, lastRun, meanOf].some((option) => option !== undefined);

/** The runs of a table that begins with `kept`, and how many rows of it there is room for. */
export function captureOf({ rest }: Grid, { left, right }: Block, kept: number[]): Capture {
  const room = rest ? Math.floor(MOST_CELLS / (right - left + 1)) : LIMITS.rows;
  return { runs: kept.length + (rest?.lines ?? 0), room: Math.min(LIMITS.rows, room) };
}

/** How many rows of the sheet each run takes. Some programs leave an empty line after every one. */
export const strideOf = (kept: number[]): number =>
  Math.round((kept.at(-1)! - kept[0]) / (kept.length - 1)) || 1;

/** Options whose range reaches beyond the opening of a long file, with that range as runs. */
export function withRangeAsRuns(options: ImportOptions, { rest, rows }: Grid, kept: number[]): ImportOptions {
  const range = rest && readRange(options.range ?? '');
  if (!range || range.bottom < rows.length) return options;
  const runAt = (row: number) => 1 + (row - kept[0]) / strideOf(kept);
  const { firstRun = 1, lastRun = Infinity } = options;
  const before = Math.max(0, Math.ceil(runAt(range.top)) - 1);
  return {
    ...options,
    firstRun: before + firstRun,
    lastRun: Math.min(before + lastRun, Math.floor(runAt(range.bottom))),
  };
}

function refusalOf({ runs, room }: Capture, options: ImportOptions): Fault | undefined {
  const { firstRun = 1, lastRun = Math.max(runs, firstRun), meanOf = 1 } = options;
  if (![firstRun, lastRun, meanOf].every((count) => Number.isInteger(count) && count > 0))
    return new Fault(
      'bad-file',
      'The first run, the last run and the runs in each mean are whole numbers from 1.',
    );
  if (firstRun > Math.min(lastRun, runs))
    return new Fault(
      'bad-file',
      `The first run must not come after the last, which is ${counted(Math.min(lastRun, runs))}.`,
    );
  const wanted = Math.min(lastRun, runs) - firstRun + 1;
  if (wanted <= room * meanOf) return undefined;
  const { message } = tooMany('rows', room);
  return new Fault(
    'too-large',
    `${message} Of these ${counted(wanted)} runs, take a shorter range, or the means of ${counted(Math.ceil(wanted / room))} or more at a time.`,
  );
}

/** What was done, for the report. */
function account(first: number, last: number, runs: number, size: number): string | undefined {
  const taken = last - first + 1;
  const range = taken < runs && `${counted(first)} to ${counted(last)} of the ${counted(runs)} in the file`;
  if (size === 1) return range ? `These are readings ${range}.` : undefined;
  const from = range ? `readings ${range}` : `the ${counted(runs)} in the file`;
  const short = taken % size ? ` The last is the mean of ${counted(taken % size)}.` : '';
  return `Each row is the mean of ${counted(size)} successive readings, from ${from}.${short}`;
}

/** The places of the columns of dates and clock times. */
const clocksOf = ({ rows }: Grid, [first]: number[]) =>
  (rows[first] ?? []).flatMap((cell, place) => (isTime(cell) ? place : []));

interface Piece {
  sheet: Grid;
  kept: number[];
  /** How many of its first runs ended the piece before it. */
  repeated: number;
  /** Which of its runs the next piece begins with: the last that tells the time. */
  link: number;
  problems: Problem[];
  done: number;
}

/** The table's pieces, each as a sheet with the table's headings and, to carry its clock on, the run before it. */
function* sheetsOf(grid: Grid, block: Block, kept: number[]): Generator<Piece | Fault> {
  const clocks = clocksOf(grid, kept);
  const linkIn = (rows: string[][], runs: number[]) =>
    runs.findLastIndex((index) => clocks.every((place) => isTime(rows[index][place] ?? '')));
  let link = linkIn(grid.rows, kept);
  yield { sheet: grid, kept, link, repeated: 0, problems: [], done: 0 };
  const top = grid.rows.slice(0, block.start);
  const headings = [block.header, block.units].map((row) => top[row]?.filter(Boolean).join());
  let [before, read] = [grid.rows[kept[link]], grid.rows.length];
  for (const piece of grid.rest?.pieces() ?? []) {
    if (piece instanceof Fault) return yield piece;
    // A table that reaches the sheet's side takes in any cell beyond it, so that none is lost unseen.
    const lines = cellsIn(piece.rows, {
      ...block,
      top: 0,
      bottom: Infinity,
      right: grid.rest!.right ?? Infinity,
    });
    const end = lines.findIndex(
      (row, at) =>
        !isBare(row[0] ?? '') &&
        !row.some(isReading) &&
        !headings.includes(row.filter(Boolean).join()) &&
        headsAnotherTable(row, [], lines[at + 1] ?? [], isReading),
    );
    const rows = [...top, before, ...(end < 0 ? lines : lines.slice(0, end))];
    const sheet = { ...grid, rows, skipped: read - top.length - 1 };
    const runs = dataRows(sheet, { ...block, top: block.start });
    const problems = [...piece.problems, ...runs.problems];
    const message = `New headings end the table at row ${read + end + 1} of the file. What follows is left out.`;
    if (end >= 0) problems.push(warning('rows-left-out', message));
    link = linkIn(rows, runs.kept);
    yield { sheet, kept: runs.kept, link, repeated: 1, problems, done: piece.done };
    if (end >= 0) return;
    [before, read] = [rows[runs.kept[link]], read + lines.length];
  }
}

/** Seconds counted from the start of a piece, as counted from the start of the file. */
function carriedOn(values: string[], last: string | undefined): string[] {
  const shift = Number(last) - Number(values[0]);
  return last && values[0] && shift
    ? values.map((value) => value && numberInput(Number((Number(value) + shift).toFixed(6)), 15))
    : values;
}

/** The columns of a table whose first runs are `kept`. What has been `said` already is not said again. */
export async function readCapture(
  grid: Grid,
  block: Block,
  kept: number[],
  options: ImportOptions,
  { said, onProgress }: { said: Problem[]; onProgress?: Progress },
): Promise<(Columns & { reduction?: string }) | Fault> {
  const capture = captureOf(grid, block, kept);
  if (capture.runs > LIMITS.captureRows) return tooMany('rows', LIMITS.captureRows);
  const refusal = refusalOf(capture, options);
  if (refusal && kept.length) return refusal;
  const { firstRun = 1, lastRun = Infinity, meanOf = 1 } = options;
  const gists = new Set(said.map(({ message }) => gistOf(message)));
  const problems: Problem[] = [];
  let first: Columns | undefined;
  let means: Means[] = [];
  let [runs, lasts, isWhole] = [0, [] as (string | undefined)[], true];
  const layout: ImportOptions = {};
  const clocks = clocksOf(grid, kept);

  for (const piece of sheetsOf(grid, block, kept)) {
    if (piece instanceof Fault) return piece;
    if (runs >= lastRun) {
      isWhole = false;
      break;
    }
    const table = columnsOf(
      piece.sheet,
      block,
      piece.kept,
      { ...options, clock: options.clock ?? layout.clock, angles: 'degrees' },
      { rows: Infinity },
    );
    if (table instanceof Fault) return table;
    if (!first) [first, means] = [table, table.columns.map((column) => new Means(column, meanOf))];
    const { places } = first;
    const matches = table.columns.map(({ name }, at) =>
      means.findIndex(({ column }, own) => places[own] === table.places[at] && column.name === name),
    );
    const changed = table.columns.find(({ unit, labels, values }, at) => {
      const column = means[matches[at]]?.column;
      return (column?.unit !== unit || column.labels !== labels) && values.some(Boolean);
    });
    if (changed)
      return new Fault(
        'bad-file',
        `The column ${changed.name} is not the same after run ${counted(runs)} as before it. Take a range that ends there.`,
      );
    const cells = means.map((_, own) => {
      const values = table.columns[matches.indexOf(own)]?.values ?? [];
      return clocks.includes(places[own]) ? carriedOn(values, lasts[own]) : values;
    });
    lasts = cells.map((values) => values[piece.link]);
    for (let row = piece.repeated; row < piece.kept.length; row++)
      if (++runs >= firstRun && runs <= lastRun)
        means.forEach((each, own) => each.add(cells[own][row] ?? ''));
    Object.assign(layout, { ...table.layout, ...layout });
    for (const problem of [...piece.problems, ...table.problems]) {
      const gist = gistOf(problem.message);
      const isAboutClock = piece.repeated && problem.severity === 'note' && problem.code === 'read-as';
      if (!gists.has(gist) && !isAboutClock) problems.push(problem);
      gists.add(gist);
    }
    if ((await onProgress?.(piece.done)) === false) return new Fault('bad-file', 'The reading was stopped.');
  }

  const last = Math.min(runs, lastRun);
  const late = refusalOf({ ...capture, runs }, options);
  if (late) return late;
  const columns = means.map((each) => each.finished());
  const mixed = means.filter(({ isMixed }) => isMixed).map(({ column }) => column.name);
  if (mixed.length)
    problems.push(
      warning(
        'read-as',
        `Some means are over runs that differ in ${listOf(mixed)}, which is left empty there.`,
      ),
    );
  const reduction = account(firstRun, last, isWhole ? runs : capture.runs, meanOf);
  return { ...first!, columns, layout, problems, reduction };
}

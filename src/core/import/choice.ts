/** Settles which cells of a sheet are read: the user's choice, or else the likeliest block. */
import { Fault, note, quote, type Problem } from '../problems.ts';
import { LIMITS, tooBig, tooMany } from '../worksheet/limits.ts';
import { findBlocks, likeliest, type Block, type FoundBlock } from './blocks.ts';
import { readingTest, splitCell } from './cells.ts';
import { numbersColumns } from './false-headings.ts';
import { splitHeading } from './headers.ts';
import { cellsIn, flipped, overlap, rangeText, readRange, transposed, widthOf, type Range } from './range.ts';
import { isSummaryLabel } from './rows.ts';
import { findStructure, ROWS_EXAMINED, shifted } from './structure.ts';
import { isTime } from './times.ts';
import type { Grid, ImportOptions } from './types.ts';
import { areWells, isTimeLabel, isWell } from './wells.ts';

export interface Choice {
  /** The sheet, with rows and columns swapped if `isTransposed`. */
  rows: string[][];
  isTransposed: boolean;
  blocks: FoundBlock[];
  block: Block;
  problems: Problem[];
}

const wholeOf = (rows: string[][]): Range => ({
  top: 0,
  left: 0,
  bottom: Math.max(
    0,
    rows.findLastIndex((row) => row.some(Boolean)),
  ),
  right: Math.max(0, widthOf(rows) - 1),
});

/** A range with its headings: on `headerRow`, or its own, or else those of the table that it is cut from. */
function blockIn(rows: string[][], range: Range, headerRow?: number, blocks: Block[] = []): Block {
  const top = headerRow ? headerRow - 1 : range.top;
  const cells = cellsIn(rows, { ...range, top, bottom: Math.min(range.bottom, top + ROWS_EXAMINED) });
  const own = shifted(findStructure(cells, headerRow && 1, readingTest(cells)), top);
  const parent = blocks.find(
    (block) => block.header >= 0 && block.header <= range.top && overlap(block, range),
  );
  const isCutFrom =
    parent &&
    (headerRow === undefined
      ? own.header < 0 || [parent.groups, parent.header, parent.units].includes(own.header)
      : own.header === parent.header);
  if (isCutFrom)
    return {
      ...range,
      groups: parent.groups,
      header: parent.header,
      units: parent.units,
      start: Math.max(range.top, parent.start),
    };
  return { ...range, ...own, start: Math.max(range.top, own.start) };
}

/** A plate's kinetic run with a row for each well, under the times, which are labelled so or stand as headings. */
function hasWellsDown(rows: string[][], block: Block): boolean {
  const cells = cellsIn(rows, { ...block, bottom: Math.min(block.bottom, block.top + ROWS_EXAMINED) });
  const place = [0, 1].find((at) => areWells(cells.map((row) => row[at] ?? '')));
  if (place === undefined) return false;
  const heads = cells.slice(
    0,
    cells.findIndex((row) => isWell(row[place] ?? '')),
  );
  return heads.some((row) => {
    const times = row.filter((cell) => splitCell(cell) || isTime(cell));
    const isDuration = (cell: string) =>
      isTime(cell) || /^(?:s|sec|min|h)$/.test(splitCell(cell)?.unit ?? '');
    const isLabelled = row.slice(0, 4).some(isTimeLabel);
    return times.length >= 2 && (isLabelled || times[0] === '0' || times.every(isDuration));
  });
}

/** Names down the side and runs across. It is `sure` if the names carry units. */
function liesAcross(rows: string[][], block: Block): 'sure' | 'perhaps' | undefined {
  if (hasWellsDown(rows, block)) return 'sure';
  if (block.bottom - block.start >= LIMITS.columns) return undefined;
  const body = cellsIn(rows, { ...block, top: block.start }).filter(
    (row) => row.some(Boolean) && !isSummaryLabel(row[0]),
  );
  const runs = Math.max(0, ...body.map((row) => row.filter(splitCell).length));
  if (runs < 3 || body.some(([name]) => !name || splitCell(name))) return undefined;
  const units = body.map(([name]) => splitHeading(name).unit).filter(Boolean);
  const isUnnamed = block.header < 0 || numbersColumns(rows[block.header].slice(block.left, block.right + 1));
  if (block.header >= 0 && isUnnamed && body.length === 1 && body[0][0] !== 'A') return 'sure';
  if (units.length >= body.length / 2 && (isUnnamed || new Set(units).size > 1)) return 'sure';
  const areNames = new Set(body.map(([name]) => name)).size === body.length;
  return areNames && (units.length === body.length || (block.header < 0 && runs > body.length))
    ? 'perhaps'
    : undefined;
}

export function choose(grid: Grid, options: ImportOptions): Choice | Fault {
  const { transposed: isTransposed = false } = options;
  if (isTransposed && grid.rest) return tooBig('To swap its rows and columns, this file', LIMITS.fileBytes);
  if (isTransposed && grid.rows.length * widthOf(grid.rows) > LIMITS.cells)
    return tooMany('cells in a table', LIMITS.cells);
  const rows = isTransposed ? transposed(grid.rows) : grid.rows;
  const whole = wholeOf(rows);
  const ownHeader = isTransposed ? undefined : grid.layout.headerRow;
  const blocks: FoundBlock[] = ownHeader
    ? [{ ...blockIn(rows, whole, ownHeader), kind: 'table', weight: 1 }]
    : findBlocks(rows);
  const chosen = (block: Block, ...problems: Problem[]) => ({ rows, isTransposed, blocks, block, problems });
  const { headerRow } = options;

  if (options.range !== undefined) {
    const range = readRange(options.range);
    if (!range)
      return new Fault('bad-file', `${quote(options.range)} is not a range of cells, such as B3:D12.`);
    // A long file's later rows are read under the headings of its opening.
    if (grid.rest && range.top >= whole.bottom && range.bottom > whole.bottom)
      range.top = likeliest(blocks)?.start ?? 0;
    const bottom = Math.max(range.top, Math.min(range.bottom, whole.bottom));
    const right = Math.max(range.left, Math.min(range.right, whole.right));
    return chosen(blockIn(rows, { ...range, bottom, right }, headerRow, blocks));
  }
  if (headerRow !== undefined) {
    const below = blocks.filter(({ bottom }) => bottom >= headerRow);
    const range =
      below.find(({ header }) => headerRow > 0 && header === headerRow - 1) ?? likeliest(below) ?? whole;
    return chosen(blockIn(rows, { ...range, top: headerRow ? headerRow - 1 : range.top }, headerRow));
  }
  const block = likeliest(blocks) ?? blockIn(rows, whole);
  const across = options.transposed === undefined && !ownHeader && !grid.rest && liesAcross(rows, block);
  if (across === 'perhaps')
    return chosen(block, note('read-as', 'If each row holds one quantity, swap rows and columns.'));
  // A mean under the runs would become a column of one cell.
  let { bottom } = block;
  while (bottom > block.start && isSummaryLabel(rows[bottom][block.left] ?? '')) bottom--;
  const range = rangeText(flipped({ ...block, bottom }));
  const swapped = across && choose(grid, { transposed: true, range });
  if (!swapped || swapped instanceof Fault) return chosen(block);
  return {
    ...swapped,
    problems: [note('read-as', 'The runs go across the sheet, so its rows and columns are swapped.')],
  };
}

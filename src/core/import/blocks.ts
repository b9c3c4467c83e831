/** Finds the rectangular blocks of numbers on a sheet, and which of them is likeliest to be the data. */
import { isComment, isVoid, readingTest, type ReadingTest } from './cells.ts';
import { continues, RUNS_COMPARED, SCRATCH_ROWS, sequel } from './continuation.ts';
import { headsGrid } from './false-headings.ts';
import { isUnit, splitHeading } from './headers.ts';
import { cellsIn, overlap, transposed, widthOf, type Range } from './range.ts';
import { findStructure, ROWS_EXAMINED, shifted, topOf, type Structure } from './structure.ts';

/** A range, with the rows of the sheet that hold its names, its units and its first run. */
export interface Block extends Range, Structure {}

export interface FoundBlock extends Block {
  /** A `list` has a label and a value in each row. `scraps` are a few numbers that form no table. */
  kind: 'table' | 'list' | 'scraps';
  weight: number;
  /** For tables that stand side by side and are read as one: each of them. */
  parts?: FoundBlock[];
}

/** How far above its numbers a heading may stand. */
const HEADING_ROWS = 6;
/** Bounds on the search, which leave time in proportion to the sheet. */
const MOST = { blocks: 1000, cells: 2_000_000 };

/** The cells that no block has taken yet. A row is the sheet's own until a block takes from it. */
class Remainder {
  readonly rows: string[][];
  readonly isReading: ReadingTest;

  constructor(readonly sheet: string[][]) {
    this.rows = [...sheet];
    this.isReading = readingTest(sheet);
  }

  line(row: number, { left, right }: Range): string[] {
    const cells = this.rows[row] ?? [];
    return left === 0 && cells.length <= right + 1 ? cells : cells.slice(left, right + 1);
  }

  /** Whether an earlier block took cells from this stretch of a row. */
  isTaken(row: number, { left, right }: Range): boolean {
    const [now, before] = [this.rows[row], this.sheet[row]];
    return now !== before && before.slice(left, right + 1).some((cell, at) => cell && !now[left + at]);
  }

  take({ top, left, bottom, right }: Range): void {
    const none: string[] = [];
    for (let row = top; row <= bottom; row++) {
      const cells = this.rows[row];
      if (left === 0 && cells.length <= right + 1) this.rows[row] = none;
      else this.rows[row] = (cells === this.sheet[row] ? [...cells] : cells).fill('', left, right + 1);
    }
  }

  /** The rectangle round a cell that has only empty cells along its sides, or the first rows of it. */
  regionAt(row: number, place: number): Range {
    const region = { top: row, left: place, bottom: row, right: place };
    const across = (at: number) => this.line(at, region).some(Boolean);
    const down = (at: number) => this.rows.slice(region.top, region.bottom + 1).some((cells) => cells[at]);
    for (;;) {
      if (down(region.right + 1)) region.right++;
      else if (down(region.left - 1)) region.left--;
      else if (row - region.top < ROWS_EXAMINED / 2 && across(region.top - 1)) region.top--;
      else if (region.bottom - region.top < ROWS_EXAMINED && across(region.bottom + 1)) region.bottom++;
      else if (region.top === region.bottom && headsGrid(this.line(row, region), this.line(row + 2, region)))
        region.bottom++;
      else return region;
    }
  }
}

/** A row of names over all the numbers of the row below or, if given, over each number of the run `above`. */
export function headsAnotherTable(
  row: string[],
  above: string[],
  below: string[],
  isReading: ReadingTest,
): boolean {
  if (isComment(row)) return false;
  const over = above.flatMap((cell, place) => (isReading(cell) ? (row[place] ?? '') : []));
  if (new Set(over).size > 1 && !over.some(isVoid)) return true;
  const names = below.flatMap((cell, place) => (isReading(cell) ? (row[place] ?? '') : []));
  return new Set(names).size > 1 && !names.some(isVoid);
}

/** The table's last row. It ends at other headings, and at a gap or a remark unless more runs follow. */
function lastRow(rest: Remainder, block: Block): number {
  const line = (row: number) => rest.line(row, block);
  const isRun = (cells: string[]) => cells.some(rest.isReading);
  const words = (cells: string[]) => cells.filter(Boolean).join();
  function pieceAt(row: number) {
    const ahead = Array.from({ length: SCRATCH_ROWS + 1 }, (_, step) => line(row + step));
    return ahead.slice(
      0,
      [...ahead, []].findIndex((cells) => !cells.some(Boolean)),
    );
  }
  const headings = [block.header, block.units].map((row) => words(line(row)));
  const isGrid = headsGrid(line(block.header), line(block.start));
  const runs: string[][] = [];
  let [last, lastRun, gap, usualGap, spaced, isAfterRemark] = [block.start, block.start, 0, 1, 0, false];
  for (let row = block.start; row < rest.rows.length && !rest.isTaken(row, block); row++) {
    const cells = line(row);
    if (!cells.some(Boolean)) {
      gap++;
      continue;
    }
    // A plate's grid ends with its letters.
    if (isGrid && (headsGrid(cells, line(row + 1)) || /\p{L}{3}/u.test(cells[0]))) return last;
    // Missing readings below a gap say nothing of whether the table goes on.
    if (gap && cells.every(isVoid)) continue;
    if (gap && runs.length === 1) usualGap = gap;
    const isUsual = gap <= 1 || gap === usualGap;
    if (isRun(cells)) {
      // Some programs leave an empty line after every row.
      spaced = gap && isUsual ? spaced + 1 : 0;
      const isSetApart = (gap && spaced <= SCRATCH_ROWS) || isAfterRemark;
      if (runs.length && isSetApart && !continues(runs, pieceAt(row), isUsual)) return gap ? last : lastRun;
      if (runs.push(cells) > RUNS_COMPARED) runs.shift();
      lastRun = row;
    } else if (runs.length) {
      const isRemark = cells.filter(Boolean).length === 1;
      // Below a gap, words belong to the table only as a remark before runs that carry straight on.
      if (gap && !(isRemark && sequel(runs, line(row + 1)) === 'step')) return last;
      const above = block.header < 0 ? [] : runs.at(-1)!;
      if (!headings.includes(words(cells)) && headsAnotherTable(cells, above, line(row + 1), rest.isReading))
        return lastRun;
    }
    isAfterRemark =
      !isRun(cells) && !isComment(cells) && cells.filter(Boolean).length === 1 && !cells.every(isVoid);
    [last, gap] = [row, 0];
  }
  return last;
}

/** The table's last column, short of any labelled working that touches its right side. */
function lastColumn(rest: Remainder, block: Block): number {
  const names = rest.line(block.header, block);
  const body = cellsIn(rest.rows, {
    ...block,
    top: block.start,
    bottom: Math.min(block.bottom, block.start + ROWS_EXAMINED),
  });
  let right = block.right;
  for (let place = block.right - block.left; place > 0 && block.header >= 0; place--) {
    const cells = body.map((row) => row[place]).filter(Boolean);
    const isHeaded = Boolean(names[place]) && !rest.isReading(names[place]);
    if (cells.length > 0.7 * body.length) break;
    // A constant in the row of headings.
    if (isHeaded && cells.length === 0 && rest.isReading(names[place + 1] ?? ''))
      right = block.left + place - 1;
    const isLabels = cells.some((cell) => !rest.isReading(cell) && !isVoid(cell));
    if (isLabels && (!isHeaded || block.left + place < right)) right = block.left + place - 1;
    if (isHeaded) break;
  }
  return right;
}

/** The range less the empty columns at its sides. */
function tightened(rows: string[][], block: Block): Block {
  const cells = cellsIn(rows, block);
  const indent = cells.reduce(
    (least, row) => (row.some(Boolean) ? Math.min(least, row.findIndex(Boolean)) : least),
    Infinity,
  );
  return indent === Infinity
    ? block
    : { ...block, left: block.left + indent, right: block.left + widthOf(cells) - 1 };
}

/** The main table of a region, with its headings and all its runs, which may lie beyond the region. */
function carve(rest: Remainder, region: Range): Block | undefined {
  let { top } = region;
  const isHeadroom = (row: number) =>
    row >= 0 && !rest.isTaken(row, region) && !rest.line(row, region).some(rest.isReading);
  while (region.top - top < HEADING_ROWS && isHeadroom(top - 1)) top--;
  const structure = shifted(
    findStructure(cellsIn(rest.rows, { ...region, top }), undefined, rest.isReading),
    top,
  );
  if (structure.start > region.bottom) return undefined;
  const block = {
    ...region,
    ...structure,
    top: topOf(structure),
  };
  // Working at the side is no guide to where the table ends.
  block.right = lastColumn(rest, block);
  block.bottom = lastRow(rest, block);
  return tightened(rest.rows, block);
}

function weighed(rest: Remainder, block: Block): FoundBlock {
  const sample = cellsIn(rest.sheet, {
    ...block,
    top: block.start,
    bottom: Math.min(block.bottom, block.start + 99),
  });
  const counts = sample.map((row) => row.filter(rest.isReading).length);
  const runs = sample.filter((_, row) => counts[row]);
  const names = rest.sheet[block.header]?.slice(block.left, block.right + 1) ?? [];
  const isLabelled = runs.every(([label]) => label && !rest.isReading(label));
  const unitsOf = (row: string[]) =>
    splitHeading(row[0]).unit || row.slice(1).find((cell) => !rest.isReading(cell) && isUnit(cell));
  const isList =
    isLabelled &&
    counts.every((count) => count <= 2) &&
    (block.header < 0 ||
      names.some((name) => /^(?:value|wert|valeur|valor)$/i.test(name)) ||
      new Set(runs.map(unitsOf)).size > 2);
  // Prose with numbers in it has few columns that are numbers all the way down.
  const columns = transposed(runs).map((cells) => cells.filter((cell) => !isVoid(cell)));
  const numbers = columns
    .map((cells) => [cells.filter(rest.isReading).length, cells.length])
    .reduce((sum, [count, all]) => sum + (count >= 0.8 * all ? count : 0), 0);
  const purity = numbers / (columns.flat().length || 1);
  const isResults =
    names.some((name) => /^(?:slope|gradient|intercept)\b/i.test(name)) && runs.length <= SCRATCH_ROWS;
  const isTable =
    !isResults && purity > 0.3 && runs.length > (block.right === block.left ? 3 : block.header < 0 ? 2 : 1);
  const size = (numbers * (block.bottom - block.start + 1)) / sample.length;
  const trust = isList ? 0.2 : block.header < 0 || runs.length < 2 ? 1 : 2;
  return {
    ...block,
    kind: isList ? 'list' : isTable ? 'table' : 'scraps',
    weight: size * trust * Math.sqrt(purity),
  };
}

/** Tables that an empty column divides, but that start on the same row, are one. */
function sideBySide(blocks: FoundBlock[]): FoundBlock[] {
  const joined: FoundBlock[] = [];
  for (const block of blocks.toSorted((a, b) => a.start - b.start || a.left - b.left)) {
    const before = joined.at(-1);
    const isLevel = before?.bottom === block.bottom;
    const isPartner =
      before?.header === block.header &&
      before.start === block.start &&
      block.left - before.right <= 3 &&
      (before.kind === 'list') === (block.kind === 'list') &&
      (isLevel || (block.header >= 0 && [before, block].every(({ start, bottom }) => bottom - start >= 2)));
    const parts = isPartner ? [...(before.parts ?? [before]), block] : [];
    const whole = isPartner && {
      ...before,
      top: Math.min(before.top, block.top),
      groups: before.groups ?? block.groups,
      units: Math.max(before.units, block.units),
      right: block.right,
      bottom: Math.max(before.bottom, block.bottom),
      weight: before.weight + block.weight,
      parts,
    };
    if (whole && !blocks.some((other) => overlap(other, whole) && !parts.includes(other)))
      joined[joined.length - 1] = whole;
    else joined.push(block);
  }
  return joined;
}

/** The blocks of a sheet, from the top. */
export function findBlocks(sheet: string[][]): FoundBlock[] {
  const rest = new Remainder(sheet);
  const blocks: FoundBlock[] = [];
  let examined = 0;
  const hasTime = () => blocks.length < MOST.blocks && examined < MOST.cells;
  const { rows } = rest;
  for (let row = 0; row < rows.length; row++) {
    for (let place = 0; place < rows[row].length; place++) {
      while (rows[row][place] && hasTime() && rest.isReading(rows[row][place])) {
        const region = rest.regionAt(row, place);
        examined += (region.bottom - region.top + HEADING_ROWS) * (region.right - region.left + 1);
        const block = carve(rest, region);
        if (block) blocks.push(weighed(rest, block));
        rest.take(block ?? region);
      }
    }
  }
  return sideBySide(blocks);
}

/** The first block that is not much smaller than the largest. */
export function likeliest(blocks: FoundBlock[]): FoundBlock | undefined {
  const most = Math.max(...blocks.map(({ weight }) => weight));
  return blocks.find(({ weight }) => weight >= most / 2);
}

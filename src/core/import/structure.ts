/** Finds where the names, the units and the data are among a file's rows. */
import { isName } from '../notation/names.ts';
import { isBare, isComment, isVoid, splitCell, type ReadingTest } from './cells.ts';
import { splitHeading, unbracketed, unitCell } from './headers.ts';
import { headsGrid, isSettings, numbersTrials } from './false-headings.ts';
import { areWells, isTimeLabel, isWell } from './wells.ts';

/** Positions among the rows; −1 for a row that is absent. */
export interface Structure {
  /** A row above the header, whose headings span several columns or both rows; or one below it, of what wells hold. */
  groups?: number;
  header: number;
  units: number;
  start: number;
}

/** The same rows, counted from `by` rows higher. */
export const shifted = ({ groups, header, units, start }: Structure, by: number): Structure => ({
  groups: groups === undefined ? groups : groups + by,
  header: header < 0 ? header : header + by,
  units: units < 0 ? units : units + by,
  start: start + by,
});

/** The first of a table's rows, headings included. */
export const topOf = ({ groups = -1, header, units, start }: Structure): number =>
  Math.min(start, ...[groups, header, units].filter((row) => row >= 0));

type Kind = 'blank' | 'text' | 'mixed' | 'data';

/** Far enough to pass any instrument's preamble. */
export const ROWS_EXAMINED = 600;

/** Settings that stand right on top of a plate's grid pass for its first runs. */
const GRID_CAPTION_ROWS = 5;

const filled = (row: string[]) => row.filter(Boolean).length;

/** A blank row, or a line drawn across the table. */
export const isRule = (row: string[]): boolean => row.every((cell) => /^[-=_:+ ]*$/.test(cell));

/** Each row's kind, judged by the columns that hold numbers in the rows richest in them. */
function classify(
  rows: string[][],
  isReading: ReadingTest,
): { kinds: Kind[]; counts: number[]; width: number } {
  const numbers = rows.map((row) => row.map(isReading));
  const counts = numbers.map((row) => row.filter(Boolean).length);
  const weights = new Map<number, number>();
  for (const count of counts) weights.set(count, (weights.get(count) ?? 0) + count);
  const [width] = [...weights].reduce((a, b) => (b[1] >= a[1] ? b : a), [0, 0]);
  const typical = numbers.filter((_, index) => counts[index] >= width);
  const isNumeric = (column: number) => typical.filter((row) => row[column]).length >= typical.length / 2;
  const numeric = Array.from(
    { length: Math.max(0, ...typical.map((row) => row.length)) },
    (_, column) => column,
  ).filter(isNumeric);
  const kinds = rows.map((row, index): Kind => {
    if (filled(row) === 0) return 'blank';
    const cells = numeric.map((column) => row[column] ?? '');
    // A row of dashes is a rule, or says that there are no units.
    if (cells.every(isVoid) && cells.some((cell) => /\w/.test(cell))) return 'data';
    if (!numeric.some((column) => numbers[index][column]) || isComment(row)) return 'text';
    return numeric.some((column, at) => !numbers[index][column] && !isVoid(cells[at])) ? 'mixed' : 'data';
  });
  return { kinds, counts, width };
}

const isUnitCell = (cell: string) => cell !== '#' && unitCell(cell).unknownUnit === undefined;

function isUnitsRow(row: string[], names: string[] | undefined): boolean {
  const cells = row.filter(Boolean);
  if (
    !names ||
    cells.length === 0 ||
    filled(names) < cells.length ||
    row.some((cell, index) => cell && !names[index])
  )
    return false;
  const units = cells.filter(isUnitCell).length;
  if (cells.every((cell) => cell !== unbracketed(cell))) return true;
  // Under a preamble's "Rate, 1000", t is the time and not the tonne.
  if (cells[0] === 't' && names.some(splitCell)) return false;
  const areNames =
    new Set(names.filter(Boolean)).size === filled(names) && !names.some((name) => name.endsWith(':'));
  return areNames && units > cells.length / 2 && (filled(names) > 1 || isName(names.find(Boolean)!));
}

/** Whether units stand over the names. Where both rows could be units, as `t, V` could, they must be the plainer. */
function areUnitsAbove(row: string[], names: string[]): boolean {
  const cells = row.filter(Boolean);
  const isLettering = cells.every((cell, at) => cell === String.fromCharCode(65 + at));
  if (
    2 * cells.length <= filled(names) ||
    isLettering ||
    cells.filter(isUnitCell).length < 0.75 * cells.length ||
    !isUnitsRow(row, names)
  )
    return false;
  if (!isUnitsRow(names, row)) return names.every((name) => !splitHeading(name).unit);
  const areSymbols = (list: string[]) => list.every((cell) => !cell || isName(cell));
  return names[0] === 't' || (!areSymbols(row) && areSymbols(names));
}

/** Whether a row heads each column that `names` leave bare, and spans some that they do not. */
function areGroups(row: string[], names: string[], run: string[]): boolean {
  const bare = [...run.keys()].filter((place) => run[place] && !names[place]);
  return bare.length > 0 && bare.every((place) => row[place]) && filled(row) > bare.length;
}

/** A heading in a row of wells, with what is `held` below it. */
function besideWells(name = '', held = ''): string {
  if (isWell(name)) return name;
  return isTimeLabel(held) || !name ? held : name.replace(/^well.*/i, 'series');
}

/** Each column's heading. Under a group such as `Time (s)`, a name with no unit takes the group's. */
export function headingsOf(rows: string[][], { groups = -1, header }: Structure): string[] {
  const [above = [], names = []] = [rows[groups], rows[header]];
  // The corner's “Well” names the row of wells, and not the column under it.
  if (above.length === 0) return areWells(names) ? names.map((name) => name.replace(/^wells?$/i, '')) : names;
  if (groups > header)
    return Array.from({ length: Math.max(above.length, names.length) }, (_, place) =>
      besideWells(names[place], above[place]),
    );
  let group = '';
  return Array.from({ length: Math.max(above.length, names.length) }, (_, place) => {
    if (above[place] || !names[place]) group = above[place] ?? '';
    if (!names[place]) return group;
    const { name, unit } = splitHeading(group);
    const own = isBare(names[place]) ? `${name} ${names[place]}` : names[place];
    return unit && !splitHeading(own).unit ? `${own} [${unit}]` : own;
  });
}

/**
 * Where the table starts: the first run of data that is as wide as the table, and either has a full row of
 * names above it or is no mere line or two. That passes over a preamble's "Rate, 100".
 */
function findStart(rows: string[][], { kinds, counts, width }: ReturnType<typeof classify>): number {
  const runs: { start: number; length: number; isWide: boolean; isHeaded: boolean }[] = [];
  let lastText: string[] | undefined = [];
  kinds.forEach((kind, index) => {
    if (kind === 'text') lastText = rows[index];
    if (kind !== 'data') return;
    if (lastText)
      runs.push({ start: index, length: 0, isWide: false, isHeaded: filled(lastText) >= Math.max(2, width) });
    lastText = undefined;
    runs.at(-1)!.length++;
    runs.at(-1)!.isWide ||= counts[index] >= width;
  });
  const enough = Math.min(3, Math.max(...runs.map(({ length }) => length)));
  return (
    (runs.find(({ isWide, isHeaded, length }) => isWide && (isHeaded || length >= enough)) ?? runs[0])
      ?.start ?? kinds.length
  );
}

/** The names and units among the `candidates`, which are the rows above the `start`, nearest first. */
function headingRows(rows: string[][], candidates: number[], start: number, width: number): Structure {
  // A lone word over the times or the labels is a title.
  const isWide = (index: number) =>
    filled(rows[index]) >= Math.min(width, 2) &&
    (filled(rows[index]) > 1 ||
      !rows[start]?.some(splitCell) ||
      splitCell(rows[start][rows[index].findIndex(Boolean)] ?? '') ||
      filled(rows[start]) === 1);
  const [first, second] = candidates.map((index) => rows[index]);
  const wells = candidates.slice(1, 3).find((index) => areWells(rows[index]));
  if (wells !== undefined && !areWells(first) && !isUnitsRow(first, rows[wells]))
    return { groups: candidates[0], header: wells, units: -1, start };
  const place = candidates.slice(0, 4).findIndex(isWide);
  const [nearest = -1, next] = isUnitsRow(first ?? [], second)
    ? candidates
    : candidates.slice(Math.max(0, place));
  if (nearest < 0) return { header: -1, units: -1, start };
  if (next === nearest - 1 && areUnitsAbove(rows[next], rows[nearest]))
    return { header: nearest, units: next, start };
  if (isUnitsRow(rows[nearest], rows[next])) return { header: next, units: nearest, start };
  if (!isWide(nearest)) return { header: -1, units: -1, start };
  const isGrouped =
    next === nearest - 1 &&
    !rows[next].some(splitCell) &&
    areGroups(rows[next], rows[nearest], rows[start] ?? []);
  return { groups: isGrouped ? next : undefined, header: nearest, units: -1, start };
}

export function findStructure(
  all: string[][],
  headerRow: number | undefined,
  isReading: ReadingTest,
): Structure {
  if (headerRow !== undefined) {
    const header = headerRow - 1;
    const next = all[header + 1] ?? [];
    // A 1 among units means "none", but a row of nothing else is data.
    const others = next.filter((cell) => cell && cell !== '1');
    const hasUnits = others.length > 0 && !others.some(splitCell) && isUnitsRow(next, all[header]);
    return { header, units: hasUnits ? header + 1 : -1, start: header + (hasUnits ? 2 : 1) };
  }
  const rows = all.slice(0, ROWS_EXAMINED);
  const classified = classify(rows, isReading);
  const { kinds, width } = classified;
  let start = findStart(rows, classified);
  const above = [...kinds.keys()].filter((index) => index < start && !isRule(rows[index])).toReversed();
  // Rows with a bad cell at the top of the data belong to it, if a header stands above them.
  const firstText = above.findIndex((index) => kinds[index] !== 'mixed');
  if (firstText > 0 && filled(rows[above[firstText]]) >= width && !isUnitsRow(rows[above[0]], rows[above[1]]))
    start = above.splice(0, firstText).at(-1)!;
  const candidates = above.filter(
    (index) => kinds[index] !== 'data' && !isSettings(rows[index], rows[start] ?? []),
  );
  const grid = rows
    .slice(0, start + GRID_CAPTION_ROWS)
    .findIndex((row, index) => headsGrid(row, rows[index + 1], rows[index + 2]));
  if (grid >= 0) return { header: grid, units: -1, start: grid + 1 };
  const structure = headingRows(rows, candidates, start, width);
  const { header } = structure;
  if (!numbersTrials(rows.slice(start, start + 3), rows[header])) return structure;
  return {
    groups: header >= 0 && header === start - 1 ? header : undefined,
    header: start,
    units: -1,
    start: start + 1,
  };
}

/** What stands on the sheet outside the table: said to be left out and, if it is a labelled number, offered. */
import { nameKey } from '../notation/names.ts';
import { listOf, note, quote, warning, type Problem } from '../problems.ts';
import type { Decimal } from '../worksheet/types.ts';
import type { Block, FoundBlock } from './blocks.ts';
import { numberStyle, splitCell, withoutMark } from './cells.ts';
import type { Choice } from './choice.ts';
import { isUnit, namesFor, splitHeading, unbracketed } from './headers.ts';
import { holds, overlap, rangeText, shareColumns, type Range } from './range.ts';
import { isSummaryLabel, leftOut } from './rows.ts';
import { isRule } from './structure.ts';
import type { Grid, ImportedConstant } from './types.ts';

const MOST_CONSTANTS = 20;
const MOST_ROWS = 1000;

/** The rows that have cells outside all of `ranges`, with the other cells emptied. */
function rowsOutside(rows: string[][], ranges: Range[]): Map<number, string[]> {
  const found = new Map<number, string[]>();
  for (let index = 0; index < rows.length && found.size < MOST_ROWS; index++) {
    const here = ranges.filter(({ top, bottom }) => index >= top && index <= bottom);
    const isOutside = (cell: string, place: number) =>
      cell && !here.some((range) => holds(range, index, place));
    if (rows[index].some(isOutside))
      found.set(
        index,
        rows[index].map((cell, place) => (isOutside(cell, place) ? cell : '')),
      );
  }
  return found;
}

/** Other tables are a warning, since one of them may be the one wanted, and so are numbers that could be runs. */
export function leftOutside({ rows, blocks, block }: Choice, read: Block[]): Problem[] {
  const others = blocks.filter((other) => !read.some((each) => overlap(other, each)));
  const tables = others.filter(
    (other) =>
      other.header >= 0 &&
      (other.kind === 'table' || (other.top === block.bottom + 1 && other.right > other.left)),
  );
  const couldBeRuns = (other: FoundBlock) =>
    other.top > block.bottom &&
    shareColumns(other, block) &&
    (other.header < 0 || other.top === block.bottom + 1) &&
    splitCell(rows[other.start].slice(other.left).find(Boolean) ?? '');
  const strays = others.filter((other) => !tables.includes(other) && couldBeRuns(other));
  const rest = [...rowsOutside(rows, [...read, ...strays, ...tables])].filter(([, cells]) => !isRule(cells));
  const above = rest.filter(([index]) => index < block.top).map(([index]) => index);
  const near = rest.filter(([index]) => index >= block.top).flatMap(([, cells]) => cells.find(Boolean)!);
  const problems: Problem[] = [];
  const say = (kind: typeof note, message: string) => problems.push(kind('rows-left-out', message));
  const where = (list: Range[]) => listOf(list.map(rangeText), 4);
  if (tables.length)
    say(
      warning,
      `The table in ${rangeText(block)} is read. There ${tables.length === 1 ? 'is another' : 'are others'} in ${where(tables)}, which you can choose instead.`,
    );
  if (strays.length)
    say(
      warning,
      `The numbers in ${where(strays)} stand apart from the table, and are left out. If they are runs, select them with it.`,
    );
  const hasNumbers = above.some((index) => rows[index].filter(Boolean).every(splitCell));
  problems.push(...leftOut({ rows }, above, hasNumbers ? warning : note, 'above the table'));
  if (near.length)
    say(
      note,
      `What stands beside or below the table (${listOf(
        near.map((cell) => quote(withoutMark(cell))),
        3,
      )}) is left out.`,
    );
  return problems;
}

const isLabel = (cell = '') => /^[#%\s]*\p{L}/u.test(cell) && cell.length <= 40 && !splitCell(cell);
/** Labels of numbers that measure nothing. */
const BOOKKEEPING =
  /^(?:date|datum|group|gruppe|section|partner|name|lab|page|run|trial|table|part|experiment|version|serial|id)\b/i;

/** `g = 9.81 m/s²` in one cell as three. Whatever follows the number is part of it, as `/2` is, unless it is a unit or a remark in brackets. */
function spread(cell: string): string[] {
  const [, label, typed] = /^([^=:]+)[=:]\s*([-+−(]?[\d.,].*)$/.exec(cell.length < 80 ? cell : '') ?? [];
  if (!label) return [cell];
  const rest = typed.replace(/\s+\(([\p{L} ]+)\)$/u, (remark, words) => (isUnit(words) ? remark : ''));
  if (splitCell(rest)) return [label, rest];
  const [, number = '', unit] = /^(.*?[\d)])\s*((?![eE][-+]?\d|x\s*10)[\p{L}°].*|[([].*)$/u.exec(rest) ?? [];
  return splitCell(number) && isUnit(unbracketed(unit)) ? [label, number, unit] : [cell];
}

/** Each label in a row that is followed by one number, and perhaps by its ± and its unit. */
function labelledIn(row: string[], hasIntervals: boolean) {
  const cells = row.flatMap(spread).filter((cell) => cell !== '=');
  return cells.flatMap((label, place) => {
    const number = isLabel(label) && splitCell(cells[place + 1] ?? '');
    if (!number) return [];
    let { interval, unit } = number;
    const after = cells.slice(place + 2, place + 6);
    const takeUnit = () =>
      !unit &&
      !splitCell(after[0] ?? '') &&
      isUnit(unbracketed(after[0] ?? '')) &&
      (unit = unbracketed(after.shift()!));
    // In "m, 2, g, 9.8", g is the next label.
    if (hasIntervals || !splitCell(after[1] ?? '')) takeUnit();
    if (/^(?:±|\+\/?-)$/.test(after[0])) interval = splitCell(after.splice(0, 2)[1] ?? '')?.value;
    else if (hasIntervals) interval ??= splitCell(after.shift() ?? '')?.value;
    if (splitCell(after[0] ?? '')) return [];
    if (interval) takeUnit();
    const heading = splitHeading(label.replace(/\s*[:=]$/, '').trim());
    if (isSummaryLabel(heading.name.trim()) || BOOKKEEPING.test(heading.name)) return [];
    const isRelative = number.isRelative && heading.unit !== '%';
    return {
      name: heading.name,
      value: number.value,
      interval,
      isRelative,
      unit: (isRelative ? undefined : unit) ?? heading.unit,
    };
  });
}

/** One row of numbers under one of names, as label and number. */
const pairsIn = (rows: string[][], { header, units, start, left, right }: Block) =>
  rows[header]
    .slice(left, right + 1)
    .map((name, at) => [name, rows[start][left + at] ?? '', rows[units]?.[left + at] ?? '']);

/** The labelled numbers outside the table and among an instrument's settings, under names that are not `taken`. */
export function constantsOutside(
  { rows, blocks, block }: Choice,
  { settings = [], layout }: Grid,
  { chosen, found: detected }: Record<'chosen' | 'found', Decimal | undefined>,
  taken: string[],
): ImportedConstant[] {
  const others = blocks.filter((other) => !overlap(other, block));
  const tables = others.filter(({ kind }) => kind === 'table');
  const withIntervals = others.filter(({ header, left, right }) =>
    rows[header]?.slice(left, right + 1).some((name) => /^(?:±|\+\/-|unc|err|u$|σ)/i.test(name)),
  );
  // Split at spaces, any word of a sentence could pass for a label.
  const isStatement = (cells: string[]) => layout.separator !== ' ' || cells.filter(Boolean)[1] === '=';
  const found = [
    ...[...rowsOutside(rows, [block, ...tables])]
      .filter(([, cells]) => isStatement(cells))
      .flatMap(([index, cells]) =>
        labelledIn(
          cells,
          withIntervals.some(({ start, bottom }) => index >= start && index <= bottom),
        ),
      ),
    ...others
      .filter(
        ({ kind, header, start, bottom }) =>
          kind !== 'list' && header >= 0 && start === bottom && layout.separator !== ' ',
      )
      .flatMap((other) => pairsIn(rows, other))
      .concat(settings)
      .flatMap((pair) => labelledIn(pair, false)),
  ].slice(0, MOST_CONSTANTS);
  // A table of whole numbers says nothing of what the comma in 1,234 is, so only its decimal commas are evidence.
  const texts = found.flatMap(({ value, interval }) => [value, interval ?? '']);
  const style = numberStyle(detected === 'comma' ? ['0,5', ...texts] : texts, layout.separator, chosen);
  const plain = (text: string) => withoutMark(style.plain(text) ?? '');
  const names = namesFor(
    found.map(({ name }) => name),
    new Set(taken.map(nameKey)),
  );
  return found.flatMap(({ value, interval, isRelative, unit }, index) =>
    plain(value) && (!interval || plain(interval))
      ? {
          name: names[index],
          value: plain(value),
          unit,
          ...(interval && { interval: plain(interval) + (isRelative ? '%' : '') }),
        }
      : [],
  );
}

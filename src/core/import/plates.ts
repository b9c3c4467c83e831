/** A microplate's readings as one long table, with a column that labels the well, so that a fit can be made for each. */
import { freeName, nameKey } from '../notation/names.ts';
import { Fault, note, warning } from '../problems.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import type { Block } from './blocks.ts';
import { splitCell } from './cells.ts';
import type { Choice } from './choice.ts';
import { columnsOf, type Columns } from './columns.ts';
import { numbersColumns, wholeIn } from './false-headings.ts';
import { splitHeading } from './headers.ts';
import { cellsIn, columnLetters, rangeText } from './range.ts';
import { isTime } from './times.ts';
import type { ImportedColumn } from './types.ts';
import { areWells, isTimeLabel, isWell } from './wells.ts';

/** Reads a block of the sheet in the ordinary way. */
type Reader = (block: Block) => Columns | Fault;

export interface Plate {
  wells: number;
  /** The blocks that it is read from. */
  blocks: Block[];
  stacked(read: Reader): Columns | Fault;
}

const labelled = (name: string, values: string[]): ImportedColumn => ({
  name,
  unit: '',
  labels: true,
  values,
});

/** Columns in the order to show them, as a table whose numbers come first. A name that is taken gives way. */
function tableOf(shown: ImportedColumn[], from: Pick<Columns, 'layout' | 'problems'>): Columns | Fault {
  const rows = shown[0].values.length;
  if (rows > LIMITS.rows)
    return tooMany('rows, so select fewer wells or times for one long table', LIMITS.rows);
  const taken = new Set<string>();
  const named = shown.map((column) => {
    const name = freeName(column.name, taken);
    taken.add(nameKey(name));
    return { ...column, name };
  });
  const columns = named.toSorted((a, b) => Number(a.labels ?? false) - Number(b.labels ?? false));
  return { ...from, columns, order: named.map((column) => columns.indexOf(column)), places: [] };
}

/** The columns of readings as one. */
function joined(parts: ImportedColumn[]): ImportedColumn | Fault {
  const filled = parts.filter(({ values }) => values.some(Boolean));
  if (new Set(filled.map(({ unit, sources }) => JSON.stringify([unit, sources]))).size > 1)
    return new Fault(
      'bad-file',
      'The wells differ in their units or their ±, so they cannot share one column.',
    );
  return { ...(filled[0] ?? parts[0]), name: 'reading', values: parts.flatMap(({ values }) => values) };
}

/** A column for each well, beside others such as the time, which are repeated for every well. */
function kineticRun({ rows, block }: Choice): Plate | undefined {
  const cut = (row = -1) => rows[row]?.slice(block.left, block.right + 1) ?? [];
  const names = cut(block.header).map((cell) => splitHeading(cell).name.trim());
  if (!areWells(names) || block.bottom === block.start) return undefined;
  const contents = block.groups! > block.header ? cut(block.groups) : [];

  function stacked(read: Reader) {
    const table = read(block);
    if (table instanceof Fault) return table;
    const all = table.order.map((at) => ({ column: table.columns[at], place: table.places[at] }));
    const wells = all.filter(
      ({ column, place }) => isWell(names[place] ?? '') && !column.labels && column.values.some(Boolean),
    );
    if (wells.length === 0) return new Fault('bad-file', 'No well has a reading.');
    const shared = all.filter(
      ({ column, place }) =>
        !isWell(names[place] ?? '') && !(column.labels && new Set(column.values).size === 1),
    );
    const height = wells[0].column.values.length;
    const perWell = (texts: string[]) =>
      wells.flatMap(({ place }) => Array<string>(height).fill(texts[place] ?? ''));
    const reading = joined(wells.map(({ column }) => column));
    if (reading instanceof Fault) return reading;
    return tableOf(
      [
        labelled('well', perWell(names)),
        ...(wells.some(({ place }) => contents[place]) ? [labelled('content', perWell(contents))] : []),
        ...shared.map(({ column }) => ({ ...column, values: wells.flatMap(() => column.values) })),
        reading,
      ],
      table,
    );
  }
  return { wells: names.filter(isWell).length, blocks: [block], stacked };
}

/** Columns numbered from 1, and rows lettered in order down the side. */
function isGrid(rows: string[][], { header, start, bottom, left, right }: Block): boolean {
  const names = rows[header]?.slice(left, right + 1) ?? [];
  if (wholeIn(names[1]) !== 1 || !numbersColumns(names)) return false;
  const letters = cellsIn(rows, { top: start, bottom, left, right }).flatMap((row) =>
    row.some(Boolean) ? row[0] : [],
  );
  const order = Array.from({ length: 32 }, (_, place) => columnLetters(place));
  return letters.every((letter, at) => order.indexOf(letter) > order.indexOf(letters[at - 1]));
}

const CAPTION_ROWS = 4;
const DURATION = /(?:\d+ ?(?:h|min) )*\d+(?:[.,]\d+)? ?(?:h|min|s|sec)\b|\d+:\d\d:\d\d/;

/** The time that stands above a grid, as in `Cycle 2 (1 min 30 s)` or `Time [s] | 90`. */
function timeAbove(rows: string[][], { header }: Block): string {
  for (const row of rows.slice(Math.max(0, header - CAPTION_ROWS), header + 1).toReversed()) {
    const cells = row.filter(Boolean);
    const at = cells.findIndex(isTimeLabel);
    const [unit, next = ''] = [splitHeading(cells[at] ?? '').unit, cells[at + 1]];
    if (at >= 0 && (isTime(next) || (unit && splitCell(next))))
      return isTime(next) ? next : `${next} ${unit}`;
    const [duration] = (row === rows[header] ? null : DURATION.exec(cells.join(' | '))) ?? [];
    if (duration) return duration;
  }
  return '';
}

/** For each of several grids, its time if every one has its own, and otherwise its number. */
function gridColumn(
  rows: string[][],
  grids: Block[],
): Pick<Columns, 'problems'> & { column: ImportedColumn } {
  const times = grids.map((grid) => timeAbove(rows, grid));
  const sheet = { rows: [['time'], ...times.map((time) => [time])], layout: {}, problems: [] };
  const kept = times.map((_, at) => at + 1);
  const table = columnsOf(sheet, { header: 0, units: -1, start: 1 }, kept, {});
  const [column] = table instanceof Fault ? [] : table.columns;
  if (column?.values.every((value, at) => value && !(Number(value) <= Number(column.values[at - 1]))))
    return { column, problems: [] };
  const message = `The ${grids.length} grids do not each have a time above them, so they are numbered. They may be different plates or wavelengths.`;
  return {
    column: { name: 'grid', unit: '', values: kept.map(String) },
    problems: [warning('read-as', message)],
  };
}

/** The plate as it lies, once or for each time. */
function gridsOfWells({ rows, blocks, block }: Choice, isChosen: boolean): Plate | undefined {
  if (!isGrid(rows, block)) return undefined;
  const alike = blocks.filter(
    (other) => other.left === block.left && other.right === block.right && isGrid(rows, other),
  );
  const isNumbered = (place: number) => wholeIn(rows[block.header][block.left + place]) === place;
  const grids = isChosen || alike.length === 0 ? [block] : alike;

  function stacked(read: Reader) {
    const tables: Columns[] = [];
    for (const grid of grids) {
      const table = read(grid);
      if (table instanceof Fault) return table;
      tables.push(table);
    }
    const cells = tables
      .flatMap(({ columns, places }, grid) => {
        const letters = columns[places.indexOf(0)].values;
        return columns.flatMap((column, at) =>
          column.labels || !isNumbered(places[at])
            ? []
            : column.values.flatMap((value, row) =>
                value
                  ? { grid, letter: letters[row], number: places[at], column: { ...column, values: [value] } }
                  : [],
              ),
        );
      })
      .toSorted(
        (a, b) =>
          a.letter.length - b.letter.length || a.letter.localeCompare(b.letter) || a.number - b.number,
      );
    const reading = joined(cells.map(({ column }) => column));
    if (reading instanceof Fault) return reading;
    const each = grids.length > 1 ? gridColumn(rows, grids) : undefined;
    const beside = `Column ${columnLetters(block.right)} has no number above it, so it holds no wells, and is left out.`;
    const where = `The ${grids.length} grids from ${rangeText(grids[0])} to ${rangeText(grids.at(-1)!)} are read.`;
    return tableOf(
      [
        labelled(
          'well',
          cells.map(({ letter, number }) => letter + number),
        ),
        labelled(
          'row',
          cells.map(({ letter }) => letter),
        ),
        { name: 'column', unit: '', values: cells.map(({ number }) => String(number)) },
        ...(each ? [{ ...each.column, values: cells.map(({ grid }) => each.column.values[grid]) }] : []),
        reading,
      ],
      {
        layout: tables[0].layout,
        problems: [
          ...tables.flatMap(({ problems }) => problems),
          ...(isNumbered(block.right - block.left) ? [] : [warning('rows-left-out', beside)]),
          ...(each ? [note('read-as', where), ...each.problems] : []),
        ],
      },
    );
  }
  return { wells: (block.bottom - block.start + 1) * (block.right - block.left), blocks: grids, stacked };
}

/** `isChosen` if the user has picked the cells, and so wants no others. */
export const findPlate = (choice: Choice, isChosen: boolean): Plate | undefined =>
  kineticRun(choice) ?? gridsOfWells(choice, isChosen);

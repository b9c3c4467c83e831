import { numberInput } from '../notation/format.ts';
import { freeName, nameKey } from '../notation/names.ts';
import { Fault, note, quote, rowList, warning, type Problem } from '../problems.ts';
import { readValue } from '../units/amounts.ts';
import { readUnit } from '../units/read-unit.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import { gathered } from './alike.ts';
import {
  isBare,
  isMissing,
  isVoid,
  numberStyle,
  splitCell,
  withoutMark,
  type NumberCell,
  type NumberStyle,
} from './cells.ts';
import { columnUnits } from './column-units.ts';
import { capitalsDoubt, missingMarks, withMeantUnit, withoutMarks } from './doubts.ts';
import { namesFor, splitHeading } from './headers.ts';
import { widthOf } from './range.ts';
import { headingsOf, type Structure } from './structure.ts';
import { textColumns } from './text-columns.ts';
import type { Grid, ImportedColumn, ImportOptions } from './types.ts';

/** A column's cells: a number, `undefined` where there is none, or `null` for text. */
type Cells = (NumberCell | undefined | null)[];

/** A column of bare numbers has no `cells`, since an object for each would take several times the file's memory. */
interface Split {
  texts: string[];
  cells?: Cells;
}

function* numberTexts(columns: Split[]): Generator<string> {
  for (const { texts, cells } of columns) {
    if (!cells) yield* texts;
    for (const cell of cells ?? []) {
      if (cell && !cell.isCalculated) yield cell.value;
      if (cell?.interval) yield cell.interval;
    }
  }
}

interface Draft extends Split {
  name: string;
  unit: string;
  interval?: string;
  angles: ImportOptions['angles'];
}

/** A cell in its column's unit, as 950 mV is 0.95 under V. One that cannot be converted stays as it is. */
function converted(cell: Cells[number], unit: string, style: NumberStyle): Cells[number] {
  if (!cell?.unit || !unit || cell.unit === unit || cell.interval) return cell;
  const wanted = readUnit(unit);
  const typed = cell.isCalculated ? cell.value : style.plain(cell.value);
  const value = wanted instanceof Fault ? wanted : readValue(`${typed} ${cell.unit}`, wanted);
  return value instanceof Fault ? cell : { value: numberInput(value, 14), unit, isCalculated: true };
}

function zeroOf(text: string): number {
  const unit = readUnit(text);
  return unit instanceof Fault ? 0 : unit.offset;
}

/** A column, followed by one of intervals if its cells were `value ± interval`. */
function finish(
  { name, unit: headed, interval, texts, cells: typed, angles }: Draft,
  style: NumberStyle,
  kept: number[],
  taken: Set<string>,
  problems: Problem[],
): ImportedColumn[] {
  const plain = (text: string | undefined) => {
    const number = (text && style.plain(text)) || '';
    return number.endsWith('e+00') ? number.slice(0, -4) : number;
  };
  const stated = interval ? { sources: [{ kind: 'interval' as const, interval }] } : {};
  if (!typed) return [{ name, unit: headed, values: texts.map(plain), ...stated }];
  const isRelative = typed.some((cell) => cell?.isRelative) && headed !== '%';
  const unit = headed || (isRelative ? '' : (typed.find((cell) => cell?.unit)?.unit ?? ''));
  const cells = typed.map((cell) => converted(cell, unit, style));
  const shifted = kept.filter(
    (_, row) => cells[row] !== typed[row] && zeroOf(typed[row]!.unit!) !== zeroOf(unit),
  );
  if (shifted.length) {
    const message = `In ${rowList(shifted)} of the file, ${name} is converted to ${unit} as a temperature. If it is a rise or a fall, that is wrong.`;
    problems.push(warning('read-as', message));
  }
  const bare = headed || !unit ? [] : kept.filter((_, row) => cells[row] && !cells[row].unit);
  if (bare.length)
    problems.push(
      note(
        'read-as',
        `In ${rowList(bare)} of the file, ${name} has no unit, and is taken to be in ${unit} like the rest.`,
      ),
    );
  const fits = (cell: Cells[number]): cell is NumberCell =>
    Boolean(
      cell && (isRelative ? cell.isRelative || !(cell.interval ?? cell.unit) : (cell.unit ?? unit) === unit),
    );
  const unread = kept.filter((_, row) => cells[row] !== undefined && !fits(cells[row]));
  if (unread.length) {
    const message = `In ${rowList(unread)} of the file, ${name} is not a number${unit && ` in ${unit}`} (${quote(withoutMark(texts[kept.indexOf(unread[0])]))}) and is left empty.`;
    problems.push(warning('rows-left-out', message));
  }
  const textOf = ({ value, isCalculated, angle }: NumberCell) =>
    (angles === 'as-written' && angle) || (isCalculated ? value : plain(value));
  const values = cells.map((cell) => (fits(cell) ? textOf(cell) : ''));
  if (!cells.some((cell) => cell?.interval)) return [{ name, unit, values, ...stated }];
  const column = freeName(`u_${name}`, taken);
  taken.add(nameKey(column));
  return [
    { name, unit, values, sources: [{ kind: 'interval', column }] },
    {
      name: column,
      unit: isRelative ? '%' : unit,
      values: cells.map((cell) => (fits(cell) ? plain(cell.interval) : '')),
    },
  ];
}

export interface Columns {
  columns: ImportedColumn[];
  /** Where each of them stands in the table's rows. */
  places: number[];
  order: number[];
  /** The choices that were made in reading them. */
  layout: ImportOptions;
  problems: Problem[];
}

function tooWide(width: number, height: number): Fault {
  const { message } = tooMany('columns', LIMITS.columns);
  const advice = height < LIMITS.columns ? 'swap rows and columns, or select fewer' : 'select fewer';
  return new Fault('too-large', `${message} This table has ${width.toLocaleString('en-US')}, so ${advice}.`);
}

/** The columns of the runs `kept`. There may be more than a table holds, up to the `most`, if they are yet to be reshaped. */
export function columnsOf(
  grid: Grid,
  structure: Structure,
  kept: number[],
  options: ImportOptions,
  most: { columns?: number; rows?: number } = {},
): Columns | Fault {
  const { rows } = grid;
  const [headings, units = []] = [headingsOf(rows, structure), rows[structure.units]];
  const width = widthOf([headings, ...kept.map((index) => rows[index])]);
  if (width > (most.columns ?? LIMITS.columns)) return tooWide(width, kept.length);
  if (kept.length > (most.rows ?? LIMITS.rows)) return tooMany('rows', LIMITS.rows);
  if (kept.length * width > LIMITS.cells) return tooMany('cells in a table', LIMITS.cells);

  const lines = kept.map((index) => index + (grid.skipped ?? 0));
  const all = Array.from({ length: width }, (_, place) => {
    const header = headings[place] ?? '';
    const texts = kept.map((index) => rows[index][place] ?? '');
    const cells: Cells | undefined = texts.every((text) => !text || isBare(text))
      ? undefined
      : texts.map((text) => (isMissing(text) ? undefined : (splitCell(text) ?? null)));
    const numbers = (cells ?? texts).reduce((count, cell) => (cell ? count + 1 : count), 0);
    // A well that overflows all through is still one of numbers.
    const words = cells?.filter((cell, row) => cell === null && !isVoid(texts[row])).length ?? 0;
    return {
      place,
      header,
      texts,
      cells,
      isText: words > numbers,
      isEmpty: numbers === 0 && !cells?.includes(null),
      unitText: units[place] ?? '',
      hasOwnUnits: cells?.some((cell) => cell?.unit) ?? false,
      ...splitHeading(header),
    };
  });
  const isAdded = ({ place }: { place: number }) => Number(grid.added?.includes(place) ?? false);
  const numeric = all
    .filter(({ isText, isEmpty, header }) => !isText && (header || !isEmpty))
    .toSorted((a, b) => isAdded(a) - isAdded(b));

  const style = numberStyle(numberTexts(numeric), grid.layout.separator, options.decimal);
  const problems = [...style.problems];
  const layout: ImportOptions = { decimal: style.decimal };
  const taken = new Set<string>();
  const names = namesFor(
    numeric.map(({ name }) => name),
    taken,
  );
  const read = columnUnits(numeric, names).map(({ unit, problems: own }, index) => {
    const [draft, name] = [numeric[index], names[index]];
    const columns = finish({ ...draft, name, unit, angles: options.angles }, style, lines, taken, own);
    const placed = columns.map((column) => {
      const marks = missingMarks(column);
      if (marks.size) layout.missingMarks = options.missingMarks ?? 'kept';
      const unmarked = withoutMarks(column, marks, options.missingMarks, own);
      return { place: draft.place, column: withMeantUnit(unmarked, unit ? undefined : columns[0], own) };
    });
    return { name, placed, problems: own };
  });
  const numbers = read.flatMap(({ placed }) => placed);
  problems.push(
    ...gathered(read),
    ...capitalsDoubt(
      numeric.map(({ header, place }) => header + (units[place] ?? '')),
      numbers.map(({ column }) => column),
    ),
  );

  const text = textColumns(
    all.filter(({ isText }) => isText),
    lines,
    taken,
    options,
  );
  const placed = [...numbers, ...text.columns];
  if (
    numbers.every(({ column }) => !column.values.some(Boolean)) &&
    !style.problems.length &&
    text.columns.every(({ column }) => column.labels)
  )
    return new Fault(
      'bad-file',
      `No column of numbers was found. ${options.range || !grid.layout.separator ? 'Select the cells that hold the table' : 'Check the separator and the header row'}.`,
    );
  return {
    columns: placed.map(({ column }) => column),
    places: placed.map(({ place }) => place),
    order: [...placed.keys()].toSorted((a, b) => placed[a].place - placed[b].place),
    layout: { ...layout, ...text.layout },
    problems: [...problems, ...text.problems],
  };
}

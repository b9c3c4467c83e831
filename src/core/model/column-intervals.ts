/** One column as the ± of another. */
import { resolved } from '../notation/ids.ts';
import { nameKey } from '../notation/names.ts';
import { Fault, must, quote } from '../problems.ts';
import type { Model, Quantity, Rows } from '../program/quantities.ts';
import { readWidth, widthAt } from '../units/amounts.ts';
import { sameDimension } from '../units/dimension.ts';
import { readUnit } from '../units/read-unit.ts';
import type { Unit } from '../units/unit.ts';
import { isBlank, type Column, type Source, type Table, type Worksheet } from '../worksheet/types.ts';
import { readCells } from './cells.ts';
import type { Home } from './table-rows.ts';

/** Looks up a result that serves as a column's ±. */
export type Calculated = (name: string, part: string | undefined) => Quantity | undefined;

const findColumn = ({ columns }: Table, name: string) =>
  columns.find((each) => nameKey(each.name) === nameKey(name));

/**
 * A calculated ± may depend on the very column that it belongs to, as `u = 0.02 V + 0.001` does. So its values
 * come from a first reading of the worksheet, without such sources.
 */
export function calculatedIntervals(worksheet: Worksheet, build: (plain: Worksheet) => Model): Calculated {
  const withoutThem = (table: Table): Table => {
    const isTyped = ({ column }: Source) => !column || findColumn(table, column);
    const columns = table.columns.map((each) => ({ ...each, sources: each.sources?.filter(isTyped) }));
    return { ...table, columns };
  };
  let first: Model | undefined;
  return (name, part) => {
    const { quantities } = (first ??= build({ ...worksheet, tables: worksheet.tables!.map(withoutThem) }));
    return quantities.get(resolved(name, part, (id) => quantities.has(id)));
  };
}

/** The table of the column that takes the intervals, where its values go, and which of its rows are read. */
interface Place {
  table: Table;
  home: Home;
  rows: Pick<Rows, 'count' | 'struck'>;
}

type IntervalAt = (value: number, row: number) => number;

/** Whether intervals in `own` are percentages of a value in `unit`. Otherwise they must measure the same thing. */
function isRelative(name: string, own: Unit, unit: Unit): boolean {
  if (own.text === '%' && unit.text !== '%') return true;
  if (sameDimension(own.dimension, unit.dimension)) return false;
  throw new Fault(
    'unit-mismatch',
    `The intervals in ${name} are in ${own.text || 'no unit'}, but this column is in ${unit.text || 'no unit'}.`,
  );
}

function typedIntervals({ settings }: Model, rows: Place['rows'], column: Column, unit: Unit): IntervalAt {
  const own = isBlank(column.unit) ? unit : must(readUnit(column.unit));
  const isPercentage = isRelative(column.name, own, unit);
  const { values } = readCells(column.values, own, settings, rows);
  return (value, row) => {
    const cell = column.values[row] ?? '';
    if (own.text !== '%' && /[%‰]/.test(cell)) {
      const width = readWidth(cell.replace(/^\s*±/, ''), unit, settings.decimal);
      return width instanceof Fault ? NaN : widthAt(width, value);
    }
    return isPercentage ? (values[row] / 100) * Math.abs(value) : (values[row] * own.factor) / unit.factor;
  };
}

/** Each row's interval as another column holds it: in the owner's unit, its own, or as a percentage. */
export function intervalsIn(
  model: Model,
  { table, home, rows }: Place,
  name: string,
  unit: Unit,
  calculated: Calculated,
): IntervalAt {
  const column = findColumn(table, name);
  if (column) return typedIntervals(model, rows, column, unit);
  const result = calculated(name, table.part);
  if (result?.table?.index !== home.rows.index) {
    const message = `This table has no column called ${quote(name)} with values to take the intervals from.`;
    throw new Fault('missing-value', message);
  }
  // A ± that is shown as 0.2 °C is a difference, though it is held as the point 273.35 K.
  const { offset } = result.unit;
  const sizes = new Float64Array(rows.count);
  result.slot.value.forEach(
    (size, at) => (sizes[home.from?.[at] ?? at] = size >= offset ? size - offset : size),
  );
  return isRelative(name, result.unit, unit)
    ? (value, row) => sizes[row] * Math.abs(value)
    : (_, row) => sizes[row] / unit.factor;
}

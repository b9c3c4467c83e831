import { quickNumber } from '../notation/number.ts';
import { readOdds } from '../notation/odds.ts';
import { readPasted } from '../notation/pasted.ts';
import { attempt, must, type Fault } from '../problems.ts';
import type { Settings } from '../program/quantities.ts';
import { LIMIT_FACTORS, multiplier } from '../statistics/shapes.ts';
import { readValue, readWidth, unitTyped, widthAt } from '../units/amounts.ts';
import type { Unit } from '../units/unit.ts';
import { isBlank, isFormula } from '../worksheet/types.ts';

/** A cell's own ±, in its column's unit. */
interface OwnError {
  standard: number;
  /** Stated as certain limits, as `1.2 to 1.4` is. */
  isLimit: boolean;
}

export interface Cells {
  /** In the column's unit; NaN for a cell that is blank or bad. */
  values: Float64Array;
  /** By row. */
  own: Map<number, OwnError>;
  badRows: number[];
  /** One fault that stands for all the bad rows. */
  fault?: Fault;
}

/** `1.53 ± 0.15`, in any form that a pasted measurement takes. It unwinds by throwing a Fault. */
function readMeasurement(cell: string, unit: Unit, { decimal, odds }: Settings) {
  const { value, unit: typedUnit = '', sources: [source] = [] } = readPasted(cell, decimal) ?? {};
  if (!value || !source?.interval) return undefined;
  // In 12 ± 5 % the sign belongs to the interval, unless the column itself is in %.
  const interval = unit.text === '%' ? source.interval.replace(/\s*%$/, '') : source.interval;
  const typed = value.includes(typedUnit) ? value : `${value} ${typedUnit}`;
  const own = must(unitTyped(typed, unit, decimal));
  const width = widthAt(must(readWidth(interval, own, decimal)), must(readValue(typed, own, decimal)));
  const ownOdds = source.odds ? must(readOdds(source.odds, decimal)) : odds;
  const isLimit = ownOdds.kind === 'certain';
  const factor = isLimit ? LIMIT_FACTORS.rectangular : multiplier(ownOdds);
  return {
    value: must(readValue(typed, unit, decimal)),
    error: { standard: (width * own.factor) / unit.factor / factor, isLimit },
  };
}

/** Reads a column's cells. Formulas are left empty. A struck row is not read, so a slip in it does no harm. */
export function readCells(
  cells: readonly string[],
  unit: Unit,
  settings: Settings,
  { count, struck }: { count: number; struck: ReadonlySet<number> },
): Cells {
  const read: Cells = { values: new Float64Array(count).fill(NaN), own: new Map(), badRows: [] };
  const readInFull = (cell: string, row: number) => {
    const measurement = /[±(]|\+\/?[-−]| to /.test(cell) ? readMeasurement(cell, unit, settings) : undefined;
    if (measurement) read.own.set(row, measurement.error);
    return measurement?.value ?? must(readValue(cell, unit, settings.decimal));
  };
  for (let row = 0; row < Math.min(count, cells.length); row++) {
    if (struck.size && struck.has(row)) continue;
    const cell = cells[row];
    const quick = quickNumber(cell);
    const value =
      !Number.isNaN(quick) || isBlank(cell) || isFormula(cell) ? quick : attempt(() => readInFull(cell, row));
    if (typeof value === 'number') read.values[row] = value;
    else {
      read.fault ??= value;
      read.badRows.push(row);
    }
  }
  return read;
}

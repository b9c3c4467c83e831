import { nameKey } from '../notation/names.ts';
import { quickNumber } from '../notation/number.ts';
import { capitalized, Fault, must, quote, rowList, warning } from '../problems.ts';
import { apply } from '../program/arithmetic.ts';
import { rowsWhere } from '../program/program.ts';
import { readValue } from '../units/amounts.ts';
import { sameDimension } from '../units/dimension.ts';
import { readUnit } from '../units/read-unit.ts';
import { toSi, type Unit } from '../units/unit.ts';
import { isBlank, type Column, type Table } from '../worksheet/types.ts';
import { readSources } from './sources.ts';
import { temperatureRole } from './temperature.ts';
import type { ErrorSource, Model, Quantity } from './types.ts';
import { readOwnUnit } from './variables.ts';

/** The rows of a table, not counting blank ones at its end. */
export const rowCount = (table: Table): number =>
  table.columns.reduce(
    (most, { values }) => Math.max(most, values.findLastIndex((cell) => !isBlank(cell)) + 1),
    0,
  );

/** Numbers in `unit`, NaN for a cell that is blank or bad, and one fault that stands for all the bad ones. */
function readCells(
  model: Model,
  column: Column,
  unit: Unit,
  rows: number,
): { values: Float64Array; fault?: Fault; badRows: number[] } {
  const values = new Float64Array(rows).fill(NaN);
  const badRows: number[] = [];
  let fault: Fault | undefined;
  for (let row = 0; row < Math.min(rows, column.values.length); row++) {
    const cell = column.values[row];
    const quick = quickNumber(cell);
    const value =
      !Number.isNaN(quick) || isBlank(cell) ? quick : readValue(cell, unit, model.settings.decimal);
    if (typeof value === 'number') values[row] = value;
    else {
      fault ??= value;
      badRows.push(row);
    }
  }
  return { values, fault, badRows };
}

/** Each row's interval as another column holds it: in the owner's unit, its own, or as a percentage. */
function intervalsIn(model: Model, table: Table, name: string, unit: Unit, rows: number) {
  const column = table.columns.find((each) => nameKey(each.name) === nameKey(name));
  if (!column)
    throw new Fault(
      'missing-value',
      `This table has no column called ${quote(name)} to take the intervals from.`,
    );
  const own = isBlank(column.unit) ? unit : must(readUnit(column.unit));
  const isRelative = own.text === '%' && unit.text !== '%';
  if (!isRelative && !sameDimension(own.dimension, unit.dimension)) {
    throw new Fault(
      'unit-mismatch',
      `The intervals in ${name} are in ${own.text}, but this column is in ${unit.text || 'no unit'}.`,
    );
  }
  const { values } = readCells(model, column, own, rows);
  return (value: number, row: number) =>
    isRelative ? (values[row] / 100) * Math.abs(value) : (values[row] * own.factor) / unit.factor;
}

export interface ColumnQuantity extends Quantity {
  /** Rows whose cell is neither blank nor usable. */
  badRows: number[];
}

/** A bad cell is an error only if the column is `used`: imported tables often carry a column of remarks. */
export function readColumn(
  model: Model,
  table: Table,
  place: [table: number, column: number],
  rows: number,
  used: boolean,
): ColumnQuantity {
  const { program, settings, problems } = model;
  const column = table.columns[place[1]];
  const field = `tables.${place[0]}.columns.${place[1]}`;
  const name = column.name.trim();
  const unit = readOwnUnit(model, name, column.unit, `${field}.unit`);
  const { values, fault, badRows } = readCells(model, column, unit, rows);
  const complain = (cause: Fault, where: number[]) => {
    const fixes = cause.detail.fixes?.filter((fix) => fix.field);
    const detail = { field: `${field}.values.${where[0]}`, ...(fixes && { fixes }) };
    const message = `${capitalized(rowList(where))} of ${name}: ${cause.message}`;
    problems.push(
      used ? new Fault(cause.code, message, detail).toProblem() : warning('rows-left-out', message, detail),
    );
  };
  if (fault) complain(fault, badRows);

  const owner = {
    field,
    unit,
    settings,
    problems,
    intervalsIn: (other: string) => intervalsIn(model, table, other, unit, rows),
  };
  const sources = readSources(column.sources ?? [], owner).map(({ standardAt, ...source }) => {
    const perRow = values.map((value, row) =>
      Number.isNaN(value) ? 0 : standardAt(value, row) * unit.factor,
    );
    return { ...source, standard: 1, perRow };
  });
  const unstated = rowsWhere(rows, (row) =>
    sources.some(({ perRow }) => !(perRow[row] >= 0 && perRow[row] < Infinity)),
  );
  if (unstated.length)
    complain(new Fault('bad-number', 'The uncertainty is missing, negative or not a number.'), unstated);
  for (const row of unstated) {
    values[row] = NaN;
    for (const { perRow } of sources) perRow[row] = 0;
  }

  const isShared = (source: ErrorSource) => column.sources![source.index].shared === true;
  const shared = sources.filter(isShared);
  const cells = program.input(
    unit.factor === 1 && !unit.offset ? values : values.map((value) => toSi(value, unit)),
  );
  model.inputs.set(cells, {
    name,
    role: 'cells',
    slot: cells,
    unit,
    sources: sources.filter((source) => !isShared(source)),
    shared,
  });
  // A shared error is one number, in standard uncertainties, that moves every row. A percentage is a scale
  // error, so it moves negative values the other way.
  const slot = shared.reduce((sum, { perRow, ...source }) => {
    const error = program.input(0);
    model.inputs.set(error, { name, role: 'shared', slot: error, unit, sources: [source] });
    const { interval = '', kind } = column.sources![source.index];
    const isScale = kind === 'interval' && /^[^+]*(?:%|‰|ppm)\s*$/.test(interval) && unit.text !== 'ppm';
    const moves = isScale ? perRow.map((standard, row) => (values[row] < 0 ? -standard : standard)) : perRow;
    return apply(program, 'add', sum, apply(program, 'multiply', error, program.constant(moves)));
  }, cells);
  return {
    name,
    slot,
    unit,
    unitField: `${field}.unit`,
    table: place[0],
    temperature: temperatureRole(name, unit),
    badRows: [...badRows, ...unstated],
  };
}

import { idOf } from '../notation/ids.ts';
import { nameKey } from '../notation/names.ts';
import { capitalized, Fault, note, rowList, warning } from '../problems.ts';
import { apply } from '../program/arithmetic.ts';
import { assemble } from '../program/assemble.ts';
import { rowsWhere } from '../program/program.ts';
import type { ErrorSource, Model, Quantity, Rows } from '../program/quantities.ts';
import { valueOf } from '../propagation/estimate.ts';
import { toSi, type Unit } from '../units/unit.ts';
import { isBlank, type Table } from '../worksheet/types.ts';
import { readCells, type Cells } from './cells.ts';
import { intervalsIn, type Calculated } from './column-intervals.ts';
import { readOwnUnit } from './own-unit.ts';
import { movesOf, type RowSource } from './shared-sources.ts';
import { readSources } from './sources.ts';
import { typedRows, type Home } from './table-rows.ts';
import { temperatureRole } from './temperature.ts';

/** The ± typed in cells, as one source for those at stated odds and one for those given as limits. */
function ownSources({ values, own }: Cells, unit: Unit, index: number): RowSource[] {
  return [...new Set([...own.values()].map(({ isLimit }) => isLimit))].map((isLimit) => {
    const perRow = new Float64Array(values.length);
    for (const [row, error] of own) if (error.isLimit === isLimit) perRow[row] = error.standard * unit.factor;
    const shape = isLimit ? 'rectangular' : 'normal';
    const source = { kind: 'interval', label: 'typed in the cell', level: 'nth', dof: Infinity } as const;
    return { ...source, index, shape, isLimit, superseded: false, standard: 1, perRow };
  });
}

export interface ColumnQuantity extends Quantity {
  /** Rows whose cell is neither blank nor usable. */
  badRows: number[];
}

/** A typed column, and what it takes from the rest of the worksheet. */
export interface TypedColumn {
  table: Table;
  place: [table: number, column: number];
  home: Home;
  /** A bad cell is an error only then: imported tables often carry a column of remarks. */
  isUsed: boolean;
  calculated: Calculated;
  /** The results of the formulas in its cells, by row, in the column's unit. One that failed has none. */
  resultsIn(unit: Unit): Map<number, Quantity | undefined>;
}

/** Which of a table's typed rows are read. */
function rowsRead({ showsStruck }: Model, table: Table): Pick<Rows, 'count' | 'struck'> {
  const { count, struck } = typedRows(
    { ...table, columns: table.columns.map((each) => ({ ...each, labels: false })) },
    0,
  );
  return { count, struck: showsStruck ? new Set() : struck };
}

export function readColumn(
  model: Model,
  { table, place, home, isUsed, calculated, resultsIn }: TypedColumn,
): ColumnQuantity {
  const { settings, problems } = model;
  const column = table.columns[place[1]];
  const field = `tables.${place[0]}.columns.${place[1]}` as const;
  const name = column.name.trim();
  const id = idOf(name, table.part);
  const unit = readOwnUnit(name, column.unit, `${field}.unit`, model.problems);
  const rows = rowsRead(model, table);
  const read = readCells(column.values, unit, settings, rows);
  const { values, fault, badRows } = read;
  const results = new Map([...resultsIn(unit)].filter(([row]) => !rows.struck.has(row)));
  for (const [row, result] of results) if (result) values[row] = valueOf(result);
  const { program } = model;
  const complain = (cause: Fault, where: number[]) => {
    const fixes = cause.detail.fixes?.filter((fix) => fix.field);
    const detail = {
      field: `${field}.values.${where[0]}` as const,
      ...(fixes && { fixes }),
      ...(cause.detail.waiting && { waiting: true as const }),
    };
    const message = `${capitalized(rowList(where))} of ${name}: ${cause.message}`;
    problems.push(
      isUsed ? new Fault(cause.code, message, detail).toProblem() : warning('rows-left-out', message, detail),
    );
  };
  if (fault) complain(fault, badRows);

  const owner = {
    field,
    unit,
    settings,
    problems,
    intervalsIn: (other: string) => intervalsIn(model, { table, home, rows }, other, unit, calculated),
  };
  const typed = column.sources ?? [];
  const isShared = (source: Pick<ErrorSource, 'index'>) => typed[source.index]?.shared === true;
  const hasOwn = (row: number) => read.own.has(row) || results.has(row);
  const isMixed = read.own.size + results.size > 0;
  const atZero = new Map<ErrorSource, Float64Array>();
  const stated = readSources(typed, owner).map(({ standardAt, ...source }) => {
    // A cell's own ± takes the place of the column's plain one. Instruments' and shared errors still apply.
    const yields = isMixed && source.kind === 'interval' && !source.label && !isShared(source);
    const sizesAt = (scale: number) =>
      values.map((value, row) =>
        Number.isNaN(value) || (yields && hasOwn(row)) ? 0 : standardAt(scale * value, row) * unit.factor,
      );
    const sized: RowSource = { ...source, standard: 1, perRow: sizesAt(1) };
    if (isShared(source)) atZero.set(sized, sizesAt(0));
    return sized;
  });
  const sources = [...stated, ...ownSources(read, unit, typed.length)];

  const bare =
    isMixed && !stated.length
      ? rowsWhere(values.length, (row) => !Number.isNaN(values[row]) && !hasOwn(row))
      : [];
  if (bare.length) {
    const message = `${capitalized(rowList(bare))} of ${name} ${bare.length === 1 ? 'has no ± and counts' : 'have no ± and count'} as exact, unlike the others.`;
    problems.push(note('read-as', message, { field: `${field}.values.${bare[0]}` }));
  }
  const unstated = rowsWhere(values.length, (row) =>
    sources.some(({ perRow }) => !(perRow[row] >= 0 && perRow[row] < Infinity)),
  );
  const intervalColumns = table.columns.filter((other) =>
    typed.some((source) => source.column && nameKey(source.column) === nameKey(other.name)),
  );
  const isToCome = unstated.every((row) => intervalColumns.some((other) => isBlank(other.values[row])));
  if (unstated.length)
    complain(
      isToCome
        ? new Fault('bad-number', 'The uncertainty is missing.', { waiting: true })
        : new Fault('bad-number', 'The uncertainty is missing, negative or not a number.'),
      unstated,
    );
  for (const row of unstated) {
    values[row] = NaN;
    for (const sizes of [...sources.map(({ perRow }) => perRow), ...atZero.values()]) sizes[row] = 0;
  }

  const { from } = home;
  const isOut = (at: number) => from![at] < 0 || (home.rows.struck.has(at) && !model.showsStruck);
  const atHome = (typedValues: Float64Array, blank = 0) =>
    from ? Float64Array.from(from, (row, at) => (isOut(at) ? blank : typedValues[row])) : typedValues;
  const homed = (source: RowSource): RowSource => ({ ...source, perRow: atHome(source.perRow) });
  const own = atHome(values, NaN);
  const shared = sources.filter(isShared).flatMap((source) => {
    const statedAs = JSON.stringify([unit.text, Object.entries(typed[source.index]).toSorted()]);
    return movesOf(homed(source), atHome(atZero.get(source)!), own, settings.method).map((move) => ({
      ...move,
      statedAs,
    }));
  });
  let slot = program.input(unit.factor === 1 && !unit.offset ? own : own.map((value) => toSi(value, unit)));
  model.inputs.set(slot, {
    id,
    name,
    role: 'cells',
    slot,
    unit,
    sources: sources.filter((source) => !isShared(source)).map(homed),
    shared: shared.map(({ source }) => source),
  });
  for (const {
    source: { perRow: _, ...source },
    moves,
    statedAs,
  } of shared) {
    const error = program.input(0);
    model.inputs.set(error, { id, name, role: 'shared', slot: error, unit, sources: [source], statedAs });
    slot = apply(program, 'add', slot, apply(program, 'multiply', error, program.constant(moves)));
  }
  if (results.size) {
    // The cell has its result's value already, and gains only its errors.
    const held = [...results].flatMap(([row, result]) =>
      result
        ? { row, error: apply(program, 'subtract', result.slot, program.constant(result.slot.value[0])) }
        : [],
    );
    const places = new Map(held.map(({ row }, at) => [row, at + 1]));
    const picks = {
      at: new Int32Array(own.length),
      which: Int32Array.from(own, (_, at) => places.get(from?.[at] ?? at) ?? 0),
    };
    slot = apply(
      program,
      'add',
      slot,
      assemble(program, [program.constant(0), ...held.map(({ error }) => error)], picks),
    );
  }
  const failed = [...results].flatMap(([row, result]) => (result ? [] : row));
  return {
    id,
    name,
    slot,
    unit,
    unitField: `${field}.unit`,
    table: home.rows,
    temperature: temperatureRole(name, unit),
    badRows: [...badRows, ...unstated, ...failed],
  };
}

import type { BuiltModel } from '../build.ts';
import { asListed } from '../model/floors.ts';
import { atLevel } from '../model/levels.ts';
import { inPart } from '../notation/ids.ts';
import { readNumber } from '../notation/number.ts';
import { Fault, must, recording, warning } from '../problems.ts';
import { completeRows, rowsWhere } from '../program/program.ts';
import { rowsText, type Model, type Quantity, type Result } from '../program/quantities.ts';
import { fieldOf } from '../propagation/cautions.ts';
import { identityOf } from '../propagation/estimate.ts';
import { inputsOf, probe } from '../propagation/jitter.ts';
import { rowIntervals } from '../propagation/rows.ts';
import type { ColumnReport, Estimate, TableReport } from '../report/report.ts';
import { sdOf } from '../statistics/readings.ts';
import { multiplier } from '../statistics/shapes.ts';
import { fromSi } from '../units/unit.ts';
import { isBlank, type Method, type Table } from '../worksheet/types.ts';

function describe(quantity: Quantity, intervals: Float64Array, flagged: number[]): ColumnReport {
  const { unit, table, slot } = quantity;
  // Every copy of a long column brings a full collection nearer, so the intervals are converted where they are.
  for (let row = 0; row < intervals.length; row++) intervals[row] /= unit.factor;
  return {
    ...identityOf(quantity),
    unit: unit.text,
    table: table!.index,
    values: slot.value.map((value) => fromSi(value, unit)),
    intervals,
    flagged,
  };
}

/** A typed column or a fit's parameters for each group, with their intervals by `method`. */
export const describeColumn = (
  model: Model,
  column: Quantity,
  method: Method,
  flagged: number[] = [],
): ColumnReport => describe(column, rowIntervals(model, asListed(model, column.slot), method), flagged);

/** The typed columns, then the parameters of fits to each group. */
export function describeColumns(model: BuiltModel): ColumnReport[] {
  const typed = model.columns.flatMap((columns, place) =>
    columns.flatMap((column, index) => {
      if (!column) return [];
      const method = model.bindings.cells.has(column.id) ? model.settings.method : 'constant-odds';
      const inRows = atLevel(model, column, model.tables[place]);
      const own = { ...describeColumn(model, inRows, method, column.badRows), index };
      return inRows === column
        ? own
        : [own, { ...describeColumn(model, column, method), isCopy: true as const }];
    }),
  );
  const fitted = model.fits.flatMap((fitting, fit) =>
    fitting?.groups
      ? fitting.parameters.map((each) => ({ ...describeColumn(model, each, model.settings.method), fit }))
      : [],
  );
  return [...typed, ...fitted];
}

export const describeTables = ({ tables }: Model): TableReport[] =>
  tables.map(({ part, count, grouping }) => ({
    ...inPart(part),
    count,
    ...(grouping && {
      groups: {
        of: grouping.of.index,
        by: grouping.key,
        unit: grouping.unit,
        labels: grouping.groups.map(({ label }) => label),
      },
    }),
  }));

/** The relative uncertainty above which a table's rows are flagged. */
export function readThreshold(model: Model, { flagAbove }: Table, index: number): number | undefined {
  if (isBlank(flagAbove)) return undefined;
  return recording(
    model.problems,
    `tables.${index}.flagAbove`,
    () => must(readNumber(flagAbove!.replace('%', ''), model.settings.decimal)) / 100,
  );
}

/** A result's value and interval in every row, with what went wrong in any of them. */
export function describeRows(model: Model, result: Result, threshold = Infinity): ColumnReport {
  const { slot, name, unit, table } = result;
  const intervals = rowIntervals(model, slot, model.settings.method);
  const doubtful = rowsWhere(
    slot.rows,
    (row) => !Number.isNaN(slot.value[row]) && !(intervals[row] > 0 && intervals[row] < Infinity),
  );
  const changes =
    doubtful.length && inputsOf(model, [slot]).some((input) => input.sources.length)
      ? probe(model, slot)
      : undefined;
  const moves = (row: number) => changes && !(Math.abs(changes[row]) <= 1e-12 * Math.abs(slot.value[row]));
  for (const row of doubtful) if (!moves(row)) intervals[row] = 0;
  const [flat, sharp] = [true, false].map((isZero) =>
    doubtful.filter((row) => moves(row) && (intervals[row] === 0) === isZero),
  );
  const detail = { field: fieldOf(result) };
  if (flat.length)
    model.problems.push(
      warning(
        'zero-slope',
        `In ${rowsText(table, flat)}, ${name} has no slope, so an interval of zero hides a real spread.`,
        detail,
      ),
    );
  if (sharp.length) {
    model.problems.push(
      new Fault(
        'not-differentiable',
        `In ${rowsText(table, sharp)}, ${name} has a corner or an infinite slope, so it has no interval.`,
        detail,
      ).toProblem(),
    );
  }
  return describe(
    result,
    intervals,
    rowsWhere(slot.rows, (row) => intervals[row] > threshold * Math.abs(slot.value[row] - unit.offset)),
  );
}

/** For `mean(column)`: the scatter that the rows show, whether or not it counts. */
export function scatterOf(
  { means, settings }: Model,
  { definition: { tree }, slot, unit }: Result,
): Estimate['scatter'] {
  const record = means.get(slot.step!);
  const [mean, column] = [record?.report(0), record?.column?.slot];
  if (!mean || !column || mean.n < 2 || tree.kind !== 'aggregate') return undefined;
  const sd = sdOf(Array.from(completeRows([column]), (row) => column.value[row] / unit.factor));
  const interval = (multiplier(settings.odds, 'normal', mean.n - 1) * sd) / Math.sqrt(mean.n);
  return Number.isFinite(interval) ? { n: mean.n, sd, interval } : undefined;
}

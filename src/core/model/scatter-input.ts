/** The inputs that carry what the scatter of some repeats does to their mean, or to their standard deviation. */
import { dependencies, rowArgs, type Slot } from '../program/program.ts';
import { inWholeTable, type Input, type Model } from '../program/quantities.ts';
import { acrossStep, weighted } from '../program/statistics.ts';
import { meanOf, rootSumSquare, spreadOf } from '../statistics/readings.ts';
import type { Sample } from './sample.ts';

type Wanted = Pick<Input, 'id' | 'name' | 'role' | 'unit' | 'sources'>;

const isSame = (a: ArrayLike<unknown> = [], b: ArrayLike<unknown> = []) =>
  a.length === b.length && Array.prototype.every.call(a, (each, at) => Object.is(each, b[at]));

/** Rows of a factor of the correlation matrix of some sets of values, by Gram and Schmidt. */
function correlationFactor(sets: Float64Array[]): number[][] {
  const axes: Float64Array[] = [];
  const rows = sets.map((values) => {
    const [mean, size] = [meanOf(values), spreadOf(values)];
    let rest = values.map((value) => (value - mean) / size);
    const row = axes.map((axis) => {
      const along = axis.reduce((dot, entry, k) => dot + entry * rest[k], 0);
      rest = rest.map((entry, k) => entry - along * axis[k]);
      return along;
    });
    const left = rootSumSquare(rest);
    if (left < 1e-7) return row;
    axes.push(rest.map((entry) => entry / left));
    return [...row, left];
  });
  return rows.map((row) => axes.map((_, k) => row[k] ?? 0));
}

/** Means of the same rows of the same columns, such as mean(x) and mean(x²), scatter together. */
function correlate(model: Model, twins: Input[]): void {
  const before = model.groups.findIndex(({ members }) => members[0].input === twins[0]);
  const { dof } = twins[0].sources[0];
  const factor = correlationFactor(twins.map(({ repeats }) => repeats!.values));
  model.groups.splice(before < 0 ? model.groups.length : before, 1, {
    members: twins.map((input) => ({ input, sources: input.sources.slice(0, 1) })),
    // Where values are correlated by r, their standard deviations are by r².
    factor:
      twins[0].role === 'mean' ? factor : factor.map((row) => row.flatMap((a) => row.map((b) => a * b))),
    dof: Number.isFinite(dof) ? dof : undefined,
  });
}

/** The same statistic, however often it is written, has the same error. */
function scatterInput(model: Model, sample: Sample, { rows, value }: Slot, wanted: Wanted) {
  const { slots } = sample;
  const down = sample.down && inWholeTable(sample.table, sample.down);
  const table = (down && sample.table?.within?.table) || sample.table;
  const cells = down
    ? [...sample.ownErrors().keys()].map(({ slot }) => slot)
    : dependencies(slots, undefined, slots[0].rows ? rowArgs : undefined).filter(
        (slot) => model.inputs.has(slot) && slot.rows === slots[0].rows,
      );
  const values = down ? sample.valuesAt(0) : Float64Array.from(slots.flatMap((slot) => [...slot.value]));
  const twins = [...model.inputs.values()].filter(
    ({ role, repeats: other, sources, calibrated }) =>
      role === wanted.role &&
      !calibrated &&
      other!.table === table &&
      isSame(other!.cells, cells) &&
      isSame(other!.rows, down) &&
      sources[0].halfRange === wanted.sources[0].halfRange,
  );
  const same = twins.find(({ repeats }) => isSame(repeats!.values, values));
  if (same) return same;
  const slot = model.program.input(rows ? value : value[0]);
  const countAt = (row: number) => sample.valuesAt(row).length;
  const repeats = { cells, rows: down, table, values, countAt };
  const input: Input = { ...wanted, group: model.view.group, slot, shared: [], repeats };
  model.inputs.set(slot, input);
  if (down && twins.length) correlate(model, [...twins, input]);
  return input;
}

/** Of a statistic, its measured value and its input: the statistic, moved by a `share` of the input's error. */
export const plusScatter = (share: (row: number) => number) =>
  acrossStep(
    () => [0, 1, 2],
    (row) => weighted(Float64Array.of(1, -share(row), share(row))),
  );

/** `shared` is the statistic with only the errors that its values share, and `plain` the same with all their stated ones. */
export function withScatter(model: Model, sample: Sample, shared: Slot, plain: Slot, wanted: Wanted): Slot {
  const { program } = model;
  const { rows, value } = shared;
  const args = [
    shared,
    program.constant(rows ? value : value[0]),
    scatterInput(model, sample, shared, wanted).slot,
  ];
  return program.emit({ ...plusScatter(() => 1), plain: plain.step!.plain ?? plain }, args, rows, value);
}

/** The values that a statistic is taken of, and which of their errors differ from one value to the next. */
import { aligned } from '../program/arithmetic.ts';
import { dependencies, rebuilt, rowArgs, type Program, type Slot } from '../program/program.ts';
import type { Input, Model, Quantity, Rows } from '../program/quantities.ts';
import { overrideStep, sumStep } from '../program/reductions.ts';
import { pullBack } from '../program/slopes.ts';
import { acrossStep, downStep, REDUCERS, type Reducer } from '../program/statistics.ts';
import { walkOf } from '../program/walk.ts';
import { RowErrors } from '../propagation/own-errors.ts';

/** One set of values for a statistic down a column, or one set in each row for a statistic across values. */
export interface Sample {
  slots: Slot[];
  /** The rows of the statistic; 0 for a single number. */
  rows: number;
  /** The column's rows that are used, for a statistic down a column. */
  down?: Int32Array;
  table?: Rows;
  /** In SI. */
  valuesAt(row: number): Float64Array;
  /** The statistic, of `slots` or of copies of them. */
  reduce(reducerAt: (row: number) => Reducer, slots?: Slot[], plain?: Slot): Slot;
  /** For each input, whether each of its elements is an error of one value alone. A calibration may yet give exact cells one. */
  ownErrors(): Map<Input, (element: number) => boolean>;
  /** The row of the statistic that such an element is in. */
  rowOf(input: Input, element: number): number;
  /** Whether the values have all of a single number in common. */
  isShared(slot: Slot): boolean;
}

export function sampleDown(
  model: Model,
  { slot: column, table }: Pick<Quantity, 'slot' | 'table'>,
  down: Int32Array,
): Sample {
  let known: RowErrors | undefined;
  const errors = () => (known ??= new RowErrors(model, [column], down));
  return {
    slots: [column],
    rows: 0,
    down,
    table,
    valuesAt: () => Float64Array.from(down, (row) => column.value[row]),
    reduce(reducerAt, slots = [column], plain) {
      const reducer = reducerAt(0);
      const weight = reducer === REDUCERS.sum ? 1 : reducer === REDUCERS.mean ? 1 / down.length : undefined;
      return model.program.emit(
        { ...(weight ? sumStep(down, weight) : downStep(down, reducer)), plain },
        slots,
        0,
      );
    },
    ownErrors: () =>
      new Map(
        [...errors().inputs]
          .filter((input) => input.slot.rows || errors().isOwn(input, 0))
          .toSorted((a, b) => a.slot.id - b.slot.id)
          .map((input) => [input, (element) => errors().isOwn(input, element)]),
      ),
    rowOf: () => 0,
    isShared: (slot) => !slot.rows && errors().isShared(slot),
  };
}

const [UNREACHED, SEVERAL] = [-1, -2];

/** For each element of each input, the row in which just one of some values depends on it. */
function soleRows(model: Model, slots: Slot[], groups = model.groups): Map<Input, Int32Array> {
  const correlated = new Set(groups.flatMap(({ members }) => members.map(({ input }) => input)));
  const reached = new Map<Input, Int32Array>();
  for (const value of slots) {
    const own = new Map<Input, Int32Array>();
    const reach = (slot: Slot, element: number, row: number) => {
      const input = model.inputs.get(slot);
      if (!input || !(slot.rows || input.sources.length) || input.role === 'shared' || correlated.has(input))
        return;
      const rows =
        own.get(input) ?? own.set(input, new Int32Array(slot.value.length).fill(UNREACHED)).get(input)!;
      if (element >= 0) rows[element] = rows[element] === UNREACHED || rows[element] === row ? row : SEVERAL;
    };
    const reachSingle = (single: Slot, row: number) => {
      for (const [slot, slopes] of pullBack(single))
        slopes.forEach((slope, element) => reach(slot, Math.abs(slope) > 0 ? element : -1, row));
    };
    let row = 0;
    const walk =
      value.rows &&
      walkOf(value, (slot, route) => {
        if (route !== 'direct') return () => {};
        if (!slot.rows) return () => reachSingle(slot, row);
        if (slot.step) return undefined;
        reach(slot, -1, 0);
        return (element, slope) => Math.abs(slope) > 0 && reach(slot, element, row);
      });
    if (walk) for (; row < value.rows; row++) walk(row, 1);
    else reachSingle(value, 0);
    for (const [input, rows] of own) {
      const before = reached.get(input);
      const merged = (at: number, element: number) =>
        at === UNREACHED ? before![element] : before![element] === UNREACHED ? at : SEVERAL;
      reached.set(input, before ? rows.map(merged) : rows);
    }
  }
  return reached;
}

export function sampleAcross(model: Model, values: Slot[], table: Rows | undefined): Sample {
  const slots = aligned(model.program, values);
  const { rows } = slots[0];
  const all = [...slots.keys()];
  const has = (place: number, row: number) => !Number.isNaN(slots[place].value[row]);
  // In max(x, 0), a row without x has no value.
  const present = (row: number) =>
    !rows || all.some((place) => values[place].rows && has(place, row))
      ? all.filter((place) => has(place, row))
      : [];
  let known: Map<Input, Int32Array> | undefined;
  const reached = () => (known ??= soleRows(model, slots));
  const isSpread = new Set(
    dependencies(slots, undefined, rowArgs).flatMap(({ step, args }) =>
      step?.kind === 'spread' ? args : [],
    ),
  );
  return {
    slots,
    rows,
    table,
    valuesAt: (row) => Float64Array.from(present(row), (place) => slots[place].value[row]),
    reduce: (reducerAt, copies = slots, plain) =>
      model.program.emit({ ...acrossStep(present, reducerAt), plain }, copies, rows),
    ownErrors: () => new Map([...reached()].map(([input, own]) => [input, (element) => own[element] >= 0])),
    rowOf: (input, element) => reached().get(input)![element],
    isShared: (slot) => isSpread.has(slot),
  };
}

/** For weights: errors that are correlated among themselves, as a fit's parameters are, are still the own of the one value that they reach. */
export function withLoneGroupsOwn(model: Model, sample: Sample): Sample {
  if (sample.down || sample.rows) return sample;
  const behind = sample.slots.map((slot) => new Set(dependencies([slot])));
  const shared = model.groups.filter(
    ({ members }) => behind.filter((slots) => members.some(({ input }) => slots.has(input.slot))).length > 1,
  );
  const reached = [...soleRows(model, sample.slots, shared)];
  return {
    ...sample,
    ownErrors: () => new Map(reached.map(([input, own]) => [input, (element) => own[element] >= 0])),
  };
}

function hold(program: Program, slot: Slot, isHeld: (element: number) => boolean): Slot {
  const { value, rows } = slot;
  if (value.every((each, element) => Number.isNaN(each) || isHeld(element)))
    return program.constant(rows ? value : value[0]);
  return program.emit(
    overrideStep((element) => (isHeld(element) ? value[element] : undefined)),
    [slot],
    rows,
    value,
  );
}

/**
 * The sample's slots once more, with the values' own errors held at zero in the chosen rows of the statistic.
 * Only the errors that the values share still reach them.
 */
export function withoutOwnErrors(
  { program }: Model,
  { slots, ownErrors, rowOf, isShared }: Sample,
  isChosen: (row: number) => boolean = () => true,
): Slot[] {
  const copies = new Map<Slot, Slot>();
  for (const [input, isOwn] of ownErrors())
    copies.set(
      input.slot,
      hold(program, input.slot, (element) => isOwn(element) && isChosen(rowOf(input, element))),
    );
  // A cell that every row uses, as in x − x[1], is an error that they share.
  const isInRow = (slot: Slot) => slots[0].rows > 0 && slot.rows > 0;
  return rebuilt(program, slots, copies, (slot) =>
    isInRow(slot) ? rowArgs(slot) : isShared(slot) ? [] : slot.args,
  );
}

/** Trials that state the same shared error were taken with the same instrument, so it does not average out. */
export function withSharedErrorsJoined({ program, inputs }: Model, sample: Sample): Sample {
  if (sample.down || !sample.rows) return sample;
  const firsts = new Map<string, Slot>();
  const copies = new Map<Slot, Slot>();
  for (const trial of sample.slots) {
    const behind = dependencies([trial]).flatMap((slot) => inputs.get(slot) ?? []);
    const seen = new Map<string, number>();
    for (const { slot, statedAs } of behind) {
      if (statedAs === undefined) continue;
      // Two like errors of one column are still two.
      const key = `${seen.set(statedAs, (seen.get(statedAs) ?? 0) + 1).get(statedAs)} ${statedAs}`;
      if (!firsts.has(key)) firsts.set(key, slot);
      else if (firsts.get(key) !== slot) copies.set(slot, firsts.get(key)!);
    }
  }
  if (copies.size === 0) return sample;
  const slots = rebuilt(program, sample.slots, copies);
  return {
    ...sample,
    slots,
    reduce: (reducerAt, given = slots) => sample.reduce(reducerAt, given, sample.reduce(reducerAt)),
  };
}

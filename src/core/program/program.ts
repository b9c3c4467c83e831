/**
 * A worksheet compiles to one flat program over SI numbers. Each slot holds one number or a column,
 * and is evaluated as it is added. The same steps then run backwards for sensitivities, or forwards
 * over many *lanes* at once for Monte Carlo and jitter. Element (row, lane) is at `row × lanes + lane`.
 */
import type { Calculation, FunctionName } from '../expression/functions.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';

/** Why a row is empty on purpose: it is not among those chosen, or a function such as `diff` does not reach it. */
export type Gap = 'outside' | 'edge';

/** Takes the slope by one element of one argument. */
export type AddSlope = (argument: number, element: number, slope: number) => void;

export interface Step {
  /**
   * `elementwise` steps never mix rows, `spread` repeats a number down them and `reduce` makes one of them. The rest
   * mix rows: with those of a `lookup` table, with their `neighbours`, in a `running` sum, or by `assemble`.
   */
  kind: 'elementwise' | 'spread' | 'reduce' | 'lookup' | 'neighbours' | 'running' | 'assemble';
  name?: FunctionName;
  /** For a function of one or two numbers. A look-up of reference data has this, but no name. */
  calculation?: Calculation;
  /** For an elementwise step that remembers something of each row: the step for one row alone. */
  atRow?(row: number): Step;
  /** How many ordinary steps' work each of its numbers takes, if more than one. */
  cost?: number;
  gap?: (row: number) => Gap | undefined;
  /** For a step that mixes rows: what one of them is made from. A running sum gives only what the row adds. */
  reach?(row: number, args: Float64Array[], add: AddSlope): void;
  /** Which arguments some rows are made from, where each row takes only one. */
  uses?(adjoint: Float64Array): Set<number>;
  /** For a statistic whose errors were replaced: the same number worked straight from its operands. */
  plain?: Slot;
  forward(out: Float64Array, args: Float64Array[], lanes: number): void;
  /** For one lane: adds `adjoint × ∂out/∂arg` into each of `into` that is wanted. */
  backward(
    adjoint: Float64Array,
    out: Float64Array,
    args: Float64Array[],
    into: (Float64Array | undefined)[],
  ): void;
}

export interface Slot {
  /** Greater than that of every argument. */
  id: number;
  /** 0 for a single number. */
  rows: number;
  /** At the measured values. NaN marks a row with no value. */
  value: Float64Array;
  step?: Step;
  args: Slot[];
  /** Whether any input feeds it. */
  varies: boolean;
}

/** A slot never changes once it is made, so whatever is abandoned needs no undoing. */
export class Program {
  constructor(
    private readonly ids = { next: 0 },
    /** Rows × steps so far, which is what the limit on memory counts. */
    private cells = 0,
  ) {}

  /** A program to carry on in, whose steps do not count against this one. */
  fork(): Program {
    return new Program(this.ids, this.cells);
  }

  private add(rows: number, value: Float64Array, varies: boolean, args: Slot[] = [], step?: Step): Slot {
    return { id: this.ids.next++, rows, value, step, args, varies };
  }

  private leaf(value: number | Float64Array, varies: boolean): Slot {
    return typeof value === 'number'
      ? this.add(0, Float64Array.of(value), varies)
      : this.add(value.length, value, varies);
  }

  constant(value: number | Float64Array): Slot {
    return this.leaf(value, false);
  }

  input(value: number | Float64Array): Slot {
    return this.leaf(value, true);
  }

  /** Adds a step and evaluates it, unless its `known` value is given. */
  emit(step: Step, args: Slot[], rows: number, known?: Float64Array): Slot {
    if ((this.cells += rows) > LIMITS.cellSteps)
      throw tooMany('rows × arithmetic steps in a worksheet', LIMITS.cellSteps);
    const value = known ?? new Float64Array(rows || 1);
    if (!known)
      step.forward(
        value,
        args.map((arg) => arg.value),
        1,
      );
    return this.add(
      rows,
      value,
      args.some((arg) => arg.varies),
      args,
      step,
    );
  }
}

/** The slots that `outputs` are computed from, in program order, not looking behind any that `stops`. */
export function dependencies(
  outputs: readonly Slot[],
  stops?: (slot: Slot) => boolean,
  argsOf = (slot: Slot) => slot.args,
): Slot[] {
  const seen = new Set(outputs);
  for (const slot of seen) {
    if (!stops?.(slot)) for (const arg of argsOf(slot)) seen.add(arg);
  }
  return [...seen].toSorted((a, b) => a.id - b.id);
}

/** The arguments that a slot takes row by row. Single numbers and the tables behind look-ups are the same for all. */
export const rowArgs = ({ rows, step, args }: Slot): Slot[] =>
  rows ? (step?.kind === 'lookup' ? args.slice(0, 1) : args) : [];

/** Whether a row of a column is empty on purpose, and why. */
export function gapsOf(columns: readonly Slot[]): (row: number) => Gap | undefined {
  const inRow = (slot: Slot) => (/^(?:elementwise|lookup)$/.test(slot.step?.kind ?? '') ? rowArgs(slot) : []);
  const rules = dependencies(columns, undefined, inRow).flatMap(
    ({ step, rows }) => (rows && step?.gap) || [],
  );
  return (row) => {
    let gap: Gap | undefined;
    for (const rule of rules) if (gap !== 'outside') gap = rule(row) ?? gap;
    return gap;
  };
}

/**
 * Some slots worked again from `copies` of what they depend on, at the same measured values. This is the one way to
 * replace an error by another: the slots that were there stay as they are, for whatever else uses them.
 */
export function rebuilt(
  program: Program,
  slots: readonly Slot[],
  copies: Map<Slot, Slot>,
  argsOf = (slot: Slot) => slot.args,
): Slot[] {
  for (const slot of dependencies(slots, (each) => copies.has(each), argsOf)) {
    const followed = argsOf(slot);
    if (copies.has(slot) || !followed.some((arg) => copies.has(arg))) continue;
    const args = slot.args.map((arg, place) => (place < followed.length && copies.get(arg)) || arg);
    copies.set(slot, program.emit(slot.step!, args, slot.rows, slot.value));
  }
  return slots.map((slot) => copies.get(slot) ?? slot);
}

/** Whether a slot is anything but plain arithmetic on its own row: an input, a root, or a function of columns. */
export const isOpaque = ({ step }: Slot): boolean => !step?.name && step?.kind !== 'spread';

/** A sum in which terms that cancel to rounding error give exactly zero, as in the slope of (a·b)/a. */
export function cancellingSum(sum: number, term: number): number {
  const total = sum + term;
  return Math.abs(total) < 4e-15 * Math.abs(term) ? 0 : total;
}

/** The rows in which every one of the columns has a value. */
export function completeRows(columns: readonly Slot[]): Int32Array {
  const rows = new Int32Array(columns[0].value.length);
  let count = 0;
  for (let row = 0; row < rows.length; row++) {
    let complete = true;
    for (const column of columns) complete &&= Number.isFinite(column.value[row]);
    if (complete) rows[count++] = row;
  }
  return rows.subarray(0, count);
}

/** The positions at which a test holds. */
export function rowsWhere(count: number, test: (row: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0; row < count; row++) if (test(row)) rows.push(row);
  return rows;
}

/** A step that mixes rows says what one row is made from, and its backward pass follows from that. */
export const mixing = (reach: NonNullable<Step['reach']>): Pick<Step, 'reach' | 'backward'> => ({
  reach,
  backward(adjoint, _out, args, into) {
    let weight = 0;
    const add: AddSlope = (argument, element, slope) => {
      const target = into[argument];
      if (target) target[element] = cancellingSum(target[element], weight * slope);
    };
    for (let row = 0; row < adjoint.length; row++) if ((weight = adjoint[row]) !== 0) reach(row, args, add);
  },
});

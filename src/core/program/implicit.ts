import { FUNCTIONS, type MathFunction } from '../expression/functions.ts';
import { aligned } from './arithmetic.ts';
import { dependencies, type Program, type Slot, type Step } from './program.ts';
import { findRoots, followRoot } from './roots.ts';

/** The part of an equation that depends on its unknown, on single numbers: [unknown, ...knowns, ...steps]. */
class Tape {
  private readonly values: Float64Array;
  private readonly first: number;

  constructor(
    knowns: number,
    private readonly steps: { of: MathFunction; x: number; y: number }[],
  ) {
    this.first = 1 + knowns;
    this.values = new Float64Array(this.first + steps.length);
  }

  load(args: Float64Array[], index: number): void {
    for (let k = 0; k < args.length; k++) this.values[k + 1] = args[k][index];
  }

  readonly residual = (unknown: number): number => {
    const { values } = this;
    let at = this.first;
    values[0] = unknown;
    for (const { of, x, y } of this.steps) values[at++] = of.value(values[x], values[y]);
    return values[at - 1];
  };

  /** The residual's derivative by the unknown, then by each known. */
  gradient(unknown: number): Float64Array {
    this.residual(unknown);
    const { values } = this;
    const adjoints = new Float64Array(values.length).fill(1, -1);
    for (let at = values.length - 1; at >= this.first; at--) {
      const { of, x, y } = this.steps[at - this.first];
      of.partials.forEach((partial, index) => {
        adjoints[index ? y : x] += adjoints[at] * partial(values[x], values[y], values[at]);
      });
    }
    return adjoints;
  }
}

function record(residual: Slot, unknown: Slot): { tape: Tape; knowns: Slot[] } {
  const moving = new Set([unknown]);
  for (const slot of dependencies([residual], ({ id }) => id < unknown.id)) {
    if (slot.args.some((arg) => moving.has(arg))) moving.add(slot);
  }
  const steps = [...moving].filter((slot) => slot.step && slot.step.kind !== 'spread');

  const knowns = [...new Set(steps.flatMap((slot) => slot.args).filter((arg) => !moving.has(arg)))];
  const order = [unknown, ...knowns, ...steps];
  const place = (slot: Slot) =>
    order.indexOf(moving.has(slot) && slot.step?.kind === 'spread' ? slot.args[0] : slot);
  const tape = steps.map(({ step, args }) => ({
    of: FUNCTIONS[step!.name!],
    x: place(args[0]),
    y: place(args.at(-1)!),
  }));
  return { tape: new Tape(knowns.length, tape), knowns };
}

/** Differentiated by the implicit function theorem. In other lanes it follows each row's measured root. */
function rootStep(tape: Tape, roots: Float64Array, slopes: Float64Array): Step {
  return {
    kind: 'elementwise',
    forward(out, args, lanes) {
      for (let i = 0; i < out.length; i++) {
        const row = Math.floor(i / lanes);
        tape.load(args, i);
        out[i] = followRoot(tape.residual, roots[row], slopes[row]);
      }
    },
    backward(adjoint, out, args, into) {
      adjoint.forEach((weight, i) => {
        if (weight === 0) return;
        tape.load(args, i);
        const gradient = tape.gradient(out[i]);
        into.forEach((target, k) => target && (target[i] -= (weight * gradient[k + 1]) / gradient[0]));
      });
    },
  };
}

/** A full search costs 2,000 evaluations, so in a long table later rows start from the row before. */
const MOST_SEARCHES = 300;

export interface Solution {
  /** NaN where there is no root. */
  slot: Slot;
  /** The first root passed over in favour of another. */
  rival?: { chosen: number; other: number };
}

/** Solves `residual = 0` for `unknown` in each row. The unknown must not be inside an aggregate. */
export function solve(program: Program, residual: Slot, unknown: Slot, guess?: number): Solution {
  const { tape, knowns } = record(residual, unknown);
  const args = aligned(program, knowns);
  const columns = args.map((arg) => arg.value);
  const roots = new Float64Array(residual.value.length).fill(NaN);
  const slopes = roots.slice();
  let rival: Solution['rival'];
  let searches = 0;
  let last = -1;
  for (let row = 0; row < roots.length; row++) {
    if (columns.some((column) => Number.isNaN(column[row]))) continue;
    tape.load(columns, row);
    if (roots.length > MOST_SEARCHES && last >= 0)
      roots[row] = followRoot(tape.residual, roots[last], slopes[last]);
    if (Number.isNaN(roots[row]) && searches++ < MOST_SEARCHES) {
      const [chosen = NaN, ...others] = findRoots(tape.residual, guess);
      const other = others.find(
        (root) => !chosen || (Math.abs(root / chosen) < 100 && Math.abs(root / chosen) > 0.01),
      );
      if (other !== undefined) rival ??= { chosen, other };
      roots[row] = chosen;
    }
    if (Number.isNaN(roots[row])) continue;
    slopes[row] = tape.gradient(roots[row])[0];
    last = row;
  }
  const atRow = (row: number) => rootStep(tape, roots.subarray(row), slopes.subarray(row));
  return { slot: program.emit({ ...atRow(0), atRow }, args, residual.rows, roots), rival };
}

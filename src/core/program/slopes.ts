import { dependencies, type Slot } from './program.ts';

interface PullBack {
  /** The weight of each element of the output; all ones by default. */
  seed?: Float64Array;
  stops?: (slot: Slot) => boolean;
  /** The values to differentiate at; the measured ones by default. */
  values?: (slot: Slot) => Float64Array;
  /** Follows the equation as it was written, for questions about its meaning rather than its errors. */
  asWritten?: boolean;
}

/** Reverse-mode differentiation: the output's derivative by each input, and by each slot that `stops`. */
export function pullBack(
  output: Slot,
  { seed, stops, values = (slot) => slot.value, asWritten }: PullBack = {},
): Map<Slot, Float64Array> {
  const adjoints = new Map<Slot, Float64Array>();
  const stepOf = (slot: Slot) => (asWritten && slot.step?.plain) || slot;
  if (!stepOf(output).varies) return adjoints;
  adjoints.set(output, seed ?? new Float64Array(output.value.length).fill(1));
  for (const slot of dependencies([output], stops, (each) => stepOf(each).args).toReversed()) {
    const { step, args } = stepOf(slot);
    if (!step || !adjoints.has(slot) || stops?.(slot)) continue;
    const used = step.uses?.(adjoints.get(slot)!);
    const into = args.map((arg, place) => {
      if (used && !used.has(place)) return undefined;
      if (stepOf(arg).varies && !adjoints.has(arg)) adjoints.set(arg, new Float64Array(arg.value.length));
      return adjoints.get(arg);
    });
    // A mean of plain numbers varies by its scatter, but not as it was written.
    if (into.some(Boolean)) step.backward(adjoints.get(slot)!, values(slot), args.map(values), into);
    adjoints.delete(slot);
  }
  return adjoints;
}

/** How each row of a column depends on the same row of another, or on a single number. */
export interface RowSlope {
  slot: Slot;
  slopes: Float64Array;
}

/** The derivatives of all rows in one backward pass, as far back as rows do not mix. */
export function rowSlopes(column: Slot, values = (slot: Slot) => slot.value): RowSlope[] {
  const stops = ({ step }: Slot) => step !== undefined && step.kind !== 'elementwise';
  return [...pullBack(column, { stops, values })].map(([slot, slopes]) => ({
    slot: slot.step?.kind === 'spread' ? slot.args[0] : slot,
    slopes,
  }));
}

/**
 * The slopes of a column's rows by some columns, for a caller that wants them again and again. The route is found
 * once, it leaves out whatever leads to no wanted column, and each call overwrites the arrays of the last.
 */
export function repeatedSlopes(
  column: Slot,
  wanted: readonly Slot[],
  values: (slot: Slot) => Float64Array,
): () => Float64Array[] {
  const adjoints = new Map(wanted.map((slot) => [slot, new Float64Array(column.rows)]));
  const steps: (() => void)[] = [];
  for (const slot of dependencies([column], ({ step }) => step?.kind !== 'elementwise')) {
    const { step, args } = slot;
    if (step?.kind !== 'elementwise' || !args.some((arg) => adjoints.has(arg))) continue;
    const [adjoint, out, from] = [new Float64Array(column.rows), values(slot), args.map(values)];
    const into = args.map((arg) => adjoints.get(arg));
    adjoints.set(slot, adjoint);
    steps.unshift(() => step.backward(adjoint, out, from, into));
  }
  const slopes = wanted.map((slot) => adjoints.get(slot)!);
  return () => {
    for (const [slot, adjoint] of adjoints) adjoint.fill(Number(slot === column));
    for (const step of steps) step();
    return slopes;
  };
}

import { cancellingSum, type Slot } from '../program/program.ts';
import type { ErrorSource, Input, Model } from '../program/quantities.ts';
import { pullBack } from '../program/slopes.ts';
import { rootSumSquare } from '../statistics/readings.ts';

/** One source of error as it reaches one result. */
export interface Term {
  input: Input;
  source: ErrorSource;
}

/** What each term does to a result, in SI. */
export interface Effects {
  /** c·u, signed. For a column's independent errors, their root-sum-square. */
  signed: Float64Array;
  /** |c|·u. For a column's independent errors, their plain sum, as the worst case needs. */
  linear: Float64Array;
}

export type Gradient = Map<Input, Float64Array>;

export const termsOf = (inputs: Iterable<Input>): Term[] =>
  [...inputs].flatMap((input) => input.sources.map((source) => ({ input, source })));

/** The worksheet's order, in which a calibrated copy has its measurement's place. */
export const byPlace = (a: Input, b: Input): number =>
  (a.calibrated?.of ?? a).slot.id - (b.calibrated?.of ?? b).slot.id;

/** The derivative of a single number by every input that it depends on, in the worksheet's order. */
export function gradientOf(model: Model, slot: Slot): Gradient {
  const found = [...pullBack(slot)]
    .filter(([each]) => model.inputs.has(each))
    .toSorted(([a], [b]) => byPlace(model.inputs.get(a)!, model.inputs.get(b)!));
  return new Map(found.map(([each, slopes]) => [model.inputs.get(each)!, slopes]));
}

export function effectsOf(terms: readonly Term[], gradient: Gradient): Effects {
  const effects = { signed: new Float64Array(terms.length), linear: new Float64Array(terms.length) };
  terms.forEach(({ input, source: { standard, perRow } }, index) => {
    const slopes = gradient.get(input)!;
    // Where there is no error, even an infinite slope adds nothing.
    const parts = slopes.map((slope, row) => {
      const error = perRow ? perRow[row] : standard;
      return error && slope * error;
    });
    const direction = parts.reduce(cancellingSum, 0) < 0 ? -1 : 1;
    effects.signed[index] = perRow ? direction * rootSumSquare(parts) : parts[0];
    effects.linear[index] = parts.reduce((sum, part) => sum + Math.abs(part), 0);
  });
  return effects;
}

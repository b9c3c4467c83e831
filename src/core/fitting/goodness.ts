/** How far the points miss the curve, beside what their errors allow. */
import { chiSquaredTail, studentFactor, studentTail } from '../statistics/distributions.ts';
import type { RowDoubts } from './error-bars.ts';

export interface Goodness {
  chiSquared: number;
  dof: number;
  /** The χ² table's chance of one this large. Null when there is nothing to test. */
  plainPValue: number | null;
  /** The same, allowing for low counts and for error bars from a few repeats. */
  pValue: number | null;
}

/** `scaled` are the misses in standard uncertainties, and `expected` the counts that the model gives. */
export function goodnessOf(
  scaled: Float64Array,
  dof: number,
  doubts: RowDoubts,
  expected?: Float64Array,
): Goodness {
  // A miss over a bar from a few repeats follows Student's t, so it is tested as the normal miss of the same chance.
  const asNormal = (miss: number, k: number) =>
    doubts.dof[k] < 1e3 ? studentFactor(1 - studentTail(miss, doubts.dof[k]), Infinity) : miss;
  // For low counts Pearson's χ² has a variance greater by Σ1/μ, which Satterthwaite's scaling allows for.
  const spread =
    1 + (expected?.reduce((sum, mean) => sum + 1 / Math.max(mean, 0.1), 0) ?? 0) / (2 * scaled.length);
  const tested = scaled.reduce((sum, miss, k) => sum + asNormal(miss, k) ** 2, 0);
  const chiSquared = scaled.reduce((sum, miss) => sum + miss * miss, 0);
  return {
    chiSquared,
    dof,
    plainPValue: dof > 0 ? chiSquaredTail(chiSquared, dof) : null,
    pValue: dof > 0 ? chiSquaredTail(tested / spread, dof / spread) : null,
  };
}

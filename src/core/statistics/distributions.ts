import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import { later } from '../later.ts';
import { memoized } from '../memo.ts';

/** The chance that a standard normal lies within ±z. */
export const normalCoverage = (z: number): number => 1 - erfc(z / Math.SQRT2);

const factorsAt = memoized((probability: number) =>
  memoized((dof: number) =>
    dof > 1e12 ? Math.SQRT2 * erfcinv(1 - probability) : -later().tQuantile((1 - probability) / 2, dof),
  ),
);

/** The t such that ±t holds with the given probability; the normal factor for infinite `dof`. */
export const studentFactor = (probability: number, dof: number): number => factorsAt(probability)(dof);

/** The chance of a χ² at least this large. */
export const chiSquaredTail = (chiSquared: number, dof: number): number =>
  chiSquared === Infinity ? 0 : later().gammainc(chiSquared / 2, dof / 2, true, true);

/** The chance that Student's t lies outside ±t; the normal's for infinite `dof`. */
export const studentTail = (t: number, dof: number): number =>
  dof > 1e9 ? erfc(Math.abs(t) / Math.SQRT2) : later().betainc(dof / (dof + t * t), dof / 2, 0.5);

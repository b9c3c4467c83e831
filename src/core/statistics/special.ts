/** The special functions behind Student's t and χ². They are most of stdlib's weight, so they can be deferred. */
import quantile from '@stdlib/stats-base-dists-t-quantile';

export { default as betainc } from '@stdlib/math-base-special-betainc';
export { default as gammainc } from '@stdlib/math-base-special-gammainc';
export const tQuantile = (probability: number, dof: number): number => quantile(probability, dof);

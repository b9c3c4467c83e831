/** Significance tests. */
import type { OutlierTest, TTest } from '../report/repeats.ts';
import { studentFactor, studentTail } from './distributions.ts';
import { meanOf, sdOf } from './readings.ts';
import { SIGNIFICANCE } from './significance.ts';

export function tTest(difference: number, standard: number, dof: number): TTest {
  const t = difference / standard + 0;
  if (!Number.isFinite(t)) return { t: null, dof: null, pValue: null };
  const isKnown = !Number.isFinite(dof);
  return { t, dof: isKnown ? null : dof, pValue: studentTail(t, isKnown ? Infinity : dof) };
}

/** Dixon's gap over range, two-sided at 95 %, for 3 to 30 values. */
const DIXON_CRITICAL = [
  970, 829, 710, 625, 568, 526, 493, 466, 444, 426, 410, 396, 384, 374, 365, 356, 349, 342, 337, 331, 326,
  321, 317, 312, 308, 305, 301, 298,
].map((thousandths) => thousandths / 1000);

/** The coarsest step, of 1 or 5 in some place, that the values could have been read to. */
export function stepOf(values: readonly number[]): number | undefined {
  const top = Math.floor(Math.log10(values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)));
  for (let place = 10 ** top; place > 10 ** (top - 9); place /= 10) {
    for (const step of [place, place / 2])
      if (values.every((value) => Math.abs(value / step - Math.round(value / step)) < 1e-5)) return step;
  }
  return undefined;
}

interface OutlierOptions {
  /** The standard uncertainty stated for one value. */
  stated?: number;
  significance?: number;
}

/**
 * Tests the value furthest from the mean. In 2.7, 2.9, 2.7 the tie makes G as large as it can be, but only by
 * rounding. So a value is an outlier only if it is still one when the others scatter by their stated error, by
 * their rounding, and as they would if one of them were a step away.
 */
export function outlierTest(
  values: readonly number[],
  positions: ArrayLike<number>,
  { stated = 0, significance = SIGNIFICANCE }: OutlierOptions = {},
): OutlierTest | undefined {
  const n = values.length;
  const [mean, sd] = [meanOf(values), sdOf(values)];
  if (n < 3 || !(sd > 1e-12 * Math.abs(mean) && sd < Infinity)) return undefined;
  const distance = (at: number) => Math.abs(values[at] - mean);
  const at = values.reduce((furthest, _, each) => (distance(each) > distance(furthest) ? each : furthest), 0);
  const value = values[at];
  const others = values.toSpliced(at, 1);
  const t = studentFactor(1 - significance / n, n - 2);
  const seen = sdOf(others);
  // Calculated values run on and show no step. Where they tie, it may be that of readings with only two digits.
  const step = stepOf(values) ?? (seen > 1e-12 * Math.abs(mean) ? 0 : Math.abs(others[0] / 10 || value));
  const scatter = Math.max(seen, step / Math.sqrt(Math.min(12, n - 1)), stated);
  const gaps = n - 3 < DIXON_CRITICAL.length && others.map((other) => Math.abs(other - value));
  return {
    position: positions[at],
    value,
    n,
    grubbs: { statistic: distance(at) / sd, critical: ((n - 1) * t) / Math.sqrt(n * (n - 2 + t * t)) },
    ...(gaps && {
      dixon: { statistic: Math.min(...gaps) / Math.max(...gaps), critical: DIXON_CRITICAL[n - 3] },
    }),
    isOutlier: distance(at) * Math.sqrt(n / (n - 1)) > t * scatter,
  };
}

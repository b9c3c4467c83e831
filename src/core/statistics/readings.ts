import type { Histogram, ReadingStatistics } from '../report/repeats.ts';

const sumOf = (values: ArrayLike<number>, term: (value: number) => number) => {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += term(values[i]);
  return sum;
};

/** Measured from the first value, so that a large common part costs no digits. */
export const meanOf = (values: ArrayLike<number>): number =>
  values[0] + sumOf(values, (value) => value - values[0]) / values.length;

/** The root of the sum of squares, without overflow or underflow in the squares. */
export function rootSumSquare(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  if (!largest) return largest;
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] / largest) * (values[i] / largest);
  return largest * Math.sqrt(sum);
}

/** The root of the summed squares about the mean. */
export function spreadOf(values: readonly number[] | Float64Array): number {
  const mean = meanOf(values);
  return rootSumSquare(values.map((value) => value - mean));
}

/** The sample standard deviation, dividing by n − 1. */
export const sdOf = (values: readonly number[]): number => spreadOf(values) / Math.sqrt(values.length - 1);

function modesOf(values: readonly number[]): number[] {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const most = [...counts.values()].reduce((a, b) => Math.max(a, b));
  return most < 2
    ? []
    : [...counts.keys()].filter((value) => counts.get(value) === most).toSorted((a, b) => a - b);
}

/** Needs at least two readings. */
export function describeReadings(values: readonly number[]): ReadingStatistics {
  const n = values.length;
  const mean = meanOf(values);
  const sd = sdOf(values);
  const sorted = Float64Array.from(values).toSorted();
  return {
    n,
    mean,
    median: (sorted[(n - 1) >> 1] + sorted[n >> 1]) / 2,
    low: sorted[0],
    high: sorted[n - 1],
    modes: modesOf(values),
    sd,
    sdOfMean: sd / Math.sqrt(n),
    sdOfSd: sd / Math.sqrt(2 * (n - 1)),
    meanAbsoluteDeviation: sumOf(values, (value) => Math.abs(value - mean)) / n,
  };
}

/** Pearson's r; 0 when either set has no scatter. */
export function correlationOf(a: readonly number[], b: readonly number[]): number {
  const [meanA, meanB, sdA, sdB] = [meanOf(a), meanOf(b), sdOf(a), sdOf(b)];
  if (!sdA || !sdB) return 0;
  return (
    a.reduce((sum, value, i) => sum + ((value - meanA) / sdA) * ((b[i] - meanB) / sdB), 0) / (a.length - 1)
  );
}

/** About √n bins, each a whole number of the readings' own steps wide so that none is favoured. */
export function histogramOf(values: readonly number[]): Histogram {
  const distinct = Float64Array.from(new Set(values)).toSorted();
  const range = distinct.at(-1)! - distinct[0];
  const step =
    distinct.reduce((least, value, i) => (i ? Math.min(least, value - distinct[i - 1]) : least), range) || 1;
  const wanted = Math.min(40, Math.max(5, Math.round(Math.sqrt(values.length))));
  const width = Math.max(1, Math.round(range / wanted / step)) * step;
  const start = distinct[0] - step / 2;
  const counts = Array.from(
    { length: Math.min(100, Math.floor((range + step / 2) / width) + 1) || 1 },
    () => 0,
  );
  for (const value of values) counts[Math.min(counts.length - 1, Math.floor((value - start) / width) || 0)]++;
  return { start, width, counts };
}

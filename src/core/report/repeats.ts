/** The parts of the report about repeated values: means, groups and tests. */
import type { Id } from '../notation/ids.ts';
import type { Rounded } from '../notation/rounding.ts';
import type { Spread } from '../worksheet/types.ts';

/** How a `mean(…)` got its random uncertainty. For a mean in each row, it is the sample row's. */
export interface MeanReport {
  /** As among the contributions. Its name is its result's, or `text` if it stands inside an expression. */
  id: Id;
  name: string;
  /** As typed: `mean(t1, t2, t3)`. */
  text: string;
  unit: string;
  /** The values themselves, if there are no more than 20. */
  values?: number[];
  n: number;
  mean: number;
  sd: number;
  low: number;
  high: number;
  spread: Spread;
  /** The t factor, or the multiple of σ. */
  factor: number;
  /** `factor` × s/√n, or half the range. */
  scatterInterval: number;
  /** The stated independent errors, propagated. */
  statedInterval: number;
  /** The one of the two that counts. It is `stated` whenever the values really `differ`. */
  counts: 'scatter' | 'stated';
  differ: boolean;
  /** For the mean of a column of three repeats or more. */
  outlier?: OutlierTest & { table: number };
}

/** A difference in standard uncertainties. */
export interface TTest {
  /** Null when the difference has no uncertainty. */
  t: number | null;
  /** By Welch–Satterthwaite, unrounded; null for infinite. */
  dof: number | null;
  /** Two-sided. */
  pValue: number | null;
}

/** Grubbs's and Dixon's tests of the value furthest out, two-sided at 95 %. */
export interface OutlierTest {
  /** Its position among the readings, or its row, from 0. */
  position: number;
  value: number;
  n: number;
  grubbs: { statistic: number; critical: number };
  /** For 3 to 30 values. */
  dixon?: { statistic: number; critical: number };
  /** By Grubbs, once rounding and the stated errors are allowed for. */
  isOutlier: boolean;
}

/** Some rows of a column, taken as repeats. */
export interface GroupReport {
  /** Blank for the whole column. */
  label: string;
  /** How an equation asks for these rows: `m[red]`. */
  text: string;
  /** The rows that have a value, from 0. */
  rows: number[];
  n: number;
  mean: number;
  /** Null for a single row. */
  sd: number | null;
  /** That of `mean(text)`. */
  interval: number;
  rounded: Rounded;
  /** Whether its stated errors are larger than its scatter, and so count in its place. */
  isStated: boolean;
  outlier?: OutlierTest;
  /** For each struck row that would lie furthest out if it were restored. */
  struckTests?: OutlierTest[];
}

/** A typed or calculated column, grouped by a label column. */
export interface Grouping {
  table: number;
  /** The label column; blank for the whole column as one group. */
  by: string;
  /** The column of numbers. */
  of: string;
  id: Id;
  unit: string;
  /** In order of first appearance. */
  groups: GroupReport[];
  /** Welch's test of each pair of groups, by position, where there are few enough. */
  pairs: (TTest & { between: [number, number]; difference: number })[];
}

export interface ReadingStatistics {
  n: number;
  mean: number;
  median: number;
  low: number;
  high: number;
  /** The most frequent values; empty when none repeats. */
  modes: number[];
  sd: number;
  sdOfMean: number;
  sdOfSd: number;
  meanAbsoluteDeviation: number;
}

/** Bins of equal width from `start`. */
export interface Histogram {
  start: number;
  width: number;
  counts: number[];
}

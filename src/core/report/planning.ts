/** What the report says of targets, sweeps, comparisons and control. */
import type { TTest } from './repeats.ts';
import type { Stated } from './stated.ts';

export interface ContributionPlan {
  /** The result's interval if this measurement were perfect. */
  without: number;
  /** The factor by which its interval may grow, or must shrink; null when out of reach. */
  scale: number | null;
  /** Its interval if every measurement took an equal part of the target. */
  equalSplit: number | null;
  /** For a mean of readings: how many there are and how many would do; null when no number will. */
  readings?: { have: number; need: number | null };
}

export interface ComparisonReport extends TTest {
  index: number;
  label: string;
  other: Stated;
  /** This result minus the other. */
  difference: number;
  allowed: number;
  agrees: boolean;
  /** How `allowed` came about: from one interval alone, from the two, or with shared errors propagated. */
  combined: 'alone' | 'quadrature' | 'sum' | 'propagated';
  /** In the worst case: whether the two ranges overlap, although `allowed` is in quadrature. */
  overlaps: boolean;
  /** `borderline` where `agrees` and the t-test at 95 % conflict. */
  verdict: 'agrees' | 'borderline' | 'differs';
  /** For the means of two columns with the same rows: the test of their differences, row by row. */
  paired?: TTest & { n: number };
  /** As a fraction of the other value if that is exact, else of the mean of the two. */
  relativeDifference: number | null;
}

export interface Consensus extends Stated {
  count: number;
  chiSquared: number;
  probability: number;
  /** As by hand, with every ± taken for a normal one. */
  plain: { chiSquared: number; pValue: number };
  /** What `consistent` rests on: it widens a ± from a few repeats by Student's t. */
  pValue: number;
  consistent: boolean;
}

export interface Control {
  values: number[];
  mean: number;
  observed: number;
  predicted: number;

  inControl: boolean;
  tooQuiet: boolean;
}

export interface SweepPoint {
  at: number;
  value: number | null;
  interval: number | null;
  relative: number | null;
  /** In the order of the sweep's `names`. */
  shares: number[];
  missesTarget: boolean;
}

export interface SweepReport {
  variable: string;
  unit: string;
  names: string[];
  points: SweepPoint[];
}

export interface TargetReport {
  /** Whether it was typed as a percentage. */
  isRelative: boolean;
  interval: number;
  /** By constant odds, as all planning is. */
  met: boolean;
  /** Whether reading the instruments alone already misses it. */
  beyondInstruments: boolean;
}

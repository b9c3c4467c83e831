/** What the report says of a fit. Each x is in the predictor's unit, and each y in the response's. */
import type { Id } from '../notation/ids.ts';
import type { Rounded } from '../notation/rounding.ts';
import type { Equation } from '../worksheet/types.ts';
import type { Identified } from './stated.ts';

export interface Point {
  x: number;
  y: number;
}

/** A point of the model, with the half-width of its band. */
export interface CurvePoint extends Point {
  interval: number;
}

interface FittedValue extends Identified {
  unit: string;
  value: number;
  interval: number;
  rounded: Rounded;
}

export interface LimitLine {
  /** The model's parameters for this line, in the order and units of `estimates`. */
  values: number[];
  /** y = intercept + slope × x. */
  slope: number;
  intercept: number;
}

/** The two lines of a `max-min` fit. */
interface LimitLines<S> {
  steepest: LimitLine;
  shallowest: LimitLine;
  /** The rows, from 0, that keep any line from crossing every box. If there are any, only the end boxes count. */
  missed: number[];
  /** Each row's error box, as half-widths. Errors that the rows share are no part of it. */
  boxes: { x: S; y: S };
}

/** A result that is a place on the curve. */
export interface Mark extends Point {
  kind: 'read-off' | 'intercept' | 'crossing';
  /** The result, and its row if it has one for each. */
  id: Id;
  name: string;
  row?: number;
}

/** Where this fit meets a later one on the same axes, and the equation that makes a result of it. */
export interface Crossing extends Point {
  fit: number;
  equation: Equation;
}

/** `one-sigma` is a χ² that is too large, but would be right if the ± were standard deviations. */
export type Verdict = 'consistent' | 'too-large' | 'one-sigma' | 'too-small';

export interface FitReport<S = (number | null)[]> {
  tex: string;
  /** What sentences call it: “the calibration line”, “the fitted curve”. */
  label: string;
  parameters: string[];
  /** The parameters, with their intervals by the worksheet's method. */
  estimates: FittedValue[];
  /** Their standard covariances, in their units and with any shared errors, and the same as coefficients. */
  covariance: (number | null)[][];
  correlation: number[][];
  /** Where shared errors lengthen the error bars: the half-widths that each row has without them. */
  ownBars?: { x?: S; y: S };
  /** The left side, and the columns on the right. */
  response: Identified & { unit: string; values: S; intervals: S };
  predictors: string[];
  table: number;
  weighting: 'none' | 'y' | 'both' | 'counts' | 'max-min';
  /** The rows used, from 0, and their number. */
  rows: S;
  n: number;
  /** Which rows were asked for, in words: “x from 0 to 4 cm”. */
  within?: string;
  dof: number;
  residualSd: number | null;
  rSquared: number | null;
  /** Pearson's, for counts. */
  chiSquared: number | null;
  reducedChiSquared: number | null;
  /** The χ² table's p for `chiSquared` and `dof`. */
  plainPValue: number | null;
  /** The p that the verdict rests on, which allows for low counts and for error bars from a few repeats. */
  pValue: number | null;
  verdict: Verdict | null;
  /** Measured minus fitted, by table row. */
  residuals: S;
  /** With one predictor: the model across the rows used. */
  curve?: CurvePoint[];
  /** The same, carried on to zero, the table's other rows, the marks and a line's x intercept. */
  extended?: CurvePoint[];
  /** What the curves' intervals are: a confidence band, the worst case, or half the gap between the limit lines. */
  band: 'confidence' | 'worst-case' | 'max-min';
  /** For a straight line: where it meets y = 0. */
  xIntercept?: number;
  limits?: LimitLines<S>;
  marks: Mark[];
  crossings: Crossing[];
  part?: string;
  /** For a straight line: formulas in its parameters, each ready to stand as an operand. */
  line?: { slope: string; intercept?: string; root?: string };
  /** For a single exponential decay in x: a formula for the x over which it halves. */
  halving?: string;
  /**
   * For a fit to each group: each one's own, in the order of the table of groups, and null where it failed. The fit
   * itself then has the rows and residuals of them all, and no estimates or statistics.
   */
  groups?: (FitReport<S> | null)[];
  /** For one of those. Its response and residuals are by the group's own `rows`, which are positions in the table. */
  group?: { label: string; rows: number[] };
}

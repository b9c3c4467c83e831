/** The report: plain data, in each item's own unit. docs/format.md describes it; docs/methods.md defines it. */
import type { Tree } from '../expression/tree.ts';
import type { Id, Named } from '../notation/ids.ts';
import type { Rounded } from '../notation/rounding.ts';
import type { Notation } from '../notation/symbols.ts';
import type { Problem } from '../problems.ts';
import type { Decimal, Level, Method, Rounding, Shape, SourceKind } from '../worksheet/types.ts';
import type { FitReport } from './fits.ts';
import type { GraphReport } from './graphs.ts';
import type {
  ComparisonReport,
  Consensus,
  ContributionPlan,
  Control,
  SweepReport,
  TargetReport,
} from './planning.ts';
import type { Grouping, Histogram, MeanReport, OutlierTest, ReadingStatistics } from './repeats.ts';
import type { Identified, Stated } from './stated.ts';

export type { FitReport, Stated };

/** A number for each row of a table, null where there is none. */
type Series = (number | null)[];

/** The page's copy also has the columns to draw. Its series are typed arrays, with NaN for null, which cross threads cheaply. */
export interface PageReport extends Report<Float64Array> {
  columns: ColumnReport[];
  /** The worksheet's tables, then the tables of groups that it has not typed. */
  tables: TableReport[];
  /** One for each of `graphsOf`; null while its columns are missing. */
  graphs: (GraphReport | null)[];
  /** Set on a first report, whose results have no working or formulas yet. */
  isBrief?: true;
}

export interface Report<S = Series> {
  odds: { label: string; probability: number };
  notation: Notation;
  method: Method;
  rounding: Rounding;
  decimal: Decimal;
  variables: VariableReport[];
  /** What each variable or column is, where the worksheet says. */
  descriptions: (Identified & { text: string })[];
  results: ResultReport[];
  /** One for each equation of the worksheet, whether or not it has a result. */
  equations: StatementReport[];
  /** The same for each fit's model. */
  models: StatementReport[];
  correlations: CorrelationReport[];
  /** Each column of numbers, by each label column of its table. */
  groupings: Grouping[];
  /** One for each fit of the worksheet; null where it failed. */
  fits: (FitReport<S> | null)[];
  problems: Problem[];
}

export interface StatementReport {
  /** As it was read; blank if it could not be. */
  tex: string;
  part?: string;
  /** The identity of the name solved for, or those of a fit's parameters. */
  gives: Id[];
  /** Whether it has to be solved, rather than giving its result directly. */
  implicit: boolean;
  needs: Id[];
  /** The needed names that have no usable value yet. */
  waitingFor: Id[];
  /** The positions of the equations that it is solved together with, its own included. */
  system?: number[];
  /** Whether its result could as well be a known value of a system that is still being filled in. */
  mayBeKnown?: true;
}

export interface ReadingsReport extends ReadingStatistics {
  /** As typed, in order; null for a blank. */
  values: (number | null)[];
  excluded: number[];
  outliers: number[];
  /** For three readings or more. */
  outlierTest?: OutlierTest;
  histogram: Histogram;
}

export interface SourceReport {
  index: number;
  kind: SourceKind | 'fit';
  label: string;
  shape: Shape;
  level: Level;
  /** Null for infinite. */
  dof: number | null;
  standard: number;
  /** Interval over standard uncertainty: the t factor, where there is one. */
  multiplier: number;
  interval: number;
  superseded: boolean;
  /** Its interval is half the range of its readings. */
  halfRange?: true;
  readings?: ReadingsReport;
}

export interface VariableReport extends Stated, Identified {
  /** Set while it hangs on an open question. */
  provisional?: true;
  unit: string;
  /** The unit in an unambiguous spelling. */
  unitAsRead: string;
  standard: number;
  sources: SourceReport[];
  readings?: ReadingsReport;
  /** Its position among the worksheet's variables, or that of the fit that gave it. */
  index?: number;
  fit?: number;
}

export interface CorrelationReport {
  between: [string, string];
  r: number;
  fromReadings: boolean;
}

export interface Intervals {
  constantOdds: number;
  worstCase: number;
  gum: number;
  biasPrecision: number;
}

/** Its name is as the result's own part and group write it: `B.f`, `b[warm]`. */
export interface Contribution extends Named {
  unit: string;
  exact: boolean;
  /** For reference data: where it was published. */
  source?: string;
  /** It is the scatter of the repeats behind a mean or a standard deviation, and is named after that. */
  scatter?: true;
  /** These three are null for a whole column, which has no single value. */
  value: number | null;
  interval: number | null;
  sensitivity: number | null;
  contribution: number;
  share: number;
  negligible: boolean;
  /** The size of its term, and that term's share of the total, under the worksheet's method. */
  byMethod: { term: number; share: number };
  up: number | null;
  down: number | null;
  /** With a target: the largest interval that meets it; null when out of reach. */
  allowed?: number | null;
  plan?: ContributionPlan;
}

/** A contribution as it is shown: a fit's parameters are one cause, named in words, with themselves as `parts`. */
export interface Cause extends Contribution {
  fit?: number;
  parts?: Contribution[];
}

/** One root-sum-square or plain sum in a method's formula. The interval is Σ factor × total. */
export interface MethodSum {
  symbol: 'w' | 'u' | 'B' | 'S';
  linear: boolean;
  factor: number;
  total: number;
  dof: number | null;
  /** `effect` is sensitivity × `amount`, in the result's unit. */
  terms: (Named & { amount: number | null; effect: number; fit?: number })[];
  /** Each adds 2 r × the two terms' effects. */
  cross: { between: [number, number]; r: number }[];
}

export interface WorkingStep {
  kind:
    | 'equation'
    | 'conversion'
    | 'value'
    | 'general'
    | 'derivative'
    | 'substitution'
    | 'relative'
    | 'rule'
    | 'statement';
  title: string;
  /** TeX, which may be broken at any top-level = or +. */
  lines: string[];
  note?: string;
  /** It finds a fit's uncertainties, which several results may share. */
  isOfFit?: true;
}

/** The result as expressions over SI values, for spreadsheets. An SI value is `value × factor + offset`. */
interface Formulas {
  /** Null where there is no closed form. */
  value: Tree | null;
  slopes: { name: string; tree: Tree }[];
  scales: { name: string; value: number; unit: string; factor: number; offset: number }[];
}

export interface MonteCarlo {
  trials: number;
  mean: number;
  standard: number;
  median: number;
  low: number;
  high: number;
  /** The median, low and high, rounded together. */
  rounded: { texts: string[]; exponent: number };
  agrees: boolean;
  /** Whether the headline interval can stand: first order agrees, and few draws were undefined. */
  trusted: boolean;
  /** Whether the mean and standard deviation converge. */
  settled: boolean;
  undefinedShare: number;
  /** Null when first order gives no interval. */
  coverage: Intervals | null;
  histogram: Histogram;
}

interface ResultBase extends Identified {
  /** Set while it hangs on an open question. */
  provisional?: true;
  unit: string;
  /** The position of its equation. */
  equation: number;
  contributions: Contribution[];
  monteCarlo?: MonteCarlo;
}

export interface Estimate extends ResultBase, Stated {
  kind: 'estimate';
  text: string;
  /** For an angle that was asked for in °′″: `13° 34′ 20″ ± 30″`. Its numbers are in degrees all the same. */
  sexagesimal?: string;
  /** Interval over value; null for zero, and for a point on a temperature scale. */
  relative: number | null;
  standard: number;
  dof: number | null;
  intervals: Intervals;
  levels: Record<Level, number>;
  extremes: { low: number | null; high: number | null };
  /** The cross terms' share of the constant-odds total, and of the method's. */
  crossShare: number;
  crossShareByMethod: number;
  /** Where several parameters of one fit contribute: the same again, with them as one cause and one term. */
  folded?: { causes: Cause[]; sums: MethodSum[]; crossShareByMethod: number };
  sums: MethodSum[];
  atOtherOdds: { odds: string; rounded: Rounded }[];
  working: WorkingStep[];
  formulas: Formulas;
  /** For a mean of rows: the scatter seen among them, and the interval that alone would give the mean. */
  scatter?: { n: number; sd: number; interval: number };
  /** The means that it rests on. */
  means?: MeanReport[];
  target?: TargetReport;
  comparisons?: ComparisonReport[];
  consensus?: Consensus;
  control?: Control;
  sweep?: SweepReport;
}

/** A result with no slope to propagate by. Monte Carlo still applies. */
export interface BareValue extends ResultBase {
  kind: 'value';
  value: number;
  interval: null;
  text: null;
}

/** An input, and the rows, from 0, in which it is the largest cause of uncertainty. */
export interface Leader extends Named {
  rows: number[];
}

export interface PerRow extends ResultBase {
  kind: 'rows';
  value: null;
  interval: null;
  text: null;
  /** Left out of the page's copy, which reads the same numbers from `columns`. */
  rows?: { value: number | null; interval: number | null }[];
  /** If it has a value for each group: their labels. */
  groups?: string[];
  /** For a parameter that was fitted to each group: the position of its fit. Its `equation` is −1. */
  fit?: number;
  /** The positions of the rows above the table's threshold. */
  flagged?: number[];
  /** One row, from 0, worked in full. */
  sample?: Estimate & { row: number };
  /** Only where the largest cause is not the same in every row. */
  leaders?: Leader[];
}

export const NO_SINGLE_VALUE = {
  kind: 'rows' as const,
  value: null,
  interval: null,
  text: null,
  contributions: [],
};

export type ResultReport = Estimate | BareValue | PerRow;

export interface TableReport {
  part?: string;
  count: number;
  /** For a table of groups: the table whose rows they group, the column that does so, and each row's label. */
  groups?: { of: number; by: string; unit: string; labels: string[] };
}

/** A table's column, or a result or a parameter that has rows. A numeric key has one in its table and one in that of its groups. */
export interface ColumnReport extends Identified {
  /** For a parameter that was fitted to each group: the position of its fit. */
  fit?: number;
  /** Set on a second entry for one name: a numeric key in the table of its groups, or a group's value in each of its rows, for a graph. */
  isCopy?: true;
  /** Set while it hangs on an open question. */
  provisional?: true;
  unit: string;
  table: number;
  /** Its position in the table; absent for a result. */
  index?: number;
  values: Float64Array;
  intervals: Float64Array;
  /** Bad cells of a column; rows of a result that are above the table's threshold. */
  flagged: number[];
  /** The rows that are struck out, with the values that they would have. In `values` they have none. */
  struck?: { row: number; value: number; interval: number }[];
}

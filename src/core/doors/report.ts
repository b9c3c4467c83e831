/** What an analysis returns: results, problems and their wording. */
export type {
  Choices,
  ClassReview,
  ClassSettings,
  Finding,
  HandIn,
  Remark,
  StudentReview,
} from '../class/types.ts';
export { outlierFigures } from '../model/outliers.ts';
export type { Check, Simulation } from '../monte-carlo/simulation.ts';
export {
  capitalized,
  Fault,
  listOf,
  quote,
  rowList,
  withWaitingAsMissing,
  type Fix,
  type Problem,
} from '../problems.ts';
export type { CurvePoint, FitReport, Verdict } from '../report/fits.ts';
export type { GraphReport, Plotted, Reading, SeriesReport } from '../report/graphs.ts';
export type { ComparisonReport, Consensus, Control, SweepReport } from '../report/planning.ts';
export type { Grouping, GroupReport, OutlierTest, TTest } from '../report/repeats.ts';
export type {
  BareValue,
  Cause,
  ColumnReport,
  Contribution,
  Estimate,
  Intervals,
  MethodSum,
  MonteCarlo,
  PageReport,
  PerRow,
  ReadingsReport,
  ResultReport,
  SourceReport,
  VariableReport,
  WorkingStep,
} from '../report/report.ts';
export { SIGNIFICANCE } from '../statistics/significance.ts';

/**
 * What the first result of a plain calculation does without. The site fetches these functions, and all that only
 * they use, afterwards or on the first call of one (see vite.first-result.ts). The package has them from the start.
 * To defer a function, list it here, and call it only for a worksheet that needs it.
 */
export { withFitsFolded } from './working/causes.ts';
export { cautionsOfFit } from './fitting/cautions.ts';
export { describeFits } from './results/fits.ts';
export { compileFit } from './fitting/fit.ts';
export { describeGraphs } from './graphs/describe.ts';
export { calculatedIntervals } from './model/column-intervals.ts';
export { readColumn } from './model/columns.ts';
export { readCorrelations } from './model/correlations.ts';
export { inferUnits } from './model/infer-units.ts';
export { askAboutIntervals } from './model/interval-columns.ts';
export { meansBehind } from './model/means.ts';
export { struckNotes } from './model/outliers.ts';
export { fewReadingsNote, readReadings } from './model/readings.ts';
export { startSimulation } from './monte-carlo/simulation.ts';
export { compare } from './planning/compare.ts';
export { controlOf } from './planning/control.ts';
export { sweepOf } from './planning/sweep.ts';
export { planFor, readTarget } from './planning/target.ts';
export { solve } from './program/implicit.ts';
export { withLimit } from './program/limit.ts';
export { cautionsOfSharedRows } from './propagation/shared-rows.ts';
export { lookUpReference } from './model/reference/look-up.ts';
export { betainc, gammainc, tQuantile } from './statistics/special.ts';
export { compileSystem } from './model/systems/compile.ts';
export { describeColumns, describeRows, readThreshold, scatterOf } from './tables/columns.ts';
export { describeGroupings } from './tables/groups.ts';
export { sampleRow } from './tables/sample-row.ts';
export { withStruckTests } from './tables/struck-tests.ts';
export { withStruckRows } from './tables/struck.ts';
export { workingOf } from './working/working.ts';

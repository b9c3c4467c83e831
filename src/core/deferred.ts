/** The far side of the cut: see later.ts. To defer a function, list it here, and see that `isPlain` rules out its use. */
import { cautionsOfFit } from './fitting/cautions.ts';
import { compileFits, problemsOf } from './fitting/groups.ts';
import { readOffs } from './fitting/reading-off.ts';
import { describeGraphs } from './graphs/describe.ts';
import { resultAsReported } from './model/beside-mean.ts';
import { compileAggregate } from './model/column-functions.ts';
import { calculatedIntervals } from './model/column-intervals.ts';
import { readColumn } from './model/columns.ts';
import { readCorrelations } from './model/correlations.ts';
import { forEachGroup, groupsFor, joined } from './model/each.ts';
import { askAboutIntervals } from './model/interval-columns.ts';
import { meansBehind } from './model/means.ts';
import { fewReadingsNote, readReadings } from './model/readings.ts';
import { lookUpReference } from './model/reference/look-up.ts';
import { compileSystem } from './model/systems/compile.ts';
import { readTables } from './model/table-rows.ts';
import { startSimulation } from './monte-carlo/simulation.ts';
import { compare } from './planning/compare.ts';
import { controlOf } from './planning/control.ts';
import { sweepOf } from './planning/sweep.ts';
import { planFor, readTarget } from './planning/target.ts';
import { leadersOf } from './propagation/leaders.ts';
import { cautionsOfSharedRows } from './propagation/shared-rows.ts';
import { describeFits } from './results/fits.ts';
import { betainc, gammainc, tQuantile } from './statistics/special.ts';
import { describeRows, readThreshold, scatterOf } from './tables/columns.ts';
import { describeData } from './tables/describe.ts';
import { sampleRow } from './tables/sample-row.ts';
import { withFitsFolded } from './working/causes.ts';
import { workingOf } from './working/working.ts';

export const deferred = {
  askAboutIntervals,
  betainc,
  calculatedIntervals,
  cautionsOfFit,
  cautionsOfSharedRows,
  compare,
  compileAggregate,
  compileFits,
  compileSystem,
  controlOf,
  describeData,
  describeFits,
  describeGraphs,
  describeRows,
  fewReadingsNote,
  forEachGroup,
  gammainc,
  groupsFor,
  joined,
  leadersOf,
  lookUpReference,
  meansBehind,
  planFor,
  problemsOf,
  readColumn,
  readCorrelations,
  readOffs,
  readReadings,
  readTables,
  readTarget,
  readThreshold,
  resultAsReported,
  sampleRow,
  scatterOf,
  startSimulation,
  sweepOf,
  tQuantile,
  withFitsFolded,
  workingOf,
};

type Deferred = typeof deferred;

declare module './later.ts' {
  interface Later extends Deferred {}
}

/**
 * The mean of repeats. Its random part is the larger of the values' stated errors, propagated, and their scatter,
 * which already holds those errors. Where the scatter is larger it enters as an input of its own, and the values'
 * own errors are held at zero. Errors that the values share go on top either way.
 */
import type { Named } from '../notation/ids.ts';
import type { Slot } from '../program/program.ts';
import { inWholeTable, type ErrorSource, type MeanRecord, type Model } from '../program/quantities.ts';
import { REDUCERS } from '../program/statistics.ts';
import { Combiner } from '../propagation/combiner.ts';
import { spreadOf } from '../statistics/readings.ts';
import { multiplier } from '../statistics/shapes.ts';
import type { Unit } from '../units/unit.ts';
import type { Spread } from '../worksheet/types.ts';
import { ownEffects } from './own-effects.ts';
import { withoutOwnErrors, withSharedErrorsJoined, type Sample } from './sample.ts';
import { withScatter } from './scatter-input.ts';

/** One set of repeats, in SI. */
export interface Repeats {
  n: number;
  sd: number;
  factor: number;
  scatterInterval: number;
  statedInterval: number;
  /** Standard uncertainties of the mean: from the scatter, the stated errors, and the reading errors among those. */
  standards: { scatter: number; stated: number; zeroth: number };
  scatterCounts: boolean;
}

export interface MeanOfRepeats {
  /** For each row of the mean. */
  sets: Repeats[];
  /** With the scatter where it counts. */
  asRepeats(named: Named, unit: Unit): Slot;
  /** Set if that scatter holds stated errors. */
  holds: MeanRecord['holds'];
  /** With only the stated errors, for values that really differ. */
  asDiffering: Slot;
}

export function extentOf(values: Float64Array): [low: number, high: number] {
  return [REDUCERS.min.value(values), REDUCERS.max.value(values)];
}

function measureRepeats(model: Model, sample: Sample, mean: Slot, spread: Spread): Repeats[] {
  const { odds, method } = model.settings;
  const own = ownEffects(model, sample, mean);
  const combiner = new Combiner(own.terms, model.groups, odds);
  const [all, zeroth] = (['nth', 'zeroth'] as const).map((level) => combiner.levelWeights(level, 'standard'));
  return Array.from(mean.value, (value, row) => {
    const values = sample.valuesAt(row);
    const n = values.length;
    const effects = own.at(row);
    // Values that differ only by the rounding of a calculation do not scatter.
    const seen = n > 1 ? spreadOf(values) / Math.sqrt(n - 1) : 0;
    const sd = seen > 1e-14 * Math.abs(value) ? seen : 0;
    const isRange = spread === 'half-range';
    const factor = multiplier(odds, 'normal', isRange || n < 2 ? Infinity : n - 1);
    const [low, high] = sd ? extentOf(values) : [0, 0];
    const scatterInterval = isRange ? (high - low) / 2 : sd && (factor * sd) / Math.sqrt(n);
    const statedInterval = combiner.interval(method, effects);
    const standards = {
      scatter: scatterInterval / factor,
      stated: combiner.rootSumSquare(effects.signed, all),
      zeroth: combiner.rootSumSquare(effects.signed, zeroth),
    };
    const scatterCounts = scatterInterval > statedInterval * (1 + 1e-9);
    return { n, sd, factor, scatterInterval, statedInterval, standards, scatterCounts };
  });
}

/** Rows with different numbers of trials have different degrees of freedom, so each number is a source. */
function scatterSources(sets: Repeats[], isPerRow: boolean, spread: Spread): ErrorSource[] {
  const sized = (standardOf: (set: Repeats) => number) => {
    const perRow = Float64Array.from(sets, (set) => (set.scatterCounts ? standardOf(set) : 0));
    const common = { index: 0, shape: 'normal', isLimit: false } as const;
    return isPerRow ? { ...common, standard: 1, perRow } : { ...common, standard: perRow[0] };
  };
  const scatter = { kind: 'readings', label: 'scatter', level: 'first', superseded: false } as const;
  const counts = new Set(sets.filter((set) => set.scatterCounts).map(({ n }) => n));
  const sources: ErrorSource[] =
    spread === 'half-range'
      ? [{ ...scatter, ...sized(({ standards }) => standards.scatter), dof: Infinity, halfRange: true }]
      : [...counts].map((n) => ({
          ...scatter,
          ...sized((set) => (set.n === n ? set.standards.scatter : 0)),
          dof: n - 1,
          meanOf: n,
        }));
  if (sets.some(({ standards }) => standards.zeroth)) {
    const reading = { kind: 'resolution', label: 'reading', level: 'zeroth', superseded: true } as const;
    sources.push({ ...reading, ...sized(({ standards }) => standards.zeroth), dof: Infinity });
  }
  return sources;
}

export function meanOfRepeats(model: Model, typed: Sample, spread = model.settings.spread): MeanOfRepeats {
  const sample = withSharedErrorsJoined(model, typed);
  const asDiffering = sample.reduce(() => REDUCERS.mean);
  const sets = measureRepeats(model, sample, asDiffering, spread);
  function asRepeats(named: Named, unit: Unit): Slot {
    if (!sets.some((set) => set.scatterCounts)) return asDiffering;
    const sources = scatterSources(sets, sample.rows > 0, spread);
    const shared = sample.reduce(
      () => REDUCERS.mean,
      withoutOwnErrors(model, sample, (row) => sets[row].scatterCounts),
    );
    return withScatter(model, typed, shared, asDiffering, { ...named, role: 'mean', unit, sources });
  }
  const shares = sets.map((set) => (set.scatterCounts ? set.statedInterval / set.scatterInterval : 0));
  const { down, table, ownErrors, rowOf } = sample;
  const rows = table?.within?.table.count ?? sample.slots[0].rows;
  const holds = { down: down && inWholeTable(table, down), rows, asDiffering, shares, ownErrors, rowOf };
  return { sets, asRepeats, asDiffering, holds: shares.some(Boolean) ? holds : undefined };
}

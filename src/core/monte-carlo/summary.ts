import { isCall, mentions, namesIn, nodesOf } from '../expression/tree.ts';
import { lastPlace, roundTogether } from '../notation/rounding.ts';
import type { Model, Result } from '../program/quantities.ts';
import { INTERVAL_KEYS } from '../propagation/combiner.ts';
import type { Histogram } from '../report/repeats.ts';
import type { BareValue, Estimate, Intervals, MonteCarlo } from '../report/report.ts';
import { multiplier, probabilityOf } from '../statistics/shapes.ts';
import type { Distribution } from '../statistics/tally.ts';
import { fromSi } from '../units/unit.ts';
import { followsTangent } from './tangent.ts';

const HISTOGRAM_BINS = 60;

/** A result to check, with the figures that first order gave it. */
export interface Subject {
  result: Result;
  report: Estimate | BareValue;
}

/** Wide enough for the bulk of the draws and for the intervals drawn over it. */
function histogramOf(draws: Distribution, { result, report }: Subject, low: number, high: number): Histogram {
  const { unit, slot } = result;
  const margin = (high - low) / 2;
  const reach =
    report.kind === 'estimate'
      ? 1.05 * Math.min(Math.max(...Object.values(report.intervals)) * unit.factor, 3 * margin)
      : 0;
  const from = Math.min(Math.max(draws.quantile(0.0005), low - margin), slot.value[0] - reach);
  const width =
    (Math.max(Math.min(draws.quantile(0.9995), high + margin), slot.value[0] + reach) - from) /
    HISTOGRAM_BINS;
  const counts = Array.from({ length: HISTOGRAM_BINS }, (_, bin) =>
    Math.round(draws.count * (draws.below(from + (bin + 1) * width) - draws.below(from + bin * width))),
  );
  return { start: fromSi(from, unit), width: width / unit.factor, counts };
}

/** A check is summarised many times as it runs, and this part of it never changes. */
const linearity = new WeakMap<Subject, boolean>();

function isLinear(model: Model, subject: Subject, tail: number): boolean {
  if (!linearity.has(subject)) linearity.set(subject, followsTangent(model, subject.result.slot, tail));
  return linearity.get(subject)!;
}

/** |x − x₀|/x₀ folds its draws over at zero, but its ± is rightly that of the signed error. */
const isPercentageError = ({ definition }: Result): boolean =>
  nodesOf(definition.tree).some(
    (node) => isCall(node, 'abs') && nodesOf(node).some((inner) => isCall(inner, 'subtract')),
  ) &&
  nodesOf(definition.tree).some(
    (node) =>
      isCall(node, 'divide') && namesIn(node.args[1]).some(({ name }) => mentions(node.args[0], name)),
  );

/** `heavyTailed` is for draws known to have no variance: t with two degrees of freedom or fewer. */
export function summarise(
  model: Model,
  subject: Subject,
  draws: Distribution,
  trials: number,
  heavyTailed: boolean,
): MonteCarlo {
  const { odds, method, rounding } = model.settings;
  const {
    result: { unit, slot },
    report,
  } = subject;
  const tail = (1 - probabilityOf(odds)) / 2;
  const quantiles = [tail, 0.5, 1 - tail].map((probability) =>
    draws.sd ? draws.quantile(probability) : draws.mean,
  );
  const [low, median, high] = quantiles.map((quantile) => fromSi(quantile, unit));
  const settled = !heavyTailed && draws.wildestShare < Math.max(0.05, 200 / draws.count);
  const standard = draws.sd / unit.factor;
  // JCGM 101, section 8. A spread that does not settle would excuse anything, so the interval's stands in for it.
  const spread = settled ? standard : (high - low) / 2 / multiplier(odds);
  const noise = 1e-12 * Math.abs(slot.value[0] / unit.factor);
  const tolerance = Math.max(noise, spread && 10 ** lastPlace(spread, 'one') / 2);
  const intervals = report.kind === 'estimate' ? report.intervals : undefined;
  const missOf = (interval: number) =>
    Math.max(Math.abs(report.value - interval - low), Math.abs(report.value + interval - high));
  // δ can be a fortieth of the interval, which is finer than any lab knows its own ±.
  const isClose = (interval: number) => missOf(interval) <= Math.max(tolerance, interval / 10);
  const within = (interval: number) =>
    standard <= noise
      ? 1
      : draws.below(slot.value[0] + interval * unit.factor) -
        draws.below(slot.value[0] - interval * unit.factor);
  const agrees = intervals !== undefined && missOf(intervals.gum) <= tolerance;
  const undefinedShare = 1 - draws.count / trials;
  const nearest = Math.min(median - low, high - median) || high - low || Math.abs(median) * 1e-9 || 1;
  return {
    trials,
    mean: fromSi(draws.mean, unit),
    standard,
    median,
    low,
    high,
    rounded: roundTogether(
      [median, low, high],
      lastPlace(Math.max(nearest, (high - low) / 100), rounding === 'one' ? 'one' : 'two'),
    ),
    agrees,
    trusted:
      intervals !== undefined &&
      undefinedShare < tail / 5 &&
      ([intervals.gum, intervals.constantOdds, intervals[INTERVAL_KEYS[method]]].some(isClose) ||
        isLinear(model, subject, tail) ||
        (isPercentageError(subject.result) && high <= 1.3 * (report.value + intervals.gum))),
    settled,
    undefinedShare,
    coverage: intervals
      ? (Object.fromEntries(
          Object.entries(intervals).map(([key, interval]) => [key, within(interval)]),
        ) as unknown as Intervals)
      : null,
    histogram: histogramOf(draws, subject, quantiles[0], quantiles[2]),
  };
}

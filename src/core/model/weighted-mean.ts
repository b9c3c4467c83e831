import { numberText } from '../notation/format.ts';
import { Fault, note, quote, warning, type Fix } from '../problems.ts';
import { rowsWhere, type Slot } from '../program/program.ts';
import type { Model } from '../program/quantities.ts';
import { weighted } from '../program/statistics.ts';
import { Combiner } from '../propagation/combiner.ts';
import { chiSquaredTail } from '../statistics/distributions.ts';
import { rootSumSquare } from '../statistics/readings.ts';
import { FEW_DEGREES, MOST_BIAS, SIGNIFICANCE } from '../statistics/significance.ts';
import { placeOf, typedText, type ColumnCall } from './operand.ts';
import { ownEffects } from './own-effects.ts';
import { withLoneGroupsOwn, withSharedErrorsJoined, type Sample } from './sample.ts';

/** The standard uncertainty that each value has of its own, in the order of `valuesAt`. */
function ownStandards(model: Model, sample: Sample): (row: number) => Float64Array {
  const standards = sample.slots.map((slot) => {
    const { terms, at } = ownEffects(model, sample, slot);
    const combiner = new Combiner(terms, model.groups, model.settings.odds);
    const weights = combiner.levelWeights('nth', 'standard');
    return (row: number) => combiner.rootSumSquare(at(row).signed, weights);
  });
  const { down, slots } = sample;
  if (down) return () => Float64Array.from(down, standards[0]);
  return (row) =>
    Float64Array.from(
      standards.filter((_, place) => !Number.isNaN(slots[place].value[row])),
      (standardAt) => standardAt(row),
    );
}

/** The mean with weights 1/u². Its interval rests on those u, so scatter beyond them is warned of. */
export function compileWeightedMean({ tree, scope }: ColumnCall, typed: Sample): Slot {
  const sample = withLoneGroupsOwn(scope.model, withSharedErrorsJoined(scope.model, typed));
  const standardsAt = ownStandards(scope.model, sample);
  const text = quote(typedText(scope, tree));
  const rows = rowsWhere(sample.rows || 1, (row) => sample.valuesAt(row).length > 0);
  const standards = new Map(rows.map((row) => [row, standardsAt(row)]));
  if ([...standards.values()].some((each) => !each.every((standard) => standard > 0))) {
    const message = `${text} weighs each value by its own ±, and not every value has one. Give each a ±, or use mean.`;
    throw new Fault('missing-value', message, placeOf(scope, tree));
  }
  const reducers = Array.from({ length: sample.rows || 1 }, (_, row) => {
    const own = standards.get(row) ?? new Float64Array();
    const weights = own.map((standard) => (own[0] / standard) ** 2);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return weighted(weights.map((weight) => weight / total));
  });
  const slot = sample.reduce((row) => reducers[row]);

  let [chiSquared, dof, bias] = [0, 0, 0];
  for (const [row, own] of standards) {
    sample.valuesAt(row).forEach((value, k) => (chiSquared += ((value - slot.value[row]) / own[k]) ** 2));
    dof += own.length - 1;
    // With weights 1/N, the mean is low by about (n − 1)/√ΣN standard uncertainties.
    bias = Math.max(
      bias,
      (own.length - 1) / rootSumSquare(sample.valuesAt(row).map((value, k) => value / own[k])),
    );
  }
  const [start] = tree.span!;
  const fixes: Fix[] = [{ label: 'Use mean', text: 'mean', span: [start, start + 'wmean'.length] }];
  const warn = (message: string) =>
    scope.problems.push(warning('poor-fit', message, placeOf(scope, tree, fixes)));
  const sources = [...sample.ownErrors().keys()].flatMap((input) => input.sources);
  if (sources.some((source) => source.dof < FEW_DEGREES)) {
    const message = `The weights in ${text} come from the scatter of a few trials each, so they are rough and its interval may be too small. If every value was measured alike, a plain mean is safer.`;
    scope.problems.push(note('few-readings', message, placeOf(scope, tree, fixes)));
  }
  if (sources.some(({ kind }) => kind === 'count') && bias > MOST_BIAS)
    warn(
      `Weights of √N favour the counts that happened to be low, which pulls ${text} down. Use a plain mean, or the total count over the total time.`,
    );
  else if (dof > 0 && chiSquaredTail(chiSquared, dof) < SIGNIFICANCE) {
    const ratio = numberText(Math.sqrt(chiSquared / dof), 2, scope.model.settings.decimal);
    warn(
      `The values in ${text} scatter ${ratio} times as much as their ± allow, so its interval is too hopeful. A plain mean counts their scatter.`,
    );
  }
  return slot;
}

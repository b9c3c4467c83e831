import type { Model, Result } from '../model/types.ts';
import { nameKey } from '../notation/names.ts';
import { readOdds } from '../notation/odds.ts';
import { Fault, must, quote, recording } from '../problems.ts';
import { apply } from '../program/arithmetic.ts';
import { budgetOf, headline } from '../propagation/budget.ts';
import { finiteOrNull, stated, type FirstOrder } from '../propagation/estimate.ts';
import type { ComparisonReport, Consensus } from '../report.ts';
import { chiSquaredTail } from '../statistics/distributions.ts';
import { LIMIT_FACTORS, multiplier, probabilityOf } from '../statistics/shapes.ts';
import { readValue, readWidth, unitTyped, widthAt } from '../units/amounts.ts';
import { sameDimension } from '../units/dimension.ts';
import { fromSi } from '../units/unit.ts';
import { isBlank, type Comparison } from '../worksheet/types.ts';

interface Other {
  value: number;
  interval: number;
  allowed: number;
}

/** A typed value, with its interval brought from its own odds to the worksheet's. */
function typedOther(
  model: Model,
  result: Result,
  estimate: FirstOrder,
  comparison: Comparison,
  field: string,
): Other {
  const { odds, decimal } = model.settings;
  const value = must(readValue(comparison.value!, result.unit, decimal), `${field}.value`);
  // In 105 cm ± 1 the interval is in centimetres too.
  const unit = must(unitTyped(comparison.value!, result.unit, decimal));
  const typed = isBlank(comparison.interval)
    ? 0
    : widthAt(
        must(readWidth(comparison.interval!, unit, decimal), `${field}.interval`),
        must(readValue(comparison.value!, unit, decimal)),
      ) *
      (unit.factor / result.unit.factor);
  const own = isBlank(comparison.odds) ? odds : must(readOdds(comparison.odds!, decimal), `${field}.odds`);
  const interval =
    typed *
    (own.kind === 'certain'
      ? multiplier(odds, 'rectangular') / LIMIT_FACTORS.rectangular
      : multiplier(odds) / multiplier(own));
  return { value, interval, allowed: Math.hypot(estimate.interval, interval) };
}

/** Another quantity of the worksheet. The difference is propagated as a whole, so shared errors cancel. */
function worksheetOther(model: Model, result: Result, name: string, field: string): Other {
  const other = model.quantities.get(nameKey(name));
  if (!other || other.slot.rows)
    throw new Fault(
      'missing-value',
      `${quote(name)} ${model.quantities.has(nameKey(name)) ? 'has no single value to compare with' : 'is not on the worksheet'}.`,
      {
        field: `${field}.result`,
      },
    );
  if (!sameDimension(other.unit.dimension, result.unit.dimension)) {
    throw new Fault('unit-mismatch', `${name} and ${result.name} do not measure the same kind of thing.`, {
      field: `${field}.result`,
    });
  }
  const difference = apply(model.program, 'subtract', result.slot, other.slot);
  const [interval, allowed] = [other.slot, difference].map(
    (slot) => headline(model, budgetOf(model, slot)) / result.unit.factor,
  );
  return { value: fromSi(other.slot.value[0], result.unit), interval, allowed };
}

/** The weighted mean of independent results, and a χ² test of whether they are consistent. */
function consensusOf(model: Model, all: { value: number; interval: number }[]): Consensus | undefined {
  const members = all.filter(({ interval }) => interval > 0);
  if (members.length < 2) return undefined;
  const least = Math.min(...members.map(({ interval }) => interval));
  const weights = members.map(({ interval }) => (least / interval) ** 2);
  const total = weights.reduce((sum, weight) => sum + weight);
  const mean = members.reduce((sum, { value }, index) => sum + (value * weights[index]) / total, 0);
  const factor = multiplier(model.settings.odds);
  const chiSquared = members.reduce(
    (sum, { value, interval }) => sum + ((factor * (value - mean)) / interval) ** 2,
    0,
  );
  if (!Number.isFinite(chiSquared)) return undefined;
  const probability = chiSquaredTail(chiSquared, members.length - 1);
  const consistent = probability >= 1 - probabilityOf(model.settings.odds);
  return {
    ...stated(model, mean, least / Math.sqrt(total)),
    count: members.length,
    chiSquared,
    probability,
    consistent,
  };
}

export function compare(
  model: Model,
  result: Result,
  estimate: FirstOrder,
  list: readonly Comparison[],
): Pick<FirstOrder, 'comparisons' | 'consensus'> {
  const comparisons = list.flatMap((comparison, index): ComparisonReport | [] => {
    const field = `equations.${estimate.equation}.compare.${index}`;
    if (isBlank(comparison.result) && isBlank(comparison.value)) return [];
    const read = () => {
      const other = isBlank(comparison.result)
        ? typedOther(model, result, estimate, comparison, field)
        : worksheetOther(model, result, comparison.result!, field);
      if (!Number.isFinite(other.allowed + other.interval + other.value - estimate.value))
        throw new Fault('not-differentiable', 'This value has no interval to compare by.');
      return other;
    };
    const other = recording(model.problems, field, read);
    if (!other) return [];
    const difference = estimate.value - other.value;
    const base = other.interval ? (estimate.value + other.value) / 2 : other.value;
    return {
      index,
      label:
        comparison.label?.trim() ||
        comparison.result?.trim() ||
        (other.interval ? `Result ${index + 2}` : 'Accepted value'),
      other: stated(model, other.value, other.interval),
      difference,
      allowed: other.allowed,
      agrees: Math.abs(difference) <= other.allowed + 1e-14 * Math.abs(other.value),
      relativeDifference: result.unit.offset ? null : finiteOrNull(difference / Math.abs(base)),
    };
  });
  // Results of one worksheet may share errors, which a weighted mean would count as independent.
  const consensus = consensusOf(model, [
    estimate,
    ...comparisons.filter(({ index }) => isBlank(list[index].result)).map(({ other }) => other),
  ]);
  return { comparisons, ...(consensus && { consensus }) };
}

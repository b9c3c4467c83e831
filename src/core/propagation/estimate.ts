import { roundedText } from '../notation/format.ts';
import { inPart, partOf, type Id, type Named } from '../notation/ids.ts';
import { readStatedOdds, type StatedOdds } from '../notation/odds.ts';
import { roundStatement } from '../notation/rounding.ts';
import { sexagesimalText } from '../notation/sexagesimal.ts';
import type { Model, Quantity, Result } from '../program/quantities.ts';
import { roundOff, withoutNoise } from '../program/round-off.ts';
import type { Contribution, Estimate, Intervals, MethodSum, Stated } from '../report/report.ts';
import type { Identified } from '../report/stated.ts';
import { fromSi } from '../units/unit.ts';
import { METHODS } from '../worksheet/types.ts';
import { contributionOf, intervalOf, type Budget } from './budget.ts';
import { Combiner, INTERVAL_KEYS, type Sum } from './combiner.ts';
import type { Jitter } from './jitter.ts';

const OTHER_ODDS = ['1σ', '90%', '95%', '20:1', '99%', '3σ'].map(
  (text) => readStatedOdds(text) as StatedOdds,
);

/** The report never holds NaN, Infinity or −0. */
export const finiteOrNull = (value: number | undefined): number | null =>
  Number.isFinite(value) ? value! + 0 : null;

export const stated = (model: Model, value: number, interval: number): Stated => ({
  value: value + 0,
  interval,
  rounded: roundStatement(value, interval, model.settings.rounding),
});

/** How the report names something. */
export const identityOf = ({ id, name }: Named): Identified => ({ id, name, ...inPart(partOf(id)) });

export const valueOf = ({ slot, unit }: Pick<Quantity, 'slot' | 'unit'>): number =>
  fromSi(slot.value[0], unit);

/** On the Celsius or Fahrenheit scale, a percentage of the value means nothing. */
export const relativeOf = (result: Quantity, value: number, interval: number): number | null =>
  result.unit.offset ? null : finiteOrNull(interval / Math.abs(value));

/** The effective r between whole entries, which is what the working prints. */
function crossTerms(budget: Budget, sum: Sum, entries: Budget['entries']): MethodSum['cross'] {
  const { combiner, effects } = budget;
  const places = new Map(
    entries.flatMap((entry, place) => entry.positions.map((at) => [at, place] as const)),
  );
  return combiner.groups.flatMap(({ members, factor }) => {
    const parts = members.flatMap((member, index) => {
      const place = places.get(member[0]);
      const part = Combiner.partOf(effects.signed, sum.weights, member);
      return part
        ? {
            place: place!,
            row: factor[index],
            weight: part / contributionOf(budget, entries[place!], sum.weights),
          }
        : [];
    });
    return parts
      .flatMap((a, i) =>
        parts.slice(i + 1).map((b) => ({
          between: [a.place, b.place] as [number, number],
          r: a.weight * b.weight * a.row.reduce((dot, entry, k) => dot + entry * b.row[k], 0),
        })),
      )
      .filter(({ r }) => Math.abs(r) > 1e-13);
  });
}

function describeSum(budget: Budget, sum: Sum, result: Quantity): MethodSum {
  const { total, factor, dof } = budget.combiner.evaluate(sum, budget.effects);
  const entries = budget.entries.filter(({ positions }) => positions.some((at) => sum.weights[at]));
  const terms = entries.map((entry) => {
    const { id, name, input, sensitivity, positions } = entry;
    const effect = sum.linear
      ? positions.reduce((all, at) => all + sum.weights[at] * budget.effects.linear[at], 0)
      : contributionOf(budget, entry, sum.weights);
    return {
      id,
      name,
      effect: effect / result.unit.factor + 0,
      amount: sensitivity ? Math.abs(effect / sensitivity) / input.unit.factor : null,
    };
  });
  const cross = sum.linear ? [] : crossTerms(budget, sum, entries);
  return {
    symbol: sum.symbol,
    linear: sum.linear ?? false,
    factor,
    total: total / result.unit.factor,
    dof: finiteOrNull(dof),
    terms,
    cross,
  };
}

/** Each name's term and share under a method. The sums share out the interval, and each sum its own part. */
export function sharesByMethod(sums: MethodSum[], interval: number): Map<Id, Contribution['byMethod']> {
  const shares = new Map<Id, Contribution['byMethod']>();
  for (const { terms, total, factor, linear } of sums) {
    for (const { id, effect } of terms) {
      const { term, share } = shares.get(id) ?? { term: 0, share: 0 };
      const part =
        total &&
        interval &&
        ((factor * total) / interval) * (linear ? effect / total : (effect / total) ** 2);
      shares.set(id, {
        term: term + (sums.length > 1 ? factor : 1) * Math.abs(effect),
        share: share + part,
      });
    }
  }
  return shares;
}

function contributionsOf(
  model: Model,
  result: Quantity,
  budget: Budget,
  jitter: Jitter,
  byMethod: ReturnType<typeof sharesByMethod>,
): Contribution[] {
  const { factor } = result.unit;
  const total = budget.combiner.interval('constant-odds', budget.effects);
  const parts = budget.entries.map((entry) => contributionOf(budget, entry));
  const largest = parts.reduce((most, part) => Math.max(most, Math.abs(part)), 0);
  return budget.entries.map(({ id, name, input, sensitivity, positions }, index) => {
    const isSingle = sensitivity !== undefined;
    const [up, down] = jitter(result.slot, input).map((change) =>
      isSingle ? finiteOrNull(change / factor) : null,
    );
    return {
      id,
      name,
      unit: input.unit.text,
      exact: positions.length === 0,
      ...(input.citation && { source: input.citation }),
      ...(input.repeats && { scatter: true as const }),
      value: isSingle ? valueOf(input) : null,
      interval: isSingle ? intervalOf(model, input) / input.unit.factor : null,
      sensitivity: isSingle ? finiteOrNull((sensitivity * input.unit.factor) / factor) : null,
      contribution: parts[index] / factor + 0,
      share: total && (parts[index] / total) ** 2,
      negligible: Math.abs(parts[index]) < largest / 4,
      byMethod: byMethod.get(id) ?? { term: 0, share: 0 },
      up,
      down,
    };
  });
}

export type FirstOrder = Omit<Estimate, 'working' | 'formulas'>;

/** Every first-order figure of a result, in its own unit. The `extremes` come in SI. */
export function estimateOf(
  model: Model,
  result: Result,
  budget: Budget,
  jitter: Jitter,
  extremes: number[],
): FirstOrder {
  const { combiner, effects } = budget;
  const { method, rounding } = model.settings;
  const { factor } = result.unit;
  const intervals = Object.fromEntries(
    METHODS.map((each) => [INTERVAL_KEYS[each], combiner.interval(each, effects) / factor]),
  ) as unknown as Intervals;
  const width = intervals[INTERVAL_KEYS[method]];
  // An exact value is printed unrounded, so it must not show the noise of binary arithmetic.
  const shown =
    width > 0 ? valueOf(result) : withoutNoise(valueOf(result), (2 * roundOff(result.slot)) / factor);
  const statement = stated(model, shown, width);
  const { value, interval } = statement;
  const standard = combiner.evaluate(combiner.sums('gum')[0], effects);
  const [zeroth, first] = (['zeroth', 'first'] as const).map(
    (level) => combiner.rootSumSquare(effects.signed, combiner.levelWeights(level)) / factor,
  );
  const [low, high] = extremes.map((extreme) => finiteOrNull(fromSi(extreme, result.unit)));
  const sums = combiner.sums(method).map((sum) => describeSum(budget, sum, result));
  const contributions = contributionsOf(model, result, budget, jitter, sharesByMethod(sums, interval));
  const rest = (total: number, share: (each: Contribution) => number) =>
    total && combiner.groups.length && 1 - contributions.reduce((sum, each) => sum + share(each), 0);
  return {
    kind: 'estimate',
    ...identityOf(result),
    unit: result.unit.text,
    equation: result.definition.equation,
    ...statement,
    text: roundedText(statement.rounded),
    ...(result.unit.isSexagesimal && {
      sexagesimal: sexagesimalText(value, interval, rounding, model.settings.decimal),
    }),
    relative: relativeOf(result, value, interval),
    standard: standard.total / factor,
    dof: finiteOrNull(standard.dof),
    intervals,
    levels: { zeroth, first, nth: intervals.constantOdds },
    extremes: { low, high },
    contributions,
    crossShare: rest(intervals.constantOdds, (each) => each.share),
    crossShareByMethod: method === 'worst-case' ? 0 : rest(interval, (each) => each.byMethod.share),
    sums,
    atOtherOdds: OTHER_ODDS.flatMap((odds) => {
      const other = new Combiner(combiner.terms, model.groups, odds).interval(method, effects) / factor;
      return Number.isFinite(other)
        ? { odds: odds.label, rounded: roundStatement(value, other, rounding) }
        : [];
    }),
  };
}

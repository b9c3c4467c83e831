import type { Id, Named } from '../notation/ids.ts';
import type { Slot } from '../program/program.ts';
import { counted, seenAs, type Input, type Model } from '../program/quantities.ts';
import { rootSumSquare } from '../statistics/readings.ts';
import { Combiner, oddsFactor } from './combiner.ts';
import { effectsOf, gradientOf, termsOf, type Effects, type Gradient } from './terms.ts';

/** Everything that one name contributes: a variable, a fitted parameter, or a column with its shared errors. */
export interface Entry extends Named {
  /** The input that the name stands for. */
  input: Input;
  /** The positions of its terms. */
  positions: number[];
  /** In SI. Undefined unless the name has one value and its whole effect is this times its error. */
  sensitivity?: number;
}

/** A single number's first-order uncertainty, in SI. */
export interface Budget {
  gradient: Gradient;
  combiner: Combiner;
  effects: Effects;
  entries: Entry[];
}

/** A single-valued input's own interval at the worksheet's odds, in SI. */
export const intervalOf = (model: Model, input: Input): number =>
  rootSumSquare(
    counted([...input.sources, ...(input.shared ?? [])]).map(
      (source) => source.standard * oddsFactor(source, model.settings.odds),
    ),
  );

export function budgetOf(model: Model, slot: Slot, gradient = gradientOf(model, slot)): Budget {
  const combiner = new Combiner(termsOf(gradient.keys()), model.groups, model.settings.odds);
  const effects = effectsOf(combiner.terms, gradient);
  const entries = new Map<Id, Entry>();
  const ids = new Map<Input, Id>();
  for (const input of gradient.keys()) {
    const { id, name } = seenAs(model, input);
    ids.set(input, id);
    if (input.role !== 'shared' || !entries.has(id)) entries.set(id, { id, name, input, positions: [] });
  }
  combiner.terms.forEach(({ input }, at) => entries.get(ids.get(input)!)!.positions.push(at));
  const [{ weights }] = combiner.sums('constant-odds');
  for (const entry of entries.values()) {
    const { input, positions } = entry;
    if (input.role === 'shared' || input.slot.rows) continue;
    const [slope] = gradient.get(input)!;
    // A row's shared error may also arrive through a fit, and then no one slope describes it.
    const whole = Math.abs(Combiner.partOf(effects.signed, weights, positions));
    if (!input.shared?.length || Math.abs(whole - Math.abs(slope) * intervalOf(model, input)) <= 1e-9 * whole)
      entry.sensitivity = slope;
  }
  return { gradient, combiner, effects, entries: [...entries.values()] };
}

export const headline = (model: Model, { combiner, effects }: Budget): number =>
  combiner.interval(model.settings.method, effects);

export const standardOf = ({ combiner, effects }: Budget): number =>
  combiner.rootSumSquare(effects.signed, combiner.sums('gum')[0].weights);

/** An entry's signed contribution under some weights, by default those of constant odds. */
export function contributionOf(
  { combiner, effects }: Budget,
  entry: Entry,
  weights = combiner.sums('constant-odds')[0].weights,
): number {
  const part = Combiner.partOf(effects.signed, weights, entry.positions);
  return entry.sensitivity ? Math.sign(entry.sensitivity) * Math.abs(part) : part;
}

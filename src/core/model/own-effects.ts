/** How much the values of a sample are each in doubt, apart from the errors that they share. */
import type { Slot } from '../program/program.ts';
import type { Input, Model } from '../program/quantities.ts';
import { pullBack } from '../program/slopes.ts';
import { walkOf, type Sink } from '../program/walk.ts';
import { effectsOf, gradientOf, termsOf, type Effects, type Term } from '../propagation/terms.ts';
import type { Sample } from './sample.ts';

interface OwnEffects {
  terms: Term[];
  at(row: number): Effects;
}

/** What the sample's own errors do to a slot: to one of its values, or to a statistic of them. */
export function ownEffects(model: Model, sample: Sample, slot: Slot): OwnEffects {
  const own = sample.ownErrors();
  const terms = termsOf(own.keys());
  if (!slot.rows) {
    const slopes = pullBack(slot, { stops: (each) => each !== slot && sample.isShared(each) });
    const gradient = new Map(
      [...own].map(([input, isOwn]) => [
        input,
        input.slot.value.map((_, element) => (isOwn(element) ? (slopes.get(input.slot)?.[element] ?? 0) : 0)),
      ]),
    );
    return { terms, at: () => effectsOf(terms, gradient) };
  }
  // In a diff of a diff, two routes lead to the same cell.
  const reached = new Map([...own.keys()].map((input) => [input, new Map<number, number>()]));
  const sinkFor = (input: Input | undefined): Sink => {
    const [cells, isOwn] = [reached.get(input!), own.get(input!)];
    return (cell, slope) => isOwn?.(cell) && cells!.set(cell, (cells!.get(cell) ?? 0) + slope);
  };
  const walk = walkOf(slot, (each, route) => {
    if (route === 'spread' || route === 'table') return () => {};
    if (each.rows) return each.step ? undefined : sinkFor(model.inputs.get(each));
    const inner = [...gradientOf(model, each)].map(([input, slopes]) => [sinkFor(input), slopes] as const);
    return (_, weight) =>
      inner.forEach(([add, slopes]) => slopes.forEach((slope, cell) => slope && add(cell, weight * slope)));
  });
  return {
    terms,
    at(row) {
      for (const cells of reached.values()) cells.clear();
      walk(row, 1);
      const effects = { signed: new Float64Array(terms.length), linear: new Float64Array(terms.length) };
      terms.forEach(({ input, source: { perRow, standard } }, place) => {
        for (const [cell, slope] of reached.get(input)!) {
          const error = perRow?.[cell] ?? standard;
          const effect = error && error * slope;
          effects.signed[place] = perRow ? Math.hypot(effects.signed[place], effect) : effect;
          effects.linear[place] += Math.abs(effect);
        }
      });
      return effects;
    },
  };
}

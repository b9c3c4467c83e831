/** The ways in which a first-order interval can mislead. */
import { Fault, listOf, warning, type Problem } from '../problems.ts';
import { dependencies, type Slot } from '../program/program.ts';
import type { Model, Result } from '../program/quantities.ts';
import type { Path } from '../worksheet/paths.ts';
import { budgetOf, contributionOf, headline, type Budget } from './budget.ts';
import { probe, type Jitter } from './jitter.ts';

export const fieldOf = (result: Result): Path => `equations.${result.definition.equation}.text`;

/** The budget of a result, or the fault if some uncertain input has no slope. */
export function differentiate(model: Model, result: Result): Budget | Fault {
  const budget = budgetOf(model, result.slot);
  const broken = budget.combiner.terms.filter((_, at) => !Number.isFinite(budget.effects.linear[at]));
  if (broken.length === 0 && Number.isFinite(budget.combiner.interval('worst-case', budget.effects) * 1e3))
    return budget;
  // In √(a·b) with an exact a = 0, the slope by b comes out as ∞ × 0, yet nothing moves the result.
  if (probe(model, result.slot)[0] === 0) {
    return budgetOf(
      model,
      result.slot,
      new Map([...budget.gradient].map(([input, slopes]) => [input, slopes.map(() => 0)])),
    );
  }
  const names = listOf([
    ...new Set((broken.length ? broken : budget.combiner.terms).map(({ input }) => input.name)),
  ]);
  const message = `${result.name} has a corner or an infinite slope at this value of ${names}, so first order gives no interval. Use the Monte Carlo check.`;
  return new Fault('not-differentiable', message, { field: fieldOf(result) });
}

function zeroSlope(model: Model, result: Result, budget: Budget, jitter: Jitter): Problem[] {
  const interval = budget.combiner.interval('constant-odds', budget.effects);
  const matters = (change: number) =>
    change > 0.1 * interval && change > 1e-12 * Math.abs(result.slot.value[0]);
  const uncertain = budget.entries.filter((entry) => entry.positions.length);
  let hidden = uncertain.filter((entry) => {
    const changes = jitter(result.slot, entry.input).filter(Number.isFinite).map(Math.abs);
    return (
      entry.sensitivity !== undefined &&
      changes.length &&
      matters(Math.max(...changes)) &&
      Math.min(...changes) > 2 * Math.abs(contributionOf(budget, entry))
    );
  });
  // A product of two zeros hides its spread even from the jitter. Rounding noise is no spread.
  const flat = uncertain.filter((entry) => contributionOf(budget, entry) === 0);
  if (hidden.length === 0 && flat.length) {
    const change = Math.abs(probe(model, result.slot)[0]);
    const noise = 1e-13 * result.slot.args.reduce((most, arg) => Math.max(most, Math.abs(arg.value[0])), 0);
    if (matters(change) && change > noise + 2 * budget.combiner.interval('worst-case', budget.effects))
      hidden = flat;
  }
  if (hidden.length === 0) return [];
  const message = `${result.name} has next to no slope at this value of ${listOf(hidden.map(({ name }) => name))}, so first order hides a real spread. Use the Monte Carlo check.`;
  return [warning('zero-slope', message, { field: fieldOf(result) })];
}

/** A difference under a tenth of its two measured terms, that leaves both itself and the result uncertain by more than a tenth. */
function nearCancellation(
  model: Model,
  result: Result,
  budget: Budget,
  named: ReadonlySet<unknown>,
): Problem[] {
  const isLoose = (slot: Slot, of = budgetOf(model, slot)) =>
    headline(model, of) > 0.1 * Math.abs(slot.value[0]);
  if (!isLoose(result.slot, budget)) return [];
  const own = dependencies([result.slot], (slot) => slot !== result.slot && named.has(slot));
  // 35 °C − 24 °C is no small difference, although in kelvin it would look like one.
  const readingOf = (slot: Slot) => Math.abs(slot.value[0] - (model.inputs.get(slot)?.unit.offset ?? 0));
  const differences = own.filter((slot) => {
    const isOwnSum =
      /^(?:add|subtract)$/.test(slot.step?.name ?? '') && (slot === result.slot || !named.has(slot));
    return (
      isOwnSum &&
      !slot.rows &&
      slot.args.every((arg) => arg.varies && Math.abs(slot.value[0]) < 0.1 * readingOf(arg))
    );
  });
  // Terms from one fit, as in a residual, are no readings that could be taken another way.
  const isOfOneFit = ({ args }: Slot) =>
    model.groups.some(({ members }) =>
      args.every((arg) => {
        const behind = new Set(dependencies([arg]));
        return members.some(({ input }) => input.role === 'fitted' && behind.has(input.slot));
      }),
    );
  const isSwamped = differences
    .slice(0, 5)
    .filter((slot) => !isOfOneFit(slot))
    // A gap from an exact value, such as a percentage error, is as small as it should be.
    .some((slot) => isLoose(slot) && slot.args.every((arg) => headline(model, budgetOf(model, arg)) > 0));
  const message = `${result.name} rests on a small difference of large readings, which magnifies their uncertainty. Measure the difference directly if you can.`;
  return isSwamped ? [warning('near-cancellation', message, { field: fieldOf(result) })] : [];
}

export function cautionsFor(
  model: Model,
  result: Result,
  budget: Budget,
  jitter: Jitter,
  named: ReadonlySet<unknown>,
): Problem[] {
  return [...zeroSlope(model, result, budget, jitter), ...nearCancellation(model, result, budget, named)];
}

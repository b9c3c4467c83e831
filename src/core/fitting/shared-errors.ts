import { apply } from '../program/arithmetic.ts';
import type { Program, Slot } from '../program/program.ts';
import type { Model } from '../program/quantities.ts';
import { pickStep } from '../program/reductions.ts';
import { budgetOf, standardOf } from '../propagation/budget.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import type { Minimum } from './least-squares.ts';
import type { Layout, Residuals } from './objective.ts';
import { remembered, type Key } from './remember.ts';
import { failed } from './setup.ts';

/** In standard uncertainties: small enough for a linear response, large enough to stand above the fit's rounding. */
const TRIAL_MOVE = 1e-3;
/** A response below this share of a parameter is only the fit's own rounding. */
const ROUNDING = 1e-14;
/** A departure from the tangent below this share of the response is not worth carrying. */
const LEAST_BEND = 1e-3;
/** Each shared error costs four more fits. Any length of table may have a few, but not one for each of many groups. */
const FEW_SHARED = 50;
const MOST_REFITTED = 1e6;

/**
 * What a parameter does beyond its tangent, for Monte Carlo and the jitter, from its departures `above` and
 * `below` at z = ±1 standard uncertainty. The form h z²/(1 + c z) is exact for a slope that goes as k² or as
 * 1/k, which is what errors of scale do. Where it would put a pole close by, a cubic takes its place.
 */
function bendOf(program: Program, z: Slot, above: number, below: number): Slot {
  const line = (level: number, slope: number) =>
    apply(program, 'add', program.constant(level), apply(program, 'multiply', program.constant(slope), z));
  const square = apply(program, 'multiply', z, z);
  const sum = above + below;
  const c = (below - above) / sum;
  return Math.abs(c) < 0.4
    ? apply(program, 'divide', square, line(sum / (2 * above * below), (c * sum) / (2 * above * below)))
    : apply(program, 'multiply', square, line(sum / 2, (above - below) / 2));
}

/**
 * Scatter cannot reveal an error that every row shares, so each is moved either way and the fit repeated.
 * Returns, for each parameter, the slots to add to it so that it follows those errors.
 */
export function sharedResponses(
  model: Model,
  layout: Layout,
  residuals: Residuals,
  best: number[],
  key: Key,
  refit: () => Minimum,
): Slot[][] {
  const { program } = model;
  const responses = best.map((): Slot[] => []);
  const cellsOf = (slot: Slot) => layout.sharedCells?.get(slot) ?? [...slot.value.keys()];
  if (
    layout.shared.reduce((count, slot) => count + (slot.rows && cellsOf(slot).length), 0) >
    LIMITS.lookupCellsInFit
  )
    throw tooMany('cells in the look-up tables behind a fit', LIMITS.lookupCellsInFit);
  if (layout.shared.length > FEW_SHARED && layout.shared.length * layout.rows.length > MOST_REFITTED)
    throw tooMany('rows × shared errors in a fit', MOST_REFITTED);
  const errors = layout.shared.flatMap((slot) =>
    cellsOf(slot).flatMap((row) => {
      const value = slot.value[row];
      const single = slot.rows ? program.emit(pickStep(row), [slot], 0) : slot;
      const standard = Number.isNaN(value) ? 0 : standardOf(budgetOf(model, single));
      const move = Math.max(TRIAL_MOVE * standard, 1e-9 * Math.abs(value));
      return standard === 0 ? [] : { slot, row, value, single, standard, move };
    }),
  );
  if (errors.length === 0) return responses;
  const tried = JSON.stringify(
    errors.map(({ slot, row, standard }) => [layout.shared.indexOf(slot), row, standard]),
  );
  const refits = remembered([tried, ...key], () =>
    errors.map(({ slot, row, value, standard, move }) => {
      const moved = [move, -move, standard, -standard].map((distance) => {
        residuals.setShared(slot, row, value + distance);
        const { parameters, cost } = refit();
        return cost < Infinity ? parameters : parameters.map(() => NaN);
      });
      residuals.setShared(slot, row, value);
      return moved;
    }),
  );
  errors.forEach(({ value, single, standard, move }, place) => {
    const [above, below, farAbove, farBelow] = refits[place];
    const error = apply(program, 'subtract', single, program.constant(value));
    const z = apply(program, 'divide', error, program.constant(standard));
    responses.forEach((list, index) => {
      const rise = above[index] - below[index];
      const slope =
        Math.abs(rise) < ROUNDING * Math.abs(best[index]) ? 0 : rise / (value + move - (value - move));
      if (!Number.isFinite(slope))
        throw failed('The fit does not respond smoothly to the errors that its rows share.');
      list.push(apply(program, 'multiply', program.constant(slope), error));
      const tangent = slope * standard;
      const bends = [farAbove[index] - best[index] - tangent, farBelow[index] - best[index] + tangent];
      if (Math.hypot(...bends) > LEAST_BEND * Math.abs(tangent) + 1e-7 * Math.abs(best[index]))
        list.push(bendOf(program, z, bends[0], bends[1]));
    });
  });
  return responses;
}

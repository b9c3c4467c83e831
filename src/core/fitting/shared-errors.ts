import type { Model } from '../model/types.ts';
import { apply } from '../program/arithmetic.ts';
import type { Slot } from '../program/program.ts';
import { pickStep } from '../program/reductions.ts';
import { budgetOf, standardOf } from '../propagation/budget.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import type { Layout, Residuals } from './objective.ts';
import { failed } from './setup.ts';

/** In standard uncertainties: small enough for a linear response, large enough to stand above the fit's rounding. */
const TRIAL_MOVE = 1e-3;

/**
 * Scatter cannot reveal an error that every row shares, so each is moved a little either way and the fit
 * repeated. Returns, for each parameter, the slots to add to it so that it follows those errors.
 */
export function sharedResponses(
  model: Model,
  layout: Layout,
  residuals: Residuals,
  refit: () => number[],
): Slot[][] {
  const { program } = model;
  const responses = layout.parameters.map((): Slot[] => []);
  if (layout.shared.reduce((count, slot) => count + slot.rows, 0) > LIMITS.lookupCellsInFit) {
    throw tooMany('cells in the look-up tables behind a fit', LIMITS.lookupCellsInFit);
  }
  for (const slot of layout.shared) {
    slot.value.forEach((value, row) => {
      const single = slot.rows ? program.emit(pickStep(row), [slot], 0) : slot;
      const standard = Number.isNaN(value) ? 0 : standardOf(budgetOf(model, single));
      if (standard === 0) return;
      const move = Math.max(TRIAL_MOVE * standard, 1e-9 * Math.abs(value));
      const [above, below] = [value + move, value - move].map((moved) => {
        residuals.setShared(slot, row, moved);
        return refit();
      });
      residuals.setShared(slot, row, value);
      const error = apply(program, 'subtract', single, program.constant(value));
      responses.forEach((list, index) => {
        const slope = (above[index] - below[index]) / (value + move - (value - move));
        if (!Number.isFinite(slope))
          throw failed('The fit does not respond smoothly to the errors that its rows share.');
        list.push(apply(program, 'multiply', program.constant(slope), error));
      });
    });
  }
  return responses;
}

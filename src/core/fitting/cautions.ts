/** The ways in which a fit that settled can still mislead. */
import type { Statement } from '../model/declarations.ts';
import { kelvinNotes } from '../model/temperature.ts';
import type { Model } from '../model/types.ts';
import { numberText } from '../notation/format.ts';
import { nameKey } from '../notation/names.ts';
import { note, warning, type Problem } from '../problems.ts';
import { apply } from '../program/arithmetic.ts';
import { dependencies } from '../program/program.ts';
import { chiSquaredTail } from '../statistics/distributions.ts';
import { rootSumSquare, spreadOf } from '../statistics/readings.ts';
import { independentErrors } from '../tables/rows.ts';
import type { FittedModel } from './fit.ts';
import { traceOf } from './guesses.ts';
import { columnsOf } from './objective.ts';
import type { Setup } from './setup.ts';
import { linearParameters } from './starts.ts';

/** Durbin and Watson's ratio is near 2 for random scatter, and near 0 for misses that follow a curve of their own. */
function missesInRuns({ setup: { layout }, misses }: FittedModel): boolean {
  if (layout.measured.length !== 2) return false;
  const { y } = traceOf(columnsOf(layout)[1], misses);
  const steps = y.subarray(1).map((miss, k) => miss - y[k]);
  return (rootSumSquare(steps) / rootSumSquare(y)) ** 2 < 0.7;
}

function poorFit(model: Model, fit: FittedModel): Problem[] {
  const { statement, setup, weighting, cost, misses, rSquared } = fit;
  const { field, gives, parsed } = statement;
  const dof = misses.length - gives.length;
  const isLinear = linearParameters(parsed!.right, gives).length === gives.length;
  const starts = isLinear ? '' : ', try other starting values';
  if (weighting !== 'none') {
    if (dof === 0 || chiSquaredTail(cost, dof) >= 1e-3) return [];
    const size = numberText(cost, 3, model.settings.decimal);
    const message = `The points miss the curve by far more than their uncertainties allow (χ² is ${size} where about ${dof} is expected), so the parameters’ intervals are too small. Check the model and the uncertainties${starts}, or choose equal weights.`;
    return [warning('poor-fit', message, { field })];
  }
  if (rootSumSquare(misses) <= 1e-13 * rootSumSquare(columnsOf(setup.layout)[0])) {
    const message =
      'The points lie exactly on the curve, so their scatter gives the parameters no uncertainty. Weight the fit by the stated uncertainties.';
    return [warning('read-as', message, { field })];
  }
  // A linear model has one minimum, and a poor R² is already in its intervals.
  const message =
    'The curve follows the points poorly, so this may not be the best fit. Check the model, or try other starting values.';
  return !isLinear && (rSquared < 0.5 || (rSquared < 0.98 && missesInRuns(fit)))
    ? [warning('poor-fit', message, { field })]
    : [];
}

/** Error bars far larger than the scatter, which equal weights ignore. One in x counts by the overall slope. */
function unusedErrorBars(
  model: Model,
  { statement, setup: { layout }, weighting, residualSd }: FittedModel,
): Problem[] {
  if (weighting !== 'none') return [];
  const spreads = columnsOf(layout).map(spreadOf);
  const stated = layout.measured
    .slice(0, layout.measured.length === 2 ? 2 : 1)
    .flatMap((slot, place) =>
      [...independentErrors(model, slot).values()].map(
        (errors) => rootSumSquare(Float64Array.from(layout.rows, (row) => errors[row])) / spreads[place],
      ),
    );
  const seen = (residualSd * Math.sqrt(layout.rows.length)) / spreads[0];
  const message =
    'This fit takes its intervals from the scatter of the points, and does not use their ±, which is much larger.';
  const fixes = [{ label: 'Use the error bars', field: `fits.${statement.index}.weights`, text: 'stated' }];
  return rootSumSquare(stated) > 2 * seen
    ? [warning('unused-error-bars', message, { field: statement.field, fixes })]
    : [];
}

function absoluteIntercept(model: Model, { names, parsed, field }: Statement, setup: Setup): Problem[] {
  const { layout, scope, predictors } = setup;
  const moved = names.flatMap((name) => scope.lookUp(name) ?? []);
  const residual = apply(model.program, 'subtract', layout.model, layout.measured[0]);
  const isLineInPoint = predictors.some(
    ({ name, unit }) => unit.offset && linearParameters(parsed!.right, [nameKey(name)]).length,
  );
  return kelvinNotes(residual, moved, false, field).map((each) => {
    const message = `${each.message} So the intercept is at absolute zero, not at zero on your scale.`;
    return isLineInPoint ? { ...each, severity: 'warning', message } : each;
  });
}

/** As in a fit to y − mean(y), where the mean is moved as if it were a separate measurement. */
function scatterUsedTwice(model: Model, { statement, setup, inputs }: FittedModel): Problem[] {
  const isTwice = dependencies(setup.layout.shared).some(
    (slot) => inputs[0].scatterOf!.includes(slot) && model.inputs.get(slot)!.sources.length,
  );
  const message =
    'This fit uses the same rows one by one and all together, as in a mean. Their scatter is counted as independent, so its intervals are only a guide.';
  return isTwice ? [note('scatter-used-twice', message, { field: statement.field })] : [];
}

export const cautionsOfFit = (model: Model, fit: FittedModel): Problem[] => [
  ...poorFit(model, fit),
  ...unusedErrorBars(model, fit),
  ...absoluteIntercept(model, fit.statement, fit.setup),
  ...scatterUsedTwice(model, fit),
];

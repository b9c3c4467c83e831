/** The ways in which a fit that settled can still mislead. */
import { capitalized, note, warning, type Fix, type Problem } from '../problems.ts';
import { dependencies, rowArgs, type Slot } from '../program/program.ts';
import { rowsText, type Model } from '../program/quantities.ts';
import { rootSumSquare, spreadOf } from '../statistics/readings.ts';
import { multiplier } from '../statistics/shapes.ts';
import { FEW_DEGREES, MOST_BIAS } from '../statistics/significance.ts';
import { doubtsOf } from './error-bars.ts';
import { farPoint } from './far-point.ts';
import type { FittedModel } from './fit.ts';
import { traceOf } from './guesses.ts';
import { Decomposition } from './least-squares.ts';
import { columnsOf } from './objective.ts';
import { countsIn, hasCountErrors, weightsFix } from './rules.ts';
import { linearParameters } from './shape.ts';

/** Durbin and Watson's ratio is near 2 for random scatter, and near 0 for misses that follow a curve of their own. */
function missesInRuns({ setup: { layout }, misses }: FittedModel): boolean {
  if (layout.measured.length !== 2) return false;
  const { y } = traceOf(columnsOf(layout)[1], misses);
  const steps = y.subarray(1).map((miss, k) => miss - y[k]);
  return (rootSumSquare(steps) / rootSumSquare(y)) ** 2 < 0.7;
}

/** A fit with a χ² is judged by that. */
function poorFit(fit: FittedModel): Problem[] {
  const { statement, setup, weighting, misses, rSquared } = fit;
  const { field, gives, parsed } = statement;
  const isLinear = linearParameters(parsed!.right, gives).length === gives.length;
  if (weighting !== 'none') return [];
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
  { settings: { odds } }: Model,
  { statement, setup: { layout }, bars, weighting, residualSd }: FittedModel,
): Problem[] {
  if (weighting !== 'none' || bars.errors.length === 0) return [];
  const spreads = columnsOf(layout).map(spreadOf);
  const stated = bars.errors.flatMap((source) =>
    source
      .slice(0, source.length === 2 ? 2 : 1)
      .map(
        (errors, place) =>
          rootSumSquare(Float64Array.from(layout.rows, (row) => errors?.[row] ?? 0)) / spreads[place],
      ),
  );
  const seen = (residualSd * Math.sqrt(layout.rows.length)) / spreads[0];
  const message =
    'This fit takes its intervals from the scatter of the points, and does not use their ±, which is much larger.';
  // With very few points, Student's t may already cover the difference.
  const allowance =
    multiplier(odds, 'normal', layout.rows.length - layout.parameters.length) / multiplier(odds);
  return rootSumSquare(stated) > Math.max(2, allowance) * seen
    ? [
        warning('unused-error-bars', message, {
          field: statement.field,
          fixes: [weightsFix(statement, 'stated')],
        }),
      ]
    : [];
}

function missedBoxes({ statement, maxMin, setup }: FittedModel): Problem[] {
  if (!maxMin?.missed.length) return [];
  const { missed } = maxMin;
  const message = `No straight line crosses every error box. ${capitalized(rowsText(setup.table, missed))} ${missed.length === 1 ? 'lies' : 'lie'} off the line of the others, or the ± are too small. The steepest and shallowest lines use only the first and last boxes.`;
  return [warning('poor-fit', message, { field: statement.field })];
}

const LOW_COUNT = 10;

/** √N weights favour the counts that happened to be low. One step towards the likelihood's maximum shows by how much. */
function lowCounts({ statement, setup, bars, weighting, residuals, inputs }: FittedModel): Problem[] {
  if ((weighting !== 'y' && weighting !== 'both') || !hasCountErrors(bars)) return [];
  const { field, index, replies } = statement;
  const counts = countsIn(setup, bars);
  const cause = 'Weights of √N favour the counts that happened to be low, which pulls the curve down';
  if (!counts) {
    const isLow = bars.own.some(
      ({ source, sizes }) =>
        source.kind === 'count' && setup.layout.rows.some((row) => sizes[row] ** 2 < LOW_COUNT),
    );
    const message = `${cause}. With counts this low, put the counts themselves on the left and fit them as counts.`;
    return isLow ? [warning('poor-fit', message, { field })] : [];
  }
  const best = inputs.map(({ slot }) => slot.value[0]);
  const bias = Math.sqrt(new Decomposition(counts.pearson(residuals.plain(best))).expectedGain);
  if (bias < MOST_BIAS && counts.values.every((count) => count >= LOW_COUNT)) return [];
  const fixes = [weightsFix(statement, 'counts')];
  const keep: Fix = { label: 'Keep the √N weights', field: `fits.${index}.replies.weights`, text: 'stated' };
  const problem =
    replies?.weights === 'stated'
      ? note('poor-fit', `${cause}.`, { field, fixes })
      : warning(
          'poor-fit',
          `${cause}. With these counts that matters. The Poisson likelihood has no such bias.`,
          {
            field,
            fixes: [...fixes, keep],
          },
        );
  return [{ ...problem, question: true }];
}

/** A fit to counts knows only their counting errors. */
function moreThanCounting(model: Model, fit: FittedModel): Problem[] {
  const { statement, setup, bars, weighting, residuals, inputs, doubts } = fit;
  if (weighting !== 'counts') return [];
  // A typed ± on the counts is most likely √N again, so only the other coordinates are looked at.
  const across = { ...bars, errors: bars.errors.map((source) => source.with(0, undefined)) };
  const { standard } = doubtsOf(
    model,
    across,
    setup.layout,
    residuals.slopes(inputs.map(({ slot }) => slot.value[0])),
  );
  const share =
    rootSumSquare(standard.map((each, k) => each / doubts!.standard[k])) / Math.sqrt(standard.length);
  const message =
    'A fit to counts uses only their counting errors, but here the ± of the other column matters too.';
  return share > 0.5
    ? [
        warning('unused-error-bars', message, {
          field: statement.field,
          fixes: [weightsFix(statement, 'stated')],
        }),
      ]
    : [];
}

/** Two or three trials that happen to agree give their row far too much weight. */
function roughWeights({ statement, doubts }: FittedModel): Problem[] {
  if (!doubts?.dof.some((dof) => dof < FEW_DEGREES)) return [];
  const message =
    'These weights come from the scatter of a few trials each, so they are rough and the intervals may be too small. If every row was measured alike, equal weights are safer.';
  return [note('few-readings', message, { field: statement.field, fixes: [weightsFix(statement, 'none')] })];
}

/** As in a fit to y − mean(y), where the mean is moved as if it were a separate measurement. */
function scatterUsedTwice(model: Model, { statement: { field }, setup, inputs }: FittedModel): Problem[] {
  const isFitted = (slot: Slot) => inputs[0].scatterOf!.includes(slot);
  const behind = dependencies(setup.layout.shared).flatMap((slot) => model.inputs.get(slot) ?? []);
  const rows = inputs[0].rows!;
  const mean = behind.find(
    ({ role, repeats }) =>
      role === 'mean' &&
      repeats!.cells.some(isFitted) &&
      rows.every((row, at) => repeats!.rows?.[at] === row),
  );
  if (mean) {
    const message = `${mean.name} takes the fitted rows as repeats of one value, so their whole spread is counted in the parameters’ intervals. If it only centres or scales them, say beside it that the values really differ.`;
    return [warning('scatter-used-twice', message, { field })];
  }
  const message =
    'This fit uses the same rows one by one and all together, as in a mean. Their scatter is counted as independent, so its intervals are only a guide.';
  const isFromRows = setup.layout.shared.some(
    (slot) =>
      !setup.layout.sharedCells?.get(slot) &&
      dependencies([slot]).some((each) => isFitted(each) && model.inputs.get(each)!.sources.length),
  );
  return isFromRows ? [note('scatter-used-twice', message, { field })] : [];
}

/** A fit takes its rows' own errors as independent, which those of a `diff`, or of one fit's parameters, are not. */
function neighboursShare({ statement: { field }, setup: { rowErrors, layout } }: FittedModel): Problem[] {
  if (rowErrors.correlation > 0.2) {
    const message =
      'The results in different rows are correlated, but this fit counts them as independent, so its intervals are only a guide.';
    return [warning('scatter-used-twice', message, { field })];
  }
  // The rows of a difference are opposed, so the intervals err on the safe side. Those of a smoothed column do not.
  const isSmoothed = dependencies(layout.measured, undefined, rowArgs).some(
    ({ step }) => step?.kind === 'running' || (step?.kind === 'neighbours' && step.cost),
  );
  const message = `Neighbouring rows ${isSmoothed ? 'here share readings' : 'of a diff share a reading'}, but this fit counts them as independent, so its intervals are only a guide. A fit to the readings themselves would avoid that.`;
  return rowErrors.hasNeighbours
    ? [(isSmoothed ? warning : note)('scatter-used-twice', message, { field })]
    : [];
}

export const cautionsOfFit = (model: Model, fit: FittedModel): Problem[] => [
  ...poorFit(fit),
  ...unusedErrorBars(model, fit),
  ...missedBoxes(fit),
  ...farPoint(model, fit),
  ...lowCounts(fit),
  ...moreThanCounting(model, fit),
  ...roughWeights(fit),
  ...scatterUsedTwice(model, fit),
  ...neighboursShare(fit),
];

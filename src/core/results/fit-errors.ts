/** What a marker needs to check a fit's errors. */
import { halfWidths } from '../fitting/error-bars.ts';
import type { FittedModel } from '../fitting/fit.ts';
import { asReported } from '../model/beside-mean.ts';
import type { Model } from '../program/quantities.ts';
import { correlationsOf } from '../propagation/covariance.ts';
import { finiteOrNull } from '../propagation/estimate.ts';
import { rowIntervals } from '../propagation/rows.ts';
import type { FitReport } from '../report/fits.ts';
import type { Unit } from '../units/unit.ts';

type Described = FitReport<Float64Array>;

export function covarianceOf(
  model: Model,
  { parameters }: FittedModel,
): Pick<Described, 'covariance' | 'correlation'> {
  const { standards, matrix } = correlationsOf(
    model,
    parameters.map(({ slot }) => slot),
  );
  const sizes = standards.map((standard, place) => standard / parameters[place].unit.factor);
  return {
    covariance: matrix.map((row, i) => row.map((r, k) => finiteOrNull(r * (sizes[i] * sizes[k])))),
    correlation: matrix,
  };
}

/** Shared errors that lengthen no bar by more than this share could not be seen. */
const LEAST_SHARED = 0.02;

/** The part of each error bar that χ² or the limit lines go by, if the whole bar is visibly longer. */
export function ownBarsOf(
  model: Model,
  { setup: { layout, predictors }, bars, weighting }: FittedModel,
  response: Described['response'],
  unit: Unit,
): Pick<Described, 'ownBars'> {
  if (weighting === 'none' || weighting === 'counts' || layout.shared.length === 0) return {};
  const own = (place: number, { factor }: Unit) =>
    halfWidths(model, bars, layout, place).map((half) => half / factor);
  const isShorter = (part: Float64Array, whole: Float64Array) =>
    layout.rows.some((row) => part[row] < (1 - LEAST_SHARED) * whole[row]);
  const y = own(0, unit);
  if (predictors.length !== 1) return isShorter(y, response.intervals) ? { ownBars: { y } } : {};
  const [{ slot, unit: across }] = predictors;
  const x = own(1, across);
  const wholeX = rowIntervals(model, asReported(model, slot), model.settings.method).map(
    (half) => half / across.factor,
  );
  return isShorter(y, response.intervals) || isShorter(x, wholeX) ? { ownBars: { x, y } } : {};
}

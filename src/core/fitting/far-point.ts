/** The point that lies furthest off a fitted curve, and whether chance can explain it. */
import { strikeFix } from '../model/outliers.ts';
import { shownUnit } from '../model/unit-checks.ts';
import { numberText, withUnit } from '../notation/format.ts';
import { capitalized, note, warning, type Problem } from '../problems.ts';
import { inWholeTable, rowsText, type Model } from '../program/quantities.ts';
import { studentFactor, studentTail } from '../statistics/distributions.ts';
import { rootSumSquare } from '../statistics/readings.ts';
import { SIGNIFICANCE } from '../statistics/significance.ts';
import { stepOf } from '../statistics/tests.ts';
import { fromSi } from '../units/unit.ts';
import { doubtsOf } from './error-bars.ts';
import type { FittedModel } from './fit.ts';
import { columnsOf } from './objective.ts';

/** A point with this little of its own residual left decides the curve there, so nothing can test it. */
const LEAST_FREEDOM = 1e-6;

/** The greatest deleted studentised residual: a point's miss over the scatter of the others, when it is left out. */
function furthest({ residuals, jacobian, factor }: FittedModel['scaled'], dof: number) {
  const size = rootSumSquare(residuals);
  let found = { at: -1, share: 0, freedom: 1 };
  for (let at = 0; at < residuals.length; at++) {
    let freedom = 1;
    for (let axis = 0; axis < factor.length; axis++) {
      let along = 0;
      for (let k = 0; k < factor.length; k++) along += jacobian[k][at] * factor[k][axis];
      freedom -= along * along;
    }
    // The share of the sum of squares that goes with the point.
    const share = (residuals[at] / size) ** 2 / freedom;
    if (freedom > LEAST_FREEDOM && share > found.share) found = { at, share, freedom };
  }
  return { ...found, t: Math.sqrt((dof * found.share) / Math.max(0, 1 - found.share)) };
}

/** As in Grubbs's test, others that happen to agree closely do not convict a point within its own ± or its rounding. */
function isExcused(model: Model, fit: FittedModel, at: number, freedom: number): boolean {
  const { setup, bars, residuals, inputs, misses, scaled } = fit;
  const [values] = columnsOf(setup.layout);
  const unit = shownUnit(setup.response);
  const step = Math.min(1, stepOf(Array.from(values, (value) => fromSi(value, unit))) ?? 0) * unit.factor;
  if (Math.abs(misses[at]) / freedom <= Math.max(1.5 * step, 1e-9 * rootSumSquare(values))) return true;
  const best = inputs.map(({ slot }) => slot.value[0]);
  const inBars = fit.doubts
    ? scaled.residuals[at]
    : misses[at] / doubtsOf(model, bars, setup.layout, residuals.slopes(best)).standard[at];
  // Equal weights take the scatter to be even. Where the bars say that it is not, as for counts, the point must fail by those too.
  const tries = fit.doubts ? 1 : misses.length;
  return Math.abs(inBars) / Math.sqrt(freedom) <= studentFactor(1 - SIGNIFICANCE / tries, Infinity);
}

export function farPoint(model: Model, fit: FittedModel): Problem[] {
  const { statement, setup, misses, scaled, maxMin } = fit;
  const { table, layout } = setup;
  const dof = misses.length - layout.parameters.length - 1;
  if (dof < 1) return [];
  const { at, t, freedom } = furthest(scaled, dof);
  const chance = at < 0 ? 1 : studentTail(t, dof);
  if (chance * misses.length >= SIGNIFICANCE || isExcused(model, fit, at, freedom)) return [];

  const number = (value: number) => numberText(value, 3, model.settings.decimal);
  const unit = shownUnit(setup.response);
  const miss = withUnit(number(Math.abs(misses[at]) / unit.factor), unit.text);
  const critical = studentFactor(1 - SIGNIFICANCE / misses.length, dof);
  const figures =
    t < 1e5
      ? `deleted studentised residual ${number(t)} against a critical ${number(critical)} for ${misses.length} points`
      : 'the others lie exactly on a curve';
  const message = `${capitalized(rowsText(table, [layout.rows[at]]))} lies ${miss} ${misses[at] < 0 ? 'above' : 'below'} the curve. It is an outlier at 95 % (${figures}), and is still counted.`;
  const whole = table.within?.table ?? table;
  const [row] = inWholeTable(table, layout.rows.subarray(at, at + 1));
  // One group in twenty has such a point by chance, and a missed error box has a warning of its own.
  const say = maxMin || (table.within && chance * whole.count >= SIGNIFICANCE) ? note : warning;
  return [
    say('outlier', message, {
      field: statement.field,
      ...(!whole.grouping && { fixes: [strikeFix(whole, row)] }),
    }),
  ];
}

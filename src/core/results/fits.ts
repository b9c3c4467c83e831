import type { BuiltModel } from '../build.ts';
import type { FittedModel } from '../fitting/fit.ts';
import { problemsOf, type Fitted } from '../fitting/groups.ts';
import { hasCountErrors } from '../fitting/rules.ts';
import { compileOver } from '../fitting/setup.ts';
import { judge } from '../fitting/verdict.ts';
import { asReported } from '../model/beside-mean.ts';
import { namedBy, typedText } from '../model/operand.ts';
import { shownUnit } from '../model/unit-checks.ts';
import { inPart } from '../notation/ids.ts';
import { recording } from '../problems.ts';
import { inWholeTable, seenAs } from '../program/quantities.ts';
import { budgetOf, headline } from '../propagation/budget.ts';
import { finiteOrNull, identityOf, stated, valueOf } from '../propagation/estimate.ts';
import { rowIntervals } from '../propagation/rows.ts';
import type { CurvePoint, FitReport, LimitLine, Point, Verdict } from '../report/fits.ts';
import { multiplier } from '../statistics/shapes.ts';
import { fromSi, type Unit } from '../units/unit.ts';
import { labelOf } from '../working/causes.ts';
import type { Worksheet } from '../worksheet/types.ts';
import { covarianceOf, ownBarsOf } from './fit-errors.ts';
import { formulasOfFit } from './fit-formulas.ts';
import { crossingsOf, marksOf, neighboursOf } from './marks.ts';

type Described = FitReport<Float64Array>;

const CURVE_POINTS = 101;
/** Peaks and waves get a point for each row, up to this many. */
const MOST_CURVE_POINTS = 601;

function gridOf(low: number, high: number, count: number): number[] {
  const fractions = Array.from({ length: count }, (_, index) => index / (count - 1));
  // Over several decades the low end gets points of its own, for a logarithmic axis.
  const geometric =
    low > 0 && high > 20 * low
      ? fractions.slice(1, -1).map((fraction) => low * (high / low) ** fraction)
      : [];
  return [...fractions.map((fraction) => low + fraction * (high - low)), ...geometric];
}

/** Only stated errors have a worst case. A fit from scatter has its confidence band under every method. */
const bandOf = ({ settings }: BuiltModel, { maxMin, doubts }: FittedModel): Described['band'] =>
  maxMin ? 'max-min' : doubts && settings.method === 'worst-case' ? 'worst-case' : 'confidence';

/** The model at some x in SI, with the interval that the parameters give it. */
function curveOver(model: BuiltModel, fit: FittedModel, xs: number[], unit: Unit): CurvePoint[] {
  const { statement, setup, maxMin } = fit;
  const [predictor] = setup.predictors;
  const grid = Float64Array.from(new Set(xs)).toSorted();
  const slot = compileOver(setup, statement.parsed!.right, [
    ...fit.parameters,
    { ...predictor, slot: model.program.constant(grid) },
  ]);
  const { method } = model.settings;
  const [steep, shallow] = maxMin?.lines ?? [];
  const intervals = maxMin
    ? grid.map((x) => Math.abs(steep.intercept - shallow.intercept + (steep.slope - shallow.slope) * x) / 2)
    : rowIntervals(model, slot, method === 'worst-case' && !fit.doubts ? 'constant-odds' : method);
  return [...grid]
    .map((x, index) => ({
      x: fromSi(x, predictor.unit),
      y: fromSi(slot.value[index], unit),
      interval: intervals[index] / unit.factor,
    }))
    .filter(({ y, interval }) => Number.isFinite(y + interval));
}

function limitsOf({ maxMin, parameters, setup }: FittedModel, unit: Unit): Described['limits'] {
  const [{ unit: across }] = setup.predictors;
  const [steepest, shallowest] = maxMin!.lines.map(({ slope, intercept, parameters: values }): LimitLine => ({
    values: values.map((value, index) => fromSi(value, parameters[index].unit) + 0),
    slope: (slope * across.factor) / unit.factor + 0,
    intercept: fromSi(intercept + slope * across.offset, unit) + 0,
  }));
  const { x, y } = maxMin!.boxes;
  const boxes = { x: x.map((half) => half / across.factor), y: y.map((half) => half / unit.factor) };
  return { steepest, shallowest, missed: maxMin!.missed, boxes };
}

/** With more groups than this, each curve is only sketched. */
const MOST_DRAWN_IN_FULL = 30;
const SKETCH_POINTS = 21;

/** What can be drawn of a fit with one predictor. */
function drawingOf(model: BuiltModel, fit: FittedModel, unit: Unit): Partial<Described> {
  const { setup, isLine, maxMin, misses } = fit;
  const curve = fit.curve!;
  const [{ slot, unit: across }] = setup.predictors;
  const shown = <P extends Point>(point: P): P => ({
    ...point,
    x: fromSi(point.x, across) + 0,
    y: fromSi(point.y, unit) + 0,
  });
  const intercept = isLine ? curve.reach(unit.offset) : NaN;
  const root = Number.isFinite(intercept) && { xIntercept: fromSi(intercept, across) + 0 };
  if (model.fits[fit.statement.index]!.members.length > MOST_DRAWN_IN_FULL)
    return { curve: curveOver(model, fit, gridOf(...curve.range, SKETCH_POINTS), unit), ...root };
  const [marks, crossings] = [marksOf(model, fit), crossingsOf(model, fit)];
  const count = isLine ? CURVE_POINTS : Math.max(CURVE_POINTS, Math.min(MOST_CURVE_POINTS, misses.length));
  const own = gridOf(...curve.range, count);
  const met = neighboursOf(model, fit).flatMap((other) => crossingsOf(model, other));
  const places = [...marks, ...crossings, ...met.filter((each) => each.fit === fit.statement.index)].map(
    ({ x }) => x,
  );
  const [low, high] = [Math.min, Math.max].map((end) =>
    slot.value.reduce(
      (most, x) => (Number.isFinite(x) ? end(most, x) : most),
      end(...curve.range, ...places),
    ),
  );
  const further = [across.offset, intercept].filter(Number.isFinite);
  const beyond = [
    ...gridOf(low, high, 41),
    ...further.flatMap((x) => gridOf(Math.min(x, low), Math.max(x, high), 41)),
  ];
  const extended = curveOver(model, fit, [...own, ...places, ...further, ...beyond], unit);
  const inOwn = new Set(own.map((x) => fromSi(x, across)));
  return {
    curve: extended.filter(({ x }) => inOwn.has(x)),
    extended,
    marks: marks.map(shown),
    crossings: crossings.map(shown),
    ...root,
    ...(maxMin && { limits: limitsOf(fit, unit) }),
  };
}

function responseOf(
  model: BuiltModel,
  { setup, statement, weighting, bars }: FittedModel,
  unit: Unit,
): Described['response'] {
  const { slot, quantity } = setup.response;
  const values = slot.value.map((value) => fromSi(value, unit));
  const { method, odds, notation } = model.settings;
  return {
    ...identityOf(quantity ?? namedBy(setup.scope, typedText(setup.scope, statement.parsed!.left))),
    unit: unit.text,
    values,
    intervals:
      weighting === 'counts' && !hasCountErrors(bars)
        ? values.map((count) => (notation.odds ? multiplier(odds) : 1) * Math.sqrt(count))
        : rowIntervals(model, asReported(model, slot), method).map((interval) => interval / unit.factor),
  };
}

function describeFit(model: BuiltModel, fit: FittedModel, verdict: Verdict | null): Described {
  const { statement, setup, misses, weighting, goodness, group } = fit;
  const { rows } = setup.layout;
  const shown = shownUnit(setup.response);
  // An expression on the left, such as T − T₀, is not a point on a scale.
  const unit = setup.response.quantity ? shown : { ...shown, offset: 0 };
  const dof = rows.length - fit.parameters.length;
  const residuals = new Float64Array(setup.response.slot.rows).fill(NaN);
  rows.forEach((row, k) => (residuals[row] = -misses[k] / unit.factor));

  const response = responseOf(model, fit, unit);
  return {
    tex: model.statements.fit[statement.index].tex,
    ...inPart(statement.part),
    ...(group && { group: { label: group.label, rows: group.rows } }),
    label: labelOf(model, fit),
    parameters: fit.parameters.map(({ name }) => name),
    estimates: fit.parameters.map((each) => ({
      ...identityOf(each),
      unit: each.unit.text,
      ...stated(model, valueOf(each), headline(model, budgetOf(model, each.slot)) / each.unit.factor),
    })),
    ...covarianceOf(model, fit),
    response,
    ...ownBarsOf(model, fit, response, unit),
    predictors: setup.predictors.map((each) => seenAs(model, each).name),
    table: setup.table.index,
    weighting,
    rows: Float64Array.from(inWholeTable(setup.table, rows)),
    n: rows.length,
    ...(setup.within && { within: setup.within }),
    dof,
    residualSd: finiteOrNull(fit.residualSd / unit.factor),
    rSquared: finiteOrNull(fit.rSquared),
    chiSquared: finiteOrNull(goodness?.chiSquared),
    reducedChiSquared: finiteOrNull(goodness && goodness.chiSquared / dof),
    plainPValue: goodness?.plainPValue ?? null,
    pValue: goodness?.pValue ?? null,
    verdict,
    residuals,
    band: bandOf(model, fit),
    marks: [],
    crossings: [],
    ...(fit.curve && drawingOf(model, fit, unit)),
  };
}

/** The groups' fits as one: all their rows and residuals, by the rows of the table. */
function gathered({ groups }: Fitted, members: (Described | null)[]): Described {
  const fits = members.filter((member) => member !== null);
  const [{ tex, part, parameters, response, predictors, table, weighting, within, band }] = fits;
  const byRow = (seriesOf: (fit: Described) => Float64Array) => {
    const all = new Float64Array(groups!.grouping!.of.count).fill(NaN);
    for (const fit of fits) seriesOf(fit).forEach((value, at) => (all[fit.group!.rows[at]] = value));
    return all;
  };
  const rows = Float64Array.from(fits.flatMap((fit) => [...fit.rows])).toSorted();
  return {
    tex,
    ...inPart(part),
    parameters,
    predictors,
    table,
    weighting,
    ...(within && { within }),
    band,
    estimates: [],
    covariance: [],
    correlation: [],
    marks: [],
    crossings: [],
    residualSd: null,
    rSquared: null,
    chiSquared: null,
    reducedChiSquared: null,
    plainPValue: null,
    pValue: null,
    verdict: null,
    label: `the fit for each ${groups!.grouping!.key}`,
    response: {
      ...response,
      values: byRow((fit) => fit.response.values),
      intervals: byRow((fit) => fit.response.intervals),
    },
    rows,
    n: rows.length,
    dof: fits.reduce((sum, { dof }) => sum + dof, 0),
    residuals: byRow(({ residuals }) => residuals),
    groups: members,
  };
}

function describeFitted(worksheet: Worksheet, model: BuiltModel, fitted: Fitted): Described {
  const judged = new Map(fitted.members.map((fit) => [fit, fit && judge(model, worksheet, fit)]));
  model.problems.push(...problemsOf(fitted, (fit) => judged.get(fit)!.problems));
  const members = fitted.members.map((fit) => {
    const view = { part: fitted.statement.part, group: fit?.group };
    return fit ? describeFit({ ...model, view }, fit, judged.get(fit)!.verdict) : null;
  });
  const formulas = formulasOfFit(
    model,
    fitted.members.find((fit) => fit !== undefined)!,
  );
  return { ...(fitted.groups ? gathered(fitted, members) : members[0]!), ...formulas };
}

/** One for each fit of the worksheet; null where it failed. */
export const describeFits = (worksheet: Worksheet, model: BuiltModel): (Described | null)[] =>
  model.fits.map(
    (fit) =>
      (fit && recording(model.problems, fit.statement.field, () => describeFitted(worksheet, model, fit))) ??
      null,
  );

import type { Statement } from '../binding/declarations.ts';
import { listOf, must } from '../problems.ts';
import { apply } from '../program/arithmetic.ts';
import {
  inWholeTable,
  type ErrorSource,
  type Group,
  type Input,
  type Model,
  type Quantity,
} from '../program/quantities.ts';
import { rowLimitsOf, sumOfLimits } from '../propagation/row-limits.ts';
import type { FitReport } from '../report/fits.ts';
import { rootSumSquare, spreadOf } from '../statistics/readings.ts';
import { multiplier } from '../statistics/shapes.ts';
import { readValue } from '../units/amounts.ts';
import { toSi } from '../units/unit.ts';
import { isBlank, type Fit } from '../worksheet/types.ts';
import { Curve } from './curve.ts';
import { doubtsOf, errorBarsOf, type ErrorBars, type RowDoubts } from './error-bars.ts';
import { goodnessOf, type Goodness } from './goodness.ts';
import { Decomposition, minimise, type Linearised, type Minimum } from './least-squares.ts';
import { maxMinOf, type MaxMin } from './max-min.ts';
import { columnsOf, Residuals } from './objective.ts';
import { keyOf, remembered, type Key } from './remember.ts';
import { ruleFor, type Rule } from './rules.ts';
import { failed, setUp, type Setup } from './setup.ts';
import { degreeIn } from './shape.ts';
import { sharedResponses } from './shared-errors.ts';
import { search } from './starts.ts';

export interface FittedModel {
  statement: Statement;
  /** For one of a fit to each group. */
  group?: Group;
  setup: Setup;
  /** Each follows its own error, which is the input beside it, and any errors that the rows share. */
  parameters: Quantity[];
  inputs: Input[];
  weighting: FitReport['weighting'];
  bars: ErrorBars;
  residuals: Residuals;
  /** Model minus measurement in the rows used, in SI. */
  misses: Float64Array;
  /** The misses' standard deviation, in SI. Not finite when there are as many parameters as rows. */
  residualSd: number;
  /** What was minimised, at its minimum, and F such that F Fᵀ = (Jᵀ J)⁻¹. */
  scaled: Linearised & { factor: number[][] };
  rSquared: number;
  isLine: boolean;
  /** With one predictor. */
  curve?: Curve;
  /** For a fit by stated errors or by counts. */
  doubts?: RowDoubts;
  goodness?: Goodness;
  maxMin?: MaxMin;
}

function startsOf(
  model: Model,
  { index }: Statement,
  fit: Fit,
  { parameters }: Setup,
): (number | undefined)[] {
  return fit.parameters.map(({ start }, place) => {
    if (isBlank(start)) return undefined;
    const { unit } = parameters[place];
    const field = `fits.${index}.parameters.${place}.start` as const;
    return toSi(must(readValue(start!, unit, model.settings.decimal), field), unit);
  });
}

/** The best parameters, and the key that they are remembered by. Every rule starts from the unweighted fit. */
function findMinimum(
  model: Model,
  statement: Statement,
  fit: Fit,
  setup: Setup,
  { plain }: Residuals,
  rule: Rule,
): [Minimum, Key] {
  const starts = startsOf(model, statement, fit, setup);
  const scales = setup.parameters.map(({ unit }) => unit.factor);
  const key = [JSON.stringify([statement.text, starts, scales]), ...keyOf(model, setup.layout)];
  const first = remembered(key, () => search(setup, statement.parsed!.right, plain, starts));
  if (first.cost === Infinity)
    throw failed(
      'The model has no value in some rows at any starting values tried. Check the model, or type starting values.',
    );
  if (rule.objective === plain) return [first, key];
  const weighted = [...rule.key, ...key];
  const best = remembered(weighted, () => minimise(rule.objective, first.parameters, 300));
  if (best.cost === Infinity)
    throw failed(
      'The rows cannot be weighted: in some, the model is flat or infinitely steep where the uncertainty lies.',
    );
  return [best, weighted];
}

function requireSettled({ parameters }: Setup, decomposition: Decomposition, best: Minimum): void {
  const tangled = decomposition.undetermined().map((index) => parameters[index].name);
  if (tangled.length > 1)
    throw failed(
      `The data cannot tell ${listOf(tangled)} apart: changing one can be undone by the others. Use fewer parameters.`,
    );
  if (tangled.length)
    throw failed(`The data say nothing about ${tangled[0]}. Check the model, or type a starting value.`);
  if (!best.converged)
    throw failed(
      'The fit did not settle. Check that the model suits the data, or type starting values nearer the answer.',
    );
}

/** What the fit's own scatter or error bars do to the parameters. */
interface Errors {
  standards: number[];
  /** Of their correlation matrix. */
  factor: number[][];
  dof: number;
  rowLimits?: number[][];
}

/** Adds the parameters to the program as one correlated group. */
function addInputs(
  model: Model,
  { parameters, layout, table, rowErrors }: Setup,
  best: number[],
  errors: Errors,
): Input[] {
  const { standards, factor, dof, rowLimits } = errors;
  const scatterOf = [...rowErrors.inputs]
    .filter((input) => input.slot.rows || rowErrors.isOwn(input, 0))
    .map(({ slot }) => slot);
  const [rows, { group }] = [inWholeTable(table, layout.rows), model.view];
  const inputs = parameters.map(({ id, name, unit }, index): Input => {
    const source: ErrorSource = {
      kind: 'fit',
      index: 0,
      label: '',
      standard: standards[index],
      shape: 'normal',
      dof,
      level: 'first',
      isLimit: false,
      superseded: false,
      pool: layout,
      ...(rowLimits && { worstCase: sumOfLimits(rowLimits, factor[index]) }),
    };
    const slot = model.program.input(best[index]);
    return { id, name, group, role: 'fitted', slot, unit, sources: [source], scatterOf, rows };
  });
  for (const input of inputs) model.inputs.set(input.slot, input);
  model.groups.push({
    members: inputs.map((input) => ({ input, sources: input.sources })),
    factor,
    dof,
    rowLimits,
  });
  return inputs;
}

/** Fits a model, and adds its parameters to the program. It unwinds by throwing a Fault. */
export function compileFit(model: Model, statement: Statement, fit: Fit): FittedModel {
  const setup = setUp(model, statement, fit);
  const { layout, predictors } = setup;
  const tree = statement.parsed!.right;
  const isLine = predictors.length === 1 && degreeIn(tree, [predictors[0].id]) === 1;
  const bars = errorBarsOf(setup);
  const residuals = new Residuals(layout);
  const rule = ruleFor(model, statement, fit, { setup, bars, residuals, isLine });
  const { weighting, counts } = rule;
  const [best, key] = findMinimum(model, statement, fit, setup, residuals, rule);
  const plain = residuals.plain(best.parameters);
  const scaled =
    counts?.pearson(plain) ?? (rule.objective === residuals.plain ? plain : rule.objective(best.parameters));
  const decomposition = new Decomposition(scaled);
  requireSettled(setup, decomposition, best);

  const misses = plain.residuals;
  const dof = layout.rows.length - layout.parameters.length;
  const residualSd = rootSumSquare(misses) / Math.sqrt(dof);
  const curve = predictors.length === 1 ? new Curve(setup, tree, best.parameters) : undefined;
  const maxMin = weighting === 'max-min' ? maxMinOf(model, layout, bars, curve!, best.parameters) : undefined;
  const expected = counts?.expected(misses);
  const doubts = expected
    ? {
        standard: expected.map((mean) => Math.sqrt(mean) * counts!.size),
        limit: expected.map(() => multiplier(model.settings.odds)),
        dof: expected.map(() => Infinity),
      }
    : scaled === plain
      ? undefined
      : doubtsOf(model, bars, layout, residuals.slopes(best.parameters));

  const covariance = decomposition.covarianceFactor();
  const sizes = covariance.map(rootSumSquare);
  const standards = sizes.map((size, index) => {
    if (!maxMin) return doubts ? size : size * residualSd;
    const [steepest, shallowest] = maxMin.lines.map(({ parameters }) => parameters[index]);
    return Math.abs(steepest - shallowest) / 2 / multiplier(model.settings.odds);
  });
  if (![...sizes, ...standards].every((size) => Number.isFinite(size * 1e15)))
    throw failed('The data hardly constrain the parameters.');
  const responses = sharedResponses(model, layout, residuals, best.parameters, key, () =>
    minimise(rule.objective, best.parameters, 50),
  );
  const inputs = addInputs(model, setup, best.parameters, {
    standards,
    factor: covariance.map((row, index) => row.map((entry) => entry / sizes[index])),
    dof: weighting === 'none' ? dof : Infinity,
    rowLimits: doubts && rowLimitsOf(scaled.jacobian, covariance, doubts.limit),
  });
  const parameters = setup.parameters.map((parameter, index): Quantity => {
    const slot = responses[index].reduce(
      (sum, response) => apply(model.program, 'add', sum, response),
      inputs[index].slot,
    );
    return { ...parameter, slot, table: undefined, found: 'fitted' };
  });
  return {
    statement,
    setup,
    parameters,
    inputs,
    weighting,
    bars,
    residuals,
    misses,
    residualSd,
    scaled: { ...scaled, ...(counts && { residuals: counts.deviance(plain).residuals }), factor: covariance },
    rSquared: 1 - (rootSumSquare(misses) / spreadOf(columnsOf(layout)[0])) ** 2,
    isLine,
    curve,
    doubts,
    goodness: doubts && goodnessOf(scaled.residuals, dof, doubts, expected),
    maxMin,
    group: model.view.group,
  };
}

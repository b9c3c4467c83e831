import type { Statement } from '../model/declarations.ts';
import type { ErrorSource, Input, Model, Quantity } from '../model/types.ts';
import { listOf, must, rowList } from '../problems.ts';
import { apply } from '../program/arithmetic.ts';
import { dependencies } from '../program/program.ts';
import { rootSumSquare, spreadOf } from '../statistics/readings.ts';
import { independentErrors } from '../tables/rows.ts';
import { readValue } from '../units/amounts.ts';
import { toSi } from '../units/unit.ts';
import { isBlank, type Fit } from '../worksheet/types.ts';
import { Decomposition, minimise, type Minimum, type Objective } from './least-squares.ts';
import { columnsOf, movesPredictors, Residuals, type RowErrors } from './objective.ts';
import { failed, setUp, type Setup } from './setup.ts';
import { sharedResponses } from './shared-errors.ts';
import { search } from './starts.ts';

export interface FittedModel {
  statement: Statement;
  setup: Setup;
  /** Each follows its own error, which is the input beside it, and any errors that the rows share. */
  parameters: Quantity[];
  inputs: Input[];
  weighting: 'none' | 'y' | 'both';
  /** The minimised sum of squares: χ² when weighted. */
  cost: number;
  /** Model minus measurement in the rows used, in SI. */
  misses: Float64Array;
  /** The misses' standard deviation, in SI. Not finite when there are as many parameters as rows. */
  residualSd: number;
  rSquared: number;
}

function statedErrors(model: Model, { layout }: Setup): RowErrors {
  const byCoordinate = layout.measured.map((slot) => independentErrors(model, slot));
  const errors = [...new Set(byCoordinate.flatMap((each) => [...each.keys()]))].map((source) =>
    byCoordinate.map((each) => each.get(source)),
  );
  const unweighable = [...layout.rows].filter(
    (row) => !errors.some((source) => source.some((column) => column?.[row])),
  );
  if (unweighable.length === layout.rows.length) {
    throw failed(
      'A weighted fit needs an uncertainty that is independent in each row. Give a column one, or choose equal weights.',
    );
  }
  if (unweighable.length)
    throw failed(
      `A weighted fit needs an uncertainty in every row, but there is none in ${rowList(unweighable)}.`,
    );
  return errors;
}

function findMinimum(
  model: Model,
  statement: Statement,
  fit: Fit,
  setup: Setup,
  plain: Objective,
  weighted?: Objective,
): Minimum {
  const { parameters } = setup;
  const starts = fit.parameters.map(({ start }, index) => {
    const { unit } = parameters[index];
    return isBlank(start)
      ? undefined
      : toSi(
          must(
            readValue(start!, unit, model.settings.decimal),
            `fits.${statement.index}.parameters.${index}.start`,
          ),
          unit,
        );
  });
  const first = search(setup, statement.parsed!.right, plain, starts);
  if (first.cost === Infinity)
    throw failed(
      'The model has no value in some rows at any starting values tried. Check the model, or type starting values.',
    );
  return weighted ? minimise(weighted, first.parameters, 300) : first;
}

/** Fits a model, and adds its parameters to the program as one correlated group. It unwinds by throwing a Fault. */
export function compileFit(model: Model, statement: Statement, fit: Fit): FittedModel {
  const { program } = model;
  const setup = setUp(model, statement, fit);
  const { layout } = setup;
  const isWeighted = fit.weights === 'stated';
  const dof = layout.rows.length - layout.parameters.length;
  if (dof < (isWeighted ? 0 : 1)) {
    const needed = layout.parameters.length + (isWeighted ? 0 : 1);
    throw failed(`This fit needs at least ${needed} rows with values, and has ${layout.rows.length}.`);
  }
  const errors = isWeighted ? statedErrors(model, setup) : undefined;
  const residuals = new Residuals(layout);
  const weighted: Objective | undefined = errors && ((parameters) => residuals.weighted(parameters, errors));
  const objective = weighted ?? residuals.plain;
  const best = findMinimum(model, statement, fit, setup, residuals.plain, weighted);
  if (best.cost === Infinity)
    throw failed(
      'The rows cannot be weighted: in some, the model is flat or infinitely steep where the uncertainty lies.',
    );

  const decomposition = new Decomposition(objective(best.parameters));
  const tangled = decomposition.undetermined().map((index) => setup.parameters[index].name);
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

  const scale = isWeighted ? 1 : Math.sqrt(best.cost / dof);
  const factor = decomposition.covarianceFactor();
  const sizes = factor.map(rootSumSquare);
  if (!sizes.every((size) => Number.isFinite(size * scale * 1e15)))
    throw failed('The data hardly constrain the parameters.');
  const responses = sharedResponses(model, layout, residuals, best.parameters, () =>
    minimise(objective, best.parameters, 50),
  );
  const scatterOf = dependencies(layout.measured, (slot) => !slot.rows).filter(
    (slot) => slot.rows && model.inputs.has(slot),
  );
  const inputs = setup.parameters.map(({ name, unit }, index): Input => {
    const source: ErrorSource = {
      kind: 'fit',
      index: 0,
      label: '',
      standard: scale * sizes[index],
      shape: 'normal',
      dof: isWeighted ? Infinity : dof,
      level: 'first',
      isLimit: false,
      superseded: false,
    };
    return {
      name,
      role: 'fitted',
      slot: program.input(best.parameters[index]),
      unit,
      sources: [source],
      scatterOf,
    };
  });
  for (const input of inputs) model.inputs.set(input.slot, input);
  model.groups.push({
    members: inputs.map((input) => ({ input, sources: input.sources })),
    factor: factor.map((row, index) => row.map((entry) => entry / sizes[index])),
    dof: inputs[0].sources[0].dof,
  });

  const parameters = setup.parameters.map((parameter, index): Quantity => {
    const slot = responses[index].reduce(
      (sum, response) => apply(program, 'add', sum, response),
      inputs[index].slot,
    );
    return { ...parameter, slot, table: undefined, found: 'fitted' };
  });
  const misses = residuals.plain(best.parameters).residuals;
  return {
    statement,
    setup,
    parameters,
    inputs,
    weighting: errors ? (movesPredictors(errors) ? 'both' : 'y') : 'none',
    cost: best.cost,
    misses,
    residualSd: rootSumSquare(misses) / Math.sqrt(dof),
    rSquared: 1 - (rootSumSquare(misses) / spreadOf(columnsOf(layout)[0])) ** 2,
  };
}

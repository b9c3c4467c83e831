/** The four ways to fit: what each asks of the data, and what it minimises. */
import type { Statement } from '../binding/declarations.ts';
import { shownUnit } from '../model/unit-checks.ts';
import { Fault, type Fix } from '../problems.ts';
import { rowsText, type Model } from '../program/quantities.ts';
import type { FitReport } from '../report/fits.ts';
import { weightsFor } from '../worksheet/courses.ts';
import type { Fit, Weights } from '../worksheet/types.ts';
import { Counts } from './counts.ts';
import type { ErrorBars } from './error-bars.ts';
import type { Objective } from './least-squares.ts';
import { columnsOf, movesPredictors, type Residuals } from './objective.ts';
import type { Key } from './remember.ts';
import type { Setup } from './setup.ts';

export interface Rule {
  weighting: FitReport['weighting'];
  objective: Objective;
  /** Whatever the objective sees besides the model and the data. */
  key: Key;
  counts?: Counts;
}

interface Given {
  setup: Setup;
  bars: ErrorBars;
  residuals: Residuals;
  isLine: boolean;
}

const LABELS: Record<Weights, string> = {
  none: 'Use equal weights',
  stated: 'Use the error bars',
  counts: 'Fit them as counts (Poisson)',
  'max-min': 'Use the steepest and shallowest lines',
};

export const weightsFix = ({ index }: Statement, weights: Weights): Fix => ({
  label: LABELS[weights],
  field: `fits.${index}.weights`,
  text: weights,
});

/** The left side as counts, unless it cannot be. A count less its background is whole, but is no longer one. */
export function countsIn({ response, layout }: Setup, { sources, errors }: ErrorBars): Counts | undefined {
  const counts = new Counts(columnsOf(layout)[0], shownUnit(response).factor);
  const isOwnRoot = (error: Float64Array) =>
    layout.rows.every(
      (row, k) => Math.abs((error[row] / counts.size) ** 2 - counts.values[k]) <= 1e-6 * counts.values[k],
    );
  const roots = errors.flatMap(([y], place) => (y && sources[place].kind === 'count' ? [y] : []));
  return counts.areWhole && roots.every(isOwnRoot) ? counts : undefined;
}

export const hasCountErrors = ({ sources, errors }: ErrorBars): boolean =>
  sources.some(({ kind }, place) => kind === 'count' && errors[place][0]);

const RULES: Record<Weights, (given: Given, refuse: (message: string, instead: Weights) => Fault) => Rule> = {
  none: ({ residuals }) => ({ weighting: 'none', objective: residuals.plain, key: [] }),

  stated({ setup, bars, residuals }, refuse) {
    const { errors, bare } = bars;
    if (bare.length && hasCountErrors(bars) && countsIn(setup, bars))
      throw refuse(
        `√N gives the count of zero in ${rowsText(setup.table, bare)} no uncertainty, so it cannot be weighted.`,
        'counts',
      );
    if (bare.length === setup.layout.rows.length)
      throw refuse(
        'A weighted fit needs an uncertainty that is independent in each row. Give a column one, or choose equal weights.',
        'none',
      );
    if (bare.length)
      throw refuse(
        `A weighted fit needs an uncertainty in every row, but there is none in ${rowsText(setup.table, bare)}.`,
        'none',
      );
    return {
      weighting: movesPredictors(errors) ? 'both' : 'y',
      objective: (parameters) => residuals.weighted(parameters, errors),
      key: ['stated', ...errors.flat().map((column) => column ?? '')],
    };
  },

  counts({ setup, bars, residuals }, refuse) {
    const counts = countsIn(setup, bars);
    if (!counts)
      throw refuse(
        'A fit to counts needs the counts themselves on the left: whole numbers, from zero up. Put any counting time or background in the model.',
        bars.bare.length ? 'none' : 'stated',
      );
    return {
      weighting: 'counts',
      // A shared error on trial moves the counts too, so they are read afresh.
      objective: (parameters) =>
        new Counts(residuals.observed(), counts.size).deviance(residuals.plain(parameters)),
      key: [`counts of ${counts.size}`],
      counts,
    };
  },

  'max-min'({ setup: { layout }, bars, residuals, isLine }, refuse) {
    if (!isLine || layout.parameters.length > 2)
      throw refuse(
        'Steepest and shallowest lines are for a straight line, such as y = a + b*x. Calculate a column that makes the graph straight, or use least squares.',
        'none',
      );
    if (bars.bare.length === layout.rows.length)
      throw refuse('Steepest and shallowest lines need error bars. Give a column a ±.', 'none');
    return { weighting: 'max-min', objective: residuals.plain, key: [] };
  },
};

/** A fit that names no weights follows its course, and there √N weights give way to the likelihood. */
function usualWeights(model: Model, { setup, bars, isLine }: Given): Weights {
  const { course } = model.settings.notation;
  const onlyCounts = hasCountErrors(bars) && bars.sources.length === 1 && countsIn(setup, bars) !== undefined;
  const weights = weightsFor(course, { isLine, hasErrorBars: onlyCounts || bars.bare.length === 0 });
  return weights === 'stated' && onlyCounts ? 'counts' : weights;
}

/** It unwinds by throwing a Fault. */
export function ruleFor(model: Model, statement: Statement, fit: Fit, given: Given): Rule {
  const weights = fit.weights ?? usualWeights(model, given);
  const { rows, parameters } = given.setup.layout;
  const needed = parameters.length + (weights === 'none' ? 1 : 0);
  if (rows.length < needed) {
    const where = given.setup.within ? ` (${given.setup.within})` : '';
    const message = `This fit needs at least ${needed} rows with values, and has ${rows.length}${where}.`;
    // A table that is still being filled in is no mistake.
    throw new Fault('fit-failed', message, where ? {} : { waiting: true });
  }
  const refuse = (message: string, instead: Weights) =>
    new Fault('fit-failed', message, { fixes: [weightsFix(statement, instead)] });
  return RULES[weights](given, refuse);
}

/** Formulas in a fit's parameters for what is usually wanted of it, however its model is written. */
import type { BuiltModel } from '../build.ts';
import { literalValue } from '../expression/algebra.ts';
import { derivative, tidied, withRespectTo } from '../expression/derivative.ts';
import { isArithmetic, treeText } from '../expression/text.ts';
import {
  call,
  isCall,
  mentions,
  namesIn,
  nodesOf,
  number,
  substitute,
  type Tree,
} from '../expression/tree.ts';
import type { FittedModel } from '../fitting/fit.ts';
import { degreeIn } from '../fitting/shape.ts';
import type { Id } from '../notation/ids.ts';
import type { FitReport } from '../report/fits.ts';

type Formulas = Pick<FitReport, 'line' | 'halving'>;

/** The rate k of the one exp(−k x) through which a model depends on x. */
function decayRate(model: Tree, x: Id): Tree | undefined {
  const exponents = nodesOf(model).flatMap((node) =>
    isCall(node, 'exp') || (isCall(node, 'power') && mentions(node.args[0], 'e')) ? node.args.at(-1)! : [],
  );
  const uses = (tree: Tree) => namesIn(tree).filter(({ name }) => name === x).length;
  if (exponents.length !== 1 || degreeIn(exponents[0], [x]) !== 1 || uses(exponents[0]) < uses(model))
    return undefined;
  const rate = tidied(call('negate', derivative(exponents[0], withRespectTo(x))));
  return isCall(rate, 'negate') ? undefined : rate;
}

export function formulasOfFit(
  { bindings, settings }: BuiltModel,
  { statement, setup, isLine }: FittedModel,
): Formulas {
  const { part, field } = statement;
  // A reading may have written units into the model, which an equation is given again when it is read.
  const model = bindings.statements.find((each) => each.field === field)!.parsed!.right;
  const [x, another] = setup.predictors;
  if (!x || another || !isArithmetic(model)) return {};
  const text = (tree: Tree, level = 0) => treeText(tidied(tree), { part, decimal: settings.decimal }, level);
  if (!isLine) {
    const rate = decayRate(model, x.id);
    return rate ? { halving: text(call('divide', call('ln', number(2)), rate)) } : {};
  }
  const slope = derivative(model, withRespectTo(x.id));
  const intercept = tidied(substitute(model, (name) => (name === x.id ? number(0) : undefined)));
  const root = call('negate', call('divide', intercept, slope));
  const hasIntercept = literalValue(intercept) !== 0;
  return {
    line: { slope: text(slope, 3), ...(hasIntercept && { intercept: text(intercept, 2), root: text(root) }) },
  };
}

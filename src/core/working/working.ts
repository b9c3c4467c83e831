/** The working, as a careful student would write it by hand. */
import type { BuiltModel } from '../build.ts';
import { treeTex } from '../expression/tex.ts';
import { isCall, named, namesIn, type Tree } from '../expression/tree.ts';
import { percentText, roundedTex } from '../notation/format.ts';
import { shownRounding } from '../notation/rounding.ts';
import { sexagesimalTex } from '../notation/sexagesimal.ts';
import { saysSomething } from '../notation/spelled.ts';
import { statementTex } from '../notation/tex.ts';
import type { Result } from '../program/quantities.ts';
import type { Budget } from '../propagation/budget.ts';
import type { FirstOrder } from '../propagation/estimate.ts';
import type { Estimate, WorkingStep } from '../report/report.ts';
import type { Worksheet } from '../worksheet/types.ts';
import { Context } from './context.ts';
import { byDerivatives } from './derivatives.ts';
import { expressionsOf, formulasOf } from './expressions.ts';
import { isBare, withoutMarks } from './marks.ts';
import { MOST_TERMS } from './printer.ts';
import { byRules } from './steps.ts';
import { systemWorking } from './system.ts';

/** The result as it is calculated, which says more than the typed equation if it has earlier ones or a reading in it. */
function writtenOut(context: Context, tree: Tree): string {
  const { result, model } = context;
  const { implicit, readings = [] } = result.quantity.definition!;
  // A reading's sentence says which units the numbers are in. Without one, the marks of scale do.
  const whole = readings.length ? withoutMarks(tree) : tree;
  const sides = implicit && isCall(whole, 'subtract') ? whole.args : [named(result.id), whole];
  const leaf = (node: Tree) => (node.kind === 'name' ? context.leaf(node.name).tex : undefined);
  return sides.map((side) => treeTex(side, { decimal: model.settings.decimal, leaf })).join(' = ');
}

/** The equations as typed, what their names stand for, and how they were read. */
function equationStep(context: Context, earlier: Result[], written?: string, remark?: string): WorkingStep {
  const { result } = context;
  const definitions = [...earlier, result.quantity].map(({ definition }) => definition!);
  const names = new Set(definitions.flatMap(({ tree }) => namesIn(tree).map(({ name }) => name)));
  const described = [...names].flatMap((name) => context.descriptionOf(name) ?? []).join('; ');
  const note = [
    described && `${described}.`,
    ...new Set(definitions.flatMap(({ readings = [] }) => readings)),
    definitions.at(-1)!.implicit &&
      `This is solved for ${result.name} numerically, and differentiated implicitly.`,
    remark,
  ]
    .filter(Boolean)
    .join(' ');
  const lines = [...new Set([...definitions.map(({ tex }) => tex), ...(written ? [written] : [])])];
  return {
    kind: 'equation',
    title: earlier.length && lines.filter(saysSomething).length > 1 ? 'The equations' : 'The equation',
    lines: lines.some(saysSomething) ? lines.filter(saysSomething) : lines,
    ...(note && { note }),
  };
}

function statementStep({ model, estimate }: Context): WorkingStep {
  const { notation, decimal } = model.settings;
  const { name, unit, interval, relative } = estimate;
  const isSchool = notation.course === 'school';
  return {
    kind: 'statement',
    title:
      notation.course === 'engineering'
        ? 'Round, and state the odds'
        : 'Round the uncertainty, and end the value at the same place',
    lines: [
      estimate.sexagesimal
        ? statementTex(name, sexagesimalTex(estimate.sexagesimal), '', interval ? notation.odds : '')
        : statementTex(
            name,
            roundedTex(shownRounding(estimate), decimal),
            unit,
            interval ? notation.odds : '',
          ),
    ],
    ...(isSchool && relative
      ? { note: `The percentage uncertainty is ${percentText(relative, decimal)}.` }
      : {}),
  };
}

function shortened(step: WorkingStep): WorkingStep {
  if (step.lines.length <= MOST_TERMS) return step;
  const note = `Only the first ${MOST_TERMS} are shown. The budget lists them all.`;
  return { ...step, lines: step.lines.slice(0, MOST_TERMS), note };
}

/** `row` is the sample row of a result that has a value in each. */
export function workingOf(
  worksheet: Worksheet,
  model: BuiltModel,
  result: Result,
  budget: Budget,
  estimate: FirstOrder,
  row = 0,
): Pick<Estimate, 'working' | 'formulas'> {
  const context = new Context(worksheet, model, result, budget, estimate, row);
  const finished = ({ working, formulas }: Pick<Estimate, 'working' | 'formulas'>) => ({
    working: [...working, statementStep(context)].filter(({ lines }) => lines.length).map(shortened),
    formulas,
  });
  if (result.definition.system) return finished(systemWorking(context, result.definition.system));
  const expressions = expressionsOf(context);
  const stepwise = model.settings.notation.working === 'steps' ? byRules(context) : undefined;
  const { tree, inlined } = expressions;
  const isRewritten = inlined.length || result.definition.readings?.length || isBare(tree);
  const steps =
    typeof stepwise === 'object'
      ? [equationStep(context, stepwise.earlier), ...stepwise.steps]
      : [
          equationStep(
            context,
            inlined.toReversed(),
            isRewritten ? writtenOut(context, tree) : undefined,
            stepwise && `${stepwise}, so partial derivatives are used.`,
          ),
          ...byDerivatives(context, expressions),
        ];
  return finished({ working: steps, formulas: formulasOf(context, expressions) });
}

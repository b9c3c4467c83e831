/** The working of a result that is solved together with others: the system, its solution, and its differentials. */
import { literalValue } from '../expression/algebra.ts';
import { derivative, withRespectTo } from '../expression/derivative.ts';
import { call, childrenOf, isCall, mentions, named, namesIn, number, type Tree } from '../expression/tree.ts';
import { listOf } from '../problems.ts';
import type { Result } from '../program/quantities.ts';
import type { Estimate, WorkingStep } from '../report/report.ts';
import { Calculation, printed } from './calculation.ts';
import { isMeasured, type Context, type Leaf } from './context.ts';
import { byDerivatives } from './derivatives.ts';
import { formulasOf, isWritable, type Expressions } from './expressions.ts';
import { chain, MOST_TERMS } from './printer.ts';

interface System {
  unknowns: Leaf[];
  /** Each equation's left less its right. */
  residuals: Tree[];
  /** Over all the equations at once, so that a name has one unit in them all. Absent for a large system. */
  calculation?: Calculation;
}

const sidesOf = (
  { residuals, calculation }: System,
  print: (side: Tree, by: Calculation) => string,
): string[] =>
  calculation
    ? residuals.map((residual) =>
        childrenOf(residual)
          .map((side) => print(side, calculation))
          .join(' = '),
      )
    : [];

function numbersStep(system: System): WorkingStep {
  const { unknowns, calculation } = system;
  const symbolOf = (node: Tree) => unknowns.find(({ id }) => node.kind === 'name' && node.name === id);
  const lines = sidesOf(system, (side, by) =>
    by.substituted(by.units.plain(side), (node) => symbolOf(node) && { tex: symbolOf(node)!.tex }),
  );
  const unitOf = (leaf: Leaf) => calculation?.units.of(leaf).text;
  const units = [...new Set(unknowns.map(unitOf))]
    .filter(Boolean)
    .map(
      (unit) =>
        `${listOf(unknowns.filter((leaf) => unitOf(leaf) === unit).map(({ name }) => name))} in ${unit}`,
    );
  return {
    kind: 'value',
    title: 'Put in the known values',
    lines,
    ...(units.length > 0 && { note: `These numbers give ${units.join('; ')}.` }),
  };
}

function solutionStep(context: Context, { unknowns, calculation }: System): WorkingStep {
  const line = (leaf: Leaf) =>
    chain(
      leaf.tex,
      calculation
        ? calculation.inBothUnits(leaf, calculation.units.of(leaf), leaf.unit)
        : context.amount(leaf),
    );
  return {
    kind: 'value',
    title: 'Solve the equations together',
    lines: (unknowns.length > MOST_TERMS ? [context.result] : unknowns).map(line),
  };
}

/** `R dI + I dR`, over the names that can change. */
function differentialOf(tree: Tree, changing: Leaf[]): Tree {
  let sum: Tree | undefined;
  for (const { id, tex } of changing.filter((leaf) => mentions(tree, leaf.id))) {
    const slope = derivative(tree, withRespectTo(id));
    const isNegative = isCall(slope, 'negate');
    const size = isNegative ? slope.args[0] : slope;
    const change = printed(`\\mathrm{d}${tex}`);
    const term = literalValue(size) === 1 ? change : call('multiply', size, change);
    if (sum) sum = call(isNegative ? 'subtract' : 'add', sum, term);
    else sum = isNegative ? call('negate', term) : term;
  }
  return sum ?? number(0);
}

function differentialsStep(context: Context, system: System): WorkingStep {
  const changing =
    system.calculation?.leaves.filter((leaf) => system.unknowns.includes(leaf) || context.amountOf(leaf)) ??
    [];
  return {
    kind: 'derivative',
    title: 'Differentiate each equation',
    lines: sidesOf(system, (side, by) => by.symbolic(differentialOf(by.units.plain(side), changing))),
    note: `These are linear in the small changes. Solved for the change in ${context.result.name}, they give each sensitivity as a coefficient.`,
  };
}

/** Everything but the final statement. `members` are the results of the system. */
export function systemWorking(context: Context, members: Result[]): Pick<Estimate, 'working' | 'formulas'> {
  const { result } = context;
  const unknowns = members.map(({ id }) => context.leaf(id));
  const residuals =
    members.length > MOST_TERMS ? [] : members.map(({ definition }) => context.overLeaves(definition.tree));
  const whole = residuals.reduce((all, each) => call('multiply', all, each), named(result.id));
  const calculation =
    residuals.length && isWritable(whole) ? new Calculation(context, result, whole) : undefined;
  const system = { unknowns, residuals, calculation };
  const knowns = [...new Set(namesIn(whole).map(({ name }) => context.leaf(name)))].filter(
    (leaf) => !unknowns.includes(leaf),
  );

  // No formula gives the result, so the general working has only its sensitivities' numbers to show.
  const bare: Expressions = {
    tree: named(result.id),
    inlined: [],
    leaves: [result],
    slopes: new Map(),
    chained: new Map(),
  };
  const general = byDerivatives(context, bare);
  const value = general.findLastIndex(({ kind }) => kind === 'value');
  const working: WorkingStep[] = [
    {
      kind: 'equation',
      title: 'The equations',
      lines: members.map(({ definition }) => definition.tex),
      note: [
        `These are solved together for ${listOf(unknowns.map(({ name }) => name).toSorted())}.`,
        ...new Set(members.flatMap(({ definition }) => definition.readings ?? [])),
      ].join(' '),
    },
    ...general.slice(0, value),
    {
      kind: 'value',
      title: 'Start from these calculated values',
      lines: knowns.filter((leaf) => !isMeasured(leaf)).map((leaf) => chain(leaf.tex, context.amount(leaf))),
    },
    {
      kind: 'conversion',
      title: 'Convert the units that do not fit',
      lines:
        calculation?.converted
          .filter((leaf) => knowns.includes(leaf))
          .map((leaf) => calculation.conversionLine(leaf)) ?? [],
    },
    numbersStep(system),
    solutionStep(context, system),
    ...general
      .slice(value + 1)
      .flatMap((step) => (step.kind === 'derivative' ? [differentialsStep(context, system), step] : step)),
  ];
  return { working, formulas: formulasOf(context, bare) };
}

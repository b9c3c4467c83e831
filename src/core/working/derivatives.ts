/** The working by partial derivatives. */
import { fromNumber, toTree } from '../expression/algebra.ts';
import { powersOf, tidied } from '../expression/derivative.ts';
import { call, isCall, named, nodesOf, number, type Tree } from '../expression/tree.ts';
import type { Named } from '../notation/ids.ts';
import { withUnitTex } from '../notation/tex.ts';
import { listOf } from '../problems.ts';
import type { Entry } from '../propagation/budget.ts';
import type { WorkingStep } from '../report/report.ts';
import { toSi } from '../units/unit.ts';
import { Calculation } from './calculation.ts';
import { generalStep, substitutionStep } from './combination.ts';
import { isMeasured, type Context } from './context.ts';
import { isWritable, partialTex, type Expressions } from './expressions.ts';
import { Origins } from './origins.ts';
import { chain, combined, MOST_TERMS, per } from './printer.ts';
import { agree } from './units.ts';

/** With its numbers put in, a longer derivative would be wider than any page. */
const MOST_NODES_SUBSTITUTED = 36;

type Powers = Map<string, number> | undefined;

/** The powers of a product of powers of independent measurements, none of them zero. */
function productPowers(context: Context, { slopes, leaves }: Expressions, { tree }: Calculation): Powers {
  const { result, budget, estimate } = context;
  const powers = result.quantity.definition!.implicit ? undefined : powersOf(tree);
  const isUsable =
    leaves.every((leaf) => leaf === result || !leaf.quantity.definition) &&
    budget.entries.every(
      (entry) =>
        entry.positions.length === 0 ||
        (slopes.has(entry) && powers?.has(entry.id) && context.leaf(entry.id).value !== 0),
    );
  return isUsable && estimate.value !== 0 ? powers : undefined;
}

/** The stages of a derivative before its last: in symbols, with numbers, and in the working's units. */
function workedSlope(
  context: Context,
  calculation: Calculation,
  { chained }: Expressions,
  entry: Entry,
  slope: Tree,
): string[] {
  const { print, result } = context;
  const { units } = calculation;
  const below = units.leaves.has(entry.id) ? units.of(entry.input) : entry.input.unit;
  const inUnits = (node: Tree): Tree => {
    const leaf = node.kind === 'constant' && chained.get(node.tex);
    if (leaf) return { ...node, value: (node.value * below.factor) / units.of(leaf).factor };
    return node.kind === 'call' ? { ...node, args: node.args.map(inUnits) } : node;
  };
  const tree = units.plain(inUnits(slope));
  const value = (entry.sensitivity! * below.factor) / units.natural.factor;
  const nodes = nodesOf(tree);
  const isNumber = nodes.every((node) => node.kind === 'number' || isCall(node, 'negate'));
  if (value !== 0 && !agree(calculation.numberOf(tree), value)) return [];
  const ratio = (entry.input.unit.factor / below.factor) * (units.natural.factor / result.unit.factor);
  const hasNumbers = !isNumber && nodes.length > 2 && nodes.length <= MOST_NODES_SUBSTITUTED;
  return [
    ...(isNumber ? [] : [calculation.symbolic(tree)]),
    ...(hasNumbers ? [calculation.substituted(tree, undefined, false, true)] : []),
    ...(agree(ratio, 1) || value === 0 ? [] : [print.amount(value, per(units.natural, below, false))]),
    // As in a conversion, a power of ten needs no arithmetic.
    ...(agree(ratio, 10 ** Math.round(Math.log10(ratio))) || value === 0
      ? []
      : [
          withUnitTex(
            `${print.factor(value)} \\times ${print.factor(ratio)}`,
            per(result.unit, entry.input.unit).text,
          ),
        ]),
  ];
}

function derivativeLines(
  context: Context,
  expressions: Expressions,
  calculation: Calculation | undefined,
  powers: Powers,
): string[] {
  const { print, result, budget } = context;
  const hasRoot = powers && [...powers.values()].some((power) => !Number.isInteger(power));
  return budget.entries
    .filter(
      ({ id, positions, sensitivity }) =>
        positions.length && Number.isFinite(sensitivity) && id !== result.id,
    )
    .slice(0, MOST_TERMS + 1)
    .map((entry) => {
      const { id: key, input, sensitivity } = entry;
      // Under a root, a·R/v is far tidier than the derivative written out.
      const slope = hasRoot
        ? tidied(call('divide', call('multiply', number(powers.get(key)!), named(result.id)), named(key)))
        : expressions.slopes.get(entry);
      return chain(
        partialTex(result.tex, context.texOf(entry)),
        ...(slope && calculation ? workedSlope(context, calculation, expressions, entry, slope) : []),
        print.amount((sensitivity! * input.unit.factor) / result.unit.factor, per(result.unit, input.unit)),
      );
    });
}

function relativeLines(context: Context, calculation: Calculation, powers: Map<string, number>): string[] {
  const { print, result, estimate } = context;
  const [sum, other] = estimate.sums;
  const terms = sum.terms.filter(({ amount }) => amount);
  if (
    other ||
    sum.cross.length ||
    estimate.relative === null ||
    terms.length === 0 ||
    calculation.tree.kind === 'name'
  )
    return [];
  const join = (ratio: (term: (typeof terms)[number]) => string, times: string) => {
    const parts = terms.map((term) => {
      const power = Math.abs(powers.get(term.id)!);
      return (power === 1 ? '' : calculation.symbolic(toTree(fromNumber(power))) + times) + ratio(term);
    });
    return combined(parts, sum.linear);
  };
  const inSymbols = ({ id }: Named) => {
    const leaf = context.leaf(id);
    return calculation.ratioTex(print.symbol(sum.symbol, leaf.tex), leaf.tex, leaf.value);
  };
  const inNumbers = ({ id, amount }: (typeof terms)[number]) => {
    const leaf = context.leaf(id);
    return calculation.ratioOf(leaf, amount! * leaf.unit.factor);
  };
  const share = sum.total / Math.abs(estimate.value);
  return [
    chain(inSymbols(result), join(inSymbols, '\\,')),
    chain(
      inSymbols(result),
      join(inNumbers, ' \\times '),
      print.number(share, 3),
      share > 1e-6 && share < 1e4 && print.percent(share, 3),
    ),
  ];
}

function originsOf(context: Context): Origins {
  const { budget, print, model } = context;
  const origins = new Origins(context);
  for (const sum of budget.combiner.sums(model.settings.method))
    for (const entry of budget.entries.slice(0, MOST_TERMS))
      if (entry.sensitivity !== undefined)
        origins.addEntry(budget, entry, sum, print.symbol(sum.symbol, context.causeTex(entry)));
  return origins;
}

/** Whether the program took the expression's limit, so that its numbers would give 0/0. */
function isAtLimit(context: Context, { tree, units }: Calculation): boolean {
  const { value, quantity } = context.result;
  const miss = Math.abs(toSi(units.numberOf(tree), units.natural) - value);
  const scale = Math.abs(value) + context.amountOf(context.result);
  return !quantity.definition!.implicit && (Number.isNaN(miss) || (value !== 0 && miss > 1e-6 * scale));
}

function valueLine(context: Context, calculation: Calculation | undefined): string {
  const { result } = context;
  const { implicit, tree } = result.quantity.definition!;
  if (!calculation) return chain(result.tex, context.amount(result));
  const isWorked =
    !implicit &&
    calculation.tree.kind !== 'name' &&
    tree.kind !== 'aggregate' &&
    !isAtLimit(context, calculation);
  return chain(
    result.tex,
    isWorked && calculation.substituted(calculation.tree, undefined, true),
    calculation.outcome(),
  );
}

function chainNote({ result }: Context, { chained }: Expressions): Pick<WorkingStep, 'note'> {
  const { tree } = result.quantity.definition!;
  if (tree.kind === 'aggregate')
    return tree.name === 'mean'
      ? { note: 'The slope of a mean is the mean of the slopes of its values.' }
      : {};
  const names = [...new Set([...chained.values()].map(({ name }) => name))];
  const note = `By the chain rule, the slopes of ${listOf(names)} enter as numbers. Each is how far it moves when that measurement does.`;
  return names.length ? { note } : {};
}

export function byDerivatives(context: Context, expressions: Expressions): WorkingStep[] {
  const { result, estimate } = context;
  const isAggregate = result.quantity.definition!.tree.kind === 'aggregate';
  const calculation =
    isWritable(expressions.tree) && !isAggregate
      ? new Calculation(context, result, expressions.tree)
      : undefined;
  const powers = calculation && productPowers(context, expressions, calculation);
  const origins = originsOf(context);
  const found = expressions.leaves.filter((leaf) => leaf !== result && !isMeasured(leaf) && !isAggregate);
  const value = valueLine(context, calculation);
  // One that is converted is given there. After that, its number in the old unit would not be the one that is used.
  const unconverted = found.filter((leaf) => !calculation?.converted.includes(leaf));
  const steps: WorkingStep[] = [
    ...origins.steps(),
    {
      kind: 'conversion',
      title: 'Convert the units that do not fit',
      lines: calculation?.converted.map((leaf) => calculation.conversionLine(leaf)) ?? [],
    },
    {
      kind: 'value',
      title: 'Calculate the value',
      lines: [...origins.valuesOf(unconverted), ...(origins.gives(result) ? [] : [value])],
      ...(calculation &&
        isAtLimit(context, calculation) && {
          note: 'At these values the expression is 0/0, so this is its limit, and so are the slopes.',
        }),
    },
  ];
  if (estimate.contributions.every((each) => each.exact) || context.isAllScatter) return steps;
  return [
    ...steps,
    generalStep(context),
    {
      kind: 'derivative',
      title: 'Find how sensitive the result is to each measurement',
      lines: derivativeLines(context, expressions, calculation, powers),
      ...chainNote(context, expressions),
    },
    substitutionStep(context),
    {
      kind: 'relative',
      title: 'Or, as this is a product of powers, use relative uncertainties',
      lines: powers ? relativeLines(context, calculation, powers) : [],
    },
  ];
}

/** The symbolic side of the working: the result as one expression, and its derivatives, checked against the program. */
import { derivative, implicitDerivative, type LeafSlope } from '../expression/derivative.ts';
import { evaluateTree } from '../expression/evaluate.ts';
import { childrenOf, isCall, namesIn, nodesOf, number, substitute, type Tree } from '../expression/tree.ts';
import { idOf } from '../notation/ids.ts';
import type { Result } from '../program/quantities.ts';
import type { Entry } from '../propagation/budget.ts';
import type { Estimate } from '../report/report.ts';
import { fromSi } from '../units/unit.ts';
import { isMeasured, type Context, type Leaf } from './context.ts';
import { agree } from './units.ts';

/** Past these sizes no one would write the algebra out, so only numbers are printed. */
const MOST_NODES_INLINED = 80;
const MOST_NODES = 160;
const MOST_DERIVATIVES = 30;
const MOST_NESTING = 12;

/** How deep functions, powers and denominators stand inside each other. A derivative's length grows as its square. */
function nestingOf(tree: Tree): number {
  if (isCall(tree, 'divide')) return Math.max(nestingOf(tree.args[0]), nestingOf(tree.args[1]) + 1);
  const own = isCall(tree, 'add', 'subtract', 'multiply', 'negate') ? 0 : 1;
  return Math.max(0, ...childrenOf(tree).map(nestingOf)) + own;
}

const hasAggregate = (tree: Tree) => nodesOf(tree).some((node) => node.kind === 'aggregate');

/** Whether numbers can be put into a tree. */
export const isWritable = (tree: Tree): boolean => {
  const nodes = nodesOf(tree);
  return (
    nodes.length <= MOST_NODES && nodes.every(({ kind }) => kind !== 'aggregate' && kind !== 'reference')
  );
};

export const partialTex = (of: string, by: string): string => `\\frac{\\partial ${of}}{\\partial ${by}}`;

export interface Expressions {
  /** The definition with earlier results written out where they are short enough. */
  tree: Tree;
  /** Those earlier results. */
  inlined: Result[];
  /** The names that remain in it, and the result itself. */
  leaves: Leaf[];
  /** Over SI values. */
  slopes: Map<Entry, Tree>;
  /** By its TeX, the leaf whose own slope a constant in `slopes` stands for. */
  chained: Map<string, Leaf>;
}

function inline(context: Context, result: Result): { tree: Tree; inlined: Result[] } {
  let tree = context.overLeaves(result.definition.tree);
  const inlined = new Set<Result>();
  for (;;) {
    const earlier = namesIn(tree)
      .map(({ name }) => context.leaf(name).quantity as Result)
      .filter(
        ({ id, definition }) =>
          definition && !definition.implicit && id !== result.id && !hasAggregate(definition.tree),
      );
    const next = substitute(tree, (name) => earlier.find((each) => each.id === name)?.definition.tree);
    if (earlier.length === 0 || nodesOf(next).length > MOST_NODES_INLINED || hasAggregate(tree))
      return { tree, inlined: [...inlined] };
    for (const each of earlier) inlined.add(each);
    tree = next;
  }
}

export function expressionsOf(context: Context): Expressions {
  const { result, budget } = context;
  const { implicit } = result.quantity.definition!;
  const { tree, inlined } = inline(context, result.quantity as Result);
  const leaves = [...new Set([...namesIn(tree).map(({ name }) => context.leaf(name)), result])];
  const inSi = (node: Tree) =>
    node.kind === 'name' ? context.leaf(node.name).value : node.kind === 'constant' ? node.value : NaN;
  const wanted = budget.entries.filter((entry) => entry.positions.length && entry.sensitivity !== undefined);
  const slopes = new Map<Entry, Tree>();
  const chained = new Map<string, Leaf>();
  if (isWritable(tree) && wanted.length <= MOST_DERIVATIVES && nestingOf(tree) <= MOST_NESTING) {
    for (const entry of wanted) {
      // What was calculated and not written out enters by the chain rule, as a symbol with a known value.
      const leafSlope: LeafSlope = (node) => {
        const leaf = node.kind === 'name' && context.leaf(node.name);
        if (!leaf || leaf === result) return undefined;
        if (leaf.id === entry.id) return number(1);
        if (isMeasured(leaf)) return undefined;
        const value = context.budgetOf(leaf).entries.find(({ id }) => id === entry.id)?.sensitivity;
        const tex = partialTex(leaf.tex, context.texOf(entry));
        if (!value) return undefined;
        chained.set(tex, leaf);
        return { kind: 'constant', tex, value };
      };
      const slope = implicit ? implicitDerivative(tree, result.id, leafSlope) : derivative(tree, leafSlope);
      const value = evaluateTree(slope, inSi);
      const isNoise = Math.abs(value * entry.input.slot.value[0]) <= 1e-13 * Math.abs(result.value);
      if (agree(value, entry.sensitivity!) || (entry.sensitivity === 0 && isNoise)) slopes.set(entry, slope);
    }
  }
  return { tree, inlined, leaves, slopes, chained };
}

/** For spreadsheets, which have no cell for a function of rows. */
export function formulasOf(context: Context, { tree, leaves, slopes }: Expressions): Estimate['formulas'] {
  const { budget, result } = context;
  const isClosed = isWritable(tree) && leaves.every(({ aggregate }) => !aggregate);
  const inputs = budget.entries
    .filter(({ sensitivity }) => sensitivity !== undefined)
    .map(({ input, id, name }) => ({ ...input, id, name }));
  const known = leaves
    .filter(({ aggregate }) => !aggregate)
    .map(({ quantity, name }) => ({ ...quantity, name }));
  const scaled = new Map([...inputs, ...known].map((each) => [each.id, each]));
  // A formula has the names of the result's own part.
  const asSeen = (formula: Tree) =>
    substitute(formula, (id, node) => ({ ...node, name: idOf(scaled.get(id)?.name ?? id) }));
  return {
    value: isClosed && !result.quantity.definition!.implicit ? asSeen(tree) : null,
    slopes: isClosed ? [...slopes].map(([{ name }, slope]) => ({ name, tree: asSeen(slope) })) : [],
    scales: [...scaled.values()].flatMap((each) => {
      const { name, slot, unit } = each;
      const value = fromSi(slot.value[context.rowOf(each)], unit);
      return Number.isFinite(value) && (isClosed || !slot.rows)
        ? { name, value, unit: unit.text, factor: unit.factor, offset: unit.offset }
        : [];
    }),
  };
}

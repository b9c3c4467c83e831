/** The symbolic side of the working: the result as one expression, and its derivatives, checked against the program. */
import { derivative, implicitDerivative, type LeafSlope } from '../expression/derivative.ts';
import { evaluateTree } from '../expression/evaluate.ts';
import { childrenOf, isCall, namesIn, nodesOf, number, substitute, type Tree } from '../expression/tree.ts';
import type { Model, Quantity, Result } from '../model/types.ts';
import { nameKey } from '../notation/names.ts';
import { nameTex } from '../notation/tex.ts';
import type { Budget, Entry } from '../propagation/budget.ts';
import { gradientOf } from '../propagation/terms.ts';
import { fromSi } from '../units/unit.ts';

/** Past these sizes no one would write the algebra out, so only numbers are printed. */
const MOST_NODES_INLINED = 80;
const MOST_NODES = 160;
const MOST_DERIVATIVES = 30;
const MOST_NESTING = 12;

/** How deep functions and powers stand inside each other. A derivative's length grows as the square of this. */
const nestingOf = (tree: Tree): number =>
  Math.max(0, ...childrenOf(tree).map(nestingOf)) +
  (isCall(tree, 'add', 'subtract', 'multiply', 'divide', 'negate') ? 0 : 1);

export const partialTex = (of: string, by: string): string =>
  `\\frac{\\partial ${nameTex(of)}}{\\partial ${nameTex(by)}}`;

export interface Expressions {
  /** The definition with earlier results written out where they are short enough. */
  tree: Tree;
  /** Those earlier results. */
  inlined: Result[];
  /** The names that remain in it, and the result itself. */
  leaves: Quantity[];
  /** Whether numbers can be put into the tree: it is small, and has no aggregate. */
  isPlain: boolean;
  /** Whether the numbers as typed, with no conversion, give the result and its sensitivities in their units. */
  isDirect: boolean;
  /** A leaf's number as the working uses it: as typed if direct, else in SI. */
  numberOf(leaf: Tree): number;
  slopes: Map<Entry, Tree>;
}

const agree = (a: number, b: number) => Math.abs(a - b) <= 1e-7 * Math.max(Math.abs(a), Math.abs(b));

function inline(model: Model, result: Result): { tree: Tree; inlined: Result[] } {
  let { tree } = result.definition;
  const inlined = new Set<Result>();
  for (;;) {
    const earlier = namesIn(tree)
      .map(({ name }) => model.quantities.get(name) as Result)
      .filter(
        (each) =>
          each.definition &&
          !each.definition.implicit &&
          each.name !== result.name &&
          nodesOf(each.definition.tree).every((node) => node.kind !== 'aggregate'),
      );
    const next = substitute(
      tree,
      (name) => earlier.find((each) => nameKey(each.name) === name)?.definition.tree,
    );
    if (
      earlier.length === 0 ||
      nodesOf(next).length > MOST_NODES_INLINED ||
      nodesOf(tree).some((node) => node.kind === 'aggregate')
    )
      return { tree, inlined: [...inlined] };
    for (const each of earlier) inlined.add(each);
    tree = next;
  }
}

/** `row` is the sample row, for names that have a value in each. */
export function expressionsOf(model: Model, result: Result, budget: Budget, row: number): Expressions {
  const { tree, inlined } = inline(model, result);
  const ownKey = nameKey(result.name);
  const quantityOf = (name: string) => (name === ownKey ? result : model.quantities.get(name)!);
  const leaves = [...new Set([...namesIn(tree).map(({ name }) => name), ownKey])].map(quantityOf);
  const siValue = ({ slot }: Quantity) => slot.value[slot.rows ? row : 0];
  const inSi = (leaf: Tree) =>
    leaf.kind === 'name' ? siValue(quantityOf(leaf.name)) : leaf.kind === 'constant' ? leaf.value : NaN;
  const asTyped = (leaf: Tree) =>
    leaf.kind === 'name'
      ? fromSi(inSi(leaf), quantityOf(leaf.name).unit)
      : leaf.kind === 'constant' && leaf.isUnit
        ? 1
        : inSi(leaf);

  const nodes = nodesOf(tree);
  const isPlain = nodes.length <= MOST_NODES && nodes.every((node) => node.kind !== 'aggregate');
  const wanted = budget.entries.filter((entry) => entry.positions.length && entry.sensitivity !== undefined);
  const slopes = new Map<Entry, Tree>();
  if (isPlain && wanted.length <= MOST_DERIVATIVES && nestingOf(tree) <= MOST_NESTING) {
    // An earlier result that was not written out enters by the chain rule, as a symbol with a known value.
    const earlier = leaves.filter(
      (leaf) => leaf !== result && (leaf.definition || leaf.found) && !leaf.slot.rows,
    );
    const gradients = new Map(earlier.map((leaf) => [nameKey(leaf.name), gradientOf(model, leaf.slot)]));
    for (const entry of wanted) {
      const leafSlope: LeafSlope = (leaf) => {
        if (leaf.kind !== 'name') return undefined;
        if (leaf.name === nameKey(entry.name)) return number(1);
        const value = gradients.get(leaf.name)?.get(entry.input)?.[0];
        return value ? { kind: 'constant', tex: partialTex(leaf.name, entry.name), value } : undefined;
      };
      const slope = result.definition.implicit
        ? implicitDerivative(tree, ownKey, leafSlope)
        : derivative(tree, leafSlope);
      const value = evaluateTree(slope, inSi);
      const isNoise = Math.abs(value * entry.input.slot.value[0]) <= 1e-13 * Math.abs(siValue(result));
      if (agree(value, entry.sensitivity!) || (entry.sensitivity === 0 && isNoise)) slopes.set(entry, slope);
    }
  }

  const own = fromSi(siValue(result), result.unit);
  const givesValue = result.definition.implicit || agree(evaluateTree(tree, asTyped), own);
  const givesSlopes = [...slopes].every(([{ sensitivity, input }, slope]) =>
    agree(evaluateTree(slope, asTyped), (sensitivity! * input.unit.factor) / result.unit.factor),
  );
  const isDirect =
    !isPlain || (givesValue && givesSlopes && (slopes.size > 0 || !result.definition.implicit));
  return { tree, inlined, leaves, isPlain, isDirect, numberOf: isDirect ? asTyped : inSi, slopes };
}

import {
  add,
  fromNumber,
  fromTree,
  literalValue,
  multiply,
  negate,
  raise,
  tidy,
  toTree,
  whole,
  type Sum,
} from './algebra.ts';
import { FUNCTIONS } from './functions.ts';
import { parseExpression } from './parse.ts';
import { call, isCall, number, substitute, type Call, type Tree } from './tree.ts';

/** The derivative of a name or aggregate with respect to the variable: 1, a symbol for it, or nothing. */
export type LeafSlope = (leaf: Tree) => Tree | undefined;

export const withRespectTo =
  (name: string): LeafSlope =>
  (leaf) =>
    leaf.kind === 'name' && leaf.name === name ? number(1) : undefined;

const templates = new Map<string, Tree>();

/** The derivative of a call with respect to one of its arguments. */
function localSlope(tree: Call, index: number): Sum {
  const [x, y] = tree.args;
  switch (tree.name) {
    case 'multiply':
      return fromTree(tree.args[1 - index]);
    case 'divide':
      return index === 0 ? raise(fromTree(y), -1) : negate(multiply(fromTree(x), raise(fromTree(y), -2)));
    case 'power': {
      const isNatural = x.kind === 'constant' && x.value === Math.E;
      if (index === 1) return isNatural ? fromTree(tree) : multiply(fromTree(tree), fromTree(call('ln', x)));
      const power = literalValue(y);
      if (power !== undefined)
        return multiply(fromNumber(power), raise(fromTree(x), Number((power - 1).toPrecision(14))));
      return multiply(fromTree(y), fromTree(call('power', x, toTree(add(fromTree(y), whole(-1))))));
    }
    default: {
      const text = FUNCTIONS[tree.name].slopes![index];
      if (!templates.has(text)) templates.set(text, parseExpression(text));
      return fromTree(substitute(templates.get(text)!, (name) => (name === 'x' ? x : y)));
    }
  }
}

function slopeOf(tree: Tree, leafSlope: LeafSlope): Sum {
  if (tree.kind !== 'call') return fromTree(leafSlope(tree) ?? number(0));
  const slopes = tree.args.map((arg) => slopeOf(arg, leafSlope));
  if (isCall(tree, 'add')) return add(slopes[0], slopes[1]);
  if (isCall(tree, 'subtract')) return add(slopes[0], negate(slopes[1]));
  if (isCall(tree, 'negate')) return negate(slopes[0]);
  return tidy(
    slopes.map((slope, index) => (slope.length ? multiply(localSlope(tree, index), slope) : [])).reduce(add),
  );
}

/** A partial derivative as a careful student would write it. The numbers never come from this. */
export const derivative = (tree: Tree, leafSlope: LeafSlope): Tree => toTree(tidy(slopeOf(tree, leafSlope)));

/** ∂x/∂v = −(∂F/∂v)/(∂F/∂x), where F(x, v) = 0. */
export function implicitDerivative(residual: Tree, unknown: string, leafSlope: LeafSlope): Tree {
  const below = raise(tidy(slopeOf(residual, withRespectTo(unknown))), -1);
  return toTree(negate(multiply(tidy(slopeOf(residual, leafSlope)), below)));
}

/** The power of each name, if the tree is a product of powers. */
export function powersOf(
  tree: Tree,
  power = 1,
  into = new Map<string, number>(),
): Map<string, number> | undefined {
  if (tree.kind === 'name') return into.set(tree.name, (into.get(tree.name) ?? 0) + power);
  if (tree.kind === 'aggregate') return undefined;
  if (tree.kind !== 'call' || literalValue(tree) !== undefined) return into;
  const [a, b] = tree.args;
  if (isCall(tree, 'multiply', 'divide'))
    return powersOf(a, power, into) && powersOf(b, tree.name === 'divide' ? -power : power, into);
  const exponent = isCall(tree, 'power')
    ? literalValue(b)
    : isCall(tree, 'negate')
      ? 1
      : FUNCTIONS[(tree as Call).name].exponent;
  return exponent === undefined ? undefined : powersOf(a, power * exponent, into);
}

export const tidied = (tree: Tree): Tree => toTree(fromTree(tree));

import { FUNCTIONS } from './functions.ts';
import type { Tree } from './tree.ts';

/** A tree's value as a pocket calculator would find it, for checking the working against the program. */
export function evaluateTree(tree: Tree, valueOf: (leaf: Tree) => number): number {
  if (tree.kind === 'number') return tree.value;
  if (tree.kind !== 'call') return valueOf(tree);
  const [x, y] = tree.args.map((arg) => evaluateTree(arg, valueOf));
  return FUNCTIONS[tree.name].value(x, y);
}

import type { Id } from '../notation/ids.ts';
import type { Span } from '../problems.ts';
import type { ColumnFunctionName, Relation, Selector } from './columns.ts';
import type { FunctionName } from './functions.ts';

/** Trees read from text carry spans; trees made by differentiation do not. */
export type Tree = { span?: Span } & (
  | { kind: 'number'; value: number }
  /** The parser gives it as if the whole lab defined it, and binding then says whose it is. */
  | { kind: 'name'; name: Id }
  /** A known quantity with a symbol of its own: π, 30°, or the unit under a logarithm. In SI. */
  | { kind: 'constant'; tex: string; value: number; unit?: string; isUnit?: true }
  | { kind: 'call'; name: FunctionName; args: Tree[] }
  /** Whatever mixes or picks rows. `x[1]` and `m[red]` are a `select`, and `t > 2` is a relation. */
  | { kind: 'aggregate'; name: ColumnFunctionName | Relation | 'select'; args: Tree[]; selector?: Selector }
  /** `water.density(T)`, or `molarmass` with its formula as typed. */
  | { kind: 'reference'; name: string; args: Tree[]; formula?: string }
);

export type Call = Extract<Tree, { kind: 'call' }>;
export type Aggregate = Extract<Tree, { kind: 'aggregate' }>;
export type Reference = Extract<Tree, { kind: 'reference' }>;
export type Name = Extract<Tree, { kind: 'name' }>;

export const number = (value: number): Tree => ({ kind: 'number', value });
export const named = (name: string): Tree => ({ kind: 'name', name: name as Id });
export const call = (name: FunctionName, ...args: Tree[]): Tree => ({ kind: 'call', name, args });

export const PI: Tree = { kind: 'constant', tex: '\\pi', value: Math.PI };
export const EULER: Tree = { kind: 'constant', tex: '\\mathrm{e}', value: Math.E };

export const isCall = <N extends FunctionName>(tree: Tree, ...names: N[]): tree is Call & { name: N } =>
  tree.kind === 'call' && names.includes(tree.name as N);

export const childrenOf = (tree: Tree): Tree[] => ('args' in tree ? tree.args : []);

/** The tree and everything under it, in reading order. */
export function nodesOf(tree: Tree, into: Tree[] = []): Tree[] {
  into.push(tree);
  for (const child of childrenOf(tree)) nodesOf(child, into);
  return into;
}

export const namesIn = (tree: Tree): Name[] => nodesOf(tree).filter((node) => node.kind === 'name');

export const isPi = (tree: Tree): boolean => tree.kind === 'constant' && tree.value === Math.PI;

export const hasPi = (tree: Tree): boolean => nodesOf(tree).some(isPi);

export const mentions = (tree: Tree, name: string): boolean =>
  tree.kind === 'name' ? tree.name === name : childrenOf(tree).some((child) => mentions(child, name));

/** The tree with names replaced wherever `replacement` gives one. */
export function substitute(tree: Tree, replacement: (name: Id, node: Name) => Tree | undefined): Tree {
  if (tree.kind === 'name') return replacement(tree.name, tree) ?? tree;
  return 'args' in tree ? { ...tree, args: tree.args.map((arg) => substitute(arg, replacement)) } : tree;
}

/** The names outside `mean` and its kin: those that are taken row by row. */
export const looseNames = (tree: Tree): Id[] =>
  tree.kind === 'name' ? [tree.name] : tree.kind === 'aggregate' ? [] : childrenOf(tree).flatMap(looseNames);

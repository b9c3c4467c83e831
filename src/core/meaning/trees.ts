/** Looking into a draft's trees, and rewriting them. */
import { evaluateTree } from '../expression/evaluate.ts';
import { FUNCTIONS } from '../expression/functions.ts';
import { unitsOfProperty } from '../expression/references.ts';
import {
  childrenOf,
  isCall,
  isPi,
  namesIn,
  nodesOf,
  type Call,
  type Name,
  type Tree,
} from '../expression/tree.ts';
import { compile } from '../model/compile.ts';
import { scopeOf } from '../model/equations.ts';
import { sameDimension } from '../units/dimension.ts';
import { writtenIn, type Id } from '../notation/ids.ts';
import { attempt, Fault } from '../problems.ts';
import { fork, type Quantity } from '../program/quantities.ts';
import { multiplyParts } from '../units/choose.ts';
import { readUnit } from '../units/read-unit.ts';
import type { Unit, UnitPart } from '../units/unit.ts';
import type { Draft, Subject } from './doubt.ts';

export const known = (text: string): Unit => readUnit(text) as Unit;

/** The sides that hold arithmetic: not the name of a result that is given directly. */
export const arithmeticOf = ({ draft, isExplicit }: Subject): Tree[] =>
  isExplicit ? [draft.right] : [draft.left, draft.right];

/** A tree's nodes. What is looked up takes its arguments as true quantities, whatever the rest means. */
function ownNodes(trees: readonly Tree[], found: Tree[] = []): Tree[] {
  for (const tree of trees) {
    found.push(tree);
    if (tree.kind !== 'reference') ownNodes(childrenOf(tree), found);
  }
  return found;
}

const nodeLists = new WeakMap<Draft, Tree[]>();

export function nodesIn(subject: Subject): Tree[] {
  if (!nodeLists.has(subject.draft)) nodeLists.set(subject.draft, ownNodes(arithmeticOf(subject)));
  return nodeLists.get(subject.draft)!;
}

export const callsTo = (subject: Subject, ...rules: string[]): Call[] =>
  nodesIn(subject).filter(
    (node): node is Call => node.kind === 'call' && rules.includes(FUNCTIONS[node.name].units),
  );

export const operandsOf = ({ statement, model }: Subject): Quantity[] =>
  statement.names.flatMap((name) => model.quantities.get(name) ?? []);

export interface Mention {
  node: Name;
  /** As the statement's own part writes it. */
  name: string;
  unit: Unit;
  /** Absent for an unknown or a parameter. */
  quantity?: Quantity;
}

/** The names with a unit that no reading has dealt with yet. */
export function mentionsIn(subject: Subject, among = nodesIn(subject)): Mention[] {
  const found: Mention[] = [];
  for (const node of among) {
    const unit = node.kind === 'name' && !subject.draft.read.has(node) && subject.unitOf(node.name);
    if (unit && unit.parts.length)
      found.push({
        node,
        name: writtenIn(subject.statement.part, node.name),
        unit,
        quantity: subject.model.quantities.get(node.name),
      });
  }
  return found;
}

export const namesOf = (mentions: Mention[]): string[] => [...new Set(mentions.map(({ name }) => name))];

export const isWithin = (node: Tree, trees: Tree[]): boolean =>
  trees.some((tree) => nodesOf(tree).includes(node));

/** The draft with some nodes replaced. A replacement is given its node with the inner ones already made. */
export function rewritten(draft: Draft, changes: [node: Tree, change: (node: Tree) => Tree][]): Draft {
  const byNode = new Map(changes);
  const visit = (tree: Tree): Tree => {
    const inner = childrenOf(tree).length ? ({ ...tree, args: childrenOf(tree).map(visit) } as Tree) : tree;
    return byNode.has(tree) ? { span: tree.span, ...byNode.get(tree)!(inner) } : inner;
  };
  return { ...draft, left: visit(draft.left), right: visit(draft.right) };
}

/** The draft with each of these mentions changed, and so dealt with. */
export const withMentions = (
  draft: Draft,
  mentions: Mention[],
  change: (mention: Mention) => Tree,
): Draft => ({
  ...rewritten(
    draft,
    mentions.map((mention) => [mention.node, () => change(mention)]),
  ),
  read: new Set([...draft.read, ...mentions.map(({ node }) => node)]),
});

/** The draft with a name taken to be in another unit. */
export const inUnit = (draft: Draft, id: Id, unit: Unit): Draft => ({
  ...draft,
  units: new Map(draft.units).set(id, unit),
});

/** A part of the draft in SI, row by row. It is empty if the part has no value until the statement is solved. */
export function valuesOf({ model, statement }: Subject, tree: Tree): Float64Array {
  if (namesIn(tree).some(({ name }) => !model.quantities.get(name))) return new Float64Array();
  if (tree.kind === 'name') return model.quantities.get(tree.name)!.slot.value;
  const operand = attempt(() => compile(tree, scopeOf(fork(model, { part: statement.part }), statement)));
  return operand instanceof Fault ? new Float64Array() : operand.slot.value;
}

export const isIn = (unit: Unit | undefined, text: string): boolean =>
  unit !== undefined && sameDimension(unit.dimension, known(text).dimension);

/** The size of a plain number as typed, 10⁻³ and π among them. */
export function sizeOf(tree: Tree): number | undefined {
  const isNumber = (node: Tree): boolean =>
    node.kind === 'number' || (isCall(node, 'power', 'negate') && node.args.every(isNumber));
  return isPi(tree) ? Math.PI : isNumber(tree) ? evaluateTree(tree, () => NaN) : undefined;
}

/** The numbers of algebra and geometry, which are seldom a conversion or a fitted coefficient. */
export const EVERYDAY_NUMBERS = [0.25, 0.5, 1, 2, 3, 4, 5, 6, 8];

export interface Factor {
  node: Tree;
  power: number;
}

/** A tree as a product of powers. */
export function factorsOf(tree: Tree, power = 1): Factor[] {
  if (tree.kind !== 'call' || (tree.name === 'power' && sizeOf(tree) !== undefined))
    return [{ node: tree, power }];
  const [a, b] = tree.args;
  if (isCall(tree, 'multiply', 'divide'))
    return [...factorsOf(a, power), ...factorsOf(b, tree.name === 'divide' ? -power : power)];
  const exponent = { negate: 1, power: b && sizeOf(b) }[tree.name as string] ?? FUNCTIONS[tree.name].exponent;
  return exponent === undefined ? [{ node: tree, power }] : factorsOf(a, power * exponent);
}

export interface Product {
  factors: Factor[];
  /** Whether it is a term of a result that is given directly, and so comes out in that result's unit. */
  isTerm: boolean;
}

const keepsUnit = (node: Tree) =>
  node.kind === 'aggregate' || (node.kind === 'call' && FUNCTIONS[node.name].units === 'alike');

/** Every product in the draft, the outer ones first. */
export function productsIn(subject: Subject): Product[] {
  const within = (tree: Tree, isTerm: boolean): Product[] => {
    const factors = factorsOf(tree);
    const inner = factors.filter(({ node }) => sizeOf(node) === undefined && node.kind !== 'reference');
    return [
      { factors, isTerm },
      ...inner.flatMap(({ node, power }) =>
        childrenOf(node).flatMap((arg) =>
          within(arg, isTerm && factors.length === 1 && power === 1 && keepsUnit(node)),
        ),
      ),
    ];
  };
  return arithmeticOf(subject).flatMap((side) => within(side, subject.isExplicit));
}

/** The symbols that a product's units multiply out to. Only like symbols merge, so cm and m both show. */
export function symbolsOf(subject: Subject, factors: Factor[]): UnitPart[] {
  const of = (node: Tree): readonly UnitPart[] => {
    if (node.kind === 'name') return subject.unitOf(node.name)?.parts ?? [];
    if (node.kind === 'constant') {
      const unit = readUnit(node.unit);
      return unit instanceof Fault ? [] : unit.parts;
    }
    if (node.kind === 'reference') return unitOfReference(node.name).parts;
    const terms = keepsUnit(node) && !('name' in node && node.name === 'count') ? childrenOf(node) : [];
    const ordered = 'name' in node && node.name === 'interp' ? terms.slice(2) : terms;
    return ordered.map((term) => symbolsOf(subject, factorsOf(term))).find((parts) => parts.length) ?? [];
  };
  return factors.reduce<UnitPart[]>(
    (parts, { node, power }) => multiplyParts(parts, of(node), power, (a, b) => a.text === b.text),
    [],
  );
}

export const unitOfReference = (name: string): Unit =>
  known(name === 'molarmass' ? 'g/mol' : unitsOfProperty(name)[0]);

export const typed = ({ statement }: Subject, { span }: Tree): string =>
  span ? statement.text.slice(...span) : '';

/** A reply's key is a step of a field's path, so it holds no full stop. */
export const keyOf = (kind: string, ...about: (string | number)[]): string =>
  `${kind}:${about.join(',').replaceAll('.', '·')}`;

/** A choice of units for the working, and what its arithmetic then comes out in. */
import { evaluateTree } from '../expression/evaluate.ts';
import { FUNCTIONS } from '../expression/functions.ts';
import { nodesOf, type Tree } from '../expression/tree.ts';
import { memoized } from '../memo.ts';
import { findSymbol } from '../units/catalogue.ts';
import { coherentUnit } from '../units/choose.ts';
import { sameDimension } from '../units/dimension.ts';
import { fromSi, NO_UNIT, unitOf, type Unit, type UnitPart } from '../units/unit.ts';
import type { Leaf } from './context.ts';
import { isOneUnit, isZeroOfScale, unitOfConstant, withoutMarks } from './marks.ts';

export const agree = (a: number, b: number, tolerance = 1e-7): boolean =>
  Number.isFinite(a - b) && Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b));

export const isSameScale = (a: Unit, b: Unit): boolean =>
  agree(a.factor, b.factor, 1e-12) && a.offset === b.offset;

export const single = (text: string): Unit => unitOf([{ symbol: findSymbol(text)!, power: 1 }]);

/** The radian is 1, but is still written where the unit had an angle. */
export const siCounterpart = memoized((unit: Unit): Unit => {
  if (isSameScale(unit, NO_UNIT)) return unit;
  const angles = unit.parts.filter(({ symbol }) => symbol.counts === 'angle' || symbol.counts === 'turns');
  return unitOf([
    ...angles.map(({ power }) => ({ symbol: findSymbol('rad')!, power })),
    ...coherentUnit(unit.dimension).parts,
  ]);
});

/** The unit in which a piece of an expression comes out. Unlike symbols are kept apart: cm × mm is cm mm. */
export interface Measure {
  factor: number;
  parts: readonly UnitPart[];
}

export const isAlike = (a: Pick<UnitPart, 'symbol'>, b: Pick<UnitPart, 'symbol'>) =>
  sameDimension(a.symbol.dimension, b.symbol.dimension);

function product(a: Measure, b: Measure, power: number): Measure {
  const parts = [...a.parts];
  for (const { symbol, power: own } of b.parts) {
    const twin = parts.findIndex((part) => part.symbol.factor === symbol.factor && isAlike(part, { symbol }));
    if (twin < 0) parts.push({ symbol, power: own * power });
    else parts[twin] = { ...parts[twin], power: parts[twin].power + own * power };
  }
  return { factor: a.factor * b.factor ** power, parts: parts.filter((part) => Math.abs(part.power) > 1e-9) };
}

/** One choice of a unit for each name. */
export class Units {
  /** The unit that the arithmetic gives, which may still have to be converted to the result's. */
  natural = NO_UNIT;

  constructor(
    readonly leaves: Map<string, Leaf>,
    private readonly result: Leaf,
    /** By the text of the unit that each replaces. Without any, everything is in SI. */
    private readonly changes?: Map<string, Unit>,
  ) {}

  of(leaf: Pick<Leaf, 'unit'>): Unit {
    const { unit } = leaf;
    if (leaf === this.result && !this.leaves.has(this.result.id)) return this.natural;
    return this.changes ? (this.changes.get(unit.text) ?? unit) : siCounterpart(unit);
  }

  /** The unit in which a constant's number is given, unless that is SI. A temperature is given from absolute zero. */
  ofConstant(node: Tree): Unit | undefined {
    const unit = this.changes && unitOfConstant(node);
    return unit && (!unit.offset || isZeroOfScale(node) || isOneUnit(node)) ? unit : undefined;
  }

  /** A tree's value as a pocket calculator gives it from the working's numbers. */
  numberOf(tree: Tree, siOf = (leaf: Leaf) => leaf.value): number {
    return evaluateTree(tree, (node) => {
      if (node.kind === 'constant')
        return this.changes && isZeroOfScale(node) ? 0 : node.value / (this.ofConstant(node)?.factor ?? 1);
      const leaf = node.kind === 'name' && (this.leaves.get(node.name) ?? this.result);
      return leaf ? fromSi(siOf(leaf), this.of(leaf)) : NaN;
    });
  }

  /** Undefined where unlike units would be added, or a function would get a number in the wrong one. */
  measure(node: Tree): Measure | undefined {
    if (node.kind === 'name') return this.of(this.leaves.get(node.name)!);
    if (node.kind !== 'call') return this.ofConstant(node) ?? NO_UNIT;
    const { args } = node;
    const measures = args.map((arg) => this.measure(arg));
    if (measures.includes(undefined)) return undefined;
    const [a = NO_UNIT, b = a] = measures;
    const { units, exponent } = FUNCTIONS[node.name];
    if (units === 'product' || units === 'quotient') return product(a, b, units === 'product' ? 1 : -1);
    if (units === 'root') return product(NO_UNIT, a, exponent!);
    if (units === 'power') {
      const isFixed = nodesOf(args[1]).every((each) => each.kind !== 'name');
      const isValid = agree(b.factor, 1, 1e-12) && (isFixed || agree(a.factor, 1, 1e-12));
      return isValid ? product(NO_UNIT, a, this.numberOf(args[1])) : undefined;
    }
    if (!agree(a.factor, units === 'alike' || units === 'ratio' ? b.factor : 1, 1e-12)) return undefined;
    if (units === 'alike') return a;
    return units === 'inverse' || units === 'ratio' ? single('rad') : NO_UNIT;
  }

  /** The tree as it is worked. In SI its marks are numbers like any other. */
  plain(tree: Tree): Tree {
    return this.changes ? withoutMarks(tree) : tree;
  }
}

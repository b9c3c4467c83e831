/** One expression with its numbers: the conversions that it needs, and its value. */
import { literalValue } from '../expression/algebra.ts';
import { FUNCTIONS } from '../expression/functions.ts';
import { treeTex } from '../expression/tex.ts';
import { isCall, namesIn, type Tree } from '../expression/tree.ts';
import { withUnitTex } from '../notation/tex.ts';
import { NO_UNIT, unitOf, type Unit } from '../units/unit.ts';
import { chooseUnits } from './choose-units.ts';
import type { Context, Leaf } from './context.ts';
import { isBare } from './marks.ts';
import { bracketed, chain, fraction, hasFewDigits, size } from './printer.ts';
import { isSameScale, type Units } from './units.ts';

/** With more numbers than this in a line, their units would make it too wide to read. */
const MOST_WITH_UNITS = 6;

/** A piece of TeX that stands in a tree for a node. */
export const printed = (tex: string): Tree => ({ kind: 'constant', tex, value: NaN });

/** A number for a node, where it is not the working's own for a name. */
export interface Shown {
  tex: string;
  unit?: Unit;
}

export class Calculation {
  readonly units: Units;
  readonly leaves: Leaf[];
  /** The tree as it is printed. */
  readonly tree: Tree;
  private readonly showsUnits: boolean;

  constructor(
    private readonly context: Context,
    readonly result: Leaf,
    tree: Tree,
  ) {
    const leaves = new Map(namesIn(tree).map(({ name }) => [name, context.leaf(name)]));
    this.leaves = [...leaves.values()];
    this.units = chooseUnits(tree, leaves, result);
    this.tree = this.units.plain(tree);
    this.showsUnits = !isBare(tree);
  }

  /** The unit of a piece of the tree. */
  unitOf(node: Tree): Unit {
    const measure = this.showsUnits && this.units.measure(node);
    return measure ? { ...unitOf(measure.parts), offset: 0 } : NO_UNIT;
  }

  /** A leaf's number in a unit, by default the working's. */
  value(leaf: Leaf, unit = this.units.of(leaf)): string {
    return this.context.value(leaf, unit);
  }

  numberOf(tree: Tree): number {
    return this.units.numberOf(tree);
  }

  /** Δx/x. A negative value is taken by its size. */
  ratioTex(symbol: string, tex: string, value: number): string {
    return fraction(symbol, value < 0 ? size(tex) : tex);
  }

  /** The same in numbers, for an `amount` in SI. A share needs no conversion, unless a scale's zero is in the way. */
  ratioOf(leaf: Leaf, amount: number): string {
    const unit = leaf.unit.offset ? this.units.of(leaf) : leaf.unit;
    return fraction(
      this.context.print.number(amount / unit.factor),
      this.value(leaf, unit).replace(/^-/, ''),
    );
  }

  symbolic(tree: Tree, hasSigns = false): string {
    return treeTex(tree, {
      hasSigns,
      decimal: this.context.model.settings.decimal,
      leaf: (node) =>
        node.kind === 'name'
          ? this.context.leaf(node.name).tex
          : 'tex' in node && Number.isNaN(node.value)
            ? node.tex
            : undefined,
    });
  }

  /** The tree with its numbers put in. `given` may supply one for any node. A slope is per radian, so its angles are `inRadians`. */
  substituted(
    tree: Tree,
    given?: (node: Tree) => Shown | undefined,
    wantsUnits = false,
    inRadians = false,
  ): string {
    const keepsDegrees = !inRadians && this.isInDegrees(tree, given);
    const hasUnits = wantsUnits && this.showsUnits && namesIn(tree).length <= MOST_WITH_UNITS;
    const put = (node: Tree, isAngle: boolean, isBase: boolean): Tree => {
      const shown = given?.(node) ?? this.shown(node, isAngle);
      if (shown) {
        const unit = shown.unit && (hasUnits || shown.unit.text === '°') ? shown.unit.text : '';
        const tex = withUnitTex(shown.tex, unit);
        return printed(isBase && unit ? bracketed(tex) : tex);
      }
      if (node.kind !== 'call') return node;
      const args = node.args.map((arg, place) =>
        put(arg, keepsDegrees && staysAngle(node, isAngle), node.name === 'power' && place === 0),
      );
      return { ...node, args };
    };
    return this.symbolic(put(tree, false, false), hasUnits);
  }

  /** A calculator takes the sine of degrees as they stand. */
  private shown(node: Tree, isAngle: boolean): Shown | undefined {
    if (node.kind === 'name') {
      const leaf = this.context.leaf(node.name);
      const unit = isAngle && leaf.unit.text === '°' ? leaf.unit : this.units.of(leaf);
      return {
        tex: this.value(leaf, unit),
        unit: unit.text === '°' && !isAngle ? { ...unit, text: '' } : unit,
      };
    }
    const isSymbol =
      node.kind === 'constant' && !/^\\pi$|^\\mathrm\{e\}$|%\}$|^\{?[\d.]*(?:\\,)?\\pi\}?$/.test(node.tex);
    if (!isSymbol || Number.isNaN(node.value) || (isAngle && node.tex.includes('circ'))) return undefined;
    const value = this.units.numberOf(node);
    return {
      tex: this.context.print.value(value, 0, hasFewDigits(value)),
      unit: this.units.ofConstant(node),
    };
  }

  /** `0.70 mm = 0.070 cm`, with the arithmetic if the factor is not a power of ten. */
  inBothUnits(leaf: Leaf, from: Unit, to: Unit): string {
    const [first, second] = [from, to].map((unit) => this.value(leaf, unit));
    if (from.text === to.text || (isSameScale(from, to) && !from.text)) return withUnitTex(second, to.text);
    const arithmetic = this.context.print.converting(first, from, to);
    return [withUnitTex(first, from.text), arithmetic ?? [], withUnitTex(second, to.text)].flat().join(' = ');
  }

  /** The same for an uncertainty, which is given in SI. */
  amountInBothUnits(amount: number, from: Unit, to: Unit): string {
    const { print } = this.context;
    const [first, second] = [from, to].map((unit) => print.amount(amount / unit.factor, unit));
    if (from.factor === to.factor) return second;
    return chain(first, print.converting(print.number(amount / from.factor), from, to, true), second);
  }

  get converted(): Leaf[] {
    return this.leaves.filter((leaf) => leaf !== this.result && !isSameScale(this.units.of(leaf), leaf.unit));
  }

  conversionLine(leaf: Leaf): string {
    return `${leaf.tex} = ${this.inBothUnits(leaf, leaf.unit, this.units.of(leaf))}`;
  }

  /** Whether every angle in a tree is in degrees and inside a sine or its like. If not, a line has them all in radians. */
  isInDegrees(tree = this.tree, given?: (node: Tree) => Shown | undefined): boolean {
    const isClear = (node: Tree, isAngle: boolean): boolean => {
      const shown = given?.(node);
      if (shown) return !isAngle && shown.unit?.text !== 'rad';
      if (node.kind === 'name') {
        const { text } = this.context.leaf(node.name).unit;
        return isAngle ? text === '°' : !/^(?:°|rad)$/.test(text);
      }
      if (node.kind !== 'call') return !isAngle || (node.kind === 'constant' && node.tex.includes('circ'));
      const { units } = FUNCTIONS[node.name];
      if (units === 'inverse' || units === 'ratio' || (isAngle && !staysAngle(node, true))) return false;
      const isFactor = (arg: Tree) => isCall(node, 'multiply', 'divide') && literalValue(arg) !== undefined;
      return node.args.every((arg) => isFactor(arg) || isClear(arg, staysAngle(node, isAngle)));
    };
    return isClear(tree, false);
  }

  /** The result's value, and then the same in its own unit. */
  outcome(): string {
    return this.inBothUnits(this.result, this.units.natural, this.result.unit);
  }
}

/** Whether a call's arguments are angles for a trigonometric function, given whether the call itself is one. */
function staysAngle(node: Tree & { kind: 'call' }, isAngle: boolean): boolean {
  if (FUNCTIONS[node.name].units === 'angle') return true;
  const isScaling =
    isCall(node, 'multiply', 'divide') && node.args.some((arg) => literalValue(arg) !== undefined);
  return isAngle && (isScaling || isCall(node, 'add', 'subtract', 'negate'));
}

import { treeTex } from '../expression/tex.ts';
import { named, type Tree } from '../expression/tree.ts';
import { memoized } from '../memo.ts';
import type { Model, Quantity } from '../model/types.ts';
import { digitsFor, numberTex } from '../notation/format.ts';
import { nameKey } from '../notation/names.ts';
import { withUnitTex } from '../notation/tex.ts';
import type { FirstOrder } from '../propagation/estimate.ts';
import { coherentUnit } from '../units/choose.ts';
import { findSymbol } from '../units/catalogue.ts';
import { unitOf, type Unit } from '../units/unit.ts';
import type { Expressions } from './expressions.ts';

/** Whether a number ends within a few digits, as one that was typed does. */
export const isShort = (value: number): boolean =>
  Number(value.toPrecision(10)) === Number(value.toPrecision(14));

/** The radian is 1, but is still written where the unit had an angle. */
const siCounterpart = memoized(({ parts, dimension }: Unit): Unit => {
  const angles = parts.filter(({ symbol }) => symbol.counts === 'angle' || symbol.counts === 'turns');
  return unitOf([
    ...angles.map(({ power }) => ({ symbol: findSymbol('rad')!, power })),
    ...coherentUnit(dimension).parts,
  ]);
});

/** Prints numbers in the units that the working calculates in, with enough digits to reproduce the answer. */
export class Printer {
  /** For the result and for values that were converted. */
  readonly digits: number;
  /** For sensitivities and intervals. Cross terms can cancel, and then need more. */
  readonly termDigits: number;

  constructor(
    private readonly model: Model,
    readonly expressions: Expressions,
    readonly estimate: FirstOrder,
  ) {
    this.digits = digitsFor(estimate.value, estimate.interval, 3);
    const largest = Math.max(
      ...estimate.sums.flatMap(({ terms, cross, total }) =>
        cross.length && total ? terms.map(({ effect }) => Math.abs(effect / total)) : [],
      ),
      1,
    );
    this.termDigits = Math.min(15, 4 + Math.ceil(2 * Math.log10(largest)));
  }

  /** The unit itself if no conversion is needed, else its SI counterpart. */
  unit(unit: Unit): Unit {
    return this.expressions.isDirect || (unit.factor === 1 && !unit.offset) ? unit : siCounterpart(unit);
  }

  /** What turns an interval in a unit into one in the working's unit. */
  scale(unit: Unit): number {
    return unit.factor / this.unit(unit).factor;
  }

  number(value: number, digits = this.termDigits): string {
    return numberTex(value, digits, this.model.settings.decimal);
  }

  amount(value: number, unit: Unit | string, digits = this.termDigits): string {
    return withUnitTex(this.number(value, digits), typeof unit === 'string' ? unit : unit.text);
  }

  /** In brackets if it is negative or has a power of ten. */
  factor(value: number): string {
    const tex = this.number(value);
    return /^-|\\times/.test(tex) ? `(${tex})` : tex;
  }

  /** The unit of a sensitivity. */
  per(above: Unit, below: Unit): string {
    const [top, bottom] = [this.unit(above).text, this.unit(below).text];
    const grouped = (text: string) => (/[/\s*·]/.test(text) ? `(${text})` : text);
    if (top === bottom) return '';
    return bottom ? `${grouped(top) || '1'}/${grouped(bottom)}` : top;
  }

  /** A typed number is printed whole. Any other gets the digits that the result needs, and a few more. */
  value({ name }: Quantity): string {
    const value = this.expressions.numberOf(named(nameKey(name)));
    const interval = this.estimate.contributions.find((each) => each.name === name)?.interval ?? 0;

    const own =
      interval &&
      digitsFor(
        value,
        interval * this.scale(this.expressions.leaves.find((leaf) => leaf.name === name)!.unit),
        4,
      );
    return this.number(value, Math.min(15, Math.max(isShort(value) ? 12 : 6, this.digits + 2, own)));
  }

  symbolic(tree: Tree): string {
    return treeTex(tree, { decimal: this.model.settings.decimal });
  }

  substituted(tree: Tree): string {
    const leaf = (node: Tree) => {
      if (node.kind === 'name')
        return this.value(this.expressions.leaves.find(({ name }) => nameKey(name) === node.name)!);
      // 10° goes into radians like every other angle, so that one mode of the calculator serves.
      const isSymbol = node.kind === 'constant' && !/^\\pi$|^\\mathrm\{e\}$|%\}$/.test(node.tex);
      return isSymbol
        ? this.number(this.expressions.numberOf(node), Math.max(9, this.digits + 2))
        : undefined;
    };
    return treeTex(tree, { decimal: this.model.settings.decimal, leaf });
  }
}

/** One equation worked without calculus, from the inside out: a step for each sum, product and function in it. */
import { isCall, namesIn, nodesOf, type Tree } from '../expression/tree.ts';
import { withUnitTex } from '../notation/tex.ts';
import type { WorkingStep } from '../report/report.ts';
import { fromSi, type Unit } from '../units/unit.ts';
import { printed, type Calculation } from './calculation.ts';
import type { Context, Leaf } from './context.ts';
import { chain } from './printer.ts';
import { replaced } from './shapes.ts';

/** A longer piece is given a letter, so that its uncertainty has a short name. */
const MOST_NODES_UNNAMED = 4;

const isShort = (node: Tree): boolean =>
  nodesOf(node).length <= MOST_NODES_UNNAMED && !nodesOf(node).some((each) => isCall(each, 'divide'));

/** A piece of the equation that has an uncertainty. Its numbers are in `unit`. */
export interface Part {
  node: Tree;
  tex: string;
  value: number;
  amount: number;
  unit: Unit;
  leaf?: Leaf;
}

/** What a rule makes of a piece. `lines` are given its name, and its uncertainty as it is to be printed. */
export interface Outcome {
  title: string;
  parts: Part[];
  amount: number;
  lines(whole: Part, total: string): string[];
  note?: string;
}

export class Pieces {
  readonly steps: WorkingStep[] = [];
  /** The leaves whose uncertainty is needed in the working's unit, and not only as a share. */
  readonly absolute = new Set<Leaf>();
  readonly isLinear: boolean;
  readonly isSchool: boolean;

  /** `nextLetter` gives a name that nothing else has. */
  constructor(
    readonly context: Context,
    readonly calculation: Calculation,
    private readonly ruleFor: (pieces: Pieces, node: Tree) => Outcome,
    private readonly nextLetter: () => string,
  ) {
    this.isLinear = context.model.settings.method === 'worst-case';
    this.isSchool = context.model.settings.notation.course === 'school';
  }

  /** Adds every step, and gives the result's uncertainty by them, in SI. */
  workAll(): number {
    const { calculation } = this;
    const { tree, result, units } = calculation;
    if (this.exactValue(tree) === undefined) return this.work(tree, result).amount * units.natural.factor;
    const line = chain(result.tex, calculation.substituted(tree, undefined, true), calculation.outcome());
    this.steps.push({ kind: 'value', title: 'Calculate the value', lines: [line] });
    return 0;
  }

  exactValue = (node: Tree): number | undefined =>
    namesIn(node).some(({ name }) => this.context.amountOf(this.context.leaf(name)))
      ? undefined
      : this.calculation.numberOf(node);

  symbolOf(part: Part): string {
    return this.context.print.carried(part.tex);
  }

  valueOf({ leaf, value, amount }: Part): string {
    return leaf ? this.calculation.value(leaf) : this.context.print.value(value, amount);
  }

  partOf(node: Tree): Part {
    if (node.kind !== 'name') return this.work(node);
    const leaf = this.context.leaf(node.name);
    const unit = this.calculation.units.of(leaf);
    const amount = this.context.amountOf(leaf) / unit.factor;
    return { node, tex: leaf.tex, value: fromSi(leaf.value, unit), amount, unit, leaf };
  }

  /** The tree in symbols, with a letter for each part that has one. */
  symbolic(tree: Tree, parts: Part[]): string {
    const lettered = (node: Tree) => {
      const part = parts.find((each) => each.node === node);
      return part && !isShort(node) ? printed(part.tex) : undefined;
    };
    return this.calculation.symbolic(replaced(tree, lettered));
  }

  substituted(tree: Tree, parts: Part[], hasUnits = false, inRadians = false): string {
    const given = (node: Tree) => {
      const part = parts.find((each) => each.node === node && !each.leaf);
      return part && { tex: this.valueOf(part), unit: part.unit };
    };
    return this.calculation.substituted(tree, given, hasUnits, inRadians);
  }

  /** Adds the step for a piece, after those for the pieces inside it. The whole equation has a `result`. */
  private work(node: Tree, result?: Leaf): Part {
    const { calculation } = this;
    const { print } = this.context;
    const { title, parts, amount, lines, note } = this.ruleFor(this, node);
    const unit = result ? calculation.units.natural : calculation.unitOf(node);
    const tex = result?.tex ?? (isShort(node) ? calculation.symbolic(node) : this.nextLetter());
    const whole = { node, tex, value: calculation.numberOf(node), amount, unit, leaf: result };
    const value = chain(
      tex,
      this.symbolic(node, parts),
      node.kind !== 'name' && this.substituted(node, parts, true),
      result ? calculation.outcome() : withUnitTex(this.valueOf(whole), unit.text),
    );
    const total = result
      ? calculation.amountInBothUnits(amount * unit.factor, unit, result.unit)
      : print.amount(amount, unit);
    this.steps.push({ kind: 'rule', title, lines: [value, ...lines(whole, total)], ...(note && { note }) });
    return whole;
  }
}

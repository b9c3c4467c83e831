/** What every part of one result's working draws on: the quantities at the sample row, and their uncertainties. */
import type { BuiltModel } from '../build.ts';
import { treeTex } from '../expression/tex.ts';
import { named, type Aggregate, type Tree } from '../expression/tree.ts';
import { quantityFor } from '../model/aggregated.ts';
import { floorsOf, withFloors } from '../model/floors.ts';
import { memberIn, rowIn } from '../model/levels.ts';
import { constantDigits, roundedTex } from '../notation/format.ts';
import { idOf, type Id, type Named } from '../notation/ids.ts';
import { isName } from '../notation/names.ts';
import { lastZeroIn, shownRounding } from '../notation/rounding.ts';
import { escapeTex, nameTex, withUnitTex } from '../notation/tex.ts';
import {
  seenAs,
  type Floor,
  type Input,
  type Quantity,
  type Result,
  type Rows,
} from '../program/quantities.ts';
import { budgetOf, type Budget } from '../propagation/budget.ts';
import type { FirstOrder } from '../propagation/estimate.ts';
import { inputsOf } from '../propagation/jitter.ts';
import { sampleRow } from '../tables/sample-row.ts';
import { fromSi, type Unit } from '../units/unit.ts';
import type { Column, Source, Variable, Worksheet } from '../worksheet/types.ts';
import { hasFewDigits, Printer } from './printer.ts';

/** Whatever the working puts a number in for: a name, or a function of rows such as mean(x). */
export interface Leaf extends Pick<Quantity, 'id' | 'name' | 'unit'> {
  tex: string;
  /** In SI. */
  value: number;
  quantity: Quantity;
  aggregate?: Aggregate;
}

export const isMeasured = ({ quantity: { definition, found, isLookedUp }, aggregate }: Leaf): boolean =>
  !definition && !found && !isLookedUp && !aggregate;

export class Context {
  readonly print: Printer;
  readonly result: Leaf;
  private readonly table: Rows | undefined;
  private readonly leaves = new Map<Id, Leaf>();
  /** The scatter that the result's readings were given by the fits that they are read off. */
  private readonly floors: [Input, Floor][];
  private readonly typed: Map<Id, Variable | Column>;
  private readonly printed = new Map<Leaf, Map<Unit, string>>();
  private readonly amounts = new Map<Leaf, number>();
  private readonly budgets = new Map<Leaf, Budget>();

  constructor(
    { variables, tables = [] }: Worksheet,
    readonly model: BuiltModel,
    result: Result,
    readonly budget: Budget,
    readonly estimate: FirstOrder,
    /** The sample row, for whatever has a value in each. */
    readonly row: number,
  ) {
    // A column wins over the blank row that may share its name.
    const owners = [
      ...variables,
      ...tables.flatMap(({ columns, part }) => columns.map((column) => ({ ...column, part }))),
    ];
    this.typed = new Map(owners.map((owner) => [idOf(owner.name, owner.part), owner]));
    this.print = new Printer(model.settings, estimate);
    this.floors = model.isCalibrated
      ? floorsOf(inputsOf(model, [model.quantities.get(result.id)!.slot]))
      : [];
    this.table = result.table;
    this.result = this.add(result);
    this.budgets.set(this.result, budget);
  }

  /** The row of a quantity that goes with the sample row. */
  rowOf({ slot, table }: Pick<Quantity, 'slot' | 'table'>): number {
    return slot.rows && (table ? rowIn(table, this.table, this.row) : this.row);
  }

  private add(given: Quantity, aggregate?: Aggregate): Leaf {
    const { model } = this;
    const isResult = this.leaves.size === 0;
    const quantity =
      isResult || !this.floors.length
        ? given
        : { ...given, slot: withFloors(model, given.slot, this.floors) };
    const { id, name } = seenAs(model, quantity);
    const tex = aggregate
      ? treeTex(aggregate, { decimal: model.settings.decimal, part: model.view.part })
      : nameTex(name);
    const leaf = {
      id,
      name,
      unit: quantity.unit,
      tex,
      quantity,
      aggregate,
      value: quantity.slot.value[this.rowOf(quantity)],
    };
    this.leaves.set(id, leaf);
    return leaf;
  }

  leaf(id: Id): Leaf {
    return this.leaves.get(id) ?? this.add(memberIn(this.model.view.group, this.model.quantities.get(id)!));
  }

  /** The tree with a name in place of each function of rows. */
  overLeaves(tree: Tree): Tree {
    if (tree.kind === 'call') return { ...tree, args: tree.args.map((arg) => this.overLeaves(arg)) };
    if (tree.kind !== 'aggregate') return tree;
    const quantity = quantityFor(tree);
    if (!quantity) return tree;
    if (!this.leaves.has(quantity.id)) this.add(quantity, tree);
    return named(quantity.id);
  }

  /** The leaf for a name in the budget, if it is one. */
  known({ id }: Pick<Named, 'id'>): Leaf | undefined {
    return this.leaves.get(id) ?? (this.model.quantities.get(id) && this.leaf(id));
  }

  texOf({ id, name }: Named): string {
    const inWords = () =>
      name
        .split(/(?<=^| )(\S+_\S+)(?= |$)/)
        .map((piece, place) =>
          place % 2 && isName(piece) ? nameTex(piece) : piece && `\\text{${escapeTex(piece)}}`,
        )
        .join('');
    return this.known({ id })?.tex ?? (/[(\s]/.test(name) ? inWords() : nameTex(name));
  }

  /** Whether the result is a statistic whose scatter is all of its uncertainty, so that nothing is propagated. */
  get isAllScatter(): boolean {
    const { sums } = this.estimate;
    const [only, another] = sums.flatMap(({ terms }) => terms.filter(({ effect }) => effect));
    return only?.id === this.result.id && !another && sums[0].symbol === 'w';
  }

  /** What a term of the result's sum is the uncertainty of. A mean's own term is only its scatter. */
  causeTex(cause: Named): string {
    return cause.id === this.result.id && !this.isAllScatter ? '\\text{scatter}' : this.texOf(cause);
  }

  /** The last decimal place of an exact variable as it was typed, so that 25.00 keeps its zeros. */
  private lastPlaceOf({ id }: Leaf): number {
    const typed = this.typed.get(id);
    return typed && 'value' in typed ? lastZeroIn(typed.value) : 0;
  }

  /** A leaf's number, which has the same digits wherever it appears. */
  value(leaf: Leaf, unit: Unit = leaf.unit): string {
    const byUnit = this.printed.get(leaf) ?? new Map<Unit, string>();
    if (!byUnit.has(unit)) this.printed.set(leaf, byUnit.set(unit, this.digitsOf(leaf, unit)));
    return byUnit.get(unit)!;
  }

  private digitsOf(leaf: Leaf, unit: Unit): string {
    const value = fromSi(leaf.value, unit);
    const { estimate } = this;
    // An exact result reads as it does in its statement, and a long constant as it does in the budget.
    if (leaf === this.result && !estimate.interval && unit === leaf.unit && !hasFewDigits(value))
      return roundedTex(shownRounding(estimate), this.model.settings.decimal);
    const digits =
      isMeasured(leaf) && unit === leaf.unit ? constantDigits(value, leaf.id, [estimate]) : undefined;
    if (digits) return this.print.number(value, digits);
    const isAveraged = this.typedSources(leaf).some(({ kind }) => kind === 'readings');
    const isTyped = isMeasured(leaf) && ((unit === leaf.unit && !isAveraged) || hasFewDigits(value));
    // The last digits of a published value are far below anything else in the working.
    const coarser = leaf.quantity.isLookedUp ? 100 : 1;
    const uncertainty =
      leaf === this.result ? this.estimate.interval * leaf.unit.factor : this.amountOf(leaf);
    const place = !uncertainty && isTyped && unit === leaf.unit ? this.lastPlaceOf(leaf) : 0;
    return this.print.value(value, place || (coarser * uncertainty) / unit.factor, isTyped);
  }

  amount(leaf: Leaf): string {
    return withUnitTex(this.value(leaf), leaf.unit.text);
  }

  budgetOf(leaf: Leaf): Budget {
    if (!this.budgets.has(leaf)) {
      const { quantity } = leaf;
      const { slot } = quantity.slot.rows ? sampleRow(this.model, quantity, this.rowOf(quantity)) : quantity;
      this.budgets.set(leaf, budgetOf(this.model, slot));
    }
    return this.budgets.get(leaf)!;
  }

  /** A leaf's uncertainty in SI, as the worksheet's method carries it: an interval, or a standard uncertainty. */
  amountOf = (leaf: Leaf): number => {
    if (!this.amounts.has(leaf)) {
      const { combiner, effects } = this.budgetOf(leaf);
      const { total } = combiner.evaluate(combiner.sums(this.model.settings.method)[0], effects);
      this.amounts.set(leaf, Number.isFinite(total) ? total : 0);
    }
    return this.amounts.get(leaf)!;
  };

  /** The sources of a variable or column, as they were typed. */
  typedSources({ id }: Named): Source[] {
    return this.typed.get(id)?.sources ?? [];
  }

  /** `m: mass of the flask`. */
  descriptionOf(key: Id): string | undefined {
    const { name, description = '' } = this.typed.get(key) ?? {};
    return description.trim() ? `${name}: ${description.trim()}` : undefined;
  }
}

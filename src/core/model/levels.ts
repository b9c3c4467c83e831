/** A quantity is single, per group or per row. An expression takes the finest level of its operands. */
import { looseNames, namesIn, type Tree } from '../expression/tree.ts';
import { memoized } from '../memo.ts';
import type { Id } from '../notation/ids.ts';
import { Fault, quote } from '../problems.ts';
import { assemble } from '../program/assemble.ts';
import type { Group, Model, Quantity, Rows } from '../program/quantities.ts';
import { placeOf, typedText, type Operand, type Scope } from './operand.ts';

/** Whether each row of `coarse` stands for some rows of `fine`. */
export function isCoarser(coarse: Rows | undefined, fine: Rows | undefined): boolean {
  const of = coarse?.grouping?.of;
  return of !== undefined && (of === fine || isCoarser(of, fine));
}

/** The finest of some tables, if all the others are groups of its rows. */
export const finestOf = (tables: Rows[]): Rows | undefined =>
  tables.find((table) => tables.every((other) => other === table || isCoarser(other, table)));

/** A group's value goes to each of its rows. */
export function atLevel<T extends Pick<Quantity, 'slot' | 'table'>>(
  model: Model,
  item: T,
  table: Rows | undefined,
): T {
  if (!isCoarser(item.table, table)) return item;
  const { of, places } = item.table!.grouping!;
  const at = model.showsStruck ? places : places.map((place, row) => (of.struck.has(row) ? -1 : place));
  const slot = assemble(model.program, [item.slot], { at });
  return atLevel(model, { ...item, slot, table: of, members: undefined }, table);
}

/** The operands, with those that are per group brought to the rows of the finest. Rows of different tables cannot be paired. */
export function inCommonRows(
  operands: Operand[],
  tree: Tree,
  scope: Scope,
): { operands: Operand[]; table?: Rows } {
  const tables = [...new Set(operands.flatMap((operand) => operand.table ?? []))];
  if (tables.length < 2) return { operands, table: tables[0] };
  const table = finestOf(tables);
  const isSought = ({ found, table: own }: Operand) => own && own !== table && found && found !== 'fitted';
  if (table && !operands.some(isSought))
    return { operands: operands.map((operand) => atLevel(scope.model, operand, table)), table };
  const [first, second] = tables.map(({ grouping }) => grouping);
  const cause =
    first && second && first.of === second.of
      ? `mixes groups by ${first.key} with groups by ${second.key}. Use one of them throughout.`
      : 'mixes rows of different tables. Use mean or interp to carry a value across.';
  throw new Fault('domain', `${quote(typedText(scope, tree))} ${cause}`, placeOf(scope, tree));
}

/** A scope in which all the names of some trees are at their finest level, as a search for an unknown needs. */
export function atFinestLevel(scope: Scope, trees: Tree[]): Scope {
  const table = finestOf(trees.flatMap(looseNames).flatMap((id) => scope.lookUp(id)?.table ?? []));
  const lookUp = memoized((id: Id) => {
    const quantity = scope.lookUp(id);
    return quantity && atLevel(scope.model, quantity, table);
  });
  return table ? { ...scope, lookUp, outer: scope.outer ?? scope } : scope;
}

/** The row of `other` that a row of `table` is in, or is the first of. */
export function rowIn(other: Rows | undefined, table: Rows | undefined, row: number): number {
  if (!other || !table) return 0;
  if (other === table) return row;
  if (other.within) return Math.max(0, other.within.rows.indexOf(rowIn(other.within.table, table, row)));
  if (isCoarser(other, table)) return other.grouping!.places[rowIn(other.grouping!.of, table, row)];
  return isCoarser(table, other)
    ? rowIn(other, table.grouping!.of, table.grouping!.groups[row].rows[0])
    : row;
}

/** The group that one row of a quantity belongs to, if it was worked out in groups or from them. */
export function groupAt(
  { tables, quantities }: Model,
  { table, definition, members }: Quantity,
  row: number,
): Group | undefined {
  const used = definition
    ? namesIn(definition.tree).flatMap(({ name }) => quantities.get(name)?.table ?? [])
    : [];
  const isOwn = (each: Rows) => each.grouping?.groups.some(({ slice }, at) => members?.[at]?.table === slice);
  const groups = table?.grouping
    ? table
    : (tables.find(isOwn) ?? [...used, ...tables].find((each) => table && each.grouping?.of === table));
  return groups?.grouping!.groups[rowIn(groups, table, row)];
}

/** What a quantity that was worked out for each group came to in one of them. Any other is as it is. */
export function memberIn(group: Group | undefined, quantity: Quantity): Quantity {
  const member = group && quantity.members?.[group.place];
  const isOwn =
    member && (member.table === group.slice || quantity.table!.grouping?.groups[group.place] === group);
  return isOwn ? member : quantity;
}

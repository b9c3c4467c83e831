/** Which rows of a column are meant: those that have values, one of them, or one label's. */
import { groupText } from '../expression/columns.ts';
import { groupKey } from '../expression/group-keys.ts';
import type { Aggregate, Tree } from '../expression/tree.ts';
import { nameKey } from '../notation/names.ts';
import { capitalized, Fault, listOf, note, quote, warning } from '../problems.ts';
import {
  completeRows,
  dependencies,
  gapsOf,
  Program,
  rowArgs,
  rowsWhere,
  type Gap,
  type Slot,
} from '../program/program.ts';
import { rowsText, type LabelGroup, type Rows } from '../program/quantities.ts';
import { overrideStep, pickStep } from '../program/reductions.ts';
import { inCommonRows } from './levels.ts';
import { placeOf, typedText, type ColumnCall, type Compiled, type Operand, type Scope } from './operand.ts';

/** How far down the table anything that a column is made from has been filled in. */
function filledLength(column: Slot): number {
  const isStart = ({ step }: Slot) => !step || step.kind === 'assemble';
  const starts = dependencies([column], isStart, rowArgs).filter(
    (slot) => slot.rows && slot.varies && isStart(slot),
  );
  return Math.max(0, ...starts.map(({ value }) => value.findLastIndex((each) => !Number.isNaN(each)) + 1));
}

/** Whether a row is empty on purpose: struck out, not chosen, or the first of a `diff`. */
export function omittedIn(columns: Slot[], table: Rows | undefined): (row: number) => boolean {
  const gapAt = gapsOf(columns);
  return (row) => Boolean(table?.struck.has(row) || gapAt(row));
}

/** The rows in which all the columns have values, with a warning for any passed over that are not meant to be. */
export function usableRows(columns: Slot[], table: Rows, what: string, tree: Tree, scope: Scope): Int32Array {
  const complete = completeRows(columns);
  const rows = scope.model.showsStruck ? complete.filter((row) => !table.struck.has(row)) : complete;
  if (rows.length === 0 || rows.length === columns[0].rows) return rows;
  const used = new Set(rows);
  const omitted = omittedIn(columns, table);
  // A column may simply be shorter than its neighbours, but every group counts.
  const length = table.grouping ? table.count : Math.max(...columns.map(filledLength));
  const skipped = rowsWhere(length, (row) => !used.has(row) && !omitted(row));
  if (skipped.length) {
    const message = `${capitalized(rowsText(table, skipped))} ${skipped.length === 1 ? 'has no value and is' : 'have no value and are'} left out of ${what}.`;
    scope.problems.push(warning('rows-left-out', message, placeOf(scope, tree)));
  }
  return rows;
}

/** A column with only some rows left in it. */
export function keeping(
  program: Program,
  column: Slot,
  isKept: (row: number) => boolean,
  why: Gap = 'outside',
): Slot {
  const gap = (row: number) => (isKept(row) ? undefined : why);
  return program.emit({ ...overrideStep((row) => gap(row) && NaN), gap }, [column], column.rows);
}

export function groupSlot(program: Program, column: Slot, { rows }: LabelGroup): Slot {
  const members = new Set(rows);
  return keeping(program, column, (row) => members.has(row));
}

function findGroup(tree: Aggregate, column: Operand, label: string, by: string | undefined, scope: Scope) {
  const { labels, grouping } = column.table!;
  const keyOf = (text: string) => groupKey(text, grouping?.isNumeric ?? false, scope.model.settings.decimal);
  const searched = labels.filter(({ name }) => by === undefined || nameKey(name) === nameKey(by));
  const all = searched.flatMap(({ name, groups }) => groups.map((group) => ({ name, group })));
  const found = all.filter(({ group }) => keyOf(group.label) === keyOf(label));
  if (found.length === 1) return found[0];
  const fixes = (found.length ? found : all).slice(0, 4).map(({ name, group }) => {
    const text = groupText(typedText(scope, column.tree), group.label, found.length || by ? name : undefined);
    return { label: `Use ${text}`, text, span: tree.span };
  });
  const message = found.length
    ? `${quote(label)} is a label in ${listOf(found.map(({ name }) => name))}. Say which column is meant.`
    : searched.length
      ? `No row of this table is labelled ${quote(label)}.`
      : `This table has no label column${by ? ` called ${quote(by)}` : ''}.`;
  throw new Fault('missing-value', message, placeOf(scope, tree, fixes));
}

/** The rows that positions count: in `m[red][2]`, the red ones. */
function countedRows({ slot }: Operand): number[] {
  const gapAt = gapsOf([slot]);
  return rowsWhere(slot.rows, (row) => gapAt(row) !== 'outside' || !Number.isNaN(slot.value[row]));
}

function picked(tree: Aggregate, column: Operand, row: number, scope: Scope): Slot {
  const [table, name] = [column.table!, quote(typedText(scope, column.tree))];
  const cause = table.struck.has(row)
    ? `${capitalized(rowsText(table, [row]))} is struck out. Restore it, or choose another row.`
    : Number.isNaN(column.slot.value[row]) && `${name} has no value in ${rowsText(table, [row])}.`;
  if (cause) throw new Fault('missing-value', cause, placeOf(scope, tree));
  return scope.model.program.emit(pickStep(row), [column.slot], 0);
}

/** `x[1]` and a group's `k[warm]` are single values. `m[red]` is still a column, empty in the other rows. */
export function compileSelection({ tree, args: [column, condition], scope }: ColumnCall): Compiled {
  const { parts, table, slot } = column;
  const { program } = scope.model;
  const selector = tree.selector!;
  if ('isCondition' in selector) {
    const { operands, table: common } = inCommonRows([column, condition], tree, scope);
    if (common !== table)
      throw new Fault(
        'domain',
        `${quote(typedText(scope, tree))} chooses groups by what differs from row to row.`,
        placeOf(scope, tree),
      );
    const { value, rows } = operands[1].slot;
    const kept = keeping(program, slot, (row) => value[rows && row] === 1);
    if (!value.includes(1))
      scope.problems.push(
        note(
          'rows-left-out',
          `No row meets ${quote(typedText(scope, condition.tree))}.`,
          placeOf(scope, condition.tree),
        ),
      );
    return { slot: kept, parts, table };
  }
  if (!('label' in selector)) {
    const rows = countedRows(column);
    // From the end, only rows that have a value count, since a column may be shorter than its table.
    const filled = rows.filter((row) => !Number.isNaN(slot.value[row]));
    const rowAt = (position: number) => (position < 0 ? filled.at(position) : rows[position - 1]);
    const [from, to] = ('row' in selector ? [selector.row, selector.row] : [selector.from, selector.to]).map(
      rowAt,
    );
    if (from !== undefined && to !== undefined && from <= to)
      return 'row' in selector
        ? { slot: picked(tree, column, from, scope), parts }
        : { slot: keeping(program, slot, (row) => row >= from && row <= to), parts, table };
    const [name, label] = [typedText(scope, column.tree), 'row' in selector ? String(selector.row) : ''];
    const text = groupText(name, label);
    const isLabel = table!.labels.some(({ groups }) => groups.some((group) => group.label === label));
    const fixes = isLabel ? [{ label: `Use ${text}, by its label`, text, span: tree.span }] : undefined;
    throw new Fault(
      'missing-value',
      rows.length
        ? `The rows of ${quote(name)} run from 1 to ${rows.length}.`
        : `${quote(name)} has no rows.`,
      placeOf(scope, tree, fixes),
    );
  }
  const { name, group } = findGroup(tree, column, selector.label, selector.by, scope);
  return name === table!.grouping?.key
    ? { slot: picked(tree, column, group.rows[0], scope), parts }
    : { slot: groupSlot(scope.model.program, column.slot, group), parts, table };
}

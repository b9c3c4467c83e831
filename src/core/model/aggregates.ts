import type { Aggregate, Tree } from '../expression/tree.ts';
import { numberText, withUnit } from '../notation/format.ts';
import { capitalized, Fault, note, quote, rowList, warning } from '../problems.ts';
import { completeRows, rowsWhere, type Slot } from '../program/program.ts';
import { lookupStep, sumStep, trapeziumStep } from '../program/reductions.ts';
import { multiplyParts } from '../units/choose.ts';
import { fromSi } from '../units/unit.ts';
import { isUncertain, placeOf, typedText, type Operand, type Scope } from './operand.ts';
import { requireAlike, shownUnit } from './unit-checks.ts';

/** The table that the operands' rows belong to. Rows of different tables cannot be paired. */
export function commonTable(operands: Operand[], tree: Tree, scope: Scope): number | undefined {
  const tables = new Set(operands.flatMap((operand) => operand.table ?? []));
  if (tables.size > 1) {
    const message = `${quote(typedText(scope, tree))} mixes rows of different tables. Use mean or interp to carry a value across.`;
    throw new Fault('domain', message, placeOf(scope, tree));
  }
  return [...tables][0];
}

/** The rows in which all the columns have values, with a warning for any passed over on the way. */
export function usableRows(columns: Slot[], what: string, tree: Tree, scope: Scope): Int32Array {
  const rows = completeRows(columns);
  const used = new Set(rows.length === columns[0].rows ? [] : rows);
  const skipped = used.size ? rowsWhere(columns[0].rows, (row) => !used.has(row)) : [];
  if (skipped.length) {
    const message = `${capitalized(rowList(skipped))} ${skipped.length === 1 ? 'has no value and is' : 'have no value and are'} left out of ${what}.`;
    scope.problems.push(warning('rows-left-out', message, placeOf(scope, tree)));
  }
  return rows;
}

function compileLookup(tree: Aggregate, [at, x, y]: Operand[], rows: Int32Array, scope: Scope) {
  requireAlike(scope, tree, at, x);
  const xs = x.slot.value;
  const sorted = rows.toSorted((a, b) => xs[a] - xs[b]);
  if (sorted.some((row, k) => k > 0 && xs[row] === xs[sorted[k - 1]])) {
    throw new Fault(
      'domain',
      `${quote(typedText(scope, x.tree))} holds the same value twice, so the look-up has no single answer.`,
      placeOf(scope, x.tree),
    );
  }
  const step = lookupStep(sorted);
  const slot = scope.model.program.emit(step, [at.slot, x.slot, y.slot], at.slot.rows);
  const isOnCorner = (value: number) => {
    const { bend = 0, slope = 0 } = step.segment(value, xs, y.slot.value) ?? {};
    return Math.abs(bend) > 0.2 * Math.abs(slope);
  };
  if (isUncertain(scope, at) && at.slot.value.some(isOnCorner)) {
    const message = `${quote(typedText(scope, at.tree))} falls on a row where the table bends sharply, so the mean of the two slopes is used. Go by the Monte Carlo check.`;
    scope.problems.push(warning('corner', message, placeOf(scope, at.tree)));
  }
  const outside = rowsWhere(
    slot.value.length,
    (row) => Number.isNaN(slot.value[row]) && !Number.isNaN(at.slot.value[row]),
  );
  if (outside.length) {
    const unit = shownUnit(x);
    const [first, last] = [sorted[0], sorted.at(-1)!].map((row) =>
      numberText(fromSi(xs[row], unit), 6, scope.model.settings.decimal),
    );
    const cause = `${quote(typedText(scope, at.tree))} is outside the table, which runs from ${first} to ${withUnit(last, unit.text)}.`;
    const fault = new Fault(
      'domain',
      slot.rows ? `In ${rowList(outside)}, ${cause}` : cause,
      placeOf(scope, at.tree),
    );
    if (!slot.rows) throw fault;
    scope.problems.push(fault.toProblem());
  }
  return { slot, parts: y.parts, table: at.table };
}

/** A closed loop, such as an engine's cycle, runs both ways on purpose. Rows out of order do so by accident. */
function checkOrder({ slot: { value }, tree }: Operand, rows: Int32Array, scope: Scope): void {
  const steps = Float64Array.from(rows.subarray(1), (row, k) => value[row] - value[rows[k]]);
  if (!steps.some((step) => step > 0) || !steps.some((step) => step < 0)) return;
  const message = `${quote(typedText(scope, tree))} goes both up and down the rows. They are taken in their order, so the area counts as negative where it goes down.`;
  scope.problems.push(note('read-as', message, placeOf(scope, tree)));
}

export function compileAggregate(tree: Aggregate, args: Operand[], scope: Scope): Operand {
  const columns = tree.name === 'interp' ? args.slice(1) : args;
  const single = columns.find((column) => column.table === undefined);
  if (single) {
    throw new Fault(
      'domain',
      `${tree.name} needs a column of a table, but ${quote(typedText(scope, single.tree))} is a single value.`,
      placeOf(scope, single.tree),
    );
  }
  commonTable(columns, tree, scope);
  const rows = usableRows(
    columns.map(({ slot }) => slot),
    quote(typedText(scope, tree)),
    tree,
    scope,
  );
  if (rows.length < columns.length) {
    throw new Fault(
      'missing-value',
      `${tree.name} needs at least ${columns.length === 1 ? 'one row' : 'two rows'} with values.`,
      placeOf(scope, tree),
    );
  }
  const common = {
    tree: { ...tree, args: args.map((arg) => arg.tree) },
    found: args.find((arg) => arg.found)?.found,
  };
  if (tree.name === 'interp') return { ...common, ...compileLookup(tree, args, rows, scope) };

  if (tree.name === 'trapz') checkOrder(args[1], rows, scope);
  const step =
    tree.name === 'trapz' ? trapeziumStep(rows) : sumStep(rows, tree.name === 'mean' ? 1 / rows.length : 1);
  const slot = scope.model.program.emit(
    step,
    args.map((arg) => arg.slot),
    0,
  );
  if (!Number.isFinite(slot.value[0]))
    throw new Fault(
      'domain',
      `${quote(typedText(scope, tree))} is too large to calculate.`,
      placeOf(scope, tree),
    );
  return { ...common, slot, parts: multiplyParts(args[0].parts, args[1]?.parts ?? [], 1) };
}

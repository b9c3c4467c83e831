/** Differences and areas. */
import { note, quote } from '../../problems.ts';
import { apply } from '../../program/arithmetic.ts';
import { shifted } from '../../program/assemble.ts';
import { rowsWhere } from '../../program/program.ts';
import { trapeziumStep } from '../../program/reductions.ts';
import { multiplyParts } from '../../units/choose.ts';
import { rowsFor } from '../column-statistics.ts';
import { placeOf, typedText, type ColumnCall, type Compiled, type Operand, type Scope } from '../operand.ts';
import { omittedIn } from '../selections.ts';

/** Each row less the one before it. Rows that are empty on purpose are stepped over. */
export function compileDifferences({ args: [{ slot, parts }], table, scope }: ColumnCall): Compiled {
  const { program } = scope.model;
  const omitted = omittedIn([slot], table);
  const from = new Int32Array(slot.rows).fill(-1);
  rowsWhere(slot.rows, (row) => !omitted(row)).forEach((row, k, rows) => (from[row] = rows[k - 1] ?? -1));
  return { slot: apply(program, 'subtract', slot, shifted(program, slot, from)), parts, table };
}

/** A closed loop, such as an engine's cycle, runs both ways on purpose. Rows out of order do so by accident. */
function checkOrder({ slot: { value }, tree }: Operand, rows: Int32Array, scope: Scope): void {
  const steps = Float64Array.from(rows.subarray(1), (row, k) => value[row] - value[rows[k]]);
  if (!steps.some((step) => step > 0) || !steps.some((step) => step < 0)) return;
  const message = `${quote(typedText(scope, tree))} goes both up and down the rows. They are taken in their order, so the area counts as negative where it goes down.`;
  scope.problems.push(note('read-as', message, placeOf(scope, tree)));
}

export function compileArea(call: ColumnCall): Compiled {
  const {
    args: [y, x],
    scope,
  } = call;
  const rows = rowsFor(call, [y, x]);
  checkOrder(x, rows, scope);
  const slot = scope.model.program.emit(trapeziumStep(rows), [y.slot, x.slot], 0);
  return { slot, parts: multiplyParts(y.parts, x.parts, 1) };
}

/** `interp`: a straight line between two rows of a look-up table. */
import { numberText, withUnit } from '../../notation/format.ts';
import { Fault, quote, warning } from '../../problems.ts';
import { rowsWhere } from '../../program/program.ts';
import { rowsText } from '../../program/quantities.ts';
import { lookupStep } from '../../program/reductions.ts';
import { fromSi } from '../../units/unit.ts';
import { rowsFor } from '../column-statistics.ts';
import { isUncertain, placeOf, typedText, type ColumnCall, type Compiled } from '../operand.ts';
import { requireAlike, shownUnit } from '../unit-checks.ts';

export function compileLookup(call: ColumnCall): Compiled {
  const {
    tree,
    args: [at, x, y],
    scope,
  } = call;
  const rows = rowsFor(call, [x, y]);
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
      slot.rows ? `In ${rowsText(at.table, outside)}, ${cause}` : cause,
      placeOf(scope, at.tree),
    );
    if (!slot.rows) throw fault;
    scope.problems.push(fault.toProblem());
  }
  return { slot, parts: y.parts, table: at.table };
}

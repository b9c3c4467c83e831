/** Comparisons, `if`, and whole numbers. Each is decided at the measured values, and has no error of its own. */
import { literalValue } from '../../expression/algebra.ts';
import { quote, warning } from '../../problems.ts';
import { aligned, apply } from '../../program/arithmetic.ts';
import { gapsOf, rowsWhere, type Slot } from '../../program/program.ts';
import { rowsText } from '../../program/quantities.ts';
import { overrideStep } from '../../program/reductions.ts';
import { acrossStep, REDUCERS } from '../../program/statistics.ts';
import { budgetOf, headline } from '../../propagation/budget.ts';
import { rowIntervals } from '../../propagation/rows.ts';
import { isDimensionless } from '../../units/dimension.ts';
import { soleSymbol } from '../../units/unit.ts';
import { placeOf, typedText, type ColumnCall, type Compiled, type Operand } from '../operand.ts';
import { requireAlike } from '../unit-checks.ts';
import { complaint, inUnitOf, unitShown } from './operands.ts';

/** A constant with a value for each row of the operands, empty where any of them is. */
function exactly({ scope }: ColumnCall, operands: Operand[], value: (...given: number[]) => number): Slot {
  const rows = Math.max(...operands.map(({ slot }) => slot.rows));
  const values = Float64Array.from({ length: rows || 1 }, (_, row) => {
    const given = operands.map(({ slot }) => slot.value[slot.rows && row]);
    return given.some(Number.isNaN) ? NaN : value(...given) + 0;
  });
  const { program } = scope.model;
  if (!rows) return program.constant(values[0]);
  const gap = gapsOf(operands.map(({ slot }) => slot));
  return program.emit({ ...overrideStep(() => undefined), gap }, [program.constant(values)], rows, values);
}

/** A converted value may miss a typed limit by a rounding error. */
const order = (a: number, b: number) => (Math.abs(a - b) <= 1e-12 * Math.abs(b) ? 0 : Math.sign(a - b));

export const compileComparison =
  (holds: (order: number) => boolean) =>
  (call: ColumnCall): Compiled => {
    const [a, b] = call.args;
    const sides = literalValue(a.tree) === undefined ? [a, inUnitOf(a, b, call)] : [inUnitOf(b, a, call), b];
    const slot = exactly(call, sides, (x, y) => Number(holds(order(x, y))));
    // To choose rows is the user's own decision, but a single value's branch is a result.
    if (!slot.rows)
      warnOfSteps(call, apply(call.scope.model.program, 'subtract', sides[0].slot, sides[1].slot), (gap) =>
        Number(holds(Math.sign(gap))),
      );
    return { slot, parts: [], table: call.table };
  };

/** In `a or b`, a row that lacks one may still hold by the other. */
export const compileJunction =
  (pick: (a: number, b: number) => number) =>
  (call: ColumnCall): Compiled => {
    const [a, b] = call.args.map(
      ({ slot }) =>
        (row: number) =>
          slot.value[slot.rows && row],
    );
    const values = Float64Array.from({ length: call.table?.count ?? 1 }, (_, row) => {
      const [least, most] = [0, 1].map((blank) =>
        pick(Number.isNaN(a(row)) ? blank : a(row), Number.isNaN(b(row)) ? blank : b(row)),
      );
      return least === most ? least : NaN;
    });
    return {
      slot: call.scope.model.program.constant(call.table ? values : values[0]),
      parts: [],
      table: call.table,
    };
  };

export function compileChoice({ args: [condition, a, b], tree, scope, table }: ColumnCall): Compiled {
  const { program } = scope.model;
  const { parts } = requireAlike(scope, tree, a, b);
  const [holds, ...branches] = aligned(program, [condition.slot, a.slot, b.slot]);
  const step = acrossStep(
    (row) => (Number.isNaN(holds.value[row]) ? [] : [1 - holds.value[row]]),
    () => REDUCERS.sum,
  );
  return { slot: program.emit(step, branches, holds.rows), parts, table };
}

/** An exact number must not hide that its operand could as well lie on the other side of a step. */
function warnOfSteps({ tree, scope, table }: ColumnCall, slot: Slot, step: (value: number) => number): void {
  const { model } = scope;
  const intervals = slot.rows
    ? rowIntervals(model, slot, model.settings.method)
    : [headline(model, budgetOf(model, slot))];
  const spanning = rowsWhere(
    intervals.length,
    (row) =>
      intervals[row] > 0 && step(slot.value[row] - intervals[row]) !== step(slot.value[row] + intervals[row]),
  );
  if (spanning.length === 0) return;
  const where = slot.rows ? `In ${rowsText(table, spanning)}, ` : '';
  const message = `${where}${quote(typedText(scope, tree))} could come out otherwise within the ± of what it is given, but is counted as exact.`;
  scope.problems.push(warning('corner', message, placeOf(scope, tree)));
}

/** 0.3/0.1 is a little under 3. */
const cleaned = (value: number) => Number(value.toPrecision(14));

const STEPS = {
  round: (value: number) => Math.sign(value) * Math.round(Math.abs(cleaned(value))),
  floor: (value: number) => Math.floor(cleaned(value)),
  ceil: (value: number) => Math.ceil(cleaned(value)),
  sign: Math.sign,
};

export const compileWhole =
  (name: keyof typeof STEPS) =>
  (call: ColumnCall): Compiled => {
    const {
      args: [given],
      scope,
      table,
    } = call;
    const unit = unitShown(given, scope);
    if (
      name !== 'sign' &&
      (!isDimensionless(unit.dimension) || (soleSymbol(unit.parts) && unit.factor !== 1))
    )
      throw complaint(
        call,
        `needs a plain number, but is given one in ${unit.text}. Divide it by the size of one step.`,
      );
    // The sign of a temperature is that of its number on its own scale.
    const slot = unit.offset
      ? apply(scope.model.program, 'subtract', given.slot, scope.model.program.constant(unit.offset))
      : given.slot;
    warnOfSteps(call, slot, STEPS[name]);
    return { slot: exactly(call, [{ ...given, slot }], STEPS[name]), parts: [], table };
  };

/** What is left has the sign of the step, and keeps the errors of both. */
export function compileRemainder(call: ColumnCall): Compiled {
  const {
    args: [x, typed],
    scope,
    table,
  } = call;
  const { program } = scope.model;
  const step = inUnitOf(x, typed, call, true);
  if (step.slot.value.includes(0)) throw complaint(call, 'divides by zero.');
  const ratio = apply(program, 'divide', x.slot, step.slot);
  warnOfSteps(call, ratio, STEPS.floor);
  const steps = exactly(call, [{ ...x, slot: ratio }], STEPS.floor);
  return {
    slot: apply(program, 'subtract', x.slot, apply(program, 'multiply', steps, step.slot)),
    parts: x.parts,
    table,
  };
}

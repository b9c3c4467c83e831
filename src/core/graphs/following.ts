/** A column that is calculated from x, and so has a value anywhere along it. */
import { aligned, apply } from '../program/arithmetic.ts';
import { dependencies, type Program, type Slot } from '../program/program.ts';

/** The columns on the way from x to another, in the order of their calculation. */
const stepsTo = (column: Slot, x: Slot): Slot[] =>
  dependencies([column], (slot) => slot === x || !slot.rows).filter((slot) => slot !== x && slot.rows);

/** Whether each row of a column is plain arithmetic on that row's x and on single values. */
export const followsFrom = (column: Slot, x: Slot): boolean =>
  stepsTo(column, x).every(({ step }) => step?.kind === 'spread' || step?.name || step?.calculation);

/** The same arithmetic at other values of x. It starts from the program, so every reading that was settled holds. */
export function followedAlong(program: Program, column: Slot, x: Slot, grid: Slot): Slot {
  const copies = new Map([[x, grid]]);
  for (const slot of stepsTo(column, x)) {
    const [step, args] = [slot.step!, slot.args.map((arg) => copies.get(arg) ?? arg)];
    const emitted = () => program.emit(step, aligned(program, [...args, grid]).slice(0, -1), grid.rows);
    copies.set(
      slot,
      step.kind === 'spread' ? args[0] : step.name ? apply(program, step.name, ...args) : emitted(),
    );
  }
  return aligned(program, [copies.get(column)!, grid])[0];
}

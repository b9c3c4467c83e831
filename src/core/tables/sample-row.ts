import { originOf } from '../program/assemble.ts';
import { dependencies, type Slot } from '../program/program.ts';
import type { ErrorSource, Model, Quantity } from '../program/quantities.ts';
import { pickStep, type OverrideStep } from '../program/reductions.ts';

const atRow = ({ perRow, ...source }: ErrorSource, row: number) => ({ ...source, standard: perRow![row] });

/** Whether one row depends on no other row. */
function standsAlone(column: Slot, row: number): boolean {
  const singles: Slot[] = [];
  const seen = new Set<string>();
  function isAlone(slot: Slot, at: number): boolean {
    const { step, args, rows } = slot;
    if (!rows) singles.push(slot);
    if (!rows || !step || seen.has(`${slot.id} ${at}`)) return true;
    seen.add(`${slot.id} ${at}`);
    if (step.kind === 'elementwise' || step.kind === 'spread') return args.every((arg) => isAlone(arg, at));
    const origin = originOf(slot, Int32Array.of(at));
    return origin ? isAlone(origin[0], origin[1][0]) : step.kind === 'assemble';
  }
  return isAlone(column, row) && dependencies(singles).every(({ rows }) => !rows);
}

/**
 * One row of a result as a single number, so that it can have a budget, working and a Monte Carlo check.
 * Its cells become inputs of their own, unless the row also depends on other rows.
 */
export function sampleRow<Q extends Quantity>({ program, inputs }: Model, result: Q, sampled: number): Q {
  if (!standsAlone(result.slot, sampled)) {
    const [origin] = originOf(result.slot, Int32Array.of(sampled)) ?? [];
    return {
      ...result,
      slot: origin && !origin.rows ? origin : program.emit(pickStep(sampled), [result.slot], 0),
    };
  }
  // The budget lists inputs in the order in which they were made, so the columns are copied in theirs.
  const rows = new Map([[result.slot, sampled]]);
  const slots = dependencies([result.slot], (slot) => !slot.rows).filter((slot) => slot.rows);
  const originAt = (slot: Slot) => originOf(slot, Int32Array.of(rows.get(slot)!));
  for (const slot of slots.toReversed().filter((each) => each.step)) {
    if (!rows.has(slot)) continue;
    const [origin, there] = originAt(slot) ?? [];
    if (origin) rows.set(origin, there![0]);
    else if (slot.step!.kind === 'elementwise') for (const arg of slot.args) rows.set(arg, rows.get(slot)!);
  }

  const copies = new Map<Slot, Slot>();
  const copyOf = (slot: Slot): Slot => copies.get(slot) ?? slot;
  function copy(slot: Slot, row: number): Slot {
    const { step, args, value } = slot;
    // A missing trial, or a cell whose error the scatter already holds, has no place in the budget.
    if (Number.isNaN(value[row]) || (step as OverrideStep | undefined)?.fixed?.(row) !== undefined)
      return program.constant(value[row]);
    if (step?.kind === 'spread') return args[0];
    if (step?.kind === 'assemble') return copyOf(originAt(slot)![0]);
    if (step) return program.emit(step.atRow?.(row) ?? step, args.map(copyOf), 0, value.slice(row, row + 1));
    const input = inputs.get(slot);
    const sources = input?.sources
      .map((source) => atRow(source, row))
      .filter(({ standard }) => standard || input.role !== 'mean');
    if (!input || (input.role === 'mean' && sources!.length === 0)) return program.constant(value[row]);
    const single = program.input(value[row]);
    const shared = input.shared!.map((source) => atRow(source, row));
    inputs.set(single, { ...input, slot: single, sources: sources!, shared, calibrated: undefined });
    return single;
  }
  for (const slot of slots) if (rows.has(slot)) copies.set(slot, copy(slot, rows.get(slot)!));
  return { ...result, slot: copyOf(result.slot) };
}

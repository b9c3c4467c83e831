/** Steps that move rows about: shifting them, putting a column together, and taking a group out of one. */
import { spread } from './arithmetic.ts';
import { gapsOf, mixing, Program, type Slot, type Step } from './program.ts';
import { pickStep } from './reductions.ts';

/** Row i is element `at[i]` of argument `which[i]`, or empty where `at[i]` is −1. With no `which` there is one argument. */
interface Picks {
  at: Int32Array;
  which?: Int32Array;
}

function pickingStep(kind: Step['kind'], { at, which }: Picks, gap?: Step['gap']): Step & Picks {
  return {
    kind,
    at,
    which,
    gap,
    forward(out, args, lanes) {
      for (let row = 0; row < at.length; row++) {
        const from = args[which?.[row] ?? 0];
        for (let lane = 0; lane < lanes; lane++)
          out[row * lanes + lane] = at[row] < 0 ? NaN : from[at[row] * lanes + lane];
      }
    },
    ...mixing((row, _, add) => at[row] >= 0 && add(which?.[row] ?? 0, at[row], 1)),
    uses: which && ((adjoint) => new Set(which.filter((_, row) => adjoint[row] !== 0 && at[row] >= 0))),
  };
}

/** Each row takes the value of the row that `from` names, or has none where that is −1. */
export function shifted(program: Program, column: Slot, from: Int32Array): Slot {
  const gap = (row: number) => (from[row] < 0 ? 'edge' : undefined);
  return program.emit(pickingStep('neighbours', { at: from }, gap), [column], column.rows);
}

/** A column put together from single numbers and from the rows of other columns, which keep their gaps. */
export function assemble(program: Program, args: Slot[], picks: Picks): Slot {
  const { at, which } = picks;
  const gaps: Step['gap'][] = [];
  function gap(row: number) {
    const place = which?.[row] ?? 0;
    return at[row] < 0 ? undefined : (gaps[place] ??= gapsOf([args[place]]))(at[row]);
  }
  return program.emit(pickingStep('assemble', picks, gap), args, at.length);
}

/** A column of single numbers. A row with none is empty. */
export function stacked(program: Program, singles: (Slot | undefined)[]): Slot {
  const none = program.constant(NaN);
  return assemble(
    program,
    singles.map((slot) => slot ?? none),
    { at: Int32Array.from(singles, (slot) => (slot ? 0 : -1)), which: Int32Array.from(singles.keys()) },
  );
}

/** Where all of some rows of an assembled column come from, if it is one place. */
export function originOf({ step, args }: Slot, rows: Int32Array): [Slot, Int32Array] | undefined {
  if (step?.kind !== 'assemble') return undefined;
  const { at, which } = step as Step & Picks;
  const place = which?.[rows[0]] ?? 0;
  const isAlike = rows.every((row) => at[row] >= 0 && (which?.[row] ?? 0) === place);
  return isAlike ? [args[place], rows.map((row) => at[row])] : undefined;
}

/**
 * Takes some rows out of columns, as shorter columns or, for `single`, as one number. Plain arithmetic is done again
 * on just those rows, so that work on a group is in proportion to the group, and sees no other group's errors.
 */
export function rowTaker(program: Program, rows: Int32Array, single = false): (column: Slot) => Slot {
  const count = single ? 0 : rows.length;
  const taken = new Map<Slot, Slot>();
  const repeated = (slot: Slot) => (single ? slot : spread(program, slot, count));

  function take(slot: Slot): Slot {
    const { step, args, value } = slot;
    if (step?.kind === 'spread') return repeated(args[0]);
    if (!single && rows.length === slot.rows && rows.every((row, at) => row === at)) return slot;
    if (step?.name) {
      const known = Float64Array.from(rows, (row) => value[row]);
      return program.emit(step, args.map(once), count, known);
    }
    const [origin, there] = originOf(slot, rows) ?? [];
    if (origin) return origin.rows ? rowTaker(program, there!, single)(origin) : repeated(origin);
    return single ? program.emit(pickStep(rows[0]), [slot], 0) : assemble(program, [slot], { at: rows });
  }
  const once = (slot: Slot): Slot => taken.get(slot) ?? taken.set(slot, take(slot)).get(slot)!;
  return once;
}

/**
 * A value used beside its own mean, as in x − mean(x). The mean's scatter holds the value's stated error, so the two
 * are correlated. For such a result the mean is taken apart again: into the stated errors, which come through the
 * values themselves, and the rest of the scatter. The mean's own interval stays what it was.
 */
import { memoized } from '../memo.ts';
import type { Id } from '../notation/ids.ts';
import { dependencies, rebuilt, type Slot } from '../program/program.ts';
import type { MeanRecord, Model, Result } from '../program/quantities.ts';
import { pullBack } from '../program/slopes.ts';
import { acrossStep, REDUCERS } from '../program/statistics.ts';
import { withFloors } from './floors.ts';
import { plusScatter } from './scatter-input.ts';

type Holds = NonNullable<MeanRecord['holds']>;

/** Whether any of a mean's values reaches the output by another route. */
function isUsedBeside(slopes: Map<Slot, Float64Array>, { down, shares, ownErrors, rowOf }: Holds): boolean {
  return [...ownErrors()].some(([input, isOwn]) => {
    const own = slopes.get(input.slot);
    const isUsed = (cell: number) => Math.abs(own![cell]) > 0 && isOwn(cell);
    if (!own) return false;
    return down && input.slot.rows
      ? down.some(isUsed)
      : own.some((_, cell) => isUsed(cell) && shares[rowOf(input, cell)]);
  });
}

/** The worst case ignores correlations. */
function withOwnMeans({ program, settings, means }: Model, output: Slot): Slot {
  if (settings.method === 'worst-case' || means.size === 0) return output;
  const holdsOf = ({ step }: Slot) => means.get(step!)?.holds;
  const seed = output.value.map((value) => Number(!Number.isNaN(value)));
  // The groups' means have no values in common, so one pass serves them all.
  const ownerOf = (slot: Slot) =>
    means.get(slot.step!)?.owner.group ? means.get(slot.step!)!.owner.id : slot;
  const slopesPast = memoized((owner: Id | Slot) =>
    pullBack(output, { seed: seed.slice(), stops: (slot) => ownerOf(slot) === owner }),
  );
  const apart = dependencies([output]).filter(
    (slot) => holdsOf(slot) && isUsedBeside(slopesPast(ownerOf(slot)), holdsOf(slot)!),
  );
  if (apart.length === 0) return output;
  const copies = new Map<Slot, Slot>();
  for (const mean of apart) {
    const { shares, asDiffering } = holdsOf(mean)!;
    const args = mean.args.with(0, rebuilt(program, [asDiffering], copies)[0]);
    const step = plusScatter((row) => Math.sqrt(1 - shares[row] ** 2));
    copies.set(mean, program.emit(step, args, mean.rows, mean.value));
  }
  const [copy] = rebuilt(program, [output], copies);
  const samples = apart.map((mean) => holdsOf(mean)!);
  if (!samples.every(({ down, rows }) => down && rows === output.rows)) return copy;
  // The rows of other groups, such as the samples beside the mean of some blanks, keep the mean whole.
  const inside = new Set(samples.flatMap(({ down }) => [...down!]));
  if (output.value.every((value, row) => Number.isNaN(value) || inside.has(row))) return copy;
  const choice = acrossStep(
    (row) => [Number(inside.has(row))],
    () => REDUCERS.sum,
  );
  return program.emit(choice, [output, copy], output.rows, output.value);
}

/** The output as it is to be reported. Later equations use the original. */
export const asReported = (model: Model, output: Slot): Slot =>
  withOwnMeans(model, withFloors(model, output));

const TAKEN_APART =
  'This uses values beside their own mean, whose scatter already holds their ±. That part is counted once, through the values, so the mean’s sensitivity is scaled down to leave the rest.';

/** The same for a result, whose working then says why a mean's sensitivity is not its plain derivative. */
export function resultAsReported(model: Model, result: Result): Result {
  const calibrated = withFloors(model, result.slot);
  const slot = withOwnMeans(model, calibrated);
  if (slot === calibrated) return slot === result.slot ? result : { ...result, slot };
  const readings = [...(result.definition.readings ?? []), TAKEN_APART];
  return { ...result, slot, definition: { ...result.definition, readings } };
}

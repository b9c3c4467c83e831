/** `median`, `sum`, `max` and their kin, down a column or across several values. */
import { Fault, note, quote, warning } from '../problems.ts';
import { completeRows, rowsWhere, type Slot } from '../program/program.ts';
import { rowsText } from '../program/quantities.ts';
import { REDUCERS } from '../program/statistics.ts';
import { placeOf, typedText, type ColumnCall, type Compiled, type Operand } from './operand.ts';
import { sampleAcross, sampleDown, withSharedErrorsJoined, type Sample } from './sample.ts';
import { meanOfRepeats } from './scatter.ts';
import { usableRows } from './selections.ts';

/** The rows that a function of whole columns works on. */
export function rowsFor({ tree, table, scope }: ColumnCall, columns: Operand[]): Int32Array {
  const slots = columns.map(({ slot }) => slot);
  const rows = usableRows(slots, table!, quote(typedText(scope, tree)), tree, scope);
  if (rows.length >= columns.length) return rows;
  const message = `${tree.name} needs at least ${columns.length === 1 ? 'one row' : 'two rows'} with values.`;
  throw new Fault('missing-value', message, placeOf(scope, tree));
}

export function sampleOf(call: ColumnCall): Sample {
  const { args, table, scope } = call;
  return args.length > 1
    ? sampleAcross(
        scope.model,
        args.map(({ slot }) => slot),
        table,
      )
    : sampleDown(scope.model, args[0], rowsFor(call, args));
}

/** A median is often taken for the best value of some repeats, whose scatter it does not count. */
export function compileMedian({ tree, scope }: ColumnCall, sample: Sample): Slot {
  if (meanOfRepeats(scope.model, sample).sets.some(({ scatterCounts }) => scatterCounts)) {
    const message = `The values in ${quote(typedText(scope, tree))} scatter by more than any stated ±, and a median counts only that ±. A mean counts their scatter.`;
    scope.problems.push(note('read-as', message, placeOf(scope, tree)));
  }
  return withSharedErrorsJoined(scope.model, sample).reduce(() => REDUCERS.median);
}

/** With only the stated errors carried through. */
export const compilePlain =
  (name: 'min' | 'max' | 'rms') =>
  ({ scope }: ColumnCall, sample: Sample): Slot =>
    withSharedErrorsJoined(scope.model, sample).reduce(() => REDUCERS[name]);

/** A mean may lack a trial, but a sum that lacks a term is another number. */
export function compileSum({ tree, table, scope }: ColumnCall, sample: Sample): Slot {
  const slot = sample.reduce(() => REDUCERS.sum);
  const short = rowsWhere(
    sample.rows,
    (row) => !Number.isNaN(slot.value[row]) && sample.valuesAt(row).length < sample.slots.length,
  );
  if (short.length) {
    const message = `In ${rowsText(table, short)}, a value is missing from ${quote(typedText(scope, tree))}, and counts as zero.`;
    scope.problems.push(warning('rows-left-out', message, placeOf(scope, tree)));
  }
  return slot;
}

export function compileCount(call: ColumnCall): Compiled {
  const { args, table, scope } = call;
  const { program } = scope.model;
  if (args.length === 1) return { slot: program.constant(completeRows([args[0].slot]).length), parts: [] };
  const { rows, valuesAt } = sampleOf(call);
  const counts = Float64Array.from({ length: rows || 1 }, (_, row) => valuesAt(row).length || NaN);
  return { slot: program.constant(rows ? counts : counts[0]), parts: [], table };
}

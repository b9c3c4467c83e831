/**
 * `stdev` and `sem`. The s of n repeats is uncertain by s/√(2(n − 1)) (JCGM 100, E.4.3). That holds the values' own
 * errors, so only shared ones, such as an error of scale, go on top.
 */
import type { Aggregate } from '../expression/tree.ts';
import { numberText, percentText, withUnit } from '../notation/format.ts';
import { Fault, note, quote } from '../problems.ts';
import { apply } from '../program/arithmetic.ts';
import type { Slot } from '../program/program.ts';
import type { ErrorSource } from '../program/quantities.ts';
import { bisect } from '../program/roots.ts';
import { REDUCERS } from '../program/statistics.ts';
import { chiSquaredTail } from '../statistics/distributions.ts';
import { SIGNIFICANCE } from '../statistics/significance.ts';
import { beside } from '../worksheet/paths.ts';
import { nameOf, unitOfValues } from './means.ts';
import { namedBy, placeOf, typedText, type ColumnCall, type Scope } from './operand.ts';
import { withoutOwnErrors, withSharedErrorsJoined, type Sample } from './sample.ts';
import { withScatter } from './scatter-input.ts';
import { asDifference } from './temperature.ts';

const FEW_VALUES = {
  kind: 'interval',
  index: 0,
  label: 'few values',
  shape: 'normal',
  dof: Infinity,
  level: 'first',
  isLimit: false,
  superseded: false,
} as const;

/** The 95 % limits of σ/s, by χ². */
const limitsOf = (dof: number): number[] =>
  [SIGNIFICANCE / 2, 1 - SIGNIFICANCE / 2].map((tail) =>
    bisect(0, 100, (ratio) => chiSquaredTail(dof / ratio ** 2, dof) < tail),
  );

/** Says what the ± stands for. No ± can show that σ may lie much further above s than below it. */
function explain(tree: Aggregate, subject: string, n: number, scope: Scope): void {
  const differ = scope.replies?.mean === 'differ';
  const [low, high] = limitsOf(n - 1).map((ratio) => numberText(ratio, 2, scope.model.settings.decimal));
  const doubt = percentText(1 / Math.sqrt(2 * (n - 1)), scope.model.settings.decimal);
  const message = differ
    ? `The values in ${quote(typedText(scope, tree))} are taken to really differ, so its ± holds only their stated errors.`
    : `${subject} From ${n} values it is known only to about ${doubt}, which its ± counts. At 95 %, the true figure lies between ${low} and ${high} times this one.`;
  const field = beside(scope.field, 'replies.mean');
  const fix = differ
    ? { label: 'They are repeats of one value', field, text: 'repeats' }
    : { label: 'The values really differ', field, text: 'differ' };
  scope.problems.push({ ...note('few-readings', message, placeOf(scope, tree, [fix])), question: true });
}

export function compileDeviation({ tree, args: [first], scope }: ColumnCall, typed: Sample): Slot {
  const { model } = scope;
  const { rows } = typed;
  const text = typedText(scope, tree);
  const counts = Float64Array.from({ length: rows || 1 }, (_, row) => typed.valuesAt(row).length);
  if (!rows && counts[0] < 2)
    throw new Fault(
      'missing-value',
      `${quote(text)} needs at least two values to see their scatter.`,
      placeOf(scope, tree),
    );
  const isOfMean = tree.name === 'sem';
  const sample = withSharedErrorsJoined(model, typed);
  const asDiffering = sample.reduce(() => REDUCERS.stdev);
  const unit = asDifference(unitOfValues(first, scope));
  const roots = counts.map(Math.sqrt);
  const finished = (slot: Slot) =>
    isOfMean ? apply(model.program, 'divide', slot, model.program.constant(rows ? roots : roots[0])) : slot;

  const perRow = asDiffering.value.map((s, row) => s / Math.sqrt(2 * (counts[row] - 1)) || 0);
  const source: ErrorSource = rows
    ? { ...FEW_VALUES, standard: 1, perRow }
    : { ...FEW_VALUES, standard: perRow[0] };
  const named = isOfMean ? namedBy(scope, text.replace(/^\w+/, 'stdev')) : nameOf(tree, scope);
  const shared = sample.reduce(() => REDUCERS.stdev, withoutOwnErrors(model, sample), asDiffering);
  // Values that are all alike leave nothing to be uncertain of.
  if (!perRow.some(Boolean)) return finished(shared);
  const slot = finished(
    scope.replies?.mean === 'differ'
      ? asDiffering
      : withScatter(model, typed, shared, asDiffering, {
          ...named,
          role: 'deviation',
          unit,
          sources: [source],
        }),
  );

  const size = withUnit(numberText(slot.value[0] / unit.factor, 3, model.settings.decimal), unit.text);
  const subject = `${quote(text)} is ${rows ? 'worked out in each row' : size}.`;
  explain(tree, subject, counts[perRow.findIndex(Boolean)], scope);
  return slot;
}

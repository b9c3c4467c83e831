import { asReported } from '../model/beside-mean.ts';
import { sampleDown } from '../model/sample.ts';
import { meanOfRepeats } from '../model/scatter.ts';
import { idOf } from '../notation/ids.ts';
import { apply } from '../program/arithmetic.ts';
import { completeRows, type Slot } from '../program/program.ts';
import type { MeanRecord, Model, Quantity } from '../program/quantities.ts';
import { budgetOf } from '../propagation/budget.ts';
import type { TTest } from '../report/repeats.ts';
import { tTest } from '../statistics/tests.ts';

/** A value from outside the worksheet, in SI, independent of everything on it. */
export interface Outside {
  value: number;
  standard: number;
}

/** The t-test of `a − b`, propagated as a whole so that shared errors cancel. For two means it is Welch's. */
export function testDifference(model: Model, a: Slot, b: Slot | Outside): TTest {
  const [slot, outside] =
    'standard' in b ? [a, b] : [apply(model.program, 'subtract', a, b), { value: 0, standard: 0 }];
  const { combiner, effects } = budgetOf(model, asReported(model, slot));
  const { total, dof } = combiner.evaluate(combiner.sums('gum')[0], effects);
  const standard = Math.hypot(total, outside.standard);
  return tTest(slot.value[0] - outside.value, standard, dof * (standard / total) ** 4);
}

/** The column that a result is simply the mean of. */
function columnOf({ means }: Model, { slot }: Quantity): MeanRecord['column'] {
  const mean = means.get(slot.step!);
  return mean?.report(0)?.differ === false ? mean.column : undefined;
}

/** For the means of two columns with the same rows: the t-test of the mean of their differences. */
export function testPairs(model: Model, a: Quantity, b: Quantity): (TTest & { n: number }) | undefined {
  const [first, second] = [a, b].map((each) => columnOf(model, each));
  if (!first || !second || first.table !== second.table) return undefined;
  const differences = apply(model.program, 'subtract', first.slot, second.slot);
  const rows = completeRows([differences]);
  if (rows.length < 2 || [first, second].some((each) => completeRows([each.slot]).length > rows.length))
    return undefined;
  const mean = meanOfRepeats(model, sampleDown(model, { ...first, slot: differences }, rows)).asRepeats(
    { id: idOf('mean of differences'), name: 'differences' },
    a.unit,
  );
  return { ...testDifference(model, mean, { value: 0, standard: 0 }), n: rows.length };
}

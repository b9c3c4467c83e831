/** Each column's statistics by label, and the tests between its groups. */
import type { BuiltModel } from '../build.ts';
import { groupText, labelKey } from '../expression/columns.ts';
import { testRepeats } from '../model/means.ts';
import { sampleDown } from '../model/sample.ts';
import { asListed } from '../model/floors.ts';
import { meanOfRepeats } from '../model/scatter.ts';
import { idOf, partOf } from '../notation/ids.ts';
import { testDifference } from '../planning/difference.ts';
import { attempt, Fault } from '../problems.ts';
import type { Slot } from '../program/program.ts';
import type { LabelGroup, Model, Quantity, Rows } from '../program/quantities.ts';
import { budgetOf, headline } from '../propagation/budget.ts';
import { stated } from '../propagation/estimate.ts';
import type { Grouping, GroupReport } from '../report/repeats.ts';
import { fromSi } from '../units/unit.ts';

/** Labels that hardly repeat only name their rows, and each group costs a pass over the table. */
const MOST_GROUPS = 60;
const MOST_GROUPS_PAIRED = 8;
const MOST_CELLS = 400_000;
/** A longer column is a logger's, not a set of repeats. */
const MOST_ROWS_SUMMARISED = 1000;

function describeGroup(model: Model, column: Quantity, { label, rows: all }: LabelGroup, text: string) {
  const { slot, unit } = column;
  const rows = all.filter((row) => Number.isFinite(slot.value[row]));
  if (rows.length === 0) return [];
  const sample = sampleDown(model, column, Int32Array.from(rows));
  const mean = meanOfRepeats(model, sample);
  const named = { id: idOf(`mean(${text})`, partOf(column.id)), name: `mean(${text})` };
  const average = mean.asRepeats(named, unit);
  model.means.set(average.step!, { report: () => undefined, owner: named, holds: mean.holds });
  const interval = headline(model, budgetOf(model, average)) / unit.factor;
  const [set] = mean.sets;
  if (!Number.isFinite(interval + average.value[0] + set.sd)) return [];
  const { value, rounded } = stated(model, fromSi(average.value[0], unit), interval);
  const outlier = testRepeats(sample, set, unit);
  const sd = set.n > 1 ? set.sd / unit.factor : null;
  const report: GroupReport = {
    label,
    text,
    rows,
    n: set.n,
    mean: value,
    sd,
    interval,
    rounded,
    isStated: !set.scatterCounts && set.statedInterval > 0,
    ...(outlier && { outlier }),
  };
  // A t-test goes by the standard error, even where the intervals are half-ranges.
  const tested: Slot =
    model.settings.spread === 'standard-error'
      ? average
      : meanOfRepeats(model, sample, 'standard-error').asRepeats(named, unit);
  return { report, tested };
}

function describeGrouping(model: Model, column: Quantity, by: Rows['labels'][number]): Grouping {
  const table = column.table!;
  const elsewhere = new Set(
    table.labels.flatMap((other) => (other === by ? [] : other.groups.map(({ label }) => labelKey(label)))),
  );
  const groups = by.groups.flatMap((group) => {
    const text =
      by.name === '' && group.label === ''
        ? column.name
        : groupText(column.name, group.label, elsewhere.has(labelKey(group.label)) ? by.name : undefined);
    return describeGroup(model, column, group, text);
  });
  const pairs = (groups.length > MOST_GROUPS_PAIRED ? [] : groups).flatMap((a, i) =>
    groups.flatMap((b, k) =>
      k > i && a.report.n > 1 && b.report.n > 1
        ? {
            between: [i, k] as [number, number],
            difference: a.report.mean - b.report.mean,
            ...testDifference(model, a.tested, b.tested),
          }
        : [],
    ),
  );
  return {
    table: table.index,
    id: column.id,
    by: by.name,
    of: column.name,
    unit: column.unit.text,
    groups: groups.map(({ report }) => report),
    pairs,
  };
}

/** Groupings are offered unasked, so one that is too large to work out is simply absent. */
export function describeGroupings(model: BuiltModel): Grouping[] {
  const typed = model.columns
    .flat()
    .map((column) => column && { ...column, slot: asListed(model, column.slot) });
  const columns = [...typed, ...model.results].filter((each) => each?.slot.rows) as Quantity[];
  let cells = 0;
  return columns.flatMap((column) => {
    const { count, grouping: own } = column.table!;
    // In a table of groups, the key only names the rows.
    const labels = column.table!.labels.slice(own ? 1 : 0);
    const whole =
      count > MOST_ROWS_SUMMARISED
        ? []
        : [{ name: '', groups: [{ label: '', rows: [...column.slot.value.keys()] }] }];
    return [...labels, ...whole].flatMap((by) => {
      if (by.groups.length > MOST_GROUPS || (cells += count * by.groups.length) > MOST_CELLS) return [];
      const grouping = attempt(() => describeGrouping(model, column, by));
      return grouping instanceof Fault || grouping.groups.length === 0 ? [] : grouping;
    });
  });
}

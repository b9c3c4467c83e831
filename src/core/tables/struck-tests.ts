/** A struck row no longer shows in any statistic, but a report should still give the test that it failed. */
import type { Model } from '../program/quantities.ts';
import type { Grouping } from '../report/repeats.ts';
import type { ColumnReport } from '../report/report.ts';
import { outlierTest } from '../statistics/tests.ts';

export function withStruckTests(
  { tables }: Model,
  groupings: Grouping[],
  columns: ColumnReport[],
): Grouping[] {
  return groupings.map((grouping) => {
    const { values, struck = [] } =
      columns.find(({ id, table }) => id === grouping.id && table === grouping.table) ?? {};
    const labelled = tables[grouping.table].labels.find(({ name }) => name === grouping.by)?.groups;
    const groups = grouping.groups.map((group) => {
      const members = labelled?.find(({ label }) => label === group.label)?.rows;
      const struckTests = struck
        .filter(({ row }) => members?.includes(row) ?? true)
        .flatMap(({ row, value }) => {
          const test = outlierTest([...group.rows.map((each) => values![each]), value], [...group.rows, row]);
          return test?.position === row ? test : [];
        });
      return struckTests.length ? { ...group, struckTests } : group;
    });
    return { ...grouping, groups };
  });
}

import type { BuiltModel } from '../build.ts';
import { struckNotes } from '../model/outliers.ts';
import type { ColumnReport } from '../report/report.ts';
import type { Worksheet } from '../worksheet/types.ts';
import { describeColumns, describeTables } from './columns.ts';
import { describeGroupings } from './groups.ts';
import { withStruckTests } from './struck-tests.ts';
import { withStruckRows } from './struck.ts';

/** The report's part on the tables. `calculated` are their columns that come from equations. */
export function describeData(worksheet: Worksheet, model: BuiltModel, calculated: ColumnReport[]) {
  model.problems.push(...struckNotes(worksheet.tables!));
  const groupings = describeGroupings(model);
  const columns = withStruckRows(worksheet, model, [...describeColumns(model), ...calculated]);
  return { groupings: withStruckTests(model, groupings, columns), columns, tables: describeTables(model) };
}

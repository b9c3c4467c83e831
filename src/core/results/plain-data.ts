import { finiteOrNull, identityOf } from '../propagation/estimate.ts';
import {
  NO_SINGLE_VALUE,
  type ColumnReport,
  type FitReport,
  type PageReport,
  type PerRow,
  type Report,
  type ResultReport,
} from '../report/report.ts';

const listed = (values: Float64Array) => Array.from(values, finiteOrNull);

const plainFit = ({ limits, groups, ownBars, ...fit }: FitReport<Float64Array>): FitReport => ({
  ...fit,
  response: {
    ...fit.response,
    values: listed(fit.response.values),
    intervals: listed(fit.response.intervals),
  },
  ...(groups && { groups: groups.map((each) => each && plainFit(each)) }),
  ...(ownBars && { ownBars: { ...(ownBars.x && { x: listed(ownBars.x) }), y: listed(ownBars.y) } }),
  rows: listed(fit.rows),
  residuals: listed(fit.residuals),
  ...(limits && { limits: { ...limits, boxes: { x: listed(limits.boxes.x), y: listed(limits.boxes.y) } } }),
});

/** The report as scripts get it: ordinary lists that survive JSON, with each result's rows in the result. */
export function asPlainData({ columns, tables, graphs: _, ...report }: PageReport): Report {
  function rowsOf({ values, intervals, flagged, table }: ColumnReport) {
    const rows = [];
    for (let row = 0; row < values.length; row++)
      rows.push({ value: finiteOrNull(values[row]), interval: finiteOrNull(intervals[row]) });
    const { groups } = tables[table];
    return { rows, flagged, ...(groups && { groups: groups.labels }) };
  }
  const parameters = columns.flatMap((column): PerRow | [] => {
    const { fit, unit, provisional } = column;
    const common = { ...identityOf(column), unit, ...(provisional && { provisional }) };
    return fit === undefined ? [] : { ...NO_SINGLE_VALUE, ...common, equation: -1, fit, ...rowsOf(column) };
  });
  const results = report.results
    .map((result): ResultReport =>
      result.kind === 'rows'
        ? { ...result, ...rowsOf(columns.findLast(({ id, isCopy }) => id === result.id && !isCopy)!) }
        : result,
    )
    .concat(parameters);
  const fits = report.fits.map((fit) => fit && plainFit(fit));
  return { ...report, results, fits };
}

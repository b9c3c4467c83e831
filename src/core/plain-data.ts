import { finiteOrNull } from './propagation/estimate.ts';
import type { PageReport, Report } from './report.ts';

const listed = (values: Float64Array) => Array.from(values, finiteOrNull);

/** The report as scripts get it: ordinary lists that survive JSON, with each result's rows in the result. */
export function asPlainData({ columns, ...report }: PageReport): Report {
  const results = report.results.map((result) => {
    if (result.kind !== 'rows') return result;
    const { values, intervals, flagged } = columns.findLast(({ name }) => name === result.name)!;
    const rows = [];
    for (let row = 0; row < values.length; row++)
      rows.push({ value: finiteOrNull(values[row]), interval: finiteOrNull(intervals[row]) });
    return { ...result, rows, flagged };
  });
  const fits = report.fits.map(
    (fit) =>
      fit && {
        ...fit,
        response: {
          ...fit.response,
          values: listed(fit.response.values),
          intervals: listed(fit.response.intervals),
        },
        residuals: listed(fit.residuals),
      },
  );
  return { ...report, results, fits };
}

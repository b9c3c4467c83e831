import type { PageReport, Report, Series } from './report.ts';

function listed(values: Float64Array): Series {
  const list: Series = [];
  for (const value of values) list.push(Number.isFinite(value) ? value + 0 : null);
  return list;
}

const withLists = <T extends { values: Float64Array; intervals: Float64Array }>(
  item: T,
): Omit<T, 'values' | 'intervals'> & { values: Series; intervals: Series } => ({
  ...item,
  values: listed(item.values),
  intervals: listed(item.intervals),
});

/** The report as scripts get it: ordinary lists that survive JSON, and `rows` on each result per row. */
export function asPlainData(report: PageReport): Report {
  const columns = report.columns.map(withLists);
  const results = report.results.map((result) => {
    if (result.kind !== 'rows') return result;
    const { values, intervals } = columns.findLast(({ name }) => name === result.name)!;
    return { ...result, rows: values.map((value, row) => ({ value, interval: intervals[row] })) };
  });
  const fits = report.fits.map(
    (fit) => fit && { ...fit, response: withLists(fit.response), residuals: listed(fit.residuals) },
  );
  return { ...report, results, columns, fits };
}

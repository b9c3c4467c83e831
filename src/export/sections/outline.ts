/** Which of a worksheet's results the report is about, and which only lead to them. */
import { idOf } from '../../core/doors/notation.ts';
import type { Estimate, PageReport } from '../../core/doors/report.ts';
import { inReadingOrder } from '../../describe/numbers.ts';
import { estimatesOf, type Material } from './blocks.ts';

const hasRows = (estimate: Estimate) => 'row' in estimate;

/** The uncertain results that no equation goes on from: the single values, or with none of those, the columns. */
export function finalResults(report: PageReport): Estimate[] {
  const needed = new Set(report.equations.flatMap(({ needs }) => needs));
  const all = inReadingOrder(estimatesOf(report), (estimate) => estimate, report);
  const ends = all.filter(({ id }) => !needed.has(id));
  const uncertain = ends.filter(({ interval }) => interval > 0);
  return [uncertain.filter((each) => !hasRows(each)), uncertain, ends].find(({ length }) => length) ?? all;
}

/** The one that was asked for, a handout's, or else the last. */
export function mainResult({ report, worksheet, sample }: Material): Estimate | undefined {
  const named = (name = '') => estimatesOf(report).find((each) => each.id === idOf(name));
  return named(sample) ?? named(worksheet.handout?.result) ?? finalResults(report).at(-1);
}

/** The calculated column, if any, that a single value comes from by a mean or a fit. Its working does not show one. */
export function columnBehind(estimate: Estimate, report: PageReport): Estimate | undefined {
  if (hasRows(estimate)) return undefined;
  const columns = new Map(
    estimatesOf(report)
      .filter(hasRows)
      .map((each) => [each.id, each]),
  );
  const statements = [...report.equations, ...report.models];
  const names = new Set([estimate.id]);
  for (const name of names) {
    if (columns.get(name)?.interval) return columns.get(name);
    for (const need of statements.find(({ gives }) => gives.includes(name))?.needs ?? []) names.add(need);
  }
  return undefined;
}

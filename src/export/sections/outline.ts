/** Which of a worksheet's results the report is about, and which only lead to them. */
import { idOf, type Id } from '../../core/doors/notation.ts';
import type { Estimate } from '../../core/doors/report.ts';
import { trialsOf } from '../../core/doors/worksheet.ts';
import { inReadingOrder, ranked } from '../../describe/numbers.ts';
import { estimatesIn, estimatesOf, fitsIn, ownIn, type Material } from './blocks.ts';

const hasRows = (estimate: Estimate) => 'row' in estimate;

/**
 * The part's uncertain results that nothing in it goes on from: the single values, or with none of those, the columns.
 * Where all of them lead to a fit, it is the column that is fitted.
 */
export function finalResults(material: Material): Estimate[] {
  const { report } = material;
  const needed = new Set(
    ownIn(material, [...report.equations, ...report.models]).flatMap(({ needs }) => needs),
  );
  const all = inReadingOrder(estimatesIn(material), (estimate) => estimate, report);
  const ends = all.filter(({ id }) => !needed.has(id));
  const uncertain = ends.filter(({ interval }) => interval > 0);
  const singles = all.filter((each) => !hasRows(each) && each.interval > 0);
  // A value that is compared with another is handed in, whatever else is made of it.
  const stated = singles.filter((each) => ends.includes(each) || each.comparisons?.length);
  const fits = fitsIn(material);
  const isFitted = ({ id, interval }: Estimate) =>
    interval > 0 && fits.some(({ response }) => response.id === id);
  const rest = fits.length ? all.filter(isFitted) : all;
  return [stated, uncertain, ends].find(({ length }) => length) ?? rest;
}

/** A column that only rescales another, as n = q/e does, shows nothing of how the ± arises. The other one does. */
function carrierOf(estimate: Estimate, material: Material): Estimate {
  const { worksheet, report } = material;
  const trials = (worksheet.tables ?? []).flatMap((_, index) => trialsOf(worksheet, index));
  const isUncertain = (id: Id) =>
    estimatesOf(report).some((each) => each.id === id && each.interval > 0) ||
    estimate.contributions.some((each) => each.id === id && each.byMethod.share > 0.005);
  const [only, another] = report.equations[estimate.equation].needs.filter(
    (id) => id !== estimate.id && isUncertain(id),
  );
  const earlier = another ? undefined : estimatesIn(material).find(({ id }) => id === only);
  if (!earlier || !hasRows(earlier) || !hasRows(estimate)) return estimate;
  const carrier = carrierOf(earlier, material);
  const isCombined =
    ranked(carrier).length > 1 && !trials.some(({ equation }) => equation === carrier.equation);
  return isCombined ? carrier : estimate;
}

/** The one that was asked for, a handout's, or else the one that carries the part. */
export function mainResult(material: Material): Estimate | undefined {
  const own = estimatesIn(material);
  const named = (name = '') => own.find((each) => each.id === idOf(name));
  const last = finalResults(material).at(-1) ?? own.findLast(({ interval }) => interval > 0);
  return (
    named(material.sample) ?? named(material.worksheet.handout?.result) ?? (last && carrierOf(last, material))
  );
}

/** The calculated column, if any, that a single value comes from by a mean or a fit. Its working does not show one. */
export function columnBehind(estimate: Estimate, material: Material): Estimate | undefined {
  const { report } = material;
  if (hasRows(estimate)) return undefined;
  const columns = new Map(
    estimatesIn(material)
      .filter(hasRows)
      .map((each) => [each.id, each]),
  );
  const statements = [...report.equations, ...report.models];
  const names = new Set([estimate.id]);
  for (const name of names)
    for (const need of statements.find(({ gives }) => gives.includes(name))?.needs ?? []) names.add(need);
  const behind = [...names].flatMap((name) => columns.get(name) ?? []);
  // One with no ± is still worked if it is what is averaged.
  const isAveraged = ({ id }: Estimate) =>
    estimate.scatter && report.equations[estimate.equation].needs.includes(id);
  return behind.find(({ interval }) => interval > 0) ?? behind.find(isAveraged);
}

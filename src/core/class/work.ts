/** One student's worksheet, worked out. */
import { prepare } from '../analyze.ts';
import { readLink } from '../import/read-worksheet.ts';
import { idOf } from '../notation/ids.ts';
import { Fault, withWaitingAsMissing } from '../problems.ts';
import type { Estimate, PageReport } from '../report/report.ts';
import { sameDimension, TEMPERATURE } from '../units/dimension.ts';
import { readUnit } from '../units/read-unit.ts';
import { NO_UNIT, type Unit } from '../units/unit.ts';
import { LIMITS } from '../worksheet/limits.ts';
import { withValueAt } from '../worksheet/paths.ts';
import type { Worksheet } from '../worksheet/types.ts';
import { sizeOf, TOO_MANY_CELLS } from './size.ts';

export interface Work {
  worksheet: Worksheet;
  report: PageReport;
}

export function workOn(worksheet: Worksheet): Work | Fault {
  try {
    const { report } = prepare(worksheet);
    return { worksheet, report: { ...report, problems: withWaitingAsMissing(report.problems) } };
  } catch (error) {
    // Only a bug comes here, and the rest of the class must not wait for its mending.
    return new Fault('internal', `Plusminus failed on this worksheet: ${error}`);
  }
}

const known = new Map<string, Work | Fault>();
let knownCells = 0;

/** It is remembered, and all is forgotten when there is more than any one class can hold. */
export function workOf(fragment: string): Work | Fault {
  if (known.has(fragment)) return known.get(fragment)!;
  if (knownCells > LIMITS.classCells || known.size >= 2 * LIMITS.handIns) {
    known.clear();
    knownCells = 0;
  }
  const restored = readLink(fragment);
  const work = restored instanceof Fault ? restored : workOn(restored.worksheet);
  known.set(fragment, work);
  knownCells += sizeOf(fragment);
  return work;
}

/** Each worksheet of a class, until together they pass the limit. */
export function worksOf(fragments: string[]): Map<string, Work | Fault> {
  let room: number = LIMITS.classCells;
  return new Map(
    [...new Set(fragments)].map((fragment) => [
      fragment,
      (room -= sizeOf(fragment)) < 0 ? TOO_MANY_CELLS : workOf(fragment),
    ]),
  );
}

/** The unit of something in a report. One that only its own worksheet defines counts as none. */
export function unitIn(text: string): Unit {
  const unit = readUnit(text);
  return unit instanceof Fault ? NO_UNIT : unit;
}

export const estimatesOf = ({ results }: PageReport): Estimate[] =>
  results.filter((result) => result.kind === 'estimate');

export const estimateNamed = (report: PageReport, name: string): Estimate | undefined =>
  estimatesOf(report).find(({ id }) => id === idOf(name));

/** Whether a result is a difference of temperatures, which is the same number in K as in °C. */
export function isRise(works: Work[], name: string): boolean {
  const work = works.find(({ report }) => estimateNamed(report, name)?.equation !== undefined);
  const estimate = work && estimateNamed(work.report, name);
  if (!estimate || !sameDimension(unitIn(estimate.unit).dimension, TEMPERATURE)) return false;
  const [kelvin, celsius] = ['K', '°C'].map((unit) => {
    const asked = workOn(withValueAt(work.worksheet, `equations.${estimate.equation!}.unit`, unit));
    const answer = asked instanceof Fault ? undefined : estimateNamed(asked.report, name);
    return answer && !answer.provisional ? answer.value : NaN;
  });
  return Math.abs(kelvin - celsius) < 1;
}

/** What the lab is for: the handout's result, one that is compared with a value, or the last that nothing else uses. */
export function mainEstimate({ worksheet, report }: Work): Estimate | undefined {
  const needed = new Set([...report.equations, ...report.models].flatMap(({ needs }) => needs));
  const estimates = estimatesOf(report);
  return (
    estimateNamed(report, worksheet.handout?.result ?? '') ??
    estimates.findLast(({ comparisons }) => comparisons?.length) ??
    estimates.findLast(({ id }) => !needed.has(id))
  );
}

/** The distinct items, the commonest first. */
export const byFrequency = <T>(items: readonly T[], keyOf: (item: T) => unknown = (item) => item) =>
  Array.from(grouped(items, keyOf).values(), (group) => ({ item: group[0], count: group.length })).toSorted(
    (a, b) => b.count - a.count,
  );

export const commonest = <T>(items: readonly T[], keyOf?: (item: T) => unknown): T | undefined =>
  byFrequency(items, keyOf)[0]?.item;

/** What more than half of the items are, if there is such a thing. */
export function majorityOf<T>(items: readonly T[], keyOf?: (item: T) => unknown): T | undefined {
  const [first] = byFrequency(items, keyOf);
  return first?.count > items.length / 2 ? first.item : undefined;
}

/** The items under each key, in their order. */
export function grouped<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** NaN for no numbers. */
export function medianOf(numbers: ArrayLike<number>): number {
  const sorted = Float64Array.from(numbers).filter(Number.isFinite).toSorted();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

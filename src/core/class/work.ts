/** One student's worksheet, worked out. */
import { prepare } from '../analyze.ts';
import { readLink } from '../import/read-worksheet.ts';
import { nameKey } from '../notation/names.ts';
import { Fault, withWaitingAsMissing } from '../problems.ts';
import type { Estimate, PageReport } from '../report/report.ts';
import { sameDimension, TEMPERATURE } from '../units/dimension.ts';
import { readUnit } from '../units/read-unit.ts';
import { NO_UNIT, type Unit } from '../units/unit.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import { withValueAt } from '../worksheet/paths.ts';
import type { Worksheet } from '../worksheet/types.ts';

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

function cellsIn(work: Work | Fault): number {
  if (work instanceof Fault) return 0;
  const { variables, tables = [] } = work.worksheet;
  return [
    ...variables.flatMap(({ sources = [] }) => sources.map(({ readings }) => readings)),
    ...tables.flatMap(({ columns }) => columns.map(({ values }) => values)),
    ...work.report.columns.map(({ index, values }) => (index === undefined ? values : [])),
  ].reduce((count, cells) => count + (cells?.length ?? 0), 0);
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
  knownCells += cellsIn(work);
  return work;
}

/** Each worksheet of a class, until together they pass the limit. */
export function worksOf(fragments: string[]): Map<string, Work | Fault> {
  const full = tooMany('cells in all the worksheets of a class', LIMITS.classCells);
  let room: number = LIMITS.classCells;
  return new Map(
    [...new Set(fragments)].map((fragment) => {
      const work = room < 0 ? full : workOf(fragment);
      return [fragment, (room -= cellsIn(work)) < 0 ? full : work];
    }),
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
  estimatesOf(report).find((estimate) => nameKey(estimate.name) === nameKey(name));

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
export function byFrequency<T>(items: readonly T[], keyOf: (item: T) => unknown = (item) => item) {
  const groups = new Map<unknown, { item: T; count: number }>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? { item, count: 0 };
    groups.set(keyOf(item), { ...group, count: group.count + 1 });
  }
  return [...groups.values()].toSorted((a, b) => b.count - a.count);
}

export const commonest = <T>(items: readonly T[], keyOf?: (item: T) => unknown): T | undefined =>
  byFrequency(items, keyOf)[0]?.item;

/** NaN for no numbers. */
export function medianOf(numbers: ArrayLike<number>): number {
  const sorted = Float64Array.from(numbers).filter(Number.isFinite).toSorted();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

import type { BuiltModel } from '../build.ts';
import { later } from '../later.ts';
import { groupAt, memberIn } from '../model/levels.ts';
import type { Subject } from '../monte-carlo/summary.ts';
import { partOf } from '../notation/ids.ts';
import { Fault, recording } from '../problems.ts';
import { dependencies } from '../program/program.ts';
import type { Result } from '../program/quantities.ts';
import type { Budget } from '../propagation/budget.ts';
import { cautionsFor, differentiate, fieldOf } from '../propagation/cautions.ts';
import { estimateOf, identityOf, valueOf, type FirstOrder } from '../propagation/estimate.ts';
import { extremesOf, jitterOf } from '../propagation/jitter.ts';
import {
  NO_SINGLE_VALUE,
  type BareValue,
  type ColumnReport,
  type Estimate,
  type ResultReport,
} from '../report/report.ts';
import type { Path } from '../worksheet/paths.ts';
import { isBlank, type Equation, type Worksheet } from '../worksheet/types.ts';

/** A result as a single number: itself, or its sample row. */
interface Single {
  /** With the names of the result's own part and group in view. */
  model: BuiltModel;
  result: Result;
  row: number;
  column?: ColumnReport;
}

const NO_WORKING: Pick<Estimate, 'working' | 'formulas'> = {
  working: [],
  formulas: { value: null, slopes: [], scales: [] },
};

/** The planning and judging that the equation asks for. Each part fails on its own. */
function plansFor(
  worksheet: Worksheet,
  { model, result, row }: Single,
  estimate: FirstOrder,
  budget: Budget,
): Partial<Estimate> {
  const equation = worksheet.equations[estimate.equation];
  const part = <T>(key: Path<Equation>, isWanted: unknown, read: () => T) => {
    return isWanted ? recording(model.problems, `equations.${estimate.equation}.${key}`, read) : undefined;
  };
  const target = part('target', !isBlank(equation.target), () =>
    later().readTarget(model, result, equation.target!),
  );
  const control = part('repeats', equation.repeats, () =>
    later().controlOf(model, result, budget, equation.repeats!, `equations.${estimate.equation}.repeats`),
  );
  const sweep = part('sweep', equation.sweep, () =>
    later().sweepOf(worksheet, model, result, estimate, row, target),
  );
  return {
    ...part('target', target, () => later().planFor(result, estimate, budget, target!)),
    ...(equation.compare && later().compare(worksheet, model, result, estimate, row)),
    ...(control && { control }),
    ...(sweep && { sweep }),
  };
}

/** How many rows from the middle on are tried as a typical one. */
const MOST_ROWS_TRIED = 50;
/** Under this share of the middle row, the first is only the noise that a curve starts from. */
const SLIGHT = 0.002;

/**
 * The row asked for, if it has an interval, or else the first that does. A row with a zero on the way, as in
 * (50 − 50)/50, shows nothing, so then it is one from the middle.
 */
function chooseRow({ slot }: Result, { intervals }: ColumnReport, asked: string | undefined): number {
  if (Number.isFinite(intervals[Number(asked) - 1])) return Number(asked) - 1;
  const first = intervals.findIndex(Number.isFinite);
  const columns = dependencies([slot], ({ rows }) => !rows).filter(
    ({ rows, value }) => rows === slot.rows && value.some(Boolean),
  );
  const isTypical = (row: number) =>
    Number.isFinite(intervals[row]) && columns.every(({ value }) => value[row] !== 0);
  const isSlight = Math.abs(slot.value[first]) < SLIGHT * Math.abs(slot.value[slot.rows >> 1]);
  if (first < 0 || (isTypical(first) && !isSlight)) return first;
  const tried = Array.from(
    { length: Math.min(MOST_ROWS_TRIED, slot.rows) },
    (_, at) => ((slot.rows >> 1) + at) % slot.rows,
  );
  const hasValue = (row: number) => Number.isFinite(intervals[row]) && slot.value[row] !== 0;
  return tried.find(isTypical) ?? [first, ...tried].find(hasValue) ?? first;
}

function singleOf(
  worksheet: Worksheet,
  whole: BuiltModel,
  defined: Result,
  thresholds: (number | undefined)[],
): Single | undefined {
  const model = { ...whole, view: { part: partOf(defined.id) } };
  const result = model.means.size || model.isCalibrated ? later().resultAsReported(model, defined) : defined;
  if (!result.table) return { model, result, row: 0 };
  const column = later().describeRows(model, result, thresholds[result.table.index]);
  const row = chooseRow(result, column, worksheet.equations[result.definition.equation].row);
  if (row < 0) return { model, result, row, column };
  const group = groupAt(model, result, row);
  const { tree } = memberIn(group, result).definition!;
  const sample = { ...later().sampleRow(model, result, row), definition: { ...result.definition, tree } };
  return { model: { ...model, view: { ...model.view, group } }, result: sample, row, column };
}

export function describeResults(
  worksheet: Worksheet,
  whole: BuiltModel,
  isBrief = false,
): { results: ResultReport[]; columns: ColumnReport[]; subjects: Subject[] } {
  const thresholds = (worksheet.tables ?? []).map((table, index) =>
    later().readThreshold(whole, table, index),
  );
  const singles = whole.results.flatMap(
    (defined) =>
      (defined &&
        recording(whole.problems, fieldOf(defined), () => singleOf(worksheet, whole, defined, thresholds))) ??
      [],
  );
  const valued = singles.filter(({ row }) => row >= 0);
  const jitter = jitterOf(
    whole,
    valued.map(({ result }) => result.slot),
  );
  const budgets = new Map(valued.map(({ model, result }) => [result, differentiate(model, result)]));
  const extremes = extremesOf(
    whole,
    new Map([...budgets].flatMap(([{ slot }, budget]) => (budget instanceof Fault ? [] : [[slot, budget]]))),
    jitter,
  );
  const named = new Set([...whole.quantities.values()].map((quantity) => quantity?.slot));
  const subjects: Subject[] = [];

  function describe(single: Single): Estimate | BareValue {
    const { model, result, row, column } = single;
    const budget = budgets.get(result)!;
    if (budget instanceof Fault) {
      model.problems.push(budget.toProblem());
      const { unit, definition } = result;
      return {
        kind: 'value',
        ...identityOf(result),
        unit: unit.text,
        equation: definition.equation,
        value: valueOf(result),
        interval: null,
        text: null,
        contributions: [],
      };
    }
    const unfolded = estimateOf(model, result, budget, jitter, extremes.get(result.slot)!);
    const estimate = model.fits.length ? later().withFitsFolded(model, result, budget, unfolded) : unfolded;
    const hasMeans = model.means.size > 0;
    const defined = model.results[result.definition.equation]!;
    const scatter = hasMeans && !column ? later().scatterOf(model, defined) : undefined;
    const means = hasMeans ? later().meansBehind(model, defined.slot, row) : [];
    if (means.length) estimate.means = means;
    // The rows have had their own warning about a zero slope.
    model.problems.push(
      ...cautionsFor(model, result, budget, jitter, named).filter(
        ({ code }) => !column || estimate.interval > 0 || code !== 'zero-slope',
      ),
      ...(hasMeans || model.fits.length ? later().cautionsOfSharedRows(model, defined, row) : []),
    );
    return {
      ...estimate,
      ...(isBrief ? NO_WORKING : later().workingOf(worksheet, model, result, budget, estimate, row)),
      ...(scatter && { scatter }),
      ...plansFor(worksheet, single, estimate, budget),
    };
  }

  const results = singles.map((single): ResultReport => {
    const { model, result, row, column } = single;
    const own = row < 0 ? undefined : describe(single);
    const sample = column && own?.kind === 'estimate' ? { ...own, row } : undefined;
    if (sample ?? own) subjects.push({ result, report: (sample ?? own)! });
    if (!column) return own!;

    const leaders = sample && !isBrief ? later().leadersOf(model, model.results[sample.equation]!.slot) : [];
    return {
      ...NO_SINGLE_VALUE,
      ...identityOf(result),
      unit: column.unit,
      equation: result.definition.equation,
      ...(sample && { sample }),
      ...(leaders.length > 1 && { leaders }),
    };
  });
  return { results, columns: singles.flatMap(({ column }) => column ?? []), subjects };
}

import { provisionalNames } from './binding/provisional.ts';
import { buildModel } from './build.ts';
import { deferred } from './deferred.ts';
import { later, provide } from './later.ts';
import type { Simulation } from './monte-carlo/simulation.ts';
import { idOf, inPart, type Id } from './notation/ids.ts';
import { attempt, Fault, must } from './problems.ts';
import type { PageReport, Report } from './report/report.ts';
import { asPlainData } from './results/plain-data.ts';
import { describeResults } from './results/results.ts';
import { describeVariables } from './results/variables.ts';
import { probabilityOf } from './statistics/shapes.ts';
import { LIMITS, tooMany } from './worksheet/limits.ts';
import { restoreWorksheet } from './worksheet/restore.ts';
import type { Worksheet } from './worksheet/types.ts';

export interface Analysis {
  report: PageReport;
  /** Absent when the worksheet could not be read at all. */
  simulate?: (trials: number, mostWork?: number) => Simulation;
}

const descriptionsOf = ({ variables, tables = [] }: Worksheet): Report['descriptions'] =>
  [
    ...variables,
    ...tables.flatMap(({ columns, part }) => columns.map((column) => ({ ...column, part }))),
  ].flatMap(({ name, part, description }) =>
    description?.trim()
      ? { id: idOf(name, part), name: name.trim(), ...inPart(part), text: description.trim() }
      : [],
  );

function markProvisional({ variables, results, columns }: PageReport, ids: ReadonlySet<Id>): void {
  const samples = results.flatMap((result) => (result.kind === 'rows' && result.sample) || []);
  for (const item of [...variables, ...results, ...samples, ...columns])
    if (ids.has(item.id)) item.provisional = true;
}

function run(input: unknown, isBrief = false): Analysis {
  const { worksheet, problems } = must(restoreWorksheet(input));
  const model = buildModel(worksheet, problems);
  const provisional = provisionalNames(worksheet, model.bindings, problems);
  const { odds, notation, method, rounding, decimal = 'point' } = model.settings;
  const { results, columns, subjects } = describeResults(worksheet, model, isBrief);
  const report: PageReport = {
    odds: { label: odds.label, probability: probabilityOf(odds) },
    notation,
    method,
    rounding,
    decimal,
    variables: describeVariables(model),
    descriptions: descriptionsOf(worksheet),
    results,
    equations: model.statements.equation,
    models: model.statements.fit,
    correlations: model.correlations,
    ...(model.tables.length
      ? later().describeData(worksheet, model, columns)
      : { groupings: [], columns: [], tables: [] }),
    fits: model.fits.length ? later().describeFits(worksheet, model) : [],
    graphs: [],
    problems,
    ...(isBrief && { isBrief }),
  };
  markProvisional(report, provisional);
  if (model.tables.length || worksheet.graphs?.length)
    report.graphs = later().describeGraphs(worksheet, model, report);
  return { report, simulate: (...asked) => later().startSimulation(model, subjects, ...asked) };
}

const reportOf = (fault: Fault): PageReport => ({
  ...run({ version: 2 }).report,
  problems: [fault.toProblem()],
});

/** The first-order report, and a way to start its Monte Carlo check. The page's worker runs this. */
export function prepare(worksheet: unknown, { isBrief = false } = {}): Analysis {
  const outcome = attempt(() => run(worksheet, isBrief));
  return outcome instanceof Fault ? { report: reportOf(outcome) } : outcome;
}

function addMonteCarlo({ report, simulate }: Analysis, trials: number): void {
  if (!(trials >= 2 && trials <= LIMITS.trials)) {
    const fault =
      trials > LIMITS.trials
        ? tooMany('trials', LIMITS.trials)
        : new Fault('bad-number', 'Monte Carlo needs at least 2 trials.');
    report.problems.push(fault.toProblem());
  } else if (simulate) {
    const simulation = simulate(Math.floor(trials));
    while (simulation.done < simulation.planned) simulation.step();
    const { results, problems } = simulation.check();
    for (const { id, monteCarlo } of results) {
      const result = report.results.find((each) => each.id === id)!;
      ((result.kind === 'rows' && result.sample) || result).monteCarlo = monteCarlo;
    }
    report.problems.push(...problems);
  }
}

/** Analyses a worksheet. It is pure, and reports bad input as problems instead of throwing. */
export function analyze(worksheet: unknown, options?: { trials?: number }): Report {
  provide(deferred);
  try {
    const analysis = prepare(worksheet);

    if (options?.trials) addMonteCarlo(analysis, Number(options.trials));
    return asPlainData(analysis.report);
  } catch (error) {
    // Only a bug comes here. A script that marks a whole class's work should still reach the next worksheet.
    return asPlainData(reportOf(new Fault('internal', `Plusminus failed on this worksheet: ${error}`)));
  }
}

/** Edits to graphs. One that the page chose by itself is stored when it is first changed. */
import { inPart, isName, partOf, sidesOf, type Id } from '../core/doors/notation.ts';
import type { PageReport, SeriesReport } from '../core/doors/report.ts';
import {
  fitsOn,
  graphsOf,
  isFitOf,
  seriesIn,
  withValueAt,
  type Fit,
  type Graph,
  type Numbers,
  type Path,
  type ValueAt,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { useAnalysis } from './analysis.ts';
import { withFits } from './fits.ts';
import { keyOf } from './groups.ts';
import { currentWorksheet, edit, useSheet } from './sheet.ts';

/** A fit's own graph comes and goes with the fit, so only those up to `place` are stored. */
function withGraphStored(worksheet: Worksheet, report: Numbers, place: number): Worksheet {
  const isStored = place < (worksheet.graphs?.length ?? 0);
  if (isStored) return worksheet;
  // One of the whole lab says so, or it would join the part on show.
  const graphs = graphsOf(worksheet, report).map((graph) => ({ ...graph, part: graph.part }));
  return { ...worksheet, graphs: graphs.slice(0, place + 1) };
}

/** A new graph comes after all those on show. */
export function withGraphAdded(worksheet: Worksheet, report: Numbers, graph: Graph): Worksheet {
  const { graphs = [] } = withGraphStored(worksheet, report, Infinity);
  return { ...worksheet, graphs: [...graphs, graph] };
}

/** The table of a part whose cells, headings or calculated columns were changed last, by the steps that can be undone. */
export function tableLastWorkedOn(part: string | undefined): number | undefined {
  const steps = [
    ...useSheet.temporal.getState().pastStates.map(({ worksheet }) => worksheet!),
    currentWorksheet(),
  ];
  for (let step = steps.length - 1; step > 0; step--) {
    const [before, { tables = [], equations }] = [steps[step - 1], steps[step]];
    const changed =
      equations.find((each) => each.table !== undefined && !before.equations.includes(each))?.table ??
      tables.findLastIndex((table) => !before.tables?.includes(table));
    if (tables[changed] && tables[changed].part === part) return changed;
  }
  return undefined;
}

/** A graph that holds no choice but its columns goes when its only fit leaves it for an expression of them. */
export function withoutAbandoned(
  worksheet: Worksheet,
  report: Numbers,
  place: number,
  fit: number,
): Worksheet {
  const [graph, model] = [worksheet.graphs?.[place], worksheet.fits?.[fit]?.model];
  if (!graph || !model || isName(sidesOf(model).left) || !sidesOf(model).right) return worksheet;
  const isBare = Object.keys(graph).every((key) => ['x', 'y', 'by', 'part'].includes(key));
  const isUsed = fitsOn(graph, worksheet, report).length > 0;
  return isBare && !isUsed ? withValueAt(worksheet, `graphs.${place}`, undefined) : worksheet;
}

/** Changes the worksheet once the graph at `place` is stored in it. */
export function editWithGraph(
  place: number,
  change: (worksheet: Worksheet, graph: Graph) => Worksheet,
  typedIn?: string,
): void {
  edit((worksheet) => {
    const stored = withGraphStored(worksheet, useAnalysis.getState().report!, place);
    return stored.graphs?.[place] ? change(stored, stored.graphs[place]) : worksheet;
  }, typedIn);
}

/** Sets a field by its path within a graph. Undefined removes it. */
export const setInGraph = <At extends Path<Graph>>(
  place: number,
  path: At,
  value: NoInfer<ValueAt<At, Graph>> | undefined,
  typedIn?: string,
): void => changeGraph(place, (graph) => withValueAt(graph, path, value), typedIn);

export const changeGraph = (place: number, change: (graph: Graph) => Graph, typedIn?: string): void =>
  editWithGraph(
    place,
    (worksheet, graph) => withValueAt(worksheet, `graphs.${place}`, change(graph)),
    typedIn,
  );

/** A graph's series that have no fit yet, or all of them if each has one. */
export function seriesToFit({ fits = [] }: Worksheet, report: PageReport, place: number): SeriesReport[] {
  const all = report.graphs[place]?.series ?? [];
  const bare = all.filter(({ x, y }) => !fits.some((fit) => isFitOf(fit, { x: x.id, y: y.id }, report)));
  return bare.length ? bare : all;
}

interface FitOptions {
  /** For the first series alone. */
  isSingle?: boolean;
  rangeOf?(series: SeriesReport): Fit['within'];
}

/** Fits a preset to each of a graph's series, and in one that is split into groups, to each of those. */
export function addFits(place: number, template: string, { isSingle, rangeOf }: FitOptions = {}): void {
  const { report } = useAnalysis.getState();
  editWithGraph(place, (worksheet, graph) => {
    const key = keyOf(worksheet, { each: graph.by, part: graph.part });
    // The columns are the graph's as it stands. Only their tables come from the report, which may lag.
    const drawn = new Map(seriesToFit(worksheet, report!, place).map((series) => [series.index, series]));
    const targets = [...drawn.values()].flatMap((series) => {
      const { x, y } = seriesIn(graph)[series.index] ?? {};
      const rows = {
        ...(key?.table === series.table && { each: graph.by }),
        ...(rangeOf && { within: rangeOf(series) }),
      };
      return y ? { x, y, ...inPart(graph.part), ...rows } : [];
    });
    return withFits(worksheet, template, isSingle ? targets.slice(0, 1) : targets);
  });
}

/** What was last worked out from the groups' fits or rows, against what was last set for them or follows from that. */
function graphOfGroups(worksheet: Worksheet, report: PageReport, index: number): Graph | undefined {
  const { part } = worksheet.tables![index];
  const columns = report.columns.filter(({ table }) => table === index);
  const isSet = (id: Id): boolean => {
    const at = report.equations.findIndex(({ gives }) => gives.includes(id));
    if (at < 0) return !report.models.some(({ gives }) => gives.includes(id));
    return (
      !worksheet.equations[at]?.each &&
      report.equations[at].needs.every((need) => !columns.some((column) => column.id === need) || isSet(need))
    );
  };
  const x = columns.findLast(({ id }) => isSet(id)) ?? columns[0];
  const y = columns.findLast(({ id }) => !isSet(id)) ?? columns.find((column) => column !== x);
  if (!x || !y) return undefined;
  const [across, up] = [x, y].map(({ id, name }) => (partOf(id) === part ? name : id));
  return { ...(x === y && { kind: 'histogram' }), x: across, y: up, part };
}

/** The position of a table of groups' own graph, which is added if it has none. Undefined if it has nothing to draw. */
export function graphForGroups(index: number): number | undefined {
  const report = useAnalysis.getState().report!;
  const shown = report.graphs.findLastIndex((graph) => graph?.series[0].table === index);
  if (shown >= 0) return shown;
  const added = graphOfGroups(currentWorksheet(), report, index);
  if (!added) return undefined;
  edit((worksheet) => withGraphAdded(worksheet, report, added));
  return currentWorksheet().graphs!.length - 1;
}

/** The fits that no other graph shows. */
export function fitsOnlyOn(worksheet: Worksheet, report: Numbers, place: number): number[] {
  const shown = graphsOf(worksheet, report).map((graph) => fitsOn(graph, worksheet, report));
  const elsewhere = new Set(shown.toSpliced(place, 1).flat());
  return shown[place]?.filter((index) => !elsewhere.has(index)) ?? [];
}

/** Those fits go with their graph, since each would bring it back. */
export function withoutGraph(worksheet: Worksheet, report: Numbers, place: number): Worksheet {
  const paths: Path[] = [
    ...fitsOnlyOn(worksheet, report, place).map((index) => `fits.${index}` as const),
    `graphs.${place}`,
  ];
  return paths.reduceRight((changed, path) => withValueAt(changed, path, undefined), worksheet);
}

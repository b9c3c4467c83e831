/** Edits to graphs. One that the page chose by itself is stored when it is first changed. */
import { inPart, partOf, type Id } from '../core/doors/notation.ts';
import type { PageReport, SeriesReport } from '../core/doors/report.ts';
import {
  fitsOn,
  graphsOf,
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
import { currentWorksheet, edit } from './sheet.ts';

/** A fit's own graph comes and goes with the fit, so only those up to `place` are stored. */
function withGraphStored(worksheet: Worksheet, report: Numbers, place: number): Worksheet {
  const isStored = place < (worksheet.graphs?.length ?? 0);
  if (isStored) return worksheet;
  // One of the whole lab says so, or it would join the part on show.
  const graphs = graphsOf(worksheet, report).map((graph) => ({ ...graph, part: graph.part }));
  return { ...worksheet, graphs: graphs.slice(0, place + 1) };
}

/** Changes the worksheet once the graph at `place` is stored in it. */
function editWithGraph(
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
    const drawn = new Map(report!.graphs[place]?.series.map((series) => [series.index, series]));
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
  edit((worksheet) => {
    const stored = withGraphStored(worksheet, report, Infinity);
    return { ...stored, graphs: [...stored.graphs!, added] };
  });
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

/** Edits to graphs. One that the page chose by itself is stored when it is first changed. */
import type { SeriesReport } from '../core/doors/report.ts';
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
import { definedNames } from './rows.ts';
import { edit } from './sheet.ts';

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
  /** For the first series alone, in all its rows. */
  isSingle?: boolean;
  rangeOf?(series: SeriesReport): Fit['within'];
}

/** Fits a preset to each of a graph's series. */
export function addFits(place: number, template: string, { isSingle, rangeOf }: FitOptions = {}): void {
  const { report } = useAnalysis.getState();
  editWithGraph(place, (worksheet, graph) => {
    // The columns are the graph's as it stands. Only the groups come from the report, which may lag.
    const targets = (report!.graphs[place]?.series ?? []).flatMap((series) => {
      const { x, y } = seriesIn(graph)[series.index] ?? {};
      const is = graph.by && series.group?.label;
      const rows = {
        ...(is && { group: { column: graph.by!, is } }),
        ...(rangeOf && { within: rangeOf(series) }),
      };
      return y && is !== '' ? { x, y, ...rows } : [];
    });
    return withFits(
      worksheet,
      template,
      isSingle ? [{ x: graph.x, y: graph.y }] : targets,
      definedNames(worksheet, report),
    );
  });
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

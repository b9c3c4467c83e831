/** The worksheet's graphs, as the page and every export draw them. */
import type { PageReport } from '../../core/doors/report.ts';
import { graphsOf, type Graph, type Worksheet } from '../../core/doors/worksheet.ts';
import { residualsChart, type DrawnFit } from './fits.ts';
import { barsSketch, histogramSketch } from './groups.ts';
import { lettered } from './lettering.ts';
import { captionOf } from './names.ts';
import type { Drawing, Target } from './points.ts';
import { drawnFits, runsSketch } from './runs.ts';
import type { Axis, PlotChart } from './types.ts';

export interface GraphCharts {
  chart: PlotChart;
  /** What its title and labels would be if none were typed. */
  defaults: { title: string; x: string; y: string; y2?: string };
  fits: (DrawnFit & { residuals(): PlotChart })[];
  targets: Target[];
  remarks: string[];
}

const HEIGHT = 310;

/** The graph at a position among `graphsOf`, unless its columns are missing. */
export function graphCharts(
  place: number,
  worksheet: Worksheet,
  report: PageReport,
): GraphCharts | undefined {
  const [graph, plotted] = [graphsOf(worksheet, report)[place], report.graphs[place]];
  if (!graph || !plotted) return undefined;
  const drawing: Drawing = { graph, plotted, worksheet, report };
  const fits = drawnFits(drawing);
  const caption = captionOf(graph, worksheet);
  const {
    targets,
    remarks,
    footnotes = [],
    ...sketch
  } = graph.kind === 'bars'
    ? barsSketch(drawing)
    : graph.kind
      ? histogramSketch(drawing)
      : runsSketch(drawing, fits);
  const axisOf = (axis: 'x' | 'y' | 'y2', own: Axis): Axis => ({
    ...own,
    ...plotted[axis],
    label: graph[`${axis}Axis`]?.label?.trim() || own.label,
    hasZero: own.hasZero || graph[`${axis}Axis`]?.zero,
  });
  const [x, y] = [axisOf('x', sketch.x), axisOf('y', sketch.y)];
  const title = graph.title?.trim();
  return {
    chart: {
      ...sketch,
      kind: 'plot',
      decimal: report.decimal,
      title: title || lettered(caption),
      caption: title ? [title] : caption,
      x,
      y,
      y2: sketch.y2 && axisOf('y2', sketch.y2),
      turn: plotted.turn,
      height: HEIGHT,
      footnotes: [...footnotes, ...remarks],
    },
    defaults: { title: lettered(caption), x: sketch.x.label, y: sketch.y.label, y2: sketch.y2?.label },
    fits: fits.map((fit) => ({ ...fit, residuals: () => residualsChart(fit, drawing, x) })),
    targets: plotted.turn ? [] : targets,
    remarks,
  };
}

export interface GraphFigure {
  place: number;
  graph: PlotChart;
  /** The positions of the fits that it shows. */
  fits: number[];
  residuals: PlotChart[];
}

/** Every graph that can be drawn, with the residuals of each of its fits. */
export const graphFigures = (worksheet: Worksheet, report: PageReport): GraphFigure[] =>
  report.graphs.flatMap((_, place) => {
    const charts = graphCharts(place, worksheet, report);
    if (!charts) return [];
    const { chart, fits } = charts;
    return {
      place,
      graph: chart,
      fits: fits.map(({ index }) => index),
      residuals: fits.map((fit) => fit.residuals()),
    };
  });

/** A graph's title in a list of them, which is needed before it is drawn. */
export const titleOf = (graph: Graph, worksheet: Worksheet): string =>
  graph.title?.trim() || lettered(captionOf(graph, worksheet));

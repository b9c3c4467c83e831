import type { FitReport, PageReport } from '../../core/doors/report.ts';
import { graphsOf, type Graph } from '../../core/doors/worksheet.ts';
import { graphFigures, type GraphFigure } from '../../describe/charts/graphs.ts';
import { modelTex } from '../../describe/charts/names.ts';
import type { PlotChart } from '../../describe/charts/types.ts';
import { correlationsTable, fitSentence, parametersPhrase } from '../../describe/fits.ts';
import { labelled, printerFor } from '../../describe/numbers.ts';
import { say, symbol } from '../../describe/phrase.ts';
import { numeric, text } from '../../describe/tables/model.ts';
import type { DraftBlock, PaperTable } from '../document.ts';
import { figure, fitsIn, hasParts, marked, math, ownIn, paragraph, table, type Material } from './blocks.ts';
import { isLogged } from './logs.ts';
import { finalResults } from './outline.ts';

type Fit = FitReport<unknown>;

function limitLinesTable({ estimates, limits }: Fit, report: PageReport): PaperTable {
  const print = printerFor(report);
  // In the working's digits, so that half the difference gives the ±.
  const line = (label: string, values: number[]) => [
    label,
    ...values.map((value, place) => print.value(value, estimates[place].interval)),
  ];
  return {
    title: ['The best, steepest and shallowest lines'],
    columns: [
      text('Line'),
      ...estimates.map(({ name, unit }) => numeric(say`${symbol(name)}${labelled('', unit)}`)),
    ],
    rows: [
      line(
        'Best',
        estimates.map(({ value }) => value),
      ),
      line('Steepest', limits!.steepest.values),
      line('Shallowest', limits!.shallowest.values),
      ['Result', ...estimates.map((each) => print.rounded(each.rounded))],
    ],
  };
}

function account(index: number, material: Material): DraftBlock[] {
  const { worksheet, report } = material;
  const fit = report.fits[index];
  if (!fit) return [];
  const opening = report.fits.length > 1 ? `Fit ${index + 1}, to` : 'Fitted to';
  const within = fit.within ? ` (${fit.within})` : '';
  // Its parameters are in the table of the groups.
  if (fit.groups)
    return [
      ...paragraph(
        marked(`${opening} the points of each ${worksheet.fits![index].each} in turn${within}:`, report),
      ),
      ...math(modelTex(fit, worksheet)),
    ];
  const verdict = marked(fitSentence(fit, report), report);
  return [
    ...paragraph(marked(`${opening} ${fit.n} points${within}:`, report)),
    ...math(modelTex(fit, worksheet)),
    ...paragraph(fit.limits ? verdict : say`${parametersPhrase(fit, report)}. ${verdict}`),
    ...table(
      fit.limits ? limitLinesTable(fit, report) : !hasParts(material) && correlationsTable(fit, report),
    ),
  ];
}

const ROW_COUNTER = /^(?:trial|run|no|number|sample)(?:_?(?:no|number))?$/i;

/** Whether a graph holds no choice of the user's, and says nothing that the report is about. */
function isUnasked({ place, fits }: GraphFigure, material: Material): boolean {
  const { worksheet, report, part } = material;
  if (fits.length > 0 || report.graphs[place]?.readings.length) return false;
  const all = graphsOf(worksheet, report);
  const graph = all[place];
  const isLog = report.graphs[place]?.series.some((series) => isLogged(report, series.table));
  // What any table gets says little when its rows are repeats of one value.
  if (place >= (worksheet.graphs?.length ?? 0))
    return (
      !isLog &&
      (hasParts(material) ||
        ROW_COUNTER.test(graph.x) ||
        finalResults(material).some(({ scatter }) => scatter))
    );
  // It is stored once a fit is begun on it, and stays behind when that fit turns to other columns.
  const [automatic] = ownIn(material, graphsOf({ ...worksheet, graphs: [] }, { ...report, fits: [] }));
  const isRepeat =
    Object.keys(graph).length === (part ? 3 : 2) &&
    ownIn(material, all.slice(0, place)).some(({ kind, x, y }) => !kind && x === graph.x && y === graph.y);
  return isRepeat || (!isLog && fitsIn(material).length > 0 && contentOf(graph) === contentOf(automatic));
}

const contentOf = (graph: Graph | undefined) => JSON.stringify(Object.entries(graph ?? {}).toSorted());

/** Several sections of every part ask for them. */
const drawings = new WeakMap<PageReport, (GraphFigure & { part?: string })[]>();

function everyFigure({ worksheet, report }: Material) {
  if (!drawings.has(report)) {
    const all = graphsOf(worksheet, report);
    drawings.set(
      report,
      graphFigures(worksheet, report).map((each) => ({ ...each, part: all[each.place].part })),
    );
  }
  return drawings.get(report)!;
}

/** In the order of their fits, after those that have none. A graph that repeats another's fits has none of its own. */
function figuresOf(material: Material): GraphFigure[] {
  const own = fitsIn(material).map(({ index }) => index);
  const all = ownIn(material, everyFigure(material));
  return all
    .map((each, at) => ({
      ...each,
      fits: each.fits.filter(
        (index) => own.includes(index) && all.findIndex(({ fits }) => fits.includes(index)) === at,
      ),
    }))
    .toSorted((a, b) => (a.fits[0] ?? -1) - (b.fits[0] ?? -1));
}

/** Lower than on a screen, so that a page holds a graph with what goes before it. */
const HEIGHT_ON_PAPER = 240;

/** The fits' numbers, which a saved picture carries, are in the text or a table here. */
const forPaper = (chart: PlotChart): PlotChart => ({
  ...chart,
  height: Math.min(chart.height, HEIGHT_ON_PAPER),
  footnotes: chart.footnotes?.filter((line) => !/: \S+ = /.test(line)),
});

/** Each graph, followed by its fits. */
export function graphs(material: Material): DraftBlock[] {
  const figures = figuresOf(material).filter((each) => !isUnasked(each, material));
  const drawn = figures.flatMap(({ fits }) => fits);
  const undrawn = fitsIn(material)
    .map(({ index }) => index)
    .filter((index) => !drawn.includes(index));
  const accounts = (fits: number[]) => fits.flatMap((index) => account(index, material));
  return [
    ...figures.flatMap(({ graph, fits }) => [...figure(forPaper(graph), material.report), ...accounts(fits)]),
    ...accounts(undrawn),
  ];
}

export const otherGraphs = (material: Material): DraftBlock[] =>
  figuresOf(material).flatMap((each) => figure(isUnasked(each, material) && each.graph, material.report));

/** Models that compete for the same points are told apart by their residuals. */
export function hasRivalFits(material: Material): boolean {
  const points = fitsIn(material).map(({ response, predictors, within, index }) => {
    const { group, each } = material.worksheet.fits![index];
    return JSON.stringify([response.id, predictors, within, group, each]);
  });
  return new Set(points).size < points.length;
}

export const residuals = (material: Material): DraftBlock[] =>
  figuresOf(material).flatMap((each) =>
    (each.fits.length ? each.residuals : []).flatMap((chart) => figure(chart, material.report)),
  );

/** A lab of one part has these under its fits. One in parts has too many fits for that. */
export const fitCorrelations = (material: Material): DraftBlock[] =>
  fitsIn(material).flatMap((fit) =>
    table(hasParts(material) && !fit.groups && !fit.limits && correlationsTable(fit, material.report)),
  );

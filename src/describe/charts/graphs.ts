/** Graphs of a table's columns, with their fits. */
import { namesTyped } from '../../core/expression/parse.ts';
import { nameKey } from '../../core/notation/names.ts';
import type { PageReport } from '../../core/report.ts';
import type { Graph, Worksheet } from '../../core/worksheet/types.ts';
import { labelled, printerFor } from '../numbers.ts';
import { thinned } from './thin.ts';
import type { Mark, PlotChart, Point } from './types.ts';

type Series = Pick<PageReport['columns'][number], 'name' | 'unit' | 'values' | 'intervals' | 'table'>;

const same = (a: string, b: string) => nameKey(a) === nameKey(b);

/** Everything that can go on an axis: columns, results per row, and the left sides of fits. */
export function seriesOf(report: PageReport): Series[] {
  const responses = report.fits.flatMap((fit) => (fit ? { ...fit.response, table: fit.table } : []));
  return [...report.columns, ...responses].filter(
    ({ name }, index, all) => all.findIndex((other) => same(other.name, name)) === index,
  );
}

/** The position of the fit that belongs on a graph, whether or not it succeeded; −1 if there is none. */
export function fitOn({ x, y }: Graph, worksheet: Worksheet): number {
  return (worksheet.fits ?? []).findIndex(
    ({ model }) => same(model.split('=')[0].trim(), y) && namesTyped(model).includes(nameKey(x)),
  );
}

/** The graphs that were chosen, one for each fit that has none, and a first one for a table that has neither. */
export function graphsOf(worksheet: Worksheet, report: PageReport): Graph[] {
  const series = seriesOf(report);
  const exists = (name: string) => series.some((each) => same(each.name, name));
  const graphs = (worksheet.graphs ?? []).filter(({ x, y }) => exists(x) && exists(y));
  report.fits.forEach((fit, index) => {
    if (fit?.predictors.length && !graphs.some((graph) => fitOn(graph, worksheet) === index))
      graphs.push({ x: fit.predictors[0], y: fit.response.name });
  });
  const own = series.filter(({ table }) => table === series[0].table);
  const result = report.columns.find(({ index, table }) => index === undefined && table === own[0].table);
  const y = result ?? own.slice(1).find(({ name }) => !name.startsWith('u_'));
  return graphs.length || !y ? graphs : [{ x: own[0].name, y: y.name }];
}

function pointsOf(x: Series, ys: Float64Array, intervals: Float64Array): Point[] {
  const points: Point[] = [];
  ys.forEach(
    (y, row) =>
      Number.isFinite(x.values[row] + y) &&
      points.push({ x: x.values[row], y, dx: x.intervals[row] || 0, dy: intervals[row] || 0 }),
  );
  return points;
}

export interface GraphCharts {
  graph: PlotChart;
  residuals?: PlotChart;
  /** What is not drawn, and why. */
  remarks: string[];
}

export function graphCharts(graph: Graph, worksheet: Worksheet, report: PageReport): GraphCharts {
  const { number, amount } = printerFor(report);
  const [x, y] = [graph.x, graph.y].map((name) => seriesOf(report).find((each) => same(each.name, name))!);
  const all = x.table === y.table ? pointsOf(x, y.values, y.intervals) : [];
  const isShown = (point: { x: number; y: number }) =>
    !(graph.logX && point.x <= 0) && !(graph.logY && point.y <= 0);
  const visible = all.filter(isShown);
  const points = thinned(visible);
  const fit = report.fits[fitOn(graph, worksheet)];
  const curve = fit?.curve?.filter(isShown);
  const fitted: Mark[] = curve
    ? [
        {
          kind: 'band',
          tone: 'accent',
          label: `Confidence band (${report.odds.label})`,
          points: curve.map((point) => ({
            x: point.x,
            range: [point.y - point.interval, point.y + point.interval],
          })),
        },
        { kind: 'line', tone: 'accent', label: 'Fit', points: curve },
      ]
    : [];
  const range = (key: 'x' | 'y', unit: string) =>
    `${number(Math.min(...points.map((point) => point[key])))} to ${amount(Math.max(...points.map((point) => point[key])), unit, 4)}`;
  const common = {
    kind: 'plot',
    decimal: report.decimal,
    x: { label: labelled(x.name, x.unit), isLog: graph.logX },
  } as const;
  const hasBars = points.some(({ dx, dy }) => dx || dy);
  return {
    graph: {
      ...common,
      title: `${y.name} against ${x.name}`,
      summary: points.length
        ? `${visible.length} points, with ${x.name} from ${range('x', x.unit)} and ${y.name} from ${range('y', y.unit)}.`
        : 'There are no points to show.',
      y: { label: labelled(y.name, y.unit), isLog: graph.logY },
      marks: [
        ...fitted,
        {
          kind: 'points',
          tone: 'ink',
          label: hasBars ? `Runs, with error bars (${report.odds.label})` : 'Runs',
          points,
        },
      ],
      height: 290,
    },
    residuals: fit
      ? {
          ...common,
          title: `Residuals of the fit to ${y.name}`,
          summary: `The residuals have a standard deviation of ${amount(fit.residualSd, y.unit)}.`,
          y: { label: labelled('Residual', y.unit) },
          marks: [
            { kind: 'rules', axis: 'y', at: [0], tone: 'accent' },
            {
              kind: 'points',
              tone: 'ink',
              points: thinned(
                pointsOf(x, fit.residuals, y.intervals).filter((point) => !graph.logX || point.x > 0),
              ),
            },
          ],
          height: 160,
        }
      : undefined,
    remarks: [
      x.table !== y.table && `${x.name} and ${y.name} are in different tables, so their rows do not pair up.`,
      visible.length < all.length &&
        `${all.length - visible.length} of the points are zero or negative, and cannot be shown on a log axis.`,
      points.length < visible.length &&
        `${points.length} of ${visible.length} points are drawn, the extremes among them. A fit uses them all.`,
      fit && !curve && 'This fit has several predictors, so it has no single curve. Its residuals are below.',
    ].filter((remark) => typeof remark === 'string'),
  };
}

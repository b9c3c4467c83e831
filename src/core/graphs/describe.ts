/** What must be read or calculated before a graph can be drawn. */
import type { BuiltModel } from '../build.ts';
import { sidesOf } from '../expression/sides.ts';
import { inUnit } from '../model/operand.ts';
import { Fault, must, recording, warning } from '../problems.ts';
import type { Model } from '../program/quantities.ts';
import type { CurveReport, Ends, GraphReport } from '../report/graphs.ts';
import { readValue, readWidth } from '../units/amounts.ts';
import { NO_UNIT, type Unit } from '../units/unit.ts';
import type { Path, PathTo } from '../worksheet/paths.ts';
import { isBlank, type Graph, type GraphCurve, type Worksheet } from '../worksheet/types.ts';
import { columnOf, fitsOn, graphsOf, isAngle, membersOf, plottable, type Numbers } from './contents.ts';
import { gridOf, trace } from './curves.ts';
import { likelyNeeds, readFormula, type Axes } from './formula.ts';
import { binned, describeSpread } from './histogram.ts';
import { readingsOn } from './readings.ts';
import { seriesOf } from './series.ts';

/** Each end fails on its own, and is then chosen as if it were blank. */
function readEnds(
  model: Model,
  typed: { from?: string; to?: string } = {},
  field: PathTo<GraphCurve | Graph['xAxis']>,
  unit: Unit,
  isLog?: boolean,
): Ends {
  const read = (end: keyof Ends, above = -Infinity) =>
    isBlank(typed[end])
      ? undefined
      : recording(model.problems, `${field}.${end}`, () => {
          const value = must(readValue(typed[end]!, unit, model.settings.decimal));
          if (isLog && value <= 0)
            throw new Fault('bad-number', 'A log axis cannot reach zero. Give a number above it.');
          if (Math.abs(value) > 1e300 || (value && Math.abs(value) < 1e-300))
            throw new Fault('bad-number', 'An axis cannot reach a number of this size.');
          if (value <= above) throw new Fault('bad-number', 'The range must end above where it starts.');
          return value;
        });
  const from = read('from');
  return { from, to: read('to', from) };
}

/** The stretch of x that the graph will show, and a little more. */
function spanOf(
  graph: Graph,
  { series, worksheet }: Axes,
  report: Numbers,
  { from, to }: Ends,
  others: number[],
): number[] {
  const warp = graph.logX ? Math.log : Number;
  let [low, high] = [Infinity, -Infinity];
  const reach = (x = NaN) => {
    if (Number.isFinite(warp(x))) [low, high] = [Math.min(low, warp(x)), Math.max(high, warp(x))];
  };
  for (const [x, table] of new Map(series.map((each) => [each.x, each.table]))) {
    const [{ factor, offset }, { values, intervals, struck = [] }] = [x, columnOf(report, x, table)];
    values.forEach((value, row) => {
      for (const side of [-1, 0, 1]) reach((value + side * intervals[row]) * factor + offset);
    });
    for (const { value } of struck) reach(value * factor + offset);
  }
  const marks = fitsOn(graph, worksheet, report).flatMap((index) =>
    membersOf(report.fits[index]).flatMap((fit) => fit.marks),
  );
  for (const x of [...others, ...marks.map((mark) => mark.x), from, to, graph.xAxis?.zero ? 0 : NaN])
    reach(x);
  if (low > high) [low, high] = [0, 1];
  const margin = (graph.polar ? 1e-9 : 0.05) * (high - low) || 0.05 * Math.abs(high) || 1;
  const [start, end] = [low - margin, high + margin].map(graph.logX ? Math.exp : Number);
  return [from ?? start, to ?? end];
}

function describeCurves(
  graph: Graph,
  field: PathTo<Graph>,
  axes: Axes,
  report: Numbers,
  ends: Ends,
): CurveReport[] {
  const { model, units } = axes;
  const trying = <T>(index: number, read: (place: Path) => T) =>
    recording(model.problems, `${field}.curves.${index}.text`, () => read(`${field}.curves.${index}.text`));
  const curves = graph.curves ?? [];
  if (curves.length === 0) return [];
  const formulas = curves.map(({ text }, index) =>
    isBlank(sidesOf(text).right) ? undefined : trying(index, () => readFormula(curves[index], axes)),
  );
  // Upright lines come first, since they may widen the axis that the others run along.
  const uprights = formulas.map((formula, index) =>
    formula?.gives === 'x'
      ? trying(index, (place) => trace(formula, axes, Float64Array.of(0), place)?.[0])
      : undefined,
  );
  const [low, high] = spanOf(
    graph,
    axes,
    report,
    ends,
    uprights.flatMap((each) => (each ? [each.y - each.interval, each.y + each.interval] : [])),
  );
  return formulas.map((formula, index) => {
    const [needs, upright] = [formula?.needs ?? likelyNeeds(curves[index], axes), uprights[index]];
    if (upright) return { needs, upright: { x: upright.y, interval: upright.interval } };
    if (formula?.gives !== 'y') return { needs };
    const { from = low, to = high } = readEnds(
      model,
      curves[index],
      `${field}.curves.${index}`,
      units.x[0],
      graph.logX,
    );
    const grid = gridOf(Math.max(low, from), Math.min(high, to), graph.logX);
    return {
      needs,
      ...(formula.isSecond && { isSecond: true }),
      points: from < high && to > low ? trying(index, (place) => trace(formula, axes, grid, place)) : [],
    };
  });
}

function histogramIn(
  graph: Graph,
  field: PathTo<Graph>,
  { model, units }: Axes,
  report: Numbers,
): GraphReport['histogram'] {
  const values = [...plottable(report, graph.y, graph.part)!.values].filter(Number.isFinite);
  if (values.length === 0) return undefined;
  const bins = isBlank(graph.binWidth)
    ? undefined
    : recording(model.problems, `${field}.binWidth`, () =>
        must(binned(values, must(readWidth(graph.binWidth!, units.y[0], model.settings.decimal)).absolute)),
      );
  return describeSpread(values, bins);
}

/** A bare number could be in degrees or radians, so it is taken for neither. */
function turnOf({ model, series: [{ x }], units }: Axes, field: PathTo<Graph>): number | undefined {
  if (isAngle(units.x[0])) return (2 * Math.PI) / units.x[0].factor;
  const message = `A polar plot needs an angle in ° or rad, but ${x.name} ${inUnit(units.x[0])}.`;
  model.problems.push(warning('angle-without-unit', message, { field: `${field}.polar` }));
  return undefined;
}

/** One report for each of `graphsOf`; null for a graph whose columns are missing. */
export function describeGraphs(
  worksheet: Worksheet,
  whole: BuiltModel,
  report: Numbers,
): (GraphReport | null)[] {
  return graphsOf(worksheet, report).map((graph, index) => {
    const field = `graphs.${index}` as const;
    const model = { ...whole, view: { part: graph.part } };
    const by =
      graph.by ||
      fitsOn(graph, worksheet, report)
        .map((fit) => worksheet.fits![fit].each)
        .find(Boolean);
    const axes = { model, worksheet, ...seriesOf(graph, by, model, report) };
    const { series, units } = axes;
    if (series.length === 0) return null;
    const x = readEnds(model, graph.xAxis, `${field}.xAxis`, units.x[0], graph.logX && !graph.kind);
    const y = readEnds(
      model,
      graph.yAxis,
      `${field}.yAxis`,
      graph.kind === 'histogram' ? NO_UNIT : units.y[0],
      graph.logY && !graph.kind,
    );
    const turn = graph.polar && !graph.kind ? turnOf(axes, field) : undefined;
    return {
      x,
      y,
      y2: units.y2.length ? readEnds(model, graph.y2Axis, `${field}.y2Axis`, units.y2[0]) : {},
      ...(turn && { turn }),
      readings: graph.kind || turn ? [] : readingsOn(axes, report),
      series,
      ...(by && { by }),
      curves: graph.kind ? [] : describeCurves(graph, field, axes, report, x),
      ...(graph.kind === 'histogram' && { histogram: histogramIn(graph, field, axes, report) }),
    };
  });
}

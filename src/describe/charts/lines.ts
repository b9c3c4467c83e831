/** Curves as they are drawn: broken at their poles, and stretching the y axis only so far. Theory curves are no more than that. */
import type { CurvePoint } from '../../core/doors/report.ts';
import type { Graph } from '../../core/doors/worksheet.ts';
import { termsOf } from '../course.ts';
import { formulaText } from './names.ts';
import type { Drawing } from './points.ts';
import type { Mark, Point, Tone } from './types.ts';

type Line = { x: number; y: number | null }[];

/** The part of a curve from one x to another, cut exactly there. */
export function between(curve: Point[], from: number, to: number): Point[] {
  const cutAt = (x: number) => {
    const after = curve.findIndex((point) => point.x >= x);
    const [a, b] = [curve[after - 1], curve[after]];
    return b?.x === x ? b : a && b ? { x, y: a.y + ((b.y - a.y) * (x - a.x)) / (b.x - a.x) } : [];
  };
  return from < to ? [cutAt(from), curve.filter(({ x }) => x > from && x < to), cutAt(to)].flat() : [];
}

/** Whether a curve steepens towards a step from both sides, and in that step jumps the other way. */
function isPoleBefore(curve: Point[], at: number): boolean {
  if (at < 3 || at > curve.length - 3) return false;
  const [far, near, jump, next, last] = [-2, -1, 0, 1, 2].map((step) => {
    const [a, b] = [curve[at + step - 1], curve[at + step]];
    return (b.y - a.y) / (b.x - a.x);
  });
  return near * jump < 0 && next * jump < 0 && near / far > 1 && next / last > 1;
}

/** A curve has a gap at a pole, and on a log axis wherever it is not above zero. */
function gapped<P extends Point>({ logX }: Graph, curve: P[]): P[] {
  const shown = curve.filter(({ x }) => !logX || x > 0);
  return shown.flatMap((point, at) => (isPoleBefore(shown, at) ? [{ ...point, y: NaN }, point] : point));
}

export const lineOn = (graph: Graph, curve: Point[]): Line =>
  gapped(graph, curve).map(({ x, y }) => ({ x, y: Number.isFinite(y) && (!graph.logY || y > 0) ? y : null }));

export const bandOn = (graph: Graph, curve: CurvePoint[]) =>
  gapped(graph, curve).map(({ x, y, interval }) => ({
    x,
    range: Number.isFinite(y) ? ([y - interval, y + interval] as [number, number]) : null,
  }));

export const extentOf = (values: number[]): number[] =>
  [Math.min, Math.max].map((pick) => values.reduce((end, value) => pick(end, value), values[0]));

/** Beyond the points by this many times their own height, a curve has run away. */
const RUNAWAY = 1.5;

/** Stretches the y axis to all of a curve unless it runs away, and in any case to its part nearest the points. */
function reachOf({ logY }: Graph, line: Line, data: Point[], tone: Tone): Mark {
  const warp = logY ? Math.log : Number;
  const [low, high] = extentOf(data.map(({ y }) => warp(y)));
  const [left, right] = extentOf(data.map(({ x }) => x));
  const beyond = (y: number) => Math.max(low - warp(y), warp(y) - high);
  const ys = line.flatMap(({ y }) => y ?? []);
  const among = line.flatMap(({ x, y }) => (x >= left && x <= right ? (y ?? []) : []));
  const ends = extentOf(among);
  const at = [
    ys.reduce((best, y) => (beyond(y) < beyond(best) ? y : best), ys[0]),
    ...(ends.every((y) => beyond(y) <= RUNAWAY * (high - low)) ? ends : []),
  ];
  return { kind: 'rules', axis: 'y', at, tone, isUnseen: true };
}

/** A theory curve or a reference line, in the pen and dash of `style`. */
export function curveMarks(
  { graph, plotted, worksheet, report }: Drawing,
  index: number,
  data: Point[],
  style: number,
): Mark[] {
  const { points = [], upright } = plotted.curves[index];
  const { text, label: typed, from, to } = graph.curves![index];
  const tone = { pen: style };
  const line = { tone, dash: style, label: typed?.trim() || formulaText(text, worksheet, graph.part) };
  const band = `Curve’s ${termsOf(report).interval}${termsOf(report).inBrackets}`;
  if (upright && !(graph.logX && upright.x <= 0)) {
    const { x, interval } = upright;
    const zone: Mark = {
      kind: 'zones',
      tone,
      label: band,
      ranges: [[graph.logX ? Math.max(x - interval, x / 1e3) : x - interval, x + interval]],
    };
    return [{ kind: 'rules', axis: 'x', at: [x], ...line }, ...(interval ? [zone] : [])];
  }
  const drawn = lineOn(graph, points);
  const ys = drawn.flatMap(({ y }) => y ?? []);
  if (ys.length === 0) return [];
  const typedEnds = [...(from ? [ys[0]] : []), ...(to ? ys.slice(-1) : [])];
  return [
    { kind: 'line', isAside: data.length > 0, points: drawn, ...line },
    reachOf(graph, drawn, data, tone),
    { kind: 'rules', axis: 'y', at: typedEnds, tone, isUnseen: true },
    ...(points.some(({ interval }) => interval > 0)
      ? [{ kind: 'band', tone, isAside: true, label: band, points: bandOn(graph, points) } as const]
      : []),
  ];
}

import { numberText, roundedText } from '../../core/doors/notation.ts';
import type { Decimal } from '../../core/doors/worksheet.ts';
import type { Axis, Mark, PlotChart } from '../../describe/charts/types.ts';
import { plainText } from '../../describe/phrase.ts';

type Direction = 'x' | 'y';

/** Every coordinate that a mark reaches along one axis. */
function reachOf(mark: Mark, direction: Direction): (number | null)[] {
  const isX = direction === 'x';
  switch (mark.kind) {
    case 'points':
    case 'columns':
      return mark.points.flatMap((point) =>
        [-1, 0, 1].map((side) => point[direction] + side * ((isX ? point.dx : point.dy) ?? 0)),
      );
    case 'note':
    case 'guides':
      return [mark[direction]];
    case 'line':
      return mark.points.map((point) => point[direction]);
    case 'band':
      return mark.points.flatMap(({ x, range }) => (isX ? x : range));
    case 'bins':
      return isX ? [mark.start, mark.start + mark.width * mark.counts.length] : mark.counts;
    case 'rules':
      return mark.axis === direction ? mark.at : [];
    case 'zones':
      return isX ? mark.ranges.flat() : [];
  }
}

/** Round numbers, 1, 2 or 5 times a power of ten apart. */
function linearTicks(
  low: number,
  high: number,
  count: number,
  isWhole = false,
): { ticks: number[]; step: number } {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(
    isWhole ? 1 : 0,
    power * [1, 2, 5, 10].find((multiple) => multiple * power >= rough * 0.8)!,
  );
  const first = Math.ceil(low / step - 1e-9);
  // One tick gives an axis no scale.
  if ((first + 1) * step > high && !isWhole && count < 8) return linearTicks(low, high, count + 1);
  return {
    ticks: Array.from(
      { length: Math.floor(high / step + 1e-9) - first + 1 },
      (_, index) => (first + index) * step + 0,
    ),
    step,
  };
}

function logTicks(low: number, high: number, count: number): number[] {
  const [from, to] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const stride = Math.ceil((to - from) / (count + 1));
  const decades = Array.from({ length: to - from + 1 }, (_, index) => from + index).filter(
    (decade) => decade % stride === 0,
  );
  const perDecade = count / (Math.log10(high) - Math.log10(low));
  const multiples = perDecade < 2.5 ? [1] : perDecade < 6 ? [1, 2, 5] : [1, 2, 3, 5, 7];
  return decades
    .flatMap((decade) => multiples.map((multiple) => multiple * 10 ** decade))
    .filter((tick) => tick >= low && tick <= high);
}

/** A little beyond the marks, but for an end at zero or one that the user has set. */
function domainOf(axis: Axis, direction: Direction, marks: Mark[]): number[] {
  const { isLog, fromZero, isTight, from = -Infinity, to = Infinity } = axis;
  const hasZero = (axis.hasZero || fromZero) && !isLog;
  const warped = marks
    .flatMap((mark) => (mark.isAside ? [] : reachOf(mark, direction)))
    .concat(hasZero ? [0] : [], from, to)
    .filter((value): value is number => Number.isFinite(value) && (!isLog || value! > 0))
    .map((value) => Math.min(to, Math.max(from, value)))
    .map(isLog ? Math.log10 : Number);
  if (warped.length === 0) warped.push(0, 1);
  const [least, most] = [
    fromZero ? 0 : warped.reduce((a, b) => Math.min(a, b)),
    warped.reduce((a, b) => Math.max(a, b)),
  ];
  const isFlat = most - least <= 1e-13 * Math.abs(most);
  const margin = isFlat ? Math.abs(most) * 0.05 || 1 : isTight ? 0 : 0.05 * (most - least);
  const [low, high] = [
    hasZero && least === 0 ? 0 : least - margin,
    hasZero && most === 0 && !isFlat ? 0 : most + margin,
  ].map((end) => (isLog ? 10 ** Math.max(-307, Math.min(307, end)) : end));
  return [axis.from ?? (low < to ? low : to - margin), axis.to ?? high];
}

interface Scale {
  domain: [number, number];
  ticks: number[];
  label(tick: number): string;
}

/** `length` is the axis's length in pixels, which decides how many labels fit. */
export function scaleOf(
  axis: Axis,
  direction: Direction,
  marks: Mark[],
  length: number,
  decimal: Decimal,
): Scale {
  const { rows, groups, isLog } = axis;
  if (groups) {
    const room = Math.max(2, Math.floor(length / groups.length / 6.8));
    return {
      domain: [-0.6, groups.length - 0.4],
      ticks: groups.map((_, group) => group),
      label: (tick) => (groups[tick]?.length > room ? `${groups[tick].slice(0, room - 1)}…` : groups[tick]),
    };
  }
  if (rows)
    return {
      domain: [0.5 - rows.length, 0.5],
      ticks: rows.map((_, row) => -row),
      label: (tick) => plainText(rows[-tick] ?? '').replace(/(?<=^.{17}).{2,}/u, '…'),
    };
  const [low, high] = domainOf(axis, direction, marks);

  const linear = (count: number): Scale => {
    const { ticks, step } = linearTicks(low, high, Math.max(2, count), axis.isWhole);
    const digits =
      Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high)))) - Math.floor(Math.log10(step)) + 1;
    const places = -Math.floor(Math.log10(step) + 1e-9);
    // Decimals that need no power of ten all have the same places: 1.0, 1.5, 2.0.
    const isDecimal = places > 0 && places <= 4 && digits <= 9;
    return {
      domain: [low, high],
      ticks,
      label: (tick) =>
        isDecimal && tick
          ? roundedText({ value: tick.toFixed(places), interval: null, exponent: 0 }, decimal)
          : numberText(tick, Math.min(15, Math.max(1, digits)), decimal),
    };
  };
  const widest = Math.max(...linear(5).ticks.map((tick) => linear(5).label(tick).length));
  const count = Math.min(8, Math.floor(length / (direction === 'x' ? 34 + 8 * widest : 38)));
  const ticks = isLog ? logTicks(low, high, count) : [];
  return ticks.length > (high > 10 * low ? 1 : 2)
    ? { domain: [low, high], ticks, label: (tick) => numberText(tick, 1, decimal) }
    : linear(count);
}

const AXIS_HEIGHT = 42;

/** A plot's scales, and the edges of its plotting area in pixels. */
export function frameOf(chart: PlotChart, width: number) {
  const { marks, height, decimal } = chart;
  const heightsOf = (axis: Axis, isSecond: boolean) =>
    scaleOf(
      axis,
      'y',
      marks.filter((mark) => Boolean(mark.isSecond) === isSecond),
      height - AXIS_HEIGHT,
      decimal,
    );
  const [y, y2] = [heightsOf(chart.y, false), chart.y2 && heightsOf(chart.y2, true)];
  const widthOf = ({ ticks, label }: Scale, axis: Axis) =>
    Math.round(
      Math.max(axis.rows ? 0 : 4, ...ticks.map((tick) => label(tick).length)) * (axis.rows ? 7.4 : 6.8) +
        (axis.label ? 30 : 12),
    );
  const left = chart.y.isHidden ? 14 : widthOf(y, chart.y);
  const [top, right, bottom] = [8, width - (y2 ? widthOf(y2, chart.y2!) : 22), height - AXIS_HEIGHT];
  const x = scaleOf(chart.x, 'x', marks, right + 22 - left, decimal);
  return {
    left,
    right,
    top,
    bottom,
    x: { ...placed(x, chart.x.isLog, left, right), isNamed: Boolean(chart.x.groups) },
    y: placed(y, chart.y.isLog, bottom, top),
    y2: y2 && placed(y2, false, bottom, top),
  };
}

export type Frame = ReturnType<typeof frameOf>;

/** The frame of a mark or a point, whose y is the axis that it goes by. */
export const frameFor = (frame: Frame, { isSecond }: { isSecond?: boolean }): Frame =>
  isSecond && frame.y2 ? { ...frame, y: frame.y2 } : frame;

export function placed(scale: Scale, isLog: boolean | undefined, start: number, end: number) {
  const warp = isLog ? Math.log10 : Number;
  const [from, to] = scale.domain;
  const [low, span] = [warp(from), warp(to) - warp(from)];
  return {
    ...scale,
    shows: (value: number) => value >= from && value <= to,
    /** A value beyond the axis stops at its end. */
    pixelOf: (value: number) =>
      Number((start + ((warp(Math.min(to, Math.max(from, value))) - low) / span) * (end - start)).toFixed(1)),
    valueAt(pixel: number) {
      const warped = low + ((pixel - start) / (end - start)) * span;
      return isLog ? 10 ** warped : warped;
    },
  };
}

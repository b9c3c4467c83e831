import { numberText } from '../../core/notation/format.ts';
import type { Decimal } from '../../core/worksheet/types.ts';
import type { Axis, Mark } from '../../describe/charts/types.ts';
import { plainText } from '../../describe/phrase.ts';

type Direction = 'x' | 'y';

/** Every coordinate that a mark reaches along one axis. */
function reachOf(mark: Mark, direction: Direction): (number | null)[] {
  const isX = direction === 'x';
  switch (mark.kind) {
    case 'points':
      return mark.points.flatMap((point) =>
        [-1, 0, 1].map((side) => point[direction] + side * ((isX ? point.dx : point.dy) ?? 0)),
      );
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
  const multiples = to - from > 3 ? [1] : [1, 2, 5];
  return decades
    .flatMap((decade) => multiples.map((multiple) => multiple * 10 ** decade))
    .filter((tick) => tick >= low && tick <= high);
}

export interface Scale {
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
  const { rows, isLog, fromZero, isTight } = axis;
  if (rows)
    return {
      domain: [0.5 - rows.length, 0.5],
      ticks: rows.map((_, row) => -row),
      label: (tick) => plainText(rows[-tick] ?? '').replace(/(?<=^.{17}).{2,}/u, '…'),
    };
  const values = marks
    .flatMap((mark) => reachOf(mark, direction))
    .filter((value): value is number => Number.isFinite(value) && (!isLog || value! > 0));
  const warped = values.length ? values.map((value) => (isLog ? Math.log10(value) : value)) : [0, 1];
  const [least, most] = [
    fromZero ? 0 : warped.reduce((a, b) => Math.min(a, b)),
    warped.reduce((a, b) => Math.max(a, b)),
  ];
  const isFlat = most - least <= 1e-13 * Math.abs(most);
  const margin = isFlat ? Math.abs(most) * 0.05 || 1 : isTight ? 0 : 0.05 * (most - least);
  const [low, high] = [fromZero ? 0 : least - margin, most + margin].map((end) => (isLog ? 10 ** end : end));

  const linear = (count: number): Scale => {
    const { ticks, step } = linearTicks(low, high, Math.max(2, count), axis.isWhole);
    const digits =
      Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high)))) - Math.floor(Math.log10(step)) + 1;
    return {
      domain: [low, high],
      ticks,
      label: (tick) => numberText(tick, Math.min(15, Math.max(1, digits)), decimal),
    };
  };
  const widest = Math.max(...linear(5).ticks.map((tick) => linear(5).label(tick).length));
  const count = Math.min(8, Math.floor(length / (direction === 'x' ? 34 + 8 * widest : 38)));
  const ticks = isLog ? logTicks(low, high, count) : [];
  return ticks.length > 1
    ? { domain: [low, high], ticks, label: (tick) => numberText(tick, 1, decimal) }
    : linear(count);
}

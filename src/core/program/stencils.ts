/** Steps in which each row comes from a few rows around it, and the running sum. Their cost is in proportion to the rows. */
import { memoized } from '../memo.ts';
import { meanOf } from '../statistics/readings.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import { cancellingSum, completeRows, gapsOf, mixing, Program, type Slot, type Step } from './program.ts';

/** What one row is, given the y and x in a window around it. `at` is the row's own place there. */
export interface Stencil {
  width: number;
  /** The first and last of `count` rows that the kth is made from, if it has a value. */
  window(k: number, count: number): [from: number, to: number] | undefined;
  value(y: Float64Array, x: Float64Array, at: number): number;
  /** Writes the slopes by each y and each x. */
  slopes(y: Float64Array, x: Float64Array, at: number, byY: Float64Array, byX: Float64Array): void;
}

/** The slope of the least-squares line through n rows. Near an end they are the first or last n. */
export function lineSlope(width: number): Stencil {
  const sums = (y: Float64Array, x: Float64Array) => {
    const [meanY, meanX] = [meanOf(y), meanOf(x)];
    let [across, square] = [0, 0];
    for (let j = 0; j < y.length; j++) {
      across += (x[j] - meanX) * (y[j] - meanY);
      square += (x[j] - meanX) ** 2;
    }
    return { meanY, meanX, square, slope: across / square };
  };
  return {
    width,
    window(k, count) {
      const from = Math.max(0, Math.min(count - width, k - (width >> 1)));
      return [from, from + width - 1];
    },
    value: (y, x) => sums(y, x).slope,
    slopes(y, x, _, byY, byX) {
      const { meanY, meanX, square, slope } = sums(y, x);
      for (let j = 0; j < y.length; j++) {
        byY[j] = (x[j] - meanX) / square;
        byX[j] = (y[j] - meanY - 2 * slope * (x[j] - meanX)) / square;
      }
    },
  };
}

const CHORD = lineSlope(2);

/** The slope of the parabola through a row and both its neighbours, and of the chord at an end. */
export const GRADIENT: Stencil = {
  width: 3,
  window: (k, count) => [Math.max(0, k - 1), Math.min(count - 1, k + 1)],
  value(y, x, at) {
    if (y.length < 3) return CHORD.value(y, x, at);
    const [before, after] = [x[1] - x[0], x[2] - x[1]];
    return ((before * (y[2] - y[1])) / after + (after * (y[1] - y[0])) / before) / (before + after);
  },
  slopes(y, x, at, byY, byX) {
    if (y.length < 3) return CHORD.slopes(y, x, at, byY, byX);
    const [before, after, whole] = [x[1] - x[0], x[2] - x[1], x[2] - x[0]];
    const [left, right, slope] = [(y[1] - y[0]) / before, (y[2] - y[1]) / after, GRADIENT.value(y, x, at)];
    byY[0] = -after / before / whole;
    byY[2] = before / after / whole;
    byY[1] = cancellingSum(-byY[0], -byY[2]);
    byX[0] = ((after * left) / before + slope - right) / whole;
    byX[2] = (left - slope - (before * right) / after) / whole;
    byX[1] = cancellingSum(-byX[0], -byX[2]);
  },
};

export const movingMean = (width: number): Stencil => ({
  width,
  window(k, count) {
    const half = width >> 1;
    return k >= half && k + half < count ? [k - half, k + half] : undefined;
  },
  value: (y) => meanOf(y),
  slopes: (_y, _x, _at, byY) => void byY.fill(1 / width),
});

/** The trapezium between a row and the one before. */
export const STRIP: Stencil = {
  width: 2,
  window: (k) => [Math.max(0, k - 1), k],
  value: (y, x, at) => ((y[0] + y[at]) * (x[at] - x[0])) / 2,
  slopes(y, x, at, byY, byX) {
    byY.fill((x[at] - x[0]) / 2);
    byX[0] = at && -(y[0] + y[1]) / 2;
    if (at) byX[1] = -byX[0];
  },
};

/** A row that a function steps over is empty on purpose, and stays outside a selection that it was outside. */
function gapsAfter(args: Slot[], isEmpty: (row: number) => boolean): Step['gap'] {
  const before = gapsOf(args);
  return (row) => (isEmpty(row) ? (before(row) ?? 'edge') : undefined);
}

/** A stencil along the given rows of y, and of x if it has one. */
export function alongRows(program: Program, stencil: Stencil, args: Slot[], rows: Int32Array): Slot {
  const { width } = stencil;
  const count = args[0].rows;
  if (count * width > LIMITS.cellSteps)
    throw tooMany('rows × the rows that each is made from', LIMITS.cellSteps);
  const [from, size, own] = [0, 0, 0].map(() => new Int32Array(count));
  rows.forEach((row, k) => {
    const [first = 0, last = -1] = stencil.window(k, rows.length) ?? [];
    [from[row], size[row], own[row]] = [first, last - first + 1, k - first];
  });
  const buffersOf = memoized((length: number) => [0, 0, 0, 0].map(() => new Float64Array(length)));
  function load(row: number, [ys, xs = ys]: Float64Array[], lanes = 1, lane = 0) {
    const buffers = buffersOf(size[row]);
    for (let j = 0; j < size[row]; j++) {
      buffers[0][j] = ys[rows[from[row] + j] * lanes + lane];
      buffers[1][j] = xs[rows[from[row] + j] * lanes + lane];
    }
    return buffers;
  }
  const step: Step = {
    kind: 'neighbours',
    cost: width,
    gap: gapsAfter(args, (row) => size[row] === 0),
    forward(out, columns, lanes) {
      for (let row = 0, at = 0; row < count; row++)
        for (let lane = 0; lane < lanes; lane++, at++) {
          const buffers = size[row] ? load(row, columns, lanes, lane) : undefined;
          const value = buffers ? stencil.value(buffers[0], buffers[1], own[row]) : NaN;
          out[at] = Number.isFinite(value) ? value : NaN;
        }
    },
    ...mixing((row, columns, add) => {
      if (!size[row]) return;
      const [y, x, byY, byX] = load(row, columns);
      stencil.slopes(y, x, own[row], byY, byX);
      for (let j = 0; j < y.length; j++) {
        add(0, rows[from[row] + j], byY[j]);
        if (columns.length > 1) add(1, rows[from[row] + j], byX[j]);
      }
    }),
  };
  return program.emit(step, args, count);
}

/** The sum of each row and those before it, stepping over empty ones. */
export function runningSum(program: Program, column: Slot): Slot {
  const rows = completeRows([column]);
  const step: Step = {
    kind: 'running',
    gap: gapsAfter([column], (row) => Number.isNaN(column.value[row])),
    forward(out, [terms], lanes) {
      out.fill(NaN);
      for (let lane = 0; lane < lanes; lane++) {
        let sum = 0;
        for (const row of rows) out[row * lanes + lane] = sum += terms[row * lanes + lane];
      }
    },
    reach: (row, _, add) => add(0, row, 1),
    backward(adjoint, _out, _args, [into]) {
      let sum = 0;
      for (const row of rows.toReversed()) into![row] += sum = cancellingSum(sum, adjoint[row]);
    },
  };
  return program.emit(step, [column], column.rows);
}

/** Statistics as steps: down the rows of one column, or across several values in each row. */
import type { ColumnFunctionName } from '../expression/columns.ts';
import { meanOf, rootSumSquare, spreadOf } from '../statistics/readings.ts';
import { cancellingSum, type Step } from './program.ts';

export interface Reducer {
  value(values: Float64Array): number;
  /** Its derivative by each value. */
  slopes(values: Float64Array, result: number): Float64Array;
}

const total = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0);

/** Equal values share the slope, so that none is favoured by its position. */
function shareAmong(values: Float64Array, chosen: number): Float64Array {
  const ties = values.filter((value) => value === chosen).length;
  return values.map((value) => (value === chosen ? 1 / ties : 0));
}

const extreme = (pick: (a: number, b: number) => number): Reducer => ({
  value: (values) => values.reduce((a, b) => pick(a, b)),
  // Of values that tie it is one, not their mean, and has one's ±.
  slopes(values, result) {
    const chosen = values.indexOf(result);
    return values.map((_, at) => Number(at === chosen));
  },
});

function middlePair(values: Float64Array): [number, number] {
  const sorted = values.toSorted();
  return Number.isNaN(sorted.at(-1))
    ? [NaN, NaN]
    : [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
}

export const REDUCERS = {
  sum: { value: total, slopes: (values) => values.map(() => 1) },
  mean: { value: meanOf, slopes: (values) => values.map(() => 1 / values.length) },
  stdev: {
    value: (values) => spreadOf(values) / Math.sqrt(values.length - 1),
    slopes(values, result) {
      const mean = meanOf(values);
      return values.map((value) => result && (value - mean) / ((values.length - 1) * result));
    },
  },
  median: {
    value: (values) => middlePair(values).reduce((low, high) => (low + high) / 2),
    slopes(values) {
      const [low, high] = middlePair(values).map((middle) => shareAmong(values, middle));
      return low.map((share, k) => (share + high[k]) / 2);
    },
  },
  rms: {
    value: (values) => rootSumSquare(values) / Math.sqrt(values.length),
    slopes: (values, result) => values.map((value) => value / (values.length * result)),
  },
  min: extreme(Math.min),
  max: extreme(Math.max),
} satisfies Partial<Record<ColumnFunctionName, Reducer>>;

/** A sum with fixed weights. */
export const weighted = (weights: Float64Array): Reducer => ({
  value: (values) => values.reduce((sum, value, k) => sum + value * weights[k], 0),
  slopes: () => weights,
});

/** One number from the given rows of a column. */
export function downStep(rows: Int32Array, { value, slopes }: Reducer): Step {
  const picked = new Float64Array(rows.length);
  const pick = (column: Float64Array, lanes = 1, lane = 0) => {
    for (let k = 0; k < rows.length; k++) picked[k] = column[rows[k] * lanes + lane];
    return picked;
  };
  return {
    kind: 'reduce',
    forward(out, [column], lanes) {
      for (let lane = 0; lane < lanes; lane++) out[lane] = value(pick(column, lanes, lane));
    },
    backward([adjoint], [result], [column], [into]) {
      slopes(pick(column), result).forEach(
        (slope, k) => (into![rows[k]] = cancellingSum(into![rows[k]], adjoint * slope)),
      );
    },
  };
}

/** In each row, one number from the arguments that are `present` there. A row with none has no value. */
export function acrossStep(present: (row: number) => number[], reducerAt: (row: number) => Reducer): Step {
  return {
    kind: 'elementwise',
    atRow: (row) =>
      acrossStep(
        () => present(row),
        () => reducerAt(row),
      ),
    forward(out, args, lanes) {
      for (let row = 0, at = 0; at < out.length; row++) {
        const [places, { value }] = [present(row), reducerAt(row)];
        const picked = new Float64Array(places.length);
        for (let lane = 0; lane < lanes; lane++, at++) {
          for (let k = 0; k < places.length; k++) picked[k] = args[places[k]][at];
          out[at] = places.length ? value(picked) : NaN;
        }
      }
    },
    backward(adjoint, out, args, into) {
      adjoint.forEach((weight, row) => {
        const places = weight === 0 ? [] : present(row);
        if (places.length === 0) return;
        const picked = Float64Array.from(places, (place) => args[place][row]);
        reducerAt(row)
          .slopes(picked, out[row])
          .forEach((slope, k) => {
            const target = into[places[k]];
            if (target) target[row] = cancellingSum(target[row], weight * slope);
          });
      });
    },
  };
}

import { cancellingSum, mixing, type Step } from './program.ts';

/** `weight` times the sum of the given rows: a sum, a mean, or one row picked out. */
export function sumStep(rows: Int32Array, weight: number): Step {
  return {
    kind: 'reduce',
    forward(out, [column], lanes) {
      out.fill(0);
      for (const row of rows)
        for (let lane = 0; lane < lanes; lane++) out[lane] += column[row * lanes + lane];
      for (let lane = 0; lane < lanes; lane++) out[lane] *= weight;
    },
    backward([adjoint], _out, _args, [into]) {
      for (const row of rows) into![row] = cancellingSum(into![row], adjoint * weight);
    },
  };
}

export const pickStep = (row: number): Step => sumStep(Int32Array.of(row), 1);

/** The trapezium rule over the given rows, in their order. Its arguments are y and x. */
export function trapeziumStep(rows: Int32Array): Step {
  return {
    kind: 'reduce',
    forward(out, [y, x], lanes) {
      out.fill(0);
      for (let k = 1; k < rows.length; k++) {
        for (let lane = 0, a = rows[k - 1] * lanes, b = rows[k] * lanes; lane < lanes; lane++, a++, b++) {
          out[lane] += ((y[a] + y[b]) * (x[b] - x[a])) / 2;
        }
      }
    },
    backward([adjoint], _out, [y, x], [intoY, intoX]) {
      rows.forEach((row, k) => {
        const [before, after] = [rows[k - 1] ?? row, rows[k + 1] ?? row];
        if (intoY) intoY[row] += (adjoint * (x[after] - x[before])) / 2;
        const heights = (before === row ? 0 : y[before] + y[row]) - (after === row ? 0 : y[row] + y[after]);
        if (intoX) intoX[row] += (adjoint * heights) / 2;
      });
    },
  };
}

/** The two rows that a look-up falls between, how far along it lies, and the slope there. */
interface Segment {
  from: number;
  to: number;
  along: number;
  slope: number;
  /** On an inner row itself the line has a corner. The slope is then the mean of the two sides, and this is half their gap. */
  bend: number;
}

interface LookupStep extends Step {
  segment(at: number, x: Float64Array, y: Float64Array): Segment | undefined;
}

/** Linear interpolation over `rows`, which are sorted by x. Its arguments are at, x and y. */
export function lookupStep(rows: Int32Array): LookupStep {
  function segment(at: number, x: Float64Array, y: Float64Array, lanes = 1, lane = 0): Segment | undefined {
    const index = (k: number) => rows[k] * lanes + lane;
    let [low, high] = [0, rows.length - 1];
    // A change of unit may move an end of the table by a rounding error.
    const slack = 1e-13 * (Math.abs(x[index(low)]) + Math.abs(x[index(high)]));
    if (!(at >= x[index(low)] - slack && at <= x[index(high)] + slack)) return undefined;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (x[index(middle)] <= at) low = middle;
      else high = middle;
    }
    const [from, to] = [index(low), index(high)];
    const slopeFrom = (k: number) => (y[index(k + 1)] - y[index(k)]) / (x[index(k + 1)] - x[index(k)]);
    const beside = at - x[from] <= slack ? low - 1 : x[to] - at <= slack ? high : -1;
    const bend = beside >= 0 && beside < rows.length - 1 ? (slopeFrom(beside) - slopeFrom(low)) / 2 : 0;
    return { from, to, along: (at - x[from]) / (x[to] - x[from]), slope: slopeFrom(low) + bend, bend };
  }
  return {
    kind: 'lookup',
    segment,
    forward(out, [at, x, y], lanes) {
      for (let i = 0; i < out.length; i++) {
        const found = segment(at[i], x, y, lanes, i % lanes);
        out[i] = found ? y[found.from] + found.along * (y[found.to] - y[found.from]) : NaN;
      }
    },
    ...mixing((row, [at, x, y], add) => {
      const { from = 0, to = 0, along = NaN, slope = NaN } = segment(at[row], x, y) ?? {};
      if (Number.isNaN(along)) return;
      add(0, row, slope);
      add(1, from, (along - 1) * slope);
      add(1, to, -along * slope);
      add(2, from, 1 - along);
      add(2, to, along);
    }),
  };
}

export interface OverrideStep extends Step {
  fixed(row: number): number | undefined;
}

/** The argument, but with a fixed number in the rows where `fixed` gives one. NaN empties a row. */
export function overrideStep(fixed: (row: number) => number | undefined): OverrideStep {
  return {
    kind: 'elementwise',
    fixed,
    atRow: (row) => overrideStep(() => fixed(row)),
    forward(out, [column], lanes) {
      out.set(column);
      for (let row = 0; row * lanes < out.length; row++) {
        const value = fixed(row);
        if (value !== undefined) out.fill(value, row * lanes, (row + 1) * lanes);
      }
    },
    backward(adjoint, _out, _args, [into]) {
      adjoint.forEach((weight, row) => {
        if (fixed(row) === undefined) into![row] = cancellingSum(into![row], weight);
      });
    },
  };
}

import type { Slot } from '../program/program.ts';
import { Runner } from '../program/runner.ts';
import { repeatedSlopes } from '../program/slopes.ts';
import { rootSumSquare } from '../statistics/readings.ts';
import type { Linearised, Objective } from './least-squares.ts';

/** A model compiled over copies of its predictors and over parameters that fill whole columns. */
export interface Layout {
  model: Slot;
  parameters: Slot[];
  /** The left side, then each predictor. */
  measured: Slot[];
  /** The predictors' copies, which the fit may move. */
  movable: Slot[];
  /** Everything outside the rows that they depend on, so that a shared error can be tried out. */
  shared: Slot[];
  /** For a column among those of which only some cells are shared: those cells. */
  sharedCells?: Map<Slot, number[] | undefined>;
  rows: Int32Array;
}

/** A copy of some rows of a column. */
function inRows(column: Float64Array, rows: Int32Array): Float64Array {
  if (rows.length === column.length) return column.slice();
  const values = new Float64Array(rows.length);
  for (let k = 0; k < rows.length; k++) values[k] = column[rows[k]];
  return values;
}

/** The left side and each predictor, in the rows that are used. */
export const columnsOf = ({ measured, rows }: Layout): Float64Array[] =>
  measured.map(({ value }) => inRows(value, rows));

/** For each independent source, how far one standard error moves each measured coordinate in each row. */
export type Moves = (Float64Array | undefined)[][];

export const movesPredictors = (errors: Moves): boolean =>
  errors.some((source) => source.slice(1).some(Boolean));

const MOST_ADJUSTMENTS = 60;

/**
 * Scales each row's step by Aitken's rule. Beside a sharp crest the plain steps overshoot from side to side for
 * ever, and inside one they creep.
 */
function relaxation(rows: number): (k: number, step: number) => number {
  const [last, scales] = [new Float64Array(rows), new Float64Array(rows).fill(1)];
  return (k, step) => {
    const ratio = step / last[k];
    if (last[k] && ratio < 1) scales[k] = Math.min(4, scales[k] / (1 - ratio));
    last[k] = step;
    return scales[k] * step;
  };
}

/** The residuals of a fit, in the rows that it uses. */
export class Residuals {
  private readonly data: Runner;
  private readonly model: Runner;
  private readonly sweeps = new Map<string, () => Float64Array[]>();

  constructor(private readonly layout: Layout) {
    this.data = new Runner(layout.measured, layout.shared);
    this.model = new Runner([layout.model], [...layout.parameters, ...layout.movable, ...layout.shared]);
    this.data.run();
  }

  /** Sets one element of a shared slot, and recomputes the measured columns. */
  setShared(slot: Slot, row: number, value: number): void {
    this.data.values(slot)[row] = this.model.values(slot)[row] = value;
    this.data.run();
  }

  private readonly used = (column: Float64Array) => inRows(column, this.layout.rows);

  /** The model's slopes by some slots, as it was last run. They last until the same are asked for again. */
  private slopesBy(slots: readonly Slot[]): Float64Array[] {
    const key = slots.map(({ id }) => id).join();
    if (!this.sweeps.has(key))
      this.sweeps.set(key, repeatedSlopes(this.layout.model, slots, this.model.values));
    return this.sweeps.get(key)!();
  }

  /** Sets the parameters, and puts the movable copies back on the measured predictors. */
  private load(parameters: readonly number[]): void {
    const { layout, model, data } = this;
    layout.parameters.forEach((slot, index) => model.values(slot).fill(parameters[index]));
    layout.movable.forEach((slot, index) => model.values(slot).set(data.values(layout.measured[index + 1])));
  }

  /** The left side, in the rows used. */
  observed(): Float64Array {
    return this.used(this.data.values(this.layout.measured[0]));
  }

  /** Model minus measurement, at the measured predictors. */
  readonly plain: Objective = (parameters, by) => {
    const { layout, model, data } = this;
    this.load(parameters);
    model.run();
    const [fitted, observed] = [model.values(layout.model), data.values(layout.measured[0])];
    const { rows } = layout;
    const residuals = new Float64Array(rows.length);
    for (let k = 0; k < rows.length; k++) residuals[k] = fitted[rows[k]] - observed[rows[k]];
    const slots = by?.map((index) => layout.parameters[index]) ?? layout.parameters;
    return { residuals, jacobian: this.slopesBy(slots).map(this.used) };
  };

  /** The model's slope by each predictor, in the rows used. */
  slopes(parameters: readonly number[]): Float64Array[] {
    this.load(parameters);
    this.model.run();
    return this.slopesBy(this.layout.movable).map(this.used);
  }

  /** How steep the curve is, over all the rows and predictors. */
  steepness(parameters: readonly number[]): number {
    return Math.hypot(...this.slopes(parameters).map(rootSumSquare));
  }

  /**
   * Orthogonal distance regression. Each point moves to the nearest place on the curve, measured in its own
   * standard errors, and that distance is its residual. With errors in y alone this is weighted least squares.
   */
  weighted(parameters: readonly number[], errors: Moves): Linearised {
    const { layout, model, data } = this;
    const { rows } = layout;
    const [y, ...xs] = layout.measured.map(data.values);
    const moved = layout.movable.map(model.values);
    const movable = movesPredictors(errors) ? xs.length : 0;
    this.load(parameters);
    const residuals = new Float64Array(rows.length);
    const spreads = new Float64Array(rows.length);
    const effects = new Float64Array(errors.length);
    const relaxed = Array.from({ length: movable }, () => relaxation(rows.length));
    for (let pass = 0; ; pass++) {
      model.run();
      const fitted = model.values(layout.model);
      const slopes = movable ? this.slopesBy(layout.movable) : [];
      const byParameter = this.slopesBy(layout.parameters);
      let change = 0;
      rows.forEach((row, k) => {
        // Only a predictor that can move needs its slope, which may be infinite, as that of √x is at 0.
        const times = (p: number, distance = 0) => distance && distance * (slopes[p]?.[row] ?? 0);
        let miss = fitted[row] - y[row];
        let variance = 0;
        for (let p = 0; p < xs.length; p++) miss += times(p, xs[p][row] - moved[p][row]);
        for (let s = 0; s < errors.length; s++) {
          effects[s] = -(errors[s][0]?.[row] ?? 0);
          for (let p = 0; p < xs.length; p++) effects[s] += times(p, errors[s][p + 1]?.[row]);
          variance += effects[s] * effects[s];
        }
        spreads[k] = Math.sqrt(variance);
        residuals[k] = miss / spreads[k];
        for (let p = 0; p < movable; p++) {
          let next = xs[p][row];
          for (let s = 0; s < errors.length; s++)
            next -= ((errors[s][p + 1]?.[row] ?? 0) * effects[s] * miss) / variance;
          change = Math.max(change, Math.abs(times(p, next - moved[p][row])) / spreads[k]);
          moved[p][row] += relaxed[p](k, next - moved[p][row]);
        }
      });
      if (change > 1e-11 && pass < MOST_ADJUSTMENTS) continue;
      const jacobian = byParameter.map(this.used);
      for (const column of jacobian) for (let k = 0; k < column.length; k++) column[k] /= spreads[k];
      return { residuals, jacobian };
    }
  }
}

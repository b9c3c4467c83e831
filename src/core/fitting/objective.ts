import type { Slot } from '../program/program.ts';
import { Runner } from '../program/runner.ts';
import { rowSlopes } from '../program/slopes.ts';
import { rootSumSquare } from '../statistics/readings.ts';
import type { Linearised } from './least-squares.ts';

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

/** The left side and each predictor, in the rows that are used. */
export const columnsOf = ({ measured, rows }: Layout): Float64Array[] =>
  measured.map(({ value }) => Float64Array.from(rows, (row) => value[row]));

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

  private used(column: Float64Array | undefined): Float64Array {
    const { rows } = this.layout;
    const values = new Float64Array(rows.length);
    if (column) for (let k = 0; k < rows.length; k++) values[k] = column[rows[k]];
    return values;
  }

  /** The model and its slopes, by parameter and by predictor, at the movable copies as they stand. */
  private evaluate(): { fitted: Float64Array; slopesBy: (slot: Slot) => Float64Array | undefined } {
    this.model.run();
    const slopes = rowSlopes(this.layout.model, this.model.values);
    return {
      fitted: this.model.values(this.layout.model),
      slopesBy: (slot) => slopes.find((each) => each.slot === slot)?.slopes,
    };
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
  readonly plain = (parameters: readonly number[]): Linearised => {
    const { layout } = this;
    this.load(parameters);
    const { fitted, slopesBy } = this.evaluate();
    const observed = this.observed();
    return {
      residuals: this.used(fitted).map((value, k) => value - observed[k]),
      jacobian: layout.parameters.map((slot) => this.used(slopesBy(slot))),
    };
  };

  /** The model's slope by each predictor, in the rows used. */
  slopes(parameters: readonly number[]): Float64Array[] {
    this.load(parameters);
    const { slopesBy } = this.evaluate();
    return this.layout.movable.map((slot) => this.used(slopesBy(slot)));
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
      const { fitted, slopesBy } = this.evaluate();
      const slopes = layout.movable.map(slopesBy);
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
      return {
        residuals,
        jacobian: layout.parameters.map((slot) =>
          this.used(slopesBy(slot)).map((slope, k) => slope / spreads[k]),
        ),
      };
    }
  }
}

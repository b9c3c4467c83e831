import { SingularValueDecomposition } from 'ml-matrix';
import { rootSumSquare } from '../statistics/readings.ts';

/** Residuals, and their derivative by each parameter. */
export interface Linearised {
  residuals: Float64Array;
  jacobian: Float64Array[];
}

/** With `by`, the Jacobian has only the columns of those parameters. Only what is given to `projection` need heed it. */
export type Objective = (parameters: readonly number[], by?: readonly number[]) => Linearised;

function dot(a: Float64Array, b: Float64Array, from = 0): number {
  let sum = 0;
  for (let i = from; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function divided(column: Float64Array, scale: number): Float64Array {
  const copy = column.slice();
  for (let i = 0; i < copy.length; i++) copy[i] /= scale;
  return copy;
}

function subtractMultiple(column: Float64Array, weight: number, other: Float64Array, from: number): void {
  for (let i = from; i < column.length; i++) column[i] -= weight * other[i];
}

export function costOf({ residuals, jacobian }: Linearised): number {
  const cost = dot(residuals, residuals);
  return Number.isFinite(cost) && jacobian.every((column) => Number.isFinite(dot(column, column)))
    ? cost
    : Infinity;
}

/** Below this ratio of singular values, the data cannot tell some parameters apart. */
const RANK_TOLERANCE = 1e-12;

/** The scaled Jacobian, reduced to a small triangle by Householder reflections and then decomposed by SVD. */
export class Decomposition {
  private readonly singular: number[];
  private readonly directions: number[][];
  /** The residuals' component along each singular direction. */
  private readonly components: number[];

  constructor(
    { residuals, jacobian }: Linearised,
    private readonly scales = jacobian.map((column) => rootSumSquare(column) || 1),
  ) {
    const columns = [...jacobian.map((column, k) => divided(column, scales[k])), residuals.slice()];
    const triangle = jacobian.map(() => jacobian.map(() => 0));
    jacobian.forEach((_, k) => {
      const pivot = columns[k];
      const length = (pivot[k] < 0 ? -1 : 1) * Math.sqrt(dot(pivot, pivot, k));
      for (let i = 0; i < k; i++) triangle[i][k] = pivot[i];
      triangle[k][k] = -length;
      if (length === 0) return;
      pivot[k] += length;
      for (const column of columns.slice(k + 1))
        subtractMultiple(column, dot(pivot, column, k) / (length * pivot[k]), pivot, k);
    });
    const svd = new SingularValueDecomposition(triangle);
    const { diagonal, leftSingularVectors: left } = svd;
    this.singular = diagonal.map((value) => (value > RANK_TOLERANCE * diagonal[0] ? value : 0));
    this.directions = svd.rightSingularVectors.to2DArray();
    this.components = this.singular.map(
      (value, k) => value && left.getColumn(k).reduce((sum, entry, i) => sum + entry * columns.at(-1)![i], 0),
    );
  }

  /** How much a Gauss–Newton step expects to lower the sum of squares. */
  get expectedGain(): number {
    return this.components.reduce((sum, component) => sum + component * component, 0);
  }

  step(damping = 0): number[] {
    const along = this.singular.map(
      (value, k) => value && (-value * this.components[k]) / (value * value + damping),
    );
    return this.directions.map(
      (row, i) => row.reduce((sum, entry, k) => sum + entry * along[k], 0) / this.scales[i],
    );
  }

  /** The positions of parameters that can trade off against each other with no change in the fit. */
  undetermined(): number[] {
    return [...this.directions.keys()].filter((i) =>
      this.singular.some((value, k) => value === 0 && Math.abs(this.directions[i][k]) > 0.01),
    );
  }

  /** F such that F Fᵀ = (Jᵀ J)⁻¹. */
  covarianceFactor(): number[][] {
    return this.directions.map((row, i) => row.map((entry, k) => entry / this.singular[k] / this.scales[i]));
  }
}

export interface Minimum {
  parameters: number[];
  cost: number;
  converged: boolean;
}

/** Levenberg–Marquardt. `adjust` may improve each trial point before it is judged. */
export function minimise(
  objective: Objective,
  start: number[],
  iterations: number,
  adjust = (trial: number[]) => trial,
): Minimum {
  let parameters = start;
  let here = objective(start);
  let cost = costOf(here);
  let scales = start.map(() => 0);
  let damping = 0;
  let lastGain = Infinity;
  for (let iteration = 0; iteration < iterations && cost < Infinity; iteration++) {
    const norms = here.jacobian.map(rootSumSquare);
    // As in MINPACK, a parameter whose influence has faded keeps its old scale, so that it cannot run away.
    scales = scales.map((scale, k) => Math.max(Math.min(scale, 1e6 * norms[k]), norms[k]));
    const decomposition = new Decomposition(
      here,
      scales.map((scale) => scale || 1),
    );
    const gain = decomposition.expectedGain;
    const size = (list: number[]) => rootSumSquare(list.map((each, k) => each * norms[k]));
    // This close, the sum of squares is too flat to judge a step by, so steps go on for as long as they shrink.
    const isClose = gain <= 1e-11 * cost || Math.sqrt(gain) <= 1e-12 * size(parameters);
    if (gain <= 1e-28 * cost || (isClose && gain >= 0.8 * lastGain))
      return { parameters, cost, converged: true };
    lastGain = isClose ? gain : Infinity;
    for (;;) {
      const step = decomposition.step(isClose ? 0 : damping);
      const trial = adjust(parameters.map((value, k) => value + step[k]));
      const there = objective(trial);
      const trialCost = costOf(there);
      if (trialCost < cost * (isClose ? 1 + 1e-9 : 1)) {
        [parameters, here, cost] = [trial, there, trialCost];
        damping = damping < 1e-20 ? 0 : damping / 4;
        break;
      }
      if (isClose || damping > 1e12) return { parameters, cost, converged: isClose || gain <= 1e-7 * cost };
      damping = damping ? damping * 5 : 1e-6;
    }
  }
  return { parameters, cost, converged: lastGain < Infinity };
}

/** A trial point with the best linear parameters put in (variable projection), and roughly its sum of squares. */
function projected(
  objective: Objective,
  linear: number[],
  trial: number[],
): { point: number[]; cost: number } {
  const zeroed = trial.map((value, index) => (linear.includes(index) ? 0 : value));
  const part = objective(zeroed, linear);
  const cost = costOf(part);
  if (linear.length === 0 || cost === Infinity) return { point: trial, cost };
  const decomposition = new Decomposition(part);
  const step = decomposition.step();
  const point = zeroed.map((value, index) => (linear.includes(index) ? step[linear.indexOf(index)] : value));
  return { point, cost: cost - decomposition.expectedGain };
}

export const projection = (objective: Objective, linear: number[]) => (trial: number[]) =>
  linear.length ? projected(objective, linear, trial).point : trial;

/** The `count` trial points that fit best once they are projected, the best first. */
export function mostPromising(
  objective: Objective,
  linear: number[],
  trials: number[][],
  count: number,
): number[][] {
  const ranked = trials
    .map((trial) => projected(objective, linear, trial))
    .toSorted((a, b) => a.cost - b.cost || 0);
  // A point where a slope is infinite cannot be followed, and is kept only to make up the number.
  const [sound, unsound]: number[][][] = [[], []];
  for (const { point } of ranked)
    if (sound.length < count) (costOf(objective(point)) < Infinity ? sound : unsound).push(point);
  return [...sound, ...unsound].slice(0, count);
}

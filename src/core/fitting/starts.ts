import { isCall, type Tree } from '../expression/tree.ts';
import { Random } from '../statistics/random.ts';
import { costOf, Decomposition, minimise, type Minimum, type Objective } from './least-squares.ts';

/** The tree's degree as a polynomial in the names; infinite if it is none. */
function degreeIn(tree: Tree, names: string[]): number {
  if (tree.kind !== 'call') return tree.kind === 'name' && names.includes(tree.name) ? 1 : 0;
  const [a, b = 0] = tree.args.map((arg) => degreeIn(arg, names));
  if (isCall(tree, 'add', 'subtract', 'negate')) return Math.max(a, b);
  if (isCall(tree, 'multiply')) return a + b;
  return b || (a && !isCall(tree, 'divide')) ? Infinity : a;
}

/** The positions of parameters that least squares can find in one step once the others are set. */
export function linearParameters(model: Tree, names: string[]): number[] {
  const linear: number[] = [];
  for (const index of names.keys()) {
    if (
      degreeIn(
        model,
        [...linear, index].map((each) => names[each]),
      ) <= 1
    )
      linear.push(index);
  }
  return linear;
}

/** Values worth trying for a rate, a time constant, a power or a position, given the predictors in SI. */
function candidatesFor(unitSize: number, predictors: Float64Array[]): number[] {
  const ranges = predictors.map((values) => {
    const sorted = values.toSorted();
    return {
      range: sorted.at(-1)! - sorted[0] || 1,
      quantiles: [0.02, 0.2, 0.35, 0.5, 0.65, 0.8, 0.98].map((p) => sorted[Math.floor(p * sorted.length)]),
    };
  });
  const scales = [unitSize, ...ranges.flatMap(({ range }) => [range, 1 / range])];
  const multiples = [1, 2, 0.5, 4, 0.2, 8, 0.07, 13, 20, 30, 0.02].flatMap((size) => [size, -size]);
  return [
    ...multiples.flatMap((multiple) => scales.map((scale) => multiple * scale)),
    ...ranges.flatMap(({ quantiles }) => quantiles),
  ];
}

export interface Search {
  objective: Objective;
  /** In SI; undefined where none was typed. */
  starts: (number | undefined)[];
  unitSizes: number[];
  linear: number[];
  predictors: Float64Array[];
}

/**
 * Finds the best fit. Typed starting values are followed. Without them, nonlinear parameters are tried over
 * the data's own scales, with the linear ones solved for each time (variable projection).
 */
export function search({ objective, starts, unitSizes, linear, predictors }: Search): Minimum {
  const rows = predictors[0].length;
  const iterations = Math.max(60, Math.min(1500, Math.floor(2e6 / rows)));
  const start = starts.map((value, index) => value ?? (linear.includes(index) ? 0 : unitSizes[index]));
  if (linear.length === starts.length) return minimise(objective, start, iterations);
  const followed = starts.every((value) => value !== undefined)
    ? minimise(objective, start, iterations)
    : undefined;
  if (followed?.converged && new Decomposition(objective(followed.parameters)).undetermined().length === 0)
    return followed;

  function project(trial: number[]): number[] {
    const zeroed = trial.map((value, index) => (linear.includes(index) ? 0 : value));
    const { residuals, jacobian } = objective(zeroed);
    const part = { residuals, jacobian: linear.map((index) => jacobian[index]) };
    if (linear.length === 0 || costOf(part) === Infinity) return trial;
    const step = new Decomposition(part).step();
    return zeroed.map((value, index) => (linear.includes(index) ? step[linear.indexOf(index)] : value));
  }
  const open = [...starts.keys()].filter((index) => starts[index] === undefined && !linear.includes(index));
  const candidates = unitSizes.map((size) => candidatesFor(size, predictors));
  const random = new Random(1);
  const count =
    open.length < 2
      ? open.length * candidates[0].length
      : Math.max(60, Math.min(1200, Math.floor(3e5 / rows)));
  const pick = (list: number[], attempt: number) =>
    list[open.length === 1 ? attempt : Math.floor(random.uniform() * list.length)];
  const tried = [
    start,
    ...Array.from({ length: count }, (_, attempt) =>
      start.map((value, index) => (open.includes(index) ? pick(candidates[index], attempt) : value)),
    ),
  ]
    .map(project)
    .map((parameters) => ({ parameters, cost: costOf(objective(parameters)) }))
    .toSorted((a, b) => a.cost - b.cost || 0);
  const minima = tried
    .slice(0, rows > 5000 ? 1 : 6)
    .map(({ parameters }) => minimise(objective, parameters, Math.min(200, iterations), project));
  // Among equally good fits, such as a peak's width of either sign, the settled one with the fewest minus signs wins.
  const least = Math.min(...minima.map(({ cost }) => cost));
  const awkwardness = ({ converged, parameters }: Minimum) =>
    (converged ? 0 : 100) + parameters.filter((value) => value < 0).length;
  const [best] = minima
    .filter(({ cost }) => cost <= least * (1 + 1e-9))
    .toSorted((a, b) => awkwardness(a) - awkwardness(b));
  return best.converged ? best : minimise(objective, best.parameters, iterations);
}

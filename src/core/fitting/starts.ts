import { isCall, mentions, nodesOf, type Tree } from '../expression/tree.ts';
import { nameKey } from '../notation/names.ts';
import { Random } from '../statistics/random.ts';
import { spreadOf } from '../statistics/readings.ts';
import { peakGuesses, scaleGuesses, traceOf, waveGuesses } from './guesses.ts';
import { costOf, Decomposition, minimise, type Minimum, type Objective } from './least-squares.ts';
import { columnsOf, Residuals, type Layout } from './objective.ts';
import { sampleOf } from './sample.ts';
import type { Setup } from './setup.ts';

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

/** Puts the best linear parameters into a trial point (variable projection). */
const projection = (objective: Objective, linear: number[]) => (trial: number[]) => {
  const zeroed = trial.map((value, index) => (linear.includes(index) ? 0 : value));
  const { residuals, jacobian } = objective(zeroed);
  const part = { residuals, jacobian: linear.map((index) => jacobian[index]) };
  if (linear.length === 0 || costOf(part) === Infinity) return trial;
  const step = new Decomposition(part).step();
  return zeroed.map((value, index) => (linear.includes(index) ? step[linear.indexOf(index)] : value));
};

/** Every way of taking one value from each list or, if those are more than `most`, that many at random. */
function combinations(lists: number[][], most: number): number[][] {
  if (lists.reduce((count, list) => count * list.length, 1) <= most)
    return lists.reduce<number[][]>(
      (all, list) => all.flatMap((some) => list.map((each) => [...some, each])),
      [[]],
    );
  const random = new Random(1);
  return Array.from({ length: most }, () =>
    lists.map((list) => list[Math.floor(random.uniform() * list.length)]),
  );
}

const wavesIn = (model: Tree) => nodesOf(model).filter((node) => isCall(node, 'sin', 'cos'));

/** For each parameter, what the data's own shape suggests, and a wider spread. */
function guessesFor({ parameters }: Setup, model: Tree, layout: Layout) {
  const [y, ...xs] = columnsOf(layout);
  const traces = (xs.length ? xs : [y]).map((x) => traceOf(x, y));
  const waves = wavesIn(model);
  const [ofWave, ofPeak] = [waves.length ? traces.flatMap(waveGuesses) : [], traces.flatMap(peakGuesses)];
  return parameters.map(({ name, unit }) => ({
    likely: waves.some((wave) => mentions(wave, nameKey(name))) ? ofWave : ofPeak,
    wide: scaleGuesses(unit.factor, traces),
  }));
}

/**
 * The points at which a wave as tall as the data takes at least two rows to a cycle. A frequency tried as a
 * period is far faster, and such waves would crowd out the true one.
 */
function slowEnough(points: number[][], residuals: Residuals, layout: Layout): number[][] {
  const [y, ...xs] = columnsOf(layout);
  const shortestRange = Math.min(...xs.map((x) => Math.max(...x) - Math.min(...x)));
  const steepest = (Math.PI * y.length * spreadOf(y)) / shortestRange;
  return points.filter((parameters) => residuals.steepness(parameters) <= steepest);
}

const leastCost = (minima: Minimum[]) => Math.min(...minima.map(({ cost }) => cost));

/** Faster waves pass through evenly spaced points as well as the true one does. Of those within Δχ² = 4, the slowest stay. */
function withoutAliases(minima: Minimum[], residuals: Residuals, rows: number): Minimum[] {
  const close = minima.filter(({ cost }) => cost <= leastCost(minima) * (1 + 4 / rows));
  const steepness = close.map(({ parameters }) => residuals.steepness(parameters) || 0);
  return close.filter((_, index) => steepness[index] <= 1.3 * Math.min(...steepness));
}

/** Equally good fits differ by signs or by whole turns of a phase. The settled one with the plainest numbers wins. */
function bestOf(minima: Minimum[]): Minimum {
  const awkwardness = ({ converged, parameters }: Minimum) =>
    (converged ? 0 : 100) + parameters.filter((value) => value < 0).length;
  const size = ({ parameters }: Minimum) => Math.hypot(...parameters);
  return minima
    .filter(({ cost }) => cost <= leastCost(minima) * (1 + 1e-9))
    .toSorted((a, b) => awkwardness(a) - awkwardness(b) || size(a) - size(b))[0];
}

/**
 * Finds the best fit. Typed starting values, in SI, are followed. Without them, nonlinear parameters are tried
 * at many guesses, and the most promising are followed.
 */
export function search(
  setup: Setup,
  model: Tree,
  objective: Objective,
  starts: (number | undefined)[],
): Minimum {
  const { layout, parameters: quantities } = setup;
  const linear = linearParameters(
    model,
    quantities.map(({ name }) => nameKey(name)),
  );
  const iterations = Math.max(60, Math.min(1500, Math.floor(2e6 / layout.rows.length)));
  const start = starts.map(
    (value, index) => value ?? (linear.includes(index) ? 0 : quantities[index].unit.factor),
  );
  if (linear.length === starts.length) return minimise(objective, start, iterations);
  const followed = starts.every((value) => value !== undefined)
    ? minimise(objective, start, iterations)
    : undefined;
  if (followed?.converged && new Decomposition(objective(followed.parameters)).undetermined().length === 0)
    return followed;

  const sample = sampleOf(setup, model);
  const residuals = new Residuals(sample);
  const quick = residuals.plain;
  const project = projection(quick, linear);
  const guesses = guessesFor(setup, model, sample);
  const isOpen = (index: number) => starts[index] === undefined && !linear.includes(index);
  const trials = (kind: 'likely' | 'wide') =>
    combinations(
      start.map((value, index) => (isOpen(index) ? guesses[index][kind] : [value])),
      Math.min(1000, Math.floor(2e5 / sample.rows.length)),
    );
  const promising = (points: number[][]) =>
    points
      .map(project)
      .map((parameters) => ({ parameters, cost: costOf(quick(parameters)) }))
      .toSorted((a, b) => a.cost - b.cost || 0)
      .map(({ parameters }) => parameters);
  const hasWave = wavesIn(model).length > 0;
  const ranked = promising(trials('likely'));
  const likely = hasWave ? slowEnough(ranked.slice(0, 100), residuals, sample) : ranked;
  const minima = [likely, promising([start, ...trials('wide')])].flatMap((points) =>
    points.slice(0, 6).map((parameters) => minimise(quick, parameters, 200, project)),
  );
  const best = bestOf(hasWave ? withoutAliases(minima, residuals, sample.rows.length) : minima);
  return best.converged && sample === layout ? best : minimise(objective, best.parameters, iterations);
}

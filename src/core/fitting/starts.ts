import { isCall, mentions, nodesOf, type Tree } from '../expression/tree.ts';
import { Random } from '../statistics/random.ts';
import { spreadOf } from '../statistics/readings.ts';
import { peakGuesses, scaleGuesses, traceOf, waveGuesses } from './guesses.ts';
import {
  Decomposition,
  minimise,
  mostPromising,
  projection,
  type Minimum,
  type Objective,
} from './least-squares.ts';
import { columnsOf, Residuals, type Layout } from './objective.ts';
import { PeakSearch, peaksIn } from './peaks.ts';
import { sampleOf } from './sample.ts';
import type { Setup } from './setup.ts';
import { linearParameters } from './shape.ts';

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

/** How many of the likely trial points are followed downhill, and how many of the rest. */
const FOLLOWED = 6;

const wavesIn = (model: Tree) => nodesOf(model).filter((node) => isCall(node, 'sin', 'cos'));

/** For each parameter, what the data's own shape suggests, and a wider spread. */
function guessesFor({ parameters }: Setup, model: Tree, layout: Layout) {
  const [y, ...xs] = columnsOf(layout);
  const traces = (xs.length ? xs : [y]).map((x) => traceOf(x, y));
  const waves = wavesIn(model);
  const [ofWave, ofPeak] = [waves.length ? traces.flatMap(waveGuesses) : [], traces.flatMap(peakGuesses)];
  return parameters.map(({ id, unit }) => ({
    likely: waves.some((wave) => mentions(wave, id)) ? ofWave : ofPeak,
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
  const names = quantities.map(({ id }) => id);
  const linear = linearParameters(model, names);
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
  const trials = (kind: 'likely' | 'wide', isTried = isOpen) =>
    combinations(
      start.map((value, index) => (isTried(index) ? guesses[index][kind] : [value])),
      Math.min(1000, Math.floor(2e5 / sample.rows.length)),
    );
  const finished = (best: Minimum) =>
    best.converged && sample === layout ? best : minimise(objective, best.parameters, iterations);

  const [predictor, another] = setup.predictors;
  const peaks = predictor && !another ? peaksIn(model, names, linear, predictor.id) : [];
  const isBackground = (index: number) =>
    isOpen(index) && !peaks.some(({ centre, width }) => index === centre || index === width);
  const hasCompany = peaks.length > 1 || (peaks.length === 1 && names.length > 4);
  const placed = hasCompany
    ? [new PeakSearch(quick, columnsOf(sample)[1], peaks, linear, starts).run(trials('wide', isBackground))]
    : [];
  if (peaks.length > 1 && placed[0].converged) return finished(placed[0]);

  const hasWave = wavesIn(model).length > 0;
  const ranked = mostPromising(quick, linear, trials('likely'), hasWave ? 100 : FOLLOWED);
  const likely = hasWave ? slowEnough(ranked, residuals, sample) : ranked;
  // The best on a sample is followed further on the whole table.
  const steps = sample === layout ? 200 : 80;
  const minima = [
    ...likely.slice(0, FOLLOWED),
    ...mostPromising(quick, linear, [start, ...trials('wide')], FOLLOWED),
  ]
    .map((parameters) => minimise(quick, parameters, steps, project))
    .concat(placed);
  return finished(bestOf(hasWave ? withoutAliases(minima, residuals, sample.rows.length) : minima));
}

/** Starting values for peaks on a background. Tried all at once they are too many, so the peaks are placed one by one. */
import { isCall, mentions, nodesOf, type Tree } from '../expression/tree.ts';
import { peakGuesses, traceOf } from './guesses.ts';
import {
  costOf,
  minimise,
  mostPromising,
  projection,
  type Minimum,
  type Objective,
} from './least-squares.ts';
import { summands } from './shape.ts';

/** The positions of one peak's parameters. */
export interface Peak {
  height: number;
  centre: number;
  width: number;
}

/** The terms such as A·f((x − c)/w): one parameter that scales, one taken from x, and one more. */
export function peaksIn(model: Tree, names: string[], linear: number[], predictor: string): Peak[] {
  return summands(model).flatMap((term) => {
    const own = [...names.keys()].filter((index) => mentions(term, names[index]));
    const isCentre = (index: number) =>
      nodesOf(term).some(
        (node) =>
          isCall(node, 'subtract') &&
          [predictor, names[index]].every((name) =>
            node.args.some((arg) => arg.kind === 'name' && arg.name === name),
          ),
      );
    const height = own.find((index) => linear.includes(index));
    const centre = own.find((index) => !linear.includes(index) && isCentre(index));
    const width = own.find((index) => !linear.includes(index) && index !== centre);
    const isWave = nodesOf(term).some((node) => isCall(node, 'sin', 'cos'));
    return height === undefined || centre === undefined || width === undefined || isWave
      ? []
      : { height, centre, width };
  });
}

const PLACES = 30;
/** Half-widths, as fractions of the range of x. */
const WIDTHS = [0.015, 0.05, 0.14];
/** A width may be written as w, 1/w, w² or 1/w². */
const POWERS = [1, -1, 2, -2];
const FOLLOWED = 3;

export class PeakSearch {
  private readonly low: number;
  private readonly range: number;

  constructor(
    private readonly objective: Objective,
    private readonly xs: Float64Array,
    private readonly peaks: Peak[],
    private readonly linear: number[],
    /** The starting values that were typed. */
    private readonly typed: (number | undefined)[],
  ) {
    this.low = Math.min(...xs);
    this.range = Math.max(...xs) - this.low;
  }

  /** `backgrounds` are trial points, which differ in the parameters that belong to no peak. */
  run(backgrounds: number[][]): Minimum {
    const { peaks } = this;
    const powers = peaks.map((peak) => this.powerOf(peak, backgrounds[0]));
    const hide = (point: number[]) =>
      peaks.reduce(
        (all, peak, at) => this.put(all, peak, this.low + this.range / 2, (this.range / 10) ** powers[at]),
        point,
      );
    let best = this.follow(backgrounds.map(hide), []);
    peaks.forEach((peak, at) => (best = this.place(best, peak, powers[at], peaks.slice(0, at))));
    // An early peak may have settled across two, or on the background, so each gets a second chance.
    peaks.forEach((peak, at) => {
      const others = peaks.toSpliced(at, 1);
      const again = this.place(this.follow([best.parameters], others), peak, powers[at], others);
      if (again.cost < best.cost) best = again;
    });
    return this.tidied(
      minimise(this.objective, best.parameters, 200, projection(this.objective, this.linear)),
    );
  }

  private put(point: number[], { centre, width }: Peak, at: number, size: number): number[] {
    return point.with(centre, this.typed[centre] ?? at).with(width, this.typed[width] ?? size);
  }

  /** The power of a half-width that gives a peak about that wide. */
  private powerOf(peak: Peak, point: number[]): number {
    const mismatch = (power: number, fraction: number) => {
      const trial = this.put(point, peak, this.xs[this.xs.length >> 1], (fraction * this.range) ** power);
      const shape = this.objective(trial).jacobian[peak.height].map(Math.abs);
      const half = Math.max(...shape) / 2;
      return Math.abs(
        Math.log((shape.filter((each) => each > half).length || 0.5) / shape.length / (2 * fraction)),
      );
    };
    const totals = POWERS.map((power) => mismatch(power, 0.03) + mismatch(power, 0.2));
    return POWERS[totals.indexOf(Math.min(...totals))];
  }

  /** Follows the most promising trial points downhill, with only some of the peaks in the model. */
  private follow(trials: number[][], shown: Peak[]): Minimum {
    const hidden = this.peaks.filter((peak) => !shown.includes(peak)).map(({ height }) => height);
    const objective: Objective = (point, by) => {
      const { residuals, jacobian } = this.objective(
        point.map((value, index) => (hidden.includes(index) ? 0 : value)),
        by,
      );
      jacobian.forEach((column, at) => hidden.includes(by?.[at] ?? at) && column.fill(0));
      return { residuals, jacobian };
    };
    const project = projection(objective, this.linear);
    return mostPromising(objective, this.linear, trials, FOLLOWED)
      .map((point) => minimise(objective, point, 15, project))
      .reduce((a, b) => (b.cost < a.cost ? b : a));
  }

  /** Tries one more peak all along the range, and where the fit so far misses most. */
  private place({ parameters }: Minimum, peak: Peak, power: number, placed: Peak[]): Minimum {
    const [tallest, itsWidth] = peakGuesses(traceOf(this.xs, this.objective(parameters).residuals));
    const isShared = placed.some(({ width }) => width === peak.width);
    const at = (x: number, halfWidth: number) =>
      this.put(parameters, peak, x, isShared ? parameters[peak.width] : halfWidth ** power);
    const along = Array.from({ length: PLACES }, (_, k) => this.low + (this.range * (k + 0.5)) / PLACES);
    const trials = (isShared ? [0] : WIDTHS).flatMap((fraction) =>
      along.map((x) => at(x, fraction * this.range)),
    );
    const shown = [...placed, peak];
    return [trials, [at(tallest, itsWidth)]]
      .map((points) => this.follow(points, shown))
      .reduce((a, b) => (b.cost < a.cost ? b : a));
  }

  /** Widths are made positive, and peaks of one form go from left to right, wherever that leaves the curve as it is. */
  private tidied(best: Minimum): Minimum {
    let point = best.parameters;
    const attempt = (trial: number[]) => {
      if (costOf(this.objective(trial)) <= best.cost * (1 + 1e-9)) point = trial;
    };
    for (const { height, width } of this.peaks)
      for (const sign of [1, -1])
        if (point[width] < 0) attempt(point.with(width, -point[width]).with(height, sign * point[height]));
    const ordered = this.peaks.toSorted((a, b) => point[a.centre] - point[b.centre]);
    const moved = [...point];
    this.peaks.forEach((peak, at) => {
      for (const part of ['height', 'centre', 'width'] as const) moved[peak[part]] = point[ordered[at][part]];
    });
    if (this.typed.every((start) => start === undefined)) attempt(moved);
    return { ...best, parameters: point };
  }
}

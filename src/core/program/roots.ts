type Residual = (x: number) => number;

/** A residual, and the size of its rounding error. */
interface Equation {
  residual: Residual;
  noise: Residual;
}

const POINTS_PER_DECADE = 8;
const DECADES = 60;
// The step keeps the grid off round numbers, where poles and exact zeros gather.
const SIZES = Array.from(
  { length: 2 * DECADES * POINTS_PER_DECADE },
  (_, i) => 10 ** ((i + 0.37) / POINTS_PER_DECADE - DECADES),
);
const GRID = [...SIZES.map((size) => -size).toReversed(), 0, ...SIZES];
const MOST_BRACKETS = 24;

/** The last point from `inside` towards `outside` at which `holds`. */
export function bisect(inside: number, outside: number, holds: (x: number) => boolean): number {
  for (let step = 0; step < 120; step++) {
    const middle = (inside + outside) / 2;
    if (middle === inside || middle === outside) break;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** Where `sign × f` is least between a and b. */
function lowestPoint(f: Residual, a: number, b: number, sign: number): number {
  for (let step = 0; step < 90; step++) {
    const third = (b - a) / 3;
    if (sign * f(a + third) < sign * f(b - third)) b -= third;
    else a += third;
  }
  return (a + b) / 2;
}

/** Intervals that may hold a root: sign changes, the edges of the domain, and dips that may hide a pair. */
function candidates(
  { residual: f, noise }: Equation,
  grid: number[],
): { near: number; brackets: () => number[][] }[] {
  const y = grid.map(f);
  return grid.slice(1).flatMap((b, i) => {
    const a = grid[i];
    const offer = (brackets: () => number[][]) => [{ near: b, brackets }];
    if (Math.sign(y[i]) * Math.sign(y[i + 1]) < 0) return offer(() => [[a, b]]);
    if (y[i + 1] === 0 && Math.sign(y[i]) * Math.sign(y[i + 2]) < 0) return offer(() => [[a, grid[i + 2]]]);
    if (Number.isNaN(y[i]) !== Number.isNaN(y[i + 1])) {
      const [inside, outside] = Number.isNaN(y[i]) ? [b, a] : [a, b];
      return offer(() => [[inside, bisect(inside, outside, (x) => !Number.isNaN(f(x)))]]);
    }
    const isDip =
      Math.abs(y[i + 1]) < (1 - 1e-9) * Math.min(Math.abs(y[i]), Math.abs(y[i + 2])) &&
      y[i + 1] * y[i + 2] > 0;
    if (!isDip) return [];
    return offer(() => {
      const lowest = lowestPoint(f, a, grid[i + 2], Math.sign(y[i + 1]));
      const error = noise(lowest);
      const touches = Math.abs(f(lowest)) <= error && Math.abs(y[i]) > 1e3 * error;
      if (touches) return [[lowest]];
      return [
        [a, lowest],
        [grid[i + 2], lowest],
      ];
    });
  });
}

/** The root in a bracket, if any. A bracket of one point is a root already. */
function refine(f: Residual, [a, b]: number[]): number[] {
  if (b === undefined) return [a];
  const [fa, fb] = [f(a), f(b)];
  if (fb === 0) return [b];
  if (!(Math.sign(fa) * Math.sign(fb) < 0)) return [];
  const last = bisect(a, b, (x) => Math.sign(f(x)) !== -Math.sign(fa));
  // The sign also changes across a pole or a jump, but there f does not become small.
  const size = Math.max(...[fa, fb].map(Math.abs).filter(Number.isFinite));
  return Math.abs(f(last)) <= 1e-7 * size ? [last] : [];
}

/** The roots found, best first: nearest the guess, or else zero, the smallest positive, then the negative. */
export function findRoots(equation: Equation, guess?: number): number[] {
  const f = equation.residual;
  const around = guess ? Array.from({ length: 200 }, (_, i) => guess * (1 + (i - 99.63) / 200)) : [];
  const grid = guess ? [...GRID, ...around].toSorted((a, b) => a - b) : GRID;
  const order = (a: number, b: number) =>
    guess === undefined
      ? +(a < 0) - +(b < 0) || Math.abs(a) - Math.abs(b)
      : Math.abs(a - guess) - Math.abs(b - guess);
  const atZero = f(0) === 0;
  const roots = candidates(equation, grid)
    // Beside a root at zero, rounding makes the sign flicker.
    .filter(({ near }) => !atZero || Math.abs(near) > 1e-7)
    .toSorted((a, b) => order(a.near, b.near))
    .slice(0, MOST_BRACKETS)
    .flatMap(({ brackets }) => brackets().flatMap((bracket) => refine(f, bracket)));
  return [...(atZero ? [0] : []), ...roots]
    .toSorted(order)
    .filter((root, i, all) => i === 0 || Math.abs(root - all[i - 1]) > 1e-7 * Math.abs(root));
}

/** Follows a known root after the equation has changed a little, by damped secant steps. NaN if it is lost. */
export function followRoot(f: Residual, start: number, slope: number): number {
  let x = start;
  let y = f(x);
  const tolerance = 1e-13 * (Math.abs(start) + Math.abs(y / slope));
  for (let iteration = 0; iteration < 60 && y !== 0; iteration++) {
    let step = -y / slope;
    if (!Number.isFinite(step)) return NaN;
    if (Math.abs(step) <= tolerance + 1e-13 * Math.abs(x)) return x + step;
    let next = f(x + step);
    for (let halvings = 0; !(Math.abs(next) < Math.abs(y)); halvings++) {
      // No progress on a step this small is rounding noise, not a lost root.
      if (halvings === 0 && Math.abs(step) < 1e4 * tolerance) return x;
      if (halvings === 20) return NaN;
      next = f(x + (step /= 2));
    }
    slope = (next - y) / step;
    x += step;
    y = next;
  }
  return y === 0 ? x : NaN;
}

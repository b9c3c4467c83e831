/** Values worth trying for a parameter that has no starting value. All are in SI. */
import { meanOf } from '../statistics/readings.ts';

/** One predictor and the response, in the predictor's order. */
export interface Trace {
  x: Float64Array;
  y: Float64Array;
}

export function traceOf(x: Float64Array, y: Float64Array): Trace {
  if (x.every((at, row) => !row || at >= x[row - 1])) return { x, y };
  const order = [...x.keys()].toSorted((a, b) => x[a] - x[b]);
  return { x: Float64Array.from(order, (row) => x[row]), y: Float64Array.from(order, (row) => y[row]) };
}

const rangeOf = ({ x }: Trace) => x.at(-1)! - x[0] || 1;

/** A wide spread of rates, time constants, powers and positions, on the scales of the unit and the data. */
export function scaleGuesses(unitSize: number, traces: Trace[]): number[] {
  const scales = [unitSize, ...traces.flatMap((trace) => [rangeOf(trace), 1 / rangeOf(trace)])];
  const multiples = [1, 2, 0.5, 4, 0.2, 8, 0.07, 13, 20, 30, 0.02].flatMap((size) => [size, -size]);
  return [
    ...multiples.flatMap((multiple) => scales.map((scale) => multiple * scale)),
    ...traces.flatMap(({ x }) =>
      [0.02, 0.2, 0.35, 0.5, 0.65, 0.8, 0.98].map((p) => x[Math.floor(p * x.length)]),
    ),
  ];
}

/** The place and width of the tallest peak or dip, which may be too narrow for the scales to hit. */
export function peakGuesses(trace: Trace): number[] {
  const { x, y } = trace;
  const level = y.toSorted()[y.length >> 1];
  const heights = y.map((value) => Math.abs(value - level));
  const top = heights.indexOf(Math.max(...heights));
  let [from, to] = [top, top];
  while (from > 0 && heights[from] > heights[top] / 2) from--;
  while (to < x.length - 1 && heights[to] > heights[top] / 2) to++;
  const range = rangeOf(trace);
  const width = (x[to] - x[from]) / 2 || range;
  return [x[top], width, x[top] / width, 1 / width, 1 / width ** 2, range, 1 / range, -1 / range];
}

/** A peak of the periodogram is one cycle wide, and is sampled this many times. */
const STEPS_PER_CYCLE = 5;

/** The angular frequency of the strongest wave, up to one cycle in two points. Faster ones would be its aliases. */
function strongestWave(trace: Trace): number {
  const { x, y } = trace;
  const step = (2 * Math.PI) / rangeOf(trace) / STEPS_PER_CYCLE;
  const mean = meanOf(y);
  const [real, imaginary] = [0, 0].map(() => new Float64Array(Math.ceil((STEPS_PER_CYCLE * x.length) / 2)));
  x.forEach((at, row) => {
    const [cos, sin] = [Math.cos(step * (at - x[0])), Math.sin(step * (at - x[0]))];
    for (let k = 0, a = y[row] - mean, b = 0; k < real.length; k++) {
      const turned = a * cos - b * sin;
      imaginary[k] += b = a * sin + b * cos;
      real[k] += a = turned;
    }
  });
  const powers = real.map((part, k) => Math.hypot(part, imaginary[k]));
  return step * (1 + powers.indexOf(Math.max(...powers)));
}

/** That wave as ω, f, a period or 1/ω, also for a squared sine, and phases all round the circle. */
export function waveGuesses(trace: Trace): number[] {
  const strongest = strongestWave(trace);
  const phases = [0.5, -0.5, 1.6, -1.6, 2.6, -2.6];
  return [
    ...[strongest, strongest / 2].flatMap((ω) => [ω, ω / (2 * Math.PI), (2 * Math.PI) / ω, 1 / ω]),
    ...phases,
    ...[0.5, 2.1].map((phase) => trace.x[0] + phase / strongest),
  ];
}

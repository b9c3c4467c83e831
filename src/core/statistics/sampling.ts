import type { Shape } from '../worksheet/types.ts';
import { normalCoverage } from './distributions.ts';
import type { Random } from './random.ts';
import { centralFactor, LIMIT_FACTORS } from './shapes.ts';

/** One draw of each bounded shape, on ±1. */
const BOUNDED: Record<Exclude<Shape, 'normal'>, (random: Random) => number> = {
  rectangular: (random) => 2 * random.uniform() - 1,
  triangular: (random) => random.uniform() - random.uniform(),
  arcsine: (random) => Math.cos(Math.PI * random.uniform()),
  // For a point in the unit disc, asin x has the density cos² θ, which is 1 + cos 2θ.
  sinusoidal(random) {
    for (;;) {
      const x = 2 * random.uniform() - 1;
      const y = random.uniform();
      if (x * x + y * y < 1) return (2 / Math.PI) * Math.asin(x);
    }
  },
};

/** What turns a normal draw into Student's t. */
export const studentScale = (random: Random, dof: number): number =>
  dof === Infinity ? 1 : Math.sqrt(dof / random.chiSquared(dof));

/** Adds an error of the given shape to each element. Normal with finite `dof` is t scaled by `standard`. */
export function addDraws(
  into: Float64Array,
  random: Random,
  shape: Shape,
  dof: number,
  standard: number,
): void {
  if (shape !== 'normal') {
    const draw = BOUNDED[shape];
    const limit = standard * LIMIT_FACTORS[shape];
    for (let i = 0; i < into.length; i++) into[i] += limit * draw(random);
  } else if (dof === Infinity) {
    random.addNormal(into, standard);
  } else {
    for (let i = 0; i < into.length; i++) into[i] += standard * random.normal() * studentScale(random, dof);
  }
}

const TABLE_END = 6.5;
const TABLE_STEPS_PER_UNIT = 64;

/**
 * For a Gaussian copula: maps a standard normal to the same quantile of a shape. Quantiles are too
 * slow to find a million times, so they are interpolated from a table.
 */
export function fromNormal(shape: Shape, dof: number): (z: number) => number {
  if (shape === 'normal' && dof === Infinity) return (z) => z;
  const table = Float64Array.from(
    { length: TABLE_END * TABLE_STEPS_PER_UNIT + 2 },
    (_, step) => step && centralFactor(normalCoverage(step / TABLE_STEPS_PER_UNIT), shape, dof),
  );
  return (z) => {
    const position = Math.min(Math.abs(z), TABLE_END) * TABLE_STEPS_PER_UNIT;
    const step = Math.floor(position);
    return Math.sign(z) * (table[step] + (position - step) * (table[step + 1] - table[step]));
  };
}

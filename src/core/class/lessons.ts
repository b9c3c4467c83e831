/** What the counted results show together. */
import { chiSquaredTail, studentFactor, studentTail } from '../statistics/distributions.ts';
import { rootSumSquare, sdOf } from '../statistics/readings.ts';
import type { ClassMean, Coverage, Measure, Scatter } from './types.ts';

/** Each verdict is two-sided at 95 %, whatever the class's odds. */
const TAIL = 0.025;

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

/** How firmly a claim from few points is drawn towards the class's, in degrees of freedom. */
const PRIOR_DOF = 10;

/** The accepted value or the class's mean. A mean has no `interval` to add to a student's, and gives each a share of itself. */
export interface Reference extends Measure {
  shares?: Map<Measure, number>;
}

/** The difference from the reference, and the uncertainty that it should have. */
export function differenceOf(own: Measure, reference: Reference) {
  const rest = 1 - (reference.shares?.get(own) ?? 0);
  const difference = own.value - reference.value;
  // With an accepted value that has a ± of its own, the two intervals combine, as they do under Compare.
  const allowed = Math.hypot(own.interval, reference.interval);
  return {
    difference,
    allowed,
    standard: Math.hypot(rest * own.standard, Math.sqrt(rest) * reference.standard),
    holds: Math.abs(difference) <= allowed + 1e-14 * Math.abs(reference.value),
  };
}

const typicalOf = (measures: Measure[]) =>
  rootSumSquare(measures.map(({ standard }) => standard)) / Math.sqrt(measures.length);

/** Five points that happen to lie on their line claim a tiny u, and must not outweigh the whole class for it. */
function moderated(measures: Measure[]): number[] {
  const typical = typicalOf(measures);
  return measures.map(({ standard, dof }) => {
    const borrowed = PRIOR_DOF / (PRIOR_DOF + dof);
    return Math.hypot(Math.sqrt(1 - borrowed) * standard, Math.sqrt(borrowed) * typical);
  });
}

/** The smallest u are raised until no one has more than four equal shares of the weight, nor more than half of it. */
function capped(standards: number[]): number[] {
  const share = Math.min(1 / 2, 4 / standards.length);
  const sorted = standards.toSorted((a, b) => a - b);
  /** The u that has just that share, if the `count` smallest are all raised to it. */
  const floorOf = (count: number) =>
    (sorted[count] * Math.sqrt(1 / share - count)) /
    rootSumSquare(sorted.slice(count).map((standard) => sorted[count] / standard));
  const floor = floorOf(sorted.findIndex((standard, count) => standard >= floorOf(count)));
  return standards.map((standard) => Math.max(standard, floor));
}

/**
 * The mean weighted by 1/u². `claimed` has the uncertainty that the students' own imply. In `mean`, that is
 * widened to what their scatter shows, if that is more (Birge's ratio), and then has n − 1 degrees of freedom.
 */
export function weightedMean(
  measures: Measure[],
  factorAt: (dof: number) => number,
  accepted?: Measure,
): { claimed: Reference; mean: ClassMean } {
  const count = measures.length;
  const claims = moderated(measures);
  const standards = count > 2 ? capped(claims) : claims;
  const least = Math.min(...standards);
  const weights = standards.map((standard) => (least / standard) ** 2);
  const total = sum(weights);
  const shares = new Map(measures.map((each, index) => [each, weights[index] / total]));
  const value = sum(measures.map((each) => each.value * shares.get(each)!));
  const internal = least / Math.sqrt(total);
  const birge =
    rootSumSquare(measures.map((each, index) => (each.value - value) / standards[index])) /
    Math.sqrt(count - 1);
  const isWidened = birge > 1;
  const [standard, dof] = isWidened ? [internal * birge, count - 1] : [internal, Infinity];
  const sigmas = accepted && (value - accepted.value) / Math.hypot(standard, accepted.standard);
  return {
    claimed: { value, standard: internal, interval: 0, dof: Infinity, shares },
    mean: {
      value,
      standard,
      dof,
      interval: standard * factorAt(dof),
      count,
      isWidened,
      isCapped: standards.some((each, index) => each > 1.001 * claims[index]),
      ...(sigmas !== undefined && { sigmas, agrees: Math.abs(sigmas) <= studentFactor(1 - 2 * TAIL, dof) }),
    },
  };
}

/** Each interval has its own chance of holding: ±1σ from five points holds 61 % of the time, not 68 %. */
export function coverageOf(measures: Measure[], reference: Reference): Coverage {
  const differences = measures.map((own) => differenceOf(own, reference));
  const chances = differences.map(({ allowed, standard }, index) =>
    standard ? 1 - studentTail(allowed / standard, measures[index].dof) : 1,
  );
  // The chance of each count, built up one student at a time.
  const counts = chances.reduce(
    (before, chance) =>
      [...before, 0].map((same, held) => same * (1 - chance) + (before[held - 1] ?? 0) * chance),
    [1],
  );
  const quantile = (probability: number) => {
    let below = 0;
    return counts.findIndex((chance) => (below += chance) >= probability);
  };
  return {
    held: differences.filter(({ holds }) => holds).length,
    count: measures.length,
    expected: sum(chances),
    usual: [quantile(TAIL), quantile(1 - TAIL)],
  };
}

/** Moffat's check. Unequal claims leave fewer degrees of freedom than n − 1, by Satterthwaite's rule. */
export function scatterOf(measures: Measure[]): Scatter {
  const observed = sdOf(measures.map(({ value }) => value));
  const claimed = typicalOf(measures);
  const ratio = observed / claimed;
  const effective = measures.length ** 2 / sum(measures.map(({ standard }) => (standard / claimed) ** 4));
  const dof = Math.max(1, effective - 1);
  const tail = chiSquaredTail(dof * ratio ** 2, dof);
  return {
    observed,
    claimed,
    ratio,
    verdict: tail < TAIL ? 'wider' : tail > 1 - TAIL ? 'narrower' : 'matches',
  };
}

import type { StatedOdds } from '../notation/odds.ts';
import { cancellingSum } from '../program/program.ts';
import type { CorrelatedGroup, ErrorSource } from '../program/quantities.ts';
import type { Intervals } from '../report/report.ts';
import { LIMIT_FACTORS, multiplier } from '../statistics/shapes.ts';
import type { Level, Method } from '../worksheet/types.ts';
import { sumOfLimits } from './row-limits.ts';
import type { Effects, Term } from './terms.ts';

export const INTERVAL_KEYS: Record<Method, keyof Intervals> = {
  'constant-odds': 'constantOdds',
  'worst-case': 'worstCase',
  gum: 'gum',
  'bias-precision': 'biasPrecision',
};

export const oddsFactor = (source: ErrorSource, odds: StatedOdds): number =>
  source.isUnexpanded ? 1 : multiplier(odds, source.shape, source.dof);

export const worstCaseFactor = (source: ErrorSource, odds: StatedOdds): number =>
  source.worstCase ?? (source.isLimit ? LIMIT_FACTORS[source.shape] : oddsFactor(source, odds));

const WITHIN_LEVEL: Record<Level, (source: ErrorSource) => boolean> = {
  zeroth: ({ level }) => level === 'zeroth',
  first: ({ level, superseded }) => level !== 'nth' && !superseded,
  nth: ({ superseded }) => !superseded,
};

/** Every method is made of these: each term's effect is weighted, and the terms are summed one way or the other. */
export interface Sum {
  symbol: 'w' | 'u' | 'B' | 'S';
  weights: Float64Array;
  linear?: true;
  /** Whether it is multiplied by t at its effective degrees of freedom. */
  expanded?: true;
}

/** A correlated group, with the positions of each member's terms. */
interface Group extends Omit<CorrelatedGroup, 'members'> {
  members: number[][];
}

/** A group's effects along the columns of its factor, where they are uncorrelated. */
export function uncorrelated(
  { members, factor }: Group,
  signed: Float64Array,
  weights: Float64Array,
): number[] {
  const parts = members.map((member) => member.reduce((sum, at) => sum + (weights[at] && signed[at]), 0));
  return factor[0].map((_, k) => parts.reduce((dot, part, i) => cancellingSum(dot, part * factor[i][k]), 0));
}

/** Combines effects by any method. It is set up once for a list of terms, then serves every row. */
export class Combiner {
  readonly groups: Group[];
  private readonly alone: number[];
  /** For each term, the first that rests on the same estimate of scatter. */
  private readonly pools: number[];
  private readonly pooled: Float64Array;
  /** Whether the worst case takes a term with its group, row by row. */
  private readonly byRows: boolean[];
  private readonly sumsByMethod: Partial<Record<Method, Sum[]>> = {};
  /** Left by the last call of `rootSumSquare`. */
  private lastDof = Infinity;

  constructor(
    readonly terms: readonly Term[],
    groups: readonly CorrelatedGroup[],
    readonly odds: StatedOdds,
  ) {
    const places = new Map(groups.length ? terms.map((term, index) => [term.source, index]) : []);
    this.groups = groups
      .filter(({ members }) => members.some(({ sources }) => sources.some((source) => places.has(source))))
      .map((group) => ({
        ...group,
        members: group.members.map(({ sources }) => sources.flatMap((source) => places.get(source) ?? [])),
      }))
      .filter(({ members }) => members.filter((member) => member.length).length > 1);
    const grouped = new Set(this.groups.flatMap(({ members }) => members.flat()));
    this.alone = [...terms.keys()].filter((index) => !grouped.has(index));
    const firsts = new Map<object, number>();
    this.pools = terms.map(({ source: { pool } }, at) =>
      pool ? (firsts.get(pool) ?? firsts.set(pool, at).get(pool)!) : at,
    );
    this.pooled = new Float64Array(terms.length);
    this.byRows = terms.map(({ source }, at) => source.worstCase !== undefined && grouped.has(at));
  }

  private weights(counts: (source: ErrorSource) => boolean, factor?: typeof oddsFactor): Float64Array {
    const weights = new Float64Array(this.terms.length);
    this.terms.forEach(
      ({ source }, at) => (weights[at] = counts(source) ? (factor?.(source, this.odds) ?? 1) : 0),
    );
    return weights;
  }

  /** The weights that give intervals at the odds, or standard uncertainties, up to a replication level. */
  levelWeights(level: Level, of: 'intervals' | 'standard' = 'intervals'): Float64Array {
    return this.weights(WITHIN_LEVEL[level], of === 'intervals' ? oddsFactor : undefined);
  }

  sums(method: Method): Sum[] {
    return (this.sumsByMethod[method] ??= this.makeSums(method));
  }

  private makeSums(method: Method): Sum[] {
    const make: Record<Method, () => Sum[]> = {
      'constant-odds': () => [{ symbol: 'w', weights: this.levelWeights('nth') }],
      'worst-case': () => [
        { symbol: 'w', weights: this.weights(WITHIN_LEVEL.nth, worstCaseFactor), linear: true },
      ],
      gum: () => [{ symbol: 'u', weights: this.levelWeights('nth', 'standard'), expanded: true }],
      'bias-precision': () => [
        {
          symbol: 'B',
          weights: this.weights(({ level, superseded }) => level === 'nth' && !superseded, oddsFactor),
        },
        { symbol: 'S', weights: this.levelWeights('first', 'standard'), expanded: true },
      ],
    };
    return make[method]();
  }

  /** The signed root-sum-square of some terms. */
  static partOf(signed: Float64Array, weights: Float64Array, positions: readonly number[]): number {
    let size = 0;
    let direction = 0;
    for (const at of positions) {
      const effect = weights[at] && signed[at] * weights[at];
      size = size ? Math.hypot(size, effect) : Math.abs(effect);
      direction += effect;
    }
    return direction < 0 ? -size : size;
  }

  /** With cross terms. Welch–Satterthwaite runs over sources, a correlated group counting as one. */
  rootSumSquare(signed: Float64Array, weights: Float64Array): number {
    // Scaling by the largest term keeps the fourth powers of numbers like 10⁻³⁴ from underflowing.
    let scale = 0;
    for (let at = 0; at < weights.length; at++)
      if (weights[at]) scale = Math.max(scale, Math.abs(signed[at] * weights[at]));
    this.lastDof = Infinity;
    if (!scale || weights.length === 1) {
      if (scale) this.lastDof = this.terms[0].source.dof;
      return scale;
    }
    let variance = 0;
    let welch = 0;
    const pooled = this.pooled.fill(0);
    // Adding a square to a pool adds (pool + square)² − pool² to Welch's sum.
    const addTo = (at: number, square: number, dof: number) => {
      variance += square;
      welch += (square * (square + 2 * pooled[this.pools[at]])) / dof;
      pooled[this.pools[at]] += square;
    };
    for (const at of this.alone) {
      const square = weights[at] && ((signed[at] * weights[at]) / scale) ** 2;
      addTo(at, square, this.terms[at].source.dof);
    }
    for (const { members, factor, dof } of this.groups) {
      const parts = members.map((member) => Combiner.partOf(signed, weights, member) / scale);
      // Through the factor, not the matrix of r: a fit's parameters can be correlated to 1 − 10⁻¹².
      const square = factor[0].reduce(
        (sum, _, k) => sum + parts.reduce((dot, part, i) => cancellingSum(dot, part * factor[i][k]), 0) ** 2,
        0,
      );
      const least =
        dof ??
        members
          .flat()
          .reduce(
            (min, at) => (weights[at] && signed[at] ? Math.min(min, this.terms[at].source.dof) : min),
            Infinity,
          );
      addTo(members.find((member) => member.length)![0], square, least);
    }
    if (welch) this.lastDof = (variance * variance) / welch;
    return scale * Math.sqrt(variance);
  }

  evaluate(sum: Sum, effects: Effects): { total: number; factor: number; dof: number } {
    if (sum.linear) {
      let total = 0;
      for (let at = 0; at < sum.weights.length; at++)
        if (sum.weights[at] && !this.byRows[at]) total += sum.weights[at] * effects.linear[at];
      for (const group of this.groups)
        if (group.rowLimits)
          total += sumOfLimits(group.rowLimits, uncorrelated(group, effects.signed, sum.weights));
      return { total, factor: 1, dof: Infinity };
    }
    const total = this.rootSumSquare(effects.signed, sum.weights);
    return {
      total,
      factor: sum.expanded ? multiplier(this.odds, 'normal', wholeDof(this.lastDof)) : 1,
      dof: this.lastDof,
    };
  }

  interval(method: Method, effects: Effects): number {
    let interval = 0;
    for (const sum of this.sums(method)) {
      const { total, factor } = this.evaluate(sum, effects);
      interval += factor * total;
    }
    return interval;
  }
}

/** Rounded down, but 3.9999999999 is 4. Past 10⁴, four digits of it settle t to better than 10⁻⁷. */
export function wholeDof(dof: number): number {
  const whole = Math.max(1, Math.floor(dof * (1 + 1e-9)));
  return whole > 1e4 ? Number(whole.toPrecision(4)) : whole;
}

/** The errors that differ from row to row, as a fit meets them. */
import type { ErrorSource, Model } from '../program/quantities.ts';
import { oddsFactor, worstCaseFactor } from '../propagation/combiner.ts';
import type { OwnError } from '../propagation/own-errors.ts';
import type { Layout, Moves, Residuals } from './objective.ts';
import type { Setup } from './setup.ts';

export interface ErrorBars {
  sources: ErrorSource[];
  /** The same, each with its input and its sizes. */
  own: OwnError[];
  errors: Moves;
  /** The rows used that have none. */
  bare: number[];
}

export function errorBarsOf({ rowErrors, layout: { rows } }: Setup): ErrorBars {
  const found = rowErrors.own();
  const [sources, errors] = [found.map(({ source }) => source), found.map(({ moves }) => moves)];
  const bare = [...rows].filter((row) => !errors.some((source) => source.some((column) => column?.[row])));
  return { sources, own: found, errors, bare };
}

/** The half-width of a coordinate's error bar in every row of the table, by the worksheet's method. */
export function halfWidths(
  { settings: { method, odds } }: Model,
  { sources, errors }: ErrorBars,
  { measured }: Layout,
  coordinate: number,
): Float64Array {
  const isLinear = method === 'worst-case';
  const factors = sources.map((source) => (isLinear ? worstCaseFactor : oddsFactor)(source, odds));
  return measured[coordinate].value.map((_, row) =>
    factors.reduce((sum, factor, place) => {
      const part = Math.abs(factor * (errors[place][coordinate]?.[row] || 0));
      return isLinear ? sum + part : Math.hypot(sum, part);
    }, 0),
  );
}

/** How much each row used is in doubt across the curve, an error in x counting by the slope. In SI. */
export interface RowDoubts {
  standard: Float64Array;
  /** The worst-case limit, in those standard uncertainties. */
  limit: Float64Array;
  /** By Welch–Satterthwaite. Finite where a bar comes from a few repeats. */
  dof: Float64Array;
}

export function doubtsOf(
  { settings: { odds } }: Model,
  { sources, errors }: ErrorBars,
  { rows }: Layout,
  slopes: ReturnType<Residuals['slopes']>,
): RowDoubts {
  const [standard, limit, dof] = [0, 0, 0].map(() => new Float64Array(rows.length));
  const factors = sources.map((source) => worstCaseFactor(source, odds));
  const effects = new Float64Array(sources.length);
  rows.forEach((row, k) => {
    errors.forEach(([y, ...xs], place) => {
      // An upright tangent, as that of √x at 0, says nothing about the curve beside it.
      const across = (p: number) => (Number.isFinite(slopes[p][k]) ? slopes[p][k] : 0);
      effects[place] = Math.abs(
        xs.reduce((sum, x, p) => sum + (x?.[row] || 0) * across(p), -(y?.[row] || 0)),
      );
      standard[k] = Math.hypot(standard[k], effects[place]);
    });
    let welch = 0;
    effects.forEach((effect, place) => {
      const share = effect && effect / standard[k];
      limit[k] += share * factors[place];
      welch += share ** 4 / sources[place].dof;
    });
    dof[k] = 1 / welch;
  });
  return { standard, limit, dof };
}

/** What the page's report holds for each graph. Every number is in its axis's unit. */
import type { Id, Named } from '../notation/ids.ts';
import type { CurvePoint, Point } from './fits.ts';
import type { Histogram } from './repeats.ts';

/** A column on an axis. A number in its own unit is `number × factor + offset` on the axis. */
export interface Plotted extends Named {
  /** That of the first column of its kind on the axis. */
  unit: string;
  factor: number;
  offset: number;
}

/** The ends of a range, where they were typed. */
export interface Ends {
  from?: number;
  to?: number;
}

/** One set of markers: two columns, in all their rows or in those of one label. */
export interface SeriesReport {
  /** Its position among the graph's series, the graph's own being 0. */
  index: number;
  table: number;
  x: Plotted;
  y: Plotted;
  group?: { label: string; rows: number[] };
  /** Set if it is on the second y axis. */
  isSecond?: true;
}

export interface CurveReport {
  /** The names that it needs a value for. */
  needs: Id[];
  /** A curve that can be drawn has points, whose y is NaN where it has no value, or stands upright at one x. */
  points?: CurvePoint[];
  upright?: { x: number; interval: number };
  isSecond?: true;
}

/** What an equation reads off a curve, as a shape to draw. */
export type ReadShape =
  /** It is joined to each axis on which it is read or given. */
  | ({ kind: 'point'; isDown: boolean; isAcross: boolean } & Point)
  | ({ kind: 'tangent'; slope: number; reach: number } & Point)
  | { kind: 'level'; from: number; to: number; y: number }
  | { kind: 'area' | 'peak' | 'trough'; rows: number[] };

export type Reading = ReadShape & {
  /** Its position in the graph's report. */
  series: number;
  /** The result of its equation, and whether that is the reading itself or only uses it. */
  result: Id;
  isResult: boolean;
};

export interface GraphReport {
  x: Ends;
  y: Ends;
  y2: Ends;
  /** For a polar plot: a full turn along x. */
  turn?: number;
  series: SeriesReport[];
  /** The column that splits the rows into series: the graph's own choice, or that of a fit to each group. */
  by?: string;
  curves: CurveReport[];
  readings: Reading[];
  histogram?: { histogram: Histogram; n: number; mean: number; sd: number };
}

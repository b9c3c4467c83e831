/** What the page's report holds for each graph. Every number is in its axis's unit. */
import type { Id, Named } from '../notation/ids.ts';
import type { CurvePoint } from './fits.ts';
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
}

export interface CurveReport {
  /** The names that it needs a value for. */
  needs: Id[];
  /** A curve that can be drawn has points, whose y is NaN where it has no value, or stands upright at one x. */
  points?: CurvePoint[];
  upright?: { x: number; interval: number };
}

export interface GraphReport {
  x: Ends;
  y: Ends;
  series: SeriesReport[];
  /** The column that splits the rows into series: the graph's own choice, or that of a fit to each group. */
  by?: string;
  curves: CurveReport[];
  histogram?: { histogram: Histogram; n: number; mean: number; sd: number };
}

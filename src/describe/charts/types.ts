/** Charts as plain data, so that the page and the exports draw the same ones. */
import type { Decimal } from '../../core/worksheet/types.ts';
import type { Phrase } from '../phrase.ts';

/** Roles, not colours. A number picks from a series that also differs in lightness, for grey print. */
export type Tone = 'accent' | 'ink' | 'muted' | 'warning' | number;

export interface Point {
  x: number;
  y: number;
  /** Half-lengths of error bars. */
  dx?: number;
  dy?: number;
}

/** A mark with a label appears in the legend. */
export type Mark = { tone: Tone; label?: string } & (
  | { kind: 'points'; points: Point[]; isHollow?: boolean }
  | { kind: 'line'; points: { x: number; y: number | null }[]; dash?: number }
  | { kind: 'band'; points: { x: number; range: [number, number] | null }[]; isSolid?: boolean }
  | { kind: 'bins'; start: number; width: number; counts: number[] }
  | { kind: 'rules'; axis: 'x' | 'y'; at: number[]; dash?: number }
  | { kind: 'zones'; ranges: [number, number][] }
);

export interface Axis {
  label: string;
  isLog?: boolean;
  fromZero?: boolean;
  isWhole?: boolean;
  /** Ends exactly at the data rather than a little beyond. */
  isTight?: boolean;
  /** For a vertical axis of named rows, from the top. Row i is at y = −i. */
  rows?: Phrase[];
  isHidden?: boolean;
}

interface ChartBase {
  title: string;
  /** What the chart shows, in words. */
  summary: string;
  decimal: Decimal;
}

export interface PlotChart extends ChartBase {
  kind: 'plot';
  x: Axis;
  y: Axis;
  marks: Mark[];
  height: number;
}

export interface BarChart extends ChartBase {
  kind: 'bars';
  /** `before` is drawn as an outline behind the bar. */
  bars: { name: string; size: number; text: string; isMinor: boolean; before?: number }[];
  /** The size that fills the width. */
  scale: number;
}

export type Chart = PlotChart | BarChart;

const BAR_HEIGHT = 26;

export const heightOf = (chart: Chart): number =>
  chart.kind === 'plot' ? chart.height : chart.bars.length * BAR_HEIGHT;

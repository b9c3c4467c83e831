/** Charts as plain data, so that the page and the exports draw the same ones. */
import type { Decimal } from '../../core/doors/worksheet.ts';
import type { Phrase } from '../phrase.ts';

/**
 * Roles, not colours. A number picks from a series of fills that also differ in lightness, for grey print.
 * Pens are all dark enough for a thin line, so they go with a `shape` or a `dash`.
 */
export type Tone = 'accent' | 'ink' | 'muted' | 'warning' | number | { pen: number };

export interface Point {
  x: number;
  y: number;
  /** Half-lengths of error bars. */
  dx?: number;
  dy?: number;
  /** The same without the errors that the points share. */
  own?: { dx: number; dy: number };
}

/**
 * A mark with a label appears in the legend. One that `isAside` is drawn where it fits, and stretches no axis.
 * One that `isSecond` goes by the second y axis.
 */
export type Mark = { tone: Tone; label?: string; isAside?: boolean; isSecond?: boolean } &
  /** `hasLine` puts a line through its key, for a fitted curve with no entry of its own. `isMarked` rings a place on a curve. */
  (
    | {
        kind: 'points';
        points: Point[];
        isHollow?: boolean;
        shape?: number | 'cross';
        hasLine?: boolean;
        isMarked?: boolean;
      }
    | { kind: 'line'; points: { x: number; y: number | null }[]; dash?: number; isThin?: boolean }
    | { kind: 'columns'; points: Point[] }
    /** Words beside a point, wherever there is room, or level with a point that has a row to itself. */
    | { kind: 'note'; x: number; y: number; text: string; isLevel?: boolean }
    /** Lines from a point to the axes. */
    | { kind: 'guides'; x: number; y: number; isDown: boolean; isAcross: boolean }
    | { kind: 'band'; points: { x: number; range: [number, number] | null }[]; isSolid?: boolean }
    | { kind: 'bins'; start: number; width: number; counts: number[] }
    | { kind: 'rules'; axis: 'x' | 'y'; at: number[]; dash?: number; isUnseen?: boolean }
    | { kind: 'zones'; ranges: [number, number][] }
  );

export interface Axis {
  label: string;
  isLog?: boolean;
  fromZero?: boolean;
  /** Reaches zero from either side. */
  hasZero?: boolean;
  /** Ends that the user has set. */
  from?: number;
  to?: number;
  isWhole?: boolean;
  /** Ends exactly at the data rather than a little beyond. */
  isTight?: boolean;
  /** For a vertical axis of named rows, from the top. Row i is at y = −i. */
  rows?: Phrase[];
  /** For a horizontal axis of named groups. Group i is at x = i. */
  groups?: string[];
  isHidden?: boolean;
}

interface ChartBase {
  title: string;
  /** The title with its names marked, for a document. */
  caption?: Phrase;
  /** What the chart shows, in words. */
  summary: string;
  decimal: Decimal;
}

export interface PlotChart extends ChartBase {
  kind: 'plot';
  x: Axis;
  y: Axis;
  y2?: Axis;
  /** For a polar plot: a full turn along x. */
  turn?: number;
  marks: Mark[];
  height: number;
  /** Lines that go under the legend of a saved picture, which has no page around it. */
  footnotes?: string[];
}

export interface BarChart extends ChartBase {
  kind: 'bars';
  /** `before` is drawn as an outline behind the bar. A name that `isWords` is not set as a symbol. */
  bars: { name: string; isWords?: boolean; size: number; text: string; isMinor: boolean; before?: number }[];
  /** The size that fills the width. */
  scale: number;
}

export type Chart = PlotChart | BarChart;

const BAR_HEIGHT = 26;

export const heightOf = (chart: Chart): number =>
  chart.kind === 'plot' ? chart.height : chart.bars.length * BAR_HEIGHT;

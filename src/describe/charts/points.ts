/** A table's rows as points on a graph. */
import { labelKey, withUnit } from '../../core/doors/notation.ts';
import type { CurvePoint, GraphReport, PageReport, Plotted, SeriesReport } from '../../core/doors/report.ts';
import { columnOf, plottable, type Graph, type Worksheet } from '../../core/doors/worksheet.ts';
import { printerFor } from '../numbers.ts';
import { say, type Phrase } from '../phrase.ts';
import { letteredName } from './lettering.ts';
import { axisName } from './names.ts';
import type { Point } from './types.ts';

/** Everything that a graph is drawn from. The worksheet is the one that the report is of. */
export interface Drawing {
  graph: Graph;
  plotted: GraphReport;
  worksheet: Worksheet;
  report: PageReport;
}

export interface RowPoint extends Point {
  row: number;
}

/** A point that can be pointed at. */
export interface Target extends RowPoint {
  table: number;
  /** The columns that it shows. */
  columns: Plotted[];
  isStruck?: boolean;
  isSecond?: boolean;
}

/** A log axis has no place for zero or less. */
export const isOnAxes = ({ logX, logY }: Graph, { x, y }: Point): boolean =>
  !(logX && x <= 0) && !(logY && y <= 0);

/** The drawing as a mark on one of its y axes sees it. */
export const onAxis = (drawing: Drawing, isSecond: boolean | undefined): Drawing =>
  isSecond
    ? {
        ...drawing,
        graph: { ...drawing.graph, logY: false },
        plotted: { ...drawing.plotted, y: drawing.plotted.y2 },
      }
    : drawing;

/** From the columns' own units to the axes'. */
export const placedOn =
  ({ x, y }: SeriesReport) =>
  (point: CurvePoint): CurvePoint => ({
    x: point.x * x.factor + x.offset,
    y: point.y * y.factor + y.offset,
    interval: point.interval * y.factor,
  });

const pointAt = (
  { x, y }: SeriesReport,
  row: number,
  [across, dx]: number[],
  [up, dy]: number[],
): RowPoint => ({
  x: across * x.factor + x.offset,
  y: up * y.factor + y.offset,
  dx: dx * x.factor || 0,
  dy: dy * y.factor || 0,
  row,
});

/** The rows that have both values. `heights` takes the place of the y column's. */
export function pointsOf(series: SeriesReport, report: PageReport, heights?: Float64Array): RowPoint[] {
  const [x, y] = [series.x, series.y].map((each) => columnOf(report, each, series.table));
  const ys = heights ?? y.values;
  const points: RowPoint[] = [];
  for (const row of series.group?.rows ?? ys.keys())
    if (Number.isFinite(x.values[row] + ys[row]))
      points.push(pointAt(series, row, [x.values[row], x.intervals[row]], [ys[row], y.intervals[row]]));
  return points;
}

/** Where the struck-out rows would be. */
export function struckPointsOf(series: SeriesReport, report: PageReport): RowPoint[] {
  const [xs, ys] = [series.x, series.y].map((each) => columnOf(report, each, series.table).struck ?? []);
  const across = new Map(xs.map(({ row, value }) => [row, value]));
  const rows = series.group && new Set(series.group.rows);
  return ys
    .filter(({ row, value }) => Number.isFinite(value + across.get(row)!) && (!rows || rows.has(row)))
    .map(({ row, value }) => pointAt(series, row, [across.get(row)!, 0], [value, 0]));
}

/** `red`, or for a column of numbers `T = 15 °C`. */
export function groupName(label: string, by: string, report: PageReport, part?: string): string {
  const key = plottable(report, by, part);
  return key && label ? `${letteredName(key.name)} = ${withUnit(label, key.unit)}` : label || 'No label';
}

/** The row of the worksheet's table that a point stands for. A group has one only where something is typed for it. */
export function typedRowOf(
  { table, row }: Target,
  worksheet: Worksheet,
  report: PageReport,
): number | undefined {
  const label = report.tables[table]?.groups?.labels[row];
  const typed =
    label === undefined
      ? row
      : worksheet.tables?.[table]?.keys?.findIndex((key) => labelKey(key) === labelKey(label));
  return typed === -1 ? undefined : typed;
}

/** `Row 3, red`, and what the row holds in the columns on show. */
export function targetWords(
  target: Target,
  worksheet: Worksheet,
  report: PageReport,
  part?: string,
): Phrase[] {
  const { table, row, columns, isStruck } = target;
  const { pair } = printerFor(report);
  const { groups } = report.tables[table];
  const typed = typedRowOf(target, worksheet, report) ?? -1;
  const labels = (worksheet.tables?.[table]?.columns ?? []).flatMap(
    ({ labels: isLabel, values }) => (isLabel && values[typed]?.trim()) || [],
  );
  const values = columns.map((each) => {
    const column = columnOf(report, each, table);
    const { value, interval } = column.struck?.find((struck) => struck.row === row) ?? {
      value: column.values[row],
      interval: column.intervals[row],
    };
    return say`${axisName(each.name, worksheet, part)} = ${pair(value, interval, column.unit)}`;
  });
  const heading = groups ? groupName(groups.labels[row], groups.by, report, part) : `Row ${row + 1}`;
  return [[[heading, ...labels, ...(isStruck ? ['struck out'] : [])].join(', ')], ...values];
}

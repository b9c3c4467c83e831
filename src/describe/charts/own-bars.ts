/** The part of each error bar that a fit goes by. */
import type { FitReport, SeriesReport } from '../../core/doors/report.ts';
import type { RowPoint } from './points.ts';
import type { Point } from './types.ts';

/** Points with their own errors marked, where a fit to them has set shared ones aside. */
export function withOwnBars(
  points: RowPoint[],
  { x, y }: SeriesReport,
  fits: FitReport<Float64Array>[],
): RowPoint[] {
  const own = new Map<number, Point['own']>();
  for (const { ownBars, group } of fits.flatMap((fit) => fit.groups ?? fit).filter((fit) => fit !== null))
    ownBars?.y.forEach((half, at) =>
      own.set(group?.rows[at] ?? at, { dx: (ownBars.x?.[at] ?? 0) * x.factor, dy: half * y.factor }),
    );
  return own.size ? points.map((point) => ({ ...point, own: own.get(point.row) })) : points;
}

/** Graphs of one column: the means of its groups as bars, and its histogram. */
import { labelKey } from '../../core/doors/notation.ts';
import type { SeriesReport } from '../../core/doors/report.ts';
import { sameName, seriesIn } from '../../core/doors/worksheet.ts';
import { termsOf } from '../course.ts';
import { printerFor } from '../numbers.ts';
import { plainText } from '../phrase.ts';
import { axisLabel, axisName } from './names.ts';
import { pointsOf, struckPointsOf, type Drawing, type RowPoint, type Target } from './points.ts';
import { readingsHistogram } from './scatter.ts';
import { thinned } from './thin.ts';
import type { Mark } from './types.ts';

/** A graph of any kind, before the user's title, labels and ranges are put on it. */
export interface Sketch {
  summary: string;
  x: { label: string; groups?: string[]; isLog?: boolean; hasZero?: boolean };
  y: { label: string; hasZero?: boolean; isWhole?: boolean; isLog?: boolean };
  y2?: { label: string };
  marks: Mark[];
  targets: Target[];
  /** What is not drawn, and why. */
  remarks: string[];
  footnotes?: string[];
}

const MOST_BARS = 40;

export const struckMarks = (points: RowPoint[]): Mark[] =>
  points.length
    ? [{ kind: 'points', tone: 'muted', shape: 'cross', label: 'Struck out', points: thinned(points) }]
    : [];

/** The points stand to either side of the error bar by turns, so that equal values do not hide each other. */
const spread = (points: RowPoint[], bar: number): RowPoint[] =>
  points
    .toSorted((a, b) => a.y - b.y)
    .map(({ y, row }, rank) => ({ x: bar + [-0.12, 0.12, -0.22, 0.22][rank % 4], y, row }));

export function barsSketch({ graph, plotted: { series }, worksheet, report }: Drawing): Sketch {
  const by = report.groupings.some((each) => graph.by && sameName(each.by, graph.by)) ? graph.by! : '';
  const groupsOf = ({ y }: SeriesReport) =>
    report.groupings.find((each) => each.id === y.id && sameName(each.by, by))?.groups ?? [];
  const all = series.flatMap((each) => groupsOf(each).map((group) => ({ ...group, series: each })));
  // Several columns of one group stand together.
  const order = [...new Set(all.map(({ label }) => labelKey(label)))];
  const bars = all
    .toSorted((a, b) => order.indexOf(labelKey(a.label)) - order.indexOf(labelKey(b.label)))
    .slice(0, MOST_BARS);
  const nameOf = ({ label, series: { index, y } }: (typeof bars)[number]) =>
    [
      label,
      (series.length > 1 || !label) &&
        (seriesIn(graph)[index].label?.trim() || plainText(axisName(y.name, worksheet, graph.part))),
    ]
      .filter(Boolean)
      .join(', ');
  const targets = bars.flatMap(({ series: each, label, rows }, bar): Target[] => {
    const labels = worksheet.tables![each.table]?.columns.find(
      ({ name }) => by && sameName(name, by),
    )?.values;
    const struck = struckPointsOf(each, report).filter(
      ({ row }) => !labels || labelKey(labels[row] ?? '') === labelKey(label),
    );
    const common = { table: each.table, columns: [each.y] };
    return [
      ...thinned(spread(pointsOf({ ...each, group: { label, rows } }, report), bar)).map((point) => ({
        ...point,
        ...common,
      })),
      ...spread(struck, bar).map((point) => ({ ...point, ...common, isStruck: true })),
    ];
  });
  const { inBrackets, interval } = termsOf(report);
  return {
    summary: `The means are: ${bars.map((bar) => `${nameOf(bar)} ${printerFor(report).rounded(bar.rounded, bar.series.y.unit)}`).join('; ')}.`,
    x: { label: by, groups: bars.map(nameOf) },
    y: {
      label: axisLabel(
        series.map((each) => each.y),
        worksheet,
        graph.part,
      ),
      hasZero: true,
    },
    marks: [
      {
        kind: 'columns',
        tone: 'accent',
        label: `Mean, with its ${report.notation.course === 'chemistry' ? 'confidence interval' : interval}${inBrackets}`,
        points: bars.map(({ mean, interval: dy, series: { y: axis } }, x) => ({
          x,
          y: mean * axis.factor + axis.offset,
          dy: dy * axis.factor,
        })),
      },
      {
        kind: 'points',
        tone: 'ink',
        isHollow: true,
        label: 'Single values',
        points: targets.filter(({ isStruck }) => !isStruck),
      },
      ...struckMarks(targets.filter(({ isStruck }) => isStruck)),
    ],
    targets,
    remarks: [
      ...(all.length > bars.length ? [`The first ${MOST_BARS} of ${all.length} groups are drawn.`] : []),
      ...(all.length ? [] : ['There are no values, or too many rows or labels for a bar chart.']),
    ],
    footnotes: by ? [`n = ${bars.map((bar) => `${bar.n} (${nameOf(bar)})`).join(', ')}`] : [],
  };
}

export function histogramSketch({
  graph,
  plotted: { series, histogram },
  worksheet,
  report,
}: Drawing): Sketch {
  const [{ y }] = series;
  const { marks = [], summary = 'There are no values to show.' } = histogram
    ? readingsHistogram(y, histogram, report)
    : {};
  return {
    summary,
    x: { label: axisLabel([y], worksheet, graph.part) },
    y: { label: 'Frequency', hasZero: true, isWhole: true },
    // A handful of values says nothing of their distribution's shape.
    marks: marks.filter(({ kind }) => kind === 'bins' || histogram!.n >= 8),
    targets: [],
    remarks: [],
  };
}

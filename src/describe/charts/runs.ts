/** A graph of points, with its fits and theory curves. */
import { labelKey } from '../../core/doors/notation.ts';
import { listOf, type SeriesReport } from '../../core/doors/report.ts';
import { groupOf, isFitOf, membersOf, sameName, seriesIn } from '../../core/doors/worksheet.ts';
import { termsOf } from '../course.ts';
import { printerFor } from '../numbers.ts';
import { plainText } from '../phrase.ts';
import { curvesOf, fitFootnote, fitMarks, resultMarks, type DrawnFit } from './fits.ts';
import { struckMarks, type Sketch } from './groups.ts';
import { lettered } from './lettering.ts';
import { withOwnBars } from './own-bars.ts';
import { curveMarks, extentOf } from './lines.ts';
import { axisLabel, axisName } from './names.ts';
import {
  groupName,
  isOnAxes,
  onAxis,
  pointsOf,
  struckPointsOf,
  type Drawing,
  type RowPoint,
} from './points.ts';
import { readingMarks } from './readings.ts';
import { thinned } from './thin.ts';
import type { Mark, Point, Tone } from './types.ts';

/** A fit has its series' colour where there are several, and always a dash of its own. */
export function drawnFits({ graph, plotted: { series, by }, worksheet, report }: Drawing): DrawnFit[] {
  const { fits = [] } = worksheet;
  const found = fits.flatMap((typed, index) => {
    const own = series.filter(({ x, y }) => !graph.kind && isFitOf(typed, { x: x.id, y: y.id }, report));
    const fit = report.fits[index];
    return fit && own.length ? { index, fit, own, typed } : [];
  });
  const points = found.map(({ fit, typed }) => `${fit.response.id} ${fit.within} ${groupOf(typed)?.is}`);
  const hasBand = new Set(points).size === found.length;
  return found.map(({ index, fit, own, typed }, dash) => {
    // A fit to all the groups together belongs to none of them.
    const styled = (is: string | undefined) => {
      const fitted = own.find(
        ({ group }) => group && is !== undefined && labelKey(group.label) === labelKey(is),
      );
      const pen = series.length === 1 ? dash : series.indexOf(fitted ?? own[0]);
      const tone: Tone = own.length > 1 && !fitted ? 'ink' : { pen };
      return { index, dash, hasBand, tone, series: fitted ?? { ...own[0], group: undefined } };
    };
    const isByKey = sameName(by ?? '', typed.each ?? '');
    const groups =
      fit.groups &&
      membersOf(fit).map((member) => ({
        ...styled(isByKey ? member.group!.label : undefined),
        fit: member,
        name: groupName(member.group!.label, typed.each!, report, typed.part),
      }));
    const name = `Fit${fits.length > 1 ? ` ${index + 1}` : ''}`;
    return { ...styled(groupOf(typed)?.is), fit, name, ...(groups && { groups }) };
  });
}

function seriesLabel(
  { index, group, x, y, isSecond }: SeriesReport,
  { graph, plotted, worksheet, report }: Drawing,
): string {
  const differ = (axis: 'x' | 'y') =>
    plotted.series.some((each) => each[axis].id !== plotted.series[0][axis].id);
  const own =
    seriesIn(graph)[index].label?.trim() ||
    ((differ('y') || differ('x')) && lettered(axisName((differ('y') ? y : x).name, worksheet, graph.part)));
  const label = [own, group && groupName(group.label, plotted.by!, report, graph.part)]
    .filter(Boolean)
    .join(', ');
  return isSecond ? `${label} (right axis)` : label;
}

const MOST_FOOTNOTES = 12;

const isBand = ({ kind }: Mark) => kind === 'band' || kind === 'zones';

/** In the legend, bands come last, and those of one kind share an entry. */
const withBandsLast = (marks: Mark[]): Mark[] => [
  ...marks.filter((mark) => !isBand(mark)),
  ...marks
    .filter(isBand)
    .map((band, index, bands) =>
      bands.findIndex(({ label }) => label === band.label) < index ? { ...band, label: undefined } : band,
    ),
];

export function runsSketch(drawing: Drawing, fits: DrawnFit[]): Sketch {
  const { graph, plotted, worksheet, report } = drawing;
  const { series } = plotted;
  const { number, amount } = printerFor(report);
  const { inBrackets } = termsOf(report);
  const sets = series.map((each) => {
    const side = onAxis(drawing, each.isSecond);
    const isShown = (point: Point) => isOnAxes(side.graph, point);
    const isInRange = (point: Point) =>
      (['x', 'y'] as const).every(
        (axis) => !(point[axis] < side.plotted[axis].from! || point[axis] > side.plotted[axis].to!),
      );
    const all = pointsOf(each, report);
    const shown = all.filter(isShown);
    const visible = shown.filter(isInRange);
    const fitted = fits.filter(({ series: { x, y } }) => x.id === each.x.id && y.id === each.y.id);
    const counts = { all: all.length, shown: shown.length, visible: visible.length };
    return {
      each,
      counts,
      shown,
      points: withOwnBars(
        thinned(visible),
        each,
        fitted.map(({ fit }) => fit),
      ),
      struck: struckPointsOf(each, report).filter(isShown),
    };
  });
  const total = (key: 'all' | 'shown' | 'visible') => sets.reduce((sum, { counts }) => sum + counts[key], 0);
  const points = sets.flatMap((set) => set.points);
  const hasBars = points.some(({ dx, dy }) => dx || dy);
  const hasOwn = points.some(({ own }) => own);
  const markers = sets.map(({ each, points: own }, place): Mark => {
    const label = seriesLabel(each, drawing);
    const hasLine = fits.some(({ groups }) => groups?.some((group) => group.series === each));
    return series.length > 1
      ? { kind: 'points', tone: { pen: place }, shape: place, label: label || 'Runs', points: own, hasLine }
      : {
          kind: 'points',
          tone: 'ink',
          label:
            (label || 'Runs') +
            (hasBars ? `, with error bars${inBrackets}${hasOwn ? '; thick: own error' : ''}` : ''),
          points: own,
        };
  });
  const range = (axis: 'x' | 'y', isSecond?: true) => {
    const own = sets.filter(({ each }) => axis === 'x' || each.isSecond === isSecond);
    const [low, high] = extentOf(own.flatMap((set) => set.points.map((point) => point[axis])));
    const names = [
      ...new Set(own.map(({ each }) => plainText(axisName(each[axis].name, worksheet, graph.part)))),
    ];
    return low === undefined
      ? []
      : `${listOf(names)} from ${number(low)} to ${amount(high, own[0].each[axis].unit, 4)}`;
  };
  const targetsOf = ({ table, x, y, isSecond }: SeriesReport, rows: RowPoint[], isStruck: boolean) =>
    rows.map((point) => ({ ...point, table, columns: x.id === y.id ? [x] : [x, y], isStruck, isSecond }));
  const styles = Math.max(1, series.length, fits.length) + (fits.length === 1 && fits[0].fit.limits ? 2 : 0);
  function marksOn(isSecond?: true): Mark[] {
    const side = onAxis(drawing, isSecond);
    const own = sets.flatMap((set, place) =>
      set.each.isSecond === isSecond ? { ...set, marker: markers[place] } : [],
    );
    const ownFits = fits.filter((fit) => fit.series.isSecond === isSecond);
    const data = own.flatMap((set) => set.points);
    // Points beyond the axes' ranges count, so that the line runs on to the edge.
    const joins = (graph.joined ? own : []).map(({ shown, marker }): Mark => ({
      kind: 'line',
      tone: marker.tone,
      isThin: true,
      isAside: true,
      points: thinned(shown).toSorted((a, b) => a.row - b.row),
    }));
    const marks = [
      ...joins,
      ...own.map(({ marker }) => marker),
      ...struckMarks(own.flatMap(({ struck }) => struck)),
      ...ownFits.flatMap((fit) => fitMarks(fit, side, fits.length === 1)),
      ...plotted.curves.flatMap((curve, index) =>
        curve.isSecond === isSecond ? curveMarks(side, index, data, styles + index) : [],
      ),
      ...resultMarks(ownFits, side),
      ...readingMarks(
        plotted.readings.filter((reading) => series[reading.series].isSecond === isSecond),
        side,
      ),
    ];
    return isSecond ? marks.map((mark) => ({ ...mark, isSecond })) : marks;
  }
  const labelOf = (axis: 'x' | 'y', own: SeriesReport[]) =>
    axisLabel(
      own.map((each) => each[axis]),
      worksheet,
      graph.part,
    );
  const second = series.filter(({ isSecond }) => isSecond);
  const hasIntercept = curvesOf(fits).some(({ fit }) => fit.marks.some(({ kind }) => kind === 'intercept'));
  const barsNote =
    series.length > 1 && hasBars && inBrackets ? [`Error bars are at ${termsOf(report).odds}.`] : [];
  return {
    summary: points.length
      ? `${total('visible')} points, with ${listOf([range('x'), range('y'), range('y', true)].flat())}.`
      : 'There are no points to show.',
    x: { label: labelOf('x', series), isLog: graph.logX, hasZero: hasIntercept },
    y: {
      label: labelOf(
        'y',
        series.filter(({ isSecond }) => !isSecond),
      ),
      isLog: graph.logY,
      hasZero: hasIntercept,
    },
    ...(second.length > 0 && { y2: { label: labelOf('y', second) } }),
    marks: withBandsLast([...marksOn(), ...marksOn(true)]),
    targets: sets.flatMap(({ each, points: own, struck }) => [
      ...targetsOf(each, own, false),
      ...targetsOf(each, struck, true),
    ]),
    remarks: [
      ...barsNote,
      hasOwn && series.length > 1 && 'The thick part of a bar is that point’s own error.',
      total('shown') < total('all') &&
        `${total('all') - total('shown')} of the points are zero or negative, and cannot be shown on a log axis.`,
      total('visible') < total('shown') &&
        `The axes’ ranges leave out ${total('shown') - total('visible')} of the points. A fit still uses them.`,
      points.length < total('visible') &&
        `${points.length} of ${total('visible')} points are drawn, the extremes among them. A fit uses them all.`,
      ...fits.map(
        ({ fit, name }) =>
          fit.predictors.length > 1 && `${name} has several predictors, so it has no single curve.`,
      ),
    ].filter((remark) => typeof remark === 'string'),
    footnotes: curvesOf(fits)
      .slice(0, MOST_FOOTNOTES)
      .map((fit) => fitFootnote(fit, report)),
  };
}

/** A graph of points, with its fits and theory curves. */
import { labelKey } from '../../core/doors/notation.ts';
import type { SeriesReport } from '../../core/doors/report.ts';
import { groupOf, isFitOf, membersOf, sameName, seriesIn } from '../../core/doors/worksheet.ts';
import { termsOf } from '../course.ts';
import { printerFor } from '../numbers.ts';
import { plainText } from '../phrase.ts';
import { bandOn, curvesOf, fitFootnote, fitMarks, lineOn, resultMarks, type DrawnFit } from './fits.ts';
import { struckMarks, type Sketch } from './groups.ts';
import { lettered } from './lettering.ts';
import { axisLabel, axisName, formulaText, namesOn } from './names.ts';
import { withOwnBars } from './own-bars.ts';
import { groupName, pointsOf, struckPointsOf, type Drawing, type RowPoint } from './points.ts';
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

function curveMarks({ graph, plotted, worksheet, report }: Drawing, data: Point[], styles: number): Mark[] {
  const [low, high] = [Math.min, Math.max].map((pick) =>
    data.reduce((end, { y }) => pick(end, y), data[0]?.y),
  );
  return plotted.curves.flatMap(({ points, upright }, index): Mark[] => {
    const { text, label: typed, from, to } = graph.curves![index];
    const tone = { pen: styles + index };
    const line = {
      tone,
      dash: styles + index,
      label: typed?.trim() || formulaText(text, worksheet, graph.part),
    };
    const band = `Curve’s ${termsOf(report).interval}${termsOf(report).inBrackets}`;
    if (upright && !(graph.logX && upright.x <= 0)) {
      const { x, interval } = upright;
      const zone: Mark = {
        kind: 'zones',
        tone,
        label: band,
        ranges: [[graph.logX ? Math.max(x - interval, x / 1e3) : x - interval, x + interval]],
      };
      return [{ kind: 'rules', axis: 'x', at: [x], ...line }, ...(interval ? [zone] : [])];
    }
    const drawn = lineOn(graph, points ?? []);
    const ys = drawn.flatMap(({ y }) => y ?? []);
    if (ys.length === 0) return [];
    // A curve may run off to infinity, so the y axis stretches only to the part nearest the points, and to typed ends.
    const nearest = ys.reduce((best, y) =>
      Math.max(low - y, y - high) < Math.max(low - best, best - high) ? y : best,
    );
    return [
      { kind: 'line', isAside: data.length > 0, points: drawn, ...line },
      {
        kind: 'rules',
        axis: 'y',
        at: [nearest, ...(from ? [ys[0]] : []), ...(to ? ys.slice(-1) : [])],
        tone,
        isUnseen: true,
      },
      ...(points!.some(({ interval }) => interval > 0)
        ? [{ kind: 'band', tone, isAside: true, label: band, points: bandOn(graph, points!) } as const]
        : []),
    ];
  });
}

function seriesLabel(
  { index, group, x, y }: SeriesReport,
  { graph, plotted, worksheet, report }: Drawing,
): string {
  const differ = (axis: 'x' | 'y') =>
    plotted.series.some((each) => each[axis].id !== plotted.series[0][axis].id);
  const own =
    seriesIn(graph)[index].label?.trim() ||
    ((differ('y') || differ('x')) && lettered(axisName((differ('y') ? y : x).name, worksheet, graph.part)));
  return [own, group && groupName(group.label, plotted.by!, report, graph.part)].filter(Boolean).join(', ');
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
  const isShown = ({ x, y }: Point) => !(graph.logX && x <= 0) && !(graph.logY && y <= 0);
  const isInRange = (point: Point) =>
    (['x', 'y'] as const).every(
      (axis) => !(point[axis] < plotted[axis].from! || point[axis] > plotted[axis].to!),
    );
  const sets = series.map((each) => {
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
  // Points beyond the axes' ranges count, so that the line runs on to the edge.
  const joins = (graph.joined ? sets : []).map(({ shown }, place): Mark => ({
    kind: 'line',
    tone: markers[place].tone,
    isThin: true,
    isAside: true,
    points: thinned(shown).toSorted((a, b) => a.row - b.row),
  }));
  const range = (axis: 'x' | 'y') => {
    const [low, high] = [Math.min, Math.max].map((pick) =>
      points.reduce((end, point) => pick(end, point[axis]), points[0][axis]),
    );
    return `${plainText(namesOn(axis, graph, worksheet))} from ${number(low)} to ${amount(high, series[0][axis].unit, 4)}`;
  };
  const targetsOf = ({ table, x, y }: SeriesReport, rows: RowPoint[], isStruck: boolean) =>
    rows.map((point) => ({ ...point, table, columns: x.id === y.id ? [x] : [x, y], isStruck }));
  const lines = fits.flatMap((fit) => fitMarks(fit, drawing, fits.length === 1));
  const styles = Math.max(1, series.length, fits.length) + (fits.length === 1 && fits[0].fit.limits ? 2 : 0);
  const hasIntercept = curvesOf(fits).some(({ fit }) => fit.marks.some(({ kind }) => kind === 'intercept'));
  const barsNote =
    series.length > 1 && hasBars && inBrackets ? [`Error bars are at ${termsOf(report).odds}.`] : [];
  return {
    summary: points.length
      ? `${total('visible')} points, with ${range('x')} and ${range('y')}.`
      : 'There are no points to show.',
    x: {
      label: axisLabel(
        series.map(({ x }) => x),
        worksheet,
        graph.part,
      ),
      isLog: graph.logX,
      hasZero: hasIntercept,
    },
    y: {
      label: axisLabel(
        series.map(({ y }) => y),
        worksheet,
        graph.part,
      ),
      isLog: graph.logY,
      hasZero: hasIntercept,
    },
    marks: withBandsLast([
      ...joins,
      ...markers,
      ...struckMarks(sets.flatMap(({ struck }) => struck)),
      ...lines,
      ...curveMarks(drawing, points, styles),
      ...resultMarks(fits, drawing),
    ]),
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

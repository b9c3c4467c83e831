/** A fit as it is drawn: its curve, its band or limit lines, the results that lie on it, and its residuals. */
import { digitsFor, shownRounding } from '../../core/doors/notation.ts';
import type { CurvePoint, FitReport, PageReport, SeriesReport } from '../../core/doors/report.ts';
import { termsOf } from '../course.ts';
import { labelled, printerFor } from '../numbers.ts';
import { say } from '../phrase.ts';
import { lettered, letteredName } from './lettering.ts';
import { bandOn, between, extentOf, lineOn } from './lines.ts';
import { axisName, formulaText } from './names.ts';
import { withOwnBars } from './own-bars.ts';
import { isOnAxes, placedOn, pointsOf, type Drawing } from './points.ts';
import { thinned } from './thin.ts';
import type { Axis, Mark, PlotChart, Tone } from './types.ts';

export interface DrawnFit {
  /** Its position among the worksheet's fits. */
  index: number;
  fit: FitReport<Float64Array>;
  series: SeriesReport;
  name: string;
  tone: Tone;
  dash: number;
  hasBand: boolean;
  /** For a fit to each group: each one's own, with its series if it has one. */
  groups?: DrawnFit[];
}

/** The fits that have a curve and results of their own. */
export const curvesOf = (fits: DrawnFit[]): DrawnFit[] => fits.flatMap((fit) => fit.groups ?? fit);

function limitLines(
  { fit, series, tone }: DrawnFit,
  { graph, report }: Drawing,
  ends: number[],
  isAlone: boolean,
): Mark[] {
  const { number, amount } = printerFor(report);
  const { limits, estimates } = fit;
  // The slope is the parameter that is greater for the steepest line in step with it.
  const slope = estimates.findIndex(
    (_, place) =>
      (limits!.steepest.values[place] - limits!.shallowest.values[place]) *
        (limits!.steepest.slope - limits!.shallowest.slope) >
      0,
  );
  const xs = Array.from({ length: 41 }, (_, step) => ends[0] + ((ends[1] - ends[0]) * step) / 40);
  return (['steepest', 'shallowest'] as const).map((which, place) => {
    const line = limits![which];
    const size =
      slope < 0
        ? number(line.slope, 3)
        : amount(
            line.values[slope],
            estimates[slope].unit,
            digitsFor(line.values[slope], estimates[slope].interval, 2),
          );
    const onFit = placedOn(series);
    const points = xs.map((x) => ({
      x,
      y: line.intercept + line.slope * ((x - series.x.offset) / series.x.factor),
    }));
    return {
      kind: 'line',
      tone: isAlone ? { pen: place + 1 } : tone,
      dash: place + 1,
      isThin: true,
      label: `${which === 'steepest' ? 'Steepest' : 'Shallowest'}: ${size}`,
      points: lineOn(
        graph,
        points.map(({ x, y }) => ({ x, y: onFit({ x, y, interval: 0 }).y })),
      ),
    };
  });
}

/** Whether a band can be shown whole without flattening its curve. */
function isNarrow(curve: CurvePoint[]): boolean {
  const ys = curve.map(({ y }) => y);
  return Math.max(...curve.map(({ interval }) => interval)) < (Math.max(...ys) - Math.min(...ys)) / 2;
}

const BANDS = { confidence: 'Confidence band', 'worst-case': 'Worst case of the fit' };

/** The results that lie on a fit. A single one is named, and joined to the axes as it would be with a ruler. */
export function resultMarks(fits: DrawnFit[], { graph, report }: Drawing): Mark[] {
  const all = curvesOf(fits).flatMap(({ fit, series }) => {
    const [first, last] = [0, -1].map((end) => fit.curve?.at(end)?.y ?? 0);
    const trend = {
      beyond: -0.07 * (Math.abs(last) > Math.abs(first) ? last : first) * series.y.factor,
    };
    return fit.marks.map((mark) => ({ ...mark, ...placedOn(series)({ ...mark, interval: 0 }), ...trend }));
  });
  const shown = all.filter((mark) => isOnAxes(graph, mark));
  return [...new Set(shown.map(({ id }) => id))].flatMap((id): Mark[] => {
    const own = shown.filter((mark) => mark.id === id);
    const [{ name }] = own;
    const result = report.results.find((each) => each.id === id);
    const common = { tone: 'warning', kind: 'points', shape: 3 } as const;
    if (result?.kind !== 'estimate')
      return [{ ...common, label: `${letteredName(name)}, read off the fit`, points: thinned(own) }];
    const [{ x, y, kind, beyond }] = own;
    const label = `${letteredName(name)} = ${printerFor(report).rounded(shownRounding(result), result.unit)}`;
    return [
      // An intercept's name needs room on the far side of the axis.
      kind === 'intercept'
        ? { kind: 'rules', axis: 'y', at: [beyond], tone: 'warning', isUnseen: true }
        : { kind: 'guides', tone: 'warning', x, y, isDown: true, isAcross: kind === 'read-off' },
      { ...common, points: [{ x, y }] },
      { kind: 'note', tone: 'warning', x, y, text: label },
    ];
  });
}

/** Each group's curve has its series' colour, and shares that entry in the legend. Too many to tell apart are one mark. */
function groupMarks({ groups, fit, index, name, dash }: DrawnFit, drawing: Drawing): Mark[] {
  const { model, each } = drawing.worksheet.fits![index];
  const label = `${name}: ${formulaText(model, drawing.worksheet, fit.part)}, for each ${letteredName(each!)}`;
  if (!groups!.some(({ series }) => series.group)) {
    const points = groups!.flatMap(({ fit: { curve = [] }, series }) => {
      const line = lineOn(drawing.graph, curve.map(placedOn(series)));
      return line.concat(line.slice(-1).map(({ x }) => ({ x, y: null })));
    });
    return [{ kind: 'line', tone: 'accent', isThin: true, dash, label, points }];
  }
  const marks = groups!.flatMap((group) => fitMarks(group, drawing, false));
  return [
    { kind: 'line', tone: 'ink', dash, label, points: [] },
    ...marks.map((mark) => (mark.kind === 'band' ? mark : { ...mark, label: undefined })),
  ];
}

/** The curve is solid among its points, and dashed where it is carried on to zero, an axis's end or a result. */
export function fitMarks(drawn: DrawnFit, drawing: Drawing, isAlone: boolean): Mark[] {
  const { fit, series, tone, dash, index, name, hasBand } = drawn;
  const { graph, plotted, worksheet, report } = drawing;
  if (drawn.groups) return groupMarks(drawn, drawing);
  const [curve, extended] = [fit.curve ?? [], fit.extended ?? []].map((points) =>
    points.map(placedOn(series)),
  );
  if (curve.length === 0) return [];
  const [first, last] = [curve[0].x, curve.at(-1)!.x];
  const { from, to } = fit.within ? {} : plotted.x;
  // Only a straight line is carried far from its points for the sake of an axis.
  const slack = fit.xIntercept === undefined && !fit.line && !graph.logY ? (last - first) / 2 : Infinity;
  const reached = [
    first,
    last,
    from ?? first,
    to ?? last,
    ...(graph.xAxis?.zero && !graph.logX ? [0] : []),
  ].map((x) => Math.min(last + slack, Math.max(first - slack, x)));
  for (const mark of fit.marks) reached.push(placedOn(series)({ ...mark, interval: 0 }).x);
  const [low, high] = extentOf(reached);
  const beyond = [between(extended, low, first), between(extended, last, high)].filter(
    ({ length }) => length > 1,
  );
  const overhang = 0.03 * (last - first);
  const line = lineOn(graph, curve);
  const hasPole = line.length > curve.length;
  return [
    {
      kind: 'line',
      tone,
      dash,
      label: `${name}: ${formulaText(worksheet.fits![index].model, worksheet, fit.part)}`,
      isAside: hasPole,
      points: line,
    },
    ...beyond.map((points): Mark => ({
      kind: 'line',
      tone,
      dash: dash || 1,
      isThin: true,
      isAside: fit.xIntercept === undefined,
      points: lineOn(graph, points),
    })),
    ...(fit.limits
      ? limitLines(
          drawn,
          drawing,
          [low < first ? low : first - overhang, Math.max(high, last + overhang)],
          isAlone,
        )
      : []),
    ...(fit.band !== 'max-min' && hasBand
      ? [
          {
            kind: 'band',
            tone,
            isAside: graph.logY || hasPole || !isNarrow(curve),
            label: BANDS[fit.band] + (fit.band === 'confidence' ? termsOf(report).inBrackets : ''),
            points: bandOn(graph, curve),
          } as const,
        ]
      : []),
  ];
}

/** A fit's numbers, for a picture that leaves the page. */
export function fitFootnote({ fit, name }: DrawnFit, report: PageReport): string {
  const { rounded, number } = printerFor(report);
  const parts = fit.estimates.map(
    (each) => `${letteredName(each.name)} = ${rounded(each.rounded, each.unit)}`,
  );
  if (fit.reducedChiSquared !== null) parts.push(`reduced χ² = ${number(fit.reducedChiSquared, 3)}`);
  return `${name}${fit.within ? ` (${fit.within})` : ''}: ${parts.join(', ')}`;
}

export function residualsChart(
  { fit, series, tone, name, groups }: DrawnFit,
  { graph, plotted, report, worksheet }: Drawing,
  x: Axis,
): PlotChart {
  const { unit } = fit.response;
  const caption = say`Residuals of ${axisName(fit.response.name, worksheet, fit.part)} about ${name === 'Fit' ? 'the fit' : name.replace(/^F/, 'f')}`;
  const pointsIn = (each: SeriesReport) => {
    const own = { ...each, y: { ...each.y, factor: 1, offset: 0 } };
    const points = pointsOf(own, report, fit.residuals).filter((point) => !graph.logX || point.x > 0);
    return withOwnBars(thinned(points), own, [fit]);
  };
  const sets: Mark[] = groups?.some((group) => group.series.group)
    ? groups.map((group) => ({
        kind: 'points',
        tone: group.tone,
        shape: plotted.series.indexOf(group.series),
        label: group.name,
        points: pointsIn(group.series),
      }))
    : [{ kind: 'points', tone: 'ink', points: pointsIn(series) }];
  return {
    kind: 'plot',
    decimal: report.decimal,
    title: lettered(caption),
    caption,
    summary: groups
      ? `The residuals of ${groups.length} groups, each about its own curve.`
      : `The residuals have a standard deviation of ${printerFor(report).amount(fit.residualSd, unit)}.`,
    x: { label: x.label, isLog: x.isLog },
    y: { label: labelled('Residual', unit) },
    marks: [{ kind: 'rules', axis: 'y', at: [0], tone }, ...sets],
    height: 150,
  };
}

/** What the equations read off a curve, as it is drawn: a marked point, a tangent, a level or a shaded area. */
import { shownRounding } from '../../core/doors/notation.ts';
import { capitalized, type Reading } from '../../core/doors/report.ts';
import { printerFor } from '../numbers.ts';
import { lettered, letteredName } from './lettering.ts';
import { extentOf, lineOn } from './lines.ts';
import { axisName } from './names.ts';
import { isOnAxes, pointsOf, type Drawing } from './points.ts';
import { thinned } from './thin.ts';
import type { Mark } from './types.ts';

/** How far a tangent reaches beyond its rows on either side, as a part of the points' width. */
const TANGENT = 0.12;
const MARKED = { kind: 'points', tone: 'warning', isMarked: true } as const;

function labelOf({ result: id, isResult }: Reading, { report }: Drawing): string | undefined {
  const result = report.results.find((each) => each.id === id);
  if (!result) return undefined;
  const name = letteredName(result.name);
  return isResult && result.kind === 'estimate'
    ? `${name} = ${printerFor(report).rounded(shownRounding(result), result.unit)}`
    : `Read for ${name}`;
}

function marksOf(reading: Reading, drawing: Drawing): Mark[] {
  const { graph, plotted, worksheet, report } = drawing;
  const series = { ...plotted.series[reading.series], group: undefined };
  const label = labelOf(reading, drawing);
  const pointsIn = (rows?: number[]) =>
    pointsOf({ ...series, ...(rows && { group: { label: '', rows } }) }, report).filter((point) =>
      isOnAxes(graph, point),
    );
  switch (reading.kind) {
    case 'point': {
      const { x, y, isDown, isAcross, isResult } = reading;
      if (!isOnAxes(graph, reading)) return [];
      const marks: Mark[] = [
        { kind: 'guides', tone: 'warning', x, y, isDown, isAcross },
        { ...MARKED, points: [{ x, y }], label: isResult ? undefined : label },
      ];
      if (!isResult || !label) return marks;
      return [...marks, { kind: 'note', tone: 'warning', x, y, text: label }];
    }
    case 'tangent': {
      const [left, right] = extentOf(pointsIn().map(({ x }) => x));
      const reach = reading.reach + TANGENT * (right - left);
      const points = Array.from({ length: 41 }, (_, step) => {
        const run = reach * (step / 20 - 1);
        return { x: reading.x + run, y: reading.y + reading.slope * run };
      });
      const tangent: Mark = {
        kind: 'line',
        tone: 'warning',
        isThin: true,
        isAside: true,
        label,
        points: lineOn(graph, points),
      };
      return reading.reach ? [tangent] : [tangent, { ...MARKED, points: [{ x: reading.x, y: reading.y }] }];
    }
    case 'level': {
      const points = [reading.from, reading.to].map((x) => ({ x, y: reading.y }));
      return [{ kind: 'line', tone: 'warning', label, points: lineOn(graph, points) }];
    }
    case 'area': {
      const points = thinned(pointsIn(reading.rows))
        .toSorted((a, b) => a.row - b.row)
        .map(({ x, y }) => ({ x, range: [0, y] as [number, number] }));
      return [{ kind: 'band', tone: 'warning', label, points }];
    }
    default: {
      const name = lettered(axisName(series.y.name, worksheet, graph.part));
      const points = thinned(pointsIn(reading.rows)).map(({ x, y }) => ({ x, y }));
      return [{ ...MARKED, label: `${capitalized(reading.kind)}s of ${name}`, points }];
    }
  }
}

/** Where a result is a reading, the other equations that read the same need no mark. Marks with one label share their entry. */
export function readingMarks(readings: Reading[], drawing: Drawing): Mark[] {
  const keyOf = (reading: Reading) =>
    JSON.stringify([
      reading.kind,
      reading.series,
      'rows' in reading ? reading.rows : 'x' in reading ? [reading.x, reading.y] : reading,
    ]);
  const keys = readings.map(keyOf);
  const named = new Set(keys.filter((_, at) => readings[at].isResult));
  const marks = readings
    .filter(({ isResult }, at) => isResult || (!named.has(keys[at]) && keys.indexOf(keys[at]) === at))
    .flatMap((reading) => marksOf(reading, drawing));
  return marks.map((mark, at) =>
    marks.findIndex(({ label }) => label === mark.label) < at ? { ...mark, label: undefined } : mark,
  );
}

/** Everyone's interval against the accepted value and the class's mean. */
import type { ClassReview } from '../../core/doors/report.ts';
import { lessonsOf, referenceOf, resultLabel, rollCall, type Listed } from '../class.ts';
import { termsOf } from '../course.ts';
import { printerFor } from '../numbers.ts';
import type { Mark, PlotChart } from './types.ts';

const ROW_HEIGHT = 17;
const AXIS_HEIGHT = 56;

/** The scale is the counted results' and as much of the others as lies near, so that one slip cannot flatten the rest. */
function rangeOf(students: Listed[], { accepted }: ClassReview): [from: number, to: number] {
  const endsOf = (list: Listed[]) =>
    list.flatMap(({ measure }) => [-1, 1].map((side) => measure!.value + side * measure!.interval));
  const sound = students.filter(({ isCounted }) => isCounted);
  const ends = [...endsOf(sound.length ? sound : students), ...(accepted ? [accepted.value] : [])];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const span = high - low || Math.abs(high) / 10 || 1;
  const near = [...ends, ...endsOf(students).filter((end) => end > low - span && end < high + span)];
  return [Math.min(...near) - span / 12, Math.max(...near) + span / 12];
}

/** Rows are named only if `hasNames` and they all fit in `mostHeight`. */
export function classChart(
  review: ClassReview,
  listed: Listed[],
  hasNames: boolean,
  mostHeight: number,
): PlotChart | undefined {
  const students = listed.filter(({ measure }) => measure);
  if (students.length === 0) return undefined;
  const { accepted, mean } = review;
  const [from, to] = rangeOf(students, review);
  const height = AXIS_HEIGHT + Math.max(ROW_HEIGHT * students.length, Math.min(5, students.length) * 30);
  const isNamed = hasNames && height <= mostHeight;
  const placed = students.map((student, row) => ({
    ...student,
    x: student.measure!.value,
    y: -row,
    dx: student.measure!.interval,
  }));
  const [inside, outside] = [true, false].map((isIn) =>
    placed.filter(({ x }) => (x > from && x < to) === isIn),
  );
  const points = (test: (student: Listed) => unknown) =>
    inside.filter(test).map(({ x, y, dx }) => ({ x, y, dx }));
  const hasReference = Boolean(accepted ?? mean);
  const edge = (x: number) => (x <= from ? from + (to - from) / 80 : to - (to - from) / 80);
  const offScale = outside.slice(0, 5).map(({ x }) => printerFor(review).number(x, 3));
  const listedOff = offScale.join('; ') + (outside.length > offScale.length ? '; …' : '');
  const marks: Mark[] = [
    {
      kind: 'zones',
      tone: 'accent',
      label: 'Class’s mean',
      ranges: mean ? [[mean.value - mean.interval, mean.value + mean.interval]] : [],
    },
    {
      kind: 'rules',
      tone: 'ink',
      axis: 'x',
      dash: 1,
      label: 'Accepted value',
      at: accepted ? [accepted.value] : [],
    },
    {
      kind: 'points',
      tone: 'accent',
      label: hasReference ? `Holds the ${referenceOf(review)}` : undefined,
      points: points((each) => each.isCounted && each.holdsReference !== false),
    },
    {
      kind: 'points',
      tone: 'muted',
      isHollow: true,
      label: 'Misses it',
      points: points((each) => each.isCounted && each.holdsReference === false),
    },
    {
      kind: 'points',
      tone: 'warning',
      shape: 3,
      label: 'Not counted',
      points: points((each) => !each.isCounted),
    },
    {
      kind: 'points',
      tone: 'warning',
      shape: 'cross',
      // Rows without names may have no room for a note, and a bare cross would be read against the axis.
      label: isNamed ? 'Off the scale' : `Off the scale: ${listedOff}`,
      points: outside.map(({ x, y }) => ({ x: edge(x), y })),
    },
  ];
  const isDrawn = (mark: Mark) =>
    ('points' in mark ? mark.points : 'at' in mark ? mark.at : 'ranges' in mark ? mark.ranges : []).length >
    0;
  const notes = outside.map(({ x, y }): Mark => ({
    kind: 'note',
    isLevel: true,
    tone: 'warning',
    x: edge(x),
    y,
    text: printerFor(review).number(x, 3),
  }));
  return {
    kind: 'plot',
    title: `Everyone’s ${review.result || 'result'}${termsOf(review).atOdds}`,
    summary: [
      rollCall(review),
      ...lessonsOf(review).map(({ headline }) => `${headline}.`),
      ...(offScale.length ? [`Off the scale: ${listedOff}.`] : []),
    ].join(' '),
    decimal: review.decimal,
    x: { label: resultLabel(review), from, to },
    y: isNamed
      ? { label: '', rows: students.map(({ name }) => [name]) }
      : { label: '', isHidden: true, from: -students.length, to: 1 },
    marks: [...marks.filter(isDrawn), ...(isNamed ? notes : [])],
    height: Math.min(height, mostHeight),
  };
}

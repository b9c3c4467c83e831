/** Finds room for the words beside marked points. */
import type { Mark } from '../../describe/charts/types.ts';
import { frameFor, type Frame } from './scales.ts';

export interface NotePlace {
  x: number;
  y: number;
  isLeftward: boolean;
}

/** In pixels. */
const LINE = 15;
const LETTER = 6.3;
const GAP = 9;

/** How many lines further from its point a note would rather stand than do each of these. */
const COSTS = { coverPoint: 1.5, coverNote: 40, leaveFrame: 40 };
const MOST_COVERED = 4;

/** Where the points and the curves are, in pixels. */
const inkOf = (marks: Mark[], whole: Frame) =>
  marks.flatMap((mark) => {
    const { x, y } = frameFor(whole, mark);
    return (mark.kind === 'points' || mark.kind === 'line' ? mark.points : []).flatMap((point) =>
      x.shows(point.x) && y.shows(point.y ?? NaN) ? { x: x.pixelOf(point.x), y: y.pixelOf(point.y!) } : [],
    );
  });

/** Each stands as near to its point as it can while it covers no points, curves or other notes. */
export function placeNotes(marks: Mark[], whole: Frame): Map<Mark, NotePlace> {
  const notes = marks.filter((mark) => mark.kind === 'note');
  const ink = notes.length ? inkOf(marks, whole) : [];
  const places = new Map<Mark, NotePlace & { from: number; to: number }>();
  for (const note of notes) {
    const frame = frameFor(whole, note);
    if (!frame.x.shows(note.x) || !frame.y.shows(note.y)) continue;
    const [across, down, width] = [
      frame.x.pixelOf(note.x),
      frame.y.pixelOf(note.y),
      LETTER * note.text.length,
    ];
    const candidates = [false, true].flatMap((isLeftward) =>
      (note.isLevel ? [0] : [0, -1, 1, -2, 2, -3, 3, -4, 4]).map((line) => {
        const [x, y] = [across + (isLeftward ? -GAP : GAP), down + 4 + LINE * line];
        const [from, to] = isLeftward ? [x - width, x] : [x, x + width];
        const covered = ink.filter(
          (each) => each.x > from - 2 && each.x < to + 2 && Math.abs(each.y - y + 4) < 9,
        );
        const isTaken = [...places.values()].some(
          (other) => Math.abs(other.y - y) < LINE - 1 && other.from < to && other.to > from,
        );
        const isOutside =
          from < frame.left || to > frame.right + 15 || y < frame.top + 6 || y > frame.bottom - 2;
        // On the point's own line it would lie along a guide.
        const cost =
          (Math.abs(line) || 1.2) +
          COSTS.coverPoint * Math.min(MOST_COVERED, covered.length) +
          COSTS.coverNote * Number(isTaken) +
          COSTS.leaveFrame * Number(isOutside);
        return { x, y, isLeftward, from, to, cost };
      }),
    );
    places.set(
      note,
      candidates.reduce((a, b) => (b.cost < a.cost ? b : a)),
    );
  }
  return places;
}

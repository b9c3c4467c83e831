/** In a student's copy of a handout the givens are locked. `edit` asks here before every change, whatever it comes from. */
import { capitalized, listOf } from '../core/doors/report.ts';
import {
  givensOf,
  isWithin,
  possibleGivens,
  withValueAt,
  type Given,
  type Path,
  type Worksheet,
} from '../core/doors/worksheet.ts';

const known = new WeakMap<Worksheet, Given[]>();

export function locksOf(worksheet: Worksheet): Given[] {
  if (!known.has(worksheet)) known.set(worksheet, givensOf(worksheet));
  return known.get(worksheet)!;
}

export const lockAt = (worksheet: Worksheet, field: Path): Given | undefined =>
  locksOf(worksheet).find(({ paths }) => paths.some((path) => isWithin(field, path)));

const isAlike = (one: unknown, other: unknown) =>
  one === other || JSON.stringify(one) === JSON.stringify(other);

/** The givens that a change would alter or remove. One that only moves is the same. */
export function locksBroken(before: Worksheet, after: Worksheet): Given[] {
  const now = possibleGivens(after);
  return locksOf(before).filter(({ key, cells, unit, sources }) => {
    const other = now.get(key);
    return !(
      other?.unit === unit &&
      other.cells.length === cells.length &&
      cells.every((list, trial) => isAlike(list, other.cells[trial])) &&
      isAlike(sources, other.sources)
    );
  });
}

/** Notes which givens stay locked, so that nothing which the student adds is taken for one. */
export function withLocksOf(before: Worksheet, after: Worksheet, opened: Given[] = []): Worksheet {
  if (!after.student || !after.handout || (after.student.locked && opened.length === 0)) return after;
  const kept = locksOf(before).filter(({ key }) => opened.every((each) => each.key !== key));
  return withValueAt(
    after,
    'student.locked',
    kept.map(({ key }) => key),
  );
}

export const whyLocked = (givens: Given[]): string => {
  const labels = listOf(
    givens.map(({ label }) => label),
    3,
  );
  // A name keeps its case.
  return `${labels.startsWith('the ') ? capitalized(labels) : labels} ${givens.length > 1 ? 'are' : 'is'} given in the handout. Your instructor will see any change.`;
};

/** The choice of course, which this device remembers for new worksheets. */
import { CONVENTIONS, COURSES, withValueAt, type Course, type Worksheet } from '../core/doors/worksheet.ts';
import { edit, EMPTY } from './sheet.ts';

const KEY = 'plusminus.course';

function remembered(): Course | undefined {
  try {
    return COURSES.find((course) => course === localStorage.getItem(KEY));
  } catch {
    return undefined;
  }
}

const writesCommas = (): boolean =>
  (0.5).toLocaleString(globalThis.navigator?.language ?? 'en').includes(',');

/** A worksheet to start on, in the course last chosen here. An empty one has the browser's decimal mark. */
export function newWorksheet(from = EMPTY): Worksheet {
  const course = remembered();
  const marked: Worksheet = from === EMPTY && writesCommas() ? { ...from, decimal: 'comma' } : from;
  return course ? { ...marked, course } : marked;
}

/** The course's conventions replace any that were set one by one. */
export function chooseCourse(course: Course): void {
  edit((worksheet) => ({
    ...CONVENTIONS.reduce((cleared, field) => withValueAt(cleared, field, undefined), worksheet),
    course,
  }));
  try {
    localStorage.setItem(KEY, course);
  } catch {
    // Where storage is blocked, the worksheet still keeps its own course.
  }
}

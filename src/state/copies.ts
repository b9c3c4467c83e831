/** Telling apart the copies of a handout that are saved on this device. */
import { readLink } from '../core/doors/files.ts';
import { Fault } from '../core/doors/report.ts';
import { isBlank, stepsOf, type Worksheet } from '../core/doors/worksheet.ts';
import { listSheets, type SavedSheet } from './saved.ts';

/** Longer ones would hold up a list while they were unpacked. */
const LONGEST_READ = 200_000;

export interface Copy extends SavedSheet {
  worksheet?: Worksheet;
}

export const listCopies = (): Copy[] =>
  listSheets().map((sheet) => {
    const restored = sheet.fragment.length > LONGEST_READ ? undefined : readLink(sheet.fragment);
    return { ...sheet, worksheet: restored instanceof Fault ? undefined : restored?.worksheet };
  });

const entriesIn = (worksheet: Worksheet) =>
  stepsOf(worksheet).reduce((count, { item }) => count + (item?.filled ?? 0), 0);

/** Whose it is, how far they have got, and when it was saved. */
export function detailsOf({ worksheet, savedAt }: Copy): string {
  const when = new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  if (!worksheet?.handout) return when;
  if (!worksheet.student) return `Instructor’s copy · ${when}`;
  const count = entriesIn(worksheet);
  const progress = `${count} ${count === 1 ? 'entry' : 'entries'}${stepsOf(worksheet).some(({ lacks }) => lacks) ? ', unfinished' : ''}`;
  return `${worksheet.student.name?.trim() || 'No name'} · ${progress} · ${when}`;
}

const askedIn = ({ handout }: Worksheet) =>
  JSON.stringify(handout?.asks.map(({ name, part }) => [name, part]));

/** The copies that were begun from a handout, if it is still blank. Either their title or their equations are its own. */
export function copiesOf(blank: Worksheet): Copy[] {
  if (!isBlank(blank.student?.name) || entriesIn(blank) > 0) return [];
  const equations = blank.student?.equations?.join();
  return listCopies().filter(
    ({ worksheet }) =>
      worksheet?.student &&
      askedIn(worksheet) === askedIn(blank) &&
      (worksheet.title === blank.title || (equations && worksheet.student.equations?.join() === equations)),
  );
}

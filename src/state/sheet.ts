import { temporal } from 'zundo';
import { create } from 'zustand';
import {
  exceededLimit,
  valueAt,
  withValueAt,
  type Given,
  type Path,
  type PathTo,
  type ValueAt,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { withPastedMark } from './decimal-mark.ts';
import { withGroupsInStep } from './groups.ts';
import { locksBroken, whyLocked, withLocksOf } from './locks.ts';
import { noteKeystroke } from './lull.ts';
import { complain, dismiss, notify } from './notices.ts';
import { newSheetId } from './saved.ts';
import { partOnShow, withAddedInPart } from './shown-part.ts';
import { isSnapshot, type NoSnapshot } from './snapshot.ts';
import { withTrialsInStep } from './trials.ts';
import { withEverydayUnits } from './units.ts';
import { show, useView } from './view.ts';

export interface Sheet {
  worksheet: Worksheet;
  /** Its key on this device. It is part of the history, so undoing an Open returns to the earlier sheet. */
  id: string;
  /** Set until the first edit of a worksheet that came from elsewhere. There is nothing to save till then. */
  origin?: 'welcome' | 'opened';
  /** The part that was on show for the last edit, which is where undoing it can be seen. */
  editedIn?: string;
}

export const EMPTY: Worksheet = { version: 2, variables: [], equations: [{ text: '' }] };

/** Typing in one field is one step of undo, until a pause this long. It is also how long errors hold back. */
const TYPING_PAUSE_MS = 1200;

/** The field that is being typed in. */
export const useTyping = create<{ field?: string }>(() => ({}));
let typingTimer: ReturnType<typeof setTimeout> | undefined;
let continuesStep = false;

export const useSheet = create<Sheet>()(
  temporal(() => ({ worksheet: EMPTY, id: newSheetId(), origin: 'opened' }) as Sheet, {
    limit: 200,
    handleSet:
      (record) =>
      (...step) => {
        if (!continuesStep) (record as (...args: typeof step) => void)(...step);
      },
  }),
);

export const currentWorksheet = (): Worksheet => useSheet.getState().worksheet;

export function usePart(): string | undefined {
  const chosen = useView(({ part }) => part);
  return useSheet(({ worksheet }) => partOnShow(worksheet, chosen));
}

/** Whether the part on show has a table. */
export function useHasTable(): boolean {
  const part = usePart();
  return useSheet(({ worksheet }) => Boolean(worksheet.tables?.some((table) => table.part === part)));
}

export function stopTyping(): void {
  clearTimeout(typingTimer);
  if (useTyping.getState().field) useTyping.setState({ field: undefined });
}

/** The one way to change the worksheet. `typedIn` names the field when the change is a keystroke or a drag. */
export function edit(change: (worksheet: Worksheet) => NoSnapshot, typedIn?: string): void {
  const before = currentWorksheet();
  const changed = withGroupsInStep(
    withTrialsInStep(before, withEverydayUnits(before, withAddedInPart(before, change(before)))),
  );
  const worksheet = typedIn ? changed : withPastedMark(before, changed);
  if (isSnapshot(worksheet)) throw new Error('An edit must start from the worksheet that it is given.');
  // A worksheet past a limit could not be opened again, so it is never made.
  const limit = exceededLimit(worksheet);
  if (limit) return complain('limit', `That was not added. ${limit.message}`);
  const broken = locksBroken(before, worksheet);
  if (broken.length) return offerToUnlock(broken, worksheet);
  dismiss('locked');
  continuesStep = typedIn !== undefined && typedIn === useTyping.getState().field;
  // An Undo offered for the last step would now take back this one instead.
  dismiss('done');
  if (typedIn) noteKeystroke();
  clearTimeout(typingTimer);
  typingTimer = setTimeout(stopTyping, TYPING_PAUSE_MS);
  if (!continuesStep) useTyping.setState({ field: typedIn });
  useSheet.setState({
    worksheet: withLocksOf(before, worksheet),
    origin: undefined,
    editedIn: partOnShow(before),
  });
  continuesStep = false;
}

export function unlock(givens: Given[], changed = currentWorksheet()): void {
  stopTyping();
  useSheet.setState(({ worksheet }) => ({
    worksheet: withLocksOf(worksheet, changed, givens),
    origin: undefined,
  }));
}

/** `refused` is the change that was stopped. It is made too, unless the worksheet has moved on. */
export function offerToUnlock(givens: Given[], refused?: Worksheet): void {
  const before = currentWorksheet();
  const run = () => unlock(givens, before === currentWorksheet() ? refused : undefined);
  notify({
    key: 'locked',
    message: whyLocked(givens),
    action: { label: refused ? 'Change it anyway' : 'Unlock it', run },
  });
}

export const setField = <At extends Path>(path: At, value: NoInfer<ValueAt<At>> | undefined): void =>
  edit((worksheet) => withValueAt(worksheet, path, value));

export const typeInField = <At extends Path>(path: At, value: NoInfer<ValueAt<At>> | undefined): void =>
  edit((worksheet) => withValueAt(worksheet, path, value), path);

export const append = <At extends PathTo<unknown[]>>(path: At, item: NoInfer<ValueAt<`${At}.0`>>): void =>
  setField<PathTo<unknown[]>>(path, [...(valueAt(currentWorksheet(), path) ?? []), item] as never);

export const useField = <At extends Path>(path: At): ValueAt<At> | undefined =>
  useSheet(({ worksheet }) => valueAt(worksheet, path));

/** Shows another worksheet, under a new key unless it is one that was saved here. */
export function openSheet(
  worksheet: NoSnapshot,
  id = newSheetId(),
  origin: Sheet['origin'] = 'opened',
): void {
  stopTyping();
  dismiss('done');
  dismiss('commas');
  dismiss('locked');
  useSheet.setState({ worksheet: withGroupsInStep(worksheet), id, origin, editedIn: undefined });
}

export function undo(): void {
  stopTyping();
  const undone = useSheet.getState();
  useSheet.temporal.getState().undo();
  if (undone !== useSheet.getState()) show({ part: undone.editedIn });
}

export function redo(): void {
  stopTyping();
  const before = useSheet.getState();
  useSheet.temporal.getState().redo();
  if (before !== useSheet.getState()) show({ part: useSheet.getState().editedIn });
}

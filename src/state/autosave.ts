/** Saves this tab's work on the device without ever overwriting another tab's. */
import { isBlank, type Worksheet } from '../core/doors/worksheet.ts';
import { complain, dismiss, tell } from './notices.ts';
import { loadSheet, newSheetId, overwrittenIn, storeSheet } from './saved.ts';
import type { Sheet } from './sheet.ts';
import { heldAs, hold, keyOf, setFork, type Held } from './tab.ts';
import { show, useView } from './view.ts';

let hasFailed = false;

export const titleOf = (worksheet: Worksheet): string =>
  worksheet.title?.trim() ||
  worksheet.equations.find(({ text }) => !isBlank(text))?.text.slice(0, 80) ||
  'Untitled';

export const storageKeyOf = ({ id }: Sheet): string => keyOf(id);

export const isUnsaved = (): boolean => hasFailed;

/** A worksheet from elsewhere is saved from its first edit on, even if that edit is then undone. */
export const needsSaving = (sheet: Sheet): boolean =>
  useView.getState().mode !== 'embed' && (!sheet.origin || heldAs(storageKeyOf(sheet)) !== undefined);

/** Takes over a saved sheet as this tab's own. */
export function adopt(id: string, held: Held): void {
  setFork(id);
  hold(id, held);
}

export function save(sheet: Sheet, fragment: string): void {
  const { fragment: there, savedAt: after } = loadSheet(storageKeyOf(sheet)) ?? {};
  const mine = heldAs(storageKeyOf(sheet))?.stored;
  if (there === fragment || (there !== undefined && fragment === mine)) {
    hasFailed = false;
    return hold(storageKeyOf(sheet), { latest: fragment, stored: fragment });
  }
  const clashes = there !== undefined && there !== mine;
  if (clashes) setFork(storageKeyOf(sheet), newSheetId());
  const id = storageKeyOf(sheet);
  const outcome = storeSheet({ id, title: titleOf(sheet.worksheet), savedAt: Date.now(), fragment, after });
  hold(id, { latest: fragment, stored: outcome === 'saved' ? fragment : heldAs(id)?.stored });
  if (clashes && outcome === 'saved')
    tell('This worksheet was changed in another tab. Both versions are kept under Open.');
  if (outcome === 'saved') dismiss('storage');
  else if (!hasFailed) {
    const cause =
      outcome === 'full' ? 'This browser’s storage is full' : 'This browser does not allow storage';
    const action = { label: 'Save to a file', run: () => show({ dialog: 'open' }) };
    complain(
      'storage',
      `${cause}, so the worksheet is not saved on this device. To keep it, save it to a file or copy its link.`,
      action,
    );
  }
  hasFailed = outcome !== 'saved';
}

/** Of two tabs that save in the same instant, the one that was written over saves again, under another key. */
export function rescue(sheet: Sheet, event: StorageEvent): void {
  const lost = overwrittenIn(event);
  const held = lost?.id === storageKeyOf(sheet) ? heldAs(lost.id) : undefined;
  if (!held || held.stored !== lost!.fragment) return;
  hold(lost!.id, { latest: held.latest });
  save(sheet, held.latest);
}

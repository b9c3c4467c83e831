/** Opening worksheets, and starting the page. */
import { readLink, type Restored } from '../core/doors/files.ts';
import { Fault } from '../core/doors/report.ts';
import type { Worksheet } from '../core/doors/worksheet.ts';
import { keepSoon, ON_DEVICE, saveNow, stayInEntry } from './address.ts';
import { analyzeSheet, worker } from './analysis.ts';
import { adopt, isUnsaved, rescue, storageKeyOf } from './autosave.ts';
import { newWorksheet } from './course.ts';
import { isClassFile, readOptions, readWorksheetFile } from './link.ts';
import { complain, dismiss } from './notices.ts';
import { listSheets, loadSheet, type SavedSheet } from './saved.ts';
import { openSheet, useSheet, type Sheet } from './sheet.ts';
import { heldAs, keyBeforeReload, keyOf, noteLeaving, type Held } from './tab.ts';
import { show, useView } from './view.ts';

/** Shows a worksheet that has been read, or says why it cannot be. */
function openRestored(restored: Restored, id?: string, origin?: Sheet['origin']): boolean {
  if (restored instanceof Fault) {
    complain('open', restored.message);
    return false;
  }
  if (restored.problems.length) complain('open', restored.problems.map(({ message }) => message).join(' '));
  else dismiss('open');
  show({ part: undefined, result: undefined, view: undefined, dialog: undefined });
  openSheet(restored.worksheet, id, origin);
  return true;
}

/** A worksheet's file, or a class's. */
export async function openFile(file: File): Promise<void> {
  if (!(await isClassFile(file))) return void openRestored(await readWorksheetFile(file));
  if (await (await import('./classes.ts')).openClassFile(file)) show({ mode: 'class', dialog: undefined });
}

function openHeld(id: string, held: Held): boolean {
  const restored = readLink(held.latest);
  if (!(restored instanceof Fault)) adopt(id, held);
  return openRestored(restored, id);
}

/** Work of this tab's that storage refused is newer than the saved copy, and takes its place. */
export function openSaved({ id, fragment }: SavedSheet): boolean {
  saveNow(useSheet.getState());
  const held = heldAs(id);
  const stored = loadSheet(id)?.fragment ?? fragment;
  return openHeld(id, held?.stored === stored ? held : { latest: stored, stored });
}

/** A link opens under a new key, so it never overwrites anything. After Reload or Back, work carries on under its old one. */
function openAddress(reloadedKey?: string): boolean {
  const fragment = location.hash.replace(/^#+/, '');
  const [data] = fragment.split('&');
  const { id: entryKey = '', origin } = history.state ?? {};
  saveNow(useSheet.getState());
  const id = keyOf(reloadedKey ?? entryKey);
  const saved = loadSheet(id);
  const held = heldAs(id);
  let opened = false;
  // The last keystrokes before a reload do not reach the address. A sheet that was deleted is not saved again.
  if (held && (saved || held.latest !== held.stored)) opened = openHeld(id, held);
  else if (saved && (data === saved.fragment || data === ON_DEVICE)) opened = openSaved(saved);
  else if (data === ON_DEVICE)
    complain(
      'open',
      'This worksheet is too large for a link, and is not saved on this device. Ask for its file.',
    );
  else if (data)
    opened = openRestored(readLink(fragment), undefined, origin === 'welcome' ? origin : undefined);
  stayInEntry();
  if (opened) show(readOptions(fragment));
  return opened;
}

export function startSession(welcome: Worksheet): void {
  worker.start();
  const hasLink = location.hash.length > 1;
  const [latest] = hasLink ? [] : listSheets();
  const opened = openAddress(keyBeforeReload()) || (latest && openSaved(latest));
  if (!opened)
    openSheet(newWorksheet(hasLink ? undefined : welcome), undefined, hasLink ? 'opened' : 'welcome');
  useSheet.temporal.getState().clear();
  void analyzeSheet(useSheet.getState());
  // A damaged link stays in the address until the first edit, so that it can be looked at and mended.
  if (opened || !hasLink) keepSoon();

  useSheet.subscribe((sheet, before) => {
    if (sheet.id !== before.id) saveNow(before);
    void analyzeSheet(sheet);
    keepSoon();
  });
  useView.subscribe(({ mode, part }, before) => (mode !== before.mode || part !== before.part) && keepSoon());
  addEventListener('hashchange', () => openAddress());
  addEventListener('storage', (event) => rescue(useSheet.getState(), event));
  addEventListener('visibilitychange', () => document.hidden && saveNow(useSheet.getState()));
  addEventListener('pagehide', () => {
    saveNow(useSheet.getState());
    noteLeaving(storageKeyOf(useSheet.getState()));
  });
  addEventListener(
    'beforeunload',
    (event) => isUnsaved() && location.hash === `#${ON_DEVICE}` && event.preventDefault(),
  );
}

/** Keeps the worksheet, the address bar and the device's storage in step. */
import { Fault } from '../core/problems.ts';
import { encodeWorksheet } from '../core/worksheet/encode.ts';
import { isBlank, type Worksheet } from '../core/worksheet/types.ts';
import { analyzeSheet, worker } from './analysis.ts';
import { readFragment, readOptions, withOptions, type Restored } from './link.ts';
import { complain, dismiss, tell } from './notices.ts';
import { listSheets, loadSheet, newSheetId, storeSheet, type SavedSheet } from './saved.ts';
import { EMPTY, openSheet, useSheet, type Sheet } from './sheet.ts';
import { show, useView } from './view.ts';

/** Safari refuses more than 100 changes of address in 30 seconds. */
const ADDRESS_EVERY_MS = 320;
/** Above this many cells, compressing is left to the worker. */
const MOST_CELLS_HERE = 5000;
/** Chromium ignores addresses over 2 MB. */
const LONGEST_ADDRESS = 1_900_000;
/** Stands in the address for a worksheet too long for it. */
const ON_DEVICE = 'device';

/** What this tab last read or wrote under each key. Anything else there is another tab's work. */
const known = new Map<string, string>();
/** Where a key's saves go after a clash with another tab, so that undo does not clash again. */
const forks = new Map<string, string>();
let kept: Sheet | undefined;
let isUnsaved = false;
let timer: ReturnType<typeof setTimeout> | undefined;
let waitsForTimer = false;

export const titleOf = (worksheet: Worksheet): string =>
  worksheet.title?.trim() ||
  worksheet.equations.find(({ text }) => !isBlank(text))?.text.slice(0, 80) ||
  'Untitled';

const isSmall = ({ tables = [] }: Worksheet) =>
  tables.flatMap(({ columns }) => columns).reduce((cells, { values }) => cells + values.length, 0) <=
  MOST_CELLS_HERE;

export const fragmentOf = async (worksheet: Worksheet): Promise<string> =>
  (isSmall(worksheet) ? undefined : await worker.call('encode', worker.pack(worksheet))) ??
  encodeWorksheet(worksheet);

export const linkTo = (fragment: string): string => `${location.href.split('#')[0]}#${fragment}`;

function save({ id: own, worksheet }: Sheet, fragment: string): void {
  let id = forks.get(own) ?? own;
  const there = loadSheet(id)?.fragment;
  if (there === fragment) return void known.set(id, fragment);
  if (there !== undefined && there !== known.get(id)) {
    forks.set(own, (id = newSheetId()));
    tell('This worksheet was changed in another tab. Both versions are kept under Open.');
  }
  const outcome = storeSheet({ id, title: titleOf(worksheet), savedAt: Date.now(), fragment });
  if (outcome === 'saved') {
    known.set(id, fragment);
    dismiss('storage');
  } else if (!isUnsaved) {
    const cause =
      outcome === 'full' ? 'This browser’s storage is full' : 'This browser does not allow storage';
    complain(
      'storage',
      `${cause}, so the worksheet is not saved on this device. To keep it, save it to a file or copy its link.`,
      { label: 'Save to a file', run: () => show({ dialog: 'open' }) },
    );
  }
  isUnsaved = outcome !== 'saved';
}

function record(sheet: Sheet, fragment: string): void {
  const { mode } = useView.getState();
  if (!sheet.origin && mode !== 'embed') save(sheet, fragment);
  if (sheet.id !== useSheet.getState().id) return;
  const address = withOptions(fragment.length > LONGEST_ADDRESS ? ON_DEVICE : fragment, {
    mode,
    result: mode && useView.getState().result,
    view: mode && useView.getState().view,
  });
  try {
    history.replaceState({ id: forks.get(sheet.id) ?? sheet.id, origin: sheet.origin }, '', `#${address}`);
  } catch {
    // A browser that refuses this change takes the next one.
  }
}

function keep(sheet: Sheet, atOnce = false): void {
  kept = sheet;
  if (atOnce || isSmall(sheet.worksheet)) return record(sheet, encodeWorksheet(sheet.worksheet));
  kept = undefined;
  void fragmentOf(sheet.worksheet).then((fragment) => {
    if (sheet === useSheet.getState()) record((kept = sheet), fragment);
  });
}

/** At once after a quiet spell, and then no more often than browsers allow. */
function keepSoon(): void {
  waitsForTimer = timer !== undefined;
  if (waitsForTimer) return;
  keep(useSheet.getState());
  timer = setTimeout(
    () => {
      timer = undefined;
      if (waitsForTimer) keepSoon();
    },
    isSmall(useSheet.getState().worksheet) ? ADDRESS_EVERY_MS : 5 * ADDRESS_EVERY_MS,
  );
}

const flush = (sheet = useSheet.getState()) => sheet !== kept && !sheet.origin && keep(sheet, true);

/** Shows a worksheet that has been read, or says why it cannot be. */
export function openRestored(restored: Restored, id?: string, origin?: Sheet['origin']): boolean {
  if (restored instanceof Fault) complain('open', restored.message);
  else {
    dismiss('open');
    if (restored.problems.length) complain('open', restored.problems.map(({ message }) => message).join(' '));
    show({ result: undefined, view: undefined, dialog: undefined });
    openSheet(restored.worksheet, id, origin);
  }
  return !(restored instanceof Fault);
}

export async function openSaved({ id, fragment }: SavedSheet): Promise<boolean> {
  forks.delete(id);
  known.set(id, fragment);
  return openRestored(await readFragment(fragment), id);
}

/** A link opens under a new key, so it never overwrites anything. A reload carries on under its old one. */
async function openAddress(): Promise<boolean> {
  const fragment = location.hash.slice(1);
  const [data] = fragment.split('&');
  const { id = '', origin } = history.state ?? {};
  const saved = loadSheet(id);
  // The last keystrokes before a reload reach storage, but may not have reached the address.
  const leftWith = sessionNote(id);
  let opened = false;
  if (saved && (data === saved.fragment || data === ON_DEVICE || leftWith === saved.savedAt))
    opened = await openSaved(saved);
  else if (data === ON_DEVICE)
    complain(
      'open',
      'This worksheet is too large for a link, and is not saved on this device. Ask for its file.',
    );
  else if (data)
    opened = openRestored(await readFragment(fragment), undefined, origin === 'welcome' ? origin : undefined);
  if (opened) show(readOptions(fragment));
  return opened;
}

/** Reads, or with `savedAt` writes, when this tab last saved a sheet. It survives a reload. */
function sessionNote(id: string, savedAt?: number): number | undefined {
  try {
    if (savedAt) sessionStorage.setItem(`plusminus.left.${id}`, String(savedAt));
    return Number(sessionStorage.getItem(`plusminus.left.${id}`));
  } catch {
    return undefined;
  }
}

function leave(): void {
  flush();
  const { id: own } = useSheet.getState();
  const saved = loadSheet(forks.get(own) ?? own);
  if (saved && saved.fragment === known.get(saved.id) && !isUnsaved) sessionNote(saved.id, saved.savedAt);
}

export async function startSession(welcome: Worksheet): Promise<void> {
  worker.start();
  const hasLink = location.hash.length > 1;
  const [latest] = hasLink ? [] : listSheets();
  const opened = (await openAddress()) || (latest && (await openSaved(latest)));
  if (!opened) openSheet(hasLink ? EMPTY : welcome, undefined, hasLink ? 'opened' : 'welcome');
  useSheet.temporal.getState().clear();
  void analyzeSheet(useSheet.getState());
  // A damaged link stays in the address until the first edit, so that it can be looked at and mended.
  if (opened || !hasLink) keepSoon();

  useSheet.subscribe((sheet, before) => {
    if (sheet.id !== before.id && before !== kept && !before.origin)
      save(before, encodeWorksheet(before.worksheet));
    void analyzeSheet(sheet);
    setTimeout(keepSoon);
  });
  useView.subscribe(({ mode }, before) => mode !== before.mode && keepSoon());
  addEventListener('hashchange', () => void openAddress());
  addEventListener('pagehide', leave);
  addEventListener('visibilitychange', () => document.hidden && flush());
  addEventListener(
    'beforeunload',
    (event) => isUnsaved && location.hash === `#${ON_DEVICE}` && event.preventDefault(),
  );
}

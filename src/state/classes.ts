/** Classes on this device, and the review of the one on show. The worker reads and works out everything. */
import { create } from 'zustand';
import type { Choices, ClassReview, HandIn } from '../core/doors/report.ts';
import { LIMITS, tooBig } from '../core/doors/worksheet.ts';
import { worker } from './analysis.ts';
import { readClassFile, type ClassContents } from './class-file.ts';
import { isClassFile } from './link.ts';
import { complain, dismiss, tell } from './notices.ts';
import { noteSaved } from './persistence.ts';
import { newSheetId } from './saved.ts';

const PREFIX = 'plusminus.class.';
/** The class that this tab has on show. */
const ON_SHOW = 'plusminus.classOnShow';
/** Worksheets to a message: few enough that progress moves, and enough that it is not redrawn for each. */
const BATCH = 10;

export interface SavedClass extends ClassContents {
  id: string;
  savedAt: number;
}

interface ClassState {
  current: SavedClass;
  /** With the hand-ins that it is of, since `current` may be ahead. */
  reviewed?: { review: ClassReview; handIns: HandIn[] };
  progress?: { doing: 'Reading' | 'Working out'; done: number; total: number };
}

const emptyClass = (): SavedClass => ({ id: newSheetId(), title: '', savedAt: 0, handIns: [], settings: {} });

function loadClass(key: string): SavedClass | undefined {
  try {
    const { title, savedAt, handIns, settings } = JSON.parse(localStorage.getItem(key) ?? '');
    const isWhole = handIns.every((each: HandIn) => typeof each.name === 'string');
    return isWhole
      ? { id: key.slice(PREFIX.length), title: String(title), savedAt, handIns, settings: { ...settings } }
      : undefined;
  } catch {
    return undefined;
  }
}

/** Newest first. Empty where storage is blocked. */
export function listClasses(): SavedClass[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap((key) => loadClass(key) ?? []).toSorted((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

function lastOnShow(): SavedClass {
  try {
    const id = sessionStorage.getItem(ON_SHOW);
    return (id ? loadClass(PREFIX + id) : listClasses()[0]) ?? emptyClass();
  } catch {
    return emptyClass();
  }
}

export const useClass = create<ClassState>(() => ({ current: lastOnShow() }));

function store({ id, ...saved }: SavedClass): void {
  try {
    if (saved.handIns.length) localStorage.setItem(PREFIX + id, JSON.stringify(saved));
    else localStorage.removeItem(PREFIX + id);
    noteSaved();
    dismiss('class-storage');
  } catch {
    complain(
      'class-storage',
      'This browser’s storage is full or not allowed, so these changes to the class will not survive a reload. Save it to a file.',
    );
  }
}

/** The worksheets that the worker has worked out, and so will review at once. */
const workedOut = new Set<string>();
let latestRun = 0;

/** Reviews the class on show, which takes its lab's title if it has none. A later call takes over from an earlier one. */
export async function refreshReview(): Promise<void> {
  const run = ++latestRun;
  const { handIns, settings } = useClass.getState().current;
  const fresh = handIns.flatMap((each) =>
    'fragment' in each && !workedOut.has(each.fragment) ? each.fragment : [],
  );
  for (let done = 0; done < fresh.length; done += BATCH) {
    useClass.setState({ progress: { doing: 'Working out', done, total: fresh.length } });
    const batch = fresh.slice(done, done + BATCH);
    await worker.call('workOut', batch);
    for (const fragment of batch) workedOut.add(fragment);
    if (run !== latestRun) return;
  }
  const review = handIns.length ? await worker.call('reviewClass', { handIns, settings }) : undefined;
  if (run !== latestRun) return;
  useClass.setState({ reviewed: review && { review, handIns }, progress: undefined });
  if (review?.title && !useClass.getState().current.title) editClass(() => ({ title: review.title }));
}

export function openClass(current = emptyClass()): void {
  useClass.setState({ current, reviewed: undefined });
  try {
    sessionStorage.setItem(ON_SHOW, current.id);
  } catch {
    // A reload then shows the class that was changed last.
  }
  void refreshReview();
}

export function editClass(change: (current: SavedClass) => Partial<SavedClass>): void {
  const before = useClass.getState().current;
  const current = { ...before, ...change(before), savedAt: Date.now() };
  useClass.setState({ current });
  store(current);
  if (current.handIns !== before.handIns || current.settings !== before.settings) void refreshReview();
}

/** What makes two hand-ins the same one. Unreadable ones with no name cannot be told apart, so each is kept. */
function identityOf(handIn: HandIn) {
  const { name, id, time } = handIn;
  if ('fault' in handIn) return name ? JSON.stringify([name, id, time, handIn.fault]) : Symbol();
  return JSON.stringify([name, id, time, handIn.section, 'row' in handIn ? handIn.row : handIn.fragment]);
}

export const isSameHandIn = (a: HandIn, b: HandIn): boolean =>
  a === b || (a.name === b.name && identityOf(a) === identityOf(b));

/** Sets the instructor's choices for some hand-ins, as one change. */
export const choose = (...changes: [HandIn, Choices][]): void =>
  editClass(({ handIns }) => ({
    handIns: handIns.map((each) => {
      const change = changes.find(([handIn]) => isSameHandIn(each, handIn));
      return change ? { ...each, ...change[1] } : each;
    }),
  }));

function freshAmong(found: HandIn[]): HandIn[] {
  const known = new Set(useClass.getState().current.handIns.map(identityOf));
  return found.filter((each) => !known.has(identityOf(each)) && known.add(identityOf(each)));
}

function add(found: HandIn[]): void {
  const fresh = freshAmong(found);
  const repeats = found.length - fresh.length;
  if (repeats)
    tell(`${repeats} ${repeats === 1 ? 'was' : 'were'} already in the class, and not added again.`);
  editClass(({ handIns }) => ({ handIns: [...handIns, ...fresh] }));
}

/** It opens as a class of its own, and the one on show stays among the others. */
export async function openClassFile(file: File): Promise<boolean> {
  const read =
    file.size > LIMITS.workbookBytes
      ? tooBig('', LIMITS.workbookBytes).message.trim()
      : readClassFile(await file.text().catch(() => ''));
  if (typeof read === 'string') {
    complain('open', `${file.name} ${read}`);
    return false;
  }
  dismiss('open');
  const opened = { ...emptyClass(), ...read, savedAt: Date.now() };
  store(opened);
  openClass(opened);
  return true;
}

async function gather(file: File): Promise<HandIn[]> {
  const failed = (fault: string): HandIn[] => [{ name: file.name, fault, isStray: true }];
  if (file.size > LIMITS.workbookBytes) return failed(tooBig('This file', LIMITS.workbookBytes).message);
  const contents = await file.arrayBuffer().catch(() => undefined);
  if (!contents) return failed('This could not be read. If it is a folder, drop its files or a zip of it.');
  const found = await worker.call('gather', { bytes: new Uint8Array(contents), fileName: file.name });
  return found ?? failed('This could not be read.');
}

/** Why none of these can be added, if that is so. A class is counted before any of it is worked out. */
async function refusalOf(found: HandIn[]): Promise<string | undefined> {
  const strays = found.flatMap((each) =>
    'isStray' in each ? `${each.name && `${each.name}: `}${each.fault}` : [],
  );
  if (strays.length === found.length) return strays[0];
  return worker.call('classLimit', [...useClass.getState().current.handIns, ...freshAmong(found)]);
}

/** Pasted text is a file with no name. */
export async function addFiles(files: File[]): Promise<void> {
  dismiss('class');
  const found: HandIn[] = [];
  for (const [done, file] of files.entries()) {
    if (done % BATCH === 0) useClass.setState({ progress: { doing: 'Reading', done, total: files.length } });
    if (await isClassFile(file)) await openClassFile(file);
    else found.push(...(await gather(file)));
  }
  const refusal = await refusalOf(found);
  if (refusal) complain('class', `Nothing was added. ${refusal}`);
  if (refusal || found.length === 0) return refreshReview();
  add(found);
}

export function removeHandIns(isGone: (handIn: HandIn) => boolean, message: string): void {
  const before = useClass.getState().current;
  const gone = before.handIns.filter(isGone);
  editClass(({ handIns }) => ({ handIns: handIns.filter((each) => !isGone(each)) }));
  const run = () => {
    if (useClass.getState().current.id !== before.id)
      openClass(loadClass(PREFIX + before.id) ?? { ...before, handIns: [] });
    add(gone);
  };
  tell(message, { label: 'Undo', run });
}

// Another tab's change is taken up at once, so that this one never writes over it.
addEventListener('storage', ({ key }) => {
  const { current } = useClass.getState();
  if (key !== PREFIX + current.id) return;
  useClass.setState({ current: loadClass(key) ?? { ...current, handIns: [] } });
  void refreshReview();
});

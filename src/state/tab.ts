/** What this tab has of each sheet. It outlasts a reload, and is never behind the address. */

export interface Held {
  /** The sheet as this tab last had it. */
  latest: string;
  /** What this tab last read from storage or wrote there. Anything else there is another tab's work. */
  stored?: string;
}

const HELD = 'plusminus.tab.';
const FORK = 'plusminus.fork.';
const LAST_LEFT = 'plusminus.left';

/** Where session storage is full or blocked, the notes still last as long as the page. */
const notes = new Map<string, string | undefined>();

/** The old note goes first, so that a write which fails leaves none that is out of date. */
function note(key: string, text?: string): void {
  notes.set(key, text);
  try {
    sessionStorage.removeItem(key);
    if (text !== undefined) sessionStorage.setItem(key, text);
  } catch {
    // Without the note, a reload opens what the address holds.
  }
}

function noted(key: string): string | undefined {
  try {
    return notes.has(key) ? notes.get(key) : (sessionStorage.getItem(key) ?? undefined);
  } catch {
    return undefined;
  }
}

/** A fragment has no line break in it. */
export const hold = (id: string, { latest, stored = '' }: Held): void =>
  note(HELD + id, latest === stored ? latest : `${latest}\n${stored}`);

export function heldAs(id: string): Held | undefined {
  const [latest, stored = latest] = noted(HELD + id)?.split('\n') ?? [];
  return latest ? { latest, stored: stored || undefined } : undefined;
}

/** After a clash with another tab, a sheet's saves go to another key. The sheet keeps its id, so undo still works. */
export const setFork = (id: string, fork?: string): void => note(FORK + id, fork);

export function keyOf(id: string): string {
  const fork = noted(FORK + id);
  return fork ? keyOf(fork) : id;
}

export const noteLeaving = (id: string): void => note(LAST_LEFT, id);

/** After a reload, the key of the sheet that was on show. `history.state` may be behind, and Chromium drops it if the address changed meanwhile. */
export function keyBeforeReload(): string | undefined {
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const id = noted(LAST_LEFT);
  note(LAST_LEFT);
  return arrival?.type === 'reload' ? id : undefined;
}

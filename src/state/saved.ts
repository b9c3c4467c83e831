/** Worksheets on this device. Each has its own key, so two tabs never rewrite a shared list. */
import { noteSaved } from './persistence.ts';

const PREFIX = 'plusminus.sheet.';

export interface SavedSheet {
  id: string;
  title: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  /** The worksheet, as in a link. */
  fragment: string;
  /** The `savedAt` of the copy that its tab meant to replace. */
  after?: number;
}

export const newSheetId = (): string => Date.now().toString(36) + Math.random().toString(36).slice(2, 8);

function sheetIn(id: string, text: () => string | null): SavedSheet | undefined {
  try {
    const { title, savedAt, fragment, after } = JSON.parse(text() ?? '');
    return typeof fragment === 'string'
      ? { id, title: String(title), savedAt: Number(savedAt) || 0, fragment, after }
      : undefined;
  } catch {
    return undefined;
  }
}

export const loadSheet = (id: string): SavedSheet | undefined =>
  sheetIn(id, () => localStorage.getItem(PREFIX + id));

/** Tabs learn of each other's writes late. This is the copy, if any, that another tab wrote over without having seen it. */
export function overwrittenIn({ key, oldValue, newValue }: StorageEvent): SavedSheet | undefined {
  if (!key?.startsWith(PREFIX)) return undefined;
  const [old, now] = [oldValue, newValue].map((text) => sheetIn(key.slice(PREFIX.length), () => text));
  return now && now.after !== old?.savedAt ? old : undefined;
}

/** Newest first. Empty where storage is blocked. */
export function listSheets(): SavedSheet[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys
      .flatMap((key) => loadSheet(key.slice(PREFIX.length)) ?? [])
      .toSorted((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

export function storeSheet({ id, ...sheet }: SavedSheet): 'saved' | 'full' | 'blocked' {
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify(sheet));
    noteSaved();
    return 'saved';
  } catch (error) {
    return error instanceof DOMException && error.name === 'QuotaExceededError' ? 'full' : 'blocked';
  }
}

export const deleteSheet = (id: string): void => localStorage.removeItem(PREFIX + id);

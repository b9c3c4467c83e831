import { startTransition, useEffect, useState } from 'react';
import { lastKeystroke } from '../../state/sheet.ts';

/** Longer than the gap between the keys of one number. */
const PAUSE_MS = 220;

/**
 * The value, at low priority and, during typing, only at a pause. Heavy parts of the page follow this, so
 * that they never stand between a keystroke and its result. It changes only when `key` does.
 */
export function useCalm<T>(value: T, key: unknown = value): T {
  const [calm, setCalm] = useState({ value, key });
  useEffect(() => {
    if (key === calm.key) return undefined;
    const wait = Math.max(0, lastKeystroke() + PAUSE_MS - performance.now());
    const timer = setTimeout(() => startTransition(() => setCalm({ value, key })), wait);
    return () => clearTimeout(timer);
  }, [value, key, calm.key]);
  return calm.value;
}

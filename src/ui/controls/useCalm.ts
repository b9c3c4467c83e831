import { startTransition, useEffect, useRef, useState } from 'react';

/** Long enough for the result to be painted first, and short enough that a slider's bars still follow it. */
const DELAY_MS = 40;

/**
 * The value, a moment late and at low priority. Heavy parts of the page follow this, so that they never
 * stand between a keystroke and its result. It changes only when `key` does.
 */
export function useCalm<T>(value: T, key: unknown = value): T {
  const [calm, setCalm] = useState({ value, key });
  const latest = useRef(calm);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => {
    latest.current = { value, key };
    if (key === calm.key) return;
    timer.current ??= setTimeout(() => {
      timer.current = undefined;
      startTransition(() => setCalm(latest.current));
    }, DELAY_MS);
  });
  return calm.value;
}

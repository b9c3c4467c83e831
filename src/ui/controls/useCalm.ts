import { startTransition, useEffect, useState } from 'react';
import { lastKeystroke } from '../../state/sheet.ts';

/** Longer than the gap between the keys of one number. */
const PAUSE_MS = 220;
/** Parts take turns, a few frames apart, so that several charts never redraw in one task. */
const TURN_MS = 55;

let lastTurn = -Infinity;

const untilTurn = () =>
  Math.max(0, Math.max(lastKeystroke() + PAUSE_MS, lastTurn + TURN_MS) - performance.now());

/**
 * The value, at low priority and, during typing, only at a pause. Heavy parts of the page follow this, so
 * that they never stand between a keystroke and its result. It changes only when `key` does.
 */
export function useCalm<T>(value: T, key: unknown = value): T {
  const [calm, setCalm] = useState({ value, key });
  useEffect(() => {
    if (key === calm.key) return undefined;
    let timer = setTimeout(takeTurn, untilTurn());
    function takeTurn() {
      if (untilTurn() > 0) timer = setTimeout(takeTurn, untilTurn());
      else {
        lastTurn = performance.now();
        startTransition(() => setCalm({ value, key }));
      }
    }
    return () => clearTimeout(timer);
  }, [value, key, calm.key]);
  return calm.value;
}

import { useEffect } from 'react';
import { locksOf } from '../../state/locks.ts';
import { tell } from '../../state/notices.ts';
import { currentWorksheet, offerToUnlock, unlock, useSheet } from '../../state/sheet.ts';

/** A read-only field says nothing of itself, so a tap on a given, or an attempt to type in it, is answered here. */
function explain(event: MouseEvent | KeyboardEvent): void {
  const isTyping =
    event instanceof KeyboardEvent &&
    /^(?:.|Backspace)$/u.test(event.key) &&
    !event.ctrlKey &&
    !event.metaKey;
  const field = document.activeElement as HTMLElement | null;
  const isTap =
    event.type === 'click' && (event.target === field || (event.target as Element).closest('.grid'));
  const given = locksOf(currentWorksheet()).find(({ key }) => key === field?.dataset.given);
  if (given && (isTyping || isTap)) offerToUnlock([given]);
}

export function Locks() {
  const givens = useSheet(({ worksheet }) => locksOf(worksheet));
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['click', 'keydown'] as const) addEventListener(type, explain, listening);
    return () => listening.abort();
  }, []);
  if (givens.length === 0) return null;
  return (
    <details className="locks">
      <summary>Change something that is given</summary>
      <p className="muted">Shaded fields are locked. Your instructor will see any change to them.</p>
      <div className="actions">
        {givens.map((given) => (
          <button
            key={given.key}
            className="small"
            onClick={({ currentTarget }) => {
              currentTarget.closest('details')!.querySelector('summary')!.focus();
              unlock([given]);
              tell(`You can now change ${given.label}.`);
            }}
          >
            Unlock {given.label}
          </button>
        ))}
      </div>
    </details>
  );
}

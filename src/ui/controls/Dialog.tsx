import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { show } from '../../state/view.ts';
import { IconButton } from './Icon.tsx';
import { Notices } from './Notices.tsx';

export const closeDialog = (): void =>
  show({ dialog: undefined, importing: undefined, merging: undefined, lookingUp: undefined });

export function Dialog({
  title,
  isWide,
  onEnter,
  children,
}: {
  title: string;
  isWide?: boolean;
  /** What Enter does wherever it has no other use. The dialog then opens with the focus on itself, not on Close. */
  onEnter?(): void;
  children: ReactNode;
}) {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current!.showModal();
    if (dialog.current!.hasAttribute('tabindex')) dialog.current!.focus();
    return () => opener?.focus({ preventScroll: true });
  }, []);
  function onKeyDown(event: KeyboardEvent) {
    const hasOwnUse =
      event.defaultPrevented || (event.target as Element).matches('button, a, select, summary');
    if (!onEnter || event.key !== 'Enter' || event.nativeEvent.isComposing || hasOwnUse) return;
    event.preventDefault();
    onEnter();
  }
  return (
    <dialog
      ref={dialog}
      className={isWide ? 'wide' : undefined}
      aria-labelledby={id}
      tabIndex={onEnter && -1}
      onKeyDown={onKeyDown}
      onClose={closeDialog}
      onMouseDown={({ target }) => target === dialog.current && closeDialog()}
    >
      <div className="stack">
        <div className="heading-row">
          <h2 id={id}>{title}</h2>
          <IconButton icon="close" label="Close" onClick={closeDialog} />
        </div>
        {children}
      </div>
      <Notices />
    </dialog>
  );
}

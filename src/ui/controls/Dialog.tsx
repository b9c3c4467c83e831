import { useEffect, useId, useRef, type ReactNode } from 'react';
import { show } from '../../state/view.ts';
import { IconButton } from './Icon.tsx';
import { Notices } from './Notices.tsx';

export const closeDialog = (): void => show({ dialog: undefined, importing: undefined });

export function Dialog({
  title,
  isWide,
  children,
}: {
  title: string;
  isWide?: boolean;
  children: ReactNode;
}) {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current!.showModal();
    return () => opener?.focus({ preventScroll: true });
  }, []);
  return (
    <dialog
      ref={dialog}
      className={isWide ? 'wide' : undefined}
      aria-labelledby={id}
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

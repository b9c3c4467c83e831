import { useState } from 'react';
import { copiesOf, detailsOf } from '../../state/copies.ts';
import { openSaved } from '../../state/session.ts';
import { currentWorksheet, useSheet } from '../../state/sheet.ts';

const MOST_SHOWN = 3;

/** A handout's link is always blank. On a shared computer the saved copy may be another's, so it is offered, not opened. */
export function OwnCopies() {
  const id = useSheet((sheet) => sheet.id);
  const isUntouched = useSheet(({ origin }) => origin !== undefined);
  const [copies] = useState(() => copiesOf(currentWorksheet()).filter((copy) => copy.id !== id));
  if (!isUntouched || copies.length === 0) return null;
  return (
    <div className="own-copies stack tight" role="group" aria-label="Copies on this device">
      <p>
        This is a blank copy. The handout has already been started on this device
        {copies.length > MOST_SHOWN && ', and there are more copies under Open'}.
      </p>
      {copies.slice(0, MOST_SHOWN).map((copy, index) => (
        <button key={copy.id} className={index ? undefined : 'primary'} onClick={() => openSaved(copy)}>
          Continue: {detailsOf(copy)}
        </button>
      ))}
    </div>
  );
}

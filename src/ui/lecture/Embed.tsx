import { titleOf } from '../../state/autosave.ts';
import { usePart, useSheet } from '../../state/sheet.ts';
import { useView } from '../../state/view.ts';
import { Sheet } from '../Sheet.tsx';
import { Answer } from '../answer/Answer.tsx';
import { IS_SANDBOXED } from '../controls/sandbox.ts';
import { copy } from '../controls/transfer.ts';
import { useLink } from '../controls/useLink.ts';
import { PartBar } from '../parts/PartBar.tsx';
import { Views } from '../views/Views.tsx';

/** The live worksheet without the app around it, for a frame in a course page. */
export default function Embed() {
  const worksheet = useSheet((state) => state.worksheet);
  const hasView = useView(({ view }) => view !== undefined);
  const part = usePart();
  const link = useLink(worksheet);
  return (
    <div className="embed">
      <header className="heading-row">
        <h1>{titleOf(worksheet)}</h1>
        {/* A sandbox may forbid new tabs, and a link would then do nothing. */}
        {IS_SANDBOXED ? (
          <button
            className="link"
            disabled={!link}
            onClick={() => copy({ text: link! }, 'Copied. Paste it into a new tab.')}
          >
            Copy a link to open in Plusminus
          </button>
        ) : (
          <a href={link} target="_blank" rel="noopener">
            Open in Plusminus
          </a>
        )}
      </header>
      <PartBar />
      <main key={part} id="part" className="columns">
        <Sheet />
        <div className="stack outcome">
          <Answer />
          {hasView && <Views />}
        </div>
      </main>
    </div>
  );
}

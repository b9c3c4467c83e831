import { lazy, useEffect, type ComponentType } from 'react';
import { redo, undo, useHasTable, usePart, useSheet } from '../state/sheet.ts';
import { PASTED, useView, type DialogName } from '../state/view.ts';
import { Header } from './Header.tsx';
import { Sheet } from './Sheet.tsx';
import { Answer } from './answer/Answer.tsx';
import { PinnedAnswer } from './answer/PinnedAnswer.tsx';
import { Guard } from './controls/Guard.tsx';
import { Notices } from './controls/Notices.tsx';
import { useIsNarrow } from './controls/screen.ts';
import { PartBar } from './parts/PartBar.tsx';
import { GraphJump } from './table/GraphJump.tsx';
import { takeFile } from './table/importing.ts';
import { Views } from './views/Views.tsx';

const DIALOGS: Record<DialogName, ComponentType> = {
  examples: lazy(() => import('./dialogs/Examples.tsx')),
  open: lazy(() => import('./dialogs/Open.tsx')),
  export: lazy(() => import('./dialogs/Export.tsx')),
  share: lazy(() => import('./dialogs/Share.tsx')),
  lookUp: lazy(() => import('./dialogs/LookUp.tsx')),
  merge: lazy(() => import('./import/MergeDialog.tsx')),
  settings: lazy(() => import('./dialogs/Settings.tsx')),
};
const MODES = {
  present: lazy(() => import('./lecture/Present.tsx')),
  exercise: lazy(() => import('./lecture/Exercise.tsx')),
  embed: lazy(() => import('./lecture/Embed.tsx')),
  class: lazy(() => import('./class/ClassView.tsx')),
};
const ImportDialog = lazy(() => import('./import/ImportDialog.tsx'));

function onKeyDown(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  const isElsewhere = (event.target as Element).closest?.('dialog, .name, .exercise');
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !/^[zy]$/.test(key) || isElsewhere) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo();
  else undo();
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  const files = event.type === 'drop' ? [...event.dataTransfer.files] : [];
  if (files.length > 1 || /\.zip$/i.test(files[0]?.name))
    void import('./class/dropped.ts').then(({ takeFiles }) => takeFiles(files));
  else if (files[0]) void takeFile(files[0]);
}

/** A table is imported if it is pasted outside any field, or on an equation, where a blank page has the focus. */
function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text') ?? '';
  const target = event.target as Element;
  const isFree = target.matches?.('[aria-label^="Equation "]')
    ? !text.includes('=')
    : !target.closest?.('input, textarea, dialog');
  if (!isFree || !/\d.*\n.*\d/s.test(text)) return;
  event.preventDefault();
  void takeFile(new File([text], PASTED));
}

function Page() {
  const hasTable = useHasTable();
  const part = usePart();
  const isNarrow = useIsNarrow();
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('keydown', onKeyDown, listening);
    addEventListener('dragover', onDrag, listening);
    addEventListener('drop', onDrag, listening);
    addEventListener('paste', onPaste, listening);
    return () => listening.abort();
  }, []);
  return (
    <main id="part" className={hasTable ? 'columns workspace' : 'columns'}>
      {isNarrow && (
        <div className="pinned-bar">
          <PinnedAnswer />
          {hasTable && <GraphJump />}
        </div>
      )}
      <Guard key={part} name="The worksheet">
        <Sheet />
      </Guard>
      <div key={`outcome ${part}`} className="stack outcome">
        <Guard name="The result">
          <Answer />
        </Guard>
        <Views />
      </div>
    </main>
  );
}

function Title() {
  const title = useSheet(({ worksheet }) => worksheet.title?.trim());
  useEffect(() => void (document.title = title ? `${title} · Plusminus` : 'Plusminus'), [title]);
  return null;
}

export function App() {
  const mode = useView((view) => view.mode);
  const dialog = useView((view) => view.dialog);
  const importing = useView((view) => view.importing);
  const [Mode, Dialog] = [mode && MODES[mode], dialog && DIALOGS[dialog]];
  return (
    <>
      <Title />
      {Mode ? (
        <Guard name="This view">
          <Mode />
        </Guard>
      ) : (
        <div className="page">
          <Header />
          <PartBar />
          <Page />
        </div>
      )}
      <Guard name="This dialog" resetOn={dialog ?? importing}>
        {importing ? <ImportDialog {...importing} /> : Dialog ? <Dialog /> : <Notices />}
      </Guard>
    </>
  );
}

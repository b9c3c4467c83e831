import { useState } from 'react';
import type { Worksheet } from '../../core/doors/worksheet.ts';
import { titleOf } from '../../state/autosave.ts';
import { detailsOf, listCopies, type Copy } from '../../state/copies.ts';
import { worksheetFileText } from '../../state/link.ts';
import { tell } from '../../state/notices.ts';
import { deleteSheet, storeSheet } from '../../state/saved.ts';
import { openFile, openSaved } from '../../state/session.ts';
import { currentWorksheet } from '../../state/sheet.ts';
import { show } from '../../state/view.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { FileButton } from '../controls/FileButton.tsx';
import { IconButton } from '../controls/Icon.tsx';
import { StorageNote } from '../controls/StorageNote.tsx';
import { download } from '../controls/transfer.ts';

/** A student's file carries their name, so that thirty of them can share a folder. */
export const fileNameOf = (worksheet: Worksheet, title = titleOf(worksheet)): string =>
  `${worksheet.student?.name ?? ''} ${title}`;

export const saveAsFile = (worksheet: Worksheet): void =>
  download(fileNameOf(worksheet), 'plusminus.json', worksheetFileText(worksheet));

export const saveToFile = (): void => saveAsFile(currentWorksheet());

export default function Open() {
  const [sheets, setSheets] = useState(listCopies);
  function remove({ worksheet: _, ...sheet }: Copy) {
    deleteSheet(sheet.id);
    setSheets(listCopies());
    const run = () => {
      storeSheet(sheet);
      setSheets(listCopies());
    };
    tell(`“${sheet.title}” is deleted from this device.`, { label: 'Undo', run });
  }
  return (
    <Dialog title="Open">
      <div className="actions">
        <FileButton accept=".json,application/json" onFile={openFile}>
          Open a file…
        </FileButton>
        <button onClick={saveToFile}>Save this worksheet to a file</button>
        <button onClick={() => show({ mode: 'class', dialog: undefined })}>Open a class’s work…</button>
      </div>
      <h3>On this device</h3>
      {sheets.length === 0 ? (
        <p className="muted">Worksheets are saved here by themselves as you type.</p>
      ) : (
        <StorageNote advice="Save work that matters to a file, or keep its link." />
      )}
      <ul className="choices">
        {sheets.map((sheet) => (
          <li key={sheet.id}>
            <button onClick={() => openSaved(sheet)}>
              <b>{sheet.title}</b>
              <span className="muted">{detailsOf(sheet)}</span>
            </button>
            <IconButton icon="close" label={`Delete ${sheet.title}`} onClick={() => remove(sheet)} />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

import { useEffect, useRef, useState, type FormEvent } from 'react';
import { LIMITS } from '../../core/doors/worksheet.ts';
import { addFiles } from '../../state/classes.ts';
import { RAW_TEXT } from '../fields/Field.tsx';

const addText = (text: string) => text.trim() && void addFiles([new File([text], '')]);

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  if (event.type === 'drop') void addFiles([...event.dataTransfer.files]);
}

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (!(target as Element).closest?.('input, textarea')) addText(clipboardData?.getData('text') ?? '');
}

/** Files can be dropped, and lists pasted, anywhere on the page. */
export function useDroppedWork(): void {
  useEffect(() => {
    const listening = new AbortController();
    for (const type of ['dragover', 'drop'] as const) addEventListener(type, onDrag, listening);
    addEventListener('paste', onPaste, listening);
    return () => listening.abort();
  }, []);
}

export function AddWork({ isFirst }: { isFirst: boolean }) {
  const picker = useRef<HTMLInputElement>(null);
  const [text, setText] = useState('');
  function submit(event: FormEvent) {
    event.preventDefault();
    addText(text);
    setText('');
  }
  return (
    <form
      className={isFirst ? 'card add-work first' : 'add-work'}
      aria-label="Add students’ work"
      onSubmit={submit}
    >
      {isFirst && (
        <div className="stack tight">
          <h2>See who got what, who is off and why, and what the class found together</h2>
          <p className="muted">
            Drop your students’ worksheets or reports here, or your course site’s zip, a form’s spreadsheet
            with their links in it, or a saved class. Up to {LIMITS.handIns.toLocaleString('en-US')} students.
            Nothing leaves this device.
          </p>
        </div>
      )}
      <button
        type="button"
        className={isFirst && !text ? 'primary' : undefined}
        onClick={() => picker.current!.click()}
      >
        Add files…
      </button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          void addFiles([...target.files!]);
          target.value = '';
        }}
      />
      <textarea
        rows={isFirst ? 6 : 1}
        aria-label="Links, or rows of name, value and ±"
        placeholder={
          isFirst
            ? 'Or paste links, one to a line, or rows of name, value and ±:\nGroup A, 9.79, 0.05\nGroup B, 9.84, 0.04'
            : 'Paste more links or rows'
        }
        value={text}
        onChange={({ target }) => setText(target.value)}
        // A long list would take the browser seconds to lay out, so a pasted one goes straight in.
        onPaste={(event) => {
          if (text.trim()) return;
          event.preventDefault();
          addText(event.clipboardData.getData('text'));
        }}
        {...RAW_TEXT}
      />
      {text.trim() && <button className="primary">Add these</button>}
    </form>
  );
}

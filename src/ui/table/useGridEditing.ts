import { useEffect, useEffectEvent, useRef, useState, type ClipboardEvent, type KeyboardEvent } from 'react';
import { quickNumber } from '../../core/doors/notation.ts';
import { isFormula, withValueAt } from '../../core/doors/worksheet.ts';
import { withGroupRelabelled } from '../../state/groups.ts';
import { currentWorksheet, edit, stopTyping } from '../../state/sheet.ts';
import { withRowsSpliced, withRowsStruck } from '../../state/table-rows.ts';
import { pasteCells, writeCells } from './actions.ts';
import type { GridColumn, GridTable } from './grid-columns.ts';
import { afterKey, boundsOf, single, type Selection } from './selection.ts';

/** Typing replaces a cell and the arrows leave it, as in a spreadsheet. After F2 they move the caret instead. */
interface Draft {
  text: string;
  keepsArrows: boolean;
  /** What Escape brings back. */
  original: string;
}

/** A number takes effect as it is typed. In a longer table, where each edit is slow, it waits until the cell is left. */
const MOST_LIVE_ROWS = 5000;

const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, step) => from + step);

const typedIn = ({ typedAt, textAt }: GridColumn, row: number) => (typedAt ?? textAt)(row);

const TAB = { key: 'Tab', shiftKey: false, ctrlKey: false, metaKey: false };

export type GridEditing = ReturnType<typeof useGridEditing>;

/** `leave` takes the focus up to a column's heading, or on to the buttons below. */
export function useGridEditing(
  { index, columns, rows, isOfGroups }: GridTable,
  leave: (to: 'heading' | 'buttons') => void,
) {
  const [stored, setSelection] = useState<Selection>(single({ row: 0, column: 0 }));
  const [draft, setDraft] = useState<Draft>();
  /** Where a run of Tabs began. Enter goes back to that column, in the next row. */
  const runStart = useRef<number>(undefined);
  const within = ({ row, column }: Selection['from']) => ({
    row: Math.min(row, isOfGroups ? Math.max(0, rows - 1) : Math.max(rows + 1, 5)),
    column: Math.min(column, columns.length - 1),
  });
  const selection = { from: within(stored.from), to: within(stored.to) };
  const { from } = selection;
  const { top, bottom, left, right } = boundsOf(selection);
  const typed = columns.flatMap(({ place, given }, column) => (place === undefined || given ? [] : column));
  const last = { row: Math.max(rows - 1, draft?.text ? from.row : -1), column: columns.length - 1 };

  const shown = typedIn(columns[from.column], from.row);

  function write(text: string) {
    const { place } = columns[from.column];
    const stands = currentWorksheet().tables?.[index]?.columns[place!]?.values;
    const field = `tables.${index}.columns.${place}.values.${from.row}`;
    if (stands && text !== (stands[from.row] ?? '')) writeCells(index, from.row, place!, [[text]], field);
  }
  function finish(text: string) {
    if (columns[from.column].kind !== 'key') write(text);
    else if (text && text !== shown)
      edit((worksheet) => withGroupRelabelled(worksheet, index, from.row, text));
    stopTyping();
    setDraft(undefined);
  }
  function commit() {
    // An = with nothing after it only asked to see the results.
    if (draft) finish(draft.text.trim() === '=' ? draft.original : draft.text.trim());
  }
  // A reload does not blur the cell. This comes before `pagehide`, where the worksheet is saved.
  const onLeave = useEffectEvent(commit);
  useEffect(() => {
    addEventListener('beforeunload', onLeave);
    return () => removeEventListener('beforeunload', onLeave);
  }, []);
  function select(next: Selection) {
    commit();
    runStart.current = undefined;
    setSelection(next);
  }
  function fill(textOf: (column: GridColumn) => string) {
    const filled = columns.slice(left, right + 1).filter(({ place }) => place !== undefined);
    if (filled.length)
      writeCells(index, top, filled[0].place!, Array(bottom - top + 1).fill(filled.map(textOf)));
  }

  const begun = draft ?? { text: shown, original: shown, keepsArrows: false };
  const beginEdit = () => setDraft({ ...begun, keepsArrows: true });
  function type(text: string) {
    setDraft({ ...begun, text, keepsArrows: begun.keepsArrows || isFormula(text) });
    if (rows <= MOST_LIVE_ROWS && !Number.isNaN(quickNumber(text.replace(',', '.')))) write(text);
  }
  function isStruck() {
    const struck = new Set(currentWorksheet().tables?.[index]?.excluded);
    return (
      struck.size > 0 && range(top, Math.max(top, Math.min(bottom, rows - 1))).every((row) => struck.has(row))
    );
  }
  function strike() {
    commit();
    edit((worksheet) => withRowsStruck(worksheet, index, range(top, bottom), !isStruck()));
  }
  const splice = (count: number, blank: number) =>
    edit((worksheet) =>
      withValueAt(worksheet, `tables.${index}`, withRowsSpliced(worksheet.tables![index], top, count, blank)),
    );

  function move(key: string, moved: Selection) {
    const start = runStart.current;
    const hasWrapped = from.column === typed[0];
    if (key === 'Enter' && start !== undefined && !hasWrapped)
      select(single({ ...moved.from, column: start }));
    else select(moved);
    if (key === 'Tab' && moved.from.row === from.row) runStart.current = start ?? from.column;
  }
  function onKeyDown(event: KeyboardEvent<HTMLInputElement>) {
    const { key, shiftKey, currentTarget } = event;
    const isCommand = event.ctrlKey || event.metaKey;
    const isCaretKey =
      draft && (key === 'a' || (draft.keepsArrows && /^(?:ArrowLeft|ArrowRight|Home|End)$/.test(key)));
    const moved =
      isCaretKey || event.nativeEvent.isComposing ? undefined : afterKey(event, selection, last, typed);
    if (key === 'ArrowUp' && from.row === 0 && !shiftKey && !isCommand) leave('heading');
    else if (key === 'Tab' && isOfGroups && moved && moved.from.row >= rows) return;
    else if (moved) move(key, moved);
    else if (key === 'F2') {
      beginEdit();
      currentTarget.setSelectionRange(currentTarget.value.length, currentTarget.value.length);
    } else if (draft && (key === 'Escape' || (key === 'z' && isCommand))) finish(draft.original);
    else if (key === 'Escape') leave('buttons');
    else if (!draft && (key === 'Delete' || key === 'Backspace')) fill(() => '');
    else if (key === 'd' && isCommand)
      fill((column) => typedIn(column, top === bottom ? Math.max(0, top - 1) : top));
    else if (key.toLowerCase() === 'x' && isCommand && shiftKey) strike();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function onCopy(event: ClipboardEvent) {
    if (draft) return;
    event.preventDefault();
    const copied = columns.slice(left, right + 1);
    const lines = range(top, bottom).map((row) => copied.map(({ fullTextAt }) => fullTextAt(row)).join('\t'));
    event.clipboardData.setData('text/plain', lines.join('\n'));
    if (event.type === 'cut') fill(() => '');
  }

  function onPaste(event: ClipboardEvent) {
    const text = event.clipboardData.getData('text');
    const isOneCell = !/[\t\r\n]/.test(text.replace(/[\r\n]+$/, ''));
    if (isOneCell && draft) return;
    event.preventDefault();
    setDraft(undefined);
    const { place } = columns[left];
    if (isOneCell && (top < bottom || left < right)) fill(() => text.trim());
    else if (place !== undefined) pasteCells(index, top, place, text);
  }

  return {
    selection,
    draft,
    /** What the active cell holds. */
    text: draft?.text ?? shown,
    select,
    beginEdit,
    input: { onKeyDown, onCopy, onCut: onCopy, onPaste, onBlur: commit },
    type,
    /** Puts a text in the active cell, and goes on to the one below. */
    enter(text: string) {
      finish(text);
      setSelection(single({ ...from, row: from.row + 1 }));
    },
    /** What Tab does, for a keyboard that has none. */
    next: () => select(afterKey(TAB, selection, last, typed) ?? selection),
    isStruck: isStruck(),
    strike,
    insertRow: () => splice(0, 1),
    deleteRows: () => splice(bottom - top + 1, 0),
  };
}

import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useId, useLayoutEffect, useRef, type MouseEvent, type ReactNode } from 'react';
import { Name } from '../controls/Name.tsx';
import { RAW_TEXT } from '../fields/Field.tsx';
import type { GridColumn } from './grid-columns.ts';
import { boundsOf, single, type Place } from './selection.ts';
import { useGridEditing } from './useGridEditing.ts';

const ROW_HEIGHT = 30;
const FEWEST_ROWS = 4;

/**
 * Draws only the cells in view. One real input lies over the active cell and never loses the focus, so
 * pasting, phone keyboards and screen readers all work as they do in any field.
 */
export function Grid({
  index,
  columns,
  rows,
  children,
}: {
  index: number;
  columns: GridColumn[];
  rows: number;
  children: ReactNode;
}) {
  const hint = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const editing = useGridEditing(index, columns, rows);
  const { selection, draft } = editing;
  const { from, to } = selection;
  const { top, bottom, left, right } = boundsOf(selection);
  const count = Math.max(FEWEST_ROWS, rows + 1, from.row + 1);
  const gutter = 22 + 8 * String(count).length;
  const common = { getScrollElement: () => scroller.current, useFlushSync: false };
  const down = useVirtualizer({
    ...common,
    count,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
    overscan: 6,
  });
  const across = useVirtualizer({
    ...common,
    horizontal: true,
    count: columns.length,
    estimateSize: (at) => columns[at].width,
    paddingStart: gutter,
    scrollPaddingStart: gutter,
    overscan: 2,
  });
  const widths = columns.map(({ width }) => width).join();
  useLayoutEffect(() => void (widths && across.measure()), [across, widths]);
  useEffect(() => {
    if (document.activeElement !== input.current) return;
    down.scrollToIndex(to.row);
    across.scrollToIndex(to.column);
  }, [down, across, to.row, to.column]);
  // With its text selected, the first key replaces a cell.
  useLayoutEffect(() => {
    if (!draft && document.activeElement === input.current) input.current!.select();
  });

  function press(event: MouseEvent, place: Place) {
    event.preventDefault();
    input.current!.focus({ preventScroll: true });
    editing.select(event.shiftKey ? { from, to: place } : single(place));
  }
  function insertRow() {
    editing.insertRow();
    editing.select(single({ row: top, column: left }));
    input.current!.focus();
  }
  const classOf = (row: number, column: number) =>
    [
      columns[column].isResult && 'result',
      columns[column].flagged.has(row) && 'flagged',
      row >= top && row <= bottom && column >= left && column <= right && 'selected',
    ]
      .filter(Boolean)
      .join(' ');
  const active = columns[from.column];
  const shown = across.getVirtualItems().filter((item) => item.index < columns.length);

  return (
    <>
      <div ref={scroller} className="grid">
        <div
          role="table"
          aria-label="Runs"
          aria-rowcount={count + 1}
          aria-colcount={columns.length + 1}
          style={{ height: down.getTotalSize(), width: across.getTotalSize() }}
        >
          <div role="row" aria-rowindex={1} className="head">
            <div role="columnheader" className="gutter" style={{ width: gutter }}>
              #
            </div>
            {shown.map(({ index: column, start, size }) => (
              <div
                key={column}
                role="columnheader"
                aria-colindex={column + 2}
                style={{ left: start, width: size }}
              >
                <Name name={columns[column].name} /> {columns[column].unit && `(${columns[column].unit})`}
              </div>
            ))}
          </div>
          {down.getVirtualItems().map(({ index: row, start: y }) => (
            <div key={row} role="row" aria-rowindex={row + 2} style={{ top: y }}>
              <div role="rowheader" className="gutter" style={{ width: gutter }}>
                {row + 1}
              </div>
              {shown.map(({ index: column, start, size }) => (
                <div
                  key={column}
                  role="cell"
                  aria-colindex={column + 2}
                  className={classOf(row, column)}
                  style={{ left: start, width: size }}
                  onMouseDown={(event) => press(event, { row, column })}
                  onMouseEnter={({ buttons }) =>
                    buttons === 1 &&
                    document.activeElement === input.current &&
                    editing.select({ from, to: { row, column } })
                  }
                >
                  {columns[column].flagged.has(row) && (
                    <span
                      role="img"
                      aria-label={columns[column].isResult ? 'Above the threshold:' : 'Not usable:'}
                    >
                      ⚑{' '}
                    </span>
                  )}
                  {columns[column].textAt(row)}
                </div>
              ))}
            </div>
          ))}
        </div>
        <input
          ref={input}
          id={`field-tables.${index}.cells`}
          aria-label={`${active.name}, row ${from.row + 1}`}
          aria-describedby={hint}
          className={classOf(from.row, from.column)}
          style={{
            top: ROW_HEIGHT * (from.row + 1),
            left: columns.slice(0, from.column).reduce((x, { width }) => x + width, gutter),
            width: active.width,
          }}
          value={draft?.text ?? active.textAt(from.row)}
          readOnly={active.isResult}
          {...RAW_TEXT}
          {...editing.input}
          onChange={({ target }) => editing.type(target.value)}
          onFocus={({ target }) => target.select()}
          onMouseDown={() => !draft && editing.select(single(from))}
          onDoubleClick={editing.edit}
        />
      </div>
      <div className="actions">
        {children}
        <button className="quiet small" onClick={insertRow}>
          Insert row
        </button>
        <button className="quiet small" onClick={editing.deleteRows}>
          {top === bottom ? `Delete row ${top + 1}` : `Delete rows ${top + 1}–${bottom + 1}`}
        </button>
        <span id={hint} hidden>
          Arrow keys move, F2 edits, and Escape leaves the table.
        </span>
      </div>
    </>
  );
}

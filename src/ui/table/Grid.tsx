import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useId, useLayoutEffect, useRef, type MouseEvent } from 'react';
import { isFormula } from '../../core/doors/worksheet.ts';
import { usePointed } from '../../state/pointing.ts';
import { useSteady, useSteadyHandler } from '../controls/steady.ts';
import { RAW_TEXT } from '../fields/Field.tsx';
import { offerCells } from '../fields/problems.ts';
import { BenchKeys, useBenchKeys } from './BenchKeys.tsx';
import { cellClass, classes, GridRow, placeOf, ROW_HEIGHT } from './GridRow.tsx';
import { focusHeading, Head } from './Head.tsx';
import { ResultPicker } from './ResultPicker.tsx';
import { RowButtons } from './RowButtons.tsx';
import type { GridTable } from './grid-columns.ts';
import { boundsOf, single, type Place } from './selection.ts';
import { useGridEditing } from './useGridEditing.ts';
import { useGridLayout } from './useGridLayout.ts';

const HEAD_HEIGHT = 114;
const FEWEST_ROWS = 6;
/** A table wider than this part of the window takes some of the graph's room. */
const WIDE = 0.52;

/**
 * Draws only the cells in view. One real input lies over the active cell and never loses the focus, so
 * pasting, phone keyboards and screen readers all work as they do in any field.
 */
export function Grid(grid: GridTable) {
  const { index, headings, columns, rows, struck, isOfGroups } = grid;
  const hint = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const buttons = useRef<HTMLDivElement>(null);
  const editing = useGridEditing(grid, (to) =>
    to === 'heading'
      ? focusHeading(scroller.current!, editing.selection.from.column)
      : buttons.current!.querySelector<HTMLElement>('button:enabled')!.focus(),
  );
  const { selection, draft } = editing;
  const { from, to } = selection;
  const { top, bottom, left, right } = boundsOf(selection);
  const isOneCell = top === bottom && left === right;
  const pointed = usePointed(({ table, row }) => (table === index ? row : undefined));
  const bench = useBenchKeys();
  const count = isOfGroups ? Math.max(1, rows) : Math.max(FEWEST_ROWS, rows + 1, from.row + 1);
  const down = useVirtualizer({
    getScrollElement: () => scroller.current,
    useFlushSync: false,
    count,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: HEAD_HEIGHT,
    scrollPaddingStart: HEAD_HEIGHT,
    overscan: 6,
  });
  const drawn = down.getVirtualItems();
  const { layout, reveal } = useGridLayout(
    scroller,
    columns,
    count,
    drawn.map((row) => row.index),
    { column: from.column, text: editing.text },
  );
  const { starts, widths } = layout;
  const looks = useSteady(headings);
  const activeWidth = widths[to.column];
  useEffect(() => {
    if (document.activeElement !== input.current || !activeWidth) return;
    down.scrollToIndex(to.row);
    reveal(to.column);
    // The page has to follow too, where the grid runs on under a phone's keyboard.
    if (isOneCell) input.current!.scrollIntoView({ block: 'nearest' });
  }, [down, reveal, isOneCell, activeWidth, to.row, to.column]);
  // With its text selected, the first key replaces a cell.
  useLayoutEffect(() => {
    if (!draft && document.activeElement === input.current) input.current!.select();
  });

  function go(place: Place, far = place) {
    input.current!.focus({ preventScroll: true });
    editing.select({ from: place, to: far });
  }
  const goToCell = useSteadyHandler((place: number, row: number) => {
    go({
      row,
      column: Math.max(
        0,
        columns.findIndex((column) => column.place === place),
      ),
    });
    input.current!.select();
    input.current!.scrollIntoView({ block: 'nearest' });
  });
  useLayoutEffect(() => offerCells(`tables.${index}`, goToCell), [index, goToCell]);
  function onMouseDown(event: MouseEvent) {
    const place = placeOf(event.target);
    if (!place) return;
    event.preventDefault();
    const [near, far] =
      place.column < 0 ? [0, columns.length - 1].map((column) => ({ ...place, column })) : [place, place];
    go(event.shiftKey ? from : near, far);
  }
  function onMouseOver({ target, buttons: held }: MouseEvent) {
    const place = held === 1 && document.activeElement === input.current && placeOf(target);
    if (place && place.column >= 0) editing.select({ from, to: place });
  }
  const onDown = useSteadyHandler((column: number) => {
    go({ row: 0, column });
    down.scrollToIndex(0);
  });
  const active = columns[from.column];
  const isReadOnly = (active.place === undefined && active.kind !== 'key') || active.given !== undefined;
  const takesResults = !isReadOnly && (active.kind === 'measured' || active.kind === 'trial');
  function beginFormula() {
    input.current!.focus({ preventScroll: true });
    editing.type('=');
  }

  return (
    <>
      <div ref={scroller} className={classes('grid', layout.width > WIDE * innerWidth && 'wide')}>
        <div
          role="table"
          aria-label={isOfGroups ? 'Groups' : 'Runs'}
          aria-rowcount={count + 1}
          aria-colcount={columns.length + 2}
          style={{ height: down.getTotalSize(), width: layout.width }}
          onMouseDown={onMouseDown}
          onMouseOver={onMouseOver}
        >
          <Head index={index} headings={looks} layout={layout} height={HEAD_HEIGHT} onDown={onDown} />
          {drawn.map(({ index: row, start }) => (
            <GridRow
              key={row}
              row={row}
              top={start}
              columns={columns}
              layout={layout}
              isStruck={struck.has(row)}
              isPointed={row === pointed}
              left={row >= top && row <= bottom ? left : undefined}
              right={row >= top && row <= bottom ? right : undefined}
            />
          ))}
        </div>
        <input
          ref={input}
          id={`field-tables.${index}.cells`}
          aria-label={`${active.name}, row ${from.row + 1}${struck.has(from.row) ? ', struck out' : ''}`}
          aria-describedby={hint}
          className={cellClass(active, from.row, struck.has(from.row), true)}
          style={{
            top: HEAD_HEIGHT + ROW_HEIGHT * from.row,
            left: starts[from.column],
            width: widths[from.column],
            height: ROW_HEIGHT,
          }}
          value={editing.text}
          readOnly={isReadOnly}
          data-given={active.given}
          inputMode={
            active.kind === 'labels' || active.kind === 'key' || isFormula(editing.text) || bench.wantsLetters
              ? 'text'
              : 'decimal'
          }
          {...RAW_TEXT}
          {...editing.input}
          onChange={({ target }) => editing.type(target.value)}
          onFocus={({ target }) => target.select()}
          onMouseDown={() => !draft && editing.select(single(from))}
          onDoubleClick={editing.beginEdit}
        />
        <BenchKeys input={input} editing={editing} isReadOnly={isReadOnly} {...bench} />
      </div>
      {takesResults && draft && isFormula(draft.text) && <ResultPicker index={index} editing={editing} />}
      <RowButtons
        ref={buttons}
        index={index}
        editing={editing}
        rows={rows}
        isOfGroups={isOfGroups}
        onResult={takesResults ? beginFormula : undefined}
        onInserted={() => go({ row: top, column: left })}
      />
      <span id={hint} hidden>
        {active.power !== 0 && `Times ten to the power ${active.power}. `}
        Arrow keys move, F2 edits, Control+Shift+X strikes a row out, and Escape leaves the table.
      </span>
    </>
  );
}

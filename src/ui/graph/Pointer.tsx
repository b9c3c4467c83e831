import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type PointerEvent } from 'react';
import { graphsOf } from '../../core/doors/worksheet.ts';
import { targetWords, typedRowOf, type Target } from '../../describe/charts/points.ts';
import { plainText } from '../../describe/phrase.ts';
import { usePointed } from '../../state/pointing.ts';
import { edit } from '../../state/sheet.ts';
import { withRowsStruck } from '../../state/table-rows.ts';
import { frameFor, type Frame } from '../charts/scales.ts';
import { Words } from '../controls/Name.tsx';
import { RangeMenu } from './RangeMenu.tsx';
import type { Shown } from './controls.tsx';

/** In pixels: how near a point must be, and how far a press must move to be a drag. */
const REACH = 24;
const DRAG = 8;

/** A point keeps this as it is struck out and restored. */
const keyOf = ({ table, row, columns }: Target) => `${table} ${row} ${columns.map(({ id }) => id)}`;

const toggle = (table: number, row: number) =>
  edit((worksheet) =>
    worksheet.tables?.[table]
      ? withRowsStruck(worksheet, table, [row], !worksheet.tables[table].excluded?.includes(row))
      : worksheet,
  );

interface Props {
  place: number;
  frame: Frame;
  targets: Target[];
  shown: Shown;
}

/** Lies over the plot. Pointing shows a row, a click or a key offers to strike it out, and a drag picks a range. */
export function Pointer({ place, frame, targets: all, shown: { worksheet, report } }: Props) {
  const { x, left, right, top, bottom } = frame;
  const heightOf = (each: Target) => frameFor(frame, each).y.pixelOf(each.y);
  const targets = useMemo(() => all.toSorted((a, b) => a.x - b.x || a.row - b.row), [all]);
  const [hovered, setHovered] = useState<string>();
  const [held, setHeld] = useState<string>();
  const [range, setRange] = useState<{ from: number; to: number; isDone?: boolean }>();
  const pressedAt = useRef<number>(undefined);
  const surface = useRef<HTMLDivElement>(null);
  const position = (held ?? hovered) ? targets.findIndex((each) => keyOf(each) === (held ?? hovered)) : -1;
  const target = targets[position] as Target | undefined;
  const { table, row } = target ?? {};
  const typedRow = target && typedRowOf(target, worksheet!, report!);
  useEffect(() => {
    usePointed.setState({ table, row }, true);
    return () => usePointed.setState({}, true);
  }, [table, row]);

  function locate({ clientX, clientY }: PointerEvent) {
    const box = surface.current!.getBoundingClientRect();
    const [across, down] = [clientX - box.left + left, clientY - box.top + top];
    const distance = (each: Target) => Math.hypot(x.pixelOf(each.x) - across, heightOf(each) - down);
    const nearest = targets.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    return {
      across: Math.min(right, Math.max(left, across)),
      key: distance(nearest) <= REACH ? keyOf(nearest) : undefined,
    };
  }
  const canDrag = !x.isNamed;
  /** From the event, since the pointer may be let go before its last move is rendered. */
  function draggedTo(across: number) {
    const from = pressedAt.current;
    const isDrag = from !== undefined && canDrag && (range || Math.abs(across - from) > DRAG);
    return isDrag ? { from, to: across } : undefined;
  }
  function onPointerMove(event: PointerEvent) {
    const { across, key } = locate(event);
    const dragged = draggedTo(across);
    if (dragged) setRange(dragged);
    setHovered(dragged || range ? undefined : key);
  }
  function onPointerUp(event: PointerEvent) {
    if (pressedAt.current === undefined) return;
    const { across, key } = locate(event);
    const dragged = draggedTo(across);
    pressedAt.current = undefined;
    if (dragged) setRange({ ...dragged, isDone: true });
    else setHeld(key);
  }
  function dismiss() {
    pressedAt.current = undefined;
    setRange(undefined);
    setHeld(undefined);
    setHovered(undefined);
  }
  function onKeyDown(event: KeyboardEvent) {
    const last = targets.length - 1;
    const [before, after] = [position - 1, position + 1];
    const next = {
      ArrowLeft: before,
      ArrowDown: before,
      ArrowRight: after,
      ArrowUp: after,
      Home: 0,
      End: last,
    }[event.key];
    if (next !== undefined) setHeld(keyOf(targets[Math.min(last, Math.max(0, next))]));
    else if (typedRow !== undefined && ['Enter', ' ', 'Delete'].includes(event.key)) toggle(table!, typedRow);
    else return;
    event.preventDefault();
  }

  const words = target
    ? targetWords(target, worksheet!, report!, graphsOf(worksheet!, report!)[place]?.part)
    : [];
  const [px, py] = target ? [x.pixelOf(target.x), heightOf(target)] : [0, 0];
  // The tip opens towards the middle, on the side of the trend that has no points.
  const isLeftward = px > (left + right) / 2;
  const isAbove = isLeftward === targets.at(-1)!.y > targets[0].y;
  const [low, high] = range ? [range.from, range.to].toSorted((a, b) => a - b) : [0, 0];
  return (
    <div
      className="pointer"
      onBlur={({ currentTarget, relatedTarget }) => !currentTarget.contains(relatedTarget) && dismiss()}
      onKeyDown={({ key }) => key === 'Escape' && (surface.current!.focus(), dismiss())}
    >
      <div
        ref={surface}
        className={hovered ? 'surface on-point' : canDrag ? 'surface draggable' : 'surface'}
        style={{ left, top, width: right - left, height: bottom - top }}
        tabIndex={0}
        role="slider"
        aria-label="Points. The arrow keys choose one, and Enter strikes its row out or restores it"
        aria-valuemin={0}
        aria-valuemax={targets.length}
        aria-valuenow={position + 1}
        aria-valuetext={words.map(plainText).join('; ') || 'None chosen'}
        onFocus={({ target: self }) =>
          self.matches(':focus-visible') &&
          pressedAt.current === undefined &&
          setHeld(held ?? keyOf(targets[0]))
        }
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          dismiss();
          pressedAt.current = locate(event).across;
          surface.current!.setPointerCapture(event.pointerId);
        }}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onPointerCancel={dismiss}
        onPointerLeave={() => setHovered(undefined)}
        onKeyDown={onKeyDown}
      />
      {range && <div className="swept" style={{ left: low, width: high - low, top, height: bottom - top }} />}
      {range?.isDone && (
        <div
          className="tip held menu"
          style={{ left: Math.max(0, Math.min(low, right - 200)), top: top + 8 }}
          tabIndex={-1}
        >
          <RangeMenu
            place={place}
            ends={[low, high].map(x.valueAt)}
            step={x.valueAt(low + 2) - x.valueAt(low)}
            onDone={() => (surface.current!.focus(), dismiss())}
          />
        </div>
      )}
      {target && (
        <>
          <div className="ring" style={{ left: px, top: py }} />
          <div
            className={held ? 'tip held' : 'tip'}
            tabIndex={-1}
            style={{
              left: px,
              top: py,
              translate: `${isLeftward ? 'calc(-100% - 12px)' : '12px'} ${isAbove ? 'calc(-100% - 6px)' : '6px'}`,
            }}
          >
            {words.map((line, index) => (
              <div key={index}>
                <Words of={line} />
              </div>
            ))}
            {typedRow === undefined ? null : held ? (
              <button className="small" onClick={() => toggle(target.table, typedRow)}>
                {target.isStruck ? 'Restore this row' : 'Strike out this row'}
              </button>
            ) : (
              <div className="muted">Click to {target.isStruck ? 'restore it' : 'strike it out'}…</div>
            )}
          </div>
        </>
      )}
    </div>
  );
}

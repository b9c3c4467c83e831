import { memo, type ClipboardEvent, type FocusEvent, type KeyboardEvent } from 'react';
import { currentWorksheet } from '../../state/sheet.ts';
import { lengthOf } from '../../state/table-rows.ts';
import { GroupHeading, HeadingFields } from './HeadingFields.tsx';
import { NewColumn } from './NewColumn.tsx';
import { pasteCells } from './actions.ts';
import type { GridHeading } from './grid-columns.ts';
import type { GridLayout } from './useGridLayout.ts';

/** A field that opens wider than its column does so to the left, once there is room there. */
const ROOM_TO_OPEN = 340;

/** A mean's own unit is off the way down a heading. */
const fieldsIn = (element: Element) => [
  ...element.querySelectorAll<HTMLElement>(':is(input, .computed):not(.heading-mean .calculated *)'),
];

function enter(field: HTMLElement): void {
  field.focus();
  if (field instanceof HTMLInputElement) field.select();
}

/** Moves to the lowest field above a column. */
export function focusHeading(grid: Element, column: number): void {
  const cells = [...grid.querySelectorAll<HTMLElement>('.heading')];
  const field = fieldsIn(cells.findLast(({ ariaColIndex }) => Number(ariaColIndex) <= column + 2)!).at(-1);
  if (field) enter(field);
}

const showOpened = ({ target }: FocusEvent) =>
  target.closest('.opens')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });

interface Props {
  index: number;
  headings: GridHeading[];
  layout: GridLayout;
  height: number;
  /** Moves to the first cell of a column. */
  onDown(column: number): void;
}

export const Head = memo(function Head({ index, headings, layout, height, onDown }: Props) {
  const { gutter, starts, widths, shown } = layout;
  /** The arrows go up and down a heading and into its cells. Enter goes through all that a blank table needs. */
  function onKeyDown(event: KeyboardEvent<HTMLElement>, at: number, column: number) {
    const { key, target, currentTarget } = event;
    if (!(target instanceof HTMLInputElement) || !/^(?:Enter|ArrowUp|ArrowDown)$/.test(key)) return;
    event.preventDefault();
    const fields = fieldsIn(currentTarget);
    const next = fields[fields.indexOf(target) + (key === 'ArrowUp' ? -1 : 1)];
    const isBlankTable = lengthOf(currentWorksheet().tables![index]) === 0;
    if (next) enter(next);
    else if (key === 'ArrowUp') return;
    else if (key === 'ArrowDown' || !isBlankTable) onDown(column);
    else if (headings[at + 1]?.places.length) enter(fieldsIn(currentTarget.nextElementSibling!)[0]);
    else onDown(0);
  }
  /** A block that is pasted at a heading is meant for the cells. */
  function onPaste(event: ClipboardEvent, place = currentWorksheet().tables![index].columns.length) {
    const text = event.clipboardData.getData('text');
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    pasteCells(index, 0, place, text);
  }
  const firsts = [0];
  for (const { columns } of headings) firsts.push(firsts.at(-1)! + columns.length);
  const end = starts.at(-1)!;

  return (
    <div role="row" aria-rowindex={1} className="head" style={{ height }} onFocus={showOpened}>
      <div role="columnheader" className="gutter" style={{ width: gutter }}>
        #
      </div>
      {headings.map((heading, at) => {
        const [first, after] = [firsts[at], firsts[at + 1]];
        if (after <= shown[0] || first > shown.at(-1)!) return null;
        const { name, places, equation, columns } = heading;
        const { kind, power, isBare, isProvisional } = columns.at(-1)!;
        return (
          // oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- its fields' keys bubble here
          <div
            key={places[0] ?? `=${equation ?? `${kind} ${name}`}`}
            role="columnheader"
            aria-label={name || 'Calculated column'}
            aria-colindex={first + 2}
            aria-colspan={columns.length}
            className={`heading heading-${kind}${starts[after] > ROOM_TO_OPEN ? ' opens-left' : ''}`}
            style={{
              left: starts[first],
              width: starts[after] - starts[first],
              gridTemplateColumns: widths
                .slice(first, after)
                .map((width) => `minmax(0, ${width}fr)`)
                .join(' '),
            }}
            onKeyDown={(event) => onKeyDown(event, at, first)}
            onPaste={(event) => onPaste(event, places[0])}
          >
            {kind === 'key' || kind === 'fitted' ? (
              <GroupHeading {...heading} power={power} isProvisional={isProvisional} />
            ) : (
              <HeadingFields
                index={index}
                name={name}
                kind={kind}
                place={places[0]}
                count={places.length}
                equation={equation}
                power={power}
                isBare={isBare}
                isProvisional={isProvisional}
              />
            )}
          </div>
        );
      })}
      <div
        role="columnheader"
        aria-label="Add a column"
        aria-colindex={starts.length + 1}
        className={end > ROOM_TO_OPEN ? 'new-column opens-left' : 'new-column'}
        style={{ left: end }}
        onPaste={onPaste}
      >
        <NewColumn index={index} onFormula={() => onDown(firsts.at(-1)!)} />
      </div>
    </div>
  );
});

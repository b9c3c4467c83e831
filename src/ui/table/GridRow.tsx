import { memo } from 'react';
import { isFormula } from '../../core/doors/worksheet.ts';
import type { GridColumn } from './grid-columns.ts';
import type { Place } from './selection.ts';
import type { GridLayout } from './useGridLayout.ts';

export const ROW_HEIGHT = matchMedia('(pointer: coarse)').matches ? 38 : 30;

export const classes = (...names: (string | false | undefined)[]): string | undefined =>
  names.filter(Boolean).join(' ') || undefined;

const holdsResult = ({ kind, typedAt }: GridColumn, row: number) =>
  kind !== 'labels' && isFormula(typedAt?.(row) ?? '');

export const cellClass = (column: GridColumn, row: number, isStruck: boolean, isSelected: boolean) =>
  classes(
    `cell-${column.kind}`,
    column.given && 'given',
    column.isStale && 'stale',
    holdsResult(column, row) && 'holds-result',
    isStruck && 'struck',
    column.flagged.has(row) && 'flagged',
    isSelected && 'selected',
  );

/** The cell that holds an element of a row. A row's number is column −1. */
export function placeOf(target: EventTarget): Place | undefined {
  const cell = (target as Element).closest('[role=cell], [role=rowheader]');
  return cell
    ? { row: Number(cell.parentElement!.ariaRowIndex) - 2, column: Number(cell.ariaColIndex ?? 1) - 2 }
    : undefined;
}

interface Props {
  row: number;
  top: number;
  columns: GridColumn[];
  layout: GridLayout;
  isStruck: boolean;
  isPointed: boolean;
  /** The first and last of its selected columns, if it has any. */
  left?: number;
  right?: number;
}

/** A report brings new columns, but changes few of their cells. */
function looksSame({ columns, ...before }: Props, now: Props): boolean {
  const isSame = (column: number) => {
    const [one, other] = [columns[column], now.columns[column]];
    return (
      one.kind === other.kind &&
      one.given === other.given &&
      one.isStale === other.isStale &&
      holdsResult(one, now.row) === holdsResult(other, now.row) &&
      one.flagged.has(now.row) === other.flagged.has(now.row) &&
      one.textAt(now.row) === other.textAt(now.row)
    );
  };
  return (
    Object.entries(before).every(([name, value]) => value === now[name as keyof Props]) &&
    (columns === now.columns || now.layout.shown.every(isSame))
  );
}

export const GridRow = memo(function GridRow(props: Props) {
  const { row, top, columns, layout, isStruck, isPointed, left = -1, right = -1 } = props;
  return (
    <div
      role="row"
      aria-rowindex={row + 2}
      className={classes(isPointed && 'pointed')}
      style={{ top, height: ROW_HEIGHT, lineHeight: `${ROW_HEIGHT - 1}px` }}
    >
      <div
        role="rowheader"
        className={classes('gutter', isStruck && 'struck', left >= 0 && 'current')}
        style={{ width: layout.gutter }}
      >
        {row + 1}
        {isStruck && <span className="unseen">, struck out</span>}
      </div>
      {layout.shown.map((at) => {
        const column = columns[at];
        return (
          <div
            key={at}
            role="cell"
            aria-colindex={at + 2}
            className={cellClass(column, row, isStruck, at >= left && at <= right)}
            style={{ left: layout.starts[at], width: layout.widths[at] }}
          >
            {column.flagged.has(row) && (
              <span
                role="img"
                aria-label={column.place === undefined ? 'Above the threshold:' : 'Not usable:'}
              >
                ⚑{' '}
              </span>
            )}
            {column.textAt(row)}
          </div>
        );
      })}
    </div>
  );
}, looksSame);

import type { Ref } from 'react';
import { useAnalysis } from '../../state/analysis.ts';
import { useField } from '../../state/sheet.ts';
import { fieldId } from '../fields/problems.ts';
import { boundsOf } from './selection.ts';
import type { GridEditing } from './useGridEditing.ts';

interface Props {
  ref: Ref<HTMLDivElement>;
  index: number;
  editing: GridEditing;
  rows: number;
  isOfGroups: boolean;
  /** Given while the active cell could hold a result. */
  onResult?(): void;
  onInserted(): void;
}

export function RowButtons({ ref, index, editing, rows, isOfGroups, onResult, onInserted }: Props) {
  const { top, bottom } = boundsOf(editing.selection);
  const label = useField(`tables.${index}.keys.${top}`);
  const which = top === bottom ? label || `row ${top + 1}` : `rows ${top + 1}–${bottom + 1}`;
  const hasResults = useAnalysis(({ report }) =>
    Boolean(
      report?.fits.some((fit) => fit?.estimates.length) ||
      report?.results.some(({ kind }) => kind !== 'rows'),
    ),
  );
  function insert() {
    editing.insertRow();
    onInserted();
  }
  return (
    <div ref={ref} className="actions row-buttons">
      <button
        className="quiet small"
        onClick={() => document.getElementById(fieldId(`tables.${index}.new`))!.focus()}
      >
        + Column
      </button>
      {hasResults && (
        <button
          className="quiet small result-button"
          disabled={!onResult}
          title="Put a result in this cell, with its errors"
          onClick={onResult}
        >
          =<span className="roomy"> Result</span>
        </button>
      )}
      <span className="actions">
        <button className="quiet small" disabled={top >= rows} onClick={editing.strike}>
          {editing.isStruck ? 'Restore' : 'Strike out'}
          <span className="roomy"> {which}</span>
        </button>
        {!isOfGroups && (
          <>
            <button className="quiet small" disabled={top >= rows} onClick={insert}>
              Insert<span className="roomy"> row</span>
            </button>
            <button className="quiet small" disabled={top >= rows} onClick={editing.deleteRows}>
              Delete<span className="roomy"> {which}</span>
            </button>
          </>
        )}
      </span>
    </div>
  );
}

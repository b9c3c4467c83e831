import { flushSync } from 'react-dom';
import { withValueAt } from '../../core/doors/worksheet.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { withWayGiven } from '../../state/presets.ts';
import { currentWorksheet, edit, useField } from '../../state/sheet.ts';
import { readHeading, withFormula } from '../../state/table-headings.ts';
import { NameInput, objection } from '../fields/NameField.tsx';
import { fieldId, focusField } from '../fields/problems.ts';
import { takenNames } from './actions.ts';

/** The heading after the last: a name typed here makes a measured column, and a formula a calculated one. */
export function NewColumn({ index, onFormula }: { index: number; onFormula(): void }) {
  const path = `tables.${index}` as const;
  const id = fieldId(`${path}.new`);
  const each = useField(`${path}.each`);
  function add(text: string) {
    const typed = readHeading(text, takenNames());
    const wasEntered = document.activeElement?.id === id;
    if ('formula' in typed) {
      edit((worksheet) =>
        withFormula(worksheet, index, typed.formula, undefined, useAnalysis.getState().report),
      );
      if (wasEntered) onFormula();
      return undefined;
    }
    const problem = objection(typed.name, '');
    if (problem) return problem;
    const place = currentWorksheet().tables![index].columns.length;
    flushSync(() =>
      edit((worksheet) =>
        withValueAt(
          withWayGiven(worksheet, [typed.name], worksheet.tables![index].part),
          `${path}.columns.${place}`,
          { ...typed, values: [] },
        ),
      ),
    );
    if (wasEntered) focusField(`${path}.columns.${place}.${typed.unit ? 'sources' : 'unit'}`);
    return undefined;
  }
  return (
    <div className="opens">
      <NameInput
        id={id}
        className="formula"
        aria-label={each ? `New column for each ${each}` : 'New column'}
        aria-describedby={`${id}-hint`}
        placeholder="+ column"
        value=""
        onEnter={add}
      />
      <p id={`${id}-hint`} className="when-open muted">
        Type a name, like <kbd>L (cm)</kbd>, or a formula, like <kbd>{each ? 'm = mean(x)' : 'T = t/20'}</kbd>
        . Then press Enter.
      </p>
    </div>
  );
}

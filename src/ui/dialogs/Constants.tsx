import { freeName, nameKey } from '../../core/notation/names.ts';
import type { Variable } from '../../core/worksheet/types.ts';
import { CONSTANTS } from '../../examples/constants.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { tell } from '../../state/notices.ts';
import { definedNames } from '../../state/rows.ts';
import { currentWorksheet, setField } from '../../state/sheet.ts';
import { closeDialog, Dialog } from '../controls/Dialog.tsx';
import { Name } from '../controls/Name.tsx';

/** Fills the blank row of that name if there is one. A name that is in use is never overwritten. */
function insert(constant: Variable, description: string): void {
  const worksheet = currentWorksheet();
  const blank = worksheet.variables.findIndex(
    ({ name, value, sources }) => nameKey(name) === constant.name && !value && !sources?.length,
  );
  const name =
    blank < 0
      ? freeName(constant.name, definedNames(worksheet, useAnalysis.getState().report))
      : constant.name;
  setField(`variables.${blank < 0 ? worksheet.variables.length : blank}`, { ...constant, name });
  closeDialog();
  tell(`${description} is now ${name}.`);
}

export default function Constants() {
  return (
    <Dialog title="Physical constants (CODATA 2022)">
      <ul className="choices">
        {CONSTANTS.map(({ description, variable }) => (
          <li key={description}>
            <button onClick={() => insert(variable, description)}>
              <b>
                {description}, <Name name={variable.name} />
              </b>
              <span className="muted">
                {variable.value} {variable.sources!.length > 0 && `± ${variable.sources![0].interval} `}
                {variable.unit}
              </span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

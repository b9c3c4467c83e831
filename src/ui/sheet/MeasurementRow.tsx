import { lazy, memo, useState } from 'react';
import {
  digitsFor,
  isAmbiguous,
  numberText,
  readPasted,
  withPrefixSpelt,
} from '../../core/doors/notation.ts';
import { isBlank, withValueAt, type Variable } from '../../core/doors/worksheet.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { notify } from '../../state/notices.ts';
import { rowsOf, withRows, type Row } from '../../state/rows.ts';
import { currentWorksheet, edit, setField } from '../../state/sheet.ts';
import { inOldUnit } from '../../state/units.ts';
import { Guard } from '../controls/Guard.tsx';
import { IconButton } from '../controls/Icon.tsx';
import { Name } from '../controls/Name.tsx';
import { Field } from '../fields/Field.tsx';
import { Problems } from '../fields/Problems.tsx';
import { UnitField } from '../fields/UnitField.tsx';
import { leftToSources } from '../fields/problems.ts';
import { IntervalField } from './IntervalField.tsx';
import { Remarks } from './Remarks.tsx';

const VariableDetails = lazy(() => import('../sources/VariableDetails.tsx'));

const PLACEHOLDERS = { needed: 'value', unused: 'value', solved: 'solved for', optional: 'if known' };

let hasOfferedCommas = false;

/** A number like 9,81 shows how the user writes, but only they can settle it for the worksheet. */
function offerDecimalCommas(typed: string): void {
  if (hasOfferedCommas || currentWorksheet().decimal || !/^-?\d+,\d+$/.test(typed) || isAmbiguous(typed))
    return;
  hasOfferedCommas = true;
  notify({
    key: 'commas',
    message: 'Show results with a decimal comma too?',
    action: { label: 'Use commas', run: () => setField('decimal', 'comma') },
  });
}

export const MeasurementRow = memo(function MeasurementRow({ name, index, role }: Row) {
  const path = `variables.${index}` as const;
  const [isUnfolded, setUnfolded] = useState(false);
  const mean = useAnalysis(({ report }) => {
    const { readings } = report?.variables.find((variable) => variable.index === index) ?? {};
    return (
      readings && numberText(readings.mean, digitsFor(readings.mean, readings.sdOfMean, 2), report!.decimal)
    );
  });

  function change(fields: Partial<Variable>, typedIn?: string) {
    edit((before) => {
      const worksheet = withRows(before, rowsOf(before, useAnalysis.getState().report));
      return withValueAt(worksheet, path, { ...worksheet.variables[index], name, ...fields });
    }, typedIn);
  }
  /** A whole measurement, or a column of readings, fills the row. */
  function fill(text: string, wasPasted = false): boolean {
    const { sources = [], unit } = currentWorksheet().variables[index] ?? {};
    const filled = readPasted(
      text,
      currentWorksheet().decimal,
      sources.some(({ readings }) => readings),
    );
    if (!filled || withPrefixSpelt(text, unit) !== text) return false;
    const [given] = filled.sources ?? [];
    // What the row already says is kept, unless it is the kind being replaced.
    const kept = sources.filter(
      ({ kind, interval }) => kind !== given?.kind && !(kind === 'interval' && isBlank(interval)),
    );
    change({
      ...filled,
      sources: [...(given ? [given] : []), ...inOldUnit(kept, unit, filled.unit)],
    });
    if (wasPasted && given?.readings) setUnfolded(true);
    return true;
  }
  function unfold() {
    if (index >= currentWorksheet().variables.length) change({});
    setUnfolded(!isUnfolded);
  }

  return (
    <div className="measurement" role="group" aria-label={name}>
      <div className="measurement-row">
        <Name name={name} />
        <Field
          path={`${path}.value`}
          label={`Value of ${name}`}
          placeholder={mean ?? PLACEHOLDERS[role]}
          className={mean ? 'derived' : undefined}
          onType={(value) => change({ value }, `${path}.value`)}
          onPaste={(event) => fill(event.clipboardData.getData('text'), true) && event.preventDefault()}
          onBlur={({ target }) => fill(target.value) || offerDecimalCommas(target.value)}
          data-stop
        />
        <span className="muted">±</span>
        <IntervalField
          owner={path}
          name={name}
          placeholder={role === 'solved' ? '' : undefined}
          onSources={(sources, typedIn) => change({ sources }, typedIn)}
          onUnfold={unfold}
        />
        <UnitField
          path={`${path}.unit`}
          label={`Unit of ${name}`}
          onType={(unit) => change({ unit }, `${path}.unit`)}
          data-stop
        />
        <IconButton icon="more" label={`More about ${name}`} aria-expanded={isUnfolded} onClick={unfold} />
      </div>
      <Remarks name={name} index={index} isUnused={role === 'unused'} onUnfold={unfold} />
      <Problems within={path} except={leftToSources(isUnfolded)} />
      {isUnfolded && (
        <Guard name="These details">
          <VariableDetails index={index} name={name} onGone={() => setUnfolded(false)} />
        </Guard>
      )}
    </div>
  );
});

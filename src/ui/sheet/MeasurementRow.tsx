import { lazy, memo, useState } from 'react';
import { isAmbiguous } from '../../core/notation/number.ts';
import { readPasted } from '../../core/notation/pasted.ts';
import { digitsFor, numberText } from '../../core/notation/format.ts';
import type { Variable } from '../../core/worksheet/types.ts';
import { SHAPE_WORDS } from '../../describe/wording.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { notify } from '../../state/notices.ts';
import { withValueAt } from '../../state/paths.ts';
import { rowsOf, withRows, type Row } from '../../state/rows.ts';
import { currentWorksheet, edit, setField, useField } from '../../state/sheet.ts';
import { Guard } from '../controls/Guard.tsx';
import { IconButton } from '../controls/Icon.tsx';
import { Name } from '../controls/Name.tsx';
import { Field } from '../fields/Field.tsx';
import { leftToSources } from '../fields/problems.ts';
import { Problems } from '../fields/Problems.tsx';
import { UnitField } from '../fields/UnitField.tsx';
import { IntervalField, isPlain } from './IntervalField.tsx';

const VariableDetails = lazy(() => import('../sources/VariableDetails.tsx'));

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

/** What the row's own fields do not show: its readings, odds and a shape of its own, and a unit that could be read two ways. */
function Remarks({ index, isUnused }: { index: number; isUnused: boolean }) {
  const { sources = [], unit = '' } = useField<Variable>(`variables.${index}`) ?? {};
  const unitAsRead = useAnalysis(
    ({ report }) => report?.variables.find((variable) => variable.index === index)?.unitAsRead,
  );
  const { odds, distribution, dof } = (isPlain(sources) && sources[0]) || {};
  const { readings, excluded = [] } = sources.find(({ kind }) => kind === 'readings') ?? {};
  const remarks = [
    readings && `${readings.length - excluded.length} readings`,
    odds && (odds === 'certain' ? 'certain limits' : `± at ${odds}`),
    distribution && SHAPE_WORDS[distribution].toLowerCase(),
    dof && `${dof} degrees of freedom`,
    unitAsRead?.includes('(') && !unit.includes('(') && `unit read as ${unitAsRead}`,
    isUnused && 'not used in any equation',
  ].filter(Boolean);
  return remarks.length > 0 && <p className="remark">{remarks.join(' · ')}</p>;
}

export const MeasurementRow = memo(function MeasurementRow({ name, index, role }: Row) {
  const path = `variables.${index}`;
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
    const filled = readPasted(text, currentWorksheet().decimal);
    const { sources = [] } = currentWorksheet().variables[index] ?? {};
    // Sources that were set up one by one are kept, unless they are the kind being replaced.
    const kept = isPlain(sources) ? [] : sources.filter(({ kind }) => kind !== filled?.sources?.[0].kind);
    if (filled) change({ ...filled, ...(filled.sources && { sources: [...filled.sources, ...kept] }) });
    if (wasPasted && filled?.sources?.[0].readings) setUnfolded(true);
    return filled !== undefined;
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
          placeholder={role === 'solved' ? 'solved for' : (mean ?? 'value')}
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
      <Remarks index={index} isUnused={role === 'unused'} />
      <Problems within={path} except={leftToSources(isUnfolded)} />
      {isUnfolded && (
        <Guard name="These details">
          <VariableDetails index={index} name={name} onRemove={() => setField(path, undefined)} />
        </Guard>
      )}
    </div>
  );
});

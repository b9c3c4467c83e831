import { memo, useRef, useState } from 'react';
import { nameKey, sidesOf } from '../../core/doors/notation.ts';
import { groupOf, withValueAt, type Fit, type Weights, type Worksheet } from '../../core/doors/worksheet.ts';
import type { GraphCharts } from '../../describe/charts/graphs.ts';
import { useAnalysis } from '../../state/analysis.ts';
import {
  bareCountsOf,
  columnsIn,
  FIT_PRESETS,
  presetModel,
  withModel,
  withRange,
  withRule,
} from '../../state/fits.ts';
import { definedNames } from '../../state/rows.ts';
import { edit, setField, useSheet } from '../../state/sheet.ts';
import { IconButton } from '../controls/Icon.tsx';
import { Name } from '../controls/Name.tsx';
import { Term } from '../controls/Popover.tsx';
import { Field, Labelled, LabelledField, Select } from '../fields/Field.tsx';
import { Problems } from '../fields/Problems.tsx';
import { fieldId } from '../fields/problems.ts';
import { FitOutcome } from './FitOutcome.tsx';
import type { Shown } from './controls.tsx';

const RULES: [Weights, string][] = [
  ['none', 'Equal weights'],
  ['stated', 'Weighted by the error bars'],
  ['max-min', 'Steepest and shallowest lines'],
  ['counts', 'Counts (Poisson)'],
];

/** The names that a fit's model cannot have as parameters: everything defined but its own. */
function takenFor(worksheet: Worksheet, index: number): Set<string> {
  const taken = definedNames(worksheet, useAnalysis.getState().report);
  for (const { name } of worksheet.fits?.[index]?.parameters ?? []) taken.delete(nameKey(name));
  return taken;
}

function RangeFields({ index, column }: { index: number; column: string }) {
  return (
    <span className="range">
      <Name name={column} />
      {(['from', 'to'] as const).map((end) => (
        <Field
          key={end}
          path={`fits.${index}.within.${end}`}
          label={`Fit ${index + 1} ${end}`}
          placeholder={end}
          title="Or drag across the graph"
          onType={(text) =>
            edit(
              (worksheet) => withRange(worksheet, index, { column, [end]: text }),
              `fits.${index}.within.${end}`,
            )
          }
        />
      ))}
    </span>
  );
}

function FitOptions({ fit, index, x, shown }: { fit: Fit; index: number; x?: string; shown: Shown }) {
  const path = `fits.${index}` as const;
  const y = sidesOf(fit.model).left;
  const group = groupOf(fit);
  const groups = (shown.report?.groupings ?? []).flatMap(({ of, by, groups: own }) =>
    by && of === x ? own.map(({ label }) => ({ column: by, is: label })) : [],
  );
  const pick = (template: string) =>
    edit((worksheet) => {
      const taken = takenFor(worksheet, index);
      const model = presetModel(template, x!, y, taken, group?.is);
      return withValueAt(
        worksheet,
        path,
        withModel({ ...worksheet.fits![index], parameters: [] }, model, taken),
      );
    });
  const regroup = (at: string) =>
    edit((worksheet) =>
      withValueAt(withRange(worksheet, index, {}), `${path}.group`, groups[Number(at) - 1]),
    );
  return (
    <div className="unfolded stack tight">
      <div className="fields">
        {x && (
          <Labelled label="Change the model to">
            <Select
              value=""
              options={[['', 'Choose…'], ...FIT_PRESETS.map(({ model, label }) => [model, label] as const)]}
              onPick={pick}
            />
          </Labelled>
        )}
        {groups.length > 0 && (
          <Labelled label="Rows">
            <Select
              value={groups.findIndex(({ column, is }) => column === group?.column && is === group.is) + 1}
              options={['All', ...groups.map(({ column, is }) => `${column}: ${is}`)].map((label, at) => [
                String(at),
                label,
              ])}
              onPick={regroup}
            />
          </Labelled>
        )}
      </div>
      {fit.parameters.map(({ name }, place) => (
        <div key={name} className="fields">
          <LabelledField
            path={`${path}.parameters.${place}.start`}
            label={`Start ${name} at`}
            placeholder="automatic"
          />
          <LabelledField
            path={`${path}.parameters.${place}.unit`}
            label={`Unit of ${name}`}
            placeholder="automatic"
          />
        </div>
      ))}
    </div>
  );
}

interface Props {
  fit: Fit;
  index: number;
  drawn?: GraphCharts['fits'][number];
  shown: Shown;
  isOneOfMany: boolean;
  onRetype(index: number, isFinished: boolean): void;
}

export const FitCard = memo(function FitCard({ fit, index, drawn, shown, isOneOfMany, onRetype }: Props) {
  const path = `fits.${index}` as const;
  const [isUnfolded, setUnfolded] = useState(false);
  // A parameter that goes while the model is retyped comes back with its start and its unit.
  const before = useRef(fit.parameters);
  const type = (model: string) =>
    edit((worksheet) => {
      const current = worksheet.fits![index];
      const known = { ...current, parameters: [...current.parameters, ...before.current] };
      return withValueAt(worksheet, path, withModel(known, model, takenFor(worksheet, index)));
    }, `${path}.model`);
  const [x] = shown.report ? columnsIn(fit, shown.report) : [];
  const ranged = (fit.within?.is === undefined && fit.within?.column) || x;
  const used = shown.report?.fits[index]?.weighting ?? 'none';
  const group = groupOf(fit);
  const setRule = (rule: string) => edit((worksheet) => withRule(worksheet, index, rule as Weights));
  // Decays and peaks are what is counted.
  const mayBeCounts = useSheet(
    ({ worksheet }) => !fit.weights && fit.model.includes('exp') && bareCountsOf(worksheet, fit),
  );
  return (
    <div className="graph-item" role="group" aria-label={`Fit ${index + 1}`}>
      <div className="item-row">
        <strong>
          Fit {index + 1}
          {group && `, ${group.is}`}
        </strong>
        <Field
          path={`${path}.model`}
          label={`Model ${index + 1}`}
          className="formula"
          placeholder="y = a + b*x"
          onFocus={() => {
            before.current = fit.parameters;
            onRetype(index, false);
          }}
          onBlur={() => onRetype(index, true)}
          onType={type}
        />
        <IconButton
          icon="more"
          label={`More about fit ${index + 1}`}
          aria-expanded={isUnfolded}
          onClick={() => setUnfolded(!isUnfolded)}
        />
        <IconButton
          icon="close"
          label={`Remove fit ${index + 1}`}
          onClick={() => {
            setField(path, undefined);
            setUnfolded(false);
          }}
        />
      </div>
      {isUnfolded && <FitOptions fit={fit} index={index} x={x} shown={shown} />}
      <div className="item-row wraps">
        <Term of="weights">Rule</Term>
        <Select
          aria-label={`Rule of fit ${index + 1}`}
          value={fit.weights ?? (used === 'y' || used === 'both' ? 'stated' : used)}
          options={RULES}
          onPick={setRule}
          id={fieldId(`${path}.weights`)}
        />
        {ranged && <RangeFields index={index} column={ranged} />}
      </div>
      {mayBeCounts && (
        <p className="problem right">
          Are these counts of random events, each ± its square root?
          <button className="fix" onClick={() => setRule('counts')}>
            Yes, they are counts
          </button>
          <button className="fix" onClick={() => setRule('none')}>
            No
          </button>
        </p>
      )}
      <Problems within={path} />
      <FitOutcome
        index={index}
        drawn={drawn}
        shown={shown}
        isStale={shown.worksheet?.fits?.[index] !== fit}
        isFolded={isOneOfMany}
      />
    </div>
  );
});

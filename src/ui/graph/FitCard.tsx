import { memo, useRef, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { nameKey, namesTyped, sidesOf } from '../../core/doors/notation.ts';
import { groupOf, withValueAt, type Fit, type Weights } from '../../core/doors/worksheet.ts';
import type { GraphCharts } from '../../describe/charts/graphs.ts';
import { bareCountsOf, columnsIn, withEach, withModel, withRange, withRule } from '../../state/fits.ts';
import { keysOffered } from '../../state/groups.ts';
import { FIT_PRESETS, namesKnownIn, namesToAvoid, presetModel } from '../../state/presets.ts';
import { edit, setField, useSheet } from '../../state/sheet.ts';
import { IconButton } from '../controls/Icon.tsx';
import { Name } from '../controls/Name.tsx';
import { Term } from '../controls/Popover.tsx';
import { Field, Labelled, LabelledField, Select } from '../fields/Field.tsx';
import { Problems } from '../fields/Problems.tsx';
import { fieldId } from '../fields/problems.ts';
import { FitOutcome } from './FitOutcome.tsx';
import { ModelNames } from './ModelNames.tsx';
import type { Shown } from './controls.tsx';

const RULES: [Weights, string][] = [
  ['none', 'Equal weights'],
  ['stated', 'Weighted by the error bars'],
  ['max-min', 'Steepest and shallowest lines'],
  ['counts', 'Counts (Poisson)'],
];

/** Some names less a fit's own parameters, which its next model may have again. */
function without({ parameters }: Fit, names: Set<string>): Set<string> {
  for (const { name } of parameters) names.delete(nameKey(name));
  return names;
}

function EachChoice({ fit, index, table }: { fit: Fit; index: number; table: number }) {
  const mentioned = namesTyped(fit.model);
  const offered = useSheet(useShallow(({ worksheet }) => keysOffered(worksheet, table, fit.part)));
  const keys = new Set([
    ...offered.filter((key) => !mentioned.includes(nameKey(key))),
    ...(fit.each ? [fit.each] : []),
  ]);
  return (
    keys.size > 0 && (
      <Select
        aria-label={`Groups of fit ${index + 1}`}
        id={fieldId(`fits.${index}.each`)}
        className="each"
        value={fit.each ?? ''}
        options={[['', 'One fit in all'], ...[...keys].map((key) => [key, `For each ${key}`] as const)]}
        onPick={(key) => edit((worksheet) => withEach(worksheet, index, key || undefined))}
      />
    )
  );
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

function FitOptions({
  fit,
  index,
  x,
  shown,
}: {
  fit: Fit;
  index: number;
  x?: ReturnType<typeof columnsIn>[number];
  shown: Shown;
}) {
  const path = `fits.${index}` as const;
  const y = sidesOf(fit.model).left;
  const group = groupOf(fit);
  const groups = (shown.report?.groupings ?? []).flatMap(({ id, by, groups: own }) =>
    by && id === x?.id && by !== fit.each ? own.map(({ label }) => ({ column: by, is: label })) : [],
  );
  const pick = (template: string) =>
    edit((worksheet) => {
      const taken = without(worksheet.fits![index], namesToAvoid(worksheet, fit.part));
      const model = presetModel(template, x!.typed, y, taken);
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
  const before = useRef(fit);
  const type = (model: string) =>
    edit((worksheet) => {
      const current = worksheet.fits![index];
      const taken = without(current, namesKnownIn(worksheet, current.part));
      return withValueAt(worksheet, path, withModel(current, model, taken, before.current));
    }, `${path}.model`);
  const [x] = shown.report ? columnsIn(fit, shown.report).toSorted((a, b) => a.table - b.table) : [];
  const ranged = (fit.within?.is === undefined && fit.within?.column) || x?.typed;
  const table = shown.report?.fits[index]?.table ?? x?.table ?? -1;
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
            before.current = fit;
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
      <ModelNames index={index} shown={shown} />
      <div className="item-row wraps">
        <Term of="weights">Rule</Term>
        <Select
          aria-label={`Rule of fit ${index + 1}`}
          value={fit.weights ?? (used === 'y' || used === 'both' ? 'stated' : used)}
          options={RULES}
          onPick={setRule}
          id={fieldId(`${path}.weights`)}
        />
        <EachChoice fit={fit} index={index} table={table} />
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

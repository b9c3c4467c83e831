import { useMemo, useState } from 'react';
import { withValueAt } from '../../core/doors/worksheet.ts';
import { targetChart } from '../../describe/charts/intervals.ts';
import { sweepCharts } from '../../describe/charts/sweep.ts';
import { estimateIn, printerFor, ranked } from '../../describe/numbers.ts';
import { sweepSentence, targetSentence } from '../../describe/planning.ts';
import { targetTable } from '../../describe/tables/results.ts';
import { edit, setField, useField } from '../../state/sheet.ts';
import { Doubt } from '../answer/Cautions.tsx';
import { useTrial } from '../answer/hooks.ts';
import { Figure } from '../charts/Figure.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { Words } from '../controls/Name.tsx';
import { Tabs } from '../controls/Tabs.tsx';
import { Labelled, LabelledField, Select } from '../fields/Field.tsx';
import { Problems } from '../fields/Problems.tsx';
import { WhatIf } from './WhatIf.tsx';
import type { TrialProps, ViewProps } from './props.ts';

function Target({ estimate, report }: ViewProps) {
  const path = `equations.${estimate.equation}.target` as const;
  return (
    <>
      <div className="fields">
        <LabelledField
          path={path}
          label="I need the result to within"
          placeholder={`like 1% or 0.5 ${estimate.unit}`}
        />
      </div>
      <Problems within={path} />
      {estimate.target ? (
        <>
          <p className="sentence">
            <Words of={targetSentence(estimate, report)} />
          </p>
          <Doubt id={estimate.id} />
          <Figure chart={targetChart(estimate, report)} />
          <DataTable table={targetTable(estimate, report)} decimal={report.decimal} />
        </>
      ) : (
        <p className="muted">
          Say how good the result must be, and see which instruments could get it there.
        </p>
      )}
    </>
  );
}

function Sweep({ estimate, report, worksheet }: TrialProps) {
  const path = `equations.${estimate.equation}.sweep` as const;
  const stored = useField(path);
  const names = [...ranked(estimate), ...estimate.contributions.filter(({ exact }) => exact)]
    .filter(({ id }) => report.variables.some((each) => each.id === id && each.index !== undefined))
    .map(({ name }) => name);
  const variable = stored?.variable ?? names[0];
  // Merely looking at a sweep does not change the worksheet. Setting one up does, and then it is in the report.
  const tried = useMemo(
    () => (stored || !variable ? undefined : withValueAt(worksheet, path, { variable })),
    [stored, variable, worksheet, path],
  );
  const result = useTrial(tried)?.results.find(({ id }) => id === estimate.id);
  const { sweep } = (result && estimateIn(result)) ?? estimate;
  if (!variable) return <p className="muted">A sweep needs a measurement with a single value.</p>;
  const end = (key: 'from' | 'to', label: string, at: number | undefined) => (
    <LabelledField
      path={`${path}.${key}`}
      label={label}
      placeholder={at === undefined ? '' : printerFor(report).amount(at, sweep!.unit, 4)}
      onType={(text) =>
        edit((sheet) => withValueAt(sheet, path, { ...stored, variable, [key]: text }), `${path}.${key}`)
      }
    />
  );
  return (
    <>
      <div className="fields">
        <Labelled label="Vary">
          <Select
            value={variable}
            options={[...new Set([...names, variable])].map((name) => [name, name])}
            onPick={(name) => setField(path, { variable: name })}
          />
        </Labelled>
        {end('from', 'From', sweep?.points[0].at)}
        {end('to', 'To', sweep?.points.at(-1)!.at)}
      </div>
      <Problems within={path} />
      {sweep && (
        <>
          <p className="sentence">
            <Words of={sweepSentence(estimate, sweep, report)} />
          </p>
          {sweepCharts(estimate, sweep, report).map((chart, index) => (
            <Figure key={index} chart={chart} />
          ))}
        </>
      )}
    </>
  );
}

const PARTS = { 'What if': WhatIf, Target, Sweep };
type Part = keyof typeof PARTS;

export default function Plan(props: TrialProps) {
  const [part, setPart] = useState<Part>(
    props.estimate.target ? 'Target' : props.estimate.sweep ? 'Sweep' : 'What if',
  );
  const Shown = PARTS[part];
  return (
    <Tabs<Part>
      label="Planning"
      className="segments"
      options={(Object.keys(PARTS) as Part[]).map((each) => [each, each] as const)}
      value={part}
      onChange={setPart}
    >
      <Shown {...props} />
    </Tabs>
  );
}

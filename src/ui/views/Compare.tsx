import { Fragment } from 'react';
import { flushSync } from 'react-dom';
import { resolved } from '../../core/doors/notation.ts';
import { nameIn, type Comparison, type PathTo } from '../../core/doors/worksheet.ts';
import { comparisonChart } from '../../describe/charts/intervals.ts';
import { controlChart } from '../../describe/charts/scatter.ts';
import { labelled } from '../../describe/numbers.ts';
import { comparisonTable } from '../../describe/tables/statistics.ts';
import {
  comparisonSentence,
  consensusSentence,
  controlSentence,
  pairedSentence,
} from '../../describe/verdicts.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { append, setField, useField } from '../../state/sheet.ts';
import { Doubt } from '../answer/Cautions.tsx';
import { Figure } from '../charts/Figure.tsx';
import { DataTable } from '../controls/DataTable.tsx';
import { IconButton } from '../controls/Icon.tsx';
import { Name, Words } from '../controls/Name.tsx';
import { Choice, Explained, Labelled, LabelledField, ListField } from '../fields/Field.tsx';
import { OddsField } from '../fields/OddsField.tsx';
import { Problems } from '../fields/Problems.tsx';
import { focusField } from '../fields/problems.ts';
import type { ViewProps } from './props.ts';

function ComparisonRow({
  path,
  comparison,
  unit,
  others,
}: {
  path: PathTo<Comparison>;
  comparison: Comparison | undefined;
  unit: string;
  others: string[];
}) {
  const hasOdds = useAnalysis(({ report }) => Boolean(report?.notation.odds));
  return (
    <div className="stack tight" role="group" aria-label={`Comparison ${Number(path.split('.').at(-1)) + 1}`}>
      <div className="fields comparison">
        {comparison?.result ? (
          <Labelled label="Result on this worksheet">
            <Choice
              path={`${path}.result`}
              options={[...new Set([...others, comparison.result])].map((name) => [name, name])}
            />
          </Labelled>
        ) : (
          <>
            <LabelledField path={`${path}.value`} label={labelled('Value', unit)} />
            <LabelledField path={`${path}.interval`} label="±" placeholder="exact" />
            <LabelledField
              path={`${path}.label`}
              label="Label"
              placeholder={comparison?.interval ? 'Group B' : 'Accepted value'}
            />
            {comparison?.interval && (hasOdds || comparison.odds) && (
              <Explained label="Stated at">
                <OddsField path={`${path}.odds`} label="Its odds" />
              </Explained>
            )}
          </>
        )}
        {comparison && (
          <IconButton icon="close" label="Remove this comparison" onClick={() => setField(path, undefined)} />
        )}
      </div>
      <Problems within={path} />
    </div>
  );
}

function Control({ estimate, report }: ViewProps) {
  const path = `equations.${estimate.equation}.repeats` as const;
  const { control, unit } = estimate;
  return (
    <>
      <h3>Do repeats scatter as they should?</h3>
      <Labelled label={labelled('Results of repeating the whole experiment', unit)}>
        <ListField path={path} placeholder="Type or paste two or more" />
      </Labelled>
      <Problems within={path} />
      {control && <p className="sentence">{controlSentence(control, unit, report)}</p>}
      {control?.predicted === 0 && (
        <p className="muted">
          Open the ⋯ of each measurement that varies between repeats, and set its kind of error to “Changes
          from run to run”.
        </p>
      )}
      {control && <Figure chart={controlChart(estimate, control, report)} />}
    </>
  );
}

export default function Compare({ estimate, report }: ViewProps) {
  const path = `equations.${estimate.equation}.compare` as const;
  const list = useField(path) ?? [];
  const { comparisons = [], consensus, unit } = estimate;
  const alikeFirst = (a: { unit: string }, b: { unit: string }) =>
    Number(b.unit === unit) - Number(a.unit === unit);
  const own = new Set([...report.results, ...report.variables, ...report.columns].map(({ id }) => id));
  const others = [
    ...report.results.filter(({ kind }) => kind === 'estimate'),
    ...report.variables.filter((each) => each.unit === unit),
  ]
    // A part cannot write a name of the whole lab that it has one of itself.
    .filter(({ id }) => id !== estimate.id && resolved(id, estimate.part, (each) => own.has(each)) === id)
    .toSorted(alikeFirst)
    .map((each) => nameIn(estimate.part, each));
  const unused = others.find((name) => list.every(({ result }) => result !== name)) ?? others[0];
  function add() {
    flushSync(() => append(path, {}));
    focusField(`${path}.${list.length}.value`);
  }
  return (
    <>
      <h3>
        Does <Name name={estimate.name} /> agree with theory, or with another value?
      </h3>
      {Array.from({ length: list.length || 1 }, (_, index) => (
        <ComparisonRow
          key={index}
          path={`${path}.${index}`}
          comparison={list[index]}
          unit={unit}
          others={others}
        />
      ))}
      <div className="actions">
        {list.length > 0 && (
          <button className="quiet small" onClick={add}>
            + Another value
          </button>
        )}
        {others.length > 0 && (
          <button className="quiet small" onClick={() => append(path, { result: unused })}>
            + A result on this worksheet
          </button>
        )}
      </div>
      {comparisons.length > 0 && (
        <>
          {comparisons.map((comparison) => (
            <Fragment key={comparison.index}>
              <p className="sentence">
                <Words of={comparisonSentence(estimate, comparison, report)} />
              </p>
              {comparison.paired && <p>{pairedSentence(comparison, report)}</p>}
            </Fragment>
          ))}
          <Doubt id={estimate.id} />
          <Figure chart={comparisonChart(estimate, report)} />
          {consensus && <p>{consensusSentence(consensus, unit, report)}</p>}
          <DataTable
            table={comparisonTable(estimate, report)}
            brief={comparisonTable(estimate, report, true)}
            decimal={report.decimal}
          />
        </>
      )}
      <Control estimate={estimate} report={report} />
    </>
  );
}

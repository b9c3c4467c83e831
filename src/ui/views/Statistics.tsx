import { useState } from 'react';
import { partOf } from '../../core/doors/notation.ts';
import type { Grouping, PageReport } from '../../core/doors/report.ts';
import {
  byLabels,
  columnsTable,
  groupsTable,
  pairsTable,
  wholeColumns,
} from '../../describe/tables/statistics.ts';
import { groupsSentence, statedErrorsSentence } from '../../describe/verdicts.ts';
import { takeMean, type Rows } from '../../state/means.ts';
import { usePart } from '../../state/sheet.ts';
import { show } from '../../state/view.ts';
import { DataTable } from '../controls/DataTable.tsx';
import { Words } from '../controls/Name.tsx';
import { useCalmAnalysis } from '../controls/calm.ts';
import { Labelled, Select } from '../fields/Field.tsx';
import { Outliers } from './Outliers.tsx';

/** Past this, the table says it more clearly than sentences do. */
const MOST_SENTENCES = 3;

const keyOf = ({ of, by }: Grouping) => `${of} by ${by}`;

function TestAMean({ groupings }: { groupings: Grouping[] }) {
  const all = groupings.flatMap(({ of, groups }) =>
    groups.map(({ label, text }): Rows => ({ of, label, text })),
  );
  const [[first, second], choose] = useState(['', '']);
  const own = all.find(({ text }) => text === first) ?? all[0];
  const others = all.filter((each) => each !== own);
  const other = others.find(({ text }) => text === second);
  const options = (list: Rows[]) => list.map(({ of, label, text }) => [text, label || of] as const);
  function compare() {
    takeMean(own, other);
    show({ view: 'compare' });
  }
  return (
    <>
      <h3>Test a mean, or use it in an equation</h3>
      <div className="fields comparison">
        <Labelled label="The mean of">
          <Select value={own.text} options={options(all)} onPick={(text) => choose([text, second])} />
        </Labelled>
        <Labelled label="Against">
          <Select
            value={other?.text ?? ''}
            options={[['', 'a known value'], ...options(others)]}
            onPick={(text) => choose([own.text, text])}
          />
        </Labelled>
        <button onClick={compare}>Make it a result</button>
      </div>
    </>
  );
}

function Groups({ grouping, report }: { grouping: Grouping; report: PageReport }) {
  const { pairs } = grouping;
  const remark = statedErrorsSentence(grouping);
  return (
    <>
      <DataTable table={groupsTable(grouping, report)} decimal={report.decimal} />
      {remark && <p className="muted">{remark}</p>}
      <Outliers groupings={[grouping]} report={report} />
      {pairs.length > 0 && (
        <>
          <h3>Do the groups differ?</h3>
          {pairs.length <= MOST_SENTENCES &&
            pairs.map((pair) => (
              <p key={pair.between.join()}>
                <Words of={groupsSentence(grouping, pair, report)} />
              </p>
            ))}
          <DataTable table={pairsTable(grouping, report)} decimal={report.decimal} />
          {pairs.length > MOST_SENTENCES && (
            <p className="muted">
              Each test has one chance in 20 of a false alarm, so among {pairs.length} a single p just under 5
              % is weak evidence.
            </p>
          )}
        </>
      )}
    </>
  );
}

/** Each group's or column's n, mean and s, and the tests on them, with no equation to write. */
export default function Statistics() {
  const { report } = useCalmAnalysis();
  const [chosen, choose] = useState<string>();
  const part = usePart();
  if (!report) return null;
  const [labelled, columns] = [byLabels(report), wholeColumns(report)].map((list) =>
    list.filter(({ id }) => partOf(id) === part),
  );
  // The last column is the likeliest to hold the result.
  const grouping =
    chosen === '' ? undefined : (labelled.find((each) => keyOf(each) === chosen) ?? labelled.at(-1));
  const shown = grouping ? [grouping] : columns;
  const options = labelled.map((each) => [keyOf(each), keyOf(each)] as const);
  return (
    <div className="stack">
      {labelled.length > 0 && (
        <div className="fields">
          <Labelled label="Statistics of">
            <Select
              value={grouping ? keyOf(grouping) : ''}
              options={[...options, ['', 'whole columns']]}
              onPick={choose}
            />
          </Labelled>
        </div>
      )}
      {grouping && <Groups grouping={grouping} report={report} />}
      {!grouping && columns.length > 0 && (
        <DataTable table={columnsTable(columns, report)} decimal={report.decimal} />
      )}
      {shown.length > 0 ? (
        <>
          {!grouping && <Outliers groupings={columns} report={report} />}
          <TestAMean groupings={shown} />
        </>
      ) : (
        <p className="muted">
          Each column’s n, mean and s appear here once it has two rows. For a long column, write mean(x) and
          stdev(x) in an equation.
        </p>
      )}
      {labelled.length === 0 && (
        <p className="muted">
          To split the rows into groups, add a column of names, such as red, white and black.
        </p>
      )}
    </div>
  );
}

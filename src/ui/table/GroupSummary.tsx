import { useState } from 'react';
import type { Grouping } from '../../core/doors/report.ts';
import { termsOf } from '../../describe/course.ts';
import { labelled, printerFor } from '../../describe/numbers.ts';
import { groupTableOf } from '../../state/groups.ts';
import { takeMean } from '../../state/means.ts';
import { useUnhurried } from '../controls/calm.ts';
import { Select } from '../fields/Field.tsx';
import { revealView } from './reveal-view.ts';

const MOST_GROUPS = 50;

const titleOf = ({ of, unit, by }: Grouping) => `${labelled(of, unit)} by ${by}`;

/** The statistics of the rows that share a label. Labels that only name their rows have none. */
export function GroupSummary({ index }: { index: number }) {
  const { report, worksheet } = useUnhurried();
  const [chosen, choose] = useState<string>();
  // The table of groups takes its place.
  const hasTable = (each: string) =>
    groupTableOf(worksheet, { each, part: worksheet.tables![index].part }) >= 0;
  const groupings =
    report?.groupings?.filter(
      ({ table, by, groups }) => table === index && by && !hasTable(by) && groups.some(({ n }) => n > 1),
    ) ?? [];
  const grouping = groupings.find((each) => titleOf(each) === chosen) ?? groupings.at(-1);
  if (!report || !grouping) return null;
  const print = printerFor(report);
  const { groups } = grouping;
  return (
    <div className="group-summary scrolls">
      <table aria-label={titleOf(grouping)}>
        <thead>
          <tr>
            <th scope="col">
              {groupings.length > 1 ? (
                <Select
                  aria-label="Statistics of"
                  value={titleOf(grouping)}
                  options={groupings.map((each) => [titleOf(each), titleOf(each)])}
                  onPick={choose}
                />
              ) : (
                titleOf(grouping)
              )}
            </th>
            {['n', `mean${termsOf(report).inBrackets}`, 's'].map((title) => (
              <th key={title} scope="col" className="numeric">
                {title}
              </th>
            ))}
            <th scope="col" className="numeric">
              {groups.length > 1 ? (
                <button className="quiet small" onClick={() => revealView({ view: 'statistics' })}>
                  Compare
                </button>
              ) : (
                <span className="unseen">Use</span>
              )}
            </th>
          </tr>
        </thead>
        <tbody>
          {groups.slice(0, MOST_GROUPS).map((group) => (
            <tr key={group.label}>
              <td>{group.label}</td>
              <td className="numeric">{group.n}</td>
              <td className="numeric">{group.n ? print.rounded(group.rounded) : '–'}</td>
              <td className="numeric">{print.number(group.sd, 3)}</td>
              <td className="numeric">
                <button
                  className="quiet small"
                  aria-label={`Use the mean of ${group.label}`}
                  title={`Adds the equation … = mean(${group.text})`}
                  disabled={!group.n}
                  onClick={() => takeMean({ ...group, of: grouping.of })}
                >
                  Use
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {groups.length > MOST_GROUPS && (
        <p className="muted table-remark">
          The first {MOST_GROUPS} of {groups.length} groups.
        </p>
      )}
    </div>
  );
}

/** What is said under a table: its columns' problems, the offer of trials, and what the headings cannot show. */
import { memo } from 'react';
import { flushSync } from 'react-dom';
import { listOf, type Problem } from '../../core/doors/report.ts';
import { hasValue, isWithin, type Table } from '../../core/doors/worksheet.ts';
import { rowsOf } from '../../state/rows.ts';
import { edit, setField } from '../../state/sheet.ts';
import { isUnused } from '../../state/table-headings.ts';
import { withImport } from '../../state/tables.ts';
import { offeredRuns, withRunJoined } from '../../state/trials.ts';
import { Name } from '../controls/Name.tsx';
import { Term } from '../controls/Popover.tsx';
import { useUnhurried } from '../controls/calm.ts';
import { Problems } from '../fields/Problems.tsx';
import { focusField, isOfPlanning, leftToSources } from '../fields/problems.ts';
import { takenNames } from './actions.ts';
import type { GridHeading } from './grid-columns.ts';

export function TrialsOffer({ index }: { index: number }) {
  const { worksheet } = useUnhurried();
  const offers = offeredRuns(worksheet, index, takenNames());
  const namesOf = (places: number[]) =>
    places.map((place) => worksheet.tables![index].columns[place].name).join(', ');
  const run = offers.find(({ places }) => !worksheet.tables![index].columns[places[0]].separate);
  if (!run) return null;
  function answer(isYes: boolean) {
    if (isYes) edit((current) => withRunJoined(current, index, run!));
    else setField(`tables.${index}.columns.${run!.places[0]}.separate`, true);
    focusField(`tables.${index}.cells`);
  }
  return (
    <p className="problem right">
      Are {namesOf(run.places)} repeated trials of one measurement?
      <button className="fix" onClick={() => answer(true)}>
        Yes, take their mean
      </button>
      <button className="fix" onClick={() => answer(false)}>
        No
      </button>
    </p>
  );
}

/** A new table offers to take the names that the equations are waiting for. */
export function ColumnsOffer({ index }: { index: number }) {
  const { worksheet, report } = useUnhurried();
  const { columns: own, each } = worksheet.tables![index];
  if (each || !own.every(isUnused)) return null;
  const waiting = rowsOf(worksheet, report).filter(
    (row) => row.role === 'needed' && !hasValue(worksheet.variables[row.index] ?? row),
  );
  if (waiting.length === 0) return null;
  function take() {
    const columns = waiting.map(({ name }) => ({ name, unit: '', values: [] }));
    flushSync(() => edit((current) => withImport(current, index, columns, takenNames())));
    focusField(`tables.${index}.columns.0.unit`);
  }
  return (
    <p className="problem right">
      Did you measure {listOf(waiting.map(({ name }) => name))} in each run?
      <button className="fix" onClick={take}>
        Yes, make {waiting.length > 1 ? 'them the columns' : 'it a column'}
      </button>
    </p>
  );
}

interface HeadingProps {
  index: number;
  name: string;
  place?: number;
  count: number;
  /** Only if it is edited at this heading. Otherwise the list of equations has its problems. */
  equation?: number;
  isUnfolded: boolean;
}

export const HeadingProblems = memo(function HeadingProblems({
  index,
  name,
  place = 0,
  count,
  equation,
  isUnfolded,
}: HeadingProps) {
  const owners = Array.from(
    { length: count },
    (_, step) => `tables.${index}.columns.${place + step}` as const,
  );
  // Trials share their unit and sources, so the first speaks for all.
  const isRepeat = ({ field }: Problem) => /\.(?:unit|sources)\b/.test(field!) && !isWithin(field, owners[0]);
  return (
    <div className="heading-problems">
      <Name name={name} />
      <div>
        {owners.map((owner) => (
          <Problems
            key={owner}
            within={owner}
            except={(problem) => isRepeat(problem) || leftToSources(isUnfolded)(problem)}
          />
        ))}
        {equation !== undefined && <Problems within={`equations.${equation}`} except={isOfPlanning} />}
      </div>
    </div>
  );
});

export function SharedErrors({ table, headings }: { table: Table; headings: GridHeading[] }) {
  const shared = headings.filter(({ places }) =>
    table.columns[places[0]]?.sources?.some((source) => source.shared),
  );
  return (
    shared.length > 0 && (
      <p className="muted table-remark">
        <Term of="same in every row">The same error in every row</Term>:{' '}
        {shared.map(({ name }) => name).join(', ')}
      </p>
    )
  );
}

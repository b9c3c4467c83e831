import { useEffect, useRef } from 'react';
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { withValueAt } from '../../core/doors/worksheet.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { edit, useSheet } from '../../state/sheet.ts';
import { measuredAlike, withoutHeading, type Heading } from '../../state/table-headings.ts';
import { IconButton } from '../controls/Icon.tsx';
import { Name } from '../controls/Name.tsx';
import { LabelledField } from '../fields/Field.tsx';
import { focusField } from '../fields/problems.ts';
import { Sources } from '../sources/SourceEditor.tsx';

const MOST_OFFERED = 4;

/** The one column whose details stand under its table. */
export const useUnfolded = create<{ table?: number; place?: number }>(() => ({}));

export const unfoldColumn = (table?: number, place?: number): void => useUnfolded.setState({ table, place });

/** The names of a table's other columns of numbers, typed or calculated, any of which could hold a ±. */
export function useSiblings(index: number, places: number[]): string[] {
  const typed = useSheet(
    useShallow(({ worksheet }) =>
      (worksheet.tables?.[index]?.columns ?? []).flatMap(({ name, labels }, place) =>
        labels || places.includes(place) ? [] : name,
      ),
    ),
  );
  const calculated = useAnalysis(
    useShallow(({ report }) =>
      (report?.columns ?? []).flatMap((each) =>
        each.table === index && each.index === undefined && !each.isCopy ? each.name : [],
      ),
    ),
  );
  return [...typed, ...calculated];
}

/** Gives a column's sources to another in the same unit. */
function SameFor({ index, place }: { index: number; place: number }) {
  const others = measuredAlike(
    useSheet((state) => state.worksheet),
    index,
    place,
  );
  function copyTo({ places }: Heading) {
    const path = `tables.${index}.columns.${places[0]}` as const;
    edit((worksheet) =>
      withValueAt(worksheet, `${path}.sources`, worksheet.tables![index].columns[place].sources),
    );
    focusField(`${path}.name`);
    unfoldColumn();
  }
  return (
    others.length > 0 && (
      <div className="actions">
        {others.slice(0, MOST_OFFERED).map((other) => (
          <button key={other.name} className="small" onClick={() => copyTo(other)}>
            Use the same for {other.name}
          </button>
        ))}
      </div>
    )
  );
}

export function ColumnDetails({ index, heading }: { index: number; heading: Heading }) {
  const { name, places } = heading;
  const owner = `tables.${index}.columns.${places[0]}` as const;
  const panel = useRef<HTMLDivElement>(null);
  const siblings = useSiblings(index, places).filter((each) => each !== name);
  useEffect(() => panel.current!.querySelector('select')!.focus(), []);
  function close() {
    focusField(`${owner}.name`);
    unfoldColumn();
  }
  function makeSingle() {
    edit((worksheet) => {
      const { unit = '', description, values, sources = [] } = worksheet.tables![index].columns[places[0]];
      const kept = sources.filter(({ column }) => !column).map(({ shared: _, ...source }) => source);
      const variable = {
        name,
        ...(description && { description }),
        unit,
        value: values[0] ?? '',
        sources: kept,
      };
      return withoutHeading({ ...worksheet, variables: [...worksheet.variables, variable] }, index, heading);
    });
    unfoldColumn();
  }
  return (
    <div ref={panel} className="unfolded stack" role="group" aria-label={`Column ${name}`}>
      <div className="heading-row">
        <h3>
          {places.length > 1 ? 'Each trial of' : 'Column'} <Name name={name} />
        </h3>
        <IconButton icon="close" label={`Close the details of ${name}`} onClick={close} />
      </div>
      <Sources owner={owner} columns={siblings} />
      <SameFor index={index} place={places[0]} />
      <div className="fields footer">
        <LabelledField
          path={`${owner}.description`}
          label="What it is, for graphs and the report"
          placeholder="length of the wire"
        />
        {places.length === 1 && (
          <button className="quiet small" onClick={makeSingle}>
            Keep only its first value
          </button>
        )}
      </div>
    </div>
  );
}

import { memo, type MouseEvent } from 'react';
import { flushSync } from 'react-dom';
import { nameKey, nameSpelling, signIn, toSuperscript } from '../../core/doors/notation.ts';
import {
  conventionsOf,
  withValueAt,
  type Column,
  type Equation,
  type PathTo,
  type Source,
  type Spread,
} from '../../core/doors/worksheet.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { withWayGiven } from '../../state/presets.ts';
import { currentWorksheet, edit, setField, useField, useSheet } from '../../state/sheet.ts';
import {
  atHeading,
  isUnused,
  nameGiven,
  readHeading,
  withFormula,
  withHeadingRenamed,
  type Heading,
} from '../../state/table-headings.ts';
import { withTrial } from '../../state/trials.ts';
import { Name } from '../controls/Name.tsx';
import { Field, Select } from '../fields/Field.tsx';
import { NameInput, objection } from '../fields/NameField.tsx';
import { UnitField } from '../fields/UnitField.tsx';
import { fieldId } from '../fields/problems.ts';
import { Reading, ResultUnit } from '../sheet/Equations.tsx';
import { IntervalField } from '../sheet/IntervalField.tsx';
import { unfoldColumn, useSiblings } from './ColumnDetails.tsx';
import { HeadingMenu } from './HeadingMenu.tsx';
import { takenNames } from './actions.ts';
import type { GridColumn, GridHeading } from './grid-columns.ts';

interface Part {
  index: number;
  heading: Heading;
}

function HeadingName({ index, heading }: Part) {
  const { name, places, equation } = heading;
  const owner = `tables.${index}.columns.${places[0]}` as const;
  function enter(text: string) {
    const taken = takenNames();
    taken.delete(nameKey(name));
    const { columns, part, each } = currentWorksheet().tables![index];
    const typed = readHeading(text, taken);
    if ('formula' in typed) {
      if (places.length !== 1 || (columns.length < 2 && !each) || !isUnused(columns[places[0]]))
        return 'Type a name here. A new formula goes in “+ column”.';
      return void edit((worksheet) =>
        withFormula(worksheet, index, typed.formula, places[0], useAnalysis.getState().report),
      );
    }
    const problem = objection(typed.name, name);
    if (problem) return problem;
    const owners: PathTo<Column | Equation>[] = places.length
      ? places.map((place) => `tables.${index}.columns.${place}` as const)
      : [`equations.${equation!}`];
    const given = owners.flatMap((path) => [
      [`${path}.unit`, typed.unit] as const,
      [`${path as PathTo<Column>}.sources`, places.length > 0 && typed.sources] as const,
    ]);
    edit((worksheet) =>
      given.reduce(
        (result, [path, value]) => (value ? withValueAt(result, path, value) : result),
        typed.name === name
          ? worksheet
          : withHeadingRenamed(
              withWayGiven(worksheet, [typed.name], part),
              index,
              heading,
              typed.name,
              taken,
            ),
      ),
    );
    return undefined;
  }
  return (
    <div className="heading-name">
      <NameInput
        id={places.length ? fieldId(`${owner}.name`) : undefined}
        aria-label={places.length ? `Name of column ${places[0] + 1}` : `Name of calculated column ${name}`}
        value={name}
        readOnly={!name && !places.length}
        onEnter={enter}
      />
    </div>
  );
}

function UnitAndInterval({ index, heading: { name, places } }: Part) {
  const owner = `tables.${index}.columns.${places[0]}` as const;
  const siblings = useSiblings(index, places);
  const setSources = (list: Source[], typedIn?: string) =>
    edit((worksheet) => withValueAt(worksheet, `${owner}.sources`, list), typedIn);
  const column = () => currentWorksheet().tables![index].columns[places[0]];
  /** Another column's name in the place of a ± means that it holds one for each row, and √N that these are counts. */
  function settleInterval() {
    const [{ interval, ...source } = { kind: 'interval' } as Source, ...rest] = column().sources ?? [];
    const holder = siblings.find((each) => nameKey(each) === nameKey(interval?.trim() ?? ''));
    if (holder) setSources([{ ...source, column: holder }, ...rest]);
    const root = nameSpelling(interval ?? '', (operand) => operand === name || /^n$/i.test(operand));
    if (root?.startsWith('sqrt_')) setSources([{ kind: 'count' }, ...rest]);
  }
  return (
    <>
      <div className="heading-unit">
        <UnitField path={`${owner}.unit`} label={`Unit of ${name}`} />
      </div>
      <div className="heading-interval" onBlur={settleInterval}>
        <span aria-hidden="true">±</span>
        <IntervalField
          owner={owner}
          name={name}
          placeholder={places.length > 1 ? 'each' : 'exact'}
          onSources={setSources}
          onUnfold={() => unfoldColumn(index, places[0])}
        />
      </div>
    </>
  );
}

/** An equation that is edited elsewhere too has its fields' ids there. */
function useIdOf(index: number, equation: number) {
  return useField(`equations.${equation}.table`) !== index && { id: undefined };
}

function CalculatedUnit({
  index,
  heading: { name, places, equation },
  power,
  isBare,
}: Part & Pick<GridColumn, 'power' | 'isBare'>) {
  return (
    <div className="heading-unit calculated">
      {power !== 0 && <span className="power">× 10{toSuperscript(power)}</span>}
      <ResultUnit
        index={equation!}
        label={`Unit of ${places.length ? 'the mean of ' : ''}${name || 'this column'}`}
        {...useIdOf(index, equation!)}
        {...(isBare && { placeholder: 'no unit' })}
      />
    </div>
  );
}

function Formula({ index, heading: { name, equation } }: Part) {
  const path = `equations.${equation!}` as const;
  const tex = useAnalysis(({ report }) => report?.equations[equation!]?.tex ?? '');
  const typed = useField(`${path}.text`) ?? '';
  const each = useField(`${path}.each`);
  // Once it is typed in here it stays here, whatever it gives on the way.
  const type = (text: string) =>
    edit(
      (worksheet) =>
        withValueAt(
          worksheet,
          path,
          atHeading(
            worksheet,
            index,
            { ...worksheet.equations[equation!], text },
            useAnalysis.getState().report,
          ),
        ),
      `${path}.text`,
    );
  return (
    <div className="heading-text">
      <code aria-hidden="true">
        <span>
          {nameGiven(typed) === name ? typed.slice(signIn(typed)) : typed}
          {each && `, for each ${each}`}
        </span>
      </code>
      <div className="opens">
        <Field
          path={`${path}.text`}
          label={`Formula of ${name || 'this column'}`}
          className="formula"
          placeholder="T = t/20"
          onType={type}
          {...useIdOf(index, equation!)}
        />
        <div className="when-open">
          <Reading tex={tex} isBlank={false} />
        </div>
      </div>
    </div>
  );
}

function SpreadChoice({ name }: { name: string }) {
  const spread = useSheet(({ worksheet }) => conventionsOf(worksheet).spread);
  return (
    <Select
      className="heading-spread"
      aria-label={`The ± of the mean of ${name}`}
      title="For every mean on this worksheet"
      value={spread}
      options={[
        ['standard-error', '± std error'],
        ['half-range', '± half range'],
      ]}
      onPick={(picked) => setField('spread', picked as Spread)}
    />
  );
}

const Doubt = () => (
  <span
    className="heading-doubt"
    role="img"
    aria-label="Provisional"
    title="Provisional, until a question is answered"
  >
    ?
  </span>
);

/** A group's key or parameter. Its name and unit are changed at the data's heading, or in the fit. */
export function GroupHeading({
  name,
  unit,
  fit,
  power,
  isProvisional,
}: Pick<GridHeading, 'name' | 'unit' | 'fit'> & Pick<GridColumn, 'power' | 'isProvisional'>) {
  return (
    <>
      <div className="heading-fixed">
        <b>
          <Name name={name} />
        </b>
      </div>
      {isProvisional && <Doubt />}
      <div className="heading-fixed">
        {power !== 0 && <span className="power">× 10{toSuperscript(power)}</span>}
        {unit}
      </div>
      {fit !== undefined && <div className="heading-fixed muted">from fit {fit + 1}</div>}
    </>
  );
}

interface Props
  extends
    Pick<GridColumn, 'kind' | 'power' | 'isBare' | 'isProvisional'>,
    Pick<Heading, 'name' | 'equation'> {
  index: number;
  /** The first of its `count` typed columns. */
  place: number;
  count: number;
}

/** Takes plain values, so that typing in a cell draws no heading again. */
export const HeadingFields = memo(function HeadingFields({
  index,
  kind,
  power,
  isBare,
  isProvisional,
  place,
  count,
  ...rest
}: Props) {
  const heading = { ...rest, places: Array.from({ length: count }, (_, step) => place + step) };
  const part = { index, heading };
  function addTrial({ currentTarget }: MouseEvent) {
    flushSync(() => edit((worksheet) => withTrial(worksheet, index, place, takenNames())));
    // The new trial has pushed the button along, and there may be another to add.
    currentTarget.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
  return (
    <>
      <HeadingName {...part} />
      {isProvisional && <Doubt />}
      {kind === 'labels' && <span className="heading-unit muted">labels</span>}
      {(kind === 'measured' || kind === 'mean') && <UnitAndInterval {...part} />}
      {kind === 'mean' && (
        <>
          {heading.places.map((each, step) => (
            <span key={each} className="heading-trial">
              {step + 1}
            </span>
          ))}
          <span className="heading-mean-title">mean</span>
        </>
      )}
      {(kind === 'mean' || kind === 'formula') && <CalculatedUnit {...part} power={power} isBare={isBare} />}
      {kind === 'mean' && <SpreadChoice name={heading.name} />}
      {kind === 'formula' && <Formula {...part} />}
      <div className="heading-buttons">
        {(kind === 'measured' || kind === 'mean') && (
          <button className="quiet" aria-label={`+ trial of ${heading.name}`} onClick={addTrial}>
            + trial
          </button>
        )}
        <HeadingMenu {...part} />
      </div>
    </>
  );
});

import { useId, useState } from 'react';
import { halfLastDigit, numberText } from '../../core/doors/notation.ts';
import { valueAt, type Column, type PathTo, type Source, type Variable } from '../../core/doors/worksheet.ts';
import { SOURCE_WORDS } from '../../describe/wording.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { lockAt } from '../../state/locks.ts';
import { useField, useSheet } from '../../state/sheet.ts';
import { Field, type FieldProps } from '../fields/Field.tsx';

interface Props {
  /** The path of the variable or column. */
  owner: PathTo<Variable | Column>;
  name: string;
  placeholder?: string;
  onSources(sources: Source[], typedIn: string): void;
  onUnfold(): void;
}

export const isPlain = (sources: Source[]): boolean =>
  sources.length === 0 || (sources.length === 1 && sources[0].kind === 'interval' && !sources[0].column);

/** Enough of a long column to show its last digit. */
const MOST_CELLS = 50;

/** While it is blank and has the focus, it offers half the last digit that was typed. It never assumes it. */
function PlainInterval({
  owner,
  onType,
  ...rest
}: Omit<FieldProps, 'path'> & { owner: PathTo<Variable | Column>; onType(interval: string): void }) {
  const id = useId();
  const path = `${owner}.sources.0.interval` as const;
  const [hasFocus, setFocus] = useState(false);
  const offer = useSheet(({ worksheet }) => {
    if (!hasFocus || valueAt(worksheet, path) || lockAt(worksheet, path)) return undefined;
    const { value = '', values = [value] } = (valueAt(worksheet, owner) ?? {}) as Partial<Variable & Column>;
    return halfLastDigit(values.slice(0, MOST_CELLS), worksheet.decimal);
  });
  return (
    <>
      <Field
        path={path}
        {...rest}
        {...(offer && { 'aria-describedby': id })}
        onType={onType}
        onFocus={() => setFocus(true)}
        onBlur={() => setFocus(false)}
        onKeyDown={({ key }) => key === 'ArrowRight' && offer && onType(offer)}
        data-stop
      />
      {offer && (
        <button
          id={id}
          className="offer"
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => onType(offer)}
        >
          Use <b>± {offer}</b>, half the last digit <kbd aria-label="with the right arrow key">→</kbd>
        </button>
      )}
    </>
  );
}

/** The ± of a row: a field while there is just one plain interval, and otherwise the total, which leads to its sources. */
export function IntervalField({ owner, name, placeholder = 'exact', onSources, onUnfold }: Props) {
  const sources = useField(`${owner}.sources`) ?? [];
  const total = useAnalysis(({ report }) => {
    const variable = report?.variables.find(({ index }) => `variables.${index}` === owner);
    return variable && numberText(variable.interval, 2, report!.decimal);
  });
  const path = `${owner}.sources.0.interval` as const;
  if (isPlain(sources)) {
    return (
      <PlainInterval
        owner={owner}
        label={`Interval of ${name}`}
        placeholder={placeholder}
        onType={(interval) => onSources([{ ...sources[0], kind: 'interval', interval }], path)}
      />
    );
  }
  const origin =
    sources.length > 1 ? `${sources.length} sources` : (sources[0].column ?? SOURCE_WORDS[sources[0].kind]);
  return (
    <button
      className="computed"
      aria-label={`Interval of ${name}: ${total ?? origin}. Show its sources`}
      onClick={onUnfold}
    >
      {total ?? origin}
    </button>
  );
}

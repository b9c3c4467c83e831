import { useRef, useState, type ComponentProps } from 'react';
import { freeName, isLabel, nameKey } from '../../core/doors/notation.ts';
import { quote } from '../../core/doors/report.ts';
import { namesInUse, renamed, type Column, type PathTo, type Variable } from '../../core/doors/worksheet.ts';
import { withWayGiven } from '../../state/presets.ts';
import { currentWorksheet, edit, useField } from '../../state/sheet.ts';
import { partOnShow } from '../../state/shown-part.ts';
import { RAW_TEXT } from './Field.tsx';
import { expandGreek } from './greek.ts';
import { fieldId } from './problems.ts';

/** Why `name` cannot take the place of `old`. */
export function objection(name: string, old: string): string | undefined {
  if (!isLabel(name) || /^pi$/.test(name))
    return `${quote(name)} cannot be a name. Start with a letter, then use letters, digits and _.`;
  const part = partOnShow(currentWorksheet());
  const taken = namesInUse(withWayGiven(currentWorksheet(), [name], part), part, old);
  return nameKey(name) !== nameKey(old) && taken.has(nameKey(name))
    ? `${name} is already in use. Each needs a name of its own, such as ${freeName(name, taken)}.`
    : undefined;
}

const scrollTo = (element: HTMLElement | null) => element?.scrollIntoView({ block: 'nearest' });

interface Props extends Omit<ComponentProps<'input'>, 'value'> {
  value: string;
  /** Acts on the text, or returns what is wrong with it. */
  onEnter(text: string): string | undefined;
}

/** A field whose text takes effect on Enter or when it is left, as a name must: each keystroke would be a renaming. */
export function NameInput({ value, onEnter, ...rest }: Props) {
  const [draft, setDraft] = useState<string>();
  const [message, setMessage] = useState<string>();
  // Enter also moves the focus on, so the text can be entered again before the change has been rendered.
  const pending = useRef<string>(undefined);
  function settle(problem?: string) {
    setMessage(problem);
    if (!problem) setDraft(undefined);
  }
  function commit(): boolean {
    const text = pending.current?.trim() ?? value;
    pending.current = undefined;
    const problem = text === value ? undefined : onEnter(text);
    if (problem) pending.current = text;
    settle(problem);
    return !problem;
  }
  return (
    <>
      <input
        className="name"
        aria-invalid={message !== undefined}
        value={draft ?? value}
        {...RAW_TEXT}
        {...rest}
        onChange={({ target }) => {
          expandGreek(target);
          setDraft((pending.current = target.value));
        }}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key === 'Enter' && !commit()) event.stopPropagation();
          if (event.key !== 'Escape') return;
          pending.current = undefined;
          settle();
        }}
      />
      {message && (
        <span ref={scrollTo} className="problem error name-problem" role="alert">
          {message}
        </span>
      )}
    </>
  );
}

/** Renames a variable, and its mentions in the equations. */
export function NameField({ owner, label }: { owner: PathTo<Variable | Column>; label: string }) {
  const name = useField(`${owner}.name`) ?? '';
  function rename(wanted: string) {
    const problem = objection(wanted, name);
    if (!problem)
      edit((worksheet) =>
        renamed(withWayGiven(worksheet, [wanted], partOnShow(worksheet)), `${owner}.name`, wanted),
      );
    return problem;
  }
  return <NameInput id={fieldId(`${owner}.name`)} aria-label={label} value={name} onEnter={rename} />;
}

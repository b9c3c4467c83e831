import { useId, useState, type ComponentProps, type ReactNode } from 'react';
import { splitList } from '../../core/doors/notation.ts';
import { isWithin, type Path, type PathTo } from '../../core/doors/worksheet.ts';
import { setField, stopTyping, typeInField, useField } from '../../state/sheet.ts';
import { useGivenProps } from './given.ts';
import { expandGreek } from './greek.ts';
import { fieldId, problemId, useProblems } from './problems.ts';

export const RAW_TEXT = {
  autoComplete: 'off',
  autoCapitalize: 'off',
  autoCorrect: 'off',
  spellCheck: false,
} as const;

export interface FieldProps extends Omit<ComponentProps<'input'>, 'onChange' | 'value'> {
  /** Its place in the worksheet. */
  path: PathTo<string>;
  label?: string;
  /** Takes the place of storing the text at `path`. */
  onType?(text: string): void;
}

/** What ties a control to the problems at its path. */
function useProblemProps(path: Path) {
  const problems = useProblems(({ field }) => isWithin(field, path));
  const isInvalid = problems.some(({ severity, code }) => severity === 'error' && code !== 'missing-value');
  return {
    id: fieldId(path),
    'aria-invalid': isInvalid || undefined,
    'aria-describedby': problems.length ? problemId(problems[0].field!) : undefined,
  };
}

/** A text field of the worksheet. */
export function Field({ path, label, onType, onBlur, ...rest }: FieldProps) {
  return (
    <input
      value={useField(path) ?? ''}
      aria-label={label}
      {...RAW_TEXT}
      {...useProblemProps(path)}
      {...rest}
      {...useGivenProps(path)}
      onChange={({ target }) => {
        expandGreek(target);
        if (onType) onType(target.value);
        else typeInField(path, target.value);
      }}
      onBlur={(event) => {
        onBlur?.(event);
        // Later, so that a message appearing does not move a button out from under the click that left the field.
        if (event.relatedTarget instanceof HTMLInputElement) stopTyping();
      }}
    />
  );
}

/** A list of numbers, typed or pasted in any layout. The text stays as typed while it has the focus. */
export function ListField({
  path,
  onList = (list) => typeInField(path, list),
  placeholder,
}: {
  path: PathTo<string[]>;
  onList?(list: string[]): void;
  placeholder: string;
}) {
  const list = useField(path) ?? [];
  const [draft, setDraft] = useState<{ text: string; entries: string }>();
  const entries = list.join('; ');
  return (
    <textarea
      rows={2}
      value={draft?.entries === entries ? draft.text : entries}
      placeholder={placeholder}
      {...RAW_TEXT}
      {...useProblemProps(path)}
      {...useGivenProps(path)}
      onChange={({ target: { value } }) => {
        setDraft({ text: value, entries: splitList(value).join('; ') });
        onList(splitList(value));
      }}
      onBlur={() => setDraft(undefined)}
    />
  );
}

type Options = readonly (readonly [value: string, label: string])[];

export function Select({
  options,
  onPick,
  ...rest
}: { options: Options; onPick(value: string): void } & ComponentProps<'select'>) {
  return (
    <select {...rest} onChange={({ target }) => onPick(target.value)}>
      {options.map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

/** A choice stored in the worksheet. The blank option removes the field. */
export function Choice({
  path,
  options,
  fallback = '',
  label,
}: {
  path: PathTo<string>;
  options: Options;
  fallback?: string;
  label?: string;
}) {
  return (
    <Select
      value={useField(path) ?? fallback}
      aria-label={label}
      options={options}
      onPick={(value) => setField(path, value || undefined)}
      {...useProblemProps(path)}
    />
  );
}

export function Checkbox({
  checked,
  onToggle,
  children,
}: {
  checked: boolean;
  onToggle(checked: boolean): void;
  children: ReactNode;
}) {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={({ target }) => onToggle(target.checked)} />
      <span>{children}</span>
    </label>
  );
}

export function Labelled({ label, children }: { label: ReactNode; children: ReactNode }) {
  return (
    <label className="labelled">
      <span>{label}</span>
      {children}
    </label>
  );
}

export const LabelledField = ({ label, ...rest }: FieldProps) => (
  <Labelled label={label}>
    <Field {...rest} />
  </Labelled>
);

/** For a label that holds a button, which may not stand inside a `label`. */
export function Explained({ label, children }: { label: ReactNode; children: ReactNode }) {
  const id = useId();
  return (
    <div className="labelled" role="group" aria-labelledby={id}>
      <span id={id}>{label}</span>
      {children}
    </div>
  );
}

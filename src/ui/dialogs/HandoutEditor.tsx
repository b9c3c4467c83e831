import { useMemo } from 'react';
import { idOf } from '../../core/doors/notation.ts';
import {
  conventionsOf,
  isAskFor,
  itemsOf,
  passagePlaces,
  type Ask,
  type Handout,
  type Item,
  type Worksheet,
} from '../../core/doors/worksheet.ts';
import { COURSE_WORDS } from '../../describe/course.ts';
import { passageLabel } from '../../describe/wording.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { planOf } from '../../state/handout.ts';
import { rowsOf, withRows } from '../../state/rows.ts';
import { edit, useSheet } from '../../state/sheet.ts';
import { Name } from '../controls/Name.tsx';
import { Checkbox, Labelled, LabelledField, Select } from '../fields/Field.tsx';
import { CourseRules } from './Settings.tsx';
import '../styles/handout.css';

const PARTS: Record<Item['kind'], [Ask['part'], string][]> = {
  variable: [
    ['value', 'Student gives the value'],
    ['both', 'Student gives value and ±'],
  ],
  column: [
    ['value', 'Student gives the values'],
    ['both', 'Student gives values and ±'],
  ],
  labels: [['value', 'Student gives the labels']],
  equation: [['equation', 'Student writes the equation']],
};

/** The worksheet with a row for each name that it needs, what it can ask for, and what it does ask for. */
function draftOf(typed: Worksheet, report = useAnalysis.getState().report) {
  const rows = [undefined, ...(typed.parts ?? []).map(({ name }) => name)].flatMap((part) =>
    rowsOf(typed, report, { part }).flatMap((row) => (row.role === 'needed' ? { ...row, part } : [])),
  );
  const worksheet = withRows(typed, rows);
  const isNeeded = ({ kind, name }: Item) =>
    kind !== 'variable' || rows.some((row) => idOf(row.name, row.part) === idOf(name));
  const items = itemsOf(worksheet).filter((item) => item.hasValue || isNeeded(item));
  return { worksheet, items, handout: planOf(worksheet.handout, items) };
}

export function useDraft() {
  const worksheet = useSheet((state) => state.worksheet);
  const report = useAnalysis((state) => state.report);
  return useMemo(() => draftOf(worksheet, report), [worksheet, report]);
}

/** The choices are kept in the instructor's own worksheet, which loses none of its data. */
const revise = (change: (handout: Handout) => Partial<Handout>, typedIn?: string) =>
  edit((worksheet) => {
    const { handout } = draftOf(worksheet);
    return { ...worksheet, handout: { ...handout, ...change(handout) } };
  }, typedIn);

function AskRow({ item, ask }: { item: Item; ask?: Ask }) {
  const what = item.kind === 'equation' ? `the equation for ${item.name}` : item.name;
  const set = (next: Ask | undefined, typedIn?: string) =>
    revise(
      ({ asks }) => ({ asks: [...asks.filter((each) => !isAskFor(item, each)), ...(next ? [next] : [])] }),
      typedIn,
    );
  return (
    <li>
      <span>
        <Name name={item.name} />
        {item.kind === 'equation' && ' = …'}
      </span>
      <Select
        aria-label={`Who gives ${what}`}
        value={ask?.part ?? ''}
        options={[...(item.hasValue ? [['', 'Given'] as const] : []), ...PARTS[item.kind]]}
        onPick={(part) => set(part ? { ...ask, name: item.name, part: part as Ask['part'] } : undefined)}
      />
      {ask && (
        <input
          aria-label={`Prompt for ${what}`}
          placeholder="Prompt: what to do, and how"
          value={ask.prompt ?? ''}
          onChange={({ target }) => set({ ...ask, prompt: target.value }, `handout.${item.paths[0]}`)}
        />
      )}
    </li>
  );
}

export function HandoutEditor() {
  const { worksheet, items, handout } = useDraft();
  const results = items.filter(({ kind }) => kind === 'equation').map(({ name }) => [name, name] as const);
  return (
    <>
      <ul className="asks" aria-label="What is given, and what is asked for">
        {items.map((item) => (
          <AskRow key={item.paths[0]} item={item} ask={handout.asks.find((ask) => isAskFor(item, ask))} />
        ))}
      </ul>
      <div className="actions spread inline">
        <Checkbox
          checked={Boolean(handout.holdBack)}
          onToggle={(holdBack) => revise(() => ({ holdBack: holdBack || undefined }))}
        >
          Hold the result back until the student has tried their own
        </Checkbox>
        {results.length > 1 && (
          <Labelled label="The lab’s result">
            <Select
              value={handout.result ?? ''}
              options={[['', 'The final one'], ...results]}
              onPick={(result) => revise(() => ({ result: result || undefined }))}
            />
          </Labelled>
        )}
      </div>
      <details>
        <summary>Ask for a paragraph in the report</summary>
        <div className="stack tight">
          {passagePlaces(worksheet).map((place) => (
            <LabelledField
              key={place.path}
              path={`${place.path}.prompt`}
              label={passageLabel(place)}
              placeholder="Prompt: what to write about"
            />
          ))}
        </div>
      </details>
      <details>
        <summary>Conventions: {COURSE_WORDS[conventionsOf(worksheet).course].label}</summary>
        <div className="stack tight">
          <CourseRules />
        </div>
      </details>
    </>
  );
}

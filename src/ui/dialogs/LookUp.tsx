import { useEffect, useRef, useState, type KeyboardEvent } from 'react';
import { search, type Entry } from '../../examples/search.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { withEquation } from '../../state/fit-results.ts';
import {
  blankNames,
  conditionsIn,
  nameFor,
  withCondition,
  withVariable,
  type Condition,
} from '../../state/look-up.ts';
import { tell } from '../../state/notices.ts';
import { edit, useSheet } from '../../state/sheet.ts';
import { partOnShow } from '../../state/shown-part.ts';
import { useView } from '../../state/view.ts';
import { closeDialog, Dialog } from '../controls/Dialog.tsx';
import { Name } from '../controls/Name.tsx';
import { Labelled, RAW_TEXT, Select } from '../fields/Field.tsx';

const MOST_SHOWN = 40;
const CONDITIONS: [Condition, string][] = [
  ['T', 'At temperature'],
  ['p', 'At pressure'],
];

/** The arrows go between the box and what it found, and Enter in the box takes the first. */
function moveOn(event: KeyboardEvent<HTMLElement>): void {
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('input, li button')];
  const at = stops.indexOf(event.target as HTMLElement);
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (at >= 0 && step) stops[at + step]?.focus();
  else if (at === 0 && event.key === 'Enter') stops[1]?.click();
  else return;
  event.preventDefault();
}

export default function LookUp() {
  const worksheet = useSheet((state) => state.worksheet);
  const report = useAnalysis((state) => state.report);
  const lookingUp = useView((view) => view.lookingUp);
  const [query, setQuery] = useState('');
  const [picked, setPicked] = useState<Partial<Record<Condition | 'name', string>>>({
    name: lookingUp,
  });
  const box = useRef<HTMLInputElement>(null);
  useEffect(() => box.current!.focus(), []);

  const conditions = (condition: Condition) => conditionsIn(report, condition, partOnShow(worksheet));
  const blank = blankNames(worksheet, report);
  const nameOf = (entry: Entry) => picked.name || nameFor(entry.names, worksheet, report);
  const conditionOf = (condition: Condition) =>
    picked[condition] ?? conditions(condition)[0] ?? nameFor([condition], worksheet, report);
  const textOf = (entry: Extract<Entry, { call: string }>) =>
    `${nameOf(entry)} = ${entry.call}(${entry.formula ?? (entry.takes as Condition[]).map(conditionOf).join(', ')})`;

  const { entries, advice } = search(query);
  const isWanted = ({ names }: Entry) => names.some((name) => blank.includes(name));
  const shown = (
    query.trim() ? entries : entries.toSorted((a, b) => Number(isWanted(b)) - Number(isWanted(a)))
  ).slice(0, MOST_SHOWN);

  function insert(entry: Entry) {
    const name = nameOf(entry);
    edit((before) => {
      if ('variable' in entry) return withVariable(before, { ...entry.variable, name });
      const untyped = (entry.takes as Condition[]).filter((each) => conditions(each).length === 0);
      return untyped.reduce(
        (sheet, each) => withCondition(sheet, each, conditionOf(each)),
        withEquation(before, { text: textOf(entry) }),
      );
    });
    closeDialog();
    tell(`${entry.title} is now ${name}.`);
  }
  const choice = (key: Condition | 'name', label: string, options: [string, string][]) => (
    <Labelled key={key} label={label}>
      <Select
        value={picked[key] ?? options[0][0]}
        options={options}
        onPick={(value) => setPicked({ ...picked, [key]: value })}
      />
    </Labelled>
  );
  const choices = [
    ...(blank.length
      ? [
          choice('name', 'Use it for', [
            ['', 'Its usual name'],
            ...blank.map((name): [string, string] => [name, name]),
          ]),
        ]
      : []),
    ...CONDITIONS.flatMap(([condition, label]) => {
      const names = conditions(condition);
      const matters =
        names.length > 1 && shown.some((entry) => 'takes' in entry && entry.takes.includes(condition));
      return matters
        ? choice(
            condition,
            label,
            names.map((name) => [name, name]),
          )
        : [];
    }),
  ];

  return (
    <Dialog title="Look up a value">
      <div className="look-up stack" role="presentation" onKeyDown={moveOn}>
        <Labelled label="A constant, a chemical, or a property of water or air">
          <input
            ref={box}
            type="search"
            value={query}
            placeholder="Planck, CuSO4·5H2O, water viscosity…"
            {...RAW_TEXT}
            onChange={({ target }) => setQuery(target.value)}
          />
        </Labelled>
        {choices.length > 0 && <div className="fields">{choices}</div>}
        <p className={shown.length ? 'unseen' : 'muted'} role="status">
          {shown.length
            ? `${entries.length} found`
            : (advice ??
              'Nothing here matches. Any chemical can be found by its formula, such as Al2(SO4)3.')}
        </p>
        <ul className="choices">
          {shown.map((entry) => (
            <li key={entry.title}>
              <button onClick={() => insert(entry)}>
                <b>{entry.title}</b>
                <span>
                  <Name name={nameOf(entry)} /> = {entry.figure(worksheet.decimal)}
                </span>
                <span className="muted">
                  {'call' in entry && (
                    <>
                      <code>{textOf(entry)}</code> ·{' '}
                    </>
                  )}
                  {entry.source}
                </span>
              </button>
            </li>
          ))}
        </ul>
      </div>
    </Dialog>
  );
}

import { memo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useShallow } from 'zustand/react/shallow';
import { COLUMN_FUNCTIONS, GREEK, partOf, withoutPart } from '../../core/doors/notation.ts';
import { listOf } from '../../core/doors/report.ts';
import { withValueAt, type PathTo } from '../../core/doors/worksheet.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { solvedFor } from '../../state/rows.ts';
import {
  append,
  currentWorksheet,
  edit,
  setField,
  typeInField,
  useField,
  usePart,
  useSheet,
} from '../../state/sheet.ts';
import { listedEquations } from '../../state/table-formulas.ts';
import { withResultUnit } from '../../state/units.ts';
import { show } from '../../state/view.ts';
import { IconButton } from '../controls/Icon.tsx';
import { Popover } from '../controls/Popover.tsx';
import { Tex } from '../controls/Tex.tsx';
import { Field, Labelled, LabelledField, Select, type FieldProps } from '../fields/Field.tsx';
import { Problems } from '../fields/Problems.tsx';
import { UnitField } from '../fields/UnitField.tsx';
import { insertAtCaret } from '../fields/greek.ts';
import { fieldId, focusField, isOfPlanning } from '../fields/problems.ts';
import { StartParts } from '../parts/StartParts.tsx';
import { EachField } from './EachField.tsx';

/** The equation as it was read. While it cannot be read, the last reading stays, dimmed. */
export function Reading({ tex, isBlank }: { tex: string; isBlank: boolean }) {
  const [last, setLast] = useState(tex);
  if ((tex || isBlank) && tex !== last) setLast(tex);
  return <div className={tex ? 'reading' : 'reading stale'}>{last && <Tex tex={last} />}</div>;
}

function EquationOptions({ index, onRemove }: { index: number; onRemove(): void }) {
  const path = `equations.${index}` as const;
  const {
    gives = [],
    needs = [],
    implicit,
    system,
  } = useAnalysis(({ report }) => report?.equations[index]) ?? {};
  const part = usePart();
  const names = [...gives, ...needs].filter((id) => partOf(id) === part);
  return (
    <div className="unfolded fields">
      <Labelled label={system ? 'Unknown to report here' : 'Solve for'}>
        <Select
          value={gives[0] ?? ''}
          options={[...(gives.length ? [] : ['']), ...names].map((id) => [id, withoutPart(id)])}
          onPick={(name) => edit((worksheet) => solvedFor(worksheet, index, name))}
        />
      </Labelled>
      <EachField index={index} />
      {implicit && <LabelledField path={`${path}.guess`} label="Starting guess" placeholder="optional" />}
      <StartParts />
      <button className="quiet danger" onClick={onRemove}>
        Remove this equation
      </button>
    </div>
  );
}

export function ResultUnit({ index, ...rest }: { index: number } & Partial<FieldProps>) {
  const path = `equations.${index}` as const;
  const shown = useAnalysis(
    ({ answers }) => answers.find(({ result }) => result.equation === index)?.result.unit ?? '',
  );
  const before = useRef('');
  function type(unit: string) {
    const equation = withResultUnit(
      currentWorksheet().equations[index] ?? { text: '' },
      before.current,
      unit,
    );
    edit((worksheet) => withValueAt(worksheet, path, equation), `${path}.unit`);
  }
  return (
    <UnitField
      path={`${path}.unit`}
      label={`Unit of result ${index + 1}`}
      placeholder={shown || 'unit'}
      onFocus={() => (before.current = shown)}
      onType={type}
      {...rest}
    />
  );
}

const EquationRow = memo(function EquationRow({ index, isFirst }: { index: number; isFirst: boolean }) {
  const path = `equations.${index}` as const;
  const [isUnfolded, setUnfolded] = useState(false);
  const tex = useAnalysis(({ report }) => report?.equations[index]?.tex ?? '');
  const together = useAnalysis(({ report }) => {
    const system = report?.equations[index]?.system;
    return system?.at(-1) === index && listOf(system.map((each) => each + 1));
  });
  const isBlank = !useField(`${path}.text`)?.trim();
  function remove() {
    setField(path, undefined);
    setUnfolded(false);
  }
  return (
    <div className="equation">
      <div className="equation-row">
        <Field
          path={`${path}.text`}
          label={`Equation ${index + 1}`}
          className="formula"
          placeholder={isFirst ? 'Type an equation, like ρ = m / V' : 'Another equation'}
          data-stop
        />
        <span className="muted">in</span>
        <ResultUnit index={index} />
        <IconButton
          icon="more"
          label={`More about equation ${index + 1}`}
          aria-expanded={isUnfolded}
          onClick={() => setUnfolded(!isUnfolded)}
        />
      </div>
      <Reading tex={tex} isBlank={isBlank} />
      {together && <p className="remark together">Equations {together} are solved together.</p>}
      <Problems within={path} except={isOfPlanning} />
      {isUnfolded && <EquationOptions index={index} onRemove={remove} />}
    </div>
  );
});

const SYMBOLS = [...GREEK.values(), '√', '²', '³', '°'];

export function Equations() {
  const count = useSheet(({ worksheet }) => worksheet.equations.length);
  const listed = useSheet(useShallow(({ worksheet }) => listedEquations(worksheet)));
  const lastUsed = useRef<HTMLInputElement>(null);
  function add() {
    if (listed[0] < count) flushSync(() => append('equations', { text: '' }));
    focusField(`equations.${count}.text`);
  }
  function insert(symbol: string) {
    const input = lastUsed.current?.isConnected
      ? lastUsed.current
      : (document.getElementById(fieldId(`equations.${listed.at(-1)}.text`)) as HTMLInputElement | null);
    if (!input) return append('equations', { text: symbol });
    insertAtCaret(input, symbol);
    typeInField(input.id.slice(fieldId('').length) as PathTo<string>, input.value);
  }
  return (
    <section
      className="card"
      aria-labelledby="equations"
      onFocus={({ target }) =>
        target.matches('.formula') && (lastUsed.current = target as Element as HTMLInputElement)
      }
    >
      <div className="heading-row">
        <h2 id="equations">Equations</h2>
        <div className="actions">
          <Popover trigger="Symbols" className="quiet small">
            <span className="symbols">
              {SYMBOLS.map((symbol) => (
                <button key={symbol} className="quiet square" onClick={() => insert(symbol)}>
                  {symbol}
                </button>
              ))}
            </span>
            Or type <kbd>\theta</kbd> for θ. Write <kbd>T_a</kbd> for a subscript, <kbd>x^2</kbd> for a power,
            and a space or <kbd>*</kbd> to multiply. You can use <kbd>pi</kbd>, <kbd>sqrt</kbd>,{' '}
            <kbd>sin</kbd>, <kbd>asin</kbd>, <kbd>exp</kbd>, <kbd>ln</kbd>, <kbd>log10</kbd> and their kin. On
            a table’s columns:
            <span className="column-functions" role="group" aria-label="Functions of columns" tabIndex={0}>
              {Object.values(COLUMN_FUNCTIONS).map(({ example, about }) => (
                <span key={example}>
                  <kbd>{example}</kbd> {about}
                </span>
              ))}
            </span>
          </Popover>
          <button
            className="quiet small"
            title="Constants, molar masses, water and air"
            onClick={() => show({ dialog: 'lookUp' })}
          >
            Look up
          </button>
          <button className="quiet small" onClick={add}>
            + Equation
          </button>
        </div>
      </div>
      {listed.map((index) => (
        <EquationRow key={index} index={index} isFirst={index === listed[0]} />
      ))}
    </section>
  );
}

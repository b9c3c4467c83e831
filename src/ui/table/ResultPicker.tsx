import { resolved, withoutPart, writtenIn } from '../../core/doors/notation.ts';
import { printerFor } from '../../describe/numbers.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { useField } from '../../state/sheet.ts';
import { Name } from '../controls/Name.tsx';
import type { GridEditing } from './useGridEditing.ts';

const MOST_OFFERED = 24;

/** The name that is being typed at the end of a formula. */
const LAST_NAME = /\p{L}[\p{L}\d_.]*$|$/u;

/** The single values that a cell's formula can name, as far as they go on from what has been typed. */
export function ResultPicker({ index, editing }: { index: number; editing: GridEditing }) {
  const report = useAnalysis((state) => state.report);
  const part = useField(`tables.${index}.part`);
  if (!report) return null;
  const { text } = editing;
  const { 0: begun, index: start } = LAST_NAME.exec(text)!;
  const all = [
    ...report.results.flatMap((result) => (result.kind === 'estimate' ? result : [])),
    ...report.variables.toSorted((a, b) => Number(a.fit === undefined) - Number(b.fit === undefined)),
  ];
  const offered = all
    .map((each) => ({ ...each, name: writtenIn(part, each.id) }))
    // One of the whole lab's cannot be named where the part has its own.
    .filter(({ id, name }) => resolved(name, part, (other) => all.some((each) => each.id === other)) === id)
    .filter(({ name }) => name.startsWith(begun) || withoutPart(name).startsWith(begun));
  const before = text.slice(0, start);
  const pick = (name: string) =>
    before.trim() === '=' ? editing.enter(`=${name}`) : editing.type(before + name);
  return (
    <div className="result-picker" role="group" aria-label="Results for this cell">
      {offered.slice(0, MOST_OFFERED).map(({ id, name, rounded, unit }) => (
        // The cell keeps the focus. By keyboard, the name is typed.
        <button
          key={id}
          className="small"
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => pick(name)}
        >
          <Name name={name} /> <span className="muted">= {printerFor(report).rounded(rounded, unit)}</span>
        </button>
      ))}
      <span className="muted">
        {offered.length > MOST_OFFERED
          ? 'Type a name’s first letters for more.'
          : 'Pick a result, or type a formula. The cell follows it, with its errors.'}
      </span>
    </div>
  );
}

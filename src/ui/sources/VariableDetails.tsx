import { idOf } from '../../core/doors/notation.ts';
import { nameIn, withValueAt, type Worksheet } from '../../core/doors/worksheet.ts';
import { tell } from '../../state/notices.ts';
import { withVariableInLab } from '../../state/parts.ts';
import { asColumn } from '../../state/rows.ts';
import { append, currentWorksheet, edit, undo, usePart, useSheet } from '../../state/sheet.ts';
import { Labelled, LabelledField } from '../fields/Field.tsx';
import { NameField } from '../fields/NameField.tsx';
import { Sources } from './SourceEditor.tsx';

export default function VariableDetails({
  index,
  name,
  onGone,
}: {
  index: number;
  name: string;
  /** Called as the row is taken away, since the next one moves into its place. */
  onGone(): void;
}) {
  const owner = `variables.${index}` as const;
  const part = usePart();
  const other = useSheet(({ worksheet }) => {
    const others = worksheet.variables.filter(
      (each) => idOf(each.name, each.part ?? part) !== idOf(name, part) && each.sources?.length,
    );
    const found = others.find((each) => each.part === part) ?? others[0];
    return found && nameIn(part, { ...found, id: idOf(found.name, found.part) });
  });
  function share() {
    const moved = withVariableInLab(currentWorksheet(), index);
    if (typeof moved === 'string') return tell(moved);
    takeAway(() => moved);
    tell(`${name} now belongs to the whole lab, and every part can use it.`, { label: 'Undo', run: undo });
  }
  function takeAway(change: (worksheet: Worksheet) => Worksheet) {
    edit(change);
    onGone();
  }
  return (
    <div className="unfolded stack">
      <Sources owner={owner} />
      <LabelledField
        path={`${owner}.description`}
        label="What it is, for the report"
        placeholder="mass of the flask"
        spellCheck
      />
      <div className="actions footer">
        <Labelled label="Name">
          <NameField owner={owner} label={`Rename ${name}`} />
        </Labelled>
        <button className="quiet small" onClick={() => takeAway((worksheet) => asColumn(worksheet, index))}>
          Make it a column
        </button>
        {part && (
          <button className="quiet small" onClick={share}>
            Move to the whole lab
          </button>
        )}
        {other && (
          <button
            className="quiet small"
            onClick={() => append('correlations', { between: [name, other], r: '0' })}
          >
            Correlate
          </button>
        )}
        <button
          className="quiet small danger"
          onClick={() => takeAway((worksheet) => withValueAt(worksheet, owner, undefined))}
        >
          Remove
        </button>
      </div>
    </div>
  );
}

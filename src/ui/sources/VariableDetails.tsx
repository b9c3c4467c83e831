import { asColumn } from '../../state/rows.ts';
import { append, edit, useSheet } from '../../state/sheet.ts';
import { Labelled } from '../fields/Field.tsx';
import { NameField } from '../fields/NameField.tsx';
import { Sources } from './SourceEditor.tsx';

export default function VariableDetails({
  index,
  name,
  onRemove,
}: {
  index: number;
  name: string;
  onRemove(): void;
}) {
  const owner = `variables.${index}`;
  const other = useSheet(
    ({ worksheet }) =>
      worksheet.variables.find((variable) => variable.name !== name && variable.sources?.length)?.name,
  );
  return (
    <div className="unfolded stack">
      <Sources owner={owner} />
      <div className="actions footer">
        <Labelled label="Name">
          <NameField owner={owner} label={`Rename ${name}`} />
        </Labelled>
        <button className="quiet small" onClick={() => edit((worksheet) => asColumn(worksheet, index))}>
          Make it a column
        </button>
        {other && (
          <button
            className="quiet small"
            onClick={() => append('correlations', { between: [name, other], r: '0' })}
          >
            Correlate
          </button>
        )}
        <button className="quiet small danger" onClick={onRemove}>
          Remove
        </button>
      </div>
    </div>
  );
}

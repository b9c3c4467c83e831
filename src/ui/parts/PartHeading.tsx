import { flushSync } from 'react-dom';
import { isPartName } from '../../core/doors/notation.ts';
import { quote } from '../../core/doors/report.ts';
import { withPartRenamed } from '../../core/doors/worksheet.ts';
import { tell } from '../../state/notices.ts';
import { addPart } from '../../state/part-actions.ts';
import { withoutPartNamed, withPartCopied, withPartShifted } from '../../state/parts.ts';
import { edit, undo, useField, useSheet } from '../../state/sheet.ts';
import { show } from '../../state/view.ts';
import { Icon } from '../controls/Icon.tsx';
import { Popover } from '../controls/Popover.tsx';
import { Field } from '../fields/Field.tsx';
import { NameInput } from '../fields/NameField.tsx';
import { focusField } from '../fields/problems.ts';
import './parts.css';

/** A part's name and title, and what can be done with it as a whole. */
export default function PartHeading({ name }: { name: string }) {
  const parts = useField('parts') ?? [];
  const isStudents = useSheet(({ worksheet }) => Boolean(worksheet.student));
  const place = parts.findIndex((part) => part.name === name);
  function rename(wanted: string) {
    if (!isPartName(wanted))
      return `${quote(wanted)} cannot be a part’s name. Use a letter or one word, such as B or Brass.`;
    if (parts.some((part) => part.name === wanted)) return `There is a part ${wanted} already.`;
    flushSync(() => {
      edit((worksheet) => withPartRenamed(worksheet, name, wanted));
      show({ part: wanted, result: undefined });
    });
    focusField(`parts.${place}.title`);
    return undefined;
  }
  function remove() {
    edit((worksheet) => withoutPartNamed(worksheet, name));
    show({ part: (parts[place - 1] ?? parts[place + 1])?.name, result: undefined });
    tell(`Part ${name} was removed.`, { label: 'Undo', run: undo });
  }
  const shift = (step: 1 | -1) => edit((worksheet) => withPartShifted(worksheet, place, step));
  const copy = (isWithData: boolean) => addPart((worksheet) => withPartCopied(worksheet, name, isWithData));
  if (isStudents)
    return (
      <h2 className="part-heading">
        Part {name}
        {parts[place]?.title && `: ${parts[place].title}`}
      </h2>
    );
  return (
    <div className="part-heading" role="group" aria-label={`Part ${name}`}>
      Part
      <NameInput
        aria-label={`Rename part ${name}`}
        style={{ width: `${name.length + 2.5}ch` }}
        value={name}
        onEnter={rename}
      />
      <Field
        path={`parts.${place}.title`}
        label={`Title of part ${name}`}
        className="part-title"
        placeholder="Give it a title"
      />
      <Popover
        trigger={<Icon name="more" />}
        label={`More about part ${name}`}
        className="quiet square"
        isMenu
      >
        <button onClick={() => copy(false)}>Duplicate, for new data</button>
        <button onClick={() => copy(true)}>Duplicate with its data</button>
        {place > 0 && <button onClick={() => shift(-1)}>Move left</button>}
        {place < parts.length - 1 && <button onClick={() => shift(1)}>Move right</button>}
        <button className="danger" onClick={remove}>
          Remove this part
        </button>
      </Popover>
    </div>
  );
}

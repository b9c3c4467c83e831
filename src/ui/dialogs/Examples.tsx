import { useState } from 'react';
import { EXAMPLES } from '../../examples/examples.ts';
import { LABS } from '../../examples/labs.ts';
import { openSheet } from '../../state/sheet.ts';
import { show } from '../../state/view.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { Tabs } from '../controls/Tabs.tsx';

const KINDS = [
  ['short', 'Short'],
  ['labs', 'Whole labs'],
] as const;

export default function Examples() {
  const [kind, setKind] = useState('short');
  return (
    <Dialog title="Examples" isWide>
      <Tabs label="Kinds of example" options={KINDS} value={kind} onChange={setKind}>
        <ul className="choices tiles">
          {(kind === 'labs' ? LABS : EXAMPLES).map(({ worksheet, subject, teaches, view }) => (
            <li key={worksheet.title}>
              <button
                onClick={() => {
                  openSheet(worksheet);
                  show({ dialog: undefined, part: undefined, result: undefined, view });
                }}
              >
                <small>{subject}</small>
                <b>{worksheet.title}</b>
                <span className="muted">{teaches}</span>
              </button>
            </li>
          ))}
        </ul>
      </Tabs>
    </Dialog>
  );
}

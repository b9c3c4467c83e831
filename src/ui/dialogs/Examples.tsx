import { EXAMPLES } from '../../examples/examples.ts';
import { openSheet } from '../../state/sheet.ts';
import { show } from '../../state/view.ts';
import { Dialog } from '../controls/Dialog.tsx';

export default function Examples() {
  return (
    <Dialog title="Examples" isWide>
      <ul className="choices tiles">
        {EXAMPLES.map(({ worksheet, subject, teaches, view }) => (
          <li key={worksheet.title}>
            <button
              onClick={() => {
                openSheet(worksheet);
                show({ dialog: undefined, result: undefined, view });
              }}
            >
              <small>{subject}</small>
              <b>{worksheet.title}</b>
              <span className="muted">{teaches}</span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

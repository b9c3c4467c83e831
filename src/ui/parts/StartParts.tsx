import { useSheet } from '../../state/sheet.ts';
import { Popover } from '../controls/Popover.tsx';

const start = (isWorkAPart: boolean) =>
  void import('../../state/part-actions.ts').then(({ addFirstPart }) => addFirstPart(isWorkAPart));

/** The way into parts, for a worksheet that has none. */
export function StartParts() {
  const isOffered = useSheet(({ worksheet }) => !worksheet.parts?.length && !worksheet.student);
  return (
    isOffered && (
      <Popover trigger="+ Part of the lab" isMenu>
        <button onClick={() => start(true)}>Make this part A, and add part B</button>
        <button onClick={() => start(false)}>Share this with every part, and add part A</button>
      </Popover>
    )
  );
}

import type { Path } from '../../core/doors/worksheet.ts';
import { lockAt } from '../../state/locks.ts';
import { useSheet } from '../../state/sheet.ts';

/** What makes the field of a given read-only, and has Enter pass over it. The handout's card says why, and unlocks it. */
export function useGivenProps(path: Path) {
  const key = useSheet(({ worksheet }) => lockAt(worksheet, path)?.key);
  return key === undefined ? {} : { readOnly: true, 'data-given': key, 'data-stop': undefined };
}

import type { ImportedColumn } from '../../core/doors/files.ts';
import { offersOf } from '../../state/arrivals.ts';
import { currentWorksheet } from '../../state/sheet.ts';
import { partOnShow } from '../../state/shown-part.ts';
import { lengthOf } from '../../state/table-rows.ts';
import { show, type Way } from '../../state/view.ts';
import { withAlikeIntervalsFolded } from './take-in.ts';

const LABELS: Partial<Record<Way, string>> = {
  runs: 'Add as more runs…',
  columns: 'Add as more columns…',
  parts: 'Add as a new part…',
};

/** What else a previewed file can be, where there is data already. */
export function MergeButtons({
  fileName,
  columns,
  table,
  disabled,
}: {
  fileName: string;
  columns: ImportedColumn[];
  table?: number;
  disabled: boolean;
}) {
  const worksheet = currentWorksheet();

  const isSecond = worksheet.tables?.some((each) => each.part === partOnShow(worksheet) && lengthOf(each));
  if (!isSecond || disabled) return null;
  const files = [{ fileName, columns: withAlikeIntervalsFolded(columns), problems: [] }];
  const ways = new Set(offersOf(worksheet, files, table).map(({ way }) => way));
  return [...ways].map(
    (way) =>
      LABELS[way] && (
        <button
          key={way}
          onClick={() => show({ importing: undefined, dialog: 'merge', merging: { files, table, way } })}
        >
          {LABELS[way]}
        </button>
      ),
  );
}

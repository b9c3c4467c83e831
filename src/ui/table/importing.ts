import { LIMITS, tooBig } from '../../core/doors/worksheet.ts';
import { complain } from '../../state/notices.ts';
import { openFile } from '../../state/session.ts';
import { currentWorksheet } from '../../state/sheet.ts';
import { show } from '../../state/view.ts';

/** Takes a file that was dropped or picked: a worksheet opens, and anything else goes to the import preview. */
export async function takeFile(file: File, table?: number): Promise<void> {
  if (/\.json$/i.test(file.name)) return openFile(file);
  if (file.size > LIMITS.captureBytes)
    return complain('open', tooBig(file.name, LIMITS.captureBytes).message);
  const blank =
    currentWorksheet().tables?.findIndex(({ columns }) =>
      columns.every(({ values }) => values.length === 0),
    ) ?? -1;
  try {
    show({
      dialog: undefined,
      importing: {
        bytes: new Uint8Array(await file.arrayBuffer()),
        fileName: file.name,
        table: table ?? (blank < 0 ? undefined : blank),
      },
    });
  } catch {
    complain('open', `${file.name} could not be read. If it is a folder, drop one of its files instead.`);
  }
}

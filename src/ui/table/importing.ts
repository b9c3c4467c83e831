import { LIMITS, tooBig } from '../../core/doors/worksheet.ts';
import { complain } from '../../state/notices.ts';
import { openFile } from '../../state/session.ts';
import { currentWorksheet } from '../../state/sheet.ts';
import { blankTable } from '../../state/table-rows.ts';
import { show } from '../../state/view.ts';

/** Takes a file that was dropped or picked: a worksheet opens, and anything else goes to the import preview. */
export async function takeFile(file: File, table?: number): Promise<void> {
  if (/\.json$/i.test(file.name)) return openFile(file);
  if (file.size > LIMITS.captureBytes)
    return complain('open', tooBig(file.name, LIMITS.captureBytes).message);
  const blank = blankTable(currentWorksheet());
  try {
    show({
      dialog: undefined,
      importing: {
        bytes: new Uint8Array(await file.arrayBuffer()),
        fileName: file.name,
        table: table ?? blank,
      },
    });
  } catch {
    complain('open', `${file.name} could not be read. If it is a folder, drop one of its files instead.`);
  }
}

/** The same for any number of files. A worksheet among them opens, and several of data are offered together. */
export async function takeData(files: File[], table?: number): Promise<void> {
  const single = files.length > 1 ? files.find(({ name }) => /\.json$/i.test(name)) : files[0];
  if (single) return takeFile(single, table);
  const inOrder = files.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  show({ dialog: 'merge', importing: undefined, merging: { files: inOrder, table } });
}

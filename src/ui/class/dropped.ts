import { entriesOf } from '../../core/doors/files.ts';
import { LIMITS } from '../../core/doors/worksheet.ts';
import { addFiles } from '../../state/classes.ts';
import { show } from '../../state/view.ts';
import { takeData } from '../table/importing.ts';

async function namesIn(file: File): Promise<string[]> {
  if (!/\.zip$/i.test(file.name) || file.size > LIMITS.workbookBytes) return [file.name];
  const names = entriesOf(new Uint8Array(await file.arrayBuffer().catch(() => new ArrayBuffer(0))));
  // The import says what is wrong with a damaged one.
  return Array.isArray(names) ? names : [];
}

/** Several worksheets, or pages of a course site, are a class's work. Anything else is data for this worksheet. */
export async function takeFiles(files: File[]): Promise<void> {
  const names = (await Promise.all(files.map(namesIn))).flat();
  if (names.filter((name) => /\.(?:json|html?)$/i.test(name)).length < 2) return takeData(files);
  show({ mode: 'class', dialog: undefined });
  await addFiles(files);
}

/** Finds the students' work in whatever was dropped or pasted. Whatever cannot be read is listed, with the reason. */
import { entriesOf, isZip, unpack } from '../import/containers/archive.ts';
import { decode } from '../import/decode.ts';
import { readFile, readLink } from '../import/read-worksheet.ts';
import { Fault } from '../problems.ts';
import { LIMITS, tooBig, tooMany } from '../worksheet/limits.ts';
import { DOCUMENT, linkIn } from './documents.ts';
import { handInOf, handInsOfRows, rowsOf } from './lists.ts';
import { senderOfPath } from './senders.ts';
import { limitPassed } from './size.ts';
import type { HandIn } from './types.ts';

const NOT_WORK = /\/$|(?:^|\/)(?:\.[^./]|__MACOSX|Thumbs\.db)/;
const NO_WORK = new Fault('bad-file', 'This holds no worksheet, link, or row of name, value and ±.');
const MOST_WORDS = 1_000_000;

/** A file that holds no work is a student's only if a course site says that they sent it. */
function failed(path: string, { message }: Fault): HandIn[] {
  const { isApart, ...sender } = senderOfPath(path);
  const file = path.split(/[/\\]/).at(-1)!.slice(0, 100);
  return [
    isApart
      ? { name: file, fault: message, isStray: true }
      : { ...sender, fault: `Their ${/\.\w{1,5}$/.exec(file)?.[0] ?? 'other'} file: ${message}` },
  ];
}

function unzip(bytes: Uint8Array): [path: string, bytes: Uint8Array][] | Fault {
  // Only the index, at the end, shows that a zip is whole.
  const entries = entriesOf(bytes);
  if (entries instanceof Fault) return entries;
  const files = unpack(bytes, (name) => !NOT_WORK.test(name), 'Unpacked, this zip', LIMITS.workbookBytes);
  return files instanceof Fault ? files : [...files];
}

function handInsOfText(bytes: Uint8Array, path: string): HandIn[] {
  const decoded = isZip(bytes) ? undefined : decode(bytes);
  if (!decoded || decoded instanceof Fault) return [];
  const { text } = decoded;
  if (/^\s*\{/.test(text)) return [handInOf(readFile(text), senderOfPath(path))];
  if (text.split(/[\s,;]/, MOST_WORDS + 1).length > MOST_WORDS)
    return failed(path, tooMany('words and cells in a list of students', MOST_WORDS));
  return handInsOfRows(rowsOf(text), senderOfPath(path));
}

function handInsOfDocument(bytes: Uint8Array, path: string): HandIn[] {
  const link = linkIn(bytes, path);
  return link ? [handInOf(readLink(link), senderOfPath(path))] : [];
}

async function handInsOfFile(bytes: Uint8Array, path: string): Promise<HandIn[]> {
  if (bytes.length > LIMITS.fileBytes) return failed(path, tooBig('This file', LIMITS.fileBytes));
  if (/\.(?:xlsx?|ods)$/i.test(path)) {
    const grid = (await import('../import/containers/workbook.ts')).readWorkbook(bytes, path);
    if (grid instanceof Fault) return failed(path, grid);
    const listed = handInsOfRows(grid.rows, senderOfPath(path));
    return listed.length ? listed : failed(path, NO_WORK);
  }
  const found = (DOCUMENT.test(path) ? handInsOfDocument : handInsOfText)(bytes, path);
  return found.length ? found : failed(path, NO_WORK);
}

/** A student's worksheet and their report of it are one hand-in, and their other files are no further students. */
function withoutRepeats(found: HandIn[]): HandIn[] {
  const senderOf = ({ id, name, time }: HandIn) => JSON.stringify([id, name, time]);
  const hasWork = new Set(found.filter((each) => !('fault' in each)).map(senderOf));
  const seen = new Set<string>();
  return found.flatMap((each): HandIn | [] => {
    if (!each.id) return each;
    if ('fault' in each)
      return hasWork.has(senderOf(each)) && each.fault.endsWith(NO_WORK.message)
        ? { ...each, isStray: true }
        : each;
    const key = senderOf(each) + JSON.stringify('row' in each ? each.row : each.fragment);
    return !seen.has(key) && seen.add(key) ? each : [];
  });
}

async function handInsOfZip(bytes: Uint8Array, fileName: string): Promise<HandIn[]> {
  const files = unzip(bytes);
  if (files instanceof Fault) return failed(fileName, files);
  // A folder that holds everything names no one.
  const [folder] = /^[^/]*\//.exec(files[0]?.[0] ?? '') ?? [''];
  const isShared =
    files.length > 1 && files.every(([path]) => path.startsWith(folder)) && senderOfPath(folder).isApart;
  const found: HandIn[] = [];
  for (const [path, content] of files) {
    found.push(...(await handInsOfFile(content, path.slice(isShared ? folder.length : 0))));
    if (found.length > LIMITS.handIns && limitPassed(withoutRepeats(found))) break;
  }
  return found.length ? found : failed(fileName, new Fault('bad-file', 'This zip is empty.'));
}

/**
 * `bytes` are a worksheet, a report, a zip of them, a spreadsheet, or text with links or plain rows. Pasted text has
 * no `fileName`. What is too large for a class is refused whole.
 */
export async function gatherHandIns(bytes: Uint8Array, fileName = ''): Promise<HandIn[]> {
  const isSingle = !isZip(bytes) || /\.(?:xlsx|docx|od[ts])$/i.test(fileName);
  const found = withoutRepeats(await (isSingle ? handInsOfFile : handInsOfZip)(bytes, fileName));
  const limit = limitPassed(found);
  return limit ? failed(fileName, limit) : found;
}

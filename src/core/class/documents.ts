/** The link in a student's report, or in a page of a course site. */
import { strFromU8 } from 'fflate';
import { isZip, unpack } from '../import/containers/archive.ts';
import { decode } from '../import/decode.ts';
import { Fault } from '../problems.ts';
import { LIMITS } from '../worksheet/limits.ts';
import { unwrapped } from './lists.ts';

export const DOCUMENT = /\.(?:docx|odt|pdf|html?|md|tex)$/i;

const TEXT_PARTS = /^(?:word\/(?:_rels\/)?document\.xml(?:\.rels)?|content\.xml)$/;
/** Once Word has saved a report again, what followed the # may be an `anchor`, or come after a field's `\l`. */
const LINK = /(?:#|anchor="|\\l (?:"|&quot;))((?:[vq]\d+=[\w-]+|json=[^\s"<>&]+))/g;

function textOf(bytes: Uint8Array, path: string): string {
  if (isZip(bytes)) {
    const parts = unpack(bytes, (name) => TEXT_PARTS.test(name), 'Unpacked, this document', LIMITS.fileBytes);
    return parts instanceof Fault ? '' : [...parts.values()].map((part) => strFromU8(part)).join(' ');
  }
  // A browser's PDF leaves its links uncompressed.
  if (/\.pdf$/i.test(path)) return strFromU8(bytes, true);
  const decoded = decode(bytes);
  return !decoded || decoded instanceof Fault ? '' : decoded.text;
}

/** A report may also cite the blank handout, whose link is shorter. */
export function linkIn(bytes: Uint8Array, path: string): string | undefined {
  const text = textOf(bytes, path).replace(/https?:\/\/[^\s"<>]+/g, unwrapped);
  return Array.from(text.matchAll(LINK), ([, link]) => link).toSorted((a, b) => b.length - a.length)[0];
}

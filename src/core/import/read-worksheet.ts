/** Opening a worksheet from a link or a file: cap, decode, then restore. */
import { strFromU8, strToU8, Unzlib } from 'fflate';
import { decodeText } from '../notation/encoding.ts';
import { attempt, Fault, must, warning, type Problem } from '../problems.ts';
import { damageIn } from '../worksheet/damage.ts';
import { fromDigits } from '../worksheet/digits.ts';
import { LIMITS, tooBig } from '../worksheet/limits.ts';
import { restoreWorksheet } from '../worksheet/restore.ts';
import type { Worksheet } from '../worksheet/types.ts';

declare const atob: (base64: string) => string;

export type Restored = { worksheet: Worksheet; problems: Problem[] } | Fault;

const CUT_OFF = new Fault(
  'bad-worksheet',
  'This link is cut off or damaged, so its worksheet cannot be opened. Ask for the whole link, or for the file.',
);
const NEWER = new Fault(
  'bad-worksheet',
  'This link was made by a newer Plusminus. Update Plusminus to open it.',
);

/** Deflate packs at most about 1000 to 1, so a slice this long cannot overshoot the limit by much. */
const SLICE = 4096;
const ADLER_BASE = 65521;

/** Unpacks zlib, stopping at the limit. fflate skips the checksum, which is what catches an altered digit. */
function inflate(packed: Uint8Array): string {
  const chunks: Uint8Array[] = [];
  let [size, low, high] = [0, 1, 0];
  const stream = new Unzlib((chunk) => {
    if ((size += chunk.length) > LIMITS.linkBytes) throw tooBig('Unpacked, this link', LIMITS.linkBytes);
    for (const byte of chunk) high = (high + (low = (low + byte) % ADLER_BASE)) % ADLER_BASE;
    chunks.push(chunk);
  });
  for (let at = 0; at < packed.length; at += SLICE)
    stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
  if (new DataView(packed.slice(-4).buffer).getUint32(0) !== high * 65536 + low) throw CUT_OFF;
  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return strFromU8(whole);
}

function textOfLink(form: string, data: string): string {
  if (form === 'json') return decodeURIComponent(data);
  // Mail often takes the punctuation after a link as part of it.
  const bare = decodeURIComponent(data.replace(/[).,;>\]]{1,9}$/, ''));
  if (form === 'q1') return must(fromDigits(bare) ?? CUT_OFF);
  return inflate(strToU8(atob(bare.replaceAll('-', '+').replaceAll('_', '/')), true));
}

/** Opens a whole link, its fragment, or a worksheet saved on the device, which has the same form. */
export function readLink(link: string): Restored {
  if (link.length > 3 * LIMITS.linkBytes) return tooBig('This link', LIMITS.linkBytes);
  const [, form, data] = /(?:^|#)(json|[vq]\d+)=([^&]*)/.exec(link.trim()) ?? [];
  if (!form) return CUT_OFF;
  if (!['json', 'v1', 'v2', 'v3', 'q1'].includes(form)) return NEWER;
  try {
    const text = attempt(() => textOfLink(form, data));
    if (text instanceof Fault) return text;
    return text.length > LIMITS.linkBytes
      ? tooBig('This link', LIMITS.linkBytes)
      : restoreWorksheet(JSON.parse(text));
  } catch {
    return CUT_OFF;
  }
}

/** Opens the contents of a worksheet file. */
export function readFile(contents: Uint8Array | string, fileName = 'This file'): Restored {
  if (contents.length > LIMITS.fileBytes) return tooBig('This file', LIMITS.fileBytes);
  const decoded = typeof contents === 'string' ? { text: contents } : decodeText(contents);
  const text = decoded.text!.replace(/^\uFEFF/, '');
  let parsed: unknown;
  try {
    parsed = JSON.parse(text.trim());
  } catch {
    return new Fault(
      'bad-worksheet',
      /^\s*\{/.test(text)
        ? `${fileName} ${damageIn(text)}`
        : `${fileName} is not a Plusminus worksheet. For a file of data, use “Table of runs” and import it there.`,
    );
  }
  const restored = restoreWorksheet(parsed);
  if (restored instanceof Fault || !decoded.encoding) return restored;
  const message = `${fileName} was not saved as UTF-8, so its letters are read as Western European. Check the names and units, above all µ, Ω and Greek letters.`;
  return { ...restored, problems: [...restored.problems, warning('read-as', message)] };
}

/** Opens a link, or a file's bytes or text, in the current format. If it cannot, `worksheet` is null and a problem says why. */
export function readWorksheet(source: string | Uint8Array | ArrayBuffer): {
  worksheet: Worksheet | null;
  problems: Problem[];
} {
  const isLink = typeof source === 'string' && !/^\s*\{/.test(source);
  const restored = isLink
    ? readLink(source)
    : readFile(typeof source === 'string' ? source : new Uint8Array(source));
  return restored instanceof Fault ? { worksheet: null, problems: [restored.toProblem()] } : restored;
}

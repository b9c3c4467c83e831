import { narrowed } from '../notation/characters.ts';
import { decodeText } from '../notation/encoding.ts';
import { Fault, note, type Problem } from '../problems.ts';

/** What a terminal's log keeps of coloured text. */
const COLOUR_CODE = new RegExp(`${String.fromCharCode(27)}\\[[\\d;]{0,20}m`, 'g');

/** Text has a stray control character at most. */
function isBinary(text: string): boolean {
  const head = text.slice(0, 10_000);
  const controls = [...head].filter(
    (character) => character < '\t' || (character > '\r' && character < '\x1a'),
  );
  return (
    controls.length > 4 + head.length / 50 &&
    (controls.some((character) => character !== '\0') || controls.length > head.length / 4)
  );
}

/** A file of data as tidy lines; undefined if it is not text. */
export function decode(
  bytes: Uint8Array,
  codePage?: string,
): { text: string; encoding?: string; problems: Problem[] } | Fault | undefined {
  const { text: decoded, encoding } = decodeText(bytes, codePage);
  if (decoded === undefined) return new Fault('bad-file', `The encoding “${encoding}” is not known.`);
  // Some programs pad a file with zeros, or end it with DOS's Ctrl-Z.
  let end = decoded.length;
  while (end > 0 && '\0\x1a'.includes(decoded[end - 1])) end--;
  if (isBinary(decoded.slice(0, end))) return undefined;
  const whole = narrowed(decoded.slice(0, end));
  // Between digits, a zero byte may stand for lost ones, so that cell must not pass for a number.
  const text = (
    whole.includes('\0') ? whole.replace(/(?<=[\d.])\0+(?=[\d.])/g, '\uFFFD').replaceAll('\0', '') : whole
  )
    .replace(COLOUR_CODE, '')
    .replaceAll('\uFEFF', '')
    .replace(/\r{1,2}\n|[\r\u0085\u2028]/g, '\n');
  const guessed = encoding && !codePage;
  const message =
    'The file does not say how its letters are encoded, so it is read as Western European. If the names or units look wrong, choose another encoding.';
  return { text, encoding, problems: guessed ? [note('read-as', message)] : [] };
}

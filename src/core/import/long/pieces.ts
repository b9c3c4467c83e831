/** A file of text too long to hold as cells, read a piece at a time. Each is read after the file's opening, as if it came next. */
import { Fault } from '../../problems.ts';
import { LIMITS, tooMany } from '../../worksheet/limits.ts';
import { decode } from '../decode.ts';
import { MOST_LINES } from '../delimited.ts';
import { readText } from '../formats/formats.ts';
import type { Grid, ImportOptions, Rest } from '../types.ts';

/** The opening has room for any instrument's preamble. A piece's cells take some twenty times its size. */
const BYTES = { opening: 2 ** 16, piece: 2 ** 20 };
const MOST_LINES_IN_PIECE = 50_000;
const OPENING_LINES = 700;
const [LINE_FEED, RETURN] = [10, 13];

const IRREGULAR = new Fault(
  'too-large',
  `The limit is ${LIMITS.rows.toLocaleString('en-US')} rows, unless the file is one table with a line for each row. Export it as such, or export a part of it.`,
);

/** The lines, and those of them that have a digit. In UTF-16 too, each of these signs has its own byte. */
function countLines(bytes: Uint8Array, lineEnd: number): { lines: number; numbered: number } {
  let [lines, numbered] = [0, 0];
  for (let at = 0; at < bytes.length; lines++) {
    const end = bytes.indexOf(lineEnd, at) + 1 || bytes.length;
    while (at < end && (bytes[at] < 0x30 || bytes[at] > 0x39)) at++;
    if (at < end) numbered++;
    at = end;
  }
  return { lines, numbered };
}

/** Where a piece ends: at the end of a line, once it has enough bytes and at least `least` lines. */
function endOf(bytes: Uint8Array, lineEnd: number, start: number, size: number, least = 0): number {
  let end = start;
  for (let lines = 0; end < bytes.length && lines < MOST_LINES_IN_PIECE; lines++) {
    if (end - start >= (lines < least ? 8 * BYTES.piece : size)) break;
    // A line with no end is cut, and refused for its length.
    end = Math.min(bytes.indexOf(lineEnd, end) + 1 || bytes.length, end + BYTES.piece);
  }
  return end % 2 && bytes[end] === 0 ? end + 1 : end;
}

/** Each segment of an .lvm may have its own start and step, so a piece must not begin in the middle of a later one. */
const SEGMENT = '\nChannels';

/** The file's text in pieces, the opening first, each with the share of the file that has been read. */
function* textsOf(
  bytes: Uint8Array,
  lineEnd: number,
  encoding?: string,
): Generator<[string | Fault, number]> {
  let [held, segments, isLabView] = ['', 0, false];
  for (let start = 0, end; start < bytes.length; start = end) {
    end = start
      ? endOf(bytes, lineEnd, start, BYTES.piece)
      : endOf(bytes, lineEnd, 0, BYTES.opening, OPENING_LINES);
    const decoded =
      decode(bytes.subarray(start, end), encoding) ??
      new Fault('bad-file', 'A part of this file is not text.');
    if (decoded instanceof Fault) return yield [decoded, 1];
    const text = held + decoded.text;
    isLabView ||= start === 0 && /^\s*LabVIEW Measurement/.test(text);
    if (isLabView) segments += `\n${decoded.text}`.split(SEGMENT).length - 1;
    const cut = segments > 1 && end < bytes.length ? text.lastIndexOf(SEGMENT) + 1 : text.length;
    held = text.slice(cut);
    if (held.length > LIMITS.fileBytes) return yield [IRREGULAR, 1];
    if (cut) yield [text.slice(0, cut), end / bytes.length];
  }
}

const areSame = (a: string[] = [], b: string[] = []) => a.join('\n') === b.join('\n');

/** The opening of a long file, and how to read the `rest`; nothing for a file that can be held whole. */
export function inPieces(
  bytes: Uint8Array,
  options: ImportOptions,
): { opening: Uint8Array; read(): Grid | Fault } | undefined {
  const lineEnd = bytes.includes(LINE_FEED) ? LINE_FEED : RETURN;
  const { lines, numbered } = countLines(bytes, lineEnd);
  if (bytes.length <= LIMITS.fileBytes && lines <= MOST_LINES) return undefined;

  function read(): Grid | Fault {
    if (lines > 2 * LIMITS.captureRows + 1000) return tooMany('rows', LIMITS.captureRows);
    const texts = textsOf(bytes, lineEnd, options.encoding);
    const [head]: [string | Fault] = texts.next().value;
    if (head instanceof Fault) return head;
    const grid = readText(head, options);
    if (grid instanceof Fault) return grid;
    const { format, separator, sheets } = grid.layout;
    const inHead = head.split('\n').filter((line) => /\d/.test(line)).length;
    const isLineForRow = format === 'LabVIEW' || grid.rows.length > 0.75 * inHead;
    if (sheets || !isLineForRow || /^(?:Maestro|Logger Pro|CASSY Lab)$/.test(format ?? '')) return IRREGULAR;
    const known = grid.rows.findLastIndex((row) => row.some(Boolean)) + 1;

    function* pieces(): ReturnType<Rest['pieces']> {
      let skipped = 0;
      for (const [text, done] of texts) {
        if (text instanceof Fault) return yield text;
        const piece = readText(head + text, { ...options, separator }, skipped);
        if (piece instanceof Fault) return yield piece;
        // Headings that come again make another format of it, which leaves out the lines that it has no use for.
        const first =
          piece.layout.format === format
            ? known
            : piece.rows.findIndex((row) => areSame(row, (grid as Grid).rows[known - 1])) + 1;
        if (piece.layout.sheets || first === 0) return yield IRREGULAR;
        const rows = piece.rows.slice(first);
        skipped += rows.filter((row) => row.some(Boolean)).length;
        yield { rows, problems: piece.problems, done };
      }
    }
    return { ...grid, rows: grid.rows.slice(0, known), rest: { lines: numbered - inHead, pieces } };
  }
  return { opening: bytes.subarray(0, endOf(bytes, lineEnd, 0, BYTES.opening, OPENING_LINES)), read };
}

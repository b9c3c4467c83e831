import { Unzip, UnzipInflate, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { numberInput } from '../notation/format.ts';
import { attempt, Fault, listOf, note, quote } from '../problems.ts';
import { LIMITS, tooBig, tooMany } from '../worksheet/limits.ts';
import { decodeAs } from './decode.ts';
import { MOST_LINES } from './delimited.ts';
import type { Grid } from './types.ts';

const DAMAGED = new Fault(
  'bad-file',
  'This is not an .xlsx workbook, or it is damaged. Save the sheet as .xlsx or CSV and try again.',
);
/** Deflate expands at most a thousandfold, so one slice overshoots the limit by 16 MB at worst. */
const SLICE = 16_384;

/** A cell far out would make the reader allocate every row and column up to it. */
function checkExtent(xml: string): void {
  for (const [, letters, row] of xml.matchAll(/<(?:\w+:)?(?:c|row) [^>]*?\br="([A-Z]*)(\d+)"/g)) {
    if (Number(row) > MOST_LINES) throw tooMany('rows', LIMITS.rows);
    if (letters.length > 2) throw tooMany('columns', LIMITS.columns);
  }
}

/** The workbook's XML parts, unpacked a slice at a time so that the limits stop it early. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  const parts = new Map<string, Uint8Array[]>();
  let size = 0;
  let stop: Fault | undefined;
  const unzip = new Unzip((file) => {
    if (!/\.(?:xml|rels)$/.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    let tail = '';
    parts.set(file.name, chunks);
    file.ondata = (error, chunk) => {
      if (error || stop) return void (stop ??= DAMAGED);
      chunks.push(chunk);
      if ((size += chunk.length) > LIMITS.workbookBytes)
        stop = tooBig('Unpacked, this workbook', LIMITS.workbookBytes);
      else if (file.name.includes('worksheets/')) {
        const xml = tail + decodeAs(chunk, 'utf-8');
        tail = xml.slice(-200);
        stop = attempt(() => checkExtent(xml)) ?? undefined;
      }
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += SLICE) {
    unzip.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
    if (stop) throw stop;
  }
  return Object.fromEntries([...parts].map(([name, chunks]) => [name, joined(chunks)]));
}

function joined(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

function cellText(cell: unknown): string {
  if (typeof cell === 'object' && cell) return 'a date';
  if (typeof cell !== 'number') return String(cell ?? '').trim();
  // A true number is never ambiguous. The exponent keeps 1.234 so beside text cells with decimal commas.
  return numberInput(cell, 15).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, `$&${EXACT}`);
}

/** Marks a workbook's own numbers; `read-table.ts` takes it off again. */
const EXACT = 'e+00';

export async function readWorkbook(bytes: Uint8Array, chosen?: string): Promise<Grid | Fault> {
  let sheets;
  try {
    // Repacked without compression, so the reader sees only what passed the limits and needs no threads.
    sheets = await readXlsxFile(zipSync(unpack(bytes), { level: 0 }).buffer as ArrayBuffer);
  } catch (thrown) {
    return thrown instanceof Fault ? thrown : DAMAGED;
  }
  const filled = sheets.filter(({ data }) => data.some((row) => row.some((cell) => cell !== null)));
  const hasNumbers = ({ data }: (typeof sheets)[number]) =>
    data.filter((row) => row.some((cell) => typeof cell === 'number')).length > 1;
  const { sheet, data } = filled.find((each) => each.sheet === chosen) ??
    filled.find(hasNumbers) ??
    filled[0] ?? { data: [] };
  const names = filled.map((each) => each.sheet);
  const others = names.filter((name) => name !== sheet).map(quote);
  const problems = others.length
    ? [note('read-as', `The sheet ${quote(sheet)} is read. The workbook also has ${listOf(others)}.`)]
    : [];
  return { rows: data.map((row) => row.map(cellText)), layout: { sheet, sheets: names }, problems };
}

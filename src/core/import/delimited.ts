import Papa from 'papaparse';
import { Fault, quote, type Problem } from '../problems.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import { splitCell } from './cells.ts';
import { splitAtSpaces, withHeadingsSplit } from './spaced.ts';
import { isTime } from './times.ts';
import type { Grid, Separator } from './types.ts';

/** In order of preference when two fit equally well. */
const SEPARATORS: Separator[] = ['\t', ';', '|', ',', ' '];
/** Room for a preamble and blank lines, beyond the limit on rows of data. */
export const MOST_LINES = 2 * LIMITS.rows + 1000;
/** Far more than the widest table needs, so that runs laid out across a row can still be transposed. */
const LONGEST_LINE = 400_000;

function split(text: string, separator: Separator): { rows: string[][]; unclosedAt?: number } {
  if (separator === ' ') return { rows: splitAtSpaces(text) };
  // Papa Parse takes a quote for an opening one only if it comes straight after the separator.
  const tight =
    separator === 'none' || !text.includes(' "')
      ? text
      : text.replaceAll(new RegExp(`(?<=^|[${separator}]) +"`, 'gm'), '"');
  const { data, errors } = Papa.parse<string[]>(tight, {
    delimiter: separator === 'none' ? '\0' : separator,
    newline: '\n',
  });
  const unclosed = errors.find(
    ({ type, row }) => type === 'Quotes' && data[row!]?.some((cell) => cell.includes('\n')),
  );
  // Each row is replaced in turn, so that a long file is never held twice.
  data.forEach((row, index) => (data[index] = row.map((cell) => cell.trim())));
  return { rows: data, unclosedAt: unclosed?.row };
}

const digitsIn = (text: string) => text.replace(/\D/g, '').length;

/** The right separator leaves the most digits inside cells that are numbers, or times with spaces in them. */
function scoreOf(rows: string[][]): number {
  const isWhole = (cell: string) => splitCell(cell) || (cell.includes(' : ') && isTime(cell));
  return rows.reduce(
    (sum, row) => row.reduce((inner, cell) => inner + (isWhole(cell) ? digitsIn(cell) : 0), sum),
    0,
  );
}

function detectSeparator(text: string): { separator: Separator; problems: Problem[] } {
  const lines = text
    .slice(0, 200_000)
    .split('\n')
    .slice(0, text.length > 200_000 ? -1 : undefined);
  const sample = (lines.length ? lines : [text.slice(0, 20_000)]).slice(0, 400).join('\n');
  const isData = (row: string[]) => row.some(splitCell);
  const options = SEPARATORS.map((separator) => ({ separator, rows: split(sample, separator).rows }))
    .filter(({ rows }) => rows.some((row) => row.length > 1 && isData(row)))
    .map((option) => ({ ...option, score: scoreOf(option.rows) }));
  // Splitting at spaces also frees digits from titles and remarks, so it must win clearly.
  const margin = (separator: Separator) => (separator === ' ' ? 1.5 : 1);
  const hard = options.find(
    ({ separator, rows }) =>
      !', '.includes(separator) &&
      rows.filter((row) => row.length > 1 && isData(row)).length >
        rows.filter((row) => row.some(Boolean)).length / 2,
  );
  const best =
    hard ?? options.reduce((a, b) => (b.score > a.score * margin(b.separator) ? b : a), options[0]);
  const single = split(sample, 'none').rows;
  const whole = single.filter(isData);
  if (!best) return { separator: 'none', problems: [] };
  const splitRows = best.rows.filter((row) => row.filter(splitCell).length > 1);
  const unsplit = best.rows.filter(
    (row, index) => row.length > 1 && isData(row) && !isData(single[index] ?? []),
  );
  if (!', '.includes(best.separator) || unsplit.length > whole.length / 4)
    return { separator: best.separator, problems: [] };

  // Every line is also one number, as "0,35" and "12 500" are. The header, if there is one, decides.
  const firstData = single.findIndex(isData);
  const header = best.rows.slice(0, firstData).findLast((row) => row.some(Boolean));
  // "1," and ",3" could be numbers, but are far likelier to be rows with an empty cell.
  const hasGaps = best.rows.some((row) => row.length > 1 && isData(row) && row.includes(''));
  if (hasGaps && header?.length !== 1) return { separator: best.separator, problems: [] };
  const cannotBeColumns = splitRows.length === 0 || splitRows.some((row) => /^0\d/.test(row[1]));
  if (cannotBeColumns || header?.length === 1) return { separator: 'none', problems: [] };
  const isNameAndUnit =
    best.separator === ',' && /^[^,]+, [^,]+$/.test(single[best.rows.indexOf(header!)]?.[0] ?? '');
  if (header?.length === splitRows[0].length && !isNameAndUnit)
    return { separator: best.separator, problems: [] };
  const message = `${quote(single[best.rows.indexOf(splitRows[0])][0])} could be one number or two columns. Choose the separator.`;
  return { separator: best.separator, problems: [new Fault('ambiguous-number', message).toProblem()] };
}

function exceeds(text: string, separator: Separator, most: number): boolean {
  if (text.length <= most || separator === 'none') return false;
  const next = new RegExp(separator === ' ' ? '[ \\t]+' : `[${separator}]`, 'g');
  for (let count = 0; count <= most; count++) if (!next.test(text)) return false;
  return true;
}

/** Refuses too many lines, or too long a one, before anything is split. */
export function oversize(text: string): Fault | undefined {
  for (let [at, lines] = [0, 0]; at < text.length; lines++) {
    const end = text.indexOf('\n', at) + 1 || text.length + 1;
    if (end - 1 - at > LONGEST_LINE) return tooMany('characters in a line', LONGEST_LINE);
    if (lines > MOST_LINES) return tooMany('rows', LIMITS.rows);
    at = end;
  }
  return undefined;
}

export function readDelimited(typed: string, chosen?: Separator): Grid | Fault {
  // Excel's first line `sep=;` names the separator. It stays as a blank line, so that row numbers hold.
  const [directive = '', declared] = /^"?sep=([\t;|,])"?[\t;|,]*(?=\n)/i.exec(typed) ?? [];
  const text = typed.slice(directive.length).trimEnd();
  const given = chosen ?? (declared as Separator | undefined);
  const { separator, problems } = given ? { separator: given, problems: [] } : detectSeparator(text);
  if (exceeds(text, separator, LIMITS.cells)) return tooMany('cells in a table', LIMITS.cells);
  const { rows, unclosedAt } = split(text, separator);
  if (unclosedAt !== undefined) {
    return new Fault(
      'bad-file',
      `Row ${unclosedAt + 1} opens a quotation mark that is never closed, which would swallow the rows after it.`,
    );
  }
  return { rows: separator === '\t' ? withHeadingsSplit(rows) : rows, layout: { separator }, problems };
}

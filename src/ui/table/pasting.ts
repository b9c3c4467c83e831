/** Decides whether pasted text can go straight into the grid's cells. */
import { readAmount } from '../../core/doors/notation.ts';
import { Fault } from '../../core/doors/report.ts';
import { isFormula, type Column } from '../../core/doors/worksheet.ts';

/** A cell up to its tab or line end. A spreadsheet quotes one that holds either. */
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g;
const NO_READING = /^(?:[-–—?]*|n\/?a|nan)$/i;
const ROWS_EXAMINED = 200;

function cellsOf(text: string): string[][] {
  const rows: string[][] = [[]];
  for (const [, quoted, bare, end] of text.replace(/\r\n?/g, '\n').matchAll(CELL)) {
    rows.at(-1)!.push((bare ?? quoted.replaceAll('""', '"').replaceAll('\n', ' ')).trim());
    if (!end) break;
    if (end === '\n') rows.push([]);
  }
  while (rows.length > 1 && !rows.at(-1)!.some(Boolean)) rows.pop();
  return rows;
}

/** `1.5`, `1.5 ± 0.1`, `1.53(2)` or `=m`, with a unit only if the column has one to convert it to. */
function isReading(cell: string, column: Column | undefined): boolean {
  if (isFormula(cell)) return true;
  const parts = cell.replace(/(?<=\d)\(\d+\)|[()]/g, '').split(/±|\+\/?[-−]/);
  return parts.every((part, index) => {
    const amount = readAmount(part, 'point');
    if (amount instanceof Fault) return false;
    return !amount.unit || Boolean(column?.unit) || (index > 0 && amount.unit === '%');
  });
}

/** A word, and not a time, a date, a number with a unit, or a line that has yet to be split into cells. */
const isLabel = (cell: string) =>
  /^\p{L}/u.test(cell) && !/[,;:=|&]\s*[-+]?\d|\s[-+\d.]+\s+[-+\d.]/.test(cell);

/** Names down the side with runs across, as in a handout: wider than it is tall, or with units in its names. */
function mayLieAcross(block: string[][]): boolean {
  const runs = block[0].length - 1;
  return (
    runs >= 3 &&
    block.every(([name]) => isLabel(name)) &&
    (runs > block.length || block.some(([name]) => /[([/]/.test(name)))
  );
}

/**
 * Pasted text as rows of cells for `columns`, which start at the selection. Words may go to a column of labels,
 * or to an empty or new one. Undefined if the text has headings, times or other separators, and needs the
 * import preview.
 */
export function pastedBlock(text: string, columns: readonly (Column | undefined)[]): string[][] | undefined {
  const block = cellsOf(text);
  if (block.length === 1 && block[0].length === 1) return block;
  // One row of words is headings, not a run.
  if (block.length === 1 && block[0].every(isLabel) && !columns[0]?.labels) return undefined;
  const sample = block.slice(0, ROWS_EXAMINED);
  if (!columns[0]?.labels && mayLieAcross(sample)) return undefined;
  const width = Math.max(...sample.map(({ length }) => length));
  for (let place = 0; place < width; place++) {
    const column = columns[place];
    const cells = sample.map((row) => row[place] ?? '').filter((cell) => !NO_READING.test(cell));
    if (column?.labels || cells.length === 0 || isReading(cells[0], column)) continue;
    if (column?.values.some(Boolean) || !cells.every(isLabel)) return undefined;
  }
  return block;
}

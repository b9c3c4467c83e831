import { numberInput } from '../notation/format.ts';
import { isAmbiguous, plainNumber, readAmount } from '../notation/number.ts';
import { Fault, note, quote, warning, type Problem } from '../problems.ts';
import { readUnit } from '../units/read-unit.ts';
import type { Decimal } from '../worksheet/types.ts';
import { isTime } from './times.ts';
import type { Separator } from './types.ts';

/** A cell that holds a number, its digits still as they were written. */
export interface NumberCell {
  value: string;
  interval?: string;
  unit?: string;
  /** Set for `5 ± 2 %`, where the sign may belong to the ± alone, as it cannot in `(5 ± 2) %`. */
  isRelative?: boolean;
  /** Set where the value was worked out here, so that its point says nothing of the file's decimal mark. */
  isCalculated?: boolean;
  /** The degrees and minutes that the value was worked out from. */
  angle?: string;
}

const PLAIN = /^-?\d+(?:[.,]\d+)?(?:[eE][-+]?\d{1,2})?$/;
const MISSING = /^(?:[-–—?]+|n\/?a|nan|null|none|#n\/a)$/i;

/** SCPI instruments write 9.9E+37 for an overload. */
const FAILED =
  /^(?:[-+]?(?:O\.?L\.?|over(?:load|flow|range)?|ovf|ovrflw|inf|9\.9[01]*E\+?37)|err|#[A-Z/0]{3,}[!?])$/i;

/** What instruments and people write for "no reading". Na is sodium. */
export const isMissing = (cell: string): boolean => cell === '' || (MISSING.test(cell) && cell !== 'Na');

/** A reading that is absent or went wrong. It is no number, but neither is it a heading. */
export const isVoid = (cell: string): boolean => isMissing(cell) || FAILED.test(cell);

const isNumberText = (text: string) => typeof plainNumber(text, 'comma') === 'string';

/** Digits and nothing else, as nearly every cell of a long file is. */
export const isBare = (cell: string): boolean =>
  PLAIN.test(cell) && !(cell.endsWith('37') && FAILED.test(cell));

/** A plate reader's `1 h 5 min` or `2 min 30 s`. */
const DURATION = /^(?=.*[hn] \d)(?:(\d+) ?h )?(?:(\d+) ?min ?)?(?:(\d+) ?s)?$/;

/** `1.5`, `1,5`, `1.5 ± 0.1`, `1.5 cm`, `13° 34′` or `(1.5)` for a negative; undefined for text. */
export function splitCell(cell: string): NumberCell | undefined {
  if (isBare(cell)) return { value: cell };
  if (cell.length > 80 || cell.includes(':') || !/\d/.test(cell) || FAILED.test(cell)) return undefined;
  const text = cell.replace(/^'|^="(.*)"$/, '$1').replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2');
  if (isNumberText(text)) return { value: text };
  const [duration, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(text) ?? [];
  if (duration)
    return { value: String(3600 * +hours + 60 * +minutes + +seconds), unit: 's', isCalculated: true };
  const angle = /[°º]\s*\d/.test(text) && readAmount(text);
  if (angle && !(angle instanceof Fault) && angle.unit === '°')
    return { value: numberInput(angle.value, 14), unit: '°', isCalculated: true, angle: text };
  const [, numbers = text, unit] = /^(.*[\d)])\s*([\p{L}%°][\p{L}°/²³]*)$/u.exec(text) ?? [];
  const [value, interval, ...rest] = numbers.replace(/^\((.*)\)$/, '$1').split(/\s*(?:±|\+\/?[-−])\s*/);
  if (rest.length || !isNumberText(value) || (interval !== undefined && !isNumberText(interval)))
    return undefined;
  const isRelative = unit === '%' && interval !== undefined && !numbers.startsWith('(');
  return unit && readUnit(unit) instanceof Fault ? undefined : { value, interval, unit, isRelative };
}

export type ReadingTest = (cell: string) => boolean;

/** What makes a row a run: a number or, on a sheet that has none, a time. */
export function readingTest(rows: string[][]): ReadingTest {
  return rows.some((row) => row.some(splitCell)) ? (cell) => splitCell(cell) !== undefined : isTime;
}

/** A workbook's own number is never ambiguous. An exponent keeps 1.234 so beside text with decimal commas. */
export const marked = (number: string): string => number.replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&e+00');

export const withoutMark = (cell: string): string => cell.replace(/(?<=\.\d{3})e\+00(?= |$)/, '');

/** `# paused`, but not a spreadsheet's `#DIV/0!`. */
export const isComment = (row: string[]): boolean => /^#(?![A-Z/]{3})/.test(row[0]);

/** `1.234` beside decimal commas. */
const isPointGrouped = (text: string) => /^[-+−]?[1-9]\d{0,2}\.\d{3}$/.test(text);

const BEYOND_ONE_POINT = /,|\..*\./;

export interface NumberStyle {
  decimal?: Decimal;
  /** The number with a decimal point; undefined if it is ambiguous. */
  plain(text: string): string | undefined;
  problems: Problem[];
}

/** Settles the decimal mark from the whole file, so that one `0,5` explains every `1,234`. */
export function numberStyle(
  texts: Iterable<string>,
  separator: Separator | undefined,
  chosen?: Decimal,
): NumberStyle {
  const seen: Partial<
    Record<'comma' | 'point' | 'groupedByPoint' | 'doubtfulComma' | 'doubtfulPoint', string>
  > = {};
  for (const text of texts) {
    if (seen.point && !BEYOND_ONE_POINT.test(text)) continue;
    const [comma, point] = [text.lastIndexOf(','), text.lastIndexOf('.')];
    if (comma === point) continue;
    const isRepeated = text.indexOf(comma > point ? ',' : '.') < Math.max(comma, point);
    if (point > comma && !isRepeated) seen[isPointGrouped(text) ? 'doubtfulPoint' : 'point'] ??= text;
    else if (isAmbiguous(text)) seen.doubtfulComma ??= text;
    else if (point >= 0) seen.comma = seen.groupedByPoint = text;
    else seen[isRepeated ? 'point' : 'comma'] ??= text;
  }
  const problems: Problem[] = [];
  const ask = (text: string, why: string) =>
    problems.push(
      new Fault(
        'ambiguous-number',
        `${quote(text)} could be a decimal or thousands, ${why}. Choose the decimal mark.`,
      ).toProblem(),
    );
  let decimal =
    chosen ?? (seen.comma && !seen.point ? 'comma' : seen.point && !seen.comma ? 'point' : undefined);
  const pointsGroup = chosen === 'comma' || (decimal === 'comma' && seen.groupedByPoint !== undefined);
  const pointsUnclear = decimal === 'comma' && !pointsGroup;
  if (!decimal && seen.doubtfulComma && separator === ';' && !seen.doubtfulPoint && !seen.point) {
    decimal = 'comma';
    problems.push(
      note(
        'read-as',
        `${quote(seen.doubtfulComma)} is read with a decimal comma, as is usual between semicolons.`,
      ),
    );
  }
  if (!decimal && seen.doubtfulComma) ask(seen.doubtfulComma, 'and nothing else in the file settles it');
  if (pointsUnclear && seen.doubtfulPoint) ask(seen.doubtfulPoint, 'since other cells have decimal commas');
  if (seen.comma && seen.point)
    problems.push(
      warning(
        'read-as',
        `The file mixes decimal marks, as in ${quote(seen.comma)} and ${quote(seen.point)}. Both are read as decimals.`,
      ),
    );
  return {
    decimal: decimal ?? (seen.doubtfulComma ? undefined : 'point'),
    problems,
    plain(text) {
      if ((pointsGroup || pointsUnclear) && isPointGrouped(text))
        return pointsGroup ? text.replace('.', '').replace('−', '-') : undefined;
      const plain = plainNumber(text, decimal);
      return typeof plain === 'string' ? plain : undefined;
    },
  };
}

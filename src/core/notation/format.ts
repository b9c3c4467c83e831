import { memoized } from '../memo.ts';
import type { Decimal } from '../worksheet/types.ts';
import { toSuperscript } from './characters.ts';
import { roundSignificant, type Rounded } from './rounding.ts';

const digitsText = (digits: string, decimal?: Decimal) =>
  (decimal === 'comma' ? digits.replace('.', ',') : digits).replace('-', '−');

/** `189 ± 2`, or `(1.25 ± 0.04) × 10⁵`. */
export function roundedText({ value, interval, exponent }: Rounded, decimal?: Decimal): string {
  const pair = digitsText(value, decimal) + (interval === null ? '' : ` ± ${digitsText(interval, decimal)}`);
  if (exponent === 0) return pair;
  return `${interval === null ? pair : `(${pair})`} × 10${toSuperscript(exponent)}`;
}

export function roundedTex({ value, interval, exponent }: Rounded, decimal?: Decimal): string {
  const plain = interval === null ? value : `${value} \\pm ${interval}`;
  const pair = decimal === 'comma' ? plain.replaceAll('.', '{,}') : plain;
  if (exponent === 0) return pair;
  return `${interval === null ? pair : `(${pair})`} \\times 10^{${exponent}}`;
}

/** A supporting figure for reading. A missing one prints as a dash. */
export const numberText = (value: number | null | undefined, significant = 4, decimal?: Decimal): string =>
  typeof value === 'number' && Number.isFinite(value)
    ? roundedText(roundSignificant(value, significant), decimal)
    : '–';

export const numberTex = (value: number, significant: number, decimal?: Decimal): string =>
  roundedTex(roundSignificant(value, significant), decimal);

/** A number for putting into a field or a spreadsheet. */
export function numberInput(value: number, significant: number, decimal?: Decimal): string {
  const plain = String(Number(value.toPrecision(significant)));
  return decimal === 'comma' ? plain.replace('.', ',') : plain;
}

/** A fraction as a percentage of two digits, or a whole percentage from 10 % up. */
export function percentText(fraction: number, decimal?: Decimal): string {
  const percent = 100 * fraction;
  const size = Math.abs(percent);
  if (size < 1e-4 || size >= 1e6) return `${numberText(percent, 2, decimal)} %`;
  return `${digitsText(size >= 9.95 ? percent.toFixed(0) : percent.toPrecision(2), decimal)} %`;
}

/** Enough digits of `value` to show `beyond` digits of its interval. */
export function digitsFor(value: number, interval: number | null, beyond: number): number {
  if (!interval || !value) return 10;
  const orders = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(interval));
  return Math.min(15, Math.max(beyond, orders + beyond));
}

/** A typed unit as it would be printed: `g/cm^3` and `g/cm3` are both g/cm³. */
export const unitText = memoized((unit: string): string =>
  unit
    .replace(/\{(\p{L}[\p{L} ]*)\}/gu, '$1')
    .replace(/(?:\^|(?<=[a-zA-GI-Z]))(-?\d+)(?![\d.])/g, (_, power) => toSuperscript(Number(power)))
    .replace(/\b(?:deg ?|o)(?=[CFR]\b)|^deg(?:rees?)?$/g, '°')
    .replace(/\b([kMm]?)[oO]hms?\b/g, '$1Ω'),
);

/** Degrees and minutes of arc follow their number closely; other units stand a space apart. */
export const withUnit = (text: string, unit: string): string =>
  text + unitText(unit).replace(/^(?![°′″]?$)/, ' ');

/** Whatever has more digits than this was looked up or worked out. */
const MOST_TYPED_DIGITS = 8;
const FEWEST_CONSTANT_DIGITS = 6;

/** The digits of a long constant that any of some results can feel, if those are fewer than it has. */
export function constantDigits(
  value: number,
  id: string,
  results: { interval: number; contributions: { id: string; sensitivity: number | null }[] }[],
): number | undefined {
  const hasOnly = (digits: number) => Number(value.toPrecision(digits)) === value;
  if (hasOnly(MOST_TYPED_DIGITS) || (Number.isInteger(value) && Math.abs(value) < 1e10)) return undefined;
  const needed = results.flatMap(({ interval, contributions }) => {
    const { sensitivity } = contributions.find((each) => each.id === id) ?? {};
    return sensitivity ? digitsFor(value, interval / Math.abs(sensitivity), 4) : [];
  });
  const digits = Math.max(FEWEST_CONSTANT_DIGITS, ...needed);
  return needed.length === 0 || hasOnly(digits) ? undefined : digits;
}

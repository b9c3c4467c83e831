import { Fault } from '../problems.ts';
import type { Decimal, Variable } from '../worksheet/types.ts';
import { plainSigns } from './characters.ts';
import { numberInput } from './format.ts';
import { plainNumber, readAmount } from './number.ts';
import { readOdds } from './odds.ts';
import { hasBarePrefix } from './prefixed.ts';

type Filled = Omit<Variable, 'name'>;

const DIGITS = '[-+]?[\\d.,]*\\d(?:[eE][-+]?\\d+)?';
const POWER = '\\s*(?:[×x*·]\\s*10\\S+|[eE][-+]?\\d+)';
const PLUS_MINUS = '\\s*(?:±|\\+/?-)\\s*';

const filled = (value: string, interval: string, unit: string, odds?: string): Filled => ({
  value: value.trim(),
  ...(unit.trim() && { unit: unit.trim() }),
  sources: [{ kind: 'interval', interval: interval.trim(), ...(odds && { odds }) }],
});

/** A list of numbers, from a column, a row or a line of typing. A comma separates before a space, or between decimal points. */
export function splitList(text: string): string[] {
  const commaSeparates = /\.\d*,[-−]?\d*\./.test(text);
  const entries = text
    .split(commaSeparates ? /[\n\r\t;,]/ : /[\n\r\t;]|,\s/)
    .map((entry) => entry.trim().replace(/,$/, ''));
  const filledIn = entries.filter(Boolean);
  // Plain spaces separate too, unless every line of a column is grouped by one, as 12 500 is.
  const isGrouped =
    filledIn.length > 1 &&
    filledIn.every((entry) => /^[-−]?\d{1,3}(?: \d{3})?(?:[.,]\d+)?$/.test(entry)) &&
    filledIn.some((entry) => /^[-−]?\d\d? /.test(entry));
  return isGrouped
    ? filledIn
    : filledIn.flatMap((entry) => (/^[-+−\d.,eE ]+$/.test(entry) ? entry.split(/ +/) : entry));
}

/** `1.234(5)` is one standard uncertainty in the last digits. */
function readConcise(text: string): Filled | undefined {
  const [, value, decimals = '', digits, power = '', unit] =
    new RegExp(`^([-+]?\\d+(?:[.,]([\\d ]+))?)\\((\\d+)\\)(${POWER})?(.*)$`).exec(text) ?? [];
  if (!value) return undefined;
  const places = decimals.replaceAll(' ', '').length;
  const padded = digits.padStart(places + 1, '0');
  return filled(
    value + power,
    (places ? `${padded.slice(0, -places)}.${padded.slice(-places)}` : digits) + power,
    unit,
    '1σ',
  );
}

/** `142.3 to 142.6 cm` gives certain limits. */
function readRange(text: string, decimal?: Decimal): Filled | undefined {
  const [, from, to] = /^(.+?)\s+to\s+(.+)$/.exec(text) ?? [];
  const [low, high] = [from, to].map((end = '') => readAmount(end, decimal));
  if (low instanceof Fault || high instanceof Fault || (low.unit && low.unit !== high.unit)) return undefined;
  const half = Math.abs(high.value - low.value) / 2;
  const sure = Math.max(1, 14 - Math.ceil(Math.log10(Math.max(1, Math.abs(high.value) / (half || 1)))));
  return filled(numberInput((low.value + high.value) / 2, 14), numberInput(half, sure), high.unit, 'certain');
}

function readStatement(text: string, odds?: string): Filled | undefined {
  const common = new RegExp(`^\\((${DIGITS})${PLUS_MINUS}(${DIGITS})\\)(${POWER})?(.*)$`).exec(text);
  if (common) return filled(common[1] + (common[3] ?? ''), common[2] + (common[3] ?? ''), common[4], odds);
  const [, value, ownUnit, interval, unit] =
    new RegExp(`^(${DIGITS}(?:${POWER})?)(.*?)${PLUS_MINUS}(${DIGITS}(?:${POWER})?(?:\\s*%)?)(.*)$`).exec(
      text,
    ) ?? [];
  if (!value) return undefined;
  if (!ownUnit.trim()) return filled(value, interval, unit, odds);
  // In 13° 34′ ± 2′ the value runs on, and in 1.2 m ± 3 mm each side has its unit.
  const isAngle = /^\s*°\s*\d/.test(ownUnit);
  const isSame = unit.trim() === ownUnit.trim();
  return filled(
    isAngle ? value + ownUnit : value,
    isSame ? interval : interval + unit,
    isAngle ? '°' : ownUnit,
    odds,
  );
}

/** `48.35g, 48.36g` or `62.5 62.4 62.6 mm`: readings with one unit. */
function readListWithUnit(text: string, decimal?: Decimal): Filled | undefined {
  const unit = /\d\s*([\p{L}°%][\p{L}/²³]*)$/u.exec(text)?.[1];
  const bare =
    unit && text.length < 10_000
      ? text
          .split(unit)
          .join('')
          .replace(/ +(?=[,;\r\n\t]|$)/g, '')
      : '';
  const isNumbers = splitList(bare).every((entry) => typeof plainNumber(entry, 'point') === 'string');
  const list = bare && isNumbers ? readPasted(bare, decimal) : undefined;
  return list?.sources?.[0].readings && { ...list, unit };
}

/**
 * A whole measurement put into a value field, as the row's fields; undefined if it is just a value. Two numbers
 * with only a space between could be a value and its ±, so they are readings only where the row has some already.
 */
export function readPasted(pasted: string, decimal?: Decimal, hasReadings = false): Filled | undefined {
  const lines = pasted
    .trim()
    .split(/[\n\r\t]+/)
    .filter((line) => line.trim());
  // Three cells of a spreadsheet's row: value, interval and unit.
  if (/^[^\t\n]+\t[^\t\n]+\t[\p{L}°%][^\t\n]*$/u.test(pasted.trim()))
    return filled(lines[0], lines[1], lines[2]);
  const withUnit = readListWithUnit(pasted.trim(), decimal);
  if (withUnit) return withUnit;
  const listed = splitList(pasted);
  const isTypedList =
    listed.length > 1 &&
    // A slip of the space bar in 25,00.
    !(decimal === 'comma' ? /^\s*\d+, \d+\s*$/ : /^\s*\d+, 0\d*\s*$/).test(pasted) &&
    plainNumber(pasted, 'point') instanceof Fault &&
    listed.every((entry) => typeof plainNumber(entry, 'point') === 'string');
  if (lines.length > 1 || (isTypedList && (listed.length > 2 || hasReadings || /[;,]\s/.test(pasted)))) {
    const hasHeader = !/^\s*[-+−]?[.,]?\d/.test(lines[0]);
    return {
      value: '',
      sources: [{ kind: 'readings', readings: splitList(lines.slice(hasHeader ? 1 : 0).join('\n')) }],
    };
  }
  const whole = plainSigns(pasted)
    .trim()
    .slice(0, 200)
    .replace(/^[^\d=(]*[^=(]*=(?![^(]*\)$)\s*|^[^\d=(]+=\s*/, '');
  const [, before, bracketed] = /^(.*?)\s*\(([^()]+)\)$/.exec(whole) ?? [];
  const odds = bracketed && !(readOdds(bracketed, decimal) instanceof Fault) ? bracketed : undefined;
  const text = (odds ? before : whole).replace(/^\(([^()]*±[^()]*)\)$/, '$1');
  const found = readStatement(text, odds) ?? readConcise(text) ?? readRange(text, decimal);
  if (found) return found;
  const [, value, unit] = new RegExp(`^(${DIGITS})\\s*([\\p{L}°%]\\D*)$`, 'u').exec(text) ?? [];
  return value && !hasBarePrefix(text) && !(readAmount(text, decimal ?? 'point') instanceof Fault)
    ? { value, unit }
    : undefined;
}

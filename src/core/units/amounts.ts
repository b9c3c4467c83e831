import { readAmount, sumTerms, type Amount } from '../notation/number.ts';
import { hasBarePrefix, withPrefixSpelt } from '../notation/prefixed.ts';
import { Fault, quote } from '../problems.ts';
import type { Decimal } from '../worksheet/types.ts';
import { sameDimension } from './dimension.ts';
import { readUnit } from './read-unit.ts';
import { isGauge } from './spellings.ts';
import { fromSi, soleSymbol, toSi, type Unit } from './unit.ts';

/** The unit typed after a number, which must measure the same thing as the field's own. */
function readCompatible(typed: string, unit: Unit): Unit | Fault {
  const own = readUnit(typed);
  // The unit's spans count from its own start, not the field's, so they are left behind.
  if (own instanceof Fault) return new Fault(own.code, own.message);
  if (
    sameDimension(own.dimension, unit.dimension) &&
    (unit.text || !own.parts.some((part) => part.symbol.counts))
  )
    return own;
  const other = unit.text ? `the quantity is in ${unit.text}` : 'the quantity has no unit';
  return new Fault('unit-mismatch', `This is in ${typed}, but ${other}.`);
}

const FEET_AND_INCHES = /^(\d+)\s*['′’]\s*-?\s*(\d[\d.,/ ]*)(?:["″”]|'')?$/;
const NEXT_AMOUNT =
  /(?<=\d\s*(?:ft|feet|foot|yd|lbs?|st|h|hrs?|min|m)\.?),?\s*(?=\d[\d.,/ ]*(?:in|ft|oz|lb|min|s|cm))/;

/** An amount that may be in several units, as `5 ft 3 in` and `1 min 23 s` are. `unit` is that of its field. */
export function readMeasure(typed: string, unit: Unit | undefined, decimal?: Decimal): Amount | Fault {
  const isIn = (text: string) => unit && sameDimension(unit.dimension, (readUnit(text) as Unit).dimension);
  if (!/[^\d.e+-]/.test(typed.trim())) return readAmount(typed, decimal);
  let text = withPrefixSpelt(typed, unit?.text).trim();
  if (hasBarePrefix(text))
    return new Fault(
      'unknown-unit',
      `A prefix alone, as in ${text}, goes with an electrical unit such as Ω or F. Give that, or write the value in full.`,
    );
  // 5′ 3″ is an angle unless a length is wanted, and 1:30 is a minute and a half unless hours are.
  if (isIn('m'))
    text = text
      .replace(FEET_AND_INCHES, '$1 ft $2 in')
      .replace(/(?<=\d\s*)["″”]$/, ' in')
      .replace(/(?<=\d\s*)['′’]$/, ' ft');
  if (/^\d+:\d\d$/.test(text)) {
    if (!isIn('s'))
      return new Fault(
        'bad-number',
        `If ${text} is a time, give it a unit of time. For a ratio, type ${text.replace(':', '/')}.`,
      );
    if (unit!.factor >= 3600) text += ' h';
  }
  const pieces = text.length > 60 ? [text] : text.split(NEXT_AMOUNT);
  const first = readAmount(text === typed.trim() && pieces.length === 1 ? typed : pieces[0], decimal);
  if (first instanceof Fault || pieces.length === 1) return first;
  const lead = readUnit(first.unit);
  if (lead instanceof Fault) return new Fault(lead.code, lead.message);
  const rest = readValue(pieces.slice(1).join(' '), lead, decimal);
  return rest instanceof Fault
    ? rest
    : { ...first, value: first.value + (/^[-−]/.test(text) ? -rest : rest) };
}

/** The unit that a value was typed in: its own if it names one, or else `unit`. */
export function unitTyped(typed: string, unit: Unit, decimal?: Decimal): Unit | Fault {
  const amount = readMeasure(typed, unit, decimal);
  if (amount instanceof Fault) return amount;
  return amount.unit ? readCompatible(amount.unit, unit) : unit;
}

/** A value as a number of `unit`, converted if it names a unit of its own. */
export function readValue(typed: string, unit: Unit, decimal?: Decimal): number | Fault {
  const amount = readMeasure(typed, unit, decimal);
  if (amount instanceof Fault) return amount;
  if (!amount.unit || amount.unit === unit.text) return amount.value;
  const own = readCompatible(amount.unit, unit);
  if (own instanceof Fault) return own;
  if (isGauge(own.text) !== isGauge(unit.text))
    return new Fault('unit-mismatch', `Only one of ${own.text} and ${unit.text} counts from the atmosphere.`);
  const isDifference = soleSymbol(unit.parts)?.text.startsWith('Δ');
  return isDifference ? (amount.value * own.factor) / unit.factor : fromSi(toSi(amount.value, own), unit);
}

/** A half-width of `relative × |value| + absolute`, the latter in the quantity's unit. */
export interface Width {
  relative: number;
  absolute: number;
}

export const widthAt = (width: Width, value: number): number =>
  width.relative * Math.abs(value) + width.absolute;

const RELATIVE = new Map([
  ['%', 0.01],
  ['‰', 1e-3],
  ['ppm', 1e-6],
]);

/** `0.1`, `2%`, `3 mm`, or a linear sum of those such as `0.5% + 0.002`. */
export function readWidth(typed: string, unit: Unit, decimal?: Decimal): Width | Fault {
  const width = { relative: 0, absolute: 0 };
  for (const term of sumTerms(typed)) {
    const amount = readAmount(withPrefixSpelt(term.trim(), unit.text), decimal);
    if (amount instanceof Fault)
      return new Fault(amount.code, amount.message, { ...amount.detail, span: [0, typed.length] });
    if (amount.value < 0) {
      return new Fault(
        'bad-number',
        `${quote(term.trim())} is negative. An interval is a distance either side of the value.`,
        {
          span: [0, typed.length],
          fixes: [{ label: 'Drop the minus sign', text: typed.replace(/(^|\+)\s*[-−]/, '$1') }],
        },
      );
    }
    const written = amount.unit.replace(/^%\s*(?:of reading|rdg)$/i, '%');
    // "2 ppm" on a concentration in ppm is an amount; "2 %" is always a share of the value.
    const share = written === 'ppm' && unit.text === 'ppm' ? undefined : RELATIVE.get(written);
    const own = share || !written ? unit : readCompatible(written, unit);
    if (own instanceof Fault) return new Fault(own.code, own.message, { span: [0, typed.length] });
    if (share) width.relative += amount.value * share;
    else width.absolute += own === unit ? amount.value : (amount.value * own.factor) / unit.factor;
  }
  return width;
}

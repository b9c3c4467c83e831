import { readAmount, sumTerms } from '../notation/number.ts';
import { Fault, quote } from '../problems.ts';
import type { Decimal } from '../worksheet/types.ts';
import { sameDimension } from './dimension.ts';
import { readUnit } from './read-unit.ts';
import { fromSi, toSi, type Unit } from './unit.ts';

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

/** The unit that a value was typed in: its own if it names one, or else `unit`. */
export function unitTyped(typed: string, unit: Unit, decimal?: Decimal): Unit | Fault {
  const amount = readAmount(typed, decimal);
  if (amount instanceof Fault) return amount;
  return amount.unit ? readCompatible(amount.unit, unit) : unit;
}

/** A value as a number of `unit`, converted if it names a unit of its own. */
export function readValue(typed: string, unit: Unit, decimal?: Decimal): number | Fault {
  const amount = readAmount(typed, decimal);
  if (amount instanceof Fault) return amount;
  if (!amount.unit || amount.unit === unit.text) return amount.value;
  const own = readCompatible(amount.unit, unit);
  if (own instanceof Fault) return own;
  const isDifference = unit.text.startsWith('Δ');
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
    const amount = readAmount(term.trim(), decimal);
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

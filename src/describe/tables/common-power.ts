import {
  EXACT_DIGITS,
  roundedText,
  roundSignificant,
  roundStatement,
  roundTogether,
  type Rounded,
} from '../../core/doors/notation.ts';
import type { Decimal, Rounding } from '../../core/doors/worksheet.ts';

/** Beyond this many decades between a column's numbers, each keeps its own power of ten. */
const WIDEST_SPAN = 4;

/** What a column with no ± is taken to support. */
const SUPPORTED_DIGITS = 4;
/** Enough rows to tell how a long column should be rounded. */
const SAMPLE_ROWS = 200;

const decadeOf = (size: number) => Math.floor(Math.log10(size));

/** The size below which a column holds only the arithmetic's own error, such as the 1.2 × 10⁻¹⁶ of sin π. */
function noiseIn(sizes: number[]): number {
  const floor = 1e-14 * (sizes.at(-1) ?? 0);
  // A column that really falls so far, as a concentration may, has numbers on the way there.
  return sizes.some((size) => size >= floor && size < 1e8 * floor) ? 0 : floor;
}

/** The place at which numbers with no ± all end, unless they span too many decades. If it `isExact`, they lose nothing. */
function commonPlace(values: Float64Array, sizes: number[], count: number) {
  if (sizes.length === 0) return undefined;
  const [least, most] = [sizes[0], sizes.at(-1)!].map(decadeOf);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (most - least > WIDEST_SPAN && (low >= 0 || high <= 0)) return undefined;
  const ends = Math.min(...sizes.map((size) => placeOf(roundSignificant(size, 12))));
  const supported = Math.max(least, most - 1) + 1 - SUPPORTED_DIGITS;
  // Rows that differ only in late digits, as clock times do, are still told apart.
  const apart = high - low > 1e-12 * sizes.at(-1)! ? decadeOf((high - low) / count) - 1 : Infinity;
  const place =
    most - ends < EXACT_DIGITS - 1 ? ends : Math.max(ends, Math.min(supported, Math.max(apart, most - 12)));
  return { place, isExact: place === ends };
}

/** Rounds the cells of one calculated column, alike on the page and on paper. */
export function cellRounder(column: Float64Array, rounding: Rounding) {
  const all = column.filter(Number.isFinite);
  const step = Math.ceil(all.length / SAMPLE_ROWS);
  const values = all.filter((_, at) => at % step === 0);
  const sizes = Array.from(values, Math.abs).toSorted((a, b) => a - b);
  const noise = noiseIn(sizes);
  const common = commonPlace(
    values,
    sizes.filter((size) => size > noise),
    all.length,
  );
  return (value: number, interval: number): Rounded => {
    const isNoise = common && Math.abs(value) <= noise && !(interval > noise);
    if (!isNoise && interval > 0 && interval < Infinity) return roundStatement(value, interval, rounding);
    if (!common) return roundSignificant(value, sizes.at(-1) ? SUPPORTED_DIGITS : EXACT_DIGITS);
    // A row that the sample missed may have more digits than any that it saw.
    if (common.isExact && !isNoise && placeOf(roundSignificant(value, 12)) < common.place && value)
      return roundSignificant(value, EXACT_DIGITS);
    const { texts, exponent } = roundTogether([value, sizes.at(-1)!], common.place);
    return { value: texts[0], interval: null, exponent };
  };
}

const decimalsOf = (digits: string) => digits.split('.')[1]?.length ?? 0;

/** The power of ten of a number's last digit. */
const placeOf = ({ value, exponent }: Rounded) => exponent - decimalsOf(value);

/**
 * The power of ten to stand in a column's heading, 0 for none: that of the middle number, or more where a
 * row would otherwise have to end in zeros that are not significant.
 */
export function commonPower(rows: Rounded[]): number {
  const powers = rows
    .filter(({ value }) => Number(value) !== 0)
    .map(({ value, exponent }) => exponent + Math.floor(Math.log10(Math.abs(Number(value)))))
    .toSorted((a, b) => a - b);
  const needsOne = rows.some(({ exponent }) => exponent !== 0);
  if (!needsOne || !powers.length || powers.at(-1)! - powers[0] > WIDEST_SPAN) return 0;
  return Math.max(powers[(powers.length - 1) >> 1], ...rows.filter(({ interval }) => interval).map(placeOf));
}

/** A row's digits under a heading's power of ten. One that does not suit it shows the rest of its own power. */
export function underPower(rounded: Rounded, power: number, decimal: Decimal): string {
  const shift = rounded.exponent - power;
  const decimals = decimalsOf(rounded.value) - shift;
  if (Math.abs(shift) > WIDEST_SPAN + 1 || decimals > 15 || (decimals < 0 && rounded.interval))
    return roundedText({ ...rounded, exponent: shift }, decimal);
  const moved = (digits: string) => Number(`${digits}e${shift}`).toFixed(Math.max(0, decimals));
  return roundedText(
    { value: moved(rounded.value), interval: rounded.interval && moved(rounded.interval), exponent: 0 },
    decimal,
  );
}

/** Values as components are marked: `4.7k`, `100n` and `4k7`. */

const MARKED = /^([-+−]?\d*[.,]?\d+)( ?)([pnuµμmkKMGR])(\d*)$/;
/** Beside any other unit the letter is likelier a slip, as in `300k` for kelvins or `5n` for newtons. */
const ELECTRICAL = /^[pnuµμmkMG]?([\u03A9\u2126]|[oO]hms?|Hz|[FHVAWSs])$/;

/** Whether a value ends in a prefix that is no unit by itself, or is marked as `4k7` is. */
export const hasBarePrefix = (typed: string): boolean =>
  /^[-+−]?[\d.,]+(?: ?[pnµμk]|[pnuµμkKMR]\d+)$/.test(typed.trim());

/** `4.7k` in a field of ohms, or of kilohms, as `4.7 kΩ`. Anything else is left as it is. */
export function withPrefixSpelt(typed: string, unit = ''): string {
  const [, number, space, letter, decimals] = MARKED.exec(typed.trim()) ?? [];
  const [, base] = (number && ELECTRICAL.exec(unit.trim())) || [];
  if (!base || (decimals && (space || /[.,]/.test(number)))) return typed;
  const isOhms = /^[\u03A9\u2126oO]/.test(base);
  // An m may be metres or minutes.
  if ((/[KR]/.test(letter) && !isOhms) || (letter === 'm' && (space || base === 's'))) return typed;
  return `${number}${decimals && `.${decimals}`} ${letter.replace('K', 'k').replace('R', '')}${isOhms ? 'Ω' : base}`;
}

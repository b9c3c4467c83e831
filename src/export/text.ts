import { nameParts, type Phrase } from '../describe/phrase.ts';

/** One line, without the control characters that no format can hold. */
export const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\uFFFE\uFFFF]+/gu, ' ');

export const escapeHtml = (text: string): string =>
  oneLine(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** A name's stem and subscript. The counts in a molar mass's formula are lowered, as the equations have them. */
export function setName(name: string): [stem: string, below: string] {
  const lowered = (digits: string) => digits.replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
  return name.startsWith('M(') ? [name.replace(/(?<=[A-Za-z)\]])\d+/g, lowered), ''] : nameParts(name);
}

/** Whether a spreadsheet would take the text for a formula. */
export const looksLikeFormula = (text: string): boolean => /^\s*[=+\-@]/.test(text);

/** A leading apostrophe is the spreadsheets' own mark for "this is text". */
export const spreadsheetText = (text: string): string =>
  looksLikeFormula(text) ? `'${oneLine(text)}` : oneLine(text);

/** The spaces inside `(1.25 ± 0.04) × 10⁵` `1 000` and `3 %` become ones at which a line does not break. */
export const keptTogether = (phrase: Phrase): Phrase =>
  phrase.map((part) =>
    typeof part === 'string'
      ? part.replace(
          / (?=[±×] |[%°])|(?<=[±×=]) (?=[\d(−])|(?<=\d) (?=\d{3}|to 1\b)|(?<=\d to) (?=1\b)/g,
          '\u00A0',
        )
      : part,
  );

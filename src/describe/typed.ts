/** What was typed, as it is printed: the same digits, with the report's one decimal mark. */
import { plainNumber } from '../core/doors/notation.ts';
import type { Decimal } from '../core/doors/worksheet.ts';

/** Only the signs and the decimal mark are set as in print. A number that already has that mark keeps its grouping. */
export function asTyped(text: string, decimal: Decimal): string {
  const [mark, grouping] = decimal === 'comma' ? ',.' : '.,';
  return text
    .trim()
    .replace(/\+\/?-/g, '±')
    .replace(/^-/, '−')
    .replace(/\d*(?:[.,]\d+)+/g, (typed, at: number, all: string) => {
      // Before an exponent, a comma is never a grouping.
      const plain = plainNumber(
        /^(?:[eE]|\s*[×xX*·]\s*10)/.test(all.slice(at + typed.length)) ? `${typed}e0` : typed,
        decimal,
      );
      if (typeof plain !== 'string') return typed;
      const marked = plain.replace(/e0$/, '').replace('.', mark);
      return marked === typed.replaceAll(grouping, '') ? typed : marked;
    });
}

/** No one types or measures this many digits: they are a computer's. */
export const isOverlong = (cell: string): boolean =>
  cell.length > 14 && /^-?[0.]*(?:\.?\d){14,}(?:e[-+]?\d+)?$/i.test(cell);

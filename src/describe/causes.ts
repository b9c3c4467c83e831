/** The causes of an uncertainty as they are shown: a fit's parameters are one, unless the reader unfolds them. */
import { capitalized, type Cause, type Estimate, type PageReport } from '../core/doors/report.ts';
import { described } from './course.ts';
import type { Style } from './numbers.ts';
import { say, symbols, type Phrase } from './phrase.ts';

export function foldedOf(estimate: Estimate): Estimate {
  if (!estimate.folded) return estimate;
  const { causes, ...rest } = estimate.folded;
  return { ...estimate, ...rest, contributions: causes };
}

/** A cause that is told in words, such as “reading V_eq off the rows”, with the name in it marked. */
const inWords = (name: string): Phrase =>
  capitalized(name)
    .split(/(?<= )(\S+_\S+)(?= )/)
    .map((piece, place) => (place % 2 ? { name: piece } : piece));

/** As the subject of a sentence, or the head of a row. */
export const causeName = ({ id, name, parts, scatter }: Cause, style: Style): Phrase =>
  parts
    ? [capitalized(name)]
    : scatter
      ? say`The scatter in ${described({ id, name }, style)}`
      : name.endsWith(' off the rows')
        ? inWords(name)
        : described({ id, name }, style);

/** The names that unfolding brings out. */
export const foldedNames = ({ folded }: Estimate): string[] =>
  folded?.causes.flatMap(({ parts = [] }) => parts.map(({ name }) => name)) ?? [];

export const unfoldedSentence = (estimate: Estimate): Phrase =>
  say`${symbols(foldedNames(estimate))} are fitted, so their errors go together. Each alone can be larger than what they cause between them.`;

/** In quadrature a quarter of the largest cause adds 3 %. In a plain sum it adds 25 %, so there a cause must be that small itself. */
export const isNegligible = (
  { negligible, byMethod }: Cause,
  { method }: Pick<PageReport, 'method'>,
): boolean => negligible && (method !== 'worst-case' || byMethod.share < 0.03);

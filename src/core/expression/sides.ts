/** Where an equation's sides are. It works on any text, so the page can use it on one that is half typed. */
import type { Span } from '../problems.ts';

/** The position of the equals sign, or −1. One between square brackets chooses rows, as in `m[colour = red]`. */
export function signIn(text: string): number {
  for (const { 0: found, index } of text.matchAll(/\[[^\]]*\]|[<>!]=|=/g)) if (found === '=') return index;
  return -1;
}

/** With no equals sign, all of the text is the right side. */
export function sidesOf(text: string): { left: string; right: string } {
  const sign = signIn(text);
  return { left: text.slice(0, Math.max(0, sign)).trim(), right: text.slice(sign + 1).trim() };
}

/** A text with the same words in place of each of some spans. */
export const withSpansReplaced = (
  text: string,
  spans: Span[],
  words: string | ((old: string) => string),
): string =>
  [...new Map(spans.map((span) => [span[0], span])).values()]
    .toSorted((a, b) => b[0] - a[0])
    .reduce((all, [start, end]) => {
      const put = typeof words === 'string' ? words : words(text.slice(start, end));
      return all.slice(0, start) + put + all.slice(end);
    }, text);

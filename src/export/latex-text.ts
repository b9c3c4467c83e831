import { escapeTex, fromSuperscript, GREEK, nameTex, SUPERSCRIPT } from '../core/doors/notation.ts';
import type { Phrase } from '../describe/phrase.ts';
import { oneLine } from './text.ts';

const MATH_SIGNS =
  '± pm × times · cdot ⋅ cdot ÷ div √ surd ≈ approx ≤ leq ≥ geq ≠ neq ∝ propto ∞ infty ⋯ cdots ∂ partial → rightarrow ħ hbar ℏ hbar µ mu ∆ Delta ς varsigma ϕ phi ϵ epsilon';

const COMMANDS = new Map([
  ...[...GREEK].map(([name, letter]) => [letter, `\\ensuremath{\\${name}}`] as const),
  ...MATH_SIGNS.match(/\S \w+/g)!.map((pair) => [pair[0], `\\ensuremath{\\${pair.slice(2)}}`] as const),
  ...Object.entries({
    '°': '\\textdegree{}',
    '−': '\\ensuremath{-}',
    '′': "\\ensuremath{'}",
    '″': "\\ensuremath{''}",
    '‰': '\\textperthousand{}',
    '…': '\\ldots{}',
  }),
]);

/** What pdflatex sets by itself in the T1 encoding: most Latin letters, dashes and quotation marks. */
const SUPPORTED =
  /[\u00A1-\u0125\u0128-\u0137\u0139-\u013E\u0141-\u0148\u014A-\u0165\u0168-\u017E\u0218-\u021B–—‘’“”„€]/;

/** Rewrites what pdflatex would stop at. A character that it has no font for becomes its code point, in view. */
export const forPdfLatex = (tex: string): string =>
  tex
    .replace(new RegExp(SUPERSCRIPT, 'g'), (raised) => `\\ensuremath{^{${fromSuperscript(raised)}}}`)
    .replace(/[₀-₉]+/g, (lowered) => `\\ensuremath{_{${lowered.normalize('NFKC')}}}`)
    .replace(/[^\n -~]/gu, (character) => {
      if (/\s/.test(character)) return character === '\u00A0' ? '~' : ' ';
      return (
        COMMANDS.get(character) ??
        (SUPPORTED.test(character)
          ? character
          : `{[U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]}`)
      );
    });

const LITERALS: Record<string, string> = {
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  '[': '{[}',
  '*': '{*}',
};

const MAY_BREAK = '\u200B';

/** An address or a file name can be longer than a line. */
const breakable = (text: string) =>
  text.replace(/[^\s\d±]\S{19,}/gu, (word) => word.replace(/.{6}(?!$)/gu, `$&${MAY_BREAK}`));

/** Text exactly as typed: no commands, and no ligatures such as -- for a dash. */
const textLatex = (text: string) =>
  escapeTex(breakable(oneLine(text).normalize('NFC')))
    .replace(/[<>|`[*]/g, (character) => LITERALS[character])
    .replace(/([-',])(?=\1)/g, '$1{}')
    .replaceAll(MAY_BREAK, '\\allowbreak{}');

export const phraseLatex = (phrase: Phrase | string): string =>
  forPdfLatex(
    [phrase]
      .flat()
      .map((part) => (typeof part === 'string' ? textLatex(part) : `\\(${nameTex(part.name)}\\)`))
      .join(''),
  );

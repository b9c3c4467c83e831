const SUPERSCRIPT_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** A regular-expression source for a whole power written in superscripts. */
export const SUPERSCRIPT = `[⁺⁻]?[${SUPERSCRIPT_DIGITS}]+`;

/** The full-width digits, letters and signs of East Asian keyboards as ASCII, one for one. */
export const narrowed = (text: string): string =>
  text.replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize('NFKC'));

/** Dashes as the minus sign, and full-width characters narrowed. Positions in the text do not move. */
export const plainSigns = (text: string): string => narrowed(text).replace(/[−–—‐‑]/g, '-');

export const fromSuperscript = (text: string): string => plainSigns(text.normalize('NFKC'));

export const toSuperscript = (power: number): string =>
  String(power).replace(/./g, (character) => (character === '-' ? '⁻' : SUPERSCRIPT_DIGITS[+character]));

/** Greek letters by their TeX names. Omicron and the capitals that look Latin have none. */
export const GREEK: ReadonlyMap<string, string> = new Map(
  (
    'alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ ' +
    'pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω ' +
    'Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω'
  )
    .match(/\w+ \S/g)!
    .map((pair) => pair.split(' ') as [string, string]),
);

/** Folds look-alikes into one character: the micro, ohm and increment signs, and letter variants. */
export const foldLookalikes = (text: string): string =>
  text
    .normalize('NFC')
    .replace(/[µϕϑϵϱ]/g, (letter) => letter.normalize('NFKC'))
    .replaceAll('∆', 'Δ');

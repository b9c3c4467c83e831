import { memoized } from '../memo.ts';
import { foldLookalikes, plainSigns } from './characters.ts';

const SUBSCRIPT = '₀-₉ₐ-ₜᵢ-ᵥⱼ';
const LETTER = `(?![πⁿⁱº])[\\p{L}∆]`;
/** The standard state of ΔH° and E°_cell. After T, or before C, it is a degree. */
const STANDARD = '(?<=[A-SU-Zμµ])[°º](?![CFKR](?!\\p{L}))';
const TAIL = `(?:${LETTER}|${STANDARD}|[\\p{M}\\d∞${SUBSCRIPT}]|_\\{[\\p{L}\\d∞]+\\}|_π?)*['′]*`;

/** A regular-expression source (needs the `u` flag). π stands alone, so `2πr` is a product. */
export const NAME = `(?:${LETTER}|π(?=[_${SUBSCRIPT}]))${TAIL}`;

const CHARGE = '(?:\\^?\\{?\\d?[-+−]{1,3}\\}?|[²³⁴]?[⁺⁻])';

/** A concentration, such as `[H+]`, `[Fe(CN)6^3-]` or `[A]_0`. */
export const SPECIES = `\\[(?:[A-Z](?:[a-zA-Z\\d₀-₉]|\\([A-Z][a-zA-Z\\d]*\\))*${CHARGE}?)\\](?:_?\\d(?![\\d.])|_\\{?[a-zA-Z\\d]+\\}?|[${SUBSCRIPT}]+)?`;

/** A half-life or a half-wave potential, where the half is plainly part of the name. */
export const HALF = '[tTτE](?:_\\{1/2\\}|_?½|₁[/⁄]₂)';

/** A specific rotation: `[α]`, `[α]D` or `[α]_0`. */
export const ROTATION = `\\[(?:α|alpha)\\](?:D(?![\\p{L}\\d])|_\\{?[a-zA-Z\\d]+\\}?|[${SUBSCRIPT}]+)?`;

/** Names that could be products: a diffractometer's `2θ`, and the `f'c` and `σ'v0` of civil engineering. */
export const JOINED = `2(?=[θϑΘφϕ]|theta)${NAME}|${LETTER}['′](?:_\\{[a-z\\d]+\\}|_[a-z\\d]+|[a-z]{1,2}\\d?(?![\\p{L}\\d_'′${SUBSCRIPT}]))`;

const WHOLE_JOINED = new RegExp(`^(?:${JOINED})$`, 'u');
const WHOLE_NAME = new RegExp(`^(?:${NAME}|${SPECIES}|${ROTATION}|${HALF})$`, 'u');
const LABEL = new RegExp(
  `^(?:(?:% ?)?${NAME}(?:(?<=')s)?(?: +${NAME}){0,5}(?: ?%)?|${NAME}/(?:${NAME}|2))$`,
  'u',
);
const SUBSCRIPT_RUN = new RegExp(`_?[${SUBSCRIPT}]+`, 'gu');

/** The one spelling under which a name is looked up: `v₀`, `v_{0}` and `v_0` are the same name. */
export const nameKey = memoized((name: string): string => {
  const text = foldLookalikes(name.trim());
  // [H⁺], [H^+] and [H+] are one species.
  const plain = text.startsWith('[')
    ? text
        .replace(/^.*\]/, (inner) => plainSigns(inner.normalize('NFKC')).replace('^', ''))
        .replace(/\](?=[\dD])/, ']_')
    : text;
  return plain
    .replace(/(?<=^[tTτE])(?:_?½|₁[/⁄]₂|1\/2)$/, '_1/2')
    .replace(/\s+/g, ' ')
    .replace(/^%\s?/, '% ')
    .replace(/[{}]/g, '')
    .replaceAll('º', '°')
    .replaceAll('′', "'")
    .replace(/(?<=^.')_/, '')
    .replace(/(?<=[^_])∞/, '_∞')
    .replace(SUBSCRIPT_RUN, (run) => `_${run.replace('_', '').normalize('NFKC')}`);
});

export const isName = (text: string): boolean => text.length <= 200 && WHOLE_NAME.test(text.trim());

export const isJoined = (text: string): boolean => WHOLE_JOINED.test(text.trim());

/** What may be given a value or a result: a name, or words such as `molar mass`, `% yield` and `e/m`. */
export const isLabel = (text: string): boolean =>
  isName(text) || (text.length <= 60 && (LABEL.test(text.trim()) || isJoined(text)));

/** `wanted`, or the first of `wanted_2`, `wanted_3`, … that is free. */
export function freeName(wanted: string, taken: ReadonlySet<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(nameKey(name)); count++) name = `${wanted}_${count}`;
  return name;
}

/** ΔT, dT, T_rise and their kin. */
export const namedAsChange = (name: string): boolean =>
  /^(?:[Δ∆δ]|[Dd]elta|[dD]_?[Ttθ])|(?:^|^[Tt](?:emp)?|_)(?:[Rr]ise|[Ff]all|(?:[Ii]n|[Dd]e)crease|[Dd]rop|[Dd]iff|[Cc]hange)$/.test(
    name,
  );

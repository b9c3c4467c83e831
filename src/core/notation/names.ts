import { foldLookalikes } from './characters.ts';

const SUBSCRIPT = '₀-₉ₐ-ₜᵢ-ᵥⱼ';
const LETTER = `(?![πⁿⁱº])[\\p{L}∆]`;
const TAIL = `(?:${LETTER}|[\\p{M}\\d${SUBSCRIPT}]|_\\{[\\p{L}\\d]+\\}|_[π∞]?)*['′]*`;

/** A regular-expression source (needs the `u` flag). π stands alone, so `2πr` is a product. */
export const NAME = `(?:${LETTER}|π(?=[_${SUBSCRIPT}]))${TAIL}`;

const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');
const SUBSCRIPT_RUN = new RegExp(`_?[${SUBSCRIPT}]+`, 'gu');

/** The one spelling under which a name is looked up: `v₀`, `v_{0}` and `v_0` are the same name. */
export function nameKey(name: string): string {
  if (/^\w*$/.test(name)) return name;
  return foldLookalikes(name.trim())
    .replace(/[{}]/g, '')
    .replaceAll('′', "'")
    .replace(SUBSCRIPT_RUN, (run) => `_${run.replace('_', '').normalize('NFKC')}`);
}

export const isName = (text: string): boolean => text.length <= 200 && WHOLE_NAME.test(text.trim());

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

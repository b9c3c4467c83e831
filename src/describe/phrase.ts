import { GREEK, partOf, propertyOf, spellingOf, withoutPart, wordsOf } from '../core/doors/notation.ts';

/** Text in which names are marked, so that each format can set them as symbols. It is never markup. */
export type Phrase = (string | { name: string })[];

export const symbol = (name: string): Phrase => [{ name }];

export function say(parts: TemplateStringsArray, ...values: (Phrase | string | number)[]): Phrase {
  return parts.flatMap((part, index) => {
    const value = values[index] ?? '';
    return [part, ...(Array.isArray(value) ? value : [String(value)])].filter((each) => each !== '');
  });
}

export const plainText = (phrase: Phrase | string): string =>
  typeof phrase === 'string'
    ? phrase
    : phrase.map((part) => (typeof part === 'string' ? part : part.name)).join('');

/** `a, b and c`, naming at most five. */
export function symbols(names: readonly string[], last = 'and'): Phrase {
  const shown =
    names.length > 5 ? [...names.slice(0, 4).map(symbol), [`${names.length - 4} more`]] : names.map(symbol);
  return shown.flatMap((each, index) => [
    ...(index === 0 ? [] : [index === shown.length - 1 ? ` ${last} ` : ', ']),
    ...each,
  ]);
}

/** A name split for setting, as the equations set it: `T_a` is T with a below it, and `rho2` is ρ with a 2. */
export function nameParts(name: string): [stem: string, below: string] {
  const part = partOf(name);
  if (part) {
    const [stem, below] = nameParts(withoutPart(name));
    return [`${part}.${stem}`, below];
  }
  const spelled = spellingOf(name);
  if (spelled) {
    const [stem, below] = nameParts(spelled.operand);
    return [spelled.text.join(stem), below];
  }
  const words = wordsOf(name);
  if (words) return [words, ''];
  const property = propertyOf(name);
  if (property) return [property.letter, property.below.join(',') + (property.at ? `(${property.at})` : '')];
  const [stem, ...rest] = name
    .replace(/[{}]/g, '')
    .replace(/^(\p{L}+)(\d+)$/u, '$1_$2')
    .split('_');
  return [GREEK.get(stem) ?? stem, rest.join('_')];
}

/** A heading's unit, in the symbols that a worksheet reads. */
import { Fault } from '../../problems.ts';
import { readUnit } from '../../units/read-unit.ts';
import { CYRILLIC, SYMBOLS, WORDS } from './words.ts';

/** In a file, a lone y is likelier an axis than the year. */
export const isUnit = (text: string): boolean =>
  !/^y?$/.test(text.trim()) && !(readUnit(text) instanceof Fault);

export interface Respelled {
  unit: string;
  /** Set where a symbol's capitals were changed, which could make a unit of any short word. */
  isFolded?: boolean;
  /** A symbol that the same letters could be. */
  rival?: string;
}

function lookUp(word: string, { prefixes, units, whole }: typeof WORDS): string | undefined {
  const plain = whole.get(word) ?? units.get(word);
  if (plain) return plain;
  for (const [prefix, symbol] of prefixes) {
    const base = word.startsWith(prefix) && units.get(word.slice(prefix.length));
    if (base) return symbol + base;
  }
  return undefined;
}

function fromWord(typed: string): string | undefined {
  const word = typed.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  // As in msec and kOhms. A capital M is mega, unless the whole word is in capitals.
  const [, prefix, rest] = /^([kmµμun])(.{3,})$/.exec(word) ?? [];
  const base = rest && WORDS.units.get(rest.replace(/s$/, ''));
  return (
    lookUp(word, WORDS) ??
    lookUp(word.replace(/(?<=.{2})s$/, ''), WORDS) ??
    lookUp(word.replace(/(?<=.{3})es$/, ''), WORDS) ??
    (base && (/^M.*\p{Ll}/u.test(typed) ? 'M' : prefix) + base)
  );
}

const folded = (text: string) => text.replace('μ', 'µ').toLowerCase();

/** The symbols that a word could be. A capital that stands out, as in Mhz, was meant. */
export function inAnyCase(word: string): string[] {
  const symbols = SYMBOLS.filter((symbol) => folded(symbol) === folded(word));
  const meant = /^\p{Lu}\p{Ll}/u.test(word) ? symbols.filter((symbol) => symbol[0] === word[0]) : [];
  return meant.length ? meant : symbols;
}

const PREFIX_APART = new RegExp(`(?<!\\p{L})(${[...WORDS.prefixes.keys()].join('|')})[ -](?=\\p{L})`, 'giu');

/** Read word by word, `degrees Celsius` would be an angle times a temperature. */
const SCALE_IN_WORDS =
  /(?:°|\b(?:deg|gra[dua])\p{L}*\.?) ?(?=celsius|celcius|cent[ií]grad|fahrenheit|kelvin)|^grad (?=[CF]$)/iu;

/** What is written in more than one word, or says what a reading was taken against. */
const PHRASES: [RegExp, string][] = [
  [/\s+(?:vs\.?|versus|gegen|rel\.?)\s.*$|(?<=[VA])[ _]?(?:rms|RMS|p-?p|eff|AC|DC)$/, ''],
  [/мм\.? ?рт\.? ?ст\.?/, 'mmHg'],
  [/(?:[°º]|град\.?) ?[СC]|^[оo0]С$/, '°C'],
  [/(?:отн|усл|произв)\. ?ед\.?/, 'a.u.'],
  [/^U\/min$|^tr\/min$|^obr\/min$/i, 'rpm'],
  [/(?:°|\b(?:deg|gra[du])\p{L}*\.?)[ _]?c$/iu, '°C'],
  [/(?:°|\bdeg\p{L}*\.?)[ _]?f$/iu, '°F'],
  [SCALE_IN_WORDS, ''],
  [/\s+(?:per|pro|par|por|al|na|в)\s+/i, '/'],
  [PREFIX_APART, '$1'],
  [/(?<=\p{L})\.$/u, ''],
];

/** `кГц`, `Sekunden`, `Micro Farad` or `khz`. What is a unit as it stands is left so. */
export function respelled(text: string): Respelled | undefined {
  // The grad of surveyors is far rarer than the degree of German, Swedish and Russian.
  if (/^grad$/i.test(text)) return { unit: '°', ...(text === 'grad' && { rival: 'gradians' }) };
  if (isUnit(text) && !SCALE_IN_WORDS.test(text)) return { unit: text };
  if (text.length > 60) return undefined;
  const found: Omit<Respelled, 'unit'> = {};
  const unit = PHRASES.reduce((rest, [phrase, symbol]) => rest.replace(phrase, symbol), text.trim()).replace(
    /°[CF]|[\p{L}\p{M}]+/gu,
    (word) => {
      const symbol = lookUp(word, CYRILLIC) ?? fromWord(word);
      if (symbol || isUnit(word)) return symbol || word;
      const [first = word, second] = inAnyCase(word);
      Object.assign(found, { isFolded: true }, second && { rival: second });
      return first;
    },
  );
  return isUnit(unit) ? { unit, ...found } : undefined;
}

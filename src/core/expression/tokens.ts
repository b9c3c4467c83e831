import { fromSuperscript, plainSigns, SUPERSCRIPT } from '../notation/characters.ts';
import { idOf } from '../notation/ids.ts';
import { PART } from '../worksheet/part-names.ts';
import { HALF, isName, NAME, nameKey, SPECIES } from '../notation/names.ts';
import type { Span } from '../problems.ts';
import type { Decimal } from '../worksheet/types.ts';
import { findAggregate } from './columns.ts';
import { joinedAt } from './joined.ts';
import { IGNORED, LATEX_NAME, LATEX_SIGN, latexSign, PROGRAMMED, programmed, unescaped } from './pasted.ts';
import { referenceWord } from './references.ts';

export interface Token {
  kind: 'number' | 'name' | 'superscript' | 'symbol' | 'end';
  /** In one spelling: `×` is `*`, `[` is `(`, a name is its key. */
  text: string;
  span: Span;
}

const EXPONENT = `(?:[eE][-+]?\\d+|\\s*[×x]\\s*10(?:\\^(?:[-+]?\\d+(?![.,]?\\d)|\\([-+]?\\d+\\))|${SUPERSCRIPT}))?`;
const numberPattern = (marks: string) =>
  new RegExp(`(?:\\d+(?:\\s\\d{3}(?!\\d))*(?:[${marks}]\\d+)*\\.?|\\.\\d+)${EXPONENT}`, 'y');
const NUMBER = numberPattern('.,');
const NUMBER_IN_LIST = numberPattern('.');
const WORD = new RegExp(`${HALF}|${NAME}|π`, 'uy');
const QUALIFIED = new RegExp(`${PART}\\.(?:${HALF}|${NAME}|${SPECIES})`, 'uy');
const CONCENTRATION = new RegExp(SPECIES, 'uy');
const HALF_LIFE = /[tTτ]_1\/2(?![\p{L}\d.,])/uy;
const ANGLE = /\d+\s*[°º]\s*\d+(?:\.\d+)?\s*['′’](?:\s*\d+(?:\.\d+)?\s*(?:["″”]|''))?/y;
const RAISED = new RegExp(SUPERSCRIPT, 'y');
const SYMBOL = /\*\*|\+\/-|[<>!=]=|./suy;
const takesList = (word = '') =>
  /^(?:(?:arc|a)tan2|hypot|pow|power|log)$/i.test(word) || findAggregate(word) !== undefined;
const SPELLINGS = new Map(
  Object.entries({
    '**': '^',
    '≤': '<=',
    '≥': '>=',
    '≠': '!=',
    '+/-': '±',
    '×': '*',
    '·': '*',
    '⋅': '*',
    '∙': '*',
    '∗': '*',
    '÷': '/',
    '∕': '/',
    '⁄': '/',
    '[': '(',
    '{': '(',
    ']': ')',
    '}': ')',
    ';': ',',
    º: '°',
  }),
);

/** The names that the user has defined, by key. */
type Names = Pick<ReadonlySet<string>, 'has' | 'keys'>;

const labelPatterns = new WeakMap<Names, RegExp>();

/** Names such as `molar mass` and `e/m` are one word only because they have been defined. */
function labelsAmong(names: Names): RegExp {
  if (!labelPatterns.has(names)) {
    const labels = [...names.keys()]
      .filter((name) => /[ %/]/.test(name) && !isName(name))
      .toSorted((a, b) => b.length - a.length)
      .map((label) =>
        label
          .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
          .replace('% ', '%\\s*')
          .replaceAll(' ', '\\s+')
          .replace('_1/2', '_?1/2'),
      );
    labelPatterns.set(names, new RegExp(`(?:${labels.join('|') || '(?!)'})(?![\\p{L}\\d_])`, 'uy'));
  }
  return labelPatterns.get(names)!;
}

const NO_NAMES: Names = new Set();

/** Never fails: a character with no meaning becomes a symbol for the parser to complain about. */
export function tokenize(typed: string, decimal?: Decimal, names = NO_NAMES): Token[] {
  const text = plainSigns(typed);
  const tokens: Token[] = [];
  const inList: boolean[] = [];
  let at = 0;
  const peek = (pattern: RegExp) => {
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0];
  };
  const take = (
    kind: Token['kind'],
    found: string | undefined,
    spell: (found: string) => string = String,
  ) => {
    if (found) tokens.push({ kind, text: spell(found), span: [at, (at += found.length)] });
    return found;
  };
  const has = (key: string) => names.has(key);
  /** A word that would otherwise be read as arithmetic, unless the user has defined the `part` that would stand alone. */
  const unless = (found: string | undefined, part: RegExp) =>
    found && !names.has(nameKey(part.exec(found)?.[0] ?? '')) ? found : undefined;

  while (at < text.length) {
    const ignored = peek(IGNORED);
    if (ignored) {
      at += ignored.length;
      continue;
    }
    // Between the brackets of hypot(3,4) a comma separates, unless the worksheet writes decimal commas.
    const number = inList.at(-1) && decimal !== 'comma' ? NUMBER_IN_LIST : NUMBER;
    const latex = text.includes('\\') && !peek(LATEX_SIGN) ? peek(LATEX_NAME) : undefined;
    const isSign = !(
      take('name', joinedAt(text, at, has), idOf) ||
      take('number', peek(ANGLE) ?? peek(number)) ||
      take('superscript', peek(RAISED), fromSuperscript) ||
      take('name', unless(referenceWord(text.slice(at)), /^\w+(?=\s*\()/)) ||
      take('name', peek(labelsAmong(names)) ?? peek(QUALIFIED) ?? unless(peek(HALF_LIFE), /^._1/), idOf) ||
      take('name', unless(peek(CONCENTRATION), /(?<=^\[).*(?=\])/), nameKey) ||
      take('name', peek(PROGRAMMED), programmed) ||
      take('name', latex?.includes('\\') ? latex : undefined, (word) => nameKey(unescaped(word))) ||
      take('name', peek(WORD), nameKey) ||
      take('symbol', peek(LATEX_SIGN), latexSign)
    );
    if (isSign) take('symbol', peek(SYMBOL), (sign) => SPELLINGS.get(sign) ?? sign);
    if (tokens.at(-1)!.text === '(') inList.push(takesList(tokens.at(-2)?.text));
    if (tokens.at(-1)!.text === ')') inList.pop();
  }
  return [...tokens, { kind: 'end', text: '', span: [at, at] }];
}

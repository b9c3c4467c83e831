import type { Id } from '../notation/ids.ts';
import { freeName } from '../notation/names.ts';
import { attempt, Fault, type Problem } from '../problems.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import type { Decimal } from '../worksheet/types.ts';
import { findAggregate, type Vocabulary } from './columns.ts';
import { findFunction } from './functions.ts';
import type { Grouping, Insertions } from './groupings.ts';
import { Parser } from './parser.ts';
import { isReference } from './references.ts';
import { tokenize } from './tokens.ts';
import { named, substitute, type Tree } from './tree.ts';

export interface ParsedEquation {
  left: Tree;
  right: Tree;
  notes: Problem[];
  groupings: Grouping[];
  /** The same text, read with brackets put in. */
  regrouped(insertions: Insertions): ParsedEquation | Fault;
}

export function parseEquation(
  text: string,
  decimal?: Decimal,
  vocabulary?: Vocabulary,
  insertions: Insertions = [],
): ParsedEquation | Fault {
  if (text.length > LIMITS.equationLength) return tooMany('characters in an equation', LIMITS.equationLength);
  const parser = new Parser(text, decimal, vocabulary, insertions);
  return attempt(() => {
    const left = parser.sum();
    if (parser.next.kind === 'end') {
      const name = freeName('y', new Set([...namesTyped(text), ...(vocabulary?.names.keys() ?? [])]));
      throw new Fault('syntax', 'An equation needs a name for its result and an equals sign, like A = l*w.', {
        span: [0, text.length],
        fixes: [{ label: `Call the result ${name}`, text: `${name} = ${text.replace(/^\s*=/, '').trim()}` }],
      });
    }
    if (!parser.accept('=')) throw parser.unexpected();
    const right = parser.sum();
    const { text: extra, span } = parser.next;
    if (extra === '=')
      throw new Fault('syntax', 'An equation has one equals sign. Put the rest in an equation of its own.', {
        span,
      });
    if (extra) throw parser.unexpected();
    const regrouped = (more: Insertions) =>
      parseEquation(text, decimal, vocabulary, [...insertions, ...more]);
    return { left, right, notes: parser.notes, groupings: parser.groupings, regrouped };
  });
}

/** A formula alone, as in a cell or on a graph, as an equation for `result`. It starts at `from` in the text. */
export function parseFormula(
  text: string,
  from: number,
  result: Id,
  decimal?: Decimal,
  vocabulary?: Vocabulary,
  insertions: Insertions = [],
): ParsedEquation | Fault {
  if (text.length > LIMITS.equationLength) return tooMany('characters in an equation', LIMITS.equationLength);
  const parser = new Parser(text.slice(from).padStart(text.length), decimal, vocabulary, insertions);
  return attempt(() => {
    const right = parser.sum();
    if (parser.next.text) throw parser.unexpected();
    const regrouped = (more: Insertions) =>
      parseFormula(text, from, result, decimal, vocabulary, [...insertions, ...more]);
    return { left: named(result), right, notes: parser.notes, groupings: parser.groupings, regrouped };
  });
}

/** The same equation with each name standing for what `bind` says, however it is regrouped later. */
export function withNames(parsed: ParsedEquation, bind: (name: Id) => Id): ParsedEquation {
  const [left, right] = [parsed.left, parsed.right].map((side) =>
    substitute(side, (name, node) => ({ ...node, name: bind(name) })),
  );
  function regrouped(insertions: Insertions) {
    const other = parsed.regrouped(insertions);
    return other instanceof Fault ? other : withNames(other, bind);
  }
  return { ...parsed, left, right, regrouped };
}

/** For the program's own formulas, where a fault is a bug. */
export const parseExpression = (text: string): Tree => new Parser(text).sum();

/** The names in a text that may not parse yet, so that their rows can wait while it is being typed. */
export function namesTyped(text: string, vocabulary?: Vocabulary): string[] {
  const tokens = tokenize(text.slice(0, LIMITS.equationLength), undefined, vocabulary?.names);
  return tokens
    .filter(({ kind, text: word }, index) => {
      const isFunction =
        findFunction(word) || isReference(word) || (findAggregate(word) && tokens[index + 1].text === '(');
      const isOfRows = /^(?:and|or)$/.test(word)
        ? /[<>≤≥]/.test(text)
        : word === 'last' && /[[:]\s*last\s*[\]:]/.test(text);
      return kind === 'name' && !isFunction && !isOfRows && !/^(?:pi|π|log)$/.test(word);
    })
    .map((token) => token.text);
}

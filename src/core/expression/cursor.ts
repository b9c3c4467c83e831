import { Fault, quote, type Fix, type Problem, type Span } from '../problems.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import type { Decimal } from '../worksheet/types.ts';
import type { Vocabulary } from './columns.ts';
import { findFunction, type FunctionName } from './functions.ts';
import { bracketing, type Grouping, type Insertions } from './groupings.ts';
import { tokenize, type Token } from './tokens.ts';
import type { Tree } from './tree.ts';

export const syntax = (message: string, span: Span, fixes?: Fix[]) =>
  new Fault('syntax', message, { span, ...(fixes && { fixes }) });

/** A place among an equation's tokens, with the spans, notes and complaints that refer to it. The grammar is in `Parser`. */
export class Cursor {
  readonly notes: Problem[] = [];
  readonly groupings: Grouping[] = [];
  protected readonly tokens: Token[];
  protected position = 0;
  private depth = 0;

  constructor(
    protected readonly text: string,
    protected readonly decimal?: Decimal,
    protected readonly vocabulary: Vocabulary = { names: new Map(), labels: new Set() },
    insertions: Insertions = [],
  ) {
    this.tokens = tokenize(text, decimal, vocabulary.names);
    // They take up no room, so every span still refers to the text as it was typed.
    for (const [at, sign] of insertions) {
      const place = this.tokens.findIndex(
        ({ span: [start, end], kind }) => start >= at && (end > at || kind === 'end'),
      );
      this.tokens.splice(place, 0, { kind: 'symbol', text: sign, span: [at, at] });
    }
  }

  get next(): Token {
    return this.tokens[this.position];
  }

  accept(symbol: string): boolean {
    const found = this.next.kind === 'symbol' && this.next.text === symbol;
    if (found) this.position++;
    return found;
  }

  /** What to say about the next token when it cannot stand where it does. */
  unexpected(): Fault {
    const { kind, text, span } = this.next;
    const typed = quote(this.text.slice(...span));
    if (kind === 'end')
      return syntax('The equation stops short: a number or a name should come next.', [
        Math.max(0, this.text.trimEnd().length - 1),
        span[1],
      ]);
    const before = this.tokens[this.position - 1];
    if (kind === 'number' && /^[xX]$/.test(before.text) && !this.vocabulary.names.has(before.text))
      return syntax(`${before.text} is a name here. To multiply, write × or *.`, before.span, [
        { label: 'Multiply', text: '×', span: before.span },
      ]);
    if (kind === 'number')
      return syntax(`An operator is missing before ${typed}.`, span, [
        { label: 'Multiply', text: '*', span: [span[0], span[0]] },
      ]);
    if (text === '∫') return syntax('For the area under a curve, write trapz(y, x).', span);
    if (/^(?:[<>]=?|!=)$/.test(text))
      return syntax('A comparison chooses rows, as in x[t > 2], or stands in if(t > 2, a, b).', span);
    if (text === '±') return syntax('A value with a ± needs a name and a row of its own.', span);
    if (text === ')') return syntax('This bracket closes too early, or was never opened.', span);
    if (kind === 'superscript' || '+-*/^=,|'.includes(text))
      return syntax(`A number or a name is missing before ${typed}.`, span);
    return syntax(`${typed} has no meaning in an equation.`, span);
  }

  /** Whether the bracket that comes next holds a comma of its own. */
  protected opensList(): boolean {
    return this.opensWith(/^,$/);
  }

  /** Whether the bracket that comes next holds such a token of its own. */
  protected opensWith(token: RegExp): boolean {
    let depth = 0;
    for (const { text } of this.tokens.slice(this.position)) {
      depth += Number(text === '(') - Number(text === ')');
      if (depth === 0 || (depth === 1 && token.test(text))) break;
    }
    return depth === 1;
  }

  protected spanFrom(start: number): Span {
    return [start, this.tokens[this.position - 1].span[1]];
  }

  protected call(name: FunctionName, args: Tree[], start: number): Tree {
    return { kind: 'call', name, args, span: this.spanFrom(start) };
  }

  protected nested<T>(read: () => T): T {
    if (++this.depth > LIMITS.nesting) throw tooMany('levels of nesting in an equation', LIMITS.nesting);
    const result = read();
    this.depth--;
    return result;
  }

  /** Where the product that comes next ends: at the end of its term, or before a function. */
  protected productEnd(): number {
    let [depth, end] = [0, this.spanFrom(0)[1]];
    for (const [index, { kind, text, span }] of this.tokens.slice(this.position).entries()) {
      const isRaised = this.tokens[this.position + index - 1].text === '^';
      const isBreak = /^[-+]$/.test(text)
        ? !isRaised
        : /^(?:[<>!=]?=?|[,)|]|and|or)$/.test(text) || findFunction(text);
      if (kind === 'end' || (depth === 0 && isBreak)) break;
      depth += Number(text === '(') - Number(text === ')');
      if (depth === 0 && (kind !== 'symbol' || /^[)°%]$/.test(text))) end = span[1];
    }
    return end;
  }

  /** The operand from `from` to here, in the piece that begins at `start`, may have been meant to run on to `end`. */
  protected mayRunOn(start: number, from: number, end = this.productEnd(), more?: Partial<Grouping>): void {
    const own = this.spanFrom(from);
    if (end === own[1]) return;
    const span: Span = [start, Math.max(end, own[1])];
    this.groupings.push({ span, readings: [bracketing(own), bracketing([from, end])], ...more });
  }
}

import { readAmount, readNumber } from '../notation/number.ts';
import { Fault } from '../problems.ts';
import { syntax } from './cursor.ts';
import { findFunction, type FunctionName } from './functions.ts';
import { afterSlash, bracketing, type Factor } from './groupings.ts';
import { isCall, namesIn, type Tree } from './tree.ts';
import { WordParser } from './words.ts';

const VULGAR_FRACTIONS = new Map([
  ['½', [1, 2]],
  ['⅓', [1, 3]],
  ['⅔', [2, 3]],
  ['¼', [1, 4]],
  ['¾', [3, 4]],
]);
const ROOT_SIGNS = new Map<string, FunctionName>([
  ['√', 'sqrt'],
  ['∛', 'cbrt'],
]);
const DEGREE = Math.PI / 180;
const SUFFIXES = new Map([
  ['°', { tex: '^{\\circ}', size: DEGREE }],
  ['%', { tex: '\\,\\%', size: 0.01 }],
]);

/**
 * Recursive descent over the notation people use on paper. From loosest to tightest: sums, explicit
 * products and quotients, implicit products, powers. It unwinds by throwing a Fault.
 */
export class Parser extends WordParser {
  sum(): Tree {
    const start = this.next.span[0];
    let tree = this.product();
    for (;;) {
      if (this.accept('+')) tree = this.call('add', [tree, this.product()], start);
      else if (this.accept('-')) tree = this.call('subtract', [tree, this.product()], start);
      else return tree;
    }
  }

  private product(): Tree {
    const start = this.next.span[0];
    let tree = this.signed(() => this.implicitProduct());
    for (;;) {
      if (this.accept('*'))
        tree = this.call('multiply', [tree, this.signed(() => this.implicitProduct())], start);
      else if (this.accept('/')) tree = this.quotient(tree, start);
      else return tree;
    }
  }

  /** `1/2 m v²` is half of m v², but `m/π r² l` divides by the whole product. */
  private quotient(above: Tree, start: number): Tree {
    const isFunction = this.startsFunction();
    const belowStart = this.next.span[0];
    const first = this.signed(() => this.power());
    const factors = [{ span: this.spanFrom(belowStart), isFunction }];
    if (!this.startsFactor()) {
      const { span } = factors[0];
      if (
        first.kind === 'number' &&
        span[0] === first.span![0] &&
        /[×x]/.test(this.text.slice(...span)) &&
        this.tokens[this.position - 1].kind === 'number'
      )
        this.groupings.push({ span, readings: [bracketing(span)], usual: 0 });
      return this.call('divide', [above, first], start);
    }
    const last = isCall(above, 'multiply', 'negate') ? above.args.at(-1)! : above;
    const fraction = first.kind === 'number' && last.kind === 'number' ? last.value : undefined;
    const tree =
      fraction === undefined
        ? this.call('divide', [above, this.implicitProduct(first, belowStart, factors)], start)
        : this.implicitProduct(this.call('divide', [above, first], start), start, factors);
    this.groupings.push(afterSlash(this.text, start, factors, fraction));
    return tree;
  }

  private signed(read: () => Tree): Tree {
    const start = this.next.span[0];
    if (this.accept('-')) return this.call('negate', [this.nested(() => this.signed(read))], start);
    return this.accept('+') ? this.nested(() => this.signed(read)) : read();
  }

  protected startsFactor(): boolean {
    const { kind, text } = this.next;
    if (this.insideCondition && /^(?:and|or)$/.test(text)) return false;
    if (kind === 'number') return this.tokens[this.position - 1].text === ')';
    return (
      kind === 'name' ||
      /^(?:\(|\\frac)$/.test(text) ||
      ROOT_SIGNS.has(text) ||
      (text === '|' && !this.insideBars)
    );
  }

  private startsFunction(): boolean {
    return findFunction(this.next.text) !== undefined || ROOT_SIGNS.has(this.next.text);
  }

  private implicitProduct(first?: Tree, start = this.next.span[0], factors?: Factor[]): Tree {
    let tree = first ?? this.power();
    while (this.startsFactor()) {
      const [from, isFunction] = [this.next.span[0], this.startsFunction()];
      tree = this.call('multiply', [tree, this.power()], start);
      factors?.push({ span: this.spanFrom(from), isFunction });
    }
    return tree;
  }

  protected exponent(): Tree | undefined {
    const { kind, text, span } = this.next;
    if (kind === 'superscript') {
      this.position++;
      const size: Tree = { kind: 'number', value: Math.abs(Number(text)), span };
      return text.startsWith('-') ? this.call('negate', [size], span[0]) : size;
    }
    return this.accept('^') ? this.nested(() => this.signed(() => this.power())) : undefined;
  }

  protected power(): Tree {
    const start = this.next.span[0];
    const base = this.atom();
    const [sign, opening] = this.tokens.slice(this.position, this.position + 2);
    const exponent = this.exponent();
    if (!exponent) return base;
    if (sign.text === '^' && opening.text !== '(') {
      const [slash, below] = this.tokens.slice(this.position, this.position + 2);
      const size = exponent.kind === 'number' ? exponent.value : undefined;
      const isEuler = base.kind === 'name' && base.name === 'e' && !this.vocabulary.names.has('e');
      // x^1/2 may be a root, and e^-k*t, 2^-t/T and 10^G/20 may keep the rest in their powers.
      if (
        (size === 1 || isCall(exponent, 'negate')) &&
        slash.text === '/' &&
        below.kind === 'number' &&
        /^-?1$/.test(this.text.slice(opening.span[0], slash.span[0]))
      )
        this.mayRunOn(start, opening.span[0], below.span[1], { likelier: 1 });
      else if (
        isEuler
          ? !Number.isInteger(size)
          : !namesIn(base).length && namesIn(exponent).length && slash.text === '/'
      )
        this.mayRunOn(start, opening.span[0], undefined, { likelier: 1 });
    }
    return this.call('power', [base, exponent], start);
  }

  private atom(): Tree {
    const token = this.next;
    const start = token.span[0];
    if (token.kind === 'number') return this.number();
    if (token.kind === 'name') return this.word();
    if (token.text === '(') return this.bracketed(() => this.sum());
    if (this.accept('\\frac'))
      return this.call('divide', [this.nested(() => this.atom()), this.nested(() => this.atom())], start);
    const fraction = VULGAR_FRACTIONS.get(token.text);
    const root = ROOT_SIGNS.get(token.text);
    if (!fraction && !root && token.text !== '|') throw this.unexpected();
    this.position++;
    if (fraction)
      return this.call(
        'divide',
        fraction.map((value) => ({ kind: 'number', value, span: token.span })),
        start,
      );
    if (root) {
      const [isBare, from] = [this.next.text !== '(', this.next.span[0]];
      const tree = this.call(root, [this.nested(() => (isBare ? this.power() : this.atom()))], start);
      const isJoined = this.startsFactor() && this.next.span[0] === tree.span![1];
      // In √2 V and √3/2 the root is the number's alone.
      const usual =
        tree.kind === 'call' && tree.args[0].kind === 'number' && !isJoined
          ? { usual: 0, isPlain: true }
          : {};
      if (isBare && (this.startsFactor() || this.next.text === '/'))
        this.mayRunOn(start, from, undefined, usual);
      return tree;
    }
    const outer = this.insideBars;
    this.insideBars = true;
    const inner = this.nested(() => this.sum());
    this.insideBars = outer;
    if (!this.accept('|')) throw syntax('This bar has no partner.', token.span);
    return this.call('abs', [inner], start);
  }

  private number(): Tree {
    const { text, span } = this.tokens[this.position++];
    const angle = /[°º]/.test(text) ? readAmount(text) : undefined;
    const value =
      angle && !(angle instanceof Fault) ? angle.value : (angle ?? readNumber(text, this.decimal));
    if (value instanceof Fault) throw new Fault(value.code, value.message, { ...value.detail, span });
    if (angle) {
      const [degrees, minutes, seconds] = text.match(/[\d.]+/g)!;
      const tex = `{${degrees}^{\\circ}${minutes}'${seconds ? `${seconds}''` : ''}}`;
      return { kind: 'constant', tex, value: value * DEGREE, unit: '°', span };
    }
    const unit = this.next.text;
    const suffix = SUFFIXES.get(unit);
    if (!suffix) return { kind: 'number', value, span };
    this.position++;
    const { text: scale, span: scaleSpan } = this.next;
    if (/^°[CF]$/.test(this.text.slice(this.tokens[this.position - 1].span[0], scaleSpan[1]))) {
      const message = `${value} °${scale} needs a name and a row of its own.`;
      throw syntax(message, [span[0], scaleSpan[1]]);
    }
    return {
      kind: 'constant',
      tex: `{${value}${suffix.tex}}`,
      value: value * suffix.size,
      unit,
      span: this.spanFrom(span[0]),
    };
  }
}

import { Fault, note, quote, type Span } from '../problems.ts';
import {
  COLUMN_FUNCTIONS,
  findAggregate,
  isReserved,
  nearestFunctions,
  readSelector,
  type Relation,
} from './columns.ts';
import { Cursor, syntax } from './cursor.ts';
import { findFunction, FUNCTIONS, type FunctionName } from './functions.ts';
import { BORROWED } from './pasted.ts';
import { isReference, parseReference } from './references.ts';
import { isCall, named, PI, type Tree } from './tree.ts';

/** The part of the grammar that starts with a word: a name, a function or a look-up. `Parser` adds the operators. */
export abstract class WordParser extends Cursor {
  protected insideBars = false;
  protected insideCondition = false;

  abstract sum(): Tree;
  protected abstract power(): Tree;
  protected abstract exponent(): Tree | undefined;
  protected abstract startsFactor(): boolean;

  protected bracketed<T>(read: () => T): T {
    const before = this.tokens[this.position - 1];
    const opening = this.tokens[this.position++];
    const outer = this.insideBars;
    this.insideBars = false;
    const inner = this.nested(read);
    this.insideBars = outer;
    if (this.accept(')')) return inner;
    if (this.next.text === ',' && before?.kind === 'name')
      throw syntax(
        `${quote(before.text)} is not a function that Plusminus knows.`,
        before.span,
        nearestFunctions(before.text, before.span),
      );
    if (this.next.kind !== 'end' && this.next.text !== '=') throw this.unexpected();
    const end = this.spanFrom(0)[1];
    throw syntax('This bracket is never closed.', opening.span, [
      { label: 'Close it at the end', text: ')', span: [end, end] },
    ]);
  }

  protected word(): Tree {
    const { text, span } = this.tokens[this.position++];
    if (text === 'pi' || text === 'π') return { ...PI, span };
    const isBracketed = this.next.text === '(';
    if (isReference(text))
      return parseReference(text, span, () => ({
        args: isBracketed ? this.argumentList() : [],
        span: this.spanFrom(span[0]),
      }));
    const borrowed = this.borrowed(text, span[0]);
    if (borrowed) return borrowed;
    const ofColumns =
      this.selection({ ...named(text), span }, text) ??
      this.aggregate(text, span) ??
      this.derivative(text, span);
    if (ofColumns) return ofColumns;
    const hasOperand =
      isBracketed || (text === text.toLowerCase() && (this.next.kind === 'number' || this.startsFactor()));
    if (hasOperand && text.toLowerCase() === 'log') {
      throw new Fault(
        'ambiguous-log',
        '“log” is base 10 to a chemist and base e to a physicist. Which is it here?',
        {
          span,
          fixes: [
            { label: 'Base 10 (log10)', text: 'log10', span },
            { label: 'Natural (ln)', text: 'ln', span },
          ],
        },
      );
    }
    if (/^(?:\p{L}\d){2,}$/u.test(text)) {
      const product = text.match(/../gu)!.join(' ');
      const fixes = [{ label: `I meant ${product}`, text: product, span }];
      this.notes.push(note('read-as', `${text} is read as one name.`, { span, fixes }));
    }
    const name = findFunction(text);
    const isRaised =
      /^(?:sin|cos|tan|sec|csc|cot|ln)h?$/.test(text) &&
      (this.next.kind === 'superscript' || this.next.text === '^');
    return name && (hasOperand || isRaised) ? this.application(name, span[0]) : { ...named(text), span };
  }

  /** Functions that other notations have and that ours spells another way: `pow(x, 2)`, `radians(θ)`, `\sqrt[3]{x}`. */
  private borrowed(word: string, start: number): Tree | undefined {
    if (this.next.text !== '(' || (this.vocabulary.names.has(word) && !this.opensList())) return undefined;
    if (word === 'sqrt' && this.text[start] === '\\' && this.text[this.next.span[0]] === '[') {
      const [[index], [inner]] = [this.argumentList(), this.argumentList()];
      return this.call(
        'power',
        [inner, this.call('divide', [{ kind: 'number', value: 1 }, index], start)],
        start,
      );
    }
    const name = word.toLowerCase().replace(/^ln$/, 'log');
    const entry = Object.hasOwn(BORROWED, name) ? BORROWED[name] : undefined;
    if (!entry || (entry.length > 1 && !this.opensList())) return undefined;
    const args = this.argumentList();
    if (args.length !== entry.length)
      throw syntax(
        `${word} takes ${entry.length > 1 ? 'two arguments' : 'one argument'}.`,
        this.spanFrom(start),
      );
    return { ...entry(...args), span: this.spanFrom(start) };
  }

  /** `x[1]`, `m[red]` and `m[red][1]`. */
  private selection(column: Tree, name: string): Tree | undefined {
    const [start, end] = column.span!;
    const found = readSelector(this.text.slice(end), name, this.vocabulary);
    if (!found) return undefined;
    const args =
      'isCondition' in found.selector ? [column, this.bracketed(() => this.condition())] : [column];
    const span: Span = args[1] ? this.spanFrom(start) : [start, end + found.length];
    while (this.next.span[0] < span[1]) this.position++;
    const tree: Tree = { kind: 'aggregate', name: 'select', args, selector: found.selector, span };
    return this.nested(() => this.selection(tree, name)) ?? tree;
  }

  /** `t > 2`, `1 <= t < 4` and `peak(y)`, joined by `and`, then by `or`. */
  private condition(): Tree {
    const outer = this.insideCondition;
    this.insideCondition = true;
    const joined = (word: Relation, read: () => Tree): Tree => {
      const start = this.next.span[0];
      let tree = read();
      while (this.next.text === word && ++this.position) tree = this.relation(word, [tree, read()], start);
      return tree;
    };
    const tree = joined('or', () => joined('and', () => this.comparison()));
    this.insideCondition = outer;
    return tree;
  }

  private relation(name: Relation, args: Tree[], start: number): Tree {
    return { kind: 'aggregate', name, args, span: this.spanFrom(start) };
  }

  private comparison(): Tree {
    const start = this.next.span[0];
    if (this.next.text === '(' && this.opensWith(/^(?:[<>]=?|[=!]?=|and|or)$/))
      return this.bracketed(() => this.condition());
    let [left, tree]: Tree[] = [this.sum()];
    while (/^(?:[<>]=?|[=!]?=)$/.test(this.next.text)) {
      const { text } = this.tokens[this.position++];
      const right = this.sum();
      const pair = this.relation(
        text === '=' ? '==' : (text as Relation),
        [left, right],
        left.span?.[0] ?? start,
      );
      [left, tree] = [right, tree ? this.relation('and', [tree, pair], start) : pair];
    }
    if (tree ?? (left.kind === 'aggregate' && /^(?:peak|trough)$/.test(left.name))) return tree ?? left;
    throw syntax('A condition compares two things, as in t > 2.', this.spanFrom(start));
  }

  /** `dy/dx` of two columns, unless dy or dx is a name of its own. */
  private derivative(word: string, [start, end]: Span): Tree | undefined {
    const [slash, below, after] = this.tokens.slice(this.position);
    const { names } = this.vocabulary;
    const isChange = (text: string) =>
      text.startsWith('d') && !names.has(text) && /^(?:column|result)$/.test(names.get(text.slice(1)) ?? '');
    if (slash.text !== '/' || !isChange(word) || !isChange(below.text)) return undefined;
    if (after.text === '^' || after.kind === 'superscript' || ![...names.values()].includes('column'))
      return undefined;
    this.position += 2;
    const args: Tree[] = [
      { ...named(word.slice(1)), span: [start + 1, end] },
      { ...named(below.text.slice(1)), span: [below.span[0] + 1, below.span[1]] },
    ];
    return { kind: 'aggregate', name: 'deriv', args, span: this.spanFrom(start) };
  }

  /** `mean(x)` and its kin. A name that the user has defined stays a factor, unless a list follows it. */
  private aggregate(word: string, span: Span): Tree | undefined {
    const name = findAggregate(word);
    if (!name || this.next.text !== '(') return undefined;
    const isTurn = this.insideCondition && /^(?:peak|trough)$/.test(word);
    if (!isReserved(word) && !isTurn && this.vocabulary.names.has(word) && !this.opensList()) {
      const message = `${word} is one of your own names, so it multiplies the bracket. To use the function ${word}(…), rename it.`;
      this.notes.push(note('read-as', message, { span }));
      return undefined;
    }
    const args = this.argumentList(name === 'if');
    const { parameters, optional = parameters?.length } = COLUMN_FUNCTIONS[name];
    if (parameters && (args.length < optional! || args.length > parameters.length)) {
      const forms = [...new Set([optional, parameters.length])].map(
        (count) => `${word}(${parameters.slice(0, count).join(', ')})`,
      );
      throw syntax(`Write it as ${forms.join(' or ')}.`, this.spanFrom(span[0]));
    }
    const tree: Tree = { kind: 'aggregate', name, args, span: this.spanFrom(span[0]) };
    const givesRows = /^(?:diff|deriv|cumtrapz|cumsum|smooth|unwrap)$/.test(name);
    return (givesRows && this.selection(tree, '')) || tree;
  }

  private argumentList(startsWithCondition = false): Tree[] {
    return this.bracketed(() => {
      const args = [startsWithCondition ? this.condition() : this.sum()];
      while (this.accept(',')) args.push(this.sum());
      return args;
    });
  }

  /** `sin(x)`, `sin x`, `sin²θ` and `sin^-1(x)`. */
  private application(name: FunctionName, start: number): Tree {
    const exponent = this.exponent();
    const args = this.next.text === '(' ? this.argumentList() : [this.nested(() => this.bareArgument(start))];
    const wanted = FUNCTIONS[name].partials.length;
    if (name === 'hypot' && args.length > 2) return args.reduce((a, b) => this.call(name, [a, b], start));
    if (args.length !== wanted) {
      const advice = wanted === 1 ? 'one argument' : 'two arguments, with a comma and a space between them';
      throw syntax(`${name} takes ${advice}.`, this.spanFrom(start));
    }
    const isInverse =
      exponent &&
      isCall(exponent, 'negate') &&
      exponent.args[0].kind === 'number' &&
      exponent.args[0].value === 1;
    if (isInverse) {
      const inverse = findFunction(`a${name}`);
      if (!inverse)
        throw syntax(
          `There is no inverse of ${name} here. For the reciprocal, write 1/${name}(…).`,
          this.spanFrom(start),
        );
      return this.call(inverse, args, start);
    }
    const tree = this.call(name, args, start);
    return exponent ? this.call('power', [tree, exponent], start) : tree;
  }

  /** Without brackets, an argument runs over an implicit product up to the next function. */
  private bareArgument(start: number): Tree {
    const from = this.next.span[0];
    let tree = this.power();
    const firstEnd = tree.kind === 'number' ? undefined : this.spanFrom(from)[1];
    while (this.next.kind === 'name' && !findFunction(this.next.text))
      tree = this.call('multiply', [tree, this.power()], from);
    // d sin θ / n divides the sine, but sin θ/2 and ln a/b may not.
    const dividesSine =
      /^\\?(?:sin|cos|tan)/.test(this.text.slice(start)) && this.tokens[this.position + 1]?.kind === 'name';
    if (this.next.text === '/') this.mayRunOn(start, from, undefined, dividesSine ? { usual: 0 } : {});
    else if (firstEnd) this.mayRunOn(start, from, firstEnd, { usual: 0 });
    return tree;
  }
}

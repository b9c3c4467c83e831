import { numberTex } from '../notation/format.ts';
import { writtenIn } from '../notation/ids.ts';
import { escapeTex, nameTex } from '../notation/tex.ts';
import type { Decimal } from '../worksheet/types.ts';
import { COLUMN_FUNCTIONS, RELATIONS, type ColumnFunctionName, type Relation } from './columns.ts';
import { FUNCTIONS } from './functions.ts';
import { childrenOf, isCall, type Aggregate, type Call, type Tree } from './tree.ts';

export interface TexOptions {
  decimal?: Decimal;
  /** The part that it is read in, whose own names need no prefix. */
  part?: string;
  /** Every product gets a ×, as it must between numbers that carry units. */
  hasSigns?: boolean;
  /** Prints a leaf in another way, such as by its value in a substitution. */
  leaf?: (leaf: Tree) => string | undefined;
}

const bracket = (tex: string) => `\\left(${tex}\\right)`;
const isSum = (tree: Tree) => isCall(tree, 'add', 'subtract');

export function treeTex(tree: Tree, options: TexOptions = {}): string {
  const print = (node: Tree): string => {
    if (node.kind === 'call') return callTex(node);
    if (node.kind === 'aggregate') return aggregateTex(node);
    if (node.kind === 'reference')
      return node.formula === undefined
        ? nameTex(node.name) + argumentsTex(node.args)
        : nameTex(`M(${node.formula})`);
    const given = options.leaf?.(node);
    if (given !== undefined) return given;
    if (node.kind === 'name') return nameTex(writtenIn(options.part, node.name));
    if (node.kind === 'number') return numberTex(node.value, 15, options.decimal);
    return options.decimal === 'comma' ? node.tex.replace('.', '{,}') : node.tex;
  };

  const argumentsTex = (args: Tree[]) =>
    bracket(args.map(print).join(options.decimal === 'comma' ? ';\\ ' : ',\\ '));

  /** An operand after a sign or in a product. */
  const tight = (node: Tree) => {
    const tex = print(node);
    return isSum(node) || tex.startsWith('-') ? bracket(tex) : tex;
  };

  function selectorTex({ selector, args }: Aggregate): string {
    const position = (row: number) => (row === -1 ? '\\text{last}' : String(row));
    if ('row' in selector!) return position(selector.row);
    if ('from' in selector!) return `${position(selector.from)} \\ldots ${position(selector.to)}`;
    return 'label' in selector! ? `\\text{${escapeTex(selector.label)}}` : print(args[1]);
  }

  function relationTex(name: Relation, [a, b]: Tree[]): string {
    const side = (node: Tree) =>
      name === 'and' && node.kind === 'aggregate' && node.name === 'or' ? bracket(print(node)) : print(node);
    const [middle, again] = [childrenOf(a)[1], childrenOf(b)[0]];
    const isChain = name === 'and' && middle?.span && middle.span.join() === again?.span?.join();
    return isChain
      ? print(a) + print(b).slice(print(again).length)
      : `${side(a)} ${RELATIONS[name]} ${side(b)}`;
  }

  function aggregateTex(node: Aggregate): string {
    const { name, args } = node;
    if (name === 'select') return `{${print(args[0])}[${selectorTex(node)}]}`;
    if (name in RELATIONS) return relationTex(name as Relation, args);
    const factors = args.map((arg, place) =>
      isCall(arg, 'multiply') && (place || !/trapz/.test(name)) ? bracket(print(arg)) : tight(arg),
    );
    return (
      COLUMN_FUNCTIONS[name as ColumnFunctionName].tex?.(args.map(print), factors) ||
      `\\operatorname{${name}}${argumentsTex(args)}`
    );
  }

  function productTex([a, b]: Tree[]): string {
    const left = isSum(a) ? bracket(print(a)) : print(a);
    const right = tight(b);
    const needsSign =
      options.hasSigns ||
      /^\{?\d|^\\frac\{\d/.test(right) ||
      (/\d$/.test(left) && right.startsWith('\\frac'));
    // Beside a name of several letters, a thin space alone would make one long word.
    const needsDot =
      /\\mathit\{\w+\}(?:_\{.*\})?$/.test(left) || (right.startsWith('\\mathit') && !/\d$/.test(left));
    return `${left}${needsSign ? ' \\times ' : needsDot ? ' \\cdot ' : '\\,'}${right}`;
  }

  function powerTex([base, exponent]: Tree[]): string {
    const above =
      isCall(exponent, 'divide') && exponent.args.every((arg) => !('args' in arg))
        ? exponent.args.map(print).join('/')
        : print(exponent);
    if (isCall(base, 'sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh') && /^\d+$/.test(above)) {
      return `${FUNCTIONS[base.name].tex}^{${above}}${argumentsTex(base.args)}`;
    }
    const below = print(base);
    const standsAlone =
      'args' in base ? isCall(base, 'abs') || base.name === 'select' : !/^-|\^|\\frac/.test(below);
    return `${standsAlone ? below : bracket(below)}^{${above}}`;
  }

  function callTex({ name, args }: Call): string {
    if (name === 'add')
      return `${print(args[0])} + ${isSum(args[1]) ? print(args[1]).replace(/^-.*/, bracket) : tight(args[1])}`;
    if (name === 'subtract') return `${print(args[0])} - ${tight(args[1])}`;
    if (name === 'negate') return `-${tight(args[0])}`;
    if (name === 'multiply') return productTex(args);
    if (name === 'divide') return `\\frac{${print(args[0])}}{${print(args[1])}}`;
    if (name === 'power') return powerTex(args);
    const tex = FUNCTIONS[name].tex!;
    return tex.includes('#1') ? tex.replace('#1', () => print(args[0])) : tex + argumentsTex(args);
  }

  return print(tree);
}

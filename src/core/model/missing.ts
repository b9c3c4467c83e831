/** A name with no value is often a slip in the equation, so the likely meaning is offered. */
import { isCall, mentions, nodesOf } from '../expression/tree.ts';
import { Fault, type Fix, type Problem } from '../problems.ts';
import { spanOf, type Declarations, type Statement } from './declarations.ts';

/** `slope` and `intercept`, as the parameters of a fitted line a + b·x or b·x. */
function partOfLine(word: string, { statements }: Declarations): string | undefined {
  const { parsed, gives = [] } = statements.find(({ kind }) => kind === 'fit') ?? {};
  const nodes = parsed ? nodesOf(parsed.right) : [];
  const products = nodes.filter((node) => isCall(node, 'multiply'));
  const isLine =
    products.length === 1 && nodes.every((node) => node.kind === 'name' || isCall(node, 'add', 'multiply'));
  if (!isLine || !/^(?:slope|gradient|intercept)$/i.test(word)) return undefined;
  return gives.find((name) => mentions(products[0], name) !== /^i/i.test(word));
}

/** `kx` is one name, but if x is known a product was probably meant. Likewise `sinθ`, or `mass` for `Mass`. */
function likelyMeaning(name: string, known: string[], used: string[]): string | undefined {
  const [, before, rest] = /^(sin|cos|tan|ln|pi)(.+)$/.exec(name) ?? [];
  const isLetter = before === 'pi' ? /^[^n]$/.test(rest) : /^\p{Script=Greek}(?:_?\w)?$/u.test(rest);
  if (before && (known.includes(rest) || isLetter))
    return before === 'pi' ? `pi ${rest}` : `${before}(${rest})`;
  const letters = [...name];
  const isProduct =
    letters.every((letter) => known.includes(letter)) ||
    (/^[^dΔδ].$/.test(name) && known.includes(letters[1]));
  if (isProduct) return letters.join(' ');
  return known.find((each) => each.toLowerCase() === name.toLowerCase() && !used.includes(each));
}

/** `row` is the name's place among the variables, or −1. */
export function missingValue(
  name: string,
  statement: Statement,
  row: number,
  declarations: Declarations,
): Problem {
  const { text, field, gives, names } = statement;
  const [start, end] = spanOf(statement, name);
  const known = [...declarations.measured.keys(), ...declarations.givenBy.keys()].filter(
    (each) => !gives.includes(each),
  );
  const [change, changed] = /^(?:\\?[Dd]elta|Δ)\s+(\p{L}\w*)/u.exec(text.slice(start)) ?? [];
  const meant = change
    ? `Δ${changed}`
    : (partOfLine(name, declarations) ?? likelyMeaning(name, known, names));
  const place: Pick<Problem, 'field' | 'span'> =
    row < 0 ? { field, span: [start, end] } : { field: `variables.${row}.value` };
  const fixes: Fix[] = meant
    ? [{ label: `I meant ${meant}`, field, span: [start, change ? start + change.length : end], text: meant }]
    : [];
  return new Fault('missing-value', `${name} needs a value.`, {
    ...place,
    ...(meant && { fixes }),
  }).toProblem();
}

/** A name with no value is often a slip in the equation, so the likely meaning is offered. */
import { namesFor, spanOf, type Bindings, type Statement } from '../binding/declarations.ts';
import { nearestFunctions } from '../expression/columns.ts';
import { findFunction } from '../expression/functions.ts';
import { asRows } from '../expression/inline-amounts.ts';
import { namesTyped } from '../expression/parse.ts';
import { sidesOf, withSpansReplaced } from '../expression/sides.ts';
import { isCall, mentions, namesIn, nodesOf } from '../expression/tree.ts';
import { GREEK } from '../notation/characters.ts';
import { partOf, withoutPart, writtenIn, type Id } from '../notation/ids.ts';
import { Fault, quote, type Fix, type Problem } from '../problems.ts';
import type { Worksheet } from '../worksheet/types.ts';

/** `slope` and `intercept`, as the parameters of each fitted line a + b·x or b·x, with the column that it fits. */
function partsOfLines(
  word: string,
  { part }: Statement,
  { statements }: Bindings,
): { name: string; of: string }[] {
  if (!/^(?:slope|gradient|intercept)$/i.test(word)) return [];
  return statements.flatMap(({ kind, parsed, gives, text, part: own }) => {
    const nodes = kind === 'fit' && parsed && (!part || own === part) ? nodesOf(parsed.right) : [];
    const products = nodes.filter((node) => isCall(node, 'multiply'));
    const isLine =
      products.length === 1 && nodes.every((node) => node.kind === 'name' || isCall(node, 'add', 'multiply'));
    const id = isLine && gives.find((each) => mentions(products[0], each) !== /^i/i.test(word));
    return id ? { name: writtenIn(part, id), of: sidesOf(text).left } : [];
  });
}

/** Another part's name is never taken unasked, but it is offered. */
function takingFixes(id: Id, statement: Statement, { names }: Bindings): Fix[] {
  const { text, field, parsed } = statement;
  const spans = [parsed!.left, parsed!.right]
    .flatMap(namesIn)
    .flatMap((node) => (node.name === id ? [node.span!] : []));
  return [...names.keys()]
    .filter((other) => withoutPart(other) === withoutPart(id) && partOf(other))
    .slice(0, 4)
    .map((other) => ({
      label: `Use the ${withoutPart(id)} of part ${partOf(other)}`,
      field,
      text: withSpansReplaced(text, spans, other),
    }));
}

/** A word as the known names that it is run together from, such as T and ΔS. The g of `mg` need not have a row yet. */
function splitInto(word: string, known: string[]): string[] | undefined {
  const splits = new Map([[0, [] as string[]]]);
  for (let at = 0; at < word.length; at++)
    for (const name of splits.has(at) ? [...known, 'g'] : [])
      if (word.startsWith(name, at)) splits.set(at + name.length, [...splits.get(at)!, name]);
  return splits.get(word.length);
}

/** `kx` is one name, but if x is known a product was probably meant. Likewise `sinθ`, or `mass` for `Mass`. */
function likelyMeaning(name: string, known: string[], used: string[], isLatex: boolean): string | undefined {
  const [, before, rest] = /^(sin|cos|tan|ln|pi)(.+)$/.exec(name) ?? [];
  const isLetter = before === 'pi' ? /^[^n]$/.test(rest) : /^\p{Script=Greek}(?:_?\w)?$/u.test(rest);
  if (before && (known.includes(rest) || isLetter || (before === 'ln' && /^\d+$/.test(rest))))
    return before === 'pi' ? `pi ${rest}` : `${before}(${rest})`;
  const factors = splitInto(name, known);
  if (factors && factors.length > 1) return factors.join(' ');
  const letters = [...name];
  const isProduct =
    (isLatex && /^[a-zA-Z]{2,4}$/.test(name)) ||
    (/^[^dΔδ].$/.test(name) && known.includes(letters[1])) ||
    (/^(?:[^dΔδp][A-Z]|[α-γε-ω]\p{L})$/u.test(name) && known.includes(letters[0]));
  if (isProduct) return letters.join(' ');
  if (/^[με]0[a-zA-Z]{1,4}$/.test(name)) return name.match(/.0?/g)!.join(' ');
  // b2 is set just as b_2 is, and the heading `Mass m / kg` gives the column Mass_m.
  const loosely = (each: string) => each.replace('_', '').toLowerCase();
  const isAlike = (each: string) =>
    loosely(each) === loosely(name) || each.replace(/^.*\p{L}{4}_/u, '') === name;
  return known.find((each) => isAlike(each) && !used.includes(each));
}

/** Words at the start of a text that stand for one name: `delta T`, or `Final Mass` for the column Final_Mass. */
function asOneName(text: string, known: string[]): [phrase: string, name: string] | undefined {
  const [change, changed] = /^(?:\\?[Dd]elta|Δ)\s+(\p{L}\w*)/u.exec(text) ?? [];
  if (change) return [change, `Δ${changed}`];
  const name = known.find((each) => each.includes('_') && text.startsWith(each.replaceAll('_', ' ')));
  return name ? [text.slice(0, name.length), name] : undefined;
}

export function missingValue(
  id: Id,
  statement: Statement,
  bindings: Bindings,
  { variables, parts }: Worksheet,
): Problem {
  const { text, field, part } = statement;
  const [name, row] = [writtenIn(part, id), bindings.rows.get(id) ?? -1];
  const [gives, names] = [statement.gives, statement.names].map((ids) => namesFor(statement, ids));
  const [start, end] = spanOf(statement, id) ?? [0, text.length];
  const owner = partOf(name);
  if (owner && row < 0) {
    const message = parts?.some((each) => each.name === owner)
      ? `Part ${owner} has no ${withoutPart(id)}.`
      : `There is no part called ${owner}. To multiply, write × or *.`;
    return new Fault(parts?.length ? 'missing-value' : 'syntax', message, {
      field,
      span: [start, end],
    }).toProblem();
  }
  const visible = [...bindings.names.keys()].filter((each) => [part, undefined].includes(partOf(each)));
  const known = namesFor(statement, visible).filter((each) => !gives.includes(each));
  const [phrase, joined] = asOneName(text.slice(start), known) ?? [];
  const lines = partsOfLines(name, statement, bindings);
  const meant =
    joined ??
    (lines.length ? undefined : likelyMeaning(name, known, names, /\\(?:frac|sqrt|cdot)/.test(text)));
  const place: Fault['detail'] =
    row < 0 ? { field, span: [start, end] } : { field: `variables.${row}.value` };
  // A space alone is hard to see.
  const fixes: Fix[] = meant
    ? [
        {
          label: `I meant ${meant.replaceAll(' ', ' × ')}`,
          field,
          span: [start, phrase ? start + phrase.length : end],
          text: meant,
        },
      ]
    : [];
  for (const line of lines) {
    const label = `I meant ${line.name}${lines.length > 1 ? `, from the fit of ${line.of}` : ''}`;
    fixes.push({ label, field, span: [start, end], text: line.name });
  }
  fixes.unshift(...takingFixes(id, statement, bindings));
  const rows = asRows(statement, variables, new Set([...known, ...gives]));
  if (rows && !namesTyped(rows.text).includes(name)) fixes.push(rows);
  const isCalled =
    text[end] === '(' && /^[a-z]{3,}\d*$/i.test(name) && !GREEK.has(name) && !meant && lines.length === 0;
  const nearest = isCalled && [name.slice(0, -1), `${name}t`, name.replace(/^inv/, 'a')].find(findFunction);
  if (nearest) fixes.push({ label: `I meant ${nearest}`, field, span: [start, end], text: nearest });
  if (text[end] === '(')
    fixes.push(...nearestFunctions(name, [start, end]).map((fix) => ({ ...fix, field })));
  const message = isCalled
    ? `${quote(name)} is not a function that Plusminus knows. If it is a measurement, give it a value.`
    : `${name} needs a value.`;
  return new Fault('missing-value', message, { ...place, ...(fixes.length > 0 && { fixes }) }).toProblem();
}

/** The rules without calculus: for a sum, for a product of powers, and for a function. */
import { fromNumber, toTree } from '../expression/algebra.ts';
import { derivative } from '../expression/derivative.ts';
import { FUNCTIONS } from '../expression/functions.ts';
import { isCall, named, number, type Call, type Tree } from '../expression/tree.ts';
import { withUnitTex } from '../notation/tex.ts';
import { printed } from './calculation.ts';
import type { Outcome, Part, Pieces } from './pieces.ts';
import { bracketed, chain, combine, combined, fraction, size } from './printer.ts';
import { factorsOf, replaced, termsOf, type Factor } from './shapes.ts';
import { agree } from './units.ts';

/** Upper and lower values are used only where they give what the function's rule would, to the digits shown. */
const SAME_AS_RULE = 1e-3;

export function ruleFor(pieces: Pieces, node: Tree): Outcome {
  const terms = termsOf(node);
  if (terms.length > 1) return sumRule(pieces, terms, true);
  const factors = factorsOf(terms[0], pieces.exactValue);
  if (factors.length === 1 && factors[0].node === terms[0] && terms[0].kind === 'call')
    return functionRule(pieces, terms[0], terms[0] === node);
  return scaled(pieces, terms[0]) ? sumRule(pieces, terms, false) : productRule(pieces, node, factors);
}

/** The one uncertain piece of a term, if exact numbers only multiply it. */
function scaled(pieces: Pieces, term: Tree): Tree | undefined {
  if (pieces.exactValue(term) !== undefined) return undefined;
  if (!isCall(term, 'multiply', 'divide', 'negate'))
    return factorsOf(term, pieces.exactValue)[0].node === term ? term : undefined;
  const [uncertain, another] = term.args.filter((arg) => pieces.exactValue(arg) === undefined);
  return another || (term.name === 'divide' && uncertain === term.args[1])
    ? undefined
    : scaled(pieces, uncertain);
}

function sumRule(pieces: Pieces, all: Tree[], isSum: boolean): Outcome {
  const { calculation, isLinear } = pieces;
  const { print } = pieces.context;
  const terms = all
    .filter((term) => pieces.exactValue(term) === undefined)
    .map((term) => {
      const part = pieces.partOf(scaled(pieces, term) ?? term);
      if (part.leaf) pieces.absolute.add(part.leaf);
      const holding = (inside: Tree) => replaced(term, (node) => (node === part.node ? inside : undefined));
      const effect = calculation.numberOf(holding(number(part.amount)));
      const positive = (tex: string) => (effect < 0 ? size(tex) : tex);
      const numbers = calculation.substituted(
        holding(number(Number(part.amount.toPrecision(print.termDigits)))),
      );
      const symbols = calculation.symbolic(holding(printed(pieces.symbolOf(part))));
      return { part, effect, symbols: positive(symbols), numbers: positive(numbers) };
    });
  const verb = isLinear
    ? 'add the absolute uncertainties'
    : 'combine the absolute uncertainties in quadrature';
  const isCopy = !isSum && all[0].kind === 'name';
  const title = isCopy
    ? 'The same size, so the same uncertainty'
    : !isSum
      ? 'An exact factor scales the uncertainty too'
      : `A sum or difference: ${terms.length > 1 ? verb : 'an exact term adds no uncertainty'}`;
  const stages = (['symbols', 'numbers'] as const).map((stage) =>
    combined(
      terms.map((term) => term[stage]),
      isLinear,
    ),
  );
  return {
    title,
    parts: terms.map(({ part }) => part),
    amount: combine(
      terms.map(({ effect }) => effect),
      isLinear,
    ),
    lines: (whole, total) => [chain(pieces.symbolOf(whole), ...stages, total)],
  };
}

function productRule(pieces: Pieces, product: Tree, factors: Factor[]): Outcome {
  const { calculation, isLinear } = pieces;
  const { print } = pieces.context;
  const ratioOf = (part: Part) => calculation.ratioTex(pieces.symbolOf(part), part.tex, part.value);
  const terms = factors
    .filter(({ power }) => power !== 0)
    .map(({ node, power }) => {
      const part = pieces.partOf(node);
      const times =
        Math.abs(power) === 1 ? '' : `${calculation.symbolic(toTree(fromNumber(Math.abs(power))))} \\times `;
      return { part, power, times, share: part.amount / Math.abs(part.value) };
    });
  const share = combine(
    terms.map((term) => term.power * term.share),
    isLinear,
  );
  const shares = terms.map(({ part, share: own }) => {
    const numbers = part.leaf
      ? calculation.ratioOf(part.leaf, part.amount * part.unit.factor)
      : fraction(print.number(part.amount), pieces.valueOf(part).replace(/^-/, ''));
    return chain(ratioOf(part), numbers, print.percent(own));
  });
  const relative = pieces.isSchool ? 'percentage' : 'relative';
  const hasPower = terms.some(({ times }) => times);
  const several = isLinear
    ? `add the ${relative} uncertainties`
    : `combine the ${relative} uncertainties in quadrature`;
  if (terms.length === 0)
    return {
      title: 'The factors cancel',
      parts: [],
      amount: 0,
      lines: (whole, total) => [chain(pieces.symbolOf(whole), total)],
    };
  return {
    title:
      terms.length > 1
        ? `A product or quotient: ${several}${hasPower ? ', each times its power' : ''}`
        : hasPower
          ? `A power: multiply the ${relative} uncertainty by it`
          : `A reciprocal keeps the ${relative} uncertainty`,
    parts: terms.map(({ part }) => part),
    amount: share * Math.abs(calculation.numberOf(product)),
    lines: (whole, total) => {
      // A share needs no converting, unless the result's scale has a zero of its own.
      const isDirect = whole.leaf && !whole.leaf.unit.offset;
      const value = isDirect
        ? pieces.context.amount(whole.leaf!)
        : withUnitTex(pieces.valueOf(whole), whole.unit.text);
      return [
        ...shares,
        chain(
          ratioOf(whole),
          combined(
            terms.map(({ part, times }) => times + ratioOf(part)),
            isLinear,
          ),
          combined(
            terms.map((term) => term.times + print.percent(term.share)),
            isLinear,
          ),
          print.percent(share),
        ),
        chain(
          pieces.symbolOf(whole),
          `${print.percent(share)} \\times ${value.replace(/^-/, '')}`,
          isDirect
            ? print.amount((whole.amount * whole.unit.factor) / whole.leaf!.unit.factor, whole.leaf!.unit)
            : total,
        ),
      ];
    },
  };
}

function functionRule(pieces: Pieces, node: Call, isWhole: boolean): Outcome {
  const { calculation, isLinear } = pieces;
  const { print } = pieces.context;
  const parts = node.args
    .filter((arg) => pieces.exactValue(arg) === undefined)
    .map((arg) => pieces.partOf(arg));
  // Each argument stands as a name while the rule is looked up, so that it stays whole.
  const standIn = (place: number) => `\0${place}`;
  const outline = {
    ...node,
    args: node.args.map((arg, place) =>
      arg.kind === 'number' || arg.kind === 'constant' ? arg : named(standIn(place)),
    ),
  };
  const terms = parts.map((part) => {
    const own = standIn(node.args.indexOf(part.node));
    const rule = derivative(outline, (leaf) =>
      leaf.kind === 'name' && leaf.name === own ? number(1) : undefined,
    );
    const filled = replaced(rule, (each) =>
      each.kind === 'name' ? node.args[Number(each.name.slice(1))] : undefined,
    );
    const slope = isCall(filled, 'negate') ? filled.args[0] : filled;
    const value = calculation.numberOf(slope);
    const factor = (tex: string) =>
      value < 0 ? size(tex) : isCall(slope, 'add', 'subtract') ? bracketed(tex) : tex;
    return {
      effect: value * part.amount,
      symbols: `${factor(pieces.symbolic(slope, parts))} \\times ${pieces.symbolOf(part)}`,
      numbers: `${factor(pieces.substituted(slope, parts, false, true))} \\times ${print.factor(part.amount)}`,
    };
  });
  const amount = combine(
    terms.map(({ effect }) => effect),
    isLinear,
  );
  const ends = pieces.isSchool && isWhole && parts.length === 1 ? endsOf(pieces, node, parts[0]) : undefined;
  if (ends && agree((ends.high - ends.low) / 2, amount, SAME_AS_RULE)) {
    const [{ leaf }] = parts;
    if (leaf && leaf.unit.text !== '°') pieces.absolute.add(leaf);
    const [high, low] = [ends.high, ends.low].map((end) => print.value(end, amount / 10));
    const numbers = fraction(`${high} - ${low.startsWith('-') ? bracketed(low) : low}`, '2');
    return {
      title: 'A function: take half the gap between its upper and lower values',
      parts,
      amount,
      lines: (whole, total) => [chain(pieces.symbolOf(whole), ends.tex, numbers, total)],
    };
  }
  for (const { leaf } of parts) if (leaf) pieces.absolute.add(leaf);
  const stages = (['symbols', 'numbers'] as const).map((stage) =>
    combined(
      terms.map((term) => term[stage]),
      isLinear,
    ),
  );
  return {
    title: 'A function: use its rule',
    parts,
    amount,
    lines: (whole, total) => [chain(pieces.symbolOf(whole), ...stages, total)],
    ...(FUNCTIONS[node.name].units === 'angle' && {
      note: 'In this rule the angle and its uncertainty are in radians.',
    }),
  };
}

/** A function at the two ends of its argument. Degrees stay degrees. */
function endsOf(pieces: Pieces, node: Call, part: Part): { high: number; low: number; tex: string } {
  const { calculation } = pieces;
  const { print } = pieces.context;
  const at = (argument: Tree) => ({
    ...node,
    args: node.args.map((arg) => (arg === part.node ? argument : arg)),
  });
  const degrees =
    FUNCTIONS[node.name].units === 'angle' && part.leaf?.unit.text === '°' ? part.leaf.unit : undefined;
  const [high, low] = [1, -1]
    .map((sign) => {
      const end = part.value + sign * part.amount;
      const scale = degrees?.factor ?? 1;
      const shown = withUnitTex(print.value(end / scale, part.amount / scale), degrees?.text ?? '');
      return {
        value: calculation.numberOf(at(number(end))),
        tex: calculation.substituted(at(printed(shown))),
      };
    })
    .toSorted((a, b) => b.value - a.value);
  return { high: high.value, low: low.value, tex: fraction(`${high.tex} - ${low.tex}`, '2') };
}

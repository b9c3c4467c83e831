/** 12 % is 0.12 in a formula, and the plain number 18 is 1800 %. */
import { childrenOf, isCall, nodesOf, type Tree } from '../../expression/tree.ts';
import { numberIn, quantityIn } from '../../expression/with-units.ts';
import { writtenIn } from '../../notation/ids.ts';
import { listOf } from '../../problems.ts';
import type { Model, Quantity } from '../../program/quantities.ts';
import { soleSymbol } from '../../units/unit.ts';
import type { Doubt, Kind } from '../doubt.ts';
import {
  EVERYDAY_NUMBERS,
  factorsOf,
  inUnit,
  isWithin,
  keyOf,
  known,
  mentionsIn,
  namesOf,
  nodesIn,
  sizeOf,
  symbolsOf,
  withMentions,
} from '../trees.ts';
import { isFraction } from './as-typed.ts';

/** The result with no unit whose equation multiplies by 100, if a tree is that, or a mean or sum of it. */
function timesHundred(model: Model, tree: Tree): Quantity | undefined {
  if (tree.kind === 'aggregate' || isCall(tree, 'add', 'subtract', 'abs', 'negate'))
    return timesHundred(model, childrenOf(tree)[0]);
  const quantity = tree.kind === 'name' ? model.quantities.get(tree.name) : undefined;
  if (!quantity?.definition || quantity.definition.implicit || quantity.unit.text) return undefined;
  const formula = quantity.definition.tree;
  return factorsOf(formula).some(({ node, power }) => power === 1 && sizeOf(node) === 100)
    ? quantity
    : timesHundred(model, formula);
}

/** `(a − b)/b × 100` with no unit, set beside a quantity in %. */
export const percentages: Kind = (subject) => {
  const { draft, model } = subject;
  if (mentionsIn(subject).every(({ unit }) => unit.text !== '%')) return [];
  const names = nodesIn(subject).filter((node) => node.kind === 'name' && !draft.read.has(node));
  return names.flatMap((first): Doubt | [] => {
    const source = first.kind === 'name' && timesHundred(model, first);
    if (!source) return [];
    const name = writtenIn(subject.statement.part, first.name);
    return {
      key: keyOf('percent', name),
      code: 'read-as',
      question: `${name} has no unit, and stands beside a percentage. Is it one too?`,
      span: first.span,
      readings: [
        { id: 'plain', label: `${name} is a plain number`, rewrite: () => draft },
        {
          id: 'percent',
          label: `${name} is in %`,
          rewrite: () => inUnit(draft, first.name, known('%')),
          fix: { field: source.unitField, text: '%' },
        },
      ],
      orders: { percent: true },
    };
  });
};

/** The coefficients of 1 + 0.004 B and 20.9 − O₂ were fitted to the number of %, not to the fraction. */
export const fedWithPercentages: Kind = (subject) => {
  const { draft, asked, isExplicit } = subject;
  const all = mentionsIn(subject).filter(
    ({ unit, quantity }) => quantity && soleSymbol(unit.parts) && isFraction(unit),
  );
  if (all.length === 0) return [];
  const isShare = (tree: Tree) => all.some(({ node }) => node === tree);
  const usual = [...EVERYDAY_NUMBERS, ...all.flatMap(({ unit }) => [unit.factor, 1 / unit.factor])];
  const isFitted = (node: Tree) => node.kind === 'number' && node.value !== 0 && !usual.includes(node.value);
  // A multiple of a percentage is the same either way, and the 15 of a lone w − 15 is a doubt of `bareTerms`.
  const sites = nodesIn(subject).filter(
    (node) =>
      (isCall(node, 'add', 'subtract')
        ? node.args.some((term) => sizeOf(term)) && !(node === draft.right && node.args.some(isShare))
        : isCall(node, 'exp') || (isCall(node, 'power') && isShare(node.args[0]))) &&
      [isShare, isFitted].every((test) => nodesOf(node).some(test)),
  );
  if (sites.length === 0) return [];
  const { unit } = all.find(({ node }) => isWithin(node, sites))!;
  const shares = all.filter((each) => each.unit.text === unit.text);
  const names = namesOf(shares);
  const scale = isExplicit && asked?.text === unit.text ? asked : undefined;
  const asNumbers = () => {
    const changed = withMentions(draft, shares, (each) => numberIn(each.node, each.unit));
    const isPlain = scale && symbolsOf(subject, factorsOf(draft.right))[0]?.symbol.text === unit.text;
    return isPlain ? { ...changed, right: quantityIn(changed.right, scale) } : changed;
  };
  const them = listOf(names);
  return [
    {
      key: keyOf('share', ...names),
      code: 'unit-conversion',
      question: `Is the formula written for ${them} as a fraction, or as the number of ${unit.text}?`,
      readings: [
        { id: 'fraction', label: `The formula has ${them} as a fraction`, rewrite: () => draft },
        { id: 'number', label: `The formula has ${them} as the number of ${unit.text}`, rewrite: asNumbers },
      ],
      orders: {
        fraction: Object.keys(subject.statement.replies ?? {}).some((key) => key.startsWith('number:')),
        number: sites.some((site) => childrenOf(site).some((term) => isFitted(term))),
      },
    },
  ];
};

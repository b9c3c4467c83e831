/** `(a − b)/b × 100` with no unit is the plain number 18, which beside a quantity in % would count as 1800 %. */
import { childrenOf, isCall, type Tree } from '../../expression/tree.ts';
import { quantityIn } from '../../expression/with-units.ts';
import { writtenIn } from '../../notation/ids.ts';
import type { Model, Quantity } from '../../program/quantities.ts';
import type { Doubt, Kind } from '../doubt.ts';
import { factorsOf, keyOf, known, mentionsIn, nodesIn, sizeOf, withMentions } from '../trees.ts';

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

export const percentages: Kind = (subject) => {
  const { draft, model } = subject;
  if (mentionsIn(subject).every(({ unit }) => unit.text !== '%')) return [];
  const names = nodesIn(subject).filter((node) => node.kind === 'name' && !draft.read.has(node));
  return names.flatMap((first): Doubt | [] => {
    const source = first.kind === 'name' && timesHundred(model, first);
    if (!source) return [];
    const [name, unit] = [writtenIn(subject.statement.part, first.name), known('%')];
    const mentions = names.flatMap((node) =>
      node.kind === 'name' && node.name === first.name ? { node, name, unit } : [],
    );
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
          rewrite: () => withMentions(draft, mentions, ({ node }) => quantityIn(node, unit)),
          fix: { field: source.unitField, text: '%' },
        },
      ],
      likelier: 'percent',
    };
  });
};

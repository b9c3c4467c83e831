/** An Arrhenius plot is against 1000/T for handy numbers. Then −slope × R is a thousand times too small. */
import { call, namesIn, nodesOf, number, type Tree } from '../../expression/tree.ts';
import { isTemperature } from '../../model/temperature.ts';
import type { Model } from '../../program/quantities.ts';
import { isDimensionless, TEMPERATURE_AXIS } from '../../units/dimension.ts';
import { unitOf } from '../../units/unit.ts';
import type { Doubt, Kind } from '../doubt.ts';
import {
  factorsOf,
  keyOf,
  mentionsIn,
  operandsOf,
  productsIn,
  sizeOf,
  symbolsOf,
  withMentions,
  type Factor,
} from '../trees.ts';

const SCALES = [1e3, 1e4, 1e5];

const scaleAmong = (factors: Factor[]) =>
  SCALES.find((scale) => factors.some(({ node, power }) => power === 1 && sizeOf(node) === scale));

/** The power of ten over a temperature, in a fit's model or in the formula of a column that it uses. */
export function reciprocalScaleIn(model: Model, tree: Tree): number | undefined {
  const quantitiesIn = (part: Tree) => namesIn(part).flatMap(({ name }) => model.quantities.get(name) ?? []);
  const isReciprocal = ({ node, power }: Factor) =>
    power === -1 && quantitiesIn(node).some(({ unit, slot }) => slot.rows && isTemperature(unit));
  return [tree, ...quantitiesIn(tree).flatMap(({ definition }) => definition?.tree ?? [])]
    .flatMap((formula) => nodesOf(formula).map((node) => factorsOf(node)))
    .map((factors) => (factors.some(isReciprocal) ? scaleAmong(factors) : undefined))
    .find(Boolean);
}

export const scaledSlopes: Kind = (subject) => {
  if (operandsOf(subject).every(({ reciprocalScale }) => !reciprocalScale)) return [];
  return productsIn(subject).flatMap(({ factors }): Doubt | [] => {
    const above = factors.filter(({ power }) => power === 1).map(({ node }) => node);
    const slope = mentionsIn(subject, above).find(({ quantity }) => quantity?.reciprocalScale);
    // With R or k beside it, the kelvins cancel and an energy is left.
    const { dimension } = unitOf(symbolsOf(subject, factors));
    if (!slope || scaleAmong(factors) || dimension[TEMPERATURE_AXIS] !== 0 || isDimensionless(dimension))
      return [];
    const [{ name }, scale] = [slope, slope.quantity!.reciprocalScale!];
    return {
      key: keyOf('slope', name, scale),
      code: 'unit-conversion',
      question: `${name} is a slope against ${scale}/T. Does this formula want the slope against 1/T?`,
      span: slope.node.span,
      readings: [
        { id: 'fitted', label: `${name} is used as it was fitted`, rewrite: () => subject.draft },
        {
          id: 'scaled',
          label: `The slope against 1/T is ${scale} ${name}`,
          rewrite: () =>
            withMentions(subject.draft, [slope], ({ node }) => call('multiply', number(scale), node)),
        },
      ],
      orders: { scaled: true },
    };
  });
};

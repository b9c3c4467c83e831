/** The parameters of a fit against °C count from 0 °C, whatever unit a temperature that meets them later is in. */
import type { Name } from '../../expression/tree.ts';
import { fromZero } from '../../expression/with-units.ts';
import { COLDEST_LIKELY_POINT } from '../../model/temperature.ts';
import { listOf } from '../../problems.ts';
import { seenAs, type Quantity } from '../../program/quantities.ts';
import { TEMPERATURE_AXIS } from '../../units/dimension.ts';
import { partsText } from '../../units/unit.ts';
import type { Draft, Kind, Subject } from '../doubt.ts';
import { keyOf, namesOf, operandsOf, productsIn, withMentions, type Mention } from '../trees.ts';

/** What an equation, or its system, is solved for. */
function unknownsOf(subject: Subject): Quantity[] {
  const [result] = ((!subject.isExplicit || subject.statement.system) && subject.work(subject.draft)) || [];
  return result ? (result.definition?.system ?? [result]) : [];
}

export const fittedScale: Kind = (subject) => {
  const { statement, draft, asked } = subject;
  const known = operandsOf(subject);
  const parameters = known.filter(({ zero }) => zero?.offset);
  if (statement.kind === 'fit' || parameters.length === 0) return [];
  const scale = parameters[0].zero!;
  const hasIntercept = parameters.some(({ unit }) => unit.dimension[TEMPERATURE_AXIS] >= 0);
  const unknowns = hasIntercept ? unknownsOf(subject) : [];
  const isWarm = ({ slot }: Quantity) => slot.value.some((value) => value >= COLDEST_LIKELY_POINT);
  // With a slope alone, a few kelvin are a rise. A point on the fit's own scale is a doubt of `temperatures`.
  const elsewhere = known.filter(
    (each) => !each.zero && each.unit.offset !== scale.offset && (hasIntercept || isWarm(each)),
  );
  const mentions = productsIn(subject)
    .flatMap(({ factors }) => (factors.length > 1 ? factors : []))
    .flatMap(({ node }): (Mention & { quantity: Quantity }) | [] => {
      const isOpen = node.kind === 'name' && !draft.read.has(node);
      const quantity = isOpen && [...elsewhere, ...unknowns].find(({ id }) => id === node.name);
      return quantity && quantity.temperature && quantity.temperature !== 'difference'
        ? {
            node: node as Name,
            name: seenAs({ ...subject.model, view: { part: statement.part } }, quantity).name,
            unit: quantity.unit,
            quantity,
          }
        : [];
    });
  if (mentions.length === 0) return [];
  const names = namesOf(mentions);
  const are = `${listOf(names)} ${names.length > 1 ? 'are' : 'is'}`;
  const isSolved = mentions.some(({ node }) => node.name === draft.gives[0]);
  const counted = (): Draft => ({
    ...withMentions(draft, mentions, ({ node }) => fromZero(node, scale)),
    ...(isSolved && { role: 'point', unit: asked ?? scale }),
  });
  const kelvins = mentions.filter(({ quantity }) => elsewhere.includes(quantity) && !quantity.unit.offset);
  const degrees = partsText(scale.parts);
  return [
    {
      key: keyOf('fitted', ...names),
      code: 'absolute-temperature',
      question: `The fit is against ${degrees}. What does this formula mean by ${listOf(names)}?`,
      readings: [
        {
          id: 'absolute',
          label: `${are} used in kelvin`,
          rewrite: () => withMentions(draft, mentions, ({ node }) => node),
        },
        { id: 'scale', label: `${are} on the ${degrees} scale, as in the fit`, rewrite: counted },
      ],
      settles: { scale: kelvins.length === 0 },
      orders: { scale: hasIntercept && kelvins.every(({ quantity }) => isWarm(quantity)) },
    },
  ];
};

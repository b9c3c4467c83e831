/** A number with no unit, in a place where it looks as if it had one. */
import { isCall, namesIn, nodesOf, type Call, type Tree } from '../../expression/tree.ts';
import { amountOf, fromZero, quantityIn } from '../../expression/with-units.ts';
import { withUnit } from '../../notation/format.ts';
import { isDimensionless, sameDimension, TEMPERATURE } from '../../units/dimension.ts';
import { soleSymbol, unitOf, type Unit } from '../../units/unit.ts';
import { type Doubt, type Draft, type Kind, type Subject } from '../doubt.ts';
import {
  callsTo,
  factorsOf,
  keyOf,
  known,
  mentionsIn,
  nodesIn,
  rewritten,
  symbolsOf,
  typed,
  valuesOf,
  withMentions,
} from '../trees.ts';
import { asTyped } from './as-typed.ts';

const SCALES = [
  ['°C', 'K'],
  ['°F', '°R'],
].map((pair) => pair.map(known));

/** `T + 273.15` with T in °C, or `T − 273.15` with T in K. The zero may be a number, or a name such as T₀. */
function zeroByHand(subject: Subject, sum: Call, term: Tree, other: Tree): Doubt | undefined {
  const { draft, model } = subject;
  const from = mentionsIn(subject, [other]).at(0);
  const [scale, absolute] =
    SCALES.find(
      (pair) => pair[sum.name === 'add' ? 0 : 1].parts[0].symbol === soleSymbol(from?.unit.parts ?? []),
    ) ?? [];
  if (!from || !scale || (sum.name === 'subtract' && (term !== sum.args[1] || term.kind !== 'number')))
    return undefined;
  const named = term.kind === 'name' ? model.quantities.get(term.name) : undefined;
  const size =
    term.kind === 'number'
      ? term.value * absolute.factor
      : named && !named.unit.offset && !named.slot.rows
        ? named.slot.value[0]
        : NaN;
  const miss = Math.abs(size - scale.offset);
  if (!(miss < (named ? 5 : 0.25)) || (named && !sameDimension(named.unit.dimension, TEMPERATURE)))
    return undefined;
  const to = sum.name === 'add' ? absolute : scale;
  const rewrite = (): Draft =>
    sum === draft.right && subject.isExplicit
      ? asTyped(subject, to)
      : withMentions(
          rewritten(
            subject.isExplicit && to === absolute ? { ...draft, zero: to } : draft,
            term.kind === 'number' ? [[term, () => amountOf(term.value, absolute)]] : [],
          ),
          [from],
          ({ node, unit }) => fromZero(node, unit),
        );
  return {
    key: keyOf('zero', from.name, typed(subject, term)),
    code: 'unit-conversion',
    question: `Does ${typed(subject, term)} convert ${from.name} to ${to.text}?`,
    readings: [
      { id: 'physics', label: `${typed(subject, term)} is a rise or fall`, rewrite: () => draft },
      { id: 'by-hand', label: `${typed(subject, term)} converts ${from.name} to ${to.text}`, rewrite },
    ],
    settles: { 'by-hand': miss < 0.25 },
  };
}

/** The 90 of `90 − θ`, the 100 of `100 − x` with x in %, and the 0.5 of `L + 0.5`. */
function likeItsNeighbour(subject: Subject, sum: Call, term: Tree, other: Tree): Doubt | undefined {
  const { draft, model } = subject;
  const quantity = term.kind === 'name' ? model.quantities.get(term.name) : undefined;
  const isBareName =
    quantity && !subject.unitOf(quantity.id)!.text && !quantity.definition && !quantity.found;
  if (!(isBareName || (term.kind === 'number' && term.value !== 0)) || draft.read.has(term)) return undefined;
  const isInverse =
    term.kind === 'number' &&
    term.value > 2 * Math.PI &&
    callsTo(subject, 'inverse', 'ratio').includes(other as Call);
  const own = other.kind === 'name' ? subject.unitOf(other.name) : isInverse ? known('°') : undefined;
  const unit: Unit = own ?? { ...unitOf(symbolsOf(subject, factorsOf(other))), offset: 0 };
  const isScaled = isDimensionless(unit.dimension);
  const isAngle = soleSymbol(unit.parts)?.counts === 'angle';
  if (
    isScaled
      ? !soleSymbol(unit.parts) || unit.factor === 1 || (isBareName && !isAngle)
      : isBareName || isCall(other, 'multiply', 'divide')
  )
    return undefined;
  const [text, size] = [typed(subject, term), term.kind === 'number' ? term.value : NaN];
  const alike = (): Draft => {
    const changed = rewritten(draft, [
      [term, () => (isBareName ? quantityIn(term, unit) : amountOf(size, unit))],
    ]);
    // In T − 20 both are on the scale, and what is left is a difference. In T + 0.5 the number is a correction.
    const points =
      unit.offset && sum.name === 'subtract' ? mentionsIn(subject).filter(({ node }) => node === other) : [];
    const role = points.length > 0 && sum === draft.right ? 'difference' : draft.role;
    return { ...withMentions(changed, points, ({ node }) => fromZero(node, unit)), role };
  };
  return {
    key: keyOf('number', text, unit.text),
    code: isAngle ? 'angle-without-unit' : 'read-as',
    question: `Is ${text} in ${unit.text}, like what it is added to?`,
    span: term.span,
    readings: [
      { id: 'plain', label: `${text} is ${isAngle ? 'in radians' : 'a plain number'}`, rewrite: () => draft },
      {
        id: 'alike',
        label: isBareName ? `${text} is in ${unit.text}` : `${text} means ${withUnit(text, unit.text)}`,
        rewrite: alike,
        isOffer: !isScaled,
      },
    ],
    settles: {
      plain: !isScaled || (!isAngle && (size === 1 || size === 2)),
      alike: isScaled && (isAngle ? size > 2 * Math.PI : size === 1 / unit.factor),
    },
    orders: { alike: true },
  };
}

export const bareTerms: Kind = (subject) => {
  const doubts = nodesIn(subject)
    .filter((node) => isCall(node, 'add', 'subtract'))
    .flatMap((sum) =>
      [sum.args, sum.args.toReversed()].flatMap(
        ([term, other]) =>
          zeroByHand(subject, sum, term, other) ?? likeItsNeighbour(subject, sum, term, other) ?? [],
      ),
    );
  // The same number may stand twice, and each is asked about in its turn.
  return doubts.map((doubt) => ({ ...doubt, key: `${doubt.key},${doubt.span?.[0] ?? ''}` }));
};

/** sin(30) is seldom 30 radians. */
export const bareAngles: Kind = (subject) => {
  const { draft, model } = subject;
  const isBare = (node: Tree) =>
    node.kind === 'name' ? subject.unitOf(node.name)?.text === '' : node.kind !== 'constant';
  // If one of the equation's angles is in degrees, so are its smaller ones.
  const all = callsTo(subject, 'angle')
    .map(({ args: [angle] }) => angle)
    .filter((angle) => nodesOf(angle).every(isBare));
  const large = all.find(
    (angle) =>
      namesIn(angle).every(({ name }) => !model.quantities.get(name)?.found) &&
      valuesOf(subject, angle).some((value) => Math.abs(value) > 2 * Math.PI),
  );
  if (!large) return [];
  const text = typed(subject, large);
  return [
    {
      key: 'angles',
      code: 'angle-without-unit',
      question: `${text} has no unit, and in radians it is more than a full turn. What are the angles in?`,
      span: large.span,
      readings: [
        { id: 'radians', label: 'Angles with no unit are in radians', rewrite: () => draft },
        {
          id: 'degrees',
          label: 'Angles with no unit are in degrees',
          rewrite: () =>
            rewritten(
              draft,
              all.map((angle) => [angle, (inner) => quantityIn(inner, known('°'))]),
            ),
        },
      ],
    },
  ];
};

/** The radian is 1, so no check of dimensions can see a 2π gone astray. */
import { namesFor } from '../../binding/declarations.ts';
import { call, hasPi, isPi, number, type Tree } from '../../expression/tree.ts';
import { numberIn } from '../../expression/with-units.ts';
import { withoutPart, writtenIn } from '../../notation/ids.ts';
import { listOf } from '../../problems.ts';
import { TIME_AXIS } from '../../units/dimension.ts';
import { counts, NO_UNIT, soleSymbol, type Unit } from '../../units/unit.ts';
import { type Draft, type Kind, type Subject } from '../doubt.ts';
import {
  arithmeticOf,
  callsTo,
  isWithin,
  keyOf,
  isIn,
  mentionsIn,
  namesOf,
  nodesIn,
  productsIn,
  withMentions,
  type Mention,
} from '../trees.ts';

/** ω and the words say that a name is an angle or its rate. The other letters only hint at it. */
const ANGULAR = /^(?:[Δd]?ω|omega|theta|phi|alpha|ang)/i;
const MAYBE_ANGULAR = /^(?:[Δd]?[θφα]|w$)/i;
const TURN: Tree = { kind: 'constant', tex: '{2\\pi}', value: 2 * Math.PI };

/** 360°, by which turns become an angle as they do by 2π. */
const isFullTurn = (node: Tree) => node.kind === 'constant' && node.value === TURN.value;

type Counted = 'turns' | 'cycles';

const powerOf = ({ parts }: Unit, kind: Counted) =>
  parts.reduce((sum, { symbol, power }) => sum + (symbol.counts === kind ? power : 0), 0);

const turned = (tree: Tree, power: number): Tree =>
  power === 0
    ? tree
    : {
        ...call(
          power > 0 ? 'multiply' : 'divide',
          tree,
          Math.abs(power) === 1 ? TURN : call('power', TURN, number(Math.abs(power))),
        ),
        span: tree.span,
      };

/** The draft with every turn or cycle, the result's included, worth 2π times more (`sign` 1) or less (−1). */
function rescaled(
  subject: Subject,
  mentions: Mention[],
  kind: Counted,
  sign: number,
  unit = subject.asked,
): Draft {
  // An unknown or a parameter with no unit asked for may come out in turns too.
  const { gives } = subject.draft;
  const sought = (subject.isExplicit ? undefined : subject.work(subject.draft)) ?? [];
  const inferred = nodesIn(subject).flatMap((node) => {
    const found = node.kind === 'name' && !subject.unitOf(node.name) && sought[gives.indexOf(node.name)];
    return found ? { node, name: writtenIn(subject.statement.part, node.name), unit: found.unit } : [];
  });
  const draft = withMentions(subject.draft, [...mentions, ...inferred], (each) =>
    turned(each.node, sign * powerOf(each.unit, kind)),
  );
  return unit && subject.isExplicit
    ? { ...draft, right: turned(draft.right, -sign * powerOf(unit, kind)), unit }
    : draft;
}

/** The result's own unit is dealt with together with the mentions, and so only once. */
const isRescaled = ({ draft, unitOf }: Subject, kind: Counted) =>
  [...draft.read].some((node) => node.kind === 'name' && counts(unitOf(node.name) ?? NO_UNIT, kind));

const isTorque = ({ unit }: Mention) => isIn(unit, 'J') && unit.parts.length > 1;

/** A speed in rpm enters a formula as radians per second in P = τ ω, but as turns per second in P = p V N. */
export const turns: Kind = (subject) => {
  const { draft, asked, isExplicit } = subject;
  const all = mentionsIn(subject);
  const turning = all.filter(({ unit }) => counts(unit, 'turns'));
  const isAsked = isExplicit && asked && counts(asked, 'turns');
  if ((turning.length === 0 && !isAsked) || isRescaled(subject, 'turns')) return [];
  const names = [...namesOf(turning), ...(isAsked ? namesFor(subject.statement, draft.gives) : [])];
  // Above zero if a π multiplies the turns, as in 2πN, and below if it divides them, as in ω/2π.
  const pi = productsIn(subject).reduce((sum, { factors, isTerm }) => {
    const total = (power: (node: Tree) => number) =>
      factors.reduce((subtotal, each) => subtotal + each.power * power(each.node), 0);
    const own = total((node) =>
      turning.reduce((found, each) => (each.node === node ? powerOf(each.unit, 'turns') : found), 0),
    );
    return (
      sum +
      total((node) => Number(isPi(node) || isFullTurn(node))) *
        (own - (isTerm && isAsked ? powerOf(asked, 'turns') : 0))
    );
  }, 0);
  const units = [...all.map(({ unit }) => unit), ...(asked ? [asked] : [])];
  const areNamed = (...patterns: RegExp[]) =>
    names.every((name) => patterns.some((pattern) => pattern.test(withoutPart(name))));
  const looksAngular = areNamed(ANGULAR, MAYBE_ANGULAR);
  const isCoil =
    turning.length > 0 &&
    !(asked && counts(asked, 'angle')) &&
    turning.every(({ unit }) => /^turns?\b(?!\/(?:s|min))/.test(unit.text));
  const isWinding = isCoil && !looksAngular;
  // In 4π² m r ω² either the π or the name is a slip.
  const isAtOdds = looksAngular && all.some(({ unit }) => unit.dimension[0]) && !all.some(isTorque);
  const meetsRadians =
    all.some(isTorque) ||
    units.some((unit) => counts(unit, 'angle') && unit.dimension[TIME_AXIS] < 0) ||
    (turning.length > 0 &&
      ((asked && counts(asked, 'angle')) ||
        turning.every(({ node }) => isWithin(node, callsTo(subject, 'angle')))));
  const asTurns = () => {
    const automatic = asked ? undefined : subject.work(draft)?.[0].unit;
    const unit = asked ?? (automatic && counts(automatic, 'turns') ? automatic : undefined);
    // A coil's turns are a bare count, and its working needs no 2π.
    const isCount = isCoil && turning.every((each) => soleSymbol(each.unit.parts));
    return isCount && isExplicit && !(unit && counts(unit, 'turns'))
      ? withMentions(draft, turning, (each) => numberIn(each.node, each.unit))
      : rescaled(subject, turning, 'turns', -1, unit);
  };
  return [
    {
      key: keyOf('turns', ...names),
      code: 'angle-conversion',
      question: `Does the formula count ${listOf(names)} in turns or in radians? They differ by 2π.`,
      readings: [
        {
          id: 'radians',
          label: `The formula has ${listOf(names)} in radians${isCoil ? ', at 2π a turn' : ', as P = τ ω has'}`,
          rewrite: () => draft,
        },
        { id: 'turns', label: `The formula counts ${listOf(names)} in whole turns`, rewrite: asTurns },
      ],
      settles: {
        turns:
          isWinding || (pi > 0 && !isAtOdds) || (pi === 0 && units.some((unit) => counts(unit, 'cycles'))),
        radians: areNamed(ANGULAR) ? pi <= 0 : !isCoil && (pi < 0 || (pi === 0 && meetsRadians)),
      },
      orders: { radians: looksAngular && pi === 0, turns: true },
    },
  ];
};

/** Hz counts cycles, and is in doubt only where it meets an angle with no 2π between them. */
export const cycles: Kind = (subject) => {
  const { draft, asked, isExplicit } = subject;
  const all = mentionsIn(subject);
  const cyclic = all.filter(({ unit }) => counts(unit, 'cycles'));
  const isAsked = isExplicit && asked && counts(asked, 'cycles');
  if ((cyclic.length === 0 && !isAsked) || isRescaled(subject, 'cycles')) return [];
  const names = [...namesOf(cyclic), ...(isAsked ? namesFor(subject.statement, draft.gives) : [])];
  const hasFullTurn = arithmeticOf(subject).some(hasPi) || nodesIn(subject).some(isFullTurn);
  const meetsAngle =
    [...names, ...draft.gives].some((name) => /^(?:[Δd]?ω|omega)/i.test(withoutPart(name))) ||
    all.some(({ unit }) => counts(unit, 'angle') && unit.dimension[TIME_AXIS] < 0) ||
    (asked && counts(asked, 'angle') && callsTo(subject, 'inverse', 'ratio').length === 0);
  if (hasFullTurn || !meetsAngle) return [];
  return [
    {
      key: keyOf('cycles', ...names),
      code: 'angle-conversion',
      question: `Hz counts cycles. Does the formula have ${listOf(names)} in radians per second, which is 2π times as many?`,
      readings: [
        {
          id: 'cycles',
          label: `The formula has ${listOf(names)} in cycles per second`,
          rewrite: () => draft,
        },
        {
          id: 'radians',
          label: `The formula has ${listOf(names)} in radians per second`,
          rewrite: () => rescaled(subject, cyclic, 'cycles', 1),
        },
      ],
      orders: { radians: true },
    },
  ];
};

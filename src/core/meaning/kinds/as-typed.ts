/** Each name stands for its number in its own unit, as on a pocket calculator, and the result takes a unit as given. */
import { isCall, isPi, nodesOf, type Tree } from '../../expression/tree.ts';
import { numberIn, quantityIn } from '../../expression/with-units.ts';
import { unitText } from '../../notation/format.ts';
import { Fault, listOf } from '../../problems.ts';
import { coherentUnit } from '../../units/choose.ts';
import { isDimensionless, sameDimension } from '../../units/dimension.ts';
import { readUnit } from '../../units/read-unit.ts';
import { counts, NO_UNIT, soleSymbol, type Unit } from '../../units/unit.ts';
import type { Draft, Kind, Reading, Subject } from '../doubt.ts';
import {
  callsTo,
  EVERYDAY_NUMBERS,
  factorsOf,
  isIn,
  isWithin,
  keyOf,
  known,
  mentionsIn,
  nodesIn,
  productsIn,
  rewritten,
  sizeOf,
  symbolsOf,
  unitOfReference,
  valuesOf,
  withMentions,
} from '../trees.ts';

const isAngle = (unit: Unit) => isDimensionless(unit.dimension) && counts(unit, 'angle', 'turns');
export const isFraction = (unit: Unit) =>
  isDimensionless(unit.dimension) && unit.factor !== 1 && !isAngle(unit);

/** The units that a handbook's formula may be written for, by the word that starts the reply. */
const SYSTEMS: Record<string, (unit: Unit) => Unit> = {
  '': (unit) => unit,
  'fractions ': (unit) => (isFraction(unit) ? NO_UNIT : unit),
  'molar ': (unit) => (isIn(unit, 'M') ? known('M') : unit),
  'SI ': (unit) => (counts(unit, 'angle', 'turns') ? unit : coherentUnit(unit.dimension)),
};

const convertsDegrees = (tree: Tree) => nodesOf(tree).some((node) => [180, 57.3].includes(sizeOf(node)!));

/** The draft with numbers as typed, and its result in `target`. Trigonometry is in whatever unit the angles are. */
export function asTyped(subject: Subject, target: Unit, from = (unit: Unit) => unit): Draft {
  const { draft, statement, asked } = subject;
  const angles = callsTo(subject, 'angle').filter((node) => !convertsDegrees(node));
  const [unknown] = draft.gives;
  // A fit's left side keeps its unit, so that the fitted curve is drawn in it.
  const response =
    statement.kind === 'fit' && draft.left.kind === 'name' ? subject.unitOf(draft.left.name) : undefined;
  const mentions = mentionsIn(subject).filter(
    ({ node, unit }) => !(isAngle(unit) && isWithin(node, angles)) && !(response && node === draft.left),
  );
  const lookUps = nodesIn(subject).filter((node) => node.kind === 'reference');
  const plain = withMentions(
    rewritten(
      draft,
      lookUps.map((node) => [node, () => numberIn(node, from(unitOfReference(node.name)))]),
    ),
    mentions,
    ({ node, unit }) =>
      numberIn(node, node.name === unknown && statement.kind !== 'fit' ? target : from(unit)),
  );
  const isTrigonometric =
    isAngle(target) && callsTo(subject, 'inverse', 'ratio').length > 0 && !convertsDegrees(draft.right);
  const unit = response ?? (subject.isExplicit && !isTrigonometric ? target : NO_UNIT);
  return {
    ...plain,
    right: quantityIn(plain.right, unit),
    ...(statement.kind !== 'fit' && {
      unit: asked ?? target,
      role: target.offset ? 'point' : undefined,
    }),
    isFinal: true,
  };
}

/**
 * Whether a formula with no angle or percentage in it, but asked for in one, holds a number too large for radians or a
 * fraction. 15 (t − 12) is seldom 2149°, nor a plain 77 a yield of 7700 %.
 */
function mayBeScaled(subject: Subject): boolean {
  const { asked, draft } = subject;
  const isScale = asked && soleSymbol(asked.parts) && isDimensionless(asked.dimension) && asked.factor < 0.1;
  if (!subject.isExplicit || !isScale) return false;
  const converts = (size = NaN) => Math.abs(size * asked.factor - 1) < 1e-3 || size === 180 || size === 360;
  const terms = productsIn(subject).flatMap(({ factors, isTerm }) => (isTerm ? factors : []));
  const hasScale =
    symbolsOf(subject, factorsOf(draft.right)).some(
      ({ symbol }) => symbol.counts || isDimensionless(symbol.dimension),
    ) ||
    callsTo(subject, 'inverse', 'ratio').length > 0 ||
    terms.some(({ node }) => isPi(node) || converts(sizeOf(node)));
  if (hasScale) return false;
  const isRatio = mentionsIn(subject).length > 0 || nodesIn(subject).some((node) => isCall(node, 'divide'));
  const most = isAngle(asked) ? 2 * Math.PI : 2;
  return (
    terms.some(({ node, power }) => power > 0 && sizeOf(node)! > 2 * Math.PI) ||
    (!isRatio && valuesOf(subject, draft.right).some((value) => Math.abs(value) > most))
  );
}

export const numbersAsTyped: Kind = (subject) => {
  const { draft, statement, asked } = subject;
  const units = new Map(
    mentionsIn(subject).flatMap(({ name, unit, quantity }) => (quantity ? [[name, unit]] : [])),
  );
  if (units.size === 0 && !asked && nodesIn(subject).every(({ kind }) => kind !== 'reference')) return [];
  // The reply holds the result's unit, so that asking for another converts the result instead of relabelling it.
  const key = keyOf('numbers', ...new Set([...units.values()].map(({ text }) => unitText(text))));
  const reply = statement.replies?.[key];
  const isOpen = mayBeScaled(subject);
  if (!isOpen && !reply && !subject.isStuck) return [];
  const replied = readUnit(reply?.replace(/^(?:\w+ )??in /, '') ?? '?');
  const isKept = !(replied instanceof Fault) && replied.text !== asked?.text && replied.parts.length > 0;
  const targets =
    isKept && (!asked || sameDimension(asked.dimension, replied.dimension))
      ? [replied, asked]
      : [asked ?? NO_UNIT];
  const isEmpirical = nodesIn(subject).some((node) =>
    node.kind === 'number'
      ? !EVERYDAY_NUMBERS.includes(node.value)
      : isCall(node, 'sqrt', 'cbrt') || (isCall(node, 'power') && !Number.isInteger(sizeOf(node.args[1]))),
  );
  const offers = new Map<string, Reading>();
  for (const target of targets.filter((each) => each !== undefined))
    for (const [system, from] of Object.entries(SYSTEMS)) {
      const to = isDimensionless(target.dimension) ? target : from(target);
      const isNew = [...units.values()].some(
        (unit) => from(unit).factor !== unit.factor || from(unit).offset !== unit.offset,
      );
      const given = [...units].map(
        ([name, unit]) => `${name} ${from(unit).text ? `in ${unitText(from(unit).text)}` : 'as a fraction'}`,
      );
      const said = listOf([...given, ...(to.text ? [`the result in ${unitText(to.text)}`] : [])]);
      if (offers.has(said) || (system && !(isNew && isEmpirical))) continue;
      offers.set(said, {
        id: `${system}in ${target.text}`,
        label: `${system ? 'Plain numbers' : 'Numbers as typed'}${said && `, with ${said}`}`,
        rewrite: () => asTyped(subject, to, from),
        isOffer: true,
      });
    }
  const plain = asked && isAngle(asked) ? 'radians' : 'a fraction';
  return [
    {
      key,
      code: 'unit-conversion',
      question: `Does the equation give ${plain}, or a number that is already in ${asked?.text}?`,
      readings: [
        { id: 'units', label: 'Units are converted for you', rewrite: () => draft },
        ...offers.values(),
      ],
      isLastResort: true,
      settles: { units: !isOpen },
      orders: { [`in ${asked?.text}`]: plain === 'radians' && units.size === 0 },
    },
  ];
};

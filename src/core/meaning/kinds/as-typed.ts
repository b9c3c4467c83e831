/** Each name stands for its number in its own unit, as on a pocket calculator, and the result takes a unit as given. */
import { isCall, nodesOf, type Tree } from '../../expression/tree.ts';
import { numberIn, quantityIn } from '../../expression/with-units.ts';
import { unitText } from '../../notation/format.ts';
import { Fault, listOf } from '../../problems.ts';
import { isDimensionless, sameDimension } from '../../units/dimension.ts';
import { readUnit } from '../../units/read-unit.ts';
import { counts, NO_UNIT, type Unit } from '../../units/unit.ts';
import type { Draft, Kind, Reading, Subject } from '../doubt.ts';
import {
  callsTo,
  isWithin,
  keyOf,
  mentionsIn,
  nodesIn,
  rewritten,
  sizeOf,
  unitOfReference,
  withMentions,
} from '../trees.ts';

const isAngle = (unit: Unit) => isDimensionless(unit.dimension) && counts(unit, 'angle', 'turns');
const convertsDegrees = (tree: Tree) => nodesOf(tree).some((node) => [180, 57.3].includes(sizeOf(node)!));

/** The draft with numbers as typed, and its result in `target`. Trigonometry is in whatever unit the angles are. */
export function asTyped(subject: Subject, target: Unit): Draft {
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
      lookUps.map((node) => [node, () => numberIn(node, unitOfReference(node.name))]),
    ),
    mentions,
    ({ node, unit }) => numberIn(node, node.name === unknown && statement.kind !== 'fit' ? target : unit),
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

export const numbersAsTyped: Kind = (subject) => {
  const { draft, statement, asked } = subject;
  const units = new Map(
    mentionsIn(subject)
      .filter(({ quantity }) => quantity)
      .map(({ name, unit }) => [name, unitText(unit.text)]),
  );
  if (units.size === 0 && !asked && nodesIn(subject).every(({ kind }) => kind !== 'reference')) return [];
  // The reply holds the result's unit, so that asking for another converts the result instead of relabelling it.
  const key = keyOf('numbers', ...new Set(units.values()));
  const replied = readUnit(statement.replies?.[key]?.replace(/^in /, '') ?? '?');
  const isKept = !(replied instanceof Fault) && replied.text !== asked?.text && replied.parts.length > 0;
  const targets =
    isKept && (!asked || sameDimension(asked.dimension, replied.dimension))
      ? [replied, asked]
      : [asked ?? NO_UNIT];
  const given = [...units].map(([name, unit]) => `${name} in ${unit}`);
  const offers = targets
    .filter((target) => target !== undefined)
    .map((target): Reading => {
      const said = listOf([...given, ...(target.text ? [`the result in ${unitText(target.text)}`] : [])]);
      return {
        id: `in ${target.text}`,
        label: `Numbers as typed${said && `, with ${said}`}`,
        rewrite: () => asTyped(subject, target),
        isOffer: true,
      };
    });
  // 77 asked for in % is likelier 77 % than 7700 %, unless it is a ratio.
  const isPercentage =
    asked?.text === '%' &&
    units.size === 0 &&
    !nodesIn(subject).some((node) => isCall(node, 'divide') || sizeOf(node) === 100);
  const isLarge = isPercentage && subject.work(draft)?.[0].slot.value.some((value) => Math.abs(value) > 2);

  return [
    {
      key,
      code: 'unit-conversion',
      question: 'Does the equation give a fraction, or a number that is already a percentage?',
      readings: [{ id: 'units', label: 'Units are converted for you', rewrite: () => draft }, ...offers],
      decided: isLarge ? undefined : 'units',
    },
  ];
};

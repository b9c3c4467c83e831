/** A logarithm or a fitted power takes a bare number. It is the one in its operands' own units, unless these say otherwise. */
import { isCall, namesIn, type Call, type Name, type Tree } from '../../expression/tree.ts';
import { numberIn } from '../../expression/with-units.ts';
import { asDifference } from '../../model/temperature.ts';
import { unitText } from '../../notation/format.ts';
import { withoutPart } from '../../notation/ids.ts';
import { quote } from '../../problems.ts';
import { coherentUnit, multiplyParts } from '../../units/choose.ts';
import { isDimensionless, sameDimension } from '../../units/dimension.ts';
import { NO_UNIT, soleSymbol, unitOf, type Unit } from '../../units/unit.ts';
import { type Doubt, type Kind, type Subject } from '../doubt.ts';
import { callsTo, factorsOf, keyOf, known, rewritten, sizeOf, symbolsOf, typed } from '../trees.ts';

interface Site {
  node: Call;
  argument: Tree;
  unit: Unit;
}

function sitesIn(subject: Subject): Site[] {
  const varies = ({ name }: Name) => {
    const quantity = subject.model.quantities.get(name);
    return quantity ? quantity.found || quantity.slot.rows : subject.statement.kind === 'fit';
  };
  const powers = callsTo(subject, 'power').filter(({ args }) => namesIn(args[1]).some(varies));
  return [...callsTo(subject, 'log'), ...powers].flatMap((node) => {
    const [argument] = node.args;
    const own = argument.kind === 'name' ? subject.unitOf(argument.name) : undefined;
    const unit = own ?? asDifference(unitOf(multiplyParts([], symbolsOf(subject, factorsOf(argument)), 1)));
    const isFraction =
      node.name !== 'power' && own && /^(?:%|ppm|ppb)$/.test(soleSymbol(unit.parts)?.text ?? '');
    return isFraction || !isDimensionless(unit.dimension) ? { node, argument, unit } : [];
  });
}

const MOLAR = known('M');

/** The unit in molar, if it is a power of a concentration. */
function inMolar({ dimension }: Unit): Unit | undefined {
  const molar = unitOf([
    { ...MOLAR.parts[0], power: dimension.find((_, axis) => MOLAR.dimension[axis] === 1)! },
  ]);
  return !isDimensionless(dimension) && sameDimension(molar.dimension, dimension) ? molar : undefined;
}

const differ = (a: Unit, b: Unit) => Math.abs(a.factor / b.factor - 1) > 1e-9 || a.offset !== b.offset;

function doubtAbout(subject: Subject, { node, argument, unit }: Site, earlier: Unit[]): Doubt[] {
  const { draft, statement, model } = subject;
  const alike = earlier.filter(
    (each) => sameDimension(each.dimension, unit.dimension) && !isDimensionless(each.dimension),
  );
  const elsewhere = alike.every((each) => differ(each, unit)) ? alike[0] : undefined;
  const molar = inMolar(unit);
  const isFraction = isDimensionless(unit.dimension);
  // The 20e-6 of p/20e-6 is a reference, and likelier in SI than in the measurement's own unit.
  const hasReference = factorsOf(argument).some((each) => each.power < 0 && sizeOf(each.node)! < 0.01);
  const other = isFraction
    ? NO_UNIT
    : (elsewhere ?? molar ?? (unit.offset || hasReference ? coherentUnit(unit.dimension) : undefined));
  if (!other || !differ(other, unit)) return [];
  const text = quote(typed(subject, argument));
  const reading = (id: string, to: Unit) => ({
    id,
    label: `${text} is taken as ${to.text ? `its number in ${unitText(to.text)}` : 'a fraction'}`,
    // The compiler takes a quantity's own unit, or a fraction, unless it is told otherwise.
    rewrite: () =>
      to === (isFraction ? other : unit)
        ? draft
        : rewritten(draft, [[argument, (inner) => numberIn(inner, to)]]),
  });
  const readings = [reading('typed', unit), reading('other', other)];
  // The logarithm alone makes an axis for a graph, where any unit will do.
  const isAxis = statement.kind === 'fit' || draft.right === node;
  const { right } = draft;
  const isPFunction =
    /^p[A-Z]/.test(withoutPart(draft.gives[0])) ||
    (isCall(right, 'negate') && right.args[0] === node && node.name === 'log10');
  const isFromTwo = isCall(right, 'subtract') && sizeOf(right.args[0]) === 2 && right.args[1] === node;
  const isPercent = unit.text === '%';
  const isStandard = isPFunction && (molar || (isPercent && !isFromTwo));
  const isTyped = isPercent ? isFromTwo : isAxis && (molar || model.settings.unanswered === 'likelier');
  return [
    {
      key: keyOf('logarithm', typed(subject, argument), unit.text),
      code: 'log-of-unit',
      question: `${node.name === 'power' ? 'A fitted power' : 'A logarithm'} takes a bare number. Which number of ${text} is meant?`,
      span: argument.span,
      readings: isFraction ? readings.toReversed() : readings,
      settles: elsewhere || unit.offset ? {} : { other: isStandard, typed: !isStandard && isTyped },
      orders: { [isFraction ? 'typed' : 'other']: true },
    },
  ];
}

/** ln V₁ − ln V₂ means nothing with one in mL and one in L, nor does a law that is fitted in cm and used in m. */
export const logarithms: Kind = (subject) => {
  const { statement, model } = subject;
  const sites = sitesIn(subject);
  const usesFit = sites.length > 0 && statement.names.some((name) => model.quantities.get(name)?.found);
  const fitted = usesFit
    ? model.bareNumbers.filter(({ field }) => field !== statement.field).map(({ unit }) => unit)
    : [];
  return sites.flatMap((site, index) =>
    doubtAbout(subject, site, [...fitted, ...sites.slice(0, index).map(({ unit }) => unit)]),
  );
};

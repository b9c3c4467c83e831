/** 11.5 °C may be an absolute temperature, a rise, or the number on the scale, as in R₀(1 + αT). */
import { call, isCall, mentions, type Tree } from '../../expression/tree.ts';
import { fromZero, zeroOf } from '../../expression/with-units.ts';
import { asDifference, COLDEST_LIKELY_POINT, dependsOnZero, isTemperature } from '../../model/temperature.ts';
import { withoutPart } from '../../notation/ids.ts';
import { listOf } from '../../problems.ts';
import type { Quantity } from '../../program/quantities.ts';
import { sameDimension, TEMPERATURE_AXIS } from '../../units/dimension.ts';
import { partsText, type Unit } from '../../units/unit.ts';
import { firstClue, type Draft, type Kind, type Reading, type Subject } from '../doubt.ts';
import {
  callsTo,
  factorsOf,
  isWithin,
  keyOf,
  known,
  mentionsIn,
  namesOf,
  nodesIn,
  operandsOf,
  productsIn,
  sizeOf,
  withMentions,
  type Mention,
} from '../trees.ts';

const isIn = (unit: Unit, text: string) => sameDimension(unit.dimension, known(text).dimension);
const isNear = (value: number | undefined, ...sizes: number[]) =>
  sizes.some((size) => Math.abs(value! / size - 1) < 0.01);
const isPerDegree = (unit?: Unit) =>
  unit?.parts.some(({ symbol, power }) => power < 0 && /°[CF]$/.test(symbol.text));

/** The gas constant in any of its forms, Boltzmann's, Stefan's, Wien's, or an entropy: all go with absolute temperatures. */
function isThermodynamic(subject: Subject): boolean {
  const isConstant = ({ name, unit, slot }: Quantity) =>
    unit.dimension[TEMPERATURE_AXIS] !== 0 &&
    !isTemperature(unit) &&
    (isNear(slot.value[0], 8.314, 8314, 1.381e-23, 2.898e-3) ||
      isIn(unit, 'W/(m^2 K^4)') ||
      (/^(?:R(?:_.*|air|gas)?|[Δd]?S.?(?:_.*)?)$/.test(name) &&
        unit.dimension[1] === 2 &&
        unit.dimension[2] === -2));
  return (
    operandsOf(subject).some(isConstant) ||
    /^[Δd]?S\b/.test(withoutPart(subject.draft.gives[0])) ||
    nodesIn(subject).some((node) => isNear(sizeOf(node), 8.314, 0.08206))
  );
}

/** In a fit, only a column that is not taken from another temperature puts the zero of its scale in doubt. */
function pointsIn(subject: Subject): Mention[] {
  const { draft, statement } = subject;
  const points = mentionsIn(subject).filter(
    ({ node, unit }) =>
      unit.offset &&
      callsTo(subject, 'log').every(
        ({ args }) => !factorsOf(args[0]).every((each) => each.node === node || 'isUnit' in each.node),
      ),
  );
  if (statement.kind === 'fit') {
    const differences = nodesIn(subject).filter(
      (node) => isCall(node, 'subtract') && node.args.every(({ kind }) => kind === 'name'),
    );
    return points.filter(
      ({ node, quantity }) =>
        quantity?.slot.rows && isWithin(node, [draft.right]) && !isWithin(node, differences),
    );
  }
  // −273.15 °C as a divisor gives no result in kelvin to judge by.
  if (points.some(({ quantity }) => quantity?.slot.value[0] === 0)) return points;
  const [result] = (points.some(({ quantity }) => quantity) && subject.work(draft)) || [];
  return result && dependsOnZero(result, operandsOf(subject)) ? points : [];
}

export const temperatures: Kind = (subject) => {
  const { draft, statement, model, asked } = subject;
  const points = pointsIn(subject);
  if (points.length === 0) return [];
  const [names, [{ unit: scale, quantity }]] = [namesOf(points), points];
  const isPoint = (node: Tree) => points.some((each) => each.node === node);
  const products = productsIn(subject).map(({ factors }) => factors);
  const powersIn = (factors: (typeof products)[number]) =>
    factors.filter(({ node }) => isPoint(node)).map(({ power }) => power);
  const powers = products.flatMap(powersIn);
  const others = mentionsIn(subject).filter(({ unit }) => !isTemperature(unit));
  const fitted = operandsOf(subject).find(({ zero }) => zero)?.zero;
  const isCorrection = nodesIn(subject).some(
    (node) =>
      isCall(node, 'add', 'subtract') &&
      sizeOf(node.args[0]) === 1 &&
      String(powersIn(factorsOf(node.args[1]))) === '1' &&
      (others.some(({ unit }) => unit.dimension[TEMPERATURE_AXIS] === -1) ||
        (statement.system && draft.gives.some((name) => mentions(node.args[1], name)))),
  );
  const isNamedT = (node: Tree) =>
    node.kind === 'name' &&
    withoutPart(node.name).startsWith('T') &&
    isTemperature(subject.unitOf(node.name) ?? known(''));
  const isRatio = [
    ...products,
    ...(subject.isExplicit ? [] : [factorsOf(call('divide', draft.left, draft.right))]),
  ].some((factors) => {
    const temperature = factors.filter(({ node }) =>
      (isCall(node, 'subtract') ? node.args : [node]).every(isNamedT),
    );
    return temperature.some(({ power }) => power > 0) && temperature.some(({ power }) => power < 0);
  });
  const isReciprocal = products.some(
    (factors) =>
      String(powersIn(factors)) === '-1' &&
      factors.every(
        ({ node }) =>
          isPoint(node) ||
          sizeOf(node) ||
          (node.kind === 'name' &&
            (draft.gives.includes(node.name) || model.quantities.get(node.name)?.found)),
      ),
  );
  const onScale = (): Draft => {
    const plain = { ...withMentions(draft, points, ({ node, unit }) => fromZero(node, unit)), zero: scale };
    const [result] = (subject.isExplicit && subject.work(draft)) || [];
    const isOnScale = result && isTemperature(result.unit) && result.temperature !== 'difference';
    return isOnScale ? { ...plain, right: call('add', plain.right, zeroOf(scale)), role: 'point' } : plain;
  };
  const are = `${listOf(names)} ${names.length > 1 ? 'are' : 'is'}`;
  const rise: Reading[] =
    names.length === 1 && quantity && !quantity.definition && statement.kind !== 'fit'
      ? [
          {
            id: 'rise',
            label: `${are} a rise or fall`,
            rewrite: onScale,
            fix: { field: quantity.unitField, text: asDifference(scale).text },
          },
        ]
      : [];
  return [
    {
      key: keyOf('temperature', ...names),
      code: 'absolute-temperature',
      question: `What does the formula mean by ${listOf(names)}, in ${partsText(scale.parts)}?`,
      readings: [
        {
          id: 'absolute',
          label: `${are} used as absolute temperature, in kelvin`,
          rewrite: () => ({ ...draft, zero: known('K') }),
        },
        ...rise,
        { id: 'scale', label: `${are} the number on the ${partsText(scale.parts)} scale`, rewrite: onScale },
      ],
      decided: firstClue(
        [fitted, fitted?.offset ? 'scale' : 'absolute'],
        [isCorrection, 'scale'],
        [
          isThermodynamic(subject) ||
            isRatio ||
            isReciprocal ||
            powers.some((power) => power > 3 || !Number.isInteger(power)),
          'absolute',
        ],
        // A line against °C meets its axis at 0 °C. Format 1 had it at absolute zero, so there it is asked.
        [statement.kind === 'fit', model.settings.unanswered === 'likelier' ? 'scale' : undefined],
        [
          powers.every((power) => power > 0)
            ? others.some(({ unit }) => isPerDegree(unit))
            : isPerDegree(asked),
          'scale',
        ],
        [
          names.every((name) => withoutPart(name).startsWith('T')) &&
            others.some(({ unit }) => isIn(unit, 'Pa')),
          'absolute',
        ],
      ),
      likelier:
        names.some((name) => !withoutPart(name).startsWith('T')) ||
        [asked, ...others.map(({ unit }) => unit)].some((unit) => unit?.dimension[TEMPERATURE_AXIS] === -1)
          ? (rise[0]?.id ?? 'scale')
          : 'absolute',
      isNoted: statement.kind !== 'fit' || model.settings.unanswered === 'as-typed',
    },
  ];
};

/** Q/(m c) in °C is a rise, p V/(n R) is a point, and what is read off a line against °C is on that scale. */
export const temperatureResults: Kind = (subject) => {
  const { draft, statement, asked } = subject;
  const operands = operandsOf(subject);
  const intercept = operands.find(({ zero, unit }) => zero && unit.dimension[TEMPERATURE_AXIS] >= 0)?.zero;
  const [result] =
    (statement.kind !== 'fit' && !draft.role && (asked?.offset || intercept) && subject.work(draft)) || [];
  const isReadOff = result && intercept?.offset && subject.isExplicit && result.temperature === 'either';
  if (!isReadOff && (result?.temperature !== 'either' || !asked?.offset)) return [];
  const { name, slot } = result!;
  const unit = isReadOff ? intercept : asked!;
  const isWarm = slot.value.every((value) => !(value < COLDEST_LIKELY_POINT));
  const kelvins = operands.filter(({ temperature }) => temperature === 'either');
  const onScale = (): Draft => ({
    ...draft,
    right: call('add', draft.right, zeroOf(unit)),
    role: 'point',
    unit: asked ?? unit,
  });
  const readings: Reading[] = [
    {
      id: 'point',
      label: `${name} is a temperature, found in kelvin`,
      rewrite: () => ({ ...draft, role: 'point' }),
    },
    { id: 'rise', label: `${name} is a rise or fall`, rewrite: () => ({ ...draft, role: 'difference' }) },
  ];
  const isFall =
    kelvins.length > 0 && operands.some((each) => isTemperature(each.unit) && each !== kelvins[0]);
  const isSmallFall =
    isFall && kelvins.some((each) => each.slot.value[0] < Math.min(slot.value[0], COLDEST_LIKELY_POINT));
  return [
    {
      key: 'result',
      code: 'absolute-temperature',
      question: `Is ${name} a temperature, or a rise or fall?`,
      readings: isReadOff
        ? [{ id: 'scale', label: `${name} is on the ${unit.text} scale, as in the fit`, rewrite: onScale }]
        : (isFall ? isSmallFall : isWarm || intercept || kelvins.length)
          ? readings
          : readings.toReversed(),
      decided: firstClue(
        [isReadOff, 'scale'],
        [isFall, undefined],
        [
          intercept ||
            isThermodynamic(subject) ||
            (kelvins.length > 0 && (isWarm || withoutPart(name).startsWith('T'))),
          'point',
        ],
        [
          !isWarm &&
            operands.some(
              (each) => isPerDegree(each.unit) || isIn(each.unit, 'J/(kg K)') || isIn(each.unit, 'J/K'),
            ),
          'rise',
        ],
      ),
      isNoted: true,
    },
  ];
};

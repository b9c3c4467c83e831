/** 11.5 °C may be an absolute temperature, a rise, or the number on the scale, as in R₀(1 + αT). */
import { call, isCall, mentions, type Tree } from '../../expression/tree.ts';
import { fromZero, zeroOf } from '../../expression/with-units.ts';
import { asDifference, COLDEST_LIKELY_POINT, dependsOnZero, isTemperature } from '../../model/temperature.ts';
import { withoutPart } from '../../notation/ids.ts';
import { listOf } from '../../problems.ts';
import { AMOUNT_AXIS, TEMPERATURE_AXIS } from '../../units/dimension.ts';
import { partsText, type Unit } from '../../units/unit.ts';
import type { Draft, Kind, Reading, Subject } from '../doubt.ts';
import {
  callsTo,
  factorsOf,
  isIn,
  isWithin,
  keyOf,
  known,
  mentionsIn,
  namesOf,
  nodesIn,
  operandsOf,
  productsIn,
  sizeOf,
  valuesOf,
  withMentions,
  type Mention,
} from '../trees.ts';

const isPerDegree = (unit?: Unit) =>
  unit?.parts.some(({ symbol, power }) => power < 0 && /°[CF]$/.test(symbol.text));

const isHeatCapacity = (unit?: Unit) => ['J/K', 'J/(kg K)', 'J/(mol K)'].some((text) => isIn(unit, text));

/** The gas constant, that of air, Boltzmann's and Wien's. */
const CONSTANTS = { 'J/(mol K)': 8.314, 'J/(kg K)': 287, 'J/K': 1.381e-23, 'm K': 2.898e-3 };

/** Whether the formula holds one of those, in its whole dimension and to within a share of its size. */
function hasConstant(subject: Subject, share: number): boolean {
  return nodesIn(subject).some((node) => {
    const unit =
      node.kind === 'name' ? subject.unitOf(node.name) : node.kind === 'constant' && known(node.unit ?? '');
    if (!unit || !unit.dimension[TEMPERATURE_AXIS] || isTemperature(unit)) return false;
    const size = node.kind === 'constant' ? node.value : valuesOf(subject, node)[0];
    const retyped = node.kind === 'name' && subject.draft.units.get(node.name)?.factor;
    return Object.entries(CONSTANTS).some(
      ([text, value]) => isIn(unit, text) && Math.abs((size * (retyped || 1)) / value - 1) < share,
    );
  });
}

const unitsIn = (subject: Subject) => [...mentionsIn(subject).map(({ unit }) => unit), subject.asked];
const hasPressure = (subject: Subject) => unitsIn(subject).some((unit) => isIn(unit, 'Pa'));
const isNamed = ({ statement }: Subject, pattern: RegExp) =>
  statement.names.some((id) => pattern.test(withoutPart(id)));

/** Such a constant as courses round it, Stefan's, ΔS, or a pressure with moles: all go with absolute temperatures. */
const isThermodynamic = (subject: Subject) =>
  hasConstant(subject, 0.005) ||
  unitsIn(subject).some(
    (unit) => isIn(unit, 'W/(m^2 K^4)') || (unit?.dimension[AMOUNT_AXIS] && hasPressure(subject)),
  ) ||
  isNamed(subject, /^(?:[Δd]S|S°)/);

/** What only hints at the same: a value near such a constant, its digits alone, or the letters R, or S with T. */
function looksThermodynamic(subject: Subject): boolean {
  const letters = isNamed(subject, /^T/) ? /^[RS]/ : /^R/;
  return (
    hasConstant(subject, 0.03) ||
    nodesIn(subject).some((node) =>
      [8.314, 0.08206].some((size) => Math.abs(sizeOf(node)! / size - 1) < 0.01),
    ) ||
    mentionsIn(subject).some(
      ({ node, unit }) => letters.test(withoutPart(node.name)) && isHeatCapacity(unit),
    ) ||
    (withoutPart(subject.draft.gives[0] ?? '') === 'S' && isHeatCapacity(subject.asked))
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
  const isAbsolute =
    isThermodynamic(subject) ||
    isRatio ||
    isReciprocal ||
    powers.some((power) => power > 3 || !Number.isInteger(power));
  // A line against °C meets its axis at 0 °C. Format 1 had it at absolute zero, so there it is asked.
  const isOnScale =
    statement.kind === 'fit'
      ? !isAbsolute && model.settings.unanswered === 'likelier'
      : powers.every((power) => power > 0)
        ? others.some(({ unit }) => isPerDegree(unit))
        : isPerDegree(asked);
  const onScale = (): Draft => {
    const plain = { ...withMentions(draft, points, ({ node, unit }) => fromZero(node, unit)), zero: scale };
    const [result] = (subject.isExplicit && subject.work(draft)) || [];
    const givesPoint = result && isTemperature(result.unit) && result.temperature !== 'difference';
    return givesPoint ? { ...plain, right: call('add', plain.right, zeroOf(scale)), role: 'point' } : plain;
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
      settles: fitted
        ? { [fitted.offset ? 'scale' : 'absolute']: true }
        : isCorrection
          ? { scale: true }
          : { absolute: isAbsolute, scale: isOnScale && (isAbsolute || !looksThermodynamic(subject)) },
      orders: {
        absolute: looksThermodynamic(subject) || (isNamed(subject, /^T/) && hasPressure(subject)),
        [rise[0]?.id ?? 'scale']:
          names.some((name) => !withoutPart(name).startsWith('T')) ||
          [asked, ...others.map(({ unit }) => unit)].some((unit) => unit?.dimension[TEMPERATURE_AXIS] === -1),
      },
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
  const heats = operands.some(({ unit: each }) => isPerDegree(each) || isHeatCapacity(each));
  const isPoint = intercept || isThermodynamic(subject) || (kelvins.length > 0 && isWarm && !heats);
  const looksPoint = looksThermodynamic(subject) || (kelvins.length > 0 && withoutPart(name).startsWith('T'));
  return [
    {
      key: 'result',
      code: 'absolute-temperature',
      question: `Is ${name} a temperature, or a rise or fall?`,
      readings: isReadOff
        ? [{ id: 'scale', label: `${name} is on the ${unit.text} scale, as in the fit`, rewrite: onScale }]
        : (isFall ? isSmallFall : isWarm || intercept || kelvins.length || looksPoint)
          ? readings
          : readings.toReversed(),
      settles: isReadOff
        ? { scale: true }
        : { point: !isFall && isPoint, rise: !isFall && !isPoint && !looksPoint && !isWarm && heats },
      isNoted: true,
    },
  ];
};

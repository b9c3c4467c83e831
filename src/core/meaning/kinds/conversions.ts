/** A 1000, a 60 or a π/180 may be part of the physics, or a conversion done by hand, which would then count twice. */
import { FUNCTIONS } from '../../expression/functions.ts';
import { childrenOf, isCall, isPi, number, type Tree } from '../../expression/tree.ts';
import { amountOf } from '../../expression/with-units.ts';
import { listOf } from '../../problems.ts';
import { findSymbol } from '../../units/catalogue.ts';
import { coherentUnit } from '../../units/choose.ts';
import { isDimensionless, sameDimension, type Dimension } from '../../units/dimension.ts';
import { COMMON_UNITS } from '../../units/suggestions.ts';
import { counts, partsText, unitOf, type Unit, type UnitPart } from '../../units/unit.ts';
import type { Draft, Kind, Subject } from '../doubt.ts';
import {
  EVERYDAY_NUMBERS,
  factorsOf,
  keyOf,
  known,
  nodesIn,
  productsIn,
  rewritten,
  sizeOf,
  symbolsOf,
  typed,
  type Factor,
  type Product,
} from '../trees.ts';
import { asTyped } from './as-typed.ts';

/** What a number in a unit is multiplied by to convert it, besides to SI and to the unit without its prefix. */
const CUSTOMARY = new Map(
  Object.entries({
    'cm³': [1e-3],
    cc: [1e-3],
    h: [60],
    hr: [60],
    in: [2.54, 25.4],
    mmHg: [1 / 760],
    Torr: [1 / 760],
    rpm: [1 / 60],
  }),
);

function conversionsOf({ symbol, power }: UnitPart): number[] {
  const stem = /^[kcmμunpMG]./.test(symbol.text) ? findSymbol(symbol.text.slice(1)) : undefined;
  const prefix = stem && sameDimension(stem.dimension, symbol.dimension) ? [symbol.factor / stem.factor] : [];
  const customary =
    CUSTOMARY.get(partsText([{ symbol, power: Math.abs(power) }])) ??
    CUSTOMARY.get(symbol.text)?.map((size) => size ** Math.abs(power)) ??
    [];
  // The 2π of a turn is a doubt of its own.
  const sizes = symbol.counts === 'turns' ? [] : [symbol.factor, ...prefix];
  return [...sizes.map((size) => size ** power), ...customary.map((size) => size ** Math.sign(power))];
}

let everyday: Unit[] | undefined;

/** The units that a result with none asked for may have been converted to. */
function likelyUnits(dimension: Dimension): Unit[] {
  everyday ??= COMMON_UNITS.map(([text]) => known(text)).filter(
    (unit) => !unit.offset && !counts(unit, 'turns'),
  );
  const alike = isDimensionless(dimension)
    ? []
    : everyday.filter((unit) => sameDimension(unit.dimension, dimension));
  return [coherentUnit(dimension), ...alike];
}

/** Rounded factors such as 57.3 and 9550 are within this of the true ones. */
const isNear = (a: number, b: number) => Math.abs(a / b - 1) < 1e-3;

/** The sizes that would convert a product's units, each with the symbol that it is for. */
function sizesFor(subject: Subject, { factors, isTerm }: Product): { size: number; symbol?: string }[] {
  const { asked } = subject;
  const parts = symbolsOf(subject, factors);
  const lacks =
    (list: readonly UnitPart[] = []) =>
    (part: UnitPart) =>
      list.every(({ symbol }) => symbol.text !== part.symbol.text);
  const own = parts
    .filter(lacks(asked?.parts))
    .flatMap((part) => conversionsOf(part).map((size) => ({ size, symbol: part.symbol.text })));
  if (!isTerm) return own;
  const whole = unitOf(parts);
  const targets = asked ? [asked] : parts.length ? likelyUnits(whole.dimension) : [];
  const toAsked = (asked?.parts ?? [])
    .filter(lacks(parts))
    .flatMap((part) => conversionsOf(part).map((size) => ({ size: 1 / size, symbol: part.symbol.text })));
  const overall = targets
    .filter((unit) => !counts(unit, 'turns'))
    .map((unit) => ({ size: whole.factor / unit.factor }));
  return [
    ...own,
    ...toAsked,
    ...overall,
    ...(counts(whole, 'turns') ? overall.map(({ size }) => ({ size: size / (2 * Math.PI) })) : []),
  ];
}

interface Suspect {
  node: Tree;
  becomes: Tree;
  isSure: boolean;
}

/** The 180 of θ π/180 and the 360 of θ/360 are in degrees. */
function degreesIn(
  subject: Subject,
  { factors, isTerm }: Product,
  { node, power }: Factor,
): Suspect | undefined {
  const size = sizeOf(node);
  if (size !== 180 && size !== 360) return undefined;
  const angle = symbolsOf(subject, factors).find(({ symbol }) => symbol.counts === 'angle');
  const isInverse = factors.some(
    (each) => each.node.kind === 'call' && /inverse|ratio/.test(FUNCTIONS[each.node.name].units),
  );
  const isAsked = isTerm && subject.asked?.parts.some(({ symbol }) => symbol.text === '°');
  const fromDegrees = angle?.symbol.text === '°' && angle.power * power < 0;
  const toDegrees =
    power > 0 && (isAsked || ((angle || isInverse) && factors.some((each) => isPi(each.node))));
  // Inside a longer formula, the rest may count on a plain number of degrees.
  const isWhole = factorsOf(subject.draft.right).some((each) => each.node === node);
  return fromDegrees || toDegrees
    ? { node, becomes: amountOf(size, known('°')), isSure: Boolean(fromDegrees || isAsked || isWhole) }
    : undefined;
}

/** The fewest of a product's numbers that together convert its units. */
function suspectsIn(subject: Subject, product: Product): Suspect[] {
  const numbers = product.factors
    .filter(({ node }) => node.kind !== 'constant' && sizeOf(node)! > 0)
    .slice(0, 5);
  const degrees = numbers.flatMap((factor) => degreesIn(subject, product, factor) ?? []);
  const hasParameter =
    subject.statement.kind === 'fit' &&
    product.factors.some(({ node }) => node.kind === 'name' && subject.draft.gives.includes(node.name));
  // Ten fringes are measured far more often than millimetres are turned to centimetres, unless those are asked for.
  const tens = product.isTerm && subject.asked ? [] : [0.1, 10];
  // No conversion is a small whole number.
  const candidates = numbers.filter(({ node }) => ![...EVERYDAY_NUMBERS, ...tens].includes(sizeOf(node)!));
  if (degrees.length || hasParameter || candidates.length === 0) return degrees;
  const sizes = sizesFor(subject, product).filter(({ size }) => !isNear(size, 1));
  const subsets = candidates
    .reduce<Factor[][]>((all, each) => [...all, ...all.map((subset) => [...subset, each])], [[]])
    .slice(1);
  // Two numbers may each convert a unit, or one may convert several at once.
  const matches = subsets.flatMap((subset) => {
    const total = subset.reduce((size, { node, power }) => size * sizeOf(node)! ** power, 1);
    const match = sizes.find(({ size }) => isNear(total, size));
    const isSure = /^(?:%|ppm|rpm|°)$/.test(match?.symbol ?? '');
    return match ? subset.map(({ node }) => ({ node, becomes: number(1), isSure })) : [];
  });
  // The 2000 of d/2000 and the 30 of πN/30 have a 2 folded into them.
  const folded = (matches.length ? [] : candidates).flatMap(({ node, power }) =>
    [2, 0.5].flatMap((rest) => {
      const match = sizes.find(
        ({ size, symbol }) =>
          symbol && (rest > 1 || symbol === 'rpm') && isNear((sizeOf(node)! / rest) ** power, size),
      );
      return match ? { node, becomes: number(rest), isSure: match.symbol === 'rpm' } : [];
    }),
  );
  return [...folded, ...matches].filter(
    ({ node }, index, all) => all.findIndex((each) => each.node === node) === index,
  );
}

/** What is left of a handbook's constant once its conversion is taken out, as 4/π is of the 0.4085 in Q/d². */
const GEOMETRY = [2, Math.PI, 4 / Math.PI].flatMap((size) => [size, 1 / size]);

/** 384 and 0.05 come from algebra or counting. 534 and 1854.4 do not, since they have a prime factor over 5. */
function isRound(size: number): boolean {
  let digits = Number(size.toExponential().replace(/\.|e.*/g, ''));
  for (const prime of [2, 3, 5]) while (digits % prime === 0) digits /= prime;
  return digits === 1;
}

/** A typed number's size, or that of an exact row with no unit. */
function plainSize({ model }: Subject, node: Tree): number | undefined {
  const row = node.kind === 'name' ? model.quantities.get(node.name) : undefined;
  const isExact =
    row && !row.unit.text && model.inputs.get(row.slot)?.sources.every((each) => !each.standard);
  return isExact && !row.slot.rows ? row.slot.value[0] : node.kind === 'constant' ? undefined : sizeOf(node);
}

/** A constant of the size of the conversion that a term is about to be given: 534 W/(D A T), 6 n, or a named 1000. */
function handbookConstant(subject: Subject, { factors, isTerm }: Product): Suspect[] {
  const { asked } = subject;
  const constants = factors.filter(({ node }) => isTerm && plainSize(subject, node)! > 0);
  if (constants.length === 0) return [];
  const whole = unitOf(symbolsOf(subject, factors));
  const targets = [...(asked ? [asked] : []), ...(whole.parts.length ? likelyUnits(whole.dimension) : [])];
  const isRatio = isDimensionless(whole.dimension) && !counts(whole, 'turns');
  const trials = constants.flatMap(({ node, power }) =>
    targets.flatMap((target) => {
      const [size, conversion] = [plainSize(subject, node)!, whole.factor / target.factor];
      if (isNear(conversion, 1) || !sameDimension(whole.dimension, target.dimension)) return [];
      const isOdd = node.kind !== 'name' && !isRatio && !isRound(size);
      return { node, power, isOdd, isAsked: target === asked, conversion, rest: size ** power / conversion };
    }),
  );
  const leaves = (rest: number, sizes: number[]) => sizes.some((size) => Math.abs(rest / size - 1) < 0.003);
  const found =
    trials.find(({ rest, isOdd, isAsked }) => (isOdd || isAsked) && leaves(rest, [1])) ??
    trials.find(({ rest, isOdd }) => isOdd && leaves(rest, GEOMETRY)) ??
    // Only beside a large conversion is it more than chance to be within a factor of 4.
    trials.find(
      ({ rest, isOdd, isAsked, conversion }) =>
        isOdd && isAsked && Math.abs(Math.log2(rest)) < 2 && Math.abs(Math.log2(conversion)) > 5,
    );
  if (!found) return [];
  const { node, rest, power } = found;
  return [{ node, becomes: number(isNear(rest, 1) ? 1 : rest ** (1 / power)), isSure: false }];
}

function withoutOnes(tree: Tree): Tree {
  if (!childrenOf(tree).length) return tree;
  const args = childrenOf(tree).map(withoutOnes);
  const one = args.findLastIndex((arg) => arg.kind === 'number' && arg.value === 1);
  return isCall(tree, 'multiply') && one >= 0
    ? args[1 - one]
    : isCall(tree, 'divide') && one === 1
      ? args[0]
      : ({ ...tree, args } as Tree);
}

/** Where the numbers as typed give the same quantity, they are used, so that the working keeps the student's own sum. */
function byHand(subject: Subject, suspects: Suspect[]): Draft {
  const changed = rewritten(
    subject.draft,
    suspects.map(({ node, becomes }) => [node, () => becomes]),
  );
  const converted = { ...changed, left: withoutOnes(changed.left), right: withoutOnes(changed.right) };
  const [result] = (subject.statement.kind !== 'fit' && subject.work(converted)) || [];
  const [plain] = (result && subject.work(asTyped({ ...subject, asked: undefined }, known('')))) || [];
  if (!plain || (!subject.isExplicit && !subject.asked)) return converted;
  const angles = suspects.some(({ becomes }) => becomes.kind === 'constant') ? [known('°')] : [];
  const turns = suspects.some(({ node }) => [30, 60, 120].includes(sizeOf(node)!))
    ? [1, 2 * Math.PI, 0.5 / Math.PI]
    : [1];
  const agrees = (unit: Unit) =>
    sameDimension(unit.dimension, result.unit.dimension) &&
    turns.some((turn) =>
      result.slot.value.every(
        (value, row) => !value || isNear(value, plain.slot.value[row] * unit.factor * turn),
      ),
    );
  const target = (subject.asked ? [subject.asked] : [...likelyUnits(result.unit.dimension), ...angles]).find(
    agrees,
  );
  return target && subject.isExplicit ? asTyped(subject, target) : converted;
}

export const conversions: Kind = (subject) => {
  if (nodesIn(subject).every((node) => !plainSize(subject, node))) return [];
  const products = productsIn(subject);
  const plain = products.flatMap((product) => suspectsIn(subject, product));
  const suspects = plain.length ? plain : products.flatMap((product) => handbookConstant(subject, product));
  if (suspects.length === 0) return [];
  const textOf = ({ node }: Suspect) =>
    node.kind === 'name'
      ? `${plainSize(subject, node)} in ${typed(subject, node)}`
      : typed(subject, node) || String(sizeOf(node));
  const numbers = [...new Set(suspects.map(textOf))];
  const [them, s] = [`The ${listOf(numbers)}`, numbers.length > 1 ? '' : 's'];
  return [
    {
      key: keyOf(
        'conversion',
        ...suspects.map(({ node }) => (node.kind === 'name' ? node.name : sizeOf(node)!)),
      ),
      code: 'unit-conversion',
      question: `Units are converted for you. ${s ? 'Is' : 'Are'} the ${listOf(numbers)} there to convert them?`,
      span: suspects[0].node.span,
      readings: [
        { id: 'physics', label: `${them} belong${s} to the formula`, rewrite: () => subject.draft },
        { id: 'by-hand', label: `${them} only convert${s} units`, rewrite: () => byHand(subject, suspects) },
      ],
      settles: { 'by-hand': suspects.every(({ isSure }) => isSure) },
      // A row of 1000 is as often a count of turns or fringes.
      orders: { 'by-hand': suspects.every(({ node }) => node.kind !== 'name') },
    },
  ];
};

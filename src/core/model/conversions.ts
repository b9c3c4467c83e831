/** Slips that no check of dimensions can see: a 2π, a π/180 or a 1000 applied twice, or not at all. */
import { evaluateTree } from '../expression/evaluate.ts';
import { hasPi, isCall, nodesOf, type Tree } from '../expression/tree.ts';
import { listOf, warning, type Problem } from '../problems.ts';
import { findSymbol } from '../units/catalogue.ts';
import { isDimensionless, sameDimension, TIME_AXIS } from '../units/dimension.ts';
import { counts, partsText, soleSymbol, type Unit } from '../units/unit.ts';
import { placeOf, typedText, type Scope } from './operand.ts';
import type { Quantity } from './types.ts';

/** An equation's tree, the quantities in it, and the unit of its result. */
interface Subject {
  scope: Scope;
  tree: Tree;
  operands: Quantity[];
  unit: Unit;
}

const hasNumber = (tree: Tree, value: number) =>
  nodesOf(tree).some((node) => node.kind === 'number' && node.value === value);

const HERTZ_AS_RADIANS =
  '1 Hz is taken as 1 rad/s. If Hz counts whole turns, the equation needs a factor of 2π.';

/** The radian is 1, so turns, cycles and radians all have the same dimension. */
function turnsOrRadians({ scope, tree, operands, unit }: Subject): Problem | undefined {
  const say = (message: string) => warning('angle-conversion', message, { field: scope.field });
  const having = (...kinds: Parameters<typeof counts>[1][]) =>
    operands.find((operand) => counts(operand.unit, ...kinds));
  const turning = having('turns');
  const angular = having('turns', 'angle');
  const cyclic = having('cycles');
  const isRate = (each?: Quantity) => each && sameDimension(each.unit.dimension, unit.dimension);

  // With nothing but times and counts in it, an equation is likelier about turns than radians, as n/t and 1/f are.
  const isOfTimes = operands.every((operand) =>
    operand.unit.dimension.every((power, axis) => axis === TIME_AXIS || power === 0),
  );
  const dropsTurns = isOfTimes && !counts(unit, 'turns', 'angle') && !isDimensionless(unit.dimension);
  const dividesByTurn = dropsTurns && nodesOf(tree).some((node) => isCall(node, 'divide'));

  if (turning && (hasNumber(tree, 60) || (hasPi(tree) ? !dividesByTurn : dropsTurns))) {
    return say(
      `${turning.name} is in ${turning.unit.text}, and each turn is converted to 2π radians for you. Check that the equation expects radians, not turns.`,
    );
  }
  if (hasPi(tree)) {
    const hasDegrees = (counts(unit, 'angle') || angular) && (angular?.unit ?? unit).factor !== 1;
    return hasDegrees && hasNumber(tree, 180)
      ? say('Degrees are converted for you. A π/180 in the equation would count twice.')
      : undefined;
  }
  if (counts(unit, 'turns') && isOfTimes && !angular) {
    return say(
      `The equation is taken to give radians, and 2π of them make each turn in ${unit.text}. If it counts turns, multiply it by 2π.`,
    );
  }
  const isSpin = (each: Quantity) =>
    counts(each.unit, 'turns', 'angle') && each.unit.dimension[TIME_AXIS] < 0;
  const isPhase =
    counts(unit, 'angle') && isOfTimes && operands.some((each) => each.unit.dimension[TIME_AXIS] > 0);
  const hasFullTurn = nodesOf(tree).some((node) => node.kind === 'constant');
  if (cyclic && !hasFullTurn && (operands.some(isSpin) || isPhase)) {
    return say(`In ${cyclic.name}, ${HERTZ_AS_RADIANS}`);
  }
  const from = counts(unit, 'cycles') ? angular : counts(unit, 'turns', 'angle') ? cyclic : undefined;
  return isRate(from) ? say(`Going from ${from!.unit.text} to ${unit.text}, ${HERTZ_AS_RADIANS}`) : undefined;
}

/** The numbers that multiply or divide, 10³ among them. */
function factorsIn(tree: Tree): { node: Tree; size: number; divides: boolean }[] {
  const isNumber = (node: Tree): boolean =>
    node.kind === 'number' || (isCall(node, 'power', 'negate') && node.args.every(isNumber));
  return nodesOf(tree).flatMap((parent) =>
    (isCall(parent, 'multiply', 'divide') ? parent.args : []).filter(isNumber).map((node) => ({
      node,
      size: evaluateTree(node, () => NaN),
      divides: isCall(parent, 'divide') && node === parent.args[1],
    })),
  );
}

/** What people convert by, besides a unit's size in SI and its prefix. The 12 of inches is too common to suspect. */
const CUSTOMARY_FACTORS = new Map([
  ['°', [180, 360, 57.3]],
  ['cm³', [1000]],
  ['cc', [1000]],
  ['h', [60]],
  ['hr', [60]],
  ['in', [2.54, 25.4]],
  ['mmHg', [760]],
  ['Torr', [760]],
]);

function conversionFactors({ factor, parts }: Unit): number[] {
  const ofSymbols = parts.flatMap(({ symbol, power }) => {
    const stem = /^[kcmμunpMG]./.test(symbol.text) ? findSymbol(symbol.text.slice(1)) : undefined;
    const isPrefixed = stem && symbol.factor !== 1 && sameDimension(stem.dimension, symbol.dimension);
    const customary = CUSTOMARY_FACTORS.get(partsText([{ symbol, power: Math.abs(power) }])) ?? [];
    return [symbol.factor ** power, isPrefixed ? symbol.factor / stem.factor : 1, ...customary];
  });
  return [factor, ...ofSymbols];
}

/** `C V/1000` with V in mL, `m p/100` with p in %, `θ/360` with θ in degrees. */
function convertedByHand({ scope, tree, operands, unit }: Subject, wasAsked: boolean): Problem | undefined {
  // In 100 (a − b)/b the units cancel, so the number cannot be for them.
  const unitTexts = operands.map((each) => each.unit.text).filter(Boolean);
  const cancels = isDimensionless(unit.dimension) && unitTexts.length > 1 && new Set(unitTexts).size === 1;
  for (const { node, size, divides } of factorsIn(tree)) {
    const isSize = (factor: number) =>
      Math.abs(Math.log(factor)) > 0.9 &&
      Math.abs(Math.abs(Math.log(size)) - Math.abs(Math.log(factor))) < 1e-3;
    const isPercentage = isDimensionless(unit.dimension) && size === 100 && !divides;
    const suspects = [
      ...(isPercentage || (cancels && !divides) ? [] : operands.map((each) => each.unit)),
      ...(wasAsked ? [unit] : []),
    ].filter((each) => conversionFactors(each).some(isSize));
    // Ten swings are timed far more often than anything is measured in decimetres.
    if (suspects.length === 0 || size === 10 || size === 0.1) continue;
    const text = typedText(scope, node);
    const fixes =
      soleSymbol(suspects[0].parts)?.text === '°' && size % 180 === 0
        ? [{ label: `Write ${text}°`, text: `${text}°`, span: node.span }]
        : [{ label: `Take the ${text} out`, text: '1', span: node.span }];
    const units = listOf([...new Set(suspects.map((each) => each.text))]);
    const message = `Units are converted for you, ${units} included. If the ${text} is there to convert, it counts twice.`;
    return warning('unit-conversion', message, placeOf(scope, node, fixes));
  }
  return undefined;
}

/** `T + T₀`, with T in °C and T₀ = 273.15 K. */
function zeroAddedByHand({ scope, tree }: Subject): Problem | undefined {
  const termsOf = (args: Tree[]) =>
    args.flatMap((arg) => (arg.kind === 'name' && scope.lookUp(arg.name)) || []);
  for (const node of nodesOf(tree)) {
    const terms = isCall(node, 'add') ? termsOf(node.args) : [];
    const point = terms.find(({ unit }) => unit.offset);
    const zero =
      point &&
      terms.find(({ unit, slot }) => !unit.offset && Math.abs(slot.value[0] - point.unit.offset) < 0.25);
    if (!zero) continue;
    const message = `${point.name} is already used in kelvin. If ${zero.name} converts it too, that counts twice.`;
    return warning('unit-conversion', message, placeOf(scope, node));
  }
  return undefined;
}

/** ln V₁ − ln V₂ means nothing with one in mL and one in L, nor does a law fitted in cm and then used in m. */
function countedInTwoUnits({ scope, operands }: Subject): Problem | undefined {
  const { plainNumbers } = scope.model;
  const piecesIn = (field: string) =>
    [...(plainNumbers.get(field) ?? [])].map(([text, unit]) => ({ text, unit }));
  const own = piecesIn(scope.field);
  const earlier = operands.some(({ found }) => found)
    ? [...plainNumbers.keys()].filter((field) => field !== scope.field).flatMap(piecesIn)
    : [];
  for (const { text, unit } of own) {
    const alike = (list: typeof own) =>
      list.filter((each) => sameDimension(each.unit.dimension, unit.dimension));
    const differs = (each: { unit: Unit }) =>
      Math.abs(each.unit.factor / unit.factor - 1) > 1e-9 || each.unit.offset !== unit.offset;
    const other = alike(own).find(differs) ?? (alike(earlier).every(differs) ? alike(earlier)[0] : undefined);
    if (!other) continue;
    const message = `${text} is counted in ${unit.text}, but ${other.text} in ${other.unit.text}. A logarithm or a fitted power cannot convert between them, so give both the same unit.`;
    return warning('unit-conversion', message, { field: scope.field });
  }
  return undefined;
}

export const conversionWarnings = (subject: Subject, wasAsked: boolean): Problem[] =>
  [
    turnsOrRadians(subject) ?? convertedByHand(subject, wasAsked),
    zeroAddedByHand(subject),
    countedInTwoUnits(subject),
  ].filter((each) => each !== undefined);

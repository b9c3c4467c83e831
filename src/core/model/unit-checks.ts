import { literalValue } from '../expression/algebra.ts';
import { isCall, namesIn, nodesOf, type Tree } from '../expression/tree.ts';
import { Fault, listOf, quote, warning } from '../problems.ts';
import { chooseUnit } from '../units/choose.ts';
import { isDimensionless, sameDimension, TEMPERATURE, TIME_AXIS } from '../units/dimension.ts';
import { counts, soleSymbol, unitOf, type Unit } from '../units/unit.ts';
import { inUnit, placeOf, typedText, type Operand, type Scope } from './operand.ts';
import type { Quantity } from './types.ts';

export const dimensionOf = (operand: Operand) => unitOf(operand.parts).dimension;

/** The unit to name in a message. */
export const shownUnit = (operand: Operand): Unit =>
  operand.quantity?.unit ?? chooseUnit(operand.parts, dimensionOf(operand));

const describe = (scope: Scope, operand: Operand) =>
  `${quote(typedText(scope, operand.tree))} ${inUnit(shownUnit(operand))}`;
const hasPi = (tree: Tree) =>
  nodesOf(tree).some((node) => node.kind === 'constant' && node.value === Math.PI);
const isZero = (operand: Operand) => literalValue(operand.tree) === 0;

/** What to do about a mismatch, where a bare number or a name without a unit is the likely cause. */
export function mismatchAdvice(scope: Scope, trees: Tree[]): string {
  const nodes = trees.flatMap((tree) => nodesOf(tree));
  const exponents = new Set(nodes.flatMap((node) => (isCall(node, 'power') ? nodesOf(node.args[1]) : [])));
  const numbers = nodes.filter((node) => node.kind === 'number' && !exponents.has(node));
  const suspect = numbers.find((node) => !/^(?:[0-8]|0[.,]5)$/.test(typedText(scope, node)));
  const unitless = [...new Set(trees.flatMap(namesIn).map(({ name }) => scope.lookUp(name)))].filter(
    (each) => each && !each.unit.text && !each.definition && !each.found,
  );
  if (suspect)
    return ` If ${typedText(scope, suspect)} stands for a quantity with a unit, give it a name and a row of its own. Units are converted for you.`;
  return unitless.length
    ? ` Does ${listOf(unitless.map((each) => each!.name)).replace(/ and (?!.* and )/, ' or ')} need a unit?`
    : '';
}

/** Requires the two sides of a sum or an equation to measure the same thing. Returns the one that sets the unit. */
export function requireAlike(scope: Scope, whole: Tree, a: Operand, b: Operand): Operand {
  if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
  const bare = [a, b].find((operand) => literalValue(operand.tree) !== undefined);
  const other = bare === a ? b : a;
  if (sameDimension(dimensionOf(a), dimensionOf(b))) {
    checkBareNumber(scope, a, b);
    checkBareNumber(scope, b, a);
    return a.parts.length && !soleSymbol(a.parts)?.text.startsWith('Δ') ? a : b.parts.length ? b : a;
  }
  let advice = mismatchAdvice(scope, [a.tree, b.tree]);
  if (bare) advice = ` Give ${typedText(scope, bare.tree)} a name and a row of its own, with its unit.`;
  if (
    bare &&
    sameDimension(dimensionOf(other), TEMPERATURE) &&
    /^(?:273|459|460|32)\b/.test(typedText(scope, bare.tree))
  ) {
    advice = ' Temperatures are converted for you: leave the number out, and choose the result’s unit.';
  }
  throw new Fault(
    'unit-mismatch',
    `The units disagree: ${describe(scope, a)}, but ${describe(scope, b)}.${advice}`,
    placeOf(scope, whole),
  );
}

/** In `90 - θ` or `100 - x`, the bare number is not in degrees or percent, though it looks it. */
function checkBareNumber(scope: Scope, bare: Operand, other: Operand): void {
  const symbol = soleSymbol(other.parts);
  if (bare.parts.length || bare.found || !symbol || symbol.factor === 1 || hasPi(bare.tree)) return;
  const text = typedText(scope, bare.tree);
  const isNumber = literalValue(bare.tree) !== undefined;
  const fixes =
    isNumber && /^[°%]$/.test(symbol.text)
      ? [{ label: `Write ${text}${symbol.text}`, text: text + symbol.text, span: bare.tree.span }]
      : undefined;
  const place = placeOf(scope, bare.tree, fixes);
  if (symbol.counts)
    scope.problems.push(
      warning('angle-without-unit', `${quote(text)} has no unit, so it is taken in radians.`, place),
    );
  else if (isNumber && Math.abs(bare.slot.value[0]) > 2) {
    scope.problems.push(
      warning('read-as', `${text} is a plain number here, not ${text} ${symbol.text}.`, place),
    );
  }
}

export function requirePlain(scope: Scope, what: string, operand: Operand): void {
  if (isDimensionless(dimensionOf(operand))) return;
  const message = `${what} needs a plain number, but ${describe(scope, operand)}.${mismatchAdvice(scope, [operand.tree])}`;
  throw new Fault('unit-mismatch', message, placeOf(scope, operand.tree));
}

/** sin(30) is seldom 30 radians. */
export function checkAngle(scope: Scope, angle: Operand): void {
  const names = namesIn(angle.tree).flatMap(({ name }) => scope.lookUp(name) ?? []);
  const hasUnit = angle.parts.length > 0 || hasPi(angle.tree) || names.some((each) => each.unit.text);
  if (hasUnit || angle.found || !angle.slot.value.some((value) => Math.abs(value) > 2 * Math.PI)) return;
  const text = typedText(scope, angle.tree);
  const fixes = names
    .filter((each) => !each.definition)
    .map((each) => ({ label: `${each.name} is in degrees`, field: each.unitField, text: '°' }));
  const literal =
    angle.tree.kind === 'number'
      ? [{ label: `Write ${text}°`, text: `${text}°`, span: angle.tree.span }]
      : [];
  const message = `${quote(text)} has no unit, so it is taken in radians, and is more than a full turn.`;
  scope.problems.push(
    warning('angle-without-unit', message, placeOf(scope, angle.tree, [...fixes, ...literal])),
  );
}

/** The radian is 1, so no check of dimensions can see a 2π, a π/180 or a 100 applied twice or not at all. */
export function checkConversions(scope: Scope, tree: Tree, operands: Quantity[], unit: Unit): void {
  const say = (message: string) =>
    scope.problems.push(warning('angle-conversion', message, { field: scope.field }));
  const having = (...kinds: Parameters<typeof counts>[1][]) =>
    operands.find((operand) => counts(operand.unit, ...kinds));
  const hasNumber = (...values: number[]) =>
    nodesOf(tree).some((node) => node.kind === 'number' && values.includes(node.value));
  const turning = having('turns');
  const angular = having('turns', 'angle');
  const cyclic = having('cycles');
  const isRate = (each?: Quantity) => each && sameDimension(each.unit.dimension, unit.dimension);

  // With nothing but times and counts in it, an equation is likelier about turns than radians, as n/t and 1/f are.
  const isOfTimes = operands.every((operand) =>
    operand.unit.dimension.every((power, axis) => axis === TIME_AXIS || power === 0),
  );
  const dropsTurns = isOfTimes && !counts(unit, 'turns', 'angle') && !isDimensionless(unit.dimension);

  if (turning && (hasPi(tree) ? !dropsTurns : hasNumber(60) || dropsTurns)) {
    say(
      `${turning.name} is in ${turning.unit.text}, and each turn is converted to 2π radians for you. Check that the equation expects radians, not turns.`,
    );
  } else if (counts(unit, 'turns') && isOfTimes && !angular && !hasPi(tree)) {
    say(
      `The equation is taken to give radians, and 2π of them make each turn in ${unit.text}. If it counts turns, multiply it by 2π.`,
    );
  } else if (
    hasPi(tree) &&
    hasNumber(180) &&
    (counts(unit, 'angle') || angular) &&
    (angular?.unit ?? unit).factor !== 1
  ) {
    say('Degrees are converted for you. A π/180 in the equation would count twice.');
  } else if (
    !hasPi(tree) &&
    ((counts(unit, 'cycles') && isRate(angular)) || (counts(unit, 'turns', 'angle') && isRate(cyclic)))
  ) {
    const from = (counts(unit, 'cycles') ? angular : cyclic)!.unit.text;
    say(
      `Going from ${from} to ${unit.text}, 1 Hz is taken as 1 rad/s. If Hz counts whole turns, the equation needs a factor of 2π.`,
    );
  }
  if (unit.text === '%' && hasNumber(100)) {
    scope.problems.push(
      warning('read-as', 'Asking for % multiplies by 100 for you. A 100 in the equation would count twice.', {
        field: scope.field,
      }),
    );
  }
}

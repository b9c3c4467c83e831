import { literalValue } from '../expression/algebra.ts';
import { hasPi, isCall, namesIn, nodesOf, type Tree } from '../expression/tree.ts';
import { Fault, listOf, quote, warning } from '../problems.ts';
import { chooseUnit } from '../units/choose.ts';
import { isDimensionless, sameDimension, TEMPERATURE } from '../units/dimension.ts';
import { soleSymbol, unitOf, type Unit } from '../units/unit.ts';
import { inUnit, placeOf, typedText, type Operand, type Scope } from './operand.ts';

export const dimensionOf = (operand: Operand) => unitOf(operand.parts).dimension;

/** The unit to name in a message. */
export const shownUnit = (operand: Operand): Unit =>
  operand.quantity?.unit ?? chooseUnit(operand.parts, dimensionOf(operand));

const describe = (scope: Scope, operand: Operand) =>
  `${quote(typedText(scope, operand.tree))} ${inUnit(shownUnit(operand))}`;

const isZero = (operand: Operand) => literalValue(operand.tree) === 0;

/** What to do about a mismatch, where a bare number or a name without a unit is the likely cause. */
export function mismatchAdvice(scope: Scope, trees: Tree[]): string {
  const nodes = trees.flatMap((tree) => nodesOf(tree));
  const exponents = new Set(nodes.flatMap((node) => (isCall(node, 'power') ? nodesOf(node.args[1]) : [])));
  const numbers = nodes.filter((node) => node.kind === 'number' && !exponents.has(node));
  const suspect = numbers.find((node) => !/^(?:[0-8]|0[.,]5)$/.test(typedText(scope, node)));
  const named = [...new Set(trees.flatMap(namesIn).map(({ name }) => scope.lookUp(name)))];
  const unitless = named.filter((each) => each && !each.unit.text && !each.definition && !each.found);
  if (named.some((each) => each?.unit.parts.some(({ symbol }) => /^lbs?$/.test(symbol.text))))
    return ' Here lb is a mass. For a force or a pressure, write lbf.';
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

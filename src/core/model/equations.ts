import { isEuler, isExplicit, type Bindings, type Statement } from '../binding/declarations.ts';
import { treeTex } from '../expression/tex.ts';
import {
  call,
  EULER,
  hasPi,
  isCall,
  namesIn,
  nodesOf,
  substitute,
  type Name,
  type Tree,
} from '../expression/tree.ts';
import { later } from '../later.ts';
import { digitsFor, numberInput, numberText, withUnit } from '../notation/format.ts';
import { withoutPart, writtenIn, type Id } from '../notation/ids.ts';
import { Fault, must, note, warning } from '../problems.ts';
import { apply } from '../program/arithmetic.ts';
import { solve } from '../program/implicit.ts';
import { rowsWhere, type Slot } from '../program/program.ts';
import { rowsText, type Model, type Quantity, type Result } from '../program/quantities.ts';
import { readValue } from '../units/amounts.ts';
import { prefixedFor, uncounted } from '../units/choose.ts';
import { isDimensionless, sameDimension } from '../units/dimension.ts';
import { everydayUnit } from '../units/everyday.ts';
import { counts, fromSi, partsText, soleSymbol, toSi, unitOf, type Unit } from '../units/unit.ts';
import { beside } from '../worksheet/paths.ts';
import { isBlank, type Equation } from '../worksheet/types.ts';
import { compile } from './compile.ts';
import { inferUnits } from './infer-units.ts';
import { atFinestLevel, inCommonRows } from './levels.ts';
import { inUnit, type Operand, type Scope } from './operand.ts';
import { asAbsolute, asTemperature } from './temperature.ts';
import { dimensionOf, mismatchAdvice, requireAlike, shownUnit } from './unit-checks.ts';

export const scopeOf = (model: Model, { text, field, replies }: Statement): Scope => ({
  model,
  replies,
  text,
  field,
  lookUp: (name) => model.quantities.get(name),
  problems: model.problems,
});

/** The statement as it was read. An `e` that the user has not defined is set upright, as the constant. */
export function equationTex({ parsed, part }: Statement, model: Model, bindings: Bindings): string {
  const sides = [parsed!.left, parsed!.right].map((side) =>
    substitute(side, (name) => (isEuler(bindings, name) ? EULER : undefined)),
  );
  return sides.map((side) => treeTex(side, { decimal: model.settings.decimal, part })).join(' = ');
}

/** The unit for a result that asks for none. One of the same kind as a measurement, in mol/L say, takes that one's. */
export function automaticUnit(found: Unit, tree: Tree, scope: Scope): Unit {
  if (counts(found, 'angle', 'turns', 'cycles')) return hasPi(tree) ? uncounted(found) : found;
  const isAlike = (unit: Unit) =>
    unit.parts.length > 1 &&
    !counts(unit, 'angle', 'turns') &&
    sameDimension(unit.dimension, found.dimension);
  const units = namesIn(tree).flatMap(({ name }) => scope.lookUp(name)?.unit ?? []);
  return (isAlike(found) && units.find(isAlike)) || found;
}

/** Twice a mass in MeV/c² is in MeV/c². */
function asOperand({ parts, tree }: Operand, scope: Scope): Unit | undefined {
  if (parts.length < 2 || hasPi(tree)) return undefined;
  const units = namesIn(tree).flatMap(({ name }) => scope.lookUp(name)?.unit ?? []);
  return units.find((unit) => partsText(unit.parts) === partsText(parts));
}

/** ppm/min and cm⁻¹ ppm⁻¹ keep their fraction, as does anything made from a slope per %. A share of a mass is just a mass. */
function withFraction({ parts, tree }: Operand, scope: Scope): Unit | undefined {
  const fraction = parts.find(
    ({ symbol }) => !symbol.counts && symbol.factor !== 1 && isDimensionless(symbol.dimension),
  );
  if (!fraction || Math.abs(fraction.power) !== 1 || parts.length > 3) return undefined;
  const isInRate = namesIn(tree).some(({ name }) => {
    const unit = scope.lookUp(name)?.unit;
    return (
      unit &&
      !soleSymbol(unit.parts) &&
      unit.parts.some(({ symbol, power }) => symbol.text === fraction.symbol.text && power === fraction.power)
    );
  });
  return isInRate || (fraction.symbol.text.startsWith('pp') && parts.length > 1) ? unitOf(parts) : undefined;
}

/** A turning per length and concentration, α/(l c), stays in degrees. In r θ the angle is only a ratio. */
function withDegrees({ parts, tree }: Operand, scope: Scope): Unit | undefined {
  if (hasPi(tree)) return undefined;
  const unit = unitOf(parts);
  const isAngle = ({ name }: Name) => soleSymbol(scope.lookUp(name)?.unit.parts ?? [])?.text === '°';
  const isPerSomething =
    parts.some(({ symbol, power }) => symbol.text === '°' && power === 1) &&
    unit.dimension.some((power) => power < 0);
  const isAlike = ({ name }: Name) => partsText(scope.lookUp(name)?.unit.parts ?? []) === unit.text;
  const isTurning = isCall(tree, 'divide') && namesIn(tree.args[0]).every(isAngle);
  return isPerSomething && (isTurning || namesIn(tree).some(isAlike)) ? unit : undefined;
}

type Solved = Pick<Operand, 'slot' | 'tree' | 'table' | 'found' | 'between'> & { unit: Unit };

function compileExplicit({ statement, asked, name }: Member, scope: Scope): Solved {
  const { left, right } = statement.parsed!;
  const [id] = statement.gives;
  const formula = left.kind === 'name' && left.name === id ? right : left;
  const whole = statement.kind === 'equation' ? { result: { id, name }, span: formula.span } : undefined;
  const value = compile(formula, { ...scope, whole });
  if (asked && !sameDimension(asked.dimension, dimensionOf(value))) {
    const found = shownUnit(value);
    const message = `The equation’s result ${inUnit(found)}, ${asked.text ? `which cannot be shown in ${asked.text}` : 'but this column has no unit'}.${mismatchAdvice(scope, [value.tree])}`;
    const fixes = [
      { label: found.text ? `Show it in ${found.text}` : 'Show it without a unit', text: found.text },
    ];
    throw new Fault('unit-mismatch', message, { field: beside(statement.field, 'unit'), fixes });
  }
  const asMeasured = () =>
    scope.model.settings.automaticUnits === 'plain'
      ? undefined
      : (asOperand(value, scope) ?? withFraction(value, scope) ?? withDegrees(value, scope));
  return {
    ...value,
    unit: asked ?? asMeasured() ?? automaticUnit(shownUnit(value), value.tree, scope),
  };
}

export function refuseInsideAggregate({ parsed, field, part }: Statement, unknowns: Id[]): void {
  const inside = nodesOf(call('subtract', parsed!.left, parsed!.right))
    .flatMap((node) => (node.kind === 'aggregate' ? namesIn(node) : []))
    .find(({ name }) => unknowns.includes(name));
  if (!inside) return;
  const message = `${writtenIn(part, inside.name)} cannot be solved for inside a function of columns, such as mean or max.`;
  throw new Fault(unknowns.length > 1 ? 'cycle' : 'no-solution', message, { field });
}

function compileImplicit({ statement, equation, asked }: Member, given: Scope): Solved {
  const { left, right } = statement.parsed!;
  const [id] = statement.gives;
  const name = withoutPart(id);
  const outer = atFinestLevel(given, [left, right]);
  const { program, settings } = outer.model;
  const guessField = `equations.${statement.index}.guess` as const;
  const whole: Tree = { ...call('subtract', left, right), span: [0, statement.text.length] };
  refuseInsideAggregate(statement, [id]);

  const [inferred] = inferUnits(left, right, [{ name: id, unit: asked }], outer);
  const unit = asked ?? automaticUnit(inferred, whole, outer);
  const unknown: Quantity = {
    id,
    name,
    slot: program.input(1),
    unit,
    unitField: `equations.${statement.index}.unit`,
    found: 'unknown',
  };
  const scope: Scope = { ...outer, lookUp: (key) => (key === id ? unknown : outer.lookUp(key)) };
  const { operands: sides, table } = inCommonRows(
    [left, right].map((side) => compile(side, scope)),
    whole,
    scope,
  );
  requireAlike(scope, whole, sides[0], sides[1]);
  const residual = apply(program, 'subtract', sides[0].slot, sides[1].slot);
  const guess = isBlank(equation.guess)
    ? undefined
    : toSi(must(readValue(equation.guess!, unit, settings.decimal), guessField), unit);
  const { slot, idle, rival } = solve(program, residual, unknown.slot, guess);

  const unsolved = rowsWhere(
    slot.value.length,
    (row) => Number.isNaN(slot.value[row]) && slot.args.every((arg) => !Number.isNaN(arg.value[row])),
  );
  if (unsolved.length) {
    const refersToItself = left.kind === 'name' && left.name === id && isBlank(equation.solveFor);
    const where = slot.rows ? ` in ${rowsText(table, unsolved)}` : '';
    const isIdle = idle.length === unsolved.length;
    const cause = isIdle
      ? `Every value of ${name} satisfies this equation${where}, so it cannot give one.`
      : `No value of ${name} was found that satisfies this equation${where}.`;
    const fault = refersToItself
      ? new Fault('cycle', `${name} stands on both sides. ${cause}`)
      : new Fault('no-solution', isIdle ? cause : `${cause} Check the values, or give a starting guess.`);
    if (!slot.rows) throw fault;
    scope.problems.push(fault.at(scope.field).toProblem());
  }
  if (rival) {
    const roots = [rival.chosen, rival.other].map((root) => fromSi(root, unit));
    const digits = Math.max(4, digitsFor(roots[0], Math.abs(roots[1] - roots[0]), 2));
    const [chosen, other] = roots.map((root) =>
      withUnit(numberText(root, digits, settings.decimal), unit.text),
    );
    const fixes = [{ label: `Use ${other}`, field: guessField, text: numberInput(roots[1], digits + 4) }];
    const say = guess === undefined && rival.other * rival.chosen >= 0 ? warning : note;
    scope.problems.push(
      say('second-root', `${name} = ${other} also satisfies this equation; ${chosen} is used.`, {
        field: scope.field,
        fixes,
      }),
    );
  }
  const found = namesIn(whole).some((each) => outer.lookUp(each.name)?.found) ? 'fitted' : undefined;
  return { slot, unit, table, found, tree: call('subtract', sides[0].tree, sides[1].tree) };
}

/** An equation, with the unknown that it reports. */
export interface Member {
  statement: Statement;
  equation: Equation;
  /** As the user spelt it. */
  name: string;
  asked?: Unit;
}

/** The size by which to choose a prefix: the middle one of a column's. */
function typicalSize({ value }: Slot): number {
  const sizes = value
    .subarray(0, 200)
    .map(Math.abs)
    .filter((size) => size > 0)
    .toSorted();
  return sizes[sizes.length >> 1] ?? 1;
}

/** A solved value as a result, with what its operands say of its unit and its temperature scale. */
export function resultOf(
  model: Model,
  { statement: { index, sense, gives, field }, equation, name, asked }: Member,
  { slot, tree, table, found, between, unit: plain }: Solved,
  operands: Quantity[],
  definition: Pick<Result['definition'], 'implicit' | 'system'>,
): Result {
  const isPlain = model.settings.automaticUnits === 'plain';
  const typed = operands.filter((each) => !each.found && !each.definition).map((each) => each.unit);
  const unit =
    equation.units === 'everyday' && !asked
      ? everydayUnit(
          plain,
          operands.map((each) => each.unit),
          typed,
        )
      : plain;
  const isTyped = asked || isPlain || operands.some((each) => each.unit.text === unit.text);
  const prefixed = isTyped ? unit : prefixedFor(unit, typicalSize(slot));
  const settled = asTemperature({ name, slot, unit: prefixed }, operands, asked !== undefined, sense?.role);
  const keepsScale = asked || (settled.temperature === 'point' && !isPlain);
  if (!keepsScale && sense?.zero?.offset === 0) settled.unit = asAbsolute(settled.unit);
  if (slot.value.some((value) => Math.abs(fromSi(value, settled.unit)) === Infinity)) {
    throw new Fault('domain', `The result is too large to show in ${settled.unit.text}.`);
  }
  return {
    id: gives[0],
    name,
    slot,
    unitField: beside(field, 'unit'),
    table,
    found,
    between,
    ...settled,
    definition: { ...definition, equation: index, tree, tex: '' },
  };
}

function compileOnce(model: Model, member: Member): Result {
  const { statement } = member;
  const implicit = !isExplicit(statement);
  const solved = (implicit ? compileImplicit : compileExplicit)(member, scopeOf(model, statement));
  const operands = statement.names.flatMap((key) => model.quantities.get(key) ?? []);
  return resultOf(model, member, solved, operands, { implicit });
}

/** Compiles an equation whose other names are all known. It unwinds by throwing a Fault. */
export function compileEquation(model: Model, member: Member): Result {
  const { statement } = member;
  const groups = statement.each && later().groupsFor(model, statement);
  if (!groups) return compileOnce(model, member);
  const members = later().forEachGroup(model, statement, groups, statement.names, (own) =>
    compileOnce(own, member),
  );
  return later().joined(model, groups, members);
}

import { literalValue } from '../expression/algebra.ts';
import { FUNCTIONS, type FunctionName } from '../expression/functions.ts';
import { call, EULER, type Aggregate, type Call, type Name, type Tree } from '../expression/tree.ts';
import { later } from '../later.ts';
import { numberText } from '../notation/format.ts';
import { unitTex } from '../notation/tex.ts';
import { attempt, Fault, must, note, quote, type Problem } from '../problems.ts';
import { apply } from '../program/arithmetic.ts';
import { completeRows, rowsWhere, type Slot } from '../program/program.ts';
import { rowsText, type Rows } from '../program/quantities.ts';
import { divide } from '../program/quotient.ts';
import { coherentUnit, multiplyParts } from '../units/choose.ts';
import { isDimensionless } from '../units/dimension.ts';
import { readUnit } from '../units/read-unit.ts';
import { soleSymbol, unitOf, type UnitPart } from '../units/unit.ts';
import { betweenRows } from './between-rows.ts';
import { atLevel, inCommonRows } from './levels.ts';
import { isUncertain, placeOf, typedText, type Operand, type Scope } from './operand.ts';
import { asDifference } from './temperature.ts';
import { dimensionOf, requireAlike, requirePlain } from './unit-checks.ts';

/** A reading may count in a unit too large to be written, such as °C¹⁰⁰. */
function partsOf(text?: string): readonly UnitPart[] {
  const unit = readUnit(text);
  if (unit instanceof Fault) throw new Fault(unit.code, unit.message);
  return unit.parts;
}

/** Checks a tree's units and adds it to the program. It unwinds by throwing a Fault. */
export function compile(tree: Tree, scope: Scope): Operand {
  switch (tree.kind) {
    case 'number':
      return { slot: scope.model.program.constant(tree.value), parts: [], tree };
    case 'constant':
      return { slot: scope.model.program.constant(tree.value), parts: partsOf(tree.unit), tree };
    case 'name':
      return compileName(tree, scope);
    case 'aggregate':
      return tree.name === 'if'
        ? compileBranches(tree, scope.outer ?? scope)
        : later().compileAggregate(
            tree,
            tree.args.map((arg) => compile(arg, scope.outer ?? scope)),
            scope,
          );
    case 'reference':
      return later().lookUpReference(
        tree,
        tree.args.map((arg) => compile(arg, scope)),
        scope,
      );
    case 'call':
      return compileCall(
        tree,
        tree.args.map((arg) => compile(arg, scope)),
        scope,
      );
  }
}

/** A branch need have no value where it is not taken, as in if(x > 0, ln(x), 0). */
function compileBranches(tree: Aggregate, scope: Scope): Operand {
  const problems: Problem[] = [];
  const condition = compile(tree.args[0], scope);
  const branches = tree.args.slice(1).map((branch) => attempt(() => compile(branch, { ...scope, problems })));
  const taken = condition.slot.rows ? undefined : must(branches[1 - condition.slot.value[0]]);
  const args = branches.map(
    (branch) => (branch instanceof Fault && branch.code === 'domain' && taken) || must(branch),
  );
  const chosen = later().compileAggregate(tree, [condition, ...args], scope);
  const isWhole =
    completeRows([chosen.slot]).length >=
    completeRows([atLevel(scope.model, condition, chosen.table).slot]).length;
  scope.problems.push(...problems.filter(({ code }) => code !== 'domain' || !isWhole));
  return chosen;
}

function compileName(tree: Name, scope: Scope): Operand {
  const quantity = scope.lookUp(tree.name);
  if (quantity)
    return {
      slot: quantity.slot,
      parts: quantity.unit.parts,
      tree,
      quantity,
      table: quantity.table,
      found: quantity.found,
      between: quantity.between,
    };
  // Any other name without a value has stopped the equation before it is compiled.
  return { slot: scope.model.program.constant(Math.E), parts: [], tree: { ...EULER, span: tree.span } };
}

/** The number that a reading has in its own unit, or an expression in its operands' units, as logarithms and fitted powers take it. */
function asPlainNumber(operand: Operand, scope: Scope, useOwnUnit = true): Operand {
  const dimension = dimensionOf(operand);
  const text = quote(typedText(scope, operand.tree));
  if (isDimensionless(dimension)) {
    const symbol = soleSymbol(operand.parts);
    if (symbol && symbol.factor !== 1) {
      const message = `${text} is taken as a plain number: 1 ${symbol.text} is ${numberText(symbol.factor, 4, scope.model.settings.decimal)}.`;
      scope.problems.push(note('log-of-unit', message, placeOf(scope, operand.tree)));
    }
    return { ...operand, parts: [] };
  }
  const { program, bareNumbers } = scope.model;
  const unit = useOwnUnit
    ? (operand.quantity?.unit ?? asDifference(unitOf(operand.parts)))
    : coherentUnit(dimension);
  scope.problems.push(
    note('log-of-unit', `${text} is taken as its number in ${unit.text}.`, placeOf(scope, operand.tree)),
  );
  bareNumbers.push({ field: scope.field, unit });
  let { slot, tree } = operand;
  if (unit.offset) {
    slot = apply(program, 'subtract', slot, program.constant(unit.offset));
    tree = call('subtract', tree, {
      kind: 'constant',
      tex: `{0\\,${unitTex(unit.text)}}`,
      value: unit.offset,
      unit: unit.text,
    });
  }
  const divisor: Tree = {
    kind: 'constant',
    tex: `{(1\\,${unitTex(unit.text)})}`,
    value: unit.factor,
    unit: unit.text,
    isUnit: true,
  };
  slot = apply(program, 'divide', slot, program.constant(unit.factor));
  return { ...operand, slot, parts: [], tree: call('divide', tree, divisor) };
}

/** A percentage of something, or a count of it, is in that thing's unit. Plain units keep no ppm or % through a product at all. */
function productParts([a, b]: Operand[], sign: number, { model }: Scope): UnitPart[] {
  const kept = (operand: Operand, other: Operand) =>
    operand.parts.filter(({ symbol, power }) => {
      if (
        literalValue(other.tree) !== undefined ||
        symbol.counts ||
        symbol.tag === 'level' ||
        !isDimensionless(symbol.dimension)
      )
        return true;
      // Times 100 % is a request for a percentage.
      const isShare =
        symbol.text === '%' && power > 0 && other.parts.length === 0 && operand.slot.value[0] !== 1;
      return (
        (model.settings.automaticUnits !== 'plain' && symbol.factor !== 1 && !isShare) ||
        'isUnit' in other.tree ||
        'isUnit' in operand.tree
      );
    });
  return multiplyParts(kept(a, b), kept(b, a), sign);
}

const MOST_POWER = 1e6;

function powerParts(args: Operand[], scope: Scope): UnitPart[] {
  const [base, exponent] = args;
  requirePlain(scope, 'A power', exponent);
  if (isDimensionless(dimensionOf(base))) return [];
  if (exponent.found || exponent.slot.rows) {
    args[0] = asPlainNumber(base, scope, exponent.found !== 'unknown');
    return [];
  }
  if (Math.abs(exponent.slot.value[0]) > MOST_POWER)
    throw new Fault(
      'domain',
      'This power is too large for a quantity with a unit.',
      placeOf(scope, exponent.tree),
    );
  if (isUncertain(scope, exponent)) {
    const message = `The power is uncertain, so ${quote(typedText(scope, base.tree))} is taken as its number in ${coherentUnit(dimensionOf(base)).text}.`;
    scope.problems.push(note('log-of-unit', message, placeOf(scope, base.tree)));
  }
  return multiplyParts([], base.parts, exponent.slot.value[0]);
}

/** An angle comes out in degrees on a worksheet that measures in degrees. */
function angleParts(scope: Scope): readonly UnitPart[] {
  const usesDegrees = [...scope.model.inputs.values()].some(
    ({ unit }) => soleSymbol(unit.parts)?.text === '°',
  );
  return partsOf(usesDegrees ? '°' : 'rad');
}

/** The unit of a call. May replace an argument by its plain number. */
function partsOfCall(tree: Call, args: Operand[], scope: Scope): readonly UnitPart[] {
  const { units, exponent } = FUNCTIONS[tree.name];
  const [a, b] = args;
  switch (units) {
    case 'alike':
      return (b ? requireAlike(scope, tree, a, b) : a).parts;
    case 'product':
    case 'quotient':
      return productParts(args, units === 'product' ? 1 : -1, scope);
    case 'power':
      return powerParts(args, scope);
    case 'root':
      return multiplyParts([], a.parts, exponent!);
    case 'log':
      args[0] = asPlainNumber(a, scope);
      return [];
    case 'ratio':
      requireAlike(scope, tree, a, b);
      return angleParts(scope);
    default:
      requirePlain(scope, tree.name, a);
      return units === 'inverse' ? angleParts(scope) : [];
  }
}

function compileCall(tree: Call, given: Operand[], scope: Scope): Operand {
  const { operands: args, table } = inCommonRows(given, tree, scope);
  const parts = partsOfCall(tree, args, scope);
  const sought = args.find((arg) => arg.found && arg.found !== 'fitted');
  const slots = args.map((arg) => arg.slot);
  const slot =
    tree.name === 'divide' && sought?.found !== 'unknown'
      ? divide(scope.model.program, slots[0], slots[1])
      : apply(scope.model.program, tree.name, ...slots);
  const found = (sought ?? args.find((arg) => arg.found))?.found;
  // While a fit or a root is being sought, the slots hold trial values that may well be out of range.
  if (!sought) checkDomain(tree, slot, table, scope);
  const between =
    (tree.name === 'divide' && betweenRows(tree, scope)) || args.find((arg) => arg.between)?.between;
  return { slot, parts, tree: { ...tree, args: args.map((arg) => arg.tree) }, table, found, between };
}

function domainCause(name: FunctionName, [x, y]: number[], value: number): string {
  const overflowed =
    name === 'divide'
      ? y !== 0 && !Number.isNaN(value)
      : name === 'power'
        ? x !== 0 && !Number.isNaN(value)
        : !FUNCTIONS[name].domain;
  return overflowed ? 'is too large to calculate' : FUNCTIONS[name].domain!;
}

/** A single number out of range stops the equation; in a column it spoils only its row. */
function checkDomain(tree: Call, { value, args, rows }: Slot, table: Rows | undefined, scope: Scope): void {
  const failed = rowsWhere(
    value.length,
    (row) => !Number.isFinite(value[row]) && args.every((arg) => Number.isFinite(arg.value[row])),
  );
  if (failed.length === 0) return;
  const given = [args[0], args.at(-1)!].map((arg) => arg.value[failed[0]]);
  const gets =
    args.length === 1 && FUNCTIONS[tree.name].units !== 'angle'
      ? ` (it gets ${numberText(given[0], 4, scope.model.settings.decimal)})`
      : '';
  const cause = `${quote(typedText(scope, tree))} ${domainCause(tree.name, given, value[failed[0]])}${gets}.`;
  const fault = new Fault(
    'domain',
    rows ? `In ${rowsText(table, failed)}, ${cause}` : cause,
    placeOf(scope, tree),
  );
  if (!rows) throw fault;
  scope.problems.push(fault.toProblem());
  for (const row of failed) value[row] = NaN;
}

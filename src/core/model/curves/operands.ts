/** The arguments of the functions that read a curve. */
import { literalValue } from '../../expression/algebra.ts';
import type { Tree } from '../../expression/tree.ts';
import { numberText, withUnit } from '../../notation/format.ts';
import { Fault, note, quote, type Fix, type Problem } from '../../problems.ts';
import { multiplyParts } from '../../units/choose.ts';
import { counts, fromSi, soleSymbol, toSi, unitOf, type Unit, type UnitPart } from '../../units/unit.ts';
import { quantityFor } from '../aggregated.ts';
import { unitOfValues } from '../means.ts';
import { isUncertain, placeOf, typedText, type ColumnCall, type Operand, type Scope } from '../operand.ts';
import { usableRows } from '../selections.ts';
import { requireAlike } from '../unit-checks.ts';

export const complaint = (
  { tree, scope }: ColumnCall,
  cause: string,
  fixes?: Fix[],
  at: Tree = tree,
): Fault => new Fault('domain', `${quote(typedText(scope, tree))} ${cause}`, placeOf(scope, at, fixes));

/** The rows that have all the operands, in their order. A logger leaves many blank, so stepping over them is no fault. */
export function curveRows(call: ColumnCall, columns: Operand[], least = 2): Int32Array {
  const { tree, scope, table } = call;
  const problems: Problem[] = [];
  const rows = usableRows(
    columns.map(({ slot }) => slot),
    table!,
    quote(typedText(scope, tree)),
    tree,
    { ...scope, problems },
  );
  scope.problems.push(...problems.map((problem): Problem => ({ ...problem, severity: 'note' })));
  if (rows.length >= least) return rows;
  const message = `${tree.name} needs at least ${least === 1 ? 'one row' : `${least} rows`} with values.`;
  throw new Fault('missing-value', message, placeOf(scope, tree));
}

/** A count or a position, which has no ±. */
export function wholeNumber(call: ColumnCall, operand: Operand): number {
  const { slot, parts, tree } = operand;
  if (
    !slot.rows &&
    parts.length === 0 &&
    Number.isInteger(slot.value[0]) &&
    !isUncertain(call.scope, operand)
  )
    return slot.value[0];
  throw complaint(
    call,
    `needs an exact whole number for ${quote(typedText(call.scope, tree))}.`,
    undefined,
    tree,
  );
}

/** The unit that an operand's values are known by. */
export const unitShown = (operand: Operand, scope: Scope): Unit =>
  quantityFor(operand.tree)?.unit ?? unitOfValues(operand, scope);

/** A bare number beside a column is in that column's unit. Anything else must measure the same thing. */
export function inUnitOf(
  column: Operand,
  operand: Operand,
  { tree, scope }: ColumnCall,
  isStep = false,
): Operand {
  const bare = literalValue(operand.tree);
  if (bare === undefined || literalValue(column.tree) !== undefined) {
    requireAlike(scope, tree, column, operand);
    return operand;
  }
  const unit = unitShown(column, scope);
  if (bare && unit.text && !column.quantity && !quantityFor(column.tree)) {
    const message = `${typedText(scope, operand.tree)} is taken to be in ${unit.text}.`;
    scope.problems.push(note('read-as', message, placeOf(scope, operand.tree)));
  }
  const slot = scope.model.program.constant(isStep ? bare * unit.factor : toSi(bare, unit));
  return { ...operand, slot, parts: column.parts };
}

/** An angle that is integrated or differentiated over counts in radians, and so leaves no unit behind. */
export const partsOver = (y: Operand, x: Operand, power: 1 | -1): UnitPart[] =>
  multiplyParts(y.parts, soleSymbol(x.parts) && counts(unitOf(x.parts), 'angle') ? [] : x.parts, power);

/** A value for a message or a fix's label. */
export const amountText = ({ model }: Scope, value: number, unit: Unit): string =>
  withUnit(numberText(fromSi(value, unit), 4, model.settings.decimal), unit.text);

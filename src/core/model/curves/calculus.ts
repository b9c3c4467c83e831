/** Differences, slopes, areas, running sums and moving means. */
import { note, quote, warning } from '../../problems.ts';
import { apply } from '../../program/arithmetic.ts';
import { shifted } from '../../program/assemble.ts';
import { rowsWhere } from '../../program/program.ts';
import { rowsText } from '../../program/quantities.ts';
import { trapeziumStep } from '../../program/reductions.ts';
import { alongRows, GRADIENT, lineSlope, movingMean, runningSum, STRIP } from '../../program/stencils.ts';
import { beside } from '../../worksheet/paths.ts';
import { rowsFor } from '../column-statistics.ts';
import { placeOf, typedText, type ColumnCall, type Compiled, type Operand, type Scope } from '../operand.ts';
import { omittedIn } from '../selections.ts';
import { requirePlain } from '../unit-checks.ts';
import { complaint, curveRows, partsOver, wholeNumber } from './operands.ts';

/** Each row less the one before it. Rows that are empty on purpose are stepped over. */
export function compileDifferences({ args: [{ slot, parts }], table, scope }: ColumnCall): Compiled {
  const { program } = scope.model;
  const omitted = omittedIn([slot], table);
  const from = new Int32Array(slot.rows).fill(-1);
  rowsWhere(slot.rows, (row) => !omitted(row)).forEach((row, k, rows) => (from[row] = rows[k - 1] ?? -1));
  return { slot: apply(program, 'subtract', slot, shifted(program, slot, from)), parts, table };
}

/** A closed loop, such as an engine's cycle, runs both ways on purpose. Rows out of order do so by accident. */
function checkOrder({ slot: { value }, tree }: Operand, rows: Int32Array, scope: Scope): void {
  const steps = Float64Array.from(rows.subarray(1), (row, k) => value[row] - value[rows[k]]);
  if (!steps.some((step) => step > 0) || !steps.some((step) => step < 0)) return;
  const message = `${quote(typedText(scope, tree))} goes both up and down the rows. They are taken in their order, so the area counts as negative where it goes down.`;
  scope.problems.push(note('read-as', message, placeOf(scope, tree)));
}

export function compileArea(call: ColumnCall): Compiled {
  const {
    args: [y, x],
    scope,
  } = call;
  const rows = rowsFor(call, [y, x]);
  checkOrder(x, rows, scope);
  const slot = scope.model.program.emit(trapeziumStep(rows), [y.slot, x.slot], 0);
  return { slot, parts: partsOver(y, x, 1) };
}

export function compileRunningArea(call: ColumnCall): Compiled {
  const {
    args: [y, x],
    scope,
    table,
  } = call;
  const { program } = scope.model;
  const rows = curveRows(call, [y, x]);
  checkOrder(x, rows, scope);
  warnOfRuns(call, x);
  return {
    slot: runningSum(program, alongRows(program, STRIP, [y.slot, x.slot], rows)),
    parts: partsOver(y, x, 1),
    table,
  };
}

export function compileRunningSum(call: ColumnCall): Compiled {
  const {
    args: [y],
    scope,
    table,
  } = call;
  rowsFor(call, [y]);
  return { slot: runningSum(scope.model.program, y.slot), parts: y.parts, table };
}

/** An even number of rows has no middle one, and would shift the curve by half a step. */
function widthOf(call: ColumnCall, operand: Operand): number {
  const width = wholeNumber(call, operand);
  if (width % 2 === 1 && width > 1) return width;
  const fixes = (width > 2 ? [width - 1, width + 1] : [3]).map((odd) => ({
    label: `Use ${odd} rows`,
    text: String(odd),
    span: operand.tree.span,
  }));
  throw complaint(
    call,
    'needs an odd number of rows, from 3, so that each row is in the middle of its own.',
    fixes,
    operand.tree,
  );
}

export function compileDerivative(call: ColumnCall): Compiled {
  const {
    args: [y, x, count],
    tree,
    scope,
    table,
  } = call;
  const stencil = count ? lineSlope(widthOf(call, count)) : GRADIENT;
  const rows = curveRows(call, [y, x], count ? stencil.width : 2);
  const slot = alongRows(scope.model.program, stencil, [y.slot, x.slot], rows);
  const flat = Array.from(rows.filter((row) => Number.isNaN(slot.value[row])));
  if (flat.length) {
    const message = `In ${rowsText(table, flat)}, ${quote(typedText(scope, x.tree))} does not change, so there is no slope.`;
    scope.problems.push(warning('rows-left-out', message, placeOf(scope, tree)));
  }
  warnOfRuns(call, x);
  return { slot, parts: partsOver(y, x, -1), table };
}

export function compileSmoothed(call: ColumnCall): Compiled {
  const {
    args: [y, count],
    scope,
    table,
  } = call;
  const width = widthOf(call, count);
  const slot = alongRows(scope.model.program, movingMean(width), [y.slot], curveRows(call, [y], width));
  return { slot, parts: y.parts, table };
}

/** In several runs one under another, the end of one would be joined to the start of the next. */
function warnOfRuns({ tree, scope, table }: ColumnCall, { slot: { value } }: Operand): void {
  const key = table!.labels.find(({ groups }) => {
    const [first, second] = groups.map(({ rows }) => rows);
    return (
      second &&
      first.length > 2 &&
      first.at(-1)! < second[0] &&
      (value[second[0]] - value[first.at(-1)!]) * (value[first[1]] - value[first[0]]) < 0
    );
  });
  if (!key || table!.grouping || !scope.field.startsWith('equations.')) return;
  const fixes = [
    { label: `Work it out for each ${key.name}`, field: beside(scope.field, 'each'), text: key.name },
  ];
  const message = `${quote(typedText(scope, tree))} runs on from the end of one ${key.name} into the start of the next.`;
  scope.problems.push(warning('read-as', message, placeOf(scope, tree, fixes)));
}

/** Each angle is moved by whole turns to lie within half a turn of the one before. */
export function compileUnwrapped(call: ColumnCall): Compiled {
  const {
    args: [angle],
    scope,
    table,
  } = call;
  const { program } = scope.model;
  const { value } = angle.slot;
  requirePlain(scope, 'unwrap', angle);
  const rows = curveRows(call, [angle], 1);
  if (angle.parts.length === 0 && rows.some((row) => Math.abs(value[row]) > 2 * Math.PI)) {
    const fixes = angle.quantity?.unitField && [
      { label: 'It is in degrees', field: angle.quantity.unitField, text: '°' },
    ];
    throw complaint(call, 'needs an angle with its unit: these numbers are too large for radians.', fixes);
  }
  const turns = new Float64Array(value.length);
  rows.forEach((row, k) => {
    const before = rows[k - 1] ?? row;
    const jump = (value[row] - value[before]) / (2 * Math.PI);
    turns[row] = turns[before] - Math.sign(jump) * Math.ceil(Math.abs(jump) - 0.5 - 1e-12);
  });
  return {
    slot: apply(program, 'add', angle.slot, program.constant(turns.map((count) => 2 * Math.PI * count))),
    parts: angle.parts,
    table,
  };
}

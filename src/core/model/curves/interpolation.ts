/** `interp`: a straight line between two rows of a look-up table. */
import { numberText, withUnit } from '../../notation/format.ts';
import { Fault, quote, warning, type Fix } from '../../problems.ts';
import { rowsWhere } from '../../program/program.ts';
import { rowsText } from '../../program/quantities.ts';
import { lookupStep } from '../../program/reductions.ts';
import { fromSi } from '../../units/unit.ts';
import { beside } from '../../worksheet/paths.ts';
import { isUncertain, placeOf, typedText, type ColumnCall, type Compiled, type Operand } from '../operand.ts';
import { requireAlike, shownUnit } from '../unit-checks.ts';
import { passagesOf, placeOfPassage } from './crossings.ts';
import { noiseOf } from './noise.ts';
import { amountText, curveRows, unitShown } from './operands.ts';

function turnsOf({ slot: { value } }: Operand, rows: Int32Array): number {
  const steps = Float64Array.from(rows.subarray(1), (row, k) => value[row] - value[rows[k]]).filter(Boolean);
  return steps.filter((step, k) => step * steps[k - 1] < 0).length;
}

/**
 * A table in any order is smooth once it is sorted by x. Where x is instead the smoother as a function of y, it is a
 * curve that turns, and what is wanted is one of its crossings. Undefined for a table.
 */
function crossingFixes(
  { tree, args: [at, x, y], scope }: ColumnCall,
  rows: Int32Array,
  sorted: Int32Array,
): Fix[] | undefined {
  const [xs, ys] = [x.slot.value, y.slot.value];
  if (
    turnsOf(x, rows) === 0 ||
    turnsOf(y, sorted) <=
      turnsOf(
        x,
        rows.toSorted((a, b) => ys[a] - ys[b]),
      )
  )
    return undefined;
  if (at.slot.rows || turnsOf(y, rows) > 0) return [];
  const gaps = Float64Array.from(rows, (row) => xs[row] - at.slot.value[0]);
  const passages = passagesOf(gaps, noiseOf(scope.model, x.slot, rows).sizes);
  const typed = [x, at, y].map((operand) => typedText(scope, operand.tree));
  return passages.slice(0, 8).map((passage, k) => ({
    label: `Crossing ${k + 1}: ${amountText(
      scope,
      placeOfPassage(passage, gaps, (place) => ys[rows[place]]),
      unitShown(y, scope),
    )}`,
    text: `crossing(${[...typed, k + 1].join(scope.model.settings.decimal === 'comma' ? '; ' : ', ')})`,
    span: tree.span,
  }));
}

export function compileLookup(call: ColumnCall): Compiled {
  const {
    tree,
    args: [at, x, y],
    scope,
  } = call;
  const rows = curveRows(call, [x, y]);
  requireAlike(scope, tree, at, x);
  const xs = x.slot.value;
  const sorted = rows.toSorted((a, b) => xs[a] - xs[b]);
  const crossings = crossingFixes(call, rows, sorted);
  if (sorted.some((row, k) => k > 0 && xs[row] === xs[sorted[k - 1]])) {
    throw new Fault(
      'domain',
      `${quote(typedText(scope, x.tree))} holds the same value twice, so the look-up has no single answer.`,
      placeOf(scope, x.tree, crossings),
    );
  }
  if (crossings && !scope.replies?.lookup) {
    const asTable = {
      label: 'It is a look-up table, typed out of order',
      field: beside(scope.field, 'replies.lookup'),
      text: 'table',
    };
    const message = `${quote(typedText(scope, x.tree))} goes both up and down, so a look-up mixes its two sides. Which crossing is meant?`;
    scope.problems.push({
      ...warning('second-root', message, placeOf(scope, tree, [...crossings, asTable])),
      question: true,
    });
  }
  const step = lookupStep(sorted);
  const slot = scope.model.program.emit(step, [at.slot, x.slot, y.slot], at.slot.rows);
  const isOnCorner = (value: number) => {
    const { bend = 0, slope = 0 } = step.segment(value, xs, y.slot.value) ?? {};
    return Math.abs(bend) > 0.2 * Math.abs(slope);
  };
  if (isUncertain(scope, at) && at.slot.value.some(isOnCorner)) {
    const message = `${quote(typedText(scope, at.tree))} falls on a row where the table bends sharply, so the mean of the two slopes is used. Go by the Monte Carlo check.`;
    scope.problems.push(warning('corner', message, placeOf(scope, at.tree)));
  }
  const outside = rowsWhere(
    slot.value.length,
    (row) => Number.isNaN(slot.value[row]) && !Number.isNaN(at.slot.value[row]),
  );
  if (outside.length) {
    const unit = shownUnit(x);
    const [first, last] = [sorted[0], sorted.at(-1)!].map((row) =>
      numberText(fromSi(xs[row], unit), 6, scope.model.settings.decimal),
    );
    const cause = `${quote(typedText(scope, at.tree))} is outside the table, which runs from ${first} to ${withUnit(last, unit.text)}.`;
    const fault = new Fault(
      'domain',
      slot.rows ? `In ${rowsText(at.table, outside)}, ${cause}` : cause,
      placeOf(scope, at.tree),
    );
    if (!slot.rows) throw fault;
    scope.problems.push(fault.toProblem());
  }
  return { slot, parts: y.parts, table: at.table };
}

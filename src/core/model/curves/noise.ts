/** How much a curve's rows scatter about the smooth curve that they stand for. */
import { treeTex } from '../../expression/tex.ts';
import { apply } from '../../program/arithmetic.ts';
import type { Slot } from '../../program/program.ts';
import type { ErrorSource, Model } from '../../program/quantities.ts';
import { inputsOf } from '../../propagation/jitter.ts';
import { RowErrors } from '../../propagation/own-errors.ts';
import { namedBy, typedText, type ColumnCall, type Operand } from '../operand.ts';
import { asDifference } from '../temperature.ts';
import { unitShown } from './operands.ts';

/** With fewer rows, a curve's own shape cannot be told from its noise. */
const LEAST_ROWS = 12;
/** The median size of a standard normal. */
const MEDIAN_SIZE = 0.6745;

/** From fourth differences, which a smooth curve all but lacks and which have √70 times the noise. The median ignores its peaks. */
function scatterOf(y: Float64Array): number {
  if (y.length < LEAST_ROWS) return 0;
  const sizes = y
    .subarray(4)
    .map((_, k) => Math.abs(y[k] - 4 * y[k + 1] + 6 * y[k + 2] - 4 * y[k + 3] + y[k + 4]));
  const scatter = sizes.toSorted()[sizes.length >> 1] / MEDIAN_SIZE / Math.sqrt(70);
  const steps = y
    .subarray(1)
    .map((value, k) => Math.abs(value - y[k]))
    .filter(Boolean);
  // Readings that often repeat are rounded to their smallest step.
  const rounding =
    steps.length < 0.8 * y.length && new Set(y).size > 5
      ? steps.reduce((a, b) => Math.min(a, b)) / Math.sqrt(12)
      : 0;
  const noise = Math.max(scatter, rounding);
  return noise > 1e-12 * y.reduce((most, value) => Math.max(most, Math.abs(value)), 0) ? noise : 0;
}

export interface Noise {
  /** The values of the rows that are used. */
  y: Float64Array;
  /** Each one's own stated error. */
  stated: Float64Array;
  /** That, or the scatter that they show if it is clearly more. */
  sizes: Float64Array;
}

export function noiseOf(model: Model, column: Slot, rows: Int32Array): Noise {
  const y = Float64Array.from(rows, (row) => column.value[row]);
  const isStated = inputsOf(model, [column]).some(({ sources }) => sources.length);
  const own = isStated ? new RowErrors(model, [column], rows).own() : [];
  const stated = Float64Array.from(rows, (row) =>
    Math.sqrt(own.reduce((sum, { moves }) => sum + (moves[0]?.[row] ?? 0) ** 2, 0)),
  );
  const scatter = scatterOf(y);
  // The scatter of a few dozen rows is itself uncertain by a fifth or so.
  const isMore = scatter > 1.5 * stated.toSorted()[stated.length >> 1];
  return { y, stated, sizes: isMore ? stated.map((size) => Math.max(size, scatter)) : stated };
}

/** A place on the x axis with errors that come from the reading of the curve. The same call has the same ones wherever it stands. */
export function withReadingErrors(
  { tree, scope }: ColumnCall,
  place: Slot,
  x: Operand,
  errors: Pick<ErrorSource, 'label' | 'standard' | 'shape'>[],
): Slot {
  const { model } = scope;
  const sources = errors
    .filter(({ standard }) => standard > 0)
    .map((error): ErrorSource => ({
      ...error,
      kind: 'interval',
      index: -1,
      dof: Infinity,
      level: 'first',
      isLimit: error.shape !== 'normal',
      superseded: false,
    }));
  if (sources.length === 0) return place;
  const { id } = namedBy(scope, `reading of ${treeTex(tree)}`);
  const { group } = model.view;
  const known = [...model.inputs.values()].find((input) => input.id === id && input.group === group);
  const slot = known?.slot ?? model.program.input(0);
  const name = `reading ${scope.whole?.span?.join() === tree.span?.join() ? scope.whole!.result.name : typedText(scope, tree)} off the rows`;
  if (!known)
    model.inputs.set(slot, {
      id,
      name,
      group,
      role: 'variable',
      slot,
      unit: asDifference(unitShown(x, scope)),
      sources,
    });
  return apply(model.program, 'add', place, slot);
}

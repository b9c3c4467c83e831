import type { Tree } from '../expression/tree.ts';
import type { Slot } from '../program/program.ts';
import type { Layout } from './objective.ts';
import { compileOver, type Setup } from './setup.ts';

const SAMPLE_ROWS = 600;

/** Rows from all along the table, unevenly spaced so that a wave has no alias, with the highest and the lowest. */
function chooseRows({ rows, measured: [{ value: y }] }: Layout): number[] {
  const spread = Array.from(
    { length: SAMPLE_ROWS },
    (_, k) => rows[Math.floor(((k + ((k * k * 0.618034) % 1)) * rows.length) / SAMPLE_ROWS)],
  );
  const extremes = [1, -1].map((sign) => rows.reduce((a, b) => (sign * y[b] > sign * y[a] ? b : a)));
  return [...new Set([...spread, ...extremes])];
}

/** The fit over a sample of a long table, on which hundreds of starting values can be tried quickly. */
export function sampleOf(setup: Setup, model: Tree): Layout {
  const { scope, layout, parameters, predictors } = setup;
  if (layout.rows.length <= SAMPLE_ROWS) return layout;
  const rows = chooseRows(layout);
  const shorten = ({ value }: Slot) =>
    scope.model.program.input(Float64Array.from(rows, (row) => value[row]));
  const copies = [...parameters, ...predictors].map((each) => ({ ...each, slot: shorten(each.slot) }));
  const slots = copies.map(({ slot }) => slot);
  return {
    model: compileOver(setup, model, copies),
    parameters: slots.slice(0, parameters.length),
    movable: slots.slice(parameters.length),
    measured: layout.measured.map(shorten),
    shared: [],
    rows: Int32Array.from(rows.keys()),
  };
}

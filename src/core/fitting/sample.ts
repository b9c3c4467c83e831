import type { Tree } from '../expression/tree.ts';
import { compile } from '../model/compile.ts';
import type { Quantity } from '../model/types.ts';
import { nameKey } from '../notation/names.ts';
import type { Slot } from '../program/program.ts';
import type { Layout } from './objective.ts';
import type { Setup } from './setup.ts';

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
export function sampleOf({ scope, layout, parameters, predictors }: Setup, model: Tree): Layout {
  if (layout.rows.length <= SAMPLE_ROWS) return layout;
  const rows = chooseRows(layout);
  const shorten = ({ value }: Slot) =>
    scope.model.program.input(Float64Array.from(rows, (row) => value[row]));
  const copies = new Map(
    [...parameters, ...predictors].map((each): [string, Quantity] => [
      nameKey(each.name),
      { ...each, slot: shorten(each.slot) },
    ]),
  );
  const slots = [...copies.values()].map(({ slot }) => slot);
  const outer = { ...scope.outer!, problems: [] };
  const lookUp = (name: string) => copies.get(name) ?? outer.lookUp(name);
  return {
    model: compile(model, { ...outer, outer, lookUp }).slot,
    parameters: slots.slice(0, parameters.length),
    movable: slots.slice(parameters.length),
    measured: layout.measured.map(shorten),
    shared: [],
    rows: Int32Array.from(rows.keys()),
  };
}

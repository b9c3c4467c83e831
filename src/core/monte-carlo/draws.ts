import {
  counted,
  type CorrelatedGroup,
  type ErrorSource,
  type Input,
  type Model,
} from '../program/quantities.ts';
import type { Runner } from '../program/runner.ts';
import type { Random } from '../statistics/random.ts';
import { rootSumSquare } from '../statistics/readings.ts';
import { addDraws, fromNormal, studentScale } from '../statistics/sampling.ts';

/** Adds one fresh error per lane to the inputs' buffers. */
type Draw = () => void;

function independentDraw(
  runner: Runner,
  random: Random,
  input: Input,
  { shape, dof, standard, perRow }: ErrorSource,
): Draw {
  const values = runner.values(input.slot);
  if (!perRow) return () => addDraws(values, random, shape, dof, standard);
  const errors = new Float64Array(values.length);
  const { lanes } = runner;
  return () => {
    addDraws(errors.fill(0), random, shape, dof, 1);
    for (let row = 0, at = 0; row < perRow.length; row++) {
      for (let lane = 0; lane < lanes; lane++, at++) values[at] += perRow[row] * errors[at];
    }
  };
}

/**
 * Turns a variable's correlated normal z into its error. Each source gets a normal of its own, built so that
 * they stay independent while their weighted sum is z, and that is mapped through the source's shape.
 */
function copulaError(random: Random, sources: ErrorSource[]): (z: number) => number {
  const total = rootSumSquare(sources.map((source) => source.standard)) || 1;
  const parts = sources.map(({ shape, dof, standard }) => ({
    standard,
    weight: standard / total,
    shaped: fromNormal(shape, dof),
    own: 0,
  }));
  return (z) => {
    let rest = z;
    let error = 0;
    for (const part of parts) rest -= part.weight * (part.own = parts.length > 1 ? random.normal() : 0);
    for (const part of parts) error += part.standard * part.shaped(part.own + part.weight * rest);
    return error;
  };
}

/** A Gaussian copula for typed correlations; multivariate t for paired readings and fitted parameters. */
function groupDraw(
  runner: Runner,
  random: Random,
  { members, factor, dof }: CorrelatedGroup,
  owners: ReadonlyMap<ErrorSource, Input>,
): Draw {
  const present = members.flatMap(({ sources: all }, index) => {
    const sources = all.filter((source) => owners.has(source));
    const input = owners.get(sources[0]);
    if (!input) return [];
    const errorOf = dof === undefined ? copulaError(random, sources) : (t: number) => sources[0].standard * t;
    return { values: runner.values(input.slot), row: factor[index], errorOf };
  });
  const normals = new Float64Array(factor[0].length);
  return () => {
    for (let lane = 0; lane < runner.lanes; lane++) {
      const scale = studentScale(random, dof ?? Infinity);
      for (let k = 0; k < normals.length; k++) normals[k] = scale * random.normal();
      for (const { values, row, errorOf } of present) {
        let z = 0;
        for (let k = 0; k < normals.length; k++) z += row[k] * normals[k];
        values[lane] += errorOf(z);
      }
    }
  };
}

export function drawsFor(model: Model, inputs: Input[], runner: Runner, random: Random): Draw[] {
  // A calibrated copy of a reading has those of its sources that were not replaced.
  const owners = new Map(
    inputs.toReversed().flatMap((input) => input.sources.map((source) => [source, input] as const)),
  );
  const groups = model.groups.filter(({ members }) =>
    members.some(({ sources }) => sources.some((source) => owners.has(source))),
  );
  const grouped = new Set(groups.flatMap(({ members }) => members.flatMap(({ sources }) => sources)));
  return [
    ...inputs.flatMap((input) =>
      counted(input.sources)
        .filter((source) => !grouped.has(source))
        .map((source) => independentDraw(runner, random, input, source)),
    ),
    ...groups.map((group) => groupDraw(runner, random, group, owners)),
  ];
}

/** How each function of columns is compiled. expression/columns.ts says how each is written. */
import { isStatistic } from '../expression/columns.ts';
import type { Aggregate } from '../expression/tree.ts';
import { Fault, quote } from '../problems.ts';
import type { Slot } from '../program/program.ts';
import { recordAggregate } from './aggregated.ts';
import { compileCount, compileExtreme, compileMedian, compileSum, sampleOf } from './column-statistics.ts';
import { compileArea, compileDifferences } from './curves/calculus.ts';
import { compileLookup } from './curves/interpolation.ts';
import { compileDeviation } from './deviation.ts';
import { inCommonRows } from './levels.ts';
import { compileMean } from './means.ts';
import { placeOf, typedText, type ColumnCall, type Compiled, type Operand, type Scope } from './operand.ts';
import type { Sample } from './sample.ts';
import { compileSelection, keeping } from './selections.ts';
import { requireAlike } from './unit-checks.ts';
import { compileWeightedMean } from './weighted-mean.ts';

interface Entry {
  compile(call: ColumnCall): Compiled;
  /** The places of the arguments that must be columns. A statistic of several values needs none. */
  columns: number[];
  /** It gives a point on a temperature scale when it is given points, not a difference or an area. */
  keepsPoints?: boolean;
}

const statistic = (of: (call: ColumnCall, sample: Sample) => Slot, keepsPoints = false): Entry => ({
  columns: [0],
  keepsPoints,
  compile(call) {
    const { tree, args, scope, table } = call;
    const { parts } = args.reduce((a, b) => requireAlike(scope, tree, a, b));
    return { slot: of(call, sampleOf(call)), parts, table: args.length > 1 ? table : undefined };
  },
});

const ENTRIES: Record<Aggregate['name'], Entry> = {
  select: { compile: compileSelection, columns: [0], keepsPoints: true },
  mean: statistic(compileMean, true),
  wmean: statistic(compileWeightedMean, true),
  median: statistic(compileMedian, true),
  min: statistic(compileExtreme('min'), true),
  max: statistic(compileExtreme('max'), true),
  sum: statistic(compileSum),
  stdev: statistic(compileDeviation),
  sem: statistic(compileDeviation),
  count: { compile: compileCount, columns: [0] },
  diff: { compile: compileDifferences, columns: [0] },
  trapz: { compile: compileArea, columns: [0, 1] },
  interp: { compile: compileLookup, columns: [1, 2] },
};

function asColumn(tree: Aggregate, given: Operand, scope: Scope): Operand {
  const { whole } = given.quantity ?? {};
  const operand = whole ? { ...given, slot: whole.slot, table: whole.table, quantity: whole } : given;
  const { table, slot } = operand;
  if (table && scope.model.showsStruck)
    return { ...operand, slot: keeping(scope.model.program, slot, (row) => !table.struck.has(row), 'edge') };
  if (table) return operand;
  const name = quote(typedText(scope, operand.tree));
  const message = tree.selector
    ? `${name} is a single value, so it has no rows to choose from. To multiply, use round brackets.`
    : `${tree.name} needs a column of a table, but ${name} is a single value.`;
  throw new Fault('domain', message, placeOf(scope, operand.tree));
}

export function compileAggregate(tree: Aggregate, given: Operand[], scope: Scope): Operand {
  const entry = ENTRIES[tree.name];
  const isAcross = isStatistic(tree.name) && given.length > 1;
  const places = isAcross ? [...given.keys()] : entry.columns.filter((place) => given[place]);
  const columns = places.map((place) => (isAcross ? given[place] : asColumn(tree, given[place], scope)));
  const { operands, table } = inCommonRows(columns, tree, scope);
  const args = given.map((arg, place) => operands[places.indexOf(place)] ?? arg);
  const compiled = entry.compile({ tree, args, table, scope });
  const { rows, value } = compiled.slot;
  if (!rows && !Number.isFinite(value[0]))
    throw new Fault(
      'domain',
      `${quote(typedText(scope, tree))} is too large to calculate.`,
      placeOf(scope, tree),
    );
  const found = args.find((arg) => arg.found)?.found;
  const read = { ...tree, args: args.map((arg) => arg.tree) };
  return recordAggregate({ ...compiled, tree: read, found }, entry.keepsPoints ? args[0] : undefined, scope);
}

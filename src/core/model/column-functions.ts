/** How each function of columns is compiled. expression/columns.ts says how each is written. */
import { isStatistic } from '../expression/columns.ts';
import type { Aggregate } from '../expression/tree.ts';
import { attempt, Fault, quote } from '../problems.ts';
import { assemble } from '../program/assemble.ts';
import type { Slot } from '../program/program.ts';
import { recordAggregate } from './aggregated.ts';
import { askIfBetween, withIds } from './between-rows.ts';
import { compileCount, compileMedian, compilePlain, compileSum, sampleOf } from './column-statistics.ts';
import {
  compileArea,
  compileDerivative,
  compileDifferences,
  compileRunningArea,
  compileRunningSum,
  compileSmoothed,
  compileUnwrapped,
} from './curves/calculus.ts';
import {
  compileChoice,
  compileComparison,
  compileJunction,
  compileRemainder,
  compileWhole,
} from './curves/conditions.ts';
import { compileCrossing } from './curves/crossings.ts';
import { compilePlace, compileTurns } from './curves/extremes.ts';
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
  /** The places of the arguments that must be columns. With none, it works row by row on columns and single values alike. */
  columns: number[];
  /** The place of the argument in whose unit it is shown. On a temperature scale it is a point if that is. */
  like?: number;
}

const statistic = (of: (call: ColumnCall, sample: Sample) => Slot, like?: 0): Entry => ({
  columns: [0],
  like,
  compile(call) {
    const { tree, args, scope, table } = call;
    const { parts } = args.reduce((a, b) => requireAlike(scope, tree, a, b));
    return { slot: of(call, sampleOf(call)), parts, table: args.length > 1 ? table : undefined };
  },
});

const inRows = (compile: Entry['compile'], like?: number): Entry => ({ compile, columns: [], like });

const ENTRIES: Record<Aggregate['name'], Entry> = {
  select: { compile: compileSelection, columns: [0], like: 0 },
  mean: statistic(compileMean, 0),
  wmean: statistic(compileWeightedMean, 0),
  median: statistic(compileMedian, 0),
  min: statistic(compilePlain('min'), 0),
  max: statistic(compilePlain('max'), 0),
  rms: statistic(compilePlain('rms')),
  sum: statistic(compileSum),
  stdev: statistic(compileDeviation),
  sem: statistic(compileDeviation),
  count: { compile: compileCount, columns: [0] },
  diff: { compile: compileDifferences, columns: [0] },
  interp: { compile: compileLookup, columns: [1, 2] },
  trapz: { compile: compileArea, columns: [0, 1] },
  cumtrapz: { compile: compileRunningArea, columns: [0, 1] },
  cumsum: { compile: compileRunningSum, columns: [0] },
  deriv: { compile: compileDerivative, columns: [0, 1] },
  smooth: { compile: compileSmoothed, columns: [0], like: 0 },
  unwrap: { compile: compileUnwrapped, columns: [0], like: 0 },
  argmax: { compile: compilePlace(1), columns: [0, 1], like: 1 },
  argmin: { compile: compilePlace(-1), columns: [0, 1], like: 1 },
  crossing: { compile: compileCrossing, columns: [0, 2], like: 2 },
  peak: { compile: compileTurns(1), columns: [0] },
  trough: { compile: compileTurns(-1), columns: [0] },
  if: inRows(compileChoice, 1),
  round: inRows(compileWhole('round')),
  floor: inRows(compileWhole('floor')),
  ceil: inRows(compileWhole('ceil')),
  sign: inRows(compileWhole('sign')),
  mod: inRows(compileRemainder),
  '<': inRows(compileComparison((order) => order < 0)),
  '<=': inRows(compileComparison((order) => order <= 0)),
  '>': inRows(compileComparison((order) => order > 0)),
  '>=': inRows(compileComparison((order) => order >= 0)),
  '==': inRows(compileComparison((order) => order === 0)),
  '!=': inRows(compileComparison((order) => order !== 0)),
  and: inRows(compileJunction(Math.min)),
  or: inRows(compileJunction(Math.max)),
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

/** A struck row shows what it would be if it were restored. The other rows stay as they are without it. */
function withStruckRows({ compile }: Entry, call: ColumnCall, slot: Slot): Slot {
  const { table, args, scope } = call;
  if (args.some((arg) => arg.table && arg.table !== table)) return slot;
  const restored = attempt(() => compile({ ...call, table: { ...table!, struck: new Set() } }).slot);
  if (restored instanceof Fault) return slot;
  const at = Int32Array.from(slot.value.keys());
  return assemble(scope.model.program, [slot, restored], {
    at,
    which: at.map((row) => Number(table!.struck.has(row))),
  });
}

export function compileAggregate(tree: Aggregate, given: Operand[], scope: Scope): Operand {
  const entry = ENTRIES[tree.name];
  const isAcross = entry.columns.length === 0 || (isStatistic(tree.name) && given.length > 1);
  const places = isAcross ? [...given.keys()] : entry.columns.filter((place) => given[place]);
  const columns = places.map((place) => (isAcross ? given[place] : asColumn(tree, given[place], scope)));
  const { operands, table } = inCommonRows(columns, tree, scope);
  const args = given.map((arg, place) => operands[places.indexOf(place)] ?? arg);
  if (entry.columns.length > 1) askIfBetween(scope.model, operands.map(withIds), scope.problems);
  const { place, ...compiled } = entry.compile({ tree, args, table, scope });
  const { rows, value } = compiled.slot;
  if (rows && scope.model.showsStruck && table?.struck.size && !isAcross)
    compiled.slot = withStruckRows(entry, { tree, args: given, table, scope }, compiled.slot);
  if (!rows && !Number.isFinite(value[0]))
    throw new Fault(
      'domain',
      `${quote(typedText(scope, tree))} is too large to calculate.`,
      placeOf(scope, tree),
    );
  const found = args.find((arg) => arg.found)?.found;
  const read = { ...tree, args: args.map((arg) => arg.tree) };
  const { field, model } = scope;
  model.curveCalls.push({ tree: read, field, view: model.view, table, args, slot: compiled.slot, place });
  const between = rows ? args[0].between : undefined;
  return recordAggregate({ ...compiled, tree: read, found, between }, args[entry.like ?? -1], scope);
}

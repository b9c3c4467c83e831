/** Evaluates a formula along a graph's x axis, with the band that its uncertain inputs give it. */
import { FORMULA } from '../binding/bind.ts';
import { namesFor, type Statement } from '../binding/declarations.ts';
import { FUNCTIONS } from '../expression/functions.ts';
import type { ParsedEquation } from '../expression/parse.ts';
import { childrenOf, nodesOf, type Tree } from '../expression/tree.ts';
import { interpret } from '../meaning/interpret.ts';
import { compile } from '../model/compile.ts';
import { scopeOf } from '../model/equations.ts';
import { inUnit, typedText, type Scope } from '../model/operand.ts';
import { dimensionOf, shownUnit } from '../model/unit-checks.ts';
import type { Id } from '../notation/ids.ts';
import { Fault, listOf, note, quote } from '../problems.ts';
import { aligned } from '../program/arithmetic.ts';
import { fork, type Model, type Quantity } from '../program/quantities.ts';
import { rowIntervals } from '../propagation/rows.ts';
import type { CurvePoint } from '../report/fits.ts';
import { isDimensionless, sameDimension } from '../units/dimension.ts';
import { counts, fromSi, NO_UNIT, toSi, type Unit } from '../units/unit.ts';
import type { Path } from '../worksheet/paths.ts';
import { followedAlong } from './following.ts';
import type { Axes, Formula } from './formula.ts';

const STEPS = 200;

/** Evenly spaced as the axis shows them. */
export function gridOf(low: number, high: number, isLog = false): Float64Array {
  return Float64Array.from({ length: STEPS + 1 }, (_, step) =>
    isLog ? low * (high / low) ** (step / STEPS) : low + ((high - low) * step) / STEPS,
  );
}

interface Task extends Formula {
  right: ParsedEquation;
  axes: Axes;
  grid: Float64Array;
  field: Path;
}

/** `diff(x)`, `x[red]` and `max(x, 0)` are worked row by row, and a curve has no rows. */
function requireSingle(tree: Tree, scope: Scope): void {
  if (tree.kind !== 'aggregate') for (const child of childrenOf(tree)) requireSingle(child, scope);
  else if (compile(tree, scope).slot.rows)
    throw new Fault(
      'syntax',
      `${quote(typedText(scope, tree))} has a value in each row. Make it a column, and add that as a series.`,
    );
}

/** Reads the formula as any equation is read, with x on the grid in `xUnit` and the result wanted in `unit`. */
function workOut(task: Task, xUnit: Unit, unit: Unit): { curve?: Quantity; model: Model } {
  const { axes, grid, along, following = [], needs, right, text, field, replies } = task;
  const [{ x, y, table }] = axes.series;
  const model = fork(axes.model);
  if (along) {
    // An exact column rather than a constant, since what a °C means is judged by the slopes.
    const slot = model.program.input(grid.map((value) => toSi(value, xUnit)));
    model.inputs.set(slot, { id: along, name: x.name, role: 'cells', slot, unit: xUnit, sources: [] });
    const column = xUnit === NO_UNIT ? undefined : model.quantities.get(along);
    model.quantities.set(along, {
      id: along,
      name: x.name,
      ...column,
      slot,
      unit: xUnit,
      table: model.tables[table],
    });
    for (const id of following) {
      const quantity = model.quantities.get(id)!;
      const followed = followedAlong(model.program, quantity.slot, column!.slot, slot);
      model.quantities.set(id, { ...quantity, slot: followed, table: model.tables[table] });
    }
  }
  const statement: Statement = {
    kind: 'formula',
    index: -1,
    part: model.view.part,
    text,
    field,
    replies,
    parsed: right,
    names: along ? [along, ...needs] : needs,
    gives: [FORMULA],
  };
  const { compiled } = interpret<Quantity>(model, [statement], {
    wanted: new Map([[FORMULA, unit]]),
    compile(own, [read]) {
      // `mean` and its kin take the real columns. Where the curve has no value, its gap says so.
      const outer = {
        ...scopeOf(own, read),
        lookUp: (id: Id) => axes.model.quantities.get(id),
        problems: [],
      };
      requireSingle(read.parsed!.right, outer);
      const value = compile(read.parsed!.right, { ...scopeOf(own, read), outer, problems: [] });
      if (!sameDimension(dimensionOf(value), unit.dimension))
        throw new Fault('unit-mismatch', `This ${inUnit(shownUnit(value))}, but the axis ${inUnit(unit)}.`);
      const shown = read.sense?.role === 'difference' ? { ...unit, offset: 0 } : unit;
      return { id: FORMULA, name: (task.gives === 'y' ? y : x).name, slot: value.slot, unit: shown };
    },
    quantitiesOf: (curve) => [curve],
  });
  return { curve: compiled, model };
}

/** ppm and % would always fit the units, and be a million or a hundred times out. */
const isFraction = (unit: Unit) =>
  isDimensionless(unit.dimension) && unit.factor !== 1 && !counts(unit, 'angle');

/** `y = 2x + 1` has no quantities to bring units with them. Where its units do not fit, it means the axes' numbers. */
function asMeant(task: Task): ReturnType<typeof workOut> {
  const { axes, needs, unit, along, field } = task;
  const [xUnit] = axes.units.x;
  const withUnits = workOut(task, xUnit, unit);
  const nodes = nodesOf(task.right.right);
  const isBare = needs.length === 0 && nodes.every(({ kind }) => kind !== 'reference');
  const isMismatch = withUnits.model.problems.some(({ code }) => code === 'unit-mismatch');
  if (!isBare || !(isMismatch || !along || isFraction(unit) || isFraction(xUnit))) return withUnits;
  const isAngle =
    counts(xUnit, 'angle') &&
    nodes.some((node) => node.kind === 'call' && FUNCTIONS[node.name].units === 'angle');
  const plain = workOut(task, isAngle ? xUnit : NO_UNIT, NO_UNIT);
  if (!plain.curve) return withUnits;
  if (along)
    plain.model.problems.push(note('read-as', 'The numbers are taken in the units of the axes.', { field }));
  return plain;
}

/** The formula's value at each x of the grid. Its problems are recorded, or it unwinds by throwing a Fault. */
export function trace(
  formula: Formula,
  axes: Axes,
  grid: Float64Array,
  field: Path,
): CurvePoint[] | undefined {
  const { model } = axes;
  const { right, needs } = formula;
  if (typeof right === 'number') return Array.from(grid, (x) => ({ x, y: right, interval: 0 }));
  const missing = needs.filter((name) => !model.quantities.get(name));
  if (missing.length)
    throw new Fault(
      'missing-value',
      `This curve is waiting for a value of ${listOf(namesFor(model.view, missing))}.`,
    );
  const { curve, model: own } = asMeant({ ...formula, right, axes, grid, field });
  for (const problem of own.problems)
    if (!model.problems.some((each) => each.field === problem.field && each.message === problem.message))
      model.problems.push(problem);
  if (!curve) return undefined;
  const { unit } = curve;
  const [slot] = aligned(model.program, [curve.slot, model.program.constant(grid)]);
  const intervals = rowIntervals(own, slot, model.settings.method);
  const points = Array.from(grid, (x, step) => ({
    x,
    y: fromSi(slot.value[step], unit),
    interval: Number.isFinite(intervals[step]) ? intervals[step] / unit.factor : 0,
  }));
  if (points.some(({ y }) => Number.isFinite(y))) return points;
  throw new Fault('domain', 'This has no value anywhere along the x axis.');
}

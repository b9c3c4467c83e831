/** What the equations read off a graph's curves, found from the functions of columns that they call. */
import { childrenOf, type Aggregate, type Tree } from '../expression/tree.ts';
import { idOf } from '../notation/ids.ts';
import { completeRows, rowsWhere } from '../program/program.ts';
import { inWholeTable, type CurveCall, type Model } from '../program/quantities.ts';
import type { Point } from '../report/fits.ts';
import type { Reading, ReadShape, SeriesReport } from '../report/graphs.ts';
import { fromSi, NO_UNIT } from '../units/unit.ts';
import { columnOf, isFitOf, membersOf, type Numbers } from './contents.ts';
import type { Axes } from './formula.ts';

const MOST_READINGS = 200;

/** One series, with its numbers as the axes have them. */
interface Curve {
  /** Whether an operand is one of its columns, or some of the rows of that. */
  has(axis: 'x' | 'y', operand: Tree | undefined): boolean;
  isSlope(operand: Tree): boolean;
  at(row: number): Point;
  /** From SI. */
  place(axis: 'x' | 'y', value: number): number;
}

/** An operand, and what it is the same curve as: the column that it selects from or smooths, or that defines it. */
function sourcesOf(model: Model, tree: Tree): Tree[] {
  const { definition } = (tree.kind === 'name' && model.quantities.get(tree.name)) || {};
  const isView = tree.kind === 'aggregate' && (tree.name === 'select' || tree.name === 'smooth');
  const source = isView ? childrenOf(tree)[0] : definition && !definition.implicit && definition.tree;
  return source ? [tree, ...sourcesOf(model, source)] : [tree];
}

function curveOf(model: Model, report: Numbers, series: SeriesReport): Curve {
  const [xs, ys] = [series.x, series.y].map((each) => columnOf(report, each, series.table).values);
  const onAxis = (axis: 'x' | 'y', value: number) => value * series[axis].factor + series[axis].offset;
  const has: Curve['has'] = (axis, operand) =>
    Boolean(operand) &&
    sourcesOf(model, operand!).some((each) => each.kind === 'name' && each.name === series[axis].id);
  return {
    has,
    isSlope: (operand) =>
      sourcesOf(model, operand).some(
        (each) =>
          each.kind === 'aggregate' &&
          each.name === 'deriv' &&
          has('y', each.args[0]) &&
          has('x', each.args[1]),
      ),
    at: (row) => ({ x: onAxis('x', xs[row]), y: onAxis('y', ys[row]) }),
    place: (axis, value) =>
      onAxis(axis, fromSi(value, model.quantities.get(series[axis].id)?.unit ?? NO_UNIT)),
  };
}

const between = (from: Point, to: Point, part: number): Point => ({
  x: from.x + part * (to.x - from.x),
  y: from.y + part * (to.y - from.y),
});

/** The rows of a call in which all of some operands have a value, as positions in the whole table. */
const rowsOf = ({ table, args }: CurveCall, ...places: number[]): number[] => [
  ...inWholeTable(table, completeRows(places.map((place) => args[place].slot))),
];

/** The first row in which a call's operand has the value that it gave. */
const rowOfValue = ({ table, args, slot }: CurveCall): number =>
  inWholeTable(table, Int32Array.of(args[0].slot.value.indexOf(slot.value[0])))[0];

function tangentAt(point: Point, { slot }: CurveCall, { place }: Curve): ReadShape {
  const [rise, run] = (['y', 'x'] as const).map((axis) => place(axis, 1) - place(axis, 0));
  return { kind: 'tangent', ...point, slope: (slot.value[0] * rise) / run, reach: 0 };
}

type Finder = (call: CurveCall, curve: Curve) => ReadShape | false;

/** One row's value: of the curve itself, or of its slope. */
const inRow: Finder = (call, curve) => {
  const [operand, other] = call.tree.args;
  if (call.slot.rows || other) return false;
  const point = curve.at(rowOfValue(call));
  if (curve.isSlope(operand)) return tangentAt(point, call, curve);
  const y = curve.place('y', call.slot.value[0]);
  return (
    call.tree.name !== 'select' &&
    curve.has('y', operand) && { kind: 'point', x: point.x, y, isDown: false, isAcross: false }
  );
};

/** A place that is read along the operand at position `along`. It lies on any curve of the same rows. */
const placeAlong =
  (along: number): Finder =>
  ({ tree, table, args, slot, place }, curve) => {
    const isDown = curve.has('x', tree.args[along]);
    if (!place || !(isDown || curve.has('y', tree.args[along]))) return false;
    const ends = Int32Array.of(place.rows[0], place.rows.at(-1)!);
    const [first, last] = Array.from(ends, (row) => args[along].slot.value[row]);
    const [from, to] = Array.from(inWholeTable(table, ends), curve.at);
    const isLevel = tree.name === 'crossing' && curve.has('y', tree.args[0]) && !args[1].slot.rows;
    const point = between(from, to, first === last ? 0 : (slot.value[0] - first) / (last - first));
    return { kind: 'point', ...point, isDown, isAcross: isLevel || !isDown };
  };

const lookedUp: Finder = (call, curve) => {
  const [, from, to] = call.tree.args;
  if (call.slot.rows) return false;
  const [given, found] = [call.args[0].slot.value[0], call.slot.value[0]];
  const pointAt = (x: number, y: number): ReadShape => ({
    kind: 'point',
    x: curve.place('x', x),
    y: curve.place('y', y),
    isDown: true,
    isAcross: true,
  });
  if (curve.has('y', from) && curve.has('x', to)) return pointAt(found, given);
  if (!curve.has('x', from)) return false;
  if (curve.has('y', to)) return pointAt(given, found);
  if (!curve.isSlope(to)) return false;
  const [x, points] = [curve.place('x', given), rowsOf(call, 1, 2).map(curve.at)];
  const after = points.findIndex((point, at) => at > 0 && (point.x - x) * (points[at - 1].x - x) <= 0);
  const [a, b] = [points[after - 1], points[after]];
  return after > 0 && tangentAt(between(a, b, (x - a.x) / (b.x - a.x)), call, curve);
};

/** The mean of a whole column is one of repeats, and no feature of a curve. */
const levelOf: Finder = (call, curve) => {
  const [operand, other] = call.tree.args;
  const isStretch = operand.kind === 'aggregate' && operand.selector && !('label' in operand.selector);
  if (other || !isStretch || !curve.has('y', operand)) return false;
  const xs = rowsOf(call, 0)
    .map((row) => curve.at(row).x)
    .filter(Number.isFinite);
  const [from, to] = [Math.min, Math.max].map((pick) => xs.reduce((a, b) => pick(a, b), xs[0]));
  return { kind: 'level', from, to, y: curve.place('y', call.slot.value[0]) };
};

const turnsOf =
  (kind: 'peak' | 'trough'): Finder =>
  ({ tree, table, slot }, curve) =>
    curve.has('y', tree.args[0]) && {
      kind,
      rows: [...inWholeTable(table, Int32Array.from(rowsWhere(slot.rows, (row) => slot.value[row] === 1)))],
    };

const FINDERS: Partial<Record<Aggregate['name'], Finder>> = {
  max: inRow,
  min: inRow,
  select: inRow,
  argmax: placeAlong(1),
  argmin: placeAlong(1),
  crossing: placeAlong(2),
  interp: lookedUp,
  mean: levelOf,
  peak: turnsOf('peak'),
  trough: turnsOf('trough'),
  trapz: (call, { has }) =>
    has('y', call.tree.args[0]) && has('x', call.tree.args[1]) && { kind: 'area', rows: rowsOf(call, 0, 1) },
};

/** A result that is the slope of a line through part of a curve. */
function fittedTangents({ model, worksheet, series }: Axes, report: Numbers): Reading[] {
  return report.fits.flatMap((fit, index) => {
    if (!fit?.line || !fit.within) return [];
    const own = series.findIndex(({ x, y }) => isFitOf(worksheet.fits![index], { x: x.id, y: y.id }, report));
    const slope = idOf(fit.line.slope, fit.part);
    const result = model.results.find(
      (each) => each?.definition.tree.kind === 'name' && each.definition.tree.name === slope,
    );
    if (own < 0 || !result) return [];
    const { x, y } = series[own];
    return membersOf(fit).flatMap(({ curve = [] }): Reading | [] => {
      if (curve.length < 2) return [];
      const [from, to] = [curve[0], curve.at(-1)!].map((end) => ({
        x: end.x * x.factor + x.offset,
        y: end.y * y.factor + y.offset,
      }));
      const shape = {
        ...between(from, to, 0.5),
        slope: (to.y - from.y) / (to.x - from.x),
        reach: (to.x - from.x) / 2,
      };
      return { kind: 'tangent', ...shape, series: own, result: result.id, isResult: !fit.groups };
    });
  });
}

/** A reading is drawn once: on the series that it is of, or else on the first that it has a place on. */
export function readingsOn(axes: Axes, report: Numbers): Reading[] {
  const { model, series } = axes;
  const calls = model.curveCalls.filter(
    ({ tree, field }) => FINDERS[tree.name] && field.startsWith('equations.'),
  );
  const curves = (calls.length ? series : []).flatMap((each, place) =>
    each.index === series[place - 1]?.index
      ? []
      : { place, table: each.table, curve: curveOf(model, report, each) },
  );
  const readings = new Map<string, Reading>();
  for (const call of calls) {
    const result = model.results[Number(call.field.split('.')[1])];
    const isOwn = ({ curve }: (typeof curves)[number]) => Number(curve.has('y', call.tree.args[0]));
    const candidates = curves
      .filter(({ table }) => table === call.table?.index)
      .toSorted((a, b) => isOwn(b) - isOwn(a));
    for (const { place, curve } of result && readings.size < MOST_READINGS ? candidates : []) {
      const shape = FINDERS[call.tree.name]!(call, curve);
      if (!shape || ('y' in shape && !Number.isFinite(shape.y + ('x' in shape ? shape.x : shape.from))))
        continue;
      const { tree } = result!.definition;
      const isResult =
        !result!.table && tree.kind === 'aggregate' && tree.span?.join() === call.tree.span?.join();
      readings.set(JSON.stringify([result!.id, shape]), {
        ...shape,
        series: place,
        result: result!.id,
        isResult,
      });
      break;
    }
  }
  return [...fittedTangents(axes, report), ...readings.values()];
}

/** Where a curve passes a level. */
import { Fault, listOf, quote, warning, type Fix } from '../../problems.ts';
import { apply } from '../../program/arithmetic.ts';
import { rowsWhere, type Slot } from '../../program/program.ts';
import { pickStep } from '../../program/reductions.ts';
import { lineSlope } from '../../program/stencils.ts';
import { atLevel, inCommonRows } from '../levels.ts';
import { placeOf, typedText, type ColumnCall, type Compiled } from '../operand.ts';
import { noiseOf, withReadingErrors } from './noise.ts';
import { amountText, curveRows, inUnitOf, unitShown, wholeNumber } from './operands.ts';

/** Noise takes a row this many standard errors from the level about once in a thousand. */
const BAND = 3.3;
/** Two rows give the slope well enough once the curve rises by this many standard errors between them. */
const STEEP = 4;

/** Two neighbours among the rows used, and the stretch around them that noise cannot tell from the level. */
export interface Passage {
  before: number;
  after: number;
  stretch: [from: number, to: number];
}

/** Of a curve less its level. Passing to and fro within the noise is one passage, and the middle one stands for it. */
export function passagesOf(y: Float64Array, sizes?: Float64Array): Passage[] {
  const size = y.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const off = rowsWhere(y.length, (k) => Math.abs(y[k]) > 1e-13 * size);
  const isClear = (k: number) => Math.abs(y[k]) > BAND * (sizes?.[k] ?? 0);
  const passages: Passage[] = [];
  let [near, from]: [number[], number] = [[], 0];
  off.forEach((k, at) => {
    // Rows that lie on the level are passed in their middle.
    if (at > 0 && y[k] * y[off[at - 1]] < 0) near.push((off[at - 1] + k - 1) >> 1);
    if (!isClear(k) && at < off.length - 1) return;
    const kept = near.length % 2 ? [near[near.length >> 1]] : near.length ? [near[0], near.at(-1)!] : [];
    for (const before of kept) passages.push({ before, after: before + 1, stretch: [from, k] });
    [near, from] = [[], k];
  });
  if (passages.length || off.length === 0) return passages;
  // A curve that only begins or ends on the level reaches it there.
  const ends = [off[0] > 0 && off[0] - 1, off.at(-1)! < y.length - 1 && off.at(-1)!];
  return ends.flatMap((before) =>
    before === false ? [] : { before, after: before + 1, stretch: [before, before + 1] },
  );
}

/** The x of a passage, by a straight line between its two rows. */
export function placeOfPassage(
  { before, after }: Passage,
  y: Float64Array,
  xAt: (k: number) => number,
): number {
  return xAt(before) + (y[before] && y[before] / (y[before] - y[after])) * (xAt(after) - xAt(before));
}

function chosen(call: ColumnCall, passages: Passage[], placeAt: (passage: Passage) => number): Passage {
  const {
    args: [curve, level, x, which],
    tree,
    scope,
  } = call;
  const [name, height] = [curve, level].map((operand) => quote(typedText(scope, operand.tree)));
  if (passages.length === 0)
    throw new Fault('domain', `${name} never passes ${height}.`, placeOf(scope, tree));
  const amounts = passages
    .slice(0, 8)
    .map((passage) => amountText(scope, placeAt(passage), unitShown(x, scope)));
  if (which) {
    const k = wholeNumber(call, which);
    const found = k ? passages.at(k > 0 ? k - 1 : k) : undefined;
    if (found) return found;
    const times = passages.length === 1 ? 'only once' : `${passages.length} times`;
    throw new Fault(
      'domain',
      `${name} passes ${height} ${times}, at ${listOf(amounts)}.`,
      placeOf(scope, which.tree),
    );
  }
  if (passages.length > 1) {
    const end = tree.span![1] - 1;
    const comma = scope.model.settings.decimal === 'comma' ? ';' : ',';
    const fixes = amounts.map((amount, k): Fix => ({
      label: `Crossing ${k + 1}: ${amount}`,
      text: `${comma} ${k + 1}`,
      span: [end, end],
    }));
    const message = `${name} passes ${height} ${passages.length} times. Which crossing is meant?`;
    scope.problems.push({ ...warning('second-root', message, placeOf(scope, tree, fixes)), question: true });
  }
  return passages[0];
}

export function compileCrossing(call: ColumnCall): Compiled {
  const {
    args: [curve, typed, x],
    tree,
    scope,
    table,
  } = call;
  const { program } = scope.model;
  const level = atLevel(scope.model, inUnitOf(curve, typed, call), table);
  inCommonRows([curve, level], tree, scope);
  const gap = { ...curve, slot: apply(program, 'subtract', curve.slot, level.slot) };
  const rows = curveRows(call, [gap, x]);
  const { y, stated, sizes } = noiseOf(scope.model, gap.slot, rows);
  const xAt = (k: number) => x.slot.value[rows[k]];
  const passage = chosen(call, passagesOf(y, sizes), (each) => placeOfPassage(each, y, xAt));
  const { before, after, stretch } = passage;
  const [[y1, y2], [x1, x2]] = [gap, x].map(({ slot }) =>
    [before, after].map((k) => program.emit(pickStep(rows[k]), [slot], 0)),
  );
  const less = (a: Slot, b: Slot) => apply(program, 'subtract', a, b);
  const along = y[before] && y[before] / (y[before] - y[after]);
  const between = (a: Slot, b: Slot) =>
    apply(program, 'add', a, apply(program, 'multiply', program.constant(along), less(b, a)));

  // Where noise is as large as the rise between two rows, their slope is mostly chance, and the stretch gives it instead.
  const xs = Float64Array.from(rows.subarray(stretch[0], stretch[1] + 1), (row) => x.slot.value[row]);
  const broad = lineSlope(xs.length).value(y.subarray(stretch[0], stretch[1] + 1), xs, 0);
  const local = (y[after] - y[before]) / (xAt(after) - xAt(before));
  const isNoisy = Math.abs(broad * (xAt(after) - xAt(before))) < STEEP * sizes[before] && broad !== 0;
  const slope = isNoisy || !local ? broad : local;
  const place =
    isNoisy || !local
      ? less(between(x1, x2), apply(program, 'divide', between(y1, y2), program.constant(slope)))
      : less(x1, apply(program, 'multiply', y1, apply(program, 'divide', less(x2, x1), less(y2, y1))));
  const unstated = (k: number) => Math.sqrt(sizes[k] ** 2 - stated[k] ** 2);
  const standard = Math.hypot((1 - along) * unstated(before), along * unstated(after)) / Math.abs(slope);
  const slot = withReadingErrors(call, place, x, [
    { label: 'the scatter of the rows', shape: 'normal', standard },
  ]);
  const heightAt = (k: number) => curve.slot.value[rows[k]];
  const height = heightAt(before) + along * (heightAt(after) - heightAt(before));
  return { slot, parts: x.parts, place: { rows: rows.subarray(before, after + 1), y: height } };
}

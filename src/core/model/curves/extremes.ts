/** Where a curve is greatest or least, and where it turns. */
import { note, quote } from '../../problems.ts';
import { rowsWhere } from '../../program/program.ts';
import { sumStep } from '../../program/reductions.ts';
import { normalCoverage } from '../../statistics/distributions.ts';
import { LIMIT_FACTORS } from '../../statistics/shapes.ts';
import { placeOf, typedText, type ColumnCall, type Compiled } from '../operand.ts';
import { noiseOf, withReadingErrors } from './noise.ts';
import { curveRows } from './operands.ts';

const isTied = (a: number, b: number) => Math.abs(a - b) <= 1e-12 * Math.max(Math.abs(a), Math.abs(b));

/**
 * The row that wins is one that noise has favoured, so its rivals seem further behind than they are. Their chances
 * are taken with this many times the noise. They lie further from the winner than the true top does, so only part of
 * that distance counts. With these, the interval holds its odds on simulated lopsided peaks, and errs wide on even ones.
 */
const WINNERS_LUCK = 1.2;
const PART_OF_THE_WAY = 0.8;
/** Errors tend to grow with the value, as a slope's do. Were the winner no higher than a rival, its error would be more like the rival's. */
const MOST_UNLIKE = 3;

export const compilePlace =
  (sign: 1 | -1) =>
  (call: ColumnCall): Compiled => {
    const {
      args: [curve, x],
      tree,
      scope,
    } = call;
    const rows = curveRows(call, [curve, x]);
    const { y, sizes } = noiseOf(scope.model, curve.slot, rows);
    const at = (k: number) => x.slot.value[rows[Math.max(0, Math.min(rows.length - 1, k))]];
    const best = y.reduce((a, b) => (sign * b > sign * a ? b : a));
    const first = y.findIndex((value) => isTied(value, best));
    let last = first;
    while (last + 1 < y.length && isTied(y[last + 1], best)) last++;
    const tied = rows.subarray(first, last + 1);
    const place = scope.model.program.emit(sumStep(tied, 1 / tied.length), [x.slot], 0);

    let [chances, squares] = [0, 0];
    y.forEach((value, k) => {
      const noise =
        WINNERS_LUCK * Math.hypot(sizes[k], Math.min(sizes[first], MOST_UNLIKE * sizes[k] || Infinity));
      const chance = isTied(value, best) ? 1 : 1 - normalCoverage(Math.abs(value - best) / noise);
      chances += chance;
      if (k < first || k > last) squares += chance * (at(k) - place.value[0]) ** 2;
    });
    const word = sign > 0 ? 'greatest' : 'least';
    const text = quote(typedText(scope, curve.tree));
    if (first === 0 || last === y.length - 1)
      scope.problems.push(
        note(
          'corner',
          `${text} is ${word} at an end of the data, and may go further beyond it.`,
          placeOf(scope, tree),
        ),
      );
    if (y.some((value, k) => k > last && isTied(value, best)))
      scope.problems.push(
        note(
          'second-root',
          `${text} is ${word} in more than one place. The first is used, and the ± reaches to the others.`,
          placeOf(scope, tree),
        ),
      );
    // It lies nearer to these rows than to those on either side.
    const reach = Math.abs(at(last + 1) + at(last) - at(first) - at(first - 1)) / 4;
    const slot = withReadingErrors(call, place, x, [
      { label: 'the spacing of the rows', shape: 'rectangular', standard: reach / LIMIT_FACTORS.rectangular },
      {
        label: `the rows that noise could have made the ${word}`,
        shape: 'normal',
        standard: PART_OF_THE_WAY * Math.sqrt(squares / chances),
      },
    ]);
    return { slot, parts: x.parts, place: { rows: tied, y: best } };
  };

/** A turn counts once the curve has risen to it and fallen from it by more than noise alone would span in so many rows. */
export const compileTurns =
  (sign: 1 | -1) =>
  (call: ColumnCall): Compiled => {
    const {
      args: [curve],
      scope,
      table,
    } = call;
    const rows = curveRows(call, [curve], 3);
    const { y, sizes } = noiseOf(scope.model, curve.slot, rows);
    const span = 2 * Math.sqrt(2 * Math.log(rows.length)) + 0.5;
    const isClear = (high: number, low: number) =>
      !isTied(y[high], y[low]) && sign * (y[high] - y[low]) > (span * (sizes[high] + sizes[low])) / 2;
    const holds = curve.slot.value.map((value) => (Number.isNaN(value) ? NaN : 0));
    let [low, top]: [number, number | undefined] = [0, undefined];
    for (let k = 1; k < y.length; k++) {
      if (top === undefined) {
        if (sign * y[k] < sign * y[low]) low = k;
        else if (isClear(k, low)) top = k;
      } else if (sign * y[k] > sign * y[top] && !isTied(y[k], y[top])) top = k;
      else if (isClear(top, k)) {
        const ties = rowsWhere(k - top, (after) => isTied(y[top! + after], y[top!]));
        holds[rows[top + ties[(ties.length - 1) >> 1]]] = 1;
        [low, top] = [k, undefined];
      }
    }
    return { slot: scope.model.program.constant(holds), parts: [], table };
  };

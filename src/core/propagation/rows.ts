/** The interval of every row of a column, in time that is in proportion to what the rows are made from. */
import { memoized } from '../memo.ts';
import { bulkOf, CellSlopes, Makeup, RunningSum, type Bulk } from '../program/makeup.ts';
import { cancellingSum, dependencies, type Slot } from '../program/program.ts';
import type { Model } from '../program/quantities.ts';
import type { Method } from '../worksheet/types.ts';
import { Combiner } from './combiner.ts';
import { gradientOf, termsOf, type Effects } from './terms.ts';

/** Aggregates of up to this many cells have their worst case added cell by cell. */
const MOST_CELLS_APART = 200;

/**
 * A column's independent errors reach a row directly, and through aggregates that depend on every cell, as in
 * x − mean(x). The aggregates' part is summed over cells once, so the work stays in proportion to the rows.
 * With two or more aggregates of a long column, the plain sum for the worst case is an upper bound.
 */
function cellEffect(
  direct: CellSlopes,
  bulks: Bulk[],
  weightOf: (bulk: number) => number,
  perRow: Float64Array,
) {
  const errorOf = (slope: number, cell: number) => perRow[cell] && slope * perRow[cell];
  const over = (bulk: Bulk, term: (error: number, cell: number) => number) =>
    bulk.cells.reduce((sum, cell) => sum + term(errorOf(bulk.at(cell), cell), cell), 0);
  const products = bulks.map((a) =>
    bulks.map((b) => over(a, (error, cell) => error * errorOf(b.at(cell), cell))),
  );
  const sizes = bulks.map((bulk) => over(bulk, Math.abs));
  bulks.forEach((bulk, k) =>
    bulk.watchers?.push((cell, ...slopes) => {
      const [before, after] = slopes.map((slope) => errorOf(slope, cell));
      sizes[k] += Math.abs(after) - Math.abs(before);
      bulks.forEach((other, l) => {
        const partner = l === k ? after + before : errorOf(other.at(cell), cell);
        products[l][k] = products[k][l] += (after - before) * partner;
      });
    }),
  );
  const isFew = bulks.length > 1 && bulks.every(({ cells }) => cells.length <= MOST_CELLS_APART);

  return ({ signed, linear }: Effects, at: number) => {
    if (bulks.length === 0 && direct.cells.length === 1) {
      linear[at] = Math.abs((signed[at] = errorOf(direct.slopes[direct.cells[0]], direct.cells[0])));
      return;
    }
    const through = (cell: number) =>
      errorOf(
        bulks.reduce((sum, bulk, k) => sum + weightOf(k) * bulk.at(cell), 0),
        cell,
      );
    let [square, plain] = [0, 0];
    for (let k = 0; k < bulks.length; k++) {
      plain += Math.abs(weightOf(k)) * sizes[k];
      for (let l = 0; l < bulks.length; l++)
        square = cancellingSum(square, weightOf(k) * weightOf(l) * products[k][l]);
    }
    const reached = isFew && new Set(bulks.flatMap(({ cells }) => cells.slice(0, MOST_CELLS_APART + 1)));
    if (reached && reached.size <= MOST_CELLS_APART)
      plain = [...reached].reduce((sum, cell) => sum + Math.abs(through(cell)), 0);
    for (const cell of direct.cells) {
      const [error, indirect] = [errorOf(direct.slopes[cell], cell), bulks.length && through(cell)];
      square += (error + indirect) ** 2 - indirect ** 2;
      plain += Math.abs(error + indirect) - Math.abs(indirect);
    }
    signed[at] = Math.sqrt(Math.max(0, square));
    linear[at] = plain;
  };
}

/** How the rows that are made from one list of single numbers combine their errors. */
interface Plan {
  singles: Slot[];
  running?: RunningSum;
  combiner: Combiner;
  effects: Effects;
  fillers: ((effects: Effects, at: number) => void)[];
}

/** Gives every term's effect on a row, in arrays that a later call overwrites. */
export function rowEffects(model: Model, column: Slot): (row: number) => Pick<Plan, 'combiner' | 'effects'> {
  const makeup = new Makeup(column, { summed: 0 }, true);
  const columns = [
    ...new Set([...makeup.cells.keys(), ...dependencies([column], ({ rows }) => !rows)]),
  ].flatMap((slot) => (slot.rows && model.inputs.get(slot)) || []);
  const gradientFor = memoized(
    (single: Slot) =>
      [...gradientOf(model, single)].map(([input, slopes]) => [input, bulkOf(slopes)] as const),
    Infinity,
  );

  function planned(singles: Slot[], running?: RunningSum): Plan {
    const routes = new Map(columns.map((input) => [input, [] as { place: number; bulk: Bulk }[]]));
    singles.forEach((single, place) => {
      for (const [input, bulk] of gradientFor(single))
        (routes.get(input) ?? routes.set(input, []).get(input)!).push({ place, bulk });
    });
    const combiner = new Combiner(termsOf(routes.keys()), model.groups, model.settings.odds);
    const fillers = combiner.terms.map(({ input, source: { perRow, standard } }): Plan['fillers'][number] => {
      const own = routes.get(input)!;
      if (!perRow) {
        const slopes = own.map(({ bulk }) => bulk.at(0));
        return ({ signed, linear }, at) => {
          let slope = 0;
          for (let k = 0; k < own.length; k++)
            slope = cancellingSum(slope, makeup.weights[own[k].place] * slopes[k]);
          linear[at] = Math.abs((signed[at] = standard && slope * standard));
        };
      }
      const bulks = [...own.map(({ bulk }) => bulk), ...(running ? [running.total.cellsOf(input.slot)] : [])];
      const weightOf = (k: number) =>
        k < own.length ? makeup.weights[own[k].place] : makeup.running!.weight;
      return cellEffect(makeup.cellsOf(input.slot), bulks, weightOf, perRow);
    });
    const [signed, linear] = [0, 0].map(() => new Float64Array(fillers.length));
    return { singles, running, combiner, effects: { signed, linear }, fillers };
  }

  const plans = new Map<string, Plan>();
  let plan: Plan | undefined;
  return (row) => {
    makeup.clear();
    makeup.walk(row, 1);
    const { running } = makeup;
    if (running) makeup.addSingles(running.sum.upTo(running.row), running.weight);
    let isSame = plan?.singles.length === makeup.count && plan.running === running?.sum;
    for (let at = 0; isSame && at < makeup.count; at++) isSame = plan!.singles[at] === makeup.singles[at];
    if (!isSame) {
      const singles = makeup.singles.slice(0, makeup.count);
      const key = [running?.sum.slot, ...singles].map((slot) => slot?.id).join();
      plan = plans.get(key) ?? plans.set(key, planned(singles, running?.sum)).get(key);
    }
    const { fillers, effects } = plan!;
    for (let at = 0; at < fillers.length; at++) fillers[at](effects, at);
    return plan!;
  };
}

/** Each row's interval in SI; NaN where the row has no value or no slope. */
export function rowIntervals(model: Model, column: Slot, method: Method): Float64Array {
  const effectsAt = rowEffects(model, column);
  const intervals = new Float64Array(column.rows).fill(NaN);
  for (let row = 0; row < column.rows; row++) {
    if (Number.isNaN(column.value[row])) continue;
    const { combiner, effects } = effectsAt(row);
    intervals[row] = combiner.interval(method, effects);
  }
  return intervals;
}

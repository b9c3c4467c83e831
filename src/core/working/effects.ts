/** What one name does to a quantity, as slopes times uncertainties. A column has a slope for each row. */
import type { ErrorSource } from '../program/quantities.ts';
import type { Budget, Entry } from '../propagation/budget.ts';
import type { Sum } from '../propagation/combiner.ts';
import type { Unit } from '../units/unit.ts';
import type { Context } from './context.ts';
import { bracketed, combine, combined, size as sizeOf } from './printer.ts';
import { agree } from './units.ts';

/** The effect of more unlike rows than this is given only as a number. */
const MOST_ROWS = 8;

/** `size` is in `unit`, the quantity's own. */
export function effectOf(
  { print }: Context,
  { combiner, effects, gradient }: Budget,
  { input, positions, sensitivity }: Entry,
  sum: Sum,
  unit: Unit,
): { tex: string; size: number } {
  const isLinear = sum.linear === true;
  const active = positions.filter((at) => sum.weights[at] && effects.linear[at]);
  const sizes = active.map(
    (at) => Math.abs(sum.weights[at] * effects[isLinear ? 'linear' : 'signed'][at]) / unit.factor,
  );
  const size = combine(sizes, isLinear);
  const times = (slope: number, effect: number) => {
    const own = Math.abs(slope * input.unit.factor) / unit.factor;
    return `${print.number(own)} \\times ${print.factor(effect / own)}`;
  };
  if (sensitivity !== undefined) return { tex: size ? times(sensitivity, size) : '0', size };

  // A shared error moves every row at once, so the rows' effects are added with their signs.
  const sharedTex = ({ index }: ErrorSource, at: number, whole: number) => {
    const errors = input.shared?.find((source) => source.index === index)?.perRow;
    const slopes = errors && errors.length <= MOST_ROWS ? [...gradient.get(input)!] : [];
    const moves = slopes.map((slope, row) => (slope * errors![row] * sum.weights[at]) / unit.factor);
    if (!agree(Math.abs(moves.reduce((a, b) => a + b, 0)), whole)) return print.number(whole);
    const products = moves.flatMap((move, row) =>
      move ? `${move < 0 ? '-' : '+'} ${times(slopes[row], Math.abs(move))}` : [],
    );
    return sizeOf(products.join(' ').replace(/^\+ /, ''));
  };
  const terms = active.flatMap((at, place) => {
    const { input: owner, source } = combiner.terms[at];
    if (!source.perRow) return sharedTex(source, at, sizes[place]);
    const slopes = gradient.get(owner)!;
    const effectIn = (row: number) =>
      Math.abs(slopes[row] * source.perRow![row] * sum.weights[at]) / unit.factor;
    // Below this, a slope is the arithmetic's own error in a zero.
    const least = 1e-10 * sizes[place];
    const first = slopes.findIndex((_, row) => effectIn(row) > least);
    const rows: number[] = [];
    let [count, areAlike] = [0, true];
    for (let row = first; row < slopes.length; row++) {
      if (!(effectIn(row) > least)) continue;
      if (++count <= MOST_ROWS) rows.push(row);
      areAlike &&=
        agree(effectIn(row), effectIn(first)) && agree(Math.abs(slopes[row]), Math.abs(slopes[first]));
    }
    if (areAlike && count > 1)
      return `${isLinear ? count : `\\sqrt{${count}}`} \\times ${times(slopes[first], effectIn(first))}`;
    return count > MOST_ROWS
      ? print.number(sizes[place])
      : rows.map((row) => times(slopes[row], effectIn(row)));
  });
  const tex = terms.length ? combined(terms, isLinear) : '0';
  return { tex: isLinear && terms.length > 1 ? bracketed(tex) : tex, size };
}

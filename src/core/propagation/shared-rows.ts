/** Where a result uses the same rows by two routes whose scatter is counted as independent. */
import { note, warning, type Problem } from '../problems.ts';
import { rowsWhere, type Slot } from '../program/program.ts';
import type { Input, Model, Result } from '../program/quantities.ts';
import { pickStep } from '../program/reductions.ts';
import { studentTail } from '../statistics/distributions.ts';
import { correlationOf } from '../statistics/readings.ts';
import { LIMITS } from '../worksheet/limits.ts';
import { fieldOf } from './cautions.ts';
import { gradientOf, type Gradient } from './terms.ts';

const cellIds = (slots: Slot[], rows: ArrayLike<number>) =>
  slots.flatMap(({ id }) => Array.from(rows, (row) => id * LIMITS.rows + row));

/** A fit's parameters are taken as independent of the rows that they came from. */
function scatterUsedTwice(gradient: Gradient): string | undefined {
  const fits = new Map(
    [...gradient.keys()].flatMap(({ scatterOf, rows }) => (scatterOf ? [[scatterOf, rows!]] : [])),
  );
  if (fits.size === 0) return undefined;
  const isBehind = new Set([...fits.keys()].flat());
  const isSingleAgain = [...gradient].some(
    ([{ slot, sources }, [slope]]) => !slot.rows && slope && sources.length && isBehind.has(slot),
  );
  const direct = [...gradient].flatMap(
    ([{ slot, sources, repeats }, slopes]): [Slot[], ArrayLike<number>][] => {
      if (repeats?.rows) return [[repeats.cells, repeats.rows]];
      return slot.rows && sources.length ? [[[slot], rowsWhere(slot.rows, (row) => slopes[row] !== 0)]] : [];
    },
  );
  if (fits.size + direct.length < 2 && !isSingleAgain) return undefined;
  // Two direct routes may share cells, as a mean does with its own rows. Only a fit loses track of them.
  const cells = [
    ...[...fits].flatMap(([slots, rows]) => cellIds(slots, rows)),
    ...new Set(direct.flatMap(([slots, rows]) => cellIds(slots, rows))),
  ];
  if (new Set(cells).size === cells.length && !isSingleAgain) return undefined;
  return `uses the same rows through a fit and by another route. Their scatter is counted as independent, so its interval is only a guide.`;
}

/** Means of some of the same cells scatter together, which is known only where they have all in common. */
function meansOverlap(model: Model, means: Input[]): string | undefined {
  const groups = new Map(
    model.groups.flatMap((group) => group.members.map(({ input }) => [input, group] as const)),
  );
  const apart = new Map(means.map((input) => [groups.get(input) ?? input, input.repeats!]));
  if (apart.size < 2) return undefined;
  const cells = [...apart.values()].flatMap(({ cells: slots, rows }) => cellIds(slots, rows!));
  if (new Set(cells).size === cells.length) return undefined;
  return `uses the same rows in two means. Their scatter is counted as independent, so its interval is only a guide. One mean of the whole expression would avoid that.`;
}

/** The chance of warning of columns that are in truth independent. */
const FALSE_ALARMS = 0.01;

/** Means of different columns are independent, as in Welch's test, unless their rows plainly rise and fall together. */
function meansPaired(means: Input[]): string | undefined {
  const pairs = means.slice(0, 30).flatMap((a, at) => means.slice(at + 1).map((b) => [a, b]));
  const paired = pairs.find((pair) => {
    const [a, b] = pair.map(({ repeats }) => repeats!);
    const dof = a.values.length - 2;
    if (dof < 1 || a.table !== b.table || a.rows!.join() !== b.rows!.join()) return false;
    if (a.cells.some((slot) => b.cells.includes(slot))) return false;
    const r = Math.min(1, Math.abs(correlationOf([...a.values], [...b.values])));
    return r > 0.5 && studentTail(r * Math.sqrt(dof / (1 - r * r)), dof) < FALSE_ALARMS / pairs.length;
  });
  return (
    paired &&
    `counts the scatter in ${paired[0].name} and in ${paired[1].name} as independent, but their rows vary together, so its interval is only a guide. Calculate it in each row, and take the mean of that.`
  );
}

/** A result with rows is judged by its sample `row`. */
export function cautionsOfSharedRows(model: Model, result: Result, row: number): Problem[] {
  const { name, slot } = result;
  const gradient = gradientOf(model, slot.rows ? model.program.emit(pickStep(row), [slot], 0) : slot);
  const means = [...gradient].flatMap(([input, [slope]]) =>
    input.role === 'mean' && input.repeats!.rows && slope ? input : [],
  );
  const say = (kind: typeof note, rest: string | undefined) =>
    rest ? [kind('scatter-used-twice', `${name} ${rest}`, { field: fieldOf(result) })] : [];
  return [
    ...say(note, scatterUsedTwice(gradient)),
    ...say(warning, meansOverlap(model, means) ?? meansPaired(means)),
  ];
}

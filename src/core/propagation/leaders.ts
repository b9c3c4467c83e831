/** Which input is the largest cause of uncertainty in each row. */
import type { Id } from '../notation/ids.ts';
import { rowsWhere, type Slot } from '../program/program.ts';
import { seenAs, type Model } from '../program/quantities.ts';
import type { Leader } from '../report/report.ts';
import { rowEffects } from './rows.ts';

/** A longer table is a logger's, and its rows are not discussed one by one. */
const MOST_ROWS_RANKED = 100;

/** Correlated inputs cannot be ranked one by one. */
export function leadersOf(model: Model, column: Slot): Leader[] {
  if (column.rows > MOST_ROWS_RANKED) return [];
  const effectsAt = rowEffects(model, column);
  const correlated = new Set(model.groups.flatMap(({ members }) => members.map(({ input }) => input)));
  const led = new Map<Id, Leader>();
  for (const row of rowsWhere(column.rows, (at) => Number.isFinite(column.value[at]))) {
    const { combiner, effects } = effectsAt(row);
    const inputs = [...new Set(combiner.terms.map(({ input }) => input))];
    if (inputs.length > MOST_ROWS_RANKED || inputs.some((input) => correlated.has(input))) return [];
    const sizes = inputs.map((input) => {
      const own = (effect: number, at: number) => (combiner.terms[at].input === input ? effect : 0);
      const [signed, linear] = [effects.signed.map(own), effects.linear.map(own)];
      return combiner.interval(model.settings.method, { signed, linear });
    });
    const largest = Math.max(...sizes);
    if (!(largest > 0)) continue;
    const { id, name } = seenAs(model, { ...inputs[sizes.indexOf(largest)], group: undefined });
    led.set(id, { id, name, rows: [...(led.get(id)?.rows ?? []), row] });
  }
  return [...led.values()];
}

/** A standard deviation as a result: s from its values, and the s/√(2(n − 1)) that so few leave unknown of it. */
import { seenAs, type ErrorSource, type Input } from '../program/quantities.ts';
import { meanOf, spreadOf } from '../statistics/readings.ts';
import { sameDimension, TEMPERATURE } from '../units/dimension.ts';
import type { Account } from './account.ts';
import type { Context } from './context.ts';
import { fraction } from './printer.ts';
import { addDeviation, addMean } from './repeats.ts';
import type { Stated } from './stated.ts';
import { agree } from './units.ts';

/** In SI. Trials side by side are stored one whole column after another. */
function valuesAt({ repeats }: Input, row: number): number[] {
  const { values, rows, cells } = repeats!;
  const count = cells[0]?.rows || 1;
  return [...values].filter((value, at) => Number.isFinite(value) && (rows || at % count === row % count));
}

export function statedByDeviation(
  context: Context,
  input: Input,
  source: ErrorSource,
  account: Account,
): Stated {
  const { print, row } = context;
  const { unit, slot } = input;
  const [sd, size] = [slot.value[0] / unit.factor, source.standard / unit.factor];
  const n = Math.round((sd / size) ** 2 / 2) + 1;
  const found = valuesAt(input, row).map((value) => value / unit.factor);
  const values = found.length === n && agree(spreadOf(found), sd * Math.sqrt(n - 1)) ? found : undefined;
  const mean = values ? meanOf(values) : NaN;
  const repeats = {
    tex: '\\text{mean}',
    unit: unit.text,
    values,
    n,
    mean,
    sd,
    low: values?.[0] ?? 0,
    high: values?.[0] ?? 0,
  };
  // The unit of s is a difference, in which a temperature has no value.
  if (values && !sameDimension(unit.dimension, TEMPERATURE))
    addMean(print, repeats, print.value(mean, sd / 10), account);
  addDeviation(
    print,
    repeats,
    account,
    `${context.texOf(seenAs(context.model, input))} = s`.replace(/^s = /, ''),
  );
  account.notes.add(`From only ${n} values, s is itself uncertain.`);
  return {
    symbols: fraction('s', '\\sqrt{2\\,(n - 1)}'),
    tex: fraction(print.number(sd), `\\sqrt{2 \\times (${n} - 1)}`),
    size,
    isWorked: true,
  };
}

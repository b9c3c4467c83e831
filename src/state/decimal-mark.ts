import { isAmbiguous } from '../core/doors/notation.ts';
import type { Worksheet } from '../core/doors/worksheet.ts';

/** Enough of a column to tell how it is written. */
const ROWS_EXAMINED = 100;

const numbersIn = ({ variables, tables = [] }: Worksheet): string[] =>
  [
    ...variables.flatMap(({ value = '', sources = [] }) => [
      value,
      ...sources.flatMap(({ readings = [] }) => readings.slice(0, ROWS_EXAMINED)),
    ]),
    ...tables.flatMap(({ columns }) =>
      columns.flatMap(({ labels, values }) => (labels ? [] : values.slice(0, ROWS_EXAMINED))),
    ),
  ].filter((text) => /^\s*[-−+]?\d+[.,]\d+\s*$/.test(text));

/** The first decimals to be pasted set the mark, if they have commas that can be nothing else. */
export function withPastedMark(before: Worksheet, after: Worksheet): Worksheet {
  if (
    before.decimal ||
    after.decimal ||
    (before.tables === after.tables && before.variables === after.variables)
  )
    return after;
  const pasted = numbersIn(after).map((text) => text.trim());
  const hasCommas =
    pasted.length > 1 && pasted.every((text) => text.includes(',')) && !pasted.every(isAmbiguous);
  // In max(1,5) the comma would change its meaning.
  const formulas = [
    ...after.equations.map(({ text }) => text),
    ...(after.fits ?? []).map(({ model }) => model),
  ];
  const isSafe = hasCommas && numbersIn(before).length === 0 && !formulas.some((text) => /\d,\d/.test(text));
  return isSafe ? { ...after, decimal: 'comma' } : after;
}

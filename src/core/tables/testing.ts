/** Shorthands for tests of one table, at 1σ. */
import { analyze } from '../analyze.ts';
import { sheet, tableOf } from '../testing.ts';

export const worksheetOf = (equations, columns, rest = {}, variables = []) => ({
  ...sheet(equations, variables, tableOf(...columns)),
  odds: '1σ',
  ...rest,
});
export const run = (...args: Parameters<typeof worksheetOf>) => analyze(worksheetOf(...args));
export const last = (...args: Parameters<typeof worksheetOf>) => run(...args).results.at(-1);

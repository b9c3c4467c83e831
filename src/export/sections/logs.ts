/** A logger's table is described, with a few of its rows. Its graph stands for the rest. */
import { withUnit } from '../../core/doors/notation.ts';
import type { ColumnReport, PageReport } from '../../core/doors/report.ts';
import type { Column } from '../../core/doors/worksheet.ts';
import { printerFor } from '../../describe/numbers.ts';
import { say, symbol, type Phrase } from '../../describe/phrase.ts';
import { cellsOf } from './columns.ts';

/** No one takes down more rows than this by hand. */
const MOST_TAKEN_DOWN = 60;
const ROWS_SHOWN = 5;
const MOST_SINGLED_OUT = 12;

export const isLogged = ({ tables }: PageReport, index: number): boolean =>
  tables[index].count > MOST_TAKEN_DOWN && !tables[index].groups;

/** Rows from first to last at even steps, among those that have the most values. A few such, as peaks are, all show. */
export function someRows(columns: ColumnReport[], count: number): number[] {
  const filled = Array.from(
    { length: count },
    (_, row) => columns.filter(({ values }) => Number.isFinite(values[row])).length,
  );
  const most = filled.reduce((a, b) => Math.max(a, b), 0);
  const fullest = [...filled.keys()].filter((row) => filled[row] === most);
  if (fullest.length > 1 && fullest.length <= MOST_SINGLED_OUT) return fullest;
  const rows = fullest.length > 1 ? fullest : [...filled.keys()];
  return Array.from(
    { length: ROWS_SHOWN },
    (_, at) => rows[Math.round((at * (rows.length - 1)) / (ROWS_SHOWN - 1))],
  );
}

/** The step of values that are evenly spaced, if they are. Several runs in one table each start afresh. */
function stepOf(values: Float64Array): number | undefined {
  const steps = values.subarray(1).map((value, at) => value - values[at]);
  const [step] = steps;
  const even = steps.filter((each) => Math.abs(each - step) <= 1e-6 * Math.abs(step)).length;
  const restarts = steps.filter((each) => each * step < 0 && Math.abs(each) > 2 * Math.abs(step)).length;
  return step && even + restarts === steps.length && even > restarts ? Math.abs(step) : undefined;
}

/** `t runs from 0 to 20 s in steps of 0.02 s, and x from 8.1 to 15.9 cm.` */
export function rangesSentence(
  typed: [Column, ColumnReport][],
  count: number,
  report: PageReport,
): Phrase | false {
  const ranges = typed.flatMap(([column, numbers]): Phrase[] => {
    const values = numbers.values.filter(Number.isFinite);
    if (values.length === 0) return [];
    const ends = [Math.min, Math.max].map((pick) =>
      numbers.values.indexOf(values.reduce((a, b) => pick(a, b))),
    );
    const [low, high] = cellsOf(column, numbers, ends, report);
    const step = stepOf(values);
    const steps = step ? ` in steps of ${printerFor(report).amount(step, numbers.unit, 6)}` : '';
    const gaps = values.length + (numbers.struck?.length ?? 0) < count ? ` (in ${values.length} rows)` : '';
    return [say`${symbol(numbers.name)} from ${low} to ${withUnit(high, numbers.unit)}${steps}${gaps}`];
  });
  return (
    ranges.length > 0 &&
    say`The ${count} rows have ${ranges.flatMap((range, at) => say`${at ? '; ' : ''}${range}`)}.`
  );
}

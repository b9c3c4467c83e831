/** A column for paper: what was typed exactly as typed, and whatever is common to its cells in its heading. */
import { roundedText, roundSignificant, toSuperscript, unitText } from '../../core/doors/notation.ts';
import type { ColumnReport, PageReport } from '../../core/doors/report.ts';
import { isBlank, isFormula, type Column } from '../../core/doors/worksheet.ts';
import { termsOf } from '../../describe/course.ts';
import { symbol } from '../../describe/phrase.ts';
import { cellRounder, commonPower, underPower } from '../../describe/tables/common-power.ts';
import { asTyped, isOverlong } from '../../describe/typed.ts';
import type { PaperTable } from '../document.ts';

export type Printed = PaperTable['columns'][number] & { cells: string[] };

function heading(
  name: string,
  unit: string,
  power: number,
  interval?: string,
): PaperTable['columns'][number] {
  const scale = [power && `10${toSuperscript(power)}`, unitText(unit)].filter(Boolean).join(' ');
  const below = [scale && `(${scale})`, interval && `± ${interval}`].filter((line) => !!line) as string[];
  return { title: symbol(name), below, isNumeric: true };
}

/** The one thing that they all are, if there is one. */
const common = <T>(items: T[]): T | undefined => (new Set(items).size === 1 ? items[0] : undefined);

const hasOwnInterval = (cell: string) => /[±(]| to /.test(cell);

/** Cells that were all typed with the same power of ten give it to the heading. */
function withoutPower(cells: string[]): { cells: string[]; power: number } {
  const split = cells.map((cell) => /^(−?[\d.,]+)\s*(?:[eE]|[×x*]\s*10\^)([-+]?\d+)$/.exec(cell));
  const power = common(split.filter((_, row) => cells[row]).map((parts) => Number(parts?.[2] ?? 0)));
  return power ? { cells: split.map((parts) => parts?.[1] ?? ''), power } : { cells, power: 0 };
}

/** A cell that holds a formula prints as what it comes to, and a computer's 17 digits as those that the data supports. */
export function cellsOf(
  typed: Column,
  column: ColumnReport,
  rows: number[],
  { decimal, rounding }: PageReport,
): string[] {
  const round = cellRounder(column.values, rounding);
  const isLong = typed.values.some(isOverlong);
  return rows.map((row) => {
    const text = typed.values[row] ?? '';
    const { value, interval } = numbersAt(column, row);
    const isWorkedOut = isFormula(text) || (isLong && Number.isFinite(Number(text || NaN)));
    if (!isWorkedOut) return asTyped(text, decimal);
    if (!Number.isFinite(value)) return isFormula(text) ? '–' : asTyped(text, decimal);
    return roundedText(
      isFormula(text) ? round(value, interval) : { ...round(value, interval / 10), interval: null },
      decimal,
    );
  });
}

const numbersAt = ({ struck, values, intervals }: ColumnReport, row: number) =>
  struck?.find((each) => each.row === row) ?? { value: values[row], interval: intervals[row] };

export function measured(
  typed: Column,
  column: ColumnReport | undefined,
  rows: number[],
  report: PageReport,
  isBrief: boolean,
): Printed[] {
  if (typed.labels || !column)
    return [{ title: typed.name, cells: rows.map((row) => typed.values[row]?.trim() ?? '') }];
  const all = cellsOf(typed, column, rows, report);
  const { cells, power } = withoutPower(all);
  const { name, unit, intervals } = column;
  const printed = (interval?: string): Printed => ({ ...heading(name, unit, power, interval), cells });
  const [source, another] = (typed.sources ?? []).filter(
    (each) => each.kind !== 'interval' || each.column || !isBlank(each.interval),
  );
  const isPlain = source?.kind === 'interval' && !another && isBlank(source.odds);
  // Its ± is in the cells, or in a column that is printed too. A log's note is enough for its √N.
  if (!source || (isPlain && source.column) || (isBrief && source.kind === 'count' && !another))
    return [printed()];
  const stated = asTyped(source.interval ?? '', report.decimal);
  if (isPlain && /^[\d.,\s]+%$/.test(stated)) return [printed(`${stated.replace(/\s*%/, ' %')} of value`)];
  if (isPlain && !power && /^[\d.,]+$/.test(stated)) return [printed(stated)];

  const widths = rows.map((row, at) =>
    intervals[row] >= 0 && !hasOwnInterval(all[at])
      ? underPower(roundSignificant(intervals[row], 2), power, report.decimal)
      : '',
  );
  const shared = common(widths.filter(Boolean));
  return shared || !widths.some(Boolean)
    ? [printed(shared)]
    : [
        printed(),
        { ...heading(name, unit, power), title: termsOf(report).symbolOf(name), cells: widths, isTied: true },
      ];
}

export function calculated(column: ColumnReport, rows: number[], report: PageReport): Printed {
  const round = cellRounder(column.values, report.rounding);
  const numbers = rows.map((row) => {
    const { value, interval } = numbersAt(column, row);
    return Number.isFinite(value) ? round(value, interval) : undefined;
  });
  const power = commonPower(numbers.filter((each) => each !== undefined));
  const texts = numbers.map(
    (each) => each && (power ? underPower(each, power, report.decimal) : roundedText(each, report.decimal)),
  );
  const interval = common(texts.flatMap((text) => (text ? [/^[^(]+ ± (.+)/.exec(text)?.[1]] : [])));
  return {
    ...heading(column.name, column.unit, power, interval),
    cells: texts.map((text) => (!text ? '–' : interval ? text.split(' ± ')[0] : text)),
  };
}

/** The text of cells that show what was calculated. */
import { memoized, roundedText } from '../../core/doors/notation.ts';
import type { ColumnReport, PageReport } from '../../core/doors/report.ts';
import { groupKey, sameName, type Decimal, type Table } from '../../core/doors/worksheet.ts';
import { cellRounder, commonPower, underPower } from '../../describe/tables/common-power.ts';

export interface Cells {
  /** The power of ten that stands in their heading. */
  power: number;
  textAt(row: number): string;
  /** With its power of ten, for copying and for a screen reader. */
  fullTextAt(row: number): string;
  /** Bad cells, or results above the threshold. */
  flagged: ReadonlySet<number>;
}

/** Enough rows to choose a column's power of ten by. */
const SAMPLE_ROWS = 60;

export const textCells = (textAt: Cells['textAt']): Cells => ({
  power: 0,
  textAt,
  fullTextAt: textAt,
  flagged: new Set(),
});

/** Which of the report's rows each of a table's is, or −1. Groups go by their labels, as the report may lag. */
function rowFinder(
  { table: index }: ColumnReport,
  { tables }: PageReport,
  { keys }: Table,
): (row: number) => number {
  const { labels } = tables[index].groups ?? {};
  if (!keys || !labels) return (row) => row;
  return (row) => (labels[row] === keys[row] ? row : labels.indexOf(keys[row]));
}

/** A column's cells by the report's rows, each under a power of ten. One that has no value is blank. */
function printerOf({ values, intervals, struck = [] }: ColumnReport, { rounding, decimal }: PageReport) {
  const left = new Map(struck.map((each) => [each.row, each]));
  const at = (row: number) => left.get(row) ?? { value: values[row], interval: intervals[row] };
  const round = cellRounder(values, rounding);
  const roundedAt = memoized((row: number) => round(at(row).value, at(row).interval));
  function textOf(row: number, under: number) {
    if (!Number.isFinite(at(row).value)) return '';
    const rounded = roundedAt(row);
    const text = under ? underPower(rounded, under, decimal) : roundedText(rounded, decimal);
    return rounded.interval || at(row).interval === 0 ? text : `${text} ± ?`;
  }
  return { roundedAt, textOf };
}

/** What a typed column's cells came to, for those that hold formulas. */
export function resultAt(column: ColumnReport, report: PageReport, table: Table): Cells['textAt'] {
  const [{ textOf }, rowAt] = [printerOf(column, report), rowFinder(column, report, table)];
  return (row) => textOf(rowAt(row), 0);
}

export function resultCells(
  column: ColumnReport,
  report: PageReport,
  table: Table,
  rowAt = rowFinder(column, report, table),
): Cells {
  const { values, flagged } = column;
  const { roundedAt, textOf } = printerOf(column, report);
  const step = Math.ceil(values.length / SAMPLE_ROWS);
  const sample = Array.from({ length: Math.min(SAMPLE_ROWS, values.length) }, (_, count) => count * step);
  const power = commonPower(sample.filter((row) => Number.isFinite(values[row])).map(roundedAt));
  const isTyped = (row: number) => table.keys?.[row] || table.columns.some((typed) => typed.values[row]);
  const cell = (row: number, under: number) =>
    textOf(rowAt(row), under) || (rowAt(row) < values.length && isTyped(row) ? '–' : '');
  return {
    power,
    textAt: memoized((row) => cell(row, power)),
    fullTextAt: (row) => cell(row, 0),
    flagged: new Set(flagged),
  };
}

/** A value for each group, in each of the group's rows of data. */
export function spreadCells(
  column: ColumnReport,
  report: PageReport,
  table: Table,
  decimal: Decimal | undefined,
): Cells {
  const { by, labels } = report.tables[column.table].groups!;
  const key = table.columns.find(({ name }) => sameName(name, by));
  const keyFor = (text = '') => groupKey(text, !key?.labels, decimal);
  const places = new Map(labels.map((label, place) => [keyFor(label), place]));
  return {
    ...resultCells(column, report, table, (row) => places.get(keyFor(key?.values[row])) ?? -1),
    flagged: new Set(),
  };
}

import { digitsFor } from '../../core/notation/format.ts';
import type { PageReport } from '../../core/report.ts';
import type { Table } from '../../core/worksheet/types.ts';
import { printerFor } from '../../describe/numbers.ts';

export interface GridColumn {
  name: string;
  unit: string;
  isResult: boolean;
  width: number;
  textAt(row: number): string;
  /** Bad cells, or results above the threshold. */
  flagged: ReadonlySet<number>;
}

const widthFor = (texts: string[], least: number) =>
  Math.min(220, Math.max(least, 22 + 8.4 * Math.max(...texts.map((text) => text.length))));

/** The table's own columns as typed, then each result that has a value in its rows. */
export function gridColumns(table: Table, index: number, report: PageReport | undefined): GridColumn[] {
  const analysed = report?.columns.filter((column) => column.table === index) ?? [];
  const typed = table.columns.map(({ name, unit = '', values }, place): GridColumn => ({
    name,
    unit,
    isResult: false,
    width: widthFor([`${name} (${unit})`, ...values.slice(0, 20)], 88),
    textAt: (row) => values[row] ?? '',
    flagged: new Set(analysed.find((column) => column.index === place)?.flagged),
  }));
  const results = analysed
    .filter((column) => column.index === undefined)
    .map(({ name, unit, values, intervals, flagged }): GridColumn => {
      const print = printerFor(report!);
      function textAt(row: number) {
        if (!Number.isFinite(values[row]))
          return row < values.length && typed.some((column) => column.textAt(row)) ? '–' : '';
        if (intervals[row] > 0) return print.pair(values[row], intervals[row]);
        return (
          print.number(values[row], Math.min(7, digitsFor(values[row], 0, 0))) +
          (intervals[row] === 0 ? '' : ' ± ?')
        );
      }
      return {
        name,
        unit,
        isResult: true,
        width: widthFor([`${name} (${unit})`, `${textAt(0)}  `], 130),
        textAt,
        flagged: new Set(flagged),
      };
    });
  return [...typed, ...results];
}

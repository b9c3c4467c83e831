import { buildModel } from '../build.ts';
import { asReported } from '../model/beside-mean.ts';
import { atLevel } from '../model/levels.ts';
import { attempt, Fault } from '../problems.ts';
import type { Model } from '../program/quantities.ts';
import { rowIntervals } from '../propagation/rows.ts';
import type { ColumnReport } from '../report/report.ts';
import { fromSi } from '../units/unit.ts';
import type { Worksheet } from '../worksheet/types.ts';

/** Adds to each column what its struck rows would hold, so that a graph can still show them. */
export function withStruckRows(
  worksheet: Worksheet,
  { tables }: Model,
  columns: ColumnReport[],
): ColumnReport[] {
  if (tables.every(({ struck }) => struck.size === 0)) return columns;
  // Functions of columns and fits leave the struck rows out here too, so every row is worked from the same mean.
  const whole = buildModel(worksheet, [], true);
  return columns.map((column) => {
    const quantity = whole.quantities.get(column.id);
    const rows = [...tables[column.table].struck];
    if (!quantity || rows.length === 0) return column;
    const { slot, unit } = atLevel(whole, quantity, whole.tables[column.table]);
    const method = column.index === undefined ? whole.settings.method : 'constant-odds';
    const intervals = attempt(() => rowIntervals(whole, asReported(whole, slot), method));
    if (intervals instanceof Fault) return column;
    const struck = rows
      .map((row) => ({ row, value: fromSi(slot.value[row], unit), interval: intervals[row] / unit.factor }))
      .filter(({ value, interval }) => Number.isFinite(value + interval));
    return { ...column, struck };
  });
}

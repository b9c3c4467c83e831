/** Edits to whole rows of a table. Struck rows are kept by position, so they move with their cells. */
import { withValueAt, type Table, type Worksheet } from '../core/doors/worksheet.ts';
import { partOnShow, placesIn } from './shown-part.ts';

/** The rows that have been typed in, blank ones among them included. A group has its row from the start. */
export const lengthOf = ({ columns, keys = [] }: Table): number =>
  columns.reduce((most, { values }) => Math.max(most, values.length), keys.length);

/** The table with these rows struck out, as far as it has them. */
export function withExcluded(table: Table, rows: number[]): Table {
  const length = lengthOf(table);
  const excluded = rows.filter((row) => row < length).toSorted((a, b) => a - b);
  return withValueAt(table, 'excluded', excluded.length ? excluded : undefined);
}

/** Strikes rows out, or restores them. */
export function withRowsStruck(
  worksheet: Worksheet,
  index: number,
  rows: number[],
  isStruck: boolean,
): Worksheet {
  const table = worksheet.tables![index];
  const struck = new Set(table.excluded);
  for (const row of rows) {
    if (isStruck) struck.add(row);
    else struck.delete(row);
  }
  return withValueAt(worksheet, `tables.${index}`, withExcluded(table, [...struck]));
}

/** Removes `count` rows at a position and puts `blank` empty ones there. */
export function withRowsSpliced(table: Table, top: number, count: number, blank: number): Table {
  const columns = table.columns.map((column) =>
    column.values.length > top
      ? { ...column, values: column.values.toSpliced(top, count, ...Array<string>(blank).fill('')) }
      : column,
  );
  const excluded = (table.excluded ?? []).flatMap((row) =>
    row < top ? row : row < top + count ? [] : row - count + blank,
  );
  const keys = table.keys && { keys: table.keys.toSpliced(top, count, ...Array<string>(blank).fill('')) };
  return withExcluded({ ...table, ...keys, columns }, excluded);
}

/** The first table of runs in the part on show that has nothing in its cells. */
export function blankTable(worksheet: Worksheet): number | undefined {
  const { tables = [] } = worksheet;
  return placesIn(tables, partOnShow(worksheet)).find(
    (index) => !tables[index].each && lengthOf(tables[index]) === 0,
  );
}

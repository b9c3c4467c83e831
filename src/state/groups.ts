/**
 * Tables of groups. The page keeps one in the worksheet for each column that something is worked out by, with a row
 * for each group in the groups' order, so that it is edited as any other table is.
 */
import { idOf, inPart, resolved, writtenIn } from '../core/doors/notation.ts';
import {
  groupKey,
  groupLabels,
  isBlank,
  LIMITS,
  withValueAt,
  type Column,
  type Decimal,
  type Table,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { lengthOf, withExcluded } from './table-rows.ts';

/** An equation, a fit or a table that may be for each group. */
type Grouped = Pick<Table, 'each' | 'part'>;

export interface Key {
  column: Column;
  table: number;
  place: number;
}

/** The column that an item is for each value of. */
export function keyOf({ tables = [] }: Worksheet, { each, part }: Grouped): Key | undefined {
  if (isBlank(each)) return undefined;
  const all = tables.flatMap((own, table) =>
    own.columns.map((column, place) => ({ column, table, place, id: idOf(column.name, own.part) })),
  );
  const wanted = resolved(each!, part, (id) => all.some((key) => key.id === id));
  return all.find(({ id }) => id === wanted);
}

/** The position of the table of an item's groups, or −1. */
export function groupTableOf(worksheet: Worksheet, item: Grouped): number {
  const { column } = keyOf(worksheet, item) ?? {};
  return column ? worksheet.tables!.findIndex((table) => keyOf(worksheet, table)?.column === column) : -1;
}

const labelsKept = new WeakMap<string[], { how: string; labels: Map<string, string> }>();

/** A long column is gone through only when its cells have changed. */
function labelsOf(column: Column, decimal: Decimal | undefined): Map<string, string> {
  const how = `${column.labels},${decimal}`;
  if (labelsKept.get(column.values)?.how !== how)
    labelsKept.set(column.values, { how, labels: groupLabels(column, decimal) });
  return labelsKept.get(column.values)!.labels;
}

const settingsKept = new WeakMap<string[], boolean>();

/** Numbers that were set come in blocks, or each comes again. Readings such as counts repeat only by chance. */
function isSetting({ values }: Column): boolean {
  if (!settingsKept.has(values)) {
    const counts = new Map<string, number>();
    const cells = values.filter(Boolean);
    for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
    const blocks = cells.filter((cell, row) => cell !== cells[row - 1]).length;
    settingsKept.set(values, blocks === counts.size || ![...counts.values()].includes(1));
  }
  return settingsKept.get(values)!;
}

/** The columns that could group a table's rows, as `part` writes them: those in which values repeat. */
export function keysOffered(
  { tables, decimal }: Worksheet,
  index: number,
  part: string | undefined,
): string[] {
  const table = tables?.[index];
  if (!table || table.each) return [];
  return table.columns.flatMap((column) => {
    const { size } = labelsOf(column, decimal);
    const most = Math.min(LIMITS.groups, column.labels ? column.values.length - 1 : column.values.length / 2);
    if (size < 2 || size > most || !(column.labels || isSetting(column))) return [];
    return table.part === part ? column.name : writtenIn(part, idOf(column.name, table.part));
  });
}

/** A row whose group has gone keeps what was typed in it, and waits at the end for the group to come back. */
function inOrderOfGroups(table: Table, key: Column, decimal: Decimal | undefined): Table {
  const labels = labelsOf(key, decimal);
  if (labels.size > LIMITS.groups) return table;
  const { keys: old = [], columns, excluded = [] } = table;
  const keyAt = (row: number) => groupKey(old[row] ?? '', !key.labels, decimal);
  const rows = Array.from({ length: lengthOf(table) }, (_, row) => row);
  const firsts = new Map(rows.toReversed().map((row) => [keyAt(row), row]));
  const own = [...labels.keys()].map((each) => firsts.get(each) ?? -1);
  const used = new Set(own);
  const spare = rows.filter((row) => !used.has(row) && columns.some(({ values }) => !isBlank(values[row])));
  const from = [...own, ...spare];
  const keys = [...labels.values(), ...spare.map((row) => old[row] ?? '')];
  if (keys.length === old.length && from.every((row, at) => row === at && keys[at] === old[at])) return table;
  const moved = columns.map((column) => {
    const values = from.map((row) => column.values[row] ?? '');
    return { ...column, values: values.slice(0, values.findLastIndex(Boolean) + 1) };
  });
  const struck = from.flatMap((row, at) => (excluded.includes(row) ? at : []));
  return withExcluded({ ...table, keys, columns: moved }, struck);
}

/** The worksheet without a table or the equations that stand at its headings. Later tables move up. */
export function withTableTakenOut(worksheet: Worksheet, index: number): Worksheet {
  const equations = worksheet.equations
    .filter(({ table }) => table !== index)
    .map((each) =>
      each.table !== undefined && each.table > index ? { ...each, table: each.table - 1 } : each,
    );
  return withValueAt({ ...worksheet, equations }, `tables.${index}`, undefined);
}

/** Whether a table of groups holds nothing, and nothing is worked out for its groups. */
function isIdle(worksheet: Worksheet, index: number): boolean {
  const { tables, equations, fits = [] } = worksheet;
  const { columns, name, excluded } = tables![index];
  if (columns.length || name || excluded?.length || equations.some(({ table }) => table === index))
    return false;

  return [...equations, ...fits].every((item) => groupTableOf(worksheet, item) !== index);
}

export function withGroupsInStep(given: Worksheet): Worksheet {
  let worksheet = given;
  for (const item of [...given.equations, ...(given.fits ?? [])]) {
    const key = keyOf(worksheet, item);
    const { tables = [] } = worksheet;
    if (!key || groupTableOf(worksheet, item) >= 0 || tables.length >= LIMITS.tables) continue;
    const table = { each: key.column.name, ...inPart(tables[key.table].part), columns: [] };
    worksheet = { ...worksheet, tables: [...tables, table] };
  }
  for (let index = 0; index < (worksheet.tables?.length ?? 0); index++) {
    const table = worksheet.tables![index];
    if (isBlank(table.each)) continue;
    const key = keyOf(worksheet, table);
    const ordered = key ? inOrderOfGroups(table, key.column, worksheet.decimal) : table;
    if (isIdle(worksheet, index)) worksheet = withTableTakenOut(worksheet, index--);
    else if (ordered !== table) worksheet = withValueAt(worksheet, `tables.${index}`, ordered);
  }
  return worksheet;
}

/** Gives a group another label, in all its rows of data. What was typed for it goes with it. */
export function withGroupRelabelled(
  worksheet: Worksheet,
  index: number,
  row: number,
  label: string,
): Worksheet {
  const table = worksheet.tables![index];
  const key = keyOf(worksheet, table);
  if (!key) return worksheet;
  const keyFor = (text: string) => groupKey(text, !key.column.labels, worksheet.decimal);
  const old = keyFor(table.keys![row]);
  const values = key.column.values.map((cell) => (old && keyFor(cell) === old ? label : cell));
  return withValueAt(
    withValueAt(worksheet, `tables.${key.table}.columns.${key.place}.values`, values),
    `tables.${index}.keys.${row}`,
    label,
  );
}

/** Some tables' positions, with each table of groups straight after its data. */
export function withGroupsUnderData(worksheet: Worksheet, places: number[]): number[] {
  const dataOf = (index: number) => keyOf(worksheet, worksheet.tables![index])?.table ?? index;
  return places.toSorted(
    (a, b) => dataOf(a) - dataOf(b) || Number(dataOf(a) !== a) - Number(dataOf(b) !== b),
  );
}

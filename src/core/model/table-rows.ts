/** Reads which rows each table has, and makes a table of groups for each column that something is worked out by. */
import { labelKey } from '../expression/columns.ts';
import { groupKey } from '../expression/group-keys.ts';
import { memoized } from '../memo.ts';
import { idOf, resolved, type Id } from '../notation/ids.ts';
import { Fault, quote, recording, warning } from '../problems.ts';
import { rowsWhere } from '../program/program.ts';
import type { LabelGroup, Model, Rows } from '../program/quantities.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import {
  formulaRows,
  isBlank,
  type Column,
  type Decimal,
  type Table,
  type Worksheet,
} from '../worksheet/types.ts';

/** Where a typed column's values go. Row i there takes the typed row `from[i]`, or none if that is −1. */
export interface Home {
  rows: Rows;
  from?: Int32Array;
}

export interface Tables {
  tables: Rows[];
  /** Undefined for a table of groups whose key is missing. */
  homeOf(table: number, column: number): Home | undefined;
}

/** The rows of a table, not counting blank ones at its end. A group has its row before anything is typed in it. */
const rowCount = (table: Table): number =>
  table.columns.reduce(
    (most, { values }) => Math.max(most, values.findLastIndex((cell) => !isBlank(cell)) + 1),
    (table.each && table.keys?.length) || 0,
  );

function groupsOf(cells: readonly string[], keyAt = (row: number) => labelKey(cells[row])): LabelGroup[] {
  const groups = new Map<string, LabelGroup>();
  cells.forEach((cell, row) => {
    const key = keyAt(row);
    if (key && !groups.has(key)) groups.set(key, { label: cell.trim(), rows: [] });
    groups.get(key)?.rows.push(row);
  });
  return [...groups.values()];
}

const cellsOf = ({ values }: Column, from?: Int32Array) =>
  from ? Array.from(from, (row) => values[row] ?? '') : values;

const labelsOf = ({ columns }: Table, from?: Int32Array): Rows['labels'] =>
  columns.flatMap((column) =>
    column.labels ? { name: column.name.trim(), groups: groupsOf(cellsOf(column, from)) } : [],
  );

/** A table's own rows, as they were typed. */
export function typedRows(table: Table, index: number): Rows {
  const count = Math.max(1, rowCount(table));
  const struck = new Set(table.excluded?.filter((row) => row >= 0 && row < count).toSorted((a, b) => a - b));
  return { index, part: table.part, count, struck, labels: labelsOf(table) };
}

/** Some rows as a table of their own, with the labels that they have. */
function sliceOf(table: Rows, rows: number[], labelAt: Map<number, string>[]): Rows {
  return {
    index: table.index,
    part: table.part,
    count: rows.length,
    struck: new Set(rowsWhere(table.struck.size && rows.length, (at) => table.struck.has(rows[at]))),
    labels: table.labels.map(({ name }, place) => ({
      name,
      groups: groupsOf(rows.map((row) => labelAt[place].get(row) ?? '')),
    })),
    within: { table, rows: Int32Array.from(rows) },
  };
}

function tableOfGroups(
  key: Column,
  { rows: of, from }: Home,
  index: number,
  decimal: Decimal | undefined,
): Rows {
  const cells = cellsOf(key, from);
  const keyAt = memoized((cell: string) => groupKey(cell, !key.labels, decimal));
  const found = groupsOf(cells, (row) => keyAt(cells[row]));
  if (found.length > LIMITS.groups) throw tooMany(`groups by ${key.name.trim()}`, LIMITS.groups);
  if (found.length === 0) throw new Fault('missing-value', `${key.name} has no values to group the rows by.`);
  if (formulaRows(key).length)
    throw new Fault('domain', `Rows cannot be grouped by ${key.name}, as some of its cells hold formulas.`);
  const labelAt = of.labels.map(
    ({ groups }) => new Map(groups.flatMap(({ label, rows }) => rows.map((row) => [row, label] as const))),
  );
  const groups = found.map((group, place) => ({ ...group, place, slice: sliceOf(of, group.rows, labelAt) }));
  const places = new Int32Array(of.count).fill(-1);
  for (const { rows, place } of groups) for (const row of rows) places[row] = place;
  const [name, isNumeric] = [key.name.trim(), !key.labels];
  return {
    index,
    part: of.part,
    count: groups.length,
    struck: new Set(groups.flatMap(({ slice, place }) => (slice.struck.size === slice.count ? place : []))),
    labels: [{ name, groups: groups.map(({ label, place }) => ({ label, rows: [place] })) }],
    grouping: { of, key: name, unit: isNumeric ? (key.unit?.trim() ?? '') : '', isNumeric, groups, places },
  };
}

/** Which typed row belongs to each group. */
function typedOrder(
  table: Table,
  place: number,
  { grouping }: Rows,
  { settings, problems }: Reader,
): Int32Array {
  const { groups, key, isNumeric } = grouping!;
  const keyOf = (label: string) => groupKey(label, isNumeric, settings.decimal);
  const places = new Map(groups.map(({ label }, at) => [keyOf(label), at]));
  const from = new Int32Array(groups.length).fill(-1);
  for (let row = 0; row < rowCount(table); row++) {
    const [label = '', field] = [table.keys?.[row], `tables.${place}.keys.${row}` as const];
    const at = places.get(keyOf(label));
    if (at !== undefined && from[at] >= 0)
      throw new Fault('duplicate-name', `This table has two rows for ${quote(label)}.`, { field });
    if (at !== undefined) from[at] = row;
    else if (table.columns.some(({ values }) => !isBlank(values[row]))) {
      const message = `No row of data has ${key} = ${quote(label)}, so the values typed for it are not used.`;
      problems.push(warning('rows-left-out', message, { field }));
    }
  }
  return from;
}

type Reader = Pick<Model, 'settings' | 'problems'>;

/** Of some columns that rows could be grouped by, those that `each` names in a part: its own, or else the whole lab's. */
export function keysNamed<T>(each: string, part: string | undefined, all: T[], idFor: (item: T) => Id): T[] {
  const id = resolved(each, part, (wanted) => all.some((item) => idFor(item) === wanted));
  return all.filter((item) => idFor(item) === id);
}

export function readTables(worksheet: Worksheet, reader: Reader): Tables {
  const { tables: typed = [], equations, fits = [] } = worksheet;
  const tables = typed.map(typedRows);
  const homes = typed.map(({ each }, place): Home | undefined =>
    isBlank(each) ? { rows: tables[place] } : undefined,
  );
  const columns = typed.flatMap(({ columns: own, part }, table) =>
    own.map((column) => ({ column, table, id: idOf(column.name, part) })),
  );
  const byKey = new Map<Column, Rows>();
  type Key = (typeof columns)[number];

  function keysFor({ each, part }: Pick<Table, 'each' | 'part'>): Key[] {
    const keys = keysNamed(
      each!,
      part,
      columns.filter(({ table }) => homes[table]),
      ({ id }) => id,
    );
    if (keys.length) return keys;
    throw new Fault(
      'missing-value',
      `No table has a typed column called ${quote(each!)} to group the rows by.`,
    );
  }
  function groupsBy({ column, table }: Key, index = tables.length): Rows {
    if (!byKey.has(column))
      byKey.set(
        column,
        (tables[index] = tableOfGroups(column, homes[table]!, index, reader.settings.decimal)),
      );
    return byKey.get(column)!;
  }

  typed.forEach((table, place) => {
    if (homes[place]) return;
    recording(reader.problems, `tables.${place}.each`, () => {
      const rows = groupsBy(keysFor(table)[0], place);
      const from = typedOrder(table, place, rows, reader);
      const struck = rowsWhere(
        rows.count,
        (at) => rows.struck.has(at) || Boolean(table.excluded?.includes(from[at])),
      );
      tables[place] = Object.assign(rows, {
        struck: new Set(struck),
        labels: [...rows.labels, ...labelsOf(table, from)],
      });
      homes[place] = { rows, from };
    });
  });
  for (const [list, items] of [
    ['equations', equations],
    ['fits', fits],
  ] as const)
    items.forEach((item, index) => {
      if (!isBlank(item.each))
        recording(reader.problems, `${list}.${index}.each`, () => keysFor(item).map((key) => groupsBy(key)));
    });

  function homeOf(table: number, place: number): Home | undefined {
    const [home, rows] = [homes[table], byKey.get(typed[table].columns[place])];
    if (!rows) return home;
    // A numeric key has one value, and one error, for each group.
    const firsts = rows.grouping!.groups.map(
      (group) => group.rows.find((row) => !home!.rows.struck.has(row)) ?? group.rows[0],
    );
    return { rows, from: Int32Array.from(firsts, (row) => home!.from?.[row] ?? row) };
  }
  return { tables, homeOf };
}

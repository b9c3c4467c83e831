/** Adds imported columns to a table that has data already: as more runs of it, or as more columns. */
import { freeName, idOf, nameKey } from '../core/doors/notation.ts';
import {
  groupKey,
  isBlank,
  renamed,
  sameName,
  withValueAt,
  type Column,
  type Decimal,
  type Table,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { keyOf } from './groups.ts';
import { idsUsed } from './rows.ts';
import type { RunKey } from './run-labels.ts';
import { lengthOf } from './table-rows.ts';

const unitOf = ({ unit = '' }: Column) => unit.trim();
const padded = (values: string[], length: number) => Array.from({ length }, (_, row) => values[row] ?? '');

const isOfOneKind = (one: Column, other: Column) => Boolean(one.labels) === Boolean(other.labels);

/** The column that already tells a table's runs apart, if the new ones lack it. */
export function runKeyIn(worksheet: Worksheet, index: number, added: Column[]): Column | undefined {
  const { tables = [], graphs = [] } = worksheet;
  const others = tables[index].columns.filter(({ name }) => !added.some((each) => sameName(each.name, name)));
  const keys = [...tables, ...graphs.map(({ by, part }) => ({ each: by, part }))].map(
    (item) => keyOf(worksheet, item)?.column,
  );
  const hasOwnLabels = added.some(({ labels }) => labels);
  return (
    others.find((column) => keys.includes(column)) ?? others.find(({ labels }) => labels && !hasOwnLabels)
  );
}

/** The table's columns that a new run continues, in the order of its own. Undefined if it is no run of this table. */
export function continuedBy(worksheet: Worksheet, index: number, added: Column[]): Column[] | undefined {
  const key = runKeyIn(worksheet, index, added);
  const columns = worksheet.tables![index].columns.filter((column) => column !== key);
  const found = added.map(({ name }) => columns.find((each) => sameName(each.name, name)));
  // Those that have been renamed go by their order and unit.
  for (const [at, column] of added.entries())
    found[at] ??= columns.find(
      (each) => !found.includes(each) && isOfOneKind(each, column) && unitOf(each) === unitOf(column),
    );
  return found.every((each, at) => each && isOfOneKind(each, added[at])) ? (found as Column[]) : undefined;
}

/** A new run's cells keep their own unit and ±, where the heading says otherwise. */
function cellsUnder(own: Column, added: Column): string[] {
  const unit = unitOf(added) && unitOf(added) !== unitOf(own) ? ` ${unitOf(added)}` : '';
  const interval = added.sources?.[0]?.interval;
  const error = interval && (unit || interval !== own.sources?.[0]?.interval) ? ` ± ${interval}` : '';
  return unit || error
    ? added.values.map((cell) => (isBlank(cell) ? '' : cell + error + unit))
    : added.values;
}

/**
 * Puts runs under a table's rows. `key` has a label for each, after one for the rows that are there already. With
 * none, the rows simply go on.
 */
export function withRuns(
  worksheet: Worksheet,
  index: number,
  runs: Column[][],
  key: RunKey | undefined,
): Worksheet {
  const table = worksheet.tables![index];
  const old = key && runKeyIn(worksheet, index, runs[0]);

  const lengths = [table, ...runs.map((columns) => ({ columns }))].map(lengthOf);
  const continued = runs.map((run) => continuedBy(worksheet, index, run)!);
  const labelled = (first: string[]) => [
    first,
    ...runs.map((_, at) => Array(lengths[at + 1]).fill(key!.labels[at + 1])),
  ];
  const piecesOf = (column: Column) => [
    column.values,
    ...runs.map((run, at) => {
      const added = run[continued[at].indexOf(column)];
      return added ? cellsUnder(column, added) : [];
    }),
  ];
  const joined = (pieces: string[][]) => pieces.flatMap((values, at) => padded(values, lengths[at]));
  const columns = table.columns.map((column) => ({
    ...column,
    values: joined(column === old ? labelled(column.values) : piecesOf(column)),
  }));
  if (!key || old) return withValueAt(worksheet, `tables.${index}.columns`, columns);
  const values = joined(labelled(Array(lengths[0]).fill(key.labels[0])));
  const kind = key.unit === undefined ? { labels: true } : { unit: key.unit };
  return withValueAt(worksheet, `tables.${index}.columns`, [{ name: key.name, ...kind, values }, ...columns]);
}

/** The new column that says which of the table's rows each of its own is, and the row that each is, or −1. */
export interface Match {
  own: Column;
  added: Column;
  rows: number[];
}

/**
 * A column of both that names each row once, such as a spectrum's channel. Under one name they need share only half
 * of their values, and under two they must be equal throughout.
 */
export function matchOf(
  { columns }: Table,
  arriving: Column[],
  decimal: Decimal | undefined,
): Match | undefined {
  const keysOf = ({ values, labels }: Column) => values.map((cell) => groupKey(cell, !labels, decimal));
  const pairs = arriving.flatMap((added) =>
    columns.flatMap((own) =>
      unitOf(own) === unitOf(added) && (sameName(own.name, added.name) || own.values[0] === added.values[0])
        ? { own, added }
        : [],
    ),
  );
  for (const { own, added } of arriving.length > 1 ? pairs : []) {
    const [old, keys] = [
      keysOf(own)
        .map((key, row) => [key, row] as const)
        .filter(([key]) => key),
      keysOf(added),
    ];
    const rowOf = new Map(old);
    if (rowOf.size < old.length || keys.includes('') || new Set(keys).size < keys.length) continue;
    const rows = keys.map((key) => rowOf.get(key) ?? -1);
    const found = rows.filter((row) => row >= 0).length;
    if (found >= rows.length * (sameName(own.name, added.name) ? 0.5 : 1)) return { own, added, rows };
  }
  return undefined;
}

/** As much of a label as can stand in a name. */
const subscriptFor = (label: string) => label.replace(/[^\p{L}\d]|π/gu, '').slice(0, 12);

/** `Counts` of the file `Co60` is Counts_Co60, and `t` of `trial 2` is t_2, which can then be offered as a trial. */
const tagged = (name: string, label: string) =>
  `${name}_${subscriptFor(label.replace(/^(?:run|trial|repeat|test)\s*(?=\d+$)/i, '')) || 2}`;

/** Without a match, row goes beside row. Rows that the table lacks are added to it. */
function withColumnsOf(
  table: Table,
  arriving: Column[],
  nameFor: (name: string) => string,
  decimal: Decimal | undefined,
): Table {
  const match = matchOf(table, arriving, decimal);
  let end = lengthOf(table);
  const rows = match?.rows.map((row) => (row < 0 ? end++ : row));
  const placed = (values: string[], old: string[] = []) => {
    const all = padded(old, end);
    for (const [at, row] of rows!.entries()) all[row] ||= values[at] ?? '';
    return all;
  };
  const added = arriving.filter((column) => column !== match?.added);
  const names = new Map(added.map(({ name }) => [name, nameFor(name)]));
  const columns = [
    ...table.columns.map((each) =>
      each === match?.own ? { ...each, values: placed(match.added.values, each.values) } : each,
    ),
    ...added.map(({ sources, ...column }) => ({
      ...column,
      name: names.get(column.name)!,
      values: rows ? placed(column.values) : column.values,
      ...(sources && {
        sources: sources.map((each) => (each.column ? { ...each, column: names.get(each.column) } : each)),
      }),
    })),
  ];
  return { ...table, columns };
}

/**
 * Puts files' columns beside a table's. A name that several have takes each file's label, and `labels` begins with
 * that of the table's own columns, which keep their names once they have been put to use.
 */
export function withMoreColumns(
  worksheet: Worksheet,
  index: number,
  files: Column[][],
  labels: string[],
  taken: ReadonlySet<string>,
): Worksheet {
  const first = worksheet.tables![index];
  const arriving = files.flatMap((columns) => {
    const { added } = matchOf(first, columns, worksheet.decimal) ?? {};
    return columns.flatMap((column) => (column === added ? [] : nameKey(column.name)));
  });
  const names = new Set(taken);
  function nameFor(name: string, label: string) {
    const isShared = taken.has(nameKey(name)) || arriving.filter((each) => each === nameKey(name)).length > 1;
    const free = freeName(isShared ? tagged(name, label) : name, names);
    names.add(nameKey(free));
    return free;
  }
  const used = idsUsed(worksheet);
  const marked = first.columns.reduce(
    (result, { name }, place) =>
      arriving.includes(nameKey(name)) && !used.includes(idOf(name, first.part))
        ? renamed(result, `tables.${index}.columns.${place}.name`, nameFor(name, labels[0]))
        : result,
    worksheet,
  );
  const table = files.reduce(
    (result, columns, at) =>
      withColumnsOf(result, columns, (name) => nameFor(name, labels[at + 1]), worksheet.decimal),
    marked.tables![index],
  );
  return withValueAt(marked, `tables.${index}`, table);
}

import type { ImportedColumn } from '../core/doors/files.ts';
import { freeName, nameKey, namesTyped } from '../core/doors/notation.ts';
import {
  hasValue,
  withValueAt,
  type Column,
  type Table,
  type Variable,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { withExcluded } from './table-rows.ts';
import { withTrialsKept } from './trials.ts';
import { inOldUnit } from './units.ts';

/** Replaces or removes a table. A fit or a graph of a column that is gone goes with it. */
export function withTable(worksheet: Worksheet, index: number, table: Table | undefined): Worksheet {
  const namesOf = (each?: Table) => each?.columns.map(({ name }) => nameKey(name)) ?? [];
  const gone = namesOf(worksheet.tables?.[index]).filter((name) => !namesOf(table).includes(name));
  const fits = worksheet.fits?.filter(({ model }) => !namesTyped(model).some((name) => gone.includes(name)));
  const isLast = !table && worksheet.tables?.length === 1;
  const graphs = worksheet.graphs?.filter(
    ({ x, y, kind }) => !isLast && !gone.includes(nameKey(y)) && (kind || !gone.includes(nameKey(x))),
  );
  return withValueAt(
    { ...worksheet, ...(fits && { fits }), ...(graphs && { graphs }) },
    `tables.${index}`,
    table,
  );
}

/**
 * Puts imported columns in the place of a table's own, or in a new table. A column named like an old column,
 * or like a measurement that is blank or `givenUp`, takes over that name and its uncertainty, so that the
 * equations carry on.
 */
export function withImport(
  before: Worksheet,
  place: number | undefined,
  imported: ImportedColumn[],
  taken: ReadonlySet<string>,
  givenUp: Variable[] = [],
): Worksheet {
  const index = place ?? before.tables?.length ?? 0;
  const worksheet = withTrialsKept(before, index, new Set(imported.map(({ name }) => nameKey(name))));
  const old = worksheet.tables?.[index];
  const donors = [
    ...(old?.columns ?? []),
    ...worksheet.variables.filter((variable) => !hasValue(variable) || givenUp.includes(variable)),
  ];
  const names = new Set([...taken].filter((name) => !donors.some((donor) => nameKey(donor.name) === name)));
  const newNames = new Map(
    imported
      .map(({ name }) => [name, freeName(name, names)] as const)
      .map((pair) => (names.add(nameKey(pair[1])), pair)),
  );
  const columns = imported.map(({ name: given, unit, values, sources, labels }): Column => {
    const name = newNames.get(given)!;
    if (labels) return { name, labels, values };
    const donor = donors.find((each) => nameKey(each.name) === nameKey(name));
    const own = sources?.flatMap((source) =>
      !source.column
        ? source
        : newNames.has(source.column!)
          ? { ...source, column: newNames.get(source.column!) }
          : [],
    );
    const inherited = donor?.sources?.filter(({ kind }) => kind !== 'readings') ?? [];
    return {
      name,
      ...(donor?.description && { description: donor.description }),
      unit: unit || (donor?.unit ?? ''),
      values,
      sources: own?.length ? own : inOldUnit(inherited, donor?.unit, unit),
    };
  });
  const variables = worksheet.variables.filter(
    (variable) =>
      !donors.includes(variable) || !columns.some(({ name }) => nameKey(name) === nameKey(variable.name)),
  );
  return withTable({ ...worksheet, variables }, index, withExcluded({ ...old, columns }, []));
}

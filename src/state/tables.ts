import type { ImportedColumn } from '../core/doors/files.ts';
import { freeName, idOf, inPart, nameKey, namesTyped } from '../core/doors/notation.ts';
import {
  hasValue,
  resolverFor,
  withValueAt,
  type Column,
  type Table,
  type Variable,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { automaticNames, withWayGiven } from './presets.ts';
import { partOnShow } from './shown-part.ts';
import { withExcluded } from './table-rows.ts';
import { withTrialsKept } from './trials.ts';
import { inOldUnit } from './units.ts';

/** Replaces or removes a table. A fit or a graph of a column that is gone goes with it. */
export function withTable(worksheet: Worksheet, index: number, table: Table | undefined): Worksheet {
  const idsOf = (each?: Table) => each?.columns.map(({ name }) => idOf(name, each.part)) ?? [];
  const { part: home } = worksheet.tables?.[index] ?? {};
  const gone = idsOf(worksheet.tables?.[index]).filter((id) => !idsOf(table).includes(id));
  const resolve = resolverFor(worksheet);
  const usesGone = (text: string, part: string | undefined) =>
    namesTyped(text).some((name) => gone.includes(resolve(name, part)));
  const fits = worksheet.fits?.filter(({ model, part }) => !usesGone(model, part));
  const isLast = !table && worksheet.tables?.filter(({ part }) => part === home).length === 1;
  const graphs = worksheet.graphs?.filter(
    ({ x, y, kind, part }) =>
      !(isLast && part === home) && !usesGone(y, part) && (kind || !usesGone(x, part)),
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
  part = place === undefined ? partOnShow(before) : before.tables?.[place]?.part,
): Worksheet {
  const index = place ?? before.tables?.length ?? 0;
  const wanted = imported.map(({ name }) => nameKey(name));
  const worksheet = withTrialsKept(withWayGiven(before, wanted, part), index, new Set(wanted));
  const freed = automaticNames(before, part).filter((name) => wanted.includes(name));
  const old = worksheet.tables?.[index];
  const donors = [
    ...(old?.columns ?? []),
    ...worksheet.variables.filter(
      (variable) => variable.part === part && (!hasValue(variable) || givenUp.includes(variable)),
    ),
  ];
  const names = new Set(
    [...taken].filter(
      (name) => !freed.includes(name) && !donors.some((donor) => nameKey(donor.name) === name),
    ),
  );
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
  return withTable(
    { ...worksheet, variables },
    index,
    withExcluded({ ...old, ...inPart(part), columns }, []),
  );
}

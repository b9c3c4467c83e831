/** What can be done with files that arrive together, or beside a table that has data already. */
import type { ImportedColumn } from '../core/doors/files.ts';
import { freeName } from '../core/doors/notation.ts';
import {
  namesInUse,
  sameName,
  withValueAt,
  type Column,
  type Graph,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { withEach } from './fits.ts';
import { continuedBy, matchOf, runKeyIn, withMoreColumns, withRuns } from './merging.ts';
import { lastPart, withNewPart, withWorkAsPart } from './parts.ts';
import { withWayGiven } from './presets.ts';
import { keyFrom, labelsFrom, type RunKey } from './run-labels.ts';
import { partOnShow, placesIn } from './shown-part.ts';
import { blankTable, lengthOf } from './table-rows.ts';
import { withImport } from './tables.ts';
import { PASTED, type ReadFile, type Way } from './view.ts';

/** For runs and columns, `table` is the one that they join. With none, the first file begins a new one. */
export interface Offer {
  way: Way;
  table?: number;
  /** For columns: the one by which the rows are matched. With none, they go by their order. */
  match?: string;
}

const origins = new WeakMap<string[], string>();

/** So that the first file's name can label its rows once a second arrives. It lasts until a cell is changed. */
export function rememberOrigin(columns: Column[], fileName: string): void {
  for (const { values } of columns) origins.set(values, fileName);
}

/** The worksheet with the table that is joined, its position, and the files that are still to join it. */
export function begun(worksheet: Worksheet, files: ReadFile[], table: number | undefined) {
  if (table !== undefined) return { worksheet, index: table, rest: files.map(({ columns }) => columns) };
  const place = blankTable(worksheet);
  return {
    worksheet: withImport(worksheet, place, files[0].columns, namesInUse(worksheet, partOnShow(worksheet))),
    index: place ?? worksheet.tables?.length ?? 0,
    rest: files.slice(1).map(({ columns }) => columns),
  };
}

/** The ways of joining one table that fit. */
function offersFor(given: Worksheet, files: ReadFile[], table: number | undefined): Offer[] {
  const { worksheet, index, rest } = begun(given, files, table);
  const own = worksheet.tables![index];
  const matches = new Set(rest.map((columns) => matchOf(own, columns, worksheet.decimal)?.own.name));
  const [match] = matches;
  const fitsBeside =
    matches.size === 1 && (match || rest.every((columns) => lengthOf({ columns }) === lengthOf(own)));
  return [
    ...(rest.every((columns) => continuedBy(worksheet, index, columns))
      ? [{ way: 'runs' as const, table }]
      : []),
    ...(fitsBeside ? [{ way: 'columns' as const, table, match }] : []),
  ];
}

/** What fits, beginning with the `wanted` table or else the latest. */
export function offersOf(worksheet: Worksheet, files: ReadFile[], wanted?: number): Offer[] {
  const { tables = [] } = worksheet;
  const filled = placesIn(tables, partOnShow(worksheet)).filter(
    (index) => !tables[index].each && lengthOf(tables[index]),
  );
  const places = filled.includes(wanted!) ? [wanted] : filled.toReversed();
  return [
    ...[...places, ...(files.length > 1 ? [undefined] : [])].flatMap((table) =>
      offersFor(worksheet, files, table),
    ),
    { way: 'tables' },
    { way: 'parts' },
  ];
}

/** A label for the table's own rows and for each file that joins them. One that no name gives is blank, or a count. */
export function proposedKey(given: Worksheet, files: ReadFile[], { way, table }: Offer): RunKey {
  const { worksheet, index, rest } = begun(given, files, table);
  const { columns, part } = worksheet.tables![index];
  const earlier = table === undefined ? [] : [columns.map(({ values }) => origins.get(values)).find(Boolean)];
  const names = [...earlier, ...files.map(({ fileName }) => fileName)].map((name) =>
    name === PASTED ? undefined : name,
  );
  const known = names.filter((name) => name !== undefined);
  const old = way === 'runs' ? runKeyIn(worksheet, index, rest[0]) : undefined;
  const read =
    way === 'runs' && known.length && !old?.labels
      ? keyFrom(known)
      : { name: 'run', labels: labelsFrom(known) };
  const { name, unit } = old ? { name: old.name, unit: old.labels ? undefined : (old.unit ?? '') } : read;
  const before = old ? new Set(old.values.filter(Boolean)).size : 1;
  const found = unit === read.unit ? [...read.labels] : [];
  const labels = names.map(
    (each, at) => (each && found.shift()) ?? (unit === undefined ? String(before + at) : ''),
  );
  return { name: old ? name : freeName(name, namesInUse(worksheet, part)), unit, labels };
}

/** The table's graphs and fits, which were of one run, are now of each. */
function withRunsApart(worksheet: Worksheet, index: number, by: string, fitted: number[]): Worksheet {
  const { columns, part } = worksheet.tables![index];
  const { graphs = [] } = worksheet;
  const [x, y] = columns.filter(({ name, labels }) => !labels && name !== by).map(({ name }) => name);
  const isOwn = (graph: Graph) =>
    graph.part === part &&
    columns.some(({ name }) => [graph.x, graph.y].some((axis) => sameName(name, axis)));
  const split = graphs.map((graph) => (isOwn(graph) && !graph.by ? { ...graph, by } : graph));
  const first = y && !graphs.some(isOwn) && !fitted.length ? [{ x, y, by, part }] : [];
  return fitted.reduce((result, fit) => (result.fits![fit].each ? result : withEach(result, fit, by)), {
    ...worksheet,
    graphs: [...split, ...first],
  } as Worksheet);
}

/** Data that was there before the first part becomes a part too. */
function withDataAsPart(worksheet: Worksheet, columns: ImportedColumn[], title: string): Worksheet {
  const isFirst = !worksheet.parts?.length && worksheet.tables?.some(lengthOf);
  const grown = withNewPart(isFirst ? withWorkAsPart(worksheet) : worksheet);
  const titled = withValueAt(grown, `parts.${grown.parts!.length - 1}.title`, title || undefined);
  return withImport(titled, undefined, columns, new Set(), [], lastPart(grown));
}

/** `key` may be left out for runs, whose rows then simply go on. `fitted` are the fits to the table that is joined. */
export function withArrivals(
  given: Worksheet,
  files: ReadFile[],
  { way, table }: Offer,
  key: RunKey | undefined,
  fitted: number[],
): Worksheet {
  if (way === 'tables')
    return files.reduce((result, file) => begun(result, [file], undefined).worksheet, given);
  if (way === 'parts') {
    const titles = labelsFrom(files.map(({ fileName }) => fileName));
    return files.reduce(
      (result, { fileName, columns }, at) =>
        withDataAsPart(result, columns, fileName === PASTED ? '' : titles[at]),
      given,
    );
  }
  const { worksheet, index, rest } = begun(given, files, table);
  const { part } = worksheet.tables![index];
  if (way === 'columns') {
    const freed = withWayGiven(
      worksheet,
      rest.flat().map(({ name }) => name),
      part,
    );
    return withMoreColumns(freed, index, rest, key!.labels, namesInUse(freed, part));
  }
  const isNewKey = key && !runKeyIn(worksheet, index, rest[0]);
  const joined = withRuns(isNewKey ? withWayGiven(worksheet, [key.name], part) : worksheet, index, rest, key);
  return isNewKey ? withRunsApart(joined, index, key.name, fitted) : joined;
}

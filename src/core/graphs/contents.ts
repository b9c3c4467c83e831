/** Which graphs a worksheet has, and which fits belong on each. The page's controls use this too. */
import { namesTyped } from '../expression/parse.ts';
import { sidesOf } from '../expression/sides.ts';
import { idOf, inPart, partOf, resolved, withoutPart, type Id, type Named } from '../notation/ids.ts';
import { isName, nameKey } from '../notation/names.ts';
import type { FitReport } from '../report/fits.ts';
import type { ColumnReport, PageReport } from '../report/report.ts';
import { trialsOf } from '../tables/trials.ts';
import { isDimensionless } from '../units/dimension.ts';
import { counts, type Unit } from '../units/unit.ts';
import type { Fit, FurtherSeries, Graph, GraphSeries, InPart, Worksheet } from '../worksheet/types.ts';

export type Plottable = Pick<
  ColumnReport,
  'id' | 'name' | 'unit' | 'values' | 'intervals' | 'table' | 'struck'
>;

export type Numbers = Pick<PageReport, 'columns' | 'fits' | 'groupings' | 'tables'>;

export const sameName = (a: string, b: string): boolean => nameKey(a) === nameKey(b);

/** Everything that can go on an axis: columns, results per row, and the left sides of fits. */
export function plottablesOf(report: Numbers): Plottable[] {
  const responses = report.fits.flatMap((fit) => (fit ? { ...fit.response, table: fit.table } : []));
  return [
    ...report.columns,
    ...responses.filter(
      ({ id }, at) => ![...report.columns, ...responses.slice(0, at)].some((each) => each.id === id),
    ),
  ];
}

function plottablesWith({ columns, fits }: Numbers, id: Id): Plottable[] {
  const found = columns.filter((each) => each.id === id);
  const fit = found.length ? undefined : fits.find((each) => each?.response.id === id);
  return fit ? [{ ...fit.response, table: fit.table }] : found;
}

/** What a name stands for in a part. A numeric key is in two tables, and `table` says which is wanted. */
export function plottable(
  report: Numbers,
  name: string,
  part?: string,
  table?: number,
): Plottable | undefined {
  const id = resolved(name, part, (wanted) => plottablesWith(report, wanted).length > 0);
  const found = plottablesWith(report, id);
  return found.find((each) => each.table === table) ?? found[0];
}

/** The numbers of something that is on an axis, in the rows of a table if it has them there. */
export function columnOf(report: Numbers, { id }: { id: Id }, table?: number): Plottable {
  const found = plottablesWith(report, id);
  return found.find((each) => each.table === table) ?? found[0];
}

/** A name as a part must write it. */
export const nameIn = (part: string | undefined, { id, name }: Named): string =>
  partOf(id) && partOf(id) !== part && !partOf(name) ? `${partOf(id)}.${name}` : name;

/** A fit to each group is its groups' fits. Any other is just itself. */
export const membersOf = <S>(fit: FitReport<S> | null | undefined): FitReport<S>[] =>
  (fit?.groups ?? [fit]).flatMap((member) => member ?? []);

export const seriesIn = ({ x, y, label, series = [] }: Graph): FurtherSeries[] => [
  { x, y, label },
  ...series,
];

/** Whether a fit, finished or not, is of y against x. One that names no column yet goes by its left side. */
export function isFitOf(
  { model, part }: Fit,
  { x, y, part: shownIn }: GraphSeries & InPart,
  report: Numbers,
): boolean {
  const idFor = (name: string, where: string | undefined) =>
    plottable(report, name, where)?.id ?? idOf(name, where);
  const { left, right } = sidesOf(model.includes('=') ? model : `${model}=`);
  if (idFor(left, part) !== idFor(y, shownIn)) return false;
  const ids = namesTyped(right).map((name) => idFor(name, part));
  const isPredictor = ({ id, fit }: ColumnReport) => fit === undefined && ids.includes(id);
  return ids.includes(idFor(x, shownIn)) || !report.columns.some(isPredictor);
}

/** The label whose rows a fit is confined to, which can be said in two ways. */
export const groupOf = ({ group, within }: Fit): Fit['group'] =>
  group ?? (within?.is === undefined ? undefined : { column: within.column, is: within.is });

const isOn = (graph: Graph, fit: Fit, report: Numbers): boolean =>
  !graph.kind && seriesIn(graph).some((series) => isFitOf(fit, { ...series, part: graph.part }, report));

/** The positions of the fits that belong on a graph. */
export const fitsOn = (graph: Graph, { fits = [] }: Worksheet, report: Numbers): number[] =>
  fits.flatMap((fit, index) => (isOn(graph, fit, report) ? index : []));

/** The label columns that put some rows of a column together. */
const groupersOf = (report: Numbers, column: Id): string[] =>
  report.groupings.flatMap(({ id, by, groups }) =>
    id === column && groups.length > 1 && groups.some(({ n }) => n > 1) ? by : [],
  );

/** What a table is shown as until something else is chosen: its first two columns, so that adding one changes nothing. */
function firstGraph(worksheet: Worksheet, report: Numbers, part: string | undefined): Graph | undefined {
  const { tables = [] } = worksheet;
  const table = tables.findIndex(
    (each, place) =>
      each.part === part && !each.each && report.columns.some((column) => column.table === place),
  );
  if (table < 0) return undefined;
  const trials = trialsOf(worksheet, table).flatMap(({ places }) => places);
  const holdsIntervals = (name: string) =>
    name.startsWith('u_') ||
    tables[table]?.columns.some(({ sources }) => sources?.some(({ column = '' }) => sameName(column, name)));
  const own = report.columns.filter(
    (each) =>
      each.table === table &&
      !each.isCopy &&
      each.part === part &&
      !trials.includes(each.index!) &&
      !holdsIntervals(each.name),
  );
  const measured = own.filter(({ index }) => index !== undefined).length + trialsOf(worksheet, table).length;
  const isLabelled = measured < 2 && report.groupings.some((each) => each.id === own[0]?.id && each.by);
  const shown = isLabelled ? own[0] : (own[1] ?? own[0]);
  if (!shown) return undefined;
  const y = shown.name;
  const [by] = groupersOf(report, shown.id);
  const labels = by ?? report.groupings.find((each) => each.id === shown.id && each.by)?.by;
  if (isLabelled) return { kind: 'bars', x: y, y, by: labels };
  return own.length < 2 ? { kind: 'histogram', x: y, y } : { x: own[0].name, y, ...(by && { by }) };
}

/** The worksheet's own graphs, then one for each fit that is on none. A table with neither gets a first one. */
export function graphsOf(worksheet: Worksheet, report: Numbers): Graph[] {
  const graphs = [...(worksheet.graphs ?? [])];
  report.fits.forEach((fit, index) => {
    const typed = worksheet.fits?.[index];
    if (!fit?.predictors.length || !typed || graphs.some((graph) => isOn(graph, typed, report))) return;
    const { part, each } = typed;
    const y = isName(withoutPart(fit.response.name)) ? nameIn(part, fit.response) : fit.response.name;
    const graph = { x: fit.predictors[0], y, ...inPart(part) };
    const by = each || groupOf(typed)?.column;
    // The report may be of an earlier model, which says nothing about where this one goes.
    if (isFitOf(typed, graph, report)) graphs.push(by ? { ...graph, by } : graph);
  });
  const firsts = [undefined, ...(worksheet.parts ?? []).map(({ name }) => name)].flatMap((part) => {
    const hasOne = graphs.some((graph) => graph.part === part && plottable(report, graph.y, part));
    const first = !hasOne && firstGraph(worksheet, report, part);
    return first ? { ...first, ...inPart(part) } : [];
  });
  return [...graphs, ...firsts];
}

export const isAngle = (unit: Unit): boolean => counts(unit, 'angle') && isDimensionless(unit.dimension);

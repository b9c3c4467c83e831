/** A graph's sets of markers, and the units of its axes. */
import { askIfBetween } from '../model/between-rows.ts';
import { atLevel, finestOf } from '../model/levels.ts';
import { must } from '../problems.ts';
import { rowsWhere } from '../program/program.ts';
import { seenAs, type Model, type Rows } from '../program/quantities.ts';
import type { SeriesReport } from '../report/graphs.ts';
import { describeColumn } from '../tables/columns.ts';
import { sameDimension } from '../units/dimension.ts';
import { readUnit } from '../units/read-unit.ts';
import type { Unit } from '../units/unit.ts';
import type { Graph } from '../worksheet/types.ts';
import { plottable, plottablesOf, sameName, seriesIn, type Numbers, type Plottable } from './contents.ts';

/** Past this many, no marker could be told from the next, and the rows are drawn as one series. */
const MOST_GROUPS = 30;

/** The rows under each label. Those with none make a group too. */
function groupsOf({ tables }: Model, table: Rows, by = ''): SeriesReport['group'][] {
  const { count, labels } = table;
  const keyed = tables.find(({ grouping }) => grouping?.of === table && sameName(grouping.key, by))?.grouping!
    .groups;
  const groups =
    labels.find(({ name }) => sameName(name, by))?.groups ??
    keyed?.map(({ label, rows }) => ({ label, rows })) ??
    [];
  if (groups.length === 0 || groups.length > MOST_GROUPS) return [undefined];
  if (groups.reduce((sum, { rows }) => sum + rows.length, 0) === count) return groups;
  const labelled = new Set(groups.flatMap(({ rows }) => rows));
  const rest = rowsWhere(count, (row) => !labelled.has(row));
  return rest.length ? [...groups, { label: '', rows: rest }] : groups;
}

/** Puts a column on an axis, which gains a unit if it has none of the column's kind. */
function onAxis(model: Model, { id, name, unit: text }: Plottable, axis: Unit[]): SeriesReport['x'] {
  const own = model.quantities.get(id)?.unit ?? must(readUnit(text));
  // A column with no unit may be a fraction or a percentage, so beside one in % or ° each keeps its own numbers.
  const isAlike = (other: Unit) => sameDimension(other.dimension, own.dimension) && !other.text === !own.text;
  const unit = axis.find(isAlike) ?? own;
  if (!axis.includes(unit)) axis.push(unit);
  // A rise in K beside a temperature in °C is no point on that scale, and keeps its number.
  const isRise = model.quantities.get(id)?.temperature === 'difference' || unit.text.startsWith('Δ');
  const offset = isRise ? 0 : (own.offset - unit.offset) / unit.factor;
  return { ...seenAs(model, { id, name }), unit: unit.text, factor: own.factor / unit.factor, offset };
}

/** A series' two columns in one table. A group's value is added to the report for each of its rows, if they need it. */
function paired(model: Model, report: Numbers, names: string[]): Plottable[] | undefined {
  const [x, y] = names.map((name) => plottable(report, name, model.view.part));
  if (!x || !y) return undefined;
  const tablesOf = ({ id }: Plottable) =>
    plottablesOf(report).flatMap((each) => (each.id === id ? each.table : []));
  const table =
    tablesOf(y).find((each) => tablesOf(x).includes(each)) ??
    finestOf([x, y].map((each) => model.tables[each.table]))?.index;
  if (table === undefined) return undefined;
  const pair = [x, y].map((each) => {
    const [known, quantity] = [plottable(report, each.id, undefined, table)!, model.quantities.get(each.id)];
    if (known.table === table || !quantity) return known;
    const column = describeColumn(
      model,
      atLevel(model, quantity, model.tables[table]),
      model.settings.method,
    );
    report.columns.push({ ...column, isCopy: true });
    return column;
  });
  return pair.every((each) => each.table === table) ? pair : undefined;
}

/** A series is left out while it lacks a column, or its two are in different tables. */
export function seriesOf(graph: Graph, model: Model, report: Numbers) {
  const units: Record<'x' | 'y', Unit[]> = { x: [], y: [] };
  const series = (graph.kind === 'histogram' ? [graph] : seriesIn(graph)).flatMap(
    (names, index): SeriesReport[] => {
      const [x, y] = paired(model, report, [graph.kind ? names.y : names.x, names.y]) ?? [];
      if (!x) return [];
      askIfBetween(
        model,
        [x, y].map(({ id }) => ({ between: model.quantities.get(id)?.between, ids: [id] })),
      );
      const common = { index, table: y.table, x: onAxis(model, x, units.x), y: onAxis(model, y, units.y) };
      return groupsOf(model, model.tables[y.table], graph.kind ? undefined : graph.by).map((group) => ({
        ...common,
        ...(group && { group }),
      }));
    },
  );
  return { series, units };
}

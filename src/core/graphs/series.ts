/** A graph's sets of markers, and the units of its axes. */
import { askIfBetween } from '../model/between-rows.ts';
import { atLevel, finestOf } from '../model/levels.ts';
import { numberInput } from '../notation/format.ts';
import { withoutPart } from '../notation/ids.ts';
import { must } from '../problems.ts';
import { rowsWhere } from '../program/program.ts';
import { seenAs, type LabelGroup, type Model, type Rows } from '../program/quantities.ts';
import type { SeriesReport } from '../report/graphs.ts';
import { describeColumn } from '../tables/columns.ts';
import { sameDimension } from '../units/dimension.ts';
import { readUnit } from '../units/read-unit.ts';
import type { Unit } from '../units/unit.ts';
import type { Decimal, FurtherSeries, Graph } from '../worksheet/types.ts';
import {
  columnOf,
  plottable,
  plottablesOf,
  sameName,
  seriesIn,
  type Numbers,
  type Plottable,
} from './contents.ts';

/** Past this many, no marker could be told from the next, and the rows are drawn as one series. */
const MOST_GROUPS = 30;

/** The rows that share each value of a column of numbers. */
function rowsByValue({ values }: Plottable, decimal: Decimal | undefined): LabelGroup[] {
  const groups = new Map<number, LabelGroup>();
  values.forEach((value, row) => {
    if (!groups.has(value) && Number.isFinite(value) && groups.size <= MOST_GROUPS)
      groups.set(value, { label: numberInput(value, 10, decimal), rows: [] });
    groups.get(value)?.rows.push(row);
  });
  return [...groups.values()];
}

/** The rows under each label or key. Those with none make a group too. */
function groupsOf(model: Model, report: Numbers, table: Rows, by = ''): SeriesReport['group'][] {
  const { count, labels, index } = table;
  const isNamed = (name: string) => sameName(name, withoutPart(by));
  const keyed = model.tables.find(({ grouping }) => grouping?.of === table && isNamed(grouping.key));
  const numbers = by ? plottable(report, by, model.view.part, index) : undefined;
  const groups =
    keyed?.grouping!.groups.map(({ label, rows }) => ({ label, rows })) ??
    labels.find(({ name }) => isNamed(name))?.groups ??
    (numbers?.table === index ? rowsByValue(numbers, model.settings.decimal) : []);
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
    const [known, quantity] = [columnOf(report, each, table), model.quantities.get(each.id)];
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
export function seriesOf(graph: Graph, by: string | undefined, model: Model, report: Numbers) {
  const units: Record<'x' | 'y' | 'y2', Unit[]> = { x: [], y: [], y2: [] };
  const series = (graph.kind === 'histogram' ? [graph] : seriesIn(graph)).flatMap(
    (names: FurtherSeries, index): SeriesReport[] => {
      const [x, y] = paired(model, report, [graph.kind ? names.y : names.x, names.y]) ?? [];
      if (!x) return [];
      askIfBetween(
        model,
        [x, y].map(({ id }) => ({ between: model.quantities.get(id)?.between, ids: [id] })),
      );
      const isSecond = names.secondAxis && units.y.length > 0 && !graph.kind && !graph.polar;
      const common = {
        index,
        table: y.table,
        x: onAxis(model, x, units.x),
        y: onAxis(model, y, isSecond ? units.y2 : units.y),
        ...(isSecond && { isSecond }),
      };
      return groupsOf(model, report, model.tables[y.table], graph.kind ? undefined : by).map((group) => ({
        ...common,
        ...(group && { group }),
      }));
    },
  );
  return { series, units };
}

/** Controls for a graph's fields. The graph need not be stored in the worksheet yet. */
import { partOf, readUnit } from '../../core/doors/notation.ts';
import { Fault, type PageReport } from '../../core/doors/report.ts';
import {
  isAngle,
  nameIn,
  plottable,
  plottablesOf,
  type Graph,
  type PathTo,
  type Plottable,
} from '../../core/doors/worksheet.ts';
import { flatText } from '../../describe/charts/lettering.ts';
import { formulaText } from '../../describe/charts/names.ts';
import { setInGraph } from '../../state/graphs.ts';
import { currentWorksheet } from '../../state/sheet.ts';
import type { Snapshot } from '../../state/snapshot.ts';
import { Field, Select, type FieldProps } from '../fields/Field.tsx';

/** The graph that a control acts on, and its position. */
export interface Subject {
  place: number;
  graph: Graph;
  report: PageReport;
}

/** A report that is on show, with the worksheet that it is of. */
export interface Shown {
  report?: PageReport;
  worksheet?: Snapshot;
}

/** `path` is within the graph. */
export function GraphField({
  place,
  path,
  ...rest
}: Omit<FieldProps, 'path'> & { place: number; path: PathTo<string, Graph> }) {
  const whole = `graphs.${place}.${path}` as const;
  return <Field path={whole} onType={(text) => setInGraph(place, path, text, whole)} {...rest} />;
}

/** What can go on a graph's axes, named as its part writes it. The other parts' columns come last. */
export function choicesOf({ report, graph: { part } }: Omit<Subject, 'place'>): Plottable[] {
  const isForeign = ({ id }: Plottable) => Number(partOf(id) !== part);
  return plottablesOf(report)
    .map((each) => ({ ...each, name: nameIn(part, each) }))
    .filter(({ id, name }) => plottable(report, name, part)?.id === id)
    .toSorted((a, b) => isForeign(a) - isForeign(b));
}

interface ColumnProps extends Omit<Subject, 'place'> {
  label: string;
  value: string;
  onPick(name: string): void;
}

/** A column that has gone stays among the choices, so that the control tells the truth. */
export function ColumnSelect({ label, value, onPick, ...subject }: ColumnProps) {
  const names = new Set([...choicesOf(subject).map(({ name }) => name), value]);
  const textOf = (name: string) => flatText(formulaText(name, currentWorksheet(), subject.graph.part));
  const options = [...names].map((name) => [name, textOf(name)] as const);
  return <Select aria-label={label} value={value} options={options} onPick={onPick} />;
}

/** The columns that could split a graph's rows into groups: those of labels, and the keys of tables of groups. */
export function labelColumns({ report, graph }: Subject): string[] {
  const { id, table } = plottable(report, graph.y, graph.part) ?? {};
  const labels = report.groupings.flatMap((each) => (each.by && each.id === id ? each.by : []));
  const keys = report.tables.flatMap(({ groups }) =>
    groups && groups.of === table && !graph.kind ? groups.by : [],
  );
  return [...new Set([...labels, ...keys, ...(graph.by ? [graph.by] : [])])];
}

/** Whether a graph's x is an angle, so that it could be drawn around a centre. */
export function isAngular({ report, graph }: Subject): boolean {
  const unit = readUnit(plottable(report, graph.x, graph.part)?.unit);
  return !graph.kind && !(unit instanceof Fault) && isAngle(unit);
}

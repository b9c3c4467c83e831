import type { Aggregate, Tree } from '../expression/tree.ts';
import { idOf, partOf, type Id, type Named } from '../notation/ids.ts';
import type { StatedOdds } from '../notation/odds.ts';
import type { Notation } from '../notation/symbols.ts';
import { listOf, rowList, type Problem } from '../problems.ts';
import type { MeanReport } from '../report/repeats.ts';
import type { ReadingsReport } from '../report/report.ts';
import type { Unit } from '../units/unit.ts';
import type { Path } from '../worksheet/paths.ts';
import type { Decimal, Level, Method, Rounding, Shape, SourceKind, Spread } from '../worksheet/types.ts';
import type { Program, Slot, Step } from './program.ts';

export interface Settings {
  odds: StatedOdds;
  notation: Notation;
  method: Method;
  rounding: Rounding;
  decimal: Decimal | undefined;
  seed: number;
  spread: Spread;
  /** The unit of a result that asks for none: `as-measured` follows the measurements' own symbols and prefixes. */
  automaticUnits: 'plain' | 'as-measured';
  /** What holds while a question has no reply. `as-typed` asks before anything but the plainest reading is taken. */
  unanswered: 'as-typed' | 'likelier';
  /** `plain` takes every ± in a comparison as normal, whatever the method and however few the repeats. */
  comparisons: 'plain' | 'by-method';
}

/** One independent cause of error, whichever way it was stated. */
export interface ErrorSource {
  kind: SourceKind | 'fit';
  /** Its position among the sources as typed. */
  index: number;
  label: string;
  /** In SI. For a column's cells it is 1, and `perRow` holds each row's. */
  standard: number;
  perRow?: Float64Array;
  shape: Shape;
  dof: number;
  level: Level;
  /** Stated as outer limits, which the worst case takes in full. */
  isLimit: boolean;
  /** A reading error that the scatter of repeats already holds: it counts at zeroth order only. */
  superseded: boolean;
  /** How many readings it is the mean of, if more would shrink it. */
  meanOf?: number;
  /** Half the range of some repeats, which stands as it is at any odds. */
  halfRange?: true;
  /** Its standard uncertainty is also its interval, as √N is in a course that speaks of no odds. */
  isUnexpanded?: boolean;
  readings?: ReadingsReport;
  /** Sources whose size rests on one estimate of scatter have the same, and share its degrees of freedom. */
  pool?: object;
  /** For a fit to stated errors: the worst case over its rows, in standard uncertainties. */
  worstCase?: number;
}

/** A slot that errors enter by. A column has one for its cells, and one for each shared source. */
export interface Input extends Named {
  /** The group that it was fitted to or averaged over. The other groups' have the same identity. */
  group?: Group;
  /** For a reading that was given the scatter of the fits that it is read off. */
  calibrated?: { of: Input; floors: Floor[] };
  /** A `mean` carries the scatter of the repeats behind it, and a `deviation` what so few leave unknown of their s. */
  role: 'variable' | 'cells' | 'shared' | 'fitted' | 'mean' | 'deviation';
  slot: Slot;
  unit: Unit;
  sources: ErrorSource[];
  /** For reference data: where it was published. */
  citation?: string;
  /** For cells: the column's shared sources, each with its `perRow`. */
  shared?: ErrorSource[];
  /** For a fitted parameter: the inputs whose scatter it carries, and in which of their table's `rows`. */
  scatterOf?: Slot[];
  /** For a mean or a deviation. */
  repeats?: {
    /** The inputs behind its values. */
    cells: Slot[];
    /** Where they are, if it runs down a column. */
    rows?: Int32Array;
    table?: Rows;
    values: Float64Array;
    countAt(row: number): number;
  };
  /** For a shared error: the same for two that were typed alike. */
  statedAs?: string;
  rows?: Int32Array;
}

/** The least standard uncertainty of each element of a reading, and the source that stands for it. 0 where its own is enough. */
export interface Floor {
  sizes: Float64Array;
  source: ErrorSource;
}

/** Sources that move together. `factor × factorᵀ` is the correlation matrix of the members. */
export interface CorrelatedGroup {
  members: { input: Input; sources: ErrorSource[] }[];
  factor: number[][];
  /** Paired readings and fits have one; typed correlations take their members' smallest. */
  dof?: number;
  /** For a fit to stated errors: how each row at its limit moves the columns of `factor`. */
  rowLimits?: number[][];
}

/** Whatever a name in an equation stands for. */
export interface Quantity extends Named {
  slot: Slot;
  unit: Unit;
  /** The field that holds its unit, for fixes. */
  unitField?: Path;
  /** Set if it has a value for each row, or for each group. */
  table?: Rows;
  /** If it was worked out for each group: what that gave in each. */
  members?: (Quantity | undefined)[];
  /** For one group's value: all the groups', which a function of columns takes instead. */
  whole?: Quantity;
  /** Kelvin and Rankine can be `either`. */
  temperature?: 'point' | 'difference' | 'either';
  /** For a fitted parameter: the scale from whose zero the fit counted its temperatures. */
  zero?: Unit;
  /** For a fitted slope in kelvin: the 1000 of a fit against 1000/T. */
  reciprocalScale?: number;
  /** Whether it comes from a finished fit, or from a parameter or unknown that is still being sought. */
  found?: 'fitted' | 'parameter' | 'unknown';
  between?: Between;
  /** For reference data, which stands in a compiled tree under a name such as M(H2O). */
  isLookedUp?: boolean;
  definition?: Definition;
}

/** For what comes from `diff(y)/diff(x)`: the names in its x, and what to ask if it is set against them. */
export interface Between {
  along: Id[];
  question: Problem;
}

/** One call of a function of columns, so that a graph can mark it. All is in SI. */
export interface CurveCall {
  tree: Aggregate;
  /** The field of its equation, and the group that it was worked out in. */
  field: Path;
  view: View;
  table?: Rows;
  args: Pick<Quantity, 'slot' | 'table'>[];
  slot: Slot;
  /** For a place on a curve, whose x is `slot`: the rows that it lies at or between, and its height. */
  place?: { rows: Int32Array; y: number };
}

/** How a result follows from other names. For an implicit one, `tree` is the residual, equal to zero. */
interface Definition {
  equation: number;
  tree: Tree;
  implicit: boolean;
  /** The equation as it was read. */
  tex: string;
  /** What was taken to be meant, where that is not just what was typed: a sentence each. */
  readings?: string[];
  /** Every result of the system that it is solved in. */
  system?: Result[];
}

export type Result = Quantity & { definition: Definition };

/** The rows, from 0, that carry one label. */
export interface LabelGroup {
  label: string;
  rows: number[];
}

/** One row of a table of groups, and the rows of data that it stands for, as a table of their own. */
export interface Group extends LabelGroup {
  place: number;
  slice: Rows;
}

/** A table's rows: of data, of groups, or of one group's data. */
export interface Rows {
  /** Its position among the report's tables. A group's data has that of the table that it is in. */
  index: number;
  part?: string;
  count: number;
  struck: ReadonlySet<number>;
  /** Its label columns. */
  labels: { name: string; groups: LabelGroup[] }[];
  /** For a table of groups. `places` has each row of data's group, or −1. */
  grouping?: { of: Rows; key: string; unit: string; isNumeric: boolean; groups: Group[]; places: Int32Array };
  /** For one group's data: which rows of which table they are. */
  within?: { table: Rows; rows: Int32Array };
}

/** Whose names need no qualifying. */
interface View {
  part?: string;
  group?: Group;
}

/** What is known of a `mean(…)`. */
export interface MeanRecord {
  /** How it got its uncertainty, in a row if it has rows. */
  report(row: number): Omit<MeanReport, keyof Named> | undefined;
  owner: Named & Pick<Input, 'group'>;
  /** For a mean down a column: that column. */
  column?: Pick<Quantity, 'slot' | 'table'>;
  /** Where its scatter counts and holds stated errors: see model/beside-mean.ts. */
  holds?: {
    down?: Int32Array;
    rows: number;
    asDiffering: Slot;
    /** In each row: the stated errors' interval over the scatter's, or 0. */
    shares: number[];
    ownErrors(): Map<Input, (element: number) => boolean>;
    rowOf(input: Input, element: number): number;
  };
}

/** A worksheet, read and compiled. Each statement is compiled into a fork of it, which is kept or dropped whole. */
export interface Model {
  settings: Settings;
  view: View;
  program: Program;
  /** A name that is declared but faulty maps to undefined. */
  quantities: Map<Id, Quantity | undefined>;
  inputs: Map<Slot, Input>;
  groups: CorrelatedGroup[];
  /** The worksheet's tables, then the tables of groups that it has not typed. */
  tables: Rows[];
  /** Whether struck rows are worked out too, to be shown. Functions of columns still leave them out. */
  showsStruck: boolean;
  /** Whether any input is `calibrated`. */
  isCalibrated?: boolean;
  /** Every chemical formula in the worksheet, as typed. */
  formulas: string[];
  /** By the step that gives it, which its copies have too. */
  means: Map<Step, MeanRecord>;
  curveCalls: CurveCall[];
  /** The unit of each quantity that a logarithm or a fitted power took as a bare number, with its equation's field. */
  bareNumbers: { field: Path; unit: Unit }[];
  /** The row in which a fix can define a name: its own blank one, or a new one. Undefined if the name is taken. */
  rowFor(id: Id): number | undefined;
  problems: Problem[];
  /** In a fork: the problems from before it. */
  said?: readonly Problem[];
}

export const counted = (sources: readonly ErrorSource[]): ErrorSource[] =>
  sources.filter((source) => !source.superseded);

/** A copy to compile into. The model itself changes only if the copy is then `adopt`ed. */
export const fork = (model: Model, view = model.view): Model => ({
  ...model,
  view,
  program: model.program.fork(),
  quantities: new Map(model.quantities),
  inputs: new Map(model.inputs),
  groups: [...model.groups],
  means: new Map(model.means),
  curveCalls: [...model.curveCalls],
  bareNumbers: [...model.bareNumbers],
  problems: [],
  said: model.said ?? model.problems,
});

export function adopt(
  model: Model,
  { program, quantities, inputs, groups, means, curveCalls, bareNumbers, problems }: Model,
): void {
  Object.assign(model, { program, quantities, inputs, groups, means, curveCalls, bareNumbers });
  model.problems.push(...problems);
}

/** A name as it is written in the model's view: `f`, `B.f` for another part's, and `b[warm]` for another group's. */
export function seenAs(
  { view, quantities }: Model,
  { id, name, group }: Named & Pick<Input, 'group'>,
): Named {
  const part = partOf(id);
  const isHidden = !part && view.part !== undefined && quantities.has(idOf(id, view.part));
  const written = isHidden ? `${name} (whole lab)` : part && part !== view.part ? `${part}.${name}` : name;
  const label = group && group !== view.group ? `[${group.label}]` : '';
  return { id: (id + label) as Id, name: written + label };
}

/** Some rows by their positions in the table that they were typed in. */
export const inWholeTable = (table: Rows | undefined, rows: Int32Array): Int32Array =>
  table?.within ? rows.map((row) => table.within!.rows[row]) : rows;

/** `row 3`, or in a table of groups `the groups cold and warm`. */
export function rowsText(table: Rows | undefined, rows: readonly number[]): string {
  const { within, grouping } = table ?? {};
  if (within)
    return rowsText(
      within.table,
      rows.map((row) => within.rows[row]),
    );
  if (!grouping) return rowList(rows);
  return `the group${rows.length > 1 ? 's' : ''} ${listOf(rows.map((row) => grouping.groups[row].label))}`;
}

/** The worksheet, format 3. It holds what the user typed, as text; docs/format.md describes it. */

export const METHODS = ['constant-odds', 'worst-case', 'gum', 'bias-precision'] as const;
export const ROUNDINGS = ['auto', 'one', 'two', 'pdg'] as const;
export const COURSES = ['school', 'physics', 'chemistry', 'engineering', 'metrology'] as const;
export const SIGNS = ['Δ', 'δ', 'σ', 's', 'w', 'u', 'U'] as const;
export const WORKING_STYLES = ['derivatives', 'steps'] as const;
export const SHAPES = ['normal', 'rectangular', 'triangular', 'sinusoidal', 'arcsine'] as const;
export const LEVELS = ['zeroth', 'first', 'nth'] as const;
export const SOURCE_KINDS = ['interval', 'resolution', 'meter', 'readings', 'summary', 'count'] as const;
export const SPREADS = ['standard-error', 'half-range'] as const;
export const WEIGHTS = ['none', 'stated', 'counts', 'max-min'] as const;

export type Method = (typeof METHODS)[number];
export type Rounding = (typeof ROUNDINGS)[number];
export type Course = (typeof COURSES)[number];
export type Sign = (typeof SIGNS)[number];
export type WorkingStyle = (typeof WORKING_STYLES)[number];
export type Shape = (typeof SHAPES)[number];
export type Level = (typeof LEVELS)[number];
export type SourceKind = (typeof SOURCE_KINDS)[number];
export type Spread = (typeof SPREADS)[number];
export type Weights = (typeof WEIGHTS)[number];
export type Decimal = 'point' | 'comma';

export const DEFAULT_LEVELS: Record<SourceKind, Level> = {
  interval: 'nth',
  meter: 'nth',
  resolution: 'zeroth',
  readings: 'first',
  summary: 'first',
  count: 'first',
};

export interface Source {
  kind: SourceKind;
  label?: string;
  level?: Level;
  includesZeroth?: boolean;
  /** `interval`: the half-width, or in a table the `column` that holds one per row. */
  interval?: string;
  column?: string;
  odds?: string;
  distribution?: Shape;
  dof?: string;
  /** `resolution`: the scale's step. `meter`: what one digit is worth. */
  step?: string;
  /** `meter`: limits of % of reading + % of range + digits. */
  percentOfReading?: string;
  percentOfRange?: string;
  range?: string;
  digits?: string;
  /** `readings`, and the positions among them that the user has excluded. */
  readings?: string[];
  excluded?: number[];
  /** The reply to whether they are angles that were read across the zero of their scale. */
  wraps?: boolean;
  /** `summary`. */
  sd?: string;
  n?: string;
  of?: 'mean' | 'single';
  /** In a table: the same error in every row. */
  shared?: boolean;
}

/** The student's own words in the report, and what a handout asks them to write there. */
export interface Passage {
  text?: string;
  prompt?: string;
}

/** What is written at the start and at the end of the report, or of one of its parts. */
interface Passages {
  opening?: Passage;
  closing?: Passage;
}

interface WriteUp extends Passages {
  authors?: string;
  date?: string;
}

/** A part of a lab, which has names of its own. */
export interface Part extends Passages {
  /** A letter or a word: the A of `A.f`. */
  name: string;
  title?: string;
}

/** An item that names no part belongs to the whole lab. */
export interface InPart {
  part?: string;
}

export interface Variable extends InPart {
  name: string;
  /** What it is, in words: “mass of the flask”. */
  description?: string;
  value?: string;
  unit?: string;
  sources?: Source[];
}

/** Another value (in the result's unit unless it names one), or another `result` of the worksheet. */
export interface Comparison {
  label?: string;
  value?: string;
  interval?: string;
  odds?: string;
  result?: string;
}

interface Sweep {
  variable: string;
  from?: string;
  to?: string;
}

/** Which reading was meant, by question: `{ 'temperature:θ': 'rise' }`. */
export type Replies = Record<string, string>;

export interface Equation extends InPart {
  text: string;
  /** It is worked out once for each value of this column. */
  each?: string;
  replies?: Replies;
  unit?: string;
  /** With no `unit`, the result takes the one that a person would write. The page sets this on a new equation. */
  units?: 'everyday';
  solveFor?: string;
  guess?: string;
  target?: string;
  compare?: Comparison[];
  repeats?: string[];
  sweep?: Sweep;
  /** For a result per row: the row, from 1, that is worked as the sample. */
  row?: string;
  /** The table, from 0, at whose heading the page edits it. This changes no number. */
  table?: number;
}

export interface Correlation extends InPart {
  between: string[];
  /** A coefficient, or `from-readings`. */
  r: string;
}

export interface Column {
  name: string;
  description?: string;
  /** Its cells are text that names and groups the rows. */
  labels?: boolean;
  /** It is not the first of several trials or groups, nor another column's ±, whatever it looks like. This changes no number. */
  separate?: boolean;
  unit?: string;
  /** A cell that starts with `=` holds a formula of single values. */
  values: string[];
  sources?: Source[];
  /** For the formulas in its cells. */
  replies?: Replies;
}

export interface Table extends InPart {
  name?: string;
  /** Its columns have a value for each group of this column's rows, and its row i belongs to `keys[i]`. */
  each?: string;
  keys?: string[];
  columns: Column[];
  /** The rows that the user has struck out, from 0. */
  excluded?: number[];
  /** Rows whose relative uncertainty is above this percentage are flagged. */
  flagAbove?: string;
  /** What was done to a long capture to make these rows of it, as a sentence for the report. */
  reduction?: string;
}

interface Parameter {
  name: string;
  start?: string;
  unit?: string;
}

export interface Fit extends InPart {
  model: string;
  /** It is made once for each value of this column. */
  each?: string;
  parameters: Parameter[];
  weights?: Weights;
  /** Only the rows whose `column` lies from `from` to `to`, ends included, or whose label `is` this. */
  within?: { column: string; from?: string; to?: string; is?: string };
  /** Only one label's rows, for a fit whose `within` is a range. */
  group?: { column: string; is: string };
  replies?: Replies;
}

interface GraphAxis {
  label?: string;
  from?: string;
  to?: string;
  /** Zero is brought into view. */
  zero?: boolean;
}

/** Two columns plotted against each other, and their name in the legend. */
export interface GraphSeries {
  x: string;
  y: string;
  label?: string;
}

export interface FurtherSeries extends GraphSeries {
  /** Whether it is drawn against the second y axis. */
  secondAxis?: boolean;
}

/** A theory curve or a reference line, such as `f = 64/Re` or `Re = 2300`, over all of x or a part. */
export interface GraphCurve {
  text: string;
  label?: string;
  from?: string;
  to?: string;
  replies?: Replies;
}

export interface Graph extends GraphSeries, InPart {
  /** Points unless it says otherwise. Bars are the means of `y` in the groups of `by`; a histogram is of `y`. */
  kind?: 'bars' | 'histogram';
  /** The label column that splits the rows into groups. */
  by?: string;
  title?: string;
  logX?: boolean;
  logY?: boolean;
  /** Lines join each series' points, in the order of the rows. */
  joined?: boolean;
  xAxis?: GraphAxis;
  yAxis?: GraphAxis;
  /** The second y axis, on the right, which is never logarithmic. */
  y2Axis?: GraphAxis;
  /** x is an angle around a centre, and y the distance from it. */
  polar?: boolean;
  /** Those after the first. */
  series?: FurtherSeries[];
  curves?: GraphCurve[];
  binWidth?: string;
}

export const ASKED = ['value', 'both', 'equation'] as const;

/** Something for the student to fill in: a measurement's or column's `value`, `both` that and its ±, or a result's `equation`. */
export interface Ask {
  name: string;
  part: (typeof ASKED)[number];
  prompt?: string;
}

/** How a worksheet is handed out. Whatever it does not ask for is given. */
export interface Handout {
  asks: Ask[];
  /** The result that the lab is for. */
  result?: string;
  /** The results stay hidden until the student has tried their own. */
  holdBack?: boolean;
}

/** Marks a student's copy of a handout. */
interface Student {
  name?: string;
  partners?: string;
  /** The keys of the givens that are still locked. Until the first edit, whatever is not asked for is locked. */
  locked?: string[];
  /** The equations and the fits' models as they were handed out, if they were all given. */
  equations?: string[];
  models?: string[];
  /** The student's first try at a result that was held back. */
  attempt?: { value: string; interval: string };
  isRevealed?: boolean;
}

export interface Worksheet {
  /** It is written as 2 unless it has parts, groups or formulas in cells. */
  version: 2 | 3;
  /** A worksheet made in format 1 keeps that format's automatic units, and its means leave out the scatter. */
  defaults?: 1;
  title?: string;
  /** A few words for the reader, shown above the equations. */
  notes?: string;
  /** Gives the defaults of `odds`, `method`, `rounding`, `spread`, `symbol`, `working` and a fit's `weights`. */
  course?: Course;
  /** The letter for an interval. */
  symbol?: Sign;
  working?: WorkingStyle;
  odds?: string;
  method?: Method;
  rounding?: Rounding;
  spread?: Spread;
  decimal?: Decimal;
  seed?: number;
  parts?: Part[];
  variables: Variable[];
  equations: Equation[];
  correlations?: Correlation[];
  tables?: Table[];
  fits?: Fit[];
  graphs?: Graph[];
  writeUp?: WriteUp;
  handout?: Handout;
  student?: Student;
}

/** The lists whose items may name a part. */
export const IN_PARTS = ['variables', 'equations', 'correlations', 'tables', 'fits', 'graphs'] as const;

export const isBlank = (text: string | undefined): boolean => !text?.trim();

export const hasValue = (variable: Variable): boolean =>
  !isBlank(variable.value) || (variable.sources ?? []).some((source) => source.kind === 'readings');

export const isFormula = (cell: string): boolean =>
  cell.charCodeAt(0) <= 61 && cell.includes('=') && /^\s*=/.test(cell);

/** The rows of a column whose cells hold formulas. */
export function formulaRows({ labels, values }: Column): number[] {
  const rows: number[] = [];
  if (!labels) for (let row = 0; row < values.length; row++) if (isFormula(values[row])) rows.push(row);
  return rows;
}

/** A row that the page made for a name, with nothing typed in it yet. */
export const isUntouched = (variable: Variable): boolean =>
  Object.keys(variable).every((key) => key === 'name' || key === 'part');

import * as v from 'valibot';
import {
  ASKED,
  COURSES,
  LEVELS,
  METHODS,
  ROUNDINGS,
  SHAPES,
  SIGNS,
  SOURCE_KINDS,
  SPREADS,
  WEIGHTS,
  WORKING_STYLES,
  type Worksheet,
} from './types.ts';

// Scripts naturally write 9.81 for "9.81", so a number is taken wherever text is.
const text = v.pipe(v.union([v.string(), v.number()], 'text'), v.transform(String));
const maybeText = v.optional(text);
const flag = v.optional(v.boolean());
const oneOf = <const T extends readonly string[]>(options: T) => v.optional(v.picklist(options));

const isString = (cell: unknown) => typeof cell === 'string';
const isCell = (cell: unknown) => isString(cell) || typeof cell === 'number' || cell === null;

// One pass with no copy: a schema per cell would cost more than the whole analysis of a large table.
const cells = v.pipe(
  v.custom<unknown[]>((list) => Array.isArray(list) && list.every(isCell), 'a list of text'),
  v.transform((list) => (list.every(isString) ? list : list.map((cell) => String(cell ?? '')))),
);

const listOf = <T extends v.ObjectEntries>(entries: T) => v.array(v.object(entries));

const sources = v.optional(
  listOf({
    kind: v.picklist(SOURCE_KINDS),
    label: maybeText,
    level: oneOf(LEVELS),
    includesZeroth: flag,
    wraps: flag,
    interval: maybeText,
    column: maybeText,
    odds: maybeText,
    distribution: oneOf(SHAPES),
    dof: maybeText,
    step: maybeText,
    percentOfReading: maybeText,
    percentOfRange: maybeText,
    range: maybeText,
    digits: maybeText,
    readings: v.optional(cells),
    excluded: v.optional(v.array(v.number())),
    sd: maybeText,
    n: maybeText,
    of: oneOf(['mean', 'single']),
    shared: flag,
  }),
);

const replies = v.optional(v.record(v.string(), text));
const part = maybeText;
const each = maybeText;

const equations = listOf({
  text,
  part,
  each,
  replies,
  unit: maybeText,
  units: v.optional(v.literal('everyday')),
  solveFor: maybeText,
  guess: maybeText,
  target: maybeText,
  compare: v.optional(
    listOf({ label: maybeText, value: maybeText, interval: maybeText, odds: maybeText, result: maybeText }),
  ),
  repeats: v.optional(cells),
  sweep: v.optional(v.object({ variable: text, from: maybeText, to: maybeText })),
  row: maybeText,
  table: v.optional(v.number()),
});

const tables = listOf({
  name: maybeText,
  part,
  each,
  keys: v.optional(cells),
  columns: listOf({
    name: text,
    description: maybeText,
    labels: flag,
    separate: flag,
    unit: maybeText,
    values: cells,
    sources,
    replies,
  }),
  excluded: v.optional(v.array(v.number())),
  flagAbove: maybeText,
  reduction: maybeText,
});

const fits = listOf({
  model: text,
  part,
  each,
  parameters: listOf({ name: text, start: maybeText, unit: maybeText }),
  weights: oneOf(WEIGHTS),
  within: v.optional(v.object({ column: text, from: maybeText, to: maybeText, is: maybeText })),
  group: v.optional(v.object({ column: text, is: text })),
  replies,
});

const axis = v.optional(v.object({ label: maybeText, from: maybeText, to: maybeText, zero: flag }));
const series = { x: text, y: text, label: maybeText };

const graphs = listOf({
  ...series,
  part,
  kind: oneOf(['bars', 'histogram']),
  by: maybeText,
  title: maybeText,
  logX: flag,
  logY: flag,
  joined: flag,
  xAxis: axis,
  yAxis: axis,
  y2Axis: axis,
  polar: flag,
  series: v.optional(listOf({ ...series, secondAxis: flag })),
  curves: v.optional(listOf({ text, label: maybeText, from: maybeText, to: maybeText, replies })),
  binWidth: maybeText,
});

const passage = v.optional(v.object({ text: maybeText, prompt: maybeText }));
const passages = { opening: passage, closing: passage };

const handout = v.object({
  asks: listOf({ name: text, part: v.picklist(ASKED), prompt: maybeText }),
  result: maybeText,
  holdBack: flag,
});

const student = v.object({
  name: maybeText,
  partners: maybeText,
  locked: v.optional(v.array(text)),
  equations: v.optional(v.array(text)),
  models: v.optional(v.array(text)),
  attempt: v.optional(v.object({ value: text, interval: text })),
  isRevealed: flag,
});

export const worksheetSchema: v.GenericSchema<unknown, Worksheet> = v.object({
  version: v.picklist([2, 3]),
  defaults: v.optional(v.literal(1)),
  title: maybeText,
  notes: maybeText,
  course: oneOf(COURSES),
  symbol: oneOf(SIGNS),
  working: oneOf(WORKING_STYLES),
  odds: maybeText,
  method: oneOf(METHODS),
  rounding: oneOf(ROUNDINGS),
  spread: oneOf(SPREADS),
  decimal: oneOf(['point', 'comma']),
  seed: v.optional(v.pipe(v.number(), v.finite())),
  parts: v.optional(listOf({ name: text, title: maybeText, ...passages })),
  variables: v.optional(
    listOf({ name: text, part, description: maybeText, value: maybeText, unit: maybeText, sources }),
    () => [],
  ),
  equations: v.optional(equations, () => []),
  correlations: v.optional(listOf({ between: v.array(text), r: text, part })),
  tables: v.optional(tables),
  fits: v.optional(fits),
  graphs: v.optional(graphs),
  writeUp: v.optional(v.object({ authors: maybeText, date: maybeText, ...passages })),
  handout: v.optional(handout),
  student: v.optional(student),
});

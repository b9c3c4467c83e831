/** The notation for working on a table's columns: `mean(x)` and its kin, `x[1]` and `m[red]`. */
import { plainSigns } from '../notation/characters.ts';
import { nameKey } from '../notation/names.ts';
import type { Fix, Span } from '../problems.ts';

interface ColumnFunction {
  /** How to call it. Those from `optional` on may be left out. A statistic has none listed, and takes a column or several values. */
  parameters?: string[];
  optional?: number;
  example: string;
  about: string;
  /** As a textbook sets it, from its arguments as they stand and as factors. Otherwise it goes by its name. */
  tex?(args: string[], factors: string[]): string;
}

const d = (of: string) => `\\mathrm{d}${of}`;
const statistic = (example: string, about: string): ColumnFunction => ({ example, about });
const atExtreme = (word: string): ColumnFunction => ({
  parameters: ['y', 'x'],
  example: `arg${word}(y, x)`,
  about: `x where y is ${word === 'max' ? 'greatest' : 'least'}`,
  tex: ([y], [, x]) => `{\\left.${x}\\right|_{\\${word} ${y}}}`,
});
const turn = (word: string): ColumnFunction => ({
  parameters: ['y'],
  example: `t[${word}(y)]`,
  about: `the rows at the ${word}s of y`,
  tex: ([y]) => `\\text{${word}s of }${y}`,
});
const whole = (word: string, about: string, tex?: ColumnFunction['tex']): ColumnFunction => ({
  parameters: ['x'],
  example: `${word}(x)`,
  about,
  tex,
});

const TABLE = {
  mean: statistic('mean(x)', 'the mean, with its scatter'),
  wmean: statistic('wmean(x)', 'the mean, weighted by each ±'),
  stdev: statistic('stdev(x)', 'the standard deviation'),
  sem: statistic('sem(x)', 'the standard error of the mean'),
  median: statistic('median(x)', 'the middle value'),
  min: statistic('min(x)', 'the least value'),
  max: statistic('max(x)', 'the greatest value'),
  sum: statistic('sum(x)', 'the total'),
  count: statistic('count(x[x > 2])', 'how many values there are'),
  rms: {
    ...statistic('rms(x)', 'the root mean square'),
    tex: (args, [x]) => (args.length > 1 ? '' : `\\sqrt{\\left\\langle {${x}}^{2}\\right\\rangle}`),
  },
  diff: { parameters: ['column'], example: 'diff(x)', about: 'each row less the one before' },
  interp: { parameters: ['at', 'x', 'y'], example: 'interp(2.5, x, y)', about: 'the y at a given x' },
  trapz: {
    parameters: ['y', 'x'],
    example: 'trapz(y, x)',
    about: 'the area under y against x',
    tex: (_, [y, x]) => `{\\int ${y}\\,${d(x)}}`,
  },
  cumtrapz: {
    parameters: ['y', 'x'],
    example: 'cumtrapz(y, x)',
    about: 'the running integral of y against x',
    tex: (_, [y, x]) => `{\\int_{{${x}}_{1}}^{${x}} ${y}\\,${d(x)}}`,
  },
  cumsum: {
    parameters: ['y'],
    example: 'cumsum(y)',
    about: 'the running sum',
    tex: (_, [y]) => `{\\sum_{j \\le i} {${y}}_{j}}`,
  },
  deriv: {
    parameters: ['y', 'x', 'rows'],
    optional: 2,
    example: 'deriv(y, x)',
    about: 'the slope in each row; deriv(y, x, 5) is through five rows',
    tex: ([, , n], [y, x]) =>
      n ? `\\left.\\frac{${d(y)}}{${d(x)}}\\right|_{${n}\\text{ rows}}` : `\\frac{${d(y)}}{${d(x)}}`,
  },
  smooth: {
    parameters: ['y', 'rows'],
    example: 'smooth(y, 5)',
    about: 'the moving mean of five rows',
    tex: ([y, n]) => `{\\left\\langle ${y}\\right\\rangle_{${n}}}`,
  },
  argmax: atExtreme('max'),
  argmin: atExtreme('min'),
  crossing: {
    parameters: ['y', 'level', 'x', 'which'],
    optional: 3,
    example: 'crossing(y, 0.5, x)',
    about: 'x where y passes a level',
    tex: ([y, level, , k], [, , x]) =>
      `{\\left.${x}\\right|_{${y} = ${level}${k ? `\\text{, crossing }${k}` : ''}}}`,
  },
  peak: turn('peak'),
  trough: turn('trough'),
  unwrap: { parameters: ['angle'], example: 'unwrap(θ)', about: 'angles that carry on past a full turn' },
  if: {
    parameters: ['condition', 'a', 'b'],
    example: 'if(x > 0, a, b)',
    about: 'a where it holds, and otherwise b',
    tex: ([holds, a, b]) => `\\left(${a}\\text{ if }${holds}\\text{, else }${b}\\right)`,
  },
  round: whole('round', 'the nearest whole number'),
  floor: whole('floor', 'the whole number below', ([x]) => `\\left\\lfloor ${x}\\right\\rfloor`),
  ceil: whole('ceil', 'the whole number above', ([x]) => `\\left\\lceil ${x}\\right\\rceil`),
  sign: whole('sign', '−1, 0 or 1', ([x]) => `\\operatorname{sgn}\\left(${x}\\right)`),
  mod: {
    parameters: ['x', 'step'],
    example: 'mod(θ, 360)',
    about: 'what is left after whole steps',
    tex: (_, [x, step]) => `\\left(${x}\\;\\mathrm{mod}\\;${step}\\right)`,
  },
} satisfies Record<string, ColumnFunction>;

export type ColumnFunctionName = keyof typeof TABLE;

/** How each function of columns is written. model/column-functions.ts says how each is worked out. */
export const COLUMN_FUNCTIONS: Record<ColumnFunctionName, ColumnFunction> = TABLE;

export const isStatistic = (name: string): boolean =>
  Object.hasOwn(TABLE, name) && !COLUMN_FUNCTIONS[name as ColumnFunctionName].parameters;

/** The signs and words of a condition, with their TeX. */
export const RELATIONS = {
  '<': '<',
  '<=': '\\le',
  '>': '>',
  '>=': '\\ge',
  '==': '=',
  '!=': '\\ne',
  and: '\\text{ and }',
  or: '\\text{ or }',
};
export type Relation = keyof typeof RELATIONS;

const ALIASES = new Map([
  ['sd', 'stdev'],
  ['std', 'stdev'],
  ['stddev', 'stdev'],
  ['average', 'mean'],
  ['avg', 'mean'],
]);

/** The function that a typed word names, in any case and under its usual other spellings. */
export function findAggregate(word: string): ColumnFunctionName | undefined {
  const name = ALIASES.get(word.toLowerCase()) ?? word.toLowerCase();
  return Object.hasOwn(TABLE, name) ? (name as ColumnFunctionName) : undefined;
}

const KNOWN_AS: [RegExp, ...ColumnFunctionName[]][] = [
  [/^(?:area|auc|integra(?:l|te)|trap[a-z]*|quad|simpsons?)$/i, 'trapz', 'cumtrapz'],
  [/^(?:interp[a-z\d]+|[vh]?lookup|forecast)$/i, 'interp'],
  [/^(?:grad(?:ient)?|derivative|differentiate|ddx)$/i, 'deriv'],
  [/^(?:cum[a-z_]*|running[a-z_]*)$/i, 'cumsum', 'cumtrapz'],
  [/^(?:mov[a-z_]*|rolling[a-z_]*|smooth[a-z]+|savgol[a-z_]*)$/i, 'smooth'],
  [/^(?:find_?peaks?|peaks|maxima)$/i, 'peak'],
  [/^(?:idxmax|xmax|maxloc)$/i, 'argmax'],
  [/^(?:idxmin|xmin|minloc)$/i, 'argmin'],
  [/^(?:cross(?:es|ings)?|intersect(?:ion)?|zeros?)$/i, 'crossing'],
];

/** Our functions for one that another program has, at `span`. */
export const nearestFunctions = (word: string, span: Span): Fix[] =>
  KNOWN_AS.filter(([pattern]) => pattern.test(word)).flatMap(([, ...names]) =>
    names.map((name) => ({ label: `Use ${name}, ${TABLE[name].about.split(';')[0]}`, text: name, span })),
  );

/** These are functions whatever the user has defined, as they were in format 1. */
export const isReserved = (word: string): boolean => /^(?:mean|sum|trapz|interp)$/.test(word);

/** What the rest of the worksheet says about the words of an equation. */
export interface Vocabulary {
  /** The names that the user has defined, by key. */
  names: ReadonlyMap<string, 'single' | 'column' | 'labels' | 'result'>;
  /** Every label in a label column, by `labelKey`. */
  labels: ReadonlySet<string>;
}

/** Labels are told apart by neither capitals nor spacing, unless they are single letters. */
export function labelKey(label: string): string {
  const text = label.trim().replace(/\s+/g, ' ');
  return text.length > 1 ? text.toLowerCase() : text;
}

/**
 * Which rows of a column are meant: one or a range, from 1 or back from −1; those with a label, perhaps in a named
 * label column; or those where the selection's second argument holds.
 */
export type Selector =
  { row: number } | { from: number; to: number } | { label: string; by?: string } | { isCondition: true };

const POSITION = '([-−]?\\d+|last|end)?';
const POSITIONS = new RegExp(`^${POSITION}\\s*(:)?\\s*${POSITION}$`);
const positionOf = (typed: string | undefined, blank: number) =>
  typed === undefined ? blank : /\d/.test(typed) ? Number(plainSigns(typed)) : -1;

const SELECTOR = /^\[\s*(?:([^\]="“]+?)\s*=\s*)?(?:["“]((?:[^"”]|"")*)["”]|([^\]]*?))\s*\]/u;

/**
 * The selector at the start of `text`, which follows `name`. Square brackets also group, as in k[A]², so they
 * select only where they cannot mean that.
 */
export function readSelector(
  text: string,
  name: string,
  { names, labels }: Vocabulary,
): { selector: Selector; length: number } | undefined {
  const [typed, by, quoted, bare = ''] = SELECTOR.exec(text) ?? [];
  if (!typed || names.get(name) === 'single') return undefined;
  const { length } = typed;
  if (!by && /^\d+$/.test(bare)) return { selector: { row: Number(bare) }, length };
  const isLabel = quoted !== undefined || labels.has(labelKey(bare));
  const [, first, colon, last] = (!by && !isLabel && !names.has(bare) && POSITIONS.exec(bare)) || [];
  if (colon) return { selector: { from: positionOf(first, 1), to: positionOf(last, -1) }, length };
  if (first && !last) return { selector: { row: positionOf(first, 1) }, length };
  const isTest = by
    ? /[<>!≤≥]/.test(by) || /^(?:column|result)$/.test(names.get(nameKey(by)) ?? '')
    : /[<>≤≥≠]|^(?:peak|trough)\s*\(/.test(bare);
  if (isTest && quoted === undefined && (by || !isLabel)) return { selector: { isCondition: true }, length };
  const isMisspelt = labels.size > 0 && names.has(name) && /^\p{L}+$/u.test(bare) && !names.has(bare);
  if (!by && quoted === undefined && !labels.has(labelKey(bare)) && !isMisspelt) return undefined;
  return { selector: { label: quoted?.replaceAll('""', '"') ?? bare, ...(by && { by }) }, length };
}

/** `m[red]`, `m["3"]` or `m[colour = red]`: how an equation asks for a group's rows. */
export function groupText(column: string, label: string, by?: string): string {
  const typed = /^\p{L}[\p{L}\d_ ]*$/u.test(label) ? label : `"${label.replaceAll('"', '""')}"`;
  return `${column}[${by ? `${by} = ` : ''}${typed}]`;
}

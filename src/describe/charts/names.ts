/** How a graph names its columns and writes its formulas. */
import {
  findFunction,
  idOf,
  isName,
  nameTex,
  parseEquation,
  resolved,
  sidesOf,
  tokenize,
  toSuperscript,
  treeTex,
  unitText,
  type Token,
} from '../../core/doors/notation.ts';
import { capitalized, Fault, type FitReport, type Plotted } from '../../core/doors/report.ts';
import {
  seriesIn,
  type Column,
  type Equation,
  type Graph,
  type Worksheet,
} from '../../core/doors/worksheet.ts';
import { say, symbol, type Phrase } from '../phrase.ts';
import { lettered } from './lettering.ts';

/** A power, root, logarithm or reciprocal of one name. */
const OF_ONE_NAME =
  /^(?:(?:1\/)?(\S+?)(?:(?:\^|\*\*)\(?-?[\d./]+\)?|[⁻⁰-⁹¹²³]+)|1\/(\S+)|(?:sqrt|√|ln|log(?:10)?|sin|cos|tan)\(?(\S+?)\)?)$/u;

/** Where a name is defined, as a part sees it: by an equation, or as a typed column. */
function definitionOf(name: string, { equations, tables = [] }: Worksheet, part?: string) {
  const all = [
    ...equations.map((equation) => ({ id: idOf(sidesOf(equation.text).left, equation.part), equation })),
    ...tables.flatMap((table) =>
      table.columns.map((column) => ({ id: idOf(column.name, table.part), column })),
    ),
  ];
  const wanted = resolved(name, part, (id) => all.some((each) => each.id === id));
  return all.find(({ id }) => id === wanted) as { equation?: Equation; column?: Column } | undefined;
}

/** The formula of a column whose name does no more than spell it, as T2, T_sq, lnV and dx_dt do. */
function spelledBy(name: string, worksheet: Worksheet, part?: string): string | undefined {
  const formula = sidesOf(definitionOf(name, worksheet, part)?.equation?.text ?? '').right.replaceAll(
    ' ',
    '',
  );
  const [, y, x] = /^deriv\(([^,;()]+)[,;]([^,;()]+)/.exec(formula) ?? [];
  if (y && name === `d${y}_d${x}`) return `d${y}/d${x}`;
  const operand = OF_ONE_NAME.exec(formula)?.slice(1).find(Boolean);
  return operand && isName(operand) && name.includes(operand) ? formula : undefined;
}

const LONGEST_LABEL = 40;

/** The formula of a column that was typed at a heading with no name, and so was called y or y_2. */
function unnamedFormula(name: string, worksheet: Worksheet, part?: string): string | undefined {
  if (!/^y(?:_\d+)?$/.test(name)) return undefined;
  const { text, table } = definitionOf(name, worksheet, part)?.equation ?? {};
  const formula = table === undefined ? undefined : sidesOf(text!).right;
  // The mean of trials has the name of what was measured.
  return formula && formula.length <= LONGEST_LABEL && !formula.startsWith('mean(') ? formula : undefined;
}

const SIGNS = new Map(Object.entries({ '-': '−', sqrt: '√', pi: 'π' }));

/** A space is enough before a letter or a function, but not before a number or a word. */
const timesBefore = ({ kind, text }: Token) =>
  kind === 'number' ? '×' : /^[a-z]{3}/i.test(text) && !findFunction(text) ? '·' : ' ';

/** A formula as it would be written by hand, on one line. `nameOf` sets each name. */
function formulaPhrase(typed: string, nameOf: (name: string) => Phrase = symbol): Phrase {
  const text = typed
    .trim()
    .replace(/(?:\^|\*\*)(?:(-?\d+)(?![\d.,])|\((-?\d+)\))/g, (_, bare, bracketed) =>
      toSuperscript(Number(bare ?? bracketed)),
    );
  const tokens = tokenize(text);
  return tokens.flatMap(({ kind, text: word, span }, index): Phrase => {
    const gap = text.slice(tokens[index - 1]?.span[1] ?? 0, span[0]);
    const sign = word === '*' ? timesBefore(tokens[index + 1]) : SIGNS.get(word);
    const isSymbol = kind === 'name' && !findFunction(word);
    return [gap, ...(sign ? [sign] : isSymbol ? nameOf(word) : [text.slice(...span)])].filter(Boolean);
  });
}

/** A name on an axis: its symbol, or the formula that it spells. A fit's left side may be a formula itself. */
export function axisName(name: string, worksheet: Worksheet, part?: string): Phrase {
  const formula = isName(name)
    ? (spelledBy(name, worksheet, part) ?? unnamedFormula(name, worksheet, part))
    : name;
  return formula ? formulaPhrase(formula) : symbol(name);
}

/** A fit's model or a theory curve, in the names that its axes have. */
export const modelPhrase = (text: string, worksheet: Worksheet, part?: string): Phrase =>
  formulaPhrase(text, (name) =>
    unnamedFormula(name, worksheet, part) && sidesOf(text).left !== name
      ? say`(${axisName(name, worksheet, part)})`
      : axisName(name, worksheet, part),
  );

export const formulaText = (text: string, worksheet: Worksheet, part?: string): string =>
  lettered(modelPhrase(text, worksheet, part));

/** `Length of the rod, L (cm)`, or with several columns `x, y (m); v (m/s)`. */
export function axisLabel(columns: Plotted[], worksheet: Worksheet, part?: string): string {
  const names = new Set(columns.map(({ name }) => name));
  const described = names.size === 1 && definitionOf(columns[0].id, worksheet)?.column?.description?.trim();
  const parts = [...new Set(columns.map(({ unit }) => unit))].map((unit) => {
    const alike = new Set(columns.filter((each) => each.unit === unit).map(({ name }) => name));
    const listed = [...alike].map((name) => lettered(axisName(name, worksheet, part))).join(', ');
    return unit ? `${listed} (${unitText(unit)})` : listed;
  });
  return (described ? `${capitalized(described)}, ` : '') + parts.join('; ');
}

/** `x and y`: the columns on one axis. */
function namesOn(axis: 'x' | 'y', graph: Graph, worksheet: Worksheet): Phrase {
  const names = [
    ...new Set((graph.kind === 'histogram' ? [graph] : seriesIn(graph)).map((each) => each[axis])),
  ];
  return names.flatMap(
    (name, place) =>
      say`${place ? (place < names.length - 1 ? ', ' : ' and ') : ''}${axisName(name, worksheet, graph.part)}`,
  );
}

/** A graph's title, if none is typed. */
export function captionOf(graph: Graph, worksheet: Worksheet): Phrase {
  const y = namesOn('y', graph, worksheet);
  if (graph.kind === 'bars') return say`Mean ${y}${graph.by ? ` by ${graph.by}` : ''}`;
  if (graph.kind) return say`Histogram of ${y}`;
  return say`${y} against ${namesOn('x', graph, worksheet)}${graph.polar ? ', polar' : ''}`;
}

/** A fit's equation, with its columns named as the axes name them. */
export function modelTex(
  { tex, response, predictors, part }: FitReport<unknown>,
  worksheet: Worksheet,
): string {
  function texOf(formula: string | undefined) {
    const parsed = formula && parseEquation(`y=${formula}`, worksheet.decimal);
    return !parsed || parsed instanceof Fault ? undefined : treeTex(parsed.right);
  }
  const left = texOf(unnamedFormula(response.name, worksheet, part));
  return [response.name, ...predictors].reduce(
    (set, name) => {
      const [before, after] = [nameTex(name), texOf(spelledBy(name, worksheet, part))];
      // A power of it would need brackets, so there the name stays.
      return !after || set.includes(`${before}^`) ? set : set.replaceAll(before, () => `{${after}}`);
    },
    left ? tex.replace(nameTex(response.name), () => left) : tex,
  );
}

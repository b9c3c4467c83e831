/** Every place in a worksheet where a name is typed, other than where it is declared. */
import { labelKey, type Vocabulary } from '../expression/columns.ts';
import { parseEquation, parseFormula } from '../expression/parse.ts';
import { signIn } from '../expression/sides.ts';
import { tokenize } from '../expression/tokens.ts';
import { namesIn } from '../expression/tree.ts';
import { isJoined } from '../notation/names.ts';
import { Fault, type Span } from '../problems.ts';
import { passagePlaces, withLiveNames } from '../worksheet/passages.ts';
import { beside, valueAt, withValueAt, type Path } from '../worksheet/paths.ts';
import { formulaRows, type Decimal, type Replies, type Worksheet } from '../worksheet/types.ts';
import { FORMULA } from './bind.ts';
import type { Bindings } from './declarations.ts';

/** A field that mentions names, and the part that they are looked up in. */
export interface Site {
  field: Path;
  part: string | undefined;
  /** What only a column can stand in, such as a graph's axis. */
  isOfColumn?: boolean;
}

/** New words for a name, or undefined to leave it. */
export type Respell = (name: string, site: Site) => string | undefined;

/** Where names stand in a text, and what each is. Those of a text that does not parse are found word by word. */
function namesAt(text: string, vocabulary: Vocabulary, decimal: Decimal | undefined): [Span, string][] {
  const sign = signIn(text);
  const asEquation = parseEquation(text, decimal, vocabulary);
  const parsed =
    asEquation instanceof Fault && sign < 0
      ? parseFormula(text, 0, FORMULA, decimal, vocabulary)
      : asEquation;
  const tokens = tokenize(text, decimal, vocabulary.names);
  const isLabel = (at: number) =>
    /(?:\[|\[[^\]]*=)\s*["“]?$/.test(text.slice(0, tokens[at].span[0])) &&
    vocabulary.labels.has(labelKey(tokens[at].text));
  const words = tokens.flatMap(({ kind, text: word, span }, at): [Span, string][] =>
    kind === 'name' && !isLabel(at) ? [[span, word]] : [],
  );
  if (parsed instanceof Fault) return words;
  const inTrees = [parsed.left, parsed.right]
    .flatMap(namesIn)
    .flatMap(({ span, name }): [Span, string][] => (span ? [[span, name]] : []));
  // The column of `m[colour = red]` is in no tree.
  const isKey = ([start, end]: Span) => /\[\s*$/.test(text.slice(0, start)) && /^\s*=/.test(text.slice(end));
  const all = new Map(
    [...inTrees, ...words.filter(([span]) => isKey(span))].map((found) => [found[0][0], found]),
  );
  return [...all.values()].toSorted(([a], [b]) => a[0] - b[0]);
}

/** A text with its names respelt, and where each position in it has moved to. */
function inText(text: string, found: [Span, string][], respell: (name: string) => string | undefined) {
  const edits = found.flatMap(([[start, end], name]) => {
    const words = respell(name);
    if (words === undefined) return [];
    // A row of θ that is renamed 2θ is the 2θ that the equation already has.
    if (
      isJoined(words) &&
      (text.slice(0, end).endsWith(words) || text.startsWith(words, start)) &&
      words.includes(name)
    )
      return [];
    // 2x must not become 2e3, nor \pi\theta become \pia.
    const joinsLeft =
      (/[a-zA-Z]$/.test(text.slice(0, start)) && /[\\[]/.test(text[start])) ||
      (/^\d/.test(words) && /[\p{L}\d]$/u.test(text.slice(0, start))) ||
      (/\d$/.test(text.slice(0, start)) && /^[eE]\d/.test(words));
    const joinsRight = /[\]}]$/.test(text.slice(start, end)) && /^[\p{L}\d]|^\[\p{Lu}/u.test(text.slice(end));
    if (/^\d/.test(words) && /(?:\^|\*\*)\s*-?$/.test(text.slice(0, start)))
      return { start, end, words: `(${words})` };
    return { start, end, words: `${joinsLeft ? ' ' : ''}${words}${joinsRight ? ' ' : ''}` };
  });
  return {
    text: edits.reduceRight(
      (all, { start, end, words }) => all.slice(0, start) + words + all.slice(end),
      text,
    ),
    moved: (at: number) =>
      edits.reduce((to, { start, end, words }) => (end <= at ? to + words.length - (end - start) : to), at),
  };
}

/** What the items of a reply's key hold, where it is not names: see `keyOf`. Positions count from the end if negative. */
const NOT_NAMES: Record<string, { units?: number[] | 'all'; position?: number }> = {
  numbers: { units: 'all' },
  unit: { units: [1] },
  logarithm: { units: [-1] },
  number: { units: [-2], position: -1 },
  zero: { position: -1 },
};

function inKey(key: string, respelt: (text: string) => string, moved: (at: number) => number): string {
  const [, kind, about] = /^([^:]*):(.*)$/s.exec(key) ?? [];
  if (!kind) return key;
  const { units = [], position } = NOT_NAMES[kind] ?? {};
  const items = about.split(',').map((item, at, { length }) => {
    if (units === 'all' || units.includes(at) || units.includes(at - length)) return item;
    if (position === at - length) return item && String(moved(Number(item)));
    return respelt(item.replace(/(?<=\p{L})·(?=\p{L})/gu, '.')).replaceAll('.', '·');
  });
  return `${kind}:${items.join(',')}`;
}

/** The worksheet with its mentions respelt. Whatever does not change keeps its identity. */
export function withMentionsRespelt(
  worksheet: Worksheet,
  { vocabularyIn }: Bindings,
  respell: Respell,
): Worksheet {
  let result = worksheet;
  const set = (field: Path, value: unknown) => (result = withValueAt(result, field, value as never));
  const read = (text: string, site: Site) =>
    inText(text, namesAt(text, vocabularyIn(site.part), worksheet.decimal), (typed) => respell(typed, site));

  function formula(field: Path, part: string | undefined, isOfColumn = false) {
    const text = valueAt(worksheet, field) as string | undefined;
    const changed = text ? read(text, { field, part, isOfColumn }) : undefined;
    if (changed && changed.text !== text) set(field, changed.text);
    return changed;
  }
  function name(field: Path, part: string | undefined, isOfColumn = false) {
    const typed = valueAt(worksheet, field) as string | undefined;
    const words = typed && respell(typed.trim(), { field, part, isOfColumn });
    if (words) set(field, words);
  }
  function statement(field: Path, part: string | undefined) {
    const { moved } = formula(field, part) ?? {};
    const path = beside(field, 'replies');
    const replies = Object.entries((valueAt(worksheet, path) as Replies | undefined) ?? {});
    const keys = replies.map(([key]) =>
      inKey(key, (text) => read(text, { field, part }).text, moved ?? Number),
    );
    if (keys.some((key, at) => key !== replies[at][0]))
      set(path, Object.fromEntries(keys.map((key, at) => [key, replies[at][1]])));
  }

  const { equations, fits = [], tables = [], graphs = [], correlations = [], handout, student } = worksheet;
  equations.forEach(({ part, compare = [] }, index) => {
    const at = `equations.${index}` as const;
    statement(`${at}.text`, part);
    name(`${at}.solveFor`, part);
    name(`${at}.each`, part, true);
    name(`${at}.sweep.variable`, part);
    compare.forEach((_, place) => name(`${at}.compare.${place}.result`, part));
  });
  fits.forEach(({ part }, index) => {
    statement(`fits.${index}.model`, part);
    for (const key of ['each', 'within.column', 'group.column'] as const)
      name(`fits.${index}.${key}`, part, true);
  });
  tables.forEach(({ part, columns }, table) => {
    name(`tables.${table}.each`, part, true);
    columns.forEach((column, index) => {
      const at = `tables.${table}.columns.${index}` as const;
      column.sources?.forEach((_, place) => name(`${at}.sources.${place}.column`, part, true));
      for (const row of formulaRows(column)) statement(`${at}.values.${row}`, part);
    });
  });
  graphs.forEach(({ part, series = [], curves = [] }, index) => {
    const at = `graphs.${index}` as const;
    name(`${at}.by`, part, true);
    // An axis may be a fit's left side, such as ln(k).
    for (const owner of [at, ...series.map((_, place) => `${at}.series.${place}` as const)])
      for (const axis of ['x', 'y'] as const) formula(`${owner}.${axis}`, part, true);
    curves.forEach((_, place) => statement(`${at}.curves.${place}.text`, part));
  });
  correlations.forEach(({ part, between }, index) =>
    between.forEach((_, place) => name(`correlations.${index}.between.${place}`, part)),
  );
  for (const { path, part } of passagePlaces(worksheet)) {
    const [field, typed] = [`${path}.text` as const, valueAt(worksheet, path)?.text];
    const changed = typed && withLiveNames(typed, (live) => respell(live, { field, part }));
    if (changed !== typed) set(field, changed);
  }
  handout?.asks.forEach((_, index) => name(`handout.asks.${index}.name`, undefined, true));
  name('handout.result', undefined);
  student?.equations?.forEach((_, index) => formula(`student.equations.${index}`, equations[index]?.part));
  student?.models?.forEach((_, index) => formula(`student.models.${index}`, fits[index]?.part));
  return result;
}

/** What stands at the head of a table's columns, and the edits that are made there. */
import {
  freeName,
  idOf,
  inPart,
  isJoined,
  isName,
  nameKey,
  nameSpelling,
  namesTyped,
  readUnit,
  sidesOf,
  signIn,
  splitInterval,
} from '../core/doors/notation.ts';
import { Fault } from '../core/doors/report.ts';
import {
  isBlank,
  renamed,
  resolverFor,
  trialsOf,
  withValueAt,
  type Column,
  type Equation,
  type Fit,
  type Numbers,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { groupTableOf, keyOf, withTableTakenOut } from './groups.ts';
import { namesKnownIn, withWayGiven } from './presets.ts';
import { withTable } from './tables.ts';
import { trialName } from './trials.ts';

/** A typed column has one place; a calculated column has an equation; trials have several places and their mean. */
export interface Heading {
  name: string;
  places: number[];
  equation?: number;
}

/** The headings of the typed columns, in order. */
export function typedHeadings(worksheet: Worksheet, index: number): Heading[] {
  const groups = trialsOf(worksheet, index);
  return (worksheet.tables?.[index]?.columns ?? []).flatMap(({ name }, place): Heading | [] => {
    const trials = groups.find(({ places }) => places.includes(place));
    return trials ? (trials.places[0] === place ? trials : []) : { name, places: [place] };
  });
}

/** The name on the left of `T = t/20`. */
export function nameGiven(formula: string): string {
  const { left } = sidesOf(formula);
  return isName(left) ? left : '';
}

export type Typed = Pick<Column, 'name' | 'unit' | 'sources'> | { formula: string };

/** A formula that was given no name takes one that spells it, if it can. */
function named(formula: string, taken: ReadonlySet<string>): Typed {
  const name = nameSpelling(formula, (operand) => isName(operand) && taken.has(nameKey(operand)));
  return { formula: `${freeName(name ?? 'y', taken)} = ${formula}` };
}

/** What is typed at a heading: `L`, `L (cm)` or `L/cm ± 0.1` for a measured column, and else a formula of `taken` names. */
export function readHeading(typed: string, taken: ReadonlySet<string>): Typed {
  const text = typed.trim();
  const { left, right } = sidesOf(text);
  // T² = T^2 says no more than its right side.
  if (signIn(text) >= 0)
    return !left || (!isName(left) && nameSpelling(left, isName)) ? named(right, taken) : { formula: text };
  // sinθ and lnT lack only a space, but `cost` is a word.
  const [, word, operand] = /^(sin|cos|tan|ln)([^a-z_\s].*)$/.exec(text) ?? [];
  if (word && taken.has(nameKey(operand))) return named(`${word}(${operand})`, taken);
  const { rest, interval, unit: own } = splitInterval(text);
  const sources = (unit = '') =>
    interval && { sources: [{ kind: 'interval' as const, interval: interval(unit) }] };
  if (isName(rest)) return { name: rest, ...(own && { unit: own }), ...sources(own) };
  const names = namesTyped(rest);
  const [, name = '', ...units] = /^([^\s([/]+)\s*(?:\((.+)\)|\[(.+)\]|\/(.+))$/.exec(rest) ?? [];
  const unit = units.join('').trim();
  // With L taken, L/cm may be a formula, but L (cm) is meant for another column of that name.
  const isBracketedUnit = !units[2] && !(readUnit(unit) instanceof Fault) && !taken.has(nameKey(unit));
  if (isJoined(name) && !taken.has(nameKey(name)) && !(readUnit(unit) instanceof Fault))
    return { name, unit, ...sources(unit) };
  if (isName(name) && names[0] === nameKey(name) && (!taken.has(nameKey(name)) || isBracketedUnit))
    return { name, unit, ...sources(unit) };
  const isFormula =
    !/^[\p{L}\s]+$/u.test(text) || nameSpelling(text, isName) || names.length < text.split(/\s+/).length;
  return isFormula && names.some((each) => taken.has(each)) ? named(text, taken) : { name: text };
}

export const isUnused = ({ values, unit, sources = [] }: Column): boolean =>
  values.every(isBlank) && isBlank(unit) && sources.length === 0;

/** The headings with no ± that the instrument of the column at `place` may have measured too, as a burette does at both ends. */
export function measuredAlike(worksheet: Worksheet, index: number, place: number): Heading[] {
  const { columns } = worksheet.tables![index];
  const { unit, sources = [] } = columns[place] ?? {};
  // A shared error, once copied, would be two errors.
  if (isBlank(unit) || !sources.length || sources.some(({ shared, column }) => shared || column)) return [];
  return typedHeadings(worksheet, index).filter(
    ({ places: [first] }) => columns[first].unit === unit && !columns[first].sources?.length,
  );
}

/**
 * An equation at the head of a table. In a table of groups, one that uses the rows of the data is worked out for each
 * group. Any other sees all the groups, so that `k/mean(k)` compares them.
 */
export function atHeading(
  worksheet: Worksheet,
  index: number,
  equation: Equation,
  report?: Numbers,
): Equation {
  const { each, part } = worksheet.tables![index];
  const homed = { ...equation, table: index };
  const key = keyOf(worksheet, { each, part });
  if (!key) return homed;
  const resolve = resolverFor(worksheet);
  const data = worksheet.tables![key.table];
  const perRow = [
    ...data.columns.flatMap((column) => (column === key.column ? [] : idOf(column.name, data.part))),
    ...(report?.columns ?? []).flatMap((column) =>
      column.table === key.table && column.index === undefined && !column.isCopy ? column.id : [],
    ),
  ];
  const usesRows = namesTyped(sidesOf(equation.text).right).some((name) =>
    perRow.includes(resolve(name, equation.part)),
  );
  return withValueAt(homed, 'each', usesRows ? each : undefined);
}

/** Adds a calculated column. It takes over from the column at `replacing`, and from an unused one of its name. */
export function withFormula(
  before: Worksheet,
  index: number,
  text: string,
  replacing?: number,
  report?: Numbers,
): Worksheet {
  const { part, each } = before.tables![index];
  const name = nameKey(nameGiven(text));
  // b = 2 b_0 names a column, but b = 4 pi^2 / g says what a fit's b is.
  const isDefinition = namesTyped(sidesOf(text).right).every(
    (used) => used !== name && namesKnownIn(before, part).has(used),
  );
  const worksheet = isDefinition ? withWayGiven(before, [name], part) : before;
  const { columns } = worksheet.tables![index];
  const kept = columns.filter(
    (column, place) => place !== replacing && !(nameKey(column.name) === name && isUnused(column)),
  );
  return {
    ...withValueAt(worksheet, `tables.${index}.columns`, kept.length || each ? kept : columns),
    equations: [...worksheet.equations, atHeading(worksheet, index, { text, ...inPart(part) }, report)],
  };
}

/** Renames a heading and every mention of it. Its trials follow. */
export function withHeadingRenamed(
  worksheet: Worksheet,
  index: number,
  { places, equation }: Heading,
  to: string,
  taken: ReadonlySet<string>,
): Worksheet {
  return places.reduce(
    (result, place, step) =>
      renamed(
        result,
        `tables.${index}.columns.${place}.name`,
        places.length > 1 ? trialName(to, step, taken) : to,
      ),
    equation === undefined ? worksheet : renamed(worksheet, `equations.${equation}.text`, to),
  );
}

/** Removes a table, with the equations that stand at its headings, its tables of groups, and all that is for each of those. */
export function withoutTable(given: Worksheet, index: number): Worksheet {
  const below = given.tables!.findLastIndex(
    (table, at) => at !== index && keyOf(given, table)?.table === index,
  );
  if (below >= 0) return withoutTable(withoutTable(given, below), below < index ? index - 1 : index);
  const isKept = (item: Equation | Fit) => groupTableOf(given, item) !== index;
  const worksheet = {
    ...given,
    equations: given.equations.filter(isKept),
    ...(given.fits && { fits: given.fits.filter(isKept) }),
  };
  const { fits, graphs } = withTable(worksheet, index, undefined);
  return { ...withTableTakenOut(worksheet, index), ...(fits && { fits }), ...(graphs && { graphs }) };
}

/** Removes a heading's columns and equation. A table of runs goes with its last typed column. */
export function withoutHeading(
  worksheet: Worksheet,
  index: number,
  { places, equation }: Heading,
): Worksheet {
  const table = worksheet.tables![index];
  const columns = table.columns.filter((_, place) => !places.includes(place));
  const rest = { ...worksheet, equations: worksheet.equations.filter((_, at) => at !== equation) };
  return columns.length || table.each
    ? withTable(rest, index, { ...table, columns })
    : withoutTable(rest, index);
}

/** Swaps a typed heading with the one before it. */
export function withHeadingMovedLeft(worksheet: Worksheet, index: number, { places }: Heading): Worksheet {
  const { columns } = worksheet.tables![index];
  const before = typedHeadings(worksheet, index).find((each) => each.places.includes(places[0] - 1))!;
  const swapped = [...places, ...before.places].map((place) => columns[place]);
  return withValueAt(
    worksheet,
    `tables.${index}.columns`,
    columns.toSpliced(before.places[0], swapped.length, ...swapped),
  );
}

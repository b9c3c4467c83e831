/** What stands at the head of a table's columns, and the edits that are made there. */
import {
  freeName,
  isJoined,
  isName,
  nameKey,
  nameSpelling,
  namesTyped,
  readUnit,
  sidesOf,
  splitInterval,
} from '../core/doors/notation.ts';
import { Fault } from '../core/doors/report.ts';
import {
  isBlank,
  renamed,
  trialsOf,
  withValueAt,
  type Column,
  type Worksheet,
} from '../core/doors/worksheet.ts';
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
  const [left, right] = text.split(/=(.*)/s).map((side) => side.trim());
  // T² = T^2 says no more than its right side.
  if (right !== undefined)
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

/** Adds a calculated column. It takes over from the column at `replacing`, and from an unused one of its name. */
export function withFormula(
  worksheet: Worksheet,
  index: number,
  text: string,
  replacing?: number,
): Worksheet {
  const { columns } = worksheet.tables![index];
  const kept = columns.filter(
    (column, place) =>
      place !== replacing && !(nameKey(column.name) === nameKey(nameGiven(text)) && isUnused(column)),
  );
  return {
    ...withValueAt(worksheet, `tables.${index}.columns`, kept.length ? kept : columns),
    equations: [...worksheet.equations, { text, table: index }],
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

/** Removes a table, with the equations that stand at its headings. */
export function withoutTable(worksheet: Worksheet, index: number): Worksheet {
  const equations = worksheet.equations
    .filter(({ table }) => table !== index)
    .map((each) =>
      each.table !== undefined && each.table > index ? { ...each, table: each.table - 1 } : each,
    );
  return withTable({ ...worksheet, equations }, index, undefined);
}

/** Removes a heading's columns and equation. A table goes with its last typed column. */
export function withoutHeading(
  worksheet: Worksheet,
  index: number,
  { places, equation }: Heading,
): Worksheet {
  const table = worksheet.tables![index];
  const columns = table.columns.filter((_, place) => !places.includes(place));
  const rest = { ...worksheet, equations: worksheet.equations.filter((_, at) => at !== equation) };
  return columns.length ? withTable(rest, index, { ...table, columns }) : withoutTable(rest, index);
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

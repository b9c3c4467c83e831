/** Which rows the Measurements list shows, and the edits that act on a whole row. */
import { idOf, inPart, namesTyped, partOf, withoutPart, writtenIn, type Id } from '../core/doors/notation.ts';
import type { PageReport } from '../core/doors/report.ts';
import {
  hasValue,
  isBlank,
  isUntouched,
  renamed,
  resolverFor,
  withValueAt,
  type InPart,
  type Variable,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { partOnShow, placesIn } from './shown-part.ts';

export interface Row {
  name: string;
  /** Its position among the variables. A new name's row is past the end until something is typed in it. */
  index: number;
  /** An `optional` name is a result so far, but may be a known value of a system. */
  role: 'needed' | 'solved' | 'optional' | 'unused';
}

const columnsOf = ({ tables = [] }: Worksheet): Id[] =>
  tables.flatMap(({ columns, part }) => columns.map(({ name }) => idOf(name, part)));

/** Every name that stands for something in a part, by key: its own, the whole lab's, and those such as `A.f`. */
export function definedNames(
  worksheet: Worksheet,
  report: Pick<PageReport, 'equations'> | undefined,
  part = partOnShow(worksheet),
): Set<string> {
  const declared = [
    ...worksheet.variables
      .filter((variable) => !isUntouched(variable))
      .map((each) => idOf(each.name, each.part)),
    ...columnsOf(worksheet),
    ...(worksheet.fits ?? []).flatMap((fit) => fit.parameters.map(({ name }) => idOf(name, fit.part))),
    ...(report?.equations ?? []).flatMap(({ gives }) => gives),
  ];
  return new Set(declared.flatMap((id) => [id, writtenIn(part, id)]));
}

const textsOf = ({ equations, fits = [] }: Worksheet) => [
  ...equations,
  ...fits.map(({ model, part }) => ({ text: model, part })),
];

/** The names that the equations and fits mention, by key. */
export const namesUsed = (worksheet: Worksheet): string[] =>
  textsOf(worksheet).flatMap(({ text }) => namesTyped(text));

/** What those names stand for. */
export function idsUsed(worksheet: Worksheet): Id[] {
  const resolve = resolverFor(worksheet);
  return textsOf(worksheet).flatMap(({ text, part }) => namesTyped(text).map((name) => resolve(name, part)));
}

/** A part's rows: one for each of its names that the equations need, and for each that has been filled in, needed or not. */
export function rowsOf(
  worksheet: Worksheet,
  report: PageReport | undefined,
  { part } = { part: partOnShow(worksheet) },
): Row[] {
  const statements = report ? [...report.equations, ...report.models] : [];
  const elsewhere = new Set([
    ...statements.flatMap(({ gives }) => gives),
    // A report that lags still uses a column's old name.
    ...(report?.columns ?? []).map(({ id }) => id),
    ...columnsOf(worksheet),
  ]);
  const curves = report?.graphs.flatMap((graph) => graph?.curves ?? []) ?? [];
  const needed = new Set(
    [...statements, ...curves].flatMap(({ needs }) => needs).filter((name) => !elsewhere.has(name)),
  );
  // The name that was left blank keeps its row, so that it can be given a value and another left blank.
  const solved = new Set(
    (report?.equations ?? []).flatMap(({ implicit, gives }, index) =>
      implicit && isBlank(worksheet.equations[index]?.solveFor) ? gives : [],
    ),
  );
  const optional = new Set(
    (report?.equations ?? []).flatMap(({ mayBeKnown, gives }) => (mayBeKnown ? gives : [])),
  );
  const roleOf = (key: Id) =>
    needed.has(key) ? 'needed' : optional.has(key) ? 'optional' : solved.has(key) ? 'solved' : 'unused';
  const own = placesIn(worksheet.variables, part).map((index): Row => {
    const { name } = worksheet.variables[index];
    return { name, index, role: report ? roleOf(idOf(name, part)) : 'needed' };
  });
  const present = new Set(own.map(({ name }) => idOf(name, part)));
  const added = [...new Set([...optional, ...needed, ...solved])]
    .filter((id) => partOf(id) === part && !present.has(id))
    .map((id, place): Row => ({
      name: withoutPart(id),
      index: worksheet.variables.length + place,
      role: roleOf(id),
    }));
  // A row with no value gives way to the equation, fit or column that has taken its name.
  const isSpare = (variable: Variable) =>
    isUntouched(variable) || (!hasValue(variable) && elsewhere.has(idOf(variable.name, part)));
  return [
    ...own.filter(({ role, index }) => role !== 'unused' || !isSpare(worksheet.variables[index])),
    ...added,
  ];
}

/** The worksheet with its new names' rows made real, all at once so that they keep their order. */
export function withRows(worksheet: Worksheet, rows: (Row & InPart)[]): Worksheet {
  const added = rows
    .filter(({ index }) => index >= worksheet.variables.length)
    .map(({ name, part }) => ({ name, ...inPart(part) }));
  return added.length ? { ...worksheet, variables: [...worksheet.variables, ...added] } : worksheet;
}

/** Makes `name` the unknown of an equation. Its own row goes, and the result's unit no longer applies. */
export function solvedFor(worksheet: Worksheet, equation: number, name: string): Worksheet {
  const { text, part, each } = worksheet.equations[equation];
  const variables = worksheet.variables.filter(
    (variable) => idOf(variable.name, variable.part) !== idOf(name, part),
  );
  return withValueAt({ ...worksheet, variables }, `equations.${equation}`, {
    text,
    solveFor: withoutPart(name),
    ...inPart(part),
    ...(each && { each }),
  });
}

/** Hands the row at `index` to a name that has no value yet, as when it was renamed in the equation. */
export function handedTo(worksheet: Worksheet, index: number, name: string): Worksheet {
  const { variables, ...rest } = renamed(worksheet, `variables.${index}.name`, name);
  const id = idOf(name, variables[index].part);
  return {
    ...rest,
    variables: variables.filter((each, at) => at === index || idOf(each.name, each.part) !== id),
  };
}

/** Turns a variable into a column of its part's first table, starting from its value or its readings. */
export function asColumn(worksheet: Worksheet, index: number): Worksheet {
  const { name, part, unit, value, sources = [] } = worksheet.variables[index];
  const { tables = [] } = worksheet;
  const table = placesIn(tables, part).find((at) => !tables[at].each) ?? tables.length;
  const readings = sources.find(({ kind }) => kind === 'readings');
  const values =
    readings?.readings?.filter((_, at) => !readings.excluded?.includes(at)) ??
    (isBlank(value) ? [] : [value!]);
  const column = {
    name,
    ...(unit && { unit }),
    values,
    sources: sources.filter((source) => source !== readings),
  };
  const kept =
    tables[table]?.columns.filter(
      (each) => each.values.some((cell) => !isBlank(cell)) || each.sources || each.unit,
    ) ?? [];
  return withValueAt(withValueAt(worksheet, `variables.${index}`, undefined), `tables.${table}.columns`, [
    ...kept,
    column,
  ]);
}

/**
 * The one pass that gives every name its meaning. Each name is first taken for its own part's. Once a part's
 * definitions are known, the names that it lacks and the whole lab has become the whole lab's.
 */
import type { Vocabulary } from '../expression/columns.ts';
import { asRows } from '../expression/inline-amounts.ts';
import { namesTyped, parseEquation, parseFormula, withNames } from '../expression/parse.ts';
import { namesIn } from '../expression/tree.ts';
import { idOf, partOf, withoutPart, type Id } from '../notation/ids.ts';
import { Fault, type Problem } from '../problems.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import { formulaRows, isBlank, isUntouched, type Worksheet } from '../worksheet/types.ts';
import type { Binding, Bindings, Statement } from './declarations.ts';
import { declare } from './declare.ts';
import { vocabulariesOf } from './vocabulary.ts';

/** Parses a statement, with every name taken for its own part's. */
function readStatement(
  statement: Omit<Statement, 'names' | 'gives'>,
  { decimal, variables }: Worksheet,
  vocabulary: Vocabulary,
  problems: Problem[],
): Statement {
  const { kind, text, field, part } = statement;
  const own = (name: string) => idOf(name, part);
  const read = { ...statement, gives: [] };
  if (isBlank(text)) return { ...read, names: [] };
  const parsed =
    kind === 'formula'
      ? parseFormula(text, text.indexOf('=') + 1, FORMULA, decimal, vocabulary)
      : parseEquation(text, decimal, vocabulary);
  if (parsed instanceof Fault) {
    const problem = parsed.at(field).toProblem();
    const known = new Set(vocabulary.names.keys());
    const rows = parsed.code === 'syntax' && kind !== 'formula' && asRows(statement, variables, known);
    problems.push(rows ? { ...problem, fixes: [rows] } : problem);
    // The symbols of an amount's unit are no names, and need no rows.
    const kept = namesTyped(rows ? rows.text : text, vocabulary);
    const names = namesTyped(text, vocabulary).filter((name) => kept.includes(name));
    return { ...read, names: [...new Set(names.map(own))] };
  }
  problems.push(...parsed.notes.map((each) => ({ ...each, field })));
  const sides = kind === 'formula' ? [parsed.right] : [parsed.left, parsed.right];
  return {
    ...read,
    parsed: part ? withNames(parsed, (name) => (name === FORMULA ? name : own(name))) : parsed,
    names: [...new Set(sides.flatMap(namesIn).map(({ name }) => own(name)))],
    gives: kind === 'formula' ? [FORMULA] : [],
  };
}

/** The result of a formula that has no left side. Nobody can type it. */
export const FORMULA = '=' as Id;

function readStatements(worksheet: Worksheet, vocabularyIn: Bindings['vocabularyIn'], problems: Problem[]) {
  const read = (statement: Omit<Statement, 'names' | 'gives'>) =>
    readStatement(statement, worksheet, vocabularyIn(statement.part), problems);
  const equations = worksheet.equations.map(({ text, replies, part, each }, index) =>
    read({ kind: 'equation', index, text, field: `equations.${index}.text`, replies, part, each }),
  );
  const fits = (worksheet.fits ?? []).map(({ model: text, replies, within, part, each }, index) => {
    const fit = read({ kind: 'fit', index, text, field: `fits.${index}.model`, replies, part, each });
    // The column that picks its rows may be calculated, and must then come first.
    const picker = [part, undefined]
      .map((owner) => idOf(within?.column ?? '', owner))
      .find((id) => isBlank(within?.is) && equations.some(({ names }) => names.includes(id)));
    return picker ? { ...fit, names: [...new Set([...fit.names, idOf(within!.column, part)])] } : fit;
  });
  const cells: Bindings['cells'] = new Map();
  let count = 0;
  worksheet.tables?.forEach(({ columns, part }, table) =>
    columns.forEach((column, place) => {
      const { name, values, replies } = column;
      const rows = formulaRows(column);
      if ((count += rows.length) > LIMITS.formulaCells)
        throw tooMany('cells that hold formulas', LIMITS.formulaCells);
      const formulas = rows.map((index) => {
        const field = `tables.${table}.columns.${place}.values.${index}` as const;
        return read({ kind: 'formula', index, text: values[index], field, replies, part });
      });
      if (formulas.length && !cells.has(idOf(name, part))) cells.set(idOf(name, part), formulas);
    }),
  );
  return { statements: [...equations, ...fits], cells };
}

/** It unwinds by throwing a Fault only for a worksheet that is past a limit. */
export function bind(worksheet: Worksheet, problems: Problem[] = []): Bindings {
  const vocabularyIn = vocabulariesOf(worksheet);
  const { statements, cells } = readStatements(worksheet, vocabularyIn, problems);
  const all = [...statements, ...[...cells.values()].flat()];
  const rows = new Map(worksheet.variables.map(({ name, part }, index) => [idOf(name, part), index]));
  const [names, clashing] = [new Map<Id, Binding>(), new Set<Id>()];

  // A part means a name for its own if it has begun to fill in its row, or if `A.f` is used beside the lab's result f.
  const asked = new Set(all.flatMap((each) => each.names.filter((id) => partOf(id) !== each.part)));
  const isKept = (id: Id) =>
    names.has(id) ||
    (rows.has(id) && !isUntouched(worksheet.variables[rows.get(id)!])) ||
    (asked.has(id) && names.get(idOf(withoutPart(id)))?.kind === 'result');
  const outerOf = (id: Id): Id | undefined => {
    const outer = idOf(withoutPart(id));
    if (outer === id || isKept(id)) return undefined;
    return names.has(outer) || isKept(outer) || (outer === 'e' && !rows.has(id)) ? outer : undefined;
  };
  const resolve = (name: string, part: string | undefined) => {
    const own = idOf(name, part);
    return (partOf(name) === undefined && outerOf(own)) || own;
  };

  for (const part of [undefined, ...(worksheet.parts ?? []).map(({ name }) => name)]) {
    const own = all.filter((statement) => statement.part === part);
    declare(worksheet, part, own, { names, rows, clashing, outerOf }, problems);
    if (part === undefined) continue;
    const rebound = (id: Id) => (partOf(id) === part && outerOf(id)) || id;
    for (const statement of own) {
      statement.names = statement.names.map(rebound);
      statement.parsed &&= withNames(statement.parsed, rebound);
    }
  }
  return { statements, cells, names, rows, clashing, resolve, vocabularyIn };
}

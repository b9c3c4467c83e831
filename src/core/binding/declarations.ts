/** What a worksheet declares: its statements, and what each name stands for. */
import type { Vocabulary } from '../expression/columns.ts';
import type { ParsedEquation } from '../expression/parse.ts';
import { mentions, namesIn } from '../expression/tree.ts';
import { writtenIn, type Id } from '../notation/ids.ts';
import type { Span } from '../problems.ts';
import type { Unit } from '../units/unit.ts';
import type { Path, PathTo } from '../worksheet/paths.ts';
import type { Column, Replies, Variable } from '../worksheet/types.ts';

/** What a reading says that an equation's trees cannot. */
export interface Sense {
  /** The unit to show the result in. */
  unit?: Unit;
  /** What the result is, if it is a temperature. */
  role?: 'point' | 'difference';
  /** The scale from whose zero its temperatures are counted, where that matters: K, °C or °F. */
  zero?: Unit;
}

/** An equation, a fit or the formula in a cell, parsed, with what it needs and gives. */
export interface Statement {
  kind: 'equation' | 'fit' | 'formula';
  /** Its position in its list. For a cell, its row. */
  index: number;
  part?: string;
  /** The column for each of whose values it is worked out, as typed. */
  each?: string;
  text: string;
  field: Path;
  replies?: Replies;
  parsed?: ParsedEquation;
  sense?: Sense;
  /** Every name in it, in reading order. */
  names: Id[];
  /** The unknown of an equation, or the parameters of a fit. */
  gives: Id[];
  /** The equations that it is solved together with, itself included. Its unknown may stand only in the others. */
  system?: Statement[];
  /** Whether its result could as well be a known value of a system that is still being filled in. */
  mayBeKnown?: boolean;
}

/** Where a name is defined. */
export type Binding =
  | { kind: 'variable'; field: PathTo<Variable> }
  | { kind: 'column'; field: PathTo<Column> }
  | { kind: 'result' | 'parameter'; field: Path; statement: Statement };

export interface Bindings {
  /** The equations, then the fits. */
  statements: Statement[];
  /** The formulas in each column's cells. */
  cells: Map<Id, Statement[]>;
  names: Map<Id, Binding>;
  /** Each variable's position, whether or not it has a value yet. */
  rows: Map<Id, number>;
  /** Names declared twice, which nothing may use. */
  clashing: Set<Id>;
  /** What a name that is typed in a part stands for. */
  resolve(name: string, part: string | undefined): Id;
  vocabularyIn(part: string | undefined): Vocabulary;
}

export function giverOf({ names }: Pick<Bindings, 'names'>, id: Id): Statement | undefined {
  const binding = names.get(id);
  return binding && 'statement' in binding ? binding.statement : undefined;
}

/** An `e` that the user has not defined is the base of natural logarithms. */
export const isEuler = ({ names, rows }: Bindings, id: Id): boolean =>
  id === 'e' && !names.has(id) && !rows.has(id);

/** Where a name first stands in a statement that parsed. */
export const spanOf = ({ parsed }: Statement, id: Id): Span | undefined =>
  [parsed!.left, parsed!.right].flatMap(namesIn).find(({ name }) => name === id)?.span;

/** Whether the equation gives its unknown directly, as `y = …` does. */
export const isExplicit = ({ parsed, gives: [name] }: Statement): boolean =>
  [
    [parsed!.left, parsed!.right],
    [parsed!.right, parsed!.left],
  ].some(([side, other]) => side.kind === 'name' && side.name === name && !mentions(other, name));

/** Names as a statement's own part writes them, for a message. */
export const namesFor = ({ part }: Pick<Statement, 'part'>, ids: readonly Id[]): string[] =>
  ids.map((id) => writtenIn(part, id));

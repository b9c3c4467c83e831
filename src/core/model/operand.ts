import type { Aggregate, Tree } from '../expression/tree.ts';
import { idOf, type Id, type Named } from '../notation/ids.ts';
import { nameKey } from '../notation/names.ts';
import type { Fix, Problem, Span } from '../problems.ts';
import { dependencies, type Slot } from '../program/program.ts';
import type { Between, CurveCall, Model, Quantity, Rows } from '../program/quantities.ts';
import type { Unit, UnitPart } from '../units/unit.ts';
import type { Path } from '../worksheet/paths.ts';
import type { Replies } from '../worksheet/types.ts';

/** A compiled piece of an equation. */
export interface Operand {
  slot: Slot;
  /** The unit that its names' units multiply out to. The slot itself is in SI. */
  parts: readonly UnitPart[];
  /** The tree as typed, with the unit under a logarithm made explicit. */
  tree: Tree;
  /** Set when the piece is just a name. */
  quantity?: Quantity;
  table?: Rows;
  found?: Quantity['found'];
  between?: Between;
}

/** What one equation is compiled in. */
export interface Scope {
  model: Model;
  text: string;
  field: Path;
  replies?: Replies;
  lookUp(id: Id): Quantity | undefined;
  /** The names as they stand inside `mean` and its kin, where a fit must not move them. */
  outer?: Scope;
  /** For a result that is given directly: the result, and where its formula stands. */
  whole?: { result: Named; span?: Span };
  problems: Problem[];
}

export const typedText = (scope: Scope, tree: Tree): string =>
  tree.span ? scope.text.slice(...tree.span) : '';

export const placeOf = (
  scope: Scope,
  tree: Tree,
  fixes?: Fix[],
): { field: Path; span?: Span; fixes?: Fix[] } => ({
  field: scope.field,
  ...(tree.span && { span: tree.span }),
  ...(fixes && { fixes }),
});

export const isUncertain = ({ model }: Scope, { slot }: Operand): boolean =>
  dependencies([slot]).some((each) => model.inputs.get(each)?.sources.length);

export const inUnit = (unit: Unit): string => (unit.text ? `is in ${unit.text}` : 'has no unit');

/** A call of a function of columns, with its arguments compiled and brought to one table's rows. */
export interface ColumnCall {
  tree: Aggregate;
  args: Operand[];
  table?: Rows;
  scope: Scope;
}

export type Compiled = Pick<Operand, 'slot' | 'parts' | 'table'> & Pick<CurveCall, 'place'>;

/** The identity of something that has no name but its text, such as `mean(x)`. */
export const namedBy = ({ model }: Scope, text: string): Named => ({
  id: `${idOf('', model.view.part)}${nameKey(text)}` as Id,
  name: text,
});

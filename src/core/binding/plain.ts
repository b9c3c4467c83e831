import { nodesOf, type Tree } from '../expression/tree.ts';
import type { SourceKind, Worksheet } from '../worksheet/types.ts';
import { bind } from './bind.ts';

const PLAIN_SOURCES = new Set<SourceKind>(['interval', 'resolution', 'meter', 'count']);

/** Whether a worksheet is only single measurements and equations that are solved one at a time. See later.ts. */
export function isPlain(worksheet: Worksheet): boolean {
  const { variables, equations, tables, fits, graphs, correlations } = worksheet;
  if ([tables, fits, graphs, correlations].some((list) => list?.length)) return false;
  if (
    equations.some(
      ({ each, target, compare, repeats, sweep }) => each || target || compare || repeats || sweep,
    )
  )
    return false;
  if (variables.some(({ sources }) => sources?.some(({ kind, dof }) => dof || !PLAIN_SOURCES.has(kind))))
    return false;
  const isArithmetic = (side: Tree) =>
    nodesOf(side).every(({ kind }) => kind !== 'aggregate' && kind !== 'reference');
  return bind(worksheet).statements.every(
    ({ parsed, system }) => !system && (!parsed || [parsed.left, parsed.right].every(isArithmetic)),
  );
}

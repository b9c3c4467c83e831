/** What hangs on an open question: one about its own equation, row or column, or about anything that it uses. */
import { partOf, type Id } from '../notation/ids.ts';
import type { Problem } from '../problems.ts';
import { valueAt } from '../worksheet/paths.ts';
import type { Worksheet } from '../worksheet/types.ts';
import type { Binding, Bindings } from './declarations.ts';
import { reached } from './matching.ts';

const ownerOf = (field = '') => /^tables\.\d+\.columns\.\d+|^\w+\.\d+/.exec(field)?.[0];

/** What a name takes its value or its ± from. */
function needsOf(worksheet: Worksheet, { cells, resolve }: Bindings, id: Id, binding: Binding): Id[] {
  if ('statement' in binding)
    return (binding.statement.system ?? [binding.statement]).flatMap(({ names }) => names);
  const { sources = [] } = valueAt(worksheet, binding.field)!;
  return [
    ...(cells.get(id) ?? []).flatMap(({ names }) => names),
    ...sources.flatMap(({ column }) => (column ? resolve(column, partOf(id)) : [])),
  ];
}

export function provisionalNames(worksheet: Worksheet, bindings: Bindings, problems: Problem[]): Set<Id> {
  const open = new Set(
    problems
      .filter(({ question, severity }) => question && severity === 'warning')
      .map(({ field }) => ownerOf(field)),
  );
  if (open.size === 0) return new Set();
  const needs = [...bindings.names].map(([id, binding]) => ({
    id,
    binding,
    needs: needsOf(worksheet, bindings, id, binding),
  }));
  return reached(
    needs.flatMap(({ id, binding }) => (open.has(ownerOf(binding.field)) ? id : [])),
    (used) => needs.flatMap((each) => (each.needs.includes(used) ? each.id : [])),
  );
}

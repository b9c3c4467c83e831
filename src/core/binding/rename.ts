/** The one way to rename: it reaches every mention of the thing that is renamed, and nothing else. */
import { idOf, partOf, resolved, withoutPart } from '../notation/ids.ts';
import { valueAt, withValueAt, type PathTo } from '../worksheet/paths.ts';
import { IN_PARTS, isUntouched, type Column, type Variable, type Worksheet } from '../worksheet/types.ts';
import { bind } from './bind.ts';
import type { Bindings } from './declarations.ts';
import { withMentionsRespelt, type Site } from './mentions.ts';

/** Where a name is declared. A result's is the text of its equation. */
export type Declaration =
  | `${PathTo<Variable | Column>}.name`
  | `fits.${number}.parameters.${number}.name`
  | `equations.${number}.text`;

function partAt(worksheet: Worksheet, field: Declaration): string | undefined {
  const [list, index] = field.split('.');
  return worksheet[list as 'variables'][Number(index)].part;
}

/** Label columns and rows with no value yet have no binding, but can be mentioned all the same. */
export function resolverOf({ tables = [] }: Worksheet, bindings: Bindings): Bindings['resolve'] {
  const labels = new Set(
    tables.flatMap(({ columns, part }) =>
      columns.flatMap((each) => (each.labels ? idOf(each.name, part) : [])),
    ),
  );
  return (name, part) => {
    const id = bindings.resolve(name, part);
    const isOpen = id === idOf(name, part) && !bindings.names.has(id);
    return isOpen ? resolved(name, part, (each) => labels.has(each)) : id;
  };
}

/** What a name that is typed in a part stands for. */
export const resolverFor = (worksheet: Worksheet): Bindings['resolve'] =>
  resolverOf(worksheet, bind(worksheet));

/** The worksheet with the name at `field` changed to `to`. Whether `to` is free is for `namesInUse` to say. */
export function renamed(worksheet: Worksheet, field: Declaration, to: string): Worksheet {
  const bindings = bind(worksheet);
  const resolve = resolverOf(worksheet, bindings);
  const isResult = field.startsWith('equations.');
  const own = bindings.statements.find(
    (statement) => statement.field === (isResult ? field : field.replace(/parameters.*/, 'model')),
  );
  const part = partAt(worksheet, field);
  const id = isResult ? own!.gives[0] : idOf(valueAt(worksheet, field) ?? '', part);
  if (!id) return worksheet;

  // Of two things with one name, a mention goes with the one that it can only be.
  const isMine = ({ field: at, isOfColumn }: Site) =>
    !bindings.clashing.has(id) || (own ? at === own.field : isOfColumn && field.startsWith('tables.'));
  const changed = withMentionsRespelt(worksheet, bindings, (name, site) => {
    if (resolve(name, site.part) !== id || !isMine(site)) return undefined;
    return partOf(name) ? `${partOf(name)}.${to}` : to;
  });
  if (!isResult) return withValueAt(changed, field, to);
  const row = bindings.rows.get(id);
  return row === undefined || bindings.clashing.has(id)
    ? changed
    : withValueAt(changed, `variables.${row}.name`, to);
}

export function withPartRenamed(worksheet: Worksheet, from: string, to: string): Worksheet {
  const changed = withMentionsRespelt(worksheet, bind(worksheet), (name) =>
    partOf(name) === from ? `${to}.${withoutPart(name)}` : undefined,
  );
  const lists = IN_PARTS.flatMap((list) =>
    changed[list]
      ? [[list, changed[list].map((item) => (item.part === from ? { ...item, part: to } : item))]]
      : [],
  );
  const parts = changed.parts!.map((part) => (part.name === from ? { ...part, name: to } : part));
  return { ...changed, ...Object.fromEntries(lists), parts };
}

/**
 * The names that something new in a part cannot take without clashing, or changing what a mention means. For a name
 * that is to replace one of the whole lab's, `of` is that one, since the parts that use it must not hide it.
 */
export function namesInUse(worksheet: Worksheet, part?: string, of?: string): Set<string> {
  const { names, statements, cells } = bind(worksheet);
  const all = [...statements, ...[...cells.values()].flat()];
  const users = new Set([
    part,
    ...(part || !of ? [] : all.filter((each) => each.names.includes(idOf(of))).map((each) => each.part)),
  ]);
  const declared = [
    ...worksheet.variables
      .filter((variable) => !isUntouched(variable))
      .map((each) => idOf(each.name, each.part)),
    ...(worksheet.tables ?? []).flatMap((table) => table.columns.map(({ name }) => idOf(name, table.part))),
    ...names.keys(),
  ];
  // A part may take a name that the whole lab has, unless it uses the lab's.
  const borrowed = all.flatMap((each) =>
    part && each.part === part ? each.names.filter((id) => !partOf(id) && names.has(id)) : [],
  );
  return new Set([...declared.filter((id) => users.has(partOf(id))), ...borrowed].map(withoutPart));
}

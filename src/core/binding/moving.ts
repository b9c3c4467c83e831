/** Moves things from one part to another. Every mention is respelt so that it still means what it did. */
import { idOf, inPart, partOf, withoutPart, type Id } from '../notation/ids.ts';
import { IN_PARTS, type InPart, type Worksheet } from '../worksheet/types.ts';
import { bind } from './bind.ts';
import type { Bindings, Statement } from './declarations.ts';
import { withMentionsRespelt, type Site } from './mentions.ts';
import { resolverOf } from './rename.ts';

const statementsOf = ({ statements, cells }: Bindings): Statement[] => [
  ...statements,
  ...[...cells.values()].flat(),
];

/** The item that a field belongs to. A student's copy of an equation or a model goes with the original. */
function holderOf(worksheet: Worksheet, field: string): InPart | undefined {
  const [key, index] = field.replace('student.models', 'fits').replace('student.', '').split('.');
  const list = IN_PARTS.find((each) => each === key);
  return list && worksheet[list]?.[Number(index)];
}

/** What some items declare. */
function declaredBy(worksheet: Worksheet, { statements }: Bindings, items: ReadonlySet<InPart>): Set<Id> {
  const { variables, tables = [] } = worksheet;
  return new Set([
    ...variables.flatMap((each) => (items.has(each) ? idOf(each.name, each.part) : [])),
    ...tables.flatMap((each) =>
      items.has(each) ? each.columns.map(({ name }) => idOf(name, each.part)) : [],
    ),
    ...statements.flatMap(({ field, gives }) => (items.has(holderOf(worksheet, field)!) ? gives : [])),
  ]);
}

/** The worksheet with some of its items in the part `to`. Within them, `anew` stands for a name of that part's own. */
export function withMoved(
  worksheet: Worksheet,
  items: ReadonlySet<InPart>,
  to: string | undefined,
  anew?: Id,
): Worksheet {
  const bindings = bind(worksheet);
  const [resolve, moved] = [resolverOf(worksheet, bindings), declaredBy(worksheet, bindings, items)];
  function respell(name: string, site: Site) {
    const id = resolve(name, site.part);
    const isMoving = items.has(holderOf(worksheet, site.field)!);
    if (!moved.has(id) && (!isMoving || id === anew || !bindings.names.has(id))) return undefined;
    const [owner, where] = [moved.has(id) ? to : partOf(id), isMoving ? to : site.part];
    const words = owner && owner !== where ? `${owner}.${withoutPart(name)}` : withoutPart(name);
    return words === name ? undefined : words;
  }
  const respelt = withMentionsRespelt(worksheet, bindings, respell);
  const rehomed = ({ part: _part, ...item }: InPart) => ({ ...item, ...inPart(to) });
  const lists = IN_PARTS.filter((list) => worksheet[list]).map((list) => [
    list,
    respelt[list]!.map((item, index) => (items.has(worksheet[list]![index]) ? rehomed(item) : item)),
  ]);
  return { ...respelt, ...Object.fromEntries(lists) };
}

/** An equation, with the measurements and tables that nothing else uses, and the graphs of those. */
export function belongingsOf(worksheet: Worksheet, equation: number): Set<InPart> {
  const bindings = bind(worksheet);
  const own = bindings.statements[equation];
  const others = new Set(statementsOf(bindings).flatMap((each) => (each === own ? [] : each.names)));
  const isOwn = (ids: Id[]) => ids.some((id) => own.names.includes(id)) && !ids.some((id) => others.has(id));
  const { variables, equations, tables = [], graphs = [], correlations = [] } = worksheet;
  const tied = new Set(
    correlations.flatMap(({ between, part }) => between.map((name) => bindings.resolve(name, part))),
  );
  const items = new Set<InPart>(
    [
      equations[equation],
      ...variables.filter(({ name, part }) => isOwn([idOf(name, part)]) && !tied.has(idOf(name, part))),
      ...tables.filter(({ columns, part }) => isOwn(columns.map(({ name }) => idOf(name, part)))),
    ].filter(({ part }) => part === own.part),
  );
  const columns = declaredBy(worksheet, bindings, items);
  for (const graph of graphs) if (columns.has(idOf(graph.y, graph.part))) items.add(graph);
  return items;
}

/**
 * The first equation, fit or cell that would mean something else after a change: it would be solved for another name, or
 * a name in it that had a value would stand for another thing. `becomes` gives the identities that the change has moved.
 */
export function firstAltered(
  before: Worksheet,
  after: Worksheet,
  becomes = (id: Id): Id => id,
): Statement | undefined {
  const old = bind(before);
  const now = new Map(statementsOf(bind(after)).map((each) => [each.field, each]));
  return statementsOf(old).find(({ field, gives, names }) => {
    const next = now.get(field)!;
    return (
      gives.some((id) => !next.gives.includes(becomes(id))) ||
      names.some((id) => old.names.has(id) && !next.names.includes(becomes(id)))
    );
  });
}

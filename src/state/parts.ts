/** Edits to a lab's parts. */
import { freeName, idOf, nameKey, partOf, type Id } from '../core/doors/notation.ts';
import {
  belongingsOf,
  firstAltered,
  IN_PARTS,
  namesInUse,
  withMoved,
  withPartRenamed,
  withValueAt,
  type InPart,
  type Source,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { namesUsed } from './rows.ts';

const itemsIn = (worksheet: Worksheet, part: string | undefined): Set<InPart> =>
  new Set(IN_PARTS.flatMap((list): InPart[] => worksheet[list] ?? []).filter((item) => item.part === part));

/** Adds an empty part, at the end. Its letter is none that an equation still mentions from a part that was removed. */
export function withNewPart(worksheet: Worksheet): Worksheet {
  const { parts = [] } = worksheet;
  const taken = new Set([
    ...parts.map(({ name }) => name),
    ...namesUsed(worksheet).flatMap((name) => partOf(name) ?? []),
  ]);
  const name = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].find((letter) => !taken.has(letter)) ?? freeName('Z', taken);
  return { ...worksheet, parts: [...parts, { name }] };
}

export const lastPart = ({ parts }: Worksheet): string => parts!.at(-1)!.name;

/** All that belongs to the whole lab becomes a part. */
export function withWorkAsPart(worksheet: Worksheet): Worksheet {
  const grown = withNewPart(worksheet);
  return withMoved(grown, itemsIn(grown, undefined), lastPart(grown));
}

/** Moves an equation that clashes over the name `id` to a new part. On a worksheet with none, the rest becomes part A. */
export function withEquationApart(worksheet: Worksheet, equation: number, id: Id): Worksheet {
  const grown = withNewPart(worksheet.parts?.length ? worksheet : withWorkAsPart(worksheet));
  const clashing = idOf(id, grown.equations[equation].part);
  return withMoved(grown, belongingsOf(grown, equation), lastPart(grown), clashing);
}

/** Shares a part's measurement with every part. Returns why not, if that would change what something means. */
export function withVariableInLab(worksheet: Worksheet, index: number): Worksheet | string {
  const { name, part } = worksheet.variables[index];
  if (namesInUse(worksheet).has(nameKey(name)))
    return `The whole lab has its own ${name}. Rename one of them first.`;
  const { variables, ...rest } = withMoved(worksheet, new Set([worksheet.variables[index]]), undefined);
  // An empty row that the lab had for the name gives way.
  const moved = {
    ...rest,
    variables: variables
      .with(index, { ...variables[index], part: undefined })
      .filter((each, at) => at === index || idOf(each.name, each.part) !== idOf(name)),
  };
  const altered = firstAltered(worksheet, moved, (id) => (id === idOf(name, part) ? idOf(name) : id));
  if (!altered) return moved;
  return `${altered.part ? `Part ${altered.part}` : 'The whole lab'} has its own ${name}. Rename one of them first.`;
}

export function withPartShifted(worksheet: Worksheet, place: number, step: 1 | -1): Worksheet {
  const parts = worksheet.parts!;
  return { ...worksheet, parts: parts.with(place, parts[place + step]).with(place + step, parts[place]) };
}

/** The items that `isKept` picks, with each equation still at the heading of its table, once `offset` tables precede those. */
function only(worksheet: Worksheet, isKept: (item: InPart) => boolean, offset = 0): Worksheet {
  const lists = IN_PARTS.filter((list) => worksheet[list]).map((list) => [
    list,
    worksheet[list]!.filter(isKept),
  ]);
  const kept: Worksheet = { ...worksheet, ...Object.fromEntries(lists) };
  const equations = kept.equations.map(({ table, ...equation }) => {
    const place = kept.tables?.indexOf(worksheet.tables![table!]) ?? -1;
    return place < 0 ? equation : { ...equation, table: offset + place };
  });
  return { ...kept, equations };
}

/** What other parts take from it is left as typed, and then says what it lacks. */
export function withoutPartNamed(worksheet: Worksheet, name: string): Worksheet {
  const { parts, handout, ...rest } = only(worksheet, ({ part }) => part !== name);
  const others = parts!.filter((part) => part.name !== name);
  const asks = handout?.asks.filter((ask) => partOf(ask.name) !== name);
  const left = {
    ...rest,
    ...(others.length > 0 && { parts: others }),
    ...(handout && { handout: { ...handout, asks: asks! } }),
  };
  return partOf(handout?.result ?? '') === name ? withValueAt(left, 'handout.result', undefined) : left;
}

const withoutReadings = (sources: Source[]) =>
  sources.filter(({ kind }) => kind !== 'readings' && kind !== 'summary');

/** Names, units and each instrument's ± stay. */
function withoutData(worksheet: Worksheet): Worksheet {
  const { variables, equations, tables } = worksheet;
  return {
    ...worksheet,
    variables: variables.map(({ value: _value, sources, ...variable }) => ({
      ...variable,
      ...(sources && { sources: withoutReadings(sources) }),
    })),
    equations: equations.map(({ repeats: _repeats, row: _row, ...equation }) => equation),
    tables: tables?.map(({ excluded: _excluded, keys, columns, ...table }) => ({
      ...table,
      ...(keys && { keys: [] }),
      columns: columns.map((column) => ({ ...column, values: [] })),
    })),
  };
}

/** Adds a copy of a part, at the end. */
export function withPartCopied(worksheet: Worksheet, name: string, isWithData: boolean): Worksheet {
  const to = lastPart(withNewPart(worksheet));
  const whole = only(
    withPartRenamed(worksheet, name, to),
    ({ part }) => part === to,
    worksheet.tables?.length,
  );
  const copy = isWithData ? whole : withoutData(whole);
  const lists = IN_PARTS.filter((list) => worksheet[list]).map((list) => [
    list,
    [...worksheet[list]!, ...copy[list]!],
  ]);
  const parts = [...worksheet.parts!, whole.parts!.find((part) => part.name === to)!];
  return { ...worksheet, ...Object.fromEntries(lists), parts };
}

/** One part of a lab is on show at a time. The page lists what is in it, and whatever is added goes into it. */
import { namesTyped, partOf } from '../core/doors/notation.ts';
import { formulaRows, IN_PARTS, type InPart, type Worksheet } from '../core/doors/worksheet.ts';
import { useView } from './view.ts';

/** Undefined for the whole lab, which is also shown when the part that was chosen has gone. */
export const partOnShow = ({ parts }: Worksheet, chosen = useView.getState().part): string | undefined =>
  parts?.some(({ name }) => name === chosen) ? chosen : undefined;

/** The positions of a part's items in one of the worksheet's lists. */
export const placesIn = (items: readonly InPart[] | undefined, part: string | undefined): number[] =>
  (items ?? []).flatMap((item, index) => (item.part === part ? index : []));

/** The part that holds a field, such as `variables.2.unit`. */
export function partOfField(worksheet: Worksheet, field = ''): InPart | undefined {
  const [key, index] = field.split('.');
  const list = IN_PARTS.find((each) => each === key);
  const item = list && worksheet[list]?.[Number(index)];
  return item && { part: item.part };
}

/** The parts that a part's results can rest on, going by the names such as `A.f` in its text: itself, the whole lab, and those. */
export function partsBehind(
  part: string | undefined,
  { equations, fits = [], tables = [] }: Worksheet,
): (string | undefined)[] {
  const found = new Set([part, undefined]);
  for (const user of found) {
    const own = <Item extends InPart>(items: Item[]) => items.filter((item) => item.part === user);
    const texts = [
      ...own(equations).map(({ text }) => text),
      ...own(fits).map(({ model }) => model),
      ...own(tables).flatMap(({ columns }) =>
        columns.flatMap((column) => formulaRows(column).map((row) => column.values[row])),
      ),
    ];
    // The whole lab goes on from the parts, so what it takes is not behind any of them.
    if (user === part || user)
      for (const name of texts.flatMap((text) => namesTyped(text))) found.add(partOf(name));
  }
  return [...found];
}

function adopted(before: InPart[], after: InPart[], part: string): InPart[] {
  const [old, kept] = [new Set(before), new Set(after)];
  // An item of the whole lab that was changed, as by a renaming, is still the lab's.
  let changed = before.filter((item) => !('part' in item) && !kept.has(item)).length;
  return after.map((item) => ('part' in item || old.has(item) || changed-- > 0 ? item : { ...item, part }));
}

/**
 * Gives the part on show to each item that an edit has added without one. To add to the whole lab from within a
 * part, say `part: undefined`. An edit that changes the parts themselves is taken as it is.
 */
export function withAddedInPart(before: Worksheet, after: Worksheet): Worksheet {
  const part = partOnShow(before);
  if (!part || before.parts !== after.parts) return after;
  const lists = IN_PARTS.filter((list) => after[list] && after[list] !== before[list]);
  return {
    ...after,
    ...Object.fromEntries(lists.map((list) => [list, adopted(before[list] ?? [], after[list]!, part)])),
  };
}

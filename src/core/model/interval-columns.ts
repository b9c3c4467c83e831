/** A column headed δx beside an exact x is likely its ±, without which the results are too sure. */
import { idOf, type Id } from '../notation/ids.ts';
import { nameKey } from '../notation/names.ts';
import { warning, type Fix, type Problem } from '../problems.ts';
import { isBlank, type Column, type Table } from '../worksheet/types.ts';

const WORD = '(?:unc(?:ert(?:ainty)?)?|err(?:or)?|sigma|sd)';
const OF_A_NAME = new RegExp(`^(?:${WORD}(?:_(?:in|of))?|delta|[δσud])_?(.+)$|^(.+?)_?${WORD}$`, 'i');
const OF_THE_LAST = new RegExp(`^${WORD}(?:_\\d+)?$`, 'i');

const isExact = ({ sources = [], labels, values }: Column) =>
  !labels &&
  sources.every(({ kind, interval, column }) => kind === 'interval' && isBlank(interval) && !column) &&
  !values.some((cell) => cell.includes('±'));

/** The place of the column that the one at `place` is named as the ± of, or −1. */
function ownerOf(columns: Column[], place: number): number {
  const key = nameKey(columns[place].name);
  if (OF_THE_LAST.test(key)) return place - 1;
  const [, after, before] = OF_A_NAME.exec(key) ?? [];
  return columns.findIndex(({ name }) => nameKey(name) === (after ?? before));
}

/** `used` holds the names in equations and fits, which are plainly quantities of their own. */
export function askAboutIntervals({ columns, part }: Table, table: number, used: ReadonlySet<Id>): Problem[] {
  const taken = new Set(
    columns.flatMap(({ sources = [] }) => sources.map(({ column }) => nameKey(column ?? ''))),
  );
  return columns.flatMap((holder, place): Problem | [] => {
    const [key, at] = [nameKey(holder.name), ownerOf(columns, place)];
    const isSpare =
      at >= 0 && !holder.separate && !used.has(idOf(key, part)) && !taken.has(key) && isExact(holder);
    if (!isSpare || !isExact(columns[at]) || holder.values.every(isBlank)) return [];
    const [{ name }, owner, own] = [
      columns[at],
      `tables.${table}.columns.${at}` as const,
      `tables.${table}.columns.${place}` as const,
    ];
    const source = { kind: 'interval', column: holder.name };
    const fixes: Fix[] = [
      {
        label: `Yes, ${name} ± ${holder.name}`,
        text: name,
        also: [{ field: `${owner}.sources`, value: [source] }],
      },
      { label: `No, ${name} is exact`, text: name, also: [{ field: `${own}.separate`, value: true }] },
    ];
    const message = `${name} has no ±. Does the column ${holder.name} hold it?`;
    return { ...warning('read-as', message, { field: `${owner}.name`, fixes }), question: true };
  });
}

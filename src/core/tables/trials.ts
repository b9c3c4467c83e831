/** Trials are neighbouring columns, alike but for their cells, with an equation such as `t = mean(t_1, t_2)`. */
import { isName, nameKey } from '../notation/names.ts';
import type { Column, Worksheet } from '../worksheet/types.ts';

/** The columns at `places`, and the name of their mean. */
export interface Run {
  name: string;
  places: number[];
}

export interface Trials extends Run {
  equation: number;
}

const MEAN = /^([^=]+)=\s*mean\s*\(([^()]+,[^()]+)\)\s*$/;

/** Equal for columns that could be trials of one measurement. */
export const likeness = ({ unit = '', sources = [], labels = false }: Column) =>
  JSON.stringify([unit.trim(), sources, labels]);

export function trialsOf({ tables, equations }: Worksheet, index: number): Trials[] {
  const columns = tables?.[index]?.columns ?? [];
  const claimed = new Set<number>();
  return equations.flatMap(({ text, part }, equation): Trials | [] => {
    const [, name, list] = MEAN.exec(text) ?? [];
    if (!name || !isName(name) || part !== tables?.[index]?.part) return [];
    const keys = list.split(',').map((each) => nameKey(each.trim()));
    const first = columns.findIndex((column) => nameKey(column.name) === keys[0]);
    const places = keys.map((_, step) => first + step);
    const isTrial = (place: number, step: number) =>
      columns[place] &&
      !claimed.has(place) &&
      nameKey(columns[place].name) === keys[step] &&
      likeness(columns[place]) === likeness(columns[first]);
    if (!places.every(isTrial)) return [];
    for (const place of places) claimed.add(place);
    return { name: name.trim(), places, equation };
  });
}

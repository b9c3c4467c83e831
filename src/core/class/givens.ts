/** What a handout gives: the values, ±, equations and models that it does not ask for. */
import { idOf, partOf } from '../notation/ids.ts';
import { quote } from '../problems.ts';
import { valueAt, type Path, type PathTo } from '../worksheet/paths.ts';
import type { Column, Source, Variable, Worksheet } from '../worksheet/types.ts';
import { isAskFor, isFilledIn, isObserved, itemsOf, type Item } from './items.ts';

export interface Given {
  /** `M` for a measurement or column, `± t` for the ± alone, and its own text for a formula. */
  key: string;
  /** What a sentence calls it. */
  label: string;
  isFormula?: true;
  /** The fields that hold it. */
  paths: Path[];
  /** A list of cells for each trial, or the one value. */
  cells: string[][];
  unit: string;
  sources: Source[];
}

const formula = (text: string, path: Path, part?: string): Given => ({
  key: part ? `${part}: ${text}` : text,
  label: quote(text),
  isFormula: true,
  paths: [path],
  cells: [],
  unit: '',
  sources: [],
});

function givenIn(worksheet: Worksheet, item: Item): Given | [] {
  const ask = worksheet.handout!.asks.find((each) => isAskFor(item, each));
  if (item.kind === 'equation')
    return ask ? [] : formula(valueAt(worksheet, item.field) as string, item.field, partOf(item.name));
  const owners = item.paths as PathTo<Variable | Column>[];
  const held = owners.map((owner) => valueAt(worksheet, owner) as Variable & Partial<Column>);
  const { unit = '', sources = [] } = held[0];
  if (!ask) {
    const fields = [item.kind === 'variable' ? 'value' : 'values', 'unit', 'sources'];
    const paths = owners.flatMap((owner) => fields.map((field) => `${owner}.${field}` as Path));
    const cells = held.map(({ value = '', values = [value] }) => values);
    return item.hasValue ? { key: idOf(item.name), label: item.name, paths, cells, unit, sources } : [];
  }
  const stated = sources.filter((source) => isFilledIn(source) && !isObserved(source));
  if (ask.part === 'both' || stated.length === 0) return [];
  return {
    key: `± ${idOf(item.name)}`,
    label: `the ± of ${item.name}`,
    paths: owners.flatMap((owner) =>
      stated.map((source) => `${owner}.sources.${sources.indexOf(source)}` as const),
    ),
    cells: [],
    unit: '',
    sources: stated,
  };
}

/** By key: all that a student's copy holds and does not ask for, which includes what the student has added. */
export function possibleGivens(worksheet: Worksheet): Map<string, Given> {
  const all =
    worksheet.student && worksheet.handout
      ? [
          ...itemsOf(worksheet).flatMap((item) => givenIn(worksheet, item)),
          ...(worksheet.fits ?? []).map(({ model, part }, index) =>
            formula(model, `fits.${index}.model`, part),
          ),
        ]
      : [];
  // Of two alike, the first is the handout's.
  return new Map(
    all
      .filter(({ key }, at) => all.findIndex((each) => each.key === key) === at)
      .map((given) => [given.key, given]),
  );
}

/** Those that came with the handout, and that the student has not unlocked. */
export const givensOf = (worksheet: Worksheet): Given[] =>
  [...possibleGivens(worksheet).values()].filter(
    ({ key }) => worksheet.student?.locked?.includes(key) ?? true,
  );

/** What a handout can give or ask for, and how far a student has got with it. */
import { sidesOf } from '../expression/sides.ts';
import { idOf, partOf } from '../notation/ids.ts';
import { trialsOf } from '../tables/trials.ts';
import type { Path, PathTo } from '../worksheet/paths.ts';
import {
  isBlank,
  isFormula,
  type Ask,
  type Column,
  type Equation,
  type Source,
  type Variable,
  type Worksheet,
} from '../worksheet/types.ts';

/** Something that can be given or asked for. */
export interface Item {
  /** With its part. */
  name: string;
  kind: 'variable' | 'column' | 'labels' | 'equation';
  paths: PathTo<Variable | Column | Equation>[];
  unit?: string;
  /** Whether it has its value, some of its cells or its text; and whether it has a ±. */
  hasValue: boolean;
  hasInterval: boolean;
  /** For a column: whether it leaves rows of its table empty. */
  hasGaps?: boolean;
  /** How many cells or readings it has, and in how many rows. */
  filled: number;
  rows: number;
  /** Where to type its value. */
  field: Path;
}

/** These make their own ± from what is measured. */
export const isObserved = ({ kind }: Source) => ['readings', 'summary', 'count'].includes(kind);

export const isFilledIn = ({ kind, interval, column }: Source): boolean =>
  kind !== 'interval' || !isBlank(interval) || Boolean(column);

const hasInterval = ({ sources = [] }: Variable | Column) => sources.some(isFilledIn);

const filledIn = (cells: string[] = []) => cells.filter((cell) => !isBlank(cell)).length;

/** A name as the whole lab writes it: `A.f` for the f of part A. */
export const fullName = ({ name, part }: { name: string; part?: string }): string =>
  part ? `${part}.${name.trim()}` : name;

/** The trials under one heading are one item. A column of formulas is none: it fills itself. */
function columnItems(worksheet: Worksheet, table: number): Item[] {
  const { columns, part } = worksheet.tables![table];
  const trials = trialsOf(worksheet, table);
  const rows = Math.max(...columns.map(({ values }) => filledIn(values)));
  const pathOf = (place: number) => `tables.${table}.columns.${place}` as const;
  return columns.flatMap((column, place): Item | [] => {
    const { name, places } = trials.find((each) => each.places.includes(place)) ?? {
      name: column.name,
      places: [place],
    };
    if (place !== places[0]) return [];
    const cells = places.flatMap((each) => columns[each].values);
    if (!column.labels && filledIn(cells) > 0 && cells.every((cell) => isBlank(cell) || isFormula(cell)))
      return [];
    const short = places.find((each) => filledIn(columns[each].values) < rows) ?? place;
    return {
      name: fullName({ name, part }),
      kind: column.labels ? 'labels' : 'column',
      paths: places.map(pathOf),
      unit: column.unit,
      hasValue: filledIn(cells) > 0,
      hasInterval: hasInterval(column) || cells.some((cell) => /±|\+\/?-/.test(cell)),
      hasGaps: filledIn(cells) < rows * places.length,
      filled: filledIn(cells),
      rows: Math.max(...places.map((each) => filledIn(columns[each].values))),
      field: `${pathOf(short)}.values.${[...columns[short].values, ''].findIndex(isBlank)}`,
    };
  });
}

export function itemsOf(worksheet: Worksheet): Item[] {
  const { variables, tables = [], equations } = worksheet;
  const columns = tables.flatMap((_, table) => columnItems(worksheet, table));
  const means = new Set(
    tables.flatMap((_, table) => trialsOf(worksheet, table).map(({ equation }) => equation)),
  );
  const measurements = variables.map((variable, index): Item => {
    const { unit, value, sources = [] } = variable;
    const path = `variables.${index}` as const;
    const hasValue = !isBlank(value) || sources.some(({ readings }) => filledIn(readings) > 1);
    const filled = Math.max(Number(hasValue), ...sources.map(({ readings }) => filledIn(readings)));
    return {
      name: fullName(variable),
      kind: 'variable',
      paths: [path],
      unit,
      hasValue,
      hasInterval: hasInterval(variable),
      filled,
      rows: filled,
      field: `${path}.value`,
    };
  });
  const formulas = equations.flatMap(({ text, part }, index): Item | [] => {
    const { left: name, right } = sidesOf(text);
    const path = `equations.${index}` as const;
    return name && right && !means.has(index)
      ? {
          name: fullName({ name, part }),
          kind: 'equation',
          paths: [path],
          hasValue: true,
          hasInterval: true,
          filled: 1,
          rows: 1,
          field: `${path}.text`,
        }
      : [];
  });
  return [...columns, ...measurements, ...formulas];
}

/** An equation may share its name with a measurement's row. */
export const isAskFor = (item: Item, { name, part }: Ask): boolean =>
  idOf(name) === idOf(item.name) && (part === 'equation') === (item.kind === 'equation');

export interface Step {
  ask: Ask;
  item?: Item;
  /** What is still to be entered, and where. */
  lacks?: { what: 'value' | 'rows' | 'interval' | 'equation'; field: Path };
}

/** An ask whose measurement the student has renamed or removed is passed over. */
export function stepsOf(worksheet: Worksheet): Step[] {
  const items = itemsOf(worksheet);
  const unwritten = worksheet.equations.flatMap(({ text, part }, index) =>
    Object.values(sidesOf(text)).every(Boolean) ? [] : { part, field: `equations.${index}.text` as const },
  );
  function nextUnwritten({ name }: Ask): Path {
    const at = unwritten.findIndex(({ part }) => part === partOf(name));
    return at < 0 ? 'equations' : unwritten.splice(at, 1)[0].field;
  }
  return (worksheet.handout?.asks ?? []).flatMap((ask): Step | [] => {
    const item = items.find((each) => isAskFor(each, ask));
    if (!item && ask.part !== 'equation') return [];
    if (!item) return { ask, lacks: { what: 'equation', field: nextUnwritten(ask) } };
    if (!item.hasValue || item.hasGaps)
      return { ask, item, lacks: { what: item.hasValue ? 'rows' : 'value', field: item.field } };
    if (ask.part === 'both' && !item.hasInterval)
      return {
        ask,
        item,
        lacks: {
          what: 'interval',
          field: `${item.paths[0] as PathTo<Variable | Column>}.sources.0.interval`,
        },
      };
    return { ask, item };
  });
}

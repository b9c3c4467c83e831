/** Each student's measurements, beside what the rest of the class has under the same names. */
import { idOf } from '../notation/ids.ts';
import { studentFactor } from '../statistics/distributions.ts';
import { toSi, type Unit } from '../units/unit.ts';
import type { PathTo } from '../worksheet/paths.ts';
import { fullName } from './items.ts';
import { grouped, medianOf, unitIn, type Work } from './work.ts';

/** Fewer than this have no majority to tell right from wrong. */
export const FEWEST_PEERS = 3;
/** Rows beyond these are judged as a whole column only. */
const MOST_ROWS = 200;

export interface Input {
  /** Shared by inputs of one name and dimension. */
  key: string;
  name: string;
  unit: Unit;
  /** Where its value, readings or cells are typed. */
  path: PathTo<string | string[]>;
  values: number[];
  /** Its typical ±, in its unit, and the same as an SI standard uncertainty. */
  interval: number;
  standard: number;
  /** Whether the ± was worked out from scatter or counts, and so was not the student's to choose. */
  isObserved: boolean;
}

export function inputsOf({ worksheet, report }: Work): Input[] {
  const factor = studentFactor(report.odds.probability, Infinity);
  const input = (
    name: string,
    text: string,
    path: PathTo<string | string[]>,
    values: number[],
    interval: number,
  ) => {
    const unit = unitIn(text);
    const key = `${idOf(name)} ${unit.dimension.join()}`;
    return { key, name, unit, path, values, interval, standard: (interval * unit.factor) / factor };
  };
  const variables = report.variables.flatMap(
    ({ name, part, unitAsRead, index, value, interval, sources }) => {
      if (index === undefined) return [];
      const set = worksheet.variables[index].value?.trim()
        ? undefined
        : sources.find(({ readings }) => readings);
      const path =
        `variables.${index}.${set ? (`sources.${set.index}.readings` as const) : 'value'}` as const;
      const values = set?.readings!.values.map((reading) => reading ?? NaN) ?? [value];
      const isObserved = sources.some(({ kind }) => ['readings', 'summary', 'count'].includes(kind));
      return { ...input(fullName({ name, part }), unitAsRead, path, values, interval), isObserved };
    },
  );
  const columns = report.columns.flatMap(({ name, part, unit, table, index, isCopy, values, intervals }) => {
    if (index === undefined || isCopy || !values.some(Number.isFinite)) return [];
    const path = `tables.${table}.columns.${index}.values` as const;
    const isObserved = worksheet.tables![table].columns[index].sources?.some(({ kind }) => kind === 'count');
    const typical = medianOf(intervals.filter((_, row) => Number.isFinite(values[row]))) || 0;
    return {
      ...input(fullName({ name, part }), unit, path, [...values], typical),
      isObserved: Boolean(isObserved),
    };
  });
  return [...variables, ...columns];
}

/** What the class has for an input, in SI. */
export interface Usual {
  /** Its size, as a whole and row by row. */
  size: number;
  sizes: number[];
  /** Zero when most of the class gives it no ±. */
  standard: number;
}

export const sizesOf = ({ values, unit }: Input): number[] =>
  values.map((value) => Math.abs(toSi(value, unit)));

export function usualInputs(all: Input[]): Map<string, Usual> {
  const usual = [...grouped(all, ({ key }) => key)]
    .filter(([, inputs]) => inputs.length >= FEWEST_PEERS)
    .map(([key, inputs]): [string, Usual] => {
      const lists = inputs.map(sizesOf);
      const rows = Math.min(MOST_ROWS, Math.max(...lists.map(({ length }) => length)));
      const sizes = Array.from({ length: rows }, (_, row) => medianOf(lists.map((list) => list[row] ?? NaN)));
      const standards = inputs.map(({ standard }) => standard).filter(Boolean);
      const standard = standards.length > inputs.length / 2 ? medianOf(standards) : 0;
      return [key, { size: medianOf(lists.map(medianOf)), sizes, standard }];
    });
  return new Map(usual);
}

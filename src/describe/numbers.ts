import {
  digitsFor,
  numberInput,
  numberText,
  percentText,
  roundedText,
  roundKeepingZeros,
  roundStatement,
  unitText,
  withUnit,
  type Id,
  type Rounded,
} from '../core/doors/notation.ts';
import type { Estimate, PageReport, ResultReport } from '../core/doors/report.ts';

export type Style = Pick<PageReport, 'decimal' | 'rounding' | 'odds' | 'notation' | 'descriptions'>;

/** Prints numbers with a report's decimal mark and rounding rule. */
export function printerFor({ decimal, rounding }: Pick<Style, 'decimal' | 'rounding'>) {
  const number = (value: number | null | undefined, digits = 4) => numberText(value, digits, decimal);
  return {
    number,
    amount: (value: number | null | undefined, unit: string, digits = 2) =>
      withUnit(number(value, digits), unit),
    percent: (fraction: number) => percentText(fraction, decimal),
    /** In whole percents, so that shares visibly add up. */
    share: (fraction: number) =>
      fraction && Math.abs(fraction) < 0.005 ? '< 1 %' : `${number(Math.round(100 * fraction) + 0, 15)} %`,
    /** With enough digits to show a little of its interval. Zeros are kept as far as the interval's first digit. */
    value(value: number | null, interval: number | null) {
      if (!value || !interval) return number(value, 10);
      return roundedText(roundKeepingZeros(value, digitsFor(value, interval, 3), interval), decimal);
    },
    rounded: (rounded: Rounded, unit = '') => withUnit(roundedText(rounded, decimal), unit),
    pair: (value: number, interval: number, unit = '') =>
      withUnit(roundedText(roundStatement(value, interval || 0, rounding), decimal), unit),
    input: (value: number, digits: number) => numberInput(value, digits, decimal),
  };
}

/** The single number that a result's views describe: the result itself, or its sample row. */
export const estimateIn = (result: ResultReport): Estimate | undefined =>
  result.kind === 'rows' ? result.sample : result.kind === 'estimate' ? result : undefined;

/** The groups that a result has a value for, if its rows are groups. */
export const groupsBehind = ({ id }: { id: Id }, { columns, tables }: PageReport) =>
  tables[columns.find((each) => each.id === id && !each.isCopy)?.table ?? -1]?.groups;

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** Results in the order of their equations, except that a system's, which belong to no one equation, go by name. */
export function inReadingOrder<T>(list: T[], resultOf: (each: T) => ResultReport, report?: PageReport): T[] {
  const placeOf = ({ equation }: ResultReport) => report?.equations[equation]?.system?.[0] ?? equation;
  return list.toSorted((first, second) => {
    const [a, b] = [resultOf(first), resultOf(second)];
    return placeOf(a) - placeOf(b) || byName(a.name, b.name);
  });
}

/** The uncertain contributions, largest first under the worksheet's method. */
export const ranked = ({ contributions }: Estimate) =>
  contributions.filter(({ exact }) => !exact).toSorted((a, b) => b.byMethod.share - a.byMethod.share);

export const labelled = (name: string, unit: string): string => (unit ? `${name} (${unitText(unit)})` : name);

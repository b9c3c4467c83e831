/** What is said about a value that stands out, and about rows that are struck out. */
import { digitsFor, numberText, withUnit } from '../notation/format.ts';
import { capitalized, note, rowList, type Fix, type Problem } from '../problems.ts';
import type { Rows } from '../program/quantities.ts';
import type { OutlierTest } from '../report/repeats.ts';
import type { Path } from '../worksheet/paths.ts';
import type { Decimal, Table } from '../worksheet/types.ts';
import { typedRows } from './table-rows.ts';

/** `G = 1.78 against 1.72; Q = 0.872 against 0.710` */
export function outlierFigures({ grubbs, dixon }: OutlierTest, decimal: Decimal | undefined): string {
  const figures = (symbol: string, { statistic, critical }: OutlierTest['grubbs']) => {
    const [seen, limit] = [statistic, critical].map((each) =>
      each.toFixed(3).replace('.', decimal === 'comma' ? ',' : '.'),
    );
    return `${symbol} = ${seen} against a critical ${limit}`;
  };
  return [figures('G', grubbs), ...(dixon ? [figures('Q', dixon)] : [])].join('; ');
}

export const outlierValue = (value: number, sd: number, unit: string, decimal: Decimal | undefined): string =>
  withUnit(numberText(value, digitsFor(value, sd, 3), decimal), unit);

export const outlierVerdict = (test: OutlierTest, decimal: Decimal | undefined): string =>
  `is an outlier by Grubbs’s test at 95 % (${outlierFigures(test, decimal)}), and is still counted.`;

/** A fix that sets a list of positions, which no text can hold. */
export const listFix = (label: string, field: Path, positions: number[]): Fix => ({
  label,
  field,
  text: '',
  also: [{ field, ...(positions.length && { value: positions.toSorted((a, b) => a - b) }) }],
});

export const strikeFix = ({ index: table, struck }: Rows, row: number): Fix =>
  listFix(`Strike out row ${row + 1}`, `tables.${table}.excluded`, [...struck, row]);

export function struckNotes(tables: Table[]): Problem[] {
  return tables.map(typedRows).flatMap(({ struck }, table) => {
    if (struck.size === 0) return [];
    const field = `tables.${table}.excluded` as const;
    const isOne = struck.size === 1;
    const where = tables.length > 1 ? ` of table ${table + 1}` : '';
    const message = `${capitalized(rowList([...struck]))}${where} ${isOne ? 'is' : 'are'} struck out, and left out of every result.`;
    return note('excluded-readings', message, {
      field,
      fixes: [listFix(isOne ? 'Restore it' : 'Restore them', field, [])],
    });
  });
}

/** Groups that were typed side by side, a column each, become one column of values beside one of labels. */
import { freeName, idOf, namesTyped } from '../core/doors/notation.ts';
import { isBlank, likeness, type Column, type Worksheet } from '../core/doors/worksheet.ts';
import { idsUsed } from './rows.ts';
import { withExcluded } from './table-rows.ts';
import { withTable } from './tables.ts';
import { offeredRuns } from './trials.ts';

const FEWEST_VALUES = 3;
/** A longer table is a logger's. */
const MOST_ROWS = 500;

const filled = ({ values }: Column) => values.filter((cell) => !isBlank(cell));

/** A column that only rises or only falls was set, and the others were measured against it. */
function isSetting(column: Column): boolean {
  const numbers = filled(column).map((cell) => parseFloat(cell.replace(',', '.').replace('−', '-')));
  const steps = numbers.slice(1).map((number, row) => number - numbers[row]);
  return steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
}

/** Whether a table's columns are alike in all but name, and nothing on the worksheet would miss them. */
function canStack(worksheet: Worksheet, index: number): boolean {
  const { columns, part } = worksheet.tables![index];
  const isAlike = (column: Column) =>
    !column.labels &&
    !column.sources?.some((source) => source.column) &&
    likeness(column) === likeness(columns[0]);
  if (columns.length < 2 || !columns.every(isAlike)) return false;
  const used = idsUsed(worksheet);
  return columns.every(({ name }) => !used.includes(idOf(name, part)));
}

/** Whether to ask. Numbered columns are asked about as trials instead. */
export function looksLikeGroups(worksheet: Worksheet, index: number): boolean {
  const { columns, each } = worksheet.tables![index];
  return (
    !each &&
    columns.every(({ values }) => values.length <= MOST_ROWS) &&
    canStack(worksheet, index) &&
    !columns[0].separate &&
    offeredRuns(worksheet, index, new Set()).length === 0 &&
    columns.every((column) => filled(column).length >= FEWEST_VALUES) &&
    !isSetting(columns[0])
  );
}

/** The values take the name that the table's own formula is waiting for, if there is just one. */
export function withGroupsStacked(
  worksheet: Worksheet,
  index: number,
  taken: ReadonlySet<string>,
): Worksheet {
  const table = worksheet.tables![index];
  const struck = new Set(table.excluded);
  const cells = table.columns.flatMap(({ name, values }) =>
    values.flatMap((value, row) => (isBlank(value) ? [] : { name, value, isStruck: struck.has(row) })),
  );
  const waiting = new Set(
    worksheet.equations
      .flatMap((equation) => (equation.table === index ? namesTyped(equation.text) : []))
      .filter((name) => !taken.has(name)),
  );
  const { unit, sources } = table.columns[0];
  const columns: Column[] = [
    { name: freeName('group', taken), labels: true, values: cells.map(({ name }) => name) },
    {
      name: waiting.size === 1 ? [...waiting][0] : freeName('value', taken),
      ...(unit && { unit }),
      ...(sources && { sources }),
      values: cells.map(({ value }) => value),
    },
  ];
  const excluded = cells.flatMap(({ isStruck }, row) => (isStruck ? row : []));
  return withTable(worksheet, index, withExcluded({ ...table, columns }, excluded));
}

/** What a name in the student's text stands for. */
import { idOf, labelKey, resolved, shownRounding, withUnit } from '../../core/doors/notation.ts';
import { hasValue } from '../../core/doors/worksheet.ts';
import { printerFor } from '../../describe/numbers.ts';
import { cellRounder } from '../../describe/tables/common-power.ts';
import type { Material } from './blocks.ts';
import { typedIn } from './data.ts';

export type Setting = Pick<Material, 'worksheet' | 'report' | 'part'>;

/** One row of a column: `k[warm]` by its group, or `x[3]` by its number. */
function inColumn(name: string, which: string, { report, part }: Setting): string | undefined {
  const columns = report.columns.filter(({ isCopy }) => !isCopy);
  const id = resolved(name, part, (wanted) => columns.some((each) => each.id === wanted));
  const column = columns.find((each) => each.id === id);
  if (!column) return undefined;
  const label = labelKey(which.replace(/^["“](.*)["”]$/, '$1'));
  const group =
    report.tables[column.table].groups?.labels.findIndex((each) => labelKey(each) === label) ?? -1;
  // As in a formula, a bare whole number is a position, and a number in quotes a label.
  const row = /^\d+$/.test(which) ? Number(which) - 1 : group;
  if (!Number.isFinite(column.values[row])) return undefined;
  const rounded = cellRounder(column.values, report.rounding)(column.values[row], column.intervals[row]);
  return printerFor(report).rounded(rounded, column.unit) + (column.provisional ? ' (provisional)' : '');
}

/** The value with its ± and unit, in the digits that it has elsewhere in the report. Undefined if it has none. */
export function liveValue(text: string, material: Setting): string | undefined {
  const { worksheet, report, part } = material;
  const [, name, which] = /^\s*(.+?)(?:\[(.*)\])?\s*$/.exec(text) ?? [];
  if (!name) return undefined;
  if (which) return inColumn(name, which.trim(), material);
  // A name of the part's own hides the whole lab's even while it has no value.
  const declared = [
    ...[...report.equations, ...report.models].flatMap(({ gives }) => gives),
    ...[...report.variables, ...report.columns].map(({ id }) => id),
    ...worksheet.variables.filter(hasValue).map((each) => idOf(each.name, each.part)),
  ];
  const id = resolved(name, part, (wanted) => declared.includes(wanted));
  const found = [
    ...report.results,
    ...report.fits.flatMap((fit) => fit?.estimates ?? []),
    ...report.variables,
  ].find((each) => each.id === id);
  if (!found || found.value === null) return undefined;
  const print = printerFor(report);
  const { value, interval } = typedIn(worksheet, report)(id);
  const amount =
    found.interval === null
      ? print.amount(found.value, found.unit, 6)
      : value && (interval || !found.interval)
        ? withUnit(interval ? `${value} ± ${interval}` : value, found.unit)
        : print.rounded(shownRounding(found), found.unit);
  const isProvisional = [...report.results, ...report.variables].some(
    (each) => each.id === id && each.provisional,
  );
  return isProvisional ? `${amount} (provisional)` : amount;
}

/** Which cells of a column name the same group. */
import { readNumber } from '../notation/number.ts';
import { LIMITS } from '../worksheet/limits.ts';
import type { Column, Decimal } from '../worksheet/types.ts';
import { labelKey } from './columns.ts';

/** 20 and 20.0 are one group. */
export function groupKey(label: string, isNumeric: boolean, decimal: Decimal | undefined): string {
  const value = isNumeric ? readNumber(label, decimal) : undefined;
  return typeof value === 'number' ? String(value) : labelKey(label);
}

/** A key's labels by `groupKey`, in the order of their groups. */
export function groupLabels(
  { values, labels }: Pick<Column, 'values' | 'labels'>,
  decimal: Decimal | undefined,
): Map<string, string> {
  const found = new Map<string, string>();
  for (const cell of new Set(values)) {
    const key = groupKey(cell, !labels, decimal);
    if (key && !found.has(key)) found.set(key, cell.trim());
    if (found.size > LIMITS.groups) break;
  }
  return found;
}

/** What the readers of instruments' files share. */
import { numberInput } from '../../notation/format.ts';
import { marked } from '../cells.ts';
import { respelled } from '../units/respell.ts';

/** A name and its unit as one heading. Text that is no unit goes in round brackets, to be pointed out. */
export const headed = (name: string, unit = ''): string =>
  !unit.trim() ? name : respelled(unit) ? `${name} [${unit.trim()}]` : `${name} (${unit.trim()})`;

/** A setting, with either decimal mark; NaN if it is absent. */
export const settingValue = (cell = ''): number => Number(cell.trim().replace(',', '.') || NaN);

/** A point on an evenly stepped axis, rid of the round-off that would leave 1e-19 for zero. */
export function stepped(start: number, step: number, count: number): string {
  const value = start + count * step;
  if (!Number.isFinite(value)) return '';
  const lost = Math.ceil(Math.log10(Math.abs(start / value) || 1));
  return lost > 12 ? '0' : numberInput(value, 14 - Math.max(0, lost));
}

/** The same, written with the decimal mark of the cells `beside` it. */
export function steppedLike(beside: string[]): typeof stepped {
  const hasCommas = beside.some((cell) => /\d,\d/.test(cell));
  return (...axis) => (hasCommas ? marked(stepped(...axis)).replace('.', ',') : stepped(...axis));
}

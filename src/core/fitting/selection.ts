/** The part of a table that a fit is to use: a range of one column, one label's rows, or both. */
import { labelKey } from '../expression/columns.ts';
import { atLevel } from '../model/levels.ts';
import { withUnit } from '../notation/format.ts';
import { resolved } from '../notation/ids.ts';
import { nameKey } from '../notation/names.ts';
import { Fault, must, quote } from '../problems.ts';
import { rowsWhere } from '../program/program.ts';
import type { Model, Rows } from '../program/quantities.ts';
import { readValue } from '../units/amounts.ts';
import { toSi } from '../units/unit.ts';
import type { PathTo } from '../worksheet/paths.ts';
import { isBlank, type Fit } from '../worksheet/types.ts';

type Rule = NonNullable<Fit['within']>;

export interface Selection {
  /** In words. */
  label: string;
  rows: number[];
}

function labelled(table: Rows, { column, is }: Rule, field: PathTo<Fit['within' | 'group']>): Selection {
  const labels = table.labels.find(({ name }) => nameKey(name) === nameKey(column));
  const group = labels?.groups.find(({ label }) => labelKey(label) === labelKey(is!));
  if (group) return group;
  throw labels
    ? new Fault('missing-value', `No row is labelled ${quote(is!)}.`, { field: `${field}.is` })
    : new Fault('missing-value', `This table has no label column called ${quote(column)}.`, {
        field: `${field}.column`,
      });
}

function ranged(model: Model, table: Rows, rule: Rule, field: PathTo<Fit['within']>): Selection {
  const found = model.quantities.get(
    resolved(rule.column, model.view.part, (id) => model.quantities.has(id)),
  );
  const column = found && atLevel(model, found, table);
  if (column?.table !== table) {
    const message = `The fitted table has no column of numbers called ${quote(rule.column)}.`;
    throw new Fault('missing-value', message, { field: `${field}.column` });
  }
  const { name, unit, slot } = column;
  const end = (key: 'from' | 'to', open: number) =>
    isBlank(rule[key])
      ? open
      : toSi(must(readValue(rule[key]!, unit, model.settings.decimal), `${field}.${key}`), unit);
  const [low, high] = [end('from', -Infinity), end('to', Infinity)].toSorted((a, b) => a - b);
  // A calculated or converted value may miss the end that was typed for it by a rounding error.
  const isInside = (value: number) =>
    value >= low - 1e-12 * Math.abs(low) && value <= high + 1e-12 * Math.abs(high);
  const [from, to] = [rule.from?.trim(), rule.to?.trim()];
  const span = from && to ? `from ${from} to ${to}` : from ? `from ${from}` : `up to ${to}`;
  return {
    label: `${name} ${/\d$/.test(span) ? withUnit(span, unit.text) : span}`,
    rows: rowsWhere(slot.rows, (row) => isInside(slot.value[row])),
  };
}

/** Undefined when every row is wanted. It unwinds by throwing a Fault. */
export function selectRows(model: Model, table: Rows, fit: Fit, index: number): Selection | undefined {
  const [first, second] = (['group', 'within'] as const).flatMap((key) => {
    const rule: Rule | undefined = fit[key];
    if (!rule || [rule.is, rule.from, rule.to].every(isBlank)) return [];
    return isBlank(rule.is)
      ? ranged(model, table, rule, `fits.${index}.within`)
      : labelled(table, rule, `fits.${index}.${key}`);
  });
  if (!second) return first;
  const members = new Set(first.rows);
  return { label: `${first.label}, ${second.label}`, rows: second.rows.filter((row) => members.has(row)) };
}

/** Putting a value that was looked up into the worksheet. */
import { freeName, idOf, nameKey } from '../core/doors/notation.ts';
import type { PageReport } from '../core/doors/report.ts';
import { hasValue, isBlank, withValueAt, type Variable, type Worksheet } from '../core/doors/worksheet.ts';
import { definedNames, rowsOf } from './rows.ts';
import { partOnShow } from './shown-part.ts';

const UNITS = { T: /^(?:°[CF]|K)$/, p: /^(?:[hkM]?Pa|m?bar|atm|psia?|[mc]mHg|inHg|[tT]orr)$/ };
const USUAL_UNITS = { T: '°C', p: 'kPa' };

export type Condition = keyof typeof UNITS;

/** The names that have no value yet, and are waiting for one. */
export const blankNames = (worksheet: Worksheet, report: PageReport | undefined): string[] =>
  rowsOf(worksheet, report)
    .filter(({ role, index }) => role !== 'unused' && !hasValue(worksheet.variables[index] ?? { name: '' }))
    .map(({ name }) => name);

/** The temperatures or the pressures that a property could be looked up at. A difference of two is neither. */
export const conditionsIn = (
  report: PageReport | undefined,
  condition: Condition,
  part?: string,
): string[] => [
  ...new Set(
    [...(report?.variables ?? []), ...(report?.columns ?? []), ...(report?.results ?? [])]
      .filter((each) => each.part === undefined || each.part === part)
      .filter(({ name, unit }) => UNITS[condition].test(unit) && !/^(?:Δ|[Dd]elta|d[pPT]$)/.test(name))
      .map(({ name }) => name),
  ),
];

/** A name for something new: the first of its usual ones that is blank, or else a free one. */
export function nameFor(usual: string[], worksheet: Worksheet, report: PageReport | undefined): string {
  const blank = blankNames(worksheet, report);
  const waiting = usual.flatMap((name) => blank.find((each) => nameKey(each) === name) ?? []);
  return waiting[0] ?? freeName(usual[0], definedNames(worksheet, report));
}

const rowOf = (worksheet: Worksheet, name: string) =>
  worksheet.variables.findIndex((each) => idOf(each.name, each.part) === idOf(name, partOnShow(worksheet)));

/** Fills the blank row of that name, or adds one. */
export function withVariable(worksheet: Worksheet, variable: Variable): Worksheet {
  const row = rowOf(worksheet, variable.name);
  return withValueAt(worksheet, `variables.${row < 0 ? worksheet.variables.length : row}`, variable);
}

/** A row in the usual unit for a temperature or pressure that is still to be typed. */
export function withCondition(worksheet: Worksheet, condition: Condition, name: string): Worksheet {
  const row = worksheet.variables[rowOf(worksheet, name)];
  return row && (hasValue(row) || !isBlank(row.unit))
    ? worksheet
    : withVariable(worksheet, { ...row, name, unit: USUAL_UNITS[condition] });
}

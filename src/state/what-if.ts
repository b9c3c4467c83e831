import { digitsFor, idOf, numberInput, readNumber, type Id } from '../core/doors/notation.ts';
import type { PageReport, VariableReport } from '../core/doors/report.ts';
import type { Source, Variable, Worksheet } from '../core/doors/worksheet.ts';

/** Where a variable's two sliders stand: its value from −1 to 1, and the factor on its interval. */
export interface Adjustment {
  shift: number;
  scale: number;
}

export const UNMOVED: Adjustment = { shift: 0, scale: 1 };

/** A value's slider spans half its size either way, or five intervals if that is more. A temperature spans 20°. */
function movedValue({ value, interval, unit }: VariableReport, shift: number): number {
  return (
    value + shift * Math.max(/^(?:°|deg ?)[CF]$/.test(unit) ? 20 : Math.abs(value) / 2 || 1, 5 * interval)
  );
}

/** A lone, plain interval scaled as it was typed, so that it keeps its odds, its shape and any percentage. */
export function scaledAsTyped(
  [first, ...others]: Source[],
  scale: number,
  { decimal }: PageReport,
): Source[] | undefined {
  const isPlain = first?.kind === 'interval' && !first.column && others.length === 0;
  const [, digits, rest] =
    /^\s*([\d.,]+(?:e-?\d+)?)(\s*%?)\s*$/i.exec((isPlain && first.interval) || '') ?? [];
  const size = readNumber(digits ?? '', decimal);
  return typeof size === 'number'
    ? [{ ...first, interval: numberInput(size * scale, 3, decimal) + rest }]
    : undefined;
}

/** The worksheet as the sliders would have it. What is tried is exactly what would be kept. */
export function adjusted(
  worksheet: Worksheet,
  report: PageReport,
  adjustments: ReadonlyMap<Id, Adjustment>,
): Worksheet {
  const variables = worksheet.variables.map((typed, index): Variable => {
    const variable = report.variables.find((each) => each.index === index);
    const { shift, scale } = (variable && adjustments.get(variable.id)) ?? UNMOVED;
    if (!variable || (shift === 0 && scale === 1)) return typed;
    const value = movedValue(variable, shift);
    const digits = shift
      ? Math.max(3, Math.min(digitsFor(value, variable.interval, 1), variable.interval ? 15 : 4))
      : 12;
    return {
      ...typed,
      unit: variable.unit,
      value: shift === 0 && typed.value?.trim() ? typed.value : numberInput(value, digits, report.decimal),
      ...(scale !== 1 && {
        sources: scaledAsTyped(typed.sources ?? [], scale, report) ?? [
          { kind: 'interval', interval: numberInput(variable.interval * scale, 3, report.decimal) },
        ],
      }),
    };
  });
  const tables = worksheet.tables?.map((table) => ({
    ...table,
    columns: table.columns.map((column) => {
      const adjustment = adjustments.get(idOf(column.name, table.part));
      const sources = adjustment && scaledAsTyped(column.sources ?? [], adjustment.scale, report);
      return sources ? { ...column, sources } : column;
    }),
  }));
  return { ...worksheet, variables, ...(tables && { tables }) };
}

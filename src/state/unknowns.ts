/** Reading unknowns off a straight line, as a calculated column beside their readings. */
import { freeName, idOf, inPart } from '../core/doors/notation.ts';
import type { Worksheet } from '../core/doors/worksheet.ts';
import { idsUsed } from './rows.ts';

interface Axis {
  name: string;
  unit: string;
}

export interface Calibration {
  x: Axis;
  y: Axis;
  slope: string;
  intercept?: string;
  part?: string;
}

/** A table that seems to hold the unknowns' readings: one column of numbers, in y's unit, that nothing uses yet. */
function readingsIn(worksheet: Worksheet, y: Axis, home: string | undefined) {
  const used = idsUsed(worksheet);
  return (worksheet.tables ?? []).flatMap(({ columns, part, each }, table) => {
    if (each || part !== home) return [];
    const [{ name = '', unit = '' } = {}, ...others] = columns.filter(({ labels }) => !labels);
    return name && !others.length && unit.trim() === y.unit && !used.includes(idOf(name, part))
      ? { table, name }
      : [];
  })[0];
}

/** Adds the column, and a table for the readings if they are not on the worksheet yet. */
export function withUnknowns(
  worksheet: Worksheet,
  { x, y, slope, intercept, part }: Calibration,
  taken: ReadonlySet<string>,
): Worksheet {
  const unknown = ({ name }: Axis) => freeName(`${name.split('_')[0]}_x`, taken);
  const { tables = [] } = worksheet;
  const { table, name } = readingsIn(worksheet, y, part) ?? { table: tables.length, name: unknown(y) };
  const columns = [
    { name: freeName('sample', taken), labels: true, values: [] },
    { name, ...(y.unit && { unit: y.unit }), values: [] },
  ];
  const text = `${unknown(x)} = ${intercept ? `(${name} - ${intercept})` : name}/${slope}`;
  return {
    ...worksheet,
    tables: tables[table] ? tables : [...tables, { name: 'Unknowns', columns, ...inPart(part) }],
    equations: [...worksheet.equations, { text, table, ...inPart(part), ...(x.unit && { unit: x.unit }) }],
  };
}

/** Equations that are edited at a column's heading, and so are not in the list of equations. */
import type { Equation, Worksheet } from '../core/doors/worksheet.ts';
import { partOnShow, placesIn } from './shown-part.ts';

/** The table at whose heading an equation stands, if that table is still there. */
export const homeOf = ({ tables }: Worksheet, { table }: Equation): number | undefined =>
  table !== undefined && tables?.[table] ? table : undefined;

/** The positions of the other equations in the part on show. With none, the list offers the next position. */
export function listedEquations(worksheet: Worksheet): number[] {
  const listed = placesIn(worksheet.equations, partOnShow(worksheet)).filter(
    (index) => homeOf(worksheet, worksheet.equations[index]) === undefined,
  );
  return listed.length ? listed : [worksheet.equations.length];
}

/** Each column's unit: from the row of units, from its heading, or from the end of its name. */
import { note, quote, warning, type Problem } from '../problems.ts';
import { unitCell, type Heading } from './headers.ts';
import { suffixUnits } from './units/suffixes.ts';

interface Headed extends Heading {
  /** Its cell in the row of units. */
  unitText: string;
  /** Whether its cells carry their own. */
  hasOwnUnits: boolean;
}

/** `names` are those that the columns get. A unit that is doubted, or seems to be there and is not taken, is a problem. */
export function columnUnits(columns: Headed[], names: string[]): { unit: string; problems: Problem[] }[] {
  const stated = columns.map((column) => {
    const cell = column.unitText ? unitCell(column.unitText, column.name) : undefined;
    return cell?.unit ? cell : { ...column, unknownUnit: cell?.unknownUnit ?? column.unknownUnit };
  });
  const suffixes = suffixUnits(
    columns.map(({ name, hasOwnUnits }, at) =>
      stated[at].unit || stated[at].unknownUnit || hasOwnUnits ? '' : name,
    ),
  );
  return stated.map((heading, at) => {
    const [name, suffix, { unknownUnit }] = [names[at], suffixes[at], heading];
    const { unit, rival } = suffix?.isTaken ? suffix : heading;
    const said = (kind: typeof note, message: string) => ({ unit, problems: [kind('read-as', message)] });
    if (unknownUnit)
      return said(note, `${quote(unknownUnit)} is not a unit that Plusminus knows, so ${name} has none.`);
    if (rival)
      return said(warning, `${name} is taken to be in ${unit}, but its heading could mean ${rival}.`);
    if (suffix?.isTaken) return said(note, `The unit of ${name} is taken from the end of its name.`);
    if (suffix) return said(note, `${name} may end in a unit, but that is not certain, so it has none.`);
    return { unit, problems: [] };
  });
}

/** Whether a class is within its limits, told without working it out. */
import { prepare } from '../analyze.ts';
import { readLink } from '../import/read-worksheet.ts';
import { Fault } from '../problems.ts';
import { LIMITS, tooMany } from '../worksheet/limits.ts';
import type { Worksheet } from '../worksheet/types.ts';
import type { HandIn } from './types.ts';

export const TOO_MANY_CELLS = tooMany('cells in all the worksheets of a class', LIMITS.classCells);
const SAMPLE_ROWS = 20;
/** A worksheet with no more than its share of the limit, were every equation a column, needs no closer count. */
const SHARE = LIMITS.classCells / LIMITS.handIns;

const total = (counts: number[]) => counts.reduce((sum, count) => sum + count, 0);

/** The table of each calculated column. The first rows are enough to tell. A table of groups is too short to count. */
function calculatedIn(worksheet: Worksheet): number[] {
  const tables = worksheet.tables!.map(({ columns, ...table }) => ({
    ...table,
    excluded: [],
    columns: columns.map((column) => ({ ...column, values: column.values.slice(0, SAMPLE_ROWS) })),
  }));
  try {
    const { columns } = prepare({ ...worksheet, tables, graphs: [] }, { isBrief: true }).report;
    return columns.flatMap(({ index, table }) => (index === undefined ? table : []));
  } catch {
    // The review reports the bug, for this student alone.
    return [];
  }
}

function cellsIn(worksheet: Worksheet): number {
  const { variables, equations, tables = [] } = worksheet;
  const lengths = tables.map(({ columns }) => columns.map(({ values }) => values.length));
  const rows = lengths.map((each) => Math.max(0, ...each));
  const readings = variables.flatMap(({ sources = [] }) =>
    sources.map((source) => source.readings?.length ?? 0),
  );
  const typed = total(readings) + total(lengths.flat());
  const most = equations.length * Math.max(0, ...rows);
  return typed + (most <= SHARE ? most : total(calculatedIn(worksheet).map((table) => rows[table] ?? 0)));
}

const sizes = new Map<string, number>();

/** For a worksheet that is already at hand, so that its link need not be unpacked to count it. */
export function noteSize(fragment: string, worksheet: Worksheet | undefined): void {
  if (sizes.size > 2 * LIMITS.handIns) sizes.clear();
  sizes.set(fragment, worksheet ? cellsIn(worksheet) : 0);
}

/** The cells of a worksheet, typed and calculated. */
export function sizeOf(fragment: string): number {
  if (!sizes.has(fragment)) {
    const restored = readLink(fragment);
    noteSize(fragment, restored instanceof Fault ? undefined : restored.worksheet);
  }
  return sizes.get(fragment)!;
}

/** The limit that these hand-ins are past together, if any. */
export function limitPassed(handIns: HandIn[]): Fault | undefined {
  if (handIns.filter((each) => !('isStray' in each)).length > LIMITS.handIns)
    return tooMany('students in a class', LIMITS.handIns);
  const fragments = new Set(handIns.flatMap((each) => ('fragment' in each ? each.fragment : [])));
  return total([...fragments].map(sizeOf)) > LIMITS.classCells ? TOO_MANY_CELLS : undefined;
}

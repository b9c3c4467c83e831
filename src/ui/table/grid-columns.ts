/** A table as the grid shows it: its headings, and the columns under them. */
import { memoized, nameKey, roundedText, shownRounding } from '../../core/doors/notation.ts';
import type { ColumnReport, PageReport } from '../../core/doors/report.ts';
import type { Table, Worksheet } from '../../core/doors/worksheet.ts';
import { cellRounder, commonPower, underPower } from '../../describe/tables/common-power.ts';
import type { Answer } from '../../state/analysis.ts';
import { lockAt } from '../../state/locks.ts';
import { homeOf } from '../../state/table-formulas.ts';
import { nameGiven, typedHeadings, type Heading } from '../../state/table-headings.ts';
import { lengthOf } from '../../state/table-rows.ts';

export interface GridColumn {
  name: string;
  kind: 'measured' | 'trial' | 'labels' | 'mean' | 'formula';
  /** Its position among the table's own columns. A calculated column has none. */
  place?: number;
  /** Its key, if a handout gives it and it is locked. */
  given?: string;
  /** What its heading must have room for. */
  titles: string[];
  /** The power of ten that stands in its heading. */
  power: number;
  isStale?: boolean;
  /** It waits on the answer to a question. */
  isProvisional?: boolean;
  /** A calculated column that has values, and no unit. */
  isBare?: boolean;
  textAt(row: number): string;
  /** With its power of ten, for copying and for a screen reader. */
  fullTextAt(row: number): string;
  /** Bad cells, or results above the threshold. */
  flagged: ReadonlySet<number>;
}

export interface GridHeading extends Heading {
  columns: GridColumn[];
}

export interface GridTable {
  index: number;
  headings: GridHeading[];
  columns: GridColumn[];
  rows: number;
  struck: ReadonlySet<number>;
}

/** Enough rows to choose a column's power of ten by. */
const SAMPLE_ROWS = 60;

function typedColumn(table: Table, place: number, isTrial: boolean, analysed: ColumnReport[]): GridColumn {
  const { name, unit = '', values, labels, sources } = table.columns[place];
  const textAt = (row: number) => values[row] ?? '';
  return {
    name,
    kind: labels ? 'labels' : isTrial ? 'trial' : 'measured',
    place,
    titles: isTrial ? [] : [name, unit, `±  ${sources?.[0]?.interval ?? ''}`],
    power: 0,
    textAt,
    fullTextAt: textAt,
    flagged: new Set(analysed.find((column) => column.index === place)?.flagged),
  };
}

type Cells = Pick<GridColumn, 'power' | 'textAt' | 'fullTextAt' | 'flagged'>;

function resultCells(column: ColumnReport, report: PageReport, table: Table): Cells {
  const { values, intervals, flagged } = column;
  const struck = new Map(column.struck?.map((each) => [each.row, each]));
  const at = (row: number) => struck.get(row) ?? { value: values[row], interval: intervals[row] };
  const round = cellRounder(values, report.rounding);
  const roundedAt = memoized((row: number) => round(at(row).value, at(row).interval));
  const step = Math.ceil(values.length / SAMPLE_ROWS);
  const sample = Array.from({ length: Math.min(SAMPLE_ROWS, values.length) }, (_, count) => count * step);
  const power = commonPower(sample.filter((row) => Number.isFinite(values[row])).map(roundedAt));
  function textOf(row: number, under: number) {
    if (!Number.isFinite(at(row).value))
      return row < values.length && table.columns.some((typed) => typed.values[row]) ? '–' : '';
    const rounded = roundedAt(row);
    const text = under ? underPower(rounded, under, report.decimal) : roundedText(rounded, report.decimal);
    return rounded.interval || at(row).interval === 0 ? text : `${text} ± ?`;
  }
  return {
    power,
    textAt: memoized((row) => textOf(row, power)),
    fullTextAt: (row) => textOf(row, 0),
    flagged: new Set(flagged),
  };
}

const rowsOf = (index: number, { result, report }: Answer) =>
  report.columns.find(
    (column) =>
      column.table === index && column.index === undefined && nameKey(column.name) === nameKey(result.name),
  );

function cellsOf(table: Table, index: number, answer: Answer | undefined): Cells {
  const column = answer && rowsOf(index, answer);
  if (column) return resultCells(column, answer.report, table);
  // A formula with one result, such as a mean, shows it in the first row.
  const text =
    answer?.result.kind === 'estimate' && roundedText(shownRounding(answer.result), answer.report.decimal);
  const textAt = (row: number) => (row === 0 && text) || '';
  return { power: 0, textAt, fullTextAt: textAt, flagged: new Set() };
}

/** The table's own columns, with each mean beside its trials, and then each equation that belongs with its rows. */
function gridHeadings(
  worksheet: Worksheet,
  index: number,
  report: PageReport | undefined,
  answers: Answer[],
): GridHeading[] {
  const table = worksheet.tables![index];
  const analysed = report?.columns.filter((column) => column.table === index) ?? [];
  const answerTo = (equation: number) => answers.find(({ result }) => result.equation === equation);
  function calculated(kind: 'mean' | 'formula', name: string, equation: number): GridColumn {
    const answer = answerTo(equation);
    const cells = cellsOf(table, index, answer);
    const unit = worksheet.equations[equation].unit || (answer?.result.unit ?? '');
    const titles = [name, cells.power ? `× 10⁻⁰⁰ ${unit}` : unit];
    return {
      name,
      kind,
      titles,
      isStale: answer?.isStale,
      isProvisional: answer?.result.provisional,
      isBare: answer && !unit,
      ...cells,
    };
  }
  const typed = typedHeadings(worksheet, index).map((heading): GridHeading => {
    const { name, places, equation } = heading;
    const own = places.map((place) => ({
      ...typedColumn(table, place, equation !== undefined, analysed),
      given: lockAt(worksheet, `tables.${index}.columns.${place}.values`)?.key,
    }));
    return {
      ...heading,
      columns: equation === undefined ? own : [...own, calculated('mean', name, equation)],
    };
  });
  const formulas = worksheet.equations.flatMap((each, equation): GridHeading | [] => {
    const answer = answerTo(equation);
    const belongs = homeOf(worksheet, each) === index || (answer && rowsOf(index, answer));
    if (!belongs || typed.some((heading) => heading.equation === equation)) return [];
    const name = answer && !answer.isStale ? answer.result.name : nameGiven(each.text);
    return { name, places: [], equation, columns: [calculated('formula', name, equation)] };
  });
  return [...typed, ...formulas];
}

export function gridTable(
  worksheet: Worksheet,
  index: number,
  report: PageReport | undefined,
  answers: Answer[],
): GridTable {
  const table = worksheet.tables![index];
  const headings = gridHeadings(worksheet, index, report, answers);
  const columns = headings.flatMap((heading) => heading.columns);
  return { index, headings, columns, rows: lengthOf(table), struck: new Set(table.excluded) };
}

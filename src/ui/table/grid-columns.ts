/** A table as the grid shows it: its headings, and the columns under them. */
import { idOf, roundedText, shownRounding } from '../../core/doors/notation.ts';
import type { ColumnReport, PageReport } from '../../core/doors/report.ts';
import { isFormula, type Table, type Worksheet } from '../../core/doors/worksheet.ts';
import type { Answer } from '../../state/analysis.ts';
import { groupTableOf, keyOf } from '../../state/groups.ts';
import { lockAt } from '../../state/locks.ts';
import { homeOf } from '../../state/table-formulas.ts';
import { nameGiven, typedHeadings, type Heading } from '../../state/table-headings.ts';
import { lengthOf } from '../../state/table-rows.ts';
import { resultAt, resultCells, spreadCells, textCells, type Cells } from './result-cells.ts';

export interface GridColumn extends Cells {
  name: string;
  kind: 'measured' | 'trial' | 'labels' | 'mean' | 'formula' | 'key' | 'fitted';
  /** Its position among the table's own columns. A calculated column has none. */
  place?: number;
  /** Its key, if a handout gives it and it is locked. */
  given?: string;
  /** What its heading must have room for. */
  titles: string[];

  isStale?: boolean;
  /** It waits on the answer to a question. */
  isProvisional?: boolean;
  /** A calculated column that has values, and no unit. */
  isBare?: boolean;
  /** What the cell holds while it is active, where that is a formula and not its value. */
  typedAt?(row: number): string;
}

export interface GridHeading extends Heading {
  /** Of a group's key or parameter, which is changed elsewhere. */
  unit?: string;
  fit?: number;
  columns: GridColumn[];
}

export interface GridTable {
  index: number;
  headings: GridHeading[];
  columns: GridColumn[];
  rows: number;
  /** It has a row for each group, and no more. */
  isOfGroups: boolean;
  struck: ReadonlySet<number>;
}

function typedColumn(table: Table, place: number, isTrial: boolean, analysed: Analysed): GridColumn {
  const { name, unit = '', values, labels, sources } = table.columns[place];
  const column = analysed.columns.find((each) => each.index === place);
  const typedAt = (row: number) => values[row] ?? '';
  const results = column && resultAt(column, analysed.report!, table);

  return {
    name,
    kind: labels ? 'labels' : isTrial ? 'trial' : 'measured',
    place,
    titles: isTrial ? [] : [name, unit, `±  ${sources?.[0]?.interval ?? ''}`],
    power: 0,
    textAt: (row) => (!labels && isFormula(typedAt(row)) && results?.(row)) || typedAt(row),
    typedAt,
    fullTextAt: typedAt,
    flagged: new Set(column?.flagged),
  };
}

/** What the report, which may lag, has for one table. */
interface Analysed {
  report?: PageReport;
  columns: ColumnReport[];
}

const titlesOf = (name: string, unit: string, { power }: Cells) => [name, power ? `× 10⁻⁰⁰ ${unit}` : unit];

/** A result's column in one table. */
const rowsOf = (index: number, { result, report }: Answer) =>
  report.columns.find(
    ({ table, id, index: place, isCopy }) =>
      table === index && id === result.id && place === undefined && !isCopy,
  );

function cellsOf(worksheet: Worksheet, index: number, answer: Answer | undefined): Cells {
  const table = worksheet.tables![index];
  if (!answer) return textCells(() => '');
  const { result, report } = answer;
  const column = rowsOf(index, answer);
  if (column) return resultCells(column, report, table);
  const perGroup = report.columns.find(
    (each) => each.id === result.id && report.tables[each.table].groups?.of === index,
  );
  if (perGroup) return spreadCells(perGroup, report, table, worksheet.decimal);
  // A formula with one result, such as a mean, shows it in the first row.
  const text = result.kind === 'estimate' && roundedText(shownRounding(result), report.decimal);
  return textCells((row) => (row === 0 && text) || '');
}

/** A table of groups begins with their key, and has the parameters of each fit that is made to them. */
function groupHeadings(
  worksheet: Worksheet,
  index: number,
  { report, columns }: Analysed,
): [key: GridHeading[], fitted: GridHeading[]] {
  const table = worksheet.tables![index];
  if (!table.each) return [[], []];
  const { name = table.each, unit = '' } = keyOf(worksheet, table)?.column ?? {};
  const labels = textCells((row) => table.keys?.[row] ?? '');
  const key: GridHeading = {
    name,
    unit,
    places: [],
    columns: [{ name, kind: 'key', titles: [name, unit], ...labels }],
  };
  const fitted = (worksheet.fits ?? []).flatMap((each, fit) =>
    (groupTableOf(worksheet, each) === index ? each.parameters : []).map((parameter): GridHeading => {
      const column = columns.find(({ id }) => id === idOf(parameter.name, each.part));
      const cells = column ? resultCells(column, report!, table) : textCells(() => '');
      const own = { name: parameter.name, unit: column?.unit ?? '' };
      const titles = titlesOf(own.name, own.unit, cells);
      return {
        ...own,
        fit,
        places: [],
        columns: [{ name: own.name, kind: 'fitted', titles, isProvisional: column?.provisional, ...cells }],
      };
    }),
  );
  return [[key], fitted];
}

/** The table's own columns, with each mean beside its trials, and then each equation that belongs with its rows. */
function gridHeadings(
  worksheet: Worksheet,
  index: number,
  report: PageReport | undefined,
  answers: Answer[],
): GridHeading[] {
  const table = worksheet.tables![index];
  const analysed = { report, columns: report?.columns.filter((column) => column.table === index) ?? [] };
  const answerTo = (equation: number) => answers.find(({ result }) => result.equation === equation);
  function calculated(kind: 'mean' | 'formula', name: string, equation: number): GridColumn {
    const answer = answerTo(equation);
    const cells = cellsOf(worksheet, index, answer);
    const unit = worksheet.equations[equation].unit || (answer?.result.unit ?? '');
    return {
      name,
      kind,
      titles: titlesOf(name, unit, cells),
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
  const [key, fitted] = groupHeadings(worksheet, index, analysed);
  return [...key, ...typed, ...fitted, ...formulas];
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
  return {
    index,
    headings,
    columns,
    rows: lengthOf(table),
    isOfGroups: Boolean(table.each),
    struck: new Set(table.excluded),
  };
}

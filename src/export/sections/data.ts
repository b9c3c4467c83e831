import { constantDigits, saysSomething, unitText, type Id } from '../../core/doors/notation.ts';
import type { PageReport, VariableReport } from '../../core/doors/report.ts';
import { isBlank, trialsOf, type Worksheet } from '../../core/doors/worksheet.ts';
import { described } from '../../describe/course.ts';
import { printerFor } from '../../describe/numbers.ts';
import { say, symbol } from '../../describe/phrase.ts';
import { measurementsTable, readingStatistics, type Typed } from '../../describe/tables/measurements.ts';
import { asTyped } from '../../describe/typed.ts';
import type { DraftBlock } from '../document.ts';
import { estimatesOf, math, ownIn, paragraph, table, type Material } from './blocks.ts';
import { isLogged } from './logs.ts';
import { printedRuns } from './runs.ts';
import { inOneNote, sourceSentences } from './sources.ts';

const MOST_READINGS = 100;

const isNumber = (text = '') => /^\s*[-−+]?[\d.,]+(?:e[-+]?\d+)?\s*$/i.test(text);

/** A constant of many digits, to those that any result can feel. */
function shortened({ id, value }: VariableReport, report: PageReport): string | undefined {
  const digits = constantDigits(value, id, estimatesOf(report));
  return digits === undefined ? undefined : printerFor(report).number(value, digits);
}

/** A measurement's value and ± as they were typed, where they are plain numbers that stand as they are. */
export function typedIn({ variables }: Worksheet, report: PageReport): Typed {
  return (id) => {
    const variable = report.variables.find((each) => each.id === id);
    const { value, sources = [] } = variables[variable?.index ?? -1] ?? {};
    const source = variable?.sources.length === 1 ? sources[variable.sources[0].index] : undefined;
    const isPlain = source?.kind === 'interval' && isBlank(source.odds) && isNumber(source.interval);
    return {
      value: isNumber(value) ? (shortened(variable!, report) ?? asTyped(value!, report.decimal)) : undefined,
      interval: isPlain ? asTyped(source.interval!, report.decimal) : undefined,
    };
  };
}

function readingsOf(
  { id, name, unit, sources, index }: VariableReport,
  { worksheet, report }: Material,
): DraftBlock[] {
  return sources.flatMap((source) => {
    const { readings, index: place } = source;
    if (!readings) return [];
    const typed = worksheet.variables[index!].sources![place].readings!;
    const values = typed
      .slice(0, MOST_READINGS)
      .flatMap((text, at) =>
        isBlank(text)
          ? []
          : asTyped(text, report.decimal) + (readings.excluded.includes(at) ? ' (excluded)' : ''),
      );
    const statistics = readingStatistics(readings, source, report)
      .filter(([label]) => /^(?:n|Mean|s|s\/√n|t factor|Half the range)$/.test(label))
      .map(([label, text]) => `${label.toLowerCase()} = ${text}`);
    return paragraph(
      say`Readings of ${described({ id, name }, report)}${unit && `, in ${unitText(unit)}`}: ${values.join('; ')}${typed.length > MOST_READINGS ? '; …' : ''}. They give ${statistics.join('; ')}.`,
    );
  });
}

/** Whether something of the whole lab's is on this side of the parts: before them if any draws on it, and else after. */
function isHere(ids: Id[], { report, part, isCommon = false }: Material): boolean {
  if (part) return true;
  const statements = [...report.equations, ...report.models].filter((each) => each.part);
  return isCommon === statements.some(({ needs }) => needs.some((id) => ids.includes(id)));
}

/** The positions of the part's tables, each followed by those of its groups. */
function tablesIn(material: Material): number[] {
  const { columns, tables } = material.report;
  const sourceOf = (index: number): number => {
    const { groups } = tables[index];
    return groups ? sourceOf(groups.of) : index;
  };
  const idsIn = (index: number) =>
    columns.filter((each) => sourceOf(each.table) === index).map(({ id }) => id);
  return ownIn(
    material,
    tables.map(({ part }, index) => ({ part, index })),
  )
    .map(({ index }) => index)
    .filter((index) => isHere(idsIn(sourceOf(index)), material))
    .toSorted((a, b) => sourceOf(a) - sourceOf(b) || Number(a !== sourceOf(a)) - Number(b !== sourceOf(b)));
}

/** The equations of a table's calculated columns, and of the single values that they use, which stand under it. */
function equationsUnder(index: number, { worksheet, report }: Material): number[] {
  const { part } = report.tables[index];
  const means = trialsOf(worksheet, index).map(({ equation }) => equation);
  const results = report.results.filter((result) => result.part === part);
  const own = results.filter(
    ({ id, equation }) =>
      report.columns.some((column) => column.id === id && column.table === index && !column.isCopy) &&
      !means.includes(equation),
  );
  const needed = new Set(own.flatMap(({ equation }) => report.equations[equation].needs));
  const used = results.filter(({ id, kind }) => kind !== 'rows' && needed.has(id));
  return [...used, ...own].map(({ equation }) => equation);
}

const texOf = (equations: number[], report: PageReport): string[] => [
  ...new Set(
    equations.map((equation) => report.equations[equation].tex).filter((tex) => tex && saysSomething(tex)),
  ),
];

/** The part's equations that no table accounts for. */
export function looseEquations(material: Material): string[] {
  const { worksheet, report } = material;
  const shown = report.tables.flatMap((_, index) => [
    ...equationsUnder(index, material),
    ...trialsOf(worksheet, index).map(({ equation }) => equation),
  ]);
  const own = ownIn(
    material,
    report.equations.map(({ part }, index) => ({ part, index })),
  );
  return texOf(
    own.map(({ index }) => index).filter((index) => !shown.includes(index)),
    report,
  );
}

export const equations = (material: Material): DraftBlock[] =>
  math(looseEquations(material).join(',\\qquad '));

function runs(material: Material, index: number): DraftBlock[] {
  const { worksheet, report } = material;
  const printed = table(printedRuns(worksheet, report, index));
  const formulas = printed.length ? texOf(equationsUnder(index, material), report) : [];
  const { groups } = report.tables[index];
  const lead = groups
    ? say`For each ${symbol(groups.by)}:`
    : isLogged(report, index)
      ? 'In each row:'
      : 'In each run:';
  return [...printed, ...paragraph(formulas.length > 0 && lead), ...math(formulas.join(',\\qquad '))];
}

function measurements(material: Material): DraftBlock[] {
  const { worksheet, report } = material;
  const variables = ownIn(material, report.variables).filter(({ fit }) => fit === undefined);
  if (
    !isHere(
      variables.map(({ id }) => id),
      material,
    )
  )
    return [];
  const typed = typedIn(worksheet, report);
  const workedOut = variables
    .filter(({ id, readings, sources }) => sources.length > 0 && !readings && !typed(id).interval)
    .flatMap(({ index = -1 }) => worksheet.variables[index] ?? []);
  const correlations = (material.part ? [] : report.correlations).flatMap(
    ({ between: [a, b], r, fromReadings }) =>
      paragraph(
        say`${symbol(a)} and ${symbol(b)} are correlated, with r = ${printerFor(report).number(r, 3)}${fromReadings ? ' from their simultaneous readings' : ''}.`,
      ),
  );
  return [
    ...table({
      ...measurementsTable(variables, ownIn(material, report.results), report, typed),
      note: inOneNote(sourceSentences(workedOut, report.decimal)),
    }),
    ...variables.flatMap((variable) => readingsOf(variable, material)),
    ...correlations,
  ];
}

export const data = (material: Material): DraftBlock[] => [
  ...measurements(material),
  ...tablesIn(material).flatMap((index) => runs(material, index)),
];

export const longTables = (material: Material): DraftBlock[] =>
  tablesIn(material).flatMap((index) =>
    table(isLogged(material.report, index) && printedRuns(material.worksheet, material.report, index, true)),
  );

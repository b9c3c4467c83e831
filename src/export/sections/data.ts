import { saysSomething, unitText } from '../../core/doors/notation.ts';
import type { PageReport, VariableReport } from '../../core/doors/report.ts';
import { isBlank, trialsOf, type Worksheet } from '../../core/doors/worksheet.ts';
import { described } from '../../describe/course.ts';
import { printerFor } from '../../describe/numbers.ts';
import { say, symbol } from '../../describe/phrase.ts';
import { measurementsTable, readingStatistics, type Typed } from '../../describe/tables/measurements.ts';
import type { DraftBlock } from '../document.ts';
import { math, paragraph, table, type Material } from './blocks.ts';
import { asTyped, printedRuns } from './runs.ts';
import { inOneNote, sourceSentences } from './sources.ts';

const MOST_READINGS = 100;

const isNumber = (text = '') => /^\s*[-−+]?[\d.,]+(?:e[-+]?\d+)?\s*$/i.test(text);

/** A measurement's value and ± as they were typed, where they are plain numbers that stand as they are. */
export function typedIn({ variables }: Worksheet, report: PageReport): Typed {
  return (name) => {
    const variable = report.variables.find((each) => each.name === name);
    const { value, sources = [] } = variables[variable?.index ?? -1] ?? {};
    const source = variable?.sources.length === 1 ? sources[variable.sources[0].index] : undefined;
    const isPlain = source?.kind === 'interval' && isBlank(source.odds) && isNumber(source.interval);
    return {
      value: isNumber(value) ? asTyped(value!) : undefined,
      interval: isPlain ? source.interval!.trim() : undefined,
    };
  };
}

function readingsOf(
  { name, unit, sources, index }: VariableReport,
  { worksheet, report }: Material,
): DraftBlock[] {
  return sources.flatMap((source) => {
    const { readings, index: place } = source;
    if (!readings) return [];
    const typed = worksheet.variables[index!].sources![place].readings!;
    const values = typed
      .slice(0, MOST_READINGS)
      .flatMap((text, at) =>
        isBlank(text) ? [] : asTyped(text) + (readings.excluded.includes(at) ? ' (excluded)' : ''),
      );
    const statistics = readingStatistics(readings, source, report)
      .filter(([label]) => /^(?:n|Mean|s|s\/√n|t factor|Half the range)$/.test(label))
      .map(([label, text]) => `${label.toLowerCase()} = ${text}`);
    return paragraph(
      say`Readings of ${described(name, report)}${unit && `, in ${unitText(unit)}`}: ${values.join('; ')}${typed.length > MOST_READINGS ? '; …' : ''}. They give ${statistics.join('; ')}.`,
    );
  });
}

/** The table, and the formulas of its calculated columns and of the single values that they use. */
function runs({ worksheet, report }: Material, index: number): DraftBlock[] {
  const means = trialsOf(worksheet, index).map(({ equation }) => equation);
  const names = report.columns.filter((column) => column.table === index).map(({ name }) => name);
  const own = report.results.filter(
    ({ name, equation }) => names.includes(name) && !means.includes(equation),
  );
  const needed = new Set(own.flatMap(({ equation }) => report.equations[equation].needs));
  const used = report.results.filter(({ id, kind }) => kind !== 'rows' && needed.has(id));
  const formulas = [...used, ...own]
    .map(({ equation }) => report.equations[equation].tex)
    .filter(saysSomething);
  return [
    ...table(printedRuns(worksheet, report, index)),
    ...paragraph(formulas.length > 0 && 'In each run:'),
    ...math([...new Set(formulas)].join(',\\qquad ')),
  ];
}

export function data(material: Material): DraftBlock[] {
  const { worksheet, report } = material;
  const typed = typedIn(worksheet, report);
  const workedOut = report.variables
    .filter(({ name, readings, sources }) => sources.length > 0 && !readings && !typed(name).interval)
    .flatMap(({ index = -1 }) => worksheet.variables[index] ?? []);
  const correlations = report.correlations.flatMap(({ between: [a, b], r, fromReadings }) =>
    paragraph(
      say`${symbol(a)} and ${symbol(b)} are correlated, with r = ${printerFor(report).number(r, 3)}${fromReadings ? ' from their simultaneous readings' : ''}.`,
    ),
  );
  return [
    ...table({ ...measurementsTable(report, typed), note: inOneNote(sourceSentences(workedOut)) }),
    ...report.variables.flatMap((variable) => readingsOf(variable, material)),
    ...correlations,
    ...(worksheet.tables ?? []).flatMap((_, index) => runs(material, index)),
  ];
}

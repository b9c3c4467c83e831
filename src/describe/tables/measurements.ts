import { unitText, type Id } from '../../core/doors/notation.ts';
import type {
  Contribution,
  PageReport,
  ReadingsReport,
  ResultReport,
  SourceReport,
  VariableReport,
} from '../../core/doors/report.ts';
import { nameIn } from '../../core/doors/worksheet.ts';
import { described, termsOf } from '../course.ts';
import { printerFor, type Style } from '../numbers.ts';
import { say, symbol, symbols } from '../phrase.ts';
import { SHAPE_WORDS, SOURCE_WORDS, type GlossaryTerm } from '../wording.ts';
import { cellsFor, numeric, text, type Cell, type TableModel } from './model.ts';

function sourceText({ label, kind, shape, readings, superseded, halfRange }: SourceReport): string {
  const details = [
    label && kind !== 'interval' && kind !== 'fit' && SOURCE_WORDS[kind],
    readings && `n = ${readings.n}`,
    shape !== 'normal' && SHAPE_WORDS[shape],
    halfRange && 'half the range',
    superseded &&
      (halfRange ? 'smaller than the reading error, so not counted' : 'counted within the scatter'),
  ].filter(Boolean);
  return (label || SOURCE_WORDS[kind]) + (details.length ? ` (${details.join(', ').toLowerCase()})` : '');
}

/** A measurement's value and ± in the digits that were typed, where those are known. */
export type Typed = (id: Id) => { value?: string; interval?: string };

/** The reference data that any result rests on, each once. */
function publishedIn(results: ResultReport[]): Contribution[] {
  const all = results.flatMap(
    (result) => ((result.kind === 'rows' && result.sample) || result).contributions,
  );
  return [...new Map(all.filter(({ source }) => source).map((each) => [each.name, each])).values()];
}

/** Some `variables`, and the reference data behind some `results`. */
export function measurementsTable(
  variables: VariableReport[],
  results: ResultReport[],
  report: PageReport,
  typed: Typed,
): TableModel {
  const { number, value, print } = cellsFor(report);
  const { Interval, intervals, atOdds } = termsOf(report);
  const hasSources = variables.some(
    ({ sources }) =>
      sources.length > 1 ||
      sources.some(({ kind, label, shape }) => kind !== 'interval' || label || shape !== 'normal'),
  );
  const rows = variables.flatMap(({ id, name, unit, interval, sources, ...variable }): Cell[][] => [
    [
      described({ id, name }, report),
      typed(id).value ?? value(variable.value, interval),
      sources.length ? (typed(id).interval ?? number(interval)) : 'exact',
      unitText(unit),
      sources.length === 1 ? sourceText(sources[0]) : sources.length ? 'Combined from:' : '',
    ],
    ...(sources.length > 1
      ? sources.map((source) => ['', '', number(source.interval), unitText(unit), sourceText(source)])
      : []),
  ]);
  const published = publishedIn(results).map(({ name, unit, interval, source, ...each }): Cell[] => [
    symbol(name),
    // With no unit it is a factor of 1, which carries the accuracy of a fluid's correlation.
    ...(unit ? [value(each.value, interval), number(interval)] : ['looked up', print.percent(interval ?? 0)]),
    unitText(unit),
    source!,
  ]);
  const count = hasSources || published.length ? 5 : 4;
  const isUncertain = published.length > 0 || variables.some(({ sources }) => sources.length);
  return {
    title: say`${variables.length ? say`${variables.length > 1 ? 'Values' : 'The value'} of ${symbols(variables.map(({ name }) => name))}` : 'Reference data'}${atOdds && isUncertain ? `, with ${intervals}${atOdds}` : ''}`,
    columns: [text('Name'), numeric('Value'), numeric(Interval), text('Unit'), text('Source')].slice(
      0,
      count,
    ),
    rows: [...rows, ...published].map((row) => row.slice(0, count)),
  };
}

/** Each statistic's label, text and glossary entry. */
export function readingStatistics(
  readings: ReadingsReport,
  { multiplier, interval, halfRange }: SourceReport,
  style: Style,
): [label: string, text: string, term?: GlossaryTerm][] {
  const { number, value } = printerFor(style);
  const { n, mean, median, modes, sd, sdOfMean, sdOfSd, meanAbsoluteDeviation } = readings;
  if (halfRange)
    return [
      ['n', String(n)],
      ['Mean', value(mean, interval)],
      ['Smallest', number(readings.low, 12)],
      ['Largest', number(readings.high, 12)],
      ['Half the range', number(interval, 3), 'half-range'],
      ['s', number(sd, 3), 's'],
    ];
  return [
    ['n', String(n)],
    ['Mean', value(mean, sdOfMean)],
    ['Median', value(median, sdOfMean)],
    [
      'Mode',
      modes.length
        ? modes
            .slice(0, 3)
            .map((mode) => number(mode, 12))
            .join('; ') + (modes.length > 3 ? '; …' : '')
        : 'none',
    ],
    ['s', number(sd, 3), 's'],
    ['s/√n', number(sdOfMean, 3), 's/√n'],
    ['Uncertainty of s', number(sdOfSd, 2)],
    ['Mean abs. deviation', number(meanAbsoluteDeviation, 3), 'mean absolute deviation'],
    [/[σk]/.test(style.odds.label) ? 'Factor (no t)' : 't factor', number(multiplier, 3), 't factor'],
  ];
}

/** A table of runs with its results. For a spreadsheet, each value and interval has a column of its own. */
export function runsTable(
  report: PageReport,
  table: number,
  layout: 'rounded' | 'full',
  most = Infinity,
): TableModel {
  const { pair, number } = printerFor(report);
  const { part, groups } = report.tables[table] ?? {};
  const columns = report.columns
    .filter((column) => column.table === table && (groups || !column.isCopy))
    .map((column) => ({ ...column, name: nameIn(part, column) }));
  // A numeric key is among the columns.
  const labels = groups && !columns.some(({ name }) => name === groups.by) ? groups : undefined;
  const count = columns[0]?.values.length ?? 0;
  const heading = (name: string, unit: string, before = '') =>
    say`${before}${symbol(name)}${unit && ` (${unit})`}`;
  const isUncertain = columns.map(({ intervals }) => intervals.some((interval) => interval > 0));
  const exact = (value: number): Cell => (Number.isFinite(value) ? { value, text: '' } : '');
  const shown = (value: number, interval: number) =>
    !Number.isFinite(value) ? '–' : interval > 0 ? pair(value, interval) : number(value, 9);
  return {
    title: [
      `${groups ? `For each ${groups.by}` : 'Runs'}, with ${termsOf(report).intervals}${termsOf(report).atOdds}${count > most ? ` (the first ${most} of ${count})` : ''}`,
    ],
    columns: [
      labels ? text(labels.by) : numeric(groups ? 'Group' : 'Run'),
      ...columns.flatMap(({ name, unit }, index) => [
        numeric(heading(name, unit)),
        ...(layout === 'full' && isUncertain[index] ? [numeric(heading(name, unit, '± '))] : []),
      ]),
    ],
    rows: Array.from({ length: Math.min(count, most) }, (_, row) => [
      labels?.labels[row] ?? String(row + 1),
      ...columns.flatMap(({ values, intervals }, index): Cell[] =>
        layout === 'rounded'
          ? [shown(values[row], intervals[row])]
          : [values[row], ...(isUncertain[index] ? [intervals[row]] : [])].map(exact),
      ),
    ]),
  };
}

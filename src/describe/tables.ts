/** Tables as data. The page, the clipboard and every export print these same ones. */
import type { Estimate, FitReport, PageReport, ReadingsReport, SourceReport } from '../core/report.ts';
import { LEVELS } from '../core/worksheet/types.ts';
import { labelled, printerFor, ranked, type Style } from './numbers.ts';
import { say, symbol, type Phrase } from './phrase.ts';
import { demandOn } from './planning.ts';
import { LEVEL_WORDS, SHAPE_WORDS, SOURCE_WORDS, type GlossaryTerm } from './wording.ts';

/** A number keeps its full value for spreadsheets, beside the text that is shown. */
export type Cell = string | Phrase | { value: number | null; text: string };

export const cellText = (cell: Cell): string | Phrase =>
  typeof cell === 'object' && 'text' in cell ? cell.text : cell;

export interface TableModel {
  title: Phrase;
  columns: { title: string | Phrase; isNumeric?: boolean; term?: GlossaryTerm }[];
  rows: Cell[][];
}

const text = (title: string | Phrase) => ({ title });
const numeric = (title: string | Phrase, term?: GlossaryTerm) => ({ title, isNumeric: true, term });

function cellsFor(style: Style) {
  const print = printerFor(style);
  return {
    print,
    number: (value: number | null, digits = 3): Cell => ({ value, text: print.number(value, digits) }),
    value: (value: number | null, interval: number | null): Cell => ({
      value,
      text: print.value(value, interval),
    }),
  };
}

export function budgetTable(estimate: Estimate, report: PageReport): TableModel {
  const { print, number, value } = cellsFor(report);
  const { name, unit, sums, crossShareByMethod } = estimate;
  const [sum, second] = sums;
  const isStandard = sum.symbol === 'u';
  const termOf = (each: string) => sum.terms.find((term) => term.name === each);
  const rows = [...ranked(estimate), ...estimate.contributions.filter(({ exact }) => exact)].map(
    (each): Cell[] => {
      const split = sums.map(({ terms }) =>
        number(terms.find((term) => term.name === each.name)?.effect ?? 0),
      );
      const width = second
        ? each.interval
        : (termOf(each.name)?.amount ?? (isStandard ? null : each.interval));
      const share = each.exact
        ? ''
        : `${print.share(each.byMethod.share)}${each.negligible ? ' (negligible)' : ''}`;
      return [
        symbol(each.name),
        value(each.value, each.interval),
        each.exact ? 'exact' : number(width),
        each.unit,
        number(each.sensitivity, 4),
        ...split,
        share,
      ];
    },
  );
  const blanks = (count: number) => Array<Cell>(count).fill('');
  const cross = sums.some((each) => each.cross.length)
    ? [['Correlation', ...blanks(4 + sums.length), print.share(crossShareByMethod)]]
    : [];
  const totals = sums.map(({ total }) => number(total));
  const factor = sums.at(-1)!.factor;
  const expansion =
    isStandard || second
      ? [
          [
            `Interval, with ${report.odds.label.match(/[σk]/) ? 'k' : 't'} = ${print.number(factor, 3)}`,
            '',
            number(estimate.interval),
            unit,
            ...blanks(2 + sums.length),
          ],
        ]
      : [];
  return {
    title: say`Uncertainty budget of ${symbol(name)}`,
    columns: [
      text('Name'),
      numeric('Value'),
      isStandard ? numeric('Standard u') : numeric('Interval', 'interval'),
      text('Unit'),
      numeric('Sensitivity', 'sensitivity'),
      ...(second ? ['Bias', 'Precision'] : ['Contribution']).map((title) =>
        numeric(labelled(title, unit), 'contribution'),
      ),
      numeric('Share', 'share'),
    ],
    rows: [
      ...rows,
      ...cross,
      [
        symbol(name),
        value(estimate.value, estimate.interval),
        number(isStandard ? sum.total : estimate.interval),
        unit,
        '',
        ...totals,
        estimate.interval ? '100 %' : '',
      ],
      ...expansion,
    ],
  };
}

export function jitterTable(estimate: Estimate, style: Style): TableModel {
  const { print, number } = cellsFor(style);
  const change = (value: number | null) => (value === null ? 'no value' : number(value));
  return {
    title: say`Change in ${symbol(estimate.name)} with each measurement moved by its interval`,
    columns: [
      text('Name'),
      numeric('Moved by'),
      ...['Up', 'Down', 'First order'].map((title) => numeric(labelled(title, estimate.unit))),
    ],
    rows: ranked(estimate)
      .filter(({ interval }) => interval !== null)
      .map((each) => [
        symbol(each.name),
        print.amount(each.interval, each.unit, 3),
        change(each.up),
        change(each.down),
        number(each.contribution),
      ]),
  };
}

export function levelsTable({ name, levels, unit }: Estimate, style: Style): TableModel {
  const { number } = cellsFor(style);
  return {
    title: say`Replication levels of ${symbol(name)}`,
    columns: [text('Level'), numeric(labelled('Interval', unit)), text('What it is for')],
    rows: LEVELS.map((level) => [
      LEVEL_WORDS[level].label,
      number(levels[level], 2),
      LEVEL_WORDS[level].purpose,
    ]),
  };
}

export const otherOddsTable = ({ name, unit, atOtherOdds }: Estimate, style: Style): TableModel => ({
  title: say`${symbol(name)} at other odds`,
  columns: [text('Odds'), numeric('Result')],
  rows: atOtherOdds.map(({ odds, rounded }) => [odds, printerFor(style).rounded(rounded, unit)]),
});

export function targetTable(estimate: Estimate, style: Style): TableModel {
  const { amount } = printerFor(style);
  const planned = ranked(estimate).filter(({ plan }) => plan);
  const hasReadings = planned.some(({ plan }) => plan!.readings);
  const width = (value: number | null, unit: string) => (value === null ? '–' : `± ${amount(value, unit)}`);
  return {
    title: say`What the target asks of each measurement of ${symbol(estimate.name)}`,
    columns: [
      text('Name'),
      numeric('Now'),
      numeric('If it alone changes'),
      numeric('If all share equally'),
      ...(hasReadings ? [numeric('Readings needed')] : []),
    ],
    rows: planned.map((each) => {
      const { readings, equalSplit } = each.plan!;
      const count = !readings
        ? ''
        : readings.need === null
          ? 'No number will do'
          : `${readings.need} (now ${readings.have})`;
      return [
        symbol(each.name),
        width(each.interval, each.unit),
        demandOn(each, style),
        width(equalSplit, each.unit),
        ...(hasReadings ? [count] : []),
      ];
    }),
  };
}

export function comparisonTable({ name, unit, comparisons = [] }: Estimate, style: Style): TableModel {
  const { print, number } = cellsFor(style);
  return {
    title: say`${symbol(name)} compared`,
    columns: [
      text('With'),
      ...['Value', 'Difference', 'Allowed'].map((title) => numeric(labelled(title, unit))),
      numeric('Percent difference'),
      text('Verdict'),
    ],
    rows: comparisons.map(({ label, other, difference, allowed, relativeDifference, agrees }) => [
      label,
      print.rounded(other.rounded),
      number(difference),
      number(allowed),
      relativeDifference === null ? '–' : print.percent(relativeDifference),
      agrees ? 'Agrees' : 'Does not agree',
    ]),
  };
}

function sourceText({ label, kind, shape, readings, superseded }: SourceReport): string {
  const details = [
    label && SOURCE_WORDS[kind],
    readings && `n = ${readings.n}`,
    shape !== 'normal' && SHAPE_WORDS[shape],
    superseded && 'counted within the scatter',
  ].filter(Boolean);
  return (label || SOURCE_WORDS[kind]) + (details.length ? ` (${details.join(', ').toLowerCase()})` : '');
}

export function measurementsTable(report: PageReport): TableModel {
  const { number, value } = cellsFor(report);
  return {
    title: [`Measurements, with intervals at ${report.odds.label}`],
    columns: [text('Name'), numeric('Value'), numeric('Interval'), text('Unit'), text('Source')],
    rows: report.variables
      .filter(({ fit }) => fit === undefined)
      .flatMap(({ name, unit, interval, sources, ...variable }): Cell[][] => [
        [
          symbol(name),
          value(variable.value, interval),
          sources.length ? number(interval) : 'exact',
          unit,
          sources.length === 1 ? sourceText(sources[0]) : sources.length ? 'Combined from:' : '',
        ],
        ...(sources.length > 1
          ? sources.map((source) => ['', '', number(source.interval), unit, sourceText(source)])
          : []),
      ]),
  };
}

/** Each statistic's label, text and glossary entry. */
export function readingStatistics(
  readings: ReadingsReport,
  factor: number,
  style: Style,
): [label: string, text: string, term?: GlossaryTerm][] {
  const { number, value } = printerFor(style);
  const { n, mean, median, modes, sd, sdOfMean, sdOfSd, meanAbsoluteDeviation } = readings;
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
    [/[σk]/.test(style.odds.label) ? 'Factor (no t)' : 't factor', number(factor, 3), 't factor'],
  ];
}

export function parametersTable(report: PageReport, fit: FitReport<unknown>): TableModel {
  const { rounded } = printerFor(report);
  return {
    title: say`Fit to ${symbol(fit.response.name)}, with intervals at ${report.odds.label}`,
    columns: [text('Parameter'), numeric('Value'), text('Unit')],
    rows: report.variables
      .filter(({ name }) => fit.parameters.includes(name))
      .map((each) => [symbol(each.name), rounded(each.rounded), each.unit]),
  };
}

/** A table of runs with its results. For a spreadsheet, each value and interval has a column of its own. */
export function runsTable(
  report: PageReport,
  table: number,
  layout: 'rounded' | 'full',
  most = Infinity,
): TableModel {
  const { pair, number } = printerFor(report);
  const columns = report.columns.filter((column) => column.table === table);
  const count = columns[0]?.values.length ?? 0;
  const heading = (name: string, unit: string, before = '') =>
    say`${before}${symbol(name)}${unit && ` (${unit})`}`;
  const isUncertain = columns.map(({ intervals }) => intervals.some((interval) => interval > 0));
  const exact = (value: number): Cell => (Number.isFinite(value) ? { value, text: '' } : '');
  const shown = (value: number, interval: number) =>
    !Number.isFinite(value) ? '–' : interval > 0 ? pair(value, interval) : number(value, 9);
  return {
    title: [
      `Runs, with intervals at ${report.odds.label}${count > most ? ` (the first ${most} of ${count})` : ''}`,
    ],
    columns: [
      numeric('Run'),
      ...columns.flatMap(({ name, unit }, index) => [
        numeric(heading(name, unit)),
        ...(layout === 'full' && isUncertain[index] ? [numeric(heading(name, unit, '± '))] : []),
      ]),
    ],
    rows: Array.from({ length: Math.min(count, most) }, (_, row) => [
      String(row + 1),
      ...columns.flatMap(({ values, intervals }, index): Cell[] =>
        layout === 'rounded'
          ? [shown(values[row], intervals[row])]
          : [values[row], ...(isUncertain[index] ? [intervals[row]] : [])].map(exact),
      ),
    ]),
  };
}

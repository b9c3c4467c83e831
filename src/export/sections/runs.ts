/** A table of runs or of groups for paper, with its caption and its note. */
import { capitalized, listOf, type ColumnReport, type PageReport } from '../../core/doors/report.ts';
import {
  isBlank,
  isFormula,
  nameIn,
  trialsOf,
  type Column,
  type Trials,
  type Worksheet,
} from '../../core/doors/worksheet.ts';
import { modelPhrase } from '../../describe/charts/names.ts';
import { termsOf } from '../../describe/course.ts';
import { say, symbol, symbols, type Phrase } from '../../describe/phrase.ts';
import type { PaperTable } from '../document.ts';
import { calculated, measured, type Printed } from './columns.ts';
import { fittedSentences, goodness, typedForGroups } from './groups.ts';
import { isLogged, rangesSentence, someRows } from './logs.ts';
import { inOneNote, sourceSentences } from './sources.ts';

/** What a report can hold, even on request. The CSV file has every row. */
const MOST_ROWS = 2000;
const MOST_FORMULAS = 12;

/** Whether the heading says all that was typed about a column's ±. */
const isPlainlyShown = ({ sources = [] }: Column) =>
  sources.length < 2 &&
  sources.every(
    ({ kind, interval = '', odds, label }) =>
      kind === 'interval' && isBlank(odds) && isBlank(label) && /^[\d.,\s]*%?\s*$/.test(interval),
  );

/** A typed column, and its numbers unless it has none. */
type Typed = [Column, ColumnReport | undefined];

/** `The values of n are A.m, B.m and C.m.` */
function formulasSentence([{ name, values, labels }]: Typed, worksheet: Worksheet): Phrase | false {
  const rows = labels ? [] : [...values.keys()].filter((row) => isFormula(values[row]));
  const listed = rows
    .slice(0, MOST_FORMULAS)
    .flatMap(
      (row, at) =>
        say`${at ? '; ' : ''}${modelPhrase(values[row].replace('=', ''), worksheet)} in row ${row + 1}`,
    );
  return (
    rows.length > 0 && say`${symbol(name)} is ${listed}${rows.length > MOST_FORMULAS ? '; and so on' : ''}.`
  );
}

function notesOn(
  typed: Typed[],
  trials: Trials[],
  worksheet: Worksheet,
  report: PageReport,
): (Phrase | false)[] {
  const columns = typed.map(([column]) => column);
  const explained = columns.filter(
    ({ description }, place) =>
      !isBlank(description) && !trials.some(({ places }) => places.indexOf(place) > 0),
  );
  const shared = columns
    .filter(({ sources }) => sources?.some((source) => source.shared))
    .map(({ name }) => name);
  return [
    explained.length > 0 &&
      say`Measured: ${explained.flatMap(({ name, description }, place) => say`${place ? '; ' : ''}${symbol(name.trim())} (${description!.trim()})`)}.`,
    ...trials.map(
      ({ name, places }) =>
        say`${symbol(name)} is the mean of ${symbols(places.map((place) => columns[place].name))}.`,
    ),
    ...typed.map((each) => formulasSentence(each, worksheet)),
    ...sourceSentences(
      columns.filter((column) => !column.labels && !column.values.every(isBlank) && !isPlainlyShown(column)),
      report.decimal,
    ),
    shared.length > 0 && say`The ± of ${symbols(shared)} includes an error that is the same in every run.`,
  ];
}

function struckSentence(struck: number[], noun: string): Phrase | false {
  const numbers = listOf(
    struck.map((row) => row + 1),
    20,
  );
  return (
    struck.length > 0 && [
      `${noun}${struck.length > 1 ? `s ${numbers} are` : ` ${numbers} is`} struck out, and not used.`,
    ]
  );
}

/** Trials share a heading, and their mean stands beside them. */
function printedColumns(
  typed: Typed[],
  results: ColumnReport[],
  trials: Trials[],
  rows: number[],
  report: PageReport,
): Printed[] {
  const sets = trials.map((each) => ({ ...each, above: say`Trials of ${symbol(each.name)}` }));
  const means = new Map(
    sets.map(({ places, name }) => [places.at(-1), results.find((each) => each.name === name)]),
  );
  return [
    ...typed.flatMap(([column, numbers], place) => [
      ...(column.values.every(isBlank)
        ? []
        : measured(column, numbers, rows, report, !!numbers && isLogged(report, numbers.table))
      ).map((each) => ({
        ...each,
        above: sets.find(({ places }) => places.includes(place))?.above,
      })),
      ...[means.get(place) ?? []]
        .flat()
        .map((mean) => ({ ...calculated(mean, rows, report), title: say`Mean ${symbol(mean.name)}` })),
    ]),
    ...results
      .filter((each) => ![...means.values()].includes(each))
      .map((column) => calculated(column, rows, report)),
  ];
}

/** A logger's table has only a few of its rows, unless it `isInFull`. */
export function printedRuns(
  worksheet: Worksheet,
  report: PageReport,
  index: number,
  isInFull = false,
): PaperTable | undefined {
  const { part, groups } = report.tables[index];
  const table = groups ? typedForGroups(worksheet, report, index) : worksheet.tables![index];
  if (!table) return undefined;
  const own = report.columns
    .filter((column) => column.table === index)
    .map((column) => ({ ...column, name: nameIn(part, column) }));
  const typed = table.columns.map((column, place): Typed => [
    column,
    own.find((each) => (groups ? each.name === column.name.trim() : each.index === place)),
  ]);
  // A fit's parameters come before what is made of them.
  const results = own
    .filter((column) => column.index === undefined && !column.isCopy)
    .toSorted((a, b) => Number(a.fit === undefined) - Number(b.fit === undefined));
  const count = Math.max(
    0,
    ...table.columns.map(({ values }) => values.findLastIndex((cell) => !isBlank(cell)) + 1),
  );
  const isLog = isLogged(report, index);
  const rows =
    isLog && !isInFull
      ? someRows(own, count)
      : Array.from({ length: Math.min(count, MOST_ROWS) }, (_, row) => row);
  const trials = groups ? [] : trialsOf(worksheet, index);
  const noun = isLog || groups ? 'Row' : 'Run';
  const printed = [
    ...(groups ? [] : [{ title: noun, isNumeric: true, cells: rows.map((row) => String(row + 1)) }]),
    ...printedColumns(typed, results, trials, rows, report),
    ...goodness(report, index, rows),
  ];
  const struck = (table.excluded ?? []).filter((row) => row < count).toSorted((a, b) => a - b);

  const { atOdds, intervals } = termsOf(report);
  const odds =
    atOdds && own.some((column) => column.intervals.some((interval) => interval > 0))
      ? `, with ${intervals}${atOdds}`
      : '';
  const names = [
    ...typed.flatMap(([, numbers], place) =>
      numbers && !(groups && place === 0) && !trials.some(({ places }) => places.includes(place))
        ? numbers.name
        : [],
    ),
    ...results.map(({ name }) => name),
  ];
  const subject = table.name?.trim()
    ? capitalized(table.name.trim())
    : names.length
      ? say`Values of ${symbols(names)}`
      : 'Runs';
  const extent =
    rows.length < count ? ` (${isInFull || groups ? 'the first ' : ''}${rows.length} of ${count} rows)` : '';
  const provisional = results.filter((each) => each.provisional).map(({ name }) => name);
  return {
    title: say`${subject}${groups ? say` for each ${symbol(groups.by)}` : ''}${odds}${extent}`,
    columns: printed,
    rows: rows.map((_, at) => printed.map(({ cells }) => cells[at])),
    struck: struck.map((row) => rows.indexOf(row)).filter((at) => at >= 0),
    note: inOneNote([
      !isBlank(table.reduction) && say`${table.reduction!}`,
      isLog &&
        rangesSentence(
          typed.filter((each): each is [Column, ColumnReport] => !!each[1]),
          count,
          report,
        ),
      provisional.length > 0 && say`The values of ${symbols(provisional)} are provisional.`,
      ...notesOn(typed, trials, worksheet, report),
      ...fittedSentences(worksheet, report, index),
      struckSentence(struck, noun),
    ]),
  };
}

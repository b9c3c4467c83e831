/** A table of groups for paper: a row for each, with what was typed for it and what its fits found. */
import { idOf, labelKey, readNumber } from '../../core/doors/notation.ts';
import type { FitReport, PageReport } from '../../core/doors/report.ts';
import { nameIn, type Table, type Worksheet } from '../../core/doors/worksheet.ts';
import { modelPhrase } from '../../describe/charts/names.ts';
import { labelled, printerFor } from '../../describe/numbers.ts';
import { say, symbols, type Phrase } from '../../describe/phrase.ts';
import type { Printed } from './columns.ts';

/**
 * The typed columns of a table of groups, in the order of the groups, which need not be that of their keys. Tables
 * that were typed for the same groups are printed as one, the first.
 */
export function typedForGroups(
  { tables = [] }: Worksheet,
  report: PageReport,
  index: number,
): Table | undefined {
  const { groups, part } = report.tables[index];
  const { of, by, labels } = groups!;
  const places = [...report.tables.keys()].filter(
    (place) => report.tables[place].groups?.of === of && report.tables[place].groups.by === by,
  );
  if (places[0] !== index) return undefined;
  const isNumeric = report.columns.some(
    ({ table, isCopy, name }) => table === index && isCopy && name === by,
  );
  const keyOf = (label: string) => (isNumeric ? readNumber(label, report.decimal) : labelKey(label));
  const typed = places
    .flatMap((place) => tables[place] ?? [])
    .map(({ keys = [], ...table }) => {
      const rows = new Map(keys.map((key, row) => [keyOf(key), row]));
      return { ...table, from: labels.map((label) => rows.get(keyOf(label)) ?? -1) };
    });
  const sources = tables[of]?.columns.find(({ name }) => name.trim() === by)?.sources;
  return {
    name: typed[0]?.name,
    part,
    columns: [
      { name: by, labels: !isNumeric, values: labels, sources },
      ...typed.flatMap(({ columns, from, part: owner }) =>
        columns.map((column) => ({
          ...column,
          name: nameIn(part, { id: idOf(column.name, owner), name: column.name }),
          values: from.map((row) => column.values[row] ?? ''),
        })),
      ),
    ],
    excluded: [...labels.keys()].filter((row) =>
      typed.some(({ excluded, from }) => excluded?.includes(from[row])),
    ),
  };
}

const fitsOf = ({ columns }: PageReport, index: number): number[] => [
  ...new Set(columns.flatMap(({ table, fit }) => (table === index ? (fit ?? []) : []))),
];

/** How well each group's fit went. */
export function goodness(report: PageReport, index: number, rows: number[]): Printed[] {
  const { number } = printerFor(report);
  return fitsOf(report, index).flatMap((place) => {
    const { groups = [], response } = report.fits[place] ?? {};
    const column = (title: string, read: (fit: FitReport<unknown>) => string): Printed => ({
      title,
      isNumeric: true,
      cells: rows.map((row) => (groups[row] ? read(groups[row]) : '–')),
    });
    const isTested = groups.some((fit) => fit && fit.reducedChiSquared !== null);
    return [
      column('Points', ({ n }) => String(n)),
      isTested
        ? column('Reduced χ²', ({ reducedChiSquared }) => number(reducedChiSquared, 3))
        : column(labelled('Scatter', response?.unit ?? ''), ({ residualSd }) => number(residualSd, 2)),
    ];
  });
}

export const fittedSentences = (worksheet: Worksheet, report: PageReport, index: number): Phrase[] =>
  fitsOf(report, index).map((place) => {
    const names = report.fits[place]?.parameters ?? [];
    return say`${symbols(names)} ${names.length > 1 ? 'are' : 'is'} from a fit of ${modelPhrase(worksheet.fits![place].model, worksheet)} to each group.`;
  });

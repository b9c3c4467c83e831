/** Groups of rows, sets of readings, and the tests on them. */
import { partOf, withUnit } from '../../core/doors/notation.ts';
import type { Grouping, PageReport } from '../../core/doors/report.ts';
import { plottable } from '../../core/doors/worksheet.ts';
import { printerFor } from '../../describe/numbers.ts';
import {
  byLabels,
  groupOutlierSentence,
  groupsTable,
  pairsTable,
  wholeColumns,
} from '../../describe/tables/statistics.ts';
import { groupsSentence, outlierSentence, statedErrorsSentence } from '../../describe/verdicts.ts';
import type { DraftBlock } from '../document.ts';
import { estimatesIn, marked, ownIn, paragraph, table, type Material } from './blocks.ts';

/** Past this, the table says it more clearly than sentences do. */
const MOST_SENTENCES = 3;

const ownOf = (groupings: Grouping[], { part }: Material) =>
  groupings.filter(({ id }) => partOf(id) === part);

/** Those drawn as bars; or else the last column of each table, which is the likeliest to hold its result. */
function mainGroupings(material: Material): Grouping[] {
  const { worksheet, report } = material;
  const all = ownOf(byLabels(report), material);
  const drawn = all.filter(({ id, by }) =>
    worksheet.graphs?.some(
      (graph) =>
        graph.kind === 'bars' && plottable(report, graph.y, graph.part)?.id === id && graph.by === by,
    ),
  );
  // The labels of a table that is fitted name its data sets, whose rows are no repeats.
  const repeated = all.filter(
    (each) =>
      !report.fits.some((fit) => fit?.table === each.table) &&
      !report.tables.some((other) => other.groups?.of === each.table),
  );
  return drawn.length ? drawn : [...new Map(repeated.map((each) => [each.table, each])).values()];
}

function compared(grouping: Grouping, report: PageReport): DraftBlock[] {
  const { pairs } = grouping;
  return pairs.length > MOST_SENTENCES
    ? table(pairsTable(grouping, report))
    : paragraph(pairs.map((pair) => groupsSentence(grouping, pair, report)).join(' '));
}

export function groups(material: Material): DraftBlock[] {
  const { report } = material;
  const isTested = ownIn(material, material.worksheet.equations).some(({ compare }) =>
    compare?.some(({ result }) => result),
  );
  return mainGroupings(material).flatMap((grouping) => [
    ...table(groupsTable(grouping, report)),
    ...paragraph(statedErrorsSentence(grouping)),
    ...(isTested ? [] : compared(grouping, report)),
  ]);
}

export function otherGroups(material: Material): DraftBlock[] {
  const { report } = material;
  const shown = mainGroupings(material);
  return ownOf(byLabels(report), material).flatMap((grouping) => [
    ...table(!shown.includes(grouping) && groupsTable(grouping, report)),
    ...table(pairsTable(grouping, report)),
  ]);
}

/** The sets of rows that are taken as repeats. */
function repeats(material: Material): Grouping[] {
  const { report } = material;
  const averaged = estimatesIn(material).flatMap(({ means = [] }) =>
    means.map(({ text }) => text.replace(/\s/g, '')),
  );
  const columns = ownOf(wholeColumns(report), material).filter(({ of }) => averaged.includes(`mean(${of})`));
  return [...mainGroupings(material), ...columns];
}

/** A calculated column may have no value in a struck row, and then the column that it came from was tested. */
const testedLike = ({ table: place, by }: Grouping, { groupings }: PageReport): Grouping | [] =>
  groupings.findLast(
    (each) => each.table === place && each.by === by && each.groups.some((group) => group.struckTests),
  ) ?? [];

/** What the tests say of the rows that were struck out. */
export const struckTests = (material: Material): DraftBlock[] =>
  [...new Set(repeats(material).flatMap((each) => testedLike(each, material.report)))].flatMap((grouping) =>
    grouping.groups.flatMap((group) =>
      (group.struckTests ?? []).flatMap((outlier) => {
        const sentence = groupOutlierSentence(grouping, { ...group, outlier }, material.report);
        return paragraph(marked(`${sentence} It is struck out.`, material.report));
      }),
    ),
  );

export function outlierTests(material: Material): DraftBlock[] {
  const { report } = material;
  const { value } = printerFor(report);
  const ofReadings = ownIn(material, report.variables).map(({ name, unit, readings }) => {
    const test = readings?.outlierTest;
    const reading = test && withUnit(value(test.value, readings.sd), unit);
    return test && outlierSentence(`Reading ${test.position + 1} of ${name} (${reading})`, test, report);
  });
  const ofRows = repeats(material).flatMap((grouping) =>
    grouping.groups.map((group) => groupOutlierSentence(grouping, group, report)),
  );
  return [...ofReadings, ...ofRows].flatMap((sentence) => paragraph(sentence && marked(sentence, report)));
}

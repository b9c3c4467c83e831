/** Facts that an instructor would want to know of a student's work. None says why it is so. */
import { withUnit } from '../notation/format.ts';
import { capitalized, listOf, rowList } from '../problems.ts';
import type { Worksheet } from '../worksheet/types.ts';
import { givensOf, possibleGivens, type Given } from './givens.ts';
import { FEWEST_PEERS } from './inputs.ts';
import type { Peers } from './peers.ts';
import type { ClassReview, Remark } from './types.ts';
import { byFrequency, grouped, majorityOf, type Work } from './work.ts';

const MOST_WARNINGS = 3;

const WEIGHTINGS = {
  none: 'equally',
  y: 'by the ±',
  both: 'by the ±',
  counts: 'as counts',
  'max-min': 'by the error boxes',
};

const contentOf = ({ cells, unit, sources }: Given) => JSON.stringify([cells, unit, sources]);

/** What the class was given: that which most of those who have left it locked agree on. */
function usualGivens(worksheets: Worksheet[]): Given[] {
  const copies = worksheets.filter(({ student, handout }) => student && handout);
  return [
    ...grouped(
      copies.flatMap(givensOf).filter(({ isFormula }) => !isFormula),
      ({ key }) => key,
    ).values(),
  ]
    .filter((givens) => givens.length >= copies.length / 2)
    .flatMap((givens) => majorityOf(givens, contentOf) ?? []);
}

const shown = (text = '') => text.trim().slice(0, 40) || 'blank';
const intervalOf = ({ sources }: Given) =>
  sources.length > 1 || (sources[0] && !sources[0].interval)
    ? undefined
    : sources[0]?.interval?.trim() || 'none';

function changeOf(given: Given, own: Given | undefined): string | [] {
  const label = given.key.startsWith('±') ? capitalized(given.label) : given.label;
  if (!own) return `${label} was removed or renamed.`;
  if (contentOf(own) === contentOf(given)) return [];
  const versus = (what: string, mine: string, theirs: string) =>
    `${what} is ${mine}, where the class was given ${theirs}.`;
  for (const [trial, cells] of given.cells.entries()) {
    const mine = own.cells[trial] ?? [];
    const rows = [...(mine.length > cells.length ? mine : cells).keys()].filter(
      (row) => shown(mine[row]) !== shown(cells[row]),
    );
    if (rows.length === 0) continue;
    const first = versus(
      cells.length > 1 ? `${label} in row ${rows[0] + 1}` : label,
      mine[rows[0]] ? withUnit(shown(mine[rows[0]]), own.unit) : 'blank',
      cells[rows[0]] ? withUnit(shown(cells[rows[0]]), given.unit) : 'none',
    );
    return rows.length > 1 ? `${first} It also differs in ${rowList(rows.slice(1))}.` : first;
  }
  if (own.unit !== given.unit) return versus(`The unit of ${label}`, shown(own.unit), given.unit || 'none');
  const [mine, theirs] = [own, given].map(intervalOf);
  const what = given.key.startsWith('±') ? label : `The ± of ${label}`;
  return mine && theirs && mine !== theirs
    ? versus(what, shown(mine), shown(theirs))
    : `${what} is not as it was given.`;
}

function struckIn({ tables = [], variables }: Worksheet): string[] {
  const rows = tables.flatMap(({ name, excluded }, index) =>
    excluded?.length
      ? rowList(excluded) + (tables.length > 1 ? ` of ${name?.trim() || `table ${index + 1}`}` : '')
      : [],
  );
  const readings = variables.flatMap(({ name, sources = [] }) =>
    sources.flatMap(({ excluded }) =>
      excluded?.length ? `${rowList(excluded).replace('row', 'reading')} of ${name}` : [],
    ),
  );
  return [...rows, ...readings];
}

const withNoneStruck = (worksheet: Worksheet): Worksheet => ({
  ...worksheet,
  tables: worksheet.tables?.map((table) => ({ ...table, excluded: [] })),
  variables: worksheet.variables.map((variable) => ({
    ...variable,
    sources: variable.sources?.map(({ excluded: _, ...source }) => source),
  })),
});

/** How each fit takes its rows, in words. */
const waysOf = ({ report }: Work) =>
  report.fits.map(
    (fit) =>
      fit && {
        weights: `is weighted ${WEIGHTINGS[fit.weighting]}`,
        range: `takes ${fit.within ?? 'all the rows'}`,
      },
  );

const warningsOf = ({ report }: Work) => [
  ...new Set(report.problems.flatMap(({ severity, message }) => (severity === 'warning' ? message : []))),
];
/** One warning has other numbers in it for each student. */
const kindOf = (message: string) => message.replace(/[-−]?\d[\d.,]*/g, '');

/** The warnings that are the lab's own, and what else there is to say of one student. */
export function remarksAmong(works: Work[], peers: Peers) {
  const givens = usualGivens(works.map(({ worksheet }) => worksheet));
  const enough = works.length >= FEWEST_PEERS ? works : [];
  const usualStruck = majorityOf(enough.map(({ worksheet }) => struckIn(worksheet).join()));
  const ways = enough.map(waysOf);
  const common = byFrequency(
    enough.flatMap((work) => byFrequency(warningsOf(work), kindOf).map(({ item }) => item)),
    kindOf,
  ).filter(({ count }) => count > works.length / 2);

  function givenRemarks({ worksheet }: Work): string[] {
    const own = possibleGivens(worksheet);
    return worksheet.student && worksheet.handout
      ? givens.flatMap((given) => changeOf(given, own.get(given.key)))
      : [];
  }
  const fitRemarks = (work: Work) =>
    waysOf(work).flatMap((own, index) =>
      (['weights', 'range'] as const).flatMap((key) => {
        const usual = majorityOf(ways.map((each) => each[index]?.[key]));
        const isChosen =
          key === 'range' ||
          work.worksheet.fits![index].weights ||
          works.some(({ worksheet }) => worksheet.fits?.[index]?.weights);
        return own && usual && own[key] !== usual && isChosen
          ? `The fit ${own[key]}, where the class’s ${usual}.`
          : [];
      }),
    );
  function struckRemarks({ worksheet }: Work): string[] {
    const struck = struckIn(worksheet);
    if (struck.length === 0 || struck.join() === usualStruck) return [];
    const whole = peers.reworked(withNoneStruck(worksheet));
    return [
      `${capitalized(listOf(struck))}.${whole ? ` With nothing struck out, it gives ${peers.pairText(whole)}.` : ''}`,
    ];
  }
  const ownWarnings = (work: Work) =>
    warningsOf(work)
      .filter((message) => common.every(({ item }) => kindOf(item) !== kindOf(message)))
      .slice(0, MOST_WARNINGS);
  const kinds = [
    ['given', givenRemarks],
    ['fit', fitRemarks],
    ['struck', struckRemarks],
    ['warning', ownWarnings],
  ] as const;
  return {
    warnings: common.map(({ item, count }) => ({ message: item, count })) satisfies ClassReview['warnings'],
    of: (work: Work): Remark[] =>
      kinds.flatMap(([cause, find]) => find(work).map((message) => ({ cause, message }))),
  };
}

/** Lists of students: a link on each line, a form's table with links in it, or rows of name, value and ±. */
import Papa from 'papaparse';
import { isUnit, unbracketed } from '../import/headers.ts';
import { readLink, type Restored } from '../import/read-worksheet.ts';
import { isSummaryLabel } from '../import/rows.ts';
import { Fault } from '../problems.ts';
import { encodeWorksheet } from '../worksheet/encode.ts';
import { LIMITS } from '../worksheet/limits.ts';
import { layoutOf, type Layout } from './headings.ts';
import { cellsOfLine, isAmount, isWord, plainRowOf, withDecimalMark } from './plain-rows.ts';
import { senderOfRow, tidy } from './senders.ts';
import { noteSize } from './size.ts';
import type { Choices, HandIn, Sender } from './types.ts';

const HOLDS_WORKSHEET = /(?:^|#)(?:json|[vq]\d+)=/;
const NO_HEADING: Layout = { names: [] };
/** How far down a heading is looked for. */
const TITLE_ROWS = 10;
/** Enough for one student over the limit, each with a line for their name. */
const MOST_ROWS = 2 * (LIMITS.handIns + 1);

/** Who a file is from, or failing that its own name. */
export type Source = Sender & Pick<Choices, 'isApart'>;
const NO_SOURCE: Source = { name: '' };

/** A course site's name comes first, and then a form's, since they have checked it; then the worksheet's; then the file's. */
function senderOf(source: Source, listed: Sender, signed = ''): Source {
  const { isApart, ...site } = source;
  const name = [isApart ? '' : site.name, listed.name, tidy(signed)].find(Boolean);
  return name ? { ...listed, ...site, name } : { ...listed, ...source };
}

export function handInOf(restored: Restored, source: Source, listed: Sender = NO_SOURCE): HandIn {
  if (restored instanceof Fault) return { ...senderOf(source, listed), fault: restored.message };
  const { worksheet } = restored;
  const fragment = encodeWorksheet(worksheet);
  noteSize(fragment, worksheet);
  return { ...senderOf(source, listed, worksheet.student?.name), fragment };
}

const wordsOf = (text: string) => text.split(/[\s"<>,;|]+/);
const isAddress = (word: string) => /^\(?https?:\/\//.test(word) || HOLDS_WORKSHEET.test(word);

/** A mail scanner wraps a link inside one of its own. */
export const unwrapped = (word: string) =>
  word.replace(/^(?=http)[^#]*?%23(v\d|q\d)%3D([\w-]+).*/i, (_, form, data) => `#${form}=${data}`);

const linksIn = (text: string): string[] => [
  ...new Set(
    wordsOf(text)
      .map(unwrapped)
      .filter((word) => HOLDS_WORKSHEET.test(word)),
  ),
];

/** Commas separate only if one of them cannot be a decimal mark. */
export function rowsOf(text: string): string[][] {
  const delimiter =
    ['\t', ';'].find((mark) => text.includes(mark)) ?? (/\D,|,\D|\.\d{1,20},/.test(text) ? ',' : '\0');
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  // One stray quotation mark would swallow every line after it.
  const rows = errors.length ? text.split('\n').map((line) => line.split(delimiter)) : data;
  return rows.map((row) => row.map((cell) => cell.trim()));
}

const hasAddress = (cells: string[]) => wordsOf(cells.join(' ')).some(isAddress);

const isHeading = (row: string[]) =>
  !row.some(isAmount) && !hasAddress(row) && (row.length > 1 || /^name\b/i.test(row[0]));

/** The headed name, or else the first words of the row, or else its first cell. */
function nameIn(row: string[], layout: Layout): string {
  const cells = row.map((cell) =>
    cell
      .split(/\s+/)
      .filter((word) => !hasAddress([word]))
      .join(' '),
  );
  const headed = layout.names.map((column) => cells[column] ?? '').join(' ');
  const value = cells.findIndex((cell, at) => at > 0 && isAmount(cell));
  const words = (value < 0 ? cells : cells.slice(0, value)).filter(isWord);
  return (
    tidy(headed) ||
    tidy(words.slice(0, layout === NO_HEADING ? 2 : 1).join(', ')) ||
    (cells.length > 1 ? tidy(cells[0]) : '')
  );
}

function handInsOfRow(row: string[], layout: Layout, source: Source): HandIn[] {
  const written = [...(layout.questions ?? [])]
    .map(([column, question]) => ({ question, text: row[column] ?? '' }))
    .filter(({ text }) => isWord(text) && !hasAddress([text]));
  const sender = senderOfRow(nameIn(row, layout), row, layout.sender, written);
  const links = linksIn(row.join(' '));
  if (links.length) return links.map((link) => handInOf(readLink(link), source, sender));
  if (hasAddress(row))
    return [
      {
        ...senderOf(source, sender),
        fault: 'This link holds no worksheet. Ask for the one that Share copies.',
      },
    ];
  const inCells = row.length > 1 ? plainRowOf(row, layout) : undefined;
  const words = cellsOfLine(row.join(', '));
  const inWords = layout === NO_HEADING || row.length === 1 ? plainRowOf(words, NO_HEADING) : undefined;
  const plain = inCells ?? inWords ?? 'There is no link here, and no value.';
  const name = inCells || !inWords ? sender.name : tidy(words[0]);
  if (isSummaryLabel(name)) return [{ name, fault: 'This row is a summary, not a student.', isStray: true }];
  const own = senderOf(source, { ...sender, name });
  return [typeof plain === 'string' ? { ...own, fault: plain } : { ...own, row: plain }];
}

/** A name on a line of its own joins the bare link under it. */
function withCaptionsJoined(rows: string[][]): string[][] {
  const isCaption = (at: number) =>
    rows[at]?.length === 1 &&
    !hasAddress(rows[at]) &&
    !/\d[.,]\d|±/.test(rows[at][0]) &&
    hasAddress(rows[at + 1] ?? []) &&
    !nameIn(rows[at + 1], NO_HEADING);
  return rows.flatMap((row, at) =>
    isCaption(at) ? [] : [isCaption(at - 1) ? [...rows[at - 1], ...row] : row],
  );
}

const headsResults = ({ names, interval }: Layout) => names.length > 0 && interval !== undefined;

/** A list's heading, which may stand under a title and over a row of units, and the rows on either side of it. */
function divided(rows: string[][]): { above: string[][]; layout: Layout; below: string[][] } {
  const headed = rows
    .slice(0, Math.min(TITLE_ROWS, rows.length - 1))
    .findIndex((row) => isHeading(row) && headsResults(layoutOf(row)));
  if (headed < 0 && !(rows.length > 1 && isHeading(rows[0])))
    return { above: [], layout: NO_HEADING, below: rows };
  const at = Math.max(0, headed);
  const units = rows[at + 1].map((cell) => unbracketed(cell).replace(/^-$/, ''));
  const hasUnits = !units[0] && units.every((unit) => !unit || (isUnit(unit) && !isAmount(unit)));
  return {
    above: rows.slice(0, at),
    layout: layoutOf(
      rows[at].map((name, place) => (hasUnits && units[place] ? `${name} [${units[place]}]` : name)),
    ),
    below: rows.slice(at + (hasUnits ? 2 : 1)),
  };
}

/** A file's own name is a student's only if it holds one student. */
export function handInsOfRows(all: string[][], source: Source): HandIn[] {
  const { above, layout, below } = divided(all.filter((row) => row.some(Boolean)).slice(0, MOST_ROWS));
  const rows = withCaptionsJoined(below);
  // A table that one student sent is their data, not a class.
  if (source.name && !source.isApart && rows.length > 1)
    return linksIn(all.flat().join(' ')).map((link) => handInOf(readLink(link), source));
  const found = [
    ...above.flatMap((row): HandIn | HandIn[] =>
      hasAddress(row)
        ? handInsOfRow(row, NO_HEADING, NO_SOURCE)
        : { name: tidy(row[0]), fault: 'This row stands above the heading.', isStray: true },
    ),
    ...rows.flatMap((row) => handInsOfRow(row, layout, rows.length > 1 ? NO_SOURCE : source)),
  ];
  // Prose is one file that could not be read, not a student to each line.
  const isList = rows.length === 1 || rows.some(hasAddress) || found.some((each) => 'row' in each);
  // Lines such as `g = 9.79 ± 0.05` all begin alike, and not with a name.
  const isNameless =
    found.length > 2 && found.every((each) => 'row' in each && !each.id && each.name === found[0].name);
  return isList
    ? withDecimalMark(isNameless ? found.map((each) => ({ ...each, isApart: true })) : found)
    : [];
}

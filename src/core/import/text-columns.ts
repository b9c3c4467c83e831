/** Columns that hold no numbers: times become seconds, and other text becomes labels. */
import { listOf, quote, rowList, warning, type Problem } from '../problems.ts';
import { LIMITS } from '../worksheet/limits.ts';
import { isMissing, withoutMark } from './cells.ts';
import { namesFor, splitHeading } from './headers.ts';
import { elapsed, isTime } from './times.ts';
import type { ImportedColumn, ImportOptions } from './types.ts';

export interface TextColumn {
  place: number;
  header: string;
  texts: string[];
}

const filled = ({ texts }: TextColumn) => texts.filter((text) => !isMissing(text));
const holdsTimes = (column: TextColumn) => 2 * filled(column).filter(isTime).length > filled(column).length;
const holdsDates = (column: TextColumn) =>
  holdsTimes(column) && !column.texts.some((text) => text.includes(':'));

/** A column of dates and the clock times beside it, as one. A date that is written once holds until the next. */
function withDatesJoined(columns: TextColumn[]): TextColumn[] {
  const at = columns.findIndex(holdsDates);
  const dates = columns[at];
  const clocks =
    dates &&
    [columns[at + 1], columns[at - 1]].find(
      (column) =>
        column &&
        Math.abs(column.place - dates.place) === 1 &&
        holdsTimes(column) &&
        /^\d+:/.test(filled(column)[0]),
    );
  if (!clocks) return columns;
  let date = '';
  const texts = clocks.texts.map(
    (clock, row) => ((date = dates.texts[row] || date), clock && `${date} ${clock}`.trim()),
  );
  return columns
    .filter((column) => column !== dates)
    .map((column) => (column === clocks ? { ...clocks, texts } : column));
}

/** `kept` are the rows of the file that the cells come from. The new names are added to `taken`. */
export function textColumns(
  all: TextColumn[],
  kept: number[],
  taken: Set<string>,
  options: ImportOptions,
): { columns: { place: number; column: ImportedColumn }[]; layout: ImportOptions; problems: Problem[] } {
  const layout: ImportOptions = {};
  const problems: Problem[] = [];
  const starts = new Map<string, string>();
  // A word that a program printed on every line, such as `Temp:`, labels nothing.
  const isPrinted = ({ header, texts }: TextColumn) =>
    !header && texts.length > 2 && texts.every((text) => text === texts[0]);
  const columns = withDatesJoined(all)
    .filter((each) => !isPrinted(each))
    .map((each) => {
      const { place, header, texts } = each;
      // The day of a one-day lab is a label.
      const isTimes =
        holdsTimes(each) &&
        !/ratio\b|dilution/i.test(header) &&
        !(holdsDates(each) && new Set(filled(each)).size === 1);
      const words = splitHeading(isTimes ? header.replace(/\s*[([].*/, '') : header).name.trim();
      const [name] = namesFor([/[\p{L}\d№]/u.test(words) ? words : isTimes ? 'time' : 'label'], taken);
      if (!isTimes) {
        const values = texts.map((text) =>
          withoutMark(text).replace(/\s+/g, ' ').slice(0, LIMITS.fieldLength),
        );
        return { place, column: { name, unit: '', labels: true, values } };
      }
      const times = elapsed(texts, name, header, options);
      if (times.start) starts.set(name, times.start);
      Object.assign(layout, times.layout);
      problems.push(...times.problems);
      const unread = [...texts.keys()].filter((row) => !times.values[row] && !isMissing(texts[row]));
      if (unread.length) {
        const message = `In ${rowList(unread.map((row) => kept[row]))} of the file, ${name} is not a time (${quote(texts[unread[0]])}) and is left empty.`;
        problems.push(warning('rows-left-out', message));
      }
      return { place, column: { name, unit: 's', values: times.values } };
    });
  if (new Set(starts.values()).size > 1) {
    const message = `${listOf([...starts.keys()])} each count from their own first row, so one less another is not the time between them.`;
    problems.push(warning('read-as', message));
  }
  return { columns, layout, problems };
}

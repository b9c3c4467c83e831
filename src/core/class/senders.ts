/** Who sent a hand-in, as a course site's path or a form's row has it. */
import type { Sender } from './types.ts';

const LONGEST_NAME = 100;
const LONGEST_ANSWER = 4000;
const MOST_ANSWERS = 20;

export const tidy = (name = ''): string =>
  name
    .slice(0, 2 * LONGEST_NAME)
    .replace(/[\s\p{Cc}\u202A-\u202E\u2066-\u2069]+/gu, ' ')
    .replace(/[\s:,;|<(–—-]+$/, '')
    // A CSV guards a text that looks like a formula.
    .replace(/^\s*'(?=[=+@-])/, '')
    .trim()
    .slice(0, LONGEST_NAME);

/** Without the fields that say nothing. */
const lean = ({ name, ...rest }: Sender): Sender => ({
  name,
  ...Object.fromEntries(Object.entries(rest).filter(([, value]) => value)),
});

/** How each site names a student's folder or file. */
const SITES = [
  // Moodle
  /^(?<name>.+?)_(?<id>\d+)_assign(?:submission|feedback)_/,
  // Blackboard
  /^.+_(?<id>(?<name>[^_]+))_attempt_(?<time>\d{4}(?:-\d\d){5})/,
  // Brightspace
  /^(?<id>\d+)-\d+ - (?<name>.+?) - (?<time>\w+ \d+, \d{4} [\d:]+ ?[AP]M)/,
  // Canvas
  /^(?<name>[^_]+)_(?<late>LATE_)?(?<id>\d{3,})_(?:(?<serial>\d{3,})_|(?:link|text)\.html$)/,
];

/** Where no site has named the file, its name is no one's, and tells nothing of who else sent one like it. */
export function senderOfPath(path: string): Sender & { isApart?: true } {
  const steps = path.split(/[/\\]/).map((step) => step.slice(0, 4 * LONGEST_NAME));
  const site = SITES.flatMap((pattern) => steps.map((step) => pattern.exec(step)?.groups)).find(Boolean);
  if (site) {
    const time = site.time
      ?.replace(/^(.{10})-(\d\d)-(\d\d)-/, '$1 $2:$3:')
      .replace(/ (\d\d?)(\d\d) ?(?=[AP]M)/, ' $1:$2 ');
    return lean({
      name: tidy(site.name),
      id: tidy(site.id),
      time,
      isLate: Boolean(site.late),
      serial: Number(site.serial),
    });
  }
  const file = steps.at(-1)!.replace(/(?:\.plusminus)?\.\w{2,5}$/i, '');
  return { name: tidy([...steps.slice(0, -1).slice(-1), file].join('/')), isApart: true };
}

/** The columns of a form that are about the sender, the likeliest first. */
export type SenderColumns = Record<'id' | 'section' | 'time' | 'late' | 'partners', number[]>;

export function senderColumns(heading: string[]): SenderColumns {
  const where = (...patterns: RegExp[]) =>
    patterns.flatMap((pattern) =>
      heading.flatMap((cell, column) => (cell.length < 40 && pattern.test(cell) ? column : [])),
    );
  // Microsoft Forms numbers its responses under ID.
  const isNumbered = where(/^completion time$/i).length > 0;
  return {
    id: where(
      /(?:student|sis|user|candidate)[ _]?(?:id|number|no)\b|^id number|matric/i,
      ...(isNumbered ? [] : [/^(?:id|identifier)$/i]),
      /^(?:your )?e-?mail|^user ?name/i,
    ),
    section: where(/^(?:your |lab )?(?:section|cohort|class|tutorial)(?: name| number)?$/i),
    time: where(/timestamp|^submi(?:tted|ssion (?:time|date))|^completion time|^last modified/i, /^date\b/i),
    late: where(/^late\b|^lateness/i, /status$/i),
    partners: where(/partner/i),
  };
}

const isLateMark = (cell: string) => /^(?:y|yes|true|x|[\d:]*[1-9][\d:]*)$|(?<!not )\blate\b/i.test(cell);

/** `written` are the headed cells that hold neither the work nor anything about its sender. */
export function senderOfRow(
  name: string,
  row: string[],
  columns: SenderColumns | undefined,
  written: Sender['answers'] = [],
): Sender {
  const cell = (key: keyof SenderColumns) => tidy(columns?.[key].map((column) => row[column]).find(Boolean));
  const answers = written.slice(0, MOST_ANSWERS).map(({ question, text }) => ({
    question: question.slice(0, LONGEST_ANSWER),
    text: text.length > LONGEST_ANSWER ? `${text.slice(0, LONGEST_ANSWER)}…` : text,
  }));
  return lean({
    name,
    id: cell('id'),
    section: cell('section'),
    time: cell('time'),
    isLate: isLateMark(cell('late')),
    partners: cell('partners'),
    answers: answers.length ? answers : undefined,
  });
}

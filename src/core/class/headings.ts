/** What the heading row of a list of students says of its columns. */
import { splitHeading } from '../import/headers.ts';
import { readOdds } from '../notation/odds.ts';
import { Fault } from '../problems.ts';
import { senderColumns, type SenderColumns } from './senders.ts';

/** The columns that a heading row points to, and the units that it gives them. */
export interface Layout {
  names: number[];
  sender?: SenderColumns;
  /** The headings of the columns that may hold written answers, by column. */
  questions?: Map<number, string>;
  value?: number;
  interval?: number;
  unit?: string;
  intervalUnit?: string;
  odds?: string;
  /** The columns that may hold a unit; any may, if there is no heading. */
  units?: number[];
  /** Why no row's numbers can be told apart. */
  doubt?: string;
}

export const HOW_TO_HEAD = 'Head the columns Name, Value and ±.';

const WIDTH = /^\s*(?:±|\+\/?-)|uncert|error|interval|^(?:s\.?d|st\w*\.? ?dev\w*|std|sem|sigma)\b/i;
/** Not the odds, as in `± (95 %)`. */
const PERCENT = /(?<!\d ?)(?:%|per ?cent)/i;
const ACCEPTED = /accept|true|expect|theor|literat|known|reference/i;

/** `Δg`, `u(g)` or `dg` after `g`, or a bare σ. */
function isSymbolOfWidth(heading: string, before: string): boolean {
  const [own, value] = [heading.replace(/^(.)\((.*?)\)/, '$1$2'), before].map((text) =>
    splitHeading(text).name.replace(/[\s_]/g, ''),
  );
  return /^[uUσΔδ]$/.test(own) || (/^[uUσΔδdsw]./.test(own) && own.slice(1) === value);
}

export function layoutOf(heading: string[]): Layout {
  const where = (pattern: RegExp) => heading.flatMap((cell, column) => (pattern.test(cell) ? column : []));
  const links = where(/link|url|worksheet|file/i);
  const sender = senderColumns(heading);
  const about = Object.values(sender).flat();
  // A question may speak of a name, a group or a student, but it is longer.
  const isLabel = (column: number) => heading[column].split(' ').length < 8;
  const [names = []] = [/(?<!user ?)name/i, /student|group|team/i, /user|mail/i]
    .map((pattern) =>
      where(pattern).filter(
        (column) => isLabel(column) && ![...links, ...sender.partners, ...sender.section].includes(column),
      ),
    )
    .filter((columns) => columns.length);
  const units = where(/^(?:units?)?$/i);
  // A percent error is the distance from the accepted value.
  const deviations = where(/error/i).filter((column) => PERCENT.test(heading[column]));
  const others = [...names, ...about, ...units, ...deviations, ...where(ACCEPTED)];
  const stated = where(/value|result/i).filter((column) => !others.includes(column));
  const worded = where(WIDTH).filter((column) => !stated.includes(column) && !deviations.includes(column));
  const widths = worded.length
    ? worded
    : [...heading.keys()].filter(
        (column) =>
          column > 0 && !others.includes(column - 1) && isSymbolOfWidth(heading[column], heading[column - 1]),
      );
  const withUnits = [...heading.keys()].filter(
    (column) =>
      !others.includes(column) && !WIDTH.test(heading[column]) && splitHeading(heading[column]).unit,
  );
  const value =
    stated.at(-1) ??
    (widths.length
      ? [...heading.keys()].findLast((column) => column < widths[0] && !others.includes(column))
      : withUnits.at(-1));
  const interval = widths.find((column) => column > (value ?? 0));
  const widthHeading = heading[interval ?? -1] ?? '';
  const intervalUnit = PERCENT.test(widthHeading)
    ? '%'
    : splitHeading(widthHeading.replace(/^u\(.*?\)/, 'u')).unit;
  const [, odds] = /[([](.{1,20})[)\]]$/.exec(widthHeading) ?? [];
  const isRelative = /relative|fraction/i.test(widthHeading) && intervalUnit !== '%';
  return {
    names: names.slice(0, 2),
    sender,
    questions: new Map(
      [...heading.entries()].filter(([column]) => ![...names, ...about, ...units].includes(column)),
    ),
    value,
    interval,
    unit: splitHeading(heading[value ?? -1] ?? '').unit,
    intervalUnit,
    odds: odds && !(readOdds(odds) instanceof Fault) ? odds : undefined,
    units,
    doubt: isRelative
      ? 'A relative uncertainty may be a fraction or a percentage. Put (%) in its heading, or give the ± itself.'
      : stated.length === 0 && new Set(widths.map((column, at) => column - at)).size > 1
        ? `More than one quantity has a ±. ${HOW_TO_HEAD}`
        : undefined,
  };
}

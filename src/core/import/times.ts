/** Clock times, dates and stopwatch readings as seconds. */
import { numberInput } from '../notation/format.ts';
import { note, quote, warning, type Problem } from '../problems.ts';
import type { ImportOptions } from './types.ts';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MONTH = `(?:${MONTHS.join('|')})[a-z]{0,6}`;
const DATE = `\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/.]\\d\\d?[-/.](?:\\d\\d){1,2}|\\d\\d?[- ]${MONTH}[- ](?:\\d\\d){1,2}|${MONTH} \\d\\d?,? \\d{4}`;
const CLOCK =
  '(\\d{1,4})(?::| : (?=\\d+ :))([0-5]\\d|\\d(?= ?:))(?: ?: ?([0-5]?\\d))?([.,]\\d+)?(?: ?([AP])\\.?M\\.?)?(?: ?(?:Z|UTC|GMT))?(?: ?([-+]\\d\\d):?(\\d\\d))?';
const MOMENT = new RegExp(`^(?:(${DATE})(?:$|,? +|[T_]))?(?:${CLOCK})?$`, 'i');
const DAY = 86_400;

export const isTime = (cell: string): boolean => cell.length > 2 && cell.length < 48 && MOMENT.test(cell);

interface Moment {
  text: string;
  date?: string;
  /** Two or three parts, the last with its fraction. */
  clock: number[];
  half?: string;
  zone: number;
}

function readMoment(text: string): Moment | undefined {
  if (!isTime(text)) return undefined;
  const [, date, first, second, third, fraction = '', half, zoneHours = '0', zoneMinutes = '0'] =
    MOMENT.exec(text)!;
  const clock = [first, second, third].filter(Boolean).map(Number);
  if (fraction) clock[clock.length - 1] += Number(fraction.replace(',', '.'));
  const zone = 3600 * Number(zoneHours) + (zoneHours[0] === '-' ? -60 : 60) * Number(zoneMinutes);
  return { text, date, clock, half: half?.toUpperCase(), zone };
}

/** The day on which a month begins. Years are counted from March, which puts each leap day last. */
function firstOf(year: number, month: number): number {
  const [years, months] = month > 2 ? [year, month - 3] : [year - 1, month + 9];
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return 365 * years + leapDays + Math.floor((153 * months + 2) / 5);
}

/** Days since a fixed day, in the Gregorian calendar; NaN for a date that does not exist. */
function dayOf(date: string, order: ImportOptions['dates']): number {
  const parts = date.toLowerCase().split(/[-/., ]+/);
  const named = parts.findIndex((part) => /^[a-z]/.test(part));
  const [a, b, c] = parts.map((part, at) =>
    at === named ? MONTHS.indexOf(part.slice(0, 3)) + 1 : Number(part),
  );
  const isMonthFirst = named < 0 ? order === 'month-first' && !date.includes('.') : named === 0;
  const [year, month, day] = /^\d{4}/.test(date) ? [a, b, c] : isMonthFirst ? [c, a, b] : [c, b, a];
  const fullYear = year < 100 ? 2000 + year : year;
  const first = firstOf(fullYear, month);
  return month >= 1 && month <= 12 && day >= 1 && day <= firstOf(fullYear, month + 1) - first
    ? first + day
    : NaN;
}

function secondsOf({ clock, half, zone }: Moment, leading: ImportOptions['clock']): number {
  const [hours = 0, minutes = 0, seconds = 0] =
    clock.length === 2 && leading === 'minutes' ? [0, ...clock] : clock;
  return 3600 * (half ? (hours % 12) + (half === 'P' ? 12 : 0) : hours) + 60 * minutes + seconds - zone;
}

interface Reading {
  seconds: number[];
  /** Whether they count from the first row, and not as they stand. */
  isFromStart: boolean;
  /** The choices that the cells left open, as they were made. */
  layout: ImportOptions;
  doubt?: string;
}

function readDates(moments: Moment[], chosen: ImportOptions['dates']): Reading {
  const [dayFirst, monthFirst] = (['day-first', 'month-first'] as const).map((dates) => {
    const days = moments.map(({ date }) => (date ? dayOf(date, dates) : NaN));
    const start = days.find(Number.isFinite)!;
    const seconds = moments.map((moment, row) => DAY * (days[row] - start) + secondsOf(moment, 'hours'));
    const span = days.reduce((most, day) => Math.max(most, Math.abs(day - start) || 0), 0);
    return { dates, seconds, span, unread: days.filter(Number.isNaN).length };
  });
  const differing = dayFirst.seconds.findIndex((value, row) => !Object.is(value, monthFirst.seconds[row]));
  // A run in a lab is likelier to take days than months.
  const likelier =
    (dayFirst.unread - monthFirst.unread || dayFirst.span - monthFirst.span) > 0 ? monthFirst : dayFirst;
  const isOpen = differing >= 0 && dayFirst.unread === monthFirst.unread;
  const { dates, seconds } = chosen ? (chosen === 'day-first' ? dayFirst : monthFirst) : likelier;
  const doubt =
    isOpen && !chosen
      ? `${quote(moments[differing].date!)} is read with the ${dates.replace('-', ' ')}. If that is wrong, choose the order of dates.`
      : undefined;
  return { seconds, isFromStart: true, layout: isOpen || chosen ? { dates } : {}, doubt };
}

/** What the first part of `10:05` counts, where the cells or their heading settle it. */
function leadingPart(moments: Moment[], heading: string): ImportOptions['clock'] {
  if (
    moments.some(({ half }) => half) ||
    /\bh+:m|\b(?:hours?|hrs?|clock|uhrzeit)\b|[([]h[)\]]/i.test(heading)
  )
    return 'hours';
  if (
    /\bm\w*\s?:\s?s|\bmin/i.test(heading) ||
    moments.some(({ clock }) => clock.length === 2 && (clock[0] > 24 || clock[1] % 1))
  )
    return 'minutes';
  return undefined;
}

function readClocks(moments: Moment[], heading: string, chosen: ImportOptions['clock']): Reading {
  const short = moments.find(({ clock }) => clock.length === 2);
  const settled = short ? leadingPart(moments, heading) : 'hours';
  // A stopwatch starts near zero and gains a part after an hour. A lab seldom starts before seven.
  const isStopwatch = moments[0].clock[0] < 7 || moments.some(({ clock }) => clock.length === 3);
  const clock = chosen ?? settled ?? (isStopwatch ? 'minutes' : 'hours');
  const stated = moments.map((moment) => secondsOf(moment, clock));
  let passed = 0;
  const running = stated.map((value, row) => {
    // Midnight, or one o'clock on a twelve-hour dial.
    const fall = stated[row - 1] - value;
    if (fall > DAY / 2) passed += DAY;
    else if (fall > DAY / 3 && Math.floor(stated[row - 1] / 3600) === 12) passed += DAY / 2;
    return value + passed;
  });
  const isFromStart =
    moments.some(({ half }) => half) ||
    ((!short || clock === 'hours') &&
      stated[0] >= 3600 &&
      !/elapsed|duration|dauer|period/i.test(heading) &&
      stated.every((value) => value < DAY) &&
      running.every((value, row) => !(value < running[row - 1])));
  const doubt =
    short && !settled && !chosen
      ? `${quote(short.text)} is read as ${clock === 'hours' ? 'hours and minutes' : 'minutes and seconds'}. If that is wrong, choose how times are written.`
      : undefined;
  return {
    seconds: isFromStart ? running : stated,
    isFromStart,
    layout: short && (chosen || !settled) ? { clock } : {},
    doubt,
  };
}

/** A column of times in seconds, with `""` for each cell that is none. */
export function elapsed(
  cells: string[],
  name: string,
  heading: string,
  options: ImportOptions,
): { values: string[]; start?: string; layout: ImportOptions; problems: Problem[] } {
  const read = cells.map((cell) => readMoment(cell === '0' ? '0:00' : cell));
  const moments = read.filter((moment) => moment !== undefined);
  const { seconds, isFromStart, layout, doubt } = moments.some(({ date }) => date)
    ? readDates(moments, options.dates)
    : readClocks(moments, heading, options.clock);
  const first = Math.max(0, seconds.findIndex(Number.isFinite));
  const origin = isFromStart ? seconds[first] : 0;
  let next = 0;
  const values = read.map((moment) => {
    const value = moment ? seconds[next++] - origin : NaN;
    return Number.isFinite(value) ? numberInput(Number(value.toFixed(6)), 15) : '';
  });
  const example = moments.at(-1)!.text;
  const message = isFromStart
    ? `${name} counts the seconds since ${quote(moments[first].text)}.`
    : `${name} is in seconds: ${quote(example)} is ${values[cells.lastIndexOf(example)]} s.`;
  // Going back by hours is a midnight or a noon that the cells do not show.
  const fall = moments.findIndex(
    ({ date }, row) => date && date === moments[row - 1]?.date && seconds[row - 1] - seconds[row] > DAY / 3,
  );
  const doubts = [
    doubt,
    fall >= 0 && `The time goes back at ${quote(moments[fall].text)}. Check its date, and AM or PM.`,
  ].filter(Boolean);
  return {
    values,
    start: isFromStart ? moments[first].text : undefined,
    layout,
    problems: [(doubts.length ? warning : note)('read-as', [...doubts, message].join(' '))],
  };
}

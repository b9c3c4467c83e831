/** Which hand-ins are one student's, and which of them stands. */
import type { HandIn } from './types.ts';
import { grouped } from './work.ts';

/** `Ruiz, Ana` is `ana ruiz`. */
export const personKey = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)
    .toSorted()
    .join(' ');

const STAMP = /^(\d{1,4})[-/.](\d\d?)[-/.](\d{1,4})(?:[ ,T]+(\d\d?):(\d\d)(?::(\d\d))?\s*([AP]M)?)?/i;

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
/** `Mar 1, 2026` or `Monday, 1 March 2026`. */
const WORDED = /^(?:[a-z]+day, )?(?:(\d\d?) )?([a-z]{3})[a-z]* (?:(\d\d?), )?(\d{4})/i;

/** A time as a number that orders it, read day first and month first. NaN where it cannot be read so. */
function readingsOf(time = ''): number[] {
  const inFigures = time.replace(
    WORDED,
    (_, before, month, after, year) =>
      `${year}-${MONTHS.indexOf(month.toLowerCase()) + 1}-${before ?? after}`,
  );
  const [, ...parts] = STAMP.exec(inFigures) ?? [];
  if (parts.length === 0) return [NaN, NaN];
  const [first, second, third, hours, minutes, seconds] = parts.map((part) => Number(part ?? 0));
  const hour = parts[6] ? (hours % 12) + (/p/i.test(parts[6]) ? 12 : 0) : hours;
  const at = (year: number, month: number, day: number) =>
    month < 1 || month > 12
      ? NaN
      : [year % 100, month, day, hour, minutes, seconds].reduce((all, part) => 100 * all + part);
  return first > 31
    ? [at(first, second, third), at(first, second, third)]
    : [at(third, second, first), at(third, first, second)];
}

/** Zero unless every way of reading the two times puts them in the same order. */
function byTime(a: HandIn, b: HandIn): number {
  const others = readingsOf(b.time);
  const signs = new Set(
    readingsOf(a.time)
      .map((at, way) => Math.sign(at - others[way]))
      .filter((sign) => !Number.isNaN(sign)),
  );
  return signs.size === 1 ? [...signs][0] : 0;
}

const byFlag = (a: unknown, b: unknown) => Number(Boolean(a)) - Number(Boolean(b));

/** The one that stands comes last. With nothing else to go by, that is the one that was added last. */
const byStanding = (a: HandIn, b: HandIn) =>
  byFlag(a.isChosen, b.isChosen) ||
  byFlag('fault' in b, 'fault' in a) ||
  byTime(a, b) ||
  (a.serial && b.serial ? a.serial - b.serial : 0) ||
  byFlag(a.isLate, b.isLate);

/** For each hand-in, the place of the one that stands for its student. One with no ID joins its only namesake. */
export function standingOf(handIns: HandIn[]): number[] {
  const isJoinable = (handIn: HandIn) =>
    !handIn.isApart && !('isStray' in handIn) && (handIn.id || handIn.name);
  const namesakes = grouped(handIns.filter(isJoinable), ({ name }) => personKey(name));
  function studentOf(place: number): string | number {
    const handIn = handIns[place];
    if (!isJoinable(handIn)) return place;
    const name = personKey(handIn.name);
    const ids = new Set(namesakes.get(name)!.flatMap(({ id }) => id?.toLowerCase() ?? []));
    const id = handIn.id?.toLowerCase() ?? (ids.size === 1 ? [...ids][0] : undefined);
    return id ? `id ${id}` : `name ${name} in ${handIn.section ?? ''}`;
  }
  const standing: number[] = [];
  for (const places of grouped([...handIns.keys()], studentOf).values()) {
    const last = places.toSorted((a, b) => byStanding(handIns[a], handIns[b])).at(-1)!;
    for (const place of places) standing[place] = last;
  }
  return standing;
}

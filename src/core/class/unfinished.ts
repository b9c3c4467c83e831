/** Work that is still to be filled in, by what the handout asks and by how much the rest of the class has. */
import { idOf } from '../notation/ids.ts';
import { listOf } from '../problems.ts';
import { FEWEST_PEERS } from './inputs.ts';
import { itemsOf, stepsOf, type Item } from './items.ts';
import type { Finding } from './types.ts';
import { grouped, majorityOf, medianOf, type Work } from './work.ts';

/** Fewer rows than this share of the class's are not a shorter run but an unfinished one. */
const LEAST_SHARE = 2 / 3;

const dataOf = ({ worksheet }: Work) =>
  itemsOf(worksheet).filter(({ kind }) => kind === 'column' || kind === 'variable');

/** Gives the test for one student of this class. */
export function unfinishedAmong(works: Work[]): (work: Work) => Finding | undefined {
  const usual = new Map(
    [
      ...grouped(
        works.flatMap(dataOf).filter(({ hasValue }) => hasValue),
        ({ name }) => idOf(name),
      ),
    ]
      .filter(([, items]) => items.length >= FEWEST_PEERS)
      .map(([key, items]) => [
        key,
        {
          rows: majorityOf(items.map(({ rows }) => rows)) ?? 0,
          hasGaps: medianOf(items.map(({ hasGaps }) => Number(Boolean(hasGaps)))) > 0,
        },
      ]),
  );
  function lackOf({ name, hasValue, hasGaps, rows }: Item, isAsked: boolean): string | [] {
    const others = usual.get(idOf(name));
    if (!hasValue) return isAsked ? `${name} is blank` : [];
    if (others && rows < LEAST_SHARE * others.rows)
      return `${name} has ${rows} of the class’s ${others.rows} values`;
    // Where a table has gaps for everyone, they are the lab's.
    return isAsked && hasGaps && !others?.hasGaps ? `${name} has empty cells` : [];
  }
  return (work) => {
    const lacks =
      work.worksheet.student && work.worksheet.handout
        ? stepsOf(work.worksheet).flatMap(({ item, ask }) =>
            // An equation may have been written under another name, so only a blank counts.
            item
              ? lackOf(item, true)
              : work.worksheet.equations.some(({ text }) => !text.trim())
                ? `the equation for ${ask.name} is blank`
                : [],
          )
        : dataOf(work).flatMap((item) => lackOf(item, false));
    return lacks.length
      ? { cause: 'unfinished', message: `${listOf(lacks, 4).replace(/^the equation/, 'The equation')}.` }
      : undefined;
  };
}

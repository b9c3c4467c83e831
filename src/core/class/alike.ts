/** Students whose readings are the very same, number for number. */
import { isWithin } from '../worksheet/paths.ts';
import { FEWEST_PEERS, type Input } from './inputs.ts';
import { stepsOf } from './items.ts';
import { byFrequency, grouped, type Work } from './work.ts';

/** Two students can well agree in fewer numbers than this. */
const FEWEST_ALIKE = 3;

const textOf = ({ values }: Input) => values.join();

/** What a handout asks for, or without one every input. */
function readingsOf({ worksheet }: Work, inputs: Input[]): Input[] {
  if (!worksheet.student || !worksheet.handout) return inputs;
  const asked = stepsOf(worksheet).flatMap(({ item }) => item?.paths ?? []);
  return inputs.filter((input) => asked.some((path) => isWithin(input.path, path)));
}

/** Settings that most of the class shares, such as five lengths, are no sign of anything, unless they are all that there is. */
export function alikeAmong<Entry extends { work: Work; inputs: Input[] }>(entries: Entry[]): Entry[][] {
  const readings = new Map(entries.map((entry) => [entry, readingsOf(entry.work, entry.inputs)]));
  const shared = new Set(
    byFrequency([...readings.values()].flatMap((inputs) => [...new Set(inputs.map(textOf))]))
      .filter(({ count }) => count >= FEWEST_PEERS && count > entries.length / 2)
      .map(({ item }) => item),
  );
  function keyOf(entry: Entry): string {
    const all = readings.get(entry)!;
    const own = all.filter((input) => !shared.has(textOf(input)));
    const telling = own.length ? own : all;
    const count = telling.reduce((sum, { values }) => sum + values.filter(Number.isFinite).length, 0);
    return count < FEWEST_ALIKE ? '' : telling.map(textOf).toSorted().join(';');
  }
  return [...grouped(entries, keyOf)].flatMap(([key, group]) => (key && group.length > 1 ? [group] : []));
}

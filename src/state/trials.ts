/** Edits to a column's trials. */
import { freeName, idOf, inPart, nameKey } from '../core/doors/notation.ts';
import {
  likeness,
  trialsOf,
  withValueAt,
  type Column,
  type Run,
  type Trials,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { idsUsed } from './rows.ts';

const meanText = (name: string, columns: Column[]) =>
  `${name} = mean(${columns.map((column) => column.name).join(', ')})`;

/** Puts `columns` in the place of a heading's own. Two or more get their mean; one takes the heading's name. */
function withColumnsUnder(
  worksheet: Worksheet,
  index: number,
  { name, places, equation = worksheet.equations.length }: Run & { equation?: number },
  columns: Column[],
): Worksheet {
  const isSingle = columns.length === 1;
  const all = worksheet.tables![index].columns.toSpliced(
    places[0],
    places.length,
    ...(isSingle ? [{ ...columns[0], name }] : columns),
  );
  return withValueAt(
    withValueAt(worksheet, `tables.${index}.columns`, all),
    `equations.${equation}`,
    isSingle
      ? undefined
      : {
          ...worksheet.equations[equation],
          text: meanText(name, columns),
          table: index,
          ...inPart(worksheet.tables![index].part),
        },
  );
}

const columnsAt = (worksheet: Worksheet, index: number, places: number[]) =>
  places.map((place) => worksheet.tables![index].columns[place]);

export const trialName = (name: string, step: number, taken: ReadonlySet<string>): string =>
  freeName(`${name}${name.includes('_') ? '' : '_'}${step + 1}`, taken);

/** One more trial of the column at `place`. Its name passes to the mean, so whatever used it carries on. */
export function withTrial(
  worksheet: Worksheet,
  index: number,
  place: number,
  taken: ReadonlySet<string>,
): Worksheet {
  const column = worksheet.tables![index].columns[place];
  const trials = trialsOf(worksheet, index).find(({ places }) => places.includes(place));
  const run = trials ?? { name: column.name, places: [place] };
  const old = trials
    ? columnsAt(worksheet, index, trials.places)
    : [{ ...column, name: trialName(run.name, 0, taken) }];
  const added = { ...column, name: trialName(run.name, old.length, taken), values: [] };
  return withColumnsUnder(worksheet, index, run, [...old, added]);
}

export const withoutLastTrial = (worksheet: Worksheet, index: number, trials: Trials): Worksheet =>
  withColumnsUnder(worksheet, index, trials, columnsAt(worksheet, index, trials.places.slice(0, -1)));

/** Before an import: trials that are not all among its `names` go back to one column, and lose their mean. */
export const withTrialsKept = (worksheet: Worksheet, index: number, names: ReadonlySet<string>): Worksheet =>
  trialsOf(worksheet, index).reduceRight((result, { equation }) => {
    const trials = trialsOf(result, index).find((each) => each.equation === equation)!;
    const columns = columnsAt(result, index, trials.places);
    return columns.every(({ name }) => names.has(nameKey(name)))
      ? result
      : withColumnsUnder(result, index, trials, columns.slice(0, 1));
  }, worksheet);

/** Takes numbered columns as trials. A ± that only one of them has becomes that of all. */
export function withRunJoined(worksheet: Worksheet, index: number, run: Run): Worksheet {
  const columns = columnsAt(worksheet, index, run.places);
  const model = columns.find(({ sources }) => sources?.length) ?? columns[0];
  return withColumnsUnder(
    worksheet,
    index,
    run,
    columns.map(({ name, values }) => ({ ...model, name, values })),
  );
}

/** Columns such as `t1 t2 t3` that could be trials, and that no equation or fit has put to use. */
export function offeredRuns(worksheet: Worksheet, index: number, taken: ReadonlySet<string>): Run[] {
  const { columns, part: home } = worksheet.tables![index];
  const parts = columns.map(({ name }) => /^(.*?\D)_?(\d+)$/.exec(nameKey(name)));
  return parts.flatMap((part, first): Run | [] => {
    if (Number(part?.[2]) !== 1) return [];
    const places = [first];
    const continues = (next?: RegExpExecArray | null) =>
      next?.[1] === part![1] && Number(next[2]) === places.length + 1;
    while (continues(parts[first + places.length])) places.push(first + places.length);
    const run = columnsAt(worksheet, index, places);
    const stated = run.filter(({ sources }) => sources?.length);
    const isAlike =
      run.every(({ unit = '', labels }) => !labels && unit === (run[0].unit ?? '')) &&
      new Set(stated.map(likeness)).size < 2;
    if (places.length < 2 || !isAlike) return [];
    const used = idsUsed(worksheet);
    return run.some(({ name }) => used.includes(idOf(name, home)))
      ? []
      : { name: freeName(part![1], taken), places };
  });
}

/** An edit to the unit or uncertainty of one trial, from whichever field or fix it came, is made to all. */
export function withTrialsInStep(before: Worksheet, after: Worksheet): Worksheet {
  if (before.tables === after.tables) return after;
  let result = after;
  for (const [index, { columns: old }] of (before.tables ?? []).entries()) {
    const now = after.tables?.[index]?.columns ?? [];
    for (const { places } of trialsOf(before, index)) {
      if (places.some((place) => now[place]?.values !== old[place].values)) continue;
      const changed = places.filter(
        (place) => now[place] !== old[place] && now[place].name === old[place].name,
      );
      if (changed.length !== 1) continue;
      for (const place of places) {
        const { name, values } = now[place];
        result = withValueAt(result, `tables.${index}.columns.${place}`, {
          ...now[changed[0]],
          name,
          values,
        });
      }
    }
  }
  return result;
}

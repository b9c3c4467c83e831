/** What a handout asks for, and the student's copy of it. */
import {
  beside,
  isAskFor,
  isBlank,
  isFormula,
  isObserved,
  itemsOf,
  passagePlaces,
  valueAt,
  withValueAt,
  type Ask,
  type Column,
  type Handout,
  type Item,
  type Variable,
  type Worksheet,
} from '../core/doors/worksheet.ts';

/**
 * The instructor's choices, brought up to date: whatever is blank has to be asked for. Before any choice, a
 * worksheet with nothing blank asks for all its data and gives its constants.
 */
export function planOf(handout: Handout | undefined, items: Item[]): Handout {
  const isWorked = !handout && items.every(({ hasValue }) => hasValue);
  const asks = items.flatMap((item): Ask | [] => {
    const chosen = handout?.asks.find((ask) => isAskFor(item, ask));
    const isData = item.kind === 'column' || (item.kind === 'variable' && item.hasInterval);
    if (chosen || (item.hasValue && !(isWorked && isData))) return chosen ?? [];
    return { name: item.name, part: item.kind === 'variable' && !item.hasInterval ? 'both' : 'value' };
  });
  return { ...handout, asks };
}

function emptied(
  worksheet: Worksheet,
  path: Item['paths'][number],
  { kind }: Item,
  { part }: Ask,
): Worksheet {
  if (kind === 'equation') return withValueAt(worksheet, beside(path, 'text'), '');
  const { value: _, sources = [], ...rest } = valueAt(worksheet, path) as Variable & Column;
  // A cell that holds a formula is no datum.
  const cells = kind === 'column' ? rest.values.map((cell) => (isFormula(cell) ? cell : '')) : [];
  const kept = sources
    .filter((source) => part === 'value' || isObserved(source))
    .map(({ readings, excluded: _excluded, sd: _sd, n: _n, ...source }) => ({
      ...source,
      ...(readings && { readings: [] }),
    }));
  const blank = {
    ...rest,
    ...(kind !== 'variable' && { values: cells.slice(0, cells.findLastIndex(Boolean) + 1) }),
    ...(kept.length > 0 && { sources: kept }),
  };
  const whole = withValueAt(worksheet, path, blank);
  if (kind === 'variable') return whole;
  // The rows that the instructor struck out were her own, as was the way that she cut down her file.
  return withValueAt(
    withValueAt(whole, beside(path, 'excluded'), undefined),
    beside(path, 'reduction'),
    undefined,
  );
}

/** The instructor's own names and paragraphs may be a model answer, so only her prompts go out. */
function withPromptsOnly(worksheet: Worksheet): Worksheet {
  const { writeUp: _, ...rest } = worksheet;
  return passagePlaces(worksheet).reduce((sheet: Worksheet, { path }) => {
    const prompt = valueAt(worksheet, path)?.prompt?.trim();
    return prompt || valueAt(sheet, path) ? withValueAt(sheet, path, prompt ? { prompt } : undefined) : sheet;
  }, rest);
}

/** None of what is asked for is left in it. */
export function studentCopy(worksheet: Worksheet, handout: Handout): Worksheet {
  const blank = itemsOf(worksheet).reduce((sheet, item) => {
    const ask = handout.asks.find((each) => isAskFor(item, each));
    return ask ? item.paths.reduce((rest, path) => emptied(rest, path, item, ask), sheet) : sheet;
  }, withPromptsOnly(worksheet));
  const givesAll = handout.asks.every(({ part }) => part !== 'equation');
  const equations = worksheet.equations.map(({ text }) => text).filter((text) => !isBlank(text));
  const models = worksheet.fits?.map(({ model }) => model);
  return { ...blank, handout, student: givesAll ? { equations, ...(models?.length && { models }) } : {} };
}

/** Works an equation or a fit out once for each group, as if that group's rows were the whole table. */
import type { Statement } from '../binding/declarations.ts';
import { idOf, type Id } from '../notation/ids.ts';
import { attempt, capitalized, Fault, listOf, quote, warning, type Problem } from '../problems.ts';
import { assemble, rowTaker, stacked } from '../program/assemble.ts';
import { rowsWhere } from '../program/program.ts';
import { rowsText, type Group, type Model, type Quantity, type Rows } from '../program/quantities.ts';
import { overrideStep, pickStep } from '../program/reductions.ts';
import { beside } from '../worksheet/paths.ts';
import { isBlank } from '../worksheet/types.ts';
import { atLevel, isCoarser } from './levels.ts';
import { keysNamed } from './table-rows.ts';

/** The table of groups that a statement's `each` means, of those that have a key of that name. */
export function groupsFor(model: Model, { each, part, names, field }: Statement): Rows | undefined {
  if (isBlank(each)) return undefined;
  const all = model.tables.filter(({ grouping }) => grouping);
  const named = keysNamed(each!, part, all, (table) => idOf(table.grouping!.key, table.part));
  const used = names.flatMap((id) => model.quantities.get(id)?.table ?? []);
  const found = used.length
    ? named.find((table) => used.includes(table) || used.includes(table.grouping!.of))
    : named[0];
  if (found) return found;
  const message = `This uses no column of a table that can be grouped by ${quote(each!)}.`;
  const fixes = [{ label: 'Work it out just once', field: beside(field, 'each'), text: '' }];
  throw new Fault('domain', message, { field, fixes });
}

/** The model as one group sees the names `ids`: its own rows of each column, and its own value of whatever is per group. */
function narrowed(model: Model, table: Rows, group: Group, ids: Id[]): Model | undefined {
  const { program } = model;
  const { of } = table.grouping!;
  const [rows, place] = [group.slice.within!.rows, Int32Array.of(group.place)];
  const [ofRows, ofGroup] = [rowTaker(program, rows), rowTaker(program, place, true)];
  const quantities = new Map<Id, Quantity | undefined>();
  for (const id of ids) {
    const quantity = model.quantities.get(id);
    const isPerGroup = quantity?.table === table || isCoarser(quantity?.table, table);
    quantities.set(id, quantity);
    if (!quantity || !(isPerGroup || quantity.table === of || isCoarser(quantity.table, of))) continue;
    const whole = atLevel(model, quantity, isPerGroup ? table : of).slot;
    let slot = (isPerGroup ? ofGroup : ofRows)(whole);
    if (isPerGroup && Number.isNaN(slot.value[0])) return undefined;
    // What a temperature means is judged by the slopes on the way back to its name.
    if (quantity.temperature) {
      const plain = isPerGroup
        ? program.emit(pickStep(group.place), [whole], 0)
        : assemble(program, [whole], { at: rows });
      slot = program.emit({ ...overrideStep(() => undefined), plain }, [slot], slot.rows, slot.value);
    }
    const level = isPerGroup ? { table: undefined, whole: quantity } : { table: group.slice };
    quantities.set(id, { ...quantity, slot, members: undefined, ...level });
  }
  return { ...model, view: { ...model.view, group }, quantities, problems: [] };
}

/** Groups tend to have the same things to say, so each is said once, with the groups that it holds for. */
export function saidOnce(table: Rows, said: [Group, Problem][]): Problem[] {
  const { key, groups } = table.grouping!;
  const kinds = new Map<string, [Group, Problem][]>();
  for (const each of said) {
    const { severity, code, field, span, message } = each[1];
    const kind = [
      severity,
      code,
      field,
      span,
      message.replace(/[-−]?\d[\d.,]*|\brows?\b|\band\b/gi, '').slice(0, 60),
    ].join();
    (kinds.get(kind) ?? kinds.set(kind, []).get(kind)!).push(each);
  }
  return [...kinds.values()].map((alike) => {
    const [[first, problem]] = alike;
    const others = [...new Set(alike.map(([{ label }]) => label))].filter((label) => label !== first.label);
    // What is said of another field, or asked of the equation itself, holds for every group.
    const isGeneral =
      (problem.question &&
        problem.severity === 'warning' &&
        alike.every(([, { message }]) => message === problem.message)) ||
      (alike.length >= groups.length && alike.every(([, { message }]) => message === problem.message));
    const more = others.length ? ` Likewise for ${listOf(others, 4)}.` : '';
    return isGeneral
      ? problem
      : { ...problem, message: `For ${key} = ${first.label}: ${problem.message}${more}` };
  });
}

/** A fault spoils only its group, unless it spoils them all. `ids` are the names that `compile` will look up. */
export function forEachGroup<T>(
  model: Model,
  statement: Statement,
  table: Rows,
  ids: Id[],
  compile: (model: Model) => T,
): (T | undefined)[] {
  const { groups, places, key, of } = table.grouping!;
  const said: [Group, Problem][] = [];
  let fault: Fault | undefined;
  const outcomes = groups.map((group) => {
    const own =
      table.struck.has(group.place) && !model.showsStruck ? undefined : narrowed(model, table, group, ids);
    const outcome = own && attempt(() => compile(own));
    for (const problem of own?.problems ?? []) said.push([group, problem]);
    // Values that were looked up stay known, for the working.
    for (const [id, quantity] of own?.quantities ?? [])
      if (quantity?.isLookedUp) model.quantities.set(id, quantity);
    if (!(outcome instanceof Fault)) return outcome;
    if (outcome.code === 'unit-mismatch' || outcome.code === 'too-large') throw outcome;
    fault ??= outcome;
    said.push([group, outcome.at(statement.field).toProblem()]);
    return undefined;
  });
  if (outcomes.every((outcome) => outcome === undefined))
    throw fault ?? new Fault('missing-value', 'No group has all the values that this needs.');
  model.problems.push(...saidOnce(table, said));
  const columns = ids.flatMap((id) =>
    model.quantities.get(id)?.table === of ? model.quantities.get(id)!.slot : [],
  );
  const lost = rowsWhere(
    of.count,
    (row) => places[row] < 0 && columns.some(({ value }) => !Number.isNaN(value[row])),
  );
  if (lost.length) {
    const message = `${capitalized(rowsText(of, lost))} ${lost.length > 1 ? 'have' : 'has'} no ${key}, and so no group.`;
    model.problems.push(warning('rows-left-out', message, { field: statement.field }));
  }
  return outcomes;
}

/** What each group gave, as one column: of the table of groups, or of the rows if each gave a column. */
export function joined<Q extends Quantity>({ program }: Model, table: Rows, members: (Q | undefined)[]): Q {
  const first = members.find((member) => member !== undefined)!;
  const { of, groups, places } = table.grouping!;
  const slots = members.map((member) => member?.slot);
  if (!first.table) return { ...first, slot: stacked(program, slots), table, members };
  if (!first.table.within)
    throw new Fault('domain', 'This gives the same rows for every group, so it has no need of “for each”.');
  const at = new Int32Array(of.count).fill(-1);
  for (const { rows, place } of groups) if (slots[place]) rows.forEach((row, k) => (at[row] = k));
  const args = slots.map((slot) => slot ?? program.constant(NaN));
  const slot = assemble(program, args, { at, which: places.map((place) => Math.max(0, place)) });
  return { ...first, slot, table: of, members };
}

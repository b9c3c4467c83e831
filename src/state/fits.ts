/** Edits to fits. */
import { idOf, nameKey, namesTyped, partOf, resolved, sidesOf } from '../core/doors/notation.ts';
import {
  groupOf,
  plottable,
  resolverFor,
  sameName,
  withValueAt,
  type Fit,
  type GraphSeries,
  type Numbers,
  type Plottable,
  type Weights,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import { FIT_PRESETS, namesToAvoid, presetModel } from './presets.ts';

const namesOnRight = (model: string) => [...new Set(namesTyped(sidesOf(model).right))];

/**
 * A fit with a new model. A name on its right side is a parameter unless it is `taken`, or was known in the fit as
 * it stood `before` the typing began. A parameter that goes and comes back has its start and its unit again.
 */
export function withModel(fit: Fit, model: string, taken: ReadonlySet<string>, before?: Fit): Fit {
  const old = [...fit.parameters, ...(before?.parameters ?? [])];
  const parameterFor = (name: string) => old.find((each) => nameKey(each.name) === name);
  const known = namesOnRight(before?.model ?? '').filter((name) => !parameterFor(name));
  const names = namesOnRight(model).filter(
    (name) => !taken.has(name) && !known.includes(name) && name !== 'e' && !partOf(name),
  );
  return { ...fit, model, parameters: names.map((name) => parameterFor(name) ?? { name }) };
}

/** Adds a preset's fit to each series. Its rule is the course's, unless an earlier fit to that column chose one. */
export function withFits(
  worksheet: Worksheet,
  template: string,
  targets: (GraphSeries & Pick<Fit, 'within' | 'each' | 'part'>)[],
): Worksheet {
  return targets.reduce((result, { x, y, ...rest }) => {
    const { fits = [] } = result;
    const taken = namesToAvoid(result, rest.part);
    const model = presetModel(template, x, y, taken);
    const resolve = resolverFor(result);
    const earlier = fits.findLast(
      (each) => resolve(sidesOf(each.model).left, each.part) === resolve(y, rest.part),
    );
    // Only a straight line has a steepest and a shallowest.
    const weights =
      earlier?.weights === 'max-min' && template !== FIT_PRESETS[0].model ? undefined : earlier?.weights;
    const fit = withModel({ model, parameters: [], ...(weights && { weights }), ...rest }, model, taken);
    return { ...result, fits: [...fits, fit] };
  }, worksheet);
}

/** The columns on a model's right side, as it writes them. A parameter for each group counts only if it is another fit's. */
export const columnsIn = (
  { model, part, parameters }: Fit,
  report: Numbers,
): (Plottable & { typed: string })[] =>
  namesOnRight(model).flatMap((typed) => {
    const column = !parameters.some(({ name }) => nameKey(name) === typed) && plottable(report, typed, part);
    return column ? { ...column, typed } : [];
  });

/** Makes a fit once for each value of a column, or just once. It then keeps to no one label of that column. */
export function withEach(worksheet: Worksheet, index: number, each: string | undefined): Worksheet {
  const ranged = withRange(worksheet, index, {});
  const { group } = ranged.fits![index];
  const freed =
    each && group && sameName(group.column, each)
      ? withValueAt(ranged, `fits.${index}.group`, undefined)
      : ranged;
  return withValueAt(freed, `fits.${index}.each`, each);
}

/** Changes a fit's range, which goes once both its ends are blank. A label moves out of its way, to `group`. */
export function withRange(worksheet: Worksheet, index: number, change: Partial<Fit['within']>): Worksheet {
  const { within, ...fit } = worksheet.fits![index];
  const group = groupOf({ ...fit, within });
  const range = { ...(within?.is === undefined && within), ...change };
  return withValueAt(worksheet, `fits.${index}`, {
    ...fit,
    ...(group && { group }),
    ...((range.from || range.to) && { within: range as Fit['within'] }),
  });
}

/** The path of the column on a fit's left side, if it is bare whole numbers and so could be counts. */
export function bareCountsOf({ tables = [] }: Worksheet, { model, part }: Fit) {
  const ids = tables.map((table) => table.columns.map(({ name }) => idOf(name, table.part)));
  const id = resolved(sidesOf(model).left, part, (each) => ids.flat().includes(each));
  for (const [index, { columns }] of tables.entries()) {
    const place = ids[index].indexOf(id);
    if (place < 0) continue;
    const { unit = '', values, sources = [] } = columns[place];
    const isBare =
      /^(?:counts?)?$/.test(unit.trim()) &&
      sources.every(({ kind, interval, column }) => kind === 'interval' && !interval && !column);
    return isBare && values.every((cell) => /^\s*\d*\s*$/.test(cell))
      ? (`tables.${index}.columns.${place}` as const)
      : undefined;
  }
  return undefined;
}

/** A column that is fitted as counts gets their ± too, for the table and the error bars. */
export function withRule(worksheet: Worksheet, index: number, weights: Weights): Worksheet {
  const column = weights === 'counts' && bareCountsOf(worksheet, worksheet.fits![index]);
  const ruled = withValueAt(worksheet, `fits.${index}.weights`, weights);
  return column ? withValueAt(ruled, `${column}.sources`, [{ kind: 'count' }]) : ruled;
}

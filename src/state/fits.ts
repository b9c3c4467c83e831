/** Edits to fits. */
import { nameKey, namesTyped, sidesOf } from '../core/doors/notation.ts';
import {
  groupOf,
  sameName,
  withValueAt,
  type Fit,
  type GraphSeries,
  type Numbers,
  type Weights,
  type Worksheet,
} from '../core/doors/worksheet.ts';

/** Each model's letters are its parameters, before they are made unique on the worksheet. A letter means the same in each. */
export const FIT_PRESETS = [
  { label: 'Straight line', model: 'a + b*x' },
  { label: 'Line through the origin', model: 'b*x' },
  { label: 'Quadratic', model: 'a + b*x + c*x^2' },
  { label: 'Cubic', model: 'a + b*x + c*x^2 + d*x^3' },
  { label: 'Exponential', model: 'A*exp(k*x)' },
  { label: 'Decay', model: 'A*exp(-x/tau)' },
  { label: 'Decay to a background', model: 'A*exp(-x/tau) + C' },
  { label: 'Power law', model: 'A*x^n' },
  { label: 'Peak on a background', model: 'A*exp(-(x - m)^2/(2*s^2)) + C' },
];

/** A fit with a new model. Whatever on its right side is not `taken` is a parameter. */
export function withModel(fit: Fit, model: string, taken: ReadonlySet<string>): Fit {
  const names = [...new Set(namesTyped(sidesOf(model).right))].filter(
    (name) => !taken.has(name) && name !== 'e',
  );
  return {
    ...fit,
    model,
    parameters: names.map((name) => fit.parameters.find((each) => nameKey(each.name) === name) ?? { name }),
  };
}

/** As much of a label as can stand in a name. */
export const subscriptFor = (label: string): string => label.replace(/[^\p{L}\d]|π/gu, '').slice(0, 12);

const LETTER = /\b(?:[a-wA-Z]|tau)\b/g;

/** The parameters all take the first subscript that frees them all, so a_2 goes with b_2, and a_red with b_red. */
export function presetModel(
  template: string,
  x: string,
  y: string,
  taken: ReadonlySet<string>,
  group = '',
): string {
  const tag = subscriptFor(group);
  const suffixOf = (count: number) => (tag || count > 1 ? `_${tag}${count > 1 ? count : ''}` : '');
  let count = 1;
  while (template.match(LETTER)!.some((letter) => taken.has(nameKey(letter + suffixOf(count))))) count++;
  return `${y} = ${template.replace(/\b(?:[a-zA-Z]|tau)\b/g, (letter) => (letter === 'x' ? x : letter + suffixOf(count)))}`;
}

/** Adds a preset's fit to each series. Its rule is the course's, unless an earlier fit to that column chose one. */
export function withFits(
  worksheet: Worksheet,
  template: string,
  targets: (GraphSeries & Pick<Fit, 'within' | 'group'>)[],
  defined: ReadonlySet<string>,
): Worksheet {
  const taken = new Set(defined);
  const added = targets.map(({ x, y, ...rows }) => {
    const model = presetModel(template, x, y, taken, rows.group?.is);
    const earlier = worksheet.fits?.findLast((each) => sameName(sidesOf(each.model).left, y));
    // Only a straight line has a steepest and a shallowest.
    const weights =
      earlier?.weights === 'max-min' && template !== FIT_PRESETS[0].model ? undefined : earlier?.weights;
    const fit = withModel({ model, parameters: [], ...(weights && { weights }), ...rows }, model, taken);
    for (const { name } of fit.parameters) taken.add(name);
    return fit;
  });
  return { ...worksheet, fits: [...(worksheet.fits ?? []), ...added] };
}

/** The columns on a model's right side. */
export const columnsIn = ({ model }: Fit, { columns }: Numbers): string[] =>
  namesTyped(sidesOf(model).right).flatMap(
    (key) => columns.find(({ name }) => nameKey(name) === key)?.name ?? [],
  );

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
export function bareCountsOf({ tables = [] }: Worksheet, { model }: Fit) {
  for (const [index, { columns }] of tables.entries()) {
    const place = columns.findIndex(({ name }) => sameName(name, sidesOf(model).left));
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

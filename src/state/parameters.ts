/** Which names of a model are fitted, which are known, and which are held from another fit. */
import {
  freeName,
  idOf,
  inPart,
  namesTyped,
  sidesOf,
  withSpansReplaced,
  type Id,
} from '../core/doors/notation.ts';
import {
  heldKey,
  modelNames,
  namesInUse,
  resolverFor,
  withValueAt,
  type ModelName,
  type Worksheet,
} from '../core/doors/worksheet.ts';
import {
  automaticNames,
  isPreset,
  namesToAvoid,
  placeOfParameter,
  stemOf,
  withParameterRenamed,
  withWayGiven,
} from './presets.ts';

export type Role = 'fitted' | 'known' | 'held';

export const roleOf = ({ fit }: ModelName, index: number): Role =>
  fit === undefined ? 'known' : fit === index ? 'fitted' : 'held';

/** The fit that a name is held from or, for a k_2, could be: the one that has k. */
export function holderOf(worksheet: Worksheet, index: number, named: ModelName): number | undefined {
  if (roleOf(named, index) === 'held') return named.fit;
  if (named.kind && named.fit !== index) return undefined;
  const { fits = [] } = worksheet;
  const stem = stemOf(named.name);
  const holder = fits.findIndex(
    (fit, at) =>
      fit.part === fits[index].part &&
      fit.each === fits[index].each &&
      placeOfParameter(worksheet, at, stem) >= 0,
  );
  return holder < 0 || holder === index ? undefined : holder;
}

/** The worksheet with a name that this model alone means, and that name. Nothing else changes its meaning. */
function withOwnName(
  worksheet: Worksheet,
  index: number,
  { name, spans, fit }: ModelName,
): [Worksheet, string] {
  const { model, part, replies } = worksheet.fits![index];
  const { [heldKey(name)]: _, ...kept } = replies ?? {};
  const unheld = withValueAt(worksheet, `fits.${index}.replies`, Object.keys(kept).length ? kept : undefined);
  const path = `fits.${index}.model` as const;
  if (
    fit !== undefined &&
    !isPreset(worksheet.fits![index]) &&
    automaticNames(worksheet, part).includes(name)
  )
    return [withValueAt(withWayGiven(unheld, [name], part), path, model), name];
  const own = freeName(name.split('.').at(-1)!, namesToAvoid(worksheet, part));
  return [withValueAt(unheld, path, withSpansReplaced(model, spans, own)), own];
}

function withFitted(worksheet: Worksheet, index: number, named: ModelName): Worksheet {
  const { id, name, kind, isUsedElsewhere } = named;
  const { part, parameters } = worksheet.fits![index];
  const path = `fits.${index}.parameters.${parameters.length}` as const;
  const isAlone =
    id === idOf(name, part) && !name.includes('.') && (!kind || (kind === 'variable' && !isUsedElsewhere));
  if (!isAlone) {
    const [freed, own] = withOwnName(worksheet, index, named);
    return withValueAt(freed, path, { name: own });
  }
  const row = worksheet.variables.find((each) => idOf(each.name, each.part) === id);
  const variables = worksheet.variables.filter((each) => each !== row);
  const { value: start, unit } = row ?? {};
  return withValueAt({ ...worksheet, variables }, path, {
    name,
    ...(start && { start }),
    ...(unit && { unit }),
  });
}

function withKnown(worksheet: Worksheet, index: number, named: ModelName): Worksheet {
  const { part, parameters } = worksheet.fits![index];
  const place = placeOfParameter(worksheet, index, named.name);
  const [freed, name] =
    named.fit === index
      ? [withValueAt(worksheet, `fits.${index}.parameters.${place}`, undefined), named.name]
      : withOwnName(worksheet, index, named);
  if (freed.variables.some((each) => idOf(each.name, each.part) === idOf(name, part))) return freed;
  const { unit } = parameters[place] ?? {};
  return { ...freed, variables: [...freed.variables, { name, ...(unit && { unit }), ...inPart(part) }] };
}

function withHeld(worksheet: Worksheet, index: number, named: ModelName): Worksheet {
  const role = roleOf(named, index);
  const name = role === 'held' ? named.name : stemOf(named.name);
  const changed =
    role === 'fitted'
      ? withValueAt(
          withParameterRenamed(worksheet, index, named.name, name),
          `fits.${index}.parameters.${placeOfParameter(worksheet, index, named.name)}`,
          undefined,
        )
      : withValueAt(
          worksheet,
          `fits.${index}.model`,
          withSpansReplaced(worksheet.fits![index].model, named.spans, name),
        );
  return withValueAt(changed, `fits.${index}.replies.${heldKey(name)}`, 'held');
}

export function withRole(worksheet: Worksheet, index: number, id: Id, role: Role): Worksheet {
  const named = modelNames(worksheet, index).find((each) => each.id === id);
  if (!named || (role !== 'held' && roleOf(named, index) === role)) return worksheet;
  return { fitted: withFitted, known: withKnown, held: withHeld }[role](worksheet, index, named);
}

/** The automatic parameters, such as b_2, that kept clear of a name which an equation is still waiting for. */
export function awaitedNames(worksheet: Worksheet, index: number): { own: string; awaited: string }[] {
  const fit = worksheet.fits![index];
  const marked = fit.parameters.filter(({ name }) => stemOf(name) !== name);
  if (!marked.length || !isPreset(fit)) return [];
  const [resolve, taken] = [resolverFor(worksheet), namesInUse(worksheet, fit.part)];
  const mentioned = worksheet.equations.flatMap(({ text, part }) =>
    namesTyped(sidesOf(text).right).map((name) => resolve(name, part)),
  );
  return marked
    .map(({ name }) => ({ own: name, awaited: stemOf(name) }))
    .filter(({ awaited }) => !taken.has(awaited) && mentioned.includes(idOf(awaited, fit.part)));
}

export const withAwaitedName = (worksheet: Worksheet, index: number, own: string): Worksheet =>
  withParameterRenamed(worksheet, index, own, stemOf(own));

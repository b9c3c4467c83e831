/** The models on offer, and the names that the page gives their parameters: clear of all others, and given up when one is wanted. */
import {
  freeName,
  memoized,
  nameKey,
  namesTyped,
  partOf,
  sidesOf,
  tokenize,
  withoutPart,
} from '../core/doors/notation.ts';
import { namesInUse, renamed, resolverFor, type Fit, type Worksheet } from '../core/doors/worksheet.ts';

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

/** The names that stand for something in a part, its own or the whole lab's. */
export const namesKnownIn = (worksheet: Worksheet, part: string | undefined): Set<string> =>
  new Set([...namesInUse(worksheet, part), ...namesInUse(worksheet)]);

/** With those that are only mentioned so far, which an automatic parameter would otherwise give a value unasked. */
export function namesToAvoid(worksheet: Worksheet, part: string | undefined): Set<string> {
  const { equations, fits = [], graphs = [] } = worksheet;
  const texts = [
    ...equations,
    ...fits.map((fit) => ({ text: fit.model, part: fit.part })),
    ...graphs.flatMap((graph) => (graph.curves ?? []).map(({ text }) => ({ text, part: graph.part }))),
  ];
  const resolve = resolverFor(worksheet);
  const inUse = memoized((own: string | undefined) => namesInUse(worksheet, own));
  const mentioned = texts.flatMap((each) =>
    namesTyped(each.text).flatMap((name) => {
      const id = resolve(name, each.part);
      // A name that a part still lacks would be taken from the whole lab.
      const isAtStake = partOf(id) === part || (!part && !partOf(name) && !inUse(each.part).has(name));
      return isAtStake ? withoutPart(id) : [];
    }),
  );
  return new Set([...namesKnownIn(worksheet, part), ...mentioned]);
}

const LETTER = /\b(?:[a-wA-Z]|tau)\b/g;

const NAME = /\b(?:[a-zA-Z]|tau)\b/g;

/** The parameters all take the first subscript that frees them all, so a_2 goes with b_2. */
export function presetModel(template: string, x: string, y: string, taken: ReadonlySet<string>): string {
  const suffixOf = (count: number) => (count > 1 ? `_${count}` : '');
  let count = 1;
  while (template.match(LETTER)!.some((letter) => taken.has(letter + suffixOf(count)))) count++;
  return `${y} = ${template.replace(NAME, (letter) => (letter === 'x' ? x : letter + suffixOf(count)))}`;
}

/** Whether a model is still as a preset wrote it, so that nobody chose its parameters' names. */
export function isPreset({ model, parameters }: Fit): boolean {
  const { right } = sidesOf(model);
  const isParameter = (name: string) => parameters.some((each) => nameKey(each.name) === name);
  const shape = tokenize(right).map(({ kind, text }) =>
    kind !== 'name' || text === 'exp' ? text : isParameter(text) ? text.replace(/_\d+$/, '') : 'x',
  );
  return (
    right.includes('*') && FIT_PRESETS.some((preset) => preset.model.replaceAll(' ', '') === shape.join(''))
  );
}

/** The k of k_2. */
export const stemOf = (name: string) => name.replace(/_\d+$/, '');

export const placeOfParameter = ({ fits }: Worksheet, index: number, name: string) =>
  fits![index].parameters.findIndex((each) => nameKey(each.name) === nameKey(name));

export const withParameterRenamed = (worksheet: Worksheet, index: number, from: string, to: string) =>
  renamed(worksheet, `fits.${index}.parameters.${placeOfParameter(worksheet, index, from)}.name`, to);

/** The parameters of a part that the page named, and so the user did not choose. */
export const automaticNames = ({ fits = [] }: Worksheet, part: string | undefined): string[] =>
  fits.flatMap((fit) =>
    fit.part === part && isPreset(fit) ? fit.parameters.map(({ name }) => nameKey(name)) : [],
  );

/** Frees names that the user wants. An automatic parameter that has one takes another, and its mentions follow. */
export function withWayGiven(worksheet: Worksheet, wanted: string[], part: string | undefined): Worksheet {
  const keys = wanted.map((name) => nameKey(name));
  return automaticNames(worksheet, part)
    .filter((name) => keys.includes(name))
    .reduce((result, name) => {
      const index = result.fits!.findIndex(
        (fit, at) => fit.part === part && placeOfParameter(result, at, name) >= 0,
      );
      const taken = new Set([...namesToAvoid(result, part), ...keys]);
      return withParameterRenamed(result, index, name, freeName(stemOf(name), taken));
    }, worksheet);
}

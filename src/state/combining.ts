/** Setting the parts' results side by side, to combine or compare them. */
import { freeName, idOf, nameKey, sidesOf, writtenIn, type Id } from '../core/doors/notation.ts';
import type { Estimate, PageReport } from '../core/doors/report.ts';
import { firstAltered, namesInUse, withValueAt, type Worksheet } from '../core/doors/worksheet.ts';
import { resultFor, twinOf, withEquation } from './fit-results.ts';
import { namesUsed } from './rows.ts';

/** A part's result or fitted parameter that has a single value. */
export type PartResult = Pick<
  Estimate,
  'id' | 'name' | 'part' | 'unit' | 'value' | 'interval' | 'rounded' | 'provisional'
>;

export const resultsOfParts = ({ variables, results }: PageReport): PartResult[] =>
  [
    ...variables.filter(({ fit }) => fit !== undefined),
    ...results.filter((each) => each.kind === 'estimate'),
  ].filter(({ part }) => part);

/** The f of `f_mean` and `f_fit`, which are the names that the page gives. */
const stemOf = ({ name }: PartResult) => name.replace(/_(?:mean|fit)$/, '');

/** One from each part, of the quantity that most parts have found. A result comes before a fit's parameter. */
export function likelyChoice(results: PartResult[]): Id[] {
  const families = [...new Set(results.toReversed().map(stemOf))].map((stem) => [
    ...new Map(results.filter((each) => stemOf(each) === stem).map(({ part, id }) => [part, id])).values(),
  ]);
  return families.toSorted((a, b) => b.length - a.length).find(({ length }) => length > 1) ?? [];
}

export interface Made {
  worksheet: Worksheet;
  /** The result to show. */
  result: Id;
}

/** An equation of the whole lab, under the first name that changes the meaning of nothing in any part. */
export function withWeightedMean(current: Worksheet, chosen: PartResult[]): Made {
  const formula = `wmean(${chosen.map(({ id }) => id).join(', ')})`;
  const stem = stemOf(chosen[0]);
  const named = (name: string) => withEquation(current, { text: `${name} = ${formula}` });
  const taken = namesInUse(current);
  const isFree = !taken.has(nameKey(stem)) && !firstAltered(current, named(stem));
  const mentioned = new Set([...taken, ...namesUsed(current)]);
  const worksheet = named(isFree ? stem : freeName(`${stem}${stem.includes('_') ? '' : '_'}lab`, mentioned));
  const { text } = twinOf(worksheet, { text: `${stem} = ${formula}` })!;
  return { worksheet, result: idOf(sidesOf(text).left) };
}

/** The first that an equation gives is compared with the others. If all are parameters, the first becomes a result. */
export function withComparison(current: Worksheet, chosen: PartResult[], { equations }: PageReport): Made {
  const giverOf = ({ id }: PartResult) => equations.findIndex(({ gives }) => gives.includes(id));
  const own = chosen.find((each) => giverOf(each) >= 0) ?? chosen[0];
  let [worksheet, index, result] = [current, giverOf(own), own.id];
  if (index < 0) {
    const wanted = { ...resultFor(current, own.name, namesInUse(current, own.part)), part: own.part };
    worksheet = withEquation(current, wanted);
    index = worksheet.equations.indexOf(twinOf(worksheet, wanted)!);
    result = idOf(sidesOf(worksheet.equations[index].text).left, own.part);
  }
  const { compare = [] } = worksheet.equations[index];
  const added = chosen
    .filter(
      (each) => each !== own && !compare.some((old) => old.result && idOf(old.result, own.part) === each.id),
    )
    .map(({ id }) => ({ result: writtenIn(own.part, id) }));
  return { worksheet: withValueAt(worksheet, `equations.${index}.compare`, [...compare, ...added]), result };
}

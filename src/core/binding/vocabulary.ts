import { labelKey, type Vocabulary } from '../expression/columns.ts';
import { findFunction } from '../expression/functions.ts';
import { sidesOf, signIn } from '../expression/sides.ts';
import { memoized } from '../memo.ts';
import { GREEK } from '../notation/characters.ts';
import { idOf } from '../notation/ids.ts';
import { isJoined, isLabel, isName, nameKey } from '../notation/names.ts';
import { hasValue, isBlank, type InPart, type Worksheet } from '../worksheet/types.ts';

/** The name alone on an equation's left, unless the right calls it, as `sd = sd(x)` does. */
function resultName(text: string): string[] {
  const { left, right } = signIn(text) < 0 ? { left: text.trim(), right: '' } : sidesOf(text);
  return isName(left) && !right.includes(`${left}(`) ? [left] : [];
}

const CUSTOMARY = /^(?:[eq]\/m(?:_e)?|h\/e|m\/z|S\/N|[tTτE]_?1\/2)$/;

const isWord = (part: string) =>
  /^[A-Za-z][a-z]{2,}(?:'s)?$/.test(part) &&
  /[aeiouy]/i.test(part) &&
  (!GREEK.has(part) || /^delta$/i.test(part));

/** What the left side of an equation is, if it could be a name of several words. */
export function readLabel(
  text: string,
  isDefined: (name: string) => boolean,
): { label: string; verdict: 'name' | 'equation' | 'open' } | undefined {
  const { left: label, right } = sidesOf(text);
  if (isName(label) || isJoined(label) || !isLabel(label)) return undefined;
  const parts = label.match(/[^\s/%]+/g)!.filter((part) => part !== '2');
  if (parts.some((part) => findFunction(part) || /^(?:log|pi)$/.test(part))) return undefined;
  const blank = parts.filter((part) => !isDefined(nameKey(part)));
  // In `molar mass = mass/moles`, solving for molar would cancel the mass.
  const isRepeated = parts.every(
    (part) => blank.includes(part) || right.split(/[^\p{L}\d_]+/u).includes(part),
  );
  if (label.includes('%') || (CUSTOMARY.test(label) && blank.length === parts.length))
    return { label, verdict: 'name' };
  if (label.includes('/') || !blank.some(isWord)) return { label, verdict: 'equation' };
  return { label, verdict: blank.length > 1 || isRepeated ? 'name' : 'open' };
}

/** The words that one part defines, as far as they can be known before any equation is parsed. */
function wordsOf(
  worksheet: Worksheet,
  part: string | undefined,
  outer?: Vocabulary['names'],
): Vocabulary['names'] {
  const own = <T extends InPart>(list: T[] = []) => list.filter((item) => item.part === part);
  const [variables, equations, fits] = [
    own(worksheet.variables),
    own(worksheet.equations),
    own(worksheet.fits),
  ];
  const columns = own(worksheet.tables).flatMap((table) => table.columns);
  // A row named 2θ makes that one word even while it is blank.
  const rows = variables.filter(
    (each) => hasValue(each) || isJoined(each.name) || each.name.startsWith('[α'),
  );
  const singles = [...rows, ...fits.flatMap((fit) => fit.parameters)];
  const perGroup = fits.flatMap((fit) => (fit.each ? fit.parameters : []));
  const results = equations.flatMap(({ text, solveFor }) =>
    isBlank(solveFor) ? resultName(text) : solveFor!,
  );
  const defined = new Set([...results, ...[...singles, ...columns].map(({ name }) => name)].map(nameKey));
  const phrases = equations.flatMap(({ text, solveFor, replies }) => {
    const found = readLabel(text, (name) => defined.has(name) || Boolean(outer?.has(name)));
    const verdict =
      found && isBlank(solveFor) && (replies?.[`name:${nameKey(found.label)}`] ?? found.verdict);
    return verdict === 'name' || found?.label.includes('%') ? found!.label : [];
  });
  return new Map([
    ...[...results, ...phrases].map((name) => [nameKey(name), 'result'] as const),
    ...singles.map(({ name }) => [nameKey(name), 'single'] as const),
    ...perGroup.map(({ name }) => [nameKey(name), 'column'] as const),
    ...columns.map(({ name, labels }) => [nameKey(name), labels ? 'labels' : 'column'] as const),
  ]);
}

/** The user's words as each part, or the whole lab, can write them. */
export function vocabulariesOf(worksheet: Worksheet): (part: string | undefined) => Vocabulary {
  const lab = wordsOf(worksheet, undefined);
  const parts = new Map(worksheet.parts?.map(({ name }) => [name, wordsOf(worksheet, name, lab)]));
  const qualified = [...parts].flatMap(([part, words]) =>
    [...words].map(([name, kind]) => [idOf(name, part), kind] as const),
  );
  const labels = new Set(
    worksheet.tables?.flatMap(({ columns }) =>
      columns.flatMap((each) => (each.labels ? [...new Set(each.values)].map(labelKey).filter(Boolean) : [])),
    ),
  );
  return memoized((part) => ({
    names: new Map([...lab, ...qualified, ...(parts.get(part!) ?? [])]),
    labels,
  }));
}

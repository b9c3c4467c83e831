/** Whether a student has changed the class's equations or models. The class's are put back and worked again before it is said. */
import { sidesOf } from '../expression/sides.ts';
import { listOf, quote } from '../problems.ts';
import { isBlank, type Equation, type Fit, type Worksheet } from '../worksheet/types.ts';
import { FEWEST_PEERS } from './inputs.ts';
import type { Peers } from './peers.ts';
import type { Measure } from './types.ts';
import { commonest, majorityOf } from './work.ts';

/** The text of a worksheet's equations and of its fits' models. */
interface Formulas {
  equations: string[];
  models: string[];
}

/** With each one's part, groups and parameters, from a student who has kept it. */
export interface UsualFormulas extends Formulas {
  kept: Worksheet;
}

const squeezed = (text: string) => text.replace(/\s+/g, '');
const keyOf = ({ equations, models }: Formulas) => [...equations, ...models].map(squeezed).join('\n');

const leftOf = (text: string) => squeezed(sidesOf(text).left);

/** A student may take more trials than the others, or fewer, and that changes the equation of their mean. */
const isFormula = (text: string) =>
  !isBlank(text) && !/^[^=]+=\s*mean\([^(),+*/-]+(?:,[^(),+*/-]+)+\)\s*$/.test(text);

const formulasOf = ({ equations, fits = [] }: Worksheet): Formulas => ({
  equations: equations.map(({ text }) => text).filter(isFormula),
  models: fits.map(({ model }) => model),
});

/** The handout's formulas, if it gave them all, or else those of more than half the class. */
export function usualFormulas(worksheets: Worksheet[]): UsualFormulas | undefined {
  const handedOut = worksheets.flatMap(({ student: { equations, models = [] } = {} }) =>
    equations ? { equations: equations.filter(isFormula), models } : [],
  );
  const usual =
    handedOut.length > worksheets.length / 2
      ? commonest(handedOut, keyOf)
      : worksheets.length >= FEWEST_PEERS
        ? majorityOf(worksheets.map(formulasOf), keyOf)
        : undefined;
  const kept = usual && worksheets.find((worksheet) => keyOf(formulasOf(worksheet)) === keyOf(usual));
  return usual && { ...usual, kept: kept ?? { version: 2, variables: [], equations: [] } };
}

/** The student's own formulas give way to the class's of the same name. Any that they added stay. */
function withFormulas(worksheet: Worksheet, { equations, models, kept }: UsualFormulas): Worksheet {
  const own = new Set(worksheet.equations);
  const templates = kept.equations.filter(({ text }) => isFormula(text));
  const given = equations.map((text, index): Equation => {
    const template = templates[index];
    const mine = [...own].find(
      (each) => leftOf(each.text) === leftOf(text) && (!template || each.part === template.part),
    );
    own.delete(mine!);
    return { ...(mine ?? template), text };
  });
  const ownFits = new Set(worksheet.fits);
  const same = models.map((model) =>
    [...ownFits].find((fit) => squeezed(fit.model) === squeezed(model) && ownFits.delete(fit)),
  );
  const fits = models.map((model, index): Fit => {
    if (same[index]) return same[index];
    const [changed] = ownFits;
    ownFits.delete(changed);
    const template = kept.fits?.[index];
    return { ...(changed ?? template), model, parameters: (template ?? changed)?.parameters ?? [] };
  });
  return { ...worksheet, equations: [...own, ...given], fits: [...fits, ...ownFits] };
}

/** A formula that is only written another way gives the very same answer, and is let be. One that `matters` moves it by over a tenth of its u. */
export function changedFormulas(
  worksheet: Worksheet,
  own: Measure,
  usual: UsualFormulas | undefined,
  peers: Peers,
): { message: string; matters: boolean } | undefined {
  const mine = formulasOf(worksheet);
  if (!usual || keyOf(mine) === keyOf(usual)) return undefined;
  const given = new Set(keyOf(usual).split('\n'));
  const changed = [...mine.equations, ...mine.models].filter((text) => !given.has(squeezed(text)));
  const what = changed.length ? `Uses ${listOf(changed.map(quote), 3)}.` : 'An equation was removed.';
  const restored = peers.reworked(withFormulas(worksheet, usual));
  if (!restored) return { message: what, matters: peers.isOdd(own.value) };
  const differsBy = (share: number) =>
    Math.abs(restored.value - own.value) > share * restored.standard + 1e-9 * Math.abs(own.value) ||
    Math.abs(restored.interval - own.interval) > 0.1 * restored.interval;
  return differsBy(1e-4)
    ? { message: `${what} The class’s equations give ${peers.pairText(restored)}.`, matters: differsBy(0.1) }
    : undefined;
}

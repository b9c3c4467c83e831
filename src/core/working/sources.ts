/** One source's part in an uncertainty: what it states, and any change of odds. */
import type { ErrorSource, Input } from '../program/quantities.ts';
import { LIMIT_FACTORS } from '../statistics/shapes.ts';
import type { Account } from './account.ts';
import type { Context } from './context.ts';
import { bracketed, fraction } from './printer.ts';
import type { Stated } from './stated.ts';
import { agree } from './units.ts';

function factorNote({ print, model }: Context, { dof, shape }: ErrorSource, factor: number): string {
  const { odds, notation } = model.settings;
  const at = notation.odds && ` at ${notation.odds}`;
  if (odds.kind === 'sigma') return `Every ± is ${print.text(factor, 4)} standard uncertainties.`;
  const kind =
    Number.isFinite(dof) && shape === 'normal'
      ? `Student’s t${at} for ${print.text(dof)} ${dof === 1 ? 'degree' : 'degrees'} of freedom`
      : `the factor for a ${shape} distribution${at}`;
  return `${print.text(factor, 4)} is ${kind}.`;
}

/** What a source states, brought to `weight` standard uncertainties. It is in the input's unit. */
export function weighted(
  context: Context,
  { name, unit }: Input,
  source: ErrorSource,
  stated: Stated | undefined,
  weight: number,
  { notes }: Account,
): Stated {
  const { print } = context;
  const standard = source.standard / unit.factor;
  const size = standard * weight;
  if (!stated) return { tex: print.number(size), size, isWorked: false };
  const divisor = stated.size / standard;
  if (agree(divisor, weight)) return { ...stated, size };

  const limit = Math.round(LIMIT_FACTORS[source.shape] ** 2);
  const isRoot = source.isLimit && agree(divisor ** 2, limit);
  const isStandard = agree(divisor, 1);
  const below = isRoot ? `√${limit}` : print.text(divisor, 4);
  if (source.isLimit)
    notes.add(`The limits of a ${source.shape} distribution are ${below} standard uncertainties.`);
  else if (!isStandard) notes.add(`The ± of ${name} was stated as ${below} standard uncertainties.`);
  if (weight !== 1) notes.add(factorNote(context, source, weight));
  const divided = isStandard
    ? stated.isSum
      ? bracketed(stated.tex)
      : stated.tex
    : fraction(stated.tex, isRoot ? `\\sqrt{${limit}}` : print.number(divisor, 4));
  const times = weight === 1 ? '' : `${print.number(weight, 4)} \\times `;
  const letter = context.model.settings.odds.kind === 'sigma' ? 'k' : 't';
  const factor = context.model.quantities.has(context.model.bindings.resolve(letter, context.model.view.part))
    ? `${letter}_{p}`
    : letter;
  const symbols = isStandard && stated.symbols ? `${factor}\\,${stated.symbols}` : undefined;
  return { tex: times + divided, symbols, size, isWorked: true };
}

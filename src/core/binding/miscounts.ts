/** What to say of equations that have too many unknowns between them, or too few. */
import { capitalized, Fault, listOf } from '../problems.ts';
import { namesFor, type Statement } from './declarations.ts';

/** `equation 2` or `equations 1, 2 and 3`. */
export const equationList = (equations: Statement[]): string =>
  `${equations.length === 1 ? 'equation' : 'equations'} ${listOf(equations.map(({ index }) => index + 1))}`;

export function tooFew(equations: Statement[], unknowns: string[]): Fault {
  const spare = unknowns.length - equations.length;
  const message = `${capitalized(equationList(equations))} have ${unknowns.length} unknowns: ${listOf(unknowns, 12)}. Give ${spare === 1 ? 'a value to one' : `values to ${spare}`} of them, or add an equation. The ${equations.length} left blank are solved for together.`;
  return new Fault('missing-value', message, { field: equations.at(-1)!.field });
}

export function tooManyEquations(extra: Statement, system: Statement[]): Fault {
  const unknowns = listOf(
    namesFor(
      extra,
      system.map(({ gives }) => gives[0]),
    ).toSorted(),
  );
  const message = `There are too many equations: ${equationList(system)} ${system.length > 1 ? 'are' : 'is'} already solved for ${unknowns}, so ${equationList([extra])} has nothing left to give. Remove one, or leave another value blank.`;
  const fixes = [
    {
      label: `Remove ${equationList([extra])}`,
      text: '',
      also: [{ field: `equations.${extra.index}` as const }],
    },
  ];
  return new Fault('no-solution', message, { field: extra.field, fixes });
}

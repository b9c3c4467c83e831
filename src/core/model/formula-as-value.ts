/** `d/2` or `b` typed as a measurement's value was meant as an equation. */
import type { Bindings } from '../binding/declarations.ts';
import { namesTyped, parseEquation } from '../expression/parse.ts';
import { inPart } from '../notation/ids.ts';
import { nameKey } from '../notation/names.ts';
import { Fault, type Problem } from '../problems.ts';
import type { Worksheet } from '../worksheet/types.ts';

/** Adds the fix to the problem of the value at `index`, which could not be read. */
export function offerEquation(
  problems: Problem[],
  { variables, equations, decimal }: Worksheet,
  index: number,
  { names: defined, resolve }: Bindings,
): void {
  const { name, value = '', part } = variables[index];
  const problem = problems.find(({ field, fixes }) => field === `variables.${index}.value` && !fixes?.length);
  const names = namesTyped(value);
  const isKnown = (each: string) => each !== nameKey(name) && defined.has(resolve(each, part));
  const text = `${name} = ${value.replace(/^\s*=/, '').trim()}`;
  if (
    !problem ||
    names.length === 0 ||
    !names.every(isKnown) ||
    parseEquation(text, decimal) instanceof Fault
  )
    return;
  const also = [{ field: `equations.${equations.length}` as const, value: { text, ...inPart(part) } }];
  problem.fixes = [{ label: `Add the equation ${text}`, text: '', also }];
}

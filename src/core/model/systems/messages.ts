/** What to say of equations that cannot be solved together. */
import type { Statement } from '../../binding/declarations.ts';
import { equationList } from '../../binding/miscounts.ts';
import { digitsFor, numberInput, numberText, withUnit } from '../../notation/format.ts';
import { capitalized, Fault, listOf, note, rowList, warning, type Problem } from '../../problems.ts';
import type { Quantity } from '../../program/quantities.ts';
import { notPositive } from '../../systems/search.ts';
import type { SystemSolution } from '../../systems/solve.ts';
import { fromSi, type Unit } from '../../units/unit.ts';
import type { Decimal } from '../../worksheet/types.ts';

export function notSolved(
  system: Statement[],
  names: string[],
  { singular, unsolved, slots }: SystemSolution,
): Fault {
  const where = slots[0].rows ? ` in ${rowList(unsolved)}` : '';
  const [all, unknowns] = [equationList(system), listOf(names.toSorted())];
  if (!singular) {
    const message = `No values of ${unknowns} were found that satisfy ${all}${where}. Check the signs and the values, or give a starting guess.`;
    return new Fault('no-solution', message, { field: system.at(-1)!.field });
  }
  const opening = `${capitalized(all)} have no single solution for ${unknowns}${where}`;
  if (singular === 'merged')
    return new Fault(
      'cycle',
      `${opening}: two solutions meet at just these values, so the least change has no slope to follow.`,
      { field: system.at(-1)!.field },
    );
  const others = singular.equations.map((at) => system[at]);
  const last = others.pop()!;
  const relation = singular.contradict ? 'contradicts' : 'only repeats';
  const cause = others.length ? `${relation} ${equationList(others)}` : 'does not depend on them';
  const advice = singular.contradict
    ? 'Check the signs and the values.'
    : 'Replace it with one that says something new.';
  return new Fault('cycle', `${opening}: ${equationList([last])} ${cause}. ${advice}`, { field: last.field });
}

/** It is a warning only while nothing tells the two apart: no guess, and no fewer signs against it. */
export function secondSolution(
  system: Statement[],
  results: Quantity[],
  guessUnits: Unit[],
  { chosen, other }: NonNullable<SystemSolution['rival']>,
  isGuessed: boolean,
  decimal: Decimal | undefined,
): Problem {
  const digits = chosen.map((value, at) =>
    value === other[at] ? 4 : Math.min(12, Math.max(4, digitsFor(value, Math.abs(other[at] - value), 2))),
  );
  const [used, passed] = [chosen, other].map((values) =>
    listOf(
      results.map(
        ({ name, unit }, at) =>
          `${name} = ${withUnit(numberText(fromSi(values[at], unit), digits[at], decimal), unit.text)}`,
      ),
      4,
    ),
  );
  const [{ field, value: text }, ...also] = system.map(({ index }, at) => ({
    field: `equations.${index}.guess` as const,
    value: withUnit(
      numberInput(fromSi(other[at], guessUnits[at]), digits[at] + 4, decimal),
      guessUnits[at].text,
    ),
  }));
  const say = isGuessed || notPositive(other) > notPositive(chosen) ? note : warning;
  return say('second-root', `${passed} also satisfy ${equationList(system)}; ${used} are used.`, {
    field: system.at(-1)!.field,
    fixes: [{ label: 'Use the other solution', field, text, also }],
  });
}

/** A second equation for a name. The first keeps its meaning, and the second is told where that is. */
import { withSpansReplaced } from '../expression/sides.ts';
import { namesIn } from '../expression/tree.ts';
import { partOf, withoutPart, type Id } from '../notation/ids.ts';
import { freeName } from '../notation/names.ts';
import type { Problem } from '../problems.ts';
import { giverOf, type Binding, type Bindings, type Statement } from './declarations.ts';
import { reached } from './matching.ts';
import type { Known } from './systems.ts';

/** Where the first of two things with one name is, in words. */
export function placeOf({ kind, field }: Binding): string {
  const number = Number(field.split('.')[1]) + 1;
  return {
    variable: 'a measurement',
    column: `a column of table ${number}`,
    parameter: `a parameter of fit ${number}`,
    result: `the result of equation ${number}`,
  }[kind];
}

/** `f = …` would take f from an earlier `1/f = …`, and leave that with nothing to give. The earlier one gets it back. */
export function restoreEarlier(equations: Statement[], names: Bindings['names'], known: Known): void {
  const inputsOf = (id: Id) => giverOf({ names }, id)?.names ?? [];
  for (const earlier of equations) {
    if (earlier.gives.length || !earlier.parsed || earlier.names.some(known.isOpen)) continue;
    const isMovable = (later: Statement) => {
      const [id] = later.gives;
      if (later.index < earlier.index || !earlier.names.includes(id) || known.giverOf(id) !== later)
        return false;
      if (later.system || later.mayBeKnown || known.isChosen(later)) return false;
      const others = earlier.names.filter((each) => each !== id);
      return !reached(others, inputsOf).has(id);
    };
    const later = equations.findLast(isMovable);
    if (!later) continue;
    earlier.gives = later.gives.splice(0);
    names.set(earlier.gives[0], { kind: 'result', field: earlier.field, statement: earlier });
  }
}

/** The problem, with the offer of a new name for the `id` of this equation alone. */
export function asClash(problem: Problem, equation: Statement, id: Id, taken: Id[]): Problem {
  const { text, parsed } = equation;
  const spans = [parsed!.left, parsed!.right]
    .flatMap(namesIn)
    .flatMap(({ name, span }) => (name === id ? [span!] : []));
  const inSight = taken.filter((each) => [undefined, equation.part].includes(partOf(each)));
  const name = freeName(withoutPart(id), new Set(inSight.map(withoutPart)));
  const fix = { label: `Call this one ${name}`, text: withSpansReplaced(text, spans, name) };
  return { ...problem, clash: id, fixes: [fix, ...(problem.fixes ?? [])] };
}

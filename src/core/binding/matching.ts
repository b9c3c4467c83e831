/** Which equations need each other, and which unknown each one reports. */
import { idOf, type Id } from '../notation/ids.ts';
import type { Statement } from './declarations.ts';

/** Everything that can be reached from `start`, itself included. */
export function reached<T>(start: T[], next: (from: T) => T[]): Set<T> {
  const seen = new Set(start);
  for (const each of seen) for (const other of next(each)) seen.add(other);
  return seen;
}

/**
 * Pairs equations with unknowns, moving those that already have one wherever that lets another have one too.
 * Equations that still have more unknowns between them than they can fix are left out.
 */
export function matchUnknowns(
  equations: Statement[],
  unknownsOf: (equation: Statement) => Id[],
): Map<Statement, Id> {
  const owners = new Map(equations.flatMap((each) => each.gives.map((name) => [name, each] as const)));
  function place(equation: Statement, tried: Set<string>): boolean {
    const names = unknownsOf(equation);
    const name =
      names.find((each) => !owners.has(each)) ??
      names.find((each) => !tried.has(each) && place(owners.get(each)!, tried.add(each)));
    if (name) owners.set(name, equation);
    return name !== undefined;
  }
  for (const equation of equations) if (equation.gives.length === 0) place(equation, new Set());
  const matches = new Map([...owners].map(([name, equation]) => [equation, name]));
  const short = reached(
    equations.filter((equation) => unknownsOf(equation).some((name) => !owners.has(name))),
    (equation) => equations.filter((other) => other.names.includes(matches.get(equation)!)),
  );
  return new Map([...matches].filter(([equation]) => !short.has(equation)));
}

const loneNames = ({ parsed }: Statement) =>
  [parsed!.left, parsed!.right].map((side) => (side.kind === 'name' ? side.name : idOf('')));

/** Any equation of a system could report any unknown, so each gets the one that a reader would expect of it. */
function shareOut(system: Statement[], isChosen: (equation: Statement) => boolean): void {
  const waiting = new Set(system.filter((each) => !isChosen(each)));
  const free = new Set([...waiting].map(({ gives }) => gives[0]));
  const preferences = [
    (equation: Statement) => loneNames(equation).slice(0, 1),
    loneNames,
    ({ names }: Statement) => names,
    () => [...free],
  ];
  for (const preferred of preferences) {
    for (const equation of waiting) {
      const name = preferred(equation).find((each) => free.has(each));
      if (!name) continue;
      equation.gives = [name];
      free.delete(name);
      waiting.delete(equation);
    }
  }
}

/** Marks each set of equations that need each other's results as a system. `isChosen` if the user named its result. */
export function markSystems(equations: Statement[], isChosen: (equation: Statement) => boolean): void {
  const owners = new Map(equations.map((each) => [each.gives[0], each]));
  const needs = new Map(
    equations.map((each) => [each, each.names.flatMap((name) => owners.get(name) ?? [])]),
  );
  const behind = new Map(equations.map((each) => [each, reached([each], (from) => needs.get(from)!)]));
  for (const equation of equations) {
    if (equation.system) continue;
    const system = equations.filter(
      (other) => behind.get(equation)!.has(other) && behind.get(other)!.has(equation),
    );
    if (system.length === 1) continue;
    for (const member of system) member.system = system;
    shareOut(system, isChosen);
  }
}

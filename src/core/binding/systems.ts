/** Decides the equations that cannot be solved one at a time. */
import { isCall, type Tree } from '../expression/tree.ts';
import type { Id } from '../notation/ids.ts';
import { Fault } from '../problems.ts';
import { namesFor, type Statement } from './declarations.ts';
import { markSystems, matchUnknowns, reached } from './matching.ts';
import { tooFew, tooManyEquations } from './miscounts.ts';

export interface Known {
  giverOf(id: Id): Statement | undefined;
  /** Whether a name has no value, and no equation for it yet. */
  isOpen(id: Id): boolean;
  /** Whether the user said what an equation is solved for. */
  isChosen(equation: Statement): boolean;
}

/** The names of an equation that have no value, or that come from another equation which lacks one. */
function unresolvedIn({ giverOf, isOpen }: Known): (equation: Statement) => Id[] {
  const isStuck = (name: Id) => [...reached([name], (from) => giverOf(from)?.names ?? [])].some(isOpen);
  const stuck = new Map<string, boolean>();
  return ({ names }) => names.filter((name) => stuck.get(name) ?? stuck.set(name, isStuck(name)).get(name));
}

const isSum = (tree: Tree) => isCall(tree, 'add', 'subtract');

/**
 * E = I₁R₁ + I₃R₃ reads as a formula for E until E has a value. Sums that share two names without values are as
 * likely to be a system, so the page offers their left-hand names a row.
 */
function markLikelySystems(equations: Statement[], names: Known): void {
  const unresolvedOf = unresolvedIn(names);
  const unresolved = new Map(
    equations.map((each) => [each, each.names.some(names.isOpen) ? unresolvedOf(each) : []]),
  );
  const waiting = equations.filter((each) => unresolved.get(each)!.length > 1);
  const hasSum = ({ parsed }: Statement) => isSum(parsed!.left) || isSum(parsed!.right);
  for (const equation of waiting.filter((each) => each.gives.length && !names.isChosen(each))) {
    equation.mayBeKnown = waiting.some(
      (other) =>
        other !== equation &&
        (hasSum(equation) || hasSum(other)) &&
        unresolved.get(other)!.filter((name) => equation.names.includes(name)).length > 1,
    );
  }
}

/** Gives an unknown to every equation that can have one, and marks those that must be solved together. Returns those that have one. */
export function declareSystems(equations: Statement[], names: Known): Statement[] {
  const { giverOf, isOpen, isChosen } = names;
  const sound = equations.filter((each) => each.parsed && each.gives.every((name) => giverOf(name) === each));
  const movable = sound.filter((each) => !isChosen(each));
  if (movable.some(({ gives }) => gives.length === 0)) {
    const given = new Set(movable.flatMap(({ gives }) => gives));
    const unknowns = new Map(
      movable.map((each) => [each, each.names.filter((name) => isOpen(name) || given.has(name))]),
    );
    const matches = matchUnknowns(movable, (each) => unknowns.get(each)!);
    const taken = new Set(matches.values());
    // One that was left out must not go on giving a name that another now has.
    for (const each of movable)
      each.gives = matches.has(each) ? [matches.get(each)!] : each.gives.filter((name) => !taken.has(name));
  }
  const decided = sound.filter(({ gives }) => gives.length);
  markSystems(decided, isChosen);
  const givers = new Map(decided.map((each) => [each.gives[0], each]));
  markLikelySystems(sound, {
    isChosen,
    giverOf: (id) => givers.get(id) ?? giverOf(id),
    isOpen: (id) => !givers.has(id) && isOpen(id),
  });
  return decided;
}

/** Why an equation was left with no unknown of its own, if the other equations are the reason. */
export function miscount(equation: Statement, equations: Statement[], names: Known): Fault | undefined {
  const unresolved = unresolvedIn(names);
  const sound = equations.filter(({ parsed }) => parsed);
  if (unresolved(equation).length === 0) {
    const givers = equation.names.flatMap((name) => names.giverOf(name) ?? []);
    const solving = sound.filter((each) => givers.some((giver) => (giver.system ?? [giver]).includes(each)));
    const isDefinition = equation.parsed!.left.kind === 'name' && !givers.some(({ system }) => system);
    return solving.length && !isDefinition ? tooManyEquations(equation, solving) : undefined;
  }
  const linked = reached([equation], (from) =>
    sound.filter((other) =>
      unresolved(from).some((name) => (other.gives.length ? other.gives : other.names).includes(name)),
    ),
  );
  const group = sound.filter((each) => linked.has(each));
  const unknowns = [...new Set(group.flatMap(unresolved))];
  const isCoupled = unknowns.some(
    (name) => names.isOpen(name) && group.filter((each) => each.names.includes(name)).length > 1,
  );
  return isCoupled && unknowns.length > group.length
    ? tooFew(group, namesFor(equation, unknowns))
    : undefined;
}

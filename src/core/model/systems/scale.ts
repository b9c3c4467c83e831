/** A system in which °C or °F stand for the numbers on their scale, as in R = R₀(1 + αT). */
import { isCall, type Tree } from '../../expression/tree.ts';
import { fromZero } from '../../expression/with-units.ts';
import type { Id } from '../../notation/ids.ts';
import type { Unit } from '../../units/unit.ts';
import type { Member } from '../equations.ts';

/** The members with each name that has a `scaleOf` counted from its zero. A look-up still gets the temperature itself. */
export function onScale(members: Member[], scaleOf: (name: Id) => Unit | undefined): Member[] {
  function shifted(tree: Tree): Tree {
    // A reading may have done it already, as after a fit against °C.
    const [name, zero] = isCall(tree, 'subtract') ? tree.args : [];
    if (name?.kind === 'name' && zero.kind === 'constant' && zero.value === scaleOf(name.name)?.offset)
      return tree;
    const scale = tree.kind === 'name' && scaleOf(tree.name);
    if (scale && scale.offset) return fromZero(tree, scale);
    return tree.kind === 'call' || tree.kind === 'aggregate'
      ? { ...tree, args: tree.args.map(shifted) }
      : tree;
  }
  return members.map((member) => {
    const parsed = member.statement.parsed!;
    const [left, right] = [parsed.left, parsed.right].map(shifted);
    return { ...member, statement: { ...member.statement, parsed: { ...parsed, left, right } } };
  });
}

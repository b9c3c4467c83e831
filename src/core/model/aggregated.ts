/** Each function of rows as a quantity of its own, so that the working can put a number in for it. */
import type { Aggregate, Tree } from '../expression/tree.ts';
import type { Quantity } from '../program/quantities.ts';
import { coherentUnit } from '../units/choose.ts';
import { namedBy, typedText, type Operand, type Scope } from './operand.ts';
import { shownUnit } from './unit-checks.ts';

const quantities = new WeakMap<Tree, Quantity>();

/** It is shown in the unit of the argument that it is `like`, if there is one. */
export function recordAggregate(
  compiled: Operand & { tree: Aggregate },
  like: Operand | undefined,
  scope: Scope,
): Operand {
  const { tree, slot, table } = compiled;
  const shown = shownUnit(compiled);
  const typed = like && (like.quantity ?? quantities.get(like.tree))?.unit;
  const unit = typed ?? (shown.offset ? coherentUnit(shown.dimension) : shown);
  quantities.set(tree, {
    ...namedBy(scope, typedText(scope, tree)),
    slot,
    unit,
    table,
    unitField: scope.field,
  });
  return compiled;
}

export const quantityFor = (compiled: Tree): Quantity | undefined => quantities.get(compiled);

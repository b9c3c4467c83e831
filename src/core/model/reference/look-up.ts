import type { Reference } from '../../expression/tree.ts';
import { idOf } from '../../notation/ids.ts';
import { inCommonRows } from '../levels.ts';
import { namedBy, type Operand, type Scope } from '../operand.ts';
import { molarMass } from './molar-mass.ts';
import { property } from './properties.ts';

/** Once it is looked up, a value is a name such as M(H2O), which the working treats like any other. */
export function lookUpReference(tree: Reference, given: Operand[], scope: Scope): Operand {
  const { operands: args, table } = inCommonRows(given, tree, scope);
  const sought = args.find((arg) => arg.found && arg.found !== 'fitted');
  const found = (sought ?? args.find((arg) => arg.found))?.found;
  const value =
    tree.name === 'molarmass' ? molarMass(tree, scope) : property(tree, args, sought !== undefined, scope);
  const operand = { slot: value.slot, parts: value.unit.parts, table, found };
  if (sought) return { ...operand, tree: { ...tree, args: args.map((arg) => arg.tree) } };
  // A molar mass is the same in every part and group, but a property is of that part's and group's own temperature.
  const { group } = scope.model.view;
  const id = args.length
    ? namedBy(scope, value.name + (group ? `[${group.label}]` : '')).id
    : idOf(value.name);
  scope.model.quantities.set(id, { ...value, id, unitField: scope.field, table, isLookedUp: true });
  return { ...operand, tree: { kind: 'name', name: id, span: tree.span } };
}

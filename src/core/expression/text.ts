/** A tree of plain arithmetic as a student would type it. */
import { numberInput } from '../notation/format.ts';
import { writtenIn } from '../notation/ids.ts';
import type { TexOptions } from './tex.ts';
import { isCall, isPi, nodesOf, type Tree } from './tree.ts';

const SIGNS = { add: ' + ', subtract: ' - ', multiply: ' ', divide: '/', power: '^' } as Record<
  string,
  string
>;
const LEVELS = { add: 1, subtract: 1, negate: 1, multiply: 2, divide: 2, power: 3 } as Record<string, number>;

/** Whether `treeText` can write it. */
export const isArithmetic = (tree: Tree): boolean =>
  nodesOf(tree).every((node) => /^(?:call|name|number)$/.test(node.kind) || isPi(node));

/** It is bracketed if it binds more loosely than `level`: 2 for a factor, and 3 for a denominator. */
export function treeText(tree: Tree, options: Pick<TexOptions, 'part' | 'decimal'>, level = 0): string {
  if (tree.kind === 'name') return writtenIn(options.part, tree.name);
  if (tree.kind === 'number') return numberInput(tree.value, 15, options.decimal);
  if (tree.kind !== 'call') return 'pi';
  const { name, args } = tree;
  const own = LEVELS[name];
  if (!own) return `${name}(${args.map((arg) => treeText(arg, options)).join('; ')})`;
  const text =
    name === 'negate'
      ? `-${treeText(args[0], options, 2)}`
      : [
          treeText(
            args[0],
            options,
            name === 'power' ? 4 : name === 'multiply' && isCall(args[0], 'divide') ? 3 : own,
          ),
          treeText(args[1], options, own + 1),
        ].join(name === 'multiply' && args[1].kind === 'number' ? '*' : SIGNS[name]);
  return own < level ? `(${text})` : text;
}

/** Fields are addressed as problems address them, `variables.0.sources.1.interval`, and the compiler checks each path. */
import type { Equation, Table, Worksheet } from './types.ts';

type Entry<Key extends string, Value> = [path: Key, value: Value] | Under<Key, Entries<Value>>;

type Under<Key extends string, Inner> = Inner extends [infer Rest extends string, infer Value]
  ? [`${Key}.${Rest}`, Value]
  : never;

/** Every field within a value, at any depth, as its path and its type. */
type Entries<Root> = Root extends readonly (infer Item)[]
  ? Entry<`${number}`, Item>
  : Root extends object
    ? { [Key in keyof Root & string]: Entry<Key, NonNullable<Root[Key]>> }[keyof Root & string]
    : never;

/** A template with a position in it is a path only if it is passed as one, or marked `as const`. */
export type Path<Root = Worksheet> = Extract<Entries<Root>, [string, unknown]>[0];

type Holding<Candidate, Wanted> = Candidate extends [infer At extends string, infer Value extends Wanted]
  ? keyof Wanted extends keyof Value
    ? At
    : never
  : never;

/** The paths of the fields of one type: `PathTo<Variable>` is `variables.${number}`. */
export type PathTo<Wanted, Root = Worksheet> = Wanted extends unknown
  ? Holding<Entries<Root>, Wanted>
  : never;

type Child<Parent, Key> = Parent extends readonly (infer Item)[]
  ? Item
  : NonNullable<Parent[Key & keyof Parent]>;

export type ValueAt<At, Root = Worksheet> = At extends `${infer Key}.${infer Rest}`
  ? ValueAt<Rest, Child<Root, Key>>
  : Child<Root, At>;

type Node = Record<string, unknown> | undefined;

export const valueAt = <Root, At extends Path<Root>>(root: Root, path: At) =>
  path.split('.').reduce<unknown>((node, key) => (node as Node)?.[key], root) as
    ValueAt<At, Root> | undefined;

function replaced(node: unknown, [key, ...rest]: string[], value: unknown): unknown {
  const child = rest.length ? replaced((node as Node)?.[key], rest, value) : value;
  if (/^\d+$/.test(key))
    return ((node ?? []) as unknown[]).toSpliced(Number(key), 1, ...(child === undefined ? [] : [child]));
  const copy = { ...(node as Node), [key]: child };
  if (child === undefined) delete copy[key];
  return copy;
}

/** A copy with one field changed. Undefined removes the field, or the item from its list. */
export const withValueAt = <Root, At extends Path<Root>>(
  root: Root,
  path: At,
  value: NoInfer<ValueAt<At, Root>> | undefined,
) => replaced(root, path.split('.'), value) as Root;

/** Another field of the same owner: `equations.0.unit`, beside `equations.0.text`. */
export const beside = (path: Path, key: Path<Equation> | Path<Table>) =>
  path.replace(
    /^(\w+\.\d+(?:\.curves\.\d+|\.columns\.\d+(?=\.values))?).*/,
    (_, owner) => `${owner}.${key}`,
  ) as Path;

export const isWithin = (path: string | undefined, parent: Path): boolean =>
  path === parent || (path?.startsWith(`${parent}.`) ?? false);

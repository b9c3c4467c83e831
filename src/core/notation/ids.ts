/** What a name stands for. Binding gives each one an identity, and every later step goes by that. */

import { PART } from '../worksheet/part-names.ts';
import { nameKey } from './names.ts';

declare const BOUND: unique symbol;

/** `f` for the f of the whole lab, and `A.f` for that of part A, however either was spelt. */
export type Id = string & { readonly [BOUND]: true };

/** Something with an identity, and its name as the user spelt it. */
export interface Named {
  id: Id;
  name: string;
}

const PREFIX = new RegExp(`^(${PART})\\.(?!\\d(?![θϑΘφϕ]|theta))`, 'u');

export const partOf = (name: string): string | undefined =>
  name.includes('.') ? PREFIX.exec(name)?.[1] : undefined;

/** The `f` of `A.f`. */
export const withoutPart = (name: string): string => name.slice((partOf(name)?.length ?? -1) + 1);

/** The identity that a name has if `part` defines it. A name that says its own part keeps that. */
export function idOf(name: string, part?: string): Id {
  const text = name.trim();
  const owner = partOf(text) ?? part;
  const key = nameKey(withoutPart(text));
  return (owner ? `${owner}.${key}` : key) as Id;
}

/** How an identity is written within a part. */
export const writtenIn = (part: string | undefined, id: Id): string =>
  part !== undefined && partOf(id) === part ? withoutPart(id) : id;

/** A name is looked up in its own part, and then in the whole lab. One that is in neither is the part's to define. */
export function resolved(name: string, part: string | undefined, has: (id: Id) => boolean): Id {
  const own = idOf(name, part);
  return !part || has(own) || !has(idOf(name)) ? own : idOf(name);
}

/** The `part` field of a worksheet's or a report's item, which one of the whole lab does without. */
export const inPart = (part: string | undefined): { part?: string } => (part ? { part } : {});

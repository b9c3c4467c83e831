/**
 * The slow parts of recent fits, so that an edit elsewhere does not repeat them. A key holds every number and
 * step that the work can see, and is compared in full, so a remembered answer is the one that would be found.
 */
import { dependencies, isOpaque, type Slot } from '../program/program.ts';
import type { Model } from '../program/quantities.ts';
import { LIMITS } from '../worksheet/limits.ts';
import type { Layout } from './objective.ts';

type Part = string | Float64Array | Int32Array;
export type Key = Part[];

/** Enough for every group of several fits. */
const MOST_ENTRIES = 10 * LIMITS.groups;
const MOST_NUMBERS = 3e6;
/** By digest, the least recently used first. */
const entries = new Map<string, { key: Key; size: number; value: unknown }>();
let numbers = 0;

/** Differs for nearly all different keys. Where it does not, one only pushes the other out. */
function digestOf(part: Part): string | number {
  if (typeof part === 'string') return part;
  let sum = part.length;
  for (let at = 0; at < part.length; at++) sum += (part[at] || 0) * (1 + ((at * 0.618034) % 1));
  return sum;
}

function isSame(a: Part, b: Part): boolean {
  if (typeof a === 'string' || typeof b === 'string' || a.length !== b.length) return a === b;
  for (let at = 0; at < a.length; at++) if (!Object.is(a[at], b[at])) return false;
  return true;
}

/** The value must not be changed by whoever gets it. */
export function remembered<T>(key: Key, compute: () => T): T {
  const digest = key.map(digestOf).join();
  const forget = (old: string) => {
    numbers -= entries.get(old)?.size ?? 0;
    entries.delete(old);
  };
  const known = entries.get(digest);
  const entry =
    known?.key.length === key.length && known.key.every((part, at) => isSame(part, key[at]))
      ? known
      : { key, size: key.reduce((sum, part) => sum + part.length, 0), value: compute() };
  forget(digest);
  entries.set(digest, entry);
  numbers += entry.size;
  for (const old of entries.keys()) {
    if (old === digest || (numbers <= MOST_NUMBERS && entries.size <= MOST_ENTRIES)) break;
    forget(old);
  }
  return entry.value as T;
}

/** The model and its data: how each slot that a fit can move is made, and the numbers that it is made from. */
export function keyOf({ quantities }: Model, layout: Layout): Key {
  const outputs = [layout.model, ...layout.measured];
  const free = new Set([...layout.shared, ...layout.parameters, ...layout.movable]);
  const moving = new Set<Slot>();
  for (const slot of dependencies(outputs, (each) => free.has(each)))
    if (!free.has(slot) && slot.args.some((arg) => free.has(arg) || moving.has(arg))) moving.add(slot);
  const slots = dependencies(outputs, (slot) => !moving.has(slot));
  const places = new Map(slots.map((slot, place) => [slot, place]));
  const equations = new Map([...quantities.values()].map((each) => [each?.slot, each?.definition?.tex]));
  const roles = [[layout.model], layout.parameters, layout.measured, layout.movable, layout.shared];
  const structure = [
    roles.map((list) => list.map((slot) => places.get(slot))),
    slots.map((slot) =>
      // A step with no name, such as an equation's root, is known by its equation and by its values.
      [
        slot.step?.name ?? [slot.step?.kind, equations.get(slot)],
        moving.has(slot) ? slot.args.map((arg) => places.get(arg)) : [],
      ].flat(),
    ),
  ];
  const known = slots.filter((slot) => !moving.has(slot) || isOpaque(slot));
  return [JSON.stringify(structure), layout.rows, ...known.map(({ value }) => value)];
}

/** Names that could also be arithmetic: `2θ`, `f'c` and `[α]`. */
import { idOf, withoutPart } from '../notation/ids.ts';
import { PART } from '../worksheet/part-names.ts';
import { JOINED, nameKey, ROTATION } from '../notation/names.ts';

const CANDIDATE = new RegExp(`(?:${PART}\\.)?(?:${JOINED}|${ROTATION})`, 'uy');

/** The one that starts at `at`, if it is declared, or if as arithmetic it would be idle or use nothing known. */
export function joinedAt(text: string, at: number, has: (key: string) => boolean): string | undefined {
  CANDIDATE.lastIndex = at;
  const [found] = CANDIDATE.exec(text) ?? [];
  if (!found) return undefined;
  const [before, after] = [text.slice(0, at), text.slice(at + found.length)];
  // The 2 of sin^2θ is a power.
  if (found.startsWith('2') && /(?:\^|\*\*)\s*-?$/.test(before)) return undefined;
  if (has(idOf(found))) return found;
  if (withoutPart(found) !== found) return undefined;
  if (found.startsWith('2')) {
    const angle = found.slice(1);
    const isHalved = /^\)?\s*\/\s*2(?![\d.,])/.test(after);
    return isHalved && (!has(nameKey(angle)) || before.trim().startsWith(`${angle} =`)) ? found : undefined;
  }
  if (found.includes('_')) return found;
  if (!found.startsWith('['))
    return [found.slice(0, 2), found.slice(2)].some((part) => has(nameKey(part))) ? undefined : found;
  const inner = found.slice(1, found.indexOf(']'));
  const standsBare = new RegExp(`(?<![\\p{L}[])${inner}(?![\\p{L}\\]])`, 'u').test(text);
  return (standsBare || !has(inner)) && !/\p{L}{2}$/u.test(before) ? found : undefined;
}

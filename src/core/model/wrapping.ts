/** Angles that were read across the zero of a circle's scale. */
import { numberText, withUnit } from '../notation/format.ts';
import { note, warning, type Fix, type Problem } from '../problems.ts';
import type { Settings } from '../program/quantities.ts';
import { soleSymbol, type Unit, type UnitPart } from '../units/unit.ts';
import type { PathTo } from '../worksheet/paths.ts';
import type { Source } from '../worksheet/types.ts';

const TURN = 2 * Math.PI;
/** A little over a half, since a spectrometer's two verniers are half a turn apart. */
const LEAST_JUMP = 0.53 * TURN;

export const isAngleUnit = (parts: readonly UnitPart[]): boolean => soleSymbol(parts)?.counts === 'angle';

/** Whether angles in radians keep within one turn but jump by over half of it, and `clear` if by three quarters. */
export function wrapOf(angles: Float64Array | number[]): 'clear' | 'possible' | undefined {
  let [low, high, before, least] = [Infinity, -Infinity, NaN, Infinity];
  for (const angle of angles) {
    if (Number.isNaN(angle)) continue;
    const jump = Math.abs(angle - before);
    if (jump > LEAST_JUMP) least = Math.min(least, jump);
    [low, high, before] = [Math.min(low, angle), Math.max(high, angle), angle];
  }
  if (least === Infinity || high - low > TURN * (1 + 1e-9)) return undefined;
  return least > 0.75 * TURN ? 'clear' : 'possible';
}

/** A source's readings as they are meant. Where they may wrap, it is asked, and `wraps` holds the reply. */
export function readingsAsMeant(
  all: (number | null)[],
  { wraps, excluded }: Source,
  unit: Unit,
  { decimal, unanswered }: Settings,
  at: PathTo<Source>,
  problems: Problem[],
): (number | null)[] {
  const keptOf = (list: typeof all) =>
    list.filter((value, index): value is number => value !== null && !excluded?.includes(index));
  const wrap = isAngleUnit(unit.parts) && wrapOf(keptOf(all).map((value) => value * unit.factor));
  if (!wrap) return all;
  const [least, turn] = [
    keptOf(all).reduce((a, b) => Math.min(a, b)),
    Number((TURN / unit.factor).toPrecision(15)),
  ];
  const short = all.map((value) => value && value - turn * Math.round((value - least) / turn));
  const isShort = wraps ?? (wrap === 'clear' && unanswered === 'likelier');
  const labelOf = (choice: boolean) =>
    choice ? 'The angles go the short way round' : 'The angles are as far apart as they are typed';
  const fixes = [isShort, !isShort].map((value): Fix => {
    const kept = keptOf(value ? short : all);
    const mean = kept.reduce((sum, each) => sum + each) / kept.length;
    const label = `${labelOf(value)}: mean = ${withUnit(numberText(mean, 4, decimal), unit.text)}`;
    return { label, field: `${at}.wraps`, text: '', also: [{ field: `${at}.wraps`, value }] };
  });
  const field = `${at}.readings` as const;
  const question = 'These angles are over half a turn apart. Were they read across the zero of the scale?';
  problems.push({
    ...(wraps === undefined
      ? warning('angle-conversion', question, { field, fixes })
      : note('angle-conversion', `${labelOf(wraps)}.`, { field, fixes: fixes.slice(1) })),
    question: true,
  });
  return isShort ? short : all;
}

/** The rules that a worksheet is calculated by. */
import type { StatedOdds } from '../notation/odds.ts';
import { notationOf } from '../notation/symbols.ts';
import type { Settings } from '../program/quantities.ts';
import { conventionsOf } from '../worksheet/courses.ts';
import type { Worksheet } from '../worksheet/types.ts';

type Defaults = Pick<Settings, 'automaticUnits' | 'unanswered' | 'comparisons'>;

/** All that is left of the formats' differences. A worksheet made in format 1 keeps the numbers that it was saved with. */
const DEFAULTS: Record<1 | 2, Defaults> = {
  1: { automaticUnits: 'plain', unanswered: 'as-typed', comparisons: 'plain' },
  2: { automaticUnits: 'as-measured', unanswered: 'likelier', comparisons: 'by-method' },
};

export function settingsOf(worksheet: Worksheet, odds: StatedOdds): Settings {
  const { decimal, seed = 1, defaults = 2 } = worksheet;
  const { method, rounding, spread } = conventionsOf(worksheet);
  const notation = notationOf(worksheet, odds);
  return { odds, notation, method, rounding, decimal, seed, spread, ...DEFAULTS[defaults] };
}

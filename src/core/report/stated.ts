import type { Named } from '../notation/ids.ts';
import type { Rounded } from '../notation/rounding.ts';

/** A value with its interval, and the two rounded for a statement. */
export interface Stated {
  value: number;
  interval: number;
  rounded: Rounded;
}

/** A measurement, column, parameter or result. Its `id` is its name if the whole lab has it, and `A.f` for the f of part A. */
export interface Identified extends Named {
  part?: string;
}

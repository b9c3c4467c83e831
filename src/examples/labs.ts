import type { Example } from './examples.ts';
import { FIRST_LABS } from './first-labs.ts';
import { LATER_LABS } from './later-labs.ts';
import { SECOND_YEAR_LABS } from './second-year-labs.ts';

export const LABS: Example[] = [...FIRST_LABS, ...LATER_LABS, ...SECOND_YEAR_LABS];

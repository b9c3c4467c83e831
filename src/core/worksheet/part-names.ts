/** What a part may be called. */

/** A regular-expression source (needs the `u` flag). `water.density` is a look-up, so no part has such a name. */
export const PART =
  '(?!(?:[wW]ater|[aA]ir|np|numpy|unp|umath|[mM]ath|sp|sympy|STDEV)\\b)\\p{L}[\\p{L}\\d_]{0,29}';
const WHOLE_PART = new RegExp(`^${PART}$`, 'u');

export const isPartName = (text: string): boolean => WHOLE_PART.test(text);

/** Each course's own words and symbols. */
import { isFunction, isPrefix, type Id } from '../core/doors/notation.ts';
import { capitalized, type PageReport } from '../core/doors/report.ts';
import type { Course } from '../core/doors/worksheet.ts';
import { say, symbol, type Phrase } from './phrase.ts';

interface CourseWords {
  label: string;
  /** For where there is little room. */
  short: string;
  does: string;
  /** What a ± is called, and the same over the value. */
  interval: string;
  relative: string;
  /** What the odds are called. */
  odds: string;
  slope: string;
}

export const COURSE_WORDS: Record<Course, CourseWords> = {
  school: {
    label: 'School (IB, A level)',
    short: 'School',
    does: 'Δx; absolute and percentage uncertainties added; half the range; steepest and shallowest lines.',
    interval: 'uncertainty',
    relative: 'percentage uncertainty',
    odds: 'confidence level',
    slope: 'gradient',
  },
  physics: {
    label: 'University physics',
    short: 'Physics',
    does: 'σ, one standard deviation, combined in quadrature; fits weighted by the error bars.',
    interval: 'uncertainty',
    relative: 'relative uncertainty',
    odds: 'confidence level',
    slope: 'slope',
  },
  chemistry: {
    label: 'Chemistry and biology',
    short: 'Chemistry',
    does: 's for the scatter, and 95 % confidence intervals with Student’s t.',
    interval: 'uncertainty',
    relative: 'relative uncertainty',
    odds: 'confidence level',
    slope: 'slope',
  },
  engineering: {
    label: 'Engineering (Kline and McClintock)',
    short: 'Engineering',
    does: 'w at odds of 20 to 1, combined as a root-sum-square with partial derivatives.',
    interval: 'interval',
    relative: 'relative uncertainty',
    odds: 'odds',
    slope: 'slope',
  },
  metrology: {
    label: 'Metrology (GUM)',
    short: 'Metrology',
    does: 'Standard uncertainties u, combined, then expanded to U with k = 2; two digits.',
    interval: 'expanded uncertainty',
    relative: 'relative expanded uncertainty',
    odds: 'coverage',
    slope: 'slope',
  },
};

/** The words and symbols of a report's course. Never print `report.odds.label`: a school report has no odds. */
export function termsOf({ notation }: Pick<PageReport, 'notation'>) {
  const { interval, relative, slope } = COURSE_WORDS[notation.course];
  const { odds } = notation;
  return {
    interval,
    /** For a heading. */
    Interval: capitalized(interval),
    intervals: `${interval.replace(/y$/, 'ie')}s`,
    relative,
    slope,
    /** `20 to 1`, ` at 20 to 1` and ` (20 to 1)`, or nothing. */
    odds,
    atOdds: odds && ` at ${odds}`,
    inBrackets: odds && ` (${odds})`,
    /** Δx, U(x), or w with x below it. */
    symbolOf: (name: string): Phrase =>
      isPrefix(notation.interval) || isFunction(notation.interval)
        ? say`${notation.interval}${isFunction(notation.interval) || /^[Δδ]|^\p{L}{2}/u.test(name) ? say`(${symbol(name)})` : symbol(name)}`
        : symbol(`${notation.interval}_${name.replaceAll('_', ',')}`),
  };
}

/** A name with its description, if it has one: m (mass of the flask). */
export function described(
  { id, name }: { id: Id; name: string },
  { descriptions }: Pick<PageReport, 'descriptions'>,
): Phrase {
  const text = descriptions.find((each) => each.id === id)?.text;
  return text ? say`${symbol(name)} (${text})` : symbol(name);
}

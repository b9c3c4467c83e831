/** What is said about a result, on the page and in every export. */
import { shownRounding, withUnit } from '../core/doors/notation.ts';
import {
  rowList,
  type BareValue,
  type Estimate,
  type MonteCarlo,
  type PageReport,
  type PerRow,
} from '../core/doors/report.ts';
import { causeName, foldedOf } from './causes.ts';
import { described, termsOf } from './course.ts';
import { printerFor, ranked, type Style } from './numbers.ts';
import { say, symbol, symbols, type Phrase } from './phrase.ts';
import { METHOD_WORDS } from './wording.ts';

/** `c = 189 ± 2 ft/s (20 to 1)`, in the two parts that the page sets differently. */
export function statementParts(
  result:
    Pick<Estimate, 'name' | 'unit' | 'rounded' | 'interval' | 'provisional' | 'sexagesimal'> | BareValue,
  style: Style,
): [Phrase, string] {
  const print = printerFor(style);
  const qualified = (odds: string) => (result.provisional ? `${odds} (provisional)`.trim() : odds);
  if (result.interval === null)
    return [
      say`${symbol(result.name)} = ${print.amount(result.value, result.unit, 6)}`,
      qualified(`(no ${termsOf(style).interval})`),
    ];
  return [
    say`${symbol(result.name)} = ${result.sexagesimal ?? print.rounded(shownRounding(result), result.unit)}`,
    qualified(result.interval ? termsOf(style).inBrackets.trim() : ''),
  ];
}

export function statementOf(...args: Parameters<typeof statementParts>): Phrase {
  const [numbers, odds] = statementParts(...args);
  return odds ? say`${numbers} ${odds}` : numbers;
}

export function dominantSentence(whole: Estimate, style: Style): Phrase {
  const estimate = foldedOf(whole);
  const { share } = printerFor(style);
  const [first, second] = ranked(estimate);
  if (!first) return ['Nothing in this result has a ± yet, so it is taken as exact.'];
  if (estimate.interval === 0) return ['To first order, no measurement’s uncertainty reaches this result.'];
  if (Math.abs(estimate.crossShareByMethod) > 0.005) {
    return say`${causeName(first, style)} has the largest effect, and correlation ${estimate.crossShareByMethod < 0 ? 'narrows' : 'widens'} the ${termsOf(style).interval}.`;
  }
  if (first.byMethod.share > 0.995)
    return say`${causeName(first, style)} causes ${second?.byMethod.share ? 'nearly all' : 'all'} of this uncertainty.`;
  const tied = ranked(estimate).filter(
    ({ byMethod }) => share(byMethod.share) === share(first.byMethod.share),
  );
  if (tied.length > 1 && !whole.folded)
    return say`${symbols(tied.map(({ name }) => name))} each cause ${share(first.byMethod.share)} of this uncertainty.`;
  return say`${causeName(first, style)} causes ${share(first.byMethod.share)} of this uncertainty.`;
}

/** What to improve, where that depends on the row: `The largest cause is V in row 1; and D in rows 2 and 3.` */
export function leadersSentence({ leaders }: PerRow, style: Style): Phrase | undefined {
  if (!leaders) return undefined;
  const parts = leaders.map(
    (leader, at) =>
      say`${at === 0 ? '' : at < leaders.length - 1 ? '; ' : '; and '}${described(leader, style)} in ${rowList(leader.rows)}`,
  );
  return say`The largest cause is ${parts.flat()}.`;
}

/** A coverage as odds, with no more digits than its standard error over the trials supports. */
export function trueOdds(coverage: number, trials: number, style: Style): string {
  const { number } = printerFor(style);
  const rarer = Math.round(Math.min(coverage, 1 - coverage) * trials);
  // With so few, only a bound is known: the count's upper limit at about 95 %.
  if (rarer < 10) {
    const bound = number(
      Number((trials / (rarer + 2 * Math.sqrt(rarer) + 3)).toExponential(6).replace(/\.\d+/, '')),
      9,
    );
    return coverage > 0.5 ? `better than ${bound} to 1` : `worse than 1 to ${bound}`;
  }
  const ratio = (trials - rarer) / rarer;
  const error = ratio * Math.sqrt(1 / rarer + 1 / (trials - rarer));
  const digits = error < 0.5 * 10 ** (Math.floor(Math.log10(ratio)) - 1) ? 2 : 1;
  const shown = number(Number(ratio.toPrecision(digits)), 9);
  return coverage >= 0.5 ? `about ${shown} to 1` : `about 1 to ${shown}`;
}

/** A coverage as a percentage, with a decimal only near 100 %. */
function trueShare(coverage: number, style: Style): string {
  const { number, share } = printerFor(style);
  if (coverage > 0.999) return `over ${number(99.9)} %`;
  return coverage < 0.99 ? share(coverage) : `${number(100 * coverage, 3)} %`;
}

/**
 * How well a method's interval holds among the trials that have a value: `holds at about 20 to 1` where the
 * course speaks of odds, and else `covers 95 % of the trials`. Nothing can be said where nothing varies.
 */
export function oddsHeld(
  { coverage, standard, trials, undefinedShare }: MonteCarlo,
  method: PageReport['method'],
  style: Style,
): string | undefined {
  if (!coverage || !(standard > 0)) return undefined;
  const share = coverage[METHOD_WORDS[method].key];
  return style.notation.course === 'engineering'
    ? `holds at ${trueOdds(share, trials * (1 - undefinedShare), style)}`
    : `covers ${trueShare(share, style)} of the trials`;
}

export function oddsSentence(
  monteCarlo: MonteCarlo,
  report: Pick<PageReport, keyof Style | 'method'>,
): string {
  const { coverage, trials, undefinedShare } = monteCarlo;
  const { interval, odds } = termsOf(report);
  const held = oddsHeld(monteCarlo, report.method, report);
  if (!coverage) return `First order gives no ${interval} here, so use the Monte Carlo one.`;
  if (!held) return 'Nothing uncertain reaches this result, so every trial gives the same value.';
  const stated = `Your ${interval}${odds && `, stated at ${odds},`}`;
  if (report.notation.course !== 'engineering')
    return `${stated} ${held}${undefinedShare ? ' that have a value' : ''}.`;
  const share = coverage[METHOD_WORDS[report.method].key];
  // Someone who stated 95 % or 2σ thinks in percent.
  const hasPercent = !odds.includes(' to ') && trials >= 1e5 && share < 0.995;
  const percent = hasPercent ? ` (${printerFor(report).share(share)})` : '';
  return `${stated} really ${held}${percent}${undefinedShare ? ' among the trials that have a value' : ''}.`;
}

/** Why first order cannot stand, and what to report instead. The odds can be right while both ends are wrong. */
export function distrustSentence(
  result: { name: string; unit: string },
  monteCarlo: MonteCarlo,
  report: Parameters<typeof oddsSentence>[1],
): Phrase {
  const missed = 1 - (monteCarlo.coverage?.[METHOD_WORDS[report.method].key] ?? 0);
  const oddsHold =
    Math.abs(Math.log(missed / (1 - report.odds.probability))) < 0.3 && monteCarlo.undefinedShare === 0;
  const { low, median, high } = monteCarlo;
  const isLopsided = Math.abs(high + low - 2 * median) > (high - low) / 20;
  return say`${oddsHold && isLopsided ? 'The real spread is lopsided.' : oddsSentence(monteCarlo, report)} Monte Carlo gives ${simulatedStatement(result, monteCarlo, report)}.`;
}

/** The Monte Carlo median with its interval, which need not be symmetric. */
export function simulatedStatement(
  { name, unit }: { name: string; unit: string },
  { rounded: { texts, exponent } }: MonteCarlo,
  style: Style,
): Phrase {
  const print = printerFor(style);
  const [median, low, high] = texts.map((value) => print.rounded({ value, interval: null, exponent }));
  return say`${symbol(name)} = ${withUnit(median, unit)}, between ${low} and ${withUnit(high, unit)}${termsOf(style).inBrackets}`;
}

/** For the mean of a column: its n and s. Whether that scatter counts is said at the equation. */
export function scatterSentence({ scatter, unit }: Estimate, style: Style): string | undefined {
  return (
    scatter &&
    `The mean of ${scatter.n} rows, which scatter with s = ${printerFor(style).amount(scatter.sd, unit)}.`
  );
}

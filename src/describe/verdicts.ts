/** Whether values agree, in words that hold under every method and odds, with the figures that a marker wants. */
import {
  listOf,
  outlierFigures,
  SIGNIFICANCE,
  type ComparisonReport,
  type Consensus,
  type Control,
  type Estimate,
  type Grouping,
  type OutlierTest,
  type TTest,
} from '../core/doors/report.ts';
import { termsOf } from './course.ts';
import { printerFor, type Style } from './numbers.ts';
import { say, symbol, type Phrase } from './phrase.ts';

const SMALLEST_P = 1e-4;

export const isSignificant = ({ pValue }: TTest): boolean => pValue !== null && pValue < SIGNIFICANCE;

/** With enough digits to show which side of 0.05 it lies. */
export function pText(pValue: number, style: Style): string {
  const { number } = printerFor(style);
  if (pValue < SMALLEST_P) return `< ${number(SMALLEST_P)}`;
  return number(pValue, number(pValue, 2) === number(SIGNIFICANCE) ? 4 : 2);
}

export const pClause = (pValue: number, style: Style): string =>
  `p ${pText(pValue, style).replace(/^(?!<)/, '= ')}`;

/** With enough digits of χ² to look its p up by. */
export function chiSquaredClause(chiSquared: number, dof: number, pValue: number, style: Style): string {
  const size = printerFor(style).number(chiSquared, Math.max(3, String(dof).length + 1));
  return `χ² = ${size} on ${dof} ${dof === 1 ? 'degree' : 'degrees'} of freedom, ${pClause(pValue, style)}`;
}

/** To one decimal place, as Welch's is seldom whole. */
export const dofText = (dof: number | null, style: Style): string =>
  dof === null || dof > 1e4 ? '∞' : printerFor(style).number(Number(dof.toFixed(dof < 100 ? 1 : 0)), 6);

const tText = (t: number, style: Style): string =>
  printerFor(style).number(Math.abs(t), Math.abs(t) < 1 ? 2 : 3);

/** `t = 2.63, ν = 8.9, p = 0.028`. With a known uncertainty there is no ν, and t is the number of σ. */
function testFigures({ t, dof, pValue }: TTest, style: Style): string {
  const p = pClause(pValue!, style);
  if (dofText(dof, style) === '∞') return p;
  return `t = ${tText(t!, style)}, ν = ${dofText(dof, style)}, ${p}`;
}

/** To the same last place as t, and finely enough to look p up by. */
const sigmasText = (t: number, style: Style): string => `${tText(t, style)}σ`;

function chanceClause({ pValue }: TTest, style: Style): string {
  if (pValue! < 0.001) return 'chance alone would hardly ever give a gap this large';
  const often = pValue! > 0.995 ? 'nearly always' : `${printerFor(style).percent(pValue!)} of the time`;
  return `chance alone would give a gap this large ${pValue! < SIGNIFICANCE ? 'only ' : ''}${often}`;
}

function testSentence(comparison: ComparisonReport, unit: string, style: Style): string {
  const { t, verdict, agrees, difference, allowed } = comparison;
  if (t === null || t === 0) return '';
  const sigma = Math.abs(difference / t);
  const size =
    Math.abs(allowed / sigma - 1) < 0.005 ? '' : `, with σ = ${printerFor(style).amount(sigma, unit, 3)}`;
  const apart = ` They are ${sigmasText(t, style)} apart${size} (${testFigures(comparison, style)}): ${chanceClause(comparison, style)}`;
  if (verdict !== 'borderline') return `${apart}.`;
  if (!isSignificant(comparison)) return `${apart}, so this is no evidence of a real difference.`;
  if (!agrees) return `${apart}, although their ranges overlap.`;
  return `${apart}. So they fail this test at 95 %, and pass the first only because the ± allow as much as ${sigmasText(allowed / sigma, style)}.`;
}

/** A label such as g_2 is set as a symbol. */
export const labelPhrase = (label: string): Phrase =>
  /^\p{L}+[_.]\S+$/u.test(label) ? symbol(label) : [label];

const COMBINED: Record<ComparisonReport['combined'], string> = {
  alone: '',
  quadrature: ', in quadrature,',
  sum: ', added,',
  propagated: ', propagated to their difference,',
};

export function comparisonSentence(
  { name, unit, value }: Estimate,
  comparison: ComparisonReport,
  style: Style,
): Phrase {
  const { label, other, difference, allowed, agrees, verdict, combined, relativeDifference } = comparison;
  const { amount, number, percent, rounded } = printerFor(style);
  const digits = amount(Math.abs(difference), unit, 3) === amount(allowed, unit, 3) ? 4 : 3;
  const share =
    relativeDifference === null
      ? ''
      : `${percent(Math.abs(relativeDifference))}${other.interval ? ' of their mean' : unit === '%' ? ' of it' : ''}`;
  const orders = Math.abs(Math.log10(value / other.value));
  const isScaled = !agrees && orders > 0.9 && orders < 16 && Math.abs(orders - Math.round(orders)) < 0.03;
  const hint = isScaled
    ? ` They are about ${number(10 ** Math.round(orders), 1)} times apart, so check the units.`
    : '';
  const stated = rounded(other.rounded, unit);
  const them = /^Result \d+$/.test(label)
    ? stated
    : say`${label === 'Accepted value' ? 'the accepted value' : labelPhrase(label)} (${stated})`;
  const gap = `${amount(Math.abs(difference), unit, digits)}${share && ` (${share})`}`;
  if (allowed === 0 && !agrees)
    return say`${symbol(name)} differs from ${them} by ${gap}. Their difference has no uncertainty to judge that by.${hint}`;
  const lead = {
    agrees: say`${symbol(name)} agrees with ${them}`,
    differs: say`${symbol(name)} does not agree with ${them}`,
    borderline: say`It is borderline whether ${symbol(name)} agrees with ${them}`,
  }[verdict];
  const allowance = `the uncertainties${COMBINED[combined]} allow ${agrees ? '' : 'only '}${amount(allowed, unit, digits)}${termsOf(style).atOdds}`;
  // A course with no odds has no σ either, and asks for the percentage difference.
  if (!termsOf(style).odds && verdict !== 'borderline')
    return say`${lead}: they differ by ${amount(Math.abs(difference), unit, digits)}, and ${allowance}.${share && ` The percentage difference is ${share}.`}${hint}`;
  return say`${lead}: they differ by ${gap}, and ${allowance}.${testSentence(comparison, unit, style)}${hint}`;
}

/** For two means down the same rows, which may be two measurements of each specimen. */
export function pairedSentence({ paired }: ComparisonReport, style: Style): string | undefined {
  if (!paired || paired.t === null) return undefined;
  const finding = isSignificant(paired) ? 'a real difference' : 'no significant difference';
  return `That takes the two columns as separate samples. If each of the ${paired.n} rows is a pair, such as one specimen measured both ways, use the paired t-test instead: it finds ${finding} at 95 % (${testFigures(paired, style)}).`;
}

export function groupsSentence(
  { groups, unit }: Grouping,
  pair: Grouping['pairs'][number],
  style: Style,
): string {
  const [low, high] = pair.between.map((place) => groups[place]).toSorted((a, b) => a.mean - b.mean);
  const gap = printerFor(style).amount(Math.abs(pair.difference), unit);
  if (pair.t === null)
    return `${high.label} and ${low.label} differ by ${gap}, and show no scatter to test that by.`;
  const figures = testFigures(pair, style);
  return isSignificant(pair)
    ? `The mean of ${high.label} is significantly higher than that of ${low.label}, by ${gap} (${figures}).`
    : `The means of ${high.label} and ${low.label} do not differ significantly: they are ${gap} apart (${figures}).`;
}

/** Explains figures that a calculation by hand from s/√n would not give. */
export function statedErrorsSentence({ groups }: Grouping): string | undefined {
  const labels = groups.filter(({ isStated }) => isStated).map(({ label }) => label);
  if (labels.length === 0) return undefined;
  return `In ${listOf(labels)}, each value’s own ± is larger than the scatter seen, so the intervals and tests use that in place of s/√n.`;
}

/** `subject` names the value furthest out, as in “Row 5 (0.461)”. */
export function outlierSentence(subject: string, test: OutlierTest, style: Style): string {
  const { grubbs, dixon, isOutlier } = test;
  const byQ = dixon && dixon.statistic > dixon.critical;
  const figures = outlierFigures(test, style.decimal);
  if (isOutlier)
    return `${subject} is an outlier at 95 % by Grubbs’s test${byQ ? ' and the Q test' : dixon ? ', though not by the Q test' : ''}: ${figures}.`;
  if (grubbs.statistic > grubbs.critical)
    return `${subject} lies furthest out: ${figures}. The others agree more closely than they were read, which inflates these figures, so it is no outlier.`;
  return `${subject} lies furthest out, but is no outlier at 95 % by Grubbs’s test${byQ ? ', though it is by the Q test' : dixon ? ' or the Q test' : ''}: ${figures}.`;
}

export function consensusSentence(consensus: Consensus, unit: string, style: Style): string {
  const { plain, pValue, count, consistent } = consensus;
  const test = chiSquaredClause(plain.chiSquared, count - 1, plain.pValue, style);
  const allowing = pClause(pValue, style);
  const allowance = test.endsWith(allowing) ? '' : `; allowing for the few repeats behind its ±, ${allowing}`;
  const verdict = consistent
    ? `are consistent (${test}${allowance})`
    : `are not consistent (${test}${allowance}), so its interval is too hopeful`;
  return `The weighted mean of the ${count} results is ${printerFor(style).rounded(consensus.rounded, unit)}, and they ${verdict}.`;
}

export function controlSentence(
  { values, observed, predicted, inControl, tooQuiet }: Control,
  unit: string,
  style: Style,
): string {
  const { amount } = printerFor(style);
  const seen = `The ${values.length} results scatter with s = ${amount(observed, unit)}`;
  if (predicted === 0)
    return `${seen}, but every uncertainty on the worksheet is marked as fixed, so no scatter is predicted.`;
  const verdict = !inControl
    ? 'That is too much for chance, and suggests a hidden variable'
    : tooQuiet
      ? 'That is far too little, and suggests that the intervals are inflated'
      : 'The experiment is in control';
  return `${seen}, against a predicted ${amount(predicted, unit)}. ${verdict}.`;
}

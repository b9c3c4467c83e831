/** What is said about a fit, on the page and in every export. */
import { unitText } from '../core/doors/notation.ts';
import { rowList, SIGNIFICANCE, type FitReport, type Verdict } from '../core/doors/report.ts';
import { termsOf } from './course.ts';
import { printerFor, type Style } from './numbers.ts';
import { say, symbol, type Phrase } from './phrase.ts';
import { cellsFor, numeric, text, type TableModel } from './tables/model.ts';
import { chiSquaredClause, pClause } from './verdicts.ts';

type Fit = FitReport<unknown>;

/** `a = 0.4 ± 0.3 Ω; b = 0.59 ± 0.09 Ω/cm (95 %)`. */
export function parametersPhrase({ estimates }: Fit, style: Style): Phrase {
  const values = estimates.flatMap(
    ({ name, rounded, unit }, place) =>
      say`${place ? '; ' : ''}${symbol(name)} = ${printerFor(style).rounded(rounded, unit)}`,
  );
  return say`${values}${termsOf(style).inBrackets}`;
}

function verdictWords({ weighting, ownBars }: Fit, style: Style): Record<Verdict, string> {
  const bars =
    weighting === 'counts' ? 'counting statistics' : ownBars ? 'their own errors' : 'their error bars';
  return {
    consistent: `The points miss the curve by about what ${bars} allow`,
    'too-large': `The points miss the curve by more than ${bars} allow, so the model is wrong or ${weighting === 'counts' ? 'something else varies too' : 'the bars are too small'}`,
    'one-sigma': `That is too large, but about right if the ± are standard deviations (1σ) and not ${termsOf(style).odds ? `intervals${termsOf(style).atOdds}` : 'limits'}`,
    'too-small': `The points lie closer to the curve than ${bars} suggest${weighting === 'counts' ? '' : ', so the bars may be too large'}`,
  };
}

function explained({ rSquared }: Fit, style: Style): string {
  if (rSquared === null) return '';
  if (rSquared < 0) return 'R² is negative: a flat line would fit better. ';
  const digits = Math.min(8, Math.max(3, 1 - Math.floor(Math.log10(1 - rSquared || 1e-9))));
  return `R² = ${printerFor(style).number(rSquared, digits)}: the curve accounts for that fraction of the variation. `;
}

/** How well the model fits, and where its parameters' uncertainty comes from. */
export function fitSentence(fit: Fit, style: Style): string {
  const { chiSquared, reducedChiSquared, pValue, plainPValue, verdict, dof, residualSd, response, limits } =
    fit;
  const { number, amount } = printerFor(style);
  if (limits) {
    const boxes = limits.missed.length
      ? `No straight line crosses every error box (${rowList(limits.missed)}), so the steepest and shallowest lines are drawn through the first and last.`
      : 'The steepest and shallowest lines both cross every error box.';
    return `${boxes} Each ± is half the difference between them.${sharedWords(fit)}`;
  }
  if (chiSquared === null)
    return `${explained(fit, style)}The points scatter about it by ${amount(residualSd, response.unit)}. The parameters’ uncertainty comes from that, and from any ± that all the rows share.`;
  if (pValue === null || verdict === null)
    return 'There are as many parameters as points, so the curve passes through them all and cannot be tested.';
  const [plain, allowing] = [plainPValue!, pValue].map((each) => pClause(each, style));
  const cause =
    fit.weighting === 'counts'
      ? 'Low counts scatter more than the χ² table assumes'
      : 'Error bars from a few repeats are themselves uncertain, which the χ² table ignores';
  const allowance = plain === allowing ? '' : ` ${cause}. Allowing for that, ${allowing}.`;
  const leniency = verdict === 'consistent' && pValue < SIGNIFICANCE ? termsOf(style).atOdds : '';
  return `${chiSquaredClause(chiSquared, dof, plainPValue!, style)}. Reduced χ² = ${number(reducedChiSquared, 3)}, where about 1 is expected.${allowance} ${verdictWords(fit, style)[verdict]}${leniency}.${sharedWords(fit)}`;
}

function sharedWords({ ownBars, limits }: Fit): string {
  return ownBars
    ? ` ${limits ? 'A box' : 'χ²'} counts only each point’s own error, the thick part of its bar. The rest is shared, and moves the points together.`
    : '';
}

/** With enough digits to show how far it is from ±1. */
function correlationText(r: number, style: Style): string {
  const places = Math.min(8, Math.max(2, 1 - Math.floor(Math.log10(1 - Math.abs(r) || 1))));
  return printerFor(style).rounded({
    value: (Number(r.toFixed(places)) + 0).toFixed(places),
    interval: null,
    exponent: 0,
  });
}

/** Each pair of parameters. Limit lines are no statistics, and have none. */
export function correlationsTable(
  { estimates, correlation, covariance, limits }: Fit,
  style: Style,
): TableModel | undefined {
  if (limits || estimates.length < 2) return undefined;
  const productOf = (...units: string[]) =>
    units
      .filter(Boolean)
      .map((unit) => (/[/ ]/.test(unit) ? `(${unitText(unit)})` : unitText(unit)))
      .join('·');
  return {
    title: ['Correlations of the parameters'],
    columns: [text('Parameters'), numeric('r'), numeric('Covariance'), text('Unit')],
    rows: estimates.flatMap((a, i) =>
      estimates.flatMap((b, k) =>
        k > i
          ? [
              [
                say`${symbol(a.name)}, ${symbol(b.name)}`,
                { value: correlation[i][k], text: correlationText(correlation[i][k], style) },
                cellsFor(style).number(covariance[i][k]),
                productOf(a.unit, b.unit) || '–',
              ],
            ]
          : [],
      ),
    ),
  };
}

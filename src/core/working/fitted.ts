/** A fitted parameter's own uncertainty: from the limit lines, the scatter about the curve, or the error bars. */
import type { FittedModel } from '../fitting/fit.ts';
import { columnsOf } from '../fitting/objective.ts';
import { shownUnit } from '../model/unit-checks.ts';
import { withUnit } from '../notation/format.ts';
import { withUnitTex } from '../notation/tex.ts';
import { seenAs, type Input } from '../program/quantities.ts';
import { meanOf, spreadOf } from '../statistics/readings.ts';
import { fromSi } from '../units/unit.ts';
import type { Account } from './account.ts';
import { everyFit } from './causes.ts';
import type { Context } from './context.ts';
import { bracketed, chain, fraction, rootOfSum, squared } from './printer.ts';
import type { Stated } from './stated.ts';
import { agree } from './units.ts';

function fromLimitLines(
  context: Context,
  { maxMin, inputs }: FittedModel,
  input: Input,
  { lines, notes }: Account,
): Stated {
  const values = maxMin!.lines.map(({ parameters }) => fromSi(parameters[inputs.indexOf(input)], input.unit));
  const size = Math.abs(values[0] - values[1]) / 2;
  const shown = values.map((value) => context.print.value(value, size));
  const tex = context.texOf(seenAs(context.model, input));
  for (const [place, line] of ['steepest', 'shallowest'].entries())
    lines.add(chain(`{${tex}}_{\\text{${line}}}`, withUnitTex(shown[place], input.unit.text)));
  const isSlope = maxMin!.lines.every(({ parameters, slope }) =>
    agree(parameters[inputs.indexOf(input)], slope),
  );
  const slope = context.model.settings.notation.course === 'school' ? 'gradient' : 'slope';
  if (isSlope) notes.add(`${input.name} is the ${slope} of the best-fit line.`);
  notes.add(
    `The steepest and shallowest lines are those through ${maxMin!.missed.length ? 'the first and last error boxes' : 'every error box'}.`,
  );
  const [high, low] = values[0] > values[1] ? shown : shown.toReversed();
  return {
    tex: fraction(`${high} - ${low.startsWith('-') ? bracketed(low) : low}`, '2'),
    size,
    isWorked: true,
  };
}

/** `a,b`, if the result has a cross term of the fit's parameters with this correlation. */
function correlatedPair(context: Context, { inputs }: FittedModel, r: number): string | undefined {
  const ids = inputs.map((input) => seenAs(context.model, input).id);
  const [pair] = context.estimate.sums.flatMap(({ terms, cross }) =>
    cross
      .filter((each) => agree(each.r, r, 1e-6))
      .map(({ between }) => between.map((at) => terms[at]))
      .filter((two) => two.every(({ id }) => ids.includes(id))),
  );
  return pair?.map((term) => context.texOf(term)).join(',');
}

/** The textbook's formulas for a straight line's slope and intercept, whichever gives this `standard` error. */
function lineFormula(
  context: Context,
  fit: FittedModel,
  sd: number,
  standard: number,
  { lines, notes }: Account,
): string | undefined {
  if (!fit.isLine || fit.inputs.length !== 2) return undefined;
  const { print } = context;
  const [{ name, unit }] = fit.setup.predictors;
  const xs = columnsOf(fit.setup.layout)[1].map((x) => fromSi(x, unit));
  const [mean, spread] = [meanOf(xs), spreadOf(xs)];
  const [s, squares] = [print.number(sd), print.number(spread ** 2, print.termDigits + 1)];
  const isSlope = agree(standard, sd / spread, 1e-6);
  if (!isSlope && !agree(standard, sd * Math.hypot(xs.length ** -0.5, mean / spread), 1e-6)) return undefined;
  lines.add(chain('S_{xx}', squares));
  notes.add(
    `Sxx adds the squared distances of the ${xs.length} values of ${name} from their mean (${print.text(mean, 4)}).`,
  );
  const r = -mean / Math.hypot(spread / Math.sqrt(xs.length), mean);
  const pair = correlatedPair(context, fit, r);
  if (pair) {
    const below = rootOfSum([fraction(squares, String(xs.length)), squared(print.number(Math.abs(mean)))]);
    lines.add(chain(`r_{${pair}}`, fraction(print.number(-mean), below), print.number(r)));
  }
  if (isSlope) return fraction(s, `\\sqrt{${squares}}`);
  const terms = [
    fraction('1', String(xs.length)),
    fraction(squared(print.number(Math.abs(mean), 4)), squares),
  ];
  return `${print.factor(sd)} \\times ${rootOfSum(terms)}`;
}

function fromScatter(context: Context, fit: FittedModel, input: Input, account: Account): Stated {
  const { print } = context;
  const { misses, inputs, residualSd, setup } = fit;
  const unit = shownUnit(setup.response);
  const [sd, size] = [residualSd / unit.factor, input.sources[0].standard / input.unit.factor];
  const squares = print.number(sd ** 2 * (misses.length - inputs.length), print.termDigits + 1);
  const root = rootOfSum([fraction(squares, `${misses.length} - ${inputs.length}`)], Infinity);
  account.lines.add(chain('s', root, print.amount(sd, unit)));
  account.notes.add(
    'The scatter s adds the squares of the residuals, and divides by the points less the parameters.',
  );
  const formula = lineFormula(context, fit, sd, size, account);
  if (!formula)
    account.notes.add(
      `From it, least squares gives ${input.name} a standard error of ${withUnit(print.text(size), input.unit.text)}.`,
    );
  return { tex: formula ?? print.factor(size), size, isWorked: true };
}

/** What the fit states of a parameter, in its unit. In the `isWorstCase`, a weighted fit is summed row by row. */
export function statedByFit(context: Context, input: Input, isWorstCase: boolean, account: Account): Stated {
  const { print, model } = context;
  const fit = everyFit(model).find((each) => each.inputs.includes(input))!;
  if (fit.maxMin) return fromLimitLines(context, fit, input, account);
  if (!fit.doubts) return fromScatter(context, fit, input, account);
  const [{ standard, worstCase = 1 }] = input.sources;
  const size = (standard * (isWorstCase ? worstCase : 1)) / input.unit.factor;
  const points = `the ${fit.misses.length} ${fit.weighting === 'counts' ? 'counts' : 'points’ error bars'}`;
  account.notes.add(
    isWorstCase
      ? `The ± of ${input.name} adds how far it moves with each of ${points} in turn.`
      : `The weighted fit gives ${input.name} a standard error of ${withUnit(print.text(size), input.unit.text)}, from ${points}.`,
  );
  return { tex: print.number(size), size, isWorked: true };
}

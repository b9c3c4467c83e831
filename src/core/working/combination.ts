/** The working's account of how the terms are combined, for whichever method is chosen. */
import { escapeTex } from '../notation/tex.ts';
import { seenAs } from '../program/quantities.ts';
import { wholeDof } from '../propagation/combiner.ts';
import type { MethodSum, WorkingStep } from '../report/report.ts';
import { everyFit, jointId } from './causes.ts';
import type { Context } from './context.ts';
import { effectOf } from './effects.ts';
import { partialTex } from './expressions.ts';
import { bracketed, chain, MOST_TERMS, rootOfSum, size, squared } from './printer.ts';
import { agree } from './units.ts';

type Term = MethodSum['terms'][number];

function titleOf({ model }: Context): string {
  const { method, notation } = model.settings;
  const isEngineering = notation.course === 'engineering';
  return {
    'constant-odds': isEngineering
      ? 'Combine the intervals as a root-sum-square'
      : 'Combine the uncertainties in quadrature',
    'worst-case': `Add the ${isEngineering ? 'intervals' : 'uncertainties'}, as if every error went the worst way`,
    gum: 'Combine the standard uncertainties, then expand',
    'bias-precision': 'Combine bias and precision separately, then add',
  }[method];
}

/** `term` gives each term's product, unsquared; `r` the correlation between two. */
function sumTex(
  sum: MethodSum,
  term: (term: Term) => string,
  r: (cross: MethodSum['cross'][number]) => string,
): string {
  const terms = sum.terms.slice(0, MOST_TERMS + 1).map(term);
  if (terms.length === 0) return '0';
  if (sum.linear || terms.length === 1)
    return terms
      .map((tex, index) => (index === MOST_TERMS ? '\\cdots' : /^-|\\partial/.test(tex) ? size(tex) : tex))
      .join(' + ');
  const cross = sum.cross
    .slice(0, MOST_TERMS)
    .map(
      (pair) => `2\\,${r(pair)}${pair.between.map((index) => bracketed(term(sum.terms[index]))).join('')}`,
    );
  return rootOfSum([...terms.map(squared), ...cross]);
}

/** U = k u, or w = B + t S. */
function expansionTex({ model, print, result }: Context): string | undefined {
  const { method, odds, notation } = model.settings;
  const letter = odds.kind === 'sigma' || notation.course === 'metrology' ? 'k' : 't';
  const factor = model.quantities.has(model.bindings.resolve(letter, model.view.part))
    ? `${letter}_{p}`
    : letter;
  const [w, u, B, S] = (['w', 'u', 'B', 'S'] as const).map((symbol) => print.symbol(symbol, result.tex));
  if (method === 'gum') return `${w} = ${factor}\\,${u}`;
  return method === 'bias-precision' ? `${w} = ${B} + ${factor}\\,${S}` : undefined;
}

const isWhole = ({ amount, effect }: Term) => amount === null && effect !== 0;

const wholeTex = (context: Context, term: Term) =>
  `e_{${term.fit === undefined ? context.texOf(term) : `\\text{${everyFit(context.model).length > 1 ? escapeTex(term.id) : 'fit'}}`}}`;

/**
 * What is summed, innermost first. A fit's parameters are summed on their own, and enter the whole as one term,
 * as they do in the budget. A worst case that runs over the fit's rows has no such sum.
 */
function sumsOf(context: Context, place: number): { symbol: string; sum: MethodSum }[] {
  const { estimate, print, result, model } = context;
  const unfolded = estimate.sums[place];
  const whole = estimate.folded?.sums[place] ?? unfolded;
  const inner = whole.terms.flatMap((term) => {
    const fit = model.fits[term.fit ?? -1]?.members.find((each) => each && jointId(each) === term.id);
    if (!fit || (whole.linear && fit.doubts)) return [];
    const ids = fit.inputs.map((input) => seenAs(model, input).id);
    const terms = unfolded.terms.filter(({ id }) => ids.includes(id));
    const cross = unfolded.cross.flatMap(({ between, r }) => {
      const [a, b] = between.map((at) => terms.indexOf(unfolded.terms[at]));
      return a < 0 || b < 0 ? [] : { between: [a, b] as [number, number], r };
    });
    return terms.length
      ? { symbol: wholeTex(context, term), sum: { ...unfolded, terms, cross, total: term.effect } }
      : [];
  });
  const symbol = print.symbol(whole.symbol, result.tex);
  return inner.length === 1 && whole.terms.length === 1
    ? [{ symbol, sum: unfolded }]
    : [...inner, { symbol, sum: whole }];
}

export function generalStep(context: Context): WorkingStep {
  const { print, result, estimate } = context;
  const sums = estimate.sums.flatMap((_, place) => sumsOf(context, place));
  const lines = sums.map(({ symbol, sum }) => {
    const term = (each: Term) => {
      if (isWhole(each)) return wholeTex(context, each);
      const tex = context.causeTex(each);
      const slope = each.id === result.id ? '' : `${partialTex(result.tex, tex)}\\,`;
      return slope + print.symbol(sum.symbol, tex);
    };
    const r = ({ between }: MethodSum['cross'][number]) =>
      `r_{${between.map((index) => context.texOf(sum.terms[index])).join(',')}}`;
    return `${symbol} = ${sumTex(sum, term, r)}`;
  });
  const wholes = sums.flatMap(({ sum }) => sum.terms.filter(isWhole));
  const expansion = expansionTex(context);
  const note = [
    wholes.some(({ fit }) => fit === undefined) &&
      'The whole effect of a column is e. Each row’s own error counts by that row’s sensitivity, and an error that the rows share moves them all together.',
    wholes.some(({ fit }) => fit !== undefined) &&
      `The fit’s parameters move together, so they have one effect, e${sums.length > estimate.sums.length ? '' : ', which adds how far each point’s error bar moves the result'}.`,
    estimate.sums.some(({ cross }) => cross.length) &&
      'Each r is the correlation of two errors, as it was stated or as the fit or the readings gave it.',
  ]
    .filter(Boolean)
    .join(' ');
  return {
    kind: 'general',
    title: titleOf(context),
    lines: expansion ? [...lines, expansion] : lines,
    ...(note && { note }),
  };
}

/** The step from a standard uncertainty to an interval, for the methods that have one. */
export function expansionOf(context: Context): Pick<WorkingStep, 'lines' | 'note'> {
  const { print, result, estimate, model } = context;
  const { odds, notation } = model.settings;
  const expansion = expansionTex(context);
  if (!expansion) return { lines: [] };
  const last = estimate.sums.at(-1)!;
  const parts = estimate.sums.map(
    (sum) => (sum === last ? `${print.number(sum.factor, 4)} \\times ` : '') + print.factor(sum.total),
  );
  const dof =
    last.dof === null
      ? 'infinitely many degrees of freedom'
      : `${wholeDof(last.dof)} effective degrees of freedom (Welch–Satterthwaite, rounded down)`;
  return {
    lines: [chain(expansion, parts.join(' + '), print.amount(estimate.interval, result.unit))],
    ...(odds.kind !== 'sigma' && {
      note: `The factor is Student’s t${notation.odds && ` at ${notation.odds}`} for ${dof}.`,
    }),
  };
}

/** In the units that were typed, so that every number is the one in the budget. */
export function substitutionStep(context: Context): WorkingStep {
  const { print, result, estimate, budget, model } = context;
  const entries = new Map(budget.entries.map((entry) => [entry.id, entry]));
  const sums = budget.combiner.sums(model.settings.method);
  const columnLine = (term: Term, place: number) => {
    const entry = isWhole(term) && entries.get(term.id);
    const found = entry && effectOf(context, budget, entry, sums[place], result.unit);
    return found && agree(found.size, Math.abs(term.effect))
      ? chain(
          term.effect < 0 ? size(wholeTex(context, term)) : wholeTex(context, term),
          found.tex,
          print.amount(found.size, result.unit),
        )
      : [];
  };
  const effect = (term: Term) => print.number(term.effect);
  const product = (term: Term) => {
    if (!term.amount || term.id === result.id) return effect(term);
    const { input, sensitivity } = entries.get(term.id)!;
    return `${print.number((sensitivity! * input.unit.factor) / result.unit.factor)} \\times ${print.factor(term.amount)}`;
  };
  const sumLines = ({ symbol, sum }: { symbol: string; sum: MethodSum }) => {
    const [full, short] = [product, effect].map((term) =>
      sumTex(sum, term, ({ r }) => `(${print.number(r)})`),
    );
    const total = print.amount(sum.total, result.unit);
    if (sum.terms.length < 2) return chain(symbol, full, total);
    return [...(full === short ? [] : [chain(symbol, full)]), chain(symbol, short, total)];
  };
  const lines = estimate.sums.flatMap(({ terms }, place) => [
    ...terms.slice(0, MOST_TERMS).flatMap((term) => columnLine(term, place)),
    ...sumsOf(context, place).flatMap(sumLines),
  ]);
  const expansion = expansionOf(context);
  return {
    kind: 'substitution',
    title: 'Put in the numbers',
    ...expansion,
    lines: [...lines, ...expansion.lines],
  };
}

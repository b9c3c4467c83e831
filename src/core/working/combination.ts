/** The working's account of how the terms are combined, for whichever method is chosen. */
import type { ErrorSource, Model, Result } from '../model/types.ts';
import { nameTex } from '../notation/tex.ts';
import type { Budget } from '../propagation/budget.ts';
import { wholeDof } from '../propagation/combiner.ts';
import type { MethodSum, WorkingStep } from '../report.ts';
import type { Method, Shape } from '../worksheet/types.ts';
import { partialTex } from './expressions.ts';
import type { Printer } from './printer.ts';

/** A sum of more terms than this is printed with an ellipsis. */
const MOST_TERMS = 30;

const TITLES: Record<Method, string> = {
  'constant-odds': 'Combine the intervals as a root-sum-square',
  'worst-case': 'Add the intervals, as if every error went the worst way',
  gum: 'Combine the standard uncertainties, then expand',
  'bias-precision': 'Combine bias and precision separately, then add',
};

export const subscripted = (symbol: string, name: string): string => `${symbol}_{${nameTex(name)}}`;

/** Terms that can break across lines, as a radical's cannot. */
export function rootOfSum(terms: string[]): string {
  const shown = terms.length > MOST_TERMS ? [...terms.slice(0, MOST_TERMS), '\\cdots'] : terms;
  const size = terms.some((term) => term.includes('\\frac')) ? '\\bigg' : '\\big';
  return `${size}l[${shown.join(' + ')}${size}r]^{1/2}`;
}

/** `term` gives each term's product, unsquared; `r` the correlation between two. */
function sumTex(
  sum: MethodSum,
  term: (index: number) => string,
  r: (cross: MethodSum['cross'][number]) => string,
): string {
  const terms = sum.terms.slice(0, MOST_TERMS + 1).map((_, index) => term(index));
  if (terms.length === 0) return '0';
  if (sum.linear || terms.length === 1)
    return terms
      .map((tex, index) => (index === MOST_TERMS ? '\\cdots' : `\\left|${tex}\\right|`))
      .join(' + ');
  const cross = sum.cross
    .slice(0, MOST_TERMS)
    .map((pair) => `2\\,${r(pair)}${pair.between.map((index) => `\\left(${term(index)}\\right)`).join('')}`);
  return rootOfSum([...terms.map((tex) => `\\left(${tex}\\right)^{2}`), ...cross]);
}

function expansionTex(model: Model, name: string): string | undefined {
  const letter = model.settings.odds.kind === 'sigma' ? 'k' : 't';
  const factor = model.quantities.has(letter) ? `${letter}_{p}` : letter;
  const w = subscripted('w', name);
  if (model.settings.method === 'gum') return `${w} = ${factor}\\,${subscripted('u', name)}`;
  return model.settings.method === 'bias-precision'
    ? `${w} = ${subscripted('B', name)} + ${factor}\\,${subscripted('S', name)}`
    : undefined;
}

export function generalStep(model: Model, { name }: Result, sums: MethodSum[]): WorkingStep {
  const lines = sums.map((sum) => {
    const term = (index: number) => {
      const each = sum.terms[index];
      return each.amount === null && each.effect
        ? subscripted('\\delta', each.name)
        : `${partialTex(name, each.name)}\\,${subscripted(sum.symbol, each.name)}`;
    };
    const r = ({ between }: MethodSum['cross'][number]) =>
      `r_{${between.map((index) => nameTex(sum.terms[index].name)).join(',')}}`;
    return `${subscripted(sum.symbol, name)} = ${sumTex(sum, term, r)}`;
  });
  const expansion = expansionTex(model, name);
  const hasColumn = sums.some(({ terms }) => terms.some(({ amount, effect }) => amount === null && effect));
  const note = hasColumn
    ? 'Each δ is the whole effect of one column: its independent errors are combined over the rows, and an error that the rows share moves them all together.'
    : undefined;
  return {
    kind: 'general',
    title: TITLES[model.settings.method],
    lines: expansion ? [...lines, expansion] : lines,
    ...(note && { note }),
  };
}

/** The square of the ratio between a shape's limit and its standard uncertainty, where that is whole. */
const LIMIT_ROOTS: Partial<Record<Shape, number>> = { rectangular: 3, triangular: 6, arcsine: 2 };

/** A source's standard uncertainty `u` as it is worked out, if there is anything to work out. */
function standardTex(
  printer: Printer,
  { kind, meanOf, isLimit, shape }: ErrorSource,
  u: number,
): string | undefined {
  const root = meanOf ?? (isLimit ? LIMIT_ROOTS[shape] : undefined);
  if (root) return `\\frac{${printer.number(u * Math.sqrt(root))}}{\\sqrt{${root}}}`;
  return kind === 'count' ? `\\sqrt{${printer.number(u * u, 12)}}` : undefined;
}

/** How each variable's amount in a sum comes from its sources, where that is not simply what was typed. */
export function sourceLines(printer: Printer, { entries, combiner }: Budget, method: Method): string[] {
  return combiner.sums(method).flatMap(({ symbol, weights, linear }) =>
    entries.slice(0, MOST_TERMS).flatMap(({ name, input, positions, sensitivity }) => {
      const active = positions
        .filter((at) => weights[at])
        .map((at) => ({ ...combiner.terms[at], weight: weights[at] }));
      const isAsTyped =
        active.length === 1 &&
        active[0].source.kind === 'interval' &&
        !active[0].source.isLimit &&
        symbol !== 'u' &&
        symbol !== 'S';
      if (sensitivity === undefined || active.length === 0 || isAsTyped || input.shared?.length) return [];
      const parts = active.map(({ source, weight }) => {
        const u = source.standard / input.unit.factor;
        // The worst case takes a limit as it stands.
        const worked = linear && source.isLimit ? undefined : standardTex(printer, source, u);
        const tex = worked ?? (active.length === 1 && !linear ? printer.number(u) : undefined);
        const times = weight === 1 ? '' : `${printer.number(weight)} \\times `;
        return { tex: tex ? times + tex : printer.number(u * weight), size: u * weight };
      });
      const sizes = parts.map(({ size }) => size);
      const total = printer.amount(linear ? sizes.reduce((a, b) => a + b) : Math.hypot(...sizes), input.unit);
      const formula =
        linear || parts.length === 1
          ? parts.map(({ tex }) => tex).join(' + ')
          : rootOfSum(parts.map(({ tex }) => `\\left(${tex}\\right)^{2}`));
      return `${subscripted(symbol, name)} = ${total.startsWith(formula) ? '' : `${formula} = `}${total}`;
    }),
  );
}

export function substitutionStep(
  model: Model,
  printer: Printer,
  result: Result,
  budget: Budget,
): WorkingStep {
  const { sums, interval } = printer.estimate;
  const toWorking = printer.scale(result.unit);
  const inBothUnits = (value: number) =>
    printer.amount(value * toWorking, printer.unit(result.unit)) +
    (toWorking === 1 ? '' : ` = ${printer.amount(value, result.unit)}`);
  const entries = new Map(budget.entries.map((entry) => [entry.name, entry]));
  const lines = sums.flatMap((sum) => {
    const effect = (index: number) => printer.number(sum.terms[index].effect * toWorking);
    const product = (index: number) => {
      const { name, amount } = sum.terms[index];
      if (!amount) return effect(index);
      const { input, sensitivity } = entries.get(name)!;
      const slope = (sensitivity! * printer.unit(input.unit).factor) / printer.unit(result.unit).factor;
      return `${printer.number(slope)} \\times ${printer.factor(amount * printer.scale(input.unit))}`;
    };
    const r = (cross: MethodSum['cross'][number]) => `(${printer.number(cross.r)})`;
    const symbol = subscripted(sum.symbol, result.name);
    const [full, short] = [product, effect].map((term) => sumTex(sum, term, r));
    if (sum.terms.length < 2)
      return `${symbol} = ${sum.terms.length ? `${full} = ` : ''}${inBothUnits(sum.total)}`;
    return [
      ...(full === short ? [] : [`${symbol} = ${full}`]),
      `${symbol} = ${short} = ${inBothUnits(sum.total)}`,
    ];
  });

  const expansion = expansionTex(model, result.name);
  const last = sums.at(-1)!;
  if (expansion) {
    const parts = sums.map(
      (sum) => (sum === last ? `${printer.number(sum.factor)} \\times ` : '') + printer.factor(sum.total),
    );
    lines.push(`${expansion} = ${parts.join(' + ')} = ${printer.amount(interval, result.unit)}`);
  }
  const dof =
    last.dof === null
      ? 'infinitely many degrees of freedom'
      : `${wholeDof(last.dof)} effective degrees of freedom (Welch–Satterthwaite, rounded down)`;
  const note =
    expansion && model.settings.odds.kind !== 'sigma'
      ? `The factor is Student’s t at ${model.settings.odds.label} for ${dof}.`
      : undefined;
  return { kind: 'substitution', title: 'Put in the numbers', lines, ...(note && { note }) };
}

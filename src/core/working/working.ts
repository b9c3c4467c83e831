/** The working, as a careful student would write it by hand. */
import { fromNumber, toTree } from '../expression/algebra.ts';
import { powersOf, tidied } from '../expression/derivative.ts';
import { isCall, named, nodesOf, call, number, type Tree } from '../expression/tree.ts';
import type { Model, Quantity, Result } from '../model/types.ts';
import { percentText, roundedTex } from '../notation/format.ts';
import { nameKey } from '../notation/names.ts';
import { nameTex, statementTex, withUnitTex } from '../notation/tex.ts';
import type { Budget } from '../propagation/budget.ts';
import type { FirstOrder } from '../propagation/estimate.ts';
import type { Estimate, WorkingStep } from '../report.ts';
import { fromSi } from '../units/unit.ts';
import { generalStep, rootOfSum, sourceLines, subscripted, substitutionStep } from './combination.ts';
import { expressionsOf, partialTex } from './expressions.ts';
import { isShort, Printer } from './printer.ts';

const MOST_LINES = 30;
/** With its numbers put in, a longer derivative would be wider than any page. */
const MOST_NODES_SUBSTITUTED = 36;

function equationStep(printer: Printer, result: Result): WorkingStep {
  const { tree, inlined } = printer.expressions;
  const { tex, implicit } = result.definition;
  const sides = implicit && isCall(tree, 'subtract') ? tree.args : [named(nameKey(result.name)), tree];
  const written = sides.map((side) => printer.symbolic(side)).join(' = ');
  const lines = [
    ...inlined.toReversed().map((each) => each.definition.tex),
    tex,
    ...(written === tex || (!inlined.length && !written.includes('{(1')) ? [] : [written]),
  ];
  const note = implicit
    ? `This is solved for ${result.name} numerically, and differentiated implicitly.`
    : undefined;
  return { kind: 'equation', title: 'The equation', lines, ...(note && { note }) };
}

function conversionLines(printer: Printer, result: Result, budget: Budget, row: number): string[] {
  const convert = (leaf: Quantity) => {
    const { name, unit, slot } = leaf;
    const to = printer.unit(unit);
    const own = fromSi(slot.value[slot.rows ? row : 0], unit);
    const typed = printer.number(own, isShort(own) ? 12 : Math.min(15, printer.digits + 3));
    const factor =
      unit.factor === 1
        ? ''
        : ` \\times ${printer.number(unit.factor, Math.max(7, printer.digits + 2)).replace(/^1 \\times /, '')}`;
    const shifted = unit.offset ? `(${typed} + ${printer.number(unit.offset / unit.factor, 8)})` : typed;
    return `${nameTex(name)} = ${withUnitTex(typed, unit.text)} = ${withUnitTex(shifted + factor, to.text)} = ${withUnitTex(printer.value(leaf), to.text)}`;
  };
  const units = new Map(budget.entries.map(({ name, input }) => [name, input.unit]));
  const intervals = printer.estimate.sums.flatMap(({ symbol, terms }) =>
    terms.flatMap(({ name, amount }) => {
      const unit = units.get(name)!;
      return amount && printer.scale(unit) !== 1
        ? `${subscripted(symbol, name)} = ${printer.amount(amount, unit)} = ${printer.amount(amount * unit.factor, printer.unit(unit))}`
        : [];
    }),
  );
  const leaves = printer.expressions.leaves.filter(
    (leaf) => leaf !== result && printer.unit(leaf.unit) !== leaf.unit,
  );
  return [...leaves.map(convert), ...intervals];
}

function valueLines(printer: Printer, result: Result): string[] {
  const { tree, isPlain, numberOf } = printer.expressions;
  const { name, unit } = result;
  const working = printer.unit(unit);
  const inWorking = numberOf(named(nameKey(name)));
  const digits = printer.digits + (unit.offset && working !== unit ? 3 : 1);
  const substituted =
    isPlain && !result.definition.implicit && tree.kind !== 'name' ? `${printer.substituted(tree)} = ` : '';
  const lines = [`${nameTex(name)} = ${substituted}${printer.amount(inWorking, working, digits)}`];
  if (working === unit) return lines;
  const divided =
    unit.factor === 1
      ? printer.number(inWorking, digits)
      : `\\frac{${printer.number(inWorking, digits)}}{${printer.number(unit.factor, Math.max(7, digits))}}`;
  const converted = unit.offset
    ? `\\left(${divided} - ${printer.number(unit.offset / unit.factor, 8)}\\right)`
    : divided;
  return [
    ...lines,
    `${nameTex(name)} = ${withUnitTex(converted, unit.text)} = ${printer.amount(printer.estimate.value, unit, printer.digits + 1)}`,
  ];
}

function derivativeLines(
  printer: Printer,
  result: Result,
  budget: Budget,
  powers: Map<string, number> | undefined,
): string[] {
  const hasRoot = powers && [...powers.values()].some((power) => !Number.isInteger(power));
  return budget.entries
    .filter(({ positions }) => positions.length)
    .slice(0, MOST_LINES + 1)
    .flatMap((entry) => {
      const { name, input, sensitivity } = entry;
      if (sensitivity === undefined || !Number.isFinite(sensitivity)) return [];
      const key = nameKey(name);
      // Under a root, a·R/v is far tidier than the derivative written out.
      const short =
        hasRoot &&
        powers.has(key) &&
        tidied(
          call('divide', call('multiply', number(powers.get(key)!), named(nameKey(result.name))), named(key)),
        );
      const slope = short || printer.expressions.slopes.get(entry);
      const value = (sensitivity * printer.unit(input.unit).factor) / printer.unit(result.unit).factor;
      const isNumber = (tree: Tree) =>
        nodesOf(tree).every((node) => node.kind === 'number' || isCall(node, 'negate'));
      const size = slope && !isNumber(slope) ? nodesOf(slope).length : 0;
      const stages = [
        partialTex(result.name, name),
        ...(size ? [printer.symbolic(slope!)] : []),
        ...(size > 2 && size <= MOST_NODES_SUBSTITUTED ? [printer.substituted(slope!)] : []),
        printer.amount(value, printer.per(result.unit, input.unit)),
      ];
      return [...new Set(stages)].join(' = ');
    });
}

/** The powers of a product of powers of independent measurements, none of them zero. */
function productPowers(printer: Printer, result: Result, budget: Budget): Map<string, number> | undefined {
  const { tree, slopes, numberOf, leaves, isPlain } = printer.expressions;
  const powers = isPlain && !result.definition.implicit ? powersOf(tree) : undefined;
  const uncertain = budget.entries.filter((entry) => entry.positions.length);
  const isMeasured = leaves.every((leaf) => leaf === result || !leaf.definition);
  const isUsable =
    isMeasured &&
    uncertain.every(
      (entry) =>
        slopes.has(entry) && powers?.has(nameKey(entry.name)) && numberOf(named(nameKey(entry.name))) !== 0,
    );
  return isUsable && printer.estimate.value !== 0 ? powers : undefined;
}

function relativeLines(
  model: Model,
  printer: Printer,
  result: Result,
  powers: Map<string, number> | undefined,
): string[] {
  const {
    sums: [sum, other],
    relative,
  } = printer.estimate;
  const { leaves, tree } = printer.expressions;
  const terms = sum.terms.filter(({ amount }) => amount);
  if (!powers || other || sum.cross.length || relative === null || terms.length === 0 || tree.kind === 'name')
    return [];
  const ratio = (above: string, below: string) => `\\frac{${above}}{${below}}`;
  const join = (term: (name: string, amount: number) => string, times: string) => {
    const parts = terms.map(({ name, amount }) => {
      const power = Math.abs(powers.get(nameKey(name))!);
      return (power === 1 ? '' : printer.symbolic(toTree(fromNumber(power))) + times) + term(name, amount!);
    });
    if (sum.linear || parts.length === 1) return parts.map((part) => `\\left|${part}\\right|`).join(' + ');
    return rootOfSum(parts.map((part) => `\\left(${part}\\right)^{2}`));
  };
  const left = ratio(subscripted(sum.symbol, result.name), `|${nameTex(result.name)}|`);
  const numbers = (name: string, amount: number) => {
    const { unit, slot } = leaves.find((leaf) => leaf.name === name)!;
    const { value } = printer.estimate.contributions.find((each) => each.name === name)!;
    // A ratio of temperatures is one of absolute temperatures.
    const zero = unit.offset ? ` + ${printer.number(unit.offset / unit.factor, 8)}` : '';
    return ratio(printer.number(amount), printer.number(value!, slot.rows ? 9 : 7) + zero);
  };
  const fraction = sum.total / Math.abs(printer.estimate.value);
  const percent = percentText(fraction, model.settings.decimal);
  return [
    `${left} = ${join((name) => ratio(subscripted(sum.symbol, name), nameTex(name)), '\\,')}`,
    `${left} = ${join(numbers, ' \\times ')} = ${printer.number(fraction, 3)}${percent.includes('×') ? '' : ` = ${percent.replace(',', '{,}').replace(' %', '\\,\\%')}`}`,
  ];
}

/** `row` is the sample row of a result that has a value in each. */
export function workingOf(
  model: Model,
  result: Result,
  budget: Budget,
  estimate: FirstOrder,
  row = 0,
): Pick<Estimate, 'working' | 'formulas'> {
  const { method, odds, decimal } = model.settings;
  const expressions = expressionsOf(model, result, budget, row);
  const printer = new Printer(model, expressions, estimate);
  const powers = productPowers(printer, result, budget);
  const step = (kind: WorkingStep['kind'], title: string, lines: string[]): WorkingStep => ({
    kind,
    title,
    lines: lines.slice(0, MOST_LINES),
    ...(lines.length > MOST_LINES && {
      note: `Only the first ${MOST_LINES} are shown. The budget lists them all.`,
    }),
  });
  const isExact = estimate.contributions.every((each) => each.exact);
  const propagation = () => [
    generalStep(model, result, estimate.sums),
    step(
      'derivative',
      'Find how sensitive the result is to each measurement',
      derivativeLines(printer, result, budget, powers),
    ),
    substitutionStep(model, printer, result, budget),
    step(
      'relative',
      'Or, as this is a product of powers, use relative uncertainties',
      relativeLines(model, printer, result, powers),
    ),
  ];
  const working = [
    equationStep(printer, result),
    step(
      'conversion',
      'Find each measurement’s uncertainty from its sources',
      sourceLines(printer, budget, method),
    ),
    step('conversion', 'Convert to SI units', conversionLines(printer, result, budget, row)),
    step('value', 'Calculate the value', valueLines(printer, result)),
    ...(isExact ? [] : propagation()),
    step('statement', 'Round, and state the odds', [
      statementTex(
        result.name,
        roundedTex(estimate.rounded, decimal),
        estimate.unit,
        estimate.interval ? odds.label : '',
      ),
    ]),
  ].filter(({ lines }) => lines.length);

  const inputs = budget.entries
    .filter(({ sensitivity }) => sensitivity !== undefined)
    .map(({ input }) => input);
  const scaled = [...new Map([...inputs, ...expressions.leaves].map((each) => [each.name, each])).values()];
  const formulas = {
    value: expressions.isPlain && !result.definition.implicit ? expressions.tree : null,
    slopes: [...expressions.slopes].map(([{ name }, tree]) => ({ name, tree })),
    scales: scaled.flatMap(({ name, slot, unit }) => {
      const value = fromSi(slot.value[slot.rows ? row : 0], unit);
      return Number.isFinite(value) && (expressions.isPlain || !slot.rows)
        ? { name, value, unit: unit.text, factor: unit.factor, offset: unit.offset }
        : [];
    }),
  };
  return { working, formulas };
}

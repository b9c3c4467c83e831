import { buildModel, type BuiltModel } from '../build.ts';
import { asReported } from '../model/beside-mean.ts';
import type { Id } from '../notation/ids.ts';
import { readOdds } from '../notation/odds.ts';
import { lastZeroIn, roundKeepingZeros } from '../notation/rounding.ts';
import { Fault, must, quote, recording } from '../problems.ts';
import { apply } from '../program/arithmetic.ts';
import type { Model, Result } from '../program/quantities.ts';
import { pickStep } from '../program/reductions.ts';
import { budgetOf, headline } from '../propagation/budget.ts';
import { finiteOrNull, stated, type FirstOrder } from '../propagation/estimate.ts';
import type { ComparisonReport, Consensus } from '../report/planning.ts';
import type { Stated } from '../report/stated.ts';
import { chiSquaredTail, studentFactor } from '../statistics/distributions.ts';
import { LIMIT_FACTORS, multiplier, probabilityOf } from '../statistics/shapes.ts';
import { SIGNIFICANCE, significanceAt } from '../statistics/significance.ts';
import { readValue, readWidth, unitTyped, widthAt } from '../units/amounts.ts';
import { sameDimension } from '../units/dimension.ts';
import { fromSi, toSi } from '../units/unit.ts';
import type { PathTo } from '../worksheet/paths.ts';
import { isBlank, type Comparison, type Worksheet } from '../worksheet/types.ts';
import { testDifference, testPairs, type Outside } from './difference.ts';

interface Other {
  value: number;
  interval: number;
  allowed: number;
  /** What to test against: a typed value, or a quantity. */
  against: Outside | Id;
}

/** A typed value, with its interval brought from its own odds to the worksheet's. */
function typedOther(
  model: BuiltModel,
  result: Result,
  estimate: FirstOrder,
  comparison: Comparison,
  field: PathTo<Comparison>,
): Other {
  const { odds, method, decimal } = model.settings;
  const name = comparison.value!.trim();
  if (model.quantities.has(model.bindings.resolve(name, model.view.part))) {
    const fixes = [{ label: `Compare with ${name}`, text: '', also: [{ field, value: { result: name } }] }];
    throw new Fault('bad-number', `${quote(name)} is a name, not a number.`, {
      field: `${field}.value`,
      fixes,
    });
  }
  const value = must(readValue(comparison.value!, result.unit, decimal), `${field}.value`);
  // In 105 cm ± 1 the interval is in centimetres too.
  const unit = must(unitTyped(comparison.value!, result.unit, decimal));
  const typed = isBlank(comparison.interval)
    ? 0
    : widthAt(
        must(readWidth(comparison.interval!, unit, decimal), `${field}.interval`),
        must(readValue(comparison.value!, unit, decimal)),
      ) *
      (unit.factor / result.unit.factor);
  const own = isBlank(comparison.odds) ? odds : must(readOdds(comparison.odds!, decimal), `${field}.odds`);
  const isLimit = own.kind === 'certain';
  const standard = typed / (isLimit ? LIMIT_FACTORS.rectangular : multiplier(own));
  const isAsTyped = own === odds || (isLimit && method === 'worst-case');
  const interval = isAsTyped ? typed : standard * multiplier(odds, isLimit ? 'rectangular' : 'normal');
  const against = { value: toSi(value, result.unit), standard: standard * result.unit.factor };
  return { value, interval, allowed: Math.hypot(estimate.interval, interval), against };
}

/** Another quantity of the worksheet. The difference is propagated as a whole, so shared errors cancel. */
function worksheetOther(model: BuiltModel, result: Result, name: string, field: PathTo<Comparison>): Other {
  const id = model.bindings.resolve(name, model.view.part);
  const other = model.quantities.get(id);
  if (!other || other.slot.rows)
    throw new Fault(
      'missing-value',
      `${quote(name)} ${model.quantities.has(id) ? 'has no single value to compare with' : 'is not on the worksheet'}.`,
      {
        field: `${field}.result`,
      },
    );
  if (!sameDimension(other.unit.dimension, result.unit.dimension)) {
    throw new Fault('unit-mismatch', `${name} and ${result.name} do not measure the same kind of thing.`, {
      field: `${field}.result`,
    });
  }
  const difference = apply(model.program, 'subtract', result.slot, other.slot);
  const [interval, allowed] = [other.slot, difference].map(
    (slot) => headline(model, budgetOf(model, asReported(model, slot))) / result.unit.factor,
  );
  return { value: fromSi(other.slot.value[0], result.unit), interval, allowed, against: id };
}

/** The weighted mean of independent results, and a χ² test of whether they are consistent. */
function consensusOf(
  model: Model,
  all: { value: number; interval: number; dof?: number | null }[],
): Consensus | undefined {
  const { odds, method, comparisons } = model.settings;
  // Uncertainties that were added up are no multiple of σ, so they give neither weights nor a χ².
  if (method === 'worst-case' && comparisons !== 'plain') return undefined;
  const members = all.filter(({ interval }) => interval > 0);
  if (members.length < 2) return undefined;
  const least = Math.min(...members.map(({ interval }) => interval));
  const weights = members.map(({ interval }) => (least / interval) ** 2);
  const total = weights.reduce((sum, weight) => sum + weight);
  const mean = members.reduce((sum, { value }, index) => sum + (value * weights[index]) / total, 0);
  // At low odds an interval holds little of Student's t, without which a few repeats would be condemned too often.
  const sigmaOf = ({ interval, dof }: (typeof members)[number]) => {
    const [student, normal] = [dof ?? Infinity, Infinity].map((each) =>
      studentFactor(1 - SIGNIFICANCE, each),
    );
    return Math.max(
      interval / multiplier(odds),
      (interval / multiplier(odds, 'normal', dof ?? Infinity)) * (student / normal),
    );
  };
  const chiSquaredBy = (sigma: typeof sigmaOf) =>
    members.reduce((sum, member) => sum + ((member.value - mean) / sigma(member)) ** 2, 0);
  const widened = chiSquaredBy(sigmaOf);
  // Plain figures keep no verdict that is too harsh.
  const plain = chiSquaredBy(({ interval }) => interval / multiplier(odds));
  const chiSquared = comparisons === 'plain' ? plain : widened;
  if (!Number.isFinite(plain)) return undefined;
  const probability = chiSquaredTail(chiSquared, members.length - 1);
  const pValue = chiSquaredTail(widened, members.length - 1);
  return {
    ...stated(model, mean, least / Math.sqrt(total)),
    count: members.length,
    chiSquared,
    probability,
    plain: { chiSquared: plain, pValue: chiSquaredTail(plain, members.length - 1) },
    pValue,
    consistent: pValue >= significanceAt(probabilityOf(odds)),
  };
}

/** Tests a result against another value. Half a range has no known odds, so the repeats' standard error stands in. */
function testerFor(worksheet: Worksheet, model: Model, result: Result, row: number) {
  const isRange = model.settings.spread === 'half-range';
  let rebuilt: Model | undefined;
  return ({ against }: Other): Pick<ComparisonReport, 't' | 'dof' | 'pValue' | 'paired'> => {
    const tested = isRange ? (rebuilt ??= buildModel({ ...worksheet, spread: 'standard-error' }, [])) : model;
    const own = isRange ? tested.quantities.get(result.id) : result;
    const other = typeof against === 'string' ? tested.quantities.get(against) : against;
    if (!own || !other) return { t: null, dof: null, pValue: null };
    const slot = own.slot.rows ? tested.program.emit(pickStep(row), [own.slot], 0) : own.slot;
    if (!('slot' in other)) return testDifference(tested, slot, other);
    const paired = testPairs(tested, own, other);
    return { ...testDifference(tested, slot, other.slot), ...(paired && { paired }) };
  };
}

/** How the two intervals came to `allowed`, found from the numbers so that the words cannot be wrong. */
function combinationOf(own: number, { interval, allowed }: Other): ComparisonReport['combined'] {
  const gives = (size: number) => Math.abs(size - allowed) <= 1e-6 * allowed;
  if (!own || !interval) return 'alone';
  return gives(Math.hypot(own, interval)) ? 'quadrature' : gives(own + interval) ? 'sum' : 'propagated';
}

/** Where the intervals and the t-test conflict, neither has the last word. */
function verdictOf(agrees: boolean, pValue: number | null, overlaps: boolean): ComparisonReport['verdict'] {
  const passes = pValue === null ? agrees : pValue >= SIGNIFICANCE;
  if (agrees && passes) return 'agrees';
  return agrees || passes || overlaps ? 'borderline' : 'differs';
}

/** An accepted 3.70 is not 3.7. */
function statedAsTyped(model: Model, { value, interval }: Other, typed: Comparison): Stated {
  const place =
    !interval && isBlank(typed.result) && model.settings.comparisons !== 'plain' && lastZeroIn(typed.value);
  const plain = stated(model, value, interval);
  return place && !plain.rounded.exponent
    ? { ...plain, rounded: roundKeepingZeros(value, 15, place) }
    : plain;
}

/** `row` is the sample row of a result that has rows. */
export function compare(
  worksheet: Worksheet,
  model: BuiltModel,
  result: Result,
  estimate: FirstOrder,
  row: number,
): Pick<FirstOrder, 'comparisons' | 'consensus'> {
  const list = worksheet.equations[estimate.equation].compare!;
  const testAgainst = testerFor(worksheet, model, result, row);
  const comparisons = list.flatMap((comparison, index): ComparisonReport | [] => {
    const field = `equations.${estimate.equation}.compare.${index}` as const;
    if (isBlank(comparison.result) && isBlank(comparison.value)) return [];
    const read = () => {
      const other = isBlank(comparison.result)
        ? typedOther(model, result, estimate, comparison, field)
        : worksheetOther(model, result, comparison.result!, field);
      if (!Number.isFinite(other.allowed + other.interval + other.value - estimate.value))
        throw new Fault('not-differentiable', 'This value has no interval to compare by.');
      return { ...other, test: testAgainst(other) };
    };
    const other = recording(model.problems, field, read);
    if (!other) return [];
    const difference = estimate.value - other.value;
    const base = other.interval ? (estimate.value + other.value) / 2 : other.value;
    const agrees = Math.abs(difference) <= other.allowed + 1e-14 * Math.abs(other.value);
    const combined = combinationOf(estimate.interval, other);
    // Limits add, so ranges that overlap are never at odds in the worst case.
    const overlaps =
      model.settings.method === 'worst-case' &&
      combined === 'quadrature' &&
      Math.abs(difference) <= estimate.interval + other.interval;
    return {
      index,
      label:
        comparison.label?.trim() ||
        comparison.result?.trim() ||
        (other.interval ? `Result ${index + 2}` : 'Accepted value'),
      other: statedAsTyped(model, other, comparison),
      difference,
      allowed: other.allowed,
      agrees,
      combined,
      overlaps,
      ...other.test,
      verdict: verdictOf(agrees, other.test.pValue, overlaps),
      relativeDifference: result.unit.offset ? null : finiteOrNull(difference / Math.abs(base)),
    };
  });
  // Results of one worksheet may share errors, which a weighted mean would count as independent.
  const consensus = consensusOf(model, [
    estimate,
    ...comparisons.filter(({ index }) => isBlank(list[index].result)).map(({ other }) => other),
  ]);
  return { comparisons, ...(consensus && { consensus }) };
}

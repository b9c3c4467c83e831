/** What one student is judged against. Medians and majorities, so that those who are off do not move the mark that finds them. */
import { roundedText, withUnit } from '../notation/format.ts';
import { roundStatement } from '../notation/rounding.ts';
import { Fault } from '../problems.ts';
import { chiSquaredTail, studentFactor } from '../statistics/distributions.ts';
import type { Worksheet } from '../worksheet/types.ts';
import { measureWork, type Basis } from './basis.ts';
import { FEWEST_PEERS, usualInputs, type Input } from './inputs.ts';
import { differenceOf } from './lessons.ts';
import type { Measure } from './types.ts';
import { medianOf, workOn } from './work.ts';

/** Fewer than this have no scatter to speak of, so an accepted value judges them instead. */
const FEWEST_FOR_SCATTER = 5;
/** The chance that a class of careful students has one of them called far off. */
const FALSE_ALARM = 0.01;
/** A normal distribution's standard deviation over its median absolute deviation. */
const SD_PER_MAD = 1.4826;
/** The standard error of a normal sample's median over that of its mean. */
const MEDIAN_ERROR = Math.sqrt(Math.PI / 2);

export type Peers = ReturnType<typeof peersOf>;

export function peersOf(measures: Measure[], inputs: Input[], basis: Basis) {
  const { accepted, unit, decimal } = basis;
  const values = measures.map(({ value }) => value);
  const [hasMiddle, hasScatter] = [FEWEST_PEERS, FEWEST_FOR_SCATTER].map((fewest) => values.length >= fewest);
  const centre = accepted && !hasScatter ? accepted.value : hasMiddle ? medianOf(values) : NaN;
  const standard = medianOf(measures.map((each) => each.standard || NaN));
  const scatter = hasScatter ? SD_PER_MAD * medianOf(values.map((value) => Math.abs(value - centre))) : 0;
  const alarm = FALSE_ALARM / Math.max(1, values.length);
  const limit = Math.max(3, studentFactor(1 - alarm, Infinity));
  const reach = limit * (Math.max(scatter, standard || 0) || 0.01 * Math.abs(centre));
  const isOdd = (value: number) =>
    Math.abs(value - centre) > reach && !(accepted && Math.abs(value - accepted.value) <= reach);
  const holds = (own: Measure) =>
    differenceOf(own, accepted ?? { value: centre, interval: 0, standard: 0, dof: Infinity }).holds;
  return {
    inputs: usualInputs(inputs),
    /** The class's middle value and standard uncertainty; NaN where there are too few to say. */
    centre,
    standard: hasMiddle ? standard : NaN,
    unit,
    decimal,
    /** Whether a value lies outside the class's own scatter. */
    isOdd,
    /** A slip that swells the ± as well does not excuse the value, unless the interval does hold the right one. */
    isFarOff: (own: Measure, hasSlip: boolean) =>
      isOdd(own.value) && !holds(own) && (hasSlip || Math.abs(own.value - centre) > limit * own.standard),
    /** Whether a result is further from the middle than its own ± allows, and the doubt about that middle. */
    isBelied: (own: Measure) =>
      !holds(own) &&
      Math.abs(own.value - centre) >
        Math.hypot(
          studentFactor(1 - alarm, own.dof) * own.standard,
          (MEDIAN_ERROR * reach) / Math.sqrt(values.length),
        ),
    /** Whether a ± is so small that its few points cannot have lain so close by luck. */
    isBeyondLuck: ({ standard: own, dof }: Measure) =>
      dof > 100 || 1 - chiSquaredTail(dof * (own / standard) ** 2, dof) < alarm,
    /** The result of a student's worksheet with something put right. */
    reworked(worksheet: Worksheet): Measure | undefined {
      const work = workOn(worksheet);
      const measure = work instanceof Fault ? undefined : measureWork(work, basis);
      return measure && 'value' in measure ? measure : undefined;
    },
    pairText: ({ value, interval }: Measure) =>
      withUnit(roundedText(roundStatement(value, interval, 'auto'), decimal), unit.text),
  };
}

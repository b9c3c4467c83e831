/** A fit's parameters move together, so their separate terms can each exceed the whole. They are shown as one cause. */
import type { BuiltModel } from '../build.ts';
import { calibrationName } from '../fitting/calibration.ts';
import type { FittedModel } from '../fitting/fit.ts';
import type { Id, Named } from '../notation/ids.ts';
import { seenAs, type Result } from '../program/quantities.ts';
import type { Budget } from '../propagation/budget.ts';
import type { Sum } from '../propagation/combiner.ts';
import { sharesByMethod, type FirstOrder } from '../propagation/estimate.ts';
import type { Cause, MethodSum } from '../report/report.ts';

/** What sentences call a fit. Among several, its parameters tell it apart. */
export function labelOf(model: BuiltModel, fit: FittedModel): string {
  const kind = (each: FittedModel) =>
    model.readOffs.some((readOff) => readOff.fit === each)
      ? calibrationName(each)
      : each.curve
        ? `the fitted ${each.isLine ? 'line' : 'curve'}`
        : 'the fit';
  const others = model.fits.flatMap(
    (each) => (each && each.statement !== fit.statement && each.members.find(Boolean)) || [],
  );
  const hasTwin = fit.group !== model.view.group || others.some((other) => kind(other) === kind(fit));
  const own = (other: FittedModel) => other.statement.part === model.view.part;
  const isAlone =
    own(fit) &&
    fit.group === model.view.group &&
    !others.some((other) => own(other) && kind(other) === kind(fit));
  return hasTwin && !isAlone
    ? `${kind(fit)} (${fit.inputs.map((input) => seenAs(model, input).name).join(', ')})`
    : kind(fit);
}

/** Every least-squares fit of the worksheet, each group's included. */
export const everyFit = ({ fits }: BuiltModel): FittedModel[] =>
  fits.flatMap((fit) => fit?.members.filter((member) => member !== undefined) ?? []);

/** The identity of a fit's parameters as one cause. */
export const jointId = ({ statement, group }: FittedModel): Id =>
  `fit ${statement.index + 1}${group ? `[${group.label}]` : ''}` as Id;

interface Joint extends Named {
  fit: FittedModel;
  ids: Set<Id>;
  /** Its parameters' part of a sum, with their cross terms, in the result's unit. */
  partOf(sum: Sum): number;
}

function jointsOf(model: BuiltModel, { unit }: Result, { entries, combiner, effects }: Budget): Joint[] {
  const byInput = new Map(entries.map((entry) => [entry.input, entry]));
  return everyFit(model).flatMap((fit) => {
    const own = fit.inputs.flatMap((input) => byInput.get(input) ?? []);
    if (own.length < 2) return [];
    const positions = new Set(own.flatMap((entry) => entry.positions));
    const only = (sum: Sum) => ({
      ...sum,
      weights: sum.weights.map((weight, at) => (positions.has(at) ? weight : 0)),
    });
    return {
      fit,
      id: jointId(fit),
      name: labelOf(model, fit),
      ids: new Set(own.map(({ id }) => id)),
      partOf: (sum: Sum) => combiner.evaluate(only(sum), effects).total / unit.factor,
    };
  });
}

/** A sum with each fit's terms made one. The cross terms between its parameters are then inside that one. */
function joined(described: MethodSum, sum: Sum, joints: Joint[]): MethodSum {
  const present = joints.filter(({ ids }) => described.terms.some(({ id }) => ids.has(id)));
  const terms = described.terms.filter(({ id }) => !present.some(({ ids }) => ids.has(id)));
  const cross = described.cross.flatMap(({ between, r }) => {
    const [a, b] = between.map((place) => terms.indexOf(described.terms[place]));
    return a < 0 || b < 0 ? [] : { between: [a, b] as [number, number], r };
  });
  const whole = present.map(({ id, name, fit, partOf }) => ({
    id,
    name,
    amount: null,
    effect: partOf(sum),
    fit: fit.statement.index,
  }));
  return { ...described, terms: [...terms, ...whole], cross };
}

export function withFitsFolded(
  model: BuiltModel,
  result: Result,
  budget: Budget,
  estimate: FirstOrder,
): FirstOrder {
  const joints = jointsOf(model, result, budget);
  if (joints.length === 0) return estimate;
  const { combiner } = budget;
  const sums = combiner
    .sums(model.settings.method)
    .map((sum, place) => joined(estimate.sums[place], sum, joints));
  const shares = sharesByMethod(sums, estimate.interval);
  const total = estimate.intervals.constantOdds;
  const all: Cause[] = [
    ...estimate.contributions.filter(({ id }) => !joints.some(({ ids }) => ids.has(id))),
    ...joints.map(({ fit, id, name, ids, partOf }): Cause => {
      const contribution = partOf(combiner.sums('constant-odds')[0]);
      return {
        id,
        name,
        unit: '',
        exact: false,
        value: null,
        interval: null,
        sensitivity: null,
        up: null,
        down: null,
        contribution,
        share: total && (contribution / total) ** 2,
        negligible: false,
        byMethod: shares.get(id) ?? { term: 0, share: 0 },
        fit: fit.statement.index,
        parts: estimate.contributions.filter((each) => ids.has(each.id)),
      };
    }),
  ];
  const largest = Math.max(...all.map(({ contribution }) => Math.abs(contribution)));
  const causes = all.map((cause) => ({ ...cause, negligible: Math.abs(cause.contribution) < largest / 4 }));
  const hasCross = sums.some(({ cross }) => cross.length);
  const crossShareByMethod = hasCross ? 1 - causes.reduce((sum, { byMethod }) => sum + byMethod.share, 0) : 0;
  // Row by row, the worst case is less than the sum of the parameters' own terms, as if they had cross terms.
  const isByRows = estimate.sums[0].linear && joints.some(({ fit }) => fit.doubts);
  const apart = estimate.contributions.reduce((sum, { byMethod }) => sum + byMethod.share, 0);
  return {
    ...estimate,
    ...(isByRows && { crossShareByMethod: 1 - apart }),
    folded: { causes, sums, crossShareByMethod },
  };
}

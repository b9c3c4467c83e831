/** The places on a fitted curve that matter: where results lie on it, and where it meets another. All in SI. */
import type { BuiltModel } from '../build.ts';
import { sidesOf, withSpansReplaced } from '../expression/sides.ts';
import { namesIn } from '../expression/tree.ts';
import type { FittedModel } from '../fitting/fit.ts';
import { namedBy, typedText } from '../model/operand.ts';
import { numberInput } from '../notation/format.ts';
import { inPart } from '../notation/ids.ts';
import { dependencies, type Slot } from '../program/program.ts';
import type { Crossing, Mark } from '../report/fits.ts';
import { sameDimension } from '../units/dimension.ts';
import { fromSi } from '../units/unit.ts';

const SCAN_POINTS = 60;

function axesOf({ setup: { scope, response, predictors }, statement }: FittedModel): string {
  const { id } = response.quantity ?? namedBy(scope, typedText(scope, statement.parsed!.left));
  return [id, ...predictors.map((each) => each.id)].join(' against ');
}

/** The other single fits on the same axes. */
export const neighboursOf = (model: BuiltModel, fit: FittedModel): FittedModel[] =>
  model.fits.flatMap((each) => {
    const other = each?.groups || fit.group ? undefined : each?.members[0];
    return other?.curve && other !== fit && axesOf(other) === axesOf(fit) ? other : [];
  });

/** The unknowns read off the curve, and the results that are its x intercept or a crossing. */
export function marksOf(model: BuiltModel, fit: FittedModel): Mark[] {
  const curve = fit.curve!;
  const tolerance = 1e-8 * Math.max(...curve.range.map((x) => Math.abs(curve.heightAt(x))));
  const uses = (slots: Slot[], { parameters }: FittedModel) =>
    parameters.some(({ slot }) => slots.includes(slot));
  const places = model.results.flatMap((result): Mark | [] => {
    if (!result || result.slot.rows) return [];
    const { id, name, slot, unit } = result;
    const slots = sameDimension(unit.dimension, fit.setup.predictors[0].unit.dimension)
      ? dependencies([slot])
      : [];
    if (!uses(slots, fit)) return [];
    const [x, y] = [slot.value[0], curve.heightAt(slot.value[0])];
    const meets = (other: FittedModel) =>
      uses(slots, other) && Math.abs(other.curve!.heightAt(x) - y) <= tolerance;
    if (neighboursOf(model, fit).some(meets)) return { kind: 'crossing', id, name, x, y };
    // In standard addition the result is the intercept with its sign changed.
    const zero = [x, -x].find((at) => Math.abs(curve.heightAt(at)) <= tolerance);
    return zero === undefined ? [] : { kind: 'intercept', id, name, x: zero, y: 0 };
  });
  return [...model.readOffs.flatMap((each) => (each.fit === fit ? each.marks : [])), ...places];
}

/** Where two curves meet, if they do so just once among or beside their points. */
function meeting({ curve: first }: FittedModel, { curve: second }: FittedModel): number | undefined {
  const ends = [...first!.range, ...second!.range];
  const margin = (Math.max(...ends) - Math.min(...ends)) / 2;
  const at = (k: number) => Math.min(...ends) - margin + (4 * margin * k) / SCAN_POINTS;
  const gap = (x: number) => first!.heightAt(x) - second!.heightAt(x);
  const gaps = Array.from({ length: SCAN_POINTS + 1 }, (_, k) => gap(at(k)));
  const changes = [...gaps.keys()].filter((k) => gaps[k] * gaps[k + 1] < 0 || gaps[k] === 0);
  if (changes.length !== 1) return undefined;
  let [low, high] = [at(changes[0]), at(changes[0] + 1)];
  for (let halved = 0; halved < 50; halved++) {
    const middle = (low + high) / 2;
    if (gap(middle) * gaps[changes[0]] > 0) low = middle;
    else high = middle;
  }
  // At a pole the sign changes too.
  return Math.abs(gap(low)) <= 1e-6 * Math.abs(gaps[changes[0] + 1] ?? 0) ? low : undefined;
}

/** A model's right side as typed, with another name for its predictor. */
function modelAt({ statement: { text, parsed }, setup }: FittedModel, name: string): string {
  const spans = namesIn(parsed!.right).flatMap((node) =>
    node.name === setup.predictors[0].id ? [node.span!] : [],
  );
  return sidesOf(withSpansReplaced(text, spans, name)).right;
}

export function crossingsOf(model: BuiltModel, fit: FittedModel): Crossing[] {
  const [{ name: predictor, unit }] = fit.setup.predictors;
  const { part } = fit.statement;
  const stem = `${predictor.split('_')[0]}_c`;
  let name = stem;
  for (let count = 2; model.quantities.has(model.bindings.resolve(name, part)); count++) name = stem + count;
  return neighboursOf(model, fit).flatMap((other) => {
    const x = other.statement.index > fit.statement.index ? meeting(fit, other) : undefined;
    if (x === undefined) return [];
    const equation = {
      text: `${modelAt(fit, name)} = ${modelAt(other, name)}`,
      ...inPart(part),
      solveFor: name,
      unit: unit.text,
      ...(!(fit.isLine && other.isLine) && {
        guess: numberInput(fromSi(x, unit), 3, model.settings.decimal),
      }),
    };
    return { fit: other.statement.index, x, y: fit.curve!.heightAt(x), equation };
  });
}

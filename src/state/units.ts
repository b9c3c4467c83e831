/** What else must follow when a row or a result takes another unit. */
import { plainNumber, sumTerms, unitText } from '../core/doors/notation.ts';
import { isBlank, type Equation, type Source, type Worksheet } from '../core/doors/worksheet.ts';

const withUnitAdded = (text: string, unit: string) =>
  sumTerms(text)
    .map((term) => term.trim())
    .map((term) => (typeof plainNumber(term, 'point') === 'string' ? `${term} ${unit}` : term))
    .join(' + ');

/** Amounts that were typed for the old unit say so, or ± 0.02 m would become ± 0.02 cm. */
export function inOldUnit(sources: Source[], from = '', to = ''): Source[] {
  // "0.5 %" would be read as a share of the value.
  if (!from.trim() || !to.trim() || from === '%' || unitText(from) === unitText(to)) return sources;
  const labelled = (text: string) => withUnitAdded(text, from);
  return sources.map((source) => {
    const amounts = (['interval', 'step', 'sd', 'range'] as const).flatMap((key) =>
      source[key] ? [[key, labelled(source[key])]] : [],
    );
    return {
      ...source,
      ...Object.fromEntries(amounts),
      ...(source.readings && { readings: source.readings.map(labelled) }),
    };
  });
}

/** A result in another unit. An accepted value of 9.81 that was typed for m/s² must not become 9.81 ft/s². */
export function withResultUnit(equation: Equation, from: string, unit: string): Equation {
  if (!from) return { ...equation, unit };
  const labelled = (text: string) => withUnitAdded(text, from);
  const { guess, target, compare, repeats } = equation;
  return {
    ...equation,
    unit,
    ...(guess && { guess: labelled(guess) }),
    ...(target && from !== '%' && { target: labelled(target) }),
    // A comparison's ± is in the unit of its value.
    ...(compare && {
      compare: compare.map((each) => (each.value ? { ...each, value: labelled(each.value) } : each)),
    }),
    ...(repeats && { repeats: repeats.map(labelled) }),
  };
}

const isWritten = ({ text }: Equation) => !isBlank(text);

/** A new equation's result takes an everyday unit. One that was there before keeps its own, which its numbers may be typed in. */
export function withEverydayUnits(before: Worksheet, after: Worksheet): Worksheet {
  if (after.equations === before.equations) return after;
  if (after.equations.filter(isWritten).length <= before.equations.filter(isWritten).length) return after;
  const old = new Set(before.equations.map(({ text }) => text));
  const isNew = (each: Equation) =>
    isWritten(each) && !old.has(each.text) && !(each.compare ?? each.target ?? each.guess ?? each.repeats);
  return {
    ...after,
    equations: after.equations.map((each) => (isNew(each) ? { ...each, units: 'everyday' } : each)),
  };
}

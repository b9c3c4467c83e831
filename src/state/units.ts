/** What else must follow when a paste or an import gives a row its unit. */
import { unitText } from '../core/notation/format.ts';
import { namedAsChange } from '../core/notation/names.ts';
import { plainNumber, sumTerms } from '../core/notation/number.ts';
import type { Source } from '../core/worksheet/types.ts';

/** Everyone writes ΔT = 5 °C, which as a point on the scale would be used as 278 K. */
export function unitFor(name: string, typed: string): string {
  const unit = unitText(typed.trim());
  return namedAsChange(name) && /^°[CF]$/.test(unit) ? `Δ${unit}` : typed;
}

/** Amounts that were typed for the old unit say so, or ± 0.02 m would become ± 0.02 cm. */
export function inOldUnit(sources: Source[], from = '', to = ''): Source[] {
  // "0.5 %" would be read as a share of the value.
  if (!from.trim() || !to.trim() || from === '%' || unitText(from) === unitText(to)) return sources;
  const labelled = (text: string) =>
    sumTerms(text)
      .map((term) => term.trim())
      .map((term) => (typeof plainNumber(term, 'point') === 'string' ? `${term} ${from}` : term))
      .join(' + ');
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

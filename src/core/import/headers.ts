import { findFunction } from '../expression/functions.ts';
import { fromSuperscript, SUPERSCRIPT } from '../notation/characters.ts';
import { splitInterval } from '../notation/headed.ts';
import { freeName, isName, nameKey } from '../notation/names.ts';
import { Fault } from '../problems.ts';
import { readUnit } from '../units/read-unit.ts';

/** In a file, a lone y is likelier an axis than the year. */
export const isUnit = (text: string): boolean =>
  !/^y?$/.test(text.trim()) && !(readUnit(text) instanceof Fault);

/** `(m/s)` and `[m/s]` as `m/s`. */
export const unbracketed = (text: string): string =>
  text
    .trim()
    .replace(/^\((.*)\)$|^\[(.*)\]$|^(?:in|\/) (.*)$/, '$1$2$3')
    .trim();

const UNIT_PLACES = [
  /^(.*)\[([^[\]]*)\](.*)$/,
  /^(.*?)\(((?:[^()]|\([^()]*\))*)\)([^()]*)$/,
  /^(.+?)\s*\/\s*(.+)$/,
  /^(.+)\s+in\s+(.+)$/,
  /^(.+),\s*(.+)$/,
];

export interface Heading {
  name: string;
  unit: string;
  /** Text that stands where a unit would, but is not one. */
  unknownUnit?: string;
  /** The ± that it states for every row. */
  interval?: string;
}

function splitUnit(text: string): Heading {
  for (const place of UNIT_PLACES) {
    const [, before, unit, after = ''] = place.exec(text) ?? [];
    // In ln(V) and u(T), the brackets hold an argument, and in 1/T the slash divides.
    const isFormula =
      before !== undefined &&
      (findFunction(before) || /^(?:log|[σΔδ]|u(?=$)|\d+)$/.test(before)) &&
      !text.includes(`${before}[`);
    if (
      unit !== undefined &&
      !isFormula &&
      (isUnit(unit) || (unit === 'y' && /^(?:t|time|age|period|half.?life)\s*$/i.test(before)))
    )
      return { name: `${before} ${after}`, unit: /^[1-]$/.test(unit.trim()) ? '' : unbracketed(unit) };
  }
  return { name: text, unit: '', unknownUnit: /\s[([]([^()[\]]+)[)\]]$/.exec(text)?.[1] };
}

/** `Time (s) Run #1`, `l [cm]`, `t/s ± 0.2` or `Länge in m`, as words, a unit and a ±. */
export function splitHeading(header: string): Heading {
  const text = header
    .replace(/^[#%]\s*(?=\S)/, '')
    .replace(/\s+/g, ' ')
    .slice(0, 200);
  const { rest, interval, unit: own } = splitInterval(text);
  if (!interval || !rest || (own && !isUnit(own))) return splitUnit(text);
  const heading = splitUnit(rest);
  const unit = heading.unit || (own ?? '');
  return { ...heading, unit, interval: interval(unit) };
}

/** Any words as a name that an equation can use. */
function usableName(words: string): string {
  const trimmed = words.trim();
  // In a file, the ° of A° or Nº is seldom a standard state.
  const name =
    isName(trimmed) && !/[°º]/.test(trimmed)
      ? trimmed
      : trimmed
          .normalize('NFC')
          .replace(/^1\s*\//, 'inv_')
          .replace(new RegExp(SUPERSCRIPT, 'g'), fromSuperscript)
          .replace(/[\^#]/g, '')
          .replace(/(?:[^\p{L}\p{M}\d]|[πⁿⁱº])+/gu, '_')
          .replace(/^_|_$/g, '')
          .slice(0, 60);
  if (!name) return '';
  if (!isName(name)) return isName(`c_${name}`) ? `c_${name}` : '';
  return findFunction(name) || /^(?:pi|log)$/i.test(name) ? `${name}_1` : name;
}

/** Usable, unique names. A prefix that all share, like Vernier's `Data Set 1:`, is dropped. The names are added to `taken`. */
export function namesFor(headings: readonly string[], taken = new Set<string>()): string[] {
  const prefix = /^[^:]*:/.exec(headings[0] ?? '')?.[0] ?? '';
  const shared =
    headings.length > 1 && headings.every((heading) => heading.startsWith(prefix)) ? prefix.length : 0;
  return headings.map((heading, index) => {
    const name = freeName(usableName(heading.slice(shared)) || `x_${index + 1}`, taken);
    taken.add(nameKey(name));
    return name;
  });
}

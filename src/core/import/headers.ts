import { findFunction } from '../expression/functions.ts';
import { fromSuperscript, SUPERSCRIPT } from '../notation/characters.ts';
import { splitInterval } from '../notation/headed.ts';
import { freeName, isName, nameKey } from '../notation/names.ts';
import { withoutTex } from './tex.ts';
import { agreement } from './units/quantities.ts';
import { inAnyCase, isUnit, respelled, type Respelled } from './units/respell.ts';

export { isUnit };

/** `(m/s)` and `[m/s]` as `m/s`. */
export const unbracketed = (text: string): string =>
  text
    .trim()
    .replace(/^\((.*)\)$|^\[(.*)\]$|^(?:in|\/) (.*)$/, '$1$2$3')
    .trim();

const untexed = (text: string) => (/\$.+\$|\\[a-zA-Z%]|[_^]\{/.test(text) ? withoutTex(text) : text);

/** In `v, m/s` and `c in J/(kg K)`, the slash and the brackets belong to the unit. */
const QUOTIENT = /^(.+?)(?:,\s*|\s+in\s+|\s+\/\s+)([^/]+\/.+)$/;

/** Whether a quotient is rather a symbol over its unit, as in `Run 1, t/s`. */
function isSymbolOverUnit(text: string): boolean {
  const [, symbol, unit] = /^([^/]+)\/(.+)$/.exec(text)!;
  return agreement(symbol, unit) === 'symbol';
}

const UNIT_PLACES = [
  /^(.*)\[([^[\]]*)\](.*)$/,
  QUOTIENT,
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
  /** Another unit that its letters could be. */
  rival?: string;
  /** The ± that it states for every row. */
  interval?: string;
}

/** Text that stands where a unit would. The shorter it is, the more its place or its name must vouch for a change of case. */
function unitIn(typed: string, name: string, isSetApart: boolean): Respelled | undefined {
  const text = unbracketed(typed);
  if (/^[1#-]$/.test(text)) return { unit: '' };
  if (text === 'y' && /^(?:t|time|age|period|half.?life)\s*$/i.test(name)) return { unit: text };
  const found = respelled(text) ?? (isUnit(typed) ? { unit: typed.trim() } : undefined);
  // Under “Time”, S is no siemens.
  if (found && agreement(name, found.unit) === 'against') {
    const meant = [...inAnyCase(text), text.toLowerCase()].find((unit) => agreement(name, unit) === 'word');
    if (meant && isSetApart) return { unit: meant };
  }
  if (!found?.isFolded || text.length > (isSetApart ? 1 : 2)) return found;
  const agrees = agreement(name, found.unit);
  return agrees === 'word' || (agrees === 'symbol' && isSetApart) ? found : undefined;
}

/** A cell in a row of units, under or over its column's `name`. */
export function unitCell(cell: string, name = ''): Omit<Heading, 'name'> {
  const text = untexed(cell);
  return unitIn(text, name, true) ?? { unit: '', unknownUnit: unbracketed(text) };
}

/** Brackets, or a last word after a comma or a spaced slash. A bare number there is a wavelength or a run. */
const SEEMING_UNIT =
  /\[([^[\]]+)\]|\s\(([^()]+)\)$|\p{L}{4}\(([^()]{2,})\)$|\s\(([^()]{1,12})\)|(?:,|\s\/)\s*(\S{1,12})$/u;

function splitUnit(text: string): Heading {
  for (const place of UNIT_PLACES) {
    const [, before, typed, after = ''] = place.exec(text) ?? [];
    if (typed === undefined || (place === QUOTIENT && isSymbolOverUnit(typed))) continue;
    // In ln(V) and u(T), the brackets hold an argument, and in 1/T the slash divides.
    const isFormula =
      (findFunction(before) || /^(?:log|[σΔδ]|u(?=$)|\d+)$/.test(before)) && !text.includes(`${before}[`);
    const found = !isFormula && unitIn(typed, before, /\[|\s[(/]/.test(text));
    if (found) return { name: `${before} ${after}`, unit: found.unit, rival: found.rival };
  }
  const seeming = SEEMING_UNIT.exec(text)?.slice(1).find(Boolean);
  return { name: text, unit: '', unknownUnit: /^#?\d+$/.test(seeming ?? '') ? undefined : seeming };
}

/** `Time (s) Run #1`, `l [cm]`, `t/s ± 0.2` or `Länge in m`, as words, a unit and a ±. */
export function splitHeading(header: string): Heading {
  const text = untexed(header.slice(0, 400))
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
          .replace('№', 'No')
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

import { memoized } from '../memo.ts';
import { combineDimensions, DIMENSIONLESS, ownDimension, type Dimension } from './dimension.ts';
import { COUNTED, LAB_UNITS, LEVELS, OWN_UNITS, PREFIXES } from './lab-units.ts';
import { findInMathjs } from './mathjs-catalogue.ts';

/** One symbol of a unit, with its prefix. */
export interface UnitSymbol {
  text: string;
  factor: number;
  dimension: Dimension;
  /** What it counts, where a factor of 2π could go astray. */
  counts?: 'angle' | 'turns' | 'cycles';
  /** Set where the symbol is a word for what the number means, and so converts to no other. */
  tag?: 'counted' | 'level' | 'own';
}

function dimensionOf(coherent: string): Dimension {
  return (coherent.match(/\S+/g) ?? []).reduce((dimension, term) => {
    const [symbol, power = 1] = term.split('^');
    return combineDimensions(dimension, findInMathjs(symbol)!.dimension, Number(power));
  }, DIMENSIONLESS);
}

function counted(base: string): UnitSymbol['counts'] {
  if (/^(?:rev|turns|rpm|rps)$/.test(base)) return 'turns';
  if (/^(?:[°′″]$|[mμ]as$|rad|deg|grad|arc)/.test(base)) return 'angle';
  return /^(?:Hz|hertz)$/.test(base) ? 'cycles' : undefined;
}

const LAB = new Map<string, UnitSymbol & { prefixed?: boolean }>();
for (const [symbols, factor, coherent, prefixed = false] of LAB_UNITS) {
  const spellings = symbols.split(' ');
  const symbol = {
    text: spellings[0],
    factor,
    dimension: dimensionOf(coherent),
    counts: counted(spellings[0]),
    prefixed,
  };
  for (const spelling of spellings) LAB.set(spelling, symbol);
}

export const ownSymbol = (text: string): UnitSymbol => ({
  text,
  factor: 1,
  dimension: ownDimension(text),
  tag: 'own',
});

for (const text of COUNTED.split(' '))
  for (const spelling of [text, text.replace(/s$/, '')])
    LAB.set(spelling, { text, factor: 1, dimension: DIMENSIONLESS, tag: 'counted' });
for (const text of LEVELS.split(' '))
  LAB.set(text, { text, factor: 1, dimension: DIMENSIONLESS, tag: 'level' });
for (const spellings of OWN_UNITS.map((each) => each.split(' ')))
  for (const spelling of spellings) LAB.set(spelling, ownSymbol(spellings[0]));
// Absorbance and a star's magnitude are plain numbers, which are labelled all the same.
for (const text of ['Abs', 'abs', 'OD', 'mag'])
  LAB.set(text, { text, factor: 1, dimension: DIMENSIONLESS, tag: 'counted' });
for (const text of ['mAU', 'mmag']) LAB.set(text, { text, factor: 1e-3, dimension: DIMENSIONLESS });

function findPrefixed(text: string): UnitSymbol | undefined {
  for (const [prefix, size] of PREFIXES) {
    const base = text.startsWith(prefix) && LAB.get(text.slice(prefix.length));
    if (base && base.prefixed) return { ...base, text, factor: size * base.factor };
  }
  return undefined;
}

function findStandard(text: string): UnitSymbol | undefined {
  const found = findInMathjs(text.replace(/^μ/, 'u'));
  // A prefixed Celsius or Fahrenheit degree would lose its offset.
  if (!found || /^(?:deg[CFR]|celsius|fahrenheit)$/.test(found.base)) return undefined;
  return { text, factor: found.factor, dimension: found.dimension, counts: counted(found.base) };
}

export const findSymbol: (text: string) => UnitSymbol | undefined = memoized((text) => {
  const exact = LAB.get(text) ?? findPrefixed(text) ?? findStandard(text);
  // Whole words may be capitalised, as instruments do with "Newtons". Symbols may not: mW is not MW.
  return exact ?? (/^[A-Z][a-z]{3,}$/.test(text) ? findSymbol(text.toLowerCase()) : undefined);
});

import { toSuperscript } from '../notation/characters.ts';
import type { UnitSymbol } from './catalogue.ts';
import { combineDimensions, DIMENSIONLESS, TEMPERATURE_AXIS, type Dimension } from './dimension.ts';

export interface UnitPart {
  symbol: UnitSymbol;
  power: number;
}

/** A number x in this unit is `x × factor + offset` in coherent SI. */
export interface Unit {
  text: string;
  parts: readonly UnitPart[];
  factor: number;
  /** Not zero only for °C and °F as points on their scales. */
  offset: number;
  dimension: Dimension;
  /** Degrees that are to be stated with minutes and seconds. */
  isSexagesimal?: true;
}

const SCALE_ZEROS = new Map([
  ['°C', 273.15],
  ['°F', (459.67 * 5) / 9],
]);

function partText({ symbol, power }: UnitPart): string {
  if (power === 1) return symbol.text;
  return symbol.text + (Number.isInteger(power) ? toSuperscript(power) : `^${Number(power.toPrecision(12))}`);
}

/** The parts in an unambiguous spelling, which also shows the user how a unit was read. */
export function partsText(parts: readonly UnitPart[]): string {
  const above = parts.filter((part) => part.power > 0).map(partText);
  const below = parts
    .filter((part) => part.power < 0)
    .map((part) => partText({ ...part, power: -part.power }));
  // A lone reciprocal follows a number better as s⁻¹, but ms⁻¹ would be taken for metres per second.
  if (below.length === 0 || (parts.length === 1 && parts[0].symbol.text !== 'ms'))
    return parts.map(partText).join(' ');
  return `${above.join(' ') || '1'}/${below.length > 1 ? `(${below.join(' ')})` : below[0]}`;
}

export const soleSymbol = (parts: readonly UnitPart[]): UnitSymbol | undefined =>
  parts.length === 1 && parts[0].power === 1 ? parts[0].symbol : undefined;

export function unitOf(parts: readonly UnitPart[], text = partsText(parts)): Unit {
  return {
    text,
    parts,
    factor: parts.reduce((factor, { symbol, power }) => factor * symbol.factor ** power, 1),
    offset: SCALE_ZEROS.get(soleSymbol(parts)?.text ?? '') ?? 0,
    dimension: parts.reduce(
      (sum, { symbol, power }) => combineDimensions(sum, symbol.dimension, power),
      DIMENSIONLESS,
    ),
  };
}

export const NO_UNIT = unitOf([]);

export const toSi = (value: number, unit: Unit): number => value * unit.factor + unit.offset;

export function fromSi(value: number, unit: Unit): number {
  const converted = (value - unit.offset) / unit.factor;
  if (unit.parts.length !== 1 || unit.dimension[TEMPERATURE_AXIS] !== 1) return converted;
  // A scale's zero, once taken off, leaves binary dust: 20.099999999999966 °C, or 5.0499999999999545 rounding down.
  const cleaned = Math.round(converted * 1e9) / 1e9;
  return Math.abs(cleaned - converted) < 1e-12 && (unit.offset || Math.abs(cleaned) > 1e-4)
    ? cleaned
    : converted;
}

export const counts = (unit: Unit, ...kinds: UnitSymbol['counts'][]): boolean =>
  unit.parts.some((part) => part.symbol.counts && kinds.includes(part.symbol.counts));

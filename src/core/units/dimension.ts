/** Powers of kg, m, s, A, K, cd and mol, then `ownDimension`'s axis. The radian is 1, so angle is not among them. */
export type Dimension = readonly number[];

export const BASE_SYMBOLS = ['kg', 'm', 's', 'A', 'K', 'cd', 'mol'] as const;
export const DIMENSIONLESS: Dimension = [...BASE_SYMBOLS.map(() => 0), 0];
export const TIME_AXIS = BASE_SYMBOLS.indexOf('s');
export const TEMPERATURE_AXIS = BASE_SYMBOLS.indexOf('K');
export const AMOUNT_AXIS = BASE_SYMBOLS.indexOf('mol');
export const TEMPERATURE: Dimension = DIMENSIONLESS.with(TEMPERATURE_AXIS, 1);

/**
 * The dimension of a unit of one's own, such as px. All such units share the last axis, each by a length
 * of its own that is hashed from its name, so each cancels only against itself.
 */
export function ownDimension(name: string): Dimension {
  const hash = [...name].reduce((sum, letter) => Math.imul(sum ^ letter.codePointAt(0)!, 0x01000193), 1);
  return DIMENSIONLESS.with(BASE_SYMBOLS.length, 2 + hash / 2 ** 32);
}

/** The dimension of `a × bᵖ`. */
export const combineDimensions = (a: Dimension, b: Dimension, power = 1): Dimension =>
  a.map((exponent, axis) => exponent + power * b[axis]);

export function sameDimension(a: Dimension, b: Dimension): boolean {
  for (let axis = 0; axis < a.length; axis++) if (!(Math.abs(a[axis] - b[axis]) < 1e-9)) return false;
  return true;
}

export const isDimensionless = (dimension: Dimension): boolean => sameDimension(dimension, DIMENSIONLESS);

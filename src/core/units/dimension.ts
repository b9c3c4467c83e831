/** Powers of kg, m, s, A, K, cd and mol. The radian is 1, so angle is not among them. */
export type Dimension = readonly number[];

export const BASE_SYMBOLS = ['kg', 'm', 's', 'A', 'K', 'cd', 'mol'] as const;
export const DIMENSIONLESS: Dimension = BASE_SYMBOLS.map(() => 0);
export const TIME_AXIS = BASE_SYMBOLS.indexOf('s');
export const TEMPERATURE_AXIS = BASE_SYMBOLS.indexOf('K');
export const TEMPERATURE: Dimension = BASE_SYMBOLS.map((symbol) => (symbol === 'K' ? 1 : 0));

/** The dimension of `a × bᵖ`. */
export const combineDimensions = (a: Dimension, b: Dimension, power = 1): Dimension =>
  a.map((exponent, axis) => exponent + power * b[axis]);

export const sameDimension = (a: Dimension, b: Dimension): boolean =>
  a.every((exponent, axis) => Math.abs(exponent - b[axis]) < 1e-9);

export const isDimensionless = (dimension: Dimension): boolean => sameDimension(dimension, DIMENSIONLESS);

/** Shorthands for tests, and the settings of the property tests. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { analyze } from './analyze.ts';
import { deferred } from './deferred.ts';
import { provide } from './later.ts';

provide(deferred);
fc.configureGlobal(import.meta.env.MODE === 'long' ? { numRuns: 20_000 } : { numRuns: 200, seed: 1953 });

/** `'x = 2.0 ± 0.1 m'`; the interval and the unit are optional. */
export function variable(text) {
  if (typeof text !== 'string') return text;
  const [, name, value, interval, unit] = /^(\S+) = (\S+)(?: ± (\S+))?(?: (.+))?$/.exec(text);
  return { name, value, unit, sources: interval ? [{ kind: 'interval', interval }] : [] };
}

/** Equations may end in ` -> unit`. */
export function sheet(equations, variables = [], rest = {}) {
  const equation = (each) =>
    typeof each === 'string' ? { text: each.split(' -> ')[0], unit: each.split(' -> ')[1] } : each;
  return {
    version: 2,
    variables: variables.map(variable),
    equations: [equations].flat().map(equation),
    ...rest,
  };
}

export const column = (name, values, interval?, more = {}) => ({
  name,
  values: values.map(String),
  sources: interval ? [{ kind: 'interval', interval }] : [],
  ...more,
});

export const tableOf = (...columns) => ({ tables: [{ columns }] });

/** The last result of a worksheet that has no errors. */
export function resultOf(...args: Parameters<typeof sheet>) {
  const report = analyze(sheet(...args));
  expect(report.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return report.results.at(-1);
}

/** The last result, with its Monte Carlo check. */
export const checked = (...args: Parameters<typeof sheet>) =>
  analyze(sheet(...args), { trials: 200_000 }).results.at(-1);

export const problemsOf = (...args: Parameters<typeof sheet>) => analyze(sheet(...args)).problems;
export const codesOf = (...args: Parameters<typeof sheet>) => problemsOf(...args).map(({ code }) => code);

/** Relative, since an absolute tolerance would pass anything near 10⁻³⁴. */
export function expectNear(got, want, tolerance = 1e-9) {
  expect(typeof got).toBe('number');
  expect(Math.abs(got - want), `${got} should be ${want}`).toBeLessThanOrEqual(tolerance * Math.abs(want));
}

export const PITOT = sheet('c = sqrt(2*Δp*R*T_a/p_a) -> ft/s', [
  'Δp = 8.0 ± 0.1 inH2O',
  'T_a = 67.4 ± 0.2 °F',
  'p_a = 14.7 ± 0.3 psia',
  'R = 53.35 ft lbf/(lbm °R)',
]);

const NAMES = ['a', 'b', 'c'];

/** Smooth expressions in a, b and c that have a value wherever those are positive. */
export const smoothExpression = fc.letrec((tie) => ({
  leaf: fc.constantFrom(...NAMES, ...NAMES, '2', '0.37', 'pi'),
  positive: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    tie('leaf'),
    fc
      .tuple(tie('positive'), fc.constantFrom('+', '*', '/'), tie('positive'))
      .map(([x, sign, y]) => `(${x} ${sign} ${y})`),
    fc
      .tuple(tie('positive'), fc.constantFrom('2', '3', '(-1)', '(1/3)', '1.4', 'b'))
      .map(([x, power]) => `(${x})^${power}`),
    fc
      .tuple(fc.constantFrom('sqrt', 'cbrt', 'atan', 'asinh', 'abs'), tie('positive'))
      .map(([name, x]) => `${name}(${x})`),
    fc
      .tuple(fc.constantFrom('hypot', 'atan2'), tie('positive'), tie('positive'))
      .map(([name, x, y]) => `${name}(${x}, ${y})`),
  ),
  any: fc.oneof(
    { maxDepth: 3 },
    tie('positive'),
    fc
      .tuple(tie('any'), fc.constantFrom('+', '-', '*'), tie('any'))
      .map(([x, sign, y]) => `(${x} ${sign} ${y})`),
    fc.tuple(fc.constantFrom('ln', 'log10', 'log2'), tie('positive')).map(([name, x]) => `${name}(${x})`),
    fc
      .tuple(
        fc.constantFrom('sin', 'cos', 'tan', 'sec', 'exp', 'sinh', 'cosh', 'tanh', 'erf', '-'),
        tie('any'),
      )
      .map(([name, x]) => `${name}(atan(${x})/2)`),
  ),
})).any;

export const positiveValues = fc.array(
  fc.integer({ min: 600, max: 2500 }).map((n) => n / 1000),
  { minLength: 3, maxLength: 3 },
);
export const variablesAt = (values) => NAMES.map((name, index) => `${name} = ${values[index]} ± 0.01`);

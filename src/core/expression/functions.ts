import erf from '@stdlib/math-base-special-erf';

/** How a function treats units. `ratio` takes two alike and gives an angle; `angle` takes one. */
type UnitRule =
  'alike' | 'product' | 'quotient' | 'power' | 'root' | 'plain' | 'angle' | 'inverse' | 'ratio' | 'log';

export interface Calculation {
  value(x: number, y: number): number;
  /** One local derivative per argument, given the arguments and the value f. */
  partials: ((x: number, y: number, f: number) => number)[];
}

export interface MathFunction extends Calculation {
  /** The same derivatives for the working, in the syntax of equations. Operators have rules instead. */
  slopes?: string[];
  units: UnitRule;
  /** The power that a `root` raises its argument to. */
  exponent?: number;
  /** The operator name, or a template with `#1` and `#2`. */
  tex?: string;
  /** A spreadsheet formula with `#1` and `#2`. */
  formula: string;
  /** Why it has no value, when it has none. */
  domain?: string;
}

const unary = (
  units: UnitRule,
  value: (x: number) => number,
  partial: (x: number, f: number) => number,
  slope: string,
  tex: string,
  formula: string,
  more?: Partial<MathFunction>,
): MathFunction => ({
  units,
  value,
  partials: [(x, _, f) => partial(x, f)],
  slopes: [slope],
  tex,
  formula,
  ...more,
});

// π is inexact, so sin 180° comes out as 10⁻¹⁶. Left so, tan 90° would be a huge number instead of an error.
const snap = (f: number, x: number) => (Math.abs(f) < 4e-16 * Math.abs(x) ? 0 : f);
const sin = (x: number) => snap(Math.sin(x), x);
const cos = (x: number) => snap(Math.cos(x), x);

const POLE = { domain: 'is infinite at this angle' };
const UNIT_RANGE = { domain: 'needs a number between −1 and 1' };
const POSITIVE = { domain: 'needs a number above zero' };

const TABLE = {
  add: { units: 'alike', value: (x, y) => x + y, partials: [() => 1, () => 1], formula: '#1+#2' },
  subtract: { units: 'alike', value: (x, y) => x - y, partials: [() => 1, () => -1], formula: '#1-#2' },
  negate: { units: 'alike', value: (x) => -x, partials: [() => -1], formula: '-#1' },
  multiply: { units: 'product', value: (x, y) => x * y, partials: [(_, y) => y, (x) => x], formula: '#1*#2' },
  divide: {
    units: 'quotient',
    value: (x, y) => x / y,
    partials: [(_, y) => 1 / y, (_, y, f) => -f / y],
    formula: '#1/#2',
    domain: 'divides by zero',
  },
  power: {
    units: 'power',
    // NaN⁰ is 1, which would give a blank cell a value.
    value: (x, y) => (Number.isNaN(x) ? x : x ** y),
    partials: [(x, y) => (y === 0 ? 0 : y * x ** (y - 1)), (x, _, f) => (f === 0 ? 0 : f * Math.log(x))],
    formula: '#1^#2',
    domain: 'raises a negative number to a fractional power, or zero to a negative one',
  },
  sqrt: unary('root', Math.sqrt, (_, f) => 0.5 / f, '1/(2 sqrt(x))', '\\sqrt{#1}', 'SQRT(#1)', {
    exponent: 1 / 2,
    domain: 'is the square root of a negative number',
  }),
  cbrt: unary(
    'root',
    Math.cbrt,
    (_, f) => 1 / (3 * f * f),
    '1/(3 cbrt(x)^2)',
    '\\sqrt[3]{#1}',
    '(SIGN(#1)*ABS(#1)^(1/3))',
    { exponent: 1 / 3 },
  ),
  abs: unary('alike', Math.abs, (x, f) => x / f, 'x/abs(x)', '\\left|#1\\right|', 'ABS(#1)'),
  hypot: {
    units: 'alike',
    value: Math.hypot,
    partials: [(x, _, f) => x / f, (_, y, f) => y / f],
    slopes: ['x/hypot(x, y)', 'y/hypot(x, y)'],
    tex: '\\operatorname{hypot}',
    formula: 'SQRT(SUMSQ(#1,#2))',
  },
  exp: unary('plain', Math.exp, (_, f) => f, 'exp(x)', '\\exp', 'EXP(#1)'),
  ln: unary('log', Math.log, (x) => 1 / x, '1/x', '\\ln', 'LN(#1)', POSITIVE),
  log10: unary(
    'log',
    Math.log10,
    (x) => Math.LOG10E / x,
    '1/(x ln(10))',
    '\\log_{10}',
    'LOG10(#1)',
    POSITIVE,
  ),
  log2: unary('log', Math.log2, (x) => Math.LOG2E / x, '1/(x ln(2))', '\\log_{2}', 'LOG(#1,2)', POSITIVE),
  erf: unary(
    'plain',
    erf,
    (x) => (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x),
    '2 exp(-x^2)/sqrt(pi)',
    '\\operatorname{erf}',
    'ERF(#1)',
  ),
  sin: unary('angle', sin, cos, 'cos(x)', '\\sin', 'SIN(#1)'),
  cos: unary('angle', cos, (x) => -sin(x), '-sin(x)', '\\cos', 'COS(#1)'),
  tan: unary(
    'angle',
    (x) => sin(x) / cos(x),
    (_, f) => 1 + f * f,
    '1/cos(x)^2',
    '\\tan',
    'TAN(#1)',
    POLE,
  ),
  sec: unary(
    'angle',
    (x) => 1 / cos(x),
    (x, f) => f * f * sin(x),
    'sec(x) tan(x)',
    '\\sec',
    '(1/COS(#1))',
    POLE,
  ),
  csc: unary(
    'angle',
    (x) => 1 / sin(x),
    (x, f) => -f * f * cos(x),
    '-csc(x) cot(x)',
    '\\csc',
    '(1/SIN(#1))',
    POLE,
  ),
  cot: unary(
    'angle',
    (x) => cos(x) / sin(x),
    (_, f) => -1 - f * f,
    '-1/sin(x)^2',
    '\\cot',
    '(COS(#1)/SIN(#1))',
    POLE,
  ),
  asin: unary(
    'inverse',
    Math.asin,
    (x) => 1 / Math.sqrt((1 - x) * (1 + x)),
    '1/sqrt(1 - x^2)',
    '\\arcsin',
    'ASIN(#1)',
    UNIT_RANGE,
  ),
  acos: unary(
    'inverse',
    Math.acos,
    (x) => -1 / Math.sqrt((1 - x) * (1 + x)),
    '-1/sqrt(1 - x^2)',
    '\\arccos',
    'ACOS(#1)',
    UNIT_RANGE,
  ),
  atan: unary('inverse', Math.atan, (x) => 1 / (1 + x * x), '1/(1 + x^2)', '\\arctan', 'ATAN(#1)'),
  atan2: {
    units: 'ratio',
    value: Math.atan2,
    partials: [
      (x, y) => y / Math.hypot(x, y) / Math.hypot(x, y),
      (x, y) => -x / Math.hypot(x, y) / Math.hypot(x, y),
    ],
    slopes: ['y/(x^2 + y^2)', '-x/(x^2 + y^2)'],
    tex: '\\operatorname{atan2}',
    // Spreadsheets take the arguments the other way round.
    formula: 'ATAN2(#2,#1)',
  },
  sinh: unary('plain', Math.sinh, Math.cosh, 'cosh(x)', '\\sinh', 'SINH(#1)'),
  cosh: unary('plain', Math.cosh, Math.sinh, 'sinh(x)', '\\cosh', 'COSH(#1)'),
  tanh: unary('plain', Math.tanh, (x) => Math.cosh(x) ** -2, '1/cosh(x)^2', '\\tanh', 'TANH(#1)'),
  asinh: unary(
    'plain',
    Math.asinh,
    (x) => 1 / Math.hypot(x, 1),
    '1/sqrt(x^2 + 1)',
    '\\operatorname{arsinh}',
    'ASINH(#1)',
  ),
  acosh: unary(
    'plain',
    Math.acosh,
    (x) => 1 / Math.sqrt((x - 1) * (x + 1)),
    '1/sqrt(x^2 - 1)',
    '\\operatorname{arcosh}',
    'ACOSH(#1)',
    {
      domain: 'needs a number of at least 1',
    },
  ),
  atanh: unary(
    'plain',
    Math.atanh,
    (x) => 1 / (1 - x * x),
    '1/(1 - x^2)',
    '\\operatorname{artanh}',
    'ATANH(#1)',
    UNIT_RANGE,
  ),
} satisfies Record<string, MathFunction>;

export type FunctionName = keyof typeof TABLE;

/** Everything that is known about each function, in one place. */
export const FUNCTIONS: Record<FunctionName, MathFunction> = TABLE;

const ALIASES = new Map([
  ['lg', 'log10'],
  ['log_10', 'log10'],
  ['log_2', 'log2'],
  ['log_e', 'ln'],
  ['cosec', 'csc'],
]);

/** The function that a typed word names, in any case and under its usual other spellings. */
export function findFunction(word: string): FunctionName | undefined {
  const lower = word.toLowerCase();
  const name = ALIASES.get(lower) ?? lower.replace(/^arc?(?=sin|cos|tan)/, 'a');
  return Object.hasOwn(TABLE, name) && FUNCTIONS[name as FunctionName].tex
    ? (name as FunctionName)
    : undefined;
}

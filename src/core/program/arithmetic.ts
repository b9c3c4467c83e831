import { FUNCTIONS, type Calculation, type FunctionName } from '../expression/functions.ts';
import { cancellingSum, type Program, type Slot, type Step } from './program.ts';

type Kernel = (out: Float64Array, x: Float64Array, y: Float64Array) => void;

// The common operations get loops of their own, which the engine compiles without a call per element.
const KERNELS: Partial<Record<FunctionName, Kernel>> = {
  add(out, x, y) {
    for (let i = 0; i < out.length; i++) out[i] = x[i] + y[i];
  },
  subtract(out, x, y) {
    for (let i = 0; i < out.length; i++) out[i] = x[i] - y[i];
  },
  multiply(out, x, y) {
    for (let i = 0; i < out.length; i++) out[i] = x[i] * y[i];
  },
  divide(out, x, y) {
    for (let i = 0; i < out.length; i++) out[i] = x[i] / y[i];
  },
  negate(out, x) {
    for (let i = 0; i < out.length; i++) out[i] = -x[i];
  },
  sin(out, x) {
    for (let i = 0; i < out.length; i++) out[i] = FUNCTIONS.sin.value(x[i], 0);
  },
  cos(out, x) {
    for (let i = 0; i < out.length; i++) out[i] = FUNCTIONS.cos.value(x[i], 0);
  },
  sqrt(out, x) {
    for (let i = 0; i < out.length; i++) out[i] = Math.sqrt(x[i]);
  },
  log10(out, x) {
    for (let i = 0; i < out.length; i++) out[i] = Math.log10(x[i]);
  },
  ln(out, x) {
    for (let i = 0; i < out.length; i++) out[i] = Math.log(x[i]);
  },
  exp(out, x) {
    for (let i = 0; i < out.length; i++) out[i] = Math.exp(x[i]);
  },
  power(out, x, y) {
    for (let i = 0; i < out.length; i++)
      out[i] = y[i] === 2 ? x[i] * x[i] : FUNCTIONS.power.value(x[i], y[i]);
  },
};

/** Adds `adjoint × slope` to `target`. A row that was left out has no adjoint, and its NaN must not spread. */
type Pull = (
  target: Float64Array,
  adjoint: Float64Array,
  x: Float64Array,
  y: Float64Array,
  f: Float64Array,
) => void;

function pullScaled(target: Float64Array, adjoint: Float64Array, slope: number): void {
  for (let i = 0; i < target.length; i++) target[i] = cancellingSum(target[i], adjoint[i] * slope);
}

function pullTimes(target: Float64Array, adjoint: Float64Array, slopes: Float64Array): void {
  for (let i = 0; i < target.length; i++)
    if (adjoint[i] !== 0) target[i] = cancellingSum(target[i], adjoint[i] * slopes[i]);
}

const same: Pull = (target, adjoint) => pullScaled(target, adjoint, 1);
const opposite: Pull = (target, adjoint) => pullScaled(target, adjoint, -1);

// The same slopes as in the table of functions, which a fit takes in every row of every step.
const PULLS: Partial<Record<FunctionName, Pull[]>> = {
  add: [same, same],
  subtract: [same, opposite],
  negate: [opposite],
  multiply: [
    (target, adjoint, _, y) => pullTimes(target, adjoint, y),
    (target, adjoint, x) => pullTimes(target, adjoint, x),
  ],
  divide: [
    (target, adjoint, _, y) => {
      for (let i = 0; i < y.length; i++)
        if (adjoint[i] !== 0) target[i] = cancellingSum(target[i], adjoint[i] * (1 / y[i]));
    },
    (target, adjoint, _, y, f) => {
      for (let i = 0; i < y.length; i++)
        if (adjoint[i] !== 0) target[i] = cancellingSum(target[i], adjoint[i] * (-f[i] / y[i]));
    },
  ],
  exp: [(target, adjoint, _x, _y, f) => pullTimes(target, adjoint, f)],
};

const pullBy =
  (partial: Calculation['partials'][number]): Pull =>
  (target, adjoint, x, y, f) => {
    for (let i = 0; i < f.length; i++)
      if (adjoint[i] !== 0) target[i] = cancellingSum(target[i], adjoint[i] * partial(x[i], y[i], f[i]));
  };

function functionStep(calculation: Calculation, name?: FunctionName): Step {
  const { value, partials } = calculation;
  const kernel: Kernel =
    (name && KERNELS[name]) ??
    ((out, x, y) => {
      for (let i = 0; i < out.length; i++) out[i] = value(x[i], y[i]);
    });
  const pulls = (name && PULLS[name]) ?? partials.map(pullBy);
  return {
    kind: 'elementwise',
    name,
    calculation,
    forward: (out, args) => kernel(out, args[0], args[1] ?? args[0]),
    backward(adjoint, out, [x, y = x], into) {
      into.forEach((target, index) => target && pulls[index](target, adjoint, x, y, out));
    },
  };
}

const STEPS = Object.fromEntries(
  Object.entries(FUNCTIONS).map(([name, calculation]) => [
    name,
    functionStep(calculation, name as FunctionName),
  ]),
);

const SPREAD: Step = {
  kind: 'spread',
  forward(out, [single], lanes) {
    if (lanes === 1) out.fill(single[0]);
    else for (let at = 0; at < out.length; at += lanes) out.set(single, at);
  },
  backward(adjoint, _out, _args, [into]) {
    into![0] += adjoint.reduce(cancellingSum, 0);
  },
};

/** The arguments at one length: single numbers are repeated down the rows of any column among them. */
export function aligned(program: Program, args: Slot[]): Slot[] {
  const rows = args.reduce((most, arg) => Math.max(most, arg.rows), 0);
  return args.map((arg) => (arg.rows === rows ? arg : spread(program, arg, rows)));
}

export const spread = (program: Program, single: Slot, rows: number): Slot =>
  program.emit(SPREAD, [single], rows);

export function apply(program: Program, name: FunctionName, ...args: Slot[]): Slot {
  const all = aligned(program, args);
  return program.emit(STEPS[name], all, all[0].rows);
}

export function applyLookUp(program: Program, calculation: Calculation, args: Slot[]): Slot {
  const all = aligned(program, args);
  return program.emit(functionStep(calculation), all, all[0].rows);
}

export const isLookUp = ({ step }: Slot): boolean => step?.calculation !== undefined && !step.name;

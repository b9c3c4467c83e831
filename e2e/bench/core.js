import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { analyze, readTable } from '../../lib/index.js';
import { percentile, ratio } from './statistics.js';
import {
  CART,
  COLEBROOK,
  inParts,
  ladder,
  longWave,
  logOf,
  manyVariables,
  PITOT,
  plateOf,
  SWAMEE_JAIN,
  tableOf,
  WAVE,
} from './worksheets.js';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

/** The median of `runs` analyses, after a fifth as many to warm up. `worksheet` may be made anew for each. */
function time(worksheet, runs, options) {
  const times = Array.from({ length: Math.ceil(runs * 1.2) }, (_, run) => {
    const given = typeof worksheet === 'function' ? worksheet(run) : worksheet;
    const start = performance.now();
    const { problems } = analyze(given, options);
    if (problems.some(({ severity }) => severity === 'error')) throw new Error(JSON.stringify(problems));
    return performance.now() - start;
  });
  return percentile(times.slice(-runs), 0.5);
}

function inPython(script, input) {
  for (const python of ['/usr/bin/python3', 'python3']) {
    const { status, stdout } = spawnSync(python, [beside(script)], { encoding: 'utf8', input });
    if (status === 0) return stdout.trim().split(' ');
  }
  return [];
}

/** The whole process's peak, in a process of its own. */
function memoryForRows() {
  const script = `
    const { analyze } = await import(${JSON.stringify(new URL('../../lib/index.js', import.meta.url))});
    const { tableOf } = await import(${JSON.stringify(new URL('worksheets.js', import.meta.url))});
    const { peakMegabytes } = await import(${JSON.stringify(new URL('statistics.js', import.meta.url))});
    analyze(tableOf(100000));
    console.log(peakMegabytes());`;
  return Number(
    spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' }).stdout,
  );
}

async function refusalTime(bytes) {
  const start = performance.now();
  const { problems } = await readTable(bytes, 'large.csv');
  if (problems[0]?.code !== 'too-large') throw new Error('The file was not refused');
  return performance.now() - start;
}

/** The wave, as `change` leaves a copy of it. */
function editedWave(change) {
  const worksheet = structuredClone(WAVE);
  change(worksheet);
  return worksheet;
}

/** With another value in each run, as when one is typed. */
const retypedPitot = (run) => ({
  ...PITOT,
  variables: PITOT.variables.with(2, { ...PITOT.variables[2], value: (14 + run / 1e4).toFixed(4) }),
});

const MILLION = { trials: 1e6 };

export const CORE_ROWS = {
  *report() {
    yield {
      work: 'First-order report with working, Pitot tube',
      value: time(retypedPitot, 3000),
      unit: 'ms',
      target: 1,
    };
  },
  *variables() {
    yield { work: '500 variables, first order', value: time(manyVariables(), 61), unit: 'ms', target: 50 };
  },
  *rows() {
    const [short, long] = [time(tableOf(10_000), 41), time(tableOf(100_000), 11)];
    yield { work: '10,000 rows × 5 columns', value: short, unit: 'ms', target: 50 };
    yield { work: '100,000 rows, against 10,000', ...ratio(long, short), target: 12 };
    yield { work: 'Peak memory for 100,000 rows', value: memoryForRows(), unit: 'MB', target: 300 };
  },
  *trials() {
    const work = '10⁶ trials with interval and histogram, Pitot tube';
    const ours = time(PITOT, 15, MILLION);
    const [theirs, version] = inPython('pitot.py');
    yield theirs
      ? { work: `${work}, against NumPy ${version}`, ...ratio(ours, Number(theirs)), target: 0.5 }
      : { work, value: ours, unit: 'ms', detail: 'NumPy is absent, so there is no comparison' };
  },
  *colebrook() {
    const times = [COLEBROOK, SWAMEE_JAIN].map((each) => time(each, 9, MILLION));
    yield { work: '10⁶ trials through Colebrook, against Swamee and Jain', ...ratio(...times), target: 3 };
  },
  *fit() {
    const starts = ['2.5', '5', '3.95', '0.8', '0.3'];
    const data = longWave(0).tables[0].columns.map(({ values }) => values);
    const [theirs, version] = inPython('damped_wave.py', JSON.stringify([...data, starts]));
    for (const [how, given, runs, target] of [
      ['from starting values', starts, 61, 5],
      ['with no starting values', [], 9, 100],
    ]) {
      const work = `A damped wave through 2,000 rows, ${how}`;
      const ours = time((run) => longWave(run, given), runs);
      yield theirs
        ? { work: `${work}, against SciPy ${version}`, ...ratio(ours, Number(theirs)), target }
        : { work, value: ours, unit: 'ms', detail: 'SciPy is absent, so there is no comparison' };
    }
  },
  *refit() {
    const elsewhere = time((run) => editedWave(({ variables }) => (variables[0].value += run)), 21);
    const inData = time((run) => editedWave(({ tables }) => (tables[0].columns[1].values[0] += run + 1)), 5);
    yield { work: 'An edit beside a fit, against one to its data', ...ratio(elsewhere, inData), target: 0.2 };
  },
  *parts() {
    const cart = (run) => ({
      ...CART,
      tables: [
        {
          columns: CART.tables[0].columns.map((column) => ({
            ...column,
            values: column.values.with(0, `0.${run + 1}`),
          })),
        },
      ],
    });
    const elsewhere = time((run) => inParts(cart(run), WAVE), 21);
    const inData = time(
      (run) =>
        inParts(
          CART,
          editedWave(({ tables }) => (tables[0].columns[1].values[1] += run + 1)),
        ),
      5,
    );
    yield {
      work: 'An edit to one part’s data, against one to the slow fit of another',
      ...ratio(elsewhere, inData),
      target: 0.2,
    };
    const [few, many] = [3, 30].map((count) => time(inParts(...Array(count).fill(CART)), 11));
    yield { work: '30 parts, against 3', ...ratio(many, few), target: 12 };
  },
  *groups() {
    const [few, many] = [40, 400].map((wells) => time((run) => plateOf(wells, run), 5));
    yield {
      work: 'A fit to each of 400 groups and a fit to their rates, against 40',
      ...ratio(many, few),
      target: 12,
    };
  },
  *curves() {
    const [short, long] = [time(logOf(10_000), 11), time(logOf(100_000), 5)];
    yield {
      work: 'Slope, running integral, moving mean and peaks of 100,000 rows, against 10,000',
      ...ratio(long, short),
      target: 12,
    };
  },
  *system() {
    yield { work: '50 simultaneous equations, first order', value: time(ladder(50), 11), unit: 'ms' };
  },
  async *refusal() {
    const files = {
      'a file of 21 MB': new Uint8Array(21 * 2 ** 20),
      'one line of 19 MB': Buffer.from('1,'.repeat(9.5e6)),
      'a file of a million rows': Buffer.from('1,2,3\n'.repeat(1e6)),
    };
    for (const [name, bytes] of Object.entries(files))
      yield { work: `Refusing ${name}`, value: await refusalTime(bytes), unit: 'ms' };
  },
};

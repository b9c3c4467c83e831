import { describe, expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { Random } from '../statistics/random.ts';
import { column, expectNear, sheet } from '../testing.ts';
import { applyFix } from '../worksheet/fixes.ts';

const XS = [0, 1, 2, 3, 4, 5];
const YS = [0.003, 0.144, 0.281, 0.431, 0.56, 0.709];
const fitOf = (model, names) => [{ model, parameters: [...names].map((name) => ({ name })) }];
const calibrated = (equations, variables = [], unknowns = [], more = {}) =>
  sheet(equations, variables, {
    version: 2,
    odds: '95%',
    tables: [{ columns: [column('x', XS), column('y', YS)] }, { columns: unknowns }],
    fits: fitOf('y = a + b x', 'ab'),
    ...more,
  });
const readings = (name, values) => ({ name, sources: [{ kind: 'readings', readings: values.map(String) }] });
const last = (worksheet) => analyze(worksheet).results.at(-1);

// (t·s/b)·√(1/p + 1/n + (y − ȳ)²/(b²·Sxx)) at y = 0.5, from SciPy.
const [ONCE, THRICE] = [0.10138212334696732, 0.06852952501540628];
const CLOSE = [0.499, 0.5, 0.501];

describe('an unknown gets the textbook interval', () => {
  test.each([
    [['c = (A - a)/b'], ['A = 0.5']],
    [['c = (A - a)/b'], ['A = 0.5 ± 0.001']],
    [['c = A/b - a/b'], ['A = 0.5']],
    [['c = D (A - a)/(b D)'], ['D = 0.3', 'A = 0.5']],
    [[{ text: 'A = a + b c', solveFor: 'c' }], ['A = 0.5']],
    [['d = A - a', 'c = d/b'], ['A = 0.5']],
    [['A = -log10(T)', 'c = (A - a)/b'], [`T = ${10 ** -0.5}`]],
  ])('from one reading in %j', (equations, variables) =>
    expectNear(last(calibrated(equations, variables)).interval, ONCE, 1e-7),
  );

  test.each(['constant-odds', 'gum', 'bias-precision'])('from three readings, by %s', (method) =>
    expectNear(last(calibrated('c = (A - a)/b', [readings('A', CLOSE)], [], { method })).interval, THRICE),
  );

  test.each([
    [['c = (mean(P) - a)/b']],
    [['m = mean(P)', 'c = (m - a)/b']],
    [['c = (P - a)/b', 'm = mean(c)']],
  ])('from a column in %j', (equations) =>
    expectNear(last(calibrated(equations, [], [column('P', CLOSE)])).interval, THRICE),
  );

  test('in each row, in a group of rows, and from trials side by side', () => {
    const who = { name: 'who', labels: true, values: ['P', 'P', 'P', 'Q'] };
    const grouped = analyze(
      calibrated(['c = (A - a)/b', 'm = mean(c[P])'], [], [who, column('A', [...CLOSE, 0.2])]),
    );
    expectNear(grouped.results[0].rows[1].interval, ONCE);
    expectNear(grouped.results[1].interval, THRICE);
    expect(grouped.fits[0].marks.map(({ row }) => row)).toEqual([0, 1, 2, 3]);
    const trials = CLOSE.map((value, at) => column(`A${at}`, [value, value / 2]));
    expectNear(
      last(calibrated(['A = mean(A0, A1, A2)', 'c = (A - a)/b'], [], trials)).rows[0].interval,
      THRICE,
    );
  });

  test('in format 1, once it is asked', () => {
    const worksheet = calibrated('c = (A - a)/b', ['A = 0.5'], [], { version: 1 });
    const [problem] = analyze(worksheet).problems;
    expect(problem).toMatchObject({ code: 'calibration', severity: 'warning' });
    const [measured, chosen] = problem.fixes.map((fix) => last(applyFix(worksheet, problem, fix)).interval);
    expectNear(measured, ONCE);
    expect(chosen).toBe(last(worksheet).interval);
  });
});

test('a reading that scatters more than the line keeps its own scatter', () => {
  const { variables, problems } = analyze(calibrated('c = (A - a)/b', [readings('A', [0.48, 0.5, 0.52])]));
  expectNear(variables[0].standard, 0.02 / Math.sqrt(3));
  expect(problems.map(({ code }) => code)).not.toContain('calibration');
});

test.each([
  ['c = a + b*A', [], []],
  ['c = A/b', [], []],
  ['r = y - a - b x', [], []],
  ['c = -a/b', ['intercept'], []],
  ['c = (0.5 - a)/b', ['read-off'], ['warning']],
  ['c = (A - a)/b', ['read-off'], ['note']],
])('%s is marked as %j', (text, kinds, severities) => {
  const { fits, problems } = analyze(calibrated(text, ['A = 0.5']));
  expect(fits[0].marks.map(({ kind }) => kind)).toEqual(kinds);
  expect(problems.map(({ severity }) => severity)).toEqual(severities);
});

test.each([
  ['y = b x', 'b', 'c = D A/b'],
  ['y = a + b x + k x^2', 'abk', { text: 'A = a + b c + k c^2', solveFor: 'c', guess: '3' }],
])('a reading off %s is given its s', (model, names, equation) => {
  const { variables, fits } = analyze(
    calibrated([equation], ['A = 0.5', 'D = 25'], [], { fits: fitOf(model, names) }),
  );
  expectNear(variables[0].standard, fits[0].residualSd);
  expect(variables[1].standard).toBe(0);
});

test('the parameters are one cause, whose share and the reading’s make the whole', () => {
  const { folded, interval } = last(calibrated('c = (A - a)/b', ['A = 0.5']));
  expect(folded.causes.map(({ name }) => name)).toEqual(['A', 'the calibration line']);
  expect(folded.causes[1].parts.map(({ name }) => name)).toEqual(['a', 'b']);
  expectNear(Math.hypot(...folded.causes.map(({ contribution }) => contribution)), interval);
  expectNear(folded.causes[0].byMethod.share + folded.causes[1].byMethod.share, 1);
});

const EXPERIMENTS = import.meta.env.MODE === 'long' ? 10_000 : 150;

test.each([1, 3, 5, 10])(
  'in simulated experiments, an unknown read %i times holds its odds',
  (repeats) => {
    const random = new Random(repeats);
    const read = (x) => 0.01 + 0.14 * x + 0.005 * random.normal();
    let held = 0;
    for (let count = 0; count < EXPERIMENTS; count++) {
      const values = Array.from({ length: repeats }, () => read(3.6));
      const tables = [{ columns: [column('x', XS), column('y', XS.map(read))] }];
      const reading = repeats > 1 ? readings('A', values) : `A = ${values[0]}`;
      const { value, interval } = last(calibrated('c = (A - a)/b', [reading], [], { tables }));
      held += Number(Math.abs(value - 3.6) <= interval);
    }
    expect(held / EXPERIMENTS).toBeGreaterThan(0.95 - 2 * Math.sqrt((0.95 * 0.05) / EXPERIMENTS));
    expect(held).toBeLessThan(EXPERIMENTS);
  },
  600_000,
);

describe('the line’s scatter counts once for each reading', () => {
  test('in a row that has fewer trials than the others', () => {
    const trials = CLOSE.map((value, k) => column(`A${k}`, [value, k ? '' : 0.5]));
    const { rows } = last(calibrated('c = (mean(A0, A1, A2) - a)/b', [], trials));
    expectNear(rows[0].interval, THRICE, 1e-7);
    expectNear(rows[1].interval, ONCE, 1e-7);
  });

  test('when repeats give half their range', () => {
    for (const text of ['c = (mean(P) - a)/b', 'c = (A - a)/b'])
      expectNear(
        last(calibrated(text, [readings('A', CLOSE)], [column('P', CLOSE)], { spread: 'half-range' }))
          .interval,
        THRICE,
        1e-7,
      );
  });

  test('when the rows are read off as well as their mean', () => {
    const { results } = analyze(
      calibrated(['c = (mean(P) - a)/b', 'each = (P - a)/b'], [], [column('P', CLOSE)]),
    );
    expectNear(results[0].interval, THRICE, 1e-7);
  });

  test('and not at all in a limit of detection', () => {
    const { problems } = analyze(
      calibrated('L = 3 stdev(P)/b', [], [column('P', CLOSE)], { fits: fitOf('y = b x', 'b') }),
    );
    expect(problems.map(({ code }) => code)).toEqual(['few-readings']);
  });
});

test.each(['c = D A/b', 'c = A/b * D', 'c = D (A/b)', 'c = A/(b/D)'])(
  'a factor does not change the scatter given to a reading off a line through the origin, in %s',
  (text) => {
    const through = { fits: fitOf('y = b x', 'b') };
    const plain = last(calibrated('c = A/b', ['A = 0.5'], [], through)).interval;
    for (const factor of [1e-6, 0.5, 4]) {
      const worksheet = calibrated(text, ['A = 0.5', `D = ${factor} mL`], [], through);
      expectNear(last(worksheet).interval, factor * plain, 1e-7);
    }
  },
);

test('where a curve meets its own fit, moved along, nothing is read off', () => {
  const bent = [...YS.slice(0, 4), 0.45, 0.46];
  const { problems, results } = analyze(
    calibrated('y_0 = crossing(y - b*(x - 1), 0, y)', [], [], {
      tables: [{ columns: [column('x', XS), column('y', bent)] }],
      fits: [{ ...fitOf('y = b x', 'b')[0], within: { column: 'x', to: '3' } }],
    }),
  );
  expect([problems, results.length]).toEqual([[], 1]);
});

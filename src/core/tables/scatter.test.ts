/** What the scatter of repeats means for the statistics beside their mean. */
import { describe, expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { column, expectNear, resultOf, tableOf } from '../testing.ts';
import { applyFix } from '../worksheet/fixes.ts';
import { last, run, worksheetOf } from './testing.ts';

const warnings = ({ problems }) =>
  problems.flatMap(({ severity, code }) => (severity === 'note' ? [] : code));
const labels = (text) => ({ name: 'kind', labels: true, values: text.split(',') });
const scaleError = { kind: 'interval', interval: '2%', shared: true };

const X = [1, 2, 4, 3];
const S = Math.sqrt(5 / 3);

describe('a value beside its own mean', () => {
  // Each value's covariance with the mean is u²/n.
  const deviation = (u, s, n) => Math.sqrt(u * u + (s * s) / n - (2 * u * u) / n);
  const x = column('x', X, '1.2');

  test('is correlated with it, in rows, in the sample, in a comparison and in Monte Carlo', () => {
    const equations = [
      'm = mean(x)',
      'd = x - m',
      'back = d + m',
      { text: 'one = x[3]', compare: [{ result: 'm' }] },
    ];
    const [m, d, back, one] = analyze(worksheetOf(equations, [x]), { trials: 50_000 }).results;
    const want = deviation(1.2, S, 4);
    for (const { interval } of [...d.rows, d.sample]) expectNear(interval, want);
    expectNear(one.comparisons[0].allowed, want);
    expectNear((d.sample.monteCarlo.high - d.sample.monteCarlo.low) / 2, want, 0.05);
    expectNear(m.interval, S / 2);
    expectNear(back.rows[0].interval, 1.2);
    expect(d.sample.working[0].note).toMatch(/beside their own mean/);
  });

  test('in a ratio too', () => {
    const [byValue, byMean] = [1 / 2.5, -4 / 2.5 ** 2];
    const variance = (byValue * 1.2) ** 2 + ((byMean * S) / 2) ** 2 + (2 * byValue * byMean * 1.2 ** 2) / 4;
    expectNear(last('r = x/mean(x)', [x]).rows[2].interval, Math.sqrt(variance));
  });

  test('as a trial or a single value too', () => {
    const trials = [1, 2, 3].map((value, k) => column(`t${k}`, [value, 5], '0.9'));
    const { rows } = last('d = t0 - mean(t0, t1, t2)', trials);
    expectNear(rows[0].interval, deviation(0.9, 1, 3));
    expectNear(rows[1].interval, deviation(0.9, 0.9, 3));
    const variables = ['a = 1 ± 0.9', 'b = 2 ± 0.9', 'c = 3 ± 0.9'];
    expectNear(last('d = a - mean(a, b, c)', [], {}, variables).interval, deviation(0.9, 1, 3));
  });

  test('but the rows of another group are not', () => {
    const columns = [labels('b,b,b,b,s'), column('x', [...X, 10], '1.2')];
    const { rows, sample } = last({ text: 'd = x - mean(x[b])', row: '5' }, columns);
    expectNear(rows[0].interval, deviation(1.2, S, 4));
    expectNear(rows[4].interval, Math.hypot(1.2, S / 2));
    expect(sample.contributions.at(-1)).toMatchObject({ scatter: true, sensitivity: -1 });
  });

  test('a blank that every row takes off goes on top of their scatter', () => {
    const columns = [labels('b,s,s,s,s'), column('x', [0, ...X], '1.2')];
    expectNear(last(['d = x - x[1]', 'm = mean(d[s])'], columns).interval, Math.hypot(1.2, S / 2));
  });
});

describe('a standard deviation', () => {
  const x = column('x', X, '', { sources: [scaleError] });
  const DOUBT = 1 / Math.sqrt(6);

  test('has the ± of its few values, and of their scale', () => {
    const report = run(['s = stdev(x)', 'e = sem(x)', 'n = (s/e)^2', 'r = stdev(3 x)/s'], [x]);
    const [s, e, n, r] = report.results;
    expectNear(s.interval, S * Math.hypot(DOUBT, 0.02));
    expectNear(e.interval, s.interval / 2);
    expect([n.interval, r.interval]).toEqual([0, 0]);
    // From scipy.stats.chi2.
    expect(report.problems[0].message).toMatch(/is 1\.29\..*between 0\.57 and 3\.7 times/);
    expect(warnings(report)).toEqual([]);
  });

  test('carries it into a coefficient of variation', () =>
    expectNear(last('c = stdev(x)/mean(x)', [x]).relative, Math.hypot(DOUBT, S / 2 / 2.5)));

  test('has it in each row of trials, by that row’s number', () => {
    const { rows } = last('s = stdev(a, b, c)', [
      column('a', [1, 1]),
      column('b', [2, '']),
      column('c', [3, 2]),
    ]);
    for (const { interval } of rows) expectNear(interval, 0.5);
  });

  test('of values that really differ has only their stated errors', () => {
    const worksheet = worksheetOf('s = stdev(x)', [column('x', X, '0.1')]);
    const [problem] = analyze(worksheet).problems;
    expectNear(
      analyze(applyFix(worksheet, problem, problem.fixes[0])).results[0].interval,
      0.1 / Math.sqrt(3),
    );
  });
});

describe('trials that share an instrument', () => {
  const sources = [{ kind: 'interval', interval: '0.1' }, scaleError];
  const trials = [100, 100.01, 100.02].map((value, k) => column(`t${k}`, [value], '', { sources }));

  test.each(['mean', 'wmean'])('keep its whole error in their %s', (name) => {
    const report = run(`t = ${name}(t0, t1, t2)`, trials);
    expectNear(report.results[0].rows[0].interval, Math.hypot(0.1 / Math.sqrt(3), 0.02 * 100.01));
    expect(warnings(report)).toEqual([]);
  });

  test('lose it in their range', () =>
    expectNear(
      last('r = max(t0, t1, t2) - min(t0, t1, t2)', trials).rows[0].interval,
      0.1 * Math.SQRT2,
      1e-5,
    ));
});

test.each([
  [[25.1, 25.1, 25.2], []],
  [[25.1, 25.1, 25.25], []],
  [[25.13, 25.13, 25.3], []],
  [[0.287, 0.287, 2.87], ['outlier']],
])('%j, where two tie, raises %j, as read and as calculated', (values, codes) => {
  for (const text of ['m = mean(x)', 'm = mean(x/3)'])
    expect(warnings(run(text, [column('x', values, '0.001')]))).toEqual(codes);
});

test.each([
  ['R = mean(V)/mean(I)', [column('I', X), column('V', [10.1, 19.9, 39.9, 30.2])], ['scatter-used-twice']],
  ['R = mean(V)/mean(I)', [column('I', X), column('V', [10.1, 9.9, 10.2, 10])], []],
  ['N_0 = wmean(N)', [column('N', [1, 3, 5, 2, 7], '', { sources: [{ kind: 'count' }] })], ['poor-fit']],
  ['N_0 = wmean(N)', [column('N', [1010, 970, 1025], '', { sources: [{ kind: 'count' }] })], []],
  ['s = sum(a, b)', [column('a', [1, '']), column('b', [1, 2])], ['rows-left-out']],
])('%s warns only where it would mislead (case %#)', (text, columns, codes) =>
  expect(warnings(run(text, columns))).toEqual(codes),
);

test('a median says that it leaves out the scatter, and a weighted mean that its weights are rough', () => {
  expect(run('m = median(x)', [column('x', X, '0.1')]).problems).toMatchObject([{ code: 'read-as' }]);
  expect(run('m = median(x)', [column('x', X, '2')]).problems).toEqual([]);
  const trials = [column('a', [2, 2.2, 3]), column('b', [2.01, 1.5, 2])];
  expect(run('m = wmean(mean(a, b))', trials).problems).toMatchObject([{ code: 'few-readings' }]);
});

test('the first row cancels out of a diff in the worst case too', () =>
  expectNear(
    last('v = diff(x - x[1])', [column('x', X, '0.1')], { method: 'worst-case' }).rows[3].interval,
    0.2,
  ));

describe('in °C', () => {
  const celsius = (name, values, more = {}) => column(name, values, '', { unit: '°C', ...more });

  test('the working has a mean of differences as a difference', () => {
    const [{ mean, unit }] = last('m = mean(b - a)', [celsius('a', [20, 20]), celsius('b', [25, 26])]).means;
    expectNear(mean, 5.5);
    expect(unit).toBe('K');
  });

  test('a calculated ± is the number that is shown', () => {
    const tolerance = { text: 'u = 0.002 T + 0.15', unit: '°C', replies: { 'numbers:°C': 'in °C' } };
    const T = celsius('T', [50], { sources: [{ kind: 'interval', column: 'u' }] });
    expectNear(last([tolerance, 'y = T'], [T]).rows[0].interval, 0.25);
  });
});

test('a fitted parameter is weighed by its whole error, though that is correlated with the other parameters’', () => {
  const fits = [{ model: 'y = a + b x', parameters: [{ name: 'a' }, { name: 'b' }], weights: 'stated' }];
  const table = tableOf(column('x', [1, 2, 3]), column('y', [2, 4, 6], '0.2'));
  // The slope is 2 ± 0.2/√2, so its weight is twice that of c.
  const mean = resultOf('m = wmean(b, c)', ['c = 2.3 ± 0.2'], { ...table, fits });
  expectNear(mean.value, 2.1);
  expectNear(mean.interval, 0.2 / Math.sqrt(3));
});

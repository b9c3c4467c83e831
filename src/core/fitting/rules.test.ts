import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { analyze } from '../analyze.ts';
import { Random } from '../statistics/random.ts';
import { column, expectNear, sheet, tableOf } from '../testing.ts';
import { applyFix } from '../worksheet/fixes.ts';
import { Decomposition } from './least-squares.ts';
import { limitLines } from './limit-lines.ts';

const fit = (model, names, more = {}) => ({
  model,
  parameters: names.split(' ').map((name) => ({ name })),
  ...more,
});
const line = (weights?, more = {}) => fit('y = a + b x', 'a b', { weights, ...more });
const sheetOf = (columns, fits, more = {}, equations = [], variables = []) =>
  sheet(equations, variables, { version: 2, ...tableOf(...columns), fits, ...more });
const reportOf = (...args: Parameters<typeof sheetOf>) => analyze(sheetOf(...args));
const X = column('x', [1, 2, 3, 4, 5, 6]);

describe('counts', () => {
  const counted = (values) => [
    column('t', [...values.keys()]),
    column('N', values, '', { sources: [{ kind: 'count' }] }),
  ];
  const DECAY = counted([412, 331, 255, 196, 171, 130, 98, 88, 71, 55, 52, 41]);
  const decay = (weights?) => [fit('N = A exp(-k t) + B', 'A k B', { weights })];

  test('a decay on a background has SciPy’s likelihood, Fisher information and Pearson’s χ²', () => {
    const { variables, fits, problems } = reportOf(DECAY, decay('counts'));
    [396.970713, 0.252595543, 17.2855767].forEach((value, at) =>
      expectNear(variables[at].value, value, 1e-6),
    );
    [14.59300067, 0.02428401, 10.0654703].forEach((value, at) =>
      expectNear(variables[at].standard, value, 1e-6),
    );
    expectNear(fits[0].reducedChiSquared, 1.79839887573 / 9, 1e-6);
    expect(problems).toEqual([]);
  });

  test('√N weights on high counts are not queried, and a physics course uses the likelihood', () => {
    expect(reportOf(DECAY, decay('stated')).problems).toEqual([]);
    expect(reportOf(DECAY, decay(), { course: 'physics' }).fits[0].weighting).toBe('counts');
  });

  test('a tail of zeros, where least squares goes negative, keeps the total count', () => {
    const values = [40, 24, 11, 7, 1, 2, 0, 0, 1, 0, 0, 0];
    const { fits } = reportOf(counted(values), decay('counts'));
    expect(Math.abs(fits[0].residuals.reduce((sum, miss) => sum + miss))).toBeLessThan(1e-3);
  });

  test('a count less its background is refused', () =>
    expect(
      reportOf(DECAY, [fit('N - 20 = A exp(-k t)', 'A k', { weights: 'counts' })]).problems,
    ).toMatchObject([{ code: 'fit-failed' }]));
});

describe('steepest and shallowest lines', () => {
  test('are the extremes of the lines through pairs of corners that cross every box', () => {
    const part = (most) => fc.integer({ min: 0, max: 100 }).map((percent) => (most * percent) / 100);
    const noise = fc.array(fc.record({ y: part(1), dx: part(0.4), dy: part(1) }), {
      minLength: 2,
      maxLength: 6,
    });
    fc.assert(
      fc.property(noise, fc.constantFrom(-2, -0.1, 0, 0.1, 2), (parts, trend) => {
        const boxes = parts.map((box, x) => ({ ...box, x, y: box.y + trend * x }));
        const corners = boxes.flatMap(({ x, y, dx, dy }) =>
          [-dx, dx].flatMap((i) => [-dy, dy].map((j) => [x + i, y + j])),
        );
        const crosses = ([x0, y0], slope) =>
          boxes.every(
            ({ x, y, dx, dy }) => Math.abs(y - y0 - slope * (x - x0)) <= dy + Math.abs(slope) * dx + 1e-13,
          );
        const slopes = corners.flatMap((p) =>
          corners
            .map((q) => (q[1] - p[1]) / (q[0] - p[0]))
            .filter((slope) => Number.isFinite(slope) && crosses(p, slope)),
        );
        const found = limitLines(boxes);
        expect(Boolean(found)).toBe(slopes.length > 0);
        const ends = [Math.max(...slopes), Math.min(...slopes)];
        found?.forEach(({ slope }, at) => expect(slope).toBeCloseTo(ends[at], 9));
      }),
    );
  });

  test.each([
    ['y = b x', 'b', 0.3 / 6],
    ['y = x/b', 'b', (6 / 11.7 - 6 / 12.3) / 2],
    ['y = b (x - c)', 'b c', 0.6 / 5],
  ])('serve %s', (model, names, interval) => {
    const y = column('y', [2, 4, 6, 8, 10, 12], '0.3');
    expectNear(
      reportOf([X, y], [fit(model, names, { weights: 'max-min' })]).variables[0].interval,
      interval,
      1e-8,
    );
  });

  test('name a point that is in the way, and fall back on the end boxes', () => {
    const { problems, fits, variables } = reportOf(
      [X, column('y', [12, 10, 9.5, 6, 4, 2], '0.3')],
      [line('max-min')],
    );
    expect(problems).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('Row 3 lies') },
      { severity: 'note', code: 'outlier' },
    ]);
    expectNear(fits[0].limits.steepest.slope, -10.6 / 5);
    expectNear(variables[1].interval, 0.12);
  });
});

test('the worst case of a prediction is Σ|c|w over the rows, in its interval, extremes and band', () => {
  const y = column('y', [2, 4.1, 6, 7.9, 10, 12], '0.3');
  const { results, fits } = reportOf([X, y], [line('stated')], { method: 'worst-case' }, ['p = a + 6 b']);
  const worst = [1, 2, 3, 4, 5, 6].reduce(
    (sum, x) => sum + 0.3 * Math.abs(1 / 6 + (2.5 * (x - 3.5)) / 17.5),
    0,
  );
  const [{ interval, extremes, value, folded }] = results;
  for (const got of [
    interval,
    extremes.high - value,
    fits[0].curve.at(-1).interval,
    folded.sums[0].terms[0].effect,
  ])
    expectNear(got, worst);
  expect(fits[0].band).toBe('worst-case');
});

describe('a verdict', () => {
  // These misses are orthogonal to every line, so χ² at 1σ is 4/u².
  const scattered = (chiSquared) => [X, column('y', [2, 1, 3, 4, 4, 7], String(Math.sqrt(4 / chiSquared)))];

  test.each([
    [6.1, '1σ', 'consistent'],
    [12, '1σ', 'too-large'],
    [0.3, '1σ', 'too-small'],
    [4, '20:1', 'one-sigma'],
    [40, '20:1', 'too-large'],
  ])('on χ² = %d at 1σ, in a worksheet at %s, is %s', (chiSquared, odds, verdict) =>
    expect(reportOf(scattered(chiSquared), [line('stated')], { odds }).fits[0].verdict).toBe(verdict),
  );

  test('that 1σ errors were taken at 20 to 1 offers the change', () => {
    const worksheet = sheetOf(scattered(4), [line('stated')]);
    const [problem] = analyze(worksheet).problems;
    const mended = analyze(applyFix(worksheet, problem, problem.fixes[0]));
    expectNear(mended.fits[0].reducedChiSquared, 1);
    expect([mended.problems, mended.odds.label]).toEqual([[], '20 to 1']);
  });
});

describe('part of a table', () => {
  const KNEE = [
    column('x', [1, 2, 3, 4, 5, 6, 7, 8], '', { unit: 'mL' }),
    column('y', [9, 7.1, 4.9, 3, 3, 4.1, 4.9, 6]),
  ];
  const BRANCHES = [
    line('none', { within: { column: 'x', to: '4' } }),
    fit('y = c + d x', 'c d', { within: { column: 'x', from: '5' } }),
  ];

  test('two fits offer their crossing, which is then a result with both as causes', () => {
    const [{ x, equation }] = reportOf(KNEE, BRANCHES).fits[0].crossings;
    const { results, fits, problems } = reportOf(KNEE, BRANCHES, {}, [equation]);
    expectNear(x, (11.05 + 1.87) / (0.98 + 2.02));
    expectNear(results[0].value, x);
    expect(results[0].folded.causes.map(({ name }) => name)).toEqual([
      'the fitted line (a, b)',
      'the fitted line (c, d)',
    ]);
    expect(fits.map(({ marks, within }) => [marks[0].kind, within])).toEqual([
      ['crossing', 'x up to 4 mL'],
      ['crossing', 'x from 5 mL'],
    ]);
    expect(problems).toEqual([]);
  });

  test('is chosen by a label, and by a column that is calculated later', () => {
    const who = { name: 'who', labels: true, values: [...'pppppqqp'] };
    const more = { group: { column: 'who', is: 'p' }, within: { column: 'z', from: '4 mL' } };
    const { fits, problems } = reportOf([...KNEE, who], [line('none', more)], {}, ['k = b', 'z = 2 x']);
    expect([fits[0].rows, problems]).toEqual([[1, 2, 3, 4, 7], []]);
  });
});

const bell = (x, centre, width) => Math.exp(-(((x - centre) / width) ** 2));

test.each([
  ['apart', 70, 180, 1],
  ['side by side', 107, 153, 1],
  ['blended', 112, 147, 1],
  ['blended, on another scale', 112, 147, 1e-3],
])(
  'two peaks on a falling background, %s, need no starting values',
  (_, first, second, scale) => {
    const random = new Random(first);
    const xs = Array.from({ length: 250 }, (__, row) => row + 1);
    const ys = xs.map(
      (x) =>
        99 * Math.exp(-0.011 * x) +
        100 * bell(x, first, 23) +
        73 * bell(x, second, 19) +
        2.5 * random.normal(),
    );
    const { variables, problems } = reportOf(
      [
        column(
          'x',
          xs.map((x) => x * scale),
        ),
        column('y', ys),
      ],
      [fit('y = a exp(-k x) + b exp(-(x - c)^2/w^2) + d exp(-(x - f)^2/v^2)', 'a k b c w d f v')],
    );
    [99, 0.011 / scale, 100, first * scale, 23 * scale, 73, second * scale, 19 * scale].forEach((value, at) =>
      expect(Math.abs(variables[at].value - value)).toBeLessThan(4 * variables[at].standard),
    );
    expect(problems).toEqual([]);
  },
  60_000,
);

test('an edit that touches neither data nor model does not refit, and any other does', () => {
  const edited = (z, y, k = '2 ± 0.1') =>
    reportOf(
      [X, column('y', [2.2, 3.1, 3.4, 4, 4.4, y])],
      [fit('y = a k x^b', 'a b')],
      {},
      ['p = a z'],
      [`z = ${z}`, `k = ${k}`],
    );
  const step = vi.spyOn(Decomposition.prototype, 'step');
  const searches = (...args: Parameters<typeof edited>) => {
    step.mockClear();
    edited(...args);
    return step.mock.calls.length > 0;
  };
  const first = edited(1, 4.9);
  expect([searches(2, 4.9), searches(2, 5), searches(2, 4.9, '3 ± 0.1')]).toEqual([false, true, true]);
  expect(edited(1, 4.9)).toEqual(first);
  expect(edited(1, 4.9, '2 ± 0.2').results[0].interval).toBeGreaterThan(first.results[0].interval);
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { Random } from '../statistics/random.ts';
import { column, expectNear, sheet, tableOf } from '../testing.ts';

const fitOf = (model, names, table, more = {}, equations = []) =>
  analyze(
    sheet(equations, more.variables, {
      odds: '1σ',
      ...table,
      fits: [{ model, parameters: names.map((name) => ({ name })), weights: more.weights }],
    }),
  );

function expectParameters(report, values, standards, tolerance) {
  expect(report.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  report.variables.forEach(({ value, standard }, index) => {
    expectNear(value, values[index], tolerance);
    expectNear(standard, standards[index], tolerance);
  });
}

// The reference values are from SciPy's curve_fit and odr, and NumPy's polyfit.
describe('fits', () => {
  const X = [1, 2, 3, 4, 5, 6];
  const Y = [2.1, 5.5, 10.6, 15.7, 22.6, 29.2];

  test('a cooling curve finds its own start, and its units', () => {
    const table = tableOf(
      column('t', [0, 1, 2, 3, 5, 8, 12, 20], '', { unit: 'min' }),
      column('T', [85.1, 76.2, 68.4, 62.3, 51.6, 41.0, 32.1, 24.2], '', { unit: '°C' }),
    );
    const report = fitOf('T = A*exp(-k*t) + C', ['A', 'k', 'C'], table);
    expectParameters(
      report,
      [64.04737197, 0.146029895, 20.87805448],
      [0.28770475, 0.00176771965, 0.30000345],
      1e-6,
    );
    expect(report.variables.map(({ unit }) => unit)).toEqual(['Δ°C', 'min⁻¹', '°C']);
    expect(report.problems).toEqual([]);
  });

  test('a power law with errors in both coordinates', () => {
    const report = fitOf(
      'y = A*x^n',
      ['A', 'n'],
      tableOf(column('x', X, '0.05', { unit: 'cm' }), column('y', Y, '0.3', { unit: 'g' })),
      { weights: 'stated' },
    );
    expectParameters(report, [2.00903759, 1.49597293], [0.12526274, 0.03884021], 1e-5);
    expectNear(report.fits[0].chiSquared, 1.45462438546, 1e-8);
  });

  test('a line against °C in format 1 asks where its intercept is', () => {
    const { problems } = fitOf('R = a + b*T', ['a', 'b'], {
      version: 1,
      ...tableOf(column('T', X, '', { unit: '°C' }), column('R', Y)),
    });
    expect(problems).toMatchObject([{ severity: 'warning', code: 'absolute-temperature', question: true }]);
  });

  test('a weighted line', () => {
    const report = fitOf('y = b*x + a', ['b', 'a'], tableOf(column('x', X), column('y', Y, '5%')), {
      weights: 'stated',
    });
    expectParameters(
      report,
      [4.575322036169524, -2.605430429906148],
      [0.1315420164501932, 0.19319963399365916],
      1e-10,
    );
  });

  test('a prediction far from the origin keeps its digits, and equals the band', () => {
    const predict = (origin) =>
      fitOf(
        'y = a + b*x + c*x^2',
        ['a', 'b', 'c'],
        tableOf(
          column(
            'x',
            X.map((x) => x + origin),
          ),
          column('y', Y),
        ),
        {},
        [`p = a + b*${origin + 6} + c*${origin + 6}^2`],
      );
    const [near, far] = [predict(0), predict(20_000)];
    expectNear(far.results[0].interval, near.results[0].interval, 1e-5);
    expectNear(near.fits[0].curve.at(-1).interval, near.results[0].interval);
  });

  test('a measured variable in the model is a shared error', () => {
    const report = fitOf(
      'y = k*m*x',
      ['k'],
      tableOf(
        column('x', X),
        column(
          'y',
          X.map((x) => 6 * x),
        ),
      ),
      { variables: ['m = 2 ± 0.02'] },
    );
    expectNear(report.variables[1].standard, 0.03, 1e-7);
  });

  test('an exponential in calendar years, and a peak, need no starting values', () => {
    const years = [2000, 2004, 2008, 2012, 2016, 2020];
    const growth = fitOf(
      'y = A*exp(k*x)',
      ['A', 'k'],
      tableOf(
        column('x', years),
        column(
          'y',
          years.map((x, i) => Math.exp(0.07 * (x - 2000)) * (1 + 1e-6 * (-1) ** i)),
        ),
      ),
    );
    expectNear(growth.variables[1].value, 0.07, 1e-4);
    const xs = Array.from({ length: 30 }, (_, i) => 400 + 4 * i);
    const peak = fitOf(
      'y = A*exp(-(x - m)^2/w^2)',
      ['A', 'm', 'w'],
      tableOf(
        column('x', xs),
        column(
          'y',
          xs.map((x, i) => 3 * Math.exp(-(((x - 451) / 9) ** 2)) + 1e-5 * (-1) ** i),
        ),
      ),
    );
    expectNear(peak.variables[1].value, 451, 1e-6);
  });

  test.each([
    ['y = a + b*x', ['a', 'b'], tableOf(column('x', [1, 2]), column('y', [1, 3])), {}, /at least 3 rows/],
    [
      'y = a + b*x',
      ['a', 'b'],
      tableOf(column('x', [1, 1, 1]), column('y', [1, 3, 2])),
      {},
      /cannot tell a and b apart/,
    ],
    [
      'y = a*x',
      ['a'],
      tableOf(column('x', X), column('y', Y)),
      { weights: 'stated' },
      /needs an uncertainty/,
    ],
    ['y = a*x', ['a', 'b'], tableOf(column('x', X), column('y', Y)), {}, /does not use b/],
  ])('%s fails with its reason (%#)', (model, names, table, more, message) => {
    expect(fitOf(model, names, table, more).problems).toMatchObject([
      { code: 'fit-failed', message: expect.stringMatching(message) },
    ]);
  });
});

/** Evenly spaced points with a scatter of 0.03 in y, and `xError` in x. */
function measured(curve, count, range, seed, xError = 0) {
  const random = new Random(seed);
  const xs = Array.from({ length: count }, (_, row) => (range * (row + 1)) / count);
  const ys = xs.map((x) => curve(x + xError * random.normal()) + 0.03 * random.normal());
  return tableOf(column('x', xs, xError ? String(xError) : ''), column('y', ys, '0.03'));
}

describe('with no starting values, a fit finds b in', () => {
  // Each curve takes a position from 0 to 1, and `size` from 0.2 to 0.8. Then comes b for a range of 1.
  test.each([
    ['y = a sin(b x + c) + d', (size) => [(x) => 2 * Math.sin(60 * size * x + 5 * size) + 1, 60 * size], -1],
    [
      'y = a exp(-d x) cos(2π x/b + c)',
      (size) => [(x) => 2 * Math.exp(-2 * x) * Math.cos((10 * Math.PI * x) / size + 1), size / 5],
      1,
    ],
    [
      'y = a exp(-(x - b)^2/(2 c^2)) + d',
      (size) => [(x) => 3 - Math.exp(-(((x - size) / 0.03) ** 2)), size],
      1,
    ],
    ['y = a/(1 + exp((b - x)/c)) + d', (size) => [(x) => 2 / (1 + Math.exp((size - x) / 0.03)), size], 1],
  ])(
    '%s',
    (model, make, power) => {
      const sizes = fc.integer({ min: 20, max: 80 }).map((percent) => percent / 100);
      fc.assert(
        fc.property(sizes, fc.constantFrom(1e-3, 1, 500), fc.nat(1000), (size, range, seed) => {
          const [curve, b] = make(size);
          const table = measured((x) => curve(x / range), 60, range, seed);
          const { variables, problems } = fitOf(model, ['a', 'b', 'c', 'd'], table);
          // One honest fit in twenty has a point that fails at 95 %.
          expect(problems.filter(({ code }) => code !== 'outlier')).toEqual([]);
          expectNear(Math.abs(variables[1].value), b * range ** power, 0.03);
        }),
        // In the example, ω tried as a period is an alias that fits as well as the true wave.
        { numRuns: fc.readConfigureGlobal().numRuns / 50, examples: [[0.76, 500, 0]] },
      );
    },
    600_000,
  );

  test('a long table, from a sample of it', () => {
    const table = measured((x) => Math.sin(400 * x), 20_000, 1, 1);
    const { variables, fits } = fitOf('y = a sin(b x)', ['a', 'b'], table);
    expectNear(variables[1].value, 400, 1e-5);
    expect(fits[0].n).toBe(20_000);
  });
});

test('orthogonal distance settles where points lie beyond sharp crests', () => {
  for (let seed = 1; seed <= 12; seed++) {
    const table = measured((x) => 2 * Math.exp(-0.3 * x) * Math.cos(12.6 * x), 120, 8, seed, 0.012);
    const { variables, fits } = fitOf('y = a exp(-b x) cos(c x)', ['a', 'b', 'c'], table, {
      weights: 'stated',
    });
    expectNear(variables[2].value, 12.6, 2e-3);
    expectNear(fits[0].chiSquared, 117, 0.45);
  }
});

describe('a fit that settled is queried when', () => {
  const wave = measured((x) => 2 * Math.sin(7.3 * x), 41, 5, 1);
  const codes = ({ problems }) => problems.map(({ code }) => code);

  test('typed starting values lead to a false minimum', () => {
    const parameters = [
      { name: 'a', start: '1' },
      { name: 'b', start: '9' },
    ];
    const report = analyze(sheet([], [], { ...wave, fits: [{ model: 'y = a sin(b x)', parameters }] }));
    expect(codes(report)).toEqual(['poor-fit']);
  });

  test('χ² is far too large, though equal weights allow for the misses', () => {
    expect(codes(fitOf('y = a + b x', ['a', 'b'], wave, { weights: 'stated' }))).toEqual(['poor-fit']);
    expect(codes(fitOf('y = a + b x', ['a', 'b'], wave))).toEqual([]);
  });

  test('its rows also enter through their mean', () =>
    expect(codes(fitOf('y - mean(y) = a + b x', ['a', 'b'], wave))).toEqual([
      'read-as',
      'scatter-used-twice',
    ]));
});

test.each([
  ['y = b k x', 'z = b k', (k) => 6 / k],
  ['y = b x/k^2', 'z = b/k^2', (k) => 6 * k * k],
])('a large shared error bends the slope of %s, and still cancels', (model, undone, slopeAt) => {
  const table = tableOf(column('x', [1, 2, 3]), column('y', [6, 12, 18], '1e-6'));
  const fits = [{ model, parameters: [{ name: 'b' }], weights: 'stated' }];
  const { results, problems } = analyze(
    sheet(['s = b', undone], ['k = 2 ± 0.4'], { odds: '2σ', ...table, fits }),
    { trials: 200_000 },
  );
  const ends = [slopeAt(1.6), slopeAt(2.4)].toSorted((a, b) => a - b);
  expectNear(results[0].extremes.low, ends[0], 1e-5);
  expectNear(results[0].monteCarlo.high, ends[1], 5e-3);
  expectNear(results[1].monteCarlo.low, 6, 1e-5);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
});

test.each([
  ['°', 'mV', 'mV/°'],
  ['rpm', 'V', 'V/rpm'],
  ['N', '°', '°/N'],
  ['%', 'g', 'g/%'],
])('a slope against %s of %s is in %s, as on its graph', (x, y, unit) => {
  const table = tableOf(
    column('x', [10, 20, 30], '', { unit: x }),
    column('y', [20, 40.1, 60], '', { unit: y }),
  );
  const [, slope] = fitOf('y = a + b x', ['a', 'b'], table).variables;
  expect(slope.unit).toBe(unit);
  expectNear(slope.value, 2);
});

test('a power law fitted in cm is not used in m in silence', () => {
  const table = tableOf(column('x', [1, 4, 9, 16], '', { unit: 'cm' }), column('y', [2, 4.001, 6, 8]));
  const warnings = (value) =>
    fitOf('y = a x^b', ['a', 'b'], table, { variables: [`q = ${value}`] }, ['p = a q^b'])
      .problems.filter(({ severity }) => severity === 'warning')
      .map(({ code }) => code);
  expect([warnings('0.5 m'), warnings('50 cm')]).toEqual([['log-of-unit'], []]);
});

test('a gas thermometer’s line extrapolates to absolute zero in °C', () => {
  const table = tableOf(
    column('T', [0, 50, 100], '', { unit: '°C' }),
    column('p', [100, 120.1, 140], '', { unit: 'kPa' }),
  );
  expectNear(
    fitOf('p = a + b T', ['a', 'b'], table, {}, ['T_0 = -a/b -> °C']).results[0].value,
    -250.083,
    1e-5,
  );
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { codesOf, column, expectNear, resultOf, sheet, smoothExpression, tableOf } from '../testing.ts';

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

describe('rows', () => {
  test('a row is what the same numbers give as single variables, by every method', () => {
    const methods = fc.constantFrom('constant-odds', 'worst-case', 'gum', 'bias-precision');
    const sources = [
      { kind: 'summary', sd: '0.02', n: '4' },
      { kind: 'interval', interval: '1%', shared: true },
    ];
    fc.assert(
      fc.property(smoothExpression, methods, (text, method) => {
        const single = resultOf(
          `y = ${text} + a`,
          [{ name: 'a', value: '1.3', sources }, 'b = 0.9 ± 0.01', 'c = 2 ± 0.03'],
          { method },
        );
        const table = tableOf(column('a', [0.7, 1.3], '', { sources }), column('b', [1.1, 0.9], '0.01'));
        const { rows, sample } = resultOf({ text: `y = ${text} + a`, row: '2' }, ['c = 2 ± 0.03'], {
          method,
          ...table,
        });
        for (const { interval } of [rows[1], sample]) expectNear(interval, single.interval, 1e-8);
      }),
    );
  });

  test('a row that depends on its own mean counts each cell once', () => {
    const { rows, sample } = resultOf('d = x - mean(x)', [], tableOf(column('x', [1, 2, 3, 6], '0.1')));
    for (const { interval } of [rows[3], sample]) expectNear(interval, 0.1 * Math.sqrt(3 / 4));
    expectNear(
      resultOf('d = x - mean(x)', [], { method: 'worst-case', ...tableOf(column('x', [1, 2, 3, 6], '0.1')) })
        .rows[0].interval,
      0.15,
    );
  });

  test('rows can be looked up in another table', () => {
    const tables = [
      { columns: [column('v', [0.5, 1.5, 7], '0.01')] },
      { columns: [column('x', [2, 1, 0]), column('y', [30, 10, 0], '1')] },
    ];
    const { results, problems } = analyze(sheet('T = interp(v, x, y)', [], { tables }));
    expect(results[0].rows.map(({ value }) => value)).toEqual([5, 20, null]);
    expectNear(results[0].rows[1].interval, Math.hypot(0.2, 0.5, 0.5));
    expect(problems).toMatchObject([{ code: 'domain', message: expect.stringContaining('row 3') }]);
    expect(codesOf('z = v + x', [], { tables })).toEqual(['domain']);
  });

  test('trapz responds to errors in x', () => {
    expectNear(
      resultOf('S = trapz(y, x)', [], tableOf(column('x', [0, 1, 3], '0.1'), column('y', [2, 4, 8])))
        .interval,
      0.1 * Math.hypot(3, 3, 6),
    );
  });

  test('a bad cell spoils its row, and a mean says that it left the row out', () => {
    const { results, problems } = analyze(
      sheet(['y = 2 x', 'm = mean(y)'], [], tableOf(column('x', [1, 'oops', 3], '0.1'))),
    );
    expect(results[0].rows[1]).toEqual({ value: null, interval: null });
    expect(results[1]).toMatchObject({ value: 4, scatter: { n: 2 } });
    expect(problems).toMatchObject([
      { code: 'bad-number', field: 'tables.0.columns.0.values.1' },
      { code: 'rows-left-out' },
    ]);
  });

  test('rows are flagged above the threshold, and at a zero slope', () => {
    const report = analyze(
      sheet('y = x^2', [], { tables: [{ columns: [column('x', [10, 1, 0], '0.1')], flagAbove: '5 %' }] }),
    );
    expect(report.results[0].flagged).toEqual([1]);
    expect(report.problems).toMatchObject([
      { code: 'zero-slope', message: expect.stringContaining('row 3') },
    ]);
  });

  test('an implicit equation is solved in every row of a long table', () => {
    const { rows } = resultOf(
      'y^3 + y = x',
      [],
      tableOf(
        column(
          'x',
          Array.from({ length: 2000 }, (_, row) => (row % 7) * row + 1),
          '0.1',
        ),
      ),
    );
    for (const row of [0, 6, 7, 1999])
      expectNear(rows[row].value ** 3 + rows[row].value, (row % 7) * row + 1);
  });

  test('Monte Carlo draws a shared error once for all rows', () => {
    const sources = [
      { kind: 'interval', interval: '0.1', shared: true },
      { kind: 'interval', interval: '0.2' },
    ];
    const [{ monteCarlo }] = analyze(
      sheet('m = mean(x)', [], { odds: '1σ', ...tableOf(column('x', [1, 2, 3, 4], '', { sources })) }),
      { trials: 100_000 },
    ).results;
    expectNear(monteCarlo.standard, Math.hypot(0.1, 0.1), 0.01);
  });
});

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

  test('a line against °C warns that its intercept is at absolute zero', () => {
    const { problems } = fitOf(
      'R = a + b*T',
      ['a', 'b'],
      tableOf(column('T', X, '', { unit: '°C' }), column('R', Y)),
    );
    expect(problems).toMatchObject([
      { severity: 'warning', code: 'absolute-temperature', fixes: [{ text: 'Δ°C' }] },
    ]);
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

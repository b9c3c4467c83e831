import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { codesOf, column, expectNear, resultOf, sheet, smoothExpression, tableOf } from '../testing.ts';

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

  test('the largest cause is named for each row, where it is not always the same', () => {
    const leadersWith = (values) =>
      resultOf('y = k x', ['k = 100 ± 2'], tableOf(column('x', values, '1'))).leaders;
    expect(leadersWith([10, 200, '', 40])).toEqual([
      { id: 'x', name: 'x', rows: [0, 3] },
      { id: 'k', name: 'k', rows: [1] },
    ]);
    expect(leadersWith([10, 20])).toBeUndefined();
  });

  test('a row that depends on its own mean counts each cell once', () => {
    const { rows, sample } = resultOf(
      { text: 'd = x - mean(x)', replies: { mean: 'differ' } },
      [],
      tableOf(column('x', [1, 2, 3, 6], '0.1')),
    );
    for (const { interval } of [rows[3], sample]) expectNear(interval, 0.1 * Math.sqrt(3 / 4));
    expectNear(
      resultOf({ text: 'd = x - mean(x)', replies: { mean: 'differ' } }, [], {
        method: 'worst-case',
        ...tableOf(column('x', [1, 2, 3, 6], '0.1')),
      }).rows[0].interval,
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

  test('a look-up on a row takes the mean of the two slopes, and says so at a sharp bend', () => {
    const lookUp = (ys) => [
      'p = interp(q, x, y)',
      ['q = 2 ± 0.1'],
      tableOf(column('x', [1, 2, 3]), column('y', ys)),
    ];
    expectNear(resultOf(...lookUp([1, 4, 4])).interval, 0.15);
    expect([codesOf(...lookUp([1, 4, 4])), codesOf(...lookUp([1, 4, 7.5]))]).toEqual([['corner'], []]);
  });

  test('trapz says when its rows are out of order', () =>
    expect(codesOf('S = trapz(y, x)', [], tableOf(column('x', [1, 3, 2]), column('y', [1, 9, 4])))).toEqual([
      'read-as',
    ]));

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
      { code: 'read-as', question: true },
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
      sheet({ text: 'm = mean(x)', replies: { mean: 'differ' } }, [], {
        odds: '1σ',
        ...tableOf(column('x', [1, 2, 3, 4], '', { sources })),
      }),
      { trials: 100_000 },
    ).results;
    expectNear(monteCarlo.standard, Math.hypot(0.1, 0.1), 0.01);
  });
});

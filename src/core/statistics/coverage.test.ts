/** Many simulated experiments, to see that intervals hold their odds and that tests cry wolf as often as they say. */
import { describe, expect, test } from 'vitest';
import { buildModel } from '../build.ts';
import { asReported } from '../model/beside-mean.ts';
import { testDifference, testPairs } from '../planning/difference.ts';
import { budgetOf, headline } from '../propagation/budget.ts';
import { column, sheet, tableOf } from '../testing.ts';
import { Random } from './random.ts';
import { outlierTest } from './tests.ts';

const EXPERIMENTS = import.meta.env.MODE === 'long' ? 20_000 : 500;

/** How often each finding holds, over seeded experiments. `draw` gives n normal values. */
function ratesOf(n, experiment, count = EXPERIMENTS) {
  const random = new Random(1953 + n);
  const draw = (mean, sd) => Array.from({ length: n }, () => mean + sd * random.normal());
  const rates = {};
  for (let done = 0; done < count; done++) {
    for (const [name, holds] of Object.entries(experiment(draw, random)))
      rates[name] = (rates[name] ?? 0) + Number(holds) / count;
  }
  return rates;
}

/** Three standard errors of a rate near 5 % or 95 %. */
const slack = (count = EXPERIMENTS) => 3 * Math.sqrt((0.05 * 0.95) / count);

/** Welch's test is approximate. These are SciPy's rates over 10⁶ experiments, with one spread twice the other. */
const WELCH_RATES = { 3: 0.043, 5: 0.049, 10: 0.05 };

function modelOf(equations, columns, rest = {}) {
  const model = buildModel(
    { ...sheet(equations, [], tableOf(...columns)), version: 2, odds: '95%', ...rest },
    [],
  );
  const covers = (name, truth) => {
    const { slot } = model.quantities.get(name);
    return Math.abs(slot.value[0] - truth) <= headline(model, budgetOf(model, slot));
  };
  return { model, covers };
}

describe.each([3, 5, 10])('with %i repeats', (n) => {
  test('the interval of a mean holds at least its odds, and the t-tests are wrong one time in 20', () => {
    const rates = ratesOf(n, (draw) => {
      const x = draw(10, 1);
      const after = draw(0, 0.3).map((change, row) => x[row] + change);
      const { model, covers } = modelOf(
        ['X = mean(x)', 'Y = mean(y)', 'A = mean(after)', 'U = mean(understated)', 'S = mean(stated)'],
        [
          column('x', x),
          column('y', draw(10, 2)),
          column('after', after),
          column('understated', x, '0.5'),
          column('stated', x, '1.96'),
        ],
      );
      const [X, Y, A] = ['X', 'Y', 'A'].map((name) => model.quantities.get(name));
      return {
        bare: covers('X', 10),
        understated: covers('U', 10),
        stated: covers('S', 10),
        known: testDifference(model, X.slot, { value: 10, standard: 0 }).pValue < 0.05,
        welch: testDifference(model, X.slot, Y.slot).pValue < 0.05,
        paired: testPairs(model, X, A).pValue < 0.05,
      };
    });
    for (const name of ['bare', 'understated', 'stated'])
      expect(rates[name], name).toBeGreaterThan(0.95 - slack());
    expect(rates.bare).toBeLessThan(0.95 + slack());
    for (const name of ['known', 'paired']) expect(Math.abs(rates[name] - 0.05), name).toBeLessThan(slack());
    expect(Math.abs(rates.welch - WELCH_RATES[n])).toBeLessThan(slack());
  }, 300_000);

  test('so does that of a value less its own mean, and not by much', () => {
    const rates = ratesOf(n, (draw) => {
      const { model } = modelOf(['d = x[1] - mean(x)'], [column('x', draw(10, 1), '1')], { odds: '1σ' });
      const slot = asReported(model, model.quantities.get('d').slot);
      return { covers: Math.abs(slot.value[0]) <= headline(model, budgetOf(model, slot)) };
    });
    expect(rates.covers).toBeGreaterThan(0.683 - 2.2 * slack());
    // Scatter counts only where it exceeds the stated ±, which errs on the safe side.
    expect(rates.covers).toBeLessThan(0.683 + Math.max(0.03, 2.2 * slack()));
  }, 300_000);

  test('so does that of an unknown read off a calibration line', () => {
    const count = EXPERIMENTS / 2;
    const fits = [{ model: 'A = a + b c', parameters: [{ name: 'a' }, { name: 'b' }], weights: 'none' }];
    const standards = [0, 1, 2, 3, 4, 5];
    const rates = ratesOf(
      n,
      (draw, random) => {
        const line = tableOf(
          column('c', standards),
          column(
            'A',
            standards.map((c) => 0.14 * c + 0.005 * random.normal()),
          ),
        );
        const tables = [...line.tables, ...tableOf(column('A_x', draw(0.14 * 3.5, 0.005))).tables];
        const { covers } = modelOf(['c_x = (mean(A_x) - a)/b'], [], { tables, fits });
        return { readOff: covers('c_x', 3.5) };
      },
      count,
    );
    expect(rates.readOff).toBeGreaterThan(0.95 - slack(count));
  }, 300_000);

  test('Grubbs’s test and the Q test each find a false outlier one time in 20', () => {
    const count = 200_000;
    const rates = ratesOf(
      n,
      (draw) => {
        const values = draw(10, 1);
        const { isOutlier, dixon } = outlierTest(values, [...values.keys()]);
        return { grubbs: isOutlier, dixon: dixon.statistic > dixon.critical };
      },
      count,
    );
    for (const rate of Object.values(rates)) expect(Math.abs(rate - 0.05)).toBeLessThan(slack(count));
  }, 300_000);
});

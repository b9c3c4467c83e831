import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../analyze.ts';
import { buildModel } from '../../build.ts';
import { COLUMN_FUNCTIONS } from '../../expression/columns.ts';
import { budgetOf, headline } from '../../propagation/budget.ts';
import { Random } from '../../statistics/random.ts';
import { column, expectNear, sheet, tableOf } from '../../testing.ts';
import { applyFix } from '../../worksheet/fixes.ts';

const T = [0, 0.1, 0.3, 0.4, 0.7, 0.8, 1];
const X = [0, 0.06, 0.43, 0.8, 2.41, 3.12, 4.92];
const data = (equations, more = {}, x = X, t = T) =>
  sheet(equations, [], { odds: '1σ', ...tableOf(column('t', t, '0.002'), column('x', x, '0.01')), ...more });
const last = (worksheet) => analyze(worksheet).results.at(-1);
const said = (worksheet) => analyze(worksheet).problems.filter(({ severity }) => severity !== 'note');

describe('errors are carried with the correlations that a function creates', () => {
  // The answer is from moving each cell in turn, which needs none of the program's slopes.
  test.each([
    'deriv(x, t)',
    'deriv(x, t, 5)',
    'deriv(deriv(x, t), t)',
    'smooth(x t, 3) - x',
    'cumsum(x)/sum(x)',
    'cumtrapz(x - x[2], t)',
    'cumtrapz(cumtrapz(x, t), t)',
    'cumtrapz(deriv(x, t), t) - x',
    'diff(cumsum(x))',
    'cumsum(x) cumsum(t)',
    'if(t > 0.35, x, 2 t) + mod(x + 0.2, 1.5)',
    'x crossing(x, 1, t) + rms(x)',
  ])('%s', (formula) => {
    const rowsAt = (x, t) => last(data(`y = ${formula}`, {}, x, t)).rows;
    const rows = rowsAt(X, T);
    const moves = X.flatMap((_, at) => [
      [0.01, rowsAt(X.with(at, X[at] + 1e-7), T)],
      [0.002, rowsAt(X, T.with(at, T[at] + 1e-7))],
    ]);
    const worst = last(data(`y = ${formula}`, { method: 'worst-case' })).rows;
    rows.forEach(({ value, interval }, row) => {
      if (value === null) return;
      const effects = moves.map(([size, moved]) => (size * (moved[row].value - value)) / 1e-7);
      expect(interval).toBeCloseTo(Math.hypot(...effects), 5);
      expect(worst[row].interval).toBeCloseTo(
        effects.reduce((sum, effect) => sum + Math.abs(effect), 0),
        5,
      );
    });
  });

  test('in Monte Carlo too', () => {
    const { interval, monteCarlo } = analyze(data(['A = cumtrapz(smooth(x, 3), t)', 'y = A[5] - A[3]']), {
      trials: 40_000,
    }).results[1];
    expectNear(monteCarlo.standard, interval, 0.02);
  });

  test('a parabola’s slope is exact between the ends, however uneven its rows', () =>
    fc.assert(
      fc.property(fc.uniqueArray(fc.integer({ min: -50, max: 50 }), { minLength: 3, maxLength: 9 }), (t) => {
        const sorted = t.toSorted((a, b) => a - b);
        const { rows } = last(
          data(
            'y = deriv(x, t)',
            {},
            sorted.map((each) => each ** 2),
            sorted,
          ),
        );
        sorted.slice(1, -1).forEach((each, at) => expect(rows[at + 1].value).toBeCloseTo(2 * each, 9));
      }),
      { numRuns: 20 },
    ));

  test('a fit to smoothed rows says that its ± does not count what they share', () => {
    const fits = [{ model: 'y = a + b t', parameters: [{ name: 'a' }, { name: 'b' }] }];
    expect(said(data('y = smooth(x, 3)', { fits })).map(({ code }) => code)).toContain('scatter-used-twice');
  });
});

test.each([
  ['sum(x[2:last])', 11.74],
  ['sum(x[:2])', 0.06],
  ['sum(x[-2:-1])', 8.04],
  ['sum(x[t < 0.1 or t ≥ 0.8])', 8.04],
  ['sum(x[(t < 0.2 or t > 0.9) and x > 0.01])', 4.98],
  ['sum(x[t = 0.3])', 0.43],
  ['x[t > 0.35][2]', 2.41],
  ['sum(if(x > 0, ln(x), 0))', Math.log(0.06 * 0.43 * 0.8 * 2.41 * 3.12 * 4.92)],
  ['argmin((t - 0.45)^2, t)', 0.4],
  ['crossing(x, 0.43, t)', 0.3],
  ['crossing(x, 2 t + 0.1, t)', 0.4 + (0.3 * 0.1) / 1.01],
  ['floor(0.3/0.1) + ceil(-1.5) + round(-2.5) + sign(-3)', -2],
  ['mod(-10°, 360)/1°', 350],
])('%s', (formula, value) => {
  const worksheet = data(`y = ${formula}`);
  expectNear(last(worksheet).value, value);
  expect(said(worksheet)).toEqual([]);
});

test.each([
  ['deriv(x, t, 4)', /odd number of rows/],
  ['smooth(x, 9)', /at least 9 rows/],
  ['crossing(x, 9, t)', /never passes/],
  ['crossing(x, 1, t, 2)', /only once/],
  ['x[2:9]', /run from 1 to 7/],
  ['round(5 t)', /could come out otherwise/],
  ['x > 2', /chooses rows/],
  ['if(x, 1, 2)', /compares two things/],
  ['deriv(x)', /deriv\(y, x\) or deriv\(y, x, rows\)/],
])('%s says what is wrong', (formula, message) =>
  expect(said(data(`y = ${formula}`))[0].message).toMatch(message),
);

test.each([
  ['gradient(x, t)', 'deriv(x, t)'],
  ['integral(x, t)', 'trapz(x, t)'],
  ['cumulative(x)', 'cumsum(x)'],
])('%s offers %s', (typed, ours) => {
  const worksheet = data(`y = ${typed}`);
  const [problem] = said(worksheet);
  expect(applyFix(worksheet, problem, problem.fixes[0]).equations[0].text).toBe(`y = ${ours}`);
});

test('a name of one’s own stays a factor', () =>
  expect(last(sheet('y = sign (2 + 1) + dx/dt', ['sign = 2', 'dx = 6', 'dt = 3'])).value).toBe(8));

test('a ratio of differences is asked about on a graph and in a fit, but not alone', () => {
  const ratio = 'v = diff(x)/diff(t)';
  const fits = [{ model: 'v = a t', parameters: [{ name: 'a' }] }];
  const asked = (more) => said(data(ratio, more)).filter(({ question }) => question).length;
  expect([{ graphs: [{ x: 't', y: 'x' }] }, { graphs: [{ x: 't', y: 'v' }] }, { fits }].map(asked)).toEqual([
    0, 1, 1,
  ]);
});

test.each(Object.entries(COLUMN_FUNCTIONS))(
  'the example of %s works, and can be typeset',
  (_, { example }) => {
    const columns = [
      column('x', [1, 2, 3, 4, 5, 6], '0.01'),
      column('y', [0, 2, 1, 3, 1, 2]),
      column('t', T.slice(1)),
      column('θ', [1, 2, 3, 4, 5, 6], '', { unit: '°' }),
    ];
    const { results, equations } = analyze(sheet(`z = ${example}`, ['a = 1', 'b = 2'], tableOf(...columns)));
    expect(results).toHaveLength(1);
    expect(katex.renderToString(equations[0].tex, { strict: true })).toContain('katex');
  },
);

describe('on noisy curves', () => {
  const COUNT = import.meta.env.MODE === 'long' ? 5000 : 300;
  const slack = 3 * Math.sqrt((0.05 * 0.95) / COUNT);

  /** How often a 95 % interval holds the truth, and how often a quarter of it does, which should be two times in five. The curve is placed anywhere between two rows. */
  function oddsHeld(formula, curve, truth, { rows, noise, isStated }) {
    const random = new Random(rows);
    let [held, near] = [0, 0];
    for (let done = 0; done < COUNT; done++) {
      const shift = (4 * random.uniform()) / rows;
      const x = Array.from({ length: rows }, (_, row) => (4 * row) / rows - 2);
      const y = x.map((at) => curve(at - shift) + noise * random.normal());
      const table = tableOf(column('x', x), column('y', y, isStated ? String(1.96 * noise) : ''));
      const model = buildModel(sheet(`r = ${formula}`, [], { odds: '95%', ...table }), []);
      const { slot } = model.quantities.get('r');
      const miss = Math.abs(slot.value[0] - truth(shift, x)) / headline(model, budgetOf(model, slot));
      [held, near] = [held + Number(miss <= 1), near + Number(miss <= 0.25)];
    }
    return { held: held / COUNT, near: near / COUNT };
  }
  const KINDS = [
    { rows: 20, noise: 0.002, isStated: true },
    { rows: 40, noise: 0.03, isStated: true },
    { rows: 200, noise: 0.05, isStated: true },
    { rows: 200, noise: 0.05, isStated: false },
  ];

  test.each(KINDS)('argmax holds its odds with %j', (kind) => {
    const { held, near } = oddsHeld('argmax(y, x)', (x) => Math.exp(-x * x), Number, kind);
    expect(held).toBeGreaterThan(0.95 - slack);
    expect(near).toBeLessThan(0.6);
  });

  test('argmax holds its odds on a noisy peak that is three times as steep on one side', () => {
    const { held } = oddsHeld('argmax(y, x)', (x) => -x * x * (x < 0 ? 0.2 : 2), Number, KINDS[2]);
    expect(held).toBeGreaterThan(0.95 - slack);
  });

  test.each(KINDS)('crossing holds its odds with %j', (kind) => {
    const { held, near } = oddsHeld('crossing(y, 0, x)', Math.tanh, Number, kind);
    expect(held).toBeGreaterThan(0.95 - slack);
    expect(near).toBeLessThan(0.6);
  });

  test.each(['deriv(y, x)', 'deriv(y, x, 7)'])('%s holds its odds', (formula) => {
    const { held } = oddsHeld(
      `sum(${formula} if(x = 0, 1, 0))`,
      (x) => x * x,
      (shift) => -2 * shift,
      KINDS[1],
    );
    expect(Math.abs(held - 0.95)).toBeLessThan(slack);
  });

  test('noise alone has no peak, and a flat top has one', () => {
    const random = new Random(3);
    const peaksOf = (y) => last(sheet('n = count(y[peak(y)])', [], tableOf(column('y', y)))).value;
    expect(peaksOf(Array.from({ length: 2000 }, () => random.normal()))).toBe(0);
    expect(peaksOf([5, 1, 3, 3, 3, 1, 2, 2])).toBe(1);
  });
});

test('the steepest point of a titration is not rivalled by its flat ends', () => {
  const volumes = [
    0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 23, 24, 24.1, 24.2, 24.3, 24.4, 25, 26, 28, 30, 32, 34, 36, 38,
  ];
  const pH = volumes.map((V) => (8 + 3 * Math.tanh((V - 24.2) / 0.15) + V / 50).toFixed(2));
  const tables = [{ columns: [column('V', volumes, '0.05'), column('p', pH, '0.02')] }];
  const [{ value, interval }] = analyze(
    sheet('V_eq = argmax(deriv(p, V), V)', [], { tables, course: 'physics' }),
  ).results;
  expect(value).toBeCloseTo(24.2);
  expect(interval).toBeLessThan(0.2);
});

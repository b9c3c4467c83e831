import { describe, expect, test } from 'vitest';
import { analyze, prepare } from '../analyze.ts';
import { buildModel } from '../build.ts';
import { budgetOf, headline } from '../propagation/budget.ts';
import { Random } from '../statistics/random.ts';
import { column, expectNear, sheet } from '../testing.ts';
import { applyFix } from '../worksheet/fixes.ts';
import { LIMITS } from '../worksheet/limits.ts';

const line = (model, names, more = {}) => ({
  model,
  parameters: [...names].map((name) => ({ name })),
  weights: 'none',
  ...more,
});
const GAIN = { sources: [{ kind: 'interval', interval: '2%', shared: true }] };
const labels = (name, values) => column(name, [...values], '', { labels: true });

const I = [1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4];
const V = [2.1, 3.9, 6.1, 8.0, 3.1, 5.9, 9.2, 11.9, 4.8, 10.1, 15.1, 19.9];
const runs = (equations, fits = [], more = {}, source = GAIN) =>
  sheet(equations, [], {
    odds: '95%',
    tables: [{ columns: [labels('run', 'ppppqqqqrrrr'), column('I', I), column('V', V, '', source)] }],
    fits,
    ...more,
  });
const EACH = line('V = a + R I', 'aR', { each: 'run' });
const resultsOf = (worksheet, options) =>
  Object.fromEntries(analyze(worksheet, options).results.map((result) => [result.name, result]));
const codesOf = (worksheet) =>
  analyze(worksheet).problems.flatMap(({ severity, code }) => (severity === 'note' ? [] : code));

describe.each(['constant-odds', 'worst-case', 'gum'])(
  'by %s, each group gives what it would alone',
  (method) => {
    const alone = (equations, fits, at, source) =>
      sheet(equations, [], {
        odds: '95%',
        method,
        fits,
        tables: [
          { columns: [column('I', I.slice(at, at + 4)), column('V', V.slice(at, at + 4), '', source)] },
        ],
      });
    const source = { sources: [...GAIN.sources, { kind: 'interval', interval: '0.05' }] };

    test.each([
      'y = mean(V/I)',
      'y = V - mean(V)',
      'y = max(V) - V[1]',
      'y = deriv(V, I)',
      'y = cumtrapz(V, I)/sum(V)',
      'y = stdev(V)',
      'y^3 + y = mean(V)',
      'y = mean(V, 2 I)',
      'y = wmean(V/I)',
    ])('%s', (text) => {
      const { rows } = resultsOf(runs({ text, each: 'run' }, [], { method }, source)).y;
      const expected = [0, 4, 8].flatMap((at) => {
        const { y } = resultsOf(alone(text, [], at, source));
        return y.rows ?? y;
      });
      expect(rows).toHaveLength(expected.length);
      expected.forEach(({ value, interval }, at) =>
        expect([rows[at].value, rows[at].interval]).toEqual([
          expect.closeTo(value, 9),
          expect.closeTo(interval, 9),
        ]),
      );
    });

    test.each(['none', 'stated', 'max-min'])('a fit by %s', (weights) => {
      const fit = { ...EACH, weights };
      const wide = { sources: [...GAIN.sources, { kind: 'interval', interval: '0.3' }] };
      const { rows } = resultsOf(runs('y = -a/R', [fit], { method }, wide)).y;
      [0, 4, 8].forEach((at, group) => {
        const { y } = resultsOf(alone('y = -a/R', [{ ...fit, each: undefined }], at, wide));
        expectNear(rows[group].value, y.value, 1e-7);
        expectNear(rows[group].interval, y.interval, 1e-6);
      });
    });
  },
);

describe('groups', () => {
  test('a gain passes through a mean of the groups’ slopes undiminished, on top of their scatter', () => {
    const { m, R } = resultsOf(runs('m = mean(R)', [EACH], { odds: '1σ' }));
    const slopes = R.rows.map(({ value }) => value);
    const mean = slopes.reduce((a, b) => a + b) / 3;
    expectNear(
      m.interval,
      Math.hypot(0.02 * mean, Math.hypot(...slopes.map((each) => each - mean)) / Math.sqrt(6)),
      1e-6,
    );
  });

  test('the budget, the working and Monte Carlo name only the groups that count', () => {
    const { ratio, k } = resultsOf(runs(['ratio = R[r]/R[p]', 'k = 2 R'], [EACH], { odds: '1σ' }), {
      trials: 20_000,
    });
    expect(ratio.contributions.map(({ name }) => name)).toEqual(['V', 'R[p]', 'R[r]']);
    expect(ratio.contributions[0].share).toBeLessThan(1e-9);
    expectNear(ratio.monteCarlo.median, ratio.value, 0.01);
    expect(k.groups).toEqual(['p', 'q', 'r']);
    expect(k.sample.contributions.map(({ name }) => name)).toEqual(['V', 'R']);
    expectNear(k.sample.interval, k.rows[0].interval);
  });

  test('a numeric key has one error for its group, and weights the next fit', () => {
    const columns = [
      column('L', [2, 2, 2, '2.0', 3, 3, 3, 3, 5, 5, 5, 5], '0.1'),
      column('I', I),
      column('V', V),
    ];
    const worksheet = sheet(['x = 1/L', 'y = L I', 'd = y[2] - 2 y[1]'], [], {
      odds: '1σ',
      tables: [{ columns }],
      fits: [{ ...EACH, each: 'L' }, line('R = s L', 's', { weights: 'stated' })],
    });
    const { x, y, d } = resultsOf(worksheet);
    expect([x.rows.length, y.rows.length, d.interval]).toEqual([3, 12, 0]);
    expectNear(x.rows[0].interval, 0.1 / 4);
    expect(analyze(worksheet).fits[1]).toMatchObject({ n: 3, weighting: 'both' });
  });

  test('a group that cannot be fitted is named, and the others go on', () => {
    const tables = [{ ...runs([]).tables[0], excluded: [4, 5] }];
    const { fits, problems } = analyze(runs([], [EACH], { tables }));
    expect(fits[0].groups.map((fit) => fit?.group.label)).toEqual(['p', undefined, 'r']);
    expect(problems[0].message).toMatch(/^For run = q: This fit needs at least 3 rows/);
  });

  test('a group is struck out in its own table', () => {
    const tables = [
      ...runs([]).tables,
      { each: 'run', keys: ['r', 'q', 'p'], columns: [column('L', [5, 3, 2])], excluded: [1] },
    ];
    const worksheet = runs([], [EACH, line('R = s L', 's')], { tables });
    expect([analyze(worksheet).fits[1].rows, codesOf(worksheet)]).toEqual([[0, 2], []]);
  });

  test('a fit to groups offers the mean of a column of rows', () => {
    const worksheet = runs([], [EACH, line('R = s V', 's')]);
    const [problem] = analyze(worksheet).problems;
    expect(analyze(applyFix(worksheet, problem, problem.fixes[0])).fits[1]).toMatchObject({
      n: 3,
      predictors: ['V_mean'],
    });
  });

  test('an unknown read off each group’s line is given that line’s scatter', () => {
    const worksheet = {
      ...runs('I_x = (V_x - a)/R', [EACH], {}, {}),
      variables: [{ name: 'V_x', value: '6' }],
    };
    const single = { ...worksheet, fits: [line('V = a + R I', 'aR', { group: { column: 'run', is: 'q' } })] };
    expect(resultsOf(worksheet).I_x.rows[1].interval).toBeGreaterThanOrEqual(
      resultsOf(single).I_x.interval * (1 - 1e-9),
    );
  });

  test.each([
    ['a key that is not there', runs({ text: 'y = mean(V)', each: 'ran' }), 'missing-value'],
    [
      'a row with no key',
      runs({ text: 'y = sum(V)', each: 'run' }, [], {
        tables: [{ columns: [labels('run', 'pp'), column('V', V)] }],
      }),
      'rows-left-out',
    ],
    [
      'two groupings at once',
      runs([{ text: 'u = sum(V)', each: 'run' }, { text: 'w = sum(V)', each: 'I' }, 'y = u + w']),
      'domain',
    ],
  ])('%s is reported', (_, worksheet, code) => expect(codesOf(worksheet)).toEqual([code]));

  test('an edit to one group refits no other', () => {
    const fitsOf = (values) =>
      buildModel(
        {
          ...runs([], [line('V = a I^R', 'aR', { each: 'run' })]),
          tables: [{ columns: runs([]).tables[0].columns.with(2, column('V', values)) }],
        },
        [],
      ).fits[0].members;
    const [before, after] = [V, V.with(0, 2.2)].map(fitsOf);
    expect(before.map((fit, at) => fit.curve.best === after[at].curve.best)).toEqual([false, true, true]);
  });

  test('the limit on groups holds from both sides', () => {
    const wells = (count) => {
      const rows = Array.from({ length: 3 * count }, (_, row) => row);
      const columns = [
        labels(
          'run',
          rows.map((row) => `w${row % count}`),
        ),
        column('I', rows),
        column(
          'V',
          rows.map((row) => Math.sqrt(row)),
        ),
      ];
      return prepare(runs([], [EACH], { tables: [{ columns }] })).report;
    };
    expect(wells(LIMITS.groups).fits[0].groups.filter(Boolean)).toHaveLength(LIMITS.groups);
    expect(wells(LIMITS.groups + 1).problems).toMatchObject([{ code: 'too-large' }]);
  });
});

describe('cells that hold results', () => {
  const cells = (values, equations = [], more = {}) =>
    sheet(equations, ['p = 2 ± 0.1 m', 'q = 5 ± 0.2 m', 'g = 1 ± 0.01'], {
      odds: '1σ',
      tables: [{ columns: [column('x', [1, 2, 3]), column('y', values, '7', { unit: 'cm' })] }],
      ...more,
    });

  test('a result’s errors take the place of the column’s plain ±', () => {
    const { rows } = resultsOf(cells(['=p', '= 2 q', '300'], 'z = 1 y')).z;
    [10, 40, 7].forEach((interval, row) => expectNear(rows[row].interval, interval));
  });

  test('what two cells share passes through a weighted fit', () => {
    const fits = [line('y = s x', 's', { weights: 'stated' })];
    const { variables } = analyze(cells(['=g p', '=g q'], [], { fits }));
    const [own, slope] = [1 / Math.hypot(1 / 10, 2 / 20), 225];
    expectNear(variables.at(-1).value, slope);
    expectNear(variables.at(-1).interval, Math.hypot(own, 0.01 * slope), 1e-6);
  });

  test.each([
    [['=z', '1'], 'cycle'],
    [['=y[2]', '1'], 'cycle'],
    [['=x', '1'], 'unit-mismatch'],
    [['=x p', '1'], 'domain'],
    [['=p +', '1'], 'syntax'],
    [['=nothing', '1'], 'missing-value'],
  ])('%j is a %s', (values, code) => expect(codesOf(cells(values, 'z = sum(y)'))).toContain(code));
});

test('the last interval of a two-stage experiment with a shared gain holds its odds', () => {
  const random = new Random(22);
  const count = import.meta.env.MODE === 'long' ? 5000 : 300;
  const lengths = [1, 2, 3, 4, 5].flatMap((length) => Array(8).fill(length));
  const currents = lengths.map((_, row) => 1 + (row % 8));
  let held = 0;
  for (let done = 0; done < count; done++) {
    // The gain and the scatter matter about equally, so leaving either out would hold five times in six.
    const gain = 1 + 0.002 * random.normal();
    const volts = lengths.map((length, row) => gain * (3 * length * currents[row] + 0.25 * random.normal()));
    const sources = [
      { kind: 'interval', interval: '0.2%', odds: '1σ', shared: true },
      { kind: 'interval', interval: '0.25', odds: '1σ' },
    ];
    const tables = [
      { columns: [column('L', lengths), column('I', currents), column('V', volts, '', { sources })] },
    ];
    const fits = [
      line('V = a + R I', 'aR', { each: 'L', weights: 'stated' }),
      line('R = s L', 's', { weights: 'stated' }),
    ];
    const model = buildModel(sheet([], [], { odds: '95%', tables, fits }), []);
    const { slot } = model.quantities.get('s');
    held += Number(Math.abs(slot.value[0] - 3) <= headline(model, budgetOf(model, slot)));
  }
  expect(Math.abs(held / count - 0.95)).toBeLessThan(3 * Math.sqrt((0.05 * 0.95) / count));
}, 300_000);

import { expect, test } from 'vitest';
import { prepare } from '../../core/analyze.ts';
import { column, expectNear, sheet } from '../../core/testing.ts';
import { graphCharts, graphFigures } from './graphs.ts';
import { runsOf } from './lettering.ts';

const fit = (model, names, more = {}) => ({ model, parameters: names.map((name) => ({ name })), ...more });
const sheetWith = (table, rest = {}, equations = [], variables = []) =>
  sheet(equations, variables, { version: 2, tables: [table], ...rest });
const chartsOf = (worksheet) => graphCharts(0, worksheet, prepare(worksheet).report);
const legendOf = ({ chart }) => chart.marks.flatMap(({ label }) => label ?? []);

const LINE = {
  columns: [
    column('x', [1, 2, 3, 4], undefined, { unit: 'cm' }),
    column('y', [3.1, 4.9, 7.1, 8.9], '0.3', { unit: 'N' }),
  ],
};

test.each([
  ['y2 = y^2', 'y² (N²)'],
  ['y_sq = y²', 'y² (N²)'],
  ['lny = ln(y/y_0)', 'lny'],
  ['inv_y = 1/y', '1/y (N⁻¹)'],
  ['rho_2 = y^2', 'ρ_2 (N²)'],
  ['y2 = 2 y', 'y_2 (N)'],
  ['dy_dx = deriv(y, x)', 'dy/dx (N/m)'],
])('the column %s is labelled %s', (equation, label) =>
  expect(
    chartsOf(sheetWith(LINE, { graphs: [{ x: 'x', y: equation.split(' ')[0] }] }, [equation], ['y_0 = 1 N']))
      .chart.y.label,
  ).toBe(label),
);

test('typed text is set with its powers and subscripts, and otherwise left alone', () => {
  const set = (text) => runsOf(text).map((run) => ['↓', '', '↑'][run.level + 1] + run.text);
  expect(set('v_max^2 / m^2 s^-2')).toEqual(['v', '↓max', '↑2', ' / m', '↑2', ' s', '↑−2']);
  expect(set('<b>a _ b</b> {x} ^')).toEqual(['<b>a _ b</b> {x} ^']);
});

test('two fits share a graph, differ in grey, and each have their numbers and residuals in an export', () => {
  const fits = [fit('y = a + b*x', ['a', 'b'], { weights: 'stated' }), fit('y = c*x^2', ['c'])];
  const worksheet = sheetWith(LINE, { fits });
  const [{ graph, residuals }, ...others] = graphFigures(worksheet, prepare(worksheet).report);
  expect(others).toEqual([]);
  expect(graph.marks.filter(({ kind }) => kind === 'line')).toMatchObject([
    { label: 'Fit 1: y = a + b x', dash: 0 },
    { label: 'Fit 2: y = c x²', dash: 1 },
  ]);
  expect(graph.footnotes[0]).toMatch(
    /^Fit 1: a = 1\.1 ± 0\.4 N, b = 1\.96 ± 0\.13 N\/cm, reduced χ² = 0\.697/,
  );
  expect(residuals.map(({ title }) => title)).toEqual([
    'Residuals of y about fit 1',
    'Residuals of y about fit 2',
  ]);
});

test('a line is drawn back to its x intercept, and to zero only when that is asked for', () => {
  const reach = (rest, equations?) => {
    const { marks } = chartsOf(
      sheetWith(LINE, { fits: [fit('y = a + b*x', ['a', 'b'])], ...rest }, equations),
    ).chart;
    return marks
      .flatMap((mark) => (mark.kind === 'line' ? mark.points : []))
      .reduce((a, b) => (b.x < a.x ? b : a));
  };
  expectNear(reach({}).x, 1);
  expectNear(reach({ graphs: [{ x: 'x', y: 'y', xAxis: { zero: true } }] }).y, 1.1);
  expectNear(reach({}, ['x_0 = -a/b']).x, -1.1 / 1.96);
});

test('the steepest and shallowest lines are named with their slopes, and have no band', () => {
  const charts = chartsOf(sheetWith(LINE, { course: 'school', fits: [fit('y = a + b*x', ['a', 'b'])] }));
  expect(legendOf(charts)).toEqual([
    'Runs, with error bars',
    'Fit: y = a + b x',
    'Steepest: 2.13 N/cm',
    'Shallowest: 1.73 N/cm',
  ]);
});

test('a struck row stays on the graph as a cross that can be pointed at', () => {
  const charts = chartsOf(sheetWith({ ...LINE, excluded: [1] }));
  expect(legendOf(charts)).toContain('Struck out');
  expect(charts.targets.filter(({ isStruck }) => isStruck)).toMatchObject([{ row: 1, x: 2, y: 4.9 }]);
});

test('whatever a range or a log axis hides is said, in an export too', () => {
  const table = { columns: [column('x', [0, 1, 2, 3]), column('y', [1, 2, 3, 4])] };
  const { chart } = chartsOf(
    sheetWith(table, { graphs: [{ x: 'x', y: 'y', logX: true, yAxis: { to: '3.5' } }] }),
  );
  expect(chart.footnotes).toEqual([
    expect.stringMatching(/^1 of the points .* log axis/),
    expect.stringMatching(/leave out 1 of/),
  ]);
});

test.each([
  [[{ name: 'kind', labels: true, values: [...'aaabbb'] }, column('m', [1, 2, 3, 4, 6, 8])], {}],
  [
    [column('a', [1, 2, 3]), column('b', [4, 6, 8])],
    { graphs: [{ kind: 'bars', x: 'a', y: 'a', series: [{ x: 'a', y: 'b' }] }] },
  ],
])('bars are means with t intervals, of labelled groups or of whole columns', (columns, rest) => {
  const { chart, targets } = chartsOf(sheetWith({ columns }, { course: 'chemistry', ...rest }));
  expect([chart.x.groups, targets.length]).toEqual([['a', 'b'], 6]);
  const [first, second] = chart.marks[0].points;
  expect([first.y, second.y]).toEqual([2, 6]);
  // SciPy: t.ppf(0.975, 2).
  expectNear(second.dy, (4.302652729696 * 2) / Math.sqrt(3), 1e-6);
});

test('joined points follow the rows, back round a loop and past a struck row', () => {
  const loop = { columns: [column('x', [0, 2, 9, 1]), column('y', [0, 3, 9, 1])], excluded: [2] };
  const linesOf = (joined) =>
    chartsOf(sheetWith(loop, { graphs: [{ x: 'x', y: 'y', joined }] }))
      .chart.marks.filter(({ kind }) => kind === 'line')
      .map(({ points }) => points.map(({ x }) => x));
  expect(linesOf(true)).toEqual([[0, 2, 1]]);
  expect(linesOf(undefined)).toEqual([]);
});

test('a formula that was given no name labels its axis, and its fit', () => {
  const charts = chartsOf({
    ...sheetWith(LINE, { fits: [fit('y_2 = a + b*x', ['a', 'b'])] }),
    equations: [{ text: 'y_2 = y - 2*y^2/y', table: 0 }],
  });
  expect(charts.chart.title).toBe('y − 2 y²/y against x');
  expect(legendOf(charts).join()).toContain('y − 2 y²/y = a + b x');
});

const heightsOf = ({ chart }, kind) =>
  chart.marks.flatMap((mark) =>
    mark.kind === kind && mark.points.length ? [mark.points.map(({ y }) => y)] : [],
  );

test('two parts with the same names each draw their own numbers', () => {
  const tables = [1, 10].map((size, at) => ({
    part: 'AB'[at],
    columns: [column('x', [1, 2, 3]), column('y', [size, 2 * size, 3.1 * size])],
  }));
  const fits = [fit('y = b*x', ['b'], { part: 'B' })];
  const worksheet = sheet([], [], { version: 3, parts: [{ name: 'A' }, { name: 'B' }], tables, fits });
  const [b, a] = [0, 1].map((place) => graphCharts(place, worksheet, prepare(worksheet).report));
  expect([heightsOf(a, 'points'), a.fits.length]).toEqual([[[1, 2, 3.1]], 0]);
  expect([heightsOf(b, 'points'), b.fits.length]).toEqual([[[10, 20, 31]], 1]);
});

test('a fit to each group has a curve, a legend entry and residuals in each colour, and its slopes have a graph', () => {
  const columns = [
    column('T', [15, 15, 15, 25, 25, 25], undefined, { unit: '°C' }),
    column('t', [1, 2, 3, 1, 2, 3]),
    column('A', [1, 2.1, 3, 2, 4.1, 6]),
  ];
  const worksheet = sheetWith(
    { columns },
    {
      version: 3,
      fits: [fit('A = a + b*t', ['a', 'b'], { each: 'T' })],
      graphs: [
        { x: 't', y: 'A' },
        { x: 'T', y: 'b' },
      ],
    },
  );
  const [runs, slopes] = [0, 1].map((place) => graphCharts(place, worksheet, prepare(worksheet).report));
  expect(legendOf(runs).slice(0, 3)).toEqual(['T = 15 °C', 'T = 25 °C', 'Fit: A = a + b t, for each T']);
  const tonesOf = ({ marks }, kind) =>
    marks.flatMap((each) => (each.kind === kind && each.points.length ? each.tone : []));
  expect(tonesOf(runs.chart, 'line')).toEqual(tonesOf(runs.chart, 'points'));
  const chart = runs.fits[0].residuals();
  expect(tonesOf(chart, 'points')).toEqual([{ pen: 0 }, { pen: 1 }]);
  for (const heights of heightsOf({ chart }, 'points')) expectNear(heights[1], 0.2 / 3);
  slopes.targets.forEach(({ x, y }, at) => (expectNear(x, [15, 25][at]), expectNear(y, at + 1)));
  expect(slopes.targets).toHaveLength(2);
});

const curveOn = (text) =>
  chartsOf(sheetWith(LINE, { graphs: [{ x: 'x', y: 'y', curves: [{ text }] }] })).chart.marks;
const reachedBy = (text) => curveOn(text).flatMap(({ isUnseen, at }) => (isUnseen ? at : []));

test('the y axis takes in a theory curve unless it runs away, and no line joins the two sides of a pole', () => {
  expect(Math.max(...reachedBy('y = x^2'))).toBeGreaterThan(15.8);
  expect(Math.max(...reachedBy('y = x^4'))).toBeLessThan(9);
  const gapsIn = (text) =>
    curveOn(text)
      .find(({ kind }) => kind === 'line')
      .points.filter(({ y }) => y === null);
  expect(gapsIn('y = 1/(x - 2.6)').map(({ x }) => x.toFixed(1))).toEqual(['2.6']);
  expect(gapsIn('y = sin(20 x)')).toEqual([]);
});

test('a series on the second axis has its own unit, label, range, fit and curve, and is never logarithmic', () => {
  const columns = [...LINE.columns, column('z', [-10, 0, 11, 20], undefined, { unit: 'kN' })];
  const graph = {
    x: 'x',
    y: 'y',
    logY: true,
    y2Axis: { to: '15' },
    series: [{ x: 'x', y: 'z', secondAxis: true }],
    curves: [{ text: 'z = 5000 N' }],
  };
  const { chart } = chartsOf(
    sheetWith({ columns }, { graphs: [graph], fits: [fit('z = a + b*x', ['a', 'b'])] }),
  );
  expect([chart.y.label, chart.y2.label, chart.y2.to]).toEqual(['y (N)', 'z (kN)', 15]);
  const second = { chart: { marks: chart.marks.filter(({ isSecond }) => isSecond) } };
  expect(heightsOf(second, 'points')).toEqual([[-10, 0, 11]]);
  expect(heightsOf(second, 'line').map(([first]) => Math.round(first))).toEqual([-10, 5]);
});

test('a polar plot needs an angle with its unit', () => {
  const polar = (unit) =>
    sheetWith(
      { columns: [{ ...LINE.columns[0], unit }, LINE.columns[1]] },
      { graphs: [{ x: 'x', y: 'y', polar: true }] },
    );
  expectNear(chartsOf(polar('deg')).chart.turn, 360);
  expect(chartsOf(polar('')).chart.turn).toBeUndefined();
  expect(prepare(polar('')).report.problems).toMatchObject([{ field: 'graphs.0.polar' }]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepare } from '../analyze.ts';
import { column, expectNear, sheet } from '../testing.ts';
import { applyFix } from '../worksheet/fixes.ts';
import { graphsOf } from './contents.ts';
import { binned } from './histogram.ts';

const PENDULUM = [
  column('L', [30, 60, 90], undefined, { unit: 'cm' }),
  column('T', [1.1, 1.55, 1.9], '0.02', { unit: 's' }),
];
const labels = (name, values) => ({ name, labels: true, values });

const sheetWith = (columns, rest = {}, equations = [], variables = []) =>
  sheet(equations, variables, { version: 2, tables: [{ columns }], ...rest });

function drawn(graph, variables = [], columns = PENDULUM) {
  const graphs = [{ x: columns[0].name, y: columns[1].name, ...graph }];
  const { report } = prepare(sheetWith(columns, { graphs }, [], variables));
  return { ...report.graphs[0], problems: report.problems };
}
const curveOf = (text, variables?, columns?) => {
  const { curves, problems } = drawn({ curves: [{ text }] }, variables, columns);
  return { ...curves[0], problems };
};

test('a theory curve is worked in its units, with the band that its inputs give it', () => {
  const { points, needs, problems } = curveOf('T = 2 pi sqrt(L/g)', ['g = 9.8 ± 0.2 m/s^2']);
  expect([needs, problems]).toEqual([['g'], []]);
  expect(points[0].x).toBeLessThan(30);
  expect(points.at(-1).x).toBeGreaterThan(90);
  for (const { x, y, interval } of points) {
    expectNear(y, 2 * Math.PI * Math.sqrt(x / 100 / 9.8));
    expectNear(interval, (y * 0.2) / 9.8 / 2);
  }
});

test.each([
  ['T = 1.5', 1.5],
  ['1500 ms', 1.5],
  ['limit = 3/2', 1.5],
  ['y = max(T)', 1.9],
  ['T = T_0', 0.25],
])('%s is a level line', (text, level) => {
  const { points, problems } = curveOf(text, ['T_0 = 250 ms']);
  expect(problems).toEqual([]);
  for (const { y } of points) expectNear(y, level);
});

test('an upright line has its interval, and widens the axis for the other curves', () => {
  const { curves } = drawn({ curves: [{ text: 'T = 1' }, { text: 'L = L_0' }] }, ['L_0 = 1.5 ± 0.1 m']);
  expectNear(curves[1].upright.x, 150);
  expectNear(curves[1].upright.interval, 10);
  expect(curves[0].points.at(-1).x).toBeGreaterThan(160);
});

test('a mean inside a curve is of the column, not of the curve’s own x', () => {
  for (const { x, y } of curveOf('T = mean(T)*L/mean(L)').points) expectNear(y, ((4.55 / 3) * x) / 60);
});

test('a formula of bare numbers means those on the axes, and says so', () => {
  const { points, problems } = curveOf('T = 0.7 + 0.013 L');
  for (const { x, y } of points) expectNear(y, 0.7 + 0.013 * x);
  expect(problems).toMatchObject([{ severity: 'note', field: 'graphs.0.curves.0.text' }]);
});

const between = (xUnit, yUnit) => [
  column('x', [10, 60], undefined, { unit: xUnit }),
  column('y', [1, 2], undefined, { unit: yUnit }),
];

test.each([
  ['y = 0.14 x', 'ppm', '', (x) => 0.14 * x],
  ['y = 2 x + 1', '', '%', (x) => 2 * x + 1],
  ['y = 5 cos(x)^2', '°', 'V', (x) => 5 * Math.cos((x * Math.PI) / 180) ** 2],
  ['y = 331 + 0.6 x', '°C', 'm/s', (x) => 331 + 0.6 * x],
  ['y = x', 'kg', 'g', (x) => 1000 * x],
  ['y = x', '°C', '°F', (x) => 32 + 1.8 * x],
  ['y = 100/3', 's', '°C', () => 100 / 3],
])('%s, with x in “%s” and y in “%s”', (text, xUnit, yUnit, expected) => {
  const { points, problems } = curveOf(text, [], between(xUnit, yUnit));
  expect(problems.filter(({ severity }) => severity !== 'note')).toEqual([]);
  for (const { x, y } of points) expectNear(y, expected(x));
});

test('a curve looks up reference data along x', () => {
  const { points } = curveOf('y = water.density(x)', [], between('°C', 'kg/m^3'));
  // The middle of the axis is 35 °C, where IAPWS-95 gives 994.03 kg/m³.
  expectNear(points[100].y, 994.03, 1e-5);
});

test('a curve with two readings asks as an equation does, and keeps the reply', () => {
  const graphs = [{ x: 'x', y: 'y', curves: [{ text: 'y = k*x' }] }];
  const worksheet = sheetWith(between('°C', 'V'), { graphs }, [], ['k = 0.1 V/K']);
  const [question] = prepare(worksheet).report.problems;
  expect(question).toMatchObject({ severity: 'warning', question: true, field: 'graphs.0.curves.0.text' });
  const heights = question.fixes.map((fix) => {
    const {
      problems,
      graphs: [{ curves }],
    } = prepare(applyFix(worksheet, question, fix)).report;
    expect(problems.filter(({ severity }) => severity !== 'note')).toEqual([]);
    return Number(curves[0].points[100].y.toFixed(3));
  });
  expect(heights).toEqual(expect.arrayContaining([3.5, 30.815]));
});

test('a curve has a gap where it has no value, and keeps to its range', () => {
  const plain = [column('x', [-4, 0, 4]), column('y', [1, 2, 3])];
  const { curves, problems } = drawn({ curves: [{ text: 'y = sqrt(x)', from: '-2', to: '2' }] }, [], plain);
  const { points } = curves[0];
  expect([points[0].x, points.at(-1).x, problems]).toEqual([-2, 2, []]);
  expect(points.every(({ x, y }) => Number.isNaN(y) === x < 0)).toBe(true);
});

test.each([
  ['T = g*L', 'unit-mismatch', /but the axis is in s/],
  ['T = T/2', 'syntax', /T has a value in each row/],
  ['T = diff(T)', 'syntax', /has a value in each row/],
  ['T = L/v', 'missing-value', /a value of v/],
  ['T = (L', 'syntax', /bracket|\)/],
  ['T = sqrt(-L/g)', 'domain', /no value anywhere/],
])('%s is refused at its field', (text, code, message) => {
  const { points, problems } = curveOf(text, ['g = 9.8 m/s^2']);
  expect(points).toBeUndefined();
  expect(problems).toMatchObject([
    { code, field: 'graphs.0.curves.0.text', message: expect.stringMatching(message) },
  ]);
});

test('an axis’s ends take units, and a bad one is left to the graph', () => {
  expect(drawn({ xAxis: { from: '0', to: '1.2 m' } }).x).toEqual({ from: 0, to: 120 });
  const { x, y, problems } = drawn({ logX: true, xAxis: { from: '0' }, yAxis: { from: '2', to: '1' } });
  expect([x.from, y.from, y.to]).toEqual([undefined, 2, undefined]);
  expect(problems.map(({ field }) => field)).toEqual(['graphs.0.xAxis.from', 'graphs.0.yAxis.to']);
});

test('a second series is converted to the first one’s unit, where it can be', () => {
  const columns = [
    column('t', [1, 2]),
    column('A', [20, 30], undefined, { unit: '°C' }),
    column('B', [68, 86], undefined, { unit: '°F' }),
    column('C', [1, 2], undefined, { unit: 'V' }),
  ];
  const { series } = drawn({ series: ['B', 'C', 'gone'].map((y) => ({ x: 't', y })) }, [], columns);
  expect(series.map(({ y }) => y.unit)).toEqual(['°C', '°C', 'V']);
  expectNear(68 * series[1].y.factor + series[1].y.offset, 20);
});

test('a series in % keeps its numbers beside one with no unit', () => {
  const columns = [column('t', [1, 2]), column('A', [18, 8]), column('B', [19, 7], undefined, { unit: '%' })];
  const { series } = drawn({ series: [{ x: 't', y: 'B' }] }, [], columns);
  expect(series.map(({ y }) => y)).toMatchObject([
    { unit: '', factor: 1 },
    { unit: '%', factor: 1 },
  ]);
});

test('a label column splits a series, and rows with no label are not lost', () => {
  const columns = [
    column('x', [1, 2, 3, 4]),
    column('y', [1, 2, 3, 4]),
    labels('wire', ['iron', 'tin', 'Iron', '']),
  ];
  expect(drawn({ by: 'wire' }, [], columns).series.map(({ group }) => group)).toMatchObject([
    { label: 'iron', rows: [0, 2] },
    { label: 'tin', rows: [1] },
    { label: '', rows: [3] },
  ]);
});

test('a table’s first graph suits its columns, and a fit that is on no graph gets one', () => {
  const first = (...args: Parameters<typeof sheetWith>) =>
    graphsOf(sheetWith(...args), prepare(sheetWith(...args)).report);
  const [x, y, z] = ['x', 'y', 'z'].map((name) => column(name, [1, 2, 4, 5]));
  const kinds = labels('kind', ['a', 'a', 'b', 'b']);
  expect(first([x, y, z])).toEqual([{ x: 'x', y: 'y' }]);
  expect(first([x, y, z], {}, ['m = mean(x, y)'])).toEqual([{ x: 'z', y: 'm' }]);
  expect(first([y])).toMatchObject([{ kind: 'histogram', y: 'y' }]);
  expect(first([kinds, y])).toMatchObject([{ kind: 'bars', y: 'y', by: 'kind' }]);
  expect(first([kinds, x, y])).toEqual([{ x: 'x', y: 'y', by: 'kind' }]);
  const fits = ['y = a*x', 'y = b*x^2', 'ln(z) = c*y'].map((model) => ({
    model,
    parameters: [{ name: model.split('= ')[1][0] }],
  }));
  expect(first([x, y, z], { fits })).toEqual([
    { x: 'x', y: 'y' },
    { x: 'y', y: 'ln(z)' },
  ]);
});

test('a graph whose column has gone is not drawn, whatever else it lists', () => {
  const graphs = [{ kind: 'histogram', x: 'L', y: 'gone', series: [{ x: 'L', y: 'T' }] }];
  expect(prepare(sheetWith(PENDULUM, { graphs })).report.graphs[0]).toBeNull();
});

test('bins of a typed width hold every value, one on an edge going up', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -90, max: 90 }), { minLength: 1 }),
      fc.integer({ min: 1, max: 9 }),
      (tenths, width) => {
        const { start, counts } = binned(
          tenths.map((each) => each / 10),
          width / 10,
        );
        const edge = (bin) => Math.round(start * 10) + bin * width;
        expect(counts).toEqual(
          counts.map((_, bin) => tenths.filter((each) => each >= edge(bin) && each < edge(bin + 1)).length),
        );
        expect(counts.reduce((a, b) => a + b)).toBe(tenths.length);
      },
    ),
  );
  expect(drawn({ kind: 'histogram', binWidth: '1e-9' }).problems).toMatchObject([
    { code: 'too-large', field: 'graphs.0.binWidth' },
  ]);
});

test('a theory curve may use a column that is calculated from its x, and no other', () => {
  const curveWith = (equation) => {
    const graphs = [{ x: 'L', y: 'T', curves: [{ text: 'T = 2 pi/w' }] }];
    const { report } = prepare(
      sheetWith(PENDULUM, { graphs }, ['r = g/L', equation], ['g = 9.8 ± 0.2 m/s^2']),
    );
    return { ...report.graphs[0].curves[0], problems: report.problems };
  };
  const { points, problems } = curveWith('w = sqrt(r)');
  expect([problems, points.length]).toEqual([[], 201]);
  for (const { x, y, interval } of points) {
    expectNear(y, 2 * Math.PI * Math.sqrt(x / 100 / 9.8));
    expectNear(interval, (y * 0.2) / 9.8 / 2);
  }
  expect(curveWith('w = r T').problems[0].message).toMatch(/^w has a value in each row/);
});

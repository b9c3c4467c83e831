import { expect, test } from 'vitest';
import { prepare } from '../core/analyze.ts';
import { column, expectNear, sheet } from '../core/testing.ts';
import { useAnalysis } from './analysis.ts';
import { readOff, readSlope, WAYS } from './readings.ts';
import { currentWorksheet, openSheet } from './sheet.ts';

const HEIGHTS = [0, 2, 4, 2, 0, 3, 6, 3, 0];

/** The report after a reading of a zigzag from x = −2 cm, in a worksheet with decimal commas. */
function after(read, ends = {}) {
  const columns = [
    column(
      'x',
      HEIGHTS.map((_, row) => row - 2),
      undefined,
      { unit: 'cm' },
    ),
    column('y', HEIGHTS, '0,01', { unit: 'N' }),
  ];
  openSheet(sheet('', [], { decimal: 'comma', tables: [{ columns }] }));
  const { report: before } = prepare(currentWorksheet());
  useAnalysis.setState({ report: before });
  read({ place: 0, series: before.graphs[0].series[0], ...ends });
  const { report } = prepare(currentWorksheet());
  expect(report.problems.filter(({ severity }) => severity !== 'note')).toEqual([]);
  return report;
}
const by = (label, given?) => (stretch) =>
  readOff(
    WAYS.find((way) => way.label === label),
    stretch,
    given,
  );
const FIRST = { from: '-2,5', to: '2,5' };

test.each([
  // In mJ.
  ['Area', FIRST, '', [80]],
  ['Mean', FIRST, '', [1.6]],
  ['Greatest value, and where', {}, '', [4, 6]],
  ['Least value, and where', { from: '0', to: '4' }, '', [2, 0]],
  ['Crossing of a level', { to: '0' }, '1,5', [-1.25]],
  ['Width at a level', FIRST, 'max(y)/2', [1]],
  ['Value at a place', {}, '2,5', [1.5]],
])('%s', (label, ends, given, values) => {
  const { results, graphs } = after(by(label, given), ends);
  expect(results).toHaveLength(values.length);
  results.forEach(({ value }, at) => expect(value).toBeCloseTo(values[at], 9));
  expect(graphs[0].readings.length).toBeGreaterThan(0);
});

test('the peaks are two columns, and a slope in each row is a series on the second axis', () => {
  const [, , places, heights] = after(by('Peaks')).columns.map(({ values }) =>
    [...values].filter(Number.isFinite),
  );
  expect([places, heights]).toEqual([
    [0, 4],
    [4, 6],
  ]);
  expect(after(by('Slope in each row')).graphs[0].series[1]).toMatchObject({
    y: { id: 'dy_dx' },
    isSecond: true,
  });
});

test('a slope is that of a line through the range', () =>
  expectNear(after(readSlope, { from: '1', to: '5' }).graphs[0].readings[0].slope, 0.8));

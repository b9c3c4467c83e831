import { describe, expect, test } from 'vitest';
import { prepare } from '../core/analyze.ts';
import { column, sheet, tableOf } from '../core/testing.ts';
import { plainText } from '../describe/phrase.ts';
import { cellText } from '../describe/tables/model.ts';
import { buildDocument, sectionsOf } from './build-document.ts';
import { latexFile } from './latex.ts';
import { brokenLines } from './line-breaks.ts';
import { mathMl } from './mathml.ts';
import { columnWidths, headingLines, TEXT_WIDTH } from './table-layout.ts';
import { LABS, LONG_PIPE } from './testing.ts';

function documentOf(worksheet, isWhole = false) {
  const material = {
    title: 'Lab',
    worksheet,
    report: prepare(worksheet).report,
    check: { done: 0, results: [] },
  };
  return buildDocument(
    material,
    sectionsOf(material).filter(({ isUsual }) => isUsual || isWhole),
  );
}
const blocksOf = (kind, worksheet, isWhole?) =>
  documentOf(worksheet, isWhole).blocks.filter((block) => block.kind === kind);
const wordsOf = (kind, worksheet) => blocksOf(kind, worksheet).map(({ text }) => plainText(text));

/** Each column of the first table after the runs' numbers: its heading, then its cells. */
function printed(...columns) {
  const [{ table }] = blocksOf('table', sheet([], [], { version: 2, ...tableOf(...columns) }));
  return table.columns
    .map((each, place) => [
      headingLines(each).map(plainText).join(' '),
      ...table.rows.map((row) => row[place]),
    ])
    .slice(1);
}

describe('raw data prints as it was typed', () => {
  test.each([
    [
      column('V', ['537', '0.50', '-12.00'], '20', { unit: 'm^3' }),
      [['V (m³) ± 20', '537', '0.50', '−12.00']],
    ],
    [column('c', ['1.20e-3', '4.0E-3'], '2%', { unit: 'M' }), [['c (10⁻³ M) ± 2 % of value', '1.20', '4.0']]],
    [column('x', ['1.50 +- 0.15', '2.0'], '0.10'), [['x ± 0.10', '1.50 ± 0.15', '2.0']]],
    [
      column('x', ['1.0', '2.0'], '', { sources: [{ kind: 'interval', interval: '3 mm' }], unit: 'cm' }),
      [['x (cm) ± 0.3', '1.0', '2.0']],
    ],
    [
      column('x', ['100', '400'], '1% + 1'),
      [
        ['x', '100', '400'],
        ['w_x', '2', '5'],
      ],
    ],
  ])('%#', (typed, columns) => expect(printed(typed)).toEqual(columns));
});

test('a struck row is printed, marked and explained', () => {
  const { table } = blocksOf('table', LABS[5]).find((block) => block.table.struck?.length);
  expect(table.rows[table.struck[0]].slice(0, 3)).toEqual(['5', 'P', '0.461']);
  expect(plainText(table.note)).toContain('Run 5 is struck out');
  // Q = (0.509 − 0.461)/(0.520 − 0.461).
  expect(wordsOf('paragraph', LABS[5]).join()).toMatch(/row 5 .* is an outlier .*Q = 0\.81/);
});

test('groups come with their statistics and tests', () => {
  expect(blocksOf('table', LABS[7])[0].table.rows.map(([label]) => label)).toEqual(['red', 'white', 'black']);
  expect(wordsOf('paragraph', LABS[7]).join()).toMatch(/red is significantly higher than that of black/);
});

test('a result that hangs on an open question says so', () => {
  const worksheet = sheet('y = mean(x)', [], { version: 1, ...tableOf(column('x', [1, 2, 3], '0.01')) });
  expect(blocksOf('statement', worksheet)[0].tex).toContain('provisional');
  expect(wordsOf('paragraph', worksheet).join()).toContain('Open question');
});

test('one sample calculation goes from a run to the final result', () =>
  expect(wordsOf('heading', LABS[4])).toEqual(
    expect.arrayContaining(['Sample calculation', 'Finding c, in row 1', 'Finding c_mean']),
  ));

test('a wide table goes in numbered parts, and loses no column', () => {
  const columns = Array.from({ length: 20 }, (_, at) =>
    column(`x${at}`, ['1234.5678'], '0.0001', { unit: 'kg' }),
  );
  const parts = blocksOf('table', sheet([], [], tableOf(...columns)));
  expect(parts.map(({ number }) => number)).toEqual([1, 2, 3]);
  expect(parts.flatMap(({ table }) => table.columns.slice(1))).toHaveLength(20);
});

test.each([...LABS, LONG_PIPE])('every section of “$title” fits the page, and can be set', (worksheet) => {
  const { blocks, ...rest } = documentOf(worksheet, true);
  for (const { table } of blocks.filter(({ kind }) => kind === 'table')) {
    expect(columnWidths(table).reduce((sum, width) => sum + width)).toBeLessThanOrEqual(TEXT_WIDTH + 1e-9);
    expect(
      table.rows
        .flat()
        .map((cell) => plainText(cellText(cell)))
        .join(),
    ).not.toMatch(/\^/);
  }
  for (const line of blocks.flatMap(({ tex }) => (tex ? brokenLines(tex) : [])))
    expect(mathMl(line)).toMatch(/^<math/);
  const { content } = latexFile({ ...rest, blocks: blocks.filter(({ kind }) => kind !== 'figure') });
  expect(content).not.toMatch(/U\+|NaN|undefined|Not calculated|\\_/);
});

test.each([
  ['a root', (sum) => `w = \\sqrt{${sum}}`],
  ['a fraction', (sum) => `w = \\frac{${sum}}{12}`],
  ['a bracket in a root', (sum) => `w = \\sqrt{2\\,\\left(${sum}\\right)^{2}}`],
])('%s that is wider than the page is broken between its numbers', (_, wrap) => {
  const number = '1.234 \\times 10^{-5}';
  const lines = brokenLines(wrap(Array(14).fill(number).join(' + ')));
  expect(lines.length).toBeGreaterThan(2);
  expect(lines.flatMap((line) => line.split(number).slice(1))).toHaveLength(14);
  for (const line of lines) expect(mathMl(line)).toMatch(/^<math/);
});

describe('graphs and fits', () => {
  const table = tableOf(
    column('t', [1, 2, 3, 4]),
    column('A', [2.1, 3.9, 6.2, 7.9]),
    column('B', [1, 4.1, 8.9, 16]),
  );
  const fits = [
    { model: 'B = c*t^2', parameters: [{ name: 'c' }] },
    { model: 'B = k*A^2', parameters: [{ name: 'k' }] },
  ];
  const outline = (more, isWhole?) =>
    documentOf(sheet([], [], { version: 2, ...table, ...more }), isWhole).blocks.flatMap(
      ({ kind, caption, text }) =>
        kind === 'figure'
          ? plainText(caption)
          : (kind === 'paragraph' && /^Fit \d, to/.exec(plainText(text))?.[0]) || [],
    );
  const [automatic, first, second] = [
    { x: 't', y: 'A' },
    { x: 't', y: 'B' },
    { x: 'A', y: 'B' },
  ];

  test('each figure is followed by its fit, and those that nobody chose are left to be ticked', () => {
    const more = { fits, graphs: [automatic, second, first, second] };
    expect(outline(more)).toEqual(['B against t', 'Fit 1, to', 'B against A', 'Fit 2, to']);
    expect(outline(more, true)).toContain('A against t');
  });

  test('a graph that was changed stays, as does the only one, unless it is against the trial’s number', () => {
    expect(outline({ fits, graphs: [{ ...automatic, joined: true }] })[0]).toBe('A against t');
    expect(outline({})).toEqual(['A against t']);
    expect(outline(tableOf(column('Trial', [1, 2, 3]), column('A', [5, 6, 5])))).toEqual([]);
  });

  test('a fit’s parameters are among the results', () =>
    expect(wordsOf('paragraph', sheet([], [], { version: 2, ...table, fits }))[0]).toMatch(
      /gives c = 0\.99\d* ±/,
    ));
});

test.each([
  ['y = 1/x', 'x = 7', '0.1428571'],
  ['y = x', 'x = 299792458', '299792458'],
])('the exact %s is stated briefly', (equation, variable, value) =>
  expect(blocksOf('statement', sheet([equation], [variable]))[0].rounded.value).toBe(value),
);

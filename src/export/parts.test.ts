/** Reports of labs with parts, groups, logs and cells that hold results. */
import { describe, expect, test } from 'vitest';
import { prepare } from '../core/analyze.ts';
import { saysSomething } from '../core/doors/notation.ts';
import { column, sheet, tableOf } from '../core/testing.ts';
import { plainText } from '../describe/phrase.ts';
import { runsTable } from '../describe/tables/measurements.ts';
import { cellText } from '../describe/tables/model.ts';
import { SECOND_YEAR_LABS } from '../examples/second-year-labs.ts';
import { buildDocument, sectionsOf } from './build-document.ts';
import { latexFile } from './latex.ts';
import { columnWidths, headingLines, TEXT_WIDTH, total } from './table-layout.ts';
import { CYLINDER, GAMMA, TITRATION } from '../examples/testing.ts';
import cases from '../core/cases/parts.json';

const [lens, kinetics, tensile, oscillator] = SECOND_YEAR_LABS.map(({ worksheet }) => worksheet);
const caseOf = (words) => cases.find(({ name }) => name.includes(words)).worksheet;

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
const gridOf = ({ columns, rows }) => [
  columns.map((each) => headingLines(each).map(plainText).join(' ')),
  ...rows.map((row) => row.map((cell) => plainText(cellText(cell)))),
];
const tablesOf = (worksheet) => documentOf(worksheet).blocks.flatMap(({ table }) => table ?? []);
const wordsOf = ({ blocks }) => blocks.map(({ text = '', tex }) => tex ?? plainText(text)).join('\n');

describe('a lab in parts', () => {
  test('has its main results, each part in order, the whole lab, and the method once', () =>
    expect(
      documentOf(lens).blocks.flatMap(({ level, text }) => (level === 1 ? plainText(text) : [])),
    ).toEqual([
      'Main results',
      'Part A: The lens equation',
      'Part B: Bessel’s method',
      'Part C: Abbe’s method',
      'The whole lab',
      'Discussion',
      'Method',
    ]));

  test('gives each part its own x, and the whole lab’s comes first if a part uses it', () => {
    const [, common, own] = tablesOf(caseOf('hides the whole lab')).map(gridOf);
    expect([common[1], own[1]]).toEqual([
      ['x', '1', '0.1', 'm'],
      ['x', '5', '0.3', 'm'],
    ]);
  });

  test('names a part’s column in a table of the whole lab, and works like parts once', () => {
    const document = documentOf(GAMMA);
    expect(gridOf(document.blocks.filter(({ table }) => table)[1].table)[0].join()).toMatch(
      /Cs\.N,Co\.N,X\.N/,
    );
    expect(wordsOf(document).match(/The working is as in part Cs/g)).toHaveLength(2);
  });
});

test('a table of groups pairs what was typed with its own group, whatever the order of the keys', () => {
  const worksheet = caseOf('own errors weight');
  const [head, ...rows] = gridOf(tablesOf(worksheet)[1]);
  expect(head.slice(0, 2)).toEqual(['wire', 'L (cm)']);
  expect(
    rows.map(([wire, length, , resistance]) => [wire, length, Math.floor(parseFloat(resistance))]),
  ).toEqual([
    ['w', '20', 2],
    ['x', '40', 4],
    ['y', '60', 6],
    ['z', '80', 8],
  ]);
  expect(runsTable(prepare(worksheet).report, 1, 'rounded').rows[3].slice(0, 2)).toEqual(['z', '80']);
});

test('a cell that holds a result prints its value, and the note its formula', () => {
  const table = tablesOf(caseOf('cells that hold results')).at(-1);
  // The mean of 220.02, 220.11, 219.61 and 219.56, with s/√4.
  expect(gridOf(table)[1]).toEqual(['1', '511', '219.83 ± 0.14']);
  expect(plainText(table.note)).toContain('n is A.m in row 1; B.m in row 2');
});

test('a logger’s table is described, with a few rows, and is whole on request', () => {
  const [table] = tablesOf(TITRATION);
  expect(table.rows.map(([, , , volume]) => volume)).toEqual(['0.0', '13.0', '22.8', '25.2', '35.0']);
  expect(plainText(table.note)).toMatch(
    /^The 208 rows have t from 0 to 414 s in steps of 2 s; .* \(in 52 rows\)\./,
  );
  expect(documentOf(TITRATION, true).blocks.some((block) => block.table?.rows.length === 208)).toBe(true);
});

describe('numbers', () => {
  const cellsOf = (equation, typed, more = {}) =>
    gridOf(tablesOf(sheet(equation, [], { version: 2, ...tableOf(typed), ...more }))[0])
      .slice(1)
      .map((row) => row.at(-1));

  test.each([
    ['comma', ['9.200', '1.234,5', '1,5 +- 0.25'], ['9,200', '1.234,5', '1,5 ± 0,25']],
    ['point', ['9,2', '1,234.5', '1,234'], ['9.2', '1,234.5', '1,234']],
  ])('have one decimal mark, a %s', (decimal, typed, printed) =>
    expect(cellsOf([], column('x', typed), { decimal })).toEqual(printed),
  );

  test.each([
    [['0.1', '0.30000000000000004', '0.45'], undefined, ['0.10', '0.30', '0.45']],
    [['9.8066512345678912', '9.7912345678912345'], '0.02', ['9.807', '9.791']],
  ])('lose a computer’s digits: %s', (typed, interval, printed) =>
    expect(cellsOf([], column('x', typed, interval))).toEqual(printed),
  );

  test.each([
    ['y = 1/x', [2, 4, 1], ['0.50', '0.25', '1.00']],
    ['y = 1/x', [3, 7, 1], ['0.3333', '0.1429', '1.0000']],
    ['y = sin(pi x)', [0.5, 1, 1.25], ['1.0000', '0.0000', '−0.7071']],
    ['y = 1e9 + x/3', [1, 2], ['1000000000.33', '1000000000.67']],
    ['y = 10^-x', [0, 5, 15], ['1', '1 × 10⁻⁵', '1 × 10⁻¹⁵']],
  ])('are alike down the exact column %s', (equation, typed, printed) =>
    expect(cellsOf(equation, column('x', typed))).toEqual(printed),
  );
});

test.each([lens, kinetics, GAMMA, tensile, TITRATION, oscillator, CYLINDER])(
  '“$title” has every formula, captions that differ, and tables that fit',
  (worksheet) => {
    const document = documentOf(worksheet);
    const { report } = prepare(worksheet);
    for (const { tex } of report.equations) if (saysSomething(tex)) expect(wordsOf(document)).toContain(tex);
    const captions = document.blocks.flatMap(({ table, caption }) =>
      table || caption ? plainText(caption ?? table.title) : [],
    );
    expect(new Set(captions).size).toBe(captions.length);
    for (const { table } of document.blocks.filter(({ kind }) => kind === 'table'))
      expect(total(columnWidths(table))).toBeLessThanOrEqual(TEXT_WIDTH + 1e-9);
    const { content } = latexFile({
      ...document,
      blocks: document.blocks.filter(({ kind }) => kind !== 'figure'),
    });
    expect(content).not.toMatch(/U\+|NaN|undefined/);
  },
);

test('Millikan’s report has every formula, works through the charge, and gives no advice', () => {
  const document = documentOf(
    sheet(
      ['r = sqrt(9 η v/(2 ρ g))', 'm = 4/3 pi r^3 ρ', 'q = m g d/U', 'n = q/e'],
      [
        'η = 1.8e-5 ± 1e-7 Pa s',
        'ρ = 875 kg/m^3',
        'g = 9.81 m/s^2',
        'd = 6 ± 0.1 mm',
        'e = 1.602176634e-19 C',
      ],
      {
        version: 2,
        course: 'physics',
        ...tableOf(
          column('v', [3, 4, 5], '0.1', { unit: 'mm/min' }),
          column('U', [150, 120, 110], '2', { unit: 'V' }),
        ),
      },
    ),
  );
  expect(wordsOf(document)).toMatch(/In each run:\nr = .* m = .* q = .* n = .*\n[^]*Finding q, in row 1/);
  const scattered = tableOf(column('x', [1, 2, 3, 4]), column('y', [1.1, 3.9, 2.2, 7.5], '0.01'));
  const fits = [{ model: 'y = a + b x', parameters: [{ name: 'a' }, { name: 'b' }], weights: 'stated' }];
  const [caution] = wordsOf(documentOf(sheet([], [], { version: 2, ...scattered, fits }))).match(
    /^(?:Caution|Open question).*/m,
  );
  expect(caution).not.toMatch(/choose|equal weights/i);
});

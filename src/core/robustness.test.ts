import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyze } from './analyze.ts';
import { parseEquation } from './expression/parse.ts';
import { readAmount } from './notation/number.ts';
import { readOdds } from './notation/odds.ts';
import { Fault } from './problems.ts';
import { codesOf, column, PITOT, sheet, tableOf } from './testing.ts';
import { readUnit } from './units/read-unit.ts';
import { applyFix } from './worksheet/fixes.ts';
import { LIMITS } from './worksheet/limits.ts';
import fc from 'fast-check';
import katex from 'katex';
import calculator from './cases/calculator.json';
import combined from './cases/combined.json';
import graphs from './cases/graphs.json';
import handouts from './cases/handouts.json';
import methods from './cases/methods.json';
import planning from './cases/planning.json';
import systems from './cases/systems.json';
import tables from './cases/tables.json';
import trials from './cases/trials.json';

/** The time limit is there for the tests of the limits. These take as long as their many reports do. */
const UNTIMED = { timeout: 0 };

const piecesOf = (list) =>
  fc.array(fc.constantFrom(...list.split('¦')), { maxLength: 14 }).map((pieces) => pieces.join(''));
const typing = fc.oneof(
  piecesOf("x¦y¦a¦e¦π¦1¦0¦2,5¦.¦ ¦+¦-¦*¦/¦^¦²¦√¦(¦)¦|¦=¦,¦sin¦ln¦mean(¦hypot(¦_¦°¦%¦\\¦{¦'"),
  piecesOf('1¦23¦456¦0¦,¦.¦ ¦e¦-¦×10^¦⁻³¦°¦′¦%¦+¦/¦:¦σ¦m¦kg¦K¦°C¦(¦)¦^'),
  fc.string({ unit: 'binary' }),
);

/** Every path to a value in a tree of data. */
const leavesOf = (node, path = []) =>
  typeof node === 'object' && node
    ? Object.entries(node).flatMap(([key, child]) => leavesOf(child, [...path, key]))
    : [[path, node]];

function expectSound(report) {
  const unsound = leavesOf(report).filter(
    ([, value]) =>
      (typeof value === 'number' && !Number.isFinite(value)) ||
      /NaN|Infinity|undefined\b(?!-)/.test(typeof value === 'string' ? value : ''),
  );
  expect(unsound).toEqual([]);
  expect(report.problems.filter(({ code }) => code === 'internal')).toEqual([]);
  const working = report.results
    .flatMap((result) => (result.sample ?? result).working ?? [])
    .flatMap(({ lines }) => lines);
  for (const tex of [...report.equations.map((each) => each.tex), ...working])
    katex.renderToString(tex, { strict: false });
}

test('the readers never throw', () => {
  fc.assert(
    fc.property(typing, (text) => {
      for (const read of [readAmount, readOdds, readUnit, parseEquation]) {
        const outcome = read(text);
        expect(outcome instanceof Fault ? outcome.message : outcome).toBeTruthy();
      }
    }),
  );
});

test('any JSON gives a report', () => {
  const shaped = fc.record(
    { version: fc.constant(1), variables: fc.jsonValue(), equations: fc.jsonValue(), tables: fc.jsonValue() },
    { requiredKeys: ['version'] },
  );
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue(), shaped), (input) => {
      expect(analyze(input).problems.map(({ code }) => code)).not.toContain('internal');
    }),
  );
});

test('any equation gives a sound report', () => {
  const table = tableOf(column('a', [0, 1, -2], '0.1'));
  fc.assert(
    fc.property(typing, (text) =>
      expectSound(
        analyze(sheet([`z = ${text}`, text], ['x = 0 ± 0.1', 'y = 2 ± 1 °C'], table), { trials: 50 }),
      ),
    ),
  );
});

test('no NaN or Infinity comes of spoiling a real worksheet', () => {
  const worksheets = [
    ...calculator,
    ...methods.slice(0, -1),
    ...tables,
    ...planning,
    ...tables,
    ...planning,
  ].map(({ worksheet }) => worksheet);
  const extremes = fc.constantFrom(
    '',
    '0',
    '-1',
    '1',
    '2',
    '1e308',
    '-1e308',
    '1e-300',
    '1e150',
    '1e-17',
    '100%',
    '°C',
    'x',
    'a',
    'e',
    'certain',
    '7σ',
    '0.001%',
    'x = x',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof({ arbitrary: extremes, weight: 4 }, typing)), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(fc.constantFrom(...worksheets), edits, (original, list) => {
      const worksheet = structuredClone(original);
      const paths = leavesOf(worksheet).filter(
        ([path, value]) => typeof value === 'string' && path.at(-1) !== 'kind',
      );
      for (const [choice, text] of list) {
        const [path] = paths[choice % paths.length];
        path.slice(0, -1).reduce((node, key) => node[key], worksheet)[path.at(-1)] = text;
      }
      const before = structuredClone(worksheet);
      expectSound(analyze(worksheet, { trials: 50 }));
      expect(worksheet).toEqual(before);
    }),
  );
});

describe('format 2', () => {
  const everyField = JSON.parse(
    readFileSync(new URL('../state/frozen/v2.plusminus.json', import.meta.url), 'utf8'),
  );
  const oneOf = (list) => fc.constantFrom(...list.split('¦'));
  const units = oneOf('¦°C¦Δ°F¦K¦°¦%¦ppm¦rpm¦Hz¦dB¦dBm¦px¦{paces}¦g/100 mL¦V/√Hz¦mM¦g¦C¦m¦lines/mm');
  const formula = fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3 },
      oneOf('x¦y¦a¦b¦a¦b¦z¦0¦1¦10¦100¦60¦273.15¦9.81¦π¦a[1]¦a[9]¦b[red]¦b[red][2]¦molarmass(H2O)'),
      fc.tuple(tie('any'), oneOf('+¦-¦*¦/¦/¦^'), tie('any')).map((parts) => `(${parts.join(' ')})`),
      fc
        .tuple(oneOf('mean¦stdev¦sem¦median¦max¦count¦wmean¦diff¦ln¦sqrt¦sin¦water.density'), tie('any'))
        .map(([name, x]) => `${name}(${x})`),
      fc
        .tuple(oneOf('mean¦stdev¦min¦wmean¦trapz¦air.density'), tie('any'), tie('any'))
        .map(([name, x, y]) => `${name}(${x}, ${y})`),
    ),
  })).any;

  /** So is the report after any one of the fixes on offer. */
  function expectSoundWithFix(worksheet, choice) {
    const report = analyze(worksheet, { trials: 50 });
    expectSound(report);
    const offers = report.problems.flatMap((problem) => problem.fixes?.map((fix) => [problem, fix]) ?? []);
    if (offers.length) expectSound(analyze(applyFix(worksheet, ...offers[choice % offers.length])));
  }

  function withFormulas(first, second, unit, course, choice) {
    const columns = [
      column('a', [0, 1, '2 ± 0.5', '', 5], '0.1', { unit: unit[0] }),
      column('b', [3, 3, 4, 7, 9], undefined, { unit: unit[1] }),
      column('k', ['red', 'red', 'blue', 'red', ''], undefined, { labels: true }),
    ];
    return sheet(
      [`w = ${first} -> ${unit[4]}`, `z = ${second}`],
      [`x = 20 ± 0.1 ${unit[2]}`.trim(), `y = 2 ± 1 ${unit[3]}`.trim()],
      { version: 2, course, tables: [{ columns, excluded: [choice % 8] }] },
    );
  }

  test.each([
    ['(stdev(a, y) - 10)^100', 'π/z', 'ppm¦ppm¦¦dBm¦%', 'chemistry', 7],
    ['mean(mean(x, z), x) + x', 'x^100/x', '¦¦°C¦¦', 'school', 0],
    ['min(mean(π, diff(a)), z)', 'ln(sem(a)) - ln(b^100)', '¦°¦Δ°F¦rpm¦dB', 'chemistry', 5],
    ['100/z^(a^60)', 'median(a)^100', 'mM¦¦g¦m¦', 'metrology', 7],
    ['mean(0, 100) a', 'π', 'K¦¦¦¦K', 'physics', 2],
    ['(0/a[1])^(9.81^60)', 'π', 'Hz¦¦¦¦', 'chemistry', 2],
    ['sqrt(z) + a/a', '60', '¦¦¦¦', 'school', 7],
  ])('%s beside %s gives a sound report', (first, second, unit, course, choice) =>
    expectSoundWithFix(withFormulas(first, second, unit.split('¦'), course, choice), choice),
  );

  test('any formula in any units gives a sound report', UNTIMED, () => {
    const unitLists = fc.array(units, { minLength: 5, maxLength: 5 });
    const courses = oneOf('school¦physics¦chemistry¦metrology');
    fc.assert(
      fc.property(formula, formula, unitLists, courses, fc.nat(), (first, second, unit, course, choice) => {
        expectSoundWithFix(withFormulas(first, second, unit, course, choice), choice);
      }),
    );
  });

  test('spoiling any field gives a sound report', UNTIMED, () => {
    const samples = [...combined, ...graphs, ...handouts, ...systems, ...trials].map(
      (each) => each.worksheet,
    );
    const texts = fc.oneof(
      oneOf('¦0¦-1¦1e308¦1e-300¦1 ± 0¦0 ± 1e308¦2 ± 5%¦±¦L¦t¦bob¦steel¦constructor¦max-min¦counts¦stated'),
      units,
    );
    const edits = fc.array(fc.tuple(fc.nat(), texts, fc.constantFrom(-1, 0, 0.5, 3, 1e9)), {
      minLength: 1,
      maxLength: 3,
    });
    const originals = fc.oneof(fc.constant(everyField), fc.constantFrom(...samples));
    fc.assert(
      fc.property(originals, edits, fc.nat(), (original, list, choice) => {
        const worksheet = structuredClone(original);
        const leaves = leavesOf(worksheet).filter(([path]) => !['kind', 'version'].includes(path.at(-1)));
        for (const [at, text, number] of list) {
          const [path, value] = leaves[at % leaves.length];
          const spoilt = { string: text, number, boolean: !value }[typeof value];
          path.slice(0, -1).reduce((node, key) => node[key], worksheet)[path.at(-1)] = spoilt;
        }
        expectSoundWithFix(worksheet, choice);
      }),
      // Each of these worksheets has fits to search for.
      { numRuns: fc.readConfigureGlobal().numRuns / 5 },
    );
  });
});

describe('limits, from both sides', () => {
  const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const onGraphs = (list) => [[], [], { ...tableOf(column('x', [1, 2]), column('y', [2, 4])), graphs: list }];
  test.each([
    ['variables', (n) => [[], many(n, (i) => `x${i} = 1 ± 0.1`)], LIMITS.variables],
    [
      'equations',
      (n) => [many(n, (i) => `x${i + 1} = x${i} + x0`).toReversed(), ['x0 = 1 ± 0.1']],
      LIMITS.equations,
    ],
    ['characters', (n) => [`y=x${'+x'.repeat(900)}`.padEnd(n), ['x = 1 ± 0.1']], LIMITS.equationLength],
    ['brackets', (n) => [`y = ${'sin('.repeat(n)}x${')'.repeat(n)}`, ['x = 1 ± 0.1']], LIMITS.nesting],
    ['powers', (n) => [`y = x${'^x'.repeat(n)}`, ['x = 1 ± 0.1']], LIMITS.nesting],
    [
      'rows',
      (n) => [
        'y = 2 x',
        [],
        tableOf(
          column(
            'x',
            many(n, (i) => i + 1),
            '0.1',
          ),
        ),
      ],
      LIMITS.rows,
    ],
    ...['series', 'curves'].map((list) => [
      `${list} on a graph`,
      (n) =>
        onGraphs([
          {
            x: 'x',
            y: 'y',
            [list]: many(n, () => (list === 'series' ? { x: 'x', y: 'y' } : { text: 'y = 2 x' })),
          },
        ]),
      LIMITS.series,
    ]),
    ['graphs', (n) => onGraphs(many(n, () => ({ x: 'x', y: 'y' }))), LIMITS.fits],
    ['a chemical formula', (n) => [`M = molarmass(${'C'.repeat(n)})`], 120],
    ['columns', (n) => [[], [], tableOf(...many(n, (i) => column(`x${i}`, [1])))], LIMITS.columns],
  ])('%s', (_, make, limit) =>
    expect([codesOf(...make(limit)), codesOf(...make(limit + 1))]).toEqual([[], ['too-large']]),
  );

  test('trials', () => {
    expect(analyze(PITOT, { trials: LIMITS.trials }).results[0].monteCarlo.trials).toBe(LIMITS.trials);
    expect(analyze(PITOT, { trials: LIMITS.trials + 1 }).problems.at(-1).code).toBe('too-large');
  });

  test('a long equation over a long table is refused before it fills the memory', () => {
    expect(
      codesOf(
        `y=x${'+x'.repeat(900)}`,
        [],
        tableOf(
          column(
            'x',
            many(LIMITS.rows, () => 1),
          ),
        ),
      ),
    ).toEqual(['too-large']);
  });
});

test('a newer format is named as such', () =>
  expect(analyze({ version: 4 }).problems[0].message).toMatch(/newer Plusminus/));

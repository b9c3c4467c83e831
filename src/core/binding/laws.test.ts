/** What must hold of any worksheet, tried on random chains of equations over a table, a fit and some measurements. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { column, sheet } from '../testing.ts';
import { applyFix } from '../worksheet/fixes.ts';
import { IN_PARTS } from '../worksheet/types.ts';
import { renamed } from './rename.ts';

const RUNS = { numRuns: fc.readConfigureGlobal().numRuns / 8 };

const LAB = sheet(
  [],
  ['p = 2.5 ± 0.1 cm', 'q = 40 ± 2 mm', 'U_x = 0.35 ± 0.001 V', 'θ = 11.5 ± 0.2 °C', 'z = 3 ± 0.1 J/K'],
  {
    course: 'physics',
    tables: [
      {
        columns: [
          column('run', [...'uuuvvv'], '', { labels: true }),
          column('x', [1, 2, 3, 4, 5, 6], '0.02', { unit: 'cm' }),
          column('U', [0.13, 0.3, 0.41, 0.58, 0.69, 0.85], '', {
            unit: 'V',
            sources: [{ kind: 'interval', interval: '1%', shared: true }],
          }),
        ],
      },
    ],
    fits: [{ model: 'U = a + b x', parameters: [{ name: 'a' }, { name: 'b' }], weights: 'none' }],
  },
);

/** Each gives a length. `#` is an earlier result or a measurement. */
const FORMULAS = [
  '# + #',
  '2 # - #/3',
  '# #/p',
  'hypot(#, #)',
  'mean(x)',
  'mean(x^2)/q',
  'x[2] - mean(x)',
  'x[u][2] + #',
  '# x/q',
  'max(x) + #',
  '(U_x - a)/b',
  '(U_x - a)/b + #',
  'U_x/b',
  '(mean(U[v]) - a)/b',
  'stdev(x)',
  'trapz(x, x)/#',
  'crossing(U, 0.5, x)',
  '# p/q p/q',
];

const equations = fc
  .array(
    fc.tuple(
      fc.constantFrom(...FORMULAS),
      fc.nat(),
      fc.nat(),
      fc.constantFrom({}, {}, { calibration: 'as-stated' }, { mean: 'differ' }),
    ),
    { minLength: 2, maxLength: 5 },
  )
  .map((picks) =>
    picks.map(([formula, first, second, replies], index) => {
      const names = ['p', 'q', ...picks.slice(0, index).map((_, at) => `r${at}`)];
      const chosen = [first, second].map((pick) => names[pick % names.length]);
      return { text: `r${index} = ${formula.replaceAll('#', () => chosen.shift())}`, unit: 'cm', replies };
    }),
  );

const tidy = (number) => number && Number(number.toPrecision(7)) * Number(Math.abs(number) > 1e-12);
const figuresOf = ({ value, interval }) => [value, interval].map(tidy);
const numbersOf = (worksheet) =>
  Object.fromEntries(
    analyze(worksheet).results.map((result) => [result.name, (result.rows ?? [result]).map(figuresOf)]),
  );

test('the order of the equations changes no number', () =>
  fc.assert(
    fc.property(
      equations.chain((list) =>
        fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })),
      ),
      ([list, shuffled]) =>
        void expect(numbersOf({ ...LAB, equations: shuffled })).toEqual(
          numbersOf({ ...LAB, equations: list }),
        ),
    ),
    RUNS,
  ));

test('adding an equation changes no other result', () =>
  fc.assert(
    fc.property(equations, (list) => {
      const before = numbersOf({ ...LAB, equations: list.slice(0, -1) });
      expect(Object.keys(before)).toHaveLength(list.length - 1);
      expect(numbersOf({ ...LAB, equations: [list.at(-1), ...list.slice(0, -1)] })).toMatchObject(before);
    }),
    RUNS,
  ));

/** With every open question answered by the last of its readings that is kept as a reply. */
function answered(worksheet) {
  const problem = analyze(worksheet).problems.find(
    ({ question, severity }) => question && severity === 'warning',
  );
  return problem ? answered(applyFix(worksheet, problem, problem.fixes.at(-1))) : worksheet;
}

test('a rename changes no number and loses no reply', () => {
  const fields = [0, 1, 2, 3, 4]
    .map((at) => `variables.${at}.name`)
    .concat('tables.0.columns.1.name', 'tables.0.columns.2.name', 'fits.0.parameters.1.name');
  fc.assert(
    fc.property(
      equations,
      fc.constantFrom(...fields),
      fc.constantFrom('w', 'ξ_1', 'renamed'),
      (list, field, name) => {
        const before = answered({ ...LAB, equations: [...list, { text: 'Q = z θ' }] });
        const after = renamed(before, field, name);
        expect(Object.keys(before.equations.at(-1).replies)).toHaveLength(1);
        expect(numbersOf(after)).toEqual(numbersOf(before));
        expect(analyze(after).results.filter(({ provisional }) => provisional)).toEqual([]);
      },
    ),
    RUNS,
  );
});

test('a measurement retyped in another unit changes no result', () => {
  const retyped = [
    { variables: LAB.variables.with(0, sheet([], ['p = 0.025 ± 0.001 m']).variables[0]) },
    { variables: LAB.variables.with(2, sheet([], ['U_x = 350 ± 1 mV']).variables[0]) },
    {
      tables: [
        {
          columns: LAB.tables[0].columns.with(
            1,
            column('x', [10, 20, 30, 40, 50, 60], '0.2', { unit: 'mm' }),
          ),
        },
      ],
    },
  ];
  fc.assert(
    fc.property(equations, fc.constantFrom(...retyped), (list, change) => {
      expect(numbersOf({ ...LAB, ...change, equations: list })).toEqual(
        numbersOf({ ...LAB, equations: list }),
      );
    }),
    RUNS,
  );
});

test('a worksheet moved into a part has the same numbers, working and messages', () => {
  const told = (worksheet) => {
    const { results, problems } = analyze(worksheet);
    return [problems, results.map((result) => [result.text, (result.sample ?? result).working])];
  };
  fc.assert(
    fc.property(equations, (list) => {
      const whole = { ...LAB, equations: [...list, { text: 'Q = z θ' }] };
      const lists = IN_PARTS.map((key) => [key, whole[key]?.map((item) => ({ ...item, part: 'A' }))]);
      expect(told({ ...whole, ...Object.fromEntries(lists), parts: [{ name: 'A' }] })).toEqual(told(whole));
    }),
    RUNS,
  );
});

import { describe, expect, test, vi } from 'vitest';
import { analyze, prepare } from '../analyze.ts';
import { column, expectNear, PITOT, sheet, tableOf, variable } from '../testing.ts';
import { linkFor } from '../worksheet/encode.ts';
import { readWorksheet } from '../import/read-worksheet.ts';
import { isPlain } from './plain.ts';
import { namesInUse, renamed, withPartRenamed } from './rename.ts';

const line = (model, names, more = {}) => ({
  model,
  parameters: names.map((name) => ({ name })),
  weights: 'none',
  ...more,
});
const inPart = (part, ...items) =>
  items.map((item) => ({ ...(typeof item === 'string' ? variable(item) : item), part }));
const lab = (variables, equations, more = {}) => ({
  version: 3,
  odds: '1σ',
  parts: [{ name: 'A' }, { name: 'B' }],
  variables,
  equations,
  ...more,
});
const resultsOf = (worksheet) =>
  Object.fromEntries(analyze(worksheet).results.map((result) => [result.id, result]));
const errorsOf = (worksheet) => analyze(worksheet).problems.filter(({ severity }) => severity === 'error');

describe('parts', () => {
  const LENS = lab(
    [...inPart('A', 'g = 30 ± 0.1 cm', 'b = 15 ± 0.1 cm'), ...inPart('B', 'f = 10.2 ± 0.1 cm')],
    [{ text: '1/f = 1/g + 1/b', part: 'A' }, { text: 'f = wmean(A.f, B.f)' }],
  );

  test('the whole lab’s f may be made of the parts’ own', () => {
    const { f, 'A.f': own } = resultsOf(LENS);
    expectNear(own.value, 10);
    expectNear(f.interval, 1 / Math.hypot(1 / own.interval, 1 / 0.1));
    expect(f.contributions.map(({ name }) => name)).toEqual(['A.g', 'A.b', 'B.f']);
    expect(own.contributions.map(({ name }) => name)).toEqual(['g', 'b']);
  });

  test('a part’s blank row waits, rather than take the whole lab’s value', () => {
    const worksheet = lab(
      [variable('x = 1 m'), { name: 'x', unit: 'cm', part: 'A' }],
      [{ text: 'y = 2 x', part: 'A' }],
    );
    expect(errorsOf(worksheet)).toMatchObject([{ code: 'missing-value', field: 'variables.1.value' }]);
  });

  test('a hidden name of the whole lab is told from the part’s own', () => {
    const worksheet = lab(
      [variable('x = 1 ± 0.1'), ...inPart('B', 'x = 5 ± 0.3')],
      [
        { text: 'y = 2 x', part: 'A' },
        { text: 'z = A.y + x', part: 'B' },
      ],
    );
    const z = resultsOf(worksheet)['B.z'];
    expectNear(z.interval, Math.hypot(0.2, 0.3));
    expect(z.contributions.map(({ name }) => name)).toEqual(['x (whole lab)', 'x']);
  });

  test('a fault in one part stops only what depends on it', () => {
    const worksheet = lab(inPart('A', 'x = 1').concat(inPart('B', 'x = oops')), [
      { text: 'y = 2 x', part: 'A' },
      { text: 'y = 2 x', part: 'B' },
      { text: 'z = A.y + B.y' },
    ]);
    expect(Object.keys(resultsOf(worksheet))).toEqual(['A.y']);
  });

  test('parts that need each other are a cycle', () => {
    const worksheet = lab(
      [],
      [
        { text: 'x = B.y + 1', part: 'A' },
        { text: 'y = 2 A.x', part: 'B' },
      ],
    );
    expect(errorsOf(worksheet)).toMatchObject([{ code: 'cycle' }]);
  });

  test.each([
    [[{ name: 'two words' }]],
    [[{ name: 'A' }, { name: 'A' }]],
    [[{ name: 'water' }]],
    [[{ name: 'B' }]],
  ])('the parts %j are refused', (parts) =>
    expect(errorsOf({ ...LENS, parts })).toMatchObject([{ code: 'bad-worksheet' }]),
  );

  test('a link is of version 3 only if it must be', () => {
    expect(readWorksheet(linkFor({ ...LENS, version: 2 })).worksheet).toEqual(LENS);
    expect([linkFor(LENS), linkFor({ ...PITOT, version: 3 })].map((link) => link.slice(0, 4))).toEqual([
      '#v3=',
      '#v2=',
    ]);
  });

  test('renaming a part reaches its items and its qualified names', () => {
    const changed = withPartRenamed(LENS, 'A', 'Lens');
    expect(changed.equations).toMatchObject([{ part: 'Lens' }, { text: 'f = wmean(Lens.f, B.f)' }]);
    expect(resultsOf(changed).f.value).toBe(resultsOf(LENS).f.value);
  });

  test('renaming a part’s name leaves the other parts’', () => {
    expect(renamed(LENS, 'equations.0.text', 'F').equations.map(({ text }) => text)).toEqual([
      '1/F = 1/g + 1/b',
      'f = wmean(A.F, B.f)',
    ]);
  });

  test('a name of the whole lab cannot become one that a part which uses it has', () => {
    const worksheet = lab(
      [variable('D = 1'), ...inPart('A', 't = 2'), ...inPart('B', 'q = 2')],
      [{ text: 'v = D/t', part: 'A' }],
    );
    expect([...namesInUse(worksheet, undefined, 'D')].toSorted()).toEqual(['D', 't', 'v']);
    expect([...namesInUse(worksheet, 'B')]).toEqual(['q']);
  });
});

describe('renaming', () => {
  test('reaches every mention, and only those', () => {
    const before = sheet({ text: 'y = x + x_1*exp(x)', sweep: { variable: 'x' } }, ['x = 1 x'], {
      title: 'x',
    });
    expect(renamed(before, 'variables.0.name', 'θ')).toMatchObject({
      title: 'x',
      variables: [{ name: 'θ', unit: 'x' }],
      equations: [{ text: 'y = θ + x_1*exp(θ)', sweep: { variable: 'θ' } }],
    });
  });

  test('reaches what a handout asks for, and the equations as they were handed out', () => {
    const handout = { asks: [{ name: 'x', part: 'value' }], result: 'y' };
    const before = sheet('y = 2x', ['x = 1'], { handout, student: { equations: ['y = 2x'] } });
    expect(renamed(before, 'variables.0.name', 'e3')).toMatchObject({
      handout: { asks: [{ name: 'e3' }], result: 'y' },
      student: { equations: ['y = 2 e3'] },
    });
  });

  test('leaves a fit’s parameter that clashes with the column', () => {
    const before = sheet([], [], {
      ...tableOf(column('a', [1]), column('x', [1]), column('y', [1])),
      fits: [line('y = a + b x', ['a', 'b'])],
      graphs: [{ x: 'x', y: 'a' }],
    });
    expect(renamed(before, 'tables.0.columns.0.name', 'acc')).toMatchObject({
      fits: before.fits,
      graphs: [{ y: 'acc' }],
    });
  });

  test('reaches keys, cells, curves and dy/dx, but no label', () => {
    const columns = [
      column('run', ['t', 'u'], '', { labels: true }),
      column('t', [1, 2]),
      column('x', ['=t[1]', 3]),
    ];
    const before = sheet([{ text: 'v = dx/dt + x[t][1] + x[run = t][1] + sum(x[t > 1])', each: 'run' }], [], {
      ...tableOf(...columns),
      graphs: [{ x: 't', y: 'ln(t)', by: 'run', curves: [{ text: 'x = 2 t' }] }],
    });
    const after = renamed(
      renamed(before, 'tables.0.columns.1.name', 'τ'),
      'tables.0.columns.0.name',
      'trial',
    );
    expect(after).toMatchObject({
      equations: [{ text: 'v = dx/dτ + x[t][1] + x[trial = t][1] + sum(x[τ > 1])', each: 'trial' }],
      tables: [{ columns: [{ values: ['t', 'u'] }, {}, { values: ['=τ[1]', '3'] }] }],
      graphs: [{ x: 'τ', y: 'ln(τ)', by: 'trial', curves: [{ text: 'x = 2 τ' }] }],
    });
  });

  test('moves a reply with its name and its place, but not with a unit that is spelt like it', () => {
    const replies = {
      'temperature:m,q': 'rise',
      'unit:m,minute': 'own',
      'logarithm:m/q,m': 'si',
      'number:5,m,8': 'typed',
    };
    const { equations } = renamed(
      sheet({ text: 'y = m + 5', replies }, ['m = 1']),
      'variables.0.name',
      'mass',
    );
    expect(Object.keys(equations[0].replies)).toEqual([
      'temperature:mass,q',
      'unit:mass,minute',
      'logarithm:mass/q,m',
      'number:5,m,11',
    ]);
  });
});

describe('wrong numbers that came of joining on names, or of changing what was built', () => {
  const both = [-4, -3, -2, -1, 0, 1, 2, 3, 4];

  test.each(['constant-odds', 'worst-case'])(
    'a shared gain and offset keep each row’s own ± by %s',
    (method) => {
      const sources = [{ kind: 'interval', interval: '1% + 0.001', shared: true }];
      const { results, variables } = analyze(
        sheet(['W = 1 V', 'm = sum(V)/9'], [], {
          odds: '1σ',
          method,
          ...tableOf(
            column('I', both),
            column(
              'V',
              both.map((i) => 2 * i + 1e-6 * (-1) ** i),
              '',
              { sources },
            ),
          ),
          fits: [line('V = a + R I', ['a', 'R'])],
        }),
      );
      both.forEach((i, row) => expectNear(results[0].rows[row].interval, 0.02 * Math.abs(i) + 0.001, 1e-3));
      expectNear(results[1].interval, 0.001, 1e-2);
      expectNear(variables[1].interval, 0.02, 0.02);
    },
  );

  test('a struck row is worked from the same mean as the others', () => {
    const tables = [{ columns: [column('x', [1, 2, 3, 10], '0.1')], excluded: [3] }];
    const { columns } = prepare(sheet('d = x - mean(x)', [], { tables })).report;
    expect(columns.at(-1).struck).toMatchObject([{ row: 3, value: 8 }]);
  });

  test('an open question reaches through a calculated ± column, and through a cell', () => {
    const columns = [
      column('V', [1, 2], '', { sources: [{ kind: 'interval', column: 'u' }] }),
      column('c', ['=q', 1]),
    ];
    const { results } = analyze(
      sheet(
        ['q = a/b k', 'u = q V', 's = sum(V)', 't = sum(c)', 'w = 2 a'],
        ['a = 1', 'b = 20', 'k = 3'],
        tableOf(...columns),
      ),
    );
    expect(results.map(({ provisional }) => provisional)).toEqual([true, true, true, true, undefined]);
  });

  test('a blank cell to the power 0 stays blank', () => {
    const { results } = analyze(sheet(['y = x^0', 'n = count(y)'], [], tableOf(column('x', [2, '', 3]))));
    expect([results[0].rows[1].value, results[1].value]).toEqual([null, 2]);
  });

  test('a reading that is used beside what was read off it is still one error', () => {
    const worksheet = sheet(['c_x = A_x/b', 'ε = A_x/c_x', 'twice = 2 A_x'], ['A_x = 0.35 ± 0.001'], {
      odds: '1σ',
      ...tableOf(column('c', [1, 2, 3, 4, 5]), column('A', [0.13, 0.3, 0.41, 0.58, 0.69])),
      fits: [line('A = b c', ['b'])],
    });
    const { results, variables } = analyze(worksheet);
    expectNear(results[1].interval, variables[1].interval, 1e-9);
    expectNear(results[2].interval, 0.002);
  });
});

test.each([
  ['y = a + b*x', { line: { slope: 'b', intercept: 'a', root: '-a/b' } }],
  ['y = x b + a', { line: { slope: 'b', intercept: 'a', root: '-a/b' } }],
  ['y = a - b*x', { line: { slope: '(-b)', intercept: 'a', root: 'a/b' } }],
  ['y = a + x/b', { line: { slope: '(1/b)', intercept: 'a', root: '-a b' } }],
  ['y = b (x - a)', { line: { slope: 'b', intercept: '(-b a)', root: 'a' } }],
  ['y = a exp(-x/b)', { halving: 'b ln(2)' }],
  ['y = a e^(-b x)', { halving: 'ln(2)/b' }],
  ['y = a + b*x^2', {}],
])('the report has the structure of %s', (model, formulas) => {
  const data = tableOf(column('x', [1, 2, 3, 4]), column('y', [8, 5.9, 4.4, 3.3]));
  const [{ line: found, halving }] = analyze(
    sheet([], [], { ...data, fits: [line(model, ['a', 'b'])] }),
  ).fits;
  expect({ line: found, halving }).toEqual(formulas);
});

test('a plain worksheet needs nothing from beyond the cut, and any other is known beforehand', async () => {
  const plain = [
    PITOT,
    sheet('1/f = 1/a + 1/b', ['a = 2 ± 0.1', 'b = 3 ± 0.1']),
    sheet('y = sin(x)/x', ['x = 0 ± 0.1']),
    sheet('y = (', []),
  ];
  const numbers = (run, worksheet) => run(worksheet, { isBrief: true }).report.results;
  const whole = plain.map((worksheet) => numbers(prepare, worksheet));
  vi.resetModules();
  const bare = await import('../analyze.ts');
  vi.resetModules();
  expect(plain.map(isPlain)).toEqual([true, true, true, true]);
  expect(plain.map((worksheet) => numbers(bare.prepare, worksheet))).toEqual(whole);
  for (const worksheet of [
    sheet('y = mean(a, b)', ['a = 1', 'b = 2']),
    sheet('M = molarmass(H2O)'),
    sheet(['x + y = 3', 'x - y = 1']),
  ]) {
    expect(isPlain(worksheet)).toBe(false);
    expect(() => bare.prepare(worksheet, { isBrief: true })).toThrow(/not plain/);
  }
});

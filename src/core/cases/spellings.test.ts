import { expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { renamed } from '../binding/rename.ts';
import { splitHeading } from '../import/headers.ts';
import { readPasted } from '../notation/pasted.ts';
import { nameTex } from '../notation/tex.ts';
import { codesOf, column, expectNear, resultOf, sheet, tableOf } from '../testing.ts';

test.each([
  ['y = Ts - T∞', ['Ts = 5', 'T_∞ = 2'], 3],
  ["y = 4700 sqrt(f'c)", ["f'c = 25"], 23500],
  ['y = f′_c c', ["f'c = 25", 'c = 2'], 50],
  ['y = sin(2θ/2)', ['2θ = 60 °'], 0.5],
  [['θ = 2θ/2', 'y = sin^2θ'], ['2θ = 60 °'], 0.25],
  ['[α] = α/(l c)', ['α = 6', 'l = 2', 'c = 0.5'], 6],
  ['c = α/([α]D l)', ['α = 6', 'l = 2', '[α]_D = 60'], 0.05],
  // As arithmetic, which is what they have always been where their parts are known.
  ["y = f'c", ["f' = 3", 'c = 2'], 6],
  ["F = m'g", ['F = 6', 'g = 2'], 3],
  ['y = sin(2θ)', ['θ = 15 °'], 0.5],
  ['y = 2θ/2', ['θ = 3'], 3],
  ['2θ = x', ['x = 3'], 1.5],
  ['y = 2[α] + sin[α]', ['α = 3'], 6 + Math.sin(3)],
])('%s with %j', (equations, variables, value) => expectNear(resultOf(equations, variables).value, value));

test('each gets a row of its own while it is typed, and is typeset as one name', () => {
  const needs = (text) => analyze(sheet(text)).equations[0].needs;
  expect(["E = k sqrt(f'c)", 'd = λ/(2 sin(2θ/2))', 'c = α/([α] l)', 'R = sin(2θ)'].map(needs)).toEqual([
    ['k', "f'c"],
    ['λ', '2θ'],
    ['α', '[α]', 'l'],
    ['θ'],
  ]);
  expect(['T∞', "f'c", '2θ', '[α]D'].map((name) => nameTex(name))).toEqual([
    'T_{\\infty}',
    "{f'_{c}}",
    '{(2\\theta)}',
    '{[\\alpha]_{D}}',
  ]);
});

test('2θ can head a column, belong to a part, and be what a row is renamed to', () => {
  expectNear(resultOf('y = mean(2θ)', [], tableOf(column('2θ', [1, 3]))).value, 2);
  const inPart = [{ name: '2θ', value: '4', part: 'A' }];
  expectNear(resultOf('y = A.2θ/2', inPart, { version: 3, parts: [{ name: 'A' }] }).value, 2);
  const after = (text, from) =>
    renamed(sheet(text, [`${from} = 1`]), 'variables.0.name', '2θ').equations[0].text;
  expect([after('y = cos(2θ)', 'θ'), after('y = 3x + e^x', 'x')]).toEqual([
    'y = cos(2θ)',
    'y = 3 2θ + e^(2θ)',
  ]);
});

test.each([
  ['4.7k Ω', 'Ω', 4700],
  ['4.7K ohm', 'Ω', 4700],
  ['4k7 kΩ', 'Ω', 4700],
  ['2R2 Ω', 'Ω', 2.2],
  ['100n µF', 'nF', 100],
  ['10m H', 'H', 0.01],
  ['5m cm', 'm', 5],
  ['4 msec', 's', 0.004],
  ['5 gm', 'kg', 0.005],
  ['2 y', 'd', 730.5],
  ['3 Myr', 'y', 3e6],
  ['250 µmho/cm', 'S/m', 0.025],
  ['1 kOe', 'A/m', 79577.4715459],
  ['20 mmag', 'mag', 0.02],
  ['768 mas', 'arcseconds', 0.768],
  ['50 rad', 'Gy', 0.5],
])('%s in %s', (typed, unit, value) => {
  const worksheet = sheet(`z = x -> ${unit}`, [`x = ${typed}`]);
  const report = analyze(worksheet);
  if (typed.endsWith('rad')) {
    const [fix] = report.problems.flatMap(({ fixes = [] }) => fixes).filter(({ text }) => text === 'rd');
    worksheet.variables[0].unit = fix.text;
  }
  expectNear(analyze(worksheet).results[0].value, value);
});

test('a prefix serves a ±, stays with its value, and is refused where it may be a slip', () => {
  expectNear(resultOf('y = R', ['R = 4.7k ± 0.1k Ω']).interval, 100);
  expect(readPasted('4.7k')).toBeUndefined();
  for (const typed of ['300k K', '5n N', '300k'])
    expect(codesOf('y = x', [`x = ${typed}`])).toEqual(['unknown-unit']);
  expect(codesOf('y = x', ['x = 5m s'])).toEqual(['unit-mismatch']);
});

test('in a file, y is the year only under a time', () => {
  expect(['Age (y)', 'Position (y)'].map((text) => splitHeading(text).unit)).toEqual(['y', '']);
});

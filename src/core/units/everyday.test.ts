import { expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { sexagesimalText } from '../notation/sexagesimal.ts';
import { codesOf, column, expectNear, resultOf, sheet } from '../testing.ts';

const everyday = (text) => ({ text, units: 'everyday' });

test.each([
  ['E = R T ln(k)', ['R = 8.314 J/(mol K)', 'T = 300 K', 'k = 1e13'], 'kJ/mol', 74.660344],
  ['E = 2 H', ['H = 500 J/mol'], 'J/mol', 1000],
  ['L = Q/m', ['Q = 33400 J', 'm = 0.1 kg'], 'kJ/kg', 334],
  ['μ = v/E', ['v = 2 mm/s', 'E = 4 V/m'], 'm²/(V s)', 5e-4],
  ['ε = Q d/(V A)', ['Q = 88 nC', 'd = 1 mm', 'V = 1000 V', 'A = 0.01 m^2'], 'F/m', 8.8e-12],
  ['ε = C d/A', ['C = 88 pF', 'd = 1 mm', 'A = 100 cm^2'], 'pF/mm', 8.8e-3],
  ['p = m v', ['m = 2 kg', 'v = 3 m/s'], 'kg m/s', 6],
  ['v = d/t', ['d = 6 cm', 't = 3 s'], 'cm/s', 2],
])('%s with %j is in %s', (text, variables, unit, value) => {
  const result = resultOf(everyday(text), variables);
  expect(result.unit).toBe(unit);
  expectNear(result.value, value, 1e-6);
});

test.each([
  ['Hz', '', 'Hz⁻¹', 's', 2],
  ['V/m', 'mm/s', 'mm m/(s V)', 'm²/(V s)', 2e-3],
])('a slope against %s is given an everyday unit only in a new equation', (across, up, old, unit, value) => {
  const columns = [
    column('x', [1, 2, 3], '', { unit: across }),
    column('y', [2.1, 3.8, 6.1], '', { unit: up }),
  ];
  const fits = [{ model: 'y = a + b x', parameters: [{ name: 'a' }, { name: 'b' }] }];
  const { results } = analyze(sheet(['p = b', everyday('q = b')], [], { tables: [{ columns }], fits }));
  expect(results.map((each) => each.unit)).toEqual([old, unit]);
  expectNear(results[1].value, value);
});

test.each([
  [13.5723, 30 / 3600, '13° 34′ 20″ ± 30″'],
  [13.5723, 2 / 60, '13° 34′ ± 2′'],
  [13.5723, 1.4 / 60, '13° 34.3′ ± 1.4′'],
  [-0.0851, 0.3 / 3600, '−0° 05′ 06.4″ ± 0.3″'],
  [29.99999, 5 / 3600, '30° 00′ 00″ ± 5″'],
  [13.5723, 2, '14° ± 2°'],
  [13.5, 0, '13° 30′ 00″'],
])('%d° ± %d° is %s', (value, interval, text) => expect(sexagesimalText(value, interval, 'auto')).toBe(text));

test('an angle asked for in °′″ keeps its numbers in degrees, and a measurement may not be in them', () => {
  const result = resultOf('θ = asin(x) -> °′″', ['x = 0.5 ± 0.0006']);
  expect(result).toMatchObject({ unit: '°', sexagesimal: '30° 00′ ± 2′' });
  expectNear(result.value, 30);
  expect(codesOf('y = sin(θ)', ['θ = 13.34 dms'])).toEqual(['unknown-unit']);
});

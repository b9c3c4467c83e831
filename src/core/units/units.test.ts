import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fault } from '../problems.ts';
import { expectNear, problemsOf, resultOf } from '../testing.ts';
import { readUnit } from './read-unit.ts';
import { COMMON_UNITS, suggestUnits } from './suggestions.ts';
import { partsText } from './unit.ts';

test.each([
  ['J/kg K', 'J/(kg K)'],
  ['J/kg/K', 'J/(kg K)'],
  ['J/kgK', 'J/(kg K)'],
  ['W/m2K', 'W/(m² K)'],
  ['W/mK', 'W/(m K)'],
  ['W/(mK)', 'W/(m K)'],
  ['kg·m⁻³', 'kg/m³'],
  ['m s-1', 'm/s'],
  ['ft-lbf', 'ft lbf'],
  ['Nm', 'N m'],
  ['Tm/A', 'T m/A'],
  ['kgs-1', 'kg/s'],
  ['in. H₂O', 'inH2O'],
  ['mm Hg', 'mmHg'],
  ['deg C', '°C'],
  ['℃', '°C'],
  ['J/g°C', 'J/(g °C)'],
  ['/s', 's⁻¹'],
  ['(m/s)^2', 'm²/s²'],
  ['V/Hz^(1/2)', 'V/Hz^0.5'],
  ['meters per second', 'meters/second'],
])('%s reads as %s', (text, read) => expect(partsText(readUnit(text).parts)).toBe(read));

// From NIST Special Publication 811, appendix B, to its seven digits.
test.each([
  ['psi', 6894.757],
  ['inHg', 3386.389],
  ['inH2O', 249.0889],
  ['slug', 14.5939],
  ['hp', 745.6999],
  ['Btu', 1055.056],
  ['rpm', Math.PI / 30],
  ['cP', 1e-3],
  ['kcal', 4184],
  ['mM', 1],
  ['µm', 1e-6],
  ['uF', 1e-6],
  ['MΩ', 1e6],
  ['Å', 1e-10],
  ['keV', 1.602177e-16],
  ['gal', 3.785412e-3],
])('1 %s in SI', (text, factor) => expectNear(readUnit(text).factor, factor, 4e-7));

test.each([
  'Kg',
  'ms-1',
  'cp',
  'gr',
  'kgs',
  'mols',
  'kg/ms',
  'pH',
  'm/',
  'm//s',
  '(m',
  'm^0',
  'constructor',
  'mdegC',
  '2',
])('%s is refused', (text) => expect(readUnit(text)).toMatchObject({ code: 'unknown-unit' }));

test('every suggested unit reads, and a plain keyboard finds them', () => {
  expect(COMMON_UNITS.filter(([symbol]) => readUnit(symbol) instanceof Fault)).toEqual([]);
  expect(['um', 'ohm', 'Kg', 'cm^3', 'cels'].map((text) => suggestUnits(text)[0][0])).toEqual([
    'µm',
    'Ω',
    'kg',
    'cm³',
    '°C',
  ]);
});

test.each([
  ['y = a/b^3', 'g', 'cm', 'g/cm³'],
  ['y = a/b', 'V', 'mA', 'kΩ'],
  ['y = a*b', 'kΩ', 'µF', 'ms'],
  ['y = a*b', 'kg', 'm/s^2', 'N'],
  ['y = a*b', 'cm', 'mm', 'cm²'],
  ['y = a/b', 'cm', 'mm', ''],
  ['y = a - b', '°', '°', '°'],
  ['y = a*b', 'rpm', 'm', 'm/s'],
  ['y = a*b', '%', 'g', 'g'],
  ['y = a/b^2', 'm', 's', 'm/s²'],
  ['y = a/b', 'N', 'cm', 'N/m'],
  ['y = a/b', 'mL', 'cm', 'm²'],
  ['y = a/b^2', 'g', 's', 'N/m'],
  ['y = a*b', 'M', 'mL/cm3', 'M'],
  ['y = a - b', '°C', '°C', 'Δ°C'],
  ['y = (a + b)/2', '°F', '°F', '°F'],
  ['y = asin(sin(a)/b)', '°', '', '°'],
  ['y = a/b', 'rad', 's', 'rad/s'],
  ['y = a/b^3', 'g', 'mm', 'g/cm³'],
  ['y = a*b/b', 'mol/dm3', 'cm3', 'mol/dm3'],
  ['y b = a b', 'mmol/L', 'mL', 'mmol/L'],
  ['y = 2π a', 'Hz', '', 's⁻¹'],
  ['y = a/(2π)', 'rad/s', '', 's⁻¹'],
  ['y = 1/a', 'ms', '', 's⁻¹'],
  ['y = 1/a', 'min', '', 'min⁻¹'],
  ['y = a*b', '°C', 's', '°C s'],
  ['y = a*b', '°F', '', '°F'],
])('%s with %s and %s is shown in %j', (text, a, b, unit) =>
  expect(resultOf(text, [`a = 3 ${a}`.trim(), `b = 2 ${b}`.trim()]).unit).toBe(unit),
);

test('a change of units never changes a physical answer', () => {
  const families = {
    m: ['kg', 'g', 'lbm', 'slug'],
    l: ['m', 'mm', 'in', 'ft'],
    T: ['K', '°C', '°F', '°R'],
    p: ['Pa', 'psia', 'inH2O', 'bar'],
    θ: ['rad', '°', '′', 'rev'],
  };
  const measured = { m: [2, 0.01], l: [0.3, 0.002], T: [300, 0.5], p: [1e5, 200], θ: [0.4, 0.01] };
  const answer = (choices) =>
    resultOf('y = sqrt(p*l^3/m)*sin(θ)/T + l/t/T -> ft/(s K)', [
      't = 2 s',
      ...Object.entries(measured).map(([name, [value, interval]], index) => {
        const unit = families[name][choices[index]];
        const { factor, offset } = readUnit(unit);
        return `${name} = ${(value - offset) / factor} ± ${interval / factor} ${unit}`;
      }),
    ]);
  const inSi = answer([0, 0, 0, 0, 0]);
  fc.assert(
    fc.property(fc.array(fc.nat(3), { minLength: 5, maxLength: 5 }), (choices) => {
      const result = answer(choices);
      expectNear(result.value, inSi.value);
      expectNear(result.interval, inSi.interval);
    }),
  );
});

test('a difference of °C rounds as its digits do', () =>
  expect(resultOf('y = a - b', ['a = 25.15 ± 0.3 °C', 'b = 20.1 °C']).text).toBe('5.1 ± 0.3'));

test.each([
  ['F = m*9.81 -> N', ['m = 2 kg'], /is in kg, which cannot be shown in N\. If 9\.81 stands for/],
  ['y = T - 20°C', ['T = 30 °C'], /20 °C needs a name/],
  ['y = p -> Pa', ['p = 14.7 lb/in2'], /write lbf/],
  ['y = a + b', ['a = 1 cm', 'b = 1 s'], /“a” is in cm, but “b” is in s/],
  ['y = exp(t)', ['t = 1 s'], /exp needs a plain number, but “t” is in s/],
])('a mismatch names its cause: %s', (text, variables, message) =>
  expect(problemsOf(text, variables)[0].message).toMatch(message),
);

test('format 1 counts a temperature in a product from absolute zero until it is told otherwise', () => {
  const unitOf = (a, b) => resultOf('y = a*b', [`a = 3 ${a}`, `b = 2 ${b}`.trim()], { version: 1 }).unit;
  expect([unitOf('°C', 's'), unitOf('°F', '')]).toEqual(['K s', '°R']);
});

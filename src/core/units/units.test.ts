import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fault } from '../problems.ts';
import { codesOf, expectNear, problemsOf, resultOf } from '../testing.ts';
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
  'gm',
  'ms-1',
  'cp',
  'gr',
  'psig',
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
  ['y = a*b', '°C', 's', 'K s'],
  ['y = a*b', '°F', '', '°R'],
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

test.each([
  ['T = T_1 + d -> °C', ['T_1 = 20 °C', 'd = 5 K'], 25, []],
  ['T = T_1 - ΔT -> °F', ['T_1 = 68 °F', 'ΔT = 5 Δ°C'], 59, []],
  ['T = T_1 - d -> °C', ['T_1 = 20 °C', 'd = 5 K'], 15, ['absolute-temperature']],
  ['D = T_1 - T_0 -> °C', ['T_1 = 20 °C', 'T_0 = 273.15 K'], 20, ['absolute-temperature']],
  ['D = a - b -> °C', ['a = 500 °C', 'b = 300 K'], 473.15, ['absolute-temperature']],
  ['D = a - b -> °C', ['a = -180 °C', 'b = 77 K'], 16.15, ['absolute-temperature']],
  ['T = a - d -> °C', ['a = -150 °C', 'd = 5 K'], -155, ['absolute-temperature']],
  ['D = a - b -> °F', ['a = 310 K', 'b = 300 K'], 18, []],
  ['T = a -> °C', ['a = 300 K'], 26.85, []],
  ['T = a - d -> °C', ['a = 300 K', 'd = 5 K'], 21.85, ['absolute-temperature']],
  ['D = a - b -> °C', ['a = 800 K', 'b = 300 K'], 500, []],
  ['Q = C*(a - d) -> J', ['C = 10 J/K', 'a = 20 °C', 'd = 5 K'], 2881.5, ['absolute-temperature']],
  ['Q = C*(a - b) -> J', ['C = 10 J/K', 'a = 20 °C', 'b = 283.15 K'], 100, []],
  ['T = (m*a + n*b)/(m + n) -> °C', ['m = 1 kg', 'n = 3 kg', 'a = 20 °C', 'b = 60 °C'], 50, []],
  ['ΔT = Q/C -> °C', ['Q = 100 J', 'C = 20 J/°C'], 5, []],
  ['D = Q/C -> °C', ['Q = 100 J', 'C = 20 J/°C'], 5, ['absolute-temperature']],
  ['T = E/k -> °C', ['E = 600 J', 'k = 2 J/K'], 26.85, ['absolute-temperature']],
  ['Q = C*(b - a) -> J', ['C = 2 J/K', 'a = 20 °C', 'b = 25 °C'], 10, []],
  ['L = (b - a)/ln(2) -> °C', ['a = 20 °C', 'b = 25 °C'], 5 / Math.LN2, []],
  ['T = a*r -> °C', ['a = 26.85 °C', 'r = 2'], 326.85, ['absolute-temperature']],
  ['m*(a - T) = n*(T - b) -> °C', ['m = 1 kg', 'n = 3 kg', 'a = 20 °C', 'b = 60 °C'], 50, []],
  ['b = a + D -> °C', ['a = 20 °C', 'b = 25 °C'], 5, []],
])('temperatures: %s', (text, variables, value, codes) => {
  expectNear(resultOf(text, variables).value, value);
  expect(codesOf(text, variables)).toEqual(codes);
});

test.each([
  ['f = n -> Hz', ['n = 60 rpm'], 'angle-conversion'],
  ['ω = 2π n -> rad/s', ['n = 60 rpm'], 'angle-conversion'],
  ['y = sin(θ*pi/180)', ['θ = 30 °'], 'angle-conversion'],
  ['n = N/t -> rpm', ['N = 20', 't = 10 s'], 'angle-conversion'],
  ['ω = 2π n/60', ['n = 60 rpm'], 'angle-conversion'],
  ['ω = 2π n -> 1/s', ['n = 60 rpm'], 'angle-conversion'],
  ['T = 1/n -> s', ['n = 60 rpm'], 'angle-conversion'],
  ['y = n/f', ['n = 600 rpm', 'f = 10 Hz'], 'angle-conversion'],
  ['φ = f t -> °', ['f = 10 Hz', 't = 2 s'], 'angle-conversion'],
  ['y = cos(90 - θ)', ['θ = 30 °'], 'angle-without-unit'],
  ['y = 100*a/b -> %', ['a = 1 g', 'b = 2 g'], 'unit-conversion'],
  ['n = C V/1000', ['C = 0.1 M', 'V = 25 mL'], 'unit-conversion'],
  ['y = V/1000', ['V = 25 cm^3'], 'unit-conversion'],
  ['W = m*10^-3*g', ['m = 5 g', 'g = 9.8 m/s^2'], 'unit-conversion'],
  ['y = m p/100', ['m = 200 g', 'p = 5 %'], 'unit-conversion'],
  ['s = θ/360*2π r', ['θ = 90 °', 'r = 1 m'], 'unit-conversion'],
  ['v = d/(60 t)', ['d = 1 m', 't = 2 min'], 'unit-conversion'],
  ['v = 3.6 d/t -> km/h', ['d = 1 m', 't = 2 s'], 'unit-conversion'],
  ['y = T + T_0 -> K', ['T = 20 °C', 'T_0 = 273.15 K'], 'unit-conversion'],
  ['y = x -> Δ°C', ['x = 5 °C'], 'absolute-temperature'],
  ['y = 2*T', ['T = 25 C'], 'read-as'],
  ['F = e*E', ['E = 2'], 'read-as'],
  ['y = 2*c', ['c = 4.2 J/g C'], 'read-as'],
])('a conversion that units cannot check is queried: %s', (text, variables, code) =>
  expect(codesOf(text, variables)).toEqual([code]),
);

test('a change of temperature typed in °C is a warning, not a mere note', () => {
  expect(problemsOf('Q = C*dT', ['C = 2 J/K', 'dT = 3.6 °C'])).toMatchObject([
    { code: 'absolute-temperature', severity: 'warning', fixes: [{ text: 'Δ°C' }] },
  ]);
});

test('the logarithm of °C says only that it is not in kelvin', () =>
  expect(problemsOf('y = ln(T_∞)', ['T_∞ = 25 °C'])).toMatchObject([
    { code: 'log-of-unit', severity: 'warning' },
  ]));

test('a rise minus a point is a warning too', () =>
  expect(problemsOf('y = z - B -> °C', ['z = 25 Δ°C', 'B = 20 °C'])[0].severity).toBe('warning'));

test('a difference of °C rounds as its digits do', () =>
  expect(resultOf('y = a - b', ['a = 25.15 ± 0.3 °C', 'b = 20.1 °C']).text).toBe('5.1 ± 0.3'));

test('logarithms in two units of one kind are queried', () =>
  expect(codesOf('y = ln(a) - ln(b)', ['a = 1 mL', 'b = 2 L'])).toContain('unit-conversion'));

test.each([
  ['E = 100 (a - b)/b', ['a = 1 cm', 'b = 2 cm']],
  ['E = 100 a/b', ['a = 1 %', 'b = 2 %']],
  ['I = b h^3/12', ['b = 1 in', 'h = 2 in']],
  ['T = t/100', ['t = 200 s']],
  ['d = h/10', ['h = 2 cm']],
  ['s = θ/360° * 2π r', ['θ = 90 °', 'r = 1 m']],
])('the number in %s is no conversion', (text, variables) => expect(codesOf(text, variables)).toEqual([]));

test('honest uses of 2π and e are left alone', () => {
  expect(codesOf(['T = 2π/n', 'ω = n -> rad/s'], ['n = 60 rpm'])).toEqual([]);
  expect(codesOf(['ω = 2π f -> rad/s', 'g = ω/(2π) -> Hz', 'y = e^(-f/g)'], ['f = 50 Hz'])).toEqual([]);
});

test.each([
  ['F = m*9.81 -> N', ['m = 2 kg'], /is in kg, which cannot be shown in N\. If 9\.81 stands for/],
  ['y = T + 273.15', ['T = 20 °C'], /converted for you/],
  ['y = T - 20°C', ['T = 30 °C'], /Give 20 °C a name/],
  ['y = p -> Pa', ['p = 14.7 lb/in2'], /write lbf/],
  ['y = a + b', ['a = 1 cm', 'b = 1 s'], /“a” is in cm, but “b” is in s/],
  ['y = exp(t)', ['t = 1 s'], /exp needs a plain number, but “t” is in s/],
])('a mismatch names its cause: %s', (text, variables, message) =>
  expect(problemsOf(text, variables)[0].message).toMatch(message),
);

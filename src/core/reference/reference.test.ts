import { describe, expect, test } from 'vitest';
import { analyze } from '../analyze.ts';
import { checked, codesOf, column, expectNear, problemsOf, resultOf, sheet, tableOf } from '../testing.ts';
import { applyFix } from '../worksheet/fixes.ts';

// From the full formulations, by python3-iapws.
const WATER = [
  [0.02, 999.84444, 0.0017905082, 4219.3757, 0.55570089, 0.61209938],
  [4, 999.97487, 0.0015672918, 4207.5026, 0.56546542, 0.81354836],
  [37, 993.32977, 0.00069130358, 4179.2442, 0.62447502, 6.2822919],
  [65, 980.55083, 0.00043290318, 4187.322, 0.65557512, 25.041598],
  [99.9, 958.42092, 0.00028187779, 4215.5583, 0.67717283, 101.0566],
];
const AIR = [
  [-20, 1.395645, 1.620124e-5, 1005.537, 0.02281174, 13.88085],
  [0, 1.293066, 1.721841e-5, 1005.684, 0.02436048, 12.82634],
  [60, 1.059627, 2.009906e-5, 1008.023, 0.02880408, 10.46256],
  [150, 0.833995, 2.402691e-5, 1017.129, 0.03500071, 8.212803],
  [300, 0.6156501, 2.981064e-5, 1045.109, 0.04441761, 6.056164],
];
const at = (call, celsius, kPa = 101.325) =>
  resultOf(`y = ${call}`, [`T = ${celsius} °C`, `p = ${kPa} kPa`]).value;

describe('water and air', () => {
  test.each(WATER)('water at %s °C', (t, density, viscosity, cp, conductivity, pressure) => {
    expectNear(at('water.density(T)', t), density, 2e-6);
    expectNear(at('water.viscosity(T)', t), viscosity, 1e-4);
    expectNear(at('water.cp(T)', t), cp, 1e-4);
    expectNear(at('water.conductivity(T)', t), conductivity, 1e-3);
    expectNear(at('water.vapor_pressure(T) -> kPa', t), pressure, 1e-4);
  });

  test.each(AIR)('air at %s °C', (t, density, viscosity, cp, conductivity, compressed) => {
    expectNear(at('air.density(T, p)', t), density, 2e-5);
    expectNear(at('air.density(T, p)', t, 1000), compressed, 4e-4);
    expectNear(at('air.viscosity(T)', t), viscosity, 1e-4);
    expectNear(at('air.cp(T)', t), cp, 1e-4);
    expectNear(at('air.conductivity(T)', t), conductivity, 1e-4);
  });

  test('the accuracy is a labelled source, and one error in every use', () => {
    const { contributions, value } = resultOf('y = water.viscosity(T)', ['T = 20 °C'], { odds: '2σ' });
    expectNear(contributions.find(({ name }) => name === 'water.viscosity').contribution, value / 100);
    expect(contributions.at(-1).source).toContain('IAPWS');
    expect(resultOf('y = water.cp(a)/water.cp(b)', ['a = 20 °C', 'b = 30 °C']).interval).toBeLessThan(1e-15);
  });

  test.each([
    ['water.cp', false],
    ['water.viscosity', true],
    ['water.conductivity', true],
  ])('the budget says whether the ± of %s is only typical', (call, isTypical) =>
    expect(resultOf(`y = ${call}(T)`, ['T = 20 °C']).contributions.at(-1).source.includes('typical')).toBe(
      isTypical,
    ),
  );

  test('a temperature at the end of the range still has its ± carried through', () => {
    const { interval, monteCarlo, standard } = checked('y = water.density(T)', ['T = 100 ± 0.5 °C']);
    expectNear(interval, 0.5 * 0.719, 0.01);
    expectNear(monteCarlo.standard, standard, 0.02);
  });

  test('out of range is an error, which in a table spoils only its row', () => {
    expect(problemsOf('y = water.cp(T)', ['T = 20 K'])[0].message).toContain(
      '0 to 100 °C, but “T” is −253.15 °C',
    );
    expect(codesOf('y = air.density(T, p)', ['T = 20 °C', 'p = 50 bar'])).toEqual(['domain']);
    const { results, problems } = analyze(
      sheet('y = water.density(T)', [], tableOf(column('T', [20, 105], '1', { unit: '°C' }))),
    );
    expect(problems.map(({ code }) => code)).toEqual(['domain']);
    expect(results[0].rows.map(({ value }) => value !== null)).toEqual([true, false]);
  });

  test('a look-up raises no doubt about kelvin, and can be solved backwards', () => {
    expect(
      codesOf('Q = m water.cp(T1) (T2 - T1)', ['m = 1 kg', 'T1 = 20 ± 0.1 °C', 'T2 = 30 ± 0.1 °C']),
    ).toEqual([]);
    expectNear(resultOf('p = water.vapour_pressure(T) -> °C', ['p = 47.4145 ± 0.1 kPa']).value, 80, 1e-4);
  });

  test.each(['water.density', 'air.density(T)', 'water.colour(T)', 'water.'])('%s is explained', (text) =>
    expect(codesOf(`y = ${text}`, ['T = 20 °C'])).toEqual(['syntax']),
  );
});

const mass = (formula) => resultOf(`M = molarmass(${formula}) -> g/mol`).value;

describe('molar masses', () => {
  test.each([
    ['NaCl', 58.44],
    ['Al2(SO4)3', 342.15],
    ['K4[Fe(CN)6]·3H2O', 422.39],
    ['CuSO4.5H2O', 249.69],
    ['C₆H₁₂O₆', 180.16],
    ['CaSO4·½H2O', 145.15],
    ['CaSO4.0.5H2O', 145.15],
    ['CaSO4·0.5H2O', 145.15],
    ['Fe0.95O', 69.052],
    ['SO₄²⁻', 96.065],
    ['NH4^+ (aq)', 18.039],
    ['CH3-CH2-OH', 46.068],
    ['C10H20', 140.27],
    ['Li', 6.94],
    ['CO', 28.01],
    ['Co', 58.933],
    ['H_2O', 18.015],
    ['Na2CO3.10H2O', 286.14],
  ])('%s', (formula, wanted) => expectNear(mass(formula), wanted, 6e-5));

  test.each([
    ['nacl', 'NaCl'],
    ['NAOH', 'NaOH'],
    ['H20', 'H2O'],
    ['C02', 'CO2'],
    ['Al2O3.2SiO2', 'Al2O3·2SiO2'],
    ['NH4+', 'NH4'],
  ])('%s is queried, and mended', (typed, meant) => {
    const worksheet = sheet(`M = molarmass(${typed}) -> g/mol`);
    const [problem] = analyze(worksheet).problems;
    expect(problem.severity).toBe('error');
    expect(analyze(applyFix(worksheet, problem, problem.fixes[0])).results[0].value).toBe(mass(meant));
  });

  test.each(['', 'Xx2', 'Tc', 'Ca[OH2', 'H2O·', '\\href{x}', 'Ca(OH', '()'])('“%s” is refused', (formula) =>
    expect(codesOf(`M = molarmass(${formula})`)).toEqual(['syntax']),
  );

  test.each(['constant-odds', 'worst-case'])(
    'an element is the same error in two formulas, by %s',
    (method) => {
      const interval = (text) => resultOf(`M = ${text} -> g/mol`, [], { method }).interval;
      expectNear(interval('molarmass(CO2) - molarmass(CO)'), interval('molarmass(O)'));
      expectNear(interval('molarmass(H2O) - molarmass(O)'), 2 * interval('molarmass(H)'));
      expectNear(interval('molarmass(NaOH) + 0 molarmass(H2O)'), interval('molarmass(NaOH)'));
      expect(interval('molarmass(N2O4) - 2 molarmass(NO2)')).toBe(0);
    },
  );

  test('a user’s own molarmass stays a name', () =>
    expect(resultOf('m = molarmass(n + 1)', ['molarmass = 2', 'n = 3']).value).toBe(8));
});

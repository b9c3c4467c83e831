/** The questions that handbooks, circular scales and gauges raise, and the plain input that raises none. */
import { expect, test } from 'vitest';
import { analyze, applyFix } from '../../index.ts';
import { column, expectNear, sheet, tableOf } from '../../testing.ts';

const loud = ({ problems }) => problems.filter(({ severity }) => severity !== 'note');
const rows = (variables) => variables.split('; ');
const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);

function inPart({ variables, equations }) {
  const moved = (items) => items.map((item) => ({ ...item, part: 'A' }));
  return { version: 3, parts: [{ name: 'A' }], variables: moved(variables), equations: moved(equations) };
}

function choosing(worksheet, label) {
  const [problem] = loud(analyze(worksheet));
  const fix = problem.fixes.find((each) => label.test(each.label));
  return { fix, after: applyFix(worksheet, problem, fix) };
}

/** The number in `…: y = 3.98 × 10⁻⁹ J`. */
function promised({ label }) {
  const [, digits, power = '0'] = /: \S+ = ([−\d.]+)(?: × 10(\S+))?/.exec(label);
  return Number(`${digits}e${power}`.normalize('NFKC').replaceAll('−', '-'));
}

test.each([
  ['Q = C θ -> J', 'C = 8.314 J/K; θ = 11.5 °C', /rise/, 8.314 * 11.5],
  ['Q = m S θ -> J', 'm = 1 kg; S = 400 J/(kg K); θ = 11.5 °C', /rise/, 4600],
  ['k = p/T -> kPa/K', 'p = 100 kPa; T = 26.85 °C', /absolute/, 1 / 3],
  ['s = r θ -> m', 'r = 1 m; θ = 2 rev', /radians/, 4 * Math.PI],
  ['v = 354 Q/d^2 -> km/h', 'Q = 2.5 m3/h; d = 20 mm', /only converts/, 2.2125 * 3.6],
  ['c = k m/V -> g/L', 'k = 1000; m = 1 g; V = 250 mL', /only converts/, 4],
  ['h = 15 (t - 12) -> °', 't = 14.5', /as typed/, 37.5],
  ['φ = 90 x/L -> °', 'x = 5 cm; L = 0.4 m', /x in m/, 11.25],
  ['y = 2 exp(0.05 w)', 'w = 20 %', /number of %/, 2 * Math.E],
  ['v = (1/n) R^(2/3) sqrt(S) -> km/h', 'n = 0.01; R = 12.5 cm; S = 1 %', /R in m/, 9],
  ['y = 0.5 sqrt(I) + 1.1', 'I = 40 mM', /I in M/, 1.2],
  ['m = (a + b)/2', 'a = 356 °; b = 8 °', /short way/, 2],
  ['λ = d sin((a - b)/2) -> nm', 'd = 1667 nm; a = 10 °; b = 328.6 °', /short way/, 1667 * sine(20.7)],
  ['θ = atan(y/x) -> °', 'y = -1 N; x = -1 N', /atan2/, -135],
  ['E = h f -> kJ/mol', 'h = 1e-33 J s; f = 1e14 Hz', /N_A/, 60.2214076],
  ['y = E -> J', 'E = 602.214076 kJ/mol; N_A = 5', /N_A/, 1e-18],
  ['q = 2 p -> kPag', 'p = 100 kPag', /absolute/, 301.325],
  ['F = p A -> N', 'p = 2 bar(g); A = 1 cm^2', /gauge/, 20],
  ['n = q/e', 'q = 4.806529902e-19 C', /elementary/, 3],
  ['E = e V -> eV', 'V = 4 V', /elementary/, 4],
  ['v = Q/A -> m/s', 'Q = 6 SLPM; A = 1 cm^2', /standard conditions/, 1],
])(
  '%s with %s is settled by %s, in a part too, and gives what its label says',
  (text, variables, label, value) => {
    const whole = sheet(text, rows(variables));
    for (const worksheet of [whole, inPart(whole)]) {
      const { fix, after } = choosing(worksheet, label);
      const report = analyze(after);
      expect(loud(report)).toEqual([]);
      expectNear(report.results[0].value, value);
      expectNear(promised(fix), value, 1e-3);
      expect(after.variables.every(({ part }) => part === worksheet.equations[0].part)).toBe(true);
    }
  },
);

test.each([
  ['P = T N/5252 -> hp', 'T = 210 lb ft; N = 4500 rpm'],
  ['P = T N/5252 -> kW', 'T = 210 lbf ft; N = 4500 rpm'],
  ['v = 1/n R^(2/3) sqrt(S) -> m/s', 'n = 0.013; R = 5 cm; S = 0.2 %'],
])('every label on %s with %s is the answer that it gives', (text, variables) => {
  const worksheet = sheet(text, rows(variables));
  const [problem] = loud(analyze(worksheet));
  const fixes = problem.fixes.filter(({ label }) => label.includes(' = '));
  expect(fixes.length).toBeGreaterThan(1);
  for (const fix of fixes)
    expectNear(analyze(applyFix(worksheet, problem, fix)).results[0].value, promised(fix), 1e-3);
});

test.each([
  ['R = p V/(n T) -> J/(mol K)', 'p = 100 kPa; V = 24 L; n = 1 mol; T = 26.85 °C', 8],
  ['ρ = p/(R T) -> kg/m^3', 'p = 86.1 kPa; R = 287 J/(kg K); T = 26.85 °C', 1],
  ['y = w L^4/(384 E I) -> mm', 'w = 384 N/mm; L = 100 mm; E = 100 GPa; I = 100 mm^4', 10],
  ['θ = 1.22 λ/D -> mrad', 'λ = 500 nm; D = 0.5 mm', 1.22],
  ['y = 90 - asin(x) -> °', 'x = 0.5', 60],
  ['p = 6.25 N', 'N = 2 %', 12.5],
  ['d = a - b', 'a = 190.02 °; b = 10 °', 180.02],
  ['d = a - b', 'a = 10 psig; b = 3 psig', 7],
  ['r = a/(a + b)', 'a = 1 SLPM; b = 3000 sccm', 0.25],
])('%s with %s needs no question', (text, variables, value) => {
  const report = analyze(sheet(text, rows(variables)));
  expect(loud(report)).toEqual([]);
  expectNear(report.results[0].value, value);
});

test.each([
  ['v = 354 Q/d^2 -> m/s', 'Q = 3.6 m3/h; d = 100 mm', 35.4],
  ['m = (a + b)/2', 'a = 356 °; b = 8 °', 182],
  ['h = 15 t -> °', 't = 1', 2700 / Math.PI],
])('format 1 holds its number for %s while it asks', (text, variables, value) => {
  const [result] = analyze(sheet(text, rows(variables), { version: 1 })).results;
  expect(result.provisional).toBe(true);
  expectNear(result.value, value);
});

test('a standard flow becomes an actual one once the gas is described', () => {
  const { after } = choosing(sheet('y = Q -> L/min', ['Q = 6 SLPM']), /actual/);
  const given = { T_std: '0', p_gas: '202.65', T_gas: '273.15' };
  const variables = after.variables.map((row) => ({ value: given[row.name], ...row }));
  const report = analyze({ ...after, variables });
  expect(loud(report)).toEqual([]);
  expectNear(report.results[0].value, 6);
});

test('a gauge pressure is never converted to an absolute one unasked', () =>
  expect(loud(analyze(sheet('y = p', [{ name: 'p', value: '30 psig', unit: 'kPa' }])))).toMatchObject([
    { code: 'unit-mismatch' },
  ]));

test('the readings of a column are told apart in a row where they differ', () => {
  const angles = tableOf(column('θ', [300, 340, 20, 60], undefined, { unit: '°' }));
  const [{ fixes }] = loud(analyze(sheet('d = diff(θ)', [], angles)));
  expect(fixes.map(({ label }) => label.split(': ')[1])).toEqual(['d = 40° in row 3', 'd = −320° in row 3']);
});

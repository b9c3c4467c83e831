import { expect, test } from 'vitest';
import { readLines } from '../testing.ts';

async function read(headings) {
  const table = await readLines(`${headings.join(';')}⏎${headings.map(() => 7).join(';')}`);
  return { ...table, units: table.columns.split(' | ').map((column) => /^\S+ ?(.*):/.exec(column)[1]) };
}

const pairs = (list) => list.split('|').map((pair) => pair.split(' → '));

test.each(
  [
    'v, м/с → m/s|F, Н → N|U, мВ → mV|I, мкА → µA|R, кОм → kΩ|T, °С → °C|T, С → °C|p, мм рт. ст. → mmHg|t, мин → min',
    'B, мТл → mT|ρ, кг/м3 → kg/m3|c, Дж/(кг·К) → J/(kg·K)|Время (с) → s|E, МэВ → MeV|φ, град → °|G, См → S|l, см → cm',
    'temps (secondes) → s|longitud (centímetros) → cm|ángulo (grados) → °|tempo (minuti) → min|czas (sekundy) → s',
    'v (Meter pro Sekunde) → m/s|T (grados centígrados) → °C|T (Grad Celsius) → °C|T (degrees Celsius) → °C|Winkel (Grad) → °',
    'f (KHZ) → kHz|f (Mhz) → MHz|m (Kg) → kg|U (v) → V|x (CM) → cm|t (SEC) → s|t (msek) → ms|T (deg c) → °C',
    'Time (S) → s|Length (MM) → mm|G (S) → S|c (mM) → mM|P (MW) → MW',
    'v, m/s → m/s|c in J/(kg K) → J/(kg K)|Fall, t/s → s|c/(J/kg) → J/kg',
    'theta_deg → deg|frequency_hz → Hz|time_s → s|TIME_MS → ms|temp_c → °C|current_A → A|x_cm → cm|f_MHz → MHz',
    'velocity_m_s → m/s|accel_m_per_s2 → m/s^2|humidity_pct → %|Length cm → cm',
    String.raw`$v$ [$\frac{m}{s}$] → m/s|$T_{1}$ ($^\circ$C) → °C|$R$ / $\Omega$ → Ω|$\Delta t$ (\si{\milli\second}) → ms`,
  ].flatMap(pairs),
)('%s is in %s', async (heading, unit) =>
  expect(await read([heading])).toMatchObject({ units: [unit], warnings: '' }),
);

test.each([
  'v_cm',
  'F_g',
  'V_in',
  'x_bar',
  'm/v',
  'F/ma',
  'Stdev(a)',
  'Abs (450)',
  'Run A',
  'I_A;I_B',
  'x_min;x_max',
])('%s holds no unit', async (headings) =>
  expect(await read(headings.split(';'))).toMatchObject({
    units: headings.split(';').map(() => ''),
    problems: [],
  }),
);

test.each(['x (furlongs)', 'y[blips]', 'z, зорк', 'x (×10⁻³)', 'speed_ms', 'foo_mg_ml', 'F_N', 'd_in'])(
  '%s gets a note, and no unit',
  async (heading) =>
    expect(await read([heading])).toMatchObject({ units: [''], notes: expect.stringMatching(/has none/) }),
);

test('short suffixes vouch for each other', async () =>
  expect((await read(['t_s', 'x_m', 'U_V'])).units).toEqual(['s', 'm', 'V']));

test.each([
  ['f (mhz)', 'MHz', /could mean mHz/],
  ['power_mw', 'mW', /could mean MW/],
  ['a (grad)', '°', /could mean gradians/],
])('%s has two readings, and says so', async (heading, unit, warning) =>
  expect(await read([heading])).toMatchObject({ units: [unit], warnings: expect.stringMatching(warning) }),
);

test.each([
  ['a: 21.5C b: 70.7F⏎a: 22.5C b: 72.5F', 'a °C: 21.5,22.5 | b °F: 70.7,72.5'],
  ['Charge,C1,x⏎21.5C,2F,0.002C⏎22.5C,3F,0.003C', 'Charge C: 21.5,22.5 | C1 F: 2,3 | x C: 0.002,0.003'],
])('a bare C or F in %s', async (lines, columns) => expect((await readLines(lines)).columns).toBe(columns));

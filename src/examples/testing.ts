/** Second-year labs that are not among the examples, for the tests of the report. */
import { column, fit, logged, measured, noiseFrom, within } from './build.ts';

const noise = noiseFrom(13);
const CHANNELS = 1024;

/** Lines of [energy in keV, height] on a falling background, at 1.6 keV for each channel. */
const spectrum = (name: string, lines: number[][]) =>
  logged(
    name,
    '',
    CHANNELS,
    0,
    (channel) => {
      const mean = lines.reduce(
        (sum, [energy, height]) =>
          sum +
          height * Math.exp(-0.5 * ((1.6 * channel - energy) / (17.4 * Math.sqrt(energy / 661.7))) ** 2),
        20 + 25 * Math.exp(-channel / 300),
      );
      return mean + Math.sqrt(mean) * noise();
    },
    { kind: 'count' },
  );

const peak = (part: string, mark: string, from: string, to: string) =>
  fit(`N = H${mark} exp(-(ch - μ${mark})^2/(2 s${mark}^2))`, `H${mark} μ${mark} s${mark}`, {
    part,
    within: { column: 'ch', from, to },
  });

export const GAMMA = {
  version: 3,
  title: 'Gamma spectra',
  course: 'physics',
  parts: [
    { name: 'Cs', title: 'Caesium-137' },
    { name: 'Co', title: 'Cobalt-60' },
    { name: 'X', title: 'The unknown' },
  ],
  variables: [],
  tables: [
    {
      columns: [
        logged('ch', '', CHANNELS, 0, (row) => row),
        spectrum('N_bg', []),
        spectrum('N_Cs', [[661.7, 1500]]),
        spectrum('N_Co', [
          [1173.2, 700],
          [1332.5, 600],
        ]),
        spectrum('N_X', [[834.8, 900]]),
      ],
    },
    { columns: [column('E', 'keV', '661.7 1173.2 1332.5'), column('centre', '', '=Cs.μ =Co.μ_1 =Co.μ_2')] },
  ],
  fits: [
    peak('Cs', '', '380', '450'),
    peak('Co', '_1', '695', '770'),
    peak('Co', '_2', '795', '875'),
    peak('X', '', '485', '560'),
    fit('E = E_0 + k centre', 'E_0 k'),
  ],
  equations: [
    ...['Cs', 'Co', 'X'].map((part) => ({ part, text: `N = N_${part} - N_bg` })),
    { text: 'w = 2.355 k Cs.s', unit: 'keV' },
    { text: 'E_X = E_0 + k X.μ', unit: 'keV' },
  ],
};

/** Acetic acid against an equally strong base. The pH is logged all along, and the volume in every fourth row. */
const volumeAt = (step: number) => (step < 22 ? step : step < 42 ? 22 + 0.2 * (step - 22) : 26 + (step - 42));
function pHAt(volume: number) {
  const [acid, base] = [2.42, 0.1 * volume].map((amount) => amount / (25 + volume));
  let [low, high] = [0, 14];
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    const ions = 10 ** -middle;
    if (base + ions > 1e-14 / ions + acid / (1 + ions / 10 ** -4.76)) low = middle;
    else high = middle;
  }
  return low;
}
const volumes = logged('V', 'mL', 208, 1, (row) => volumeAt(row >> 2));

export const TITRATION = {
  version: 2,
  title: 'Titration of acetic acid',
  course: 'chemistry',
  variables: [],
  tables: [
    {
      columns: [
        logged('t', 's', 208, 0, (row) => 2 * row),
        logged('pH', '', 208, 2, (row) => pHAt(volumeAt(row >> 2) + 0.03) + 0.005 * noise(), within('0.02')),
        { ...volumes, values: volumes.values.map((text, row) => (row % 4 === 3 ? text : '')) },
      ],
    },
  ],
  graphs: [{ x: 'V', y: 'pH', joined: true, series: [{ x: 'V', y: 'slope' }] }],
  equations: [
    { text: 'slope = deriv(pH, V)' },
    { text: 'V_eq = argmax(slope, V)', unit: 'mL' },
    { text: 'pK_a = interp(V_eq/2, V, pH)', compare: [{ value: '4.76' }] },
  ],
};

export const CYLINDER = {
  version: 2,
  title: 'A cylinder in a wind tunnel',
  course: 'engineering',
  variables: [measured('q', '240', 'Pa', '3')],
  tables: [
    {
      columns: [
        logged('θ', '°', 19, 0, (row) => 10 * row),
        column(
          'Δp',
          'Pa',
          '244 215 149 64 -53 -152 -237 -298 -248 -248 -253 -253 -253 -247 -254 -252 -251 -249 -252',
          within('3'),
        ),
      ],
    },
  ],
  graphs: [
    { x: 'θ', y: 'C_p', curves: [{ text: 'C_p = 1 - 4 sin(θ)^2' }] },
    { x: 'θ', y: 'I', joined: true },
  ],
  equations: [{ text: 'C_p = Δp/q' }, { text: 'I = cumtrapz(C_p cos(θ), θ)' }, { text: 'C_D = I[last]' }],
};

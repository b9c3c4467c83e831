/** Second-year labs that are not among the examples, for the tests of the report. */
import { column, fit, logged, noiseFrom } from '../examples/build.ts';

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

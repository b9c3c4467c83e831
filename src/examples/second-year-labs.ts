/** Labs with several parts, runs or logged curves. Their long tables are made up by formula. */
import { column, fit, logged, measured, noiseFrom, within } from './build.ts';
import type { Example } from './examples.ts';

const lens: Example = {
  subject: 'Physics',
  teaches: 'A lab in three parts, with decimal commas and a write-up.',
  worksheet: {
    version: 3,
    title: 'A lens three ways',
    course: 'physics',
    decimal: 'comma',
    parts: [
      {
        name: 'A',
        title: 'The lens equation',
        opening: {
          text: 'For each object distance $g$ we moved the screen until the image was sharp, at a distance $b$.',
        },
      },
      {
        name: 'B',
        title: 'Bessel’s method',
        opening: {
          text: 'With the screen fixed at $L > 4 f$, the image is sharp for *two* places of the lens, $d$ apart.',
        },
      },
      {
        name: 'C',
        title: 'Abbe’s method',
        closing: { text: 'The principal plane lies {h} from our mark, which part A could not have shown.' },
      },
    ],
    writeUp: {
      opening: { text: 'We found the focal length of one lens in three ways. Together they give $f$ = {f}.' },
      closing: {
        text: 'The three values **agree** within their uncertainties:\n- {A.f_mean} from the lens equation\n- {B.f_mean} by Bessel’s method\n- {C.f} by Abbe’s',
      },
    },
    variables: [],
    tables: [
      {
        part: 'A',
        columns: [column('g', 'cm', '15 20 25 30 35'), column('b', 'cm', '30,2 19,9 16,8 15,1 13,9')],
      },
      { part: 'B', columns: [column('L', 'cm', '50 60 70 80'), column('d', 'cm', '22,5 34,4 45,9 56,4')] },
      {
        part: 'C',
        columns: [column('V', '', '2,0 1,0 0,67 0,5 0,4'), column('g′', 'cm', '17,1 22,0 27,1 31,9 37,1')],
      },
    ],
    fits: [fit('g′ = f (1 + 1/V) + h', 'f h', { part: 'C' })],
    equations: [
      { part: 'A', text: '1/f = 1/g + 1/b', unit: 'cm' },
      { part: 'A', text: 'f_mean = mean(f)' },
      { part: 'B', text: 'f = (L^2 - d^2)/(4 L)', unit: 'cm' },
      { part: 'B', text: 'f_mean = mean(f)' },
      { text: 'f = wmean(A.f_mean; B.f_mean; C.f)', unit: 'cm' },
    ],
  },
};

function kinetics(): Example {
  const [temperatures, each] = [[15, 20, 25, 30, 35], 31];
  const count = temperatures.length * each;
  const noise = noiseFrom(12);
  const temperatureAt = (row: number) => temperatures[Math.floor(row / each)];
  const timeAt = (row: number) => 10 * (row % each);
  const rateAt = (row: number) =>
    8.4e-4 *
    Math.exp(
      (74_000 / 8.314) *
        (1 / 298.15 - 1 / (273.15 + temperatureAt(row) + 0.1 * Math.sin(temperatureAt(row)))),
    );
  return {
    subject: 'Chemistry',
    teaches: 'A fit for each run, and then a fit to their rates.',
    worksheet: {
      version: 3,
      title: 'Activation energy from five runs',
      course: 'chemistry',
      variables: [{ ...measured('R', '8.31446261815324', 'J/(mol K)'), description: 'molar gas constant' }],
      tables: [
        {
          columns: [
            logged('T', '°C', count, 0, temperatureAt, within('0.2')),
            logged('t', 's', count, 0, timeAt),
            {
              ...logged('A', '', count, 4, (row) => 0.95 - rateAt(row) * timeAt(row) + 0.002 * noise()),
              description: 'absorbance',
            },
          ],
        },
      ],
      fits: [
        fit('A = a + b t', 'a b', { each: 'T' }),
        fit('ln_k = c + m inv_T', 'c m', { weights: 'stated' }),
      ],
      equations: [
        { text: 'k = -b', unit: '1/s' },
        { text: 'inv_T = 1/T', unit: '1/K' },
        { text: 'ln_k = ln(k)' },
        { text: 'E_a = -m R', unit: 'kJ/mol' },
      ],
    },
  };
}

function tensile(): Example {
  const noise = noiseFrom(14);
  const [elastic, count] = [40, 160];
  const extensionAt = (row: number) =>
    row < elastic ? 0.005 * row : 0.2 + (8.6 * (row - elastic) ** 1.5) / (count - elastic) ** 1.5;
  function loadAt(row: number) {
    const strain = extensionAt(row) / 50;
    const hardened =
      270 + 54 * (1 - Math.exp(-(strain - 0.0039) / 0.034)) - 11_000 * Math.max(0, strain - 0.118) ** 2;
    return 0.028274 * Math.min(69_000 * strain, hardened) + 0.004 * noise();
  }
  return {
    subject: 'Engineering',
    teaches: 'A modulus, a yield point and an area, read off one curve.',
    worksheet: {
      version: 2,
      title: 'Tensile test of an aluminium alloy',
      course: 'engineering',
      variables: [
        { ...measured('d', '6.00', 'mm', '0.02'), description: 'diameter' },
        { ...measured('L_0', '50.0', 'mm', '0.1'), description: 'gauge length' },
      ],
      tables: [
        {
          columns: [
            logged('ΔL', 'mm', count, 4, extensionAt),
            logged('F', 'kN', count, 3, loadAt, within('0.5%', { shared: true, label: 'load cell' })),
          ],
        },
      ],
      fits: [
        {
          model: 'σ = σ_0 + E ε',
          parameters: [
            { name: 'σ_0', unit: 'MPa' },
            { name: 'E', unit: 'GPa' },
          ],
          weights: 'none',
          within: { column: 'ε', to: '0.003' },
        },
      ],
      graphs: [
        {
          x: 'ε',
          y: 'σ',
          joined: true,
          curves: [{ text: 'σ = E (ε - 0.002)', label: '0.2 % offset', from: '0.002', to: '0.0065' }],
        },
      ],
      equations: [
        { text: 'ε = ΔL/L_0' },
        { text: 'σ = 4 F/(pi d^2)', unit: 'MPa' },
        { text: 'U = trapz(σ, ε)', unit: 'MJ/m^3' },
        { text: 'ε_u = argmax(σ, ε)' },
        { text: 'σ_y = crossing(σ - E (ε - 0.002), 0, σ)', unit: 'MPa' },
        { text: 'σ_u = max(σ)', unit: 'MPa' },
      ],
    },
  };
}

function oscillator(): Example {
  const noise = noiseFrom(16);
  const frequencyAt = (row: number) => 0.5 + 0.02 * row;
  /** The response's parts in step with the drive, and a quarter of a turn behind. */
  const responseAt = (row: number) => [1 - (frequencyAt(row) / 0.76) ** 2, frequencyAt(row) / 0.76 / 6];
  return {
    subject: 'Physics',
    teaches: 'Peaks of a logged motion, and the width of a resonance.',
    worksheet: {
      version: 3,
      title: 'An oscillator, free and driven',
      course: 'physics',
      parts: [
        { name: 'A', title: 'Free decay' },
        { name: 'B', title: 'Resonance' },
      ],
      variables: [],
      tables: [
        {
          part: 'A',
          columns: [
            logged('t', 's', 400, 2, (row) => 0.03 * row, { kind: 'resolution', step: '0.03' }),
            logged(
              'x',
              'cm',
              400,
              2,
              (row) =>
                12 +
                6 * Math.exp((-0.03 * row) / 9) * Math.sin((2 * Math.PI * 0.03 * row) / 1.31) +
                0.01 * noise(),
            ),
          ],
        },
        {
          part: 'B',
          columns: [
            logged('f', 'Hz', 28, 2, frequencyAt),
            logged(
              'X',
              'cm',
              28,
              2,
              (row) => 1 / Math.hypot(...responseAt(row)) + 0.02 * noise(),
              within('0.02'),
            ),
            logged(
              'φ',
              '°',
              28,
              0,
              (row) => (180 / Math.PI) * Math.atan2(responseAt(row)[1], responseAt(row)[0]) + noise(),
              within('1'),
            ),
          ],
        },
      ],
      fits: [fit('x_p = x_0 + C exp(-t/τ)', 'x_0 C τ', { part: 'A', weights: 'none' })],
      graphs: [
        { part: 'A', x: 't', y: 'x', joined: true, series: [{ x: 't', y: 'x_p' }] },
        { part: 'B', x: 'f', y: 'X', joined: true, series: [{ x: 'f', y: 'φ', secondAxis: true }] },
      ],
      equations: [
        { part: 'A', text: 'x_p = x[peak(x)]' },
        { part: 'A', text: 'T = (max(t[peak(x)]) - min(t[peak(x)]))/(count(x_p) - 1)', unit: 's' },
        { part: 'B', text: 'f_0 = crossing(φ, 90°, f)', unit: 'Hz' },
        { part: 'B', text: 'X_h = max(X)/sqrt(2)' },
        { part: 'B', text: 'Δf = crossing(X, X_h, f, 2) - crossing(X, X_h, f, 1)', unit: 'Hz' },
        { part: 'B', text: 'Q = f_0/Δf' },
        { text: 'f_free = 1/A.T', unit: 'Hz', compare: [{ result: 'B.f_0' }] },
      ],
    },
  };
}

export const SECOND_YEAR_LABS: Example[] = [lens, kinetics(), tensile(), oscillator()];

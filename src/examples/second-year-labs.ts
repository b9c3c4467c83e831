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
      { name: 'A', title: 'The lens equation' },
      { name: 'B', title: 'Bessel’s method' },
      { name: 'C', title: 'Abbe’s method' },
    ],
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
      fits: [fit('A = a + b t', 'a b', { each: 'T' }), fit('ln_k = c + m inv_T', 'c m', { weights: 'none' })],
      equations: [
        { text: 'k = -b', unit: '1/s' },
        { text: 'inv_T = 1/T', unit: '1/K' },
        { text: 'ln_k = ln(k)' },
        { text: 'E_a = -m R', unit: 'kJ/mol' },
      ],
    },
  };
}

export const SECOND_YEAR_LABS: Example[] = [lens, kinetics()];

/** Two labs, and generated students who fill them in, for the tests. */
import { withValueAt } from '../worksheet/paths.ts';

const within = (interval) => [{ kind: 'interval', interval }];

export const LAB = {
  version: 2,
  title: 'Pendulum',
  course: 'physics',
  variables: [],
  tables: [
    {
      columns: [
        { name: 'L', unit: 'cm', values: [], sources: within('0.2') },
        { name: 't_1', unit: 's', values: [], sources: within('0.15') },
        { name: 't_2', unit: 's', values: [], sources: within('0.15') },
      ],
    },
  ],
  equations: [
    { text: 't = mean(t_1, t_2)', table: 0 },
    { text: 'T = t/20', table: 0 },
    { text: 'T2 = T^2', table: 0 },
    { text: 'g = 4 pi^2 / k', unit: 'm/s^2', compare: [{ value: '9.81' }] },
  ],
  fits: [{ model: 'T2 = a + k L', parameters: [{ name: 'a' }, { name: 'k' }] }],
};

/** Standard normal numbers that are the same on every run. */
export function normals(seed) {
  let state = seed;
  const uniform = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32 || 0.5;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

const column = (place, key) => `tables.0.columns.${place}.${key}`;

/** A careful student's copy: their errors are of just the size that they state. */
export function filledIn(handout, name, normal) {
  const lengths = [30, 45, 60, 75, 90];
  const actual = lengths.map((length) => length + 0.2 * normal());
  const times = () =>
    actual.map((length) => (40 * Math.PI * Math.sqrt(length / 981) + 0.15 * normal()).toFixed(2));
  return [
    ['student.name', name],
    [column(0, 'values'), lengths.map(String)],
    [column(0, 'sources'), within('0.2')],
    [column(1, 'values'), times()],
    [column(2, 'values'), times()],
  ].reduce((worksheet, [path, value]) => withValueAt(worksheet, path, value), handout);
}

/** By the cause that each should be found under. */
export const MISTAKES = {
  'power-of-ten': (sheet) => withValueAt(sheet, column(0, 'values'), ['300', '450', '600', '750', '900']),
  equation: (sheet) => withValueAt(sheet, 'equations.3.text', 'g = 2 pi^2 / k'),
  'missing-interval': (sheet) => withValueAt(sheet, column(0, 'sources'), []),
  question: (sheet) => withValueAt(sheet, 'equations.3.text', 'g = 1/k (2 pi)^2'),
};

/** The handout of that lab, in which the number of swings is a given. */
export const HANDOUT = {
  ...withValueAt(LAB, 'equations.1.text', 'T = t/N'),
  variables: [{ name: 'N', value: '20' }],
  handout: {
    asks: [
      { name: 'L', part: 'both' },
      { name: 't', part: 'value' },
    ],
    result: 'g',
  },
  student: {},
};

const set = (path, value) => (sheet) => withValueAt(sheet, path, value);
const withCells = (change) => (sheet) =>
  withValueAt(
    sheet,
    'tables.0.columns',
    sheet.tables[0].columns.map((each, place) => ({ ...each, values: change(each.values, place) })),
  );

/** What is planted in one student's copy of it, and what the instructor should then read. */
const PLANTS = [
  [set('variables.0.value', '20.02'), /^Changed given: N is 20\.02, where the class was given 20\.$/],
  [
    set('fits.0', { model: 'T2 = k L', parameters: [{ name: 'k' }] }),
    /^Changed equation: Uses “T2 = k L”\. The class’s equations give 9\./,
  ],
  [
    set('fits.0.within', { column: 'L', from: '40' }),
    /^Changed fit: The fit takes L from 40.*the class’s takes all the rows\.$/,
  ],
  [set('tables.0.excluded', [2]), /^Struck out: Row 3\. With nothing struck out, it gives 9\./],
  [withCells((values) => values.slice(0, 3)), /^Unfinished: L has 3 of the class’s 5 values and t has 3/],
  [withCells((values, place) => (place ? values.slice(0, 4) : values)), /^Unfinished: t has empty cells\.$/],
  [
    withCells((values, place) => (place ? values : values.map((value) => (value / 2.54).toFixed(2)))),
    /^Far off\. Unit slip: L \(11\.81 cm, …\) looks like inches typed as cm\. Put right, it gives (?:9\.|10)/,
  ],
  [
    // Times worked out from the lengths, for g = 9.6 m/s², and then fitted by their scatter.
    (sheet) =>
      set(
        'fits.0.weights',
        'none',
      )(
        withCells((values, place) =>
          place
            ? [30, 45, 60, 75, 90].map((length) => (40 * Math.PI * Math.sqrt(length / 960)).toFixed(3))
            : values,
        )(sheet),
      ),
    /^Implausible ±: The result’s ± is .* smaller than the class’s.*Their own warning: This fit takes its intervals from the scatter/s,
  ],
];

const RUNS = [15, 20, 25, 30, 35].flatMap((celsius) =>
  [0, 20, 40, 60, 80, 100].map((time) => ({ celsius, time })),
);

/** A line for each temperature, and an activation energy from their slopes. */
const KINETICS = {
  version: 3,
  title: 'Kinetics',
  course: 'chemistry',
  variables: [
    { name: 'R', value: '8.314', unit: 'J/(mol K)' },
    { name: 'k_0', value: '1', unit: '1/s' },
  ],
  tables: [
    {
      columns: [
        { name: 'T', unit: '°C', values: RUNS.map(({ celsius }) => `${celsius}`), sources: within('0.2') },
        { name: 't', unit: 's', values: RUNS.map(({ time }) => `${time}`) },
        { name: 'A', values: [] },
      ],
    },
  ],
  fits: [
    { model: 'A = a + b t', parameters: [{ name: 'a' }, { name: 'b' }], each: 'T' },
    { model: 'y = c + m x', parameters: [{ name: 'c' }, { name: 'm' }] },
  ],
  equations: [
    { text: 'k = -b' },
    { text: 'y = ln(k/k_0)' },
    { text: 'x = 1/T' },
    { text: 'E_a = -m R', unit: 'kJ/mol', compare: [{ value: '74' }] },
  ],
  handout: { asks: [{ name: 'A', part: 'value' }], result: 'E_a' },
  student: {},
};

function absorbances(energy, normal = () => 0) {
  const drifts = Array.from({ length: 5 }, () => 0.1 * normal());
  return RUNS.map(({ celsius, time }, row) => {
    const kelvin = celsius + 273.15 + drifts[Math.floor(row / 6)];
    const rate = 3e-4 * Math.exp((energy / 8.314) * (1 / 288.15 - 1 / kelvin));
    return (0.95 - rate * time + 0.001 * normal()).toFixed(5);
  });
}

/**
 * For each lab: its handout, how a careful student fills it in, what to plant in one copy each with what should then
 * be said, and a reading that the copy's report shows.
 */
export const CLASS_LABS = [
  {
    handout: HANDOUT,
    fill: filledIn,
    plants: PLANTS,
    reading: (copy) => copy.tables[0].columns[1].values[0],
  },
  {
    handout: KINETICS,
    fill: (handout, name, normal) =>
      set('student.name', name)(set(column(2, 'values'), absorbances(74_000, normal))(handout)),
    plants: [
      [set('variables.0.value', '8.3'), /^Changed given: R is 8\.3 J.*was given 8\.314 J/],
      [
        set(
          column(0, 'values'),
          RUNS.map(({ celsius }) => `${celsius === 35 ? 35.1 : celsius}`),
        ),
        /^Changed given: T in row 25 is 35\.1 °C.*also differs in rows 26/,
      ],
      [
        set('equations.3.text', 'E_a = -2.303 m R'),
        /^Far off\. Changed equation: Uses “E_a = -2\.303 m R”\. The class’s equations give 7\d/,
      ],
      [set('tables.0.excluded', [8]), /^Struck out: Row 9\. With nothing struck out, it gives 7\d/],
      [
        withCells((values, place) => (place === 2 ? values.slice(0, 18) : values)),
        /^Unfinished: A has 18 of the class’s 30 values/,
      ],
      [
        set(column(2, 'values'), absorbances(76_000)),
        /^Implausible ±: The result’s ± is .* smaller than the class’s/,
      ],
    ],
    reading: (copy) => copy.tables[0].columns[2].values[0],
  },
];

const within = (interval, more) => [{ kind: 'interval', interval, ...more }];

export const PITOT = {
  version: 2,
  variables: [
    { name: 'Δp', value: '8.0', unit: 'inH2O', sources: within('0.1') },
    { name: 'T_a', value: '67.4', unit: '°F', sources: within('0.2') },
    { name: 'p_a', value: '14.7', unit: 'psia', sources: within('0.3') },
    { name: 'R', value: '53.35', unit: 'ft lbf/(lbm °R)' },
  ],
  equations: [{ text: 'c = sqrt(2*Δp*R*T_a/p_a)', unit: 'ft/s' }],
};

/** Five uncertain columns, one of them with a shared error, and a result in every row. */
export function tableOf(rows) {
  const column = (name, unit, typical, sources) => ({
    name,
    unit,
    sources,
    values: Array.from({ length: rows }, (_, row) =>
      (typical * (1 + 0.2 * Math.sin(row * typical))).toFixed(4),
    ),
  });
  const columns = [
    column('V', 'V', 12, within('0.5%', { shared: true })),
    column('I', 'A', 1.7, within('0.01')),
    column('A', 'cm^2', 250, within('1')),
    column('T_1', 'K', 400, within('0.2')),
    column('T_2', 'K', 190, within('0.2')),
  ];
  return {
    version: 2,
    variables: [],
    tables: [{ columns }],
    equations: [{ text: 'h = V I/(A (T_1 - T_2))' }],
  };
}

/** 500 variables in five equations of a hundred each, and their total. */
export function manyVariables() {
  const variables = Array.from({ length: 500 }, (_, index) => ({
    name: `x${index}`,
    value: String(1 + index / 100),
    unit: 'm',
    sources: within('1%'),
  }));
  const products = (part) =>
    Array.from({ length: 50 }, (_, pair) => `x${100 * part + 2 * pair}*x${100 * part + 2 * pair + 1}`);
  const parts = [0, 1, 2, 3, 4].map((part) => ({ text: `s${part} = ${products(part).join(' + ')}` }));
  return { version: 2, variables, equations: [...parts, { text: 'y = sqrt(s0 + s1 + s2 + s3 + s4)' }] };
}

const pipe = (text) => ({
  version: 2,
  variables: [
    { name: 'Re', value: '50000', sources: within('5%') },
    { name: 'ε', value: '0.045', unit: 'mm', sources: within('20%') },
    { name: 'D', value: '25', unit: 'mm', sources: within('0.1') },
  ],
  equations: [{ text }],
});

/** A friction factor from an equation that has to be solved, and from its explicit twin. */
export const COLEBROOK = pipe('1/sqrt(f) = -2 log10(ε/(3.7 D) + 2.51/(Re sqrt(f)))');
export const SWAMEE_JAIN = pipe('f = 0.25/log10(ε/(3.7 D) + 5.74/Re^0.9)^2');

/** A ladder of resistors, with an equation for the current in each mesh. */
export function ladder(meshes) {
  const current = (mesh) => (mesh === meshes ? '0' : `I${mesh}`);
  return {
    version: 2,
    variables: [
      { name: 'E', value: '6', unit: 'V', sources: within('0.05') },
      { name: 'R', value: '10', unit: 'Ω', sources: within('5%') },
      { name: 'S', value: '1000', unit: 'Ω', sources: within('5%') },
    ],
    equations: Array.from({ length: meshes }, (_, k) => ({
      text: `R I${k} + S (I${k} - ${current(k + 1)}) = ${k ? `S (I${k - 1} - I${k})` : 'E'}`,
    })),
  };
}

/** `rows` points of a curve with some scatter, and a fit to them. */
function fitted(rows, curve, model, parameters) {
  const times = Array.from({ length: rows }, (_, row) => (10 * (row + 1)) / rows);
  const positions = times.map((time, row) => curve(time) + 0.03 * Math.sin(row * row));
  const column = (name, unit, values, interval) => ({
    name,
    unit,
    values: values.map((value) => value.toFixed(2)),
    sources: interval ? within(interval) : [],
  });
  return {
    version: 2,
    variables: [{ name: 'm', value: '0.250', unit: 'kg', sources: within('0.001') }],
    tables: [{ columns: [column('t', 's', times), column('x', 'cm', positions, '0.05')] }],
    fits: [{ model, parameters: parameters.map((name) => ({ name })) }],
  };
}

/** A lab's table: 50 rows, a calculated column, a straight line, and a result from its slope. */
export const CART = {
  ...fitted(50, (time) => 2 + 0.7 * time, 'x = v t + x_0', ['v', 'x_0']),
  equations: [{ text: 'u = x/t' }, { text: 'p = m v' }],
};

/** A damped wave of five parameters through 2,000 rows, with `starts` or without. Each `run` has other data. */
export function longWave(run, starts = []) {
  const times = Array.from({ length: 2000 }, (_, row) => row / 100);
  const noise = (row) => ((((row + run + 1) ** 2 * 0.618034) % 1) - 0.5) / 5;
  const heights = times.map(
    (time, row) => 3 * Math.exp(-time / 6) * Math.cos(4 * time + 1) + 0.5 + noise(row),
  );
  const columns = [
    { name: 't', unit: 's', values: times.map(String) },
    { name: 'x', unit: 'm', values: heights.map((height) => height.toFixed(4)) },
  ];
  const parameters = ['A', 'τ', 'ω', 'φ', 'c'].map((name, at) => ({ name, start: starts[at] }));
  return {
    version: 2,
    tables: [{ columns }],
    fits: [{ model: 'x = A exp(-t/τ) cos(ω t + φ) + c', parameters }],
  };
}

/** A fit that is slow to find, since it has no starting values. */
export const WAVE = {
  ...fitted(200, (time) => 3 * Math.exp(-time / 6) * Math.cos(4 * time + 1), 'x = A exp(-t/τ) cos(ω t + φ)', [
    'A',
    'τ',
    'ω',
    'φ',
  ]),
  equations: [{ text: 'k = m ω^2' }],
};

const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** A decay of eight readings in each well, a fit to each, and a second fit to their rates. */
export function plateOf(wells, nudge = 0) {
  const column = (name, unit, cell, sources = []) => ({
    name,
    unit,
    sources,
    values: list(8 * wells, (row) => cell(row >> 3, row % 8, row).toFixed(5)),
  });
  const signal = (well, step, row) =>
    Math.exp(-step * (0.1 + (0.2 * well) / wells)) + 0.004 * Math.sin(row * row + nudge);
  const columns = [
    column('c', 'mM', (well) => 1 + well),
    column('t', 's', (_, step) => step),
    column('V', 'V', signal, within('1%', { shared: true })),
  ];
  return {
    version: 3,
    variables: [],
    tables: [{ columns }],
    fits: [
      { model: 'V = A exp(-k t)', each: 'c', parameters: [{ name: 'A' }, { name: 'k' }] },
      { model: 'k = a + b c', parameters: [{ name: 'a' }, { name: 'b' }] },
    ],
    equations: [{ text: 'q = b/a' }, { text: 'top = max(V)', each: 'c' }],
  };
}

/** A logged wave, with its slope, running integral, moving mean and peaks. */
export function logOf(rows) {
  const column = (name, unit, cell, sources = []) => ({
    name,
    unit,
    sources,
    values: list(rows, (row) => cell(row).toFixed(4)),
  });
  const wave = (row) => Math.sin((60 * row) / rows) + 0.01 * Math.sin(row * row);
  const texts = ['v = deriv(x, t)', 'w = cumtrapz(x, t)', 's = smooth(x, 5)', 'T = mean(diff(t[peak(x)]))'];
  return {
    version: 2,
    variables: [],
    tables: [{ columns: [column('t', 's', (row) => row / 100), column('x', 'cm', wave, within('0.02'))] }],
    equations: texts.map((text) => ({ text })),
  };
}

/** Parts that each hold the same worksheet. */
export const inParts = (...worksheets) => ({
  version: 3,
  parts: worksheets.map((_, index) => ({ name: `P${index}` })),
  ...Object.fromEntries(
    ['variables', 'tables', 'fits', 'equations'].map((field) => [
      field,
      worksheets.flatMap((each, index) => each[field].map((item) => ({ ...item, part: `P${index}` }))),
    ]),
  ),
});

const within = (interval, more) => [{ kind: 'interval', interval, ...more }];

export const PITOT = {
  version: 1,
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
    version: 1,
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
  return { version: 1, variables, equations: [...parts, { text: 'y = sqrt(s0 + s1 + s2 + s3 + s4)' }] };
}

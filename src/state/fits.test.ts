import { expect, test } from 'vitest';
import { repeatsOf, withEquation } from './fit-results.ts';
import { withFits, withRange } from './fits.ts';

const EMPTY = { version: 2, variables: [], equations: [] };
const GROUPS = ['tin', 'cast iron'].map((is) => ({ x: 'L', y: 'R', group: { column: 'wire', is } }));
const FITTED = withFits(EMPTY, 'a + b*x', GROUPS, new Set(['L', 'R']));

test('a new fit never takes an earlier one’s names, and keeps a rule that was chosen for its column', () => {
  const first = { model: 'N = A*exp(-t/tau)', parameters: [], weights: 'counts' };
  const { fits } = withFits(
    { ...EMPTY, fits: [first] },
    'A*exp(-x/tau) + C',
    [{ x: 't', y: 'N' }],
    new Set(['t', 'A', 'tau']),
  );
  expect(fits).toMatchObject([first, { model: 'N = A_2*exp(-t/tau_2) + C_2', weights: 'counts' }]);
});

test('a range keeps a fit’s label, and goes when it is blank', () => {
  const labelled = { ...EMPTY, fits: [{ model: '', parameters: [], within: { column: 'wire', is: 'tin' } }] };
  const ranged = withRange(labelled, 0, { column: 'L', from: '0' });
  expect(ranged.fits[0]).toMatchObject({
    group: { column: 'wire', is: 'tin' },
    within: { column: 'L', from: '0' },
  });
  expect(withRange(ranged, 0, { from: '' }).fits[0]).not.toHaveProperty('within');
});

test('one group’s chain of equations is repeated for the others, once', () => {
  const texts = ['s = 1/rho_tin', 'rho_tin = b_tin*mean(A[tin])', 'r = b_tin/b_castiron', 'q = 2 d'];
  const worksheet = { ...FITTED, equations: texts.map((text) => ({ text })) };
  const repeats = repeatsOf(worksheet, 0, new Set());
  expect(repeats.map(({ text }) => text)).toEqual([
    'rho_castiron = b_castiron*mean(A[cast iron])',
    's_castiron = 1/rho_castiron',
  ]);
  const whole = repeats.reduce(withEquation, worksheet);
  expect([0, 1].flatMap((index) => repeatsOf(whole, index, new Set()))).toEqual([]);
});

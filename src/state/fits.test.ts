import { expect, test } from 'vitest';
import { withFits, withModel, withRange } from './fits.ts';
import { awaitedNames, withRole } from './parameters.ts';
import { withWayGiven } from './presets.ts';

const EMPTY = { version: 2, variables: [], equations: [] };

test('a new fit never takes an earlier one’s names, and keeps a rule that was chosen for its column', () => {
  const first = {
    model: 'N = A*exp(-t/tau)',
    parameters: [{ name: 'A' }, { name: 'tau' }],
    weights: 'counts',
  };
  const { fits } = withFits({ ...EMPTY, fits: [first] }, 'A*exp(-x/tau) + C', [{ x: 't', y: 'N' }]);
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

const TABLE = { columns: ['t', 'y', 'z'].map((name) => ({ name, values: ['1', '2', '4'] })) };
const LINE = withFits({ ...EMPTY, tables: [TABLE] }, 'a + b*x', [{ x: 't', y: 'y' }]);
const withSecond = (worksheet, model, ...names) => ({
  ...worksheet,
  fits: [...worksheet.fits, { model, parameters: names.map((name) => ({ name })) }],
});
const modelsOf = ({ fits }) =>
  fits.map(({ model, parameters }) => `${model}; ${parameters.map(({ name }) => name)}`);

test('an automatic name keeps clear of one that an equation is waiting for, and is offered for it', () => {
  const waiting = { ...EMPTY, tables: [TABLE], equations: [{ text: 'F = 2 a' }] };
  const fitted = withFits(waiting, 'a + b*x', [{ x: 't', y: 'y' }]);
  expect(modelsOf(fitted)).toEqual(['y = a_2 + b_2*t; a_2,b_2']);
  expect(awaitedNames(fitted, 0)).toEqual([{ own: 'a_2', awaited: 'a' }]);
});

test('only an automatic name gives way, and its mentions follow it', () => {
  const used = withSecond({ ...LINE, equations: [{ text: 'g = 1/b' }] }, 'z = k t', 'k');
  const freed = withWayGiven(used, ['b', 'k'], undefined);
  expect(modelsOf(freed)).toEqual(['y = a + b_2*t; a,b_2', 'z = k t; k']);
  expect(freed.equations).toEqual([{ text: 'g = 1/b_2' }]);
});

test('a known name stays known while its model is retyped, and brings its value when it is fitted again', () => {
  const known = withRole(LINE, 0, 'a', 'known');
  expect(known.variables).toEqual([{ name: 'a' }]);
  const [fit] = known.fits;
  expect(withModel(fit, 'y = a + c t', new Set(['t']), fit).parameters).toEqual([{ name: 'c' }]);
  const again = withRole({ ...known, variables: [{ name: 'a', value: '3' }] }, 0, 'a', 'fitted');
  expect(again).toMatchObject({
    variables: [],
    fits: [{ parameters: [{ name: 'b' }, { name: 'a', start: '3' }] }],
  });
});

test('fitting a name that others use changes nothing for them', () => {
  const shared = {
    ...withSecond(LINE, 'z = R + k t', 'k'),
    variables: [{ name: 'R', value: '3' }],
    equations: [{ text: 'q = 2 R' }],
  };
  const fitted = withRole(shared, 1, 'R', 'fitted');
  expect(modelsOf(fitted)[1]).toBe('z = R_2 + k t; k,R_2');
  expect([fitted.variables, fitted.equations]).toEqual([shared.variables, shared.equations]);
});

test('a held name is freed, and held again', () => {
  const held = withSecond(withSecond({ ...LINE, fits: [] }, 'y = k t', 'k'), 'z = c + k t', 'c');
  const freed = withRole(held, 1, 'k', 'fitted');
  expect(modelsOf(freed)).toEqual(['y = k t; k', 'z = c + k_2 t; c,k_2']);
  expect(withRole(freed, 1, 'k_2', 'held').fits).toEqual([
    held.fits[0],
    { ...held.fits[1], replies: { 'held:k': 'held' } },
  ]);
  // The user's own model keeps its letter, and the page's gives way.
  expect(modelsOf(withRole(withSecond(LINE, 'z = b t^2 + c', 'c'), 1, 'b', 'fitted'))).toEqual([
    'y = a + b_2*t; a,b_2',
    'z = b t^2 + c; c,b',
  ]);
});

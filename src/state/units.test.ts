import { expect, test } from 'vitest';
import { withEverydayUnits } from './units.ts';

const unitsAfter = (before, after) =>
  withEverydayUnits({ equations: before }, { equations: after }).equations.map(({ units }) => units);

test('only an equation that is new is given everyday units', () => {
  const old = { text: 'E = -b R' };
  expect(unitsAfter([old, { text: '' }], [old, { text: 'G' }])).toEqual([undefined, 'everyday']);
  expect(unitsAfter([old], [{ text: 'E = -2 b R' }])).toEqual([undefined]);
  const compare = [{ value: '74000' }];
  expect(unitsAfter([{ text: '', compare }], [{ text: 'E', compare }])).toEqual([undefined]);
});

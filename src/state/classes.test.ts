import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { reviewClass } from '../core/class/review.ts';
import { listClasses } from './classes.ts';

vi.hoisted(() => vi.stubGlobal('addEventListener', () => {}));
vi.mock('./analysis.ts', () => ({ worker: {} }));
vi.mock('./persistence.ts', () => ({ noteSaved() {} }));

const frozen = (name) => JSON.parse(readFileSync(new URL(`frozen/${name}`, import.meta.url), 'utf8'));

function classesIn(items) {
  vi.stubGlobal('localStorage', { ...items, getItem: (key) => items[key] });
  const classes = listClasses();
  vi.unstubAllGlobals();
  return classes;
}

test.each([
  ['v2-storage.json', 'mvr7p2g7h8j9'],
  ['d09c542-storage.json', 'mxwrgzzms3ygqn'],
])('the class in %s opens whole', (name, id) => {
  const items = frozen(name);
  expect(classesIn(items)).toEqual([{ id, ...JSON.parse(items[`plusminus.class.${id}`]) }]);
});

test('a class saved by the release d09c542 keeps its choices, its slip and its mean', () => {
  const [{ handIns, settings }] = classesIn(frozen('d09c542-storage.json'));
  const { students, mean, odds, accepted } = reviewClass(handIns, settings);
  expect(students.filter(({ isCounted }) => !isCounted).map(({ name }) => name)).toEqual([
    'Bo',
    'Ed',
    'Late Comer',
  ]);
  expect(students[4].findings).toMatchObject([{ cause: 'power-of-ten' }]);
  expect([mean.value.toFixed(2), odds.label, accepted.value]).toEqual(['9.82', '2σ', 9.8]);
});

import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { reviewClass } from '../core/class/review.ts';
import { classFileText, readClassFile } from './class-file.ts';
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

test('a class’s file holds all of it, and a damaged or newer one says so', () => {
  const [{ title, handIns, settings }] = classesIn(frozen('d09c542-storage.json'));
  const sent = {
    id: '7',
    section: 'Tue',
    time: '2026-03-01',
    isLate: true,
    serial: 9,
    partners: 'Bo',
    answers: [{ question: 'Why?', text: '=1+1' }],
  };
  const more = [
    { ...handIns[0], ...sent, isChosen: true, isApart: true },
    { name: 'a.pdf', fault: 'None.', isStray: true },
  ];
  const whole = { title, settings, handIns: [...handIns, ...more] };
  const text = classFileText(whole);
  expect(readClassFile(text)).toEqual(whole);
  for (const damaged of [text.slice(0, -9), text.replace('"9.79"', '[]')])
    expect(readClassFile(damaged)).toMatch(/damaged/);
  expect(readClassFile(text.replace('"version": 1', '"version": 2'))).toMatch(/newer/);
});

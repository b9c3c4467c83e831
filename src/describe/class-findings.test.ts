import { describe, expect, test } from 'vitest';
import { reviewClass } from '../core/class/review.ts';
import { CLASS_LABS, filledIn, HANDOUT, normals } from '../core/class/testing.ts';
import { encodeWorksheet } from '../core/worksheet/encode.ts';
import { withValueAt } from '../core/worksheet/paths.ts';
import { CAUSE_WORDS, lessonsOf, listStudents, ORDERS, rollCall } from './class.ts';

const normal = normals(5);
const careful = Array.from({ length: 12 }, (_, at) => filledIn(HANDOUT, `Pupil ${at}`, normal));
const handIn = (worksheet) => ({ name: worksheet.student.name, fragment: encodeWorksheet(worksheet) });
const reviewWith = (...changed) => reviewClass([...changed, ...careful.slice(changed.length)].map(handIn));
const said = (review, hidesNames = false) =>
  listStudents(review, hidesNames)
    .toSorted(ORDERS.name)
    .map(
      ({ isFarOff, findings, remarks }) =>
        (isFarOff ? 'Far off. ' : '') +
        [...findings, ...remarks].map(({ cause, message }) => `${CAUSE_WORDS[cause]}: ${message}`).join(' '),
    );

describe('what is said of a student', () => {
  describe.each(CLASS_LABS)('$handout.title', ({ handout, fill, plants }) => {
    const random = normals(5);
    const [first, ...others] = Array.from({ length: 12 }, (_, at) => fill(handout, `Pupil ${at}`, random));
    test.each(plants.map(([plant, wanted]) => [wanted, plant]))('%s, and of no one else', (wanted, plant) =>
      expect(said(reviewWith(plant(first), ...others))).toEqual([
        expect.stringMatching(wanted),
        // Five points can lie close to their line by luck, and the student is then warned of it.
        ...Array(11).fill(expect.stringMatching(/^(?:Their own warning: [^:]*)?$/)),
      ]),
    );
  });

  test('two parts may use one name', () => {
    const lens = (name, at, given = '2') => ({
      version: 3,
      parts: [{ name: 'A' }, { name: 'B' }],
      variables: ['A', 'B'].flatMap((part) => [
        { name: 'x', value: `${10 + at / 10}`, part, sources: [{ kind: 'interval', interval: '0.2' }] },
        { name: 'n', value: part === 'B' ? given : '3', part },
      ]),
      equations: ['A', 'B'].map((part) => ({ text: 'f = n x', part })),
      handout: { asks: ['A.x', 'B.x'].map((asked) => ({ name: asked, part: 'value' })), result: 'B.f' },
      student: { name },
    });
    const review = reviewClass([lens('Ana', 0, '2.01'), lens('Bo', 1), lens('Cy', 2)].map(handIn));
    expect([review.result, review.results, review.students[1].measure.value]).toEqual([
      'B.f',
      ['A.f', 'B.f'],
      20.2,
    ]);
    expect(said(review)).toEqual(['Changed given: B.n is 2.01, where the class was given 2.', '', '']);
  });

  test('a given that was unlocked is known from one other student', () => {
    const unlocked = withValueAt(
      withValueAt(careful[0], 'student.locked', []),
      'tables.0.columns.1.sources.0.interval',
      '0.2',
    );
    const both = withValueAt(unlocked, 'tables.0.columns.2.sources.0.interval', '0.2');
    expect(said(reviewClass([both, careful[1]].map(handIn)))).toEqual([
      'Changed given: The ± of t is 0.2, where the class was given 0.15.',
      '',
    ]);
  });

  test('the same readings are stated for both, count once, and give no hidden name away', () => {
    const review = reviewWith({ ...careful[1], student: careful[0].student });
    expect(said(review).slice(0, 3)).toEqual([
      'Same readings: The same as those of Pupil 1. They count once.',
      'Same readings: The same as those of Pupil 0. They count once.',
      '',
    ]);
    expect([review.mean.count, rollCall(review)]).toEqual([11, '12 students: 2 with remarks.']);
    expect(JSON.stringify(listStudents(review, true))).not.toContain('Pupil');
  });

  test('a warning that most of the class has is said once', () => {
    const unweighted = careful.map((each) =>
      withValueAt(withValueAt(each, 'fits.0.weights', 'none'), 'tables.0.columns.0.sources.0.interval', '9'),
    );
    const review = reviewWith(...unweighted);
    expect(review.warnings).toEqual([
      { count: 12, message: expect.stringContaining('does not use their ±') },
    ]);
    expect(said(review).join()).not.toContain('warning');
  });
});

const rows = (...pairs) =>
  pairs.map(([value, interval]) => ({ name: '', row: { value, interval, unit: 'cm' } }));
const SOUND = ['9.78', '9.83', '9.8', '9.86', '9.75'].map((value) => [value, '0.05']);

test('no one whose interval holds the accepted value is far off', () => {
  const { students } = reviewClass(rows(['12', '2.5'], ['12', '2'], ...SOUND), { accepted: '9.81' });
  expect(students.slice(0, 2).map(({ isFarOff }) => isFarOff)).toEqual([false, true]);
});

test('a plain row in inches is a unit slip', () =>
  expect(reviewClass(rows(['3.86', '0.02'], ...SOUND)).students[0].findings).toEqual([
    { cause: 'unit', message: 'The result looks like inches typed as cm. Check its units.' },
  ]));

describe('one student whose readings lie exactly on a line', () => {
  const forces = [1, 2, 3, 4, 5, 6];
  const spring = (lengths) => ({
    version: 2,
    course: 'chemistry',
    variables: [{ name: 'c', value: '1', sources: [{ kind: 'interval', interval: '0.0005' }] }],
    tables: [
      {
        columns: [
          { name: 'F', unit: 'N', values: forces.map(String) },
          {
            name: 'x',
            unit: 'cm',
            values: lengths.map((each) => each.toFixed(1)),
            sources: [{ kind: 'interval', interval: '0.1' }],
          },
        ],
      },
    ],
    fits: [{ model: 'x = a + b F', parameters: [{ name: 'a' }, { name: 'b' }], weights: 'none' }],
    equations: [{ text: 'k = c/b', unit: 'N/m', compare: [{ value: '49' }] }],
  });
  const exact = { name: 'Exact', fragment: encodeWorksheet(spring(forces.map((force) => 2 * force))) };

  test.each([6, 30])('does not decide the mean of %i, even if he is counted', (size) => {
    const random = normals(size);
    const classes = Array.from({ length: 120 / size }, () =>
      Array.from({ length: size - 1 }, () => ({
        name: '',
        fragment: encodeWorksheet(spring(forces.map((force) => force / 0.49 + 0.1 * random()))),
      })),
    );
    const reviews = classes.map((others) => reviewClass([exact, ...others]));
    for (const { students } of reviews)
      expect(students[0]).toMatchObject({
        isCounted: false,
        findings: [{ cause: 'implausible-interval' }],
        remarks: [{ message: expect.stringContaining('exactly on the curve') }, { cause: 'warning' }],
      });
    // A true mean is doubted one time in twenty.
    expect(reviews.filter(({ mean }) => !mean.agrees).length).toBeLessThanOrEqual(1 + reviews.length / 10);
    for (const others of classes.slice(0, 4)) {
      const forced = reviewClass([{ ...exact, isCounted: true }, ...others]);
      const without = reviewClass(others).mean.value;
      expect((forced.mean.value - without) / (50 - without)).toBeLessThan(size > 6 ? 0.15 : 0.51);
      expect(Math.abs(forced.mean.sigmas)).toBeLessThan(4);
      expect(lessonsOf(forced)[0].detail).toContain('capped');
    }
  });
});

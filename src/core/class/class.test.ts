import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { expectNear, sheet } from '../testing.ts';
import { encodeWorksheet } from '../worksheet/encode.ts';
import { withValueAt } from '../worksheet/paths.ts';
import { gatherHandIns } from './gather.ts';
import { reviewClass } from './review.ts';
import { filledIn, LAB, MISTAKES, normals } from './testing.ts';

const gather = (text, fileName?) => gatherHandIns(strToU8(text), fileName);
const handIn = (worksheet, name = '') => ({ name, fragment: encodeWorksheet(worksheet) });
const causesOf = ({ students }) => students.map(({ findings }) => findings.map(({ cause }) => cause).join());
const rows = (...pairs) =>
  pairs.map(([value, interval]) => ({ name: '', row: { value: `${value}`, interval: `${interval}` } }));

describe('gathering', () => {
  const worksheet = sheet('y = 2 x', ['x = 1.0 ± 0.1']);
  const link = `https://example.edu/lab/#${encodeWorksheet(worksheet)}`;
  const outline = (handIns) =>
    handIns.map((each) => `${each.name}: ${'fault' in each ? 'fault' : 'worksheet'}`);

  test.each([
    ['bare links', `${link}\n\n${link}`, [': worksheet', ': worksheet']],
    ['names beside links', `Ana Ruiz: ${link}\nBo <${link}>`, ['Ana Ruiz: worksheet', 'Bo: worksheet']],
    ['names above links', `Ana\n${link}\nBo\n${link}`, ['Ana: worksheet', 'Bo: worksheet']],
    ['a link cut off', `Ana ${link.slice(0, -9)}\nBo ${link}`, ['Ana: fault', 'Bo: worksheet']],
    ['a link to somewhere else', `Ana https://example.edu/x\nBo ${link}`, ['Ana: fault', 'Bo: worksheet']],
    [
      'a link wrapped by a mail scanner',
      `Ana https://example.edu/?url=${encodeURIComponent(link)}&x=1`,
      ['Ana: worksheet'],
    ],
    ['a stray quotation mark', `"Ana,${link}\nBo,${link}`, ['"Ana: worksheet', 'Bo: worksheet']],
    [
      'a form',
      `Timestamp,Username,First name,Last name,Your link\n2026/03/01 9:00,a@example.edu,Ana,"Ruiz, Jr",${link}\n2026/03/01 9:05,b@example.edu,Bo,Li,`,
      ['Ana Ruiz, Jr: worksheet', 'Bo Li: fault'],
    ],
  ])('%s', async (_, text, wanted) => expect(outline(await gather(text))).toEqual(wanted));

  test.each([
    ['Ana, 9.79, 0.05', 'Ana', 9.79, 0.05, ''],
    ['Ana\t9.79\t0.05\tm/s^2', 'Ana', 9.79, 0.05, 'm/s^2'],
    ['Group 3 9.79 ± 0.05 m/s²', 'Group 3', 9.79, 0.05, 'm/s²'],
    ['Group 3 9.79 0.05', 'Group 3', 9.79, 0.05, ''],
    ['3, 9.79, 0.05', '3', 9.79, 0.05, ''],
    ['Ana: 9,79 +/- 0,05', 'Ana', 9.79, 0.05, ''],
    ['Ana;9,792;0,05', 'Ana', 9.792, 0.05, ''],
    ['Ana, 10 cm, 2%', 'Ana', 10, 0.2, 'cm'],
    ['Ana, 10 cm, 2 mm', 'Ana', 10, 0.2, 'cm'],
    ['Ana, (1.5 ± 0.2)e3 J', 'Ana', 1500, 200, 'J'],
    ['Ana, 9.79 m/s^2, 0.05', 'Ana', 9.79, 0.05, 'm/s^2'],
    ['Ruiz, Ana 9.79 ± 0.05', 'Ruiz, Ana', 9.79, 0.05, ''],
    ['Ana, -4.5', 'Ana', -4.5, 0, ''],
    ['ID,Name,g (cm/s^2),Uncertainty,Mark\n1041,Ana,979,5,7', 'Ana', 979, 5, 'cm/s^2'],
    ['Ana, 9.79, ±, 0.05', 'Ana', 9.79, 0.05, ''],
    ['Name,L (cm),Uncertainty (mm)\nAna,10,2', 'Ana', 10, 0.2, 'cm'],
    ['Name,L/cm,Percent uncertainty\nAna,10,2', 'Ana', 10, 0.2, 'cm'],
    ['Name,Yield (%),± (%)\nAna,45,2', 'Ana', 45, 2, '%'],
    ['Name,Value,Unit,Accepted value,±\nAna,9.7,m,9.81,0.1', 'Ana', 9.7, 0.1, 'm'],
    ['Name,g,Percent error,Uncertainty\nAna,9.7,1.1,0.1', 'Ana', 9.7, 0.1, ''],
    ['Name,g (m/s^2),Δg (m/s^2),Grade\nAna,9.7,0.1,A', 'Ana', 9.7, 0.1, 'm/s^2'],
    ['Name,L,±\n,cm,mm\nAna,10,2', 'Ana', 10, 0.2, 'cm'],
    ['Name,L (cm),± (mm)\n,-,-\nAna,10,2', 'Ana', 10, 0.2, 'cm'],
    ['Name,g,u(g)\nAna,9.7,0.1', 'Ana', 9.7, 0.1, ''],
  ])('the plain row %j', async (text, name, value, interval, unit) => {
    const review = reviewClass(await gather(text));
    expect([review.students.map((each) => each.name), review.unit]).toEqual([[name], unit]);
    expectNear(review.students[0].measure.value, value);
    expectNear(review.students[0].measure.interval, interval);
  });

  test.each([
    'Ana,9,79,0,05',
    'Ana, 9,79 ± 0,05',
    'Ana;9,792;0,050 x',
    'Ana;9,792;1,050',
    'Li, Bo 9,8 0,05',
    'Name,g,Percent error\nAna,9.7,1.1',
    'Name,g,Relative uncertainty\nAna,9.7,0.01',
    'Name,Trial,g\nAna,1,9.7',
    'Name,Value,Mark\nAna,9.7,7',
    'Name,L,L error,g,g error\nAna,1,0.01,9.7,0.1',
  ])('the doubtful row %j gives no number', async (text) =>
    expect(causesOf(reviewClass(await gather(text)))).toEqual(['unreadable']),
  );

  test.each([
    ['1σ', 0.2],
    ['95 %', 0.2 / 1.959963984540054],
  ])('a ± headed %s is at those odds', async (odds, standard) =>
    expectNear(
      reviewClass(await gather(`Name,L,± (${odds})\nAna,10,0.2`)).students[0].measure.standard,
      standard,
    ),
  );

  test('a title and a mean are no students, and the heading under the title counts', async () =>
    expect(await gather('Lab,3\nName,L (cm),± (mm)\nAna,10,2\nMean,10,2')).toEqual([
      { name: 'Lab', fault: 'This row stands above the heading.', isStray: true },
      { name: 'Ana', row: { value: '10', interval: '2 mm', unit: 'cm' } },
      { name: 'Mean', fault: 'This row is a summary, not a student.', isStray: true },
    ]));

  test('a course site’s zip names each student, and lists what is not a worksheet', async () => {
    const json = (more) => strToU8(JSON.stringify({ ...worksheet, ...more }));
    const zip = zipSync({
      'lab/Ana Ruiz_48213_assignsubmission_file_/pendulum.plusminus.json': json({}),
      'lab/Bo Li_48214_assignsubmission_onlinetext_/onlinetext.html': strToU8(
        `<p><a href="${link}">${link}</a></p>`,
      ),
      'lab/third.json': json({ student: { name: 'Cy' } }),
      'lab/cut.json': json({}).slice(0, 30),
      'lab/report.pdf': strToU8('%PDF-1.4 1 2'),
      'lab/.DS_Store': strToU8('x'),
    });
    const wanted = [
      'Ana Ruiz: worksheet',
      'Bo Li: worksheet',
      'Cy: worksheet',
      'cut: fault',
      'report.pdf: fault',
    ];
    expect(outline(await gatherHandIns(zip, 'lab.zip'))).toEqual(wanted);
    expect(outline(await gatherHandIns(zip.slice(0, 200), 'lab.zip'))).toEqual(['lab.zip: fault']);
  });
});

describe('the class’s figures', () => {
  test('match SciPy’s', () => {
    const handIns = rows([9.7, 0.05], [9.85, 0.04], [9.79, 0.08], [9.92, 0.05], [9.81, 0.06], [9.74, 0.03]);
    const { mean, coverage, scatter } = reviewClass(handIns, { rowOdds: '1σ', accepted: '9.81' });
    expectNear(mean.value, 9.791178396072015);
    expectNear(mean.interval, 0.03192379053822709);
    expect([coverage.held, coverage.usual]).toEqual([3, [2, 6]]);
    expectNear(coverage.expected, 6 * 0.6826894921370859);
    expectNear(scatter.ratio, 1.4505171491575022);
    expect(scatter.verdict).toBe('matches');
  });

  test('are in one unit and at one set of odds', () => {
    const lengths = [
      sheet('y = x -> cm', ['x = 101 ± 2 cm'], { odds: '2σ' }),
      sheet('y = x -> m', ['x = 1.00 ± 0.01 m'], { odds: '1σ' }),
      sheet('z = x -> mm', ['x = 990 ± 19.59963984540054 mm'], { odds: '95%' }),
      sheet('y = x', ['x = 1 ± 0.1 s']),
    ];
    const { students } = reviewClass(
      lengths.map((each) => handIn(each)),
      { unit: 'mm', odds: '3σ' },
    );
    [1010, 1000, 990].forEach((value, at) => {
      expectNear(students[at].measure.value, value);
      expectNear(students[at].measure.interval, 30);
    });
    expect(students[3].findings[0].message).toBe('The result is in s, which cannot be put in mm.');
  });

  test.each([
    ['ΔT = b - a', 5],
    ['T = (a + b)/2', 295.65],
  ])('%s is one number of kelvin, whichever scale it is shown in', (text, kelvin) => {
    const handIns = ['°C', '°C', 'K'].map((unit) =>
      handIn(sheet(`${text} -> ${unit}`, ['a = 20 ± 0.2 °C', 'b = 25 ± 0.2 °C'])),
    );
    const { students } = reviewClass(handIns, { unit: 'K' });
    expect(students.map(({ measure }) => Number(measure.value.toFixed(9)))).toEqual([kelvin, kelvin, kelvin]);
  });

  test('a step on the way does not stand in for a result that is missing', () => {
    const [whole, part] = [['r = d/2', 'C = 2 pi r'], ['r = d/2']].map((texts) =>
      handIn(sheet(texts, ['d = 10 ± 0.1 cm'])),
    );
    expect(causesOf(reviewClass([whole, whole, part]))).toEqual(['', '', 'no-result']);
  });

  test.each([
    [1, 'matches'],
    [2, 'wider'],
    [0.5, 'narrower'],
  ])('a scatter of %f times the claims is called %s', (factor, verdict) => {
    const normal = normals(7);
    const handIns = rows(...Array.from({ length: 60 }, () => [10 + 0.1 * factor * normal(), 0.1]));
    expect(reviewClass(handIns, { rowOdds: '1σ' }).scatter.verdict).toBe(verdict);
  });

  test('one lucky set of readings does not outweigh the class', () => {
    const timed = (...readings) =>
      handIn(sheet('y = x', [{ name: 'x', sources: [{ kind: 'readings', readings }] }]));
    const handIns = [
      timed(9.9, 10.1, 10.3),
      timed(9.7, 10, 10.1),
      timed(9.8, 9.9, 10.2),
      timed(10.2, 10.2, 10.201),
    ];
    expect(reviewClass(handIns).mean.value).toBeLessThan(10.08);
  });

  test('a bad setting is named, and spoils nothing', () => {
    const review = reviewClass(rows([1, 0.1], [1.1, 0.1]), {
      accepted: 'about',
      odds: 'likely',
      unit: 'zzz',
    });
    expect(review.problems.map(({ field }) => field).toSorted()).toEqual(['accepted', 'odds', 'unit']);
    expectNear(review.mean.value, 1.05);
  });
});

describe('causes', () => {
  const normal = normals(11);
  const careful = Array.from({ length: 12 }, () => filledIn(LAB, '', normal));
  const reviewWith = (change) =>
    reviewClass([change(careful[0]), ...careful.slice(1)].map((each) => handIn(each)));
  const set = (path, value) => (worksheet) => withValueAt(worksheet, path, value);

  test.each([
    ...Object.entries(MISTAKES).map(([cause, change]) => [cause, cause, change]),
    ['a wrong unit', 'power-of-ten', set('tables.0.columns.0.unit', 'm')],
    ['one cell', 'power-of-ten', set('tables.0.columns.0.values.4', '900')],
    ['a changed column', 'equation', set('equations.1.text', 'T = t/10')],
    ['a changed fit', 'equation', set('fits.0.model', 'T2 = a + k L/2')],
    ['a tiny ±', 'implausible-interval', set('tables.0.columns.0.sources.0.interval', '0.002')],
    ['an empty column', 'unfinished', set('tables.0.columns.0.values', [])],
    ['the same equation, retyped', '', set('equations.3.text', 'g = (2π)^2/k')],
    ['a renamed result', '', set('equations.3.text', 'g_lab = 4 pi^2/k')],
    ['another unit', '', set('equations.3.unit', 'cm/s^2')],
    ['one trial fewer', '', set('equations.0.text', 't = mean(t_1, t_1)')],
  ])('%s is found as “%s”, and no one else is blamed', (_, cause, change) => {
    expect(causesOf(reviewWith(change))).toEqual([cause, ...Array(11).fill('')]);
  });

  test('a finding that everyone shares leaves no one out', () => {
    const review = reviewClass(careful.map((each) => handIn(MISTAKES.question(each))));
    expect([new Set(causesOf(review)), review.mean.count]).toEqual([new Set(['question']), 12]);
  });

  test('any text at all is gathered and reviewed without a throw', async () => {
    const piece = fc.constantFrom(
      'Ana',
      '9.8',
      '0',
      '-1e308',
      '1e-320',
      '±',
      ',',
      ';',
      '\t',
      '\n',
      ' ',
      '"',
      '(',
      ')',
      '%',
      'm',
      '°C',
      'Name',
      '#v2=',
      '{',
    );
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 40 }), async (pieces) => {
        const handIns = await gather(pieces.join(''));
        const { students } = reviewClass(handIns);
        expect(students).toHaveLength(handIns.length);
        for (const { measure, findings } of students)
          expect(measure ? Number.isFinite(measure.value + measure.interval) : findings.length > 0).toBe(
            true,
          );
      }),
    );
  });

  test('plain rows are judged by their results alone', () => {
    const sound = [9.78, 9.83, 9.8, 9.86, 9.75].map((value) => [value, 0.05]);
    const review = reviewClass(rows([981, 5], [9.8, ''], [9.8, 0.001], [12, 0.05], ...sound));
    expect(causesOf(review).slice(0, 5)).toEqual([
      'power-of-ten',
      'missing-interval',
      'implausible-interval',
      'unexplained',
      '',
    ]);
    expect([review.mean.count, review.students.filter(({ isFarOff }) => isFarOff).length]).toEqual([5, 2]);
  });
});

import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { sheet } from '../testing.ts';
import { encodeWorksheet } from '../worksheet/encode.ts';
import { gatherHandIns } from './gather.ts';
import { reviewClass } from './review.ts';
import { standingOf } from './versions.ts';

const work = (x, student?) => ({ ...sheet('y = 2 x', [`x = ${x} ± 0.1`]), version: 2, student });
const json = (x, student?) => strToU8(JSON.stringify(work(x, student)));
const link = (x) => `https://example.edu/#${encodeWorksheet(work(x))}`;
const reviewOf = async (files) => reviewClass(await gatherHandIns(zipSync(files), 'class.zip'));
const standing = ({ students }) =>
  students.filter(({ isStray, replacedBy }) => !isStray && replacedBy === undefined);

describe('who sent it', () => {
  test.each([
    ['Ana Ruiz_48213_assignsubmission_file_/a.json', { name: 'Ana Ruiz', id: '48213' }],
    ['ruizana_LATE_48213_99120_a.json', { name: 'ruizana', id: '48213', isLate: true }],
    ['Lab 3_aruiz_attempt_2026-03-01-09-05-00_a.json', { name: 'aruiz', time: '2026-03-01 09:05:00' }],
    [
      '48213-771 - Ana Ruiz - Mar 1, 2026 905 AM/a.json',
      { name: 'Ana Ruiz', id: '48213', time: 'Mar 1, 2026 9:05 AM' },
    ],
  ])('%s keeps the site’s name over the one typed inside', async (path, wanted) =>
    expect((await reviewOf({ [path]: json(1, { name: 'Bo', partners: 'Cy' }) })).students).toMatchObject([
      { ...wanted, signed: 'Bo', partners: 'Cy' },
    ]),
  );

  test('a form’s columns are kept, and its written answers', async () => {
    const form = `Timestamp,Name,Student ID,Section,Partner’s name,Late,Link,Why did your group time twenty swings and not one?\n3/1/2026 9:00:00,Ana,S12,Tue,Bo,yes,${link(1)},"To share out, over many, one error."`;
    expect(await gatherHandIns(strToU8(form))).toEqual([
      {
        name: 'Ana',
        id: 'S12',
        section: 'Tue',
        time: '3/1/2026 9:00:00',
        isLate: true,
        partners: 'Bo',
        answers: [{ question: expect.stringMatching(/^Why/), text: 'To share out, over many, one error.' }],
        fragment: expect.any(String),
      },
    ]);
  });

  test('a stray file, or a student’s further files, make no student', async () => {
    const pdf = strToU8('%PDF-1.4');
    const review = await reviewOf({
      'syllabus.pdf': pdf,
      'Ana_101_assignsubmission_file_/a.json': json(1),
      'Ana_101_assignsubmission_file_/a.md': strToU8(`# Lab\n[Open](<${link(1)}>)`),
      'Ana_101_assignsubmission_file_/data.csv': strToU8('run,1.0,0.1\nrun 2,1.1,0.1'),
      'Ana_101_assignsubmission_file_/photo.pdf': pdf,
      'Bo_102_assignsubmission_file_/only.pdf': pdf,
    });
    expect(standing(review)).toMatchObject([
      { name: 'Ana', findings: [] },
      { name: 'Bo', findings: [{ cause: 'unreadable' }] },
    ]);
    expect(review.students.filter(({ isStray }) => isStray)).toHaveLength(3);
  });

  test.each([
    ['a.docx', zipSync({ 'word/_rels/document.xml.rels': strToU8(`<Relationship Target="${link(4)}"/>`) })],
    [
      'resaved.docx',
      zipSync({
        'word/document.xml': strToU8(
          `<w:instrText>HYPERLINK "https://example.edu/" \\l "${encodeWorksheet(work(4))}"</w:instrText>`,
        ),
      }),
    ],
    ['a.pdf', strToU8(`%PDF-1.4\n/URI (${link(4)})>>`)],
    ['a.tex', strToU8(`\\href{${link(4).replace('#', '\\#')}}{Open}`)],
  ])('the report %s is collected by its link', async (name, bytes) =>
    expect(reviewClass(await gatherHandIns(bytes, name)).students).toMatchObject([{ measure: { value: 8 } }]),
  );
});

describe('a resubmission', () => {
  test('counts once, and the instructor may choose another or part the two', async () => {
    const files = {
      'ana_LATE_101_902_a.json': json(1.1),
      'ana_101_901_a.json': json(1),
      'bo_102_903_a.json': json(1.2),
    };
    const [late, first, other] = await gatherHandIns(zipSync(files), 'class.zip');
    const means = [{}, { isChosen: true }, { isApart: true }].map(
      (choice) => reviewClass([late, { ...first, ...choice }, other]).mean,
    );
    expect(means.map(({ value, count }) => [value.toFixed(6), count])).toEqual([
      ['2.300000', 2],
      ['2.200000', 2],
      ['2.200000', 3],
    ]);
  });

  test.each([
    [{ time: '2026/03/01 1:00 PM' }, { time: '2026/03/01 9:00 AM' }, [0, 0]],
    [{ time: '13/02/2026 09:00' }, { time: '12/02/2026 10:00' }, [0, 0]],
    [{ time: 'Mar 2, 2026 9:05 AM' }, { time: 'Mar 1, 2026 9:05 AM' }, [0, 0]],
    // Either could be the later, so the order of the list decides.
    [{ time: '2/3/2026' }, { time: '3/2/2026' }, [1, 1]],
    [{}, { fault: 'cut off' }, [0, 0]],
    [{ id: '1' }, { name: 'RUIZ, Ana' }, [1, 1]],
    [{ id: '1' }, { id: '2' }, [0, 1]],
    [{ section: 'Mon' }, { section: 'Tue' }, [0, 1]],
    [{ name: '' }, { name: '' }, [0, 1]],
  ])('of %j and %j, those that stand are %j', (one, other, wanted) =>
    expect(standingOf([one, other].map((each) => ({ name: 'Ana Ruiz', ...each })))).toEqual(wanted),
  );

  test('is not seen in two files of one name, nor in the numbers of a form’s responses', async () => {
    const files = await Promise.all([1, 2].map((x) => gatherHandIns(json(x), 'pendulum.json')));
    expect(standingOf(files.flat())).toEqual([0, 1]);
    const form = `ID,Completion time,Name,Link\n1,3/1/26 9:00,Ana,${link(1)}\n2,3/1/26 9:30,Ana,${link(2)}`;
    expect(standingOf(await gatherHandIns(strToU8(form)))).toEqual([1, 1]);
  });
});

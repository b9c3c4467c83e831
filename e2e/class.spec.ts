import { readFile } from 'node:fs/promises';
import { strToU8, zipSync } from 'fflate';
import { CLASS_LABS, filledIn, LAB, MISTAKES, normals } from '../src/core/class/testing.ts';
import { readWorksheet } from '../src/core/import/read-worksheet.ts';
import { linkFor } from '../src/core/worksheet/encode.ts';
import {
  button,
  cells,
  copied,
  downloaded,
  expect,
  expectAccessible,
  field,
  open,
  paste,
  result,
  test,
} from './fixtures.ts';

const fileOf = (name, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});
const flagged = (page) => page.locator('.students .flagged');

async function popupOf(page, locator) {
  const [popup] = await Promise.all([page.context().waitForEvent('page'), locator.click()]);
  return popup;
}

async function openClassView(page) {
  await button(page, 'Open').click();
  await button(page, 'Open a class’s work…').click();
  await expect(button(page, 'Add files…')).toBeVisible();
}

test('an instructor hands out a blank lab, and finds the four of thirty students who went wrong', async ({
  page,
  baseURL,
}) => {
  test.slow();
  await test.step('she prepares the handout', async () => {
    await open(page, LAB);
    await expect(page.getByText(/^Waiting for data in L/)).toBeVisible();
    await expect(page.locator('.problem.error, .problem.warning, [aria-invalid=true]')).toHaveCount(0);
    await button(page, /QR code, embed/).click();
    await page.getByLabel('Share as').selectOption('An exercise');
    await expect(page.getByText(/waiting for data, so it has no result/)).toBeVisible();
    await button(page, 'Share it as a handout').click();
    await field(page, 'Who gives L').selectOption('Student gives values and ±');
    await field(page, 'Prompt for L').fill('Measure to the centre of the bob.');
    await page.getByLabel('Hold the result back').check();
    await expect
      .poll(async () => readWorksheet(await field(page, 'Link').inputValue()).worksheet.handout.holdBack)
      .toBe(true);
    await expectAccessible(page, page.getByRole('dialog'));
  });
  const handout = readWorksheet(await copied(page, button(page, 'Copy the link'))).worksheet;

  const first = await test.step('a student fills it in and hands it in', async () => {
    const student = await popupOf(page, page.getByRole('link', { name: 'Preview as a student' }));
    const next = student.locator('[aria-current=step]');
    await expect(next).toContainText('Enter L in cm, with its ± Measure to the centre of the bob.');
    await expect(field(student, 'Interval of L')).toHaveValue('');
    await expect(student.locator('.problem.error, .problem.warning, [aria-invalid=true]')).toHaveCount(0);
    await next.getByRole('button').click();
    await paste(student, '30\n45\n60\n75\n90');
    await button(student, 'Enter the ± of L in cm').click();
    await student.keyboard.type('0.2');
    await button(student, 'Enter t in s').click();
    await paste(student, '22.1\t21.9\n26.8\t27.0\n31.2\t31.0\n34.7\t34.9\n38.0\t38.2');
    await expect(cells(student, 1).last()).toContainText(/^1\.21/);
    await expect(next).toContainText('Work out the result yourself');
    await expect(field(student, 'Value')).toBeVisible();
    await next.getByRole('button').click();
    await student.keyboard.type('979');
    await field(student, 'Uncertainty (±)').fill('9');
    await expect(result(student, 'g')).toHaveCount(0);
    await expect(student.getByRole('tab', { name: 'Working' })).toHaveCount(0);
    await button(student, 'Check my answer').click();
    await expect(student.getByText(/off by a power of ten/)).toBeVisible();
    await expectAccessible(student, student.getByRole('region', { name: 'Your handout' }));
    await button(student, 'Show the answer and the working').click();
    await expect(result(student, 'g')).toContainText(/9\.[78]\d ± /);
    await button(student, 'Hand in by link').click();
    await expect(field(student, 'Your name')).toBeFocused();
    await student.keyboard.type('=Zoë <b>&');
    const link = await copied(student, button(student, 'Hand in by link'));
    await student.close();
    return link;
  });

  const normal = normals(2);
  const mistakes = { 4: 'power-of-ten', 12: 'equation', 17: 'missing-interval', 25: 'question' };
  const others = Array.from({ length: 29 }, (_, at) => {
    const careful = filledIn(handout, `Pupil ${at}`, normal);
    return MISTAKES[mistakes[at]]?.(careful) ?? careful;
  });
  const json = (worksheet, at) => [`${at}.plusminus.json`, strToU8(JSON.stringify(worksheet))];
  const form = others
    .slice(20)
    .map((each) => `2026-03-01 09:00,${each.student.name},${baseURL}${linkFor(each)}`);

  await test.step('she collects files, a zip, a form and links, one of them cut off', async () => {
    await page.keyboard.press('Escape');
    await openClassView(page);
    await page
      .locator('input[type=file]')
      .setInputFiles([
        ...others.slice(0, 10).map((each, at) => fileOf(...json(each, at))),
        fileOf('rest.zip', zipSync(Object.fromEntries(others.slice(10, 20).map(json)))),
        fileOf('form.csv', ['Timestamp,Name,Link', ...form].join('\r\n')),
      ]);
    await expect(page.getByRole('heading', { name: /^29 students: 4 to look at/ })).toBeVisible();
    await paste(page, `${first}\nLate Comer: ${first.slice(0, -40)}`);
    await expect(flagged(page).first()).toContainText(/Late Comer.*cut off/);
    await button(page, 'Remove Late Comer').click();
    await expect(page.getByRole('heading', { name: /^30 students: 4 to look at/ })).toBeVisible();
  });

  await test.step('she sees who is off and why, also after a reload', async () => {
    await page.reload();
    await expect(flagged(page)).toHaveText([
      /^Pupil 4.*Far off\. Power of ten: L \(300 cm, …\) looks 10 times too large/,
      /^Pupil 12.*Far off\. Changed equation: Uses “g = 2 pi\^2 \/ k”/,
      /^Pupil 17.*Missing ±: No ± on L\.$/,
      /^Pupil 25.*Open question: /,
    ]);
    await expect(page.locator('.finding')).toHaveCount(4);
    await expect(page.getByRole('row', { name: /=Zoë <b>&/ })).toContainText('own try: 979 ± 9');
    await expect(page.locator('.lessons b')).toHaveText([
      /^Together: g = 9\.[78]\d+ ± 0\.0\d+ m\/s² \(1σ\)$/,
      /^\d+ of 26 intervals hold the accepted value; about 1[678] should$/,
      /^The scatter is [01](?:\.\d+)? times what they claimed$/,
    ]);
    await expectAccessible(page, page.locator('.recharts-surface'));
    await page.getByRole('link', { name: 'Pupil 12' }).click();
    const opened = await popupOf(page, page.getByRole('link', { name: 'Open the worksheet in a new tab' }));
    await expect(result(opened, 'g')).toContainText(/g = 4\.\d+/);
    await opened.close();
    await button(page, 'Back to the class').click();
  });

  await test.step('she saves it, and presents it without names', async () => {
    const lines = String(await downloaded(page, button(page, 'Save as CSV')))
      .trim()
      .split('\r\n');
    expect(lines).toHaveLength(31);
    expect(lines.find((line) => line.includes('Zoë'))).toMatch(/^'=Zoë <b>&,9\.\d+,0\.\d+,/);
    await button(page, 'Present').click();
    await expectAccessible(page, page.locator('.class-slide .recharts-surface'));
    await expect(page.locator('body')).not.toContainText(/Pupil|Zoë/, { useInnerText: true });
    await page.keyboard.press('Escape');
    await expect(button(page, 'Present')).toBeFocused();
  });
});

for (const { handout, fill, plants, reading } of CLASS_LABS)
  test(`${handout.title}: what is planted in a course site’s class of thirty is found, and a colleague opens it whole`, async ({
    page,
    browser,
    baseURL,
  }) => {
    test.slow();
    const normal = normals(5);
    const copies = Array.from({ length: 30 }, (_, at) => fill(handout, `Pupil ${at}`, normal));
    for (const [at, [plant]] of plants.entries()) copies[at] = plant(copies[at]);
    const signed = (copy, student) => ({ ...copy, student: { ...copy.student, ...student } });
    copies[21] = signed(copies[20], { name: 'Pupil 21' });
    copies[22] = signed(copies[22], { name: 'A Partner', partners: 'Pupil 23' });
    const bytes = (copy) => strToU8(JSON.stringify(copy));
    const moodle = (at, file) => `Pupil ${at}_${700 + at}_assignsubmission_file_/${file}`;
    const rowOf = (name) =>
      page.locator('.students tbody', { has: page.getByRole('link', { name, exact: true }) });

    const word = await test.step('a student exports a Word report under their own name', async () => {
      await open(page, copies[27]);
      await button(page, 'Export').click();
      const [file] = await Promise.all([
        page.waitForEvent('download', { timeout: 60_000 }),
        button(page, 'Word').click({ timeout: 60_000 }),
      ]);
      expect(file.suggestedFilename()).toMatch(/^Pupil-27-.*\.docx$/);
      await page.keyboard.press('Escape');
      return readFile(await file.path());
    });

    await test.step('she drops in Moodle’s zip, Canvas’s files and a form', async () => {
      const zip = zipSync({
        ...Object.fromEntries(copies.slice(0, 27).map((copy, at) => [moodle(at, 'lab.json'), bytes(copy)])),
        [moodle(27, 'report.docx')]: word,
        'instructions.pdf': strToU8('%PDF-1.4'),
      });
      const form = `Timestamp,Name,Student ID,Section,Link,What limits your result?\n2026-03-01 09:00,=1+1,S29,Tuesday,${baseURL}${linkFor(copies[29])},My reaction time.`;
      await openClassView(page);
      await page
        .locator('input[type=file]')
        .setInputFiles([
          fileOf('moodle.zip', zip),
          fileOf('pupil28_LATE_728_9002_lab-1.json', bytes(copies[28])),
          fileOf('pupil28_728_9001_lab.json', bytes(fill(handout, 'Pupil 28', normal))),
          fileOf('form.csv', form),
        ]);
      await expect(page.getByRole('heading', { name: /^30 students: / })).toBeVisible({ timeout: 45_000 });
      await expect(field(page, 'Name of the class')).toHaveValue(handout.title);
    });

    await test.step('each plant is stated, and the class is not told that it shares an error', async () => {
      for (const [at, [, said]] of plants.entries())
        await expect(rowOf(`Pupil ${at}`).locator('.findings')).toHaveText(said);
      await expect(rowOf('Pupil 21')).toContainText(
        'Same readings: The same as those of Pupil 20. They count once.',
      );
      await expect(rowOf('Pupil 22')).toContainText('722 · signed A Partner · with Pupil 23');
      await expect(rowOf('Pupil 27')).toContainText('±');
      await expect(rowOf('pupil28')).toContainText(/728 · late.*Also handed in/);
      await expect(rowOf('=1+1')).toContainText('S29 · Tuesday · 2026-03-01 09:00');
      await expect(page.locator('.strays')).toContainText('instructions.pdf');
      await expect(page.locator('.lessons li').first()).toContainText('which is agreement');
      await expectAccessible(page, page.locator('.recharts-surface'));
    });

    await test.step('she steps through their work', async () => {
      await page.getByRole('button', { name: 'Name', exact: true }).click();
      await page.getByRole('link', { name: '=1+1' }).click();
      const work = page.getByRole('region', { name: 'A student’s work' });
      await expect(work).toContainText('What limits your result?My reaction time.');
      await expect(work.locator('.paper')).toContainText(reading(copies[29]));
      await button(page, 'Next student').click();
      await page.keyboard.press('ArrowRight');
      await expect(work.locator('.card h2')).toHaveText('Pupil 1');
      await expect(work.locator('.paper')).toContainText(reading(copies[1]));
      await page.keyboard.press('Escape');
      await expect(page.getByRole('link', { name: 'Pupil 1', exact: true })).toBeFocused();
    });

    await test.step('she makes her choices, and sends the class to a colleague', async () => {
      await field(page, 'Count Pupil 25').uncheck();
      await rowOf('pupil28').getByRole('button', { name: 'Use it instead' }).click();
      await expect(rowOf('pupil28')).toContainText('(late), which is not counted');
      const csv = String(await downloaded(page, button(page, 'Save as CSV')));
      expect(csv).toMatch(/,Remarks,ID,Section,Submitted,Signed,Partners,/);
      expect(csv).toMatch(/\n'=1\+1,.*,S29,Tuesday,2026-03-01 09:00,/);
      const saved = await downloaded(page, button(page, 'Save the class'));
      const colleague = await browser.newPage();
      await colleague.goto(baseURL);
      await button(colleague, 'Open').click();
      await colleague
        .locator('dialog input[type=file]')
        .setInputFiles(fileOf('class.plusminus-class.json', saved));
      await expect(colleague.locator('.lessons')).toHaveText(await page.locator('.lessons').textContent(), {
        timeout: 45_000,
      });
      await expect(field(colleague, 'Count Pupil 25')).not.toBeChecked();
      await expect(field(colleague, 'Count =1+1')).toBeChecked();
      await expect(colleague.getByText('(late), which is not counted')).toBeVisible();
      await colleague.close();
    });
  });

test('a class that the release d09c542 saved opens, and one past the limit is refused whole', async ({
  page,
}) => {
  const items = JSON.parse(
    await readFile(new URL('../src/state/frozen/d09c542-storage.json', import.meta.url), 'utf8'),
  );
  await page.addInitScript((saved) => Object.assign(localStorage, saved), items);
  await page.goto('./');
  await openClassView(page);
  await expect(page.getByText('Together: g = 9.82 ± 0.05 m/s² (2σ)')).toBeVisible();
  await paste(page, Array.from({ length: 992 }, (_, at) => `Pupil ${at}, 9.8, 0.1`).join('\n'));
  await expect(page.getByRole('alert')).toHaveText(
    'Nothing was added. The limit is 1,000 students in a class.',
  );
  await expect(page.getByRole('heading', { name: /^9 students/ })).toBeVisible();
});

test('plain rows are compared in any unit and at any odds, and a deleted class comes back', async ({
  page,
}) => {
  await page.goto('./');
  await openClassView(page);
  await paste(page, 'Ana, 9.79 m/s^2, 0.05\nBo, 984 cm/s^2, 5\nCy, 9.60 m/s^2, 0.10');
  await field(page, 'The rows’ ± are at').fill('1σ');
  await field(page, 'Show the ± at').fill('2σ');
  await field(page, 'Accepted value').fill('9.81 s');
  await expect(page.getByText('This is in s, which cannot be put in m/s^2.')).toBeVisible();
  await field(page, 'Accepted value').fill('9.81');
  await expect(page.getByRole('row', { name: /^Bo/ })).toContainText(/9\.84 ± 0\.10\+0\.6σ/);
  await expect(page.getByText('2 of 3 intervals hold the accepted value; about 3 should')).toBeVisible();
  await field(page, 'Count Cy').uncheck();
  await expect(page.getByText(/^2 of 2 intervals/)).toBeVisible();
  await page.getByLabel('Hide names').check();
  await expect(page.getByRole('main')).not.toContainText(/Ana|Cy/);
  await button(page, 'Delete the class').click();
  await button(page, 'Undo').click();
  await page.reload();
  await expect(page.getByText(/^2 of 2 intervals/)).toBeVisible();
});

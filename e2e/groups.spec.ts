/** Labs of several runs and files, each from a blank page with no number retyped. The numbers are SciPy's. */
import { readFile } from 'node:fs/promises';
import {
  button,
  cells,
  expect,
  expectAccessible,
  field,
  open,
  paste,
  result,
  startEmpty,
  test,
} from './fixtures.ts';

const fit = (page, number) => page.getByRole('group', { name: `Fit ${number}`, exact: true });
const groupCells = (page, row) =>
  page.getByRole('table', { name: 'Groups' }).locator(`[aria-rowindex="${row + 1}"] [role=cell]`);
const role = (page, name, number, wanted) =>
  page.getByRole('group', { name: `${name} in fit ${number}` }).getByRole('button', { name: wanted });

/** A student at the page, who counts each click, choice, drop and filled field as one action. */
function studentAt(page) {
  const student = {
    actions: 0,
    async click(...names) {
      for (const name of names) {
        student.actions++;
        await button(page, name).last().click();
      }
    },
    async enter(label, text) {
      student.actions++;
      await field(page, label).last().fill(text);
      await page.keyboard.press('Enter');
    },
    async select(label, option) {
      student.actions++;
      await field(page, label).selectOption(option);
    },
    async type(text) {
      student.actions++;
      await page.keyboard.type(text);
    },
    async paste(text) {
      student.actions++;
      await paste(page, text);
    },
    async drop(names) {
      student.actions++;
      const files = await Promise.all(
        names.map(async (name) => [name, await readFile(new URL(`labs/${name}`, import.meta.url), 'utf8')]),
      );
      await page.evaluate((all) => {
        const dataTransfer = new DataTransfer();
        for (const [name, text] of all) dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      }, files);
    },
  };
  return student;
}

async function expectReport(page, student, ...texts) {
  await expect(page.locator('.problem.warning, .problem.error')).toHaveCount(0);
  await student.click('Export');
  for (const text of texts) await expect(page.getByRole('dialog')).toContainText(text);
  expect(student.actions).toBeLessThanOrEqual(40);
}

const kinetics = (...temperatures) => temperatures.map((T) => `kinetics_${T}C.csv`);

test('kinetics: five files, a rate for each temperature, and the activation energy', async ({ page }) => {
  const student = studentAt(page);
  await startEmpty(page);
  await student.drop(kinetics(15, 20, 25, 30, 35));
  await expect(field(page, 'kinetics_35C.csv')).toHaveValue('35');
  await expectAccessible(page, page.getByRole('dialog'));
  await student.click('Import 5 files', /^Course/, /^Chemistry/);
  await student.enter('Interval of T', '0.2');
  await student.click('+ Fit', 'Straight line');
  await student.enter('New column for each T', 'k = -b');
  await student.enter('New column for each T', '1/T');
  await student.enter('New column for each T', 'ln(k)');
  await student.click('Graph of For each T', '+ Fit', 'Straight line');
  await student.enter('Equation 1', 'E_a = -b_2 R');
  await student.click('Look up', /^(Molar g|G)as constant/);
  await student.enter('Unit of result 1', 'kJ/mol');
  await expect(result(page, 'E_a')).toContainText('74 ± 3 kJ/mol');
  await expectAccessible(page, groupCells(page, 5));
  await expectReport(page, student, /74\s?±\s?3/, 'Figure 2. ln(k) against 1/T');
});

test('gamma spectra: four files less their background, and a calibration from the fitted centres', async ({
  page,
}) => {
  const student = studentAt(page);
  await startEmpty(page);
  test.slow();
  await student.drop(['Co60', 'Cs137', 'background', 'unknown'].map((name) => `gamma_${name}.csv`));
  await student.click('Import 4 files');
  await expect(button(page, /^Interval of Counts_\w+: Count/)).toHaveCount(4);
  // Each new graph starts with the newest column that is on none.
  for (const [name, file] of [
    ['N_x', 'unknown'],
    ['N_Co', 'Co60'],
    ['N_Cs', 'Cs137'],
  ])
    await student.enter('New column', `${name} = Counts_${file} - Counts_background`);
  async function fitPeak(number, from, to, centre) {
    await student.click('+ Fit', 'Peak on a background');
    await student.enter(`Fit ${number} from`, from);
    await student.enter(`Fit ${number} to`, to);
    // On the way, a peak is sought in the whole spectrum, which is slow.
    await expect(fit(page, number).locator('.fit-outcome:not(.stale)')).toContainText(centre, {
      timeout: 60_000,
    });
  }
  await student.select('Plot', 'N_Cs');
  await fitPeak(1, '370', '470', /= 4\d\d\./);
  await student.click('+ Add', 'Graph of points');
  await fitPeak(2, '690', '785', /= 7\d\d\./);
  await fitPeak(3, '790', '890', /= 8\d\d\./);
  await student.click('+ Add', 'Graph of points');
  await fitPeak(4, '480', '575', /= 5\d\d\./);
  await student.click('+ Another table');
  const second = page.getByRole('region', { name: /table 2/ });
  await second.getByLabel('Name of column 1').waitFor();
  await student.enter('Name of column 1', 'E (keV)');
  await field(page, 'E, row 1').focus();
  await student.paste('661.7\n1173.2\n1332.5');
  await page.keyboard.press('ArrowRight');
  await student.type('=m\n');
  await student.type('=m_2\n');
  await student.click('= Result');
  await student.click(/^m_3/);
  await expect(second.locator('[aria-rowindex="4"] [role=cell]').last()).toHaveText(/^83\d\.\d+ ± 0\.\d+$/);
  await student.click('+ Fit', 'My own model…');
  await student.enter('Model 5', 'y = n_0 + E/G');
  await student.enter('Equation 1', 'E_x = G (m_4 - n_0)');
  await expect(result(page, 'E_x')).toContainText(/83[45]\.\d.* keV/);
  await student.enter('New column', 'W = 2.355 G s');
  await expect(second.locator('[aria-rowindex="2"] [role=cell]').last()).toHaveText(/^41\.\d ± /);
  await expectReport(page, student, /G = 1\.(?:59|60)/);
});

const RUNS = {
  version: 3,
  variables: [],
  equations: [{ text: '' }],
  tables: [
    {
      columns: [
        { name: 'T', unit: 'K', values: ['280', '300', '320', '340'].flatMap((T) => [T, T, T]) },
        { name: 't', unit: 's', values: [...'123123123123'] },
        { name: 'x', unit: 'm', values: '1.01 1.99 3 2.8 5.5 8.3 6.7 13.3 20 14.6 29.1 43.7'.split(' ') },
      ],
    },
  ],
  fits: [{ model: 'x = k t', parameters: [{ name: 'k' }], each: 'T' }],
};

test('a group is struck out and relabelled, and a model’s name is made known and looked up', async ({
  page,
}) => {
  const student = studentAt(page);
  await open(page, RUNS);
  await expect(groupCells(page, 2)).toHaveText(['300', /^2\.7/]);
  await student.click('Graph of For each T', '+ Fit', 'My own model…');
  await student.enter('Model 2', 'k = A exp(-E_a/(R T))');
  await role(page, 'R', 2, 'known').click();
  await role(page, 'R', 2, 'Look up').click();
  await student.click(/as constant/);
  await expect(fit(page, 2)).toContainText(/E_a = .*3[45]/);
  await groupCells(page, 2).first().click();
  await student.type('301\n');
  await expect(cells(page, 4).first()).toHaveText('301');
  await student.click('Strike out 320');
  await expect(groupCells(page, 3).last()).toHaveClass(/struck/);
});

test('a name that another fit has is asked about', async ({ page }) => {
  const fits = [
    { model: 'x = k t', parameters: [{ name: 'k' }] },
    { model: 'x = c + k t', parameters: [{ name: 'c' }] },
  ];
  await open(page, { ...RUNS, fits });
  await expect(role(page, 'k', 2, 'held from fit 1')).toHaveAttribute('aria-pressed', 'true');
  await button(page, 'Fit it afresh, as k_2').click();
  await expect(role(page, 'k_2', 2, 'fitted')).toHaveAttribute('aria-pressed', 'true');
  await role(page, 'k_2', 2, 'held').click();
  await expect(field(page, 'Model 2')).toHaveValue('x = c + k t');
  await expect(page.locator('.question')).toHaveCount(0);
});

test('a second file is another run of the table, whose fit is then made for each', async ({ page }) => {
  const student = studentAt(page);
  await page.setViewportSize({ width: 390, height: 844 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await startEmpty(page);
  await student.drop(kinetics(15));
  await student.enter('Name of column 1', 't');
  await student.click('+ Fit', 'Straight line');
  await expect(fit(page, 1)).toContainText('Slope');
  await student.drop(kinetics(25));

  await student.click('Add as more runs…');
  await expect(page.getByRole('dialog')).toContainText('Time goes under t.');
  await student.click('Import 61 rows');
  await expect(groupCells(page, 2).first()).toHaveText('25');
  await student.drop(kinetics(35));
  await student.click('Add as more runs…', 'Import 61 rows');
  await expect(groupCells(page, 3)).toHaveText(['35', /^0\.9/, /^−21\.19/]);
});

test('one card serves the fits to a plate’s 384 wells, and an equation is for each by one choice', async ({
  page,
}) => {
  const rows = Array.from({ length: 384 * 3 }, (_, row) => [Math.floor(row / 3) + 1, row % 3]);
  const columns = [
    { name: 'well', labels: true, values: rows.map(([well]) => `W${well}`) },
    { name: 't', values: rows.map(([, t]) => String(t)) },
    { name: 'y', values: rows.map(([well, t]) => String(well * t + (t % 2) / 100)) },
  ];
  await open(page, { ...RUNS, equations: [{ text: 'top = max(y)' }], tables: [{ columns }], fits: [] });
  await button(page, '+ Fit').click();
  await button(page, 'Straight line').click();
  await field(page, 'Groups of fit 1').selectOption('For each well');
  await field(page, 'Group shown of fit 1').selectOption('W384');
  await expect(fit(page, 1)).toContainText('b = 384.0');
  await expect(fit(page, 2)).toHaveCount(0);
  await button(page, 'More about equation 1').click();
  await page.getByLabel('Work it out').selectOption('For each well');
  await expect(groupCells(page, 2)).toHaveText(['W2', /^0\.0/, /^2\.0/, '4']);
});

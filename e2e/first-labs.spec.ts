/** Five labs, each from a blank page to its report. The numbers were worked out separately with SciPy. */
import {
  button,
  cells,
  expect,
  expectAccessible,
  field,
  openView,
  paste,
  result,
  startEmpty,
  test,
  type,
} from './fixtures.ts';

const plot = (page) => page.locator('.graph-panel').getByRole('img').first();
const legend = (page) => page.locator('.graph-panel .legend').first().locator('> span');
const found = (page, fit) =>
  page.getByRole('list', { name: `Parameters of fit ${fit}` }).getByRole('listitem');

async function choose(page, ...names) {
  for (const name of names) await button(page, name).click();
}

async function start(page, course) {
  await startEmpty(page);
  await choose(page, /^Course/, course);
}

async function addTable(page) {
  await button(page, '+ Table of runs').click();
  await expect(field(page, 'Name of column 1')).toBeFocused();
}

async function pasteTable(page, ...rows) {
  await addTable(page);
  await paste(page, rows.join('\n').replaceAll(', ', '\t'));
  await expect(page.getByText(`${rows.length - 1} rows imported.`)).toBeVisible();
}

async function typeIn(page, label, text) {
  await field(page, label).click();
  await type(page, text);
}

/** Row by row. A phone's number pad has no Tab key. */
async function fillCells(page, first, numbers) {
  await field(page, `${first}, row 1`).click();
  const hasNext = await button(page, 'Next').isVisible();
  for (const number of numbers.split(' ')) {
    await type(page, number);
    await (hasNext ? button(page, 'Next').click() : type(page, '\t'));
  }
}

async function compareWith(page, value) {
  await openView(page, 'Compare');
  await page.getByLabel(/^Value \(/).fill(value);
}

/** The report as it is first offered, of a worksheet that has no warning. */
async function report(page) {
  await expect(page.locator('.problem.warning, .problem.error')).toHaveCount(0);
  await button(page, 'Export').click();
  await expect(button(page, 'Word')).toBeEnabled({ timeout: 45_000 });
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview).not.toContainText(/Caution|provisional|cannot be trusted|did not confirm/);
  return preview;
}

test('a rod’s resistivity, from the steepest and shallowest lines', async ({ page }) => {
  await start(page, /^School/);
  await pasteTable(
    page,
    'L/cm ± 0.1, R1/Ω, R2/Ω, R3/Ω',
    '1, 0.9, 1.1, 1.0',
    '2, 1.5, 1.7, 1.4',
    '3, 2.1, 2.3, 2.0',
    '4, 2.7, 2.9, 2.7',
    '5, 3.2, 3.5, 3.3',
  );
  await button(page, 'Yes, take their mean').click();
  await expect(cells(page, 4).last()).toHaveText('2.8 ± 0.1');
  await expect(plot(page)).toHaveAccessibleName(/^R against L\. 5 points/);
  await choose(page, '+ Fit', 'Straight line');
  await expect(legend(page)).toHaveText([
    'Runs, with error bars',
    'Fit: R = a + b L',
    /^Steepest: 0\.680? Ω\/cm/,
    'Shallowest: 0.496 Ω/cm',
  ]);
  await expect(page.locator('#answer')).toContainText('b = 0.59 ± 0.09 Ω/cm');
  await expectAccessible(page, plot(page));
  await typeIn(page, 'Equation 1', 'rho = b pi d^2/4');
  await typeIn(page, 'Value of d', '0.70\n0.01\nmm');
  await expect(result(page, 'rho')).toHaveText('ρ = 0.0023 ± 0.0004 Ω cm');
  const paper = await report(page);
  await expect(paper).toContainText('b = 0.59 ± 0.09 Ω/cm');
  await expect(paper).toContainText(/15\.6\s*%\+2×1\.43\s*%=18\.4\s*%/);
  await expect(paper).not.toContainText(/negligible|Monte Carlo/);
});

test('g from a pendulum, with two titled graphs', async ({ page }) => {
  await start(page, /^University physics/);
  await pasteTable(
    page,
    'L (± 0.2 cm), t1 (s), t2 (s)',
    '30, 22.1, 21.9',
    '45, 26.8, 27.0',
    '60, 31.2, 31.0',
    '75, 34.7, 34.9',
    '90, 38.0, 38.2',
  );
  await button(page, 'Yes, take their mean').click();
  await typeIn(page, 'New column', 'T = t/20\n');
  await field(page, 'Plot').selectOption('T');
  await expect(plot(page)).toHaveAccessibleName(/^T against L/);
  await button(page, 'Title and axes').click();
  await field(page, 'Title of the graph').fill('Period');
  await typeIn(page, 'New column', 'T^2\n');
  await expect(cells(page, 1)).toContainText(['1.100 ± 0.005', '1.210 ± 0.011']);
  await choose(page, '+ Add', 'Graph of points');
  await expect(plot(page)).toHaveAccessibleName(/^T² against L/);
  await choose(page, '+ Fit', 'Straight line');
  await typeIn(page, 'Equation 1', 'g = 4pi^2/b');
  await field(page, 'Unit of result 1').fill('m/s^2');
  await expect(result(page, 'g')).toHaveText('g = 9.78 ± 0.09 m/s² (1σ)');
  await compareWith(page, '9.81');
  const paper = await report(page);
  await expect(paper).toContainText('0.34σ apart');
  await expect(paper.locator('figcaption')).toHaveText([
    'Figure 1. Period (the error bars are no larger than the points)',
    'Figure 2. T² against L (the error bars are no larger than the points)',
  ]);
});

test('a half-life from counts, with and without a background', async ({ page }) => {
  const counts = [412, 331, 255, 196, 171, 130, 98, 88, 71, 55, 52, 41];
  await start(page, /^University physics/);
  await pasteTable(page, 't (min), N', ...counts.map((count, minute) => `${minute}, ${count}`));
  await choose(page, '+ Fit', 'Decay', 'Yes, they are counts', '+ Fit', 'Decay to a background');
  await expect(found(page, 1)).toHaveText(['A = 402 ± 13', 'τ = 4.59 ± 0.16 min', 'Reduced χ² = 0.418']);
  await expect(found(page, 2)).toHaveText([/397 ± 15/, /4\.0 ± 0\.4 min/, /17 ± 10/, /χ² = 0\.2/]);
  await button(page, 'Find the half-life').last().click();
  await expect(result(page, 't_half')).toHaveText(/= 2\.7 ± 0\.3 min/);
  await choose(page, '+ Add', 'Theory curve or reference line');
  await expect(field(page, 'Formula of curve 1')).toBeFocused();
  await type(page, 'C_2');
  await field(page, 'Name of curve 1').fill('Background');
  await expect(legend(page)).toContainText(['Runs, with error bars', 'Fit 1', 'Fit 2', 'Background']);
  await expect((await report(page)).locator('figcaption')).toHaveText([
    /N against t/,
    /Residuals.*fit 1/,
    /Residuals.*fit 2/,
  ]);
});

const SCREENS = {
  laptop: {},
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
};

for (const [screen, options] of Object.entries(SCREENS))
  test.describe(`on a ${screen}`, () => {
    test.use(options);

    test('g by free fall', async ({ page }) => {
      await start(page, /^School/);
      await addTable(page);
      await type(page, 'h/m ± 0.002\n\n\nt/s\n');
      await button(page, '+ trial of t').click();
      await expect(button(page, '+ trial of t')).toBeInViewport({ ratio: 1 });
      await button(page, '+ trial of t').click();
      await fillCells(
        page,
        'h',
        '0.4 0.287 0.283 0.290 0.8 0.402 0.407 0.404 1.2 0.497 0.492 0.495 1.6 0.570 0.575 0.569',
      );
      await button(page, '+ Column').click();
      await type(page, 't^2\n');
      await expect(cells(page, 4).last()).toHaveText('0.326 ± 0.003');
      await field(page, 'Plot').selectOption('t²');
      await expect(plot(page)).toHaveAccessibleName(/^t² against h\. 4 points/);
      await choose(page, '+ Fit', 'Straight line');
      await typeIn(page, 'Equation 1', 'g = 2/b');
      await expect(result(page, 'g')).toHaveText('g = 9.8 ± 0.3 m/s²');
      await compareWith(page, '9.81');
      const paper = await report(page);
      await expect(paper).toContainText('The percentage difference is 0.19 %');
      await expect(paper).not.toContainText('σ');
    });

    test('standardising NaOH, starting from the equation', async ({ page }) => {
      await start(page, /^Chemistry/);
      await typeIn(page, 'Equation 1', 'c = m/(molarmass(KHC8H4O4) (Vf - Vi))');
      await expect(field(page, 'Value of Vi')).toBeVisible();
      await addTable(page);
      await button(page, 'Yes, make them the columns').click();
      await type(page, 'g\n0.0002');
      for (const name of ['Vf', 'Vi']) await field(page, `Unit of ${name}`).fill('mL');
      await fillCells(page, 'm', '0.5108 25.35 0.55 0.4987 24.45 0.20 0.5212 26.35 1.10');
      await choose(page, 'More about Vf', /^Sources of error/);
      await page.getByLabel('How do you know this?').selectOption('instrument');
      await page.getByRole('combobox', { name: /^Instrument/ }).selectOption('50 mL class A burette');
      await button(page, 'Use the same for Vi').click();
      for (const [row, molarity] of ['0.1009', '0.1007', '0.1011'].entries())
        await expect(cells(page, row + 1).last()).toHaveText(`${molarity} ± 0.0003`);
      await button(page, 'Mean of the rows').click();
      await expect(result(page, 'c_mean')).toHaveText(/= 0\.1009 ± 0\.0005 mol\/L \(95 %\)/);
      const paper = await report(page);
      await expect(paper).toContainText('Finding c, in row 1');
      await expect(paper).not.toContainText('∂');
    });
  });

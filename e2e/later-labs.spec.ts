/** Five labs, each from a blank page to its report. The numbers are SciPy's and iapws's. */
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

const view = (page) => page.getByRole('region', { name: 'Details' });
const plot = (page) => page.locator('.graph-panel').getByRole('img').first();
const fit = (page) => page.getByRole('group', { name: 'Fit 1', exact: true });

async function choose(page, menu, item) {
  await button(page, menu).click();
  await button(page, item).click();
}

/** Rows are parted by `; ` and cells by `, `. */
async function pasteTable(page, rows, isPreviewed = false) {
  await paste(page, rows.replaceAll('; ', '\n').replaceAll(', ', '\t'));
  if (isPreviewed) await button(page, /^Import \d+ rows/).click();
  else await expect(button(page, 'Back to the preview')).toBeVisible();
}

async function startChemistry(page, rows) {
  await startEmpty(page);
  await pasteTable(page, rows);
  await choose(page, /^Course/, /^Chemistry/);
}

async function measure(page, values) {
  for (const [name, typed] of Object.entries(values)) {
    await field(page, `Value of ${name}`).focus();
    await type(page, typed);
  }
}

async function expectReport(page, ...texts) {
  await expect(page.locator('.problem.warning, .problem.error')).toHaveCount(0);
  await button(page, 'Export').click();
  for (const text of texts) await expect(page.getByRole('dialog')).toContainText(text);
}

test('calibration: two samples are read off a line, an outlier goes, and the means are tested', async ({
  page,
}) => {
  await startChemistry(page, 'c/ppm, A; 0, 0.003; 1, 0.144; 2, 0.281; 3, 0.431; 4, 0.560; 5, 0.709');
  await choose(page, '+ Fit', 'Straight line');
  await expect(fit(page)).toContainText('b = 0.141 ± 0.003 ppm⁻¹');
  await button(page, 'Read unknowns off the line').click();
  await expect(field(page, 'sample, row 1')).toBeFocused();
  await pasteTable(page, 'P, Q; 0.512, 0.523; 0.520, 0.531; 0.509, 0.519; 0.515, 0.527; 0.461, 0.525', true);
  await button(page, 'Yes, group them').click();
  await button(page, 'Compare').click();
  await expect(view(page)).toContainText(/row 5 .* is an outlier .* G = 1\.763 .* Q = 0\.814/);
  await view(page).getByRole('button', { name: 'Strike out row 5' }).click();
  await expect(view(page)).toContainText('None is, by Grubbs’s test');
  await button(page, 'Make it a result').click();
  await expect(result(page, 'c_xP')).toContainText('3.63 ± 0.07 ppm');
  await field(page, 'Value (ppm)').fill('3.70');
  await expect(view(page)).toContainText('t = 2.95');
  await expectReport(
    page,
    /3\.71\s±\s0\.06/,
    /Q is significantly higher than that of P.*t\s=\s3\.51/,
    'It is struck out',
  );
});

test('standard addition: the line is drawn back to its x intercept, which gives the content', async ({
  page,
}) => {
  await startChemistry(page, 'c/ppm, S; 0, 0.212; 2, 0.309; 4, 0.421; 6, 0.515; 8, 0.622');
  await choose(page, '+ Fit', 'Straight line');
  await button(page, 'Find the x intercept').click();
  await expect(plot(page).locator('text')).toContainText(['c0 = −4.1 ± 0.4 ppm']);
  await button(page, '+ Equation').click();
  await type(page, 'w = -c_0 V/m\tmg/kg');
  await measure(page, { V: '25.00\t\tmL', m: '0.500\t\tg' });
  await expect(result(page, 'w')).toContainText('205 ± 19 mg/kg');
  await expectReport(page, 'Sample calculation', 'Figure 1');
});

test('seed masses: each colour’s mean, their bars and their t-tests, with no equation', async ({ page }) => {
  const masses = {
    red: '0.61 0.55 0.72 0.58 0.66 0.49',
    white: '0.47 0.52 0.44 0.58 0.41',
    black: '0.21 0.25 0.19 0.24 0.22',
  };
  const rows = Object.entries(masses).flatMap(([colour, list]) =>
    list.split(' ').map((mass) => `${colour}, ${mass}`),
  );
  await startChemistry(page, ['colour, m (g)', ...rows].join('; '));
  await expect(plot(page)).toHaveAccessibleName(
    /^Mean m by colour\. The means are: red 0\.60 ± 0\.09 g; white 0\.48 ± 0\.08 g; black 0\.22 ± 0\.03 g/,
  );
  await expect(page.locator('.legend > span')).toHaveText([/^Mean, with .*\(95 %\)/, 'Single values']);
  await button(page, 'Compare').click();
  await expect(view(page).getByRole('row', { name: /^red 6/ })).toContainText(/0\.602\s*0\.0813/);
  await expectAccessible(page, view(page).getByRole('table'));
  await expectReport(page, 't = 2.63, ν = 9, p = 0.028', 't = 10.9', 'p = 0.00044', 'Figure 1');
});

test('pipe friction: Re and f, two theory curves, a power law, and what to improve', async ({ page }) => {
  await startEmpty(page);
  await pasteTable(
    page,
    'V (mL) ± 2, t (s) ± 0.2, h (mm) ± 2; 50, 52, 27; 100, 50, 55; 150, 48, 90; 300, 38, 455; 400, 37, 790; 500, 36, 1220',
  );
  for (const formula of ['v = 4 V/(pi D^2 t)', 'Re = rho v D/mu', 'f = 2 g D h/(L v^2)']) {
    await field(page, 'New column').focus();
    await type(page, `${formula}\n`);
  }
  await measure(page, { D: '3.00\t0.02\tmm', L: '524\t1\tmm', g: '9.81\t\tm/s2' });
  for (const property of ['density', 'viscosity']) {
    await button(page, 'Look up').click();
    await page.getByRole('searchbox').fill(`water ${property}`);
    await page.keyboard.press('Enter');
  }
  await measure(page, { T: '18.5\t0.5' });
  await expect(cells(page, 6).filter({ hasText: '±' })).toHaveText([/1\.96/, /5\.?66/, /0\.0355 ± 0\.0013/]);
  await field(page, 'Plot').selectOption('f');
  await field(page, 'Against').selectOption('Re');
  await button(page, 'Title and axes').click();
  await field(page, 'Log x').check();
  await field(page, 'Log y').check();
  for (const formula of ['64/Re', '0.316 Re^-0.25']) {
    await choose(page, '+ Add', 'Theory curve or reference line');
    await expect(page.getByLabel(/^Formula of curve/).last()).toBeFocused();
    await type(page, formula);
  }
  await choose(page, '+ Fit', 'Power law');
  await fit(page).getByPlaceholder('from').fill('3000');
  await expect(fit(page)).toContainText('n = −0.25 ± 0.08');
  await choose(page, 'More about f', 'Show its working');
  await expect(result(page, 'f')).toContainText('0.164 ± 0.019');
  await expect(page.locator('#answer')).toContainText('The largest cause is V in row');
  await expectReport(page, /The largest cause is V in rows 1 and 2; and D in rows 3/, 'Fitted to 3 points');
});

test('two loops: Kirchhoff’s equations as written, and each current against its measurement', async ({
  page,
}) => {
  await startEmpty(page);
  for (const [index, text] of ['I1 + I2 = I3', 'E1 - I1 R1 - I3 R3 = 0', 'E2 = I2 R2 + I3 R3'].entries()) {
    if (index) await button(page, '+ Equation').click();
    await field(page, `Equation ${index + 1}`).fill(text);
  }
  await measure(page, {
    E1: '6.00\t0.05\tV',
    E2: '3.00\t0.05\tV',
    R1: '100\t5%\tohm',
    R2: '220\t5%\tohm',
    R3: '330\t5%\tohm',
  });
  const currents = page.getByRole('group', { name: 'Results' }).getByRole('button');
  await expect(currents).toContainText(['18.1 ± 0.6 mA', '−5.4 ± 0.4 mA', '12.7 ± 0.6 mA']);
  await openView(page, 'Compare');
  for (const [index, measured] of ['17.9', '-5.3', '12.7'].entries()) {
    await currents.nth(index).click();
    await expect(view(page).getByRole('heading').first()).toContainText(`I${index + 1}`);
    await field(page, 'Value (mA)').focus();
    await type(page, `${measured}\t0.2`);
    await expect(view(page)).toContainText(new RegExp(`I${index + 1} agrees with \\S+ ± 0\\.2`));
  }
  await expectReport(page, /I1 agrees with 17\.9.*I2 agrees with −5\.3.*I3 agrees with 12\.7/s);
});

import {
  button,
  cells,
  copied,
  expect,
  field,
  measured,
  open,
  openView,
  paste,
  result,
  sheetOf,
  startEmpty,
  test,
} from './fixtures.ts';

const withTable = (equations, ...columns) => ({ ...sheetOf(equations), tables: [{ columns }] });

async function addFit(page, model) {
  await button(page, '+ Fit').click();
  await button(page, model).click();
}

test('from a pasted pendulum table, through T² against l, to g', async ({ page }) => {
  await startEmpty(page);
  await button(page, '+ Table of runs').click();
  await field(page, 'x, row 1').focus();
  await paste(page, 'l (m)\tT (s)\n0.20\t0.90\n0.40\t1.27\n0.60\t1.55\n0.80\t1.80\n1.00\t2.00');
  await expect(field(page, 'Unit of T')).toHaveValue('s');
  await button(page, 'Worksheet settings').click();
  await field(page, 'Odds of every ±').selectOption('1σ');
  await page.keyboard.press('Escape');
  await field(page, 'Interval of l').fill('0.5%');
  await button(page, 'More about l').click();
  await button(page, 'Its ± is the same error in every row').click();
  await field(page, 'Equation 1').fill('Y = T^2');
  await openView(page, 'Graph');
  await field(page, 'Plot').selectOption('Y');
  await expect(page.getByRole('img', { name: /^Y against l\. 5 points/ })).toBeVisible();
  await addFit(page, 'Straight line');
  await expect(page.getByText(/R² = 0\.9998/)).toBeVisible();
  await button(page, '+ Equation').click();
  await page.keyboard.type('g = 4 pi^2 / b');
  // With the ruler's shared 0.5 % left out, this would be ± 0.07.
  await expect(result(page, 'g')).toHaveText('g = 9.86 ± 0.09 m/s² (1σ)');
});

test('a variable becomes a column, and the grid has a spreadsheet’s keys, paste and undo', async ({
  page,
}) => {
  await open(page, sheetOf('y = sqrt(x)', measured('x', '4', '0.4')));
  await button(page, 'More about x').click();
  await button(page, 'Make it a column').click();
  await field(page, 'x, row 1').focus();
  await page.keyboard.type('\n-1\noops\n');
  await paste(page, '16\n25');
  await expect(cells(page, 5)).toHaveText(['25', '5.00 ± 0.04']);
  await expect(cells(page, 2)).toHaveText(['-1', '–']);
  await expect(page.getByText('Row 3 of x: “oops” is not a number.')).toBeVisible();
  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.press('Shift+ArrowRight');
  expect(await copied(page, { click: () => page.keyboard.press('ControlOrMeta+c') })).toBe(
    '16\t4.00 ± 0.05\n25\t5.00 ± 0.04',
  );
  await page.keyboard.press('Delete');
  await expect(cells(page, 4)).toHaveText(['', '']);
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.press('F2');
  await page.keyboard.type('9\n');
  await expect(cells(page, 1)).toHaveText(['49', '7.00 ± 0.03']);
  await button(page, 'Flag uncertain rows').click();
  await page.getByLabel('Flag rows above').fill('1');
  await expect(cells(page, 4).last()).toHaveText('⚑ 4.00 ± 0.05');
});

test('points stay on the graph as fits come and go, and a fit follows its column’s name', async ({
  page,
}) => {
  await open(
    page,
    withTable('', { name: 'Mass', values: ['1', '2', '3'] }, { name: 'x', values: ['2.1', '3.9', '6'] }),
  );
  const dots = page.getByRole('img', { name: /^x against/ }).locator('path[d*="a3 3"]');
  for (const fit of ['Straight line', 'None', 'Straight line']) {
    await (fit === 'None' ? button(page, 'Remove fit 1').click() : addFit(page, fit));
    await expect(page.getByText(/^Slope b = /)).toHaveCount(fit === 'None' ? 0 : 1);
    await expect(page.locator('.legend').first()).toHaveText(fit === 'None' ? 'Runs' : /Fit/);
    await expect(dots).toHaveCount(1);
  }
  await field(page, 'Name of column 1').fill('m');
  await page.keyboard.press('Enter');
  await expect(field(page, 'Model 1')).toHaveValue('x = a + b*m');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await button(page, 'Remove this table').click();
  await expect(field(page, 'Model 1')).toHaveCount(0);
});

test('beside a mean of rows stands the scatter seen', async ({ page }) => {
  await open(
    page,
    withTable('m = mean(x)', {
      name: 'x',
      values: ['1', '2', '3'],
      sources: [{ kind: 'interval', interval: '0.1' }],
    }),
  );
  await expect(page.getByText('The mean of 3 rows, which scatter with s = 1.')).toBeVisible();
});

test('an ambiguous file waits in the preview until it is settled', async ({ page }) => {
  await open(page, withTable('', { name: 'x', values: [] }));
  await page.locator('input[type=file]').setInputFiles({
    name: 'runs.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('Lab 2\nF (N)\tnote\td\n1,250\tok\t3\n2,500\tok\t6'),
  });
  await expect(page.getByRole('dialog')).toContainText('“1,250” could be a decimal or thousands');
  await expect(button(page, 'Import 2 rows')).toBeDisabled();
  await page.getByLabel('Decimal mark').selectOption('Comma (1,5)');
  await expect(page.getByRole('group', { name: 'Preview' })).toContainText('2.500');
  await field(page, 'Name of imported column 2').fill('stretch');
  await button(page, 'Import 2 rows').click();
  await expect(cells(page, 2)).toHaveText(['2.500', 'ok', '6']);
  await expect(field(page, 'Name of column 2')).toHaveValue('stretch');
});

test('a dropped file of 100,000 rows can be edited at its end, fitted and drawn on log axes', async ({
  page,
}) => {
  await open(page, sheetOf('z = 2 y'));
  await expect(field(page, 'Value of y')).toBeVisible();
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(
      new File(
        [
          `x,y\n${Array.from({ length: 100_000 }, (_, row) => `${row + 1},${3 * row + 3 + (row % 2)}`).join('\n')}`,
        ],
        'long.csv',
      ),
    );
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await button(page, 'Import 100,000 rows').click();
  await field(page, 'x, row 1').focus();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ControlOrMeta+ArrowDown');
  await page.keyboard.type('300000\n');
  await expect(cells(page, 100_000)).toHaveText(['100000', '300000', '600000']);
  expect(await page.getByRole('cell').count()).toBeLessThan(200);
  await openView(page, 'Graph');
  await field(page, 'Plot').selectOption('z');
  await addFit(page, 'Line through the origin');
  await button(page, 'Title and axes').click();
  await page.getByRole('checkbox', { name: 'Log y' }).click();
  await expect(page.getByText(/b = 6\.0000/)).toBeVisible();
  await expect(page.getByText(/of 100000 points are drawn/)).toBeVisible();
});

test('a table pasted after its equation takes the equation’s names', async ({ page }) => {
  await open(page, sheetOf('F = k*x'));
  await page.getByText('Waiting for values').click();
  await paste(page, 'F (N)\tx (m)\n1\t0.02\n2\t0.04\n3\t0.06\n');
  await button(page, 'Import 3 rows').click();
  await expect(result(page, 'k')).toContainText('k = 50 N/m');
});

test('imported runs take the place of a trial run, and cells with units paste into their column', async ({
  page,
}) => {
  await open(page, sheetOf('y = 2 l', measured('l', '0.8', '0.02', 'm')));
  await page.locator('.sentence', { hasText: 'causes all' }).click();
  await paste(page, 'l (cm)\tn\n20\t1\n40\t2\n');
  await button(page, 'Import 2 rows').click();
  await expect(result(page, 'y')).toContainText('40 ± 4 cm');
  await field(page, 'l, row 1').click();
  await paste(page, '0.3 m\n0.5 m');
  await expect(result(page, 'y')).toContainText('60 ± 4 cm');

  await page.keyboard.press('Shift+ArrowDown');
  await field(page, 'l, row 1').click();
  await page.keyboard.press('Delete');
  await expect(result(page, 'y')).toContainText('100 ± 4 cm');
});

test('a cell that is still being typed survives a reload', async ({ page }) => {
  await open(page, withTable('', { name: 'x', values: ['1'] }));
  await field(page, 'x, row 1').focus();
  await page.keyboard.type('\n2.5');
  await page.reload();
  await expect(cells(page, 2)).toHaveText(['2.5']);
});

test('a retyped model keeps its starting values', async ({ page }) => {
  await open(page, {
    ...withTable('', { name: 'x', values: ['1', '2', '3'] }, { name: 'y', values: ['2.1', '3.9', '6'] }),
    fits: [{ model: 'y = b*x', parameters: [{ name: 'b', start: '7' }] }],
  });
  await field(page, 'Model 1').selectText();
  await page.keyboard.type('y = a + b*x');
  await button(page, 'More about fit 1').click();
  await expect(field(page, 'Start b at')).toHaveValue('7');
});

test('in format 1, an unknown read off a line takes the scatter of the standards in one click', async ({
  page,
}) => {
  await open(page, {
    ...withTable(
      'c = (A - a)/b',
      { name: 'x', values: ['0', '2', '4', '6', '8', '10'] },
      { name: 'y', values: ['0.002', '0.151', '0.297', '0.455', '0.598', '0.752'] },
    ),
    version: 1,
    variables: [measured('A', '0.412', '')],
    fits: [{ model: 'y = a + b*x', parameters: [{ name: 'a' }, { name: 'b' }] }],
  });
  await button(page, /^It was measured as they were/)
    .first()
    .click();
  await expect(result(page, 'c')).toHaveText('c = 5.48 ± 0.13 (20 to 1)');
});

test('both decay presets give the same time constant', async ({ page }) => {
  const values = ['5.01', '3.03', '1.84', '1.11', '0.68', '0.41'];
  await open(page, withTable('T = 1 tau', { name: 't', values: [...'012345'] }, { name: 'V', values }));
  await openView(page, 'Graph');
  for (const [preset, parameters] of [
    ['Decay', 2],
    ['Decay to a background', 3],
  ]) {
    await addFit(page, preset);
    await button(page, /^It is this fit’s/).click();
    await expect(field(page, 'Parameters of fit 1').getByRole('listitem')).toHaveCount(parameters);
    await expect(result(page, 'T')).toHaveText(/= (?:1\.99|2\.00)/);
    await button(page, 'Remove fit 1').click();
  }
});

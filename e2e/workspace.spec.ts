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
  type,
} from './fixtures.ts';

const column = (name, unit, values, interval?) => ({
  name,
  unit,
  values: values.split(' '),
  sources: interval ? [{ kind: 'interval', interval }] : [],
});
const withColumns = (columns, ...equations) => ({
  version: 2,
  variables: [],
  equations,
  tables: [{ columns }],
});

const PIPE = withColumns(
  [
    column('V', 'mL', '50 100 150 300 400 500', '2'),
    column('t', 's', '52 50 48 38 37 36', '0.2'),
    column('h', 'mm', '27 55 90 455 790 1220', '2'),
  ],
  { text: 'Q = V/t', unit: 'm^3/s', table: 0 },
  { text: 'K = h/Q', unit: 's/m^2', table: 0 },
  { text: 'A = V/h', unit: 'mm^2', table: 0 },
);

const graph = (page) => page.getByRole('tabpanel').locator('.recharts-surface').first();
const heading = (page, name) => page.getByRole('columnheader', { name, exact: true });

async function startTable(page) {
  await startEmpty(page);
  await button(page, '+ Table of runs').click();
  await expect(field(page, 'Name of column 1')).toBeFocused();
}

test('six columns and their graph are in view together, and no number is cut off', async ({ page }) => {
  await open(page, PIPE);
  await expect(heading(page, 'Q')).toContainText('× 10⁻⁶');
  await expect(cells(page, 6).nth(3)).toHaveText('13.89 ± 0.10');
  await field(page, 'V, row 1').click();
  await type(page, '50.000000000001\n');
  for (const cell of await cells(page, 1).all()) await expect(cell).toBeInViewport({ ratio: 1 });
  await expect(graph(page)).toBeInViewport({ ratio: 1 });
  expect((await graph(page).boundingBox()).height).toBeGreaterThanOrEqual(300);
  await expect(page.locator('[data-result]')).toBeInViewport();
  const cut = await page
    .getByRole('cell')
    .evaluateAll((all) => all.filter((cell) => cell.scrollWidth > cell.clientWidth).length);
  expect(cut).toBe(0);
});

test('a table with trials and a calculated column is made by keyboard alone', async ({ page }) => {
  await startTable(page);
  await type(page, 'L\ncm\n0.1\nR (Ω)\t\t\t\n\n');
  await expect(button(page, '+ trial of R')).toBeFocused();
  await type(page, '\t\t\t1\t0.9\t1.1\t1.0\n2\t1.5\t1.7\t1.4\t3\t2.1\t\t2.3\n');
  await expect(cells(page, 1)).toHaveText(['1', '0.9', '1.1', '1.0', '1.0 ± 0.3']);
  await field(page, 'The ± of the mean of R').selectOption('half-range');
  await expect(cells(page, 2).last()).toHaveText('1.53 ± 0.15');
  await expect(cells(page, 3).last()).toHaveText('2.20 ± 0.10');

  await field(page, 'New column').focus();
  await type(page, 'R2 = 2 R\n');
  await expect(cells(page, 2).last()).toHaveText('3.1 ± 0.3');
  await expect(page.getByRole('region', { name: 'Equations' }).getByLabel(/^Equation \d/)).toHaveValue('');
  await field(page, 'Name of column 2').fill('X');
  await page.keyboard.press('Enter');
  await expect(field(page, 'Formula of R2')).toHaveValue('R2 = 2 X');

  // One ± serves every trial, and they stay under one heading.
  await field(page, 'Interval of X').fill('1');
  await expect(cells(page, 1).nth(4)).toHaveText(/± (?:0\.6|1\.0)$/);
  await expect(heading(page, 'X')).toHaveAttribute('aria-colspan', '4');
});

test('pasted trials are offered, and a broken formula keeps its column', async ({ page }) => {
  await startTable(page);
  await paste(page, 'L (cm)\tt1 (s)\tt2 (s)\n30\t22.1\t21.9\n45\t26.8\t27.0');
  await button(page, 'Yes, take their mean').click();
  await field(page, 'The ± of the mean of t').selectOption('half-range');
  await field(page, 'New column').fill('T = t/20');
  await page.keyboard.press('Enter');
  await expect(cells(page, 1)).toHaveText(['30', '22.1', '21.9', '22.00 ± 0.10', '1.100 ± 0.005']);
  await field(page, 'Formula of T').fill('T = t/');
  await expect(page.locator('.heading-problems .error')).toBeVisible();
  await expect(field(page, 'Formula of T')).toBeFocused();
  await button(page, 'More about T').click();
  await button(page, 'Remove this column').click();
  await expect(cells(page, 1)).toHaveCount(4);
});

test('a struck row is left out until it is restored, and moves with its cells', async ({ page }) => {
  await open(page, withColumns([column('x', '', '1 2 30 4')], { text: 'S = sum(x)' }));
  await cells(page, 3).click();
  await button(page, 'Strike out row 3').click();
  await expect(result(page, 'S')).toHaveText(/^S = 7\b/);
  await cells(page, 1).click();
  await button(page, 'Delete row 1').click();
  await expect(result(page, 'S')).toHaveText(/^S = 6\b/);
  await button(page, 'Insert row').click();
  await type(page, '5\n\n');
  await expect(field(page, 'x, row 3, struck out')).toHaveValue('30');
  await page.keyboard.press('ControlOrMeta+Shift+x');
  await expect(result(page, 'S')).toHaveText(/^S = 41\b/);
});

test('a cell counts before it is left, and Escape takes it back', async ({ page }) => {
  await open(page, withColumns([column('x', '', '1 2')], { text: 'S = sum(x)' }));
  await field(page, 'x, row 1').click();
  await type(page, '40');
  await expect(result(page, 'S')).toHaveText(/^S = 42\b/);
  await page.keyboard.press('Escape');
  await expect(result(page, 'S')).toHaveText(/^S = 3\b/);
});

test('a ± can stand in a cell, or come from a calculated column', async ({ page }) => {
  await open(page, withColumns([column('x', '', '100 400')], { text: 'y = 2 x', table: 0 }));
  await field(page, 'x, row 1').click();
  await type(page, '100 +- 3\n');
  await expect(cells(page, 1).last()).toHaveText('200 ± 6');
  await field(page, 'New column').focus();
  await type(page, 'N\n');
  await expect(field(page, 'Unit of N')).toBeFocused();
  await type(page, '\ny\n5000\n7000\n');
  await field(page, 'New column').focus();
  await type(page, 'z = N/100\n');
  await expect(cells(page, 2).last()).toHaveText('70 ± 8');
});

test('a column is marked while a question about its formula is open', async ({ page }) => {
  await open(
    page,
    withColumns([column('m', 'kg', '1 2'), column('θ', '°C', '11.5 12', '0.2')], {
      text: 'q = 2 θ m',
      table: 0,
    }),
  );
  const mark = heading(page, 'q').getByRole('img', { name: 'Provisional' });
  await expect(mark).toBeVisible();
  await button(page, /absolute temperature/)
    .first()
    .click();
  await expect(mark).toHaveCount(0);
});

test('typed words become labels, whose groups can be used', async ({ page }) => {
  await startTable(page);
  await type(page, 'colour\n\n\nm/g\n\n\nred\t0.61\nred\t0.55\nred\t0.72\n');
  await paste(page, 'white\t0.47\nwhite\t0.52');
  await expect(
    page.getByRole('table', { name: 'm (g) by colour' }).getByRole('row').nth(1).getByRole('cell'),
  ).toHaveText(['red', '3', '0.6 ± 0.2', '0.0862', 'Use']);
  await button(page, 'Use the mean of red').click();
  await expect(result(page, 'm_red')).toContainText('0.6 ± 0.2 g');
  await expectAccessible(page, graph(page));
});

for (const [colorScheme, width] of [
  ['light', 1366],
  ['dark', 390],
]) {
  test.describe(`${colorScheme} at ${width} pixels`, () => {
    test.use({ colorScheme, viewport: { width, height: 844 } });

    test('the table passes axe', async ({ page }) => {
      await open(page, PIPE);
      await button(page, '+ trial of V').click();
      await button(page, 'Strike out row 1').click();
      await button(page, 'More about V').click();
      await button(page, /^Sources of error/).click();
      await expectAccessible(page, graph(page));
    });
  });
}

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a run is entered on the number pad, and the graph is one tap away', async ({ page }) => {
    await open(page, withColumns([column('h', 'm', '0.4 0.8', '0.002'), column('t', 's', '0.29 0.40')]));
    await button(page, '+ trial of t').tap();
    await cells(page, 3).first().tap();
    await expect(field(page, 'h, row 3')).toHaveAttribute('inputmode', 'decimal');
    await button(page, '−').tap();
    for (const reading of ['1.2', '0.497', '0.492']) {
      await type(page, reading);
      await button(page, 'Next').tap();
    }
    await expect(field(page, 'h, row 4')).toBeFocused();
    await expect(cells(page, 3)).toHaveText(['-1.2', '0.497', '0.492', /^0\.49/]);
    await button(page, '↓ Graph').tap();
    await expect(graph(page)).toBeInViewport({ ratio: 1 });
    const small = await page
      .locator('input:visible, select:visible')
      .evaluateAll((all) =>
        all.filter((each) => parseFloat(getComputedStyle(each).fontSize) < 16).map((each) => each.outerHTML),
      );
    expect(small).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await button(page, '↑ Table').tap();
    await expect(cells(page, 3).first()).toBeInViewport();
  });
});

import {
  button,
  cells,
  expect,
  field,
  measured,
  open,
  paste,
  result,
  startEmpty,
  test,
  type,
} from './fixtures.ts';

const column = (name, values, unit = '') => ({ name, unit, values: values.map(String) });
const STRETCH = {
  version: 2,
  variables: [measured('d', '10.00', '0.02', 'mm')],
  equations: [{ text: '' }],
  tables: [
    {
      columns: [
        column('x', [1, 2, 3, 4], 'mm'),
        column('F', [2.1, 3.9, 6.2, 7.9], 'N'),
        column('t', [1, 4.1, 8.9, 16], 's'),
      ],
    },
  ],
};

async function pasteIntoNewTable(page, text) {
  await startEmpty(page);
  await button(page, '+ Table of runs').click();
  await field(page, 'x, row 1').click();
  await paste(page, text);
}

test('runs pasted across are swapped, and Enter imports them', async ({ page }) => {
  await pasteIntoNewTable(page, 't (min)\t0\t1\t3\t5\nA\t1.200\t0.905\t0.526\t0.317');
  await expect(button(page, 'Import 4 rows')).toBeEnabled();
  await page.keyboard.press('Enter');
  await expect(field(page, 'Name of column 2')).toHaveValue('A');
  await expect(cells(page, 4).nth(1)).toHaveText('0.317');
});

test('pasted degrees and minutes stay as they were written', async ({ page }) => {
  await pasteIntoNewTable(page, "n\ta\n1\t14°10'\n2\t-15°04'\n3\t30°54'");
  await expect(cells(page, 2).nth(1)).toHaveText(/15°04'/);
  await field(page, 'Equation 1').fill('s = sum(a)');
  await expect(result(page, 's')).toContainText('s = 30°');
});

test('the graph follows a fit that is typed for other columns, and its points can be joined', async ({
  page,
}) => {
  await open(page, {
    ...STRETCH,
    graphs: [{ x: 'x', y: 'F' }],
    fits: [{ model: 'F = k*x', parameters: [{ name: 'k' }] }],
  });
  const graphs = page.getByRole('tablist', { name: 'Graphs' });
  await field(page, 'Model 1').fill('t = k*x');
  await expect(graphs.getByRole('tab', { selected: true })).toHaveText('t against x');
  await type(page, '^2');
  await expect(field(page, 'Model 1')).toHaveValue('t = k*x^2');

  await graphs.getByRole('tab', { name: 'F against x' }).click();
  await button(page, '+ Add').click();
  await button(page, 'Lines that join the points').click();
  await expect(page.locator('.graph-panel .recharts-line-curve')).toHaveAttribute('d', /^M[^L]+(L[^L]+){3}$/);
});

test('seven results beside a table are all in view', async ({ page }) => {
  const equations = [...'abcefgh'].map((name) => ({ text: `${name}_max = max(F)/d^2` }));
  await open(page, { ...STRETCH, equations });
  const chips = page.getByRole('group', { name: 'Results' }).getByRole('button');
  await expect(chips).toHaveCount(7);
  await expect(chips.last()).toBeInViewport({ ratio: 1 });
});

import {
  button,
  expect,
  expectAccessible,
  field,
  measured,
  open,
  result,
  sheetOf,
  test,
} from './fixtures.ts';

test('a fit shows each point’s own error, its correlations and a point far off', async ({ page }) => {
  const sources = [
    { kind: 'interval', interval: '0.25' },
    { kind: 'interval', interval: '10%', shared: true },
  ];
  const columns = [
    { name: 'I', unit: 'mA', values: ['1', '2', '3', '4', '5', '6', '7', '8'] },
    { name: 'V', unit: 'V', values: ['1.0', '2.1', '2.9', '4.0', '6.4', '6.0', '7.1', '7.9'], sources },
  ];
  const fits = [{ model: 'V = a + b I', parameters: [{ name: 'a' }, { name: 'b' }] }];
  await open(page, { ...sheetOf('R = b'), course: 'physics', tables: [{ columns }], fits }, '&view=graph');
  await expect(page.getByText(/own error, the thick part of its bar/)).toBeVisible();
  await page.getByText('Correlations', { exact: true }).click();
  await expectAccessible(page, page.getByRole('group', { name: 'Correlations of the parameters' }));
  await button(page, 'Strike out row 5').first().click();
  await expect(page.getByText(/on 5 degrees of freedom, p = /)).toBeVisible();
});

test('new equations take everyday units, an angle takes minutes, and a settled question folds', async ({
  page,
}) => {
  const variables = [
    measured('Q', '7400', '200', 'J'),
    measured('n', '0.1', '', 'mol'),
    measured('x', '0.5', '0.0006'),
    measured('φ', '35', '1', '°'),
    measured('R', '4.7k', '1%', 'Ω'),
  ];
  await open(page, sheetOf(['H = Q/n', 'θ = asin(x)', 'y = 2 R', 'z = 90 - φ', ''], ...variables));
  await field(page, 'Equation 5').fill('G = Q/n');
  await expect(result(page, 'G')).toContainText('74 ± 2 kJ/mol');
  await expect(result(page, 'H')).toContainText('J/mol');
  await expect(result(page, 'H')).not.toContainText('kJ');
  await field(page, 'Unit of result 2').fill('dms');
  await expect(result(page, 'θ')).toContainText('30° 00′ ± 2′');
  await expect(button(page, 'Change')).toBeVisible();
  await expect(button(page, /^Change to/)).toHaveCount(0);
  await button(page, 'Change').click();
  await expect(button(page, /^Change to/).first()).toBeVisible();
});

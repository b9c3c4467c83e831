import {
  button,
  copied,
  expect,
  expectAccessible,
  field,
  result,
  startEmpty,
  test,
  type,
} from './fixtures.ts';

test('a question is answered by keyboard, and its reply is changed and kept in the link', async ({
  page,
  context,
}) => {
  await startEmpty(page);
  await type(page, 'P = p V N/2\tkW');
  for (const [name, text] of Object.entries({ p: '8\t0.2\tbar', V: '500\t2\tcc', N: '3000\t20\trpm' })) {
    await field(page, `Value of ${name}`).focus();
    await type(page, text);
  }
  await expect(result(page, 'P')).toHaveText('P = 10.0 ± 0.3 kW (20 to 1) (provisional)');
  expect(await copied(page, button(page, 'Copy'))).toContain('provisional');
  const question = page.getByRole('group', { name: /in turns or in radians/ });
  await expectAccessible(page, question);

  await button(page, 'Answer this').press('Enter');
  await page.keyboard.press('Tab');
  await expect(question.getByRole('button', { name: /in radians.*P = 62\.83 kW/ })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(result(page, 'P')).toHaveText('P = 62.8 ± 1.6 kW (20 to 1)');
  await expect(question).toBeHidden();

  const before = page.url();
  await button(page, 'Change').press('Enter');
  await button(page, /counts N in whole turns/).press('Enter');
  await expect(result(page, 'P')).toHaveText('P = 10.0 ± 0.3 kW (20 to 1)');
  await expect(page).not.toHaveURL(before);
  await expect(async () => {
    const other = await context.newPage();
    await other.goto(page.url());
    await expect(result(other, 'P')).toHaveText('P = 10.0 ± 0.3 kW (20 to 1)', { timeout: 5000 });
  }).toPass();
});

test('amounts typed in an expression become rows with one click', async ({ page }) => {
  await startEmpty(page);
  await type(page, '(5.0 ± 0.1) cm * (2.0 ± 0.2) cm');
  await button(page, /^Make rows/).click();
  await expect(result(page, 'y')).toHaveText('y = 10.0 ± 1.0 cm² (20 to 1)');
  await expect(field(page, 'Value of b')).toHaveValue('2.0');
});

test('an empirical formula takes numbers as typed, and a name may be several words', async ({ page }) => {
  await startEmpty(page);
  await type(page, 'sound speed = 331 + 0.6 T\tm/s');
  await field(page, 'Value of T').focus();
  await type(page, '22.0\t0.5\t°C');
  await button(page, /^Numbers as typed, with T in °C/).click();
  await expect(result(page, 'sound speed')).toHaveText('sound speed = 344.2 ± 0.3 m/s (20 to 1)');
});

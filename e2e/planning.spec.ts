import { button, expect, field, measured, open, openView, PITOT, result, sheetOf, test } from './fixtures.ts';

test('only the pressure gauge can bring the Pitot result to 0.8 %', async ({ page }) => {
  await open(page, PITOT, '&view=plan');
  await openView(page, 'Target');
  await page.getByLabel('I need the result to within').pressSequentially('0.8%');
  await expect(
    page.getByText('Only p_a can reach 0.8 % by itself: it must improve from ± 0.3 psia to ± 0.14 psia.'),
  ).toBeVisible();
  await expect(page.getByRole('cell', { name: 'Cannot get there' })).toHaveCount(2);
  await openView(page, 'Sweep');
  await field(page, 'To').fill('60');
  await expect(
    page.getByText(/As p_a runs from 7\.35 to 60 psia.*missed from 7\.35 to 29\.\d psia/).first(),
  ).toBeVisible();
  await expect(page.getByRole('tabpanel').first().locator('.recharts-surface')).toHaveCount(3);
});

test('what if changes nothing until it is kept', async ({ page }) => {
  await open(page, PITOT, '&view=plan');
  await field(page, 'What if: interval of p_a').fill('0.5');
  await expect(page.getByText(/would be 188\.6 ± 1\.5 ft\/s.*instead of 189 ± 2 ft\/s/)).toBeVisible();
  await expect(field(page, 'Interval of p_a')).toHaveValue('0.3');
  await button(page, 'Keep these values').click();
  await expect(field(page, 'Interval of p_a')).toHaveValue('0.15');
  await expect(result(page, 'c')).toContainText('188.6 ± 1.5');
});

test('a result is compared with theory and with another group', async ({ page }) => {
  await open(page, PITOT, '&view=compare');
  await field(page, 'Value (ft/s)').pressSequentially('191');
  await expect(
    page.getByText(
      /c does not agree with the accepted value \(191 ft\/s\): they differ by 2\.39 ft\/s \(1\.2 %\)/,
    ),
  ).toBeVisible();
  await field(page, '±').fill('2');
  await expect(page.getByText(/c agrees with 191 ± 2 ft\/s/)).toBeVisible();
  await expect(
    page.getByText(/weighted mean of the 2 results is 190\.0 ± 1\.5 ft\/s, and they are consistent/),
  ).toBeVisible();
});

test('repeats that scatter too much suggest a hidden variable', async ({ page }) => {
  await open(
    page,
    sheetOf('y = x', {
      ...measured('x', '10'),
      sources: [{ kind: 'interval', interval: '0.1', level: 'first' }],
    }),
    '&view=compare',
  );
  await page.getByLabel('Results of repeating').pressSequentially('9 10 11.5 10.2');
  await expect(page.getByText(/The 4 results.*suggests a hidden variable/)).toBeVisible();
});

test('an accepted value and repeats keep their unit when the result takes another', async ({ page }) => {
  const [equation] = PITOT.equations;
  await open(page, {
    ...PITOT,
    equations: [{ ...equation, compare: [{ value: '190' }], repeats: ['188', '190'] }],
  });
  await openView(page, 'Compare');
  await field(page, 'Unit of result 1').selectText();
  await page.keyboard.type('m/s');
  await expect(field(page, 'Value (m/s)')).toHaveValue('190 ft/s');
  await expect(page.locator('.views')).toContainText('c agrees with the accepted value (57.912 m/s)');
  await page.getByLabel(/^Results of repeating/).fill('188 ft/s; 190 ft/s; 58');
  await expect(page.getByText('The 3 results scatter with s = 0.38 m/s,')).toBeVisible();
});

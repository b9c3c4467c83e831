import jsQR from 'jsqr';
import { filledIn, LAB, normals } from '../src/core/class/testing.ts';
import { readWorksheet } from '../src/core/import/read-worksheet.ts';
import { EXAMPLES } from '../src/examples/examples.ts';
import { SECOND_YEAR_LABS } from '../src/examples/second-year-labs.ts';
import { button, copied, expect, field, open, openExample, PITOT, result, test } from './fixtures.ts';

/** The link in the QR code on show, read from the screen's pixels. */
async function scan(page) {
  const picture = await page.getByRole('img', { name: 'QR code of the link' }).screenshot();
  const { data, width, height } = await page.evaluate(async (png) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]),
    );
    const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
    canvas.drawImage(image, 0, 0);
    return {
      data: canvas.getImageData(0, 0, image.width, image.height).data.join(),
      width: image.width,
      height: image.height,
    };
  }, picture.toString('base64'));
  return jsQR(Uint8ClampedArray.from(data.split(',')), width, height).data;
}

const expectWhole = (slide) =>
  expect.poll(() => slide.evaluate((box) => box.scrollHeight - box.clientHeight)).toBeLessThan(2);

test('Present goes part by part, forwards and back, with nothing cut off', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page, SECOND_YEAR_LABS[0].worksheet, '&mode=present');
  const [slide, heading] = [page.getByRole('main'), page.getByRole('heading', { level: 1 })];
  await expect(heading).toContainText('Part A');
  const seen = new Set();
  while (await page.getByText('10,010').first().isHidden()) {
    seen.add((await heading.textContent()).split(' · ')[1]);
    await expectWhole(slide);
    await page.keyboard.press('PageDown');
  }
  expect([...seen].map((title) => title.split(':')[0])).toEqual([
    'Part A',
    'Part B',
    'Part C',
    'The whole lab',
  ]);
  while (/whole lab/.test(await heading.textContent())) await page.keyboard.press('PageUp');
  await expect(heading).toContainText('Part C');
});

test('Present reveals the equation, each derivative, the bars, the result and the extras, all within 1280 × 720', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page, PITOT, '&mode=present');
  const slide = page.getByRole('main');
  const next = async (key = 'ArrowRight') => {
    await expectWhole(slide);
    await page.keyboard.press(key);
  };
  await expect(slide).toContainText('Δp = 8.0 ± 0.1 inH2O');
  for (const title of ['Convert the units', 'as a root-sum-square']) {
    await next();
    await expect(slide).toContainText(title);
  }
  for (const count of [1, 2, 3]) {
    await next();
    await expect(page.locator('.lines .katex')).toHaveCount(count);
  }
  await next();
  await expect(slide).toContainText('Put in the numbers');
  await next('PageDown');
  await expect(slide).toContainText('p_a causes 73 %');
  await expect(result(page, 'c')).toHaveCount(0);
  await next();
  await expect(result(page, 'c')).toContainText('189 ± 2');
  await next();
  await field(page, 'What if: interval of p_a').fill('0.5');
  await expect(slide).toContainText('would be 188.6 ± 1.5');
  await next('PageDown');
  await expect(page.getByText(/^\d{1,3}(?:,\d{3})? trials$/)).toBeVisible();
  await expect(page.getByText('1,000,000 trials', { exact: true })).toBeVisible({ timeout: 40_000 });
  await next();

  const scanned = await page.context().newPage();
  await scanned.goto(await scan(page));
  await expect(field(scanned, 'Value of p_a')).toHaveValue('14.7');
});

test('Present shows a table’s graph and fit, and then the course’s own working', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(
    page,
    { ...filledIn(LAB, '', normals(1)), student: undefined, graphs: [{ x: 'L', y: 'T2' }] },
    '&mode=present',
  );
  const slide = page.getByRole('main');
  await expect(slide.locator('.drawing:has(.recharts-surface)')).toBeInViewport({ ratio: 1 });
  await expect(slide).toContainText(/k = 0\.0(?:39|40)\d ± 0\.000\d+ s²\/cm/);
  while (await result(page, 'g').isHidden()) {
    await expect(slide).not.toContainText('∂');
    await button(page, 'Next').click();
  }
  await expect(result(page, 'g')).toContainText('(1σ)');
});

test('Share’s QR code scans as it stands and at full screen, and a long one says so', async ({ page }) => {
  const normal = normals(5);
  const noted = (count) => ({
    ...PITOT,
    notes: Array.from({ length: count }, () => normal().toFixed(4)).join(' '),
  });
  await open(page, noted(150));
  await button(page, /QR code, embed/).click();
  expect((await field(page, 'Link').inputValue()).length).toBeGreaterThan(910);
  await expect(page.getByText(/too long/)).toHaveCount(0);
  const link = await scan(page);
  expect(readWorksheet(link).worksheet).toEqual(
    readWorksheet(await field(page, 'Link').inputValue()).worksheet,
  );
  await button(page, /Fill the screen/).click();
  expect((await page.locator('.qr').boundingBox()).height).toBe(768);
  expect(await scan(page)).toBe(link);
  await page.keyboard.press('Escape');
  await expect(button(page, /Fill the screen/)).toBeFocused();
  for (const [count, advice] of [
    [500, /too long to scan from across a room/],
    [1300, /too long for a QR code/],
  ]) {
    await open(page, noted(count));
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await button(page, /QR code, embed/).click();
    await expect(page.getByText(advice)).toBeVisible();
  }
});

test('an exercise hides the answer and names the slip', async ({ page }) => {
  await open(page, PITOT, '&mode=exercise');
  await field(page, 'Value').fill('189');
  await field(page, 'Interval (±)').fill('3');
  await expect(page.locator('body')).not.toContainText(/18[89]/);
  await expect(page.getByText(/This is for practice/)).toBeVisible();
  await page.getByLabel('Largest cause').selectOption('Δp');
  await button(page, 'Check my answer').click();
  await expect(page.getByText(/you added the contributions/)).toBeVisible();
  await expect(page.getByText(/Δp does not cause the most/)).toBeVisible();
  await page.getByLabel('Largest cause').selectOption('p_a');
  await button(page, 'Check my answer').click();
  await expect(page.getByText(/p_a does cause the most/)).toBeVisible();
  await page.reload();
  await expect(button(page, 'Check my answer')).toBeVisible();
});

test('the embed code shows a live worksheet in a frame', async ({ page }) => {
  await open(page, PITOT);

  await button(page, /QR code, embed/).click();
  await page.getByLabel('Share as').selectOption('An embed for a course page');
  const code = await copied(page, button(page, 'Copy the code'));
  await page.route('**/course.html', (route) =>
    route.fulfill({ contentType: 'text/html', body: `<link rel="icon" href="data:,">${code}` }),
  );
  await page.goto('./course.html');
  const frame = page.frameLocator('iframe');
  await field(frame, 'Value of p_a').fill('29.4');
  await expect(result(frame, 'c')).toContainText('133.4');
  await expect(button(frame, 'Share')).toHaveCount(0);
});

for (const { worksheet } of EXAMPLES) {
  test(`the example “${worksheet.title}” opens in every view with no error`, async ({ page }) => {
    await page.goto('./');
    await openExample(page, worksheet.title);
    await expect(page.getByText(worksheet.notes)).toBeVisible();
    await expect(page.locator('.headline [data-result]')).toContainText('±');
    for (const tab of await page.getByRole('tablist', { name: 'Views' }).getByRole('tab').all()) {
      await tab.click();
      await expect(
        page.getByRole('tabpanel').first().locator('.katex, .recharts-surface, textarea, table').first(),
      ).toBeVisible();
      await expect(page.locator('.problem.error, .katex-error')).toHaveCount(0);
      await expect(page.getByRole('main')).not.toContainText(/NaN|Infinity|undefined/);
    }
  });
}

import { HANDOUT } from '../src/core/class/testing.ts';
import { withValueAt } from '../src/core/worksheet/paths.ts';
import { button, cells, downloaded, expect, field, open, openView, PITOT, result, test } from './fixtures.ts';

async function savedTitles(page) {
  await button(page, 'Open').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  const titles = await page.getByRole('dialog').locator('li b').allTextContents();
  await page.keyboard.press('Escape');
  return titles.toSorted();
}

test('work survives an immediate reload, and a link never overwrites it', async ({ page }) => {
  await open(page, PITOT);
  await field(page, 'Title').fill('');
  await page.keyboard.type('Mine');
  await page.reload();
  await expect(field(page, 'Title')).toHaveValue('Mine');
  await open(page, { ...PITOT, title: 'Theirs' });
  await expect(field(page, 'Title')).toHaveValue('Theirs');
  await field(page, 'Value of p_a').fill('15');
  await expect.poll(() => savedTitles(page)).toEqual(['Mine', 'Theirs']);
  await button(page, 'Open').click();
  await button(page, /^Mine/).click();
  await expect(field(page, 'Value of p_a')).toHaveValue('14.7');
});

test('an undone edit stays undone after a reload, and Back returns from New and from Present', async ({
  page,
}) => {
  await open(page, PITOT);
  await field(page, 'Title').fill('Changed');
  await expect.poll(() => savedTitles(page)).toEqual(['Changed']);
  await button(page, 'Undo').click();
  await page.reload();
  await expect(field(page, 'Title')).toHaveValue('Pitot tube');
  for (const name of ['New', 'Present']) {
    await expect(result(page, 'c')).toContainText('189 ± 2');
    const before = page.url();
    await button(page, name).click();
    await expect(page).not.toHaveURL(before);
    await page.goBack();
    await expect(field(page, 'Title')).toHaveValue('Pitot tube');
  }
});

test('the link that was just left by New opens again', async ({ page }) => {
  await open(page, PITOT);
  await field(page, 'Title').fill('Mine');
  await expect.poll(() => savedTitles(page)).toEqual(['Mine']);
  await button(page, 'New').evaluate(async (element) => {
    const link = location.hash;
    element.click();
    await scheduler.postTask(() => (location.hash = link), { priority: 'user-blocking' });
  });
  await expect(field(page, 'Title')).toHaveValue('Mine');
});

test('a link is not lost to a change of address that was already due', async ({ page }) => {
  await open(page, PITOT);
  await expect(page).toHaveURL(/#v2=/);
  await field(page, 'Title').fill('Mine');
  // The address changes at once, but the page is told in a later task. Here, that is long after.
  await page.evaluate(
    async (link) => {
      history.pushState(null, '', link);
      await new Promise((resolve) => setTimeout(resolve, 1000));
      dispatchEvent(new HashChangeEvent('hashchange'));
    },
    `#json=${encodeURIComponent(JSON.stringify({ ...PITOT, title: 'Theirs' }))}`,
  );
  await expect(field(page, 'Title')).toHaveValue('Theirs');
  expect(await savedTitles(page)).toEqual(['Mine']);
});

test('two tabs on one worksheet keep both versions', async ({ page, context }) => {
  await open(page, PITOT);
  await field(page, 'Title').fill('Start');
  await expect.poll(() => savedTitles(page)).toEqual(['Start']);
  const other = await context.newPage();
  await other.goto('./');
  await expect(field(other, 'Title')).toHaveValue('Start');
  await field(page, 'Title').fill('One');
  await field(other, 'Title').fill('Two');
  await expect.poll(() => savedTitles(other)).toEqual(['One', 'Two']);
});

test('a save that another tab writes over unseen is made again', async ({ page, context }) => {
  await open(page, PITOT);
  await field(page, 'Title').fill('Start');
  await expect.poll(() => savedTitles(page)).toEqual(['Start']);
  const other = await context.newPage();
  await other.goto('./');
  const before = await other.evaluate(() => ({ ...localStorage }));
  await field(page, 'Title').fill('One');
  await expect.poll(() => savedTitles(page)).toEqual(['One']);
  await other.evaluate((items) => void Object.assign(localStorage, items), before);
  await expect.poll(() => savedTitles(page)).toEqual(['One', 'Start']);
});

test('a worksheet saves to a file and opens from it; a wrong file changes nothing', async ({ page }) => {
  await open(page, PITOT);
  await button(page, 'Open').click();
  const buffer = await downloaded(page, button(page, 'Save this worksheet to a file'));
  await page.keyboard.press('Escape');
  await button(page, 'New').click();
  await field(page, 'Equation 1').fill('kept = 1');
  await button(page, 'Open').click();
  const picker = page.getByRole('dialog').locator('input[type=file]');
  await picker.setInputFiles({
    name: 'photo.json',
    mimeType: 'image/png',
    buffer: Buffer.from([137, 80, 78, 71]),
  });
  await expect(page.getByRole('alert')).toContainText('photo.json is not a Plusminus worksheet');
  await expect(field(page, 'Equation 1')).toHaveValue('kept = 1');
  await picker.setInputFiles({ name: 'pitot.json', mimeType: 'application/json', buffer });
  await expect(result(page, 'c')).toContainText('189 ± 2');
});

test('a cut-off link and a newer format each get a plain message', async ({ page }) => {
  await open(page, PITOT);
  await expect(page).toHaveURL(/#v2=/);
  await page.goto(page.url().slice(0, -20));
  await expect(page.getByRole('alert')).toContainText('cut off or damaged');
  await expect(result(page, 'c')).toContainText('189 ± 2');
  await open(page, { ...PITOT, version: 4 });
  await expect(page.getByRole('alert')).toContainText('newer Plusminus');
});

for (const [name, message] of [
  ['QuotaExceededError', 'storage is full'],
  ['SecurityError', 'does not allow storage'],
]) {
  test(`when storage fails with ${name}, the page says so and the address still holds the work`, async ({
    page,
  }) => {
    await page.addInitScript((kind) => {
      Storage.prototype.setItem = () => {
        throw new DOMException('refused', kind);
      };
    }, name);
    await open(page, PITOT);
    await expect(page).toHaveURL(/#v2=/);
    const before = page.url();
    await field(page, 'Value of p_a').fill('29.4');
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(page).not.toHaveURL(before);
    await page.reload();
    await expect(result(page, 'c')).toContainText('133.4');
  });
}

test.describe('a handout on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  const handout = {
    ...withValueAt(HANDOUT, 'tables.0.columns.0.values', ['30', '45', '60']),
    equations: [...HANDOUT.equations, { text: 'miss = g/(9.81 m/s^2)' }],
    handout: { asks: [{ name: 't', part: 'value' }], result: 'g' },
  };

  async function enter(page, ...readings) {
    await button(page, /^(?:Enter|Finish) t in s/).click();
    await expect(field(page, 't_1, row 1')).toBeFocused();
    for (const reading of readings) {
      await page.keyboard.type(reading);
      await button(page, 'Next').click();
    }
  }

  test('Next passes over the givens, which change only when they are unlocked', async ({ page }) => {
    await open(page, handout);
    await enter(page, '22.1', '21.9', '26.8', '27.0', '31.2', '31.0');
    await expect(cells(page, 2).first()).toHaveText('45');
    await expect(page.locator('.pinned-bar')).toContainText(/g = 9\./);
    await cells(page, 2).first().click();
    await page.keyboard.type('7');
    await expect(page.getByText(/^L is given in the handout/)).toBeVisible();
    await expect(field(page, 'L, row 2')).toHaveValue('45');
    await expect(field(page, 'Value of N')).not.toBeEditable();
    await page.getByText('Change something that is given').click();
    await button(page, 'Unlock N').click();
    await field(page, 'Value of N').fill('10');
    await expect(page.locator('.pinned-bar')).toContainText(/g = 2\./);
  });

  test('readings outlast reloads and a full storage, and its link offers the student’s own copy', async ({
    page,
  }) => {
    await open(page, handout);
    await field(page, 'Your name').fill('Zoë');
    for (const _ of [1, 2]) {
      await page.reload();
      await expect(field(page, 'Your name')).toHaveValue('Zoë');
    }
    await page.evaluate(() => {
      for (let size = 2 ** 22; size >= 1; size /= 2)
        try {
          localStorage.setItem(String(size), 'x'.repeat(size));
        } catch {
          // A smaller piece may still fit.
        }
    });
    await enter(page, '22.1', '21.9', '26.8');
    await expect(page.getByRole('alert')).toContainText('storage is full');
    await page.evaluate(() => addEventListener('pagehide', () => localStorage.removeItem(String(2 ** 22))));
    await page.reload();
    await expect(cells(page, 2).nth(1)).toHaveText('26.8');
    await expect(page.getByRole('group', { name: 'Copies on this device' })).toHaveCount(0);
    await open(page, handout);
    await expect(field(page, 'Your name')).toHaveValue('');
    await button(page, /^Continue: Zoë · 3 entries, unfinished/).click();
    await expect(cells(page, 2).nth(1)).toHaveText('26.8');
    await button(page, 'Open').click();
    await expect(page.getByRole('dialog').locator('li')).toHaveText([/^PendulumZoë · 3 entries/]);
  });
});

test.describe('after a crash', () => {
  test.use({ expectsErrors: true });

  test('of the worker, the page says so and carries on', async ({ page }) => {
    await open(page, PITOT);
    await expect(result(page, 'c')).toContainText('189 ± 2');
    await page.workers()[0].evaluate(
      () =>
        void setTimeout(() => {
          throw new Error('crash');
        }),
    );
    await expect(page.getByRole('alert')).toContainText('stopped unexpectedly');
    await field(page, 'Value of p_a').fill('29.4');
    await expect(result(page, 'c')).toContainText('133.4');
    await expect(page.getByRole('alert')).toHaveCount(0);
  });

  test('of one view, the worksheet and the other views still work', async ({ page }) => {
    await page.route(/Budget-.*\.js/, (route) =>
      route.fulfill({
        contentType: 'text/javascript',
        body: 'export default () => { throw new Error("crash") }',
      }),
    );
    await open(page, PITOT);
    await openView(page, 'Budget');
    await expect(page.getByRole('alert')).toContainText('This view could not be shown');
    await field(page, 'Value of p_a').fill('29.4');
    await openView(page, 'Working');
    await expect(page.locator('.working')).toContainText('133.4');
  });
});

test.describe('after one visit', () => {
  test.use({ serviceWorkers: 'allow' });

  test('a link opens, and exports, with the network off', async ({ page, context }) => {
    await page.goto('./');
    await expect
      .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state), { timeout: 45_000 })
      .toBe('activated');
    const manifest = await (
      await page.request.get(await page.locator('link[rel=manifest]').evaluate((link) => link.href))
    ).json();
    expect(manifest).toMatchObject({
      display: 'standalone',
      start_url: './',
      icons: [{ sizes: '192x192' }, { sizes: '512x512' }],
    });
    await context.setOffline(true);
    const offline = await context.newPage();
    await open(offline, PITOT);
    await expect(result(offline, 'c')).toContainText('189 ± 2');
    await button(offline, 'Export').click();
    expect((await downloaded(offline, button(offline, 'Word'))).subarray(0, 2).toString()).toBe('PK');
  });
});

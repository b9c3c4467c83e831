import { readFile } from 'node:fs/promises';
import { test as base, expect } from '@playwright/test';
import axe from 'axe-core';
import { lag } from './lag.ts';

export { expect };

/** Every test also checks that the page logged no error and asked no other origin for anything. */
export const test = base.extend({
  expectsErrors: [false, { option: true }],
  async context({ context, baseURL, expectsErrors }, provide) {
    const faults = [];
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on(
      'request',
      (request) =>
        request.url().startsWith('http') && !request.url().startsWith(baseURL) && faults.push(request.url()),
    );
    if (process.env.LAG) await lag(context, Number(process.env.LAG));
    await provide(context);
    if (!expectsErrors) expect(faults).toEqual([]);
  },
});

export const measured = (name, value, interval, unit?) => ({
  name,
  value,
  unit,
  sources: interval ? [{ kind: 'interval', interval }] : [],
});

export const PITOT = {
  version: 2,
  title: 'Pitot tube',
  variables: [
    measured('Δp', '8.0', '0.1', 'inH2O'),
    measured('T_a', '67.4', '0.2', '°F'),
    measured('p_a', '14.7', '0.3', 'psia'),
    measured('R', '53.35', '', 'ft lbf/(lbm °R)'),
  ],
  equations: [{ text: 'c = sqrt(2 Δp R T_a / p_a)', unit: 'ft/s' }],
};

export const sheetOf = (equations, ...variables) => ({
  version: 2,
  variables,
  equations: [equations].flat().map((text) => ({ text })),
});

export const open = (page, worksheet, options = '') =>
  page.goto(`./#json=${encodeURIComponent(JSON.stringify(worksheet))}${options}`);

export const result = (page, name) => page.locator(`[data-result="${name}"]`);
export const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
export const field = (page, label) => page.getByLabel(label, { exact: true });
/** The cells of the table's row, from 1. */
export const cells = (page, row) =>
  page.getByRole('table', { name: 'Runs' }).locator(`[aria-rowindex="${row + 1}"] [role=cell]`);
export const openView = (page, name) => page.getByRole('tab', { name }).click();

export async function startEmpty(page) {
  await page.goto('./');
  await button(page, 'Clear and start my own').click();
}

export async function openExample(page, title) {
  await button(page, 'Examples').click();
  await page.getByRole('dialog').getByRole('button', { name: title }).click();
}

export async function paste(page, text) {
  await page.evaluate((content) => navigator.clipboard.writeText(content), text);
  await page.keyboard.press('ControlOrMeta+v');
}

/** What a click puts on the clipboard. */
export async function copied(page, locator, format = 'text/plain') {
  await page.evaluate(() => navigator.clipboard.writeText('nothing yet'));
  await locator.click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).not.toBe('nothing yet');
  return page.evaluate(
    async (wanted) => (await (await navigator.clipboard.read())[0].getType(wanted)).text(),
    format,
  );
}

/** The bytes of the file that a click saves. */
export async function downloaded(page, locator) {
  const [download] = await Promise.all([page.waitForEvent('download', { timeout: 45_000 }), locator.click()]);
  return readFile(await download.path());
}

/** Types as on a keyboard, where a tab is a press of the Tab key. */
export async function type(page, text) {
  for (const piece of text.split(/(\t)/))
    await (piece === '\t' ? page.keyboard.press('Tab') : page.keyboard.type(piece));
}

export async function expectAccessible(page, shown) {
  await expect(shown.first()).toBeVisible();
  // From the top: axe counts a field that has scrolled under the phone's pinned answer as too small.
  await page.evaluate(() => scrollTo(0, 0));
  await page.evaluate(axe.source);
  const violations = await page.evaluate(async () => {
    const found = await window.axe.run({
      runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'],
      preload: false,
    });
    return found.violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 150)} ${failureSummary}`),
    );
  });
  expect(violations).toEqual([]);
}

import { chromium } from '@playwright/test';
import { preview } from 'vite';
import { launchOptions } from '../browser.js';
import { firstScripts, keystrokeTimes, longestTask, replaceScriptWithEcho } from './probes.js';
import { percentile, ratio } from './statistics.js';
import { CART, PITOT, tableOf } from './worksheets.js';

/** The least that any page could do on this machine: one field, echoed by a worker. */
const EMPTY_PAGE = `<input oninput="worker.postMessage(value)"><p data-result="x">0</p><script>
  const worker = new Worker(URL.createObjectURL(new Blob(['onmessage = ({ data }) => postMessage(data)'])));
  worker.onmessage = ({ data }) => (document.querySelector('p').textContent = 'x' + data);</script>`;
/** Time for the first Monte Carlo check to end. */
const SETTLE_MS = 1500;

let server, browser;

const fragmentOf = (worksheet) => `#json=${encodeURIComponent(JSON.stringify(worksheet))}`;
const linkTo = (worksheet) => server.resolvedUrls.local[0] + fragmentOf(worksheet);

/** Measures in a fresh page, with nothing cached. */
async function inPage(measure) {
  server ??= await preview({ logLevel: 'silent', preview: { port: Number(process.env.PORT ?? 4178) } });
  browser ??= await chromium.launch(launchOptions);
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: 'block' });
  try {
    return await measure(page);
  } finally {
    await page.close();
  }
}

export async function closeBrowser() {
  await browser?.close();
  await server?.close();
}

/** `focus` opens the page, and puts the caret in a field that `result` depends on. */
async function keystroke(work, result, focus) {
  const floor = await inPage(async (page) => {
    await page.setContent(EMPTY_PAGE);
    await page.locator('input').focus();
    return keystrokeTimes(page, 'x');
  });
  const timesWith = (prepare) =>
    inPage(async (page) => {
      await focus(page);
      await page.waitForTimeout(SETTLE_MS);
      await prepare?.(page, result);
      return keystrokeTimes(page, result);
    });
  const [times, bare] = [await timesWith(), await timesWith(replaceScriptWithEcho)];
  const against = (list, at) => ratio(percentile(list, at), percentile(floor, at));
  return [
    { work: `${work}, against an empty page: 95th percentile`, ...against(times, 0.95), target: 1.3 },
    { work: `The median of the ${times.length} keys whose results were painted`, ...against(times, 0.5) },
    { work: 'The same page with none of our script: 95th percentile', ...against(bare, 0.95) },
    { work: 'Its median', ...against(bare, 0.5) },
  ];
}

const upload = (page, name, text) =>
  page
    .locator('input[type=file]')
    .last()
    .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

async function editWithCheckOpen(page) {
  await page.goto(linkTo(PITOT));
  await page.getByRole('tab', { name: 'Check' }).click();
  await page.getByText('1,000,000 trials', { exact: true }).waitFor();
  await page.waitForTimeout(500);
  return longestTask(page, async () => {
    for (const key of ['1', 'Backspace', '2', 'Backspace']) {
      await page.getByLabel('Value of p_a').press(key);
      await page.waitForTimeout(1000);
    }
  });
}

async function scrollLongTable(page) {
  await page.goto(linkTo(PITOT));
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await page.locator('dialog input[type=file]').waitFor({ state: 'attached' });
  await upload(page, 'long.json', JSON.stringify(tableOf(100_000)));
  await page.locator('[data-result="h"]').waitFor();
  await page.locator('.grid').hover();
  await page.waitForTimeout(8000);
  return longestTask(page, async () => {
    for (let turn = 0; turn < 60; turn++) await page.mouse.wheel(0, 3000);
  });
}

async function reviewClass(page) {
  const links = Array.from({ length: 300 }, (_, student) => {
    const [first, ...rest] = PITOT.variables;
    const variables = [{ ...first, value: (8 + 0.1 * Math.sin(student)).toFixed(4) }, ...rest];
    return `Student ${student},${fragmentOf({ ...PITOT, variables })}`;
  });
  await page.goto(`${linkTo(PITOT)}&mode=class`);
  await page.getByRole('button', { name: 'Add files…' }).waitFor();
  const start = performance.now();
  await upload(page, 'class.csv', links.join('\n'));
  await page.locator('.together .recharts-surface').waitFor();
  return performance.now() - start;
}

export const PAGE_ROWS = {
  async *script() {
    const [plain, withFit] = [
      await inPage((page) => firstScripts(page, linkTo(PITOT))),
      await inPage((page) => firstScripts(page, linkTo(CART))),
    ];
    yield { work: 'Script fetched before the first result, gzipped', value: plain, unit: 'kB', target: 230 };
    yield { work: 'The same for a worksheet with a table and a fit', value: withFit, unit: 'kB' };
  },
  async *keystroke() {
    yield* await keystroke('Keystroke to painted result', 'c', async (page) => {
      await page.goto(linkTo(PITOT));
      await page.locator('.working .katex').first().waitFor();
      await page.getByLabel('Value of p_a').focus();
    });
  },
  async *cell() {
    yield* await keystroke('Keystroke in a 50-row table with its fit and graph', 'p', async (page) => {
      await page.goto(linkTo(CART));
      await page.locator('.graph-panel .recharts-surface').first().waitFor();
      await page.locator('.grid [aria-rowindex="4"] [aria-colindex="3"]').click();
      await page.keyboard.press('F2');
    });
  },
  async *tasks() {
    const [checking, scrolling] = [await inPage(editWithCheckOpen), await inPage(scrollLongTable)];
    yield { work: 'Longest main-thread task during Monte Carlo', value: checking, unit: 'ms', target: 50 };
    yield { work: 'The same while scrolling 100,000 rows', value: scrolling, unit: 'ms', target: 50 };
  },
  async *class() {
    yield {
      work: 'A class of 300 worksheets, from file to chart',
      value: await inPage(reviewClass),
      unit: 'ms',
    };
  },
};

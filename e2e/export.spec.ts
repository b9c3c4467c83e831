import { strFromU8, unzipSync } from 'fflate';
import { button, copied, downloaded, expect, open, openView, PITOT, result, test } from './fixtures.ts';

const AWKWARD = '=1+1 \\input{x} <b>';
const SHEET = {
  ...PITOT,
  title: AWKWARD,
  decimal: 'comma',
  equations: [{ ...PITOT.equations[0], compare: [{ label: AWKWARD, value: '191' }] }],
};

const parsed = (page, xml, selector) =>
  page.evaluate(
    ([text, query]) =>
      [...new DOMParser().parseFromString(text, 'text/xml').querySelectorAll(query)].map(
        (node) => node.textContent,
      ),
    [xml, selector],
  );

test('a Word report has native equations, tables, figures, the user’s text and a link that works', async ({
  page,
}) => {
  await open(page, SHEET);
  await button(page, 'Export').click();
  const files = unzipSync(await downloaded(page, button(page, 'Word')));
  const xml = strFromU8(files['word/document.xml']);
  expect(await parsed(page, xml, 'parsererror')).toEqual([]);
  expect((await parsed(page, xml, 'oMath'))[0].replace(/\s/g, '')).toBe('c=189±2ft/s(20to1)');
  expect(await parsed(page, xml, 'oMath rad f')).not.toHaveLength(0);
  expect(await parsed(page, xml, 'tc')).toEqual(expect.arrayContaining(['14,7', AWKWARD]));
  expect((await parsed(page, xml, 'p'))[0]).toBe(AWKWARD);
  expect(Object.keys(files).filter((name) => name.endsWith('.png'))).toHaveLength(3);
  await button(page, 'Close').click();
  await button(page, 'New').click();
  await page.goto((await parsed(page, xml, 'hyperlink'))[0]);
  await expect(result(page, 'c')).toContainText('189 ± 2');
});

test('LaTeX comes with its figures, and Markdown holds only the ticked sections', async ({ page }) => {
  await open(page, SHEET);
  await button(page, 'Export').click();
  const files = unzipSync(await downloaded(page, button(page, 'LaTeX')));
  const figures = [...strFromU8(files['report.tex']).matchAll(/includegraphics.*\{(.*png)\}/g)].map(
    ([, name]) => name,
  );
  expect(Object.keys(files)).toEqual(['report.tex', ...figures]);
  for (const name of ['Figures', 'Working']) await page.getByRole('checkbox', { name }).uncheck();
  const markdown = String(await downloaded(page, button(page, 'Markdown')));
  expect(markdown.match(/^## .*/gm)).toEqual([
    '## Results',
    '## Measurements',
    '## Equations',
    '## Budget',
    '## Comparisons',
    '## Method',
    '## Link',
  ]);
});

test('the print layout shows the report alone', async ({ page }) => {
  await page.addInitScript(() => (window.print = () => undefined));
  await open(page, SHEET);
  await button(page, 'Export').click();
  await button(page, 'PDF or print').click();
  await expect(page.locator('.printed')).toBeAttached();
  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('.printed h1')).toHaveText(AWKWARD);
  await expect(page.locator('.printed .katex').first()).toBeVisible();
  await expect(page.locator('#app')).toBeHidden();
});

test('a chart saves as SVG and PNG with its legend and labels', async ({ page }) => {
  await open(page, PITOT, '&view=check');
  const save = async (format) => {
    await button(page, /Save the chart: Monte Carlo/).click();
    return downloaded(page, button(page, `Save as ${format}`));
  };
  const svg = String(await save('SVG'));
  expect(await parsed(page, svg, 'text')).toEqual(
    expect.arrayContaining(['c (ft/s)', 'Worst case', 'Monte Carlo interval', '189']),
  );
  expect(svg).not.toContain('var(--');
  expect((await save('PNG')).readUInt32BE(16)).toBe(2400);
});

test('the statement, the working and tables copy', async ({ page }) => {
  await open(page, SHEET);
  const fromMenu = async (menu, item, type?) => {
    await button(page, menu).click();
    return copied(page, button(page, item), type);
  };
  expect(await copied(page, button(page, 'Copy'))).toBe('c = 189 ± 2 ft/s (20 to 1)');
  expect(await fromMenu('Copy in another form', 'As LaTeX')).toBe(
    '$c = 189 \\pm 2\\;\\mathrm{ft/s}\\quad \\text{(20 to 1)}$',
  );
  expect(
    await parsed(page, await fromMenu('Copy in another form', 'As an equation for Word'), 'math mn'),
  ).toEqual(['189', '2']);
  expect(await fromMenu('Copy in another form', 'As spreadsheet formulas')).toContain('=SQRT(2*D2*D5*D3/D4)');
  expect(await fromMenu('Copy the working', 'Copy for Word', 'text/html')).toContain('<mfrac>');
  await openView(page, 'Compare');
  expect(await fromMenu('Copy or save: c compared', 'Copy for Word or a spreadsheet', 'text/html')).toMatch(
    /<table>.*=1\+1 \\input\{x\} &lt;b&gt;/s,
  );
  await button(page, 'Copy or save: c compared').click();
  expect(String(await downloaded(page, button(page, 'Save as CSV')))).toContain(`'${AWKWARD};191;-2,3862951`);
});

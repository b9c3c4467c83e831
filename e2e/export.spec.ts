import { strFromU8, unzipSync } from 'fflate';
import { LABS } from '../src/export/testing.ts';
import {
  button,
  copied,
  downloaded,
  expect,
  expectAccessible,
  field,
  measured,
  open,
  openView,
  PITOT,
  result,
  sheetOf,
  test,
} from './fixtures.ts';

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
  for (const name of ['Chart of causes', 'Comparisons in full'])
    await page.getByRole('checkbox', { name }).check();
  const files = unzipSync(await downloaded(page, button(page, 'Word')));
  const xml = strFromU8(files['word/document.xml']);
  expect(await parsed(page, xml, 'parsererror')).toEqual([]);
  expect((await parsed(page, xml, 'oMath'))[0].replace(/\s/g, '')).toBe('c=189±2ft/s(20to1)');
  expect(await parsed(page, xml, 'oMath rad f')).not.toHaveLength(0);
  expect(await parsed(page, xml, 'tc')).toEqual(expect.arrayContaining(['14,7', AWKWARD]));
  expect((await parsed(page, xml, 'p'))[0]).toBe(AWKWARD);
  expect(Object.keys(files).filter((name) => name.endsWith('.png'))).toHaveLength(2);
  await button(page, 'Close').click();
  await button(page, 'New').click();
  expect(xml).not.toContain('w:anchor');
  await page.goto(/Target="(http[^"]*#[^"]*)"/.exec(strFromU8(files['word/_rels/document.xml.rels']))[1]);
  await expect(result(page, 'c')).toContainText('189 ± 2');
});

test('the preview and the files hold only the ticked sections, and LaTeX comes with its figures', async ({
  page,
}) => {
  await open(page, LABS[0]);
  await button(page, 'Export').click();
  const preview = page.getByRole('region', { name: 'Preview' });
  const headings = preview.getByRole('heading', { level: 2 });
  await expect(headings).toHaveText(['Results', 'Data', 'Graphs', 'Sample calculation', 'Budget', 'Method']);
  await expectAccessible(page, preview.getByRole('img'));
  const files = unzipSync(await downloaded(page, button(page, 'LaTeX')));
  expect(Object.keys(files)).toEqual(['report.tex', 'figure-1.png']);
  expect(strFromU8(files['report.tex'])).toContain('{figure-1.png}');

  await page.getByLabel('Work through').selectOption('R');
  await expect(preview.getByRole('heading', { level: 3 })).toHaveText(['Finding R, in row 1']);
  for (const name of ['Graphs', 'Sample calculation']) await page.getByRole('checkbox', { name }).uncheck();
  await page.getByRole('checkbox', { name: 'Equations' }).check();
  const titles = ['Results', 'Data', 'Equations', 'Budget', 'Method'];
  await expect(headings).toHaveText(titles);
  expect(String(await downloaded(page, button(page, 'Markdown'))).match(/(?<=^## ).*/gm)).toEqual(titles);
});

test('a fit’s parameters are one cause, until they are unfolded', async ({ page }) => {
  await open(page, LABS[6], '&view=budget');
  const budget = page.getByRole('tabpanel');
  await expect(budget.getByRole('row', { name: /The fitted line/ })).toBeVisible();
  await budget.getByRole('button', { name: /Show a and b separately/ }).click();
  await expect(budget.getByRole('row', { name: /Correlation/ })).toBeVisible();
});

test('the print layout shows the report alone, with a link that a PDF keeps', async ({ page }) => {
  await page.addInitScript(() => (window.print = () => undefined));
  await open(page, SHEET);
  await button(page, 'Export').click();
  await button(page, 'PDF or print').click();
  await expect(page.locator('.printed')).toBeAttached();
  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('.printed h1')).toHaveText(AWKWARD);
  await expect(page.locator('.printed .katex').first()).toBeVisible();
  await expect(page.locator('#app')).toBeHidden();
  const [, link] = /\/URI \((.*#.*)\)/.exec((await page.pdf()).toString('latin1'));
  await page.emulateMedia({ media: 'screen' });
  await page.goto(link);
  await expect(result(page, 'c')).toContainText('189 ± 2');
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
  expect(await fromMenu(/Copy or save: c compared/, 'Copy for Word or a spreadsheet', 'text/html')).toMatch(
    /<table>.*=1\+1 \\input\{x\} &lt;b&gt;/s,
  );
  await button(page, /Copy or save: c compared/).click();
  expect(String(await downloaded(page, button(page, 'Save as CSV')))).toContain(`'${AWKWARD};191;-2,3862951`);
});

test('the report works through the result that was picked on the page', async ({ page }) => {
  await open(page, sheetOf(['v = 2 x', 'w = 3 v'], measured('x', '2', '0.1')));
  await result(page, 'v').click();
  await button(page, 'Export').click();
  await expect(page.getByRole('region', { name: 'Preview' }).getByRole('heading', { level: 3 })).toHaveText([
    'Finding v',
  ]);
});

test('a handout asks for a paragraph, and the report has it with a live value', async ({ page }) => {
  await open(page, PITOT);
  await button(page, /QR code, embed/).click();
  await page.getByLabel('Share as').selectOption('handout');
  await page.getByText('Ask for a paragraph').click();
  await field(page, 'At the end').fill('Is it plausible?');
  await expect(field(page, 'At the end')).toHaveValue('Is it plausible?');

  await open(page, {
    ...PITOT,
    handout: { asks: [] },
    student: {},
    writeUp: { closing: { prompt: 'Is it plausible?' } },
  });
  await page.getByText('Write a paragraph').click();
  await page.getByLabel('Is it plausible?').fill('**Yes**, at {c} and not {v}.');
  await expect(page.getByText('{v} has no single value')).toBeVisible();
  await button(page, 'Export').click();
  await page.getByRole('tab', { name: 'Your words' }).click();
  await field(page, 'At the start').fill('We measured $c$.');
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview).toContainText(
    /We measured.*Discussion\s*Is it plausible\?\s*Yes, at 189\s±\s2 ft\/s and not \{v\}/s,
  );
  await expectAccessible(page, preview);
});

import { readFile } from 'node:fs/promises';
import { strFromU8, unzipSync } from 'fflate';
import {
  button,
  expect,
  expectAccessible,
  field,
  measured,
  open,
  paste,
  result,
  sheetOf,
  startEmpty,
  test,
} from './fixtures.ts';

const MESSY = `Motor lab,,,,,
Dial (deg),U (V),n (rpm),,,
30,1.1,140,,Average,550
60,2.3,410,,,
90,3.4,690,,,
120,4.6,960,,,
,,,,,
k,2.5,N/m,,,
,,,,,
Spring,x (m),,,,
red,0.2,,,,
blue,0.4,,,,
red,0.6,,,,`;

async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], fileName));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

const sheet = (page) => page.getByRole('grid', { name: 'Cells of the file' });
const cell = (page, name) => sheet(page).getByRole('gridcell', { name, exact: true });
const preview = (page) => page.getByRole('group', { name: 'Preview' });

test.beforeEach(async ({ page }) => {
  await open(page, sheetOf('F = k*max(x)', measured('k', '', '0.1', 'N/m')));
  await expect(button(page, 'Examples')).toBeVisible();
});

test('the second table of a messy sheet is picked, with a constant beside it', async ({ page }) => {
  await drop(page, 'motor.csv', MESSY);
  await expect(field(page, 'Cells')).toHaveValue('A2:C6');
  await expect(cell(page, '960')).toHaveAttribute('aria-selected', 'true');
  await expect(cell(page, '550')).toHaveAttribute('aria-selected', 'false');
  await expectAccessible(page, sheet(page));
  await button(page, /^Spring, x/).click();
  await expect(field(page, 'k = 2.5 N/m')).toBeChecked();
  await button(page, 'Import 3 rows').click();
  await expect(result(page, 'F')).toContainText('1.50 ± 0.06 N');
  await expect(field(page, 'Name of column 1')).toHaveValue('Spring');
});

test('a range is dragged, or chosen by keyboard, and keeps its headings', async ({ page }) => {
  await drop(page, 'motor.csv', MESSY);
  await cell(page, '2.3').dragTo(cell(page, '690'));
  await expect(field(page, 'Cells')).toHaveValue('B4:C5');
  await expect(field(page, 'Name of imported column 1')).toHaveValue('U');
  await expect(button(page, 'Import 2 rows')).toBeEnabled();

  for (const key of ['Home', 'Control+ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(field(page, 'Cells')).toHaveValue('A10:B13');
  for (const key of ['ArrowRight', 'Shift+ArrowUp']) await page.keyboard.press(key);
  await expect(preview(page)).toHaveText('0.40.6');
});

test('a drag that ends before the page has caught up takes the whole range', async ({ page }) => {
  await drop(page, 'motor.csv', MESSY);
  await cell(page, '2.3').dispatchEvent('pointerdown');
  await cell(page, '690').evaluate((end) => {
    for (const type of ['pointerover', 'pointerup'])
      end.dispatchEvent(new PointerEvent(type, { bubbles: true }));
  });
  await expect(field(page, 'Cells')).toHaveValue('B4:C5');
});

test('rows and columns are swapped, and times in doubt are asked about', async ({ page }) => {
  await drop(page, 'cooling.csv', 't,10:00,10:30,11:00\nT,80,70,63');
  await field(page, 'Cells').fill('A1:D2');
  await field(page, 'Swap rows and columns').check();
  await expect(preview(page)).toContainText('018003600');
  await page.getByLabel('Times are').selectOption('minutes');
  await expect(preview(page)).toContainText('600630660');
});

test('an old workbook is read, and a format that is not is named', async ({ page }) => {
  await drop(page, 'old.xls', await readFile('src/core/import/samples/older_excel.xls'));
  await expect(preview(page)).toContainText('9.83');
  await page.keyboard.press('Escape');
  await drop(page, 'swing.trk', '<?xml version="1.0"?><object/>');
  await expect(page.getByRole('dialog')).toContainText('This is a Tracker project');
});

test('a pasted column with a ± in its heading can be renamed at once', async ({ page }) => {
  await startEmpty(page);
  await paste(page, 'Temp (°C)\ttime (s) ±1\n30\t152\n35\t99\n40\t76');
  await field(page, 'Name of column 2').fill('t');
  await page.keyboard.press('Enter');
  await expect(field(page, 'Unit of t')).toHaveValue('s');
});

test('a ± that is alike in every pasted cell goes in the heading, and one that differs gets a column', async ({
  page,
}) => {
  await startEmpty(page);
  await paste(page, 'm (g)\tT (K)\n251 ± 0.1\t295 ± 1\n351 ± 0.1\t302 ± 2');
  await expect(field(page, 'Interval of m')).toHaveValue('0.1');
  await expect(button(page, /^Interval of T/)).toHaveText('u_T');
  await expect(field(page, 'Name of column 4')).toHaveCount(0);
});

test('a pasted column δx is asked about before there is any equation', async ({ page }) => {
  await startEmpty(page);
  await paste(page, 'x (cm)\tδx (cm)\n19.3\t0.1\n41.2\t0.2');
  await button(page, 'Yes, x ± δx').click();
  await expect(button(page, /^Interval of x/)).toHaveText('δx');
});

test('a clean table goes straight into an empty worksheet, with a way back to the preview', async ({
  page,
}) => {
  await startEmpty(page);
  await drop(page, 'spring.csv', 'F (N),x (cm)\n1,2.1\n2,3.9');
  await expect(field(page, 'Unit of x')).toHaveValue('cm');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await button(page, 'Back to the preview').click();
  await field(page, 'Unit of imported column 2').fill('mm');
  await button(page, 'Import 2 rows').click();
  await expect(field(page, 'Unit of x')).toHaveValue('mm');
});

test('a plate’s kinetic run comes in as one long table', async ({ page }) => {
  await drop(page, 'plate.csv', await readFile('src/core/import/samples/plate_kinetic_time_row.csv'));
  await page.getByLabel('Wells').selectOption('long');
  await button(page, 'Import 16 rows').click();
  await expect(field(page, 'Name of column 1')).toHaveValue('well');
});

test('a long capture is offered means, shows its progress, and the report says what was done', async ({
  page,
}) => {
  await page.evaluate(() => {
    const lines = Array.from({ length: 250_000 }, (_, run) => `${run},${run % 5}`);
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([`t (ms),x (m)\n${lines.join('\n')}`], 'scope.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await button(page, 'Average every 3 runs').click();
  await expect(page.getByRole('progressbar', { name: 'Reading the file' })).toBeVisible();
  await field(page, 'Runs in each mean').fill('50,000');
  await button(page, 'Import 5 rows').click();
  await button(page, 'Export').click();
  const download = page.waitForEvent('download');
  await button(page, /Markdown/).click();
  expect(strFromU8(unzipSync(await readFile(await (await download).path()))['report.md'])).toContain(
    'Each row is the mean of 50,000 successive readings',
  );
});

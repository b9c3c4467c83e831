/** A lab in parts. The numbers are SciPy's. */
import {
  button,
  copied,
  expect,
  expectAccessible,
  field,
  measured,
  open,
  openView,
  paste,
  result,
  startEmpty,
  test,
  type,
} from './fixtures.ts';

const tab = (page, name) =>
  page.getByRole('tablist', { name: 'Parts of the lab' }).getByRole('tab', { name });
const details = (page) => page.getByRole('region', { name: 'Details' });

const TABLES = [
  'g/cm b/cm; 15 30.2; 20 19.9; 25 16.8; 30 15.1; 35 13.9',
  'L/cm d/cm; 50 22.5; 60 34.4; 70 45.9; 80 56.4',
  'V g′/cm; 2.0 17.1; 1.0 22.0; 0.67 27.1; 0.5 31.9; 0.4 37.1',
];

for (const [device, viewport, mark] of [
  ['a phone', { width: 390, height: 844 }, ','],
  ['a laptop', { width: 1366, height: 768 }, '.'],
])
  test(`a lens three ways, on ${device}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    const marked = (text) => text.replaceAll(/(?<=\d)\.(?=\d)/g, mark);
    // An action is a click, a pasted block, or a field that is typed in.
    let actions = 0;
    const press = (name) => (actions++, button(page, name).click());
    const write = (text) => (actions++, type(page, text));
    async function fill(label, text) {
      await field(page, label).selectText();
      await write(text);
    }
    async function pasteTable(rows) {
      actions++;
      await paste(
        page,
        marked(rows).replaceAll(/;? /g, (gap) => (gap === ' ' ? '\t' : '\n')),
      );
      const preview = button(page, /^Import \d+ rows/);
      await expect(page.getByRole('table', { name: 'Runs' }).or(preview)).toBeVisible();
      if (await preview.isVisible()) await press(/^Import \d+ rows/);
    }

    await startEmpty(page);
    if (mark === ',') {
      await press('Worksheet settings');
      actions++;
      await page.getByLabel('Decimal mark').selectOption('comma');
      await press('Close');
    }
    await pasteTable(TABLES[0]);
    await press(/^Course/);
    await press(/^University physics/);
    await fill('Equation 1', '1/f = 1/g + 1/b');
    await press('Mean of the rows');
    await expect(result(page, 'f_mean')).toContainText(marked('10.008 ± 0.020 cm'));

    await press('+ Part of the lab');
    await press('Make this part A, and add part B');
    await expect(field(page, 'Equation 3')).toBeFocused();
    await pasteTable(TABLES[1]);
    await fill('Equation 3', 'f = (L² − d²)/(4L)');
    await press('Mean of the rows');
    await fill('Title of part B', 'Bessel’s method');
    await expect(result(page, 'f_mean')).toContainText(marked('10.02 ± 0.03 cm'));

    await press('+ Part');
    await expect(field(page, 'Equation 5')).toBeFocused();
    await pasteTable(TABLES[2]);
    await press('+ Fit');
    await press('My own model…');
    await fill('Model 1', 'g′ = f (1 + 1/V) + h');
    await fill('Title of part C', 'Abbe’s method');
    await expect(page.locator('#answer')).toContainText(marked('f = 9.98 ± 0.08 cm'));
    actions++;
    await tab(page, /^A/).click();
    await fill('Title of part A', 'Lens equation');

    actions++;
    await tab(page, 'Whole lab').click();
    const sideBySide = page.getByRole('region', { name: 'Results of the parts' });
    await expect(sideBySide.getByRole('checkbox', { checked: true })).toHaveCount(3);
    await press('Take their weighted mean');
    await expect(field(page, 'Equation 5')).toHaveValue('f = wmean(A.f_mean, B.f_mean, C.f)');
    await expect(result(page, 'f')).toContainText(marked('10.010 ± 0.015 cm'));
    await expect(page.locator('.problem.warning, .problem.error, .part-mark')).toHaveCount(0);
    await expectAccessible(page, sideBySide);
    await press('Export');
    for (const text of ['Lens equation', 'Bessel’s method', marked('10.010')])
      await expect(page.getByRole('dialog')).toContainText(text);
    expect(actions).toBeLessThanOrEqual(40);
  });

const inPart = (part, item) => ({ ...item, part });
const SPEEDS = {
  version: 3,
  parts: [{ name: 'A', title: 'By hand' }, { name: 'B' }],
  variables: [
    measured('s', '6.0', '0.1', 'm'),
    inPart('A', measured('t', '2.0', '0.1', 's')),
    inPart('B', measured('t', '3.0', '0.1', 's')),
  ],
  equations: [{ text: 'v = s/t', part: 'A' }, { text: 'v = s/t', part: 'B' }, { text: 'r = A.v/B.v' }],
};

test('parts are renamed, moved, copied and removed, and a tab shows its error', async ({ page }) => {
  await open(page, SPEEDS, '&part=B');
  await expect(result(page, 'v')).toContainText('2.00');
  await field(page, 'Rename part B').fill('Gate');
  await page.keyboard.press('Enter');
  const more = async (name, item) => {
    await button(page, `More about part ${name}`).click();
    await button(page, item).click();
  };
  await more('Gate', 'Move left');
  await more('Gate', 'Duplicate, for new data');
  await expect(tab(page, /./)).toHaveText(['Whole lab', 'Gate', 'A By hand', 'B']);
  await field(page, 'Value of t').fill('four');
  await tab(page, 'Whole lab').click();
  await expect(field(page, 'Equation 3')).toHaveValue('r = A.v/Gate.v');
  await expect(result(page, 'r')).toContainText('1.50');
  await expect(tab(page, 'B has an error')).toBeVisible();
  await button(page, 'Show me').click();
  await expect(field(page, 'Value of t')).toBeFocused();
  await more('B', 'Remove this part');
  await expect(tab(page, /./)).toHaveCount(3);
  await page.getByRole('banner').getByRole('button', { name: 'Undo' }).click();
  await expect(field(page, 'Value of t')).toHaveValue('four');
  await expect(page).toHaveURL(/&part=B$/);
});

test('a second equation for a name leaves the first alone, and moves to a part of its own', async ({
  page,
}) => {
  await startEmpty(page);
  await type(page, 'y = 2 x');
  await field(page, 'Value of x').fill('3');
  await button(page, '+ Equation').click();
  await type(page, 'y = x^2');
  await expect(page.getByText('y is already the result of equation 1.')).toBeVisible();
  await expect(result(page, 'y')).toContainText('6');
  await button(page, 'Move it to a new part').click();
  await expect(field(page, 'Equation 2')).toHaveValue('y = A.x^2');
  await expect(result(page, 'y')).toContainText('9');
  await tab(page, /^A/).click();
  await button(page, 'More about x').click();
  await button(page, 'Move to the whole lab').click();
  await tab(page, /^B/).click();
  await expect(field(page, 'Equation 2')).toHaveValue('y = x^2');
  await expect(page.getByText('From the whole lab: x.')).toBeVisible();
});

test('the views tell one part’s t from another’s', async ({ page }) => {
  await open(page, SPEEDS);
  await expect(details(page).locator('.working')).toBeVisible();
  await openView(page, 'Budget');
  await expect(details(page)).toContainText('B.t');
  await openView(page, 'Plan');
  await field(page, 'What if: value of B.t').fill('1');
  await button(page, 'Keep these values').click();
  await expect(result(page, 'r')).toContainText('2.25');
  await openView(page, 'Sweep');
  await details(page).getByRole('combobox').selectOption('B.t');
  await expect(details(page).locator('.sentence')).toContainText('B.t');
  await button(page, 'Compare them').click();
  await expect(tab(page, /^A/)).toHaveAttribute('aria-selected', 'true');
  await expect(details(page).locator('.sentence')).toContainText('B.v');
});

test('a result for each group is worked for the group that is chosen, in every view', async ({ page }) => {
  const sources = [{ kind: 'interval', interval: '0.1' }];
  const columns = [
    { name: 'run', labels: true, values: 'cold cold cold warm warm warm'.split(' ') },
    { name: 't', unit: 's', values: '1 2 3 1 2 3'.split(' ') },
    { name: 'x', unit: 'm', values: '1.1 1.9 3.1 2.1 3.9 6.1'.split(' '), sources },
  ];
  const parameters = [{ name: 'a' }, { name: 'b' }];
  await open(
    page,
    {
      version: 3,
      parts: [{ name: 'A' }],
      variables: [inPart('A', measured('m', '2.0', '0.1', 'kg'))],
      tables: [
        { part: 'A', columns },
        { columns: [{ name: 'q', unit: 'kg m/s', values: ['=A.p[cold]', '=A.p[warm]'] }] },
      ],
      fits: [{ model: 'x = a + b t', each: 'run', parameters, weights: 'stated', part: 'A' }],
      equations: [{ text: 'p = m b', part: 'A' }, { text: 'P = sum(q)' }],
    },
    '&result=A.p',
  );
  await expect(result(page, 'p')).toContainText(/2\.0.*for run = cold/);
  await page.getByLabel('Work out group').selectOption('warm');
  await expect(result(page, 'p')).toContainText(/4\.0.*for run = warm/);
  for (const part of [/^A/, 'Whole lab']) {
    await tab(page, part).click();
    for (const [view, shown] of [
      ['Working', '.working'],
      ['Budget', 'table'],
      ['Check', 'text=The trials give'],
      ['Plan', '.sliders'],
      ['Compare', '.comparison'],
    ]) {
      await openView(page, view);
      await expect(details(page).locator(shown).first()).toBeVisible();
    }
  }
  await expect(result(page, 'P')).toContainText('6.0');
});

test('a handout asks for each part’s data, and its steps lead from tab to tab', async ({ page }) => {
  const blank = { ...SPEEDS, variables: SPEEDS.variables.slice(0, 2) };
  await open(page, blank, '&part=A');
  await expect(result(page, 'v')).toBeVisible();
  await button(page, 'QR code, embed, handout or exercise').click();
  await page.getByLabel('Share as').selectOption('A handout for students to fill in');
  await expect(field(page, 'Who gives B.t')).toHaveValue('both');
  await field(page, 'Who gives A.t').selectOption('value');
  const link = await copied(page, button(page, 'Copy the link'));
  await page.goto(link);
  await button(page, /^Enter A\.t/).click();
  await type(page, '2.0');
  await button(page, /^Enter B\.t/).click();
  await type(page, '3.0\t0.1\ts');
  await tab(page, 'Whole lab').click();
  await expect(result(page, 'r')).toContainText('1.50 ± 0.09');
});

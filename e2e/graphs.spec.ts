import { strFromU8 } from 'fflate';
import {
  button,
  cells,
  downloaded,
  expect,
  expectAccessible,
  field,
  open,
  openView,
  test,
  type,
} from './fixtures.ts';

const panel = (page) => page.locator('.graph-panel');
const plot = (page) => panel(page).getByRole('img').first();
const legend = (page) => panel(page).locator('.legend').first().locator('> span');
const card = (page, number) => page.getByRole('group', { name: `Fit ${number}`, exact: true });
const parameters = (page, number) => card(page, number).getByRole('listitem');
const points = (page) => page.getByRole('slider', { name: /^Points/ });

async function choose(page, menu, item) {
  await panel(page).getByRole('button', { name: menu }).click();
  await button(page, item).click();
}
const addFit = (page, preset) => choose(page, '+ Fit', preset);
const add = (page, item) => choose(page, '+ Add', item);

async function addCurve(page, formula) {
  await add(page, 'Theory curve or reference line');
  await expect(page.getByLabel(/^Formula of curve/).last()).toBeFocused();
  await type(page, formula);
}

async function typeEquation(page, text) {
  const last = page
    .getByRole('region', { name: 'Equations' })
    .getByLabel(/^Equation \d+$/)
    .last();
  await ((await last.inputValue()) ? button(page, '+ Equation') : last).click();
  await type(page, text);
}

/** Drags across the plot, between two fractions of its width. */
async function drag(page, from, to) {
  await points(page).scrollIntoViewIfNeeded();
  const { x, y, width } = await points(page).boundingBox();
  await page.mouse.move(x + from * width, y + 30);
  await page.mouse.down();
  await page.mouse.move(x + to * width, y + 40, { steps: 3 });
  await page.mouse.up();
}

const savedSvg = async (page) => {
  await panel(page)
    .getByRole('button', { name: /^Save the chart/ })
    .first()
    .click();
  return strFromU8(await downloaded(page, button(page, 'Save as SVG'))).replace(/<[^>]*>/g, '');
};

const tableOf = (columns, rest = {}) => ({
  version: 2,
  variables: [],
  equations: [{ text: '' }],
  tables: [
    {
      columns: Object.entries(columns).map(([name, values]) => ({
        name,
        values: values.split(' '),
        ...(/^[a-z]/.test(values) && { labels: true }),
      })),
    },
  ],
  ...rest,
});

test('a title, a label and the ends of the axes are drawn, and saved with the fit', async ({ page }) => {
  await page.goto('./');
  await button(page, 'Examples').click();
  await openView(page, 'Whole labs');
  await button(page, /Resistivity of a rod/).click();
  await button(page, 'Title and axes').click();
  await field(page, 'Title of the graph').fill('Resistance of a rod');
  await field(page, 'Label of the x axis').fill('Length / cm');
  await field(page, 'Zero on x').check();
  await field(page, 'End of the y axis').fill('4');
  await expect(plot(page).locator('text')).toContainText(['Length / cm']);
  await expect(plot(page)).toHaveAccessibleName(/^Resistance of a rod\./);
  await expectAccessible(page, plot(page));
  expect(await savedSvg(page)).toMatch(
    /Resistance of a rod.*Steepest.*b = 0\.59 ± 0\.09 Ω\/cm.*Length \/ cm/,
  );
});

test('a histogram joins the bars of the means, and is removed again', async ({ page }) => {
  const colour = 'red red red red white white white white';
  await open(page, tableOf({ colour, m: '0.61 0.55 0.72 0.58 0.19 0.25 0.47 0.22' }));
  await add(page, 'Histogram');
  await button(page, 'Title and axes').click();
  await field(page, 'Bin width').fill('0.2');
  await expect(plot(page)).toHaveAccessibleName(/^Histogram of m\. .* the bins hold 1, 2, 3, 2\./);
  await expectAccessible(page, plot(page));
  await button(page, 'Remove this graph').click();
  await expect(plot(page)).toHaveAccessibleName(/^Mean m by colour/);
});

test('on log axes, curves are named and cut short, and a fit is dragged over some runs', async ({ page }) => {
  await open(
    page,
    tableOf({ Re: '392 815 1274 3218 4407 5662', f: '0.164 0.077 0.052 0.0410 0.0379 0.0355' }),
  );
  await button(page, 'Title and axes').click();
  await field(page, 'Log x').check();
  await field(page, 'Log y').check();
  await button(page, 'Title and axes').click();
  await addCurve(page, '64/Re');
  await field(page, 'End of curve 1').fill('2300');
  await addCurve(page, '0.316/Re^0.25');
  await field(page, 'Name of curve 2').fill('Blasius');
  await expect(legend(page)).toHaveText([/^Runs/, 'f = 64/Re', 'Blasius']);
  await drag(page, 0.65, 1);
  await button(page, 'New fit here: power law').click();
  await expect(parameters(page, 1).last()).toHaveText(/^n = −0\.2\d* ± /);
  await expect(card(page, 1).getByRole('img').locator('path[d*="a3 3"]')).toHaveAttribute(
    'd',
    /^(?:M[^M]+){3}$/,
  );
});

test('two fits over typed and dragged ranges cross at an ordinary result', async ({ page }) => {
  await open(page, tableOf({ V: '0 1 2 3 6 7 8 9', K: '10.1 7.9 5.9 4.1 3.05 3.95 4.95 6.05' }));
  await addFit(page, 'Straight line');
  await field(page, 'Fit 1 to').fill('3');
  await addFit(page, 'Straight line');
  await drag(page, 0.55, 1);
  await button(page, 'Limit fit 2 to this range').click();
  await expect(field(page, 'Model 1')).toHaveValue('K = a + b*V');
  await expect(field(page, 'Model 2')).toHaveValue('K = a_2 + b_2*V');
  await expect(parameters(page, 2).last()).toHaveText(/^Slope b_2 = 1\.00 /);
  await button(page, 'Find the crossing with fit 2').click();
  await expect(page.locator('[data-result]')).toHaveText(/= 4\.3\d* ± /);
  await expect(plot(page).locator('text')).toContainText([/= 4\.3\d* ± /]);
});

test('each label gets its series and its own fit, and another column can join them', async ({ page }) => {
  await open(
    page,
    tableOf({
      wire: 'tin tin tin iron iron iron',
      L: '1 2 3 1 2 3',
      R: '1.1 2 3.1 2.1 4 6.1',
      Q: '1 1 1 2 2 2',
    }),
  );
  await expect(legend(page)).toHaveText(['tin', 'iron']);
  await addFit(page, 'Straight line');
  await expect(parameters(page, 1).last()).toHaveText(/^Slope b = 1\.0 /);
  await field(page, 'Group shown of fit 1').selectOption('iron');
  await expect(parameters(page, 1).last()).toHaveText(/^Slope b = 2\.0 /);
  await add(page, 'Another series');
  await expect(legend(page)).toContainText(['R, tin', 'R, iron', 'Q, tin', 'Q, iron']);
  await field(page, 'Name of column 1').fill('metal');
  await page.keyboard.press('Enter');
  await button(page, 'Remove series 2').click();
  await expect(legend(page)).toContainText(['tin', 'iron', /^Fit: .* for each metal$/]);
});

test('a point shows its row, and is struck out by mouse and restored by keyboard', async ({ page }) => {
  await open(page, tableOf({ x: '1 2 3 4 5', y: '2.1 3.9 10 8.1 9.9' }));
  await addFit(page, 'Line through the origin');
  await expect(parameters(page, 1)).toHaveText([/b = 2\.2 /]);
  await points(page).focus();
  await page.keyboard.press('Home');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  await expect(points(page)).toHaveAttribute('aria-valuetext', 'Row 3; x = 3; y = 10');
  const ring = await page.locator('.ring').boundingBox();
  await page.keyboard.press('Escape');
  await page.mouse.move(ring.x + 5, ring.y + 5);
  await expect(page.locator('.tip')).toContainText('Row 3');
  await page.mouse.click(ring.x + 5, ring.y + 5);
  await expectAccessible(page, button(page, 'Strike out this row'));
  await button(page, 'Strike out this row').click();
  await expect(parameters(page, 1)).toHaveText([/b = 2\.00 /]);
  await expect(legend(page)).toContainText(['Struck out']);
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Enter');
  await expect(parameters(page, 1)).toHaveText([/b = 2\.2 /]);
  await expect(cells(page, 3)).toHaveText(['3', '10']);
});

test('an unknown is drawn on its calibration line, and a theory curve asks for its values', async ({
  page,
}) => {
  await open(page, tableOf({ c: '0 1 2 3 4 5', A: '0.003 0.144 0.281 0.431 0.560 0.709' }));
  await addFit(page, 'Straight line');
  await typeEquation(page, 'c_P = (A_P - a)/b');
  await field(page, 'Value of A_P').fill('0.514');
  await expect(plot(page).locator('text')).toContainText([/^cP = 3\.6/]);
  await addCurve(page, 'eps*c');
  await field(page, 'Value of eps').fill('0.15');
  await expect(legend(page)).toContainText(['A = eps c']);
});

test('a fit follows its column’s name, keeps its starts while retyped, and goes with its table', async ({
  page,
}) => {
  await open(
    page,
    tableOf(
      { Mass: '1 2 3', y: '2.1 3.9 6' },
      { fits: [{ model: 'y = b*Mass', parameters: [{ name: 'b', start: '7' }] }] },
    ),
  );
  await field(page, 'Model 1').selectText();
  await type(page, 'y = a + b*Mass');
  await button(page, 'More about fit 1').click();
  await expect(field(page, 'Start b at')).toHaveValue('7');
  await field(page, 'Name of column 1').fill('m');
  await page.keyboard.press('Enter');
  await expect(field(page, 'Model 1')).toHaveValue('y = a + b*m');
  await expect(parameters(page, 1)).toHaveCount(2);
  await button(page, 'Remove fit 1').click();
  await expect(legend(page)).toHaveText(['Runs']);
  await expect(plot(page).locator('path[d*="a3 3"]')).toHaveCount(1);
  await addFit(page, 'Quadratic');
  await button(page, 'Remove this table').click();
  await expect(field(page, 'Model 1')).toHaveCount(0);
});

test('a parameter is compared with a value, and the graph that was on show comes back', async ({ page }) => {
  const columns = Object.entries({ x: '1 2 3 4', u: '1 4 9 16', y: '2.1 3.9 6.1 7.9' }).map(
    ([name, values]) => ({ name, values: values.split(' ') }),
  );
  const graphs = ['u', 'y'].map((y) => ({ x: 'x', y }));
  await open(page, { version: 2, tables: [{ columns }], graphs });
  await page.getByRole('tab', { name: 'y against x' }).click();
  await addFit(page, 'My own model…');
  await type(page, 'k x');
  await expect(field(page, 'Model 1')).toHaveValue('y = k x');
  await expect(parameters(page, 1)).toHaveText([/k = 1\.99/]);
  await choose(page, 'Compare with a value', 'Slope k');
  await page.getByLabel('Value', { exact: true }).fill('2');
  await expect(page.getByRole('region', { name: 'Details' })).toContainText(
    'agrees with the accepted value (2)',
  );
  await openView(page, 'Graph');
  await expect(plot(page)).toHaveAccessibleName(/^y against x/);
});

test('a dragged range is read, and its area is shaded in a saved picture', async ({ page }) => {
  await open(page, tableOf({ x: '0 1 2 3 4 5', y: '0 2 4 4 2 0' }));
  await drag(page, 0.15, 0.7);
  await button(page, 'Area').click();
  await expect(field(page, 'Equation 1')).toHaveValue(/^area = trapz\(y\[0\.\d+ <= x <= 3\.\d+\], x\)$/);
  await expect(legend(page)).toHaveText(['Runs', 'area = 7']);
  expect(await savedSvg(page)).toContain('area = 7');
});

test('a fit goes to the series that has none, and one that turns to an expression leaves no graph behind', async ({
  page,
}) => {
  const columns = { x: '1 2 3 4', y: '2.1 3.9 8.2 15.9', z: '1 2.1 2.9 4' };
  await open(page, tableOf(columns));
  await addFit(page, 'Straight line');
  await field(page, 'Model 1').fill('ln(y) = a + b*x');
  await page.keyboard.press('Tab');
  await expect(plot(page)).toHaveAccessibleName(/^ln\(y\) against x/);
  await expect(page.getByRole('tab', { name: 'y against x', exact: true })).toHaveCount(0);
  await add(page, 'A series on a second y axis');
  await expect(legend(page)).toContainText(['z (right axis)']);
  await addFit(page, 'Line through the origin');
  await expect(page.getByLabel(/^Model \d$/)).toHaveCount(2);
  await expect(field(page, 'Model 2')).toHaveValue(/^z = /);
});

/** Four labs that read curves, each from a blank page to its report. The files are made up, and the numbers are SciPy's. */
import { readFile } from 'node:fs/promises';
import {
  button,
  expect,
  expectAccessible,
  field,
  result,
  startEmpty,
  test as base,
  type,
} from './fixtures.ts';

const MOST_ACTIONS = 40;

/** A student, whose clicks, drags, files and filled fields are each one action. */
class Student {
  actions = 0;
  constructor(readonly page) {}

  act(action) {
    this.actions++;
    return action;
  }

  async press(...names) {
    for (const name of names) await this.act(button(this.page, name).click());
  }

  async fill(label, text) {
    await this.act(field(this.page, label).fill(text));
  }

  /** Each Tab or Enter moves on to another field. */
  async type(text) {
    this.actions += text.split(/[\t\n]/).filter(Boolean).length;
    await type(this.page, text);
  }

  async typeIn(label, text) {
    await field(this.page, label).last().focus();
    await this.type(text);
  }

  async equation(text) {
    const last = this.page
      .getByRole('region', { name: 'Equations' })
      .getByLabel(/^Equation \d+$/)
      .last();
    await ((await last.inputValue()) ? this.press('+ Equation') : last.focus());
    await this.type(text);
  }

  /** Gives a result the handout's symbol, by typing over the name in its equation. */
  async rename(from, to) {
    const equation = this.page.locator(`input.formula[value^="${from} = "]`);
    await this.act(equation.fill((await equation.inputValue()).replace(from, to)));
  }

  async heading(column, text) {
    await this.fill(`Name of column ${column}`, text);
    await this.page.keyboard.press('Enter');
  }

  async drop(name) {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], fileName));
        return transfer;
      },
      [name, await readFile(new URL(`labs/${name}`, import.meta.url), 'utf8')],
    );
    await this.act(this.page.dispatchEvent('body', 'drop', { dataTransfer }));
    const confirm = button(this.page, /^Import [\d,]+ rows/);
    await expect(confirm.or(field(this.page, 'Name of column 1')).first()).toBeVisible();
    if (await confirm.isVisible()) await this.act(confirm.click());
  }

  async plot(y, x) {
    await this.act(field(this.page, 'Plot').selectOption(y));
    if (x) await this.act(field(this.page, 'Against').selectOption(x));
  }

  async curve(formula) {
    await this.press('+ Add', 'Theory curve or reference line');
    await expect(this.page.getByLabel(/^Formula of curve/).last()).toBeFocused();
    await this.type(formula);
  }

  async report(...texts) {
    await expect(this.page.locator('.problem.warning, .problem.error')).toHaveCount(0);
    await this.press('Export');
    const preview = this.page.getByRole('region', { name: 'Preview' });
    for (const text of texts) await expect(preview).toContainText(text);
    expect(this.actions).toBeLessThanOrEqual(MOST_ACTIONS);
  }
}

const test = base.extend({
  async student({ page }, provide) {
    await startEmpty(page);
    await provide(new Student(page));
  },
});

const plot = (page) => page.locator('.graph-panel').getByRole('img').first();
const legend = (page) => page.locator('.graph-panel .legend').first().locator('> span');

const notes = (page) => plot(page).locator('text');

test('tensile test: the modulus, the offset yield, the greatest stress and the toughness', async ({
  page,
  student,
}) => {
  await student.drop('tensile.csv');
  await student.fill('Interval of Load', '0.5%');
  await student.press('More about Load', 'Its ± is the same error in every row');
  await student.typeIn('New column', 'σ = 4 Load/(pi d^2)\n');
  await student.typeIn('New column', 'ε = Extension/L_0\n');
  await student.typeIn('Value of d', '6.00\t0.02\tmm');
  await student.typeIn('Value of L_0', '50.0\t0.1\tmm');
  await expect(plot(page)).toHaveAccessibleName(/^Load against Extension/);
  await expect(page.locator('#answer')).not.toContainText('in row');
  await student.plot('σ', 'ε');
  await student.press('Read off', 'Greatest value, and where', 'Area');
  await student.fill('Unit of result 5', 'MJ/m^3');
  await student.fill('Read to', '0.003');
  await student.press('Slope');
  await student.rename('slope', 'E');
  await student.fill('Unit of result 6', 'GPa');
  await student.fill('Read to', '');
  await student.curve('E (ε - 0.002)');
  await student.press('Crossing of curve 1', 'Read off');
  await student.rename('σ_c', 'σ_y');
  await expect(notes(page)).toContainText([
    /^εpeak = 0\.11[78]\d* ± /,
    /^σmax = 322 ± 3 MPa/,
    /^σy = 272 ± 2 MPa/,
  ]);
  await expect(legend(page)).toContainText([/^E = 69\.0 ± 0\.6 GPa/, /^area = 54\.6 ± 0\.5 MJ\/m³/]);
  await page.locator('#answer').scrollIntoViewIfNeeded();
  for (const part of [plot(page), field(page, 'Model 1'), page.locator('.fit-summary')])
    await expect(part).toBeInViewport({ ratio: 1 });
  await student.report('Figure 1. σ against ε');
});

test('titration: the equivalence volume from the slope on a second axis, and pKa at half of it', async ({
  page,
  student,
}) => {
  await student.drop('titration.csv');
  await student.heading(3, 'V');
  await student.plot('pH', 'V');
  await student.press('Read off', 'Slope in each row');
  await student.act(field(page, 'Series to read').selectOption('dpH/dV'));
  await student.press('Greatest value, and where');
  await student.rename('V_peak', 'V_eq');
  await student.act(field(page, 'Series to read').selectOption('pH'));
  await student.press('Value at a place…');
  await student.type('V_eq/2\n');
  await student.rename('pH_at', 'pK_a');
  await expect(notes(page)).toContainText([/^Veq = 24\.20 ± 0\.10 mL/, /^pKa = 4\.757 ± /]);
  await expect(legend(page)).toContainText(['pH', 'dpH/dV (right axis)']);
  await expectAccessible(page, plot(page));
  await student.report('Figure 1. pH and dpH/dV against V');
});

test('oscillator: the period and the decay from its peaks, and the resonance’s place and width', async ({
  page,
  student,
}) => {
  await student.drop('oscillator.csv');
  await student.heading(1, 't');
  await student.heading(2, 'x');
  await student.press('Read off', 'Peaks', 'Spacing of the peaks');
  await expect(result(page, 'period')).toContainText(/= 1\.31\d* ± /);
  await expect(legend(page)).toContainText(['Peaks of x']);
  await student.press('+ Add', 'Graph of points');
  await expect(plot(page)).toHaveAccessibleName(/^x_peaks against t\. 15 points/);
  await student.press('+ Fit', 'Decay to a background');
  await expect(page.getByRole('list', { name: 'Parameters of fit 1' })).toContainText(
    /τ = (?:9|8\.\d|9\.\d) ± /,
  );
  await student.equation('f_free = 1/period');
  await student.press('+ Part of the lab', 'Make this part A, and add part B');
  await student.drop('oscillator_driven.csv');
  await student.press(
    '+ Add',
    'A series on a second y axis',
    'Read off',
    'Greatest value, and where',
    'Width at a level…',
  );
  await student.type('Amplitude_max/sqrt(2)\n');
  await expect(result(page, 'f_width')).toContainText(/= 0\.1(?:28|3)\d* ± /);
  await student.rename('f_peak', 'f_0');
  await student.equation('Q = f_0/f_width');
  await expect(notes(page)).toContainText([/^f0 = 0\.76\d* ± /]);
  await expect(legend(page)).toContainText(['Amplitude', 'Phase (right axis)']);
  await student.act(page.getByRole('tab', { name: 'Whole lab' }).click());
  for (const name of [/^f_free/, /^f_0/]) await student.act(page.getByRole('checkbox', { name }).check());
  await student.press('Compare them');
  await expect(page.getByRole('region', { name: 'Details' })).toContainText('agrees with');
  await student.report('Figure 3');
});

test('cylinder: the pressure beside its theory, also as a polar plot, and the drag from its integral', async ({
  page,
  student,
}) => {
  await student.drop('cylinder.csv');
  await student.heading(1, 'θ (deg)');
  await student.heading(2, 'Δp (Pa) ± 3');
  await student.typeIn('New column', 'C_p = Δp/q\n');
  await student.typeIn('Value of q', '240\t3\tPa');
  await student.plot('C_p');
  await student.curve('1 - 4 sin(θ)^2');
  await expect(notes(page)).toContainText(['−3']);
  await student.press('+ Add', 'Polar plot');
  await expect(notes(page)).toContainText(['90°', '180°']);
  await student.typeIn('New column', 'C_x = C_p cos(θ)\n');
  await expect(field(page, 'Plot')).toContainText('C_x');
  await student.press('+ Add', 'Graph of points');
  await expect(plot(page)).toHaveAccessibleName(/^C_x against/);
  await student.press('Read off', 'Running area', 'Area');
  await student.rename('area', 'C_D');
  await expect(result(page, 'C_D')).toContainText(/= 1\.1[34]\d* ± /);
  await student.report('Figure 2', 'Figure 3');
});

/** Slips of a power of ten or of a unit that could explain a result. Each is only a guess until it has been worked again. */
import { numberInput, numberText } from '../notation/format.ts';
import { sameDimension } from '../units/dimension.ts';
import { fromSi, toSi, type Unit } from '../units/unit.ts';
import { valueAt, withValueAt } from '../worksheet/paths.ts';
import type { Worksheet } from '../worksheet/types.ts';
import { sizesOf, type Input, type Usual } from './inputs.ts';
import { grouped, medianOf, unitIn, type Work } from './work.ts';

/** What a lab's rulers, balances, clocks, thermometers and gauges are marked in. */
const SCALES = 'in ft m cm mm lb oz kg g s min h °C °F K deg rad psi bar kPa mmHg inHg inH2O lbf N cal J';

export interface Mistake {
  cause: 'power-of-ten' | 'unit';
  /** Such as “10 times too large”. */
  looks: string;
  mend(value: number): number;
}

/** A mistake in some inputs, or in one `row` of one. */
export interface Slip extends Mistake {
  inputs: Input[];
  row?: number;
}

export const powerMistake = (power: number): Mistake => ({
  cause: 'power-of-ten',
  looks: `${numberText(10 ** Math.abs(power), 1)} times too ${power > 0 ? 'large' : 'small'}`,
  mend: (value) => value / 10 ** power,
});

/** The numbers were read on another scale than `typed`, and not one that is a mere power of ten away. */
export const unitMistakes = (typed: Unit): Mistake[] =>
  SCALES.split(' ')
    .map(unitIn)
    .filter((meant) => {
      const orders = Math.log10(meant.factor / typed.factor);
      const isDecimal = meant.offset === typed.offset && Math.abs(orders - Math.round(orders)) < 1e-9;
      return typed.text && sameDimension(meant.dimension, typed.dimension) && !isDecimal;
    })
    .map((meant) => ({
      cause: 'unit',
      looks: `like ${meant.text === 'in' ? 'inches' : meant.text} typed as ${typed.text}`,
      mend: (value) => fromSi(toSi(value, meant), typed),
    }));

const ordersOff = (input: Input, usual: Usual) => Math.log10(medianOf(sizesOf(input)) / usual.size);

/** The powers of ten that would bring an input, or else its strangest row, to the class's size. */
function powerSlips(input: Input, usual: Usual): Slip[] {
  if (input.unit.offset) return [];
  const sizes = sizesOf(input);
  const candidates = (orders: number, row?: number) =>
    Number.isFinite(orders) && Math.abs(orders) > 0.5
      ? [...new Set([Math.round(orders), Math.floor(orders), Math.ceil(orders)])]
          .filter(Boolean)
          .map((power) => ({ ...powerMistake(power), inputs: [input], row }))
      : [];
  const byRow = usual.sizes
    .map((size, row) => Math.log10(sizes[row] / size))
    .map((orders) => (Number.isFinite(orders) ? orders : 0));
  const strangest = byRow.map(Math.abs).indexOf(Math.max(...byRow.map(Math.abs)));
  return [
    ...candidates(ordersOff(input, usual)),
    ...(sizes.length > 1 ? candidates(byRow[strangest], strangest) : []),
  ];
}

/** One instrument may have read several inputs, so those in one unit are tried together, and then each alone. */
function unitSlips(inputs: Input[], usual: Map<string, Usual>): Slip[] {
  return [...grouped(inputs, ({ unit }) => unit.text).values()].flatMap((alike) =>
    unitMistakes(alike[0].unit).flatMap((mistake) => {
      const nearer = alike.filter((input) => {
        const [before, after] = [input, { ...input, values: input.values.map(mistake.mend) }].map((each) =>
          Math.abs(ordersOff(each, usual.get(input.key)!)),
        );
        return after < before / 2;
      });
      return [...(nearer.length > 1 ? [nearer] : []), ...nearer.map((input) => [input])].map((some) => ({
        ...mistake,
        inputs: some,
      }));
    }),
  );
}

export function slipsOf(inputs: Input[], usual: Map<string, Usual>): Slip[] {
  const shared = inputs.filter(({ key }) => usual.has(key));
  return [
    ...shared.flatMap((input) => powerSlips(input, usual.get(input.key)!)),
    ...unitSlips(shared, usual),
  ];
}

export const withoutSlip = ({ worksheet, report }: Work, { inputs, mend, row }: Slip): Worksheet =>
  inputs.reduce((sheet, { path, values }) => {
    const mended = (at: number) => numberInput(mend(values[at]), 14, report.decimal);
    const typed = valueAt(sheet, path);
    const cells =
      Array.isArray(typed) &&
      typed.map((cell, at) => ((row ?? at) === at && Number.isFinite(values[at]) ? mended(at) : cell));
    return withValueAt(sheet, path, cells || mended(0));
  }, worksheet);

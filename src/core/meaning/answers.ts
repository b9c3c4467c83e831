/** What a reading gives, for comparing it with another and for showing it beside its label. */
import { numberText, withUnit } from '../notation/format.ts';
import { attempt, Fault } from '../problems.ts';
import { rowsText, type Model, type Quantity } from '../program/quantities.ts';
import { budgetOf } from '../propagation/budget.ts';
import { sameDimension } from '../units/dimension.ts';
import { fromSi, type Unit } from '../units/unit.ts';

export interface Answer {
  /** In words. Of a column it shows a row in which it differs from a rival, if it has one. */
  text(rival?: Answer): string;
  values: Float64Array[];
  /** Each quantity's values and, for a single one, its interval, in the unit that it is shown in. */
  figures: { unit: Unit; numbers: number[] }[];
}

const MOST_ROWS_COMPARED = 200;
const MOST_SHOWN = 3;

function intervalOf(model: Model, { slot, unit }: Quantity): number[] {
  const budget = slot.rows ? undefined : attempt(() => budgetOf(model, slot));
  return !budget || budget instanceof Fault
    ? []
    : [budget.combiner.interval('constant-odds', budget.effects) / unit.factor];
}

/** The rows of a graph's curve are its points, from left to right. */
export function answerOf(model: Model, quantities: Quantity[], isCurve: boolean): Answer {
  const textOf = ({ name, slot, unit, table }: Quantity, others?: Float64Array) => {
    // A first row, at zero or at one, would often look the same under every reading.
    const telling = slot.value.findLastIndex(
      (value, at) => Math.abs(value - (others?.[at] ?? NaN)) > 1e-6 * Math.abs(value),
    );
    const last = slot.value.findLastIndex((value) => Number.isFinite(value) && value !== 0);
    const row = Math.max(0, telling < 0 || isCurve ? last : telling);
    const value = withUnit(numberText(fromSi(slot.value[row], unit), 4, model.settings.decimal), unit.text);
    const where = isCurve ? ' at the right-hand end' : ` in ${rowsText(table, [row])}`;
    return `${name} = ${value}${slot.rows ? where : ''}`;
  };
  const figures = quantities.map((quantity) => {
    const { slot, unit } = quantity;
    const values = slot.value.filter(Number.isFinite).subarray(0, MOST_ROWS_COMPARED);
    return { unit, numbers: [...values.map((value) => fromSi(value, unit)), ...intervalOf(model, quantity)] };
  });
  const text = (rival?: Answer) =>
    quantities
      .slice(0, MOST_SHOWN)
      .map((quantity, at) => textOf(quantity, rival?.values[at]))
      .join(', ');
  return { text, values: quantities.map(({ slot }) => slot.value), figures };
}

export function isSameAnswer(a: Answer | Fault | undefined, b: Answer | Fault | undefined): boolean {
  if (!a || !b || a instanceof Fault || b instanceof Fault) return false;
  return a.figures.every(({ unit, numbers }, index) => {
    const other = b.figures[index];
    const noise = 1e-12 * Math.max(...numbers.map(Math.abs).filter(Number.isFinite));
    const isNear = (x: number, y: number) => Object.is(x, y) || Math.abs(x - y) <= 1e-6 * Math.abs(x) + noise;
    const scale = other.unit.factor / unit.factor;
    return (
      sameDimension(unit.dimension, other.unit.dimension) &&
      numbers.every((x, at) => isNear(x, other.numbers[at] * scale))
    );
  });
}

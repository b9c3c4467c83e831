import type { Calculation } from '../../expression/functions.ts';
import { unitsOfProperty, type PropertyName } from '../../expression/references.ts';
import type { Reference } from '../../expression/tree.ts';
import { numberText } from '../../notation/format.ts';
import { Fault, quote, rowList } from '../../problems.ts';
import { apply, applyLookUp } from '../../program/arithmetic.ts';
import { rowsWhere } from '../../program/program.ts';
import type { Quantity } from '../../program/quantities.ts';
import { FLUIDS, MOST_PRESSURE, type Property } from '../../reference/fluids.ts';
import { sameDimension } from '../../units/dimension.ts';
import { readUnit } from '../../units/read-unit.ts';
import { fromSi, toSi, type Unit } from '../../units/unit.ts';
import { inUnit, placeOf, typedText, type Operand, type Scope } from '../operand.ts';
import { dimensionOf, shownUnit } from '../unit-checks.ts';
import { referenceInput } from './inputs.ts';

const [CELSIUS, KILOPASCAL, PLAIN] = ['°C', 'kPa', ''].map((text) => readUnit(text) as Unit);
const ROUNDING = 1e-9;
/** The correlations hold this many kelvin beyond their range, so that the ± of 100 °C can be carried through. */
const MARGIN = 10;

const argumentsOf = ({ range }: Property) => [
  { what: 'temperature', unit: CELSIUS, range },
  { what: 'pressure', unit: KILOPASCAL, range: [0, fromSi(MOST_PRESSURE, KILOPASCAL)] },
];

/** The correlations are smooth, so five points give their slopes to ten digits. */
const slope = (f: (x: number) => number, x: number, h = 1e-4 * x || 1) =>
  (8 * (f(x + h) - f(x - h)) - f(x + 2 * h) + f(x - 2 * h)) / (12 * h);

function calculationOf({ value, range }: Property, count: number, margin: number): Calculation {
  const [from, to] = range.map((end) => toSi(end, CELSIUS));
  const partials: Calculation['partials'] = [
    (T, p) => slope((x) => value(x, p), T),
    (T, p) => slope((x) => value(T, x), p),
  ];
  return {
    value: (T, p) =>
      T >= from - margin && T <= to + margin && p >= 0 && p <= MOST_PRESSURE * (1 + margin / 100)
        ? value(T, p)
        : NaN,
    partials: partials.slice(0, count),
  };
}

function requireUnit(tree: Reference, arg: Operand, what: string, unit: Unit, scope: Scope): void {
  if (sameDimension(dimensionOf(arg), unit.dimension)) return;
  const text = typedText(scope, arg.tree);
  const { quantity } = arg;
  const advice =
    arg.tree.kind === 'number' ? ` Give ${text} a name and a row of its own, with its unit.` : '';
  const fixes =
    quantity?.unitField && !quantity.definition
      ? [{ label: `${quantity.name} is in ${unit.text}`, field: quantity.unitField, text: unit.text }]
      : undefined;
  const message = `${tree.name} needs a ${what}, but ${quote(text)} ${inUnit(shownUnit(arg))}.${advice}`;
  throw new Fault('unit-mismatch', message, placeOf(scope, arg.tree, fixes));
}

/** A single number out of range stops the equation. In a column it spoils only its row, which is returned. */
function rowsOutside(
  tree: Reference,
  arg: Operand,
  unit: Unit,
  [from, to]: number[],
  scope: Scope,
): number[] {
  const values = arg.slot.value.map((value) => fromSi(value, unit));
  const rows = rowsWhere(
    values.length,
    (row) => values[row] < from - ROUNDING || values[row] > to + ROUNDING,
  );
  if (rows.length === 0) return rows;
  const [low, high, given] = [from, to, values[rows[0]]].map((value) =>
    numberText(value, 6, scope.model.settings.decimal),
  );
  const cause = `${tree.name} holds from ${low} to ${high} ${unit.text}, but ${quote(typedText(scope, arg.tree))} is ${given} ${unit.text}.`;
  const fault = new Fault(
    'domain',
    arg.slot.rows ? `In ${rowList(rows)}, ${cause}` : cause,
    placeOf(scope, arg.tree),
  );
  if (!arg.slot.rows) throw fault;
  scope.problems.push(fault.toProblem());
  return rows;
}

/** A correlation's value, times a factor of 1 that carries its accuracy. `isSought` if an argument holds trial values. */
export function property(
  tree: Reference,
  args: Operand[],
  isSought: boolean,
  scope: Scope,
): Pick<Quantity, 'name' | 'slot' | 'unit'> {
  const { model } = scope;
  const fluid = FLUIDS[tree.name as PropertyName];
  const spoilt = args.flatMap((arg, place) => {
    const { what, unit, range } = argumentsOf(fluid)[place];
    requireUnit(tree, arg, what, unit, scope);
    if (isSought) return [];
    const rows = rowsOutside(tree, arg, unit, range, scope);
    return arg.slot.rows ? rows : [];
  });
  const calculation = calculationOf(fluid, args.length, isSought ? ROUNDING : MARGIN);
  const value = applyLookUp(
    model.program,
    calculation,
    args.map((arg) => arg.slot),
  );
  for (const row of spoilt) value.value[row] = NaN;
  const accuracy = referenceInput(model, { name: tree.name, unit: PLAIN, citation: fluid.source }, 1, [
    {
      label: 'accuracy',
      standard: fluid.accuracy / 200,
      shape: 'normal',
    },
  ]);
  return {
    name: `${tree.name}(${args.map((arg) => typedText(scope, arg.tree)).join(', ')})`,
    slot: apply(model.program, 'multiply', value, accuracy),
    unit: readUnit(unitsOfProperty(tree.name)[0]) as Unit,
  };
}

import type { Reference } from '../../expression/tree.ts';
import { Fault } from '../../problems.ts';
import { apply } from '../../program/arithmetic.ts';
import type { ErrorSource, Model, Quantity } from '../../program/quantities.ts';
import { ATOMIC_WEIGHTS_SOURCE, ELEMENTS } from '../../reference/elements.ts';
import { molarMassOf, readFormula, type Formula } from '../../reference/formula.ts';
import { LIMIT_FACTORS } from '../../statistics/shapes.ts';
import { readUnit } from '../../units/read-unit.ts';
import type { Unit } from '../../units/unit.ts';
import { placeOf, type Scope } from '../operand.ts';
import { referenceInput } from './inputs.ts';

const UNIT = readUnit('g/mol') as Unit;

const published = (name: string) => ({ name, unit: UNIT, citation: ATOMIC_WEIGHTS_SOURCE });

const sourceOf = ([symbol, count]: [string, number]): Pick<ErrorSource, 'label' | 'standard' | 'shape'> => ({
  label: ELEMENTS[symbol].name,
  standard: (count * ELEMENTS[symbol].limit * UNIT.factor) / LIMIT_FACTORS.rectangular,
  shape: 'rectangular',
});

/** The elements of the worksheet's other formulas. */
const elementsBeside = (model: Model, { text }: Formula) =>
  new Set(
    model.formulas
      .map(readFormula)
      .flatMap((other) => (other instanceof Fault || other.text === text ? [] : [...other.atoms.keys()])),
  );

/**
 * A formula is one line of the budget, with a source for each element. An element that another formula has too is
 * the same error in both, so it gets a line of its own, which they share.
 */
export function molarMass(tree: Reference, scope: Scope): Pick<Quantity, 'name' | 'slot' | 'unit'> {
  const { model } = scope;
  const { program } = model;
  const formula = readFormula(tree.formula!);
  if (formula instanceof Fault) {
    const fixes = formula.detail.fixes?.map((fix) => ({
      ...fix,
      text: `molarmass(${fix.text})`,
      span: tree.span,
    }));
    throw new Fault(formula.code, formula.message, placeOf(scope, tree, fixes));
  }
  const name = `M(${formula.text})`;
  const mass = molarMassOf(formula) * UNIT.factor;
  const beside = Object.hasOwn(ELEMENTS, formula.text) ? new Set() : elementsBeside(model, formula);
  const own = [...formula.atoms].filter(([symbol]) => !beside.has(symbol));
  let slot = own.length
    ? referenceInput(model, published(name), mass, own.map(sourceOf))
    : program.constant(mass);
  for (const [symbol, count] of formula.atoms) {
    if (!beside.has(symbol)) continue;
    const weight = ELEMENTS[symbol].weight * UNIT.factor;
    const element = referenceInput(model, published(`M(${symbol})`), weight, [sourceOf([symbol, 1])]);
    const error = apply(program, 'subtract', element, program.constant(weight));
    slot = apply(program, 'add', slot, apply(program, 'multiply', program.constant(count), error));
  }
  return { name, slot, unit: UNIT };
}

import { literalValue } from '../expression/algebra.ts';
import { FUNCTIONS } from '../expression/functions.ts';
import { unitsOfProperty } from '../expression/references.ts';
import { namesIn, type Tree } from '../expression/tree.ts';
import { findSymbol } from '../units/catalogue.ts';
import { chooseUnit, multiplyParts } from '../units/choose.ts';
import { readUnit } from '../units/read-unit.ts';
import { unitOf, type Unit, type UnitPart } from '../units/unit.ts';
import { compile } from './compile.ts';
import type { Scope } from './operand.ts';

/** A unit of the form `parts × Π unknownᵖᵒʷᵉʳ`. Setting one equal to 1 is a linear equation in the powers. */
interface Form {
  parts: readonly UnitPart[];
  powers: number[];
  /** Whether mm and cm stay apart, so that a slope of one against the other is not a plain number. */
  keepsSymbols: boolean;
}

const times = (a: Form, b: Form, power: number): Form => ({
  ...a,
  parts: multiplyParts(a.parts, b.parts, power, a.keepsSymbols ? (x, y) => x.text === y.text : undefined),
  powers: a.powers.map((own, index) => own + power * b.powers[index]),
});

/** Gauss–Jordan elimination. A condition that contradicts earlier ones is left for the compiler to report. */
function eliminate(conditions: Form[], one: Form): (readonly UnitPart[])[] {
  const pivots = new Map<number, Form>();
  for (const condition of conditions) {
    const reduced = [...pivots].reduce(
      (form, [index, pivot]) => times(form, pivot, -form.powers[index]),
      condition,
    );
    const index = reduced.powers.findIndex((power) => Math.abs(power) > 1e-9);
    if (index < 0) continue;
    const pivot = times(one, reduced, 1 / reduced.powers[index]);
    for (const [other, form] of pivots) pivots.set(other, times(form, pivot, -form.powers[index]));
    pivots.set(index, pivot);
  }
  return one.powers.map((_, index) => times(one, pivots.get(index) ?? one, -1).parts);
}

const merged = (parts: readonly UnitPart[]) =>
  chooseUnit(multiplyParts([], parts, 1), unitOf(parts).dimension);

type Unknowns = { name: string; unit?: Unit }[];
type Sides = { left: Tree; right: Tree; scope: Scope };

/** What `left = right` asks of the unknowns' units. */
function conditionsOf(
  { left, right, scope }: Sides,
  unknowns: Unknowns,
  one: Form,
): Record<'required' | 'preferred', Form[]> {
  const unknown = (index: number): Form => ({ ...one, powers: one.powers.with(index, 1) });
  const required: Form[] = [];
  /** Logarithms take any unit, but a plain number is the likelier reading if nothing else decides. */
  const preferred: Form[] = [];
  const quiet = { ...scope, problems: [], outer: undefined };
  const isOpen = (tree: Tree) =>
    namesIn(tree).some((node) => unknowns.some(({ name }) => name === node.name));
  const usesDegrees = [...scope.model.inputs.values()].some(({ unit }) => unit.text === '°');
  const angle: Form = { ...one, parts: [{ symbol: findSymbol(usesDegrees ? '°' : 'rad')!, power: 1 }] };

  function alike(trees: Tree[]): Form {
    const [a, b] = trees.filter((tree) => literalValue(tree) !== 0).map(formOf);
    if (b) required.push(times(a, b, -1));
    return b?.powers.every((power) => power === 0) ? b : (a ?? one);
  }

  function formOf(tree: Tree): Form {
    if (!isOpen(tree)) return { ...one, parts: compile(tree, quiet).parts };
    if (tree.kind === 'name') return unknown(unknowns.findIndex(({ name }) => name === tree.name));
    if (tree.kind === 'reference') {
      const [own, ...wanted] = unitsOfProperty(tree.name).map((text) => ({
        ...one,
        parts: (readUnit(text) as Unit).parts,
      }));
      tree.args.forEach((arg, place) => required.push(times(formOf(arg), wanted[place], -1)));
      return own;
    }
    if (tree.kind !== 'call') return one;
    const { units, exponent } = FUNCTIONS[tree.name];
    const [a, b] = tree.args;
    if (units === 'alike') return alike(tree.args);
    if (units === 'product' || units === 'quotient')
      return times(formOf(a), formOf(b), units === 'product' ? 1 : -1);
    if (units === 'root') return times(one, formOf(a), exponent!);
    if (units === 'ratio') alike(tree.args);
    else if (units === 'log') preferred.push(formOf(a));
    else if (units === 'angle') required.push(isScaledName(a) ? times(formOf(a), angle, -1) : formOf(a));
    else if (units !== 'power') required.push(formOf(a));
    else {
      const power = isOpen(b) ? undefined : compile(b, quiet);
      if (power && !power.slot.rows && !power.found) return times(one, formOf(a), power.slot.value[0]);
      required.push(formOf(b));
      preferred.push(formOf(a));
    }
    return one;
  }

  alike([left, right]);
  return { required, preferred };
}

/** The units that make several equations consistent. */
export function inferUnitsTogether(equations: Sides[], unknowns: Unknowns, choose = merged): Unit[] {
  const one: Form = {
    parts: [],
    powers: unknowns.map(() => 0),
    keepsSymbols: equations[0].scope.model.settings.automaticUnits !== 'plain',
  };
  const asked = unknowns.flatMap(({ unit }, index) =>
    unit ? times({ ...one, powers: one.powers.with(index, 1) }, { ...one, parts: unit.parts }, -1) : [],
  );
  const all = equations.map((sides) => conditionsOf(sides, unknowns, one));
  return eliminate(
    [...asked, ...all.flatMap((each) => each.required), ...all.flatMap((each) => each.preferred)],
    one,
  ).map((parts, index) => unknowns[index].unit ?? choose(parts));
}

/** The units that make `left = right` consistent, for an unknown or a fit's parameters. */
export const inferUnits = (
  left: Tree,
  right: Tree,
  unknowns: Unknowns,
  scope: Scope,
  choose = merged,
): Unit[] => inferUnitsTogether([{ left, right, scope }], unknowns, choose);

/** `θ` or `2θ`, but not `ωt`: only the first kind is itself an angle. */
const isScaledName = (tree: Tree) => namesIn(tree).length === 1;

/** The units that the working calculates in: the student's own, with as few conversions as will do. */
import { isCall, nodesOf, type Tree } from '../expression/tree.ts';
import { memoized } from '../memo.ts';
import { findSymbol, type UnitSymbol } from '../units/catalogue.ts';
import { BASE_SYMBOLS, sameDimension } from '../units/dimension.ts';
import { NO_UNIT, partsText, toSi, unitOf, type Unit } from '../units/unit.ts';
import type { Leaf } from './context.ts';
import { isBare, unitOfConstant } from './marks.ts';
import { agree, isAlike, isSameScale, siCounterpart, single, Units, type Measure } from './units.ts';

/** Past this many conversions, or kinds of unit to convert, a person would put everything into SI. */
const MOST_CHANGES = 3;
const MOST_UNITS = 8;

/**
 * What a person would rather convert: a simple unit, then the result, then a compound unit. No one converts into a
 * mixture that comes out right only by chance, as g/(kg/mol × mL) does.
 */
const COSTS = { simple: 1, result: 1.1, compound: 1.2, mixture: 3 };

const axisOf = ({ dimension }: UnitSymbol): number =>
  dimension.filter(Boolean).length === 1 ? dimension.indexOf(1) : -1;

/** What a person might convert a unit to, the likeliest first. */
function alternativesTo(unit: Unit, result: Unit, others: Unit[]): Unit[] {
  const symbols = [result, ...others].flatMap(({ parts }) => parts.map(({ symbol }) => symbol));
  const absolute = unit.offset ? [single(unit.factor === 1 ? 'K' : '°R')] : [];
  // mL becomes L for a result in mol/L.
  const likeResult = unit.parts.map(({ symbol, power }) => ({
    symbol: result.parts.find((part) => isAlike(part, { symbol }))?.symbol ?? symbol,
    power,
  }));
  // ft lbf/(lbm °R) becomes ft²/(s² °R) for a result in ft/s.
  const baseOf = (axis: number) =>
    axis < BASE_SYMBOLS.length
      ? (symbols.find((each) => axisOf(each) === axis) ?? findSymbol(BASE_SYMBOLS[axis])!)
      : // A unit of one's own, such as px, is its own base.
        unit.parts.find(({ symbol }) => symbol.dimension[axis])!.symbol;
  const inBaseUnits = unit.dimension.flatMap((power, axis) => (power ? { symbol: baseOf(axis), power } : []));
  const all = [
    ...absolute,
    unitOf(likeResult),
    ...others.filter((other) => sameDimension(other.dimension, unit.dimension)),
    siCounterpart(unit),
    ...(unit.parts.length > 2 ? [unitOf(inBaseUnits)] : []),
  ];
  return all.filter(
    (each, index) => !isSameScale(each, unit) && all.findIndex((other) => isSameScale(other, each)) === index,
  );
}

/** Whether two of its symbols measure the same thing, as in g/kg. */
const isMixed = ({ parts }: Measure): boolean =>
  parts.some((part, index) => parts.findIndex((each) => isAlike(each, part)) < index);

/** Whether a person would write a value in this unit on the way to the result's: mol/mL, but not Ω mm²/cm. */
function isReadable(measure: Measure, result: Unit): boolean {
  const { parts } = measure;
  return (
    !isMixed(measure) &&
    parts.every((part) => Number.isInteger(part.power)) &&
    (parts.length <= 2 || parts.every((part) => result.parts.some((each) => isAlike(each, part))))
  );
}

/** Every way of converting exactly `count` of the units. */
function* choices(options: [string, Unit[]][], count: number): Generator<[string, Unit][]> {
  if (count === 0) return yield [];
  for (const [index, [text, units]] of options.entries())
    for (const rest of choices(options.slice(index + 1), count - 1))
      for (const unit of units) yield [[text, unit], ...rest];
}

/** Whether the zeros of temperature scales drop out, tried away from the values, where they could by chance. */
function ignoresZeros(units: Units, inSi: Units, tree: Tree, outcome: Unit): boolean {
  const leaves = [...units.leaves.values()];
  const moved = (leaf: Leaf) => (leaf.value || 1e-3) * (1 + 1e-4 * (1 + leaves.indexOf(leaf)));
  return agree(toSi(units.numberOf(tree, moved), outcome), inSi.numberOf(tree, moved));
}

/** Some conversions, by the text of the unit that each replaces, and the units that the arithmetic may then be in. */
interface Way {
  changes: Map<string, Unit>;
  measure: Measure;
  outcomes: Unit[];
}

/** The ways of converting exactly `count` of the units after which the result's unit is at most a step away. */
function waysOf(tree: Tree, leaves: Map<string, Leaf>, result: Leaf, count: number): Way[] {
  const typed = [...new Map([...leaves.values()].map(({ unit }) => [unit.text, unit])).values()];
  const present = [...typed, ...nodesOf(tree).flatMap((node) => unitOfConstant(node) ?? [])];
  const options = (count && typed.length <= MOST_UNITS ? typed : []).map((unit): [string, Unit[]] => [
    unit.text,
    alternativesTo(unit, result.unit, present),
  ]);
  const hasUnits = !isBare(tree);
  return [...choices(options, count)].flatMap((choice) => {
    const changes = new Map(choice);
    const measure = new Units(leaves, result, changes).measure(tree);
    // A high power of a small unit is beyond the range of numbers.
    if (!measure || !Number.isFinite(Math.log(measure.factor))) return [];
    if (leaves.has(result.id)) return { changes, measure, outcomes: [{ ...NO_UNIT, ...measure, offset: 0 }] };
    const own = hasUnits && isReadable(measure, result.unit) ? [unitOf(measure.parts)] : [];
    const outcomes = [result.unit, ...own, siCounterpart(result.unit)].filter((unit) =>
      agree(unit.factor, measure.factor, 1e-12),
    );
    return outcomes.length ? { changes, measure, outcomes } : [];
  });
}

/** All that the ways depend on. It holds no measured value but an exponent's, so it outlasts most keystrokes. */
function shapeOf(tree: Tree, result: Leaf, inSi: Units): string {
  const of = ({ unit }: Leaf) => `${unit.text}|${partsText(unit.parts)}`;
  const exponents = nodesOf(tree).flatMap((node) =>
    isCall(node, 'power') ? inSi.numberOf(node.args[1]) : [],
  );
  return JSON.stringify([
    tree,
    exponents,
    [...inSi.leaves].map(([key, leaf]) => [key, of(leaf)]),
    result.id,
    of(result),
  ]);
}

/** By shape, and then by the count of conversions. */
const waysKnown = memoized((_shape: string): Way[][] => [], 200);

/** For an implicit result, `tree` is the residual and the result is among the leaves. */
export function chooseUnits(tree: Tree, leaves: Map<string, Leaf>, result: Leaf): Units {
  const all = [...leaves.values()];
  const hasZeros = [result, ...all].some(({ unit }) => unit.offset);
  const inSi = Object.assign(new Units(leaves, result), { natural: siCounterpart(result.unit) });
  let [best, leastCost] = [inSi, Infinity];
  let known: Way[][] = [];
  for (let count = 0; count <= MOST_CHANGES && count < leastCost; count++) {
    if (count === 1) known = waysKnown(shapeOf(tree, result, inSi));
    for (const { changes, measure, outcomes } of (known[count] ??= waysOf(tree, leaves, result, count))) {
      const units = new Units(leaves, result, changes);
      const converted = all.reduce(
        (sum, { unit }) =>
          sum + (changes.has(unit.text) ? (unit.parts.length > 1 ? COSTS.compound : COSTS.simple) : 0),
        0,
      );
      const outcome =
        converted < leastCost && outcomes.find((unit) => !hasZeros || ignoresZeros(units, inSi, tree, unit));
      if (!outcome) continue;
      const isResults = outcome.text === result.unit.text && isSameScale(outcome, result.unit);
      const natural = leaves.has(result.id) ? units.of(result) : isResults ? result.unit : outcome;
      const cost =
        converted +
        (natural === result.unit ? 0 : COSTS.result) +
        (count && isMixed(measure) ? COSTS.mixture : 0);
      if (cost < leastCost) [best, leastCost] = [Object.assign(units, { natural }), cost];
    }
  }
  return best;
}

/** Reads a theory curve or a reference line: a formula with nothing to fit. */
import { FORMULA } from '../binding/bind.ts';
import type { BuiltModel } from '../build.ts';
import { namesTyped, parseFormula, withNames, type ParsedEquation } from '../expression/parse.ts';
import { sidesOf, signIn } from '../expression/sides.ts';
import { looseNames, namesIn } from '../expression/tree.ts';
import { writtenIn, type Id } from '../notation/ids.ts';
import { Fault, must, quote } from '../problems.ts';
import type { SeriesReport } from '../report/graphs.ts';
import { readValue } from '../units/amounts.ts';
import type { Unit } from '../units/unit.ts';
import type { GraphCurve, Replies, Worksheet } from '../worksheet/types.ts';
import { followsFrom } from './following.ts';

/** The graph that a curve is drawn on. */
export interface Axes {
  model: BuiltModel;
  worksheet: Worksheet;
  series: SeriesReport[];
  units: Record<'x' | 'y' | 'y2', Unit[]>;
}

export interface Formula {
  text: string;
  replies?: Replies;
  /** The axis whose value it gives, and the unit there. */
  gives: 'x' | 'y';
  unit: Unit;
  isSecond?: true;
  /** A number, perhaps with a unit, or else an expression. */
  right: number | ParsedEquation;
  /** The name that stands for the position along x, if it has one. */
  along?: Id;
  /** The columns in it that are calculated from that one. */
  following?: Id[];
  needs: Id[];
}

const idFor = ({ bindings, view }: BuiltModel, name: string) => bindings.resolve(name, view.part);

/** The left side says which axis is meant. A name of the user's own choosing, or none at all, means y. */
function sideOf(left: string, { model, series, units }: Axes): Pick<Formula, 'gives' | 'unit' | 'isSecond'> {
  for (const gives of ['y', 'x'] as const) {
    const own = series.find((each) => each[gives].id === idFor(model, left));
    const isSecond = gives === 'y' ? own?.isSecond : undefined;
    const unit = units[isSecond ? 'y2' : gives].find(({ text }) => text === own?.[gives].unit);
    if (unit) return { gives, unit, isSecond };
  }
  if (left !== 'x' && left !== 'y' && model.quantities.get(idFor(model, left))?.table !== undefined)
    throw new Fault(
      'syntax',
      `${quote(left)} is not on this graph. Start with ${series[0].y.name} = or ${series[0].x.name} =.`,
    );
  const gives = left === 'x' ? 'x' : 'y';
  return { gives, unit: units[gives][0] };
}

/** What a formula that cannot be read yet is going to need, so that its rows stay while it is typed. */
export function likelyNeeds({ text }: GraphCurve, { model }: Axes): Id[] {
  const isSingle = (id: Id) => {
    const quantity = model.quantities.get(id);
    return quantity ? quantity.table === undefined : id !== idFor(model, 'x') && id !== 'e';
  };
  return [...new Set(namesTyped(sidesOf(text).right).map((name) => idFor(model, name)))].filter(isSingle);
}

/** Reads a curve's text. It unwinds by throwing a Fault. */
export function readFormula({ text, replies }: GraphCurve, axes: Axes): Formula {
  const { model, series } = axes;
  const { decimal } = model.settings;
  const { left, right } = sidesOf(text);
  const side = sideOf(left, axes);
  const common = { text, replies, ...side };
  const isX = (id: Id) =>
    series.some(({ x }) => x.id === id) || (id === idFor(model, 'x') && !model.quantities.has(id));
  const hasNames = namesTyped(right)
    .map((name) => idFor(model, name))
    .some((id) => isX(id) || model.quantities.has(id));
  const amount = hasNames ? undefined : readValue(right, side.unit, decimal);
  if (typeof amount === 'number') return { ...common, right: amount, needs: [] };
  const typed = must(
    parseFormula(text, signIn(text) + 1, FORMULA, decimal, model.bindings.vocabularyIn(model.view.part)),
  );
  const parsed = withNames(typed, (name) => (name === FORMULA ? name : idFor(model, name)));
  const loose = [...new Set(looseNames(parsed.right))];
  const columns = loose.filter((id) => !isX(id) && model.quantities.get(id)?.table);
  const follows = (id: Id, x?: Id) => {
    const from = x && model.quantities.get(x);
    return Boolean(from && followsFrom(model.quantities.get(id)!.slot, from.slot));
  };
  const source = series.find(({ x }) => columns.some((id) => follows(id, x.id)))?.x.id;
  const along = side.gives === 'y' ? (loose.find(isX) ?? source) : undefined;
  const following = columns.filter((id) => follows(id, along));
  const stray = loose.find(
    (id) => id !== along && !following.includes(id) && model.quantities.get(id)?.table,
  );
  const column = stray && writtenIn(model.view.part, stray);
  if (column)
    throw new Fault(
      'syntax',
      `${column} has a value in each row, so it has no single value along this curve. Use ${side.gives === 'y' ? `${series[0].x.name} and ` : ''}single values, such as mean(${column}).`,
    );
  const needs = [...new Set(namesIn(parsed.right).map(({ name }) => name))].filter(
    (name) => name !== along && (name !== 'e' || model.quantities.has(name)),
  );
  return { ...common, right: parsed, along, following, needs };
}

/** Follows one row of a column back through the steps that mix rows, to the cells and single numbers behind it. */
import { tooMany } from '../worksheet/limits.ts';
import { dependencies, type AddSlope, type Slot } from './program.ts';
import { rowSlopes, type RowSlope } from './slopes.ts';

/** Takes the slope by one element of a slot. */
export type Sink = (element: number, slope: number) => void;

/** The last way in which rows were mixed on the way to a slot. A single number that is `spread` reaches all of them. */
type Route = 'direct' | 'spread' | 'neighbours' | 'table';

/** Is asked once for each slot that is met, and must take inputs and single numbers. The walk goes on through any other that it leaves. */
export type Visitor = (slot: Slot, route: Route) => Sink | undefined;

const MOST_LOOKUP_PATHS = 400;
/** Rows × the elements that each is made from. */
const MOST_WORK = 2e8;

/** Every group of a table is walked back into the same columns. */
const known = new WeakMap<Slot, RowSlope[]>();
const sharedSlopes = (slot: Slot) => known.get(slot) ?? known.set(slot, rowSlopes(slot)).get(slot)!;

function requireBounded(column: Slot): void {
  const paths = new Map<Slot, number>();
  const slots = dependencies([column], ({ rows }) => !rows);
  if (!slots.some(({ step }) => step?.kind === 'lookup' || step?.kind === 'neighbours')) return;
  const behind = (slot: Slot) =>
    sharedSlopes(slot).reduce((sum, each) => sum + (paths.get(each.slot) ?? 1), 0);
  for (const slot of slots) {
    const { step, args, rows } = slot;
    if (!rows || !step?.reach) continue;
    const counts = args.map((arg) => (arg.rows ? behind(arg) : 1));
    const total = counts.reduce((sum, count) => sum + count);
    const count = {
      lookup: 2 * total - counts[0],
      assemble: Math.max(...counts),
    }[step.kind as string];
    paths.set(slot, count ?? total * (step.cost ?? 1));
    if (step.kind === 'lookup' && count! > MOST_LOOKUP_PATHS)
      throw tooMany('paths through nested look-ups', MOST_LOOKUP_PATHS);
  }
  if (behind(column) * column.rows > MOST_WORK)
    throw tooMany('rows × the rows that each is made from', MOST_WORK);
}

/** A function that hands one row's slopes, times a weight, to the visitor's sinks. Its cost is that row's alone. */
export function walkOf(column: Slot, visit: Visitor): Sink {
  requireBounded(column);
  const made = new Map<string, Sink>();

  function mixed(slot: Slot, route: Route): Sink {
    const { step, args } = slot;
    const values = args.map((arg) => arg.value);
    const routeOf = (place: number): Route =>
      route === 'table' || (step!.kind === 'lookup' && place > 0)
        ? 'table'
        : step!.kind === 'neighbours' || step!.kind === 'running'
          ? 'neighbours'
          : route;
    const sinkOf = (place: number) => {
      const [arg, next] = [args[place], routeOf(place)];
      const whole = !arg.rows || (next === 'table' && route !== 'table') ? visit(arg, next) : undefined;
      return whole ?? along(next, sharedSlopes(arg));
    };
    const sinks: Sink[] = [];
    let weight = 0;
    const add: AddSlope = (place, element, slope) => {
      if (args[place].varies) (sinks[place] ??= sinkOf(place))(element, weight * slope);
    };
    return (row, outer) => {
      weight = outer;
      step!.reach!(row, values, add);
    };
  }

  function along(route: Route, routes: RowSlope[]): Sink {
    const sinks = routes.map(({ slot }) => {
      const key = `${slot.id} ${route}`;
      if (!made.has(key)) made.set(key, visit(slot, slot.rows ? route : 'spread') ?? mixed(slot, route));
      return made.get(key)!;
    });
    return (row, weight) => {
      for (let at = 0; at < routes.length; at++) {
        const { slot, slopes } = routes[at];
        const slope = weight === 0 || slopes[row] === 0 ? 0 : weight * slopes[row];
        // A number that is spread stays in the list at a slope of zero, so that most rows have the same list.
        if (slope !== 0 || !slot.rows) sinks[at](slot.rows && row, slope);
      }
    };
  }
  return along('direct', rowSlopes(column));
}

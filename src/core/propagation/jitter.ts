/** Moves inputs by finite amounts and re-evaluates, which sees what a derivative cannot. */
import { dependencies, type Slot } from '../program/program.ts';
import { counted, type Input, type Model } from '../program/quantities.ts';
import { lanesFor, Runner, workOf } from '../program/runner.ts';
import { intervalOf, type Budget } from './budget.ts';
import { uncorrelated, worstCaseFactor } from './combiner.ts';
import { worstMove } from './row-limits.ts';
import { byPlace } from './terms.ts';

/** For some inputs, how far to move each of their rows. */
type Move = Map<Input, (row: number) => number>;

/** Calls `read` for each move, with a way to look up any row of an output after it. */
function afterMoves(
  outputs: Slot[],
  moves: Move[],
  read: (move: number, valueOf: (output: Slot, row?: number) => number) => void,
): void {
  if (moves.length === 0) return;
  const free = [...new Set(moves.flatMap((move) => [...move.keys()].map((input) => input.slot)))];
  const runner = new Runner(outputs, free, lanesFor(workOf(outputs), Math.min(moves.length, 128)));
  const { lanes } = runner;
  for (let first = 0; first < moves.length; first += lanes) {
    const batch = moves.slice(first, first + lanes);
    runner.reset();
    batch.forEach((move, lane) => {
      for (const [{ slot }, distance] of move) {
        const values = runner.values(slot);
        for (let row = 0; row < slot.value.length; row++) values[row * lanes + lane] += distance(row);
      }
    });
    runner.run();
    batch.forEach((_, lane) =>
      read(first + lane, (output, row = 0) => runner.values(output)[row * lanes + lane]),
    );
  }
}

export const inputsOf = (model: Model, outputs: Slot[]): Input[] =>
  dependencies(outputs)
    .flatMap((slot) => model.inputs.get(slot) ?? [])
    .toSorted(byPlace);

/** The change in an output when an input goes up, and down, by its interval. */
export type Jitter = (output: Slot, input: Input) => [up: number, down: number];

/** Moffat's jitter for all the outputs at once, since they share most of their program. */
export function jitterOf(model: Model, outputs: Slot[]): Jitter {
  const inputs = inputsOf(model, outputs).filter((input) => input.role !== 'shared' && !input.slot.rows);
  const moved = inputs
    .map((input) => ({ input, interval: intervalOf(model, input) }))
    .filter(({ interval }) => interval > 0);
  const places = new Map(moved.map(({ input }, index) => [input, 2 * index]));
  const moves = moved.flatMap(({ input, interval }) =>
    [interval, -interval].map((distance): Move => new Map([[input, () => distance]])),
  );
  const changes = new Map(outputs.map((output) => [output, new Float64Array(moves.length)]));
  afterMoves(outputs, moves, (move, valueOf) => {
    for (const [output, list] of changes) list[move] = valueOf(output) - output.value[0];
  });
  return (output, input) => {
    const place = places.get(input);
    return place === undefined ? [0, 0] : [changes.get(output)![place], changes.get(output)![place + 1]];
  };
}

/** An input's worst-case limit in a row. */
function limitOf(model: Model, input: Input): (row: number) => number {
  const sources = counted(input.sources);
  return (row) =>
    sources.reduce(
      (sum, source) =>
        sum + worstCaseFactor(source, model.settings.odds) * (source.perRow?.[row] ?? source.standard),
      0,
    );
}

/** Every uncertain input moved at once, by unrelated fractions of its limit so that nothing cancels by symmetry. */
function scatteredMove(model: Model, inputs: Input[]): Move {
  return new Map(
    inputs
      .filter((input) => input.sources.length)
      .map((input, index) => {
        const limit = limitOf(model, input);
        return [input, (row: number) => limit(row) * (0.5 + (((index + row + 1) * 0.618034) % 0.5))];
      }),
  );
}

/** How far each row of an output moves when everything uncertain does. */
export function probe(model: Model, output: Slot): Float64Array {
  let changes: Float64Array = output.value;
  afterMoves([output], [scatteredMove(model, inputsOf(model, [output]))], (_, valueOf) => {
    changes = output.value.map((value, row) => valueOf(output, row) - value);
  });
  return changes;
}

/** How far the parameters of fits to stated errors move, with every row at the limit that raises the output. */
function fittedMoves({ combiner, effects }: Budget): Map<Input, number> {
  const [{ weights }] = combiner.sums('worst-case');
  return new Map(
    combiner.groups.flatMap((group) => {
      if (!group.rowLimits) return [];
      const move = worstMove(group.rowLimits, uncorrelated(group, effects.signed, weights));
      return group.members.flatMap((member, index) =>
        member.map((at): [Input, number] => {
          const { input, source } = combiner.terms[at];
          return [
            input,
            source.standard * group.factor[index].reduce((sum, entry, k) => sum + entry * move[k], 0),
          ];
        }),
      );
    }),
  );
}

/** Every input at the limit that lowers the output, and at the one that raises it. */
function extremeMoves(model: Model, output: Slot, budget: Budget, jitter: Jitter): Move[] {
  const fitted = fittedMoves(budget);
  const uncertain = [...budget.gradient].filter(([input]) => input.sources.length);
  return [-1, 1].map(
    (direction): Move =>
      new Map(
        uncertain.map(([input, slopes]) => {
          if (fitted.has(input)) return [input, () => direction * fitted.get(input)!];
          const limit = limitOf(model, input);
          // At a zero slope, the jitter shows whether a move helps at all.
          const [up, down] = jitter(output, input).map((change) => direction * change);
          const level = Math.max(up, down) > 0 ? (up >= down ? 1 : -1) : 0;
          return [input, (row: number) => limit(row) * (direction * Math.sign(slopes[row]) || level)];
        }),
      ),
  );
}

/** Each output's low and high extreme. Those that use no column run together, since a chain shares its program. */
export function extremesOf(model: Model, budgets: Map<Slot, Budget>, jitter: Jitter): Map<Slot, number[]> {
  const outputs = [...budgets.keys()];
  const usesRows = (output: Slot) => [...budgets.get(output)!.gradient.keys()].some(({ slot }) => slot.rows);
  const extremes = new Map(outputs.map((output) => [output, [NaN, NaN]]));
  for (const batch of [
    outputs.filter((each) => !usesRows(each)),
    ...outputs.filter(usesRows).map((each) => [each]),
  ]) {
    const moves = batch.flatMap((output) => extremeMoves(model, output, budgets.get(output)!, jitter));
    afterMoves(batch, moves, (move, valueOf) => {
      const output = batch[move >> 1];
      extremes.get(output)![move % 2] = valueOf(output);
    });
  }
  // Only a pole or a turn between the limits can put them out of order, and then neither is an extreme.
  for (const pair of extremes.values()) if (pair[0] > pair[1]) pair.fill(NaN);
  return extremes;
}

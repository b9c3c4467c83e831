/** Whether a result is as good as linear over the spread of its inputs. */
import type { Slot } from '../program/program.ts';
import type { Model } from '../program/quantities.ts';
import { lanesFor, Runner, workOf } from '../program/runner.ts';
import { inputsOf } from '../propagation/jitter.ts';
import { gradientOf } from '../propagation/terms.ts';
import { Random } from '../statistics/random.ts';
import { drawsFor } from './draws.ts';

/** Model and tangent see the same draws, so few are needed: for a linear result they agree in every one. */
const [FEWEST_TRIALS, MOST_TRIALS] = [200, 20_000];
const MOST_WORK = 2e7;

/**
 * Whether the model and its tangent, fed the same draws, give the same interval to within a tenth. The draws may
 * still be wider or narrower than the stated ±, as Student's t and limits are, but that is no fault of first order.
 */
export function followsTangent(model: Model, slot: Slot, tail: number): boolean {
  const gradient = [...gradientOf(model, slot)].filter(([{ sources }]) => sources.length);
  const inputs = inputsOf(model, [slot]).filter(({ sources }) => sources.length);
  const work = workOf([slot]);
  const trials = Math.max(FEWEST_TRIALS, Math.min(MOST_TRIALS, MOST_WORK / work));
  const runner = new Runner(
    [slot],
    inputs.map((input) => input.slot),
    lanesFor(work, FEWEST_TRIALS),
  );
  const draws = drawsFor(model, inputs, runner, new Random(model.settings.seed));
  const { lanes } = runner;
  const [real, linear] = [0, 0].map(() => new Float64Array(lanes * Math.ceil(trials / lanes)));
  for (let done = 0; done < real.length; done += lanes) {
    runner.reset();
    for (const draw of draws) draw();
    runner.run();
    runner.values(slot).forEach((value, lane) => (real[done + lane] = value - slot.value[0]));
    for (const [{ slot: input }, slopes] of gradient) {
      const drawn = runner.values(input);
      slopes.forEach((slope, row) => {
        if (slope === 0) return;
        for (let lane = 0; lane < lanes; lane++)
          linear[done + lane] += slope * (drawn[row * lanes + lane] - input.value[row] || 0);
      });
    }
  }
  const [[low, high], [from, to]] = [real, linear].map((all) => {
    const sorted = all.filter((_, at) => Number.isFinite(real[at])).toSorted();
    const beyond = Math.floor(tail * sorted.length);
    return [sorted[beyond], sorted[sorted.length - 1 - beyond]];
  });
  return Math.max(Math.abs(low - from), Math.abs(high - to)) <= (to - from) / 20;
}

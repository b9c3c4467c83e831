import { percentText } from '../notation/format.ts';
import type { Named } from '../notation/ids.ts';
import { note, warning, type Problem } from '../problems.ts';
import { counted, type Model } from '../program/quantities.ts';
import { lanesFor, Runner, workOf } from '../program/runner.ts';
import { fieldOf } from '../propagation/cautions.ts';
import { inputsOf } from '../propagation/jitter.ts';
import type { MonteCarlo } from '../report/report.ts';
import { Random } from '../statistics/random.ts';
import { Tally } from '../statistics/tally.ts';
import { drawsFor } from './draws.ts';
import { summarise, type Subject } from './summary.ts';

/** A block this long keeps every buffer of a small model in the processor's cache. */
const BLOCK = 1024;
/** Trials × numbers computed per trial. A long table gets fewer trials rather than minutes of work. */
const MOST_WORK = 2e9;

export interface Check {
  done: number;
  planned: number;
  results: (Named & { monteCarlo: MonteCarlo })[];
  problems: Problem[];
}

/** Monte Carlo (JCGM 101) that can be run a little at a time. How it is sliced never changes the numbers. */
export class Simulation {
  readonly planned: number;
  done = 0;
  private readonly runner: Runner;
  private readonly draws: (() => void)[];
  private readonly tallies: Tally[];

  constructor(
    private readonly model: Model,
    private readonly subjects: readonly Subject[],
    private readonly asked: number,
    mostWork = MOST_WORK * Math.max(1, asked / 1e6),
  ) {
    const outputs = subjects.map(({ result }) => result.slot);
    const inputs = inputsOf(model, outputs).filter((input) => input.sources.length);
    const work =
      workOf(outputs) +
      inputs.reduce((sum, { sources, slot }) => sum + sources.length * slot.value.length, 0);
    const affordable = Math.max(100, Number((mostWork / (work || 1)).toPrecision(1)));
    this.planned = subjects.length ? Math.min(asked, affordable) : 0;
    this.runner = new Runner(
      outputs,
      inputs.map((input) => input.slot),
      lanesFor(work, BLOCK),
    );
    this.draws = drawsFor(model, inputs, this.runner, new Random(model.settings.seed));
    this.tallies = subjects.map(() => new Tally());
  }

  /** Runs at most one block, stopping at `until` trials. */
  step(until = this.planned): void {
    const { runner } = this;
    const from = this.done % runner.lanes;
    const count = Math.min(runner.lanes - from, until - this.done);
    if (from === 0) {
      runner.reset();
      for (const draw of this.draws) draw();
      runner.run();
    }
    this.subjects.forEach(({ result }, index) =>
      this.tallies[index].add(runner.values(result.slot).subarray(from, from + count)),
    );
    this.done += count;
  }

  /** The findings so far. */
  check(): Check {
    const { model, done, planned } = this;
    const check: Check = { done, planned, results: [], problems: [] };
    this.subjects.forEach((subject, index) => {
      const { id, name, slot } = subject.result;
      const detail = { field: fieldOf(subject.result) };
      const tally = this.tallies[index];
      if (tally.undefinedCount) {
        const share = percentText(tally.undefinedCount / done, model.settings.decimal);
        const message = `In ${share} of the Monte Carlo trials ${name} has no value: a measurement’s spread reaches outside what the equation allows. The check describes the rest.`;
        check.problems.push(warning('undefined-draws', message, detail));
      }
      const draws = tally.distribution();
      if (!draws || !Number.isFinite(draws.sd * 1e3 + draws.mean)) return;
      const heavyTailed = inputsOf(model, [slot]).some((input) =>
        counted(input.sources).some(
          ({ shape, dof, standard }) => shape === 'normal' && dof <= 2 && standard > 0,
        ),
      );
      const monteCarlo = summarise(model, subject, draws, done, heavyTailed);
      check.results.push({ id, name, monteCarlo });
      if (!monteCarlo.settled) {
        check.problems.push(
          note(
            'unsettled',
            `The Monte Carlo mean and standard deviation of ${name} do not settle. Go by the median and the interval.`,
            detail,
          ),
        );
      }
    });
    if (planned < this.asked && planned > 0) {
      check.problems.push(
        note(
          'fewer-trials',
          `This worksheet is large, so Monte Carlo stops at ${planned.toLocaleString('en-US')} trials.`,
        ),
      );
    }
    return check;
  }
}

export const startSimulation = (...given: ConstructorParameters<typeof Simulation>): Simulation =>
  new Simulation(...given);

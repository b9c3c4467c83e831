import { dependencies, type Slot } from './program.ts';

/** Re-evaluates part of a program for new contents of its `free` slots, in several lanes at once. */
export class Runner {
  private readonly buffers = new Map<Slot, Float64Array>();
  private readonly steps: (() => void)[] = [];

  constructor(
    outputs: readonly Slot[],
    private readonly free: readonly Slot[],
    readonly lanes = 1,
  ) {
    const isFree = new Set(free);
    const moving = new Set(free);
    for (const slot of free) this.buffers.set(slot, new Float64Array(slot.value.length * lanes));
    this.reset();
    for (const slot of dependencies(outputs, (each) => isFree.has(each))) {
      if (isFree.has(slot) || !slot.args.some((arg) => moving.has(arg))) continue;
      const args = slot.args.map((arg) => this.values(arg));
      const out = new Float64Array(slot.value.length * lanes);
      this.buffers.set(slot, out);
      moving.add(slot);
      this.steps.push(() => slot.step!.forward(out, args, lanes));
    }
  }

  /** A slot's buffer. Write to those of free slots, then `run`. */
  readonly values = (slot: Slot): Float64Array => {
    if (!this.buffers.has(slot)) {
      const buffer =
        this.lanes === 1 ? slot.value : this.load(new Float64Array(slot.value.length * this.lanes), slot);
      this.buffers.set(slot, buffer);
    }
    return this.buffers.get(slot)!;
  };

  private load(buffer: Float64Array, { value }: Slot): Float64Array {
    if (this.lanes === 1) buffer.set(value);
    else value.forEach((each, row) => buffer.fill(each, row * this.lanes, (row + 1) * this.lanes));
    return buffer;
  }

  /** Puts every free slot back to its measured value. */
  reset(): void {
    for (const slot of this.free) this.load(this.values(slot), slot);
  }

  run(): void {
    for (const step of this.steps) step();
  }
}

/** The numbers computed in one lane of the program that leads to `outputs`. */
export const workOf = (outputs: readonly Slot[]): number =>
  dependencies(outputs).reduce((sum, slot) => sum + slot.value.length, 0);

/** As many lanes, up to `wanted`, as fit in about 4 MB. */
export const lanesFor = (work: number, wanted: number): number =>
  Math.max(1, Math.min(wanted, Math.floor(500_000 / work)));

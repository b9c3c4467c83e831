/** The slopes of one row at a time, held sparsely. */
import { tooMany } from '../worksheet/limits.ts';
import { cancellingSum, rowsWhere, type Slot } from './program.ts';
import { walkOf, type Sink } from './walk.ts';

/** Cells added up for running sums that are not simply a row's own, as in a double integral. */
const MOST_SUMMED = 3e8;

/** Slopes by the cells of one input. Most cells have none, so those that do are listed. */
export class CellSlopes {
  readonly cells: number[] = [];
  readonly slopes: Float64Array;
  /** Told of each change. */
  readonly watchers: ((cell: number, before: number, after: number) => void)[] = [];
  private readonly isListed: Uint8Array;

  constructor(rows: number) {
    [this.slopes, this.isListed] = [new Float64Array(rows), new Uint8Array(rows)];
  }

  readonly add: Sink = (cell, slope) => {
    if (!this.isListed[cell]) this.isListed[cell] = Number(this.cells.push(cell) > 0);
    const before = this.slopes[cell];
    this.slopes[cell] = cancellingSum(before, slope);
    for (const watch of this.watchers) watch(cell, before, this.slopes[cell]);
  };

  readonly at = (cell: number): number => this.slopes[cell];

  clear(): void {
    for (let cell; (cell = this.cells.pop()) !== undefined;) this.slopes[cell] = this.isListed[cell] = 0;
  }
}

/** Something that depends on many cells at once: an aggregate, or a running sum. */
export type Bulk = Pick<CellSlopes, 'cells' | 'at'> & Partial<Pick<CellSlopes, 'watchers'>>;

export function bulkOf(slopes: Float64Array): Bulk {
  const cells = rowsWhere(slopes.length, (cell) => slopes[cell] !== 0);
  if (cells.length > slopes.length / 8) return { cells, at: (cell) => slopes[cell] };
  const few = new Map(cells.map((cell) => [cell, slopes[cell]]));
  return { cells, at: (cell) => few.get(cell) ?? 0 };
}

/** What a row is made from: cells, single numbers, and at most one running sum that is kept whole. */
export class Makeup {
  readonly cells = new Map<Slot, CellSlopes>();
  readonly singles: Slot[] = [];
  readonly weights: number[] = [];
  running?: { sum: RunningSum; row: number; weight: number };
  readonly walk: Sink;
  /** How many of `singles` the present row has. */
  count = 0;
  private readonly places = new Map<Slot, number>();
  private readonly sums = new Map<Slot, RunningSum>();

  constructor(
    column: Slot,
    private readonly work: { summed: number },
    keepsWhole: boolean,
  ) {
    this.walk = walkOf(column, (slot) => {
      if (!slot.rows) return (_, slope) => this.addSingle(slot, slope);
      if (!slot.step) return this.cellsOf(slot).add;
      if (slot.step.kind !== 'running') return undefined;
      const sum = this.sums.get(slot) ?? this.sums.set(slot, new RunningSum(slot, work)).get(slot)!;
      return (row, weight) => {
        if (keepsWhole && !this.running) this.running = { sum, row, weight };
        else this.addWhole(sum.upTo(row), weight);
      };
    });
  }

  cellsOf(slot: Slot): CellSlopes {
    return this.cells.get(slot) ?? this.cells.set(slot, new CellSlopes(slot.rows)).get(slot)!;
  }

  addSingle(slot: Slot, slope: number): void {
    const place = this.places.get(slot) ?? Infinity;
    if (place < this.count && this.singles[place] === slot)
      this.weights[place] = cancellingSum(this.weights[place], slope);
    else {
      if (place !== this.count) this.places.set(slot, this.count);
      this.singles[this.count] = slot;
      this.weights[this.count++] = slope;
    }
  }

  addSingles({ singles, weights, count }: Makeup, weight: number): void {
    for (let at = 0; at < count; at++) this.addSingle(singles[at], weight * weights[at]);
  }

  private addWhole(other: Makeup, weight: number): void {
    this.addSingles(other, weight);
    for (const [slot, { cells, slopes }] of other.cells) {
      if ((this.work.summed += cells.length) > MOST_SUMMED)
        throw tooMany('rows × rows in a running sum of a running sum', MOST_SUMMED);
      const { add } = this.cellsOf(slot);
      for (const cell of cells) add(cell, weight * slopes[cell]);
    }
  }

  clear(): void {
    for (const each of this.cells.values()) each.clear();
    this.count = 0;
    this.running = undefined;
  }
}

/** Rows are asked for in order, so each costs only what it adds. */
export class RunningSum {
  readonly total: Makeup;
  private row = -1;

  constructor(
    readonly slot: Slot,
    work: { summed: number },
  ) {
    this.total = new Makeup(slot.args[0], work, false);
  }

  upTo(row: number): Makeup {
    const isAdded = (at: number) => !Number.isNaN(this.slot.value[at]);
    while (this.row < row) if (isAdded(++this.row)) this.total.walk(this.row, 1);
    for (; this.row > row; this.row--) if (isAdded(this.row)) this.total.walk(this.row, -1);
    return this.total;
  }
}

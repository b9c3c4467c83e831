const PILOT = 4096;
const BINS = 8192;

/** The number of values in a sorted list that are below x. */
function countBelow(sorted: Float64Array, x: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

export interface Distribution {
  /** Draws with a value. */
  count: number;
  mean: number;
  sd: number;
  /** The share of the variance that comes from the single wildest draw. */
  wildestShare: number;
  quantile(probability: number): number;
  /** The fraction of draws below x. */
  below(x: number): number;
}

/**
 * Collects millions of draws in constant memory and without a sort. The first few thousand fix a
 * fine histogram over the central 99 %; the draws outside it are kept, so the tails stay exact.
 */
export class Tally {
  undefinedCount = 0;
  private bins: Uint32Array | undefined;
  private outside: number[] = [];
  private start = 0;
  private width = 1;
  /** Moments of the binned draws, in bin widths from `start`. */
  private sum = 0;
  private sumOfSquares = 0;

  add(draws: Float64Array): void {
    let taken = 0;
    while (!this.bins && taken < draws.length) {
      this.keep(draws[taken++]);
      if (this.outside.length === PILOT) this.fixBins();
    }
    if (this.bins) this.bin(draws.subarray(taken), this.bins);
  }

  private keep(draw: number): void {
    if (Number.isFinite(draw)) this.outside.push(draw);
    else this.undefinedCount++;
  }

  private fixBins(): void {
    const pilot = Float64Array.from(this.outside).toSorted();
    const margin = PILOT >> 8;
    this.start = pilot[margin];
    this.width = (pilot[PILOT - margin] - this.start) / BINS || Math.abs(this.start) * 1e-20 || 1e-300;
    this.outside = [];
    this.bins = new Uint32Array(BINS);
    this.bin(pilot, this.bins);
  }

  private bin(draws: Float64Array, bins: Uint32Array): void {
    const { start } = this;
    const perWidth = 1 / this.width;
    let sum = 0;
    let sumOfSquares = 0;
    for (let i = 0; i < draws.length; i++) {
      const position = (draws[i] - start) * perWidth;
      if (position >= 0 && position < BINS) {
        bins[position | 0]++;
        sum += position;
        sumOfSquares += position * position;
      } else {
        this.keep(draws[i]);
      }
    }
    this.sum += sum;
    this.sumOfSquares += sumOfSquares;
  }

  /** Undefined until two draws have had a value. */
  distribution(): Distribution | undefined {
    const { start, width, bins = new Uint32Array(0) } = this;
    const outside = Float64Array.from(this.outside).toSorted();
    const cumulative = new Float64Array(bins.length + 1);
    for (let bin = 0; bin < bins.length; bin++) cumulative[bin + 1] = cumulative[bin] + bins[bin];
    const binned = cumulative[bins.length];
    const count = binned + outside.length;
    if (count < 2) return undefined;
    const lowTail = binned ? countBelow(outside, start) : outside.length;

    const centre = binned ? start + (width * this.sum) / binned : outside[count >> 1];
    const mean = centre + outside.reduce((sum, draw) => sum + (draw - centre), 0) / count;
    const wildest = outside.length ? Math.max(mean - outside[0], outside.at(-1)! - mean) : 0;
    const scale = Math.max(wildest, binned && width * BINS) || 1;
    const withinBins =
      binned && Math.max(0, this.sumOfSquares - this.sum ** 2 / binned) * (width / scale) ** 2;
    const squares = outside.reduce(
      (sum, draw) => sum + ((draw - mean) / scale) ** 2,
      withinBins + binned * ((centre - mean) / scale) ** 2,
    );

    return {
      count,
      mean,
      sd: scale * Math.sqrt(squares / (count - 1)),
      wildestShare: squares && (wildest / scale) ** 2 / squares,
      quantile(probability) {
        const rank = Math.min(count - 0.5, Math.max(0.5, probability * count));
        if (rank < lowTail) return outside[Math.floor(rank)];
        if (rank >= lowTail + binned) return outside[Math.floor(rank) - binned];
        const bin = Math.max(0, countBelow(cumulative, rank - lowTail + 0.25) - 1);
        return start + width * (bin + (rank - lowTail - cumulative[bin]) / (bins[bin] || 1));
      },
      below(x) {
        const position = Math.min(bins.length, Math.max(0, (x - start) / width));
        const bin = Math.floor(position);
        return (countBelow(outside, x) + cumulative[bin] + (position - bin) * (bins[bin] ?? 0)) / count;
      },
    };
  }
}

const LAYERS = 256;
const TAIL_START = 3.654152885361009;
const LAYER_AREA = 0.004928673233974655;
const HALF_RANGE = 2 ** 23;

const bell = (x: number) => Math.exp(-0.5 * x * x);

// The ziggurat of Marsaglia and Tsang (2000): layers of equal area under the normal curve.
const EDGES = new Float64Array(LAYERS + 1);
EDGES.set([LAYER_AREA / bell(TAIL_START), TAIL_START]);
for (let layer = 2; layer < LAYERS; layer++) {
  EDGES[layer] = Math.sqrt(-2 * Math.log(LAYER_AREA / EDGES[layer - 1] + bell(EDGES[layer - 1])));
}
const HEIGHTS = EDGES.map(bell);
const STEPS = EDGES.map((edge) => edge / HALF_RANGE);

/** A seeded stream of random numbers, from Doty-Humphrey's sfc32 generator. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    const [low, high] = new Int32Array(Float64Array.of(seed).buffer);
    this.state.set([0, low, high, 1]);
    for (let round = 0; round < 20; round++) this.bits();
  }

  private bits(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const bits = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + bits;
    return bits;
  }

  /** On the open interval (0, 1). */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) / 2 ** 32;
  }

  normal(): number {
    const bits = this.bits();
    const layer = bits & 255;
    const x = ((bits >> 8) + 0.5) * STEPS[layer];
    return Math.abs(x) < EDGES[layer + 1] ? x : this.normalAtEdge(x, layer);
  }

  /** The one draw in 70 that lands in a layer's wedge or in the tail. */
  private normalAtEdge(x: number, layer: number): number {
    if (layer > 0) {
      const height = HEIGHTS[layer] + this.uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
      return height < bell(x) ? x : this.normal();
    }
    for (;;) {
      const beyond = -Math.log(this.uniform()) / TAIL_START;
      if (-2 * Math.log(this.uniform()) > beyond * beyond) return Math.sign(x) * (TAIL_START + beyond);
    }
  }

  /** `normal()` with the generator held in registers: this loop is most of a Monte Carlo run. */
  addNormal(into: Float64Array, scale: number): void {
    const { state } = this;
    const edges = EDGES;
    const steps = STEPS;
    for (let i = 0; i < into.length; i++) {
      let a = state[0];
      let b = state[1];
      let c = state[2];
      let counter = state[3];
      let x = 0;
      let layer = 0;
      for (; i < into.length; i++) {
        const bits = (((a + b) | 0) + counter) | 0;
        counter = (counter + 1) | 0;
        a = b ^ (b >>> 9);
        b = (c + (c << 3)) | 0;
        c = (((c << 21) | (c >>> 11)) + bits) | 0;
        layer = bits & 255;
        x = ((bits >> 8) + 0.5) * steps[layer];
        if (Math.abs(x) >= edges[layer + 1]) break;
        into[i] += scale * x;
      }
      state[0] = a;
      state[1] = b;
      state[2] = c;
      state[3] = counter;
      if (i < into.length) into[i] += scale * this.normalAtEdge(x, layer);
    }
  }

  /** By Marsaglia and Tsang's method for the gamma distribution. */
  chiSquared(dof: number): number {
    if (dof < 2) return this.chiSquared(dof + 2) * this.uniform() ** (2 / dof);
    const d = dof / 2 - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const x = this.normal();
      const root = 1 + c * x;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < 0.5 * x * x + d * (1 - v + Math.log(v)))
        return 2 * d * v;
    }
  }
}

/** A node's fields, side by side so that a visit touches one cache line. */
const LENGTH = 0;
const SLACK = 1;
/** Lazy updates for the children: set their slack to 0 if `EMPTIED` is 1, and then grow them `GROWTH` times. */
const EMPTIED = 2;
const GROWTH = 3;
const FIELDS = 4;
const ROOT = 1;

/**
 * A segment tree over the gaps between points, for a function that rises with slope at most 1. A gap's
 * slack is how much less than its length the function rises across it. Gap i ends at point i + 1, so
 * the gaps `from` up to `to` join the points `from` and `to`. Node n has the children 2n and 2n + 1.
 */
export class SlackTree {
  readonly #leaves: number;
  readonly #nodes: Float64Array;
  /** What the current `drain` has still to take. */
  #toDrain = 0;

  /** No gap has slack at first. */
  constructor(points: readonly number[]) {
    this.#leaves = 2 ** Math.ceil(Math.log2(points.length));
    const nodes = new Float64Array(2 * this.#leaves * FIELDS);
    for (let gap = 0; gap + 1 < points.length; gap++) {
      nodes[(this.#leaves + gap) * FIELDS + LENGTH] = points[gap + 1] - points[gap];
    }
    for (let node = this.#leaves - 1; node >= ROOT; node--) {
      nodes[node * FIELDS + LENGTH] = nodes[2 * node * FIELDS + LENGTH] + nodes[(2 * node + 1) * FIELDS + LENGTH];
    }
    this.#nodes = nodes;
  }

  /** The slack of all the gaps before a point. */
  before(point: number): number {
    let total = 0;
    let node = ROOT;
    for (let half = this.#leaves >> 1; half > 0; half >>= 1) {
      this.#pushDown(node);
      node *= 2;
      if ((point & half) !== 0) total += this.#nodes[node++ * FIELDS + SLACK];
    }
    return total;
  }

  /** Lowers the slope by 1 before a point: each of those gaps gains its length in slack. */
  growBefore(point: number): void {
    let node = ROOT;
    for (let half = this.#leaves >> 1; half > 0; half >>= 1) {
      this.#pushDown(node);
      node *= 2;
      if ((point & half) !== 0) this.#grow(node++, 1);
    }
    for (node >>= 1; node >= ROOT; node >>= 1) this.#pullUp(node);
  }

  growAll(): void {
    this.#grow(ROOT, 1);
  }

  /** Takes `amount` of slack from the gaps after a point, nearest first. Returns the point at which it stopped. */
  drain(from: number, amount: number): number {
    this.#toDrain = amount;
    return amount > 0 ? this.#drain(ROOT, 0, this.#leaves, from) : from;
  }

  /** The node covers the gaps `low` up to `high`. */
  #drain(node: number, low: number, high: number, from: number): number {
    const nodes = this.#nodes;
    if (high <= from) return high;
    const slack = nodes[node * FIELDS + SLACK];
    if (from <= low && slack < this.#toDrain) {
      this.#toDrain -= slack;
      this.#empty(node);
      return high;
    }
    if (node >= this.#leaves) {
      nodes[node * FIELDS + SLACK] = slack - this.#toDrain;
      this.#toDrain = 0;
      return high;
    }
    this.#pushDown(node);
    const middle = (low + high) >> 1;
    let reached = this.#drain(2 * node, low, middle, from);
    if (this.#toDrain > 0) reached = this.#drain(2 * node + 1, middle, high, from);
    this.#pullUp(node);
    return reached;
  }

  #empty(node: number): void {
    this.#nodes[node * FIELDS + SLACK] = 0;
    this.#nodes[node * FIELDS + EMPTIED] = 1;
    this.#nodes[node * FIELDS + GROWTH] = 0;
  }

  #grow(node: number, times: number): void {
    this.#nodes[node * FIELDS + SLACK] += times * this.#nodes[node * FIELDS + LENGTH];
    this.#nodes[node * FIELDS + GROWTH] += times;
  }

  #pushDown(node: number): void {
    const nodes = this.#nodes;
    if (nodes[node * FIELDS + EMPTIED] === 1) {
      this.#empty(2 * node);
      this.#empty(2 * node + 1);
      nodes[node * FIELDS + EMPTIED] = 0;
    }
    const growth = nodes[node * FIELDS + GROWTH];
    if (growth > 0) {
      this.#grow(2 * node, growth);
      this.#grow(2 * node + 1, growth);
      nodes[node * FIELDS + GROWTH] = 0;
    }
  }

  #pullUp(node: number): void {
    const nodes = this.#nodes;
    nodes[node * FIELDS + SLACK] = nodes[2 * node * FIELDS + SLACK] + nodes[(2 * node + 1) * FIELDS + SLACK];
  }
}

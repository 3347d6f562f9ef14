import type { Budget } from '../../../kernel/budget.js';
import type { AnnotatedSequence } from '../next-uses.js';

/** Room is priced at no more times than this, evenly spaced. */
const MOST_PRICED_TIMES = 2 ** 20;
/** For the exact bound, prices are rounded to whole numbers of 2^-64. */
const PRECISION = 64n;

/**
 * A Lagrangian relaxation of serving in order. Keeping a page until its next request saves its cost. In place of the
 * capacity there is a price for room at each time, and a page is kept if its rent (its size times the prices
 * until then) is less than what it saves. Any prices give a true lower bound, so floating point may choose them.
 */
export class LagrangianRelaxation {
  readonly #stride: number;
  /** By priced time: the capacity less the size of the page that is requested then. */
  readonly #room: Float64Array;
  readonly #prices: Float64Array;
  /** By priced time: the sum of the prices before it. */
  readonly #sums: Float64Array;

  constructor(
    private readonly annotated: AnnotatedSequence,
    private readonly capacity: number,
    private readonly budget: Budget,
  ) {
    const { sequence, sizes } = annotated;
    this.#stride = Math.ceil(sequence.length / MOST_PRICED_TIMES);
    this.#room = Float64Array.from({ length: Math.ceil(sequence.length / this.#stride) }, (_, index) => {
      const size = sizes[sequence[index * this.#stride]];
      return size > capacity ? capacity : capacity - size;
    });
    this.#prices = new Float64Array(this.#room.length);
    this.#sums = new Float64Array(this.#room.length + 1);
  }

  /**
   * Subgradient steps of falling size: prices rise where the kept pages overflow the cache, and fall elsewhere.
   * `worth` is a first guess at the rent of the whole cache over the whole sequence.
   */
  tune(rounds: number, worth: number): void {
    this.#prices.fill(worth / this.capacity / this.#prices.length);
    for (let round = 0; round < rounds; round++) {
      this.#sumPrices();
      const changes = this.#changesInDemand();
      const step = 1.5 * 0.04 ** (round / rounds);
      let demand = 0;
      for (let index = 0; index < this.#prices.length; index++) {
        demand += changes[index];
        const excess = (demand - this.#room[index]) / this.capacity;
        this.#prices[index] *= Math.exp(step * Math.min(1, excess));
      }
    }
    this.#sumPrices();
  }

  /** What it would cost in rent to keep the page that is requested at this time until it is next requested. */
  rent(time: number): number {
    const { sequence, nextUse, sizes } = this.annotated;
    return sizes[sequence[time]] * (this.#sums[this.#indexFrom(nextUse[time])] - this.#sums[this.#indexFrom(time + 1)]);
  }

  /** The least that any schedule costs, in exact arithmetic. */
  lowerBound(): number {
    const { sequence, nextUse, sizes, costs } = this.annotated;
    const sums = [0n];
    let bound = 0n;
    this.#prices.forEach((price, index) => {
      const rounded = BigInt(Math.round(price * 2 ** Number(PRECISION)));
      sums.push(sums[index] + rounded);
      bound -= rounded * BigInt(this.#room[index]);
    });
    // Each request stands for one load: of its page's next request, or if there is none, of the first.
    for (let time = 0; time < sequence.length; time++) {
      this.budget.tick();
      const page = sequence[time];
      const cost = BigInt(costs[page]) << PRECISION;
      const price = this.#canKeep(time) && sums[this.#indexFrom(nextUse[time])] - sums[this.#indexFrom(time + 1)];
      const rent = price === false ? cost : price * BigInt(sizes[page]);
      bound += rent < cost ? rent : cost;
    }
    return bound <= 0n ? 0 : Number(((bound - 1n) >> PRECISION) + 1n);
  }

  /** By priced time: how the total size of the pages that are worth their rent changes there. */
  #changesInDemand(): Float64Array {
    const { sequence, nextUse, sizes, costs } = this.annotated;
    const changes = new Float64Array(this.#sums.length);
    for (let time = 0; time < sequence.length; time++) {
      this.budget.tick();
      const page = sequence[time];
      if (!this.#canKeep(time) || this.rent(time) >= costs[page]) continue;
      changes[this.#indexFrom(time + 1)] += sizes[page];
      changes[this.#indexFrom(nextUse[time])] -= sizes[page];
    }
    return changes;
  }

  #canKeep(time: number): boolean {
    const { sequence, nextUse, sizes } = this.annotated;
    return nextUse[time] < sequence.length && sizes[sequence[time]] <= this.capacity;
  }

  /** The first priced time at or after this one. */
  #indexFrom(time: number): number {
    return Math.ceil(time / this.#stride);
  }

  #sumPrices(): void {
    for (let index = 0; index < this.#prices.length; index++)
      this.#sums[index + 1] = this.#sums[index] + this.#prices[index];
  }
}

import type { Budget } from '../../kernel/budget.js';
import { withRoom } from '../../tables/columns.js';
import { PairTable } from '../../tables/pair-table.js';

const LONGEST_SCAN = 32;

/**
 * A `PairTable` for pairs that mostly come in runs with one first number. It tries the pair after
 * the latest, then that number's earliest run, before it hashes. That saves a cache miss in a large table.
 */
export class ClusteredPairs extends PairTable {
  /** By first number: one more than its earliest pair, or 0. */
  #runs = new Int32Array(0);
  #latest = -1;
  readonly #budget: Budget;

  constructor(budget: Budget) {
    super(budget);
    this.#budget = budget;
  }

  override intern(first: number, second: number): number {
    const next = this.#latest + 1;
    const isNext = next < this.size && this.first(next) === first && this.second(next) === second;
    this.#latest = isNext ? next : this.#search(first, second);
    return this.#latest;
  }

  #search(first: number, second: number): number {
    if (first >= this.#runs.length) this.#runs = withRoom(this.#runs, first + 1, this.#budget);
    if (this.#runs[first] === 0) this.#runs[first] = this.size + 1;
    const start = this.#runs[first] - 1;
    const end = Math.min(this.size, start + LONGEST_SCAN);
    for (let pair = start; pair < end && this.first(pair) === first; pair++) {
      if (this.second(pair) === second) return pair;
    }
    return super.intern(first, second);
  }
}

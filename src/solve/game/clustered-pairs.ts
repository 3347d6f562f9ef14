import type { Budget } from '../../core/budget.js';
import { withRoom } from '../graph/columns.js';
import { PairTable } from '../graph/pair-table.js';

const LONGEST_SCAN = 32;

/**
 * A `PairTable` for pairs that mostly come in runs with one first number. It looks through that
 * number's earliest run before it hashes, which in a large table saves a cache miss for each pair.
 */
export class ClusteredPairs extends PairTable {
  /** By first number: one more than its earliest pair, or 0. */
  #runs = new Int32Array(0);
  readonly #budget: Budget;

  constructor(budget: Budget) {
    super(budget);
    this.#budget = budget;
  }

  override intern(first: number, second: number): number {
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

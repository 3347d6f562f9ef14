import type { Budget } from '../../kernel/budget.js';
import { withRoom } from '../../tables/columns.js';
import { PairTable } from '../../tables/pair-table.js';

export const UNKNOWN = -1;

/** Pairs below these lie in a rectangle, which is faster than hashing. */
const ROWS = 128;
const COLUMNS = 2048;

/** Whole numbers from 0 below 2^31, by pairs of such numbers. */
export class PairMemo {
  /** Holds one more than the value, so that 0 is unknown and untouched memory costs nothing. */
  readonly #rectangle = new Int32Array(ROWS * COLUMNS);
  readonly #pairs: PairTable;
  #values = new Int32Array(0);

  constructor(private readonly budget: Budget) {
    this.#pairs = new PairTable(budget);
  }

  get(first: number, second: number): number {
    if (first < ROWS && second < COLUMNS) return this.#rectangle[second * ROWS + first] - 1;
    const pair = this.#pairs.find(first, second);
    return pair < 0 ? UNKNOWN : this.#values[pair];
  }

  /** Returns the value. */
  set(first: number, second: number, value: number): number {
    if (first < ROWS && second < COLUMNS) this.#rectangle[second * ROWS + first] = value + 1;
    else {
      const pair = this.#pairs.intern(first, second);
      this.#values = withRoom(this.#values, pair + 1, this.budget);
      this.#values[pair] = value;
    }
    return value;
  }
}

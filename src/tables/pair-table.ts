import { withRoom } from './columns.js';
import { HashTable, hashPair, NO_ENTRY } from './hash-table.js';

/** Numbers pairs of 32-bit integers. Pair n is at 2n and 2n + 1 of `#pairs`. */
export class PairTable extends HashTable {
  #pairs = new Int32Array(0);

  first(pair: number): number {
    return this.#pairs[2 * pair];
  }

  second(pair: number): number {
    return this.#pairs[2 * pair + 1];
  }

  /** The pair's number, or `NO_ENTRY`. */
  find(first: number, second: number): number {
    return this.entryAt(this.#slotOf(first, second));
  }

  /** The pair's number, which is the old `size` if it is new. */
  intern(first: number, second: number): number {
    const slot = this.#slotOf(first, second);
    if (this.entryAt(slot) !== NO_ENTRY) return this.entryAt(slot);
    this.#pairs = withRoom(this.#pairs, 2 * this.size + 2, this.budget);
    this.#pairs[2 * this.size] = first;
    this.#pairs[2 * this.size + 1] = second;
    return this.add(slot);
  }

  protected hashOf(pair: number): number {
    return hashPair(this.first(pair), this.second(pair));
  }

  #matches(pair: number, first: number, second: number): boolean {
    return this.first(pair) === first && this.second(pair) === second;
  }

  #slotOf(first: number, second: number): number {
    for (let slot = this.slotFor(hashPair(first, second)); ; slot = this.nextSlot(slot)) {
      const pair = this.entryAt(slot);
      if (pair === NO_ENTRY || this.#matches(pair, first, second)) return slot;
    }
  }
}

import { withRoom } from './columns.js';
import { HashTable, hashPair, NO_ENTRY } from './hash-table.js';

const LONGEST_SCAN = 32;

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

  protected matches(pair: number, first: number, second: number): boolean {
    return this.first(pair) === first && this.second(pair) === second;
  }

  #slotOf(first: number, second: number): number {
    for (let slot = this.slotFor(hashPair(first, second)); ; slot = this.nextSlot(slot)) {
      const pair = this.entryAt(slot);
      if (pair === NO_ENTRY || this.matches(pair, first, second)) return slot;
    }
  }
}

/**
 * A `PairTable` for pairs that mostly come in runs with one first number. It tries the pair after
 * the latest, then that number's earliest run, before it hashes. That saves a cache miss in a large table.
 */
export class ClusteredPairs extends PairTable {
  /** By first number: one more than its earliest pair, or 0. */
  #runs = new Int32Array(0);
  #latest = -1;

  override intern(first: number, second: number): number {
    const next = this.#latest + 1;
    const isNext = next < this.size && this.matches(next, first, second);
    this.#latest = isNext ? next : this.#search(first, second);
    return this.#latest;
  }

  #search(first: number, second: number): number {
    if (first >= this.#runs.length) this.#runs = withRoom(this.#runs, first + 1, this.budget);
    if (this.#runs[first] === 0) this.#runs[first] = this.size + 1;
    const start = this.#runs[first] - 1;
    const end = Math.min(this.size, start + LONGEST_SCAN);
    for (let pair = start; pair < end && this.first(pair) === first; pair++) {
      if (this.second(pair) === second) return pair;
    }
    return super.intern(first, second);
  }
}

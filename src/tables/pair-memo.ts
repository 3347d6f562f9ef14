import type { Budget } from '../kernel/budget.js';
import { allocate } from './columns.js';
import { hashPair } from './hash-table.js';

const FIRST_SLOTS = 256;
const WIDTH = 3;
/** Stands for `Infinity`. Values from here on are not kept. */
const ENDLESS = 2 ** 31 - 2;
/** It doubles once it has missed this often for each slot. */
const MISSES_PER_SLOT = 2;
const DENSE_ROWS = 128;
const DENSE_COLUMNS = 2048;

/**
 * Caches a function of two whole numbers whose values are whole or `Infinity`. A pair has one slot, and evicts any
 * other pair from it. A slot holds the first number plus 1, the second, and the value.
 */
export class PairMemo {
  #slots: Int32Array;
  #mask = FIRST_SLOTS - 1;
  #misses = 0;
  /** The values of small pairs plus 1, so that 0 is unknown and untouched memory costs nothing. */
  readonly #dense?: Int32Array;

  /** `mostSlots` is a power of two. With `isDense`, small pairs skip the hashing, for a megabyte more. */
  constructor(
    private readonly budget: Budget,
    private readonly compute: (first: number, second: number) => number,
    private readonly mostSlots: number,
    isDense = false,
  ) {
    this.#slots = allocate(Int32Array, WIDTH * FIRST_SLOTS, budget);
    if (isDense) this.#dense = new Int32Array(DENSE_ROWS * DENSE_COLUMNS);
  }

  get(first: number, second: number): number {
    const dense = this.#dense;
    if (dense === undefined || first >= DENSE_ROWS || second >= DENSE_COLUMNS) return this.#hashed(first, second);
    const at = second * DENSE_ROWS + first;
    if (dense[at] !== 0) return decoded(dense[at] - 1);
    const value = this.compute(first, second);
    if (isKept(value)) dense[at] = Math.min(value, ENDLESS) + 1;
    return value;
  }

  #hashed(first: number, second: number): number {
    const slots = this.#slots;
    const at = this.#placeOf(first, second);
    return slots[at] === first + 1 && slots[at + 1] === second ? decoded(slots[at + 2]) : this.#miss(first, second);
  }

  #placeOf(first: number, second: number): number {
    return WIDTH * (hashPair(first, second) & this.#mask);
  }

  #miss(first: number, second: number): number {
    const size = this.#mask + 1;
    if (++this.#misses > MISSES_PER_SLOT * size && size < this.mostSlots) this.#double();
    const value = this.compute(first, second);
    if (isKept(value)) this.#keep(first, second, Math.min(value, ENDLESS));
    return value;
  }

  #keep(first: number, second: number, value: number): void {
    const at = this.#placeOf(first, second);
    this.#slots[at] = first + 1;
    this.#slots[at + 1] = second;
    this.#slots[at + 2] = value;
  }

  #double(): void {
    const old = this.#slots;
    this.#slots = allocate(Int32Array, 2 * old.length, this.budget, old);
    this.#mask = 2 * this.#mask + 1;
    for (let at = 0; at < old.length; at += WIDTH) {
      if (old[at] !== 0) this.#keep(old[at] - 1, old[at + 1], old[at + 2]);
    }
  }
}

function isKept(value: number): boolean {
  return Math.abs(value) < ENDLESS || value === Infinity;
}

function decoded(kept: number): number {
  return kept === ENDLESS ? Infinity : kept;
}

import type { Budget } from '../kernel/budget.js';
import { allocate, bytesOf, withRoom } from './columns.js';
import { freeSlot, mixHash } from './pair-table.js';

const FULLEST = 0.6;

/**
 * Numbers lists of 32-bit integers from 0, in the order in which they are first met. List n lies in
 * `#items` from `#offsets[n]` below `#offsets[n + 1]`. `#slots` is an open-addressing index that holds n + 1.
 */
export class StateTable {
  size = 0;
  #items = new Int32Array(0);
  #offsets = new Int32Array(1);
  #hashes = new Int32Array(0);
  #slots = new Int32Array(16);

  constructor(private readonly budget: Budget) {}

  get bytes(): number {
    return bytesOf(this.#items, this.#offsets, this.#hashes, this.#slots);
  }

  /** A view, for reading only. */
  get(state: number): Int32Array {
    return this.#items.subarray(this.#offsets[state], this.#offsets[state + 1]);
  }

  /** The number of the list made of the first `length` items, which is the old `size` if it is new. */
  intern(items: ArrayLike<number>, length = items.length): number {
    let hash = length;
    for (let index = 0; index < length; index++) hash = mixHash(hash, items[index]);
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const state = slots[slot] - 1;
      if (this.#hashes[state] === hash && this.#equals(state, items, length)) return state;
    }
    this.#append(items, length, hash);
    slots[slot] = this.size;
    if (this.size > slots.length * FULLEST) this.#spread();
    return this.size - 1;
  }

  #equals(state: number, items: ArrayLike<number>, length: number): boolean {
    const offset = this.#offsets[state];
    if (this.#offsets[state + 1] - offset !== length) return false;
    for (let index = 0; index < length; index++) {
      if (this.#items[offset + index] !== items[index]) return false;
    }
    return true;
  }

  #append(items: ArrayLike<number>, length: number, hash: number): void {
    const offset = this.#offsets[this.size];
    this.#items = withRoom(this.#items, offset + length, this.budget);
    this.#offsets = withRoom(this.#offsets, this.size + 2, this.budget);
    this.#hashes = withRoom(this.#hashes, this.size + 1, this.budget);
    for (let index = 0; index < length; index++) this.#items[offset + index] = items[index];
    this.#hashes[this.size] = hash;
    this.#offsets[++this.size] = offset + length;
  }

  #spread(): void {
    const slots = allocate(Int32Array, 2 * this.#slots.length, this.budget);
    for (let state = 0; state < this.size; state++) slots[freeSlot(slots, this.#hashes[state])] = state + 1;
    this.#slots = slots;
  }
}

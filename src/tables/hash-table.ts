import type { Budget } from '../kernel/budget.js';
import { allocate } from './columns.js';

export const NO_ENTRY = -1;

const FULLEST = 0.6;

/**
 * Numbers entries from 0, in the order in which they are first met, by open addressing with linear probing.
 * A subclass stores the entries. To look one up, it starts at `slotFor` the hash, and goes on to each `nextSlot`
 * until it meets that entry or `NO_ENTRY`.
 */
export abstract class HashTable {
  size = 0;
  /** Each holds an entry plus 1, or 0 where free. Their number is a power of two. */
  #slots: Int32Array;

  constructor(protected readonly budget: Budget) {
    this.#slots = allocate(Int32Array, 16, budget);
  }

  protected abstract hashOf(entry: number): number;

  protected slotFor(hash: number): number {
    return hash & (this.#slots.length - 1);
  }

  protected nextSlot(slot: number): number {
    return this.slotFor(slot + 1);
  }

  protected entryAt(slot: number): number {
    return this.#slots[slot] - 1;
  }

  /** Puts the next entry, which is already stored, in the free slot at which its lookup ended. */
  protected add(slot: number): number {
    this.#slots[slot] = ++this.size;
    if (this.size > this.#slots.length * FULLEST) this.#double();
    return this.size - 1;
  }

  #double(): void {
    this.#slots = allocate(Int32Array, 2 * this.#slots.length, this.budget, this.#slots);
    for (let entry = 0; entry < this.size; entry++) {
      let slot = this.slotFor(this.hashOf(entry));
      while (this.entryAt(slot) !== NO_ENTRY) slot = this.nextSlot(slot);
      this.#slots[slot] = entry + 1;
    }
  }
}

export function mixHash(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1) + 0x7f4a7c15;
  return product ^ (product >>> 15);
}

export function hashPair(first: number, second: number): number {
  return mixHash(mixHash(0, first), second);
}

import type { Budget } from '../kernel/budget.js';
import { allocate, bytesOf, withRoom } from './columns.js';

const FULLEST = 0.6;

/**
 * Numbers pairs of 32-bit integers from 0, in the order in which they are first met. Pair n is at
 * 2n and 2n + 1 of `#pairs`. `#slots` is an open-addressing index that holds n + 1, or 0 where free.
 */
export class PairTable {
  size = 0;
  #pairs = new Int32Array(0);
  #slots = new Int32Array(16);

  constructor(private readonly budget: Budget) {}

  get bytes(): number {
    return bytesOf(this.#pairs, this.#slots);
  }

  first(pair: number): number {
    return this.#pairs[2 * pair];
  }

  second(pair: number): number {
    return this.#pairs[2 * pair + 1];
  }

  /** The pair's number, or -1 if it has none. */
  find(first: number, second: number): number {
    return this.#slots[this.#slotOf(first, second)] - 1;
  }

  /** The pair's number, which is the old `size` if it is new. */
  intern(first: number, second: number): number {
    const slot = this.#slotOf(first, second);
    if (this.#slots[slot] !== 0) return this.#slots[slot] - 1;
    const pair = this.size;
    this.#pairs = withRoom(this.#pairs, 2 * pair + 2, this.budget);
    this.#pairs[2 * pair] = first;
    this.#pairs[2 * pair + 1] = second;
    this.#slots[slot] = ++this.size;
    if (this.size > this.#slots.length * FULLEST) this.#spread();
    return pair;
  }

  #slotOf(first: number, second: number): number {
    const slots = this.#slots;
    const pairs = this.#pairs;
    const mask = slots.length - 1;
    let slot = mixHash(mixHash(0, first), second) & mask;
    for (let held = slots[slot]; held !== 0; held = slots[slot]) {
      if (pairs[2 * held - 2] === first && pairs[2 * held - 1] === second) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  #spread(): void {
    const slots = allocate(Int32Array, 2 * this.#slots.length, this.budget);
    for (let pair = 0; pair < this.size; pair++) {
      slots[freeSlot(slots, mixHash(mixHash(0, this.first(pair)), this.second(pair)))] = pair + 1;
    }
    this.#slots = slots;
  }
}

export function mixHash(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1) + 0x7f4a7c15;
  return product ^ (product >>> 15);
}

export function freeSlot(slots: Int32Array, hash: number): number {
  const mask = slots.length - 1;
  let slot = hash & mask;
  while (slots[slot] !== 0) slot = (slot + 1) & mask;
  return slot;
}

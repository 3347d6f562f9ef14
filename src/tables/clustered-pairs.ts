import type { Budget } from '../kernel/budget.js';
import { withRoom } from './columns.js';
import { NO_ENTRY } from './hash-table.js';

const [OFFSET, MASK, COUNT, HEAD_FIELDS] = [0, 1, 2, 3];
const FEWEST_SLOTS = 4;
const FULLEST = 0.75;

/**
 * Numbers pairs of 32-bit integers that mostly come in runs with one first number, which counts from 0. Each first number
 * has a small hash table of its own, so a run stays within a few cache lines however many pairs there are.
 */
export class ClusteredPairs {
  size = 0;
  /** Pair n is at 2n and 2n + 1. */
  #pairs = new Int32Array(0);
  /** By first number: where its slots begin, their number less 1, and how many are taken. */
  #heads = new Int32Array(0);
  /** Each holds a pair plus 1, or 0 where free. Slot 0 stays free, and serves the first numbers that have no pair. */
  #slots = new Int32Array(1);
  #slotsUsed = 1;

  constructor(private readonly budget: Budget) {}

  /** First and second number, in turn. A view, for reading only. */
  get items(): Int32Array {
    return this.#pairs.subarray(0, 2 * this.size);
  }

  first(pair: number): number {
    return this.#pairs[2 * pair];
  }

  second(pair: number): number {
    return this.#pairs[2 * pair + 1];
  }

  /** The pair's number, or `NO_ENTRY`. */
  find(first: number, second: number): number {
    return HEAD_FIELDS * first + COUNT < this.#heads.length ? this.#slots[this.#slotOf(first, second)] - 1 : NO_ENTRY;
  }

  /** The pair's number, which is the old `size` if it is new. */
  intern(first: number, second: number): number {
    const pair = this.find(first, second);
    return pair === NO_ENTRY ? this.#add(first, second) : pair;
  }

  /** Where the pair is, or the free slot at which the search for it ends. */
  #slotOf(first: number, second: number): number {
    const offset = this.#heads[HEAD_FIELDS * first + OFFSET];
    const mask = this.#heads[HEAD_FIELDS * first + MASK];
    // Second numbers below 32 keep their own slots, and larger ones are spread.
    for (let at = (second + (Math.imul(second >> 5, 0x9e3779b1) >>> 8)) & mask; ; at = (at + 1) & mask) {
      const pair = this.#slots[offset + at] - 1;
      if (pair === NO_ENTRY || this.second(pair) === second) return offset + at;
    }
  }

  #add(first: number, second: number): number {
    const head = HEAD_FIELDS * first;
    this.#heads = withRoom(this.#heads, head + HEAD_FIELDS, this.budget);
    this.#pairs = withRoom(this.#pairs, 2 * this.size + 2, this.budget);
    if (this.#heads[head + COUNT] + 1 > FULLEST * (this.#heads[head + MASK] + 1)) this.#double(first);
    this.#pairs[2 * this.size] = first;
    this.#pairs[2 * this.size + 1] = second;
    this.#heads[head + COUNT]++;
    this.#slots[this.#slotOf(first, second)] = this.size + 1;
    return this.size++;
  }

  /** The old slots are not used again, which at most doubles the room that slots take. */
  #double(first: number): void {
    const head = HEAD_FIELDS * first;
    const old = this.#heads[head + OFFSET];
    const count = this.#heads[head + MASK] + 1;
    const doubled = Math.max(FEWEST_SLOTS, 2 * count);
    this.#slots = withRoom(this.#slots, this.#slotsUsed + doubled, this.budget);
    this.#heads[head + OFFSET] = this.#slotsUsed;
    this.#heads[head + MASK] = doubled - 1;
    this.#slotsUsed += doubled;
    for (let slot = old; slot < old + count; slot++) {
      const held = this.#slots[slot];
      if (held !== 0) this.#slots[this.#slotOf(first, this.second(held - 1))] = held;
    }
  }
}

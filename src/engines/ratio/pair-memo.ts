import type { Budget } from '../../kernel/budget.js';
import { allocate } from '../../tables/columns.js';
import { mixHash } from '../../tables/pair-table.js';

const FIRST_SLOTS = 256;
const WIDTH = 3;
const LARGEST_KEPT = 2 ** 31 - 1;
/** Stands for `Infinity`. */
const ENDLESS = -1;
/** It doubles once it has missed this often for each slot. */
const MISSES_PER_SLOT = 2;

/**
 * Remembers a function of two whole numbers whose values are whole or `Infinity`. A pair has one slot,
 * and takes it over from any other. A slot holds the first number plus 1, the second, and the value.
 */
export class PairMemo {
  #slots = new Int32Array(WIDTH * FIRST_SLOTS);
  #mask = FIRST_SLOTS - 1;
  #misses = 0;

  /** `mostSlots` is a power of two. */
  constructor(
    private readonly budget: Budget,
    private readonly mostSlots: number,
    private readonly compute: (first: number, second: number) => number,
  ) {}

  get bytes(): number {
    return this.#slots.byteLength;
  }

  get(first: number, second: number): number {
    const slots = this.#slots;
    const at = this.#placeOf(first, second);
    if (slots[at] !== first + 1 || slots[at + 1] !== second) return this.#miss(first, second);
    return slots[at + 2] === ENDLESS ? Infinity : slots[at + 2];
  }

  #placeOf(first: number, second: number): number {
    return WIDTH * (mixHash(mixHash(0, first), second) & this.#mask);
  }

  #miss(first: number, second: number): number {
    const size = this.#mask + 1;
    if (++this.#misses > MISSES_PER_SLOT * size && size < this.mostSlots) this.#double();
    const value = this.compute(first, second);
    if (value === Infinity) this.#keep(first, second, ENDLESS);
    else if (value <= LARGEST_KEPT) this.#keep(first, second, value);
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
    this.#slots = allocate(Int32Array, 2 * old.length, this.budget);
    this.#mask = 2 * this.#mask + 1;
    for (let at = 0; at < old.length; at += WIDTH) {
      if (old[at] !== 0) this.#keep(old[at] - 1, old[at + 1], old[at + 2]);
    }
  }
}

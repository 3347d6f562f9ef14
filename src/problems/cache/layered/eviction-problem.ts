import type { PageSource } from '../../../kernel/page.js';
import { CacheRules } from '../cache-rules.js';
import type { BitEncoding } from './bit-encoding.js';
import { type Bits, flip, has, lowest, weigh } from './bits.js';
import type { EmitSuccessor, LayeredProblem, LayerTransitions } from './layer.js';

/** A cache in which loading a page costs that page's own cost, and evicting is free. */
export interface EvictionProblem extends LayeredProblem {
  readonly capacity: number;
  readonly page: PageSource;
}

export function evictionProblem(capacity: number, window: number, page: PageSource): EvictionProblem {
  return {
    rules: new CacheRules(capacity, window, page),
    capacity,
    window,
    page,
    dropsDeadPages: true,
    transitions: (encoding) => new EvictionTransitions(encoding, capacity, page),
  };
}

/**
 * Generates only lazy moves, since putting a load or an eviction off never costs more. The due page is loaded and
 * stays. Just before it, other waiting pages may "pass through": each is loaded, served and evicted at once. Only as
 * many pages are evicted as these loads need. A page does not pass through if there is room for it to stay, or if a
 * more urgent page at least as large is left waiting, since the room made for that one later will serve both.
 */
class EvictionTransitions implements LayerTransitions {
  // By slot.
  readonly #sizes: number[] = [];
  readonly #costs: number[] = [];
  /** As `#costs`, but 0 for a waiting page. */
  readonly #cachedCosts: number[] = [];
  readonly #largestFirst: number[];
  readonly #cheapestFirst: number[];
  readonly #dueCached: number;

  // The configuration that is being served.
  #bits: Bits = [];
  #emit: EmitSuccessor = () => undefined;
  #held: number[] = [];
  /** The total size of `#held` from each index on. */
  readonly #heldFrom: number[] = [];

  constructor(
    private readonly encoding: BitEncoding,
    private readonly capacity: number,
    page: PageSource,
  ) {
    for (const status of encoding.statuses) {
      const { size, cost } = status === undefined ? { size: 0, cost: 0 } : page(status.page);
      this.#sizes.push(size);
      this.#costs.push(cost);
      this.#cachedCosts.push(status?.age === 0 ? cost : 0);
    }
    this.#largestFirst = [...encoding.cachedSlots].sort((left, right) => this.#sizes[right] - this.#sizes[left]);
    this.#cheapestFirst = [...this.#largestFirst].sort((left, right) => this.#costs[left] - this.#costs[right]);
    this.#dueCached = encoding.cachedSlot(encoding.page(encoding.waitingSlots[0]));
  }

  serve(bits: Bits, emit: EmitSuccessor): void {
    const [due] = this.encoding.waitingSlots;
    flip(bits, due);
    if (this.#sizes[due] > this.capacity) {
      emit(bits, this.#costs[due]);
      return;
    }
    this.#bits = bits;
    this.#emit = emit;
    this.#held = this.#largestFirst.filter((slot) => has(bits, slot));
    this.#heldFrom[this.#held.length] = 0;
    for (let index = this.#held.length - 1; index >= 0; index--) {
      this.#heldFrom[index] = this.#heldFrom[index + 1] + this.#sizes[this.#held[index]];
    }
    flip(bits, this.#dueCached);
    this.#choosePassing(1, this.#costs[due], this.#sizes[due], Infinity, 0);
  }

  catchesUp(from: Readonly<Bits>, to: Readonly<Bits>, covered: Readonly<Bits>, slack: number): boolean {
    let cost = weigh(to, from, this.#cachedCosts, slack);
    if (cost > slack) return false;
    let needed = 0;
    for (let word = 0; word < from.length; word++) {
      for (let rest = from[word] & ~covered[word]; rest !== 0; rest &= rest - 1) {
        cost += this.#costs[lowest(word, rest)];
        needed = Math.max(needed, this.#sizes[lowest(word, rest)]);
      }
    }
    return cost <= slack && (needed === 0 || cost + this.#costOfMakingWay(from, to, needed) <= slack);
  }

  /**
   * Tries each subset of the waiting slots from `next` on as the pages that pass through. So far, `needed` is the
   * largest size loaded, `smallest` the least that passes through, and `largestLeft` the largest left waiting.
   */
  #choosePassing(next: number, cost: number, needed: number, smallest: number, largestLeft: number): void {
    const { waitingSlots } = this.encoding;
    let left = largestLeft;
    for (let index = next; index < waitingSlots.length; index++) {
      const slot = waitingSlots[index];
      const size = this.#sizes[slot];
      if (size <= left || !has(this.#bits, slot)) continue;
      flip(this.#bits, slot);
      this.#choosePassing(index + 1, cost + this.#costs[slot], Math.max(needed, size), Math.min(smallest, size), left);
      flip(this.#bits, slot);
      left = size;
    }
    this.#chooseVictims(0, this.capacity - this.#heldFrom[0], needed, smallest + this.#sizes[this.#dueCached], cost);
  }

  /**
   * Emits each minimal set of evictions that frees the room `needed`. Larger pages are tried first, so the first set
   * that suffices is minimal. It is skipped if it frees `ample` room, with which a passing page could have stayed.
   */
  #chooseVictims(next: number, room: number, needed: number, ample: number, cost: number): void {
    if (room >= needed) {
      if (room < ample) this.#emit(this.#bits, cost);
      return;
    }
    for (let index = next; room + this.#heldFrom[index] >= needed; index++) {
      const slot = this.#held[index];
      flip(this.#bits, slot);
      this.#chooseVictims(index + 1, room + this.#sizes[slot], needed, ample, cost);
      flip(this.#bits, slot);
    }
  }

  /** The cost of evicting and reloading pages that both caches hold, cheapest first, until `needed` room is free. */
  #costOfMakingWay(from: Readonly<Bits>, to: Readonly<Bits>, needed: number): number {
    let room = this.capacity;
    for (const slot of this.#largestFirst) {
      if (has(from, slot) && has(to, slot)) room -= this.#sizes[slot];
    }
    let cost = 0;
    for (const slot of this.#cheapestFirst) {
      if (room >= needed) break;
      if (!has(from, slot) || !has(to, slot)) continue;
      room += this.#sizes[slot];
      cost += this.#costs[slot];
    }
    return cost;
  }
}

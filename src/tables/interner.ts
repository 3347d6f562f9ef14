import { getHeapStatistics } from 'node:v8';
import { LimitReached } from '../kernel/errors.js';

/** Below the 2^24 entries that a Map can hold. */
const MOST_ITEMS = 16_000_000;
const ITEMS_PER_HEAP_CHECK = 1024;
const FULLEST_HEAP = 0.7;

/** Numbers objects from 0 by their keys. They live on the heap, whose overflow would end the process. */
export class Interner<Item> {
  readonly items: Item[] = [];
  readonly #numbers = new Map<string, number>();

  intern(key: string, item: Item): number {
    const known = this.#numbers.get(key);
    if (known !== undefined) return known;
    const number = this.items.push(item) - 1;
    this.#numbers.set(key, number);
    if (this.items.length % ITEMS_PER_HEAP_CHECK === 0) this.#requireRoom();
    return number;
  }

  #requireRoom(): void {
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    if (used > limit * FULLEST_HEAP || this.items.length > MOST_ITEMS) {
      throw new LimitReached('memory', 'the states no longer fit in memory');
    }
  }
}

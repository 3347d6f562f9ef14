import { getHeapStatistics } from 'node:v8';
import { LimitReached } from '../kernel/errors.js';

/** Below the 2^24 entries that a Map can hold. */
const MOST_ITEMS = 16_000_000;
const ITEMS_PER_HEAP_CHECK = 1024;
const FULLEST_HEAP = 0.7;

/** One item more than `most` throws `LimitReached`, whose message calls the items `what`. */
export interface InternerLimit {
  readonly what: string;
  readonly most: number;
}

/**
 * Numbers items from 0 by their keys, in the order in which they are first met. A loop over `items` also visits those
 * added on the way. They live on the heap, so it throws `LimitReached` before an overflow could end the process.
 */
export class Interner<Item, Key = string> {
  readonly items: Item[] = [];
  readonly #numbers = new Map<Key, number>();

  constructor(private readonly limit?: InternerLimit) {}

  get size(): number {
    return this.items.length;
  }

  find(key: Key): number | undefined {
    return this.#numbers.get(key);
  }

  /** The key's number, which is the old `size` if it is new. Only then is `item` kept. */
  intern(key: Key, item: Item): number {
    return this.#numbers.get(key) ?? this.add(key, item);
  }

  /** The key must be new. `find(key) ?? add(key, make())` avoids making an item that is already known. */
  add(key: Key, item: Item): number {
    const number = this.append(item);
    this.#numbers.set(key, number);
    return number;
  }

  /** For a caller that finds its items by other means than a key. */
  append(item: Item): number {
    const { limit, size } = this;
    if (size === limit?.most) throw new LimitReached('size', `there are over ${limit.most} ${limit.what}`);
    if (size % ITEMS_PER_HEAP_CHECK === ITEMS_PER_HEAP_CHECK - 1) this.#requireRoom();
    this.items.push(item);
    return size;
  }

  #requireRoom(): void {
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    if (used > limit * FULLEST_HEAP || this.size > MOST_ITEMS) {
      throw new LimitReached('memory', 'the states no longer fit in memory');
    }
  }
}

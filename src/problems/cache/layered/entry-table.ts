import type { BitEncoding } from './bit-encoding.js';
import { type Bits, equal, hash } from './bits.js';
import type { LayerEntry } from './layer.js';

const EMPTY = 0;

/** Collects a layer, keeping the cheapest way to each configuration. */
export class EntryTable {
  /** In order of first offer. */
  readonly entries: LayerEntry[] = [];
  /** Open addressing with linear probing. A bucket holds an entry's index plus 1. Its length is a power of two. */
  #buckets: Int32Array;

  constructor(
    private readonly encoding: BitEncoding,
    expected: number,
  ) {
    this.#buckets = new Int32Array(2 ** Math.ceil(Math.log2(4 * expected + 8)));
  }

  offer(bits: Readonly<Bits>, cost: number, origin: LayerEntry | undefined): void {
    const bucket = this.#find(bits);
    if (this.#buckets[bucket] === EMPTY) {
      this.#buckets[bucket] = this.entries.push({ bits: bits.slice(), encoding: this.encoding, cost, origin });
      if (2 * this.entries.length > this.#buckets.length) this.#grow();
      return;
    }
    const known = this.entries[this.#buckets[bucket] - 1];
    if (cost >= known.cost) return;
    known.cost = cost;
    known.origin = origin;
  }

  #find(bits: Readonly<Bits>): number {
    const buckets = this.#buckets;
    const last = buckets.length - 1;
    let bucket = hash(bits) & last;
    while (buckets[bucket] !== EMPTY && !equal(this.entries[buckets[bucket] - 1].bits, bits))
      bucket = (bucket + 1) & last;
    return bucket;
  }

  #grow(): void {
    this.#buckets = new Int32Array(4 * this.#buckets.length);
    this.entries.forEach(({ bits }, index) => {
      this.#buckets[this.#find(bits)] = index + 1;
    });
  }
}

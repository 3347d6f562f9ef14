import type { BitEncoding } from './bit-encoding.js';
import { type Bits, equal, hash } from './bits.js';
import type { LayerEntry } from './layer.js';

/** Collects a layer, keeping the cheapest way to each configuration. */
export class EntryTable {
  /** In order of first offer. The key is the hash of an entry's bits or, if that is taken, the next free number. */
  readonly entries = new Map<number, LayerEntry>();

  constructor(private readonly encoding: BitEncoding) {}

  offer(bits: Readonly<Bits>, cost: number, origin: LayerEntry | undefined): void {
    let key = hash(bits);
    let known = this.entries.get(key);
    while (known !== undefined && !equal(known.bits, bits)) known = this.entries.get(++key);
    if (known === undefined) this.entries.set(key, { bits: bits.slice(), encoding: this.encoding, cost, origin });
    else if (cost < known.cost) {
      known.cost = cost;
      known.origin = origin;
    }
  }
}

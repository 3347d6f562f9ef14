import { withRoom } from '../../../tables/columns.js';
import { HashTable, mixHash, NO_ENTRY } from '../../../tables/hash-table.js';
import { narrow } from './heights.js';

const [SIDE, HEIGHT, SOURCE, STATUS, WIDTH] = [0, 1, 2, 3, 4];

/** Bits of a status. The rest is one more than the pair that dominates this one, or its place among the peers. */
const [WAITING, LISTED, FLAG_BITS] = [1, 2, 2];

/**
 * The pairs of one policy state, numbered in the order in which they were reached. Each has the offline side, the
 * greatest height of a path to it, the listed pair that this path passed last, and a status.
 */
export class StatePairs extends HashTable {
  #rows = new Int32Array(0);

  side(pair: number): number {
    return this.#rows[WIDTH * pair + SIDE];
  }

  height(pair: number): number {
    return this.#rows[WIDTH * pair + HEIGHT];
  }

  source(pair: number): number {
    return this.#rows[WIDTH * pair + SOURCE];
  }

  /** Notes a path. Returns the pair if it has risen, and otherwise `NO_ENTRY`. */
  raise(side: number, height: number, source: number): number {
    const rows = this.#rows;
    let slot = this.slotFor(mixHash(0, side));
    for (let pair = this.entryAt(slot); pair !== NO_ENTRY; pair = this.entryAt(slot)) {
      if (rows[WIDTH * pair + SIDE] === side) {
        return height > rows[WIDTH * pair + HEIGHT] ? this.#lift(pair, height, source) : NO_ENTRY;
      }
      slot = this.nextSlot(slot);
    }
    this.#rows = withRoom(rows, WIDTH * (this.size + 1), this.budget);
    this.#rows[WIDTH * this.size + SIDE] = side;
    return this.#lift(this.add(slot), height, source);
  }

  /** Says whether it was not waiting yet. */
  startWaiting(pair: number): boolean {
    const status = this.#rows[WIDTH * pair + STATUS];
    this.#rows[WIDTH * pair + STATUS] = status | WAITING;
    return (status & WAITING) === 0;
  }

  stopWaiting(pair: number): void {
    this.#rows[WIDTH * pair + STATUS] &= ~WAITING;
  }

  isListed(pair: number): boolean {
    return (this.#rows[WIDTH * pair + STATUS] & LISTED) !== 0;
  }

  /** For a listed pair its place among the peers, and for another that of the peer which last dominated it, or -1. */
  peer(pair: number): number {
    return (this.#rows[WIDTH * pair + STATUS] >> FLAG_BITS) - 1;
  }

  setPeer(pair: number, peer: number, isListed: boolean): void {
    this.#rows[WIDTH * pair + STATUS] = ((peer + 1) << FLAG_BITS) | (isListed ? LISTED : 0);
  }

  save(): Int32Array {
    return this.#rows.slice(0, WIDTH * this.size);
  }

  /** `sideOf` turns a saved side into the present one. */
  restore(saved: Int32Array, sideOf: (saved: number) => number): void {
    for (let at = 0; at < saved.length; at += WIDTH) {
      const pair = this.raise(sideOf(saved[at + SIDE]), saved[at + HEIGHT], saved[at + SOURCE]);
      this.#rows[WIDTH * pair + STATUS] = saved[at + STATUS];
    }
  }

  protected hashOf(pair: number): number {
    return mixHash(0, this.side(pair));
  }

  #lift(pair: number, height: number, source: number): number {
    const rows = this.#rows;
    rows[WIDTH * pair + HEIGHT] = narrow(height);
    rows[WIDTH * pair + SOURCE] = source;
    return pair;
  }
}
